//! Contradictory cycles of linear constraints, which propagation refutes slowly or never.

mod elimination;
mod free;
mod relaxation;

pub(super) use free::note;

use crate::core::domain::Var;
use crate::core::engine::{Engine, Step, Stop};
use crate::solver::snapshot::neighbourhood;
use elimination::{Allowance, is_refuted};

/// The effort, in steps of propagation, that goes into looking at a unification, and how much of that each one earns.
const UNIFICATION_EFFORT: usize = 1 << 13;
const EFFORT_EARNED: usize = 1 << 7;

/// The work that may be done where no slow propagation has shown it to be needed.
pub(crate) struct Budget {
    rows: Allowance,
    unifications: usize,
}

impl Default for Budget {
    fn default() -> Self {
        Budget { rows: Allowance(1 << 13), unifications: 64 * UNIFICATION_EFFORT }
    }
}

/// Whether the linear parts of the constraints on these variables contradict each other. It takes about as long as
/// `effort` steps of propagation, or less.
pub(crate) fn is_cycle_refuted(engine: &mut Engine, variables: &[Var], effort: usize) -> Step<bool> {
    let rows = relaxation::rows(&neighbourhood(engine, variables, effort + 512 * variables.len())?);
    let mut allowance = Allowance(effort / 16 + 4 * rows.len());
    Ok(is_refuted(rows, &mut allowance) == Some(true))
}

/// Two unbounded variables have been unified, which may close a cycle and yet move no bound.
pub(crate) fn refute_unified(engine: &mut Engine, variable: Var) -> Step {
    engine.solver.cycle_budget.unifications += EFFORT_EARNED;
    if let Some(left) = engine.solver.cycle_budget.unifications.checked_sub(UNIFICATION_EFFORT) {
        // Only a vain attempt is paid for.
        Stop::unless(!is_cycle_refuted(engine, &[variable], UNIFICATION_EFFORT)?)?;
        engine.solver.cycle_budget.unifications = left;
    }
    Ok(())
}
