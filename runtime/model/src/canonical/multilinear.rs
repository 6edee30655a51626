//! Equations between sums of products in which no operand occurs twice. They are linear in any two that no product joins.

use super::{Model, Node, NodeId, Relation};
use crate::Bound;

/// The constant and the terms add up to 0.
#[derive(Clone, Debug, Default)]
pub struct Multilinear {
    /// A coefficient, and a bit for each operand that it multiplies.
    pub terms: Vec<(i64, u32)>,
    pub constant: i64,
}

impl Model {
    pub fn multilinear(&self) -> Option<Multilinear> {
        let Node::Compare(Relation::Equal, sum) = self.nodes[self.root()] else { return None };
        let Node::Sum(terms, constant) = &self.nodes[sum] else { return None };
        let term = |(coefficient, node): &(Bound, NodeId)| Some((coefficient.as_small()?, self.factors(*node)?));
        let terms: Vec<(i64, u32)> = terms.iter().map(term).collect::<Option<_>>()?;
        terms.iter().try_fold(0, |all, term| apart(all, term.1))?;
        Some(Multilinear { terms, constant: constant.as_small()? })
    }

    /// A bit for each operand of a product of distinct operands.
    fn factors(&self, node: NodeId) -> Option<u32> {
        match self.nodes[node] {
            Node::Operand(operand) => 1u32.checked_shl(operand.try_into().ok()?),
            Node::Product([left, right]) => apart(self.factors(left)?, self.factors(right)?),
            _ => None,
        }
    }
}

fn apart(left: u32, right: u32) -> Option<u32> {
    (left & right == 0).then_some(left | right)
}
