//! Control constructs, and the meta-calls that compile to them.

use super::closure::{self, Closure, is_closure_mark};
use super::{Resolver, Scope};
use crate::diagnostics::Diagnostic;
use crate::load::convert::Located;
use crate::load::database::{SYSTEM, USER};
use crate::load::translate::grammar;
use crate::program::{Goal, GoalKind, Name, Span, Term};
use nicolog_syntax::Dialect;

impl Resolver<'_> {
    pub(crate) fn goal(&mut self, goal: &Located, module: &Name, scope: &mut Scope) -> Goal {
        if let Some(code) = self.explained(goal, module, scope) {
            return code;
        }
        let span = goal.span;
        if matches!(goal.term, Term::Variable(_)) || is_closure_mark(&goal.term) {
            return self.call(goal, &[], module, scope);
        }
        let Some((name, arguments)) = goal.callable() else {
            let message = format!("`{}` is not a goal", self.database.sources.excerpt(span));
            self.database.diagnostics.push(Diagnostic::error(span, message));
            return failure(span);
        };
        match (name, arguments) {
            ("true", []) => success(span),
            ("fail" | "false", []) => failure(span),
            ("!", []) => Goal { kind: GoalKind::Cut, span },
            (",", [_, _]) => conjunction(goal.chain(",").iter().map(|part| self.goal(part, module, scope)), span),
            (";" | "|", [_, _]) => self.disjunction(goal, module, scope),
            ("->" | "*->", [_, _]) => self.conditional(goal, failure(span), module, scope),
            (":", [Term::Atom(inner), rest]) if closure::is_qualification(inner, rest) => {
                self.goal(&goal.argument(1), inner, scope)
            }
            (":", [_, _]) => self.domain_or_qualified(goal, module, scope),
            _ => self.named_goal(goal, module, scope),
        }
    }

    fn disjunction(&mut self, goal: &Located, module: &Name, scope: &mut Scope) -> Goal {
        let (mut branches, mut rest) = (Vec::new(), goal.clone());
        let last = loop {
            if !matches!(rest.functor(), Some((";" | "|", 2))) {
                break self.goal(&rest, module, scope);
            }
            let (first, others) = (rest.argument(0), rest.argument(1));
            if matches!(first.functor(), Some(("->" | "*->", 2))) {
                let otherwise = self.goal(&others, module, scope);
                break Goal { span: rest.span, ..self.conditional(&first, otherwise, module, scope) };
            }
            branches.push(self.goal(&first, module, scope));
            rest = others;
        };
        if branches.is_empty() {
            return last;
        }
        branches.push(last);
        Goal { kind: GoalKind::Or(branches), span: goal.span }
    }

    fn conditional(&mut self, arrow: &Located, otherwise: Goal, module: &Name, scope: &mut Scope) -> Goal {
        let [condition, then] = [0, 1].map(|index| self.goal(&arrow.argument(index), module, scope));
        Goal::if_then_else(condition, then, otherwise, arrow.functor() == Some(("*->", 2)), arrow.span)
    }

    /// `Left:Right` where `Left` is no module name, or not yet.
    fn domain_or_qualified(&mut self, goal: &Located, module: &Name, scope: &mut Scope) -> Goal {
        let [left, right] = [0, 1].map(|index| scope.data(&goal.terms()[index]));
        let is_nicolog = self.database.dialect == Dialect::Nicolog || &**module == SYSTEM;
        let may_be_goal = match right.callable() {
            _ if !matches!(left, Term::Variable(_)) => false,
            _ if !is_nicolog => true,
            Some((name, arguments)) => !is_set(name, arguments.len()),
            None => matches!(right, Term::Variable(_)) && self.database.modules.keys().any(|name| &**name != USER),
        };
        match may_be_goal {
            true => self.meta(&Closure::new(goal, module, false), &[], scope),
            false => Goal { kind: GoalKind::Builtin(":".into(), vec![left, right]), span: goal.span },
        }
    }

    /// The code for a system predicate that is compiled in place, if this is one.
    pub(crate) fn intrinsic(&mut self, goal: &Located, module: &Name, scope: &mut Scope) -> Option<Goal> {
        let (span, (name, arity)) = (goal.span, goal.functor()?);
        let mut called = |index: usize| self.call(&goal.argument(index), &[], module, scope);
        let negation = |goal: Goal| Goal::if_then_else(goal, failure(span), success(span), false, span);
        Some(match (name, arity) {
            ("\\+" | "not", 1) => negation(called(0)),
            ("once", 1) => Goal::if_then_else(called(0), success(span), failure(span), false, span),
            ("ignore", 1) => Goal::if_then_else(called(0), success(span), success(span), false, span),
            ("forall", 2) => negation(conjunction([called(0), negation(called(1))], span)),
            ("^", 2) => called(1),
            ("context_module", 1) => {
                let both = vec![scope.data(&goal.terms()[0]), Term::Atom(module.clone())];
                self.goal(&goal.with(Term::apply("=", both)), &self.database.system.clone(), scope)
            }
            ("call", 1..) => self.call(&goal.argument(0), &goal.arguments()[1..], module, scope),
            ("phrase", 2 | 3) => self.phrase(goal, module, scope)?,
            _ if nicolog_model::is_constraint(name, arity) => {
                let constraint = Goal { kind: GoalKind::Constraint(scope.data(&goal.term)), span };
                if !nicolog_model::is_strengthened(self.database.dialect, name) || !may_gain(&goal.term) {
                    return Some(constraint);
                }
                let extra = Goal { kind: GoalKind::Builtin("$strengthen".into(), vec![scope.data(&goal.term)]), span };
                Goal { kind: GoalKind::And(vec![constraint, extra]), span }
            }
            _ => return None,
        })
    }

    /// `call/N`.
    fn call(&mut self, closure: &Located, extra: &[Located], module: &Name, scope: &mut Scope) -> Goal {
        let closure = self.without_lambda(Closure::new(closure, module, false), extra.len(), scope);
        let goal = match closure.goal.name() {
            Some(_) if extra.is_empty() => closure.goal.clone(),
            Some(name) if closure.is_known() => {
                closure.goal.build(name.clone(), closure.goal.arguments().into_iter().chain(extra.iter().cloned()))
            }
            _ => return self.meta(&closure, extra, scope),
        };
        let goal = if closure::leaves(&goal.term).any(is_closure_mark) { closure::spliced(&goal) } else { goal };
        if !closure::is_well_formed(&goal.term) {
            return self.meta(&closure, extra, scope);
        }
        let (mut body, span) = (self.goal(&goal, &closure.module, scope), goal.span);
        if has_cut(&body) {
            body = Goal::if_then_else(body, success(span), failure(span), true, span);
        }
        // A variable among the goals may be bound to a cut or an arrow by now, which would act on all of them.
        let variables = closure::leaves(&goal.term).filter(|leaf| matches!(leaf, Term::Variable(_)));
        let tests: Vec<Goal> = variables.map(|it| Goal::builtin("$is_simple_goal", vec![it.clone()], span)).collect();
        if tests.is_empty() {
            body
        } else {
            Goal::choice(tests, vec![body], vec![self.meta(&closure, extra, scope)], span)
        }
    }

    /// A goal that the compiler cannot see.
    fn meta(&mut self, closure: &Closure, extra: &[Located], scope: &Scope) -> Goal {
        self.exposure.note_hidden_goal(&closure.module);
        let is_callers = &*closure.module == SYSTEM && !closure.is_known();
        let kind = GoalKind::Meta {
            module: if is_callers { self.database.user.clone() } else { closure.module.clone() },
            closure: scope.data(&closure.goal.term),
            extra: extra.iter().map(|argument| scope.data(&argument.term)).collect(),
        };
        Goal { kind, span: closure.goal.span }
    }

    fn phrase(&mut self, goal: &Located, module: &Name, scope: &mut Scope) -> Option<Goal> {
        let closure = Closure::new(&goal.argument(0), module, false);
        let lists = &goal.terms()[1..];
        let may_be_list = |term: &Term| {
            matches!(term, Term::Variable(_)) || matches!(term.callable(), Some((".", [_, _]) | ("[]", [])))
        };
        if !(closure.is_known() || matches!(closure.goal.term, Term::String(_))) || !lists.iter().all(may_be_list) {
            return None;
        }
        // What a variable among the parts is bound to is translated with the rest.
        let is_open = |part: &Term| matches!(part, Term::Variable(_)) || is_closure_mark(part);
        if closure::leaves(&closure.goal.term).any(is_open) {
            return None;
        }
        let mut steps = Vec::new();
        let [before, after] = [&lists[0], lists.get(1).unwrap_or(&Term::atom("[]"))].map(|list| {
            if let Term::Compound(_) = list {
                let variable = scope.variables.fresh();
                steps.push(goal.with(Term::apply("=", vec![variable.clone(), list.clone()])));
                return variable;
            }
            steps.extend(matches!(list, Term::Variable(_)).then(|| goal.with(list_check(list, scope))));
            list.clone()
        });
        let body = grammar::body(&closure.goal, &before, &after, &mut scope.variables).ok()?;
        let steps = self.goal(&goal.conjoin(steps), &self.database.system.clone(), scope);
        Some(conjunction([steps, self.call(&body, &[], &closure.module, scope)], goal.span))
    }
}

/// Raises `phrase/2`'s type error unless the term starts like a list.
fn list_check(list: &Term, scope: &mut Scope) -> Term {
    let both = |name: &str, left: Term, right: Term| Term::apply(name, vec![left, right]);
    let error = both("error", both("type_error", Term::atom("list"), list.clone()), scope.variables.fresh());
    let cell = both(".", scope.variables.fresh(), scope.variables.fresh());
    let tests = [
        both("=", list.clone(), cell),
        both("==", list.clone(), Term::atom("[]")),
        Term::apply("var", vec![list.clone()]),
    ];
    let raise = Term::apply("throw", vec![error]);
    tests.into_iter().fold(raise, |otherwise, test| both(";", both("->", test, Term::atom("true")), otherwise))
}

/// Whether a term with this functor, to the right of a colon, is a set of integers.
fn is_set(name: &str, arity: usize) -> bool {
    const WORDS: [&str; 14] =
        ["inf", "sup", "dom", "min", "max", "abs", "mod", "rem", "div", "root", "log", "b", "b1", "b2"];
    name == "{}" || (name.chars().all(nicolog_syntax::characters::is_symbol) && arity > 0) || WORDS.contains(&name)
}

/// Whether a cut in the goal would act beyond it.
fn has_cut(goal: &Goal) -> bool {
    match &goal.kind {
        GoalKind::Cut => true,
        GoalKind::And(goals) | GoalKind::Or(goals) => goals.iter().any(has_cut),
        GoalKind::If { then, otherwise, .. } => has_cut(then) || has_cut(otherwise),
        _ => false,
    }
}

fn success(span: Span) -> Goal {
    Goal { kind: GoalKind::And(Vec::new()), span }
}

fn failure(span: Span) -> Goal {
    Goal { kind: GoalKind::Or(Vec::new()), span }
}

fn conjunction(goals: impl IntoIterator<Item = Goal>, span: Span) -> Goal {
    let mut flat = Vec::new();
    for goal in goals {
        match goal.kind {
            GoalKind::And(inner) => flat.extend(inner),
            _ => flat.push(goal),
        }
    }
    if flat.len() == 1 { flat.remove(0) } else { Goal { kind: GoalKind::And(flat), span } }
}

/// A disjunction gains from `'$strengthen'/1` only if it may turn out to list the values of one variable.
fn may_gain(constraint: &Term) -> bool {
    let mut waiting = vec![constraint];
    while let Some(part) = waiting.pop() {
        match part.callable() {
            Some(("#\\/", sides)) => waiting.extend(sides),
            Some(("#=", sides)) if sides.iter().all(|side| side.callable().is_none()) => {}
            Some(("#=#", _)) => {}
            _ => return false,
        }
    }
    true
}
