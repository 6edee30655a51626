//! Known closures.
//!
//! A closure that is substituted into another clause is wrapped in a mark. The mark remembers the module to resolve
//! it in, keeps a cut inside it local to the variable that it replaces, and says whether that module shows if the
//! closure is used as data.

use crate::load::convert::Located;
use crate::load::database::{SYSTEM, USER};
use crate::program::{Name, Term};

const MARK: &str = "\u{10FFFF}closure";

#[derive(Clone)]
pub struct Closure {
    pub module: Name,
    pub goal: Located,
    pub shows_module: bool,
}

pub fn is_closure_mark(term: &Term) -> bool {
    matches!(term.callable(), Some((MARK, [Term::Atom(_), _, _])))
}

impl Closure {
    /// Looks through marks and module prefixes. `module` and `shows_module` apply if there are none.
    pub fn new(term: &Located, module: &Name, shows_module: bool) -> Closure {
        let mut closure = Closure { module: module.clone(), goal: term.clone(), shows_module };
        loop {
            let (module, shows_module) = match closure.goal.callable() {
                Some((MARK, [Term::Atom(module), _, shown])) => (module, shown.callable() == Some(("true", &[]))),
                Some((":", [Term::Atom(module), goal])) if is_qualification(module, goal) => (module, true),
                _ => return closure,
            };
            closure = Closure { module: module.clone(), goal: closure.goal.argument(1), shows_module };
        }
    }

    /// Whether the predicate to call can be told.
    pub fn is_known(&self) -> bool {
        !matches!(self.goal.callable(), None | Some((":", [Term::Variable(_), _])))
    }

    pub fn marked(&self) -> Located {
        let [module, shown] = [Term::Atom(self.module.clone()), Term::atom(self.shows_module.to_string())];
        self.goal.build(MARK, [self.goal.with(module), self.goal.clone(), self.goal.with(shown)])
    }

    /// The closure as data. The library's variables hold its callers' goals, which must not become the library's.
    pub fn term(&self) -> Term {
        match self.goal.callable() {
            _ if !self.shows_module => self.goal.term.clone(),
            None if &*self.module == SYSTEM => self.goal.term.clone(),
            Some((name, _)) if &*self.module == SYSTEM && is_control(&self.goal.term) => {
                let parts =
                    self.goal.arguments().into_iter().map(|part| Closure::new(&part, &self.module, true).term());
                Term::apply(name, parts.collect())
            }
            _ => Term::qualified(&self.module, self.goal.term.clone()),
        }
    }
}

/// The term with another goal inside its marks and module prefixes.
pub fn with_goal(term: &Located, goal: Located) -> Located {
    match term.name().filter(|_| is_closure_mark(&term.term) || is_qualified(&term.term)) {
        Some(name) => {
            let mut arguments = term.arguments();
            arguments[1] = with_goal(&arguments[1], goal);
            term.build(name.clone(), arguments)
        }
        None => goal,
    }
}

/// A body that is called as a whole, with the closures that were put in it made part of it, as the values of variables
/// would be: their cuts and arrows then act on the rest.
pub fn spliced(body: &Located) -> Located {
    match body.name() {
        Some(name) if is_control(&body.term) => body.build(name.clone(), body.arguments().iter().map(spliced)),
        _ if is_qualified(&body.term) => body.build(":", [body.argument(0), spliced(&body.argument(1))]),
        _ if is_closure_mark(&body.term) => {
            let closure = Closure::new(body, &Name::default(), false);
            let parts = marked_in_parts(&Closure { goal: spliced(&closure.goal), ..closure.clone() });
            // `Module:(If -> Then)` is no condition for a disjunction around it.
            if closure.shows_module {
                parts.conjoin(vec![parts.clone(), parts.with(Term::atom("true"))])
            } else {
                parts
            }
        }
        _ => body.clone(),
    }
}

fn marked_in_parts(closure: &Closure) -> Located {
    let goal = &closure.goal;
    let part = |goal: Located| marked_in_parts(&Closure { goal, ..closure.clone() });
    match (&goal.term, goal.name()) {
        (term, Some(name)) if is_control(term) => goal.build(name.clone(), goal.arguments().into_iter().map(part)),
        (Term::Variable(_), _) => goal.with(Term::qualified(&closure.module, goal.term.clone())),
        (term, Some(name)) if &**name != "!" && !is_qualified(term) && !is_closure_mark(term) => closure.marked(),
        _ => goal.clone(),
    }
}

fn is_qualified(term: &Term) -> bool {
    matches!(term.callable(), Some((":", [Term::Atom(module), goal])) if is_qualification(module, goal))
}

/// Whether `left:right` names a module, rather than constraining a domain.
pub fn is_qualification(left: &str, right: &Term) -> bool {
    left != "[]" && matches!(right, Term::Variable(_) | Term::Atom(_) | Term::Compound(_))
}

/// Whether a meta-argument must name the caller's module. Goals without one are looked up from `user`.
pub fn needs_module(caller: &str, callee: &str) -> bool {
    caller != USER || !matches!(callee, USER | SYSTEM)
}

pub fn without_marks(term: &Term) -> Term {
    if !term.subterms().any(is_closure_mark) {
        return term.clone();
    }
    term.rewrite(|inner| {
        let Some((MARK, [Term::Atom(module), goal, shown])) = inner.callable() else { return None };
        let goal = Located { term: goal.clone(), span: Default::default() };
        Some(Closure { module: module.clone(), goal, shows_module: shown.callable() == Some(("true", &[])) }.term())
    })
}

/// Whether all of the term's arguments are goals.
pub fn is_control(term: &Term) -> bool {
    matches!(term.callable(), Some(("," | ";" | "|" | "->" | "*->", [_, _])))
}

/// The goals that control constructs join, without their module prefixes.
pub fn leaves(body: &Term) -> impl Iterator<Item = &Term> {
    let mut waiting = vec![body];
    std::iter::from_fn(move || {
        loop {
            match waiting.pop()? {
                term @ Term::Compound(compound) if is_control(term) => waiting.extend(&compound.arguments),
                term @ Term::Compound(compound) if is_qualified(term) => waiting.push(&compound.arguments[1]),
                term => return Some(term),
            }
        }
    })
}

/// Whether `call/1` would accept this body.
pub fn is_well_formed(body: &Term) -> bool {
    leaves(body).all(|goal| matches!(goal, Term::Variable(_) | Term::Atom(_) | Term::Compound(_)))
}
