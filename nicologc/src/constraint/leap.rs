//! Finds the equations that may come to be linear in two variables, with coefficients large enough for a
//! [leap](nicolog_runtime::__private::leap) to pay.

use super::Variant;
use nicolog_model::{Model, Node, NodeId, Relation};
use nicolog_runtime::__private::leap::LEAST_COEFFICIENT;

/// The constant and the terms add up to 0.
pub struct Equation {
    /// A coefficient, and a bit for each operand that it multiplies.
    pub terms: Vec<(i64, u32)>,
    pub constant: i64,
}

pub fn equation(variant: &Variant) -> Option<Equation> {
    let model = variant.model.as_ref()?;
    let Node::Compare(Relation::Equal, sum) = model.nodes[model.root()] else { return None };
    let Node::Sum(terms, constant) = &model.nodes[sum] else { return None };
    let term =
        |(coefficient, node): &(nicolog_model::Bound, NodeId)| Some((coefficient.as_small()?, factors(model, *node)?));
    let terms: Vec<(i64, u32)> = terms.iter().map(term).collect::<Option<_>>()?;
    // Rounding knows nothing of an operand's other occurrences, so a leap would prune more.
    terms.iter().try_fold(0, |all, term| apart(all, term.1))?;
    let may_be_large = |&&(coefficient, factors): &&(i64, u32)| {
        let has_variable =
            variant.assumed.iter().enumerate().any(|(operand, fact)| factors >> operand & 1 == 1 && !fact.is_integer);
        has_variable && (factors.count_ones() > 1 || coefficient.unsigned_abs() >= LEAST_COEFFICIENT as u64)
    };
    (terms.iter().filter(may_be_large).count() >= 2).then_some(Equation { terms, constant: constant.as_small()? })
}

/// A bit for each operand of a product of distinct operands.
fn factors(model: &Model, node: NodeId) -> Option<u32> {
    match model.nodes[node] {
        Node::Operand(operand) => 1u32.checked_shl(operand as u32),
        Node::Product([left, right]) => apart(factors(model, left)?, factors(model, right)?),
        _ => None,
    }
}

fn apart(left: u32, right: u32) -> Option<u32> {
    (left & right == 0).then_some(left | right)
}
