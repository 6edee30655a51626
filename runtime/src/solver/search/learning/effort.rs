//! Shares the work between plain search and the solver, by how much plain search seems to have left.
//!
//! Each node of the tree has a weight, which it divides between its branches. The weight that plain search has closed
//! lately, for the work that it took, gives an estimate of the work to close the rest.

/// The work of plain search before the first estimate.
const FIRST_WINDOW: f64 = 20_000.0;
/// The least and the most that the solver gets for each step of plain search.
const SHARES: [f64; 2] = [1.0 / 32.0, 4.0];
/// The binary logarithm of the factor by which an estimate is distrusted, until plain search has done so much work.
const DOUBT: f64 = 14.0;
const SHORT: f64 = 8e6;
/// After this much plain work, about a second's, the solver gets as much unless the end is in sight.
const LONG: f64 = 2e8;
/// A search with fewer nodes than this for each choice on its path has hardly backtracked.
const NODES_PER_LEVEL: f64 = 8.0;

/// All amounts are in the solver's steps of work.
#[derive(Clone)]
pub(in super::super) struct Effort {
    plain: f64,
    solver: f64,
    /// What the solver may still spend.
    credit: f64,
    share: f64,
    /// The work of plain search, and the weight that it has closed, since the last estimate.
    window: (f64, f64),
    /// The nodes that `plain` was counted over.
    nodes: f64,
    /// The most choices that have been open at once, and the share of recent steps that set that record.
    deepest: usize,
    deepening: f64,
    is_forced: bool,
}

impl Effort {
    pub fn new(is_forced: bool) -> Effort {
        Effort {
            plain: 0.0,
            solver: 0.0,
            credit: 0.0,
            share: SHARES[0],
            window: (0.0, 0.0),
            nodes: 0.0,
            deepest: 0,
            deepening: 0.0,
            is_forced,
        }
    }

    /// Counts nodes that plain search visited by itself as being like those that were metered.
    pub fn note_unseen(&mut self, nodes: i64) {
        let work = nodes as f64 * self.plain / self.nodes.max(1.0);
        (self.plain, self.nodes) = (self.plain + work, self.nodes + nodes as f64);
        self.credit += work * self.share;
    }

    /// A search that keeps getting deeper is on its way to a solution, however large its tree.
    #[inline]
    pub fn note_depth(&mut self, depth: usize) {
        self.deepening += (f64::from(depth > self.deepest) - self.deepening) / 32.0;
        self.deepest = self.deepest.max(depth);
    }

    /// Counts a step. `remaining` gives the weight that is still open. Returns true if that led to a new estimate, which
    /// leaves the solver little.
    #[inline]
    pub fn note_plain(&mut self, work: u64, closed: f64, remaining: impl FnOnce() -> f64) -> bool {
        let work = work as f64;
        // A step is a first branch, and on average a second one too.
        (self.plain, self.nodes) = (self.plain + work, self.nodes + 2.0);
        self.credit += work * self.share;
        self.window = (self.window.0 + work, self.window.1 + closed);
        if self.window.0 > FIRST_WINDOW.max(self.plain / 16.0) {
            let (work, closed) = std::mem::take(&mut self.window);
            if self.deepening > 0.02 {
                self.share = SHARES[0];
                return false;
            }
            self.estimate(work * remaining() / closed.max(f64::MIN_POSITIVE));
            return self.share < 0.25;
        }
        false
    }

    /// Early estimates can be a thousand times too high, so at first only a far larger one counts.
    fn estimate(&mut self, work_left: f64) {
        let times_so_far = work_left / self.plain;
        let doubt = (DOUBT - 2.0 * (self.plain / SHORT).log2().max(0.0)).max(2.0);
        let by_size = (times_so_far.log2() - doubt) / 2.0;
        self.share = by_size.max(self.plain / LONG).min(times_so_far / 64.0).clamp(SHARES[0], SHARES[1]);
    }

    /// The work that the solver should do now, if enough is due to be worth a change of turn.
    #[inline]
    pub fn solver_turn(&self) -> Option<u64> {
        if self.is_forced {
            return (self.credit >= 0.0).then_some(500);
        }
        (self.credit >= (self.solver / 32.0).clamp(250_000.0, 10_000_000.0)).then_some(self.credit as u64)
    }

    /// Loading the solver takes plain search back to the root. Whether it has done much more than get this deep.
    pub fn is_worth_going_back(&self) -> bool {
        self.nodes >= NODES_PER_LEVEL * self.deepest as f64
    }

    pub fn note_solver(&mut self, work: u64) {
        self.solver += work as f64;
        self.credit -= if self.is_forced { 1.0 } else { work as f64 };
    }

    /// For a search that follows one in which the solver did most: it may go on so, without waiting for plain search.
    pub fn carry_over(&mut self) {
        self.credit = self.credit.max(0.0) + self.solver;
        self.window = (0.0, 0.0);
    }
}
