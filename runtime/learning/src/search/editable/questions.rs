//! Answering under the selectors: with any solution, with one near the latest, or with the best.

use super::super::optimize::{SHORTEST_TRY, next_stride};
use super::super::{Answer, Limit, Objective, Solver};
use super::loaded::Loaded;
use super::{Reply, Supervisor, Wanted};
use crate::literal::FAR;
use crate::problem::Variable;

/// An edit that is undone often brings back an earlier optimum, which is cheaper to check than to find again.
pub(super) const REMEMBERED_ANSWERS: usize = 16;
/// The conflicts that may go on keeping values.
const CONFLICTS_FOR_NEARNESS: u64 = 2000;

struct Inquiry<'a> {
    solver: &'a mut Solver,
    /// A limit on every selector. Each search assumes these first.
    selection: Vec<Limit>,
    variables: &'a [Variable],
    /// The places in the selection that the latest refutation needed.
    needed: Vec<usize>,
    go_on: Supervisor<'a>,
}

pub(super) fn answer(
    loaded: &mut Loaded,
    wanted: Wanted,
    keys: &[u64],
    variables: &[Variable],
    objective: Option<Objective>,
    earlier: &[Vec<i64>],
    go_on: Supervisor,
) -> Option<Reply> {
    let is_selected = |key: &u64| keys.binary_search(key).is_ok();
    let limit =
        |(key, &selector)| if is_selected(key) { Limit::AtLeast(selector, 1) } else { Limit::AtMost(selector, 0) };
    let selection = loaded.selectors.iter().map(limit).collect();
    let mut inquiry = Inquiry { solver: &mut loaded.solver, selection, variables, needed: Vec::new(), go_on };
    let is_solved = match (wanted, objective, earlier.last()) {
        (Wanted::Best, Some(objective), _) => inquiry.best(objective, earlier)?,
        (Wanted::Best | Wanted::Near, _, Some(latest)) => inquiry.near(latest)?,
        _ => inquiry.any()?,
    };
    if is_solved {
        return Some(Reply::Solution(variables.iter().map(|&variable| inquiry.solver.value(variable)).collect()));
    }
    let all: Vec<u64> = loaded.selectors.keys().copied().collect();
    Some(Reply::Conflict(inquiry.needed.iter().map(|&place| all[place]).filter(is_selected).collect()))
}

impl Inquiry<'_> {
    fn search(&mut self, further: &[Limit], conflicts: u64) -> Option<Answer> {
        self.solver.supervised(&[&self.selection, further].concat(), conflicts, self.go_on)
    }

    /// A refutation is kept as a clause that is never dropped, so no edit that spares it has it proved again.
    fn prove(&mut self, bound: Option<Limit>, conflicts: u64) -> Option<Answer> {
        let answer = self.search(bound.as_slice(), conflicts)?;
        if answer == Answer::Refuted {
            self.needed = self.solver.needed_assumptions();
            let limits = self.needed.iter().filter_map(|&place| self.selection.get(place).copied().or(bound));
            self.solver.forbid(&limits.collect::<Vec<_>>());
        }
        Some(answer)
    }

    fn any(&mut self) -> Option<bool> {
        Some(self.prove(None, u64::MAX)? == Answer::Found)
    }

    fn fixing(&self, values: &[i64]) -> Vec<Limit> {
        let bounded = self.variables.iter().zip(values).filter(|pair| pair.1.abs() < FAR);
        bounded
            .flat_map(|(&variable, &value)| [Limit::AtLeast(variable, value), Limit::AtMost(variable, value)])
            .collect()
    }

    /// Holds each variable to its value, from both sides, and gives up each side that those before it rule out.
    fn near(&mut self, values: &[i64]) -> Option<bool> {
        let (mut kept, last_conflict) = (self.fixing(values), self.solver.conflicts + CONFLICTS_FOR_NEARNESS);
        while self.solver.conflicts < last_conflict {
            match self.search(&kept, last_conflict - self.solver.conflicts)? {
                Answer::Found => return Some(true),
                Answer::Paused => break,
                Answer::Refuted => match self.solver.false_assumption() {
                    Some(place) if place >= self.selection.len() => _ = kept.remove(place - self.selection.len()),
                    _ => break,
                },
            }
            (self.go_on)(self.solver.bytes()).then_some(())?;
        }
        self.any()
    }

    /// Branch and bound, with each bound an assumption. Costs are negated here if they are to be maximised.
    fn best(&mut self, Objective { cost, sign }: Objective, earlier: &[Vec<i64>]) -> Option<bool> {
        let at_most = |bound: i64| if sign > 0 { Limit::AtMost(cost, bound) } else { Limit::AtLeast(cost, -bound) };
        let view = self.solver.terms[cost.index()].view;
        let found = |solver: &Solver| solver.network.trail.is_fixed(view).then(|| sign * solver.value(cost));
        let (mut best, mut floor, mut stride) = (None, -FAR, 1);
        for values in earlier.iter().rev() {
            let limits: Vec<Limit> =
                best.map(|best| at_most(best - 1)).into_iter().chain(self.fixing(values)).collect();
            if self.search(&limits, SHORTEST_TRY)? == Answer::Found {
                best = Some(found(self.solver)?);
            }
        }
        // Most edits leave the best cost as it was.
        let place = self.variables.iter().position(|&variable| variable == cost);
        let mut hoped = earlier.last().zip(place).map(|(values, place)| sign * values[place]);
        hoped.take_if(|hoped| best.is_some_and(|best| best <= *hoped));
        while best.is_none_or(|best| floor < best) {
            let target = hoped.take().or(best.map(|best| best - stride.min((best - floor + 1) / 2).max(1)));
            let (since, patience) = (self.solver.conflicts, self.solver.patience());
            let is_last_resort = target == best.map(|best| best - 1);
            match (self.prove(target.map(at_most), if is_last_resort { u64::MAX } else { patience })?, target) {
                (Answer::Found, _) => {
                    let value = found(self.solver)?;
                    let gain = best.replace(value).map_or(0, |before| before - value);
                    stride = next_stride(gain, self.solver.conflicts - since < patience);
                }
                (Answer::Refuted, Some(target)) => floor = target + 1,
                (Answer::Refuted, None) => return Some(false),
                (Answer::Paused, _) => stride /= 8,
            }
            (self.go_on)(self.solver.bytes()).then_some(())?;
        }
        Some(true)
    }
}
