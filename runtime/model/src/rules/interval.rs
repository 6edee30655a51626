//! Interval arithmetic, forward and inverse. A rule that knows its operands' signs leaves no test of them behind.

use super::{Interval, Number, Operation};
use crate::{Bound, Rounding};

impl<N: Number> Interval<N> {
    pub fn new(low: N, high: N) -> Self {
        Interval { low, high }
    }

    pub fn point(value: N) -> Self {
        Interval { low: value.clone(), high: value }
    }

    pub fn is_point(&self) -> N {
        self.low.equals(&self.high)
    }

    pub fn contains(&self, value: &N) -> N {
        self.low.at_most(value).and(&value.at_most(&self.high))
    }

    pub fn select(test: &N, then: impl FnOnce() -> Self, otherwise: impl FnOnce() -> Self) -> Self {
        match test.known() {
            Some(true) => then(),
            Some(false) => otherwise(),
            None => {
                let (then, otherwise) = (then(), otherwise());
                Interval::new(test.select(&then.low, &otherwise.low), test.select(&then.high, &otherwise.high))
            }
        }
    }

    pub fn hull(&self, other: &Self) -> Self {
        Interval::new(self.low.least(&other.low), self.high.greatest(&other.high))
    }

    pub fn intersection(&self, other: &Self) -> Self {
        Interval::new(self.low.greatest(&other.low), self.high.least(&other.high))
    }

    pub fn negated(&self) -> Self {
        Interval::new(self.high.negated(), self.low.negated())
    }

    #[inline]
    pub fn plus(&self, other: &Self) -> Self {
        Interval::new(self.low.plus(&other.low), self.high.plus(&other.high))
    }

    #[inline]
    pub fn minus(&self, other: &Self) -> Self {
        Interval::new(self.low.minus(&other.high), self.high.minus(&other.low))
    }

    /// This plus `coefficient` times `term`.
    #[inline]
    pub fn plus_multiple(&self, coefficient: &Bound, term: &Self) -> Self {
        match coefficient {
            Bound::Small(1) => self.plus(term),
            Bound::Small(-1) => self.minus(term),
            _ => {
                let factor = N::constant(&coefficient.magnitude());
                let scaled = Interval::new(factor.times(&term.low), factor.times(&term.high));
                if coefficient.sign() > 0 { self.plus(&scaled) } else { self.minus(&scaled) }
            }
        }
    }

    pub fn abs(&self) -> Self {
        if self.low.reaches(0).surely() {
            return self.clone();
        }
        let opposite = self.negated();
        if self.high.stays_within(0).surely() {
            return opposite;
        }
        let high = self.high.greatest(&opposite.high);
        if self.is_point().surely() {
            Interval::point(high)
        } else {
            Interval::new(self.low.greatest(&opposite.low).greatest(&N::of(0)), high)
        }
    }

    /// 1 if it is known not to be negative, -1 if known not to be positive.
    fn sign(&self) -> Option<i8> {
        if self.low.reaches(0).surely() { Some(1) } else { self.high.stays_within(0).surely().then_some(-1) }
    }

    pub fn times(&self, other: &Self) -> Self {
        let (Interval { low: a, high: b }, Interval { low: c, high: d }) = (self, other);
        match (self.sign(), other.sign()) {
            (Some(1), Some(1)) => Interval::new(a.times(c), b.times(d)),
            (Some(1), Some(_)) => Interval::new(b.times(c), a.times(d)),
            (Some(_), Some(1)) => Interval::new(a.times(d), b.times(c)),
            (Some(_), Some(_)) => Interval::new(b.times(d), a.times(c)),
            (Some(_), None) => other.times(self),
            (None, Some(1)) => Interval::new(a.times(c).least(&a.times(d)), b.times(c).greatest(&b.times(d))),
            (None, Some(_)) => Interval::new(b.times(c).least(&b.times(d)), a.times(c).greatest(&a.times(d))),
            (None, None) => {
                let [w, x, y, z] = [a.times(c), a.times(d), b.times(c), b.times(d)];
                Interval::new(w.least(&x).least(&y.least(&z)), w.greatest(&x).greatest(&y.greatest(&z)))
            }
        }
    }

    /// The positive values, or 1 if there are none.
    fn positive_part(&self) -> Self {
        Interval::new(self.low.greatest(&N::of(1)), self.high.greatest(&N::of(1)))
    }

    /// Applies `rule`, which takes a positive divisor, to each side of 0 that the divisor reaches, and joins the results.
    fn by_divisor_sign(&self, divisor: &Self, has_positive: &N, rule: impl Fn(&Self, &Self) -> Self) -> Self {
        let positive = || rule(self, &divisor.positive_part());
        let negative = || rule(&self.negated(), &divisor.negated().positive_part());
        Interval::select(&divisor.low.reaches(0), positive, || {
            Interval::select(has_positive, || positive().hull(&negative()), negative)
        })
    }

    /// The ends of a positive divisor that make the least and the greatest quotient. `sign` is the quotient's, if known.
    fn extreme_divisors(&self, divisor: &Self, sign: Option<i8>) -> [N; 2] {
        match sign {
            Some(1) => [divisor.high.clone(), divisor.low.clone()],
            Some(_) => [divisor.low.clone(), divisor.high.clone()],
            None => [
                self.low.reaches(0).select(&divisor.high, &divisor.low),
                self.high.reaches(0).select(&divisor.low, &divisor.high),
            ],
        }
    }

    /// The integers in `factor` whose product with some `other` but 0 can lie in this interval.
    pub fn cofactors(&self, other: &Self, factor: &Self) -> Self {
        let sign = factor.sign();
        self.by_divisor_sign(other, &other.high.reaches(1), |product, divisor| {
            let [for_low, for_high] = product.extreme_divisors(divisor, sign);
            Interval::new(product.low.ceil_over(&for_low), product.high.floor_over(&for_high))
        })
    }

    /// A divisor of 0 counts as 1, here and in the next two.
    pub fn quotient(&self, divisor: &Self, rounding: Rounding) -> Self {
        self.by_divisor_sign(divisor, &divisor.high.reaches(0), |dividend, divisor| {
            let round = |value: &N, divisor: &N| match rounding {
                Rounding::Down => value.floor_over(divisor),
                Rounding::TowardZero => {
                    value.reaches(0).choose(|| value.floor_over(divisor), || value.ceil_over(divisor))
                }
            };
            let [for_low, for_high] = dividend.extreme_divisors(divisor, None);
            Interval::new(round(&dividend.low, &for_low), round(&dividend.high, &for_high))
        })
    }

    /// What a remainder can be, from the signs and sizes of its operands alone.
    pub fn remainder_range(&self, divisor: &Self, rounding: Rounding) -> Self {
        let zero = N::of(0);
        if rounding == Rounding::Down {
            return Interval::new(divisor.low.offset(1).least(&zero), divisor.high.offset(-1).greatest(&zero));
        }
        let most = divisor.abs().high.offset(-1).greatest(&zero);
        Interval::new(self.low.least(&zero).greatest(&most.negated()), self.high.greatest(&zero).least(&most))
    }

    pub fn remainder(&self, divisor: &Self, rounding: Rounding) -> Self {
        let multiples = self.quotient(divisor, rounding).times(&divisor.as_divisor());
        self.remainder_range(divisor, rounding).intersection(&self.minus(&multiples))
    }

    pub fn as_divisor(&self) -> Self {
        let replace = |end: &N| end.not().select(&N::of(1), end);
        Interval::new(replace(&self.low), replace(&self.high))
    }

    pub fn rising_power(&self, degree: u32) -> Self {
        let raise = |base: &N| base.apply(Operation::Power, &N::of(degree.into()));
        Interval::new(raise(&self.low), raise(&self.high))
    }

    /// Encloses the powers, for exponents that are not negative.
    pub fn power_range(&self, exponent: &Self) -> Self {
        let most = self.abs().high.greatest(&N::of(1)).apply(Operation::PowerAbove, &exponent.high);
        let least_positive = || self.low.greatest(&N::of(0)).apply(Operation::PowerBelow, &exponent.low);
        let low = self.low.reaches(1).choose(least_positive, || self.low.reaches(0).select(&N::of(0), &most.negated()));
        Interval::new(low, most)
    }
}
