//! Closed intervals of real numbers.

use super::rounding::{add_down, add_up};
use std::hash::{Hash, Hasher};
use std::ops::{Add, Neg, Sub};

/// The reals from `low` to `high`. An infinite end is open, so `low` is never `+inf`, nor `high` `-inf`, except in
/// [`Interval::EMPTY`]. Arithmetic takes no empty operand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

/// Two intervals, either of which may be empty, and which may have a gap between them.
#[derive(Clone, Copy, Debug)]
pub struct Pieces(pub Interval, pub Interval);

// Unlike those of `f64`, these spend nothing on NaN.
#[inline(always)]
fn least(left: f64, right: f64) -> f64 {
    if left < right { left } else { right }
}

#[inline(always)]
fn greatest(left: f64, right: f64) -> f64 {
    if left > right { left } else { right }
}

impl Interval {
    pub const ALL: Interval = Interval::new(f64::NEG_INFINITY, f64::INFINITY);
    pub const EMPTY: Interval = Interval::new(f64::INFINITY, f64::NEG_INFINITY);
    pub const NON_NEGATIVE: Interval = Interval::new(0.0, f64::INFINITY);
    pub const ZERO: Interval = Interval::point(0.0);
    pub const ONE: Interval = Interval::point(1.0);
    /// The magnitude up to which every integer is a double.
    pub const EXACT_INTEGERS: f64 = (1u64 << 53) as f64;
    /// The bound of a real that is declared without one.
    pub const DEFAULT_BOUND: f64 = 1e16;

    #[inline(always)]
    pub const fn new(low: f64, high: f64) -> Interval {
        Interval { low, high }
    }

    #[inline(always)]
    pub const fn point(value: f64) -> Interval {
        Interval::new(value, value)
    }

    /// What a float stands for: the reals that could have been rounded to it.
    pub fn around(value: f64) -> Interval {
        Interval::new(value.next_down(), value.next_up())
    }

    #[inline]
    pub fn of_integer(value: i64) -> Interval {
        let nearest = value as f64;
        if value.unsigned_abs() <= 1 << 53 {
            return Interval::point(nearest);
        }
        match (nearest as i128).cmp(&value.into()) {
            std::cmp::Ordering::Less => Interval::new(nearest, nearest.next_up()),
            std::cmp::Ordering::Equal => Interval::point(nearest),
            std::cmp::Ordering::Greater => Interval::new(nearest.next_down(), nearest),
        }
    }

    /// An integer of any size, from its decimal digits.
    pub fn of_digits(digits: &str) -> Interval {
        let nearest: f64 = digits.parse().unwrap_or(f64::INFINITY);
        if format!("{nearest:.0}") == digits { Interval::point(nearest) } else { Interval::around(nearest) }
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    #[inline(always)]
    pub fn is_point(self) -> bool {
        self.low == self.high
    }

    #[inline]
    pub fn is_integer(self) -> bool {
        self.is_point() && (self.low.abs() >= Interval::EXACT_INTEGERS || self.low as i64 as f64 == self.low)
    }

    #[inline]
    pub fn is_bounded(self) -> bool {
        self.low.is_finite() && self.high.is_finite()
    }

    #[inline(always)]
    pub fn contains(self, value: f64) -> bool {
        self.low <= value && value <= self.high
    }

    #[inline]
    pub fn is_within(self, other: Interval) -> bool {
        other.low <= self.low && self.high <= other.high
    }

    #[inline(always)]
    pub fn meet(self, other: Interval) -> Interval {
        let common = Interval::new(greatest(self.low, other.low), least(self.high, other.high));
        if common.is_empty() { Interval::EMPTY } else { common }
    }

    #[inline]
    pub fn meets(self, other: Interval) -> bool {
        !self.meet(other).is_empty()
    }

    #[inline(always)]
    pub fn hull(self, other: Interval) -> Interval {
        Interval::new(least(self.low, other.low), greatest(self.high, other.high))
    }

    /// The hull of its integers.
    pub fn rounded_inward(self) -> Interval {
        Interval::new(self.low.ceil(), self.high.floor()).meet(Interval::ALL)
    }

    /// The reals up to its upper end.
    #[inline(always)]
    pub fn and_below(self) -> Interval {
        Interval::new(f64::NEG_INFINITY, self.high)
    }

    /// The reals from its lower end on.
    #[inline(always)]
    pub fn and_above(self) -> Interval {
        Interval::new(self.low, f64::INFINITY)
    }

    #[inline]
    pub fn abs(self) -> Interval {
        Interval::new(greatest(0.0, greatest(self.low, -self.high)), self.magnitude())
    }

    #[inline]
    pub fn min(self, other: Interval) -> Interval {
        Interval::new(least(self.low, other.low), least(self.high, other.high))
    }

    #[inline]
    pub fn max(self, other: Interval) -> Interval {
        Interval::new(greatest(self.low, other.low), greatest(self.high, other.high))
    }

    #[inline]
    pub fn magnitude(self) -> f64 {
        greatest(-self.low, self.high)
    }

    /// Rounded to nearest: a measure, not a bound.
    #[inline]
    pub fn width(self) -> f64 {
        self.high - self.low
    }

    /// An infinite end counts as the largest double.
    #[inline]
    pub fn midpoint(self) -> f64 {
        f64::midpoint(greatest(self.low, f64::MIN), least(self.high, f64::MAX)) + 0.0
    }

    /// The member with as many doubles on each side, or zero if it has both signs.
    pub fn median(self) -> f64 {
        if self.low < 0.0 && self.high > 0.0 {
            return 0.0;
        }
        let [nearer, farther] = self.magnitude_bits();
        let magnitude = f64::from_bits(nearer.midpoint(farther));
        if self.low < 0.0 { -magnitude } else { magnitude }
    }

    /// The least and the greatest magnitude, as integers that count the doubles from zero.
    fn magnitude_bits(self) -> [u64; 2] {
        // The sign of a negative zero would count as the highest bit.
        [self.abs().low, self.magnitude().min(f64::MAX)].map(|magnitude| magnitude.abs().to_bits())
    }

    /// The member with the fewest significant bits.
    pub fn simplest(self) -> f64 {
        if self.contains(0.0) {
            return 0.0;
        }
        let [nearer, farther] = self.magnitude_bits();
        let spare_bits = ((nearer - 1) ^ farther).ilog2();
        f64::from_bits(farther >> spare_bits << spare_bits).copysign(self.low)
    }

    /// Where to cut it in two: by orders of magnitude while it spans many. The cut is off centre, because solutions
    /// tend to lie on round numbers, and both halves would have to find them.
    pub fn cut(self) -> f64 {
        const MANY_ORDERS: f64 = 1e3;
        const SHARE: f64 = 0.484_375 + 1.0 / 3072.0;
        let (low, high) = (greatest(self.low, f64::MIN), least(self.high, f64::MAX));
        let (nearer, farther) = (least(low.abs(), high.abs()).max(1.0), greatest(low.abs(), high.abs()));
        if low < -MANY_ORDERS && high > MANY_ORDERS {
            SHARE
        } else if farther / MANY_ORDERS > nearer {
            (nearer.sqrt() * farther.sqrt()).copysign(low + high)
        } else {
            (low + (high - low) * SHARE).clamp(low, high)
        }
    }
}

impl Neg for Interval {
    type Output = Interval;

    #[inline(always)]
    fn neg(self) -> Interval {
        Interval::new(-self.high, -self.low)
    }
}

impl Add for Interval {
    type Output = Interval;

    #[inline]
    fn add(self, other: Interval) -> Interval {
        Interval::new(add_down(self.low, other.low), add_up(self.high, other.high))
    }
}

impl Sub for Interval {
    type Output = Interval;

    #[inline]
    fn sub(self, other: Interval) -> Interval {
        Interval::new(add_down(self.low, -other.high), add_up(self.high, -other.low))
    }
}

// No bound is NaN.
impl Eq for Interval {}

impl Hash for Interval {
    fn hash<State: Hasher>(&self, state: &mut State) {
        // Adding zero makes the two zeros one.
        [self.low + 0.0, self.high + 0.0].map(|bound| bound.to_bits().rotate_left(16)).hash(state);
    }
}

impl Pieces {
    /// The values whose magnitude lies in this interval, which is empty or not negative.
    #[inline]
    pub fn with_either_sign(magnitude: Interval) -> Pieces {
        Pieces(-magnitude, magnitude)
    }

    /// The hull of what they have within `range`.
    #[inline(always)]
    pub fn hull_within(self, range: Interval) -> Interval {
        self.0.meet(range).hull(self.1.meet(range))
    }

    /// The interval between them, if there is one. Its ends belong to the pieces.
    pub fn gap(self) -> Option<Interval> {
        let Pieces(first, second) = self;
        let gap = Interval::new(least(first.high, second.high), greatest(first.low, second.low));
        (!first.is_empty() && !second.is_empty() && gap.low < gap.high).then_some(gap)
    }
}

impl From<Interval> for Pieces {
    #[inline(always)]
    fn from(only: Interval) -> Pieces {
        Pieces(only, Interval::EMPTY)
    }
}
