//! Enclosing each node, children first.

use super::{Halt, Interval, Number, Operation, Progress, Reviser, Store};
use crate::{Node, NodeId, RangeSet, Relation};

impl<S: Store> Reviser<'_, S> {
    pub(super) fn enclose_all(&mut self) -> Progress {
        for node in &self.model.nodes {
            let value = self.enclose(node);
            if matches!(node, Node::Power(_) | Node::RisingPower(..))
                && value.is_point().surely()
                && value.low.is_infinite()
            {
                return Err(Halt::Overflow);
            }
            self.values.push(value);
        }
        Ok(())
    }

    fn enclose(&self, node: &Node) -> Interval<S::Number> {
        let values = &self.values;
        match node {
            Node::Constant(value) => Interval::point(Number::constant(value)),
            Node::Operand(operand) => self.store.bounds(*operand),
            Node::Sum(terms, constant) => self.enclose_sum(terms.iter(), constant),
            Node::Product([a, b]) => values[*a].times(&values[*b]),
            Node::RisingPower(base, degree) => values[*base].rising_power(*degree),
            Node::Power([base, exponent]) => {
                let (base, exponent) = (&values[*base], &values[*exponent]);
                let exact = || Interval::point(base.low.apply(Operation::Power, &exponent.low));
                Interval::select(&base.is_point().and(&exponent.is_point()), exact, || base.power_range(exponent))
            }
            Node::Quotient(rounding, [a, b]) => values[*a].quotient(&values[*b], *rounding),
            Node::Remainder(rounding, [a, b]) => values[*a].remainder(&values[*b], *rounding),
            Node::Abs(inner) => values[*inner].abs(),
            Node::Min([a, b]) => {
                Interval::new(values[*a].low.least(&values[*b].low), values[*a].high.least(&values[*b].high))
            }
            Node::Cond([test, then, otherwise]) => {
                let (test, then, otherwise) = (&values[*test], &values[*then], &values[*otherwise]);
                let unless_true = || Interval::select(&test.high, || then.hull(otherwise), || otherwise.clone());
                Interval::select(&test.low, || then.clone(), unless_true)
            }
            Node::Compare(Relation::AtMost, term) => {
                Interval::new(values[*term].high.stays_within(0), values[*term].low.stays_within(0))
            }
            Node::Compare(Relation::Equal, term) => self.is_zero(*term),
            Node::Compare(Relation::Unequal, term) => {
                let is_zero = self.is_zero(*term);
                Interval::new(is_zero.high.not(), is_zero.low.not())
            }
            Node::Member(term, set) => enclose_member(&values[*term], set),
            Node::Logic(table, atoms) => {
                let atoms = self.atom_values(atoms);
                Interval::new(
                    S::Number::satisfiable(table.negated(), &atoms).not(),
                    Number::satisfiable(*table, &atoms),
                )
            }
        }
    }

    /// Looks into the domain when a single variable is unknown, and otherwise at the bounds.
    fn is_zero(&self, term: NodeId) -> Interval<S::Number> {
        let (value, zero) = (&self.values[term], Number::of(0));
        if self.is_constant(term) {
            return Interval::point(value.low.not());
        }
        match self.root_of_single_variable(term) {
            Some((operand, root)) => {
                let is_root = self.store.is_fixed(operand).and(&self.store.bounds(operand).low.equals(&root));
                Interval::new(is_root, self.store.contains(operand, &root))
            }
            None => Interval::new(value.low.not().and(&value.high.not()), value.contains(&zero)),
        }
    }

    /// Whether a term has one value. Where it can, this asks whether variables are fixed, which wakes a constraint less.
    pub(super) fn is_fixed(&self, node: NodeId) -> S::Number {
        match &self.model.nodes[node] {
            _ if self.is_constant(node) => Number::of(1),
            Node::Operand(operand) => self.store.is_fixed(*operand),
            Node::Abs(inner) => self.is_fixed(*inner),
            Node::Sum(terms, _) => {
                terms.iter().fold(Number::of(1), |all: S::Number, term| all.and(&self.is_fixed(term.1)))
            }
            _ => self.values[node].is_point(),
        }
    }
}

/// The ends of a range of a set; an open one is missing.
pub(super) fn range_demand<N: Number>(range: (i64, i64)) -> super::Demand<N> {
    let end = |bound: i64| (bound.abs() < crate::INFINITY).then(|| N::of(bound));
    super::Demand { low: end(range.0), high: end(range.1) }
}

fn enclose_member<N: Number>(value: &Interval<N>, set: &RangeSet) -> Interval<N> {
    let inverted = Interval::new(value.high.clone(), value.low.clone());
    set.ranges().iter().fold(Interval::point(N::of(0)), |found, &range| {
        let range = range_demand(range);
        Interval::new(found.low.or(&range.meets(&inverted)), found.high.or(&range.meets(value)))
    })
}
