//! The identities that keep projection constraints short. Folding by ranges happens in `Formula::new`.

use super::formula::Formula;
use nicolog_model::{Bound, Number, Operation};

pub(super) fn simplified(operation: Operation, left: &Formula, right: &Formula) -> Option<Formula> {
    if left.value().is_some() && right.value().is_some() {
        return None;
    }
    let is_at_most = |a: &Formula, b: &Formula| a == b || a.range.high <= b.range.low;
    match operation {
        Operation::Add => sum(left, right),
        Operation::Subtract => difference(left, right),
        Operation::Multiply if left.is(1) => Some(right.clone()),
        Operation::Multiply
        | Operation::FloorDivide
        | Operation::CeilDivide
        | Operation::Power
        | Operation::FloorRoot
            if right.is(1) =>
        {
            Some(left.clone())
        }
        Operation::Min | Operation::And if is_at_most(left, right) => Some(left.clone()),
        Operation::Min | Operation::And if is_at_most(right, left) => Some(right.clone()),
        Operation::Max | Operation::Or if is_at_most(left, right) => Some(right.clone()),
        Operation::Max | Operation::Or if is_at_most(right, left) => Some(left.clone()),
        Operation::Min | Operation::Max => {
            let dual = if operation == Operation::Min { Operation::Max } else { Operation::Min };
            Some(left.negation_of()?.apply(dual, right.negation_of()?).negated())
        }
        Operation::AtMost | Operation::Equal if left == right => Some(Formula::of(1)),
        Operation::AtMost if left.is(1) && right.is_truth() => Some(right.clone()),
        Operation::AtMost if right.is(0) && left.is_truth() => Some(left.not()),
        Operation::Equal if right.is(0) => left.denial_of().cloned(),
        _ => None,
    }
}

/// A formula as something plus a constant.
fn split_constant(formula: &Formula) -> Option<(&Formula, Bound)> {
    match (formula.binary(Operation::Add), formula.binary(Operation::Subtract)) {
        (Some((rest, constant)), _) => Some((rest, constant.value()?.clone())),
        (_, Some((rest, constant))) => Some((rest, constant.value()?.opposite())),
        _ => None,
    }
}

fn sum(left: &Formula, right: &Formula) -> Option<Formula> {
    if left.value().is_some() {
        return Some(right.plus(left));
    }
    match (right.value(), left.negation_of(), right.negation_of()) {
        (Some(Bound::Small(0)), ..) => Some(left.clone()),
        (_, _, Some(subtracted)) => Some(left.minus(subtracted)),
        (_, Some(subtracted), _) => Some(right.minus(subtracted)),
        (Some(constant), ..) => match split_constant(left) {
            Some((rest, inner)) => Some(rest.plus(&Formula::constant(&inner.sum(constant)))),
            None => (constant.sign() < 0).then(|| left.minus(&Formula::constant(&constant.opposite()))),
        },
        _ => None,
    }
}

fn difference(left: &Formula, right: &Formula) -> Option<Formula> {
    if left == right && left.range.low.is_finite() && left.range.high.is_finite() {
        return Some(Formula::of(0));
    }
    if let Some(constant) = right.value() {
        let is_reducible = constant.sign() <= 0 || split_constant(left).is_some();
        return is_reducible.then(|| left.plus(&Formula::constant(&constant.opposite())));
    }
    if let Some(added) = right.negation_of() {
        return Some(left.plus(added));
    }
    let constant = left.value()?;
    if let Some((rest, inner)) = split_constant(right) {
        return Some(Formula::constant(&constant.difference(&inner)).minus(rest));
    }
    right.binary(Operation::Subtract).map(|(minuend, subtrahend)| subtrahend.minus(minuend).plus(left))
}
