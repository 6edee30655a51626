//! Posting primitive and projection constraints: compiled ones, and those that are terms at run time.
//!
//! The functions named `install` narrow and subscribe but do not propagate, so a scheduled propagator may call them too.

mod binary;
mod compiled;
mod connectives;
mod cycles;
mod declare;
mod enclosed;
mod general;
pub mod leap;
mod linear;
mod log;
mod magnitude;
mod open;
mod pairs;
mod projection;
mod read;
mod store;
mod sum;
mod unified;
mod value;
pub mod word;

pub(crate) use binary::install_shifted;
pub use compiled::{Compiled, Guard, Variant, Wakeup, Wiring};
pub(crate) use cycles::{Budget, is_cycle_refuted, refute_unified};
pub(crate) use declare::declare;
pub(crate) use linear::{end_link, link, settle_link, share_holes};
pub(crate) use log::ConstraintLog;
pub use projection::restrict_to_union;
pub(super) use read::{instantiate, raise};
pub(crate) use unified::check_unifiable;

use crate::core::engine::{Engine, Step};
use crate::core::term::{Atom, Codec, Term};
use compiled::Promotion;
use nicolog_model::{Comparison, Enclosed, Function, Model};
use nicolog_syntax::Dialect;

/// How each of these propagators travels to an MPI rank. A search with one that is missing here stays on rank 0.
pub(crate) const CODECS: &[&[Codec]] = &[enclosed::CODECS, general::CODECS, projection::CODECS];

impl Engine {
    /// Posts a constraint that is a term, and propagates.
    pub fn post_term(&mut self, goal: Term) -> Step {
        let goal = goal.resolve();
        if let Some((Comparison::Equal, [left, right])) = self.comparison(goal)
            && left.is_variable()
            && right.is_variable()
        {
            let (left, right) = (self.to_var(left)?, self.to_var(right)?);
            return self.unify(left.term(), right.term());
        }
        self.tell(|engine| engine.install(goal, None))?;
        self.log_constraint(goal)?;
        match self.comparison(goal).filter(|_| self.dialect == Dialect::Swi) {
            Some((Comparison::Equal, sides)) => {
                linear::share_magnitude(self, sides)?;
                linear::unify_equal_variables(self, sides)
            }
            _ => Ok(()),
        }
    }

    /// `Result #= Value`, where the value is an integer of any size.
    pub(crate) fn post_value(&mut self, result: Term, value: Term) -> Step {
        if result.is_small() || (result.is_variable() && self.default_bounds().0 < 0) {
            return self.unify(result, value);
        }
        let goal = self.apply("#=", &[result, value]);
        self.post_term(goal)
    }

    fn comparison(&self, goal: Term) -> Option<(Comparison, [Term; 2])> {
        let (functor, &[left, right]) = (goal.functor()?, goal.arguments()) else { return None };
        match Function::named(self.dialect, self.atoms.text(functor.name()), 2)? {
            Function::Compare(comparison) => Some((comparison, [left.resolve(), right.resolve()])),
            _ => None,
        }
    }

    /// `promotion` names the compiled propagator that should take over once its guards pass.
    fn install(&mut self, goal: Term, promotion: Option<Promotion>) -> Step {
        if let Some((comparison, sides)) = self.comparison(goal)
            && linear::install(self, comparison, sides, promotion.is_some())?
        {
            return Ok(());
        }
        if promotion.is_some() {
            self.note_fused_inequalities(goal)?;
        }
        self.install_general(goal, promotion)
    }

    /// The parts of a fused constraint share one propagator, but each may be on a cycle of its own.
    fn note_fused_inequalities(&mut self, goal: Term) -> Step {
        for part in goal.matching::<2>(Atom::COMMA).into_iter().flatten() {
            match self.comparison(part.resolve()) {
                Some((Comparison::Equal | Comparison::Unequal, _)) => {}
                Some((comparison, sides)) => _ = linear::install(self, comparison, sides, true)?,
                None => self.note_fused_inequalities(part)?,
            }
        }
        Ok(())
    }

    fn install_general(&mut self, goal: Term, promotion: Option<Promotion>) -> Step {
        let (mut source, mut operands) = read::source(self, goal)?;
        if source.conjuncts().iter().any(|conjunct| conjunct.is_projection()) {
            if super::reals::has_real(self, goal) {
                return super::reals::install_projections(self, goal);
            }
            return projection::install(self, source, operands, promotion);
        }
        let variables = operands.drain(..).map(|operand| self.to_var(operand)).collect::<Step<Vec<_>>>()?;
        if Enclosed::fold_constants(&mut source, self.dialect) {
            let enclosed =
                Enclosed::new(source, self.dialect, variables.len()).map_err(|fault| read::raise(self, fault))?;
            enclosed::install(self, enclosed, &variables);
            return Ok(());
        }
        let model = Model::new(&source, self.dialect).map_err(|fault| read::raise(self, fault))?;
        general::install(self, model, &variables, promotion)
    }

    /// Installs each member of a conjunction by itself.
    fn install_each(&mut self, mut goals: Term) -> Step {
        while let Some([first, rest]) = goals.matching(Atom::COMMA) {
            self.install(first, None)?;
            goals = rest;
        }
        self.install(goals, None)
    }
}
