//! Keeps each term inside a goal one term, in programs that change terms in place.
//!
//! A goal that is passed as an argument is built once. Compiled, it would build its terms each time it runs, and
//! `setarg/3` on them would be lost. So before any rewrite sees such a goal, its terms get names:
//!
//! ```text
//! maplist(next(count(0)), Ns)      becomes      T = count(0), maplist(next(T), Ns)
//! ```

use super::Lambda;
use crate::analysis::effects;
use crate::load::convert::Located;
use crate::load::database::Meaning;
use crate::program::{MetaArgument, Name, Term};
use crate::resolve::closure::{self, Closure};
use crate::resolve::{Resolver, Scope};
use nicolog_runtime::__private::Effects;

struct Namer<'a> {
    scope: &'a mut Scope,
    /// The unifications that give the names.
    bindings: Vec<Located>,
}

impl Resolver<'_> {
    /// The goal after unifications that name the terms in its goal arguments, if there are any.
    pub(crate) fn with_named_terms(&mut self, goal: &Located, module: &Name, scope: &mut Scope) -> Option<Located> {
        let mut namer = Namer { scope, bindings: Vec::new() };
        let mut arguments = goal.arguments();
        for (index, kind) in self.goal_arguments(goal, 0, module) {
            arguments[index] = self.name_terms(&arguments[index], kind, module, &mut namer);
        }
        let mut goals = Some(namer.bindings).filter(|bindings| !bindings.is_empty())?;
        goals.push(goal.build(goal.name()?.clone(), arguments));
        Some(goal.conjoin(goals))
    }

    fn name_terms(&mut self, term: &Located, kind: MetaArgument, module: &Name, namer: &mut Namer) -> Located {
        let closure = Closure::new(term, module, false);
        let (goal, module) = (&closure.goal, &closure.module);
        // A lambda is copied for each call, and a list is a grammar's terminals.
        let is_left = Lambda::new(&goal.term).is_some() || matches!(goal.functor(), Some((".", 2) | (":", 2)));
        let Some(name) = goal.name().filter(|_| !is_left) else { return term.clone() };
        let (mut arguments, before) = (goal.arguments(), namer.bindings.len());
        let extra = if let MetaArgument::Goal(extra) = kind { extra } else { 2 };
        let (called, holds_terms) = match closure::is_control(&goal.term) || goal.functor() == Some(("{}", 1)) {
            true => ((0..arguments.len()).map(|index| (index, kind)).collect(), Vec::new()),
            false => {
                (self.goal_arguments(goal, extra, module), self.data_positions(name, arguments.len() + extra, module))
            }
        };
        for (index, argument) in arguments.iter_mut().enumerate() {
            if let Some(&(_, kind)) = called.iter().find(|called| called.0 == index) {
                *argument = self.name_terms(argument, kind, module, namer);
            } else if holds_terms.contains(&index) && matches!(argument.term, Term::Compound(_)) {
                let variable = argument.with(namer.scope.variables.fresh());
                namer.bindings.push(argument.build("=", [variable.clone(), argument.clone()]));
                *argument = variable;
            }
        }
        if namer.bindings.len() == before {
            return term.clone();
        }
        closure::with_goal(term, goal.build(name.clone(), arguments))
    }

    /// The arguments that a goal is seen to call, and those that the library declares that it calls.
    fn goal_arguments(&mut self, goal: &Located, extra: usize, module: &Name) -> Vec<(usize, MetaArgument)> {
        let (mut called, arity) = (self.calls_made(goal, extra, module), goal.terms().len() + extra);
        if let Some(Meaning::System(name)) = goal.name().map(|name| self.database.meaning(module, name, arity)) {
            for (index, &kind) in self.database.declared_system_arguments(&name, arity).iter().enumerate() {
                if matches!(kind, MetaArgument::Goal(_)) && called.iter().all(|known| known.0 != index) {
                    called.push((index, kind));
                }
            }
        }
        called
    }

    /// The arguments that a predicate may keep or change: none of arithmetic or a constraint, and no goals.
    fn data_positions(&mut self, name: &Name, arity: usize, module: &Name) -> Vec<usize> {
        let Meaning::System(name) = self.database.meaning(module, name, arity) else { return (0..arity).collect() };
        self.database.library_predicate(&name, arity);
        if effects::declared(&name, arity).is_some_and(|effects| Effects::SEARCH.has(effects)) {
            return Vec::new();
        }
        let kinds = self.database.declared_system_arguments(&name, arity);
        (0..arity).filter(|&index| kinds.get(index).is_none_or(|kind| *kind == MetaArgument::Data)).collect()
    }
}
