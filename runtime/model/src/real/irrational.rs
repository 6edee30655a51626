//! Powers, roots and logarithms. Each returns `None` if it is undefined for all that its operands can be.

use super::{End, Real};
use crate::Bound;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

/// The binary places to which a root is enclosed.
const ROOT_PLACES: usize = 128;
/// Beyond these, a root or a power is enclosed only crudely.
const HIGHEST_DEGREE: i64 = 1 << 10;
const MOST_POWER_BITS: u64 = 1 << 22;
/// Far more than the relative error of a few floating-point operations.
const LOG_ERROR: f64 = 1e-12;
/// A logarithm is tested for being a fraction with a denominator up to this.
const HIGHEST_DENOMINATOR: i32 = 64;

fn size(value: &BigRational) -> u64 {
    value.numer().bits().max(value.denom().bits())
}

fn checked_power(base: &BigRational, exponent: i64) -> Option<BigRational> {
    let fits = size(base).saturating_mul(exponent.unsigned_abs()) <= MOST_POWER_BITS;
    fits.then(|| base.pow(exponent as i32))
}

fn root_of(value: &BigRational, degree: u32) -> Real {
    if value.is_negative() {
        return root_of(&-value, degree).negated();
    }
    // Scaled so that a rational root is an integer.
    let scale: BigInt = value.denom() << ROOT_PLACES;
    let scaled = value.numer() * scale.pow(degree) / value.denom();
    let below = scaled.nth_root(degree);
    let above = if below.pow(degree) == scaled { below.clone() } else { &below + 1 };
    Real { low: End::At(BigRational::new(below, scale.clone())), high: End::At(BigRational::new(above, scale)) }
}

/// The natural logarithm of a positive number, to a small relative error.
fn approximate_log(value: &BigRational) -> f64 {
    let excess = (value - BigRational::one()).to_f64().unwrap_or(f64::INFINITY);
    if excess.abs() < 0.5 {
        return excess.ln_1p();
    }
    let shift = value.numer().bits() as i64 - value.denom().bits() as i64;
    let scaled = value / BigRational::from(BigInt::from(2)).pow(shift as i32);
    scaled.to_f64().unwrap_or(1.0).ln() + shift as f64 * std::f64::consts::LN_2
}

fn natural_log(end: &End) -> Real {
    match end {
        End::At(value) if value.is_one() => Real::integer(0),
        End::At(value) if value.is_positive() => {
            let (log, exact) = (approximate_log(value), |end: f64| BigRational::from_float(end).map(End::At));
            let error = log.abs() * LOG_ERROR + f64::MIN_POSITIVE;
            Real { low: exact(log - error).unwrap_or(End::Below), high: exact(log + error).unwrap_or(End::Above) }
        }
        End::Above => Real::point(End::Above),
        _ => Real::point(End::Below),
    }
}

/// Settles a logarithm that is a simple fraction, or so near one that floating point cannot tell the side.
fn refine_log(base: &BigRational, value: &BigRational, enclosure: &Real) -> Option<Real> {
    let End::At(high) = &enclosure.high else { return None };
    (1..=HIGHEST_DENOMINATOR).find_map(|denominator| {
        let numerator = (high * BigInt::from(denominator)).floor().to_integer();
        let near = Real::point(End::At(BigRational::new(numerator.clone(), denominator.into())));
        if near.low < enclosure.low {
            return None;
        }
        // The logarithm is `near` plus that of this ratio over the denominator.
        let ratio = checked_power(value, denominator.into())? / checked_power(base, numerator.to_i64()?)?;
        let divisor = natural_log(&End::At(base.clone())).times(&Real::integer(denominator.into()));
        Some(near.plus(&natural_log(&End::At(ratio)).times(&divisor.reciprocal())))
    })
}

impl Real {
    fn is_zero(&self) -> bool {
        self.low.sign() == 0 && self.high.sign() == 0
    }

    pub fn checked_reciprocal(&self) -> Option<Real> {
        (!self.is_zero()).then(|| self.reciprocal())
    }

    pub fn power(&self, exponent: &Bound) -> Option<Real> {
        let Some(degree) = exponent.magnitude().as_small() else { return Some(Real::ANY) };
        if exponent.sign() < 0 {
            return self.power(&degree.into())?.checked_reciprocal();
        }
        let base = if degree % 2 == 0 { self.abs() } else { self.clone() };
        let raise = |end: &End, too_large: End| match end {
            _ if degree == 0 => End::integer(1),
            End::At(value) => checked_power(value, degree).map_or(too_large, End::At),
            _ => end.clone(),
        };
        Some(Real { low: raise(&base.low, End::Below), high: raise(&base.high, End::Above) })
    }

    pub fn root(&self, degree: &Bound) -> Option<Real> {
        let is_even = degree.modulus(&Bound::Small(2)) == Bound::ZERO;
        if degree.sign() == 0 || (is_even && self.high.sign() < 0) {
            return None;
        }
        if degree.sign() < 0 {
            return self.root(&degree.opposite())?.checked_reciprocal();
        }
        let radicand = if is_even { self.greatest(&Real::integer(0)) } else { self.clone() };
        let extract = |end: &End| match (end, degree.as_small()) {
            (End::At(value), Some(degree @ ..=HIGHEST_DEGREE)) => root_of(value, degree as u32),
            // A root lies between its radicand and 1, or -1.
            (End::At(_), _) => Real::point(end.clone()).hull(&Real::integer(end.sign())),
            _ => Real::point(end.clone()),
        };
        Some(Real { low: extract(&radicand.low).low, high: extract(&radicand.high).high })
    }

    pub fn log(&self, base: &Real) -> Option<Real> {
        if self.high.sign() <= 0 || base.high.sign() <= 0 {
            return None;
        }
        let [own, of_base] =
            [self, base].map(|real| Real { low: natural_log(&real.low).low, high: natural_log(&real.high).high });
        let enclosure = own.times(&of_base.checked_reciprocal()?);
        let refined = base.exact().zip(self.exact()).and_then(|(base, value)| refine_log(base, value, &enclosure));
        Some(refined.unwrap_or(enclosure))
    }
}
