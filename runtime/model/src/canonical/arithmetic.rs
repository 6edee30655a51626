//! Building integer terms.

use super::{Builder, Node, NodeId};
use crate::{Bound, Rounding};

/// Higher powers are bounded by the rule that rounds outward.
const HIGHEST_RISING_POWER: i64 = 64;

impl Builder {
    /// The terms and the constant of any node, seen as a sum.
    pub(super) fn as_sum(&self, node: NodeId) -> (Vec<(Bound, NodeId)>, Bound) {
        match &self.nodes[node] {
            Node::Constant(value) => (Vec::new(), value.clone()),
            Node::Sum(terms, constant) => (terms.clone(), constant.clone()),
            _ => (vec![(Bound::ONE, node)], Bound::ZERO),
        }
    }

    pub(super) fn sum(&mut self, parts: impl IntoIterator<Item = (Bound, NodeId)>, mut constant: Bound) -> NodeId {
        let mut terms = Vec::new();
        for (factor, part) in parts {
            let (inner, offset) = match &self.nodes[part] {
                Node::Constant(value) => (&[][..], value),
                Node::Sum(inner, offset) => (&inner[..], offset),
                _ => {
                    terms.push((factor, part));
                    continue;
                }
            };
            terms.extend(inner.iter().map(|(coefficient, node)| (coefficient.product(&factor), *node)));
            constant = constant.sum(&offset.product(&factor));
        }
        terms.sort_by_key(|term| term.1);
        terms.dedup_by(|next, kept| {
            if next.1 == kept.1 {
                kept.0 = kept.0.sum(&next.0);
            }
            next.1 == kept.1
        });
        terms.retain(|term| term.0 != Bound::ZERO);
        match terms[..] {
            [] => self.constant(constant),
            [(Bound::Small(1), only)] if constant == Bound::ZERO => only,
            _ => self.add(Node::Sum(terms, constant)),
        }
    }

    pub(super) fn scaled(&mut self, factor: impl Into<Bound>, node: NodeId) -> NodeId {
        self.sum([(factor.into(), node)], Bound::ZERO)
    }

    /// A constant factor and what it multiplies.
    fn factored(&self, node: NodeId) -> (Bound, NodeId) {
        match &self.nodes[node] {
            Node::Sum(terms, Bound::Small(0)) if terms.len() == 1 => terms[0].clone(),
            _ => (Bound::ONE, node),
        }
    }

    fn as_power(&self, node: NodeId) -> (NodeId, i64) {
        match self.nodes[node] {
            Node::RisingPower(base, degree) => match self.nodes[base] {
                Node::Abs(inner) if degree % 2 == 0 => (inner, degree.into()),
                _ => (base, degree.into()),
            },
            _ => (node, 1),
        }
    }

    pub(super) fn product(&mut self, left: NodeId, right: NodeId) -> NodeId {
        for (factor, other) in [(left, right), (right, left)] {
            if let Some(factor) = self.value_of(factor) {
                return self.scaled(factor, other);
            }
        }
        let ((left_factor, left), (right_factor, right)) = (self.factored(left), self.factored(right));
        let ((left_base, left_degree), (right_base, right_degree)) = (self.as_power(left), self.as_power(right));
        let product = if left_base == right_base {
            let degree = self.constant(left_degree + right_degree);
            self.power(left_base, degree)
        } else {
            self.add(Node::Product([left.min(right), left.max(right)]))
        };
        self.scaled(left_factor.product(&right_factor), product)
    }

    /// The exponent must not be negative.
    pub(super) fn power(&mut self, base: NodeId, exponent: NodeId) -> NodeId {
        match (self.value_of(base), self.value_of(exponent)) {
            (Some(Bound::Small(1)), _) | (_, Some(Bound::Small(0))) => self.constant(1),
            (_, Some(Bound::Small(1))) => base,
            (Some(value), Some(degree)) => match value.power(&degree) {
                Bound::Below | Bound::Above => self.add(Node::Power([base, exponent])),
                power => self.constant(power),
            },
            (None, Some(Bound::Small(degree @ ..=HIGHEST_RISING_POWER))) => {
                let base = if degree % 2 == 0 { self.abs(base) } else { base };
                self.add(Node::RisingPower(base, degree as u32))
            }
            _ => self.add(Node::Power([base, exponent])),
        }
    }

    pub(super) fn abs(&mut self, node: NodeId) -> NodeId {
        match &self.nodes[node] {
            Node::Constant(value) => self.constant(value.magnitude()),
            Node::Abs(_) | Node::Compare(..) | Node::Logic(..) | Node::Member(..) => node,
            _ => self.add(Node::Abs(node)),
        }
    }

    pub(super) fn min(&mut self, left: NodeId, right: NodeId) -> NodeId {
        match (self.value_of(left), self.value_of(right)) {
            (Some(a), Some(b)) => self.constant(a.min(b)),
            _ if left == right => left,
            _ => self.add(Node::Min([left, right])),
        }
    }

    pub(super) fn cond(&mut self, test: NodeId, then: NodeId, otherwise: NodeId) -> NodeId {
        match self.value_of(test) {
            Some(Bound::Small(0)) => otherwise,
            Some(_) => then,
            None if then == otherwise => then,
            None => self.add(Node::Cond([test, then, otherwise])),
        }
    }

    pub(super) fn quotient(&mut self, rounding: Rounding, dividend: NodeId, divisor: NodeId) -> NodeId {
        match (self.value_of(dividend), self.value_of(divisor)) {
            (_, Some(Bound::Small(0 | 1))) => dividend,
            (Some(a), Some(b)) => self.constant(rounding.quotient(&a, &b)),
            _ => self.add(Node::Quotient(rounding, [dividend, divisor])),
        }
    }

    pub(super) fn remainder(&mut self, rounding: Rounding, dividend: NodeId, divisor: NodeId) -> NodeId {
        match (self.value_of(dividend), self.value_of(divisor)) {
            (_, Some(Bound::Small(-1..=1))) => self.constant(0),
            (Some(a), Some(b)) => self.constant(a.difference(&rounding.quotient(&a, &b).product(&b))),
            _ => self.add(Node::Remainder(rounding, [dividend, divisor])),
        }
    }
}

impl Rounding {
    /// Of finite numbers, the divisor not 0.
    pub(crate) fn quotient(self, dividend: &Bound, divisor: &Bound) -> Bound {
        let dividend = dividend.product(&divisor.sign().into());
        if self == Rounding::TowardZero && dividend.sign() < 0 {
            return dividend.opposite().floor_quotient(&divisor.magnitude()).opposite();
        }
        dividend.floor_quotient(&divisor.magnitude())
    }
}
