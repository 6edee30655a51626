//! Isolating the terms of a sum, in time linear in their number.

use super::{Demand, Interval, Number, Progress, Reviser, Store};
use crate::{Bound, Node, NodeId};

type Terms = [(Bound, NodeId)];

/// Up to this many unknown terms, each isolation adds up the others afresh, so that it depends on them alone.
const FEW_TERMS: usize = 3;

impl<S: Store> Reviser<'_, S> {
    #[inline]
    pub(super) fn enclose_sum<'t>(
        &self,
        terms: impl Iterator<Item = &'t (Bound, NodeId)>,
        constant: &Bound,
    ) -> Interval<S::Number> {
        let zero = Interval::point(Number::of(0));
        let sum = terms.fold(zero, |sum, (coefficient, node)| sum.plus_multiple(coefficient, &self.values[*node]));
        sum.plus(&Interval::point(Number::constant(constant)))
    }

    fn unknown_terms<'t>(&self, terms: &'t Terms) -> impl Iterator<Item = &'t (Bound, NodeId)> {
        terms.iter().filter(|term| !self.is_constant(term.1))
    }

    /// Calls `isolate` with each unknown term and the sum of all the rest.
    fn for_each_isolation(
        &mut self,
        sum: NodeId,
        terms: &Terms,
        constant: &Bound,
        mut isolate: impl FnMut(&mut Self, &(Bound, NodeId), Interval<S::Number>) -> Progress,
    ) -> Progress {
        let is_short = self.unknown_terms(terms).count() <= FEW_TERMS;
        let mut suffixes = vec![Interval::point(S::Number::of(0)); usize::from(!is_short && !S::Number::IS_FINITE)];
        for (coefficient, node) in terms.iter().rev().take(terms.len() * suffixes.len()) {
            suffixes.push(suffixes[suffixes.len() - 1].plus_multiple(coefficient, &self.values[*node]));
        }
        let mut prefix = Interval::point(S::Number::constant(constant));
        for (index, term) in terms.iter().enumerate() {
            let value = self.value(term.1);
            if !self.is_constant(term.1) {
                let rest = if is_short {
                    self.enclose_sum(terms.iter().filter(|other| other.1 != term.1), constant)
                } else if S::Number::IS_FINITE {
                    // Taking a term back out of the total is the cheapest, but infinities do not allow it.
                    self.values[sum]
                        .plus_multiple(&term.0.opposite(), &Interval::new(value.high.clone(), value.low.clone()))
                } else {
                    prefix.plus(&suffixes[terms.len() - 1 - index])
                };
                isolate(self, term, rest)?;
            }
            if !suffixes.is_empty() {
                prefix = prefix.plus_multiple(&term.0, &value);
            }
        }
        Ok(())
    }

    pub(super) fn narrow_sum(
        &mut self,
        sum: NodeId,
        terms: &Terms,
        constant: &Bound,
        demand: &Demand<S::Number>,
    ) -> Progress {
        debug_assert!(self.unknown_terms(terms).next().is_some());
        self.for_each_isolation(sum, terms, constant, |this, (coefficient, node), rest| {
            let low = demand.low.as_ref().map(|low| low.minus(&rest.high));
            let multiple = Demand { low, high: demand.high.as_ref().map(|high| high.minus(&rest.low)) };
            let multiple = if coefficient.sign() > 0 { multiple } else { multiple.negated() };
            if let Bound::Small(1 | -1) = coefficient {
                return this.narrow(*node, multiple);
            }
            let factor = Number::constant(&coefficient.magnitude());
            let low = multiple.low.map(|low| low.ceil_over(&factor));
            this.narrow(*node, Demand { low, high: multiple.high.map(|high| high.floor_over(&factor)) })
        })
    }

    /// A value is forbidden to a term if it puts the sum in the range whatever the rest is.
    pub(super) fn exclude_from_sum(
        &mut self,
        sum: NodeId,
        terms: &Terms,
        constant: &Bound,
        range: &Interval<S::Number>,
    ) -> Progress {
        let is_one_value = range.is_point().surely();
        if is_one_value && !S::Number::IS_FINITE && self.unknown_terms(terms).count() > 1 {
            return Ok(());
        }
        self.for_each_isolation(sum, terms, constant, |this, (coefficient, node), rest| {
            if rest.low.is_infinite() || rest.high.is_infinite() {
                return Ok(());
            }
            let (mut applies, mut multiple) =
                (S::Number::of(1), Interval::new(range.low.minus(&rest.low), range.high.minus(&rest.high)));
            if is_one_value {
                applies = terms
                    .iter()
                    .filter(|other| other.1 != *node)
                    .fold(applies, |all, other| all.and(&this.is_fixed(other.1)));
                multiple = Interval::point(multiple.low);
            }
            let multiple = if coefficient.sign() > 0 { multiple } else { multiple.negated() };
            let factor = Number::constant(&coefficient.magnitude());
            let forbidden = Interval::new(multiple.low.ceil_over(&factor), multiple.high.floor_over(&factor));
            this.when(applies, |this| this.exclude(*node, forbidden))
        })
    }

    /// For a term that is plus or minus one variable and otherwise known: the variable, and its value that makes it 0.
    pub(super) fn root_of_single_variable(&self, term: NodeId) -> Option<(usize, S::Number)> {
        let (terms, constant) = match &self.model.nodes[term] {
            Node::Operand(operand) => return Some((*operand, Number::of(0))),
            Node::Sum(terms, constant) => (terms, constant),
            _ => return None,
        };
        let mut unknown = self.unknown_terms(terms);
        let (Some((Bound::Small(sign @ (1 | -1)), node)), None) = (unknown.next(), unknown.next()) else { return None };
        let Node::Operand(operand) = self.model.nodes[*node] else { return None };
        let rest = self.enclose_sum(terms.iter().filter(|other| other.1 != *node), constant).low;
        Some((operand, if *sign > 0 { rest.negated() } else { rest }))
    }

    /// Where a term that must be 0 is `X - Y` and otherwise known, each variable takes the other's holes.
    pub(super) fn share_holes(&mut self, term: NodeId) -> Progress {
        let Node::Sum(terms, constant) = &self.model.nodes[term] else { return Ok(()) };
        if terms.len() > 2 || *constant != Bound::ZERO {
            return Ok(());
        }
        let mut unknown =
            self.unknown_terms(terms).map(|(coefficient, node)| (coefficient.as_small(), &self.model.nodes[*node]));
        let (x, y) = match (unknown.next(), unknown.next(), unknown.next()) {
            (Some((Some(1), Node::Operand(x))), Some((Some(-1), Node::Operand(y))), None)
            | (Some((Some(-1), Node::Operand(y))), Some((Some(1), Node::Operand(x))), None) => (*x, *y),
            _ => return Ok(()),
        };
        drop(unknown);
        let rest = self.enclose_sum(terms.iter().filter(|term| self.is_constant(term.1)), constant).low;
        self.store.copy_holes(x, y, rest.negated())?;
        self.store.copy_holes(y, x, rest)
    }
}
