//! Turns `Free/Parameters>>Body` and `\X^Body` into predicates.
//!
//! ```text
//! maplist([X]>>p(X, Y), L)      becomes      maplist(lambda(Y), L)      with      lambda(Y0, X) :- copy(Y0, Y), p(X, Y).
//! ```
//!
//! A lambda is copied before each call, but for its `Free` variables. So a variable is passed in and, unless it is
//! atomic by then, copied. It can be local to the new predicate if it is never bound: if it occurs only in lambdas,
//! and they are only called. A term that merely looks like a lambda is data.

use super::Rewrite;
use crate::load::convert::Located;
use crate::load::database::{Meaning, SourceClause};
use crate::program::{Term, Variable};
use crate::resolve::closure::{self, Closure};
use crate::resolve::lifted::Lifted;
use crate::resolve::{Resolver, Scope};
use nicolog_runtime::__private::MAX_PREDICATE_ARITY;
use rustc_hash::FxHashSet;

pub struct Lambda<'a> {
    pub free: Option<&'a Term>,
    parameters: Vec<&'a Term>,
    body: &'a Term,
}

impl<'a> Lambda<'a> {
    pub fn new(term: &'a Term) -> Option<Lambda<'a>> {
        match term.callable()? {
            (">>", [left, body]) => match left.callable()? {
                ("/", [free, parameters]) => {
                    Some(Lambda { free: Some(free), parameters: parameters.elements()?, body })
                }
                _ => Some(Lambda { free: None, parameters: left.elements()?, body }),
            },
            ("\\", [inner]) => {
                let mut lambda = Lambda { free: None, parameters: Vec::new(), body: inner };
                while let Some(("^", [parameter, body])) = lambda.body.callable() {
                    lambda.parameters.push(parameter);
                    lambda.body = body;
                }
                // Arithmetic has `\ X^Y` too.
                (!lambda.parameters.is_empty() && lambda.body.callable().is_some()).then_some(lambda)
            }
            _ => None,
        }
    }
}

impl Resolver<'_> {
    /// The variables of a clause that occur only in the lambdas that it calls, and not as their `Free` ones.
    pub(crate) fn confined_variables(&mut self, clause: &SourceClause) -> FxHashSet<Variable> {
        if !clause.body.term.subterms().any(|term| Lambda::new(term).is_some()) {
            return FxHashSet::default();
        }
        let mut roles = self.roles(clause, None);
        let in_head = clause.head.iter().flat_map(Term::variables);
        roles.data.into_iter().chain(roles.called).chain(in_head).for_each(|it| _ = roles.in_lambdas.remove(&it));
        roles.in_lambdas
    }

    /// A closure that does the same with `extra` more arguments, and is no lambda if that can be helped.
    pub(crate) fn without_lambda(&mut self, closure: Closure, extra: usize, scope: &Scope) -> Closure {
        match self.lift_lambda(&closure, extra, scope) {
            Some(term) => {
                Closure { module: self.database.user.clone(), goal: closure.goal.with(term), shows_module: false }
            }
            None => closure,
        }
    }

    fn lift_lambda(&mut self, closure: &Closure, extra: usize, scope: &Scope) -> Option<Term> {
        let whole = Some(&closure.goal).filter(|_| self.rewrites.has(Rewrite::Lambdas))?;
        let lambda = Lambda::new(&whole.term)
            .filter(|lambda| lambda.parameters.len() <= extra && closure::is_well_formed(lambda.body))?;
        let captured = scope.captured([&whole.term]);
        let meaning = self.database.meaning(&closure.module, whole.name()?, whole.terms().len() + extra);
        if matches!(meaning, Meaning::Program(_)) || captured.len() + extra > MAX_PREDICATE_ARITY {
            return None;
        }
        let mut lifted = Lifted::default();
        let (captured_head, copying) = receive(&captured, &lambda, &mut lifted, scope);
        let mut goals: Vec<Located> = copying.into_iter().map(|goal| whole.with(goal)).collect();
        let mut head = captured_head;
        for parameter in &lambda.parameters {
            let pattern = lifted.located(&whole.with((*parameter).clone()), scope).term;
            if parameter.variables().all(|variable| scope.lambda_only.contains(&variable)) {
                head.push(pattern);
            } else {
                let argument = lifted.variables.fresh();
                goals.push(whole.with(Term::apply("=", vec![argument.clone(), pattern])));
                head.push(argument);
            }
        }
        let body = Located { term: lambda.body.clone(), span: whole.term.argument_span(1).unwrap_or(whole.span) };
        let mut call = vec![lifted.located(&Closure { goal: body, ..closure.clone() }.marked(), scope)];
        for _ in lambda.parameters.len()..extra {
            let argument = lifted.variables.fresh();
            call.push(whole.with(argument.clone()));
            head.push(argument);
        }
        goals.push(whole.build("call", call));
        let id = self.add_lifted("lambda", head, whole.conjoin(goals), lifted, scope);
        Some(Term::apply(self.database[id].indicator.name.clone(), captured.into_iter().map(Term::Variable).collect()))
    }
}

/// The parameters that receive the captured variables, and the goal that copies those that are not free.
fn receive(captured: &[Variable], lambda: &Lambda, lifted: &mut Lifted, scope: &Scope) -> (Vec<Term>, Option<Term>) {
    let free: FxHashSet<Variable> = lambda.free.into_iter().flat_map(Term::variables).collect();
    let inner: Vec<Term> = captured.iter().map(|&variable| lifted.variable(variable, scope)).collect();
    let (mut head, mut tests, mut bindings) = (inner.clone(), Vec::new(), Vec::new());
    for (index, _) in captured.iter().enumerate().filter(|(_, variable)| !free.contains(variable)) {
        head[index] = lifted.variables.fresh();
        tests.push(Term::apply("atomic", vec![head[index].clone()]));
        bindings.push(Term::apply("=", vec![inner[index].clone(), head[index].clone()]));
    }
    let all = |goals: Vec<Term>| goals.into_iter().rev().reduce(|rest, goal| Term::apply(",", vec![goal, rest]));
    let copying = all(tests).zip(all(bindings)).map(|(tests, bindings)| {
        // The free variables go through the copy too, since the others may hold them.
        let copy = Term::apply("copy_term_nat", vec![Term::apply("v", head.clone()), Term::apply("v", inner)]);
        Term::apply(";", vec![Term::apply("->", vec![tests, bindings]), copy])
    });
    (head, copying)
}
