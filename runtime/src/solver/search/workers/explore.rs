//! Searching a task for a while, which the program's thread and the helpers do alike.

use super::super::History;
use super::super::learning::{Tree, bounds, record};
use super::task::Task;
use crate::core::engine::{Engine, Step, Stop};
use std::time::{Duration, Instant};

/// The steps between two looks at the clock.
const STRIDE: u32 = 16;
/// A spell is stretched to this many times as long as it took to get to its task, but not past the longest.
const STRETCH: u32 = 8;
const LONGEST_STRETCHED: Duration = Duration::from_millis(250);

/// How long to search before reporting.
#[derive(Clone, Copy)]
pub(super) struct Spell {
    /// Zero stands for two steps.
    pub time: Duration,
    pub most_solutions: usize,
}

#[derive(Default)]
pub(super) struct Findings {
    /// The value of each labeled item in each solution, in order. With a cost, only the best.
    pub solutions: Vec<Vec<i64>>,
    pub rest: Option<Task>,
    /// Whether the task had no choice left at its last solution.
    pub ends_with_solution: bool,
    pub nodes: u64,
    pub failures: u64,
    /// The work in the solver's steps, and the share of the tree that it closed.
    pub tally: (u64, f64),
}

pub(super) struct Explorer<'a> {
    pub tree: &'a mut Tree,
    pub optimising: Option<History>,
    /// Called every few steps.
    pub meanwhile: &'a mut dyn FnMut(&mut Engine),
}

impl Explorer<'_> {
    /// Starts and ends at the root. It stops only for an exception.
    pub fn explore(&mut self, engine: &mut Engine, task: &Task, spell: Spell) -> Step<Findings> {
        let (mut findings, before) = (Findings::default(), engine.solver.counts);
        self.tree.resume(task.edges());
        let outcome = self.walk(engine, spell, &mut findings);
        self.tree.leave(engine);
        if engine.succeeded(outcome)? {
            findings.rest = Some(Task::new(&self.tree.path, self.tree.unchanged));
        }
        let after = engine.solver.counts;
        (findings.nodes, findings.failures) = (after.nodes - before.nodes, after.failures - before.failures);
        findings.tally = std::mem::take(&mut self.tree.tally);
        Ok(findings)
    }

    /// Fails when the task is done.
    fn walk(&mut self, engine: &mut Engine, spell: Spell, findings: &mut Findings) -> Step {
        let start = Instant::now();
        self.tree.enter(engine)?;
        let (entered, mut is_late) = (Instant::now(), false);
        let (time, stride) = match spell.time {
            Duration::ZERO => (Duration::ZERO, 2),
            time => (time.max(((entered - start) * STRETCH).min(LONGEST_STRETCHED)), STRIDE),
        };
        self.tree.unchanged = self.tree.path.len();
        loop {
            for _ in 0..stride {
                self.step(engine, findings)?;
                if self.optimising.is_none() && findings.solutions.len() >= spell.most_solutions {
                    return Ok(());
                }
            }
            engine.poll()?;
            (self.meanwhile)(engine);
            let spent = entered.elapsed();
            // The forks that stand throughout the second half are the large ones.
            if spent >= time / 2 && !std::mem::replace(&mut is_late, true) {
                self.tree.unchanged = self.tree.path.len();
            }
            if spent >= time {
                return Ok(());
            }
        }
    }

    #[inline]
    fn step(&mut self, engine: &mut Engine, findings: &mut Findings) -> Step {
        match self.tree.choose(engine) {
            Ok(Some((branch, rest))) => return self.tree.descend(engine, branch, rest),
            Ok(None) => self.note_solution(engine, findings)?,
            Err(Stop) => Stop::unless(!engine.is_unwinding())?,
        }
        self.tree.fail(engine)
    }

    fn note_solution(&mut self, engine: &mut Engine, findings: &mut Findings) -> Step {
        if let Some(history) = self.optimising {
            let recorded = record(engine, history);
            if !engine.succeeded(recorded)? {
                return Ok(());
            }
            findings.solutions.clear();
        }
        findings.solutions.push(self.tree.items.iter().map(|&item| bounds(item).0).collect());
        findings.ends_with_solution = !self.tree.path.iter().any(|edge| edge.is_open);
        Ok(())
    }
}
