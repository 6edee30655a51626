//! Branch and bound. While better solutions come easily, each is asked to be better by more, so that a wide cost takes
//! about as many steps as it has bits.

use super::{Answer, Solver};
use crate::literal::{FAR, Shifted};
use crate::problem::Variable;

/// How many conflicts a try for a large improvement gets at least.
pub(super) const SHORTEST_TRY: u64 = 50;

#[derive(Clone, Copy, Debug)]
pub struct Objective {
    pub cost: Variable,
    /// 1 to minimise and -1 to maximise.
    pub sign: i64,
}

pub(super) struct Descent {
    sign: i64,
    /// To be minimised.
    cost: Shifted,
    /// The best cost that the premises have been told of.
    best: Option<i64>,
    /// How much better the next solution is asked to be.
    stride: i64,
    /// The count of conflicts when that was set.
    since: u64,
}

impl Objective {
    pub(crate) fn minimised(self, terms: &[Shifted]) -> Shifted {
        if self.sign > 0 { terms[self.cost.index()] } else { -terms[self.cost.index()] }
    }
}

impl Descent {
    pub fn new(objective: Objective, terms: &[Shifted]) -> Descent {
        Descent { sign: objective.sign, cost: objective.minimised(terms), best: None, stride: 1, since: 0 }
    }
}

/// How much better to ask the next solution to be, after one that was better by `gain`.
pub(super) fn next_stride(gain: i64, was_easy: bool) -> i64 {
    if was_easy { 2 * gain.min(FAR) } else { gain / 4 }
}

impl Solver {
    /// How many conflicts a try for a large improvement gets.
    pub(super) fn patience(&self) -> u64 {
        SHORTEST_TRY + self.conflicts / 32
    }

    /// Looks for a solution that costs less than `best`, which never gets worse, for about `work` steps.
    pub fn improve(&mut self, best: Option<i64>, work: u64) -> Answer {
        let Some(mut descent) = self.descent.take() else { return self.solve(&[], work) };
        let patience = self.patience();
        if let Some(best) = best.map(|best| descent.sign * best).filter(|&best| descent.best != Some(best)) {
            let gain = descent.best.map_or(0, |before| before - best);
            let was_easy = self.conflicts - descent.since < patience;
            descent.stride = next_stride(gain, was_easy).max(1);
            (descent.best, descent.since) = (Some(best), self.conflicts);
            self.add_premise(descent.cost.at_most(best - 1));
        }
        let work_limit = self.work().saturating_add(work);
        let answer = loop {
            let floor = self.least_cost(&descent);
            let hoped = descent.best.map(|best| best - descent.stride.min((best - floor + 1) / 2));
            let Some(hoped) = hoped.filter(|&hoped| Some(hoped + 1) < descent.best) else {
                self.assume(&[]);
                break self.search(work_limit, u64::MAX);
            };
            self.assume(&[descent.cost.at_most(hoped)]);
            match self.search(work_limit, descent.since + patience) {
                Answer::Refuted if self.refuted_with.is_none() => {}
                Answer::Paused if self.conflicts >= descent.since + patience => descent.stride /= 8,
                answer => break answer,
            }
            descent.since = self.conflicts;
        };
        self.descent = Some(descent);
        answer
    }

    fn least_cost(&self, descent: &Descent) -> i64 {
        self.network.trail.given(descent.cost.view).max(-FAR) + descent.cost.offset
    }

    /// No solution is better than this, as far as has been proved.
    pub fn cost_bound(&self) -> Option<i64> {
        let descent = self.descent.as_ref().filter(|it| self.network.trail.given(it.cost.view) > -FAR)?;
        Some(descent.sign * self.least_cost(descent).min(descent.best.unwrap_or(i64::MAX)))
    }

    /// Ends the optimisation: later questions are about the solutions of this cost. What was learnt is kept, unless it
    /// rests on a better one.
    pub fn fix_cost(&mut self, value: i64) {
        let Some(Descent { sign, cost, .. }) = self.descent.take() else { return };
        let ceiling = cost.at_most(sign * value);
        self.keep_premises(self.premises.iter().take_while(|premise| premise.bound <= ceiling.bound).count());
        self.add_premise(ceiling);
        self.add_premise(cost.at_least(sign * value));
    }
}
