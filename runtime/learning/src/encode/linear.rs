//! Sums, and comparisons of them, each under a condition.

use super::{Encoder, Halt, LARGEST, Posted};
use crate::literal::{Literal, Shifted, View};
use crate::network::WIDEST_GAP;
use crate::problem::Variable;
use crate::propagators::Linear;
use nicolog_model::{Bound, Model, Node, Relation};
use num_integer::Integer;

/// Two variables with no more values than this are also compared value by value.
const FEW_VALUES: usize = 32;
/// The same for a disequality, which bounds say little about.
const FEW_UNEQUAL_VALUES: usize = 256;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Sum {
    pub terms: Vec<(i64, View)>,
    pub constant: i64,
}

/// A literal that stands for a truth value. Each direction is posted when it is first needed.
#[derive(Clone, Copy)]
pub(super) struct Reified {
    pub literal: Literal,
    /// Whether its being false, and its being true, has been given a meaning.
    pub is_posted: [bool; 2],
}

impl From<Shifted> for Sum {
    fn from(term: Shifted) -> Sum {
        Sum { terms: vec![(1, term.view)], constant: term.offset }
    }
}

pub(super) fn small(value: Option<i64>) -> Posted<i64> {
    value.filter(|value| value.abs_diff(0) <= 4 * LARGEST as u64).ok_or(Halt::TooWide)
}

impl Sum {
    pub fn constant(constant: i64) -> Sum {
        Sum { terms: Vec::new(), constant }
    }

    pub fn plus(mut self, factor: i64, other: &Sum) -> Posted<Sum> {
        for &(own, view) in &other.terms {
            self.terms.push((small(own.checked_mul(factor))?, view));
        }
        self.constant = small(other.constant.checked_mul(factor).and_then(|it| it.checked_add(self.constant)))?;
        Ok(self)
    }

    pub fn times(&self, factor: i64) -> Posted<Sum> {
        Sum::default().plus(factor, self)
    }

    pub fn difference(left: Shifted, right: Shifted) -> Posted<Sum> {
        Sum::from(left).plus(-1, &right.into())
    }

    /// The sum that is at most 0 just when this one is not.
    pub fn denied(&self) -> Posted<Sum> {
        Sum::constant(1).plus(-1, self)
    }

    /// The two sides of `sum = 0`, if it has two variables with the factors 1 or -1.
    pub fn as_sides(&self) -> Option<[Shifted; 2]> {
        let signed = |(factor, view): (i64, View)| (factor.abs() == 1).then_some(if factor > 0 { view } else { -view });
        let [left, right] = self.terms[..] else { return None };
        (self.constant.abs() < WIDEST_GAP).then_some([signed(left)?.plus(self.constant), (-signed(right)?).plus(0)])
    }
}

/// A linear constraint in canonical form.
pub(super) fn model(terms: &[(i64, Variable)], relation: Relation, constant: i64) -> Model {
    let mut nodes: Vec<Node> = (0..terms.len()).map(Node::Operand).collect();
    let factors = terms.iter().map(|term| Bound::from(term.0)).zip(0..).filter(|term| term.0.sign() != 0);
    nodes.push(Node::Sum(factors.collect(), Bound::from(constant).opposite()));
    nodes.push(Node::Compare(relation, terms.len()));
    Model { nodes, booleans: Vec::new() }
}

impl Encoder {
    /// With each open variable once, in order, and none negated.
    pub(super) fn collected(&self, mut sum: Sum) -> Posted<Sum> {
        sum.terms.sort_unstable_by_key(|term| term.1);
        let mut terms = Vec::with_capacity(sum.terms.len());
        for run in sum.terms.chunk_by(|a, b| a.1.variable() == b.1.variable()) {
            let total: i128 = run.iter().map(|term| i128::from(term.0 * term.1.sign())).sum();
            let (factor, view) = (small(total.try_into().ok())?, View::of(run[0].1.variable()));
            match self.value_of(view.plus(0)) {
                Some(value) => {
                    sum.constant = small(factor.checked_mul(value).and_then(|it| it.checked_add(sum.constant)))?
                }
                None if factor == 0 => {}
                None => terms.push((factor, view)),
            }
        }
        Ok(Sum { terms, constant: sum.constant })
    }

    /// Collected, and with the factors' common divisor taken out, for a comparison with 0.
    fn reduced(&self, sum: Sum, relation: Relation) -> Posted<Sum> {
        let mut sum = self.collected(sum)?;
        let divisor = sum.terms.iter().fold(0, |divisor, term| term.0.gcd(&divisor)).max(1);
        if relation != Relation::AtMost && sum.constant % divisor != 0 {
            return Ok(Sum::constant(1));
        }
        sum.terms.iter_mut().for_each(|term| term.0 /= divisor);
        sum.constant = Integer::div_ceil(&sum.constant, &divisor);
        Ok(sum)
    }

    /// The bounds of a sum, unless it or a part of it could overflow.
    pub(super) fn range(&self, sum: &Sum) -> Posted<(i64, i64)> {
        let (mut low, mut high, mut magnitude) = (sum.constant, sum.constant, sum.constant.abs());
        for &(factor, view) in &sum.terms {
            let ends = [self.trail().lower(view), self.trail().upper(view)];
            let [a, b] = [small(factor.checked_mul(ends[0]))?, small(factor.checked_mul(ends[1]))?];
            magnitude += a.abs().max(b.abs());
            if magnitude > 2 * LARGEST {
                return Err(Halt::TooWide);
            }
            (low, high) = (low + a.min(b), high + a.max(b));
        }
        Ok((low, high))
    }

    /// A term that equals the sum.
    pub(super) fn name(&mut self, sum: Sum) -> Posted<Shifted> {
        let Sum { terms, constant } = self.collected(sum)?;
        if constant.abs() > 2 * LARGEST {
            return Err(Halt::TooWide);
        }
        match terms[..] {
            [] => return Ok(Shifted::constant(constant)),
            [(1, view)] => return Ok(view.plus(constant)),
            [(-1, view)] => return Ok((-view).plus(constant)),
            _ => {}
        }
        if let Some(known) = self.named_sums.get(&terms) {
            return Ok(known.plus(constant));
        }
        let sum = Sum { terms, constant: 0 };
        let (low, high) = self.range(&sum)?;
        let view = self.variable(low, high)?;
        self.enforce(Literal::TRUE, Relation::Equal, sum.clone().plus(-1, &view.plus(0).into())?)?;
        self.named_sums.insert(sum.terms, view);
        Ok(view.plus(constant))
    }

    /// A literal that is true just when the sum stands so to 0, if that takes no constraint of its own.
    pub(super) fn simple_literal(&mut self, relation: Relation, sum: Sum) -> Posted<Option<Literal>> {
        let sum = self.reduced(sum, relation)?;
        let literal = match (relation, &sum.terms[..], self.range(&sum)) {
            (_, _, Ok((low, _))) if low > 0 => Literal::FALSE,
            (Relation::AtMost, _, Ok((_, high))) if high <= 0 => Literal::TRUE,
            (_, _, Ok((_, high))) if high < 0 => Literal::FALSE,
            (_, [], _) => Literal::TRUE,
            (_, [_], _) if sum.constant.abs() > 2 * LARGEST => return Err(Halt::TooWide),
            (Relation::AtMost, &[(1, view)], _) => view.at_most(-sum.constant),
            (Relation::AtMost, &[(_, view)], _) => view.at_least(sum.constant),
            (_, &[(factor, view)], _) => self.equals(view.plus(0), -factor * sum.constant)?,
            _ => return Ok(None),
        };
        Ok(Some(if relation == Relation::Unequal { !literal } else { literal }))
    }

    /// A literal that makes the comparison hold, and can be true whenever it does.
    pub(super) fn implying(&mut self, relation: Relation, sum: Sum) -> Posted<Literal> {
        if let Some(literal) = self.simple_literal(relation, sum.clone())? {
            return Ok(literal);
        }
        // A comparison and its opposite share a variable.
        let sum = self.reduced(sum, relation)?;
        let (key, holds) = match (relation, sum.terms[0].0 > 0) {
            (Relation::AtMost, true) => ((relation, sum.clone()), true),
            (Relation::AtMost, false) => ((relation, sum.denied()?), false),
            _ => ((Relation::Equal, sum.times(sum.terms[0].0.signum())?), relation == Relation::Equal),
        };
        let known = self.comparisons.get(&key).copied();
        let (reified, literal, is_new) = self.claim(known, holds)?;
        if is_new {
            self.enforce(literal, relation, sum)?;
        }
        self.comparisons.insert(key, reified);
        Ok(literal)
    }

    /// The entry with one direction marked as posted, that direction's literal, and whether the mark is new.
    pub(super) fn claim(&mut self, known: Option<Reified>, holds: bool) -> Posted<(Reified, Literal, bool)> {
        let mut reified = match known {
            Some(known) => known,
            None => Reified { literal: self.boolean()?, is_posted: [false; 2] },
        };
        let is_new = !std::mem::replace(&mut reified.is_posted[usize::from(holds)], true);
        Ok((reified, if holds { reified.literal } else { !reified.literal }, is_new))
    }

    /// `condition -> the sum stands so to 0`.
    pub(super) fn enforce(&mut self, condition: Literal, relation: Relation, sum: Sum) -> Posted {
        if self.trail().is_false(condition) {
            return Ok(());
        }
        if let Some(literal) = self.simple_literal(relation, sum.clone())? {
            return self.relaxed_clause(&[!condition, literal]);
        }
        let sum = self.reduced(sum, relation)?;
        let sides = sum.as_sides();
        let has_few_values = |this: &Encoder, most| sides.filter(|sides| sides.iter().all(|&it| this.size(it) <= most));
        match relation {
            Relation::AtMost => {
                self.at_most_zero(condition, &sum)?;
                self.relax_inequality(condition, sum);
            }
            Relation::Equal => {
                let opposite = sum.times(-1)?;
                self.at_most_zero(condition, &sum)?;
                self.at_most_zero(condition, &opposite)?;
                for [own, other] in has_few_values(self, FEW_VALUES).into_iter().flat_map(|[a, b]| [[a, b], [b, a]]) {
                    for (value, is_own) in self.list(own)? {
                        let is_other = self.equals(other, value)?;
                        self.clause(&[!condition, !is_own, is_other])?;
                    }
                }
                if self.trail().is_true(condition) {
                    self.relax(sum, Vec::new(), Some(0), Some(0));
                } else {
                    self.relax_inequality(condition, sum);
                    self.relax_inequality(condition, opposite);
                }
            }
            Relation::Unequal => match (has_few_values(self, FEW_UNEQUAL_VALUES), has_few_values(self, FEW_VALUES)) {
                (Some(sides), _) if self.trail().is_true(condition) => {
                    self.spend(4)?;
                    self.unequal.push(sides);
                }
                (_, Some([left, right])) => {
                    for (value, is_left) in self.list(left)? {
                        let is_right = self.equals(right, value)?;
                        self.clause(&[!condition, !is_left, !is_right])?;
                    }
                }
                _ => self.enforce_either(condition, [sum.times(-1)?.denied()?, sum.denied()?])?,
            },
        }
        Ok(())
    }

    /// `condition -> one of the sums is at most 0`.
    pub(super) fn enforce_either(&mut self, condition: Literal, [first, second]: [Sum; 2]) -> Posted {
        let is_plain = self.trail().is_true(condition)
            && self.simple_literal(Relation::AtMost, first.clone())?.is_none()
            && self.simple_literal(Relation::AtMost, second.clone())?.is_none();
        if !is_plain {
            let [first, second] = [self.implying(Relation::AtMost, first)?, self.implying(Relation::AtMost, second)?];
            return self.relaxed_clause(&[!condition, first, second]);
        }
        let choice = self.boolean()?;
        self.enforce(choice, Relation::AtMost, first)?;
        self.enforce(!choice, Relation::AtMost, second)
    }

    /// For a reduced sum of at least two variables.
    fn at_most_zero(&mut self, condition: Literal, sum: &Sum) -> Posted {
        if let Some([source, target]) = sum.as_sides() {
            self.spend(4)?;
            self.is_decisive[condition.view.variable()] = true;
            self.network.add_difference(condition, source.view, source.offset, target.view)?;
            self.network.trail.settle();
            return Ok(());
        }
        let (low, high) = self.range(sum)?;
        let terms: Vec<(i64, View)> =
            sum.terms.iter().map(|&(factor, view)| (factor.abs(), if factor > 0 { view } else { -view })).collect();
        let trail = self.trail();
        let raised = |term: &(i64, View)| term.1.at_least(trail.upper(term.1));
        if high <= 0 {
            return Ok(());
        }
        if terms.iter().all(|term| term.0 >= high) {
            let lowered: Vec<Literal> = terms.iter().map(|term| !raised(term)).chain([!condition]).collect();
            return self.clause(&lowered);
        }
        let is_bit = |term: &(i64, View)| term.0 == 1 && trail.upper(term.1) - trail.lower(term.1) == 1;
        if low == -1 && trail.is_true(condition) && terms.iter().all(is_bit) {
            return self.at_most_one(&terms.iter().map(raised).collect::<Vec<_>>());
        }
        let linear = Linear::new(trail, condition, terms, -sum.constant);
        self.add_propagator(linear.views(), linear)
    }
}
