//! The exact meaning of a projection constraint's set, for any domains.

use super::{Expression, Operator, Set};
use crate::real::Real;
use crate::{Bound, Interval, Number};

/// Ranges, ascending, with gaps between them.
pub type IntegerSet = Vec<Interval<Bound>>;

/// The operands' current domains.
pub trait Domains {
    fn range(&self, operand: usize) -> Interval<Bound>;
    fn members(&self, operand: usize) -> IntegerSet;
}

/// Why a set has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hitch {
    /// An expression means `fail`.
    Fails,
    /// Infinities cancel, so nothing is known yet.
    Indeterminate,
    /// Rounding cannot tell an irrational number from an integer or from another.
    Undecided,
}

fn normalized(mut ranges: IntegerSet) -> IntegerSet {
    ranges.retain(|range| range.low <= range.high && range.low != Bound::Above && range.high != Bound::Below);
    ranges.sort_by(|a, b| a.low.cmp(&b.low));
    ranges.dedup_by(|next, kept| {
        let touches = next.low <= kept.high.offset(1);
        if touches {
            kept.high = kept.high.greatest(&next.high);
        }
        touches
    });
    ranges
}

fn complement(ranges: &IntegerSet) -> IntegerSet {
    let lows = std::iter::once(Bound::Below).chain(ranges.iter().map(|range| range.high.offset(1)));
    let highs = ranges.iter().map(|range| range.low.offset(-1)).chain([Bound::Above]);
    normalized(lows.zip(highs).map(|(low, high)| Interval::new(low, high)).collect())
}

fn holds(set: &IntegerSet, value: &Bound) -> bool {
    set.iter().any(|range| range.contains(value).surely())
}

fn floor(value: &Real) -> Result<Bound, Hitch> {
    match (value.low.floor(), value.high.floor()) {
        (low, high) if low == high => Ok(low),
        (low, high) => Err(if low.is_finite() && high.is_finite() { Hitch::Undecided } else { Hitch::Indeterminate }),
    }
}

fn ceil(value: &Real) -> Result<Bound, Hitch> {
    Ok(floor(&value.negated())?.opposite())
}

fn integer(value: &Real) -> Result<Bound, Hitch> {
    match floor(value)? {
        rounded if !rounded.is_finite() => Err(Hitch::Indeterminate),
        _ => value.exact_integer().ok_or(Hitch::Fails),
    }
}

fn decide(left: &Real, comparison: crate::Comparison, right: &Real) -> Result<bool, Hitch> {
    match left.outcomes(comparison, right) {
        [true, true] => {
            Err(if *left == Real::ANY || *right == Real::ANY { Hitch::Indeterminate } else { Hitch::Undecided })
        }
        [_, holds] => Ok(holds),
    }
}

/// Which of the branches for 0, 1 and either `test` takes.
fn branch(test: &Set, domains: &dyn Domains) -> Result<Option<usize>, Hitch> {
    let test = test.evaluate(domains)?;
    Ok((usize::from(holds(&test, &Bound::ZERO)) + 2 * usize::from(holds(&test, &Bound::ONE))).checked_sub(1))
}

impl Set {
    pub fn evaluate(&self, domains: &dyn Domains) -> Result<IntegerSet, Hitch> {
        Ok(match self {
            Set::Range(ends) => {
                normalized(vec![Interval::new(ceil(&ends[0].evaluate(domains)?)?, floor(&ends[1].evaluate(domains)?)?)])
            }
            Set::Bounds(operand) => vec![domains.range(*operand)],
            Set::Domain(operand, shift) => {
                let shift = Interval::point(integer(&shift.evaluate(domains)?)?);
                domains.members(*operand).iter().map(|range| range.plus(&shift)).collect()
            }
            Set::Union(parts) => {
                normalized(parts.iter().map(|part| part.evaluate(domains)).collect::<Result<Vec<_>, _>>()?.concat())
            }
            Set::Complement(inner) => complement(&inner.evaluate(domains)?),
            Set::If(test, choices) => choices[usize::from(!test.is_true(domains)?)].evaluate(domains)?,
            Set::Branch(parts) => match branch(&parts[0], domains)? {
                Some(taken) => parts[1 + taken].evaluate(domains)?,
                None => Vec::new(),
            },
        })
    }
}

impl Expression {
    fn is_true(&self, domains: &dyn Domains) -> Result<bool, Hitch> {
        decide(&self.evaluate(domains)?, crate::Comparison::Unequal, &Real::integer(0))
    }

    fn evaluate(&self, domains: &dyn Domains) -> Result<Real, Hitch> {
        let truth = |holds: bool| Real::integer(holds.into());
        Ok(match self {
            Expression::Operand(operand) => (&domains.range(*operand).low).into(),
            Expression::Constant(value) => value.into(),
            Expression::Fail => return Err(Hitch::Fails),
            Expression::Low(set) => (&set.evaluate(domains)?.first().ok_or(Hitch::Fails)?.low).into(),
            Expression::High(set) => (&set.evaluate(domains)?.last().ok_or(Hitch::Fails)?.high).into(),
            Expression::Member(value, set) => {
                let (value, set) = (value.evaluate(domains)?, set.evaluate(domains)?);
                truth(value.exact_integer().is_some_and(|value| holds(&set, &value)))
            }
            Expression::If(parts) => parts[2 - usize::from(parts[0].is_true(domains)?)].evaluate(domains)?,
            Expression::Branch(test, choices) => {
                choices[branch(test, domains)?.ok_or(Hitch::Fails)?].evaluate(domains)?
            }
            Expression::Apply(operator @ (Operator::And | Operator::Or), tests) => {
                let decisive = *operator == Operator::Or;
                for test in tests {
                    if test.is_true(domains)? == decisive {
                        return Ok(truth(decisive));
                    }
                }
                truth(!decisive)
            }
            Expression::Apply(operator, arguments) => apply(
                *operator,
                &arguments.iter().map(|argument| argument.evaluate(domains)).collect::<Result<Vec<_>, _>>()?,
            )?,
        })
    }
}

fn apply(operator: Operator, values: &[Real]) -> Result<Real, Hitch> {
    let (first, last) = (&values[0], &values[values.len() - 1]);
    let fold = |combine: fn(&Real, &Real) -> Real| values[1..].iter().fold(first.clone(), |a, b| combine(&a, b));
    Ok(match operator {
        Operator::Negate => first.negated(),
        Operator::Add => fold(Real::plus),
        Operator::Multiply => fold(Real::times),
        Operator::Min | Operator::And => fold(Real::least),
        Operator::Max | Operator::Or => fold(Real::greatest),
        Operator::Abs => first.abs(),
        Operator::Divide if values.iter().all(|value| !value.low.floor().is_finite()) => Real::ANY,
        Operator::Divide => first.times(&last.checked_reciprocal().ok_or(Hitch::Fails)?),
        Operator::Power => first.power(&integer(last)?).ok_or(Hitch::Fails)?,
        Operator::Root => first.root(&integer(last)?).ok_or(Hitch::Fails)?,
        Operator::Log => last.log(first).ok_or(Hitch::Fails)?,
        Operator::JustBelow => (&ceil(first)?.offset(-1)).into(),
        Operator::JustAbove => (&floor(first)?.offset(1)).into(),
        Operator::Compare(comparison) => Real::integer(decide(first, comparison, last)?.into()),
        Operator::Quotient(rounding) | Operator::Remainder(rounding) => {
            let (dividend, divisor) =
                (integer(first)?, Some(integer(last)?).filter(|divisor| divisor.sign() != 0).ok_or(Hitch::Fails)?);
            let quotient = rounding.quotient(&dividend, &divisor);
            (&if matches!(operator, Operator::Quotient(_)) {
                quotient
            } else {
                dividend.minus(&quotient.times(&divisor))
            })
                .into()
        }
    })
}
