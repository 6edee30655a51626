//! What to decide next: the literal most active in recent conflicts, and when none is left, any open variable.

use super::heap::ActivityHeap;
use crate::literal::{Literal, View};
use crate::network::Trail;
use rustc_hash::FxHashMap;

/// A wider domain is halved rather than tried at one end, where conflicts would wear it away a value at a time.
const WIDEST_STEPPED: i64 = 1024;
/// What a conflict counts for beside the next.
const DECAY: f64 = 0.95;
/// Past this many, no more literals become candidates.
const MOST_CANDIDATES: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// It has two values, and this candidate.
    Boolean(u32),
    Integer,
    /// Only differences constrain it, so once all else is decided it can take its least value without a conflict.
    Follower,
}

#[derive(Default)]
pub(super) struct Brancher {
    roles: Vec<Role>,
    /// Literals on views that are not negated. Each stands for its negation too.
    candidates: Vec<Literal>,
    numbers: FxHashMap<Literal, u32>,
    heap: ActivityHeap,
    /// The candidates that have left the heap, each with a level at which it is decided.
    decided: Vec<(u32, u32)>,
    increment: f64,
    /// The value that each variable last had, or was nearest to.
    pub phases: Vec<i64>,
    /// How many variables were found fixed, for each level at which that grew.
    swept: Vec<(usize, usize)>,
}

impl Brancher {
    pub fn new(trail: &Trail, is_follower: impl Fn(usize) -> bool) -> Brancher {
        let mut brancher = Brancher { increment: 1.0, ..Brancher::default() };
        brancher.grow(trail, is_follower);
        brancher
    }

    #[inline]
    pub fn bump(&mut self, literal: Literal) {
        let number = match self.roles[literal.view.variable()] {
            Role::Boolean(number) => number,
            Role::Follower => return,
            Role::Integer => {
                let literal = if literal.view.is_negated() { !literal } else { literal };
                match self.numbers.get(&literal) {
                    Some(&number) => number,
                    None if self.numbers.len() >= MOST_CANDIDATES => return,
                    None => {
                        self.numbers.insert(literal, self.candidates.len() as u32);
                        self.candidates.push(literal);
                        self.heap.add()
                    }
                }
            }
        };
        self.heap.bump(number, self.increment);
    }

    /// Makes all earlier conflicts count for less than the next.
    pub fn age(&mut self) {
        self.increment /= DECAY;
        if self.increment > 1e100 {
            self.heap.scale(1e-100);
            self.increment *= 1e-100;
        }
    }

    pub fn activity(&self, variable: usize) -> f64 {
        if let Role::Boolean(number) = self.roles[variable] { self.heap.activity(number) } else { 0.0 }
    }

    #[inline]
    pub fn remember(&mut self, undone: Literal) {
        let phase = &mut self.phases[undone.view.variable()];
        *phase = if undone.view.is_negated() { (-undone.bound).min(*phase) } else { undone.bound.max(*phase) };
    }

    pub fn backtrack(&mut self, level: usize) {
        while let Some((number, _)) = self.decided.pop_if(|entry| entry.1 as usize > level) {
            self.heap.insert(number);
        }
        while self.swept.pop_if(|entry| entry.0 > level).is_some() {}
    }

    /// `target` gives the value to head for. Nothing is left to decide once every bounded variable is fixed.
    pub fn choose(&mut self, trail: &mut Trail, target: impl Fn(&Brancher, usize) -> i64) -> Option<Literal> {
        while let Some(number) = self.heap.pop() {
            let literal = self.candidates[number as usize];
            let is_open = trail.is_open(literal);
            self.decided.push((number, (trail.level() + usize::from(is_open)) as u32));
            trail.work += 12;
            if is_open {
                return Some(if target(self, literal.view.variable()) >= literal.bound { literal } else { !literal });
            }
        }
        let start = self.swept.last().map_or(0, |entry| entry.1);
        let is_open = |view: View| !trail.is_fixed(view) && trail.is_bounded(view);
        // Followers come last, in a second pass.
        let count = trail.variables();
        let place = (start..2 * count).find(|&place| {
            is_open(View::of(place % count)) && (place >= count || self.roles[place] != Role::Follower)
        })?;
        self.swept.push((trail.level(), place));
        trail.work += (place - start) as u64;
        let view = View::of(place % count);
        Some(if place < count { toward(trail, view, target(self, place)) } else { view.at_most(trail.lower(view)) })
    }

    /// Takes in the variables that have been added, and the constraints on followers. Nothing may be decided.
    pub fn grow(&mut self, trail: &Trail, is_follower: impl Fn(usize) -> bool) {
        for view in (self.roles.len()..trail.variables()).map(View::of) {
            let is_boolean = trail.upper(view) - trail.lower(view) == 1;
            self.candidates.extend(is_boolean.then(|| view.at_least(trail.upper(view))));
            self.roles.push(if is_boolean { Role::Boolean(self.heap.add()) } else { Role::Follower });
            self.phases.push(trail.lower(view));
        }
        for (variable, role) in self.roles.iter_mut().enumerate() {
            if *role == Role::Follower && !is_follower(variable) {
                *role = Role::Integer;
            }
        }
        self.swept.clear();
    }

    pub fn bytes(&self) -> usize {
        64 * self.candidates.len()
    }
}

/// A decision on an open, bounded view that keeps the value nearest to `target`.
pub(super) fn toward(trail: &Trail, view: View, target: i64) -> Literal {
    let (low, high) = (trail.lower(view), trail.upper(view));
    let split = if high - low > WIDEST_STEPPED { low + (high - low) / 2 } else { target.clamp(low, high - 1) };
    if target <= split { view.at_most(split) } else { view.at_least(split + 1) }
}
