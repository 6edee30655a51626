//! Formulas as sums of multiples of their parts, so that one comparison can be seen to imply another.

use super::formula::{Formula, Kind};
use nicolog_model::{Bound, Operation};

/// Sums are taken apart no deeper than this, for shared parts are visited once for each path to them.
const MOST_VISITS: usize = 256;

#[derive(Clone, Default)]
pub struct Linear {
    terms: Vec<(i128, Formula)>,
    constant: i128,
}

fn small(value: &Bound) -> Option<i128> {
    value.as_small().map(i128::from)
}

/// A factor of this size can be multiplied by any word.
fn is_modest(factor: i128) -> bool {
    factor.unsigned_abs() < 1 << 40
}

impl Linear {
    pub fn of(formula: &Formula) -> Linear {
        let mut form = Linear::default();
        form.add(1, formula, &mut { MOST_VISITS });
        form
    }

    pub fn difference(left: &Formula, right: &Formula) -> Linear {
        Linear::of(left).minus(&Linear::of(right))
    }

    fn add(&mut self, factor: i128, formula: &Formula, visits: &mut usize) {
        let multiple = |constant: &Formula| Some(factor * small(constant.value()?)?).filter(|&it| is_modest(it));
        *visits = visits.saturating_sub(1);
        match (&formula.kind, &formula.arguments[..]) {
            (Kind::Constant(value), _) if small(value).is_some() => self.constant += factor * small(value).unwrap_or(0),
            (Kind::Binary(operation @ (Operation::Add | Operation::Subtract)), [left, right]) if *visits > 0 => {
                self.add(factor, left, visits);
                self.add(if *operation == Operation::Add { factor } else { -factor }, right, visits);
            }
            (Kind::Binary(Operation::Multiply), [left, right]) if *visits > 0 => {
                match (multiple(left), multiple(right)) {
                    (Some(factor), _) => self.add(factor, right, visits),
                    (_, Some(factor)) => self.add(factor, left, visits),
                    _ => self.add_part(factor, formula),
                }
            }
            _ => self.add_part(factor, formula),
        }
    }

    fn add_part(&mut self, factor: i128, part: &Formula) {
        match self.terms.iter_mut().find(|term| term.1 == *part) {
            Some(term) => term.0 += factor,
            None => self.terms.push((factor, part.clone())),
        }
        self.terms.retain(|term| term.0 != 0);
    }

    pub fn minus(mut self, other: &Linear) -> Linear {
        other.terms.iter().for_each(|(factor, part)| self.add_part(-factor, part));
        self.offset(-other.constant)
    }

    pub fn offset(self, amount: i128) -> Linear {
        Linear { constant: self.constant + amount, ..self }
    }

    /// Whether that follows from the ranges of the parts, and from no lower bound passing its upper bound.
    pub fn is_never_negative(&self) -> bool {
        let mut rest = self.clone();
        for (factor, high) in self.terms.iter().filter(|term| term.0 > 0) {
            let Kind::High(operand) = high.kind else { continue };
            if let Some((opposite, low)) = self.terms.iter().find(|it| it.1.kind == Kind::Low(operand) && it.0 < 0) {
                let widths = (*factor).min(-opposite);
                rest.add_part(-widths, high);
                rest.add_part(widths, low);
            }
        }
        let least = |(factor, part): &(i128, Formula)| {
            factor.checked_mul(small(if *factor > 0 { &part.range.low } else { &part.range.high })?)
        };
        rest.terms
            .iter()
            .try_fold(rest.constant, |total, term| total.checked_add(least(term)?))
            .is_some_and(|it| it >= 0)
    }
}
