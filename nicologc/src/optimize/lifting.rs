//! Makes a predicate of a goal that a library predicate gets as a term, so that it runs as compiled code.
//!
//! ```text
//! setof(X, (p(X), X > N), Xs)      becomes      setof(X, goal(X, N), Xs)      with      goal(X, N) :- call((p(X), X > N)).
//! ```
//!
//! They mean the same if the callee does not show its goal to the program, and looks at nothing but its variables.

use super::Rewrite;
use crate::program::{MetaArgument, Term};
use crate::resolve::closure::{self, Closure};
use crate::resolve::lifted::Lifted;
use crate::resolve::{Resolver, Scope};
use nicolog_runtime::__private::MAX_PREDICATE_ARITY;

/// System predicates that show their goal to the program, so it must stay as written.
const SHOW_THEIR_GOAL: &[&str] = &["assertion", "freeze", "when", "$suspend", "$suspend_check", "$tabled"];

impl Resolver<'_> {
    /// What to pass the system predicate `callee` in place of the closure, if that can be compiled.
    pub(crate) fn lift(
        &mut self,
        callee: &str,
        kind: MetaArgument,
        closure: &Closure,
        scope: &mut Scope,
    ) -> Option<Term> {
        match kind {
            _ if !self.rewrites.has(Rewrite::Lifting) || SHOW_THEIR_GOAL.contains(&callee) => None,
            MetaArgument::Goal(extra) => self.compiled_closure(closure, extra, scope),
            MetaArgument::Existential => self.compiled_under_quantifiers(closure, scope),
            _ => None,
        }
    }

    fn compiled_under_quantifiers(&mut self, closure: &Closure, scope: &mut Scope) -> Option<Term> {
        let Some(("^", [variables, _])) = closure.goal.callable() else {
            return self.compiled_closure(closure, 0, scope);
        };
        let inner =
            self.compiled_under_quantifiers(&Closure::new(&closure.goal.argument(1), &closure.module, false), scope)?;
        Some(Term::apply("^", vec![variables.clone(), inner]))
    }

    /// A closure of a new open predicate that does what this one does, so that it runs as compiled code.
    fn compiled_closure(&mut self, closure: &Closure, extra: usize, scope: &mut Scope) -> Option<Term> {
        if !closure.is_known() || !closure::is_well_formed(&closure.goal.term) {
            return None;
        }
        let mut lifted = Lifted::default();
        let captured = scope.captured([&closure.goal.term]);
        if captured.len() + extra > MAX_PREDICATE_ARITY {
            return None;
        }
        let mut head: Vec<Term> = captured.iter().map(|&variable| lifted.variable(variable, scope)).collect();
        let mut call = vec![lifted.located(&closure.marked(), scope)];
        for _ in 0..extra {
            head.push(lifted.variables.fresh());
            call.extend(head.last().map(|variable| closure.goal.with(variable.clone())));
        }
        let id = self.add_lifted("goal", head, closure.goal.build("call", call), lifted, scope);
        self.open(id);
        let name = self.database[id].indicator.name.clone();
        let goal = closure.goal.with(Term::apply(name, captured.into_iter().map(Term::Variable).collect()));
        scope.has_marks = true;
        Some(Closure { module: self.database.user.clone(), goal, shows_module: false }.marked().term)
    }
}
