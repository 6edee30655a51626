//! The quicker paths that the solver chooses at run time. Each has the results of a plainer one, and can be turned off.

use crate::core::engine::Engine;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortcut {
    /// The run-time propagator computes in machine words once its values are modest.
    Words,
    /// A large `all_different/1` trails its removals as bits.
    Crowds,
    /// Graph algorithms take 64 edges at a time.
    Matrices,
    /// Labeling keeps a long list ranked.
    Ranking,
    /// A sum that has no slack left fixes a few terms at a time.
    Instalments,
    /// An equation with two variables left goes straight to its nearest solutions.
    Leaps,
    /// A Boolean that is fixed by a new bound wakes its watchers before the variables that wait.
    Hurrying,
    /// A difference, or a formula over linear comparisons, that is built at run time has a propagator of its own.
    Shapes,
}

/// The shortcuts that are turned off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Shunned(pub u8);

impl Shunned {
    pub fn and(self, shortcut: Shortcut) -> Shunned {
        Shunned(self.0 | 1 << shortcut as u8)
    }
}

impl Engine {
    pub(crate) fn shun(&mut self, shortcuts: Shunned) {
        self.solver.shunned = shortcuts;
        self.propagation.hurries = self.may_take(Shortcut::Hurrying) && !self.propagation.has_had_side_effects;
    }

    #[inline(always)]
    pub(super) fn may_take(&self, shortcut: Shortcut) -> bool {
        self.solver.shunned.0 >> shortcut as u8 & 1 == 0
    }
}
