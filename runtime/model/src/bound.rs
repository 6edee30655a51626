//! Integers of any size, and the two infinities.

use crate::{INFINITY, MAX_VALUE, MIN_VALUE};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// `Big` holds only what does not fit `Small`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Bound {
    Below,
    Small(i64),
    Big(Arc<BigInt>),
    Above,
}

use Bound::{Above, Below, Big, Small};

/// The size of the largest power that is computed exactly.
const MOST_BITS: u64 = 1 << 28;
/// The size beyond which a power that is only a bound is rounded outward.
const BOUND_BITS: u64 = 4096;

impl From<i64> for Bound {
    fn from(value: i64) -> Bound {
        Small(value)
    }
}

impl From<bool> for Bound {
    fn from(value: bool) -> Bound {
        Small(value.into())
    }
}

impl From<BigInt> for Bound {
    fn from(value: BigInt) -> Bound {
        value.to_i64().map_or_else(|| Big(Arc::new(value)), Small)
    }
}

impl Ord for Bound {
    #[inline]
    fn cmp(&self, other: &Bound) -> Ordering {
        match (self, other) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            _ => self.rank().cmp(&other.rank()),
        }
    }
}

impl PartialOrd for Bound {
    #[inline]
    fn partial_cmp(&self, other: &Bound) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Below => out.write_str("-inf"),
            Small(value) => value.fmt(out),
            Big(value) => value.fmt(out),
            Above => out.write_str("inf"),
        }
    }
}

/// [`Bound::floor_root`] in machine words: a float's estimate, corrected.
#[inline(always)]
pub fn small_floor_root(value: i64, degree: i64) -> i64 {
    // The least root of at least `-value` is one more than the greatest one of less.
    let (sign, size) = (value >> 63, (value ^ value >> 63) as u64);
    let root = match degree {
        ..=1 => size,
        2 => {
            let estimate = (size as i64 as f64).sqrt() as i64 as u64;
            estimate - u64::from(estimate * estimate > size) + u64::from((estimate + 1) * (estimate + 1) <= size)
        }
        _ => {
            let fits = |root: &u64| root.checked_pow(degree.min(64) as u32).is_some_and(|power| power <= size);
            let estimate = (size as f64).powf(1.0 / degree as f64) as u64;
            (0..=estimate + 1).rev().find(fits).unwrap_or(0)
        }
    };
    root as i64 ^ sign
}

impl Bound {
    pub const ZERO: Bound = Small(0);
    pub const ONE: Bound = Small(1);

    /// A domain's bound, in which `INFINITY` is an open end.
    #[inline]
    pub fn from_domain(bound: i64) -> Bound {
        match bound {
            INFINITY => Above,
            _ if bound == -INFINITY => Below,
            _ => Small(bound),
        }
    }

    /// Whatever lies beyond a domain's values becomes an open end.
    #[inline]
    pub fn to_domain(&self) -> i64 {
        match *self {
            Small(value) if (MIN_VALUE..=MAX_VALUE).contains(&value) => value,
            _ => self.sign() * INFINITY,
        }
    }

    fn rank(&self) -> i64 {
        match self {
            Small(_) => 0,
            Big(_) => self.sign(),
            Below | Above => 2 * self.sign(),
        }
    }

    #[inline]
    pub fn sign(&self) -> i64 {
        match self {
            Small(value) => value.signum(),
            Big(value) if value.is_negative() => -1,
            Below => -1,
            Big(_) | Above => 1,
        }
    }

    #[inline]
    pub fn is_finite(&self) -> bool {
        !matches!(self, Below | Above)
    }

    #[inline]
    pub fn as_small(&self) -> Option<i64> {
        if let Small(value) = self { Some(*value) } else { None }
    }

    pub fn to_big(&self) -> Option<BigInt> {
        match self {
            Small(value) => Some((*value).into()),
            Big(value) => Some(BigInt::clone(value)),
            Below | Above => None,
        }
    }

    fn infinity(sign: i64) -> Bound {
        [Below, Bound::ZERO, Above][(sign + 1) as usize].clone()
    }

    /// Tries `small`, then `big`; `infinite` answers if an operand is.
    #[inline(always)]
    fn combine(
        &self,
        other: &Bound,
        small: impl FnOnce(i64, i64) -> Option<i64>,
        big: fn(&BigInt, &BigInt) -> BigInt,
        infinite: fn(&Bound, &Bound) -> Bound,
    ) -> Bound {
        if let (Small(a), Small(b)) = (self, other)
            && let Some(result) = small(*a, *b)
        {
            return Small(result);
        }
        self.combine_slowly(other, big, infinite)
    }

    fn combine_slowly(
        &self,
        other: &Bound,
        big: fn(&BigInt, &BigInt) -> BigInt,
        infinite: fn(&Bound, &Bound) -> Bound,
    ) -> Bound {
        match (self, other) {
            (Big(a), Big(b)) => big(a, b).into(),
            (Big(a), Small(b)) => big(a, &(*b).into()).into(),
            (Small(a), Big(b)) => big(&(*a).into(), b).into(),
            (Small(a), Small(b)) => big(&(*a).into(), &(*b).into()).into(),
            _ => infinite(self, other),
        }
    }

    /// The rules never add opposite infinities.
    #[inline]
    pub fn sum(&self, other: &Bound) -> Bound {
        self.combine(other, i64::checked_add, |a, b| a + b, |a, b| if a.is_finite() { b.clone() } else { a.clone() })
    }

    #[inline]
    pub fn difference(&self, other: &Bound) -> Bound {
        self.combine(
            other,
            i64::checked_sub,
            |a, b| a - b,
            |a, b| if a.is_finite() { Bound::infinity(-b.sign()) } else { a.clone() },
        )
    }

    #[inline]
    pub fn product(&self, other: &Bound) -> Bound {
        self.combine(other, i64::checked_mul, |a, b| a * b, |a, b| Bound::infinity(a.sign() * b.sign()))
    }

    pub fn opposite(&self) -> Bound {
        Bound::ZERO.difference(self)
    }

    pub fn magnitude(&self) -> Bound {
        if self.sign() < 0 { self.opposite() } else { self.clone() }
    }

    /// The divisor must be positive; an infinite one gives the limit.
    #[inline]
    pub fn floor_quotient(&self, divisor: &Bound) -> Bound {
        self.combine(divisor, i64::checked_div_euclid, BigInt::div_floor, |a, _| {
            if a.is_finite() { Small(a.sign().min(0)) } else { a.clone() }
        })
    }

    /// The divisor must be positive. With an infinite operand the result is 0.
    pub fn modulus(&self, divisor: &Bound) -> Bound {
        self.combine(divisor, i64::checked_rem_euclid, BigInt::mod_floor, |_, _| Bound::ZERO)
    }

    pub fn gcd(&self, other: &Bound) -> Bound {
        let small = |a: i64, b: i64| i64::try_from(a.unsigned_abs().gcd(&b.unsigned_abs())).ok();
        self.combine(other, small, BigInt::gcd, |_, _| Bound::ONE)
    }

    fn bits(&self) -> u64 {
        match self {
            Small(value) => (64 - value.unsigned_abs().leading_zeros()).into(),
            Big(value) => value.bits(),
            Below | Above => u64::MAX,
        }
    }

    fn is_odd(&self) -> bool {
        self.modulus(&Small(2)) == Bound::ONE
    }

    /// For an exponent of at least 0. A result of more than `most_bits` is infinite.
    fn limited_power(&self, exponent: &Bound, most_bits: u64) -> Bound {
        let sign = if exponent.is_odd() { self.sign() } else { self.sign().abs() };
        if *exponent == Bound::ZERO {
            return Bound::ONE;
        }
        if self.bits() <= 1 {
            return Small(sign);
        }
        let count = exponent.as_small().and_then(|count| u32::try_from(count).ok());
        match count.filter(|&count| count == 1 || (self.bits() - 1).saturating_mul(count.into()) <= most_bits) {
            Some(count) => match self.as_small().and_then(|base| base.checked_pow(count)) {
                Some(result) => Small(result),
                None => self.to_big().map_or(Bound::infinity(sign), |base| base.pow(count).into()),
            },
            None => Bound::infinity(sign),
        }
    }

    /// Exact, or infinite if it would not fit in memory.
    pub fn power(&self, exponent: &Bound) -> Bound {
        self.limited_power(exponent, MOST_BITS)
    }

    /// At least the power, of a base that is not negative.
    pub fn power_above(&self, exponent: &Bound) -> Bound {
        self.limited_power(exponent, BOUND_BITS)
    }

    /// At most the power, of a finite base that is not negative.
    pub fn power_below(&self, exponent: &Bound) -> Bound {
        let most = Small((BOUND_BITS / self.bits().max(1)).max(1) as i64);
        self.limited_power(exponent.min(&most), BOUND_BITS)
    }

    /// Rounds down. The degree is at least 1, and the root of a negative number is minus that of its magnitude.
    pub fn floor_root(&self, degree: &Bound) -> Bound {
        if let (Some(value), Some(degree)) = (self.as_small(), degree.as_small()) {
            return Small(small_floor_root(value, degree));
        }
        let Some(value) = self.to_big() else { return self.clone() };
        let degree = degree.as_small().and_then(|degree| u32::try_from(degree).ok()).unwrap_or(u32::MAX);
        let root = Bound::from(if u64::from(degree) > value.bits() {
            value.signum().abs()
        } else {
            value.abs().nth_root(degree)
        });
        if self.sign() >= 0 {
            return root;
        }
        let is_exact = root.power(&Small(degree.into())) == self.opposite();
        Small(i64::from(is_exact) - 1).difference(&root)
    }

    /// The greatest exponent that keeps a base of at least 2 within this number, which is at least 1.
    pub fn floor_log(&self, base: &Bound) -> Bound {
        if !self.is_finite() || base > self {
            return if self.is_finite() { Bound::ZERO } else { Above };
        }
        let (mut fits, mut exceeds) = (1, self.bits() / (base.bits() - 1) + 1);
        while fits + 1 < exceeds {
            let middle = (fits + exceeds) / 2;
            if base.power(&Small(middle as i64)) <= *self { fits = middle } else { exceeds = middle }
        }
        Small(fits as i64)
    }
}
