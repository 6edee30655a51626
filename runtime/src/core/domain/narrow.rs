//! Removing values. Each operation tests inline whether it changes anything, and does the rest out of line.
//!
//! None of them propagates: outside a propagator, follow them with `Engine::propagate`, through `Engine::tell`.

use super::{Snapshot, Var, low_bits, wide};
use crate::core::engine::{Engine, Step, Stop};
use crate::core::pac::Events;
use crate::core::term::Term;
use nicolog_model::{INFINITY, MAX_VALUE, MIN_VALUE, RangeSet};
use std::hint::select_unpredictable;

/// To remove more gaps than this from a list of them, a new list is made.
const FEW_GAPS: usize = 8;

impl Var {
    /// Makes `bound` a lower bound.
    #[inline(always)]
    pub fn at_least(self, engine: &mut Engine, bound: i64) -> Step {
        if bound > self.low() { self.raise_low(engine, bound) } else { Ok(()) }
    }

    /// Makes `bound` an upper bound.
    #[inline(always)]
    pub fn at_most(self, engine: &mut Engine, bound: i64) -> Step {
        if bound < self.high() { self.lower_high(engine, bound) } else { Ok(()) }
    }

    #[inline(always)]
    pub fn within(self, engine: &mut Engine, low: i64, high: i64) -> Step {
        if low > self.low() || high < self.high() { self.shrink(engine, low, high) } else { Ok(()) }
    }

    /// `value` must be a small integer.
    #[inline(always)]
    pub fn assign(self, engine: &mut Engine, value: i64) -> Step {
        if self.is_fixed() { Stop::unless(self.low() == value) } else { self.fix(engine, value) }
    }

    #[inline(always)]
    pub fn remove(self, engine: &mut Engine, value: i64) -> Step {
        if self.bits() != 0 {
            let position = value.wrapping_sub(self.base()) as u64;
            let is_member = self.bits() & 1 << (position % 64) != 0 && position < 64;
            if is_member { self.set_bits(engine, self.bits() & !(1 << (position % 64))) } else { Ok(()) }
        } else if self.low() <= value && value <= self.high() {
            self.remove_within_bounds(engine, value)
        } else {
            Ok(())
        }
    }

    /// Removes several values with one operation on a domain of one word.
    #[inline(always)]
    pub fn remove_all<const N: usize>(self, engine: &mut Engine, values: [i64; N]) -> Step {
        if self.bits() == 0 {
            // A copy, so that only this path needs the values in memory.
            let (mut copy, mut index) = ([0; N], 0);
            while index < N {
                copy[index] = values[index];
                index += 1;
            }
            return self.remove_each(engine, copy);
        }
        // Most often none is a member, and that shows even if values are taken modulo 64.
        let (mut residues, mut index) = (0, 0);
        while index < N {
            residues |= 1 << (values[index] & 63);
            index += 1;
        }
        if self.bits().rotate_left(self.base() as u32) & residues == 0 {
            return Ok(());
        }
        let (mut mask, mut index) = (0, 0);
        while index < N {
            mask |= self.bit_of(values[index]);
            index += 1;
        }
        self.remove_bits(engine, mask)
    }

    #[inline(never)]
    fn remove_each<const N: usize>(self, engine: &mut Engine, values: [i64; N]) -> Step {
        let Some(holes) = self.wide_holes() else {
            return values.iter().try_for_each(|&value| self.remove(engine, value));
        };
        // Most are gone already, and which ones is hard to predict, so they are all tested without a branch.
        for values in values.chunks(64) {
            let mut members = wide::members_among(holes, self.low(), self.high(), values);
            while members != 0 {
                self.remove(engine, values[members.trailing_zeros() as usize])?;
                members &= members - 1;
            }
        }
        Ok(())
    }

    /// Removes `from..=to`, which may be empty.
    #[inline(always)]
    pub fn remove_range(self, engine: &mut Engine, from: i64, to: i64) -> Step {
        if from <= self.high() && to >= self.low() && from <= to { self.cut_out(engine, from, to) } else { Ok(()) }
    }

    pub fn restrict(self, engine: &mut Engine, set: &RangeSet) -> Step {
        let (low, high) = set.bounds().ok_or(Stop)?;
        self.within(engine, low, high)?;
        if set.ranges().len() > FEW_GAPS && self.is_bounded() && !self.has_cheap_holes() {
            return self.restrict_gaps(engine, set);
        }
        set.gaps().try_for_each(|(from, to)| self.remove_range(engine, from, to))
    }

    /// Whether making a hole takes constant time. If not, make many at once with [`Var::restrict`].
    #[inline]
    pub(crate) fn has_cheap_holes(self) -> bool {
        !wide::lists_gaps(self)
    }

    #[inline(never)]
    fn restrict_gaps(self, engine: &mut Engine, set: &RangeSet) -> Step {
        let kept = self.domain().intersection(set);
        let (low, high) = kept.bounds().ok_or(Stop)?;
        self.within(engine, low, high)?;
        if self.has_cheap_holes() {
            return kept.gaps().try_for_each(|(from, to)| self.remove_range(engine, from, to));
        }
        if self.size() > kept.ranges().iter().map(|(from, to)| (to - from + 1) as u64).sum() {
            wide::replace_gaps(engine, self, &kept.gaps().map(<[i64; 2]>::from).collect::<Vec<_>>());
            engine.announce(self, Events::HOLE, (low, high));
        }
        engine.keep_room()
    }

    /// Keeps the values that are `offset` more than a member of `source`. Both domains' values must stay small.
    pub fn restrict_to_shifted(self, engine: &mut Engine, source: Var, offset: i64) -> Step {
        let shift = |bound: i64| if bound.abs() == INFINITY { bound } else { bound + offset };
        if source.bits() != 0 {
            return self.restrict_to_window(engine, source.base() + offset, source.bits());
        }
        self.within(engine, shift(source.low()), shift(source.high()))?;
        let mut previous_end = None;
        for (start, end) in source.ranges() {
            if let Some(before) = previous_end.replace(end) {
                engine.propagation.fuel -= 1;
                self.remove_range(engine, before + 1 + offset, start - 1 + offset)?;
            }
        }
        Ok(())
    }

    /// Keeps the values that `members` has among the 64 from `base` on, and no others.
    #[inline]
    pub fn restrict_to_window(self, engine: &mut Engine, base: i64, members: u64) -> Step {
        if self.bits() != 0 {
            let aligned = match base - self.base() {
                distance @ 0..64 => members << distance,
                distance @ -63..0 => members >> -distance,
                _ => 0,
            };
            return self.remove_bits(engine, !aligned);
        }
        Stop::unless(members != 0)?;
        self.within(engine, base + i64::from(members.trailing_zeros()), base + i64::from(members.ilog2()))?;
        let mut lost = self.window(base) & !members;
        while lost != 0 {
            self.remove(engine, base + i64::from(lost.trailing_zeros()))?;
            lost &= lost - 1;
        }
        Ok(())
    }

    #[inline(always)]
    fn bit_of(self, value: i64) -> u64 {
        let position = value.wrapping_sub(self.base()) as u64;
        u64::from(position < 64) << (position & 63)
    }

    #[inline(always)]
    fn remove_bits(self, engine: &mut Engine, mask: u64) -> Step {
        if self.bits() & mask == 0 { Ok(()) } else { self.set_bits(engine, self.bits() & !mask) }
    }

    /// Follow it with [`Engine::keep_room`]. Like [`Var::commit`] it has no branch, for with holes none is predictable.
    #[inline(always)]
    pub(super) fn save(self, engine: &mut Engine) {
        let is_needed = std::mem::replace(&mut self.fields().stamp, engine.epoch) != engine.epoch;
        let Snapshot { cell, low, high, bits } = self.fields().now;
        engine.trail_domain([cell.0, low as u64, high as u64, bits, self.term().0], is_needed);
    }

    /// Comes before [`Var::commit`], and as early as possible, so that few values have to be kept in registers.
    #[inline(always)]
    fn begin_change(self, engine: &mut Engine) {
        self.save(engine);
        engine.draft_announcement(self, (self.low(), self.high()));
    }

    /// Installs bounds that are members, with their bits, and queues the events.
    #[inline(always)]
    fn commit(self, engine: &mut Engine, (low, high): (i64, i64), bits: u64, mut events: Events) -> Step {
        let now = &mut self.fields().now;
        (now.low, now.high, now.bits) = (low, high, bits);
        now.cell = Term(select_unpredictable(low == high, Term::small(low).0, now.cell.0));
        events = events.and(Events::FIXED.when(low == high));
        engine.announce_draft(self, events);
        engine.keep_room()
    }

    /// A whole change of a domain without holes. Its bounds mostly move many times in a row, so here it pays to skip
    /// what has been done already.
    #[inline(always)]
    fn move_bounds(self, engine: &mut Engine, (low, high): (i64, i64), events: Events) -> Step {
        if low == high {
            return self.close_bounds(engine, low, events);
        }
        let old_bounds = self.replace_bounds(engine, (low, high));
        engine.announce_predictably(self, events, old_bounds, false);
        engine.keep_room()
    }

    /// The bounds meet. If it is a flag, that is urgent: what it implies spares many small moves of others, or fails at once.
    #[inline(never)]
    fn close_bounds(self, engine: &mut Engine, value: i64, events: Events) -> Step {
        let old_bounds = self.replace_bounds(engine, (value, value));
        self.fields().now.cell = Term::small(value);
        engine.announce_predictably(self, events.and(Events::FIXED), old_bounds, old_bounds == (0, 1));
        engine.keep_room()
    }

    #[inline(always)]
    fn replace_bounds(self, engine: &mut Engine, (low, high): (i64, i64)) -> (i64, i64) {
        if self.fields().stamp != engine.epoch {
            self.save(engine);
        }
        let now = &mut self.fields().now;
        (std::mem::replace(&mut now.low, low), std::mem::replace(&mut now.high, high))
    }

    #[inline(always)]
    fn bound_events(self, (low, high): (i64, i64)) -> Events {
        Events::LOWER.when(low != self.low()).and(Events::UPPER.when(high != self.high()))
    }

    #[inline(always)]
    fn bounds_of_bits(self, bits: u64) -> (i64, i64) {
        (self.base() + i64::from(bits.trailing_zeros()), self.base() + i64::from(63 - (bits | 1).leading_zeros()))
    }

    /// Replaces the bits with fewer.
    #[inline(never)]
    fn set_bits(self, engine: &mut Engine, bits: u64) -> Step {
        Stop::unless(bits != 0)?;
        self.begin_change(engine);
        let bounds = self.bounds_of_bits(bits);
        self.commit(engine, bounds, bits, self.bound_events(bounds).and(Events::HOLE))
    }

    /// Whether a new bound needs more care than one word of bits, or none, takes.
    #[inline(always)]
    fn is_unusual(self, bound: i64) -> bool {
        !(MIN_VALUE..=MAX_VALUE).contains(&bound) || self.wide_holes().is_some()
    }

    #[inline(never)]
    fn raise_low(self, engine: &mut Engine, bound: i64) -> Step {
        if self.is_unusual(bound) {
            return self.shrink_carefully(engine, bound, INFINITY);
        }
        Stop::unless(bound <= self.high())?;
        if self.bits() == 0 {
            return self.move_bounds(engine, (bound, self.high()), Events::LOWER);
        }
        self.begin_change(engine);
        let bits = self.bits() & u64::MAX << (bound - self.base());
        self.commit(engine, (self.bounds_of_bits(bits).0, self.high()), bits, Events::LOWER)
    }

    #[inline(never)]
    fn lower_high(self, engine: &mut Engine, bound: i64) -> Step {
        if self.is_unusual(bound) {
            return self.shrink_carefully(engine, -INFINITY, bound);
        }
        Stop::unless(bound >= self.low())?;
        if self.bits() == 0 {
            return self.move_bounds(engine, (self.low(), bound), Events::UPPER);
        }
        self.begin_change(engine);
        let bits = self.bits() & low_bits(bound - self.base());
        self.commit(engine, (self.low(), self.bounds_of_bits(bits).1), bits, Events::UPPER)
    }

    #[inline(never)]
    fn shrink(self, engine: &mut Engine, low: i64, high: i64) -> Step {
        let width = self.high() - self.low();
        if width == 1 {
            return self.choose_end(engine, low, high);
        }
        if self.bits() != 0 {
            return self.shrink_bits(engine, low, high);
        }
        if width > MAX_VALUE || self.wide_holes().is_some() {
            return self.shrink_carefully(engine, low, high);
        }
        let bounds = (low.max(self.low()), high.min(self.high()));
        Stop::unless(bounds.0 <= bounds.1)?;
        self.move_bounds(engine, bounds, self.bound_events(bounds))
    }

    /// For a domain of two values, such as a Boolean's.
    #[inline(never)]
    fn choose_end(self, engine: &mut Engine, low: i64, high: i64) -> Step {
        if low > self.low() {
            Stop::unless(low == self.high() && low <= high)?;
            self.begin_change(engine);
            self.commit(engine, (low, low), self.bits() & self.bits().wrapping_sub(1), Events::LOWER)
        } else {
            Stop::unless(high == self.low())?;
            self.begin_change(engine);
            self.commit(engine, (high, high), self.bits() & self.bits() >> 1, Events::UPPER)
        }
    }

    #[inline(never)]
    fn shrink_bits(self, engine: &mut Engine, low: i64, high: i64) -> Step {
        let (low, high) = (low.max(self.low()), high.min(self.high()));
        Stop::unless(low <= high)?;
        let bits = self.bits() & u64::MAX << (low - self.base()) & low_bits(high - self.base());
        Stop::unless(bits != 0)?;
        self.begin_change(engine);
        let bounds = self.bounds_of_bits(bits);
        self.commit(engine, bounds, bits, self.bound_events(bounds))
    }

    /// For wide holes, and bounds beyond what a domain can hold. One of those that excludes nothing that a domain could
    /// hold is left to the constraint that asked for it.
    #[inline(never)]
    fn shrink_carefully(self, engine: &mut Engine, low: i64, high: i64) -> Step {
        let (low, high) = (low.max(self.low()), high.min(self.high()));
        Stop::unless(low <= high)?;
        if (low > MAX_VALUE && low > self.low()) || (high < MIN_VALUE && high < self.high()) {
            engine.propagation.has_overflowed = true;
            return Err(engine.representation_error("domain_value"));
        }
        let bounds = (
            if low > self.low() && low >= MIN_VALUE { self.member_from(low) } else { self.low() },
            if high < self.high() && high <= MAX_VALUE { self.member_up_to(high) } else { self.high() },
        );
        Stop::unless(bounds.0 <= bounds.1)?;
        let events = self.bound_events(bounds);
        if events == Events::NONE {
            return Ok(());
        }
        let fits_word = self.wide_holes().is_some() && (1..64).contains(&(bounds.1 - bounds.0));
        let bits = if fits_word { wide::into_word(engine, self, bounds) } else { self.bits() };
        self.begin_change(engine);
        self.commit(engine, bounds, bits, events)
    }

    #[inline(never)]
    fn fix(self, engine: &mut Engine, value: i64) -> Step {
        Stop::unless(self.contains(value))?;
        self.begin_change(engine);
        let bits = if self.bits() != 0 {
            1 << (value - self.base())
        } else if self.wide_holes().is_none() {
            // With bits, it is quicker to see that a value is not this one.
            self.fields().holes = Term::small(value);
            1
        } else {
            0
        };
        self.commit(engine, (value, value), bits, self.bound_events((value, value)))
    }

    #[inline(never)]
    fn remove_within_bounds(self, engine: &mut Engine, value: i64) -> Step {
        match self.wide_holes() {
            Some(holes) if wide::contains(holes, value) => self.remove_from_wide(engine, value),
            Some(_) => Ok(()),
            None => self.cut_out(engine, value, value),
        }
    }

    #[inline(always)]
    fn remove_from_wide(self, engine: &mut Engine, value: i64) -> Step {
        let (low, high) = (self.low(), self.high());
        if low < value && value < high && wide::clear_bit(engine, self, value) {
            engine.announce(self, Events::HOLE, (low, high));
            return engine.keep_room();
        }
        self.remove_range(engine, value, value)
    }

    #[inline(never)]
    fn cut_out(self, engine: &mut Engine, from: i64, to: i64) -> Step {
        let (low, high) = (self.low(), self.high());
        if from <= low {
            return if to >= high { Err(Stop) } else { self.raise_low(engine, to + 1) };
        }
        if to >= high {
            return self.lower_high(engine, from - 1);
        }
        // A gap must have members that a domain can hold on both sides.
        let (from, to) = (from.max(MIN_VALUE + 1), to.min(MAX_VALUE - 1));
        if from > to || self.member_from(from) > to {
            return Ok(());
        }
        if self.wide_holes().is_some() || high - low >= 64 {
            wide::remove(engine, self, from, to);
            engine.announce(self, Events::HOLE, (low, high));
            return engine.keep_room();
        }
        let mut bits = self.bits();
        if bits == 0 {
            self.fields().holes = Term::small(low);
            bits = low_bits(high - low);
        }
        let run = low_bits(to - from) << (from - self.base());
        self.set_bits(engine, bits & !run)
    }

    /// Binds an unbound variable to a big integer, if its domain is open on that side.
    pub(crate) fn assign_big(self, engine: &mut Engine, value: Term, is_negative: bool) -> Step {
        let (low, high) = if is_negative { (-INFINITY, MIN_VALUE - 1) } else { (MAX_VALUE + 1, INFINITY) };
        Stop::unless(self.low() <= low && high <= self.high())?;
        self.begin_change(engine);
        self.fields().now.cell = value;
        self.commit(engine, (low, high), 0, self.bound_events((low, high)).and(Events::FIXED))
    }
}
