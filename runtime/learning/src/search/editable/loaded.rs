//! A solver that parts can still be added to.

use super::super::{Answer, Limit, Settings, Solver};
use super::Supervisor;
use crate::encode::{Encoder, Guarded, Refusal};
use crate::literal::Literal;
use crate::problem::{Part, Problem, Variable};
use std::collections::BTreeMap;

/// The work between two looks at the supervisor.
const SLICE: u64 = 250_000;

pub(super) struct Loaded {
    pub solver: Solver,
    encoder: Encoder,
    /// For each part's key, a variable that is 1 if the part holds.
    pub selectors: BTreeMap<u64, Variable>,
    pub withdrawn: usize,
}

impl Solver {
    /// Searches for at most so many more conflicts. It gives nothing if the supervisor stops it.
    pub(super) fn supervised(&mut self, limits: &[Limit], conflicts: u64, go_on: Supervisor) -> Option<Answer> {
        let literals: Vec<Literal> = limits.iter().map(|&limit| self.literal(limit)).collect();
        self.assume(&literals);
        let conflict_limit = self.conflicts.saturating_add(conflicts);
        loop {
            let answer = self.search(self.work() + SLICE, conflict_limit);
            if answer != Answer::Paused {
                return Some(answer);
            }
            go_on(self.bytes()).then_some(())?;
            if self.conflicts >= conflict_limit {
                return Some(answer);
            }
        }
    }
}

fn has_solution(problem: &Problem, most_bytes: usize, go_on: Supervisor) -> Option<bool> {
    if problem.constraints.is_empty() {
        return Some(true);
    }
    let mut solver = Solver::new(problem, &Settings::default(), most_bytes, &mut || false)?;
    Some(solver.supervised(&[], u64::MAX, go_on)? == Answer::Found)
}

impl Loaded {
    pub fn new(problem: &Problem, settings: &Settings, most_bytes: usize, go_on: Supervisor) -> Option<Loaded> {
        let mut encoder = Encoder::new(most_bytes);
        let mut solver = Solver::around(encoder.encode(problem, settings, &mut || !go_on(0)), problem, settings)?;
        if settings.is_audited {
            solver.make_restless();
        }
        Some(Loaded { solver, encoder, selectors: BTreeMap::new(), withdrawn: 0 })
    }

    pub fn withdraw(&mut self, key: u64) {
        if let Some(selector) = self.selectors.remove(&key) {
            self.solver.forbid(&[Limit::AtLeast(selector, 1)]);
            self.withdrawn += 1;
        }
    }

    /// Adds the parts that it lacks. If that fails, it must not be used again.
    pub fn catch_up(
        &mut self,
        problem: &Problem,
        parts: &BTreeMap<u64, Option<Part>>,
        most_bytes: usize,
        go_on: Supervisor,
    ) -> Option<()> {
        let Loaded { solver, encoder, selectors, .. } = self;
        solver.limit_memory(most_bytes);
        if selectors.len() == parts.len() {
            return Some(());
        }
        solver.backtrack(0);
        // New propagators are checked for overflow against the present bounds, and then read the given ones.
        solver.network.trail.settle();
        for (&key, part) in parts {
            if selectors.contains_key(&key) || solver.refuted_with.is_some() {
                continue;
            }
            let mut guarded = part.as_ref().map(|part| Guarded::new(part, problem));
            if let Some(Guarded { copied, .. }) = &guarded
                && !has_solution(copied, most_bytes, go_on)?
            {
                guarded = None;
            }
            let before = encoder.bytes();
            match encoder.add_guarded(&mut solver.network, &solver.terms, guarded.as_ref()) {
                Ok(selector) => {
                    selectors.insert(key, Variable(solver.terms.len() as u32));
                    solver.terms.push(selector.view.plus(0));
                }
                Err(Refusal::Unsatisfiable) => solver.refuted_with = Some(0),
                Err(Refusal::TooLarge) => return None,
            }
            solver.fixed_bytes += encoder.bytes() - before;
            go_on(solver.bytes()).then_some(())?;
        }
        if solver.refuted_with.is_none() {
            solver.network.clauses.watch_all(&mut solver.network.trail);
            solver.brancher.grow(&solver.network.trail, |variable| !encoder.is_decisive(variable));
        }
        Some(())
    }
}
