//! Projection constraints over reals. Every expression is enclosed, and a range takes the outer ends of its two.

mod parse;

use crate::arithmetic::{Interval, elementary};
use crate::{Binary, Relation, Rule, Unary, Value};

/// `Target $= Set`.
#[derive(Clone, Debug)]
pub struct Projection {
    pub target: usize,
    set: Set,
    /// The operands that stand where an expression is expected.
    held_by: Vec<usize>,
}

#[derive(Clone, Debug)]
enum Set {
    Range(Box<[Expression; 2]>),
    Union(Vec<Set>),
    Complement(Box<Set>),
    Choice(Box<Choice<Set>>),
}

#[derive(Clone, Debug)]
enum Expression {
    Constant(Interval),
    Operand(usize),
    Low(usize),
    High(usize),
    /// The least member of a set or, if the flag is set, the greatest.
    End(Box<Set>, bool),
    Fail,
    Unary(Unary, Box<Expression>),
    Binary(Binary, Box<[Expression; 2]>),
    /// The first argument is the base.
    Logarithm(Box<[Expression; 2]>),
    Compare(Relation, Box<[Expression; 2]>),
    Member(Box<Expression>, Box<Set>),
    Choice(Box<Choice<Expression>>),
}

#[derive(Clone, Debug)]
enum Choice<Branch> {
    /// A test, and the branches for zero and for anything else.
    If(Expression, [Branch; 2]),
    /// A set, and the branches for when it holds 0, 1 and both.
    Boolean(Set, [Branch; 3]),
}

/// An interval whose ends, lower and upper, may be left out.
#[derive(Clone, Copy)]
struct Span {
    range: Interval,
    is_open: [bool; 2],
}

impl Span {
    fn contains(self, value: f64) -> bool {
        let is_left_out = |end: f64, is_open: bool| is_open && end == value;
        self.range.contains(value)
            && !is_left_out(self.range.low, self.is_open[0])
            && !is_left_out(self.range.high, self.is_open[1])
    }

    fn part_of(self, target: Value) -> Interval {
        let mut part = self.range.meet(target.range);
        if target.is_whole() {
            part = part.rounded_inward();
            let step = |end: f64| Interval::point(f64::from(end.is_finite() && !self.contains(end)));
            if !part.is_empty() {
                part = Interval::new((part + step(part.low)).low, (part - step(part.high)).high).meet(part);
            }
            return part;
        }
        if part.is_point() && !self.contains(part.low) { Interval::EMPTY } else { part }
    }
}

fn complement(mut spans: Vec<Span>) -> Vec<Span> {
    spans.sort_by(|one, other| one.range.low.total_cmp(&other.range.low).then(one.is_open[0].cmp(&other.is_open[0])));
    let (mut rest, mut start, mut is_open) = (Vec::new(), f64::NEG_INFINITY, true);
    for span in spans.into_iter().chain([Span { range: Interval::point(f64::INFINITY), is_open: [false; 2] }]) {
        if start < span.range.low || (start == span.range.low && !is_open && span.is_open[0]) {
            rest.push(Span { range: Interval::new(start, span.range.low), is_open: [is_open, !span.is_open[0]] });
        }
        if span.range.high > start || (span.range.high == start && !span.is_open[1]) {
            (start, is_open) = (span.range.high, !span.is_open[1]);
        }
    }
    rest
}

/// An infinite bound stands for whatever is beyond the largest double.
fn bound(end: f64) -> Interval {
    if end.is_finite() { Interval::point(end) } else { Interval::around(end) }
}

impl<Branch> Choice<Branch> {
    /// The branches that rounding leaves possible.
    fn branches(&self, operands: &[Value]) -> Option<Vec<&Branch>> {
        let (possible, branches): (Vec<bool>, &[Branch]) = match self {
            Choice::If(test, branches) => {
                let test = test.evaluate(operands)?;
                (vec![test.contains(0.0), test != Interval::ZERO], branches)
            }
            Choice::Boolean(test, branches) => {
                let spans = test.spans(operands, true)?;
                let [zero, one] = [0.0, 1.0].map(|value| spans.iter().any(|span| span.contains(value)));
                (vec![zero && !one, one && !zero, zero && one], branches)
            }
        };
        Some(branches.iter().zip(possible).filter_map(|(branch, is_possible)| is_possible.then_some(branch)).collect())
    }
}

impl Set {
    /// All that may be in it if `is_outer`, else only what surely is. Nothing if it means `fail`.
    fn spans(&self, operands: &[Value], is_outer: bool) -> Option<Vec<Span>> {
        match self {
            Set::Range(ends) => {
                let (low, high) = (ends[0].evaluate(operands)?, ends[1].evaluate(operands)?);
                let (outer, inner) = (Interval::new(low.low, high.high), Interval::new(low.high, high.low));
                let to_infinity = |end: f64| if end.abs() == f64::MAX { end * 2.0 } else { end };
                let range =
                    if is_outer { outer } else { Interval::new(to_infinity(inner.low), to_infinity(inner.high)) };
                Some(Vec::from_iter(
                    (!range.is_empty()).then_some(Span { range: range.meet(outer), is_open: [false; 2] }),
                ))
            }
            Set::Union(parts) => {
                let spans: Option<Vec<_>> = parts.iter().map(|part| part.spans(operands, is_outer)).collect();
                spans.map(|spans| spans.concat())
            }
            Set::Complement(inner) => inner.spans(operands, !is_outer).map(complement),
            Set::Choice(choice) => match choice.branches(operands)? {
                branches if branches.len() > 1 && !is_outer => Some(Vec::new()),
                branches if branches.is_empty() => Some(Vec::new()),
                // A branch that fails may not be the one that exact arithmetic would take.
                branches => branches
                    .iter()
                    .filter_map(|branch| branch.spans(operands, is_outer))
                    .reduce(|all, next| [all, next].concat()),
            },
        }
    }

    fn hull(&self, operands: &[Value], is_outer: bool) -> Option<Interval> {
        Some(self.spans(operands, is_outer)?.iter().fold(Interval::EMPTY, |hull, span| hull.hull(span.range)))
    }
}

impl Expression {
    /// Nothing if it means `fail`.
    fn evaluate(&self, operands: &[Value]) -> Option<Interval> {
        let value = |expression: &Expression| expression.evaluate(operands).map(Value::constant);
        let range = match self {
            Expression::Constant(range) => *range,
            Expression::Operand(operand) => operands[*operand].range,
            Expression::Low(operand) => bound(operands[*operand].range.low),
            Expression::High(operand) => bound(operands[*operand].range.high),
            Expression::End(set, is_high) => {
                let (outer, inner) = (set.hull(operands, true)?, set.hull(operands, false)?);
                let beyond = if *is_high { inner.high..outer.high } else { outer.low..inner.low };
                if inner.is_empty() { outer } else { bound(beyond.start).hull(bound(beyond.end)) }
            }
            Expression::Fail => return None,
            Expression::Unary(function, argument) => function.forward(value(argument)?).defined()?,
            Expression::Binary(function, sides) => function.forward(value(&sides[0])?, value(&sides[1])?).defined()?,
            Expression::Logarithm(sides) => {
                let [base, power] = [value(&sides[0])?, value(&sides[1])?].map(|side| elementary::log(side.range));
                (!base.is_empty() && !power.is_empty()).then(|| power.divided_by(base))?
            }
            Expression::Compare(relation, sides) => relation.forward(value(&sides[0])?, value(&sides[1])?).range,
            Expression::Member(member, set) => {
                let range = member.evaluate(operands)?;
                let holds_all = |span: &Span| span.contains(range.low) && span.contains(range.high);
                let holds_some = |span: &Span| !span.part_of(Value::variable(range, false)).is_empty();
                let surely = set.spans(operands, false)?.iter().any(holds_all);
                Interval::new(f64::from(surely), f64::from(set.spans(operands, true)?.iter().any(holds_some)))
            }
            Expression::Choice(choice) => {
                let values = choice.branches(operands)?.into_iter().filter_map(|branch| branch.evaluate(operands));
                values.fold(Interval::EMPTY, Interval::hull)
            }
        };
        Some(range).filter(|range| !range.is_empty())
    }
}

impl Projection {
    /// The parts of the target's range that it leaves, by their lower ends; nothing while it is held back. A real need
    /// never be fixed, so one that is as narrow as rounding allows counts as fixed.
    pub fn parts(&self, operands: &[Value]) -> Option<Vec<Interval>> {
        let is_settled = |value: Value| {
            !value.varies() || (!value.is_whole() && value.range.width() <= 1e-12 * value.range.abs().low.max(1.0))
        };
        self.held_by.iter().all(|&operand| is_settled(operands[operand])).then(|| {
            let spans = self.set.spans(operands, true).unwrap_or_default();
            let mut parts: Vec<Interval> = spans.iter().map(|span| span.part_of(operands[self.target])).collect();
            parts.retain(|part| !part.is_empty());
            parts.sort_by(|one, other| one.low.total_cmp(&other.low));
            parts
        })
    }
}
