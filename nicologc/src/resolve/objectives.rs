//! Calls of `minimize/2` and its kin. A goal that is one of the system's labelings can learn across their rounds.

use super::closure::Closure;
use super::{Resolver, Scope};
use crate::load::convert::Located;
use crate::load::database::Meaning;
use crate::program::{Goal, Name, Term};

impl Resolver<'_> {
    /// The code for a call of a system predicate, if it is one of those and its goal is written out.
    pub(super) fn objective_goal(&mut self, goal: &Located, module: &Name, scope: &mut Scope) -> Option<Goal> {
        let sign = match goal.functor()? {
            ("minimize" | "fd_minimize", 2) => 1,
            ("maximize" | "fd_maximize", 2) => -1,
            _ => return None,
        };
        let closure = Closure::new(&goal.argument(0), module, false);
        let (name, arity) = (closure.goal.name()?.clone(), closure.goal.terms().len());
        let is_labeling = matches!(
            (&*name, arity),
            ("label" | "labelff" | "fd_labelingff", 1) | ("labeling", 2) | ("fd_labeling", 1 | 2)
        ) && matches!(self.database.meaning(&closure.module, &name, arity), Meaning::System(own) if own == name);
        let (sign, searched, cost) = (goal.with(Term::Integer(sign.into())), goal.argument(0), goal.argument(1));
        let call = match is_labeling {
            true => goal.build("$optimize_labeling", [sign, closure.goal, searched, cost]),
            false => goal.build("$optimize", [sign, searched, cost]),
        };
        Some(self.named_goal(&call, module, scope))
    }
}
