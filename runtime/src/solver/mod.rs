//! The solver layer: it turns constraints into propagators for the core to run, and searches. It uses only the core.

mod builtins;
pub mod constraint;
mod editing;
mod global_constraints;
mod lookahead;
pub mod reals;
pub mod search;
mod shortcuts;
pub mod snapshot;

pub use builtins::BUILTINS;
pub use shortcuts::{Shortcut, Shunned};

use crate::core::engine::Engine;
use crate::core::term::holds_atoms;
use constraint::{Budget, ConstraintLog};
use search::{SearchCounts, SearchState};

/// What this layer keeps in an engine, as `engine.solver`.
#[derive(Default)]
pub(crate) struct SolverState {
    pub counts: SearchCounts,
    search: SearchState,
    shunned: Shunned,
    /// Whether the latest branch of a search failed in propagation.
    has_branch_failed: bool,
    /// The work that may still be spent on refuting cycles of inequalities.
    cycle_budget: Budget,
    /// The constraints posted so far, if the program may ask for them.
    log: Option<ConstraintLog>,
    /// Whether a goal of the program's has ever waited on a variable.
    pub has_suspended_goals: bool,
    editables: editing::Editables,
    real_effort: reals::Effort,
    lookaheads: lookahead::Lookaheads,
}

holds_atoms!(SolverState { editables, lookaheads } none in { real_effort, counts, search, shunned, has_branch_failed, cycle_budget, log, has_suspended_goals });

impl Engine {
    /// The memory that a learning solver may take: half of what the program leaves.
    fn room_for_solver(&self) -> usize {
        self.memory_limit().saturating_sub(self.heap_bytes() + self.stack_bytes() + self.trail_bytes()) / 2
    }

    /// While this holds, no goal of the program's can run between two bindings or constraints.
    #[inline(always)]
    pub fn has_never_suspended(&self) -> bool {
        !self.solver.has_suspended_goals
    }
}
