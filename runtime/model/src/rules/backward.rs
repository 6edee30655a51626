//! Passing a demand, or a forbidden range, down to a node's children.

use super::{Demand, Interval, Number, Progress, Reviser, Store};
use crate::{Node, NodeId};

impl<S: Store> Reviser<'_, S> {
    pub(super) fn narrow(&mut self, node: NodeId, demand: Demand<S::Number>) -> Progress {
        let value = self.value(node);
        let low = demand.low.filter(|low| !low.at_most(&value.low).surely());
        let demand = Demand { low, high: demand.high.filter(|high| !value.high.at_most(high).surely()) };
        if demand.low.is_none() && demand.high.is_none() {
            return Ok(());
        }
        let meets = demand.meets(&value);
        if meets.known() == Some(false) || self.is_constant(node) || !self.spend_effort() {
            return self.store.require(meets);
        }
        let model = self.model;
        match &model.nodes[node] {
            Node::Constant(_) => Ok(()),
            Node::Operand(operand) => self.store.narrow(*operand, demand),
            Node::Sum(terms, constant) => self.narrow_sum(node, terms, constant, &demand),
            Node::Product(factors) => self.narrow_product(*factors, &demand.closed_by(&value)),
            Node::RisingPower(base, degree) => self.narrow_rising_power(*base, *degree, &demand),
            Node::Abs(inner) => self.narrow_abs(*inner, demand),
            Node::Min(pair) => self.narrow_min(*pair, &demand),
            Node::Cond(parts) => self.narrow_cond(*parts, &demand),
            Node::Compare(..) | Node::Member(..) | Node::Logic(..) => self.narrow_truth(node, &demand),
            // The inverses of these three are approximate, so they are checked as well.
            Node::Power(parts) => {
                self.store.require(meets)?;
                self.narrow_power(*parts, &demand.closed_by(&value))
            }
            Node::Quotient(rounding, parts) => {
                self.store.require(meets)?;
                self.narrow_quotient(*parts, *rounding, &demand.closed_by(&value))
            }
            Node::Remainder(rounding, parts) => {
                self.store.require(meets)?;
                self.narrow_remainder(*parts, *rounding, &demand.closed_by(&value))
            }
        }
    }

    fn spend_effort(&mut self) -> bool {
        self.effort = self.effort.saturating_sub(1);
        self.effort > 0
    }

    /// Forbids a finite range, which may be empty.
    pub(super) fn exclude(&mut self, node: NodeId, range: Interval<S::Number>) -> Progress {
        let value = self.value(node);
        let misses = range.high.below(&range.low).or(&range.high.below(&value.low)).or(&value.high.below(&range.low));
        if misses.surely() {
            return Ok(());
        }
        if self.is_constant(node) || !self.spend_effort() {
            return self.store.require(range.contains(&value.low).and(&range.contains(&value.high)).not());
        }
        let model = self.model;
        match &model.nodes[node] {
            Node::Operand(operand) => self.store.remove(*operand, range),
            Node::Sum(terms, constant) => self.exclude_from_sum(node, terms, constant, &range),
            Node::Abs(inner) => self.when(range.high.reaches(0), |this| {
                let is_one_value = range.is_point().surely();
                let range =
                    if is_one_value { range } else { Interval::new(range.low.greatest(&Number::of(0)), range.high) };
                this.exclude(*inner, range.negated())?;
                this.exclude(*inner, range)
            }),
            _ => {
                let low = range.contains(&value.low).select(&range.high.offset(1), &value.low);
                let high = range.contains(&value.high).select(&range.low.offset(-1), &value.high);
                self.narrow(node, Interval::new(low, high).into())
            }
        }
    }
}
