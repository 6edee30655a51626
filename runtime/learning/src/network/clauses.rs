//! Clauses, each watched at its first two literals.

use super::trail::{Conflict, Outcome, Reason, Trail};
use crate::literal::{Literal, View};

/// Marks a watch whose blocker is the whole rest of its clause.
const BINARY: u32 = 1 << 31;
/// A learnt clause whose literals lay on no more levels than this is kept for good.
const KEPT_GLUE: u8 = 2;
/// The most lists that one view's watches are spread over, and that all views' are.
const MOST_BUCKETS: usize = 256;
const MOST_BUCKETS_IN_ALL: usize = 1 << 18;

/// What is known of a clause. It is packed into the slot before the literals, whose view is their number.
#[derive(Clone, Copy, Default)]
pub(crate) struct Rating {
    pub activity: f32,
    /// How many levels its literals lay on. It is 0 for a clause that was not learnt, and must never be dropped.
    pub glue: u8,
    /// How many premises it rests on.
    pub premises: u32,
}

#[derive(Clone, Copy)]
struct Watch {
    /// The bound at which the watched literal becomes false.
    threshold: i64,
    blocker: Literal,
    clause: u32,
}

/// A view's lists of watches, by threshold, so that a small move of a bound looks at few.
#[derive(Clone, Copy, Default)]
struct Buckets {
    base: i64,
    first: u32,
    last_offset: u16,
    shift: u8,
}

#[derive(Clone, Default)]
pub(crate) struct Clauses {
    arena: Vec<Literal>,
    buckets: Vec<Buckets>,
    watches: Vec<Vec<Watch>>,
    count: usize,
    pub learnt: usize,
}

impl Rating {
    fn pack(self) -> i64 {
        (u64::from(self.activity.to_bits()) << 32 | u64::from(self.premises) << 8 | u64::from(self.glue)) as i64
    }

    fn unpack(bits: i64) -> Rating {
        Rating { activity: f32::from_bits((bits >> 32) as u32), glue: bits as u8, premises: bits as u32 >> 8 }
    }
}

impl Buckets {
    #[inline]
    fn of(self, threshold: i64) -> usize {
        self.first as usize + ((threshold - self.base) >> self.shift).clamp(0, self.last_offset.into()) as usize
    }
}

impl Clauses {
    #[inline]
    pub fn literals(&self, clause: u32) -> &[Literal] {
        let start = clause as usize + 1;
        &self.arena[start..start + self.arena[clause as usize].view.index()]
    }

    #[inline]
    pub fn rating(&self, clause: u32) -> Rating {
        Rating::unpack(self.arena[clause as usize].bound)
    }

    #[inline]
    pub fn set_rating(&mut self, clause: u32, rating: Rating) {
        self.arena[clause as usize].bound = rating.pack();
    }

    fn all(&self) -> impl Iterator<Item = u32> {
        let next = |&clause: &u32| Some(clause + 1 + self.arena.get(clause as usize)?.view.0);
        std::iter::successors(Some(0), next).take_while(|&clause| (clause as usize) < self.arena.len())
    }

    /// Stores a clause of at least two literals, on distinct views. It is idle until it is watched.
    pub fn add(&mut self, literals: &[Literal], rating: Rating) -> u32 {
        let clause = self.arena.len() as u32;
        self.arena.push(View(literals.len() as u32).at_least(rating.pack()));
        self.arena.extend_from_slice(literals);
        self.count += 1;
        self.learnt += usize::from(rating.glue > 0);
        clause
    }

    pub fn watch(&mut self, clause: u32) {
        let literals = self.literals(clause);
        let (first, second) = (literals[0], literals[1]);
        let clause = if literals.len() == 2 { clause | BINARY } else { clause };
        self.add_watch(first, second, clause);
        self.add_watch(second, first, clause);
    }

    #[inline]
    fn add_watch(&mut self, watched: Literal, blocker: Literal, clause: u32) {
        let Literal { view, bound: threshold } = !watched;
        self.watches[self.buckets[view.index()].of(threshold)].push(Watch { threshold, blocker, clause });
    }

    /// Fits the lists to the present bounds, and watches every clause.
    pub fn watch_all(&mut self, trail: &mut Trail) {
        let views = || (0..2 * trail.variables() as u32).map(View);
        let width = |view: View| (trail.upper(view) - trail.lower(view)).max(1) as u64;
        let wide = views().filter(|&view| width(view) > 1).count();
        let most = (MOST_BUCKETS_IN_ALL / wide.max(1)).clamp(1, MOST_BUCKETS) as u64;
        let mut first = 0;
        self.buckets.clear();
        for view in views() {
            let shift = (0..63).find(|shift| (width(view) - 1) >> shift < most).unwrap_or(63);
            let last_offset = ((width(view) - 1) >> shift) as u16;
            self.buckets.push(Buckets { base: trail.lower(view) + 1, first, last_offset, shift });
            first += u32::from(last_offset) + 1;
        }
        self.watches.iter_mut().for_each(Vec::clear);
        self.watches.resize_with(first as usize, Vec::new);
        // Binary clauses go first, for they are the cheapest and give the shortest reasons.
        let (binary, longer): (Vec<u32>, Vec<u32>) = self.all().partition(|&clause| self.literals(clause).len() == 2);
        binary.into_iter().chain(longer).for_each(|clause| self.watch(clause));
        trail.work += 16 * self.count as u64 + u64::from(first);
    }

    /// Visits the clauses that watch a literal which a bound has just passed.
    #[inline]
    pub fn propagate(&mut self, trail: &mut Trail, old: i64, literal: Literal) -> Outcome {
        let buckets = self.buckets[literal.view.index()];
        for bucket in buckets.of(old + 1)..buckets.of(literal.bound) + 1 {
            if !self.watches[bucket].is_empty() {
                let mut list = std::mem::take(&mut self.watches[bucket]);
                let outcome = self.visit(trail, &mut list, old, literal);
                self.watches[bucket] = list;
                outcome?;
            }
        }
        Ok(())
    }

    #[inline]
    fn visit(&mut self, trail: &mut Trail, list: &mut Vec<Watch>, old: i64, moved: Literal) -> Outcome {
        trail.work += 1 + list.len() as u64;
        let mut next = 0;
        while let Some(&Watch { threshold, blocker, clause }) = list.get(next) {
            next += 1;
            if threshold > moved.bound || threshold <= old || trail.is_true(blocker) {
                continue;
            }
            if clause & BINARY != 0 {
                assert_literal(trail, blocker, Reason::Implied(moved.view.at_least(threshold)))?;
                continue;
            }
            let (header, rest) = self.arena[clause as usize..].split_at_mut(1);
            let literals = &mut rest[..header[0].view.index()];
            if literals[0].view == -moved.view {
                literals.swap(0, 1);
            }
            let other = literals[0];
            trail.work += 4;
            if trail.is_true(other) {
                list[next - 1].blocker = other;
                continue;
            }
            match literals[2..].iter().position(|&literal| !trail.is_false(literal)) {
                Some(offset) if trail.is_true(literals[2 + offset]) => list[next - 1].blocker = literals[2 + offset],
                Some(offset) => {
                    trail.work += 4 + offset as u64;
                    literals.swap(1, 2 + offset);
                    let watched = literals[1];
                    self.add_watch(watched, other, clause);
                    next -= 1;
                    list.swap_remove(next);
                }
                None => {
                    trail.work += literals.len() as u64;
                    assert_literal(trail, other, Reason::Clause(clause))?;
                }
            }
        }
        Ok(())
    }

    /// Moves the clauses, so no event may still need one as its reason.
    pub fn retain(&mut self, trail: &mut Trail, mut keeps: impl FnMut(&Trail, &mut Rating, &[Literal]) -> bool) {
        let (mut from, mut to) = (0, 0);
        while from < self.arena.len() {
            let (mut rating, end) = (self.rating(from as u32), from + 1 + self.literals(from as u32).len());
            if keeps(trail, &mut rating, self.literals(from as u32)) {
                self.set_rating(from as u32, rating);
                self.arena.copy_within(from..end, to);
                to += end - from;
            } else {
                self.count -= 1;
                self.learnt -= usize::from(rating.glue > 0);
            }
            from = end;
        }
        self.arena.truncate(to);
        trail.work += from as u64;
        self.watch_all(trail);
    }

    /// Drops the less active half of the learnt clauses, and divides the activities of the others by `scale`.
    pub fn halve(&mut self, trail: &mut Trail, scale: f32, spares_best: bool) {
        let kept_glue = if spares_best { KEPT_GLUE } else { 0 };
        let worth = |rating: &Rating| rating.activity / f32::from(rating.glue);
        let ratings = self.all().map(|clause| self.rating(clause));
        let mut worths: Vec<f32> = ratings.filter(|it| it.glue > kept_glue).map(|it| worth(&it)).collect();
        worths.sort_unstable_by(f32::total_cmp);
        let median = worths.get(worths.len() / 2).copied().unwrap_or(0.0);
        self.retain(trail, |trail, rating, literals| {
            let is_worthy = rating.glue <= kept_glue || worth(rating) > median;
            rating.activity /= scale;
            rating.glue == 0 || (is_worthy && !literals.iter().any(|&literal| trail.is_given(literal)))
        });
        if !spares_best {
            self.arena.shrink_to_fit();
            self.watches.iter_mut().for_each(Vec::shrink_to_fit);
        }
    }

    pub fn bytes(&self) -> usize {
        self.arena.capacity() * size_of::<Literal>()
            + 4 * self.count * size_of::<Watch>()
            + self.watches.len() * size_of::<Vec<Watch>>()
    }
}

/// For a literal that is not true.
#[inline]
fn assert_literal(trail: &mut Trail, literal: Literal, reason: Reason) -> Outcome {
    if trail.is_false(literal) {
        trail.conflict = (literal, reason);
        return Err(Conflict);
    }
    trail.assign(literal, reason);
    Ok(())
}
