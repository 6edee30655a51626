//! Constraints as trees, with their text and their plain meaning in exact arithmetic.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use std::cmp::Ordering;
use std::fmt::{self, Display};

pub const NAMES: [&str; 4] = ["A", "B", "C", "D"];
pub const COMPARISONS: [&str; 6] = ["#=", "#/=", "#<", "#=<", "#>", "#>="];
pub const CONNECTIVES: [&str; 5] = ["/\\", "\\/", "#", "=>", "<=>"];

#[derive(Clone)]
pub enum Formula {
    Variable(usize),
    Integer(BigInt),
    Apply(&'static str, Vec<Formula>),
}

impl Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Formula::Variable(index) => write!(out, "{}", NAMES[*index]),
            Formula::Integer(value) => write!(out, "{value}"),
            Formula::Apply(name, operands) => {
                let operands: Vec<String> = operands.iter().map(Formula::to_string).collect();
                write!(out, "{name}({})", operands.join(", "))
            }
        }
    }
}

fn truth(holds: bool) -> BigRational {
    BigInt::from(u8::from(holds)).into()
}

fn power(base: &BigRational, exponent: &BigRational) -> Option<BigRational> {
    let exponent = exponent.is_integer().then(|| exponent.to_i32())??;
    (exponent >= 0 || !base.is_zero()).then(|| base.pow(exponent))
}

impl Formula {
    pub fn holds(&self, values: &[i64]) -> bool {
        self.value(values) == Some(truth(true))
    }

    /// `None` if it is undefined. Roots and logarithms have no value of their own: see [`Formula::order`].
    pub fn value(&self, values: &[i64]) -> Option<BigRational> {
        let (name, operands) = match self {
            Formula::Variable(index) => return Some(BigInt::from(values[*index]).into()),
            Formula::Integer(value) => return Some(value.clone().into()),
            Formula::Apply(name, operands) => (*name, &operands[..]),
        };
        match operands {
            [test, then, otherwise] => if test.holds(values) { then } else { otherwise }.value(values),
            [left, right] if COMPARISONS.contains(&name) => {
                Some(truth(left.order(right, values).is_some_and(|order| match name {
                    "#=" => order.is_eq(),
                    "#/=" => order.is_ne(),
                    "#<" => order.is_lt(),
                    "#=<" => order.is_le(),
                    "#>" => order.is_gt(),
                    _ => order.is_ge(),
                })))
            }
            [left, right] => binary(name, left.value(values)?, right.value(values)?),
            _ => operands[0].value(values).map(|value| match name {
                "-" => -value,
                "abs" => value.abs(),
                _ => truth(value.is_zero()),
            }),
        }
    }

    /// A root or logarithm is compared by raising the other side to the power.
    fn order(&self, other: &Formula, values: &[i64]) -> Option<Ordering> {
        let other = other.value(values)?;
        let Formula::Apply(name @ ("root" | "log"), operands) = self else {
            return Some(self.value(values)?.cmp(&other));
        };
        let (first, second) = (operands[0].value(values)?, operands[1].value(values)?);
        if *name == "log" {
            return second.is_positive().then(|| Some(second.cmp(&power(&first, &other)?)))?;
        }
        match (second.to_integer().bit(0), first.is_negative(), other.is_negative()) {
            (false, true, _) => None,
            (false, _, true) => Some(Ordering::Greater),
            _ => Some(first.cmp(&power(&other, &second)?)),
        }
    }

    pub fn occurrences(&self, variable: usize) -> usize {
        match self {
            Formula::Variable(index) => usize::from(*index == variable),
            Formula::Integer(_) => 0,
            Formula::Apply(_, operands) => operands.iter().map(|operand| operand.occurrences(variable)).sum(),
        }
    }
}

fn binary(name: &str, left: BigRational, right: BigRational) -> Option<BigRational> {
    let (is_left, is_right) = (!left.is_zero(), !right.is_zero());
    let quotient = || is_right.then(|| &left / &right);
    let whole_quotient = || quotient().filter(|_| left.is_integer() && right.is_integer());
    Some(match name {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "/" => quotient()?,
        "//" => whole_quotient()?.trunc(),
        "div" => whole_quotient()?.floor(),
        "rem" => &left - &right * whole_quotient()?.trunc(),
        "mod" => &left - &right * whole_quotient()?.floor(),
        "^" => power(&left, &right)?,
        "min" => left.min(right),
        "max" => left.max(right),
        "/\\" => truth(is_left && is_right),
        "\\/" => truth(is_left || is_right),
        "#" => truth(is_left != is_right),
        "=>" => truth(!is_left || is_right),
        "<=>" => truth(is_left == is_right),
        _ => panic!("no meaning for {name}"),
    })
}
