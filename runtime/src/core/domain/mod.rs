//! Constrained variables and their domains.
//!
//! A domain always has its bounds at hand. Its holes, if any, are one word of bits when it is at most 64 wide, and
//! otherwise a bit set or a list of gaps on the heap (see `wide`).

pub(super) mod crowd;
mod narrow;
mod real;
mod residue;
#[cfg(test)]
mod tests;
mod unify;
mod wide;

pub(crate) use real::Real;

use crate::core::engine::{Engine, Step, Stop};
use crate::core::pac::Events;
use crate::core::term::{CONSTRAINED, Term};
use nicolog_model::{INFINITY, RangeSet};

/// The part of a variable that is trailed as a whole, once for each choicepoint.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Snapshot {
    /// The variable itself while unbound, then its value or the variable it was unified with.
    cell: Term,
    low: i64,
    high: i64,
    /// If not 0, exactly the members, counted from the base in `holes`.
    bits: u64,
}

#[repr(C)]
pub(crate) struct Fields {
    now: Snapshot,
    /// A boxed term for a wide domain with holes. Otherwise the base of `bits`, which means nothing while they are 0.
    holes: Term,
    /// The epoch in which `now` was last trailed.
    stamp: u64,
    pub watchers: Term,
    /// Every event that has ever been watched; backtracking leaves it too large, which is harmless.
    pub watched: Events,
    /// The events that wait in the queue.
    pub pending: Events,
    /// Neither holds for a variable that only has goals suspended on it, and may become any term.
    is_integer: bool,
    is_real: bool,
}

/// A variable with a domain, fixed or not. It is valid as long as a [`Term`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Var(Term);

impl Fields {
    pub fn new(cell: Term, low: i64, high: i64, stamp: u64) -> Fields {
        let (bits, holes) = if low == high { (1, Term::small(low)) } else { (0, Term::small(0)) };
        let now = Snapshot { cell, low, high, bits };
        Fields {
            now,
            holes,
            stamp,
            watchers: Term::NIL,
            watched: Events::NONE,
            pending: Events::NONE,
            is_integer: true,
            is_real: false,
        }
    }
}

/// A word with bits `0..=last` set.
#[inline(always)]
fn low_bits(last: i64) -> u64 {
    u64::MAX >> (63 - last)
}

impl Var {
    pub(crate) const WORDS: usize = size_of::<Fields>() / 8;
    pub(crate) const TRACED_WORDS: [usize; 3] =
        [0, std::mem::offset_of!(Fields, holes) / 8, std::mem::offset_of!(Fields, watchers) / 8];

    /// The domain variable that a resolved term is, if it is one.
    #[inline(always)]
    pub fn of(term: Term) -> Option<Var> {
        (term.is_constrained() && Var(term).fields().is_integer).then_some(Var(term))
    }

    /// The inverse of [`Var::term`], which must have made `term`.
    #[inline(always)]
    pub fn from_entry(term: Term) -> Var {
        Var(term)
    }

    /// Unresolved: it resolves to an integer once the variable is fixed.
    #[inline(always)]
    pub fn term(self) -> Term {
        self.0
    }

    #[inline(always)]
    pub(in crate::core) fn pointer(self) -> *mut Fields {
        (self.0.0 - CONSTRAINED) as *mut Fields
    }

    #[inline(always)]
    pub(in crate::core) fn fields<'a>(self) -> &'a mut Fields {
        debug_assert!(self.0.is_constrained());
        self.0.check_live();
        // SAFETY: the variable is live, and callers use the reference for single reads and writes.
        unsafe { &mut *self.pointer() }
    }

    /// `-INFINITY` if there is no lower bound.
    #[inline(always)]
    pub fn low(self) -> i64 {
        self.fields().now.low
    }

    /// `INFINITY` if there is no upper bound.
    #[inline(always)]
    pub fn high(self) -> i64 {
        self.fields().now.high
    }

    /// Reads bounds that were just written, a word at a time. One wide load would have to wait for the stores.
    #[inline(always)]
    pub(crate) fn fresh_bounds(self) -> (i64, i64) {
        let now = &self.fields().now;
        // SAFETY: both are references.
        unsafe { (std::ptr::read_volatile(&now.low), std::ptr::read_volatile(&now.high)) }
    }

    /// False for a variable bound to a big integer: its bounds only say on which side of all domains that lies.
    #[inline(always)]
    pub fn is_fixed(self) -> bool {
        self.low() == self.high()
    }

    #[inline(always)]
    pub fn value(self) -> Option<i64> {
        self.is_fixed().then(|| self.low())
    }

    #[inline(always)]
    pub fn is_bounded(self) -> bool {
        self.low() > -INFINITY && self.high() < INFINITY
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        self.fields().now.bits
    }

    #[inline(always)]
    fn base(self) -> i64 {
        self.fields().holes.value()
    }

    #[inline(always)]
    fn wide_holes(self) -> Option<Term> {
        Some(self.fields().holes).filter(|holes| !holes.is_small())
    }

    #[inline(always)]
    pub fn contains(self, value: i64) -> bool {
        self.low() <= value && value <= self.high() && self.has_within_bounds(value)
    }

    #[inline(always)]
    fn has_within_bounds(self, value: i64) -> bool {
        if self.bits() != 0 {
            return self.bits() >> (value - self.base()) & 1 == 1;
        }
        self.wide_holes().is_none_or(|holes| wide::contains(holes, value))
    }

    /// The least member that is at least `value`, which must lie within the bounds.
    #[inline(always)]
    pub fn member_from(self, value: i64) -> i64 {
        if self.bits() != 0 {
            return value + i64::from((self.bits() >> (value - self.base())).trailing_zeros());
        }
        self.wide_holes().map_or(value, |holes| wide::member_from(holes, value))
    }

    /// The greatest member that is at most `value`, which must lie within the bounds.
    #[inline(always)]
    pub fn member_up_to(self, value: i64) -> i64 {
        if self.bits() != 0 {
            return value - i64::from((self.bits() << (63 - (value - self.base()))).leading_zeros());
        }
        self.wide_holes().map_or(value, |holes| wide::member_up_to(holes, value))
    }

    /// The number of members; `u64::MAX` if unbounded.
    #[inline]
    pub fn size(self) -> u64 {
        if self.bits() != 0 {
            return self.bits().count_ones().into();
        }
        if !self.is_bounded() {
            return u64::MAX;
        }
        let (low, high) = (self.low(), self.high());
        self.wide_holes().map_or((high - low + 1) as u64, |holes| wide::count(holes, low, high))
    }

    #[inline(always)]
    pub(crate) fn has_more_than_two(self) -> bool {
        let without_first = |bits: u64| bits & bits.wrapping_sub(1);
        if self.bits() != 0 { without_first(without_first(self.bits())) != 0 } else { self.size() > 2 }
    }

    /// The members, ascending. The domain must be bounded; it may shrink meanwhile.
    #[inline]
    pub fn values(self) -> impl Iterator<Item = i64> {
        self.values_from(i64::MIN)
    }

    /// Those of [`Var::values`] that are at least `next`.
    #[inline]
    pub fn values_from(self, mut next: i64) -> impl Iterator<Item = i64> {
        std::iter::from_fn(move || {
            let value = (next <= self.high()).then(|| self.member_from(next.max(self.low())))?;
            next = value + 1;
            Some(value)
        })
    }

    /// The longest runs of members, ascending. The domain may shrink meanwhile.
    #[inline]
    pub fn ranges(self) -> impl Iterator<Item = (i64, i64)> {
        let (mut next, mut place) = (i64::MIN, 0);
        std::iter::from_fn(move || {
            let from = (next <= self.high()).then(|| next.max(self.low()))?;
            let (start, end) = match self.wide_holes() {
                Some(holes) => wide::run_from(holes, from, &mut place),
                None if self.bits() == 0 => (from, self.high()),
                None => {
                    let start = self.member_from(from);
                    (start, start + i64::from((self.bits() >> (start - self.base())).trailing_ones()) - 1)
                }
            };
            next = end.min(self.high()) + 1;
            Some((start, next - 1))
        })
    }

    /// The members among the 64 values from `base` on, as bits.
    #[inline]
    pub fn window(self, base: i64) -> u64 {
        let (first, last) = (self.low().max(base), self.high().min(base + 63));
        if first > last {
            return 0;
        }
        if self.bits() != 0 {
            return self.bits() >> (first - self.base()) << (first - base);
        }
        self.wide_holes().map_or(low_bits(last - first), |holes| wide::members(holes, first, last)) << (first - base)
    }

    pub fn domain(self) -> RangeSet {
        RangeSet::from_ranges(self.ranges().collect())
    }

    /// For the collector: a variable that is fixed for good wakes nothing again.
    pub(crate) fn forget_watchers_if_fixed(self) {
        if !self.fields().now.cell.is_variable() {
            self.fields().watchers = Term::NIL;
        }
    }
}

impl Engine {
    /// A new variable over `low..=high`, which must not be empty.
    #[inline]
    pub fn new_var(&mut self, low: i64, high: i64) -> Var {
        let cells = self.allocate(Var::WORDS);
        let term = Term::pointing(cells, CONSTRAINED);
        let cell = if low == high { Term::small(low) } else { term };
        // SAFETY: the words were just allocated.
        unsafe { cells.cast::<Fields>().write(Fields::new(cell, low, high, self.epoch)) };
        Var(term)
    }

    pub fn variable_in(&mut self, domain: &RangeSet) -> Step<Var> {
        let (low, high) = domain.bounds().ok_or(Stop)?;
        let variable = self.new_var(low, high);
        variable.restrict(self, domain)?;
        Ok(variable)
    }

    /// A fixed variable. Those of the commonest values are shared, and lie outside the heap.
    #[inline]
    pub fn constant_var(&mut self, value: i64) -> Var {
        match self.propagation.shared_constant(value) {
            Some(fields) => Var(Term::pointing(fields.cast(), CONSTRAINED)),
            None => self.new_var(value, value),
        }
    }

    /// An operand of a constraint: a variable, which gets a domain if it has none, or a small integer.
    pub fn to_var(&mut self, term: Term) -> Step<Var> {
        let term = term.resolve();
        if let Some(variable) = Var::of(term) {
            Ok(variable)
        } else if let Some(value) = term.as_small() {
            Ok(self.constant_var(value))
        } else if term.is_variable() {
            let (low, high) = self.default_bounds();
            Ok(self.give_domain(term, low, high))
        } else if term.is_big() {
            Err(self.representation_error("domain_value"))
        } else {
            Err(self.type_error("integer", term))
        }
    }

    /// The bounds of a variable that meets a constraint before it has a domain.
    #[inline]
    pub fn default_bounds(&self) -> (i64, i64) {
        nicolog_model::default_bounds(self.dialect)
    }

    /// Turns a resolved variable that has no domain into one over `low..=high`, which must not be empty.
    #[inline]
    pub fn give_domain(&mut self, term: Term, low: i64, high: i64) -> Var {
        let variable = self.new_var(low, high);
        if term.is_plain_variable() {
            self.bind_plain(term, variable.term());
        } else {
            self.bind_suspended(Var(term), variable.term());
        }
        variable
    }
}
