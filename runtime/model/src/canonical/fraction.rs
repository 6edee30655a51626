//! Exact rational terms, as a pair of integer terms and the condition under which they mean something.

use super::{Builder, NodeId, Relation};
use crate::vocabulary::{AND, OR};
use crate::{Bound, Comparison, Rounding};

/// Where `defined` holds, the denominator is not 0. A constant denominator is positive.
#[derive(Clone, Copy)]
pub(super) struct Fraction {
    pub numerator: NodeId,
    pub denominator: NodeId,
    pub defined: NodeId,
}

impl Builder {
    pub(super) fn whole(&mut self, numerator: NodeId) -> Fraction {
        let one = self.one.unwrap_or_else(|| self.constant(1));
        self.one = Some(one);
        Fraction { numerator, denominator: one, defined: one }
    }

    pub(super) fn provided(&mut self, value: Fraction, condition: NodeId) -> Fraction {
        Fraction { defined: self.both(value.defined, condition), ..value }
    }

    pub(super) fn negate(&mut self, value: Fraction) -> Fraction {
        Fraction { numerator: self.scaled(-1, value.numerator), ..value }
    }

    /// The terms with constant denominators, usually all, are summed in one step.
    pub(super) fn add_all(&mut self, terms: &[Fraction]) -> Fraction {
        if terms.iter().all(|term| Some(term.denominator) == self.one && Some(term.defined) == self.one) {
            let numerator = self.sum(terms.iter().map(|term| (Bound::ONE, term.numerator)), Bound::ZERO);
            return self.whole(numerator);
        }
        let mut multiple = Bound::ONE;
        for denominator in terms.iter().filter_map(|term| self.value_of(term.denominator)) {
            multiple = multiple.product(&denominator.floor_quotient(&multiple.gcd(&denominator)));
        }
        let (mut plain, mut others, mut defined) = (Vec::new(), Vec::new(), Vec::new());
        for term in terms {
            defined.push(term.defined);
            match self.value_of(term.denominator) {
                Some(denominator) => plain.push((multiple.floor_quotient(&denominator), term.numerator)),
                None => others.push(*term),
            }
        }
        let defined = balanced(self, defined, Builder::both);
        others.push(Fraction {
            numerator: self.sum(plain, Bound::ZERO),
            denominator: self.constant(multiple),
            defined,
        });
        balanced(self, others, |builder, left, right| {
            let ([a, b], common) = builder.over_common_denominator(left, right);
            Fraction { numerator: builder.sum([(Bound::ONE, a), (Bound::ONE, b)], Bound::ZERO), ..common }
        })
    }

    /// Both numerators, and a fraction that has their denominator and is defined where both are.
    fn over_common_denominator(&mut self, left: Fraction, right: Fraction) -> ([NodeId; 2], Fraction) {
        let common = self.provided(left, right.defined);
        if left.denominator == right.denominator {
            return ([left.numerator, right.numerator], common);
        }
        let numerators =
            [self.product(left.numerator, right.denominator), self.product(right.numerator, left.denominator)];
        (numerators, Fraction { denominator: self.product(left.denominator, right.denominator), ..common })
    }

    pub(super) fn multiply(&mut self, left: Fraction, right: Fraction) -> Fraction {
        Fraction {
            numerator: self.product(left.numerator, right.numerator),
            denominator: self.product(left.denominator, right.denominator),
            defined: self.both(left.defined, right.defined),
        }
    }

    pub(super) fn reciprocal(&mut self, value: Fraction) -> Fraction {
        let is_not_zero = self.compare(Relation::Unequal, value.numerator);
        let inverted = Fraction { numerator: value.denominator, denominator: value.numerator, defined: value.defined };
        let inverted = self.provided(inverted, is_not_zero);
        self.tidied(inverted)
    }

    /// Restores the rule that a constant denominator is positive.
    fn tidied(&mut self, value: Fraction) -> Fraction {
        match self.value_of(value.denominator).map(|denominator| denominator.sign()) {
            Some(0) => Fraction { denominator: self.constant(1), ..value },
            Some(-1) => self.with_positive_denominator(value),
            _ => value,
        }
    }

    fn with_positive_denominator(&mut self, value: Fraction) -> Fraction {
        let (is_positive, negated) = (self.is_positive(value.denominator), self.scaled(-1, value.numerator));
        Fraction {
            numerator: self.cond(is_positive, value.numerator, negated),
            denominator: self.abs(value.denominator),
            ..value
        }
    }

    pub(super) fn magnitude(&mut self, value: Fraction) -> Fraction {
        Fraction { numerator: self.abs(value.numerator), denominator: self.abs(value.denominator), ..value }
    }

    pub(super) fn least(&mut self, left: Fraction, right: Fraction) -> Fraction {
        let (left, right) = (self.with_positive_denominator(left), self.with_positive_denominator(right));
        let ([a, b], common) = self.over_common_denominator(left, right);
        Fraction { numerator: self.min(a, b), ..common }
    }

    fn either(&mut self, test: NodeId, then: NodeId, otherwise: NodeId) -> NodeId {
        if then == otherwise {
            return then;
        }
        let (chosen, failed) = (self.both(test, then), self.not(test));
        let other = self.both(failed, otherwise);
        self.connect(chosen, OR, other)
    }

    /// Only the chosen branch has to be defined.
    pub(super) fn choose(&mut self, test: NodeId, then: Fraction, otherwise: Fraction) -> Fraction {
        let chosen = Fraction {
            numerator: self.cond(test, then.numerator, otherwise.numerator),
            denominator: self.cond(test, then.denominator, otherwise.denominator),
            defined: self.either(test, then.defined, otherwise.defined),
        };
        self.tidied(chosen)
    }

    /// The same value over 1, defined only where it is an integer.
    fn integral(&mut self, value: Fraction) -> Fraction {
        let remainder = self.remainder(Rounding::Down, value.numerator, value.denominator);
        let is_exact = self.compare(Relation::Equal, remainder);
        let quotient = self.quotient(Rounding::Down, value.numerator, value.denominator);
        Fraction { numerator: quotient, denominator: self.constant(1), defined: self.both(value.defined, is_exact) }
    }

    /// `operation` is [`Builder::quotient`] or [`Builder::remainder`].
    pub(super) fn divide_integers(
        &mut self,
        operation: impl FnOnce(&mut Builder, NodeId, NodeId) -> NodeId,
        dividend: Fraction,
        divisor: Fraction,
    ) -> Fraction {
        let (dividend, divisor) = (self.integral(dividend), self.integral(divisor));
        let is_not_zero = self.compare(Relation::Unequal, divisor.numerator);
        let condition = self.both(divisor.defined, is_not_zero);
        let result = Fraction { numerator: operation(self, dividend.numerator, divisor.numerator), ..dividend };
        self.provided(result, condition)
    }

    pub(super) fn raise(&mut self, base: Fraction, exponent: Fraction) -> Fraction {
        let exponent = self.integral(exponent);
        let (degree, opposite) = (self.abs(exponent.numerator), self.scaled(-1, exponent.numerator));
        let is_direct = self.compare(Relation::AtMost, opposite);
        let one = self.constant(1);
        let direct = Fraction {
            numerator: self.power(base.numerator, degree),
            denominator: self.power(base.denominator, degree),
            defined: one,
        };
        let defined = self.compare(Relation::Unequal, base.numerator);
        let inverse = Fraction { numerator: direct.denominator, denominator: direct.numerator, defined };
        let (power, condition) = (self.choose(is_direct, direct, inverse), self.both(base.defined, exponent.defined));
        self.provided(power, condition)
    }

    /// False where either side is undefined.
    pub(super) fn relate(&mut self, comparison: Comparison, left: Fraction, right: Fraction) -> NodeId {
        let ([a, b], common) = self.over_common_denominator(left, right);
        let is_order = !matches!(comparison, Comparison::Equal | Comparison::Unequal);
        let mut holds = self.relate_integers(comparison, a, b);
        if is_order && self.value_of(common.denominator).is_none_or(|denominator| denominator.sign() <= 0) {
            let (inverted, is_upright) = (self.relate_integers(comparison, b, a), self.is_positive(common.denominator));
            holds = self.either(is_upright, holds, inverted);
        }
        self.both(common.defined, holds)
    }

    fn relate_integers(&mut self, comparison: Comparison, a: NodeId, b: NodeId) -> NodeId {
        let (relation, [added, taken], margin) = match comparison {
            Comparison::Equal => (Relation::Equal, [a, b], 0),
            Comparison::Unequal => (Relation::Unequal, [a, b], 0),
            Comparison::AtMost => (Relation::AtMost, [a, b], 0),
            Comparison::Less => (Relation::AtMost, [a, b], 1),
            Comparison::AtLeast => (Relation::AtMost, [b, a], 0),
            Comparison::Greater => (Relation::AtMost, [b, a], 1),
        };
        let excess = self.sum([(Bound::ONE, added), (Bound::Small(-1), taken)], margin.into());
        self.compare(relation, excess)
    }

    /// Whether the value is an integer in `set`.
    pub(super) fn belongs(&mut self, value: Fraction, set: crate::RangeSet) -> NodeId {
        let value = self.integral(value);
        let is_member =
            if set.is_empty() { self.constant(0) } else { self.add(super::Node::Member(value.numerator, set)) };
        self.connect(value.defined, AND, is_member)
    }
}

/// Folds an associative operation over at least one item, as a tree of the least depth.
pub(super) fn balanced<Item: Copy>(
    builder: &mut Builder,
    mut items: Vec<Item>,
    mut combine: impl FnMut(&mut Builder, Item, Item) -> Item,
) -> Item {
    while items.len() > 1 {
        items = items.chunks(2).map(|pair| if let [a, b] = *pair { combine(builder, a, b) } else { pair[0] }).collect();
    }
    items[0]
}
