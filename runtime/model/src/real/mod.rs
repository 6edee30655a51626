//! Real numbers, exact where they are rational and otherwise enclosed by outward rounding.

mod enclosed;
mod irrational;

pub use enclosed::Enclosed;

use crate::{Bound, Comparison, Interval};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum End {
    Below,
    At(BigRational),
    Above,
}

/// Holds one number, or all that a term can be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Real {
    pub low: End,
    pub high: End,
}

impl From<&Bound> for End {
    fn from(bound: &Bound) -> End {
        bound.to_big().map_or(End::infinity(bound.sign()), |value| End::At(value.into()))
    }
}

impl End {
    pub fn integer(value: i64) -> End {
        End::At(BigInt::from(value).into())
    }

    fn infinity(sign: i64) -> End {
        [End::Below, End::integer(0), End::Above][(sign + 1) as usize].clone()
    }

    pub fn sign(&self) -> i64 {
        match self {
            End::At(value) if value.is_zero() => 0,
            End::At(value) if value.is_positive() => 1,
            End::Above => 1,
            _ => -1,
        }
    }

    fn map(&self, function: impl FnOnce(&BigRational) -> BigRational) -> End {
        if let End::At(value) = self { End::At(function(value)) } else { self.clone() }
    }

    fn negated(&self) -> End {
        if let End::At(value) = self { End::At(-value) } else { End::infinity(-self.sign()) }
    }

    /// `otherwise` answers for opposite infinities.
    fn plus(&self, other: &End, otherwise: End) -> End {
        match (self, other) {
            (End::At(a), _) => other.map(|b| a + b),
            (End::Below, End::Above) | (End::Above, End::Below) => otherwise,
            _ => self.clone(),
        }
    }

    fn times(&self, other: &End) -> End {
        if let (End::At(a), End::At(b)) = (self, other) {
            End::At(a * b)
        } else {
            End::infinity(self.sign() * other.sign())
        }
    }

    pub fn floor(&self) -> Bound {
        match self {
            End::Below => Bound::Below,
            End::At(value) => value.floor().to_integer().into(),
            End::Above => Bound::Above,
        }
    }

    pub fn ceil(&self) -> Bound {
        self.negated().floor().opposite()
    }
}

impl From<&Interval<Bound>> for Real {
    fn from(interval: &Interval<Bound>) -> Real {
        Real { low: (&interval.low).into(), high: (&interval.high).into() }
    }
}

impl From<&Bound> for Real {
    fn from(bound: &Bound) -> Real {
        Real::point(bound.into())
    }
}

impl Real {
    pub const ANY: Real = Real { low: End::Below, high: End::Above };

    pub fn point(value: End) -> Real {
        Real { low: value.clone(), high: value }
    }

    pub fn integer(value: i64) -> Real {
        Real::point(End::integer(value))
    }

    pub fn exact(&self) -> Option<&BigRational> {
        if let End::At(value) = &self.low { (self.low == self.high).then_some(value) } else { None }
    }

    pub fn exact_integer(&self) -> Option<Bound> {
        self.exact().filter(|value| value.is_integer()).map(|value| value.to_integer().into())
    }

    pub fn contains(&self, value: i64) -> bool {
        (&self.low..=&self.high).contains(&&End::integer(value))
    }

    pub fn hull(&self, other: &Real) -> Real {
        Real { low: (&self.low).min(&other.low).clone(), high: (&self.high).max(&other.high).clone() }
    }

    pub fn negated(&self) -> Real {
        Real { low: self.high.negated(), high: self.low.negated() }
    }

    pub fn plus(&self, other: &Real) -> Real {
        Real { low: self.low.plus(&other.low, End::Below), high: self.high.plus(&other.high, End::Above) }
    }

    pub fn times(&self, other: &Real) -> Real {
        let by = |end: &End| Real::point(end.times(&other.low)).hull(&Real::point(end.times(&other.high)));
        by(&self.low).hull(&by(&self.high))
    }

    /// Of the values other than 0.
    pub fn reciprocal(&self) -> Real {
        if self.low.sign() < 0 && self.high.sign() > 0 {
            return Real::ANY;
        }
        let invert = |end: &End, at_zero: End| match end {
            End::At(value) if value.is_zero() => at_zero,
            End::At(value) => End::At(value.recip()),
            _ => End::integer(0),
        };
        Real { low: invert(&self.high, End::Below), high: invert(&self.low, End::Above) }
    }

    pub fn least(&self, other: &Real) -> Real {
        Real { low: (&self.low).min(&other.low).clone(), high: (&self.high).min(&other.high).clone() }
    }

    pub fn greatest(&self, other: &Real) -> Real {
        self.negated().least(&other.negated()).negated()
    }

    pub fn abs(&self) -> Real {
        self.greatest(&self.negated()).greatest(&Real::integer(0))
    }

    /// Whether the comparison can be false, and whether it can be true.
    pub fn outcomes(&self, comparison: Comparison, other: &Real) -> [bool; 2] {
        let (less, greater) = (self.low < other.high, self.high > other.low);
        let equal = self.low <= other.high && self.high >= other.low;
        match comparison {
            Comparison::Equal => [less || greater, equal],
            Comparison::Unequal => [equal, less || greater],
            Comparison::Less => [equal || greater, less],
            Comparison::AtMost => [greater, less || equal],
            Comparison::Greater => [less || equal, greater],
            Comparison::AtLeast => [less, equal || greater],
        }
    }
}
