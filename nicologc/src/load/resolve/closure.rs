//! Known closures.
//!
//! A closure that is substituted into another clause is wrapped in a mark. The mark remembers the module to resolve
//! it in, keeps a cut inside it local, and says whether that module shows if the closure is used as data.

use super::qualified;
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
            _ => qualified(&self.module, self.goal.term.clone()),
        }
    }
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

/// The goals that control constructs join.
pub fn leaves(body: &Term) -> impl Iterator<Item = &Term> {
    let mut waiting = vec![body];
    std::iter::from_fn(move || {
        loop {
            match waiting.pop()? {
                term @ Term::Compound(compound) if is_control(term) => waiting.extend(&compound.arguments),
                term => return Some(term),
            }
        }
    })
}

/// Whether `call/1` would accept this body.
pub fn is_well_formed(body: &Term) -> bool {
    leaves(body).all(|goal| matches!(goal, Term::Variable(_) | Term::Atom(_) | Term::Compound(_)))
}
