//! The fixpoint of an equation in which two variables are left, and which is linear in them.
//!
//! Under `97*X #= 89*Y + 1`, each bound is rounded to suit the other's, again and again, until the two meet at a
//! solution. Euclid's algorithm leaps there at once.

use crate::core::domain::Var;
use crate::core::engine::{Engine, Step, Stop};
use crate::core::term::Term;
use crate::solver::Shortcut;
use nicolog_model::Multilinear;

/// With a smaller coefficient than this on either side, rounding gets there as soon.
pub(super) const LEAST_COEFFICIENT: i64 = 3;
/// A term of this magnitude or more is left to rounding, so that sums of a few cannot overflow.
const TOO_LARGE: u64 = 1 << 60;

/// A [`Multilinear`] as generated code can hold it. An operand that occurred twice would make a leap prune more than
/// rounding does.
pub struct Equation<'a> {
    pub terms: &'a [(i64, u32)],
    pub constant: i64,
}

/// A bit for each operand of the terms that may come to have a variable with a large coefficient, if there are two such.
pub fn leaping_operands(equation: &Multilinear, is_integer: impl Fn(usize) -> bool) -> Option<u32> {
    let may_be_large = |&&(coefficient, factors): &&(i64, u32)| {
        (0..32).any(|operand| factors >> operand & 1 == 1 && !is_integer(operand))
            && (factors.count_ones() > 1 || coefficient.unsigned_abs() >= LEAST_COEFFICIENT as u64)
    };
    let large = equation.terms.iter().filter(may_be_large);
    large.clone().nth(1).map(|_| large.map(|term| term.1).sum())
}

#[inline(always)]
pub fn are_two_open<const N: usize>(variables: [Var; N]) -> bool {
    let (mut open, mut index) = (0, 0);
    while index < N {
        open += usize::from(!variables[index].is_fixed());
        index += 1;
    }
    open == 2
}

impl Equation<'_> {
    /// The operands are those of an entry: variables, of which two are open, and integers.
    pub fn leap(&self, engine: &mut Engine, operands: &[Term]) -> Step {
        match self.residue(operands) {
            Some((terms, rise)) => leap(engine, terms, rise),
            None => Ok(()),
        }
    }

    /// The two open terms, and how far their least sum is below what they must add up to.
    #[inline(always)]
    fn residue(&self, operands: &[Term]) -> Option<([(i64, Var); 2], i64)> {
        let (mut first, mut second, mut rise) = (None, None, self.constant.checked_neg()?);
        for &(mut coefficient, mut factors) in self.terms {
            let mut open = None;
            while factors != 0 {
                let operand = operands[factors.trailing_zeros() as usize];
                factors &= factors - 1;
                match operand.as_small().or_else(|| Var::from_entry(operand).value()) {
                    Some(value) => coefficient = coefficient.checked_mul(value)?,
                    None => open = Some(Var::from_entry(operand)),
                }
            }
            let least = match open {
                Some(variable) => {
                    (first, second) = (Some((coefficient, variable)), first);
                    let ends = [coefficient.checked_mul(variable.low())?, coefficient.checked_mul(variable.high())?];
                    ends.iter().all(|end| end.unsigned_abs() < TOO_LARGE).then(|| ends[0].min(ends[1]))?
                }
                None => coefficient,
            };
            rise = rise.checked_sub(least)?;
        }
        Some(([first?, second?], rise))
    }
}

/// Narrows two terms to the first and last solutions that take their sum `rise` above its least.
#[inline]
pub(super) fn leap(engine: &mut Engine, terms: [(i64, Var); 2], rise: i64) -> Step {
    let sizes = terms.map(|(coefficient, _)| coefficient.abs());
    let widths = terms.map(|(_, variable)| variable.high() - variable.low());
    let is_there = sizes[0] * widths[0] == rise && sizes[1] * widths[1] == rise;
    if is_there || sizes[0].min(sizes[1]) < LEAST_COEFFICIENT || !engine.may_take(Shortcut::Leaps) {
        return Ok(());
    }
    let steps = solve(sizes, widths, rise).ok_or(Stop)?;
    // Both are worked out before either is narrowed, for they may be one variable.
    let [first, second] = [0, 1].map(|side| match (terms[side], steps[side]) {
        ((1.., variable), (fewest, most)) => (variable.low() + fewest, variable.low() + most),
        ((_, variable), (fewest, most)) => (variable.high() - most, variable.high() - fewest),
    });
    terms[0].1.within(engine, first.0, first.1)?;
    terms[1].1.within(engine, second.0, second.1)
}

/// The least and greatest of `u` and of `v` with `a * u + b * v == total`, each from 0 to its width.
#[inline(always)]
fn solve([a, b]: [i64; 2], [u_width, v_width]: [i64; 2], total: i64) -> Option<[(i64, i64); 2]> {
    if total < 0 || total > a * u_width + b * v_width {
        return None;
    }
    let (divisor, inverse) = divisor_and_inverse(a, b);
    let (a, b, total) = match divisor {
        1 => (a, b, total),
        _ if total % divisor != 0 => return None,
        _ => (a / divisor, b / divisor, total / divisor),
    };
    // From one solution to the next, `u` rises by `b` and `v` falls by `a`.
    let u = match total.checked_mul(inverse) {
        Some(product) => product.rem_euclid(b),
        None => (i128::from(total) * i128::from(inverse)).rem_euclid(b.into()) as i64,
    };
    if u > u_width || a * u > total {
        return None;
    }
    let v = (total - a * u) / b;
    let first = if v > v_width { (v - v_width - 1) / a + 1 } else { 0 };
    let last = ((u_width - u) / b).min(v / a);
    (first <= last).then(|| [(u + first * b, u + last * b), (v - last * a, v - first * a)])
}

/// The greatest common divisor of two positive numbers, and a factor that makes `a` that, modulo `b`.
#[inline(always)]
fn divisor_and_inverse(a: i64, b: i64) -> (i64, i64) {
    let (mut old, mut new) = ((a as u64, 1), (b as u64, 0));
    while new.0 != 0 {
        (old, new) = (new, (old.0 % new.0, old.1 - (old.0 / new.0) as i64 * new.1));
    }
    (old.0 as i64, old.1)
}

#[cfg(test)]
mod tests {
    use super::solve;

    #[test]
    fn the_ends_are_those_that_enumeration_finds() {
        for (a, b) in (1..13).flat_map(|a| (1..13).map(move |b| (a, b))) {
            for widths @ [u_width, v_width] in [[1, 1], [3, 17], [17, 3], [25, 25]] {
                for total in -2..a * u_width + b * v_width + 3 {
                    let pairs = (0..=u_width).flat_map(|u| (0..=v_width).map(move |v| (u, v)));
                    let all: Vec<_> = pairs.filter(|(u, v)| a * u + b * v == total).collect();
                    let ends = all.first().zip(all.last()).map(|(first, last)| [(first.0, last.0), (last.1, first.1)]);
                    assert_eq!(solve([a, b], widths, total), ends, "{a}, {b}, {widths:?}, {total}");
                }
            }
        }
    }

    #[test]
    fn large_coefficients_do_not_overflow() {
        let (a, b) = (1_000_000_000_039, 999_999_999_989);
        assert_eq!(solve([a, b], [1 << 20; 2], a * 77_777 + b * 555_555), Some([(77_777, 77_777), (555_555, 555_555)]));
    }
}
