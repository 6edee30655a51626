//! A part of the program's tree that is yet to be searched.

use super::super::learning::{Branch, Edge};
use crate::core::term::Term;

/// An [`Edge`] without its term, so that it can go to another engine.
#[derive(Clone, Copy)]
pub(super) struct Fork {
    pub branch: Branch,
    /// Whether the opposite branch belongs to the task.
    pub is_open: bool,
    /// The share of the whole tree that the opposite branch is taken for, and that this one is.
    pub weights: (f64, f64),
}

/// All below the end of a path, and then the opposite of each open fork, the deepest first.
#[derive(Clone, Default)]
pub(super) struct Task {
    pub path: Vec<Fork>,
    /// Much work has been done below each fork before this, so its opposite is likely to be worth a task.
    pub large: usize,
}

impl Task {
    pub fn new(path: &[Edge], large: usize) -> Task {
        let fork = |&Edge { branch, is_open, weights, .. }: &Edge| Fork { branch, is_open, weights };
        Task { path: path.iter().map(fork).collect(), large: large.min(path.len()) }
    }

    /// The path, for a tree to resume.
    pub fn edges(&self) -> Vec<Edge> {
        let edge = |&Fork { branch, is_open, weights }: &Fork| Edge { branch, is_open, weights, rest: Term::NIL };
        self.path.iter().map(edge).collect()
    }

    pub fn weight(&self) -> f64 {
        let open: f64 = self.path.iter().filter(|fork| fork.is_open).map(|fork| fork.weights.0).sum();
        open + self.path.last().map_or(1.0, |fork| fork.weights.1)
    }

    /// Keeps what comes before the first large opposite, and gives the rest if there is any.
    pub fn split_off(&mut self) -> Option<Task> {
        let rest = self.after(self.large);
        self.path[..self.large].iter_mut().for_each(|fork| fork.is_open = false);
        self.large = 0;
        rest
    }

    /// What is left once all below the first `depth` forks is done.
    pub fn after(&self, depth: usize) -> Option<Task> {
        let place = self.path[..depth].iter().rposition(|fork| fork.is_open)?;
        let (mut path, turned) = (self.path[..place].to_vec(), self.path[place]);
        let branch = turned.branch.opposite();
        // Going through a wide domain value by value must not lengthen the path.
        let is_weaker = |old: Branch| (old.position, old.is_upper) == (branch.position, branch.is_upper);
        let weaker = (0..place).rev().take_while(|&at| !path[at].is_open).find(|&at| is_weaker(path[at].branch));
        weaker.map(|at| path.remove(at));
        let large = self.large.min(path.len());
        path.push(Fork { branch, is_open: false, weights: (0.0, turned.weights.0) });
        Some(Task { path, large })
    }

    pub fn branches(&self) -> impl Iterator<Item = Branch> {
        self.path.iter().map(|fork| fork.branch)
    }
}
