//! Reading the sets and expressions of projection constraints.

use super::{Expression, Operator, Projection, Reading, Set};
use crate::{Bound, Comparison, Fault, PROJECTIONS, Rounding, Source};
use num_rational::BigRational;

#[derive(Default)]
struct Parser {
    held_by: Vec<usize>,
    reads: Vec<(usize, Reading)>,
}

fn range(low: Expression, high: Expression) -> Set {
    Set::Range(Box::new([low, high]))
}

fn single(value: Expression) -> Set {
    range(value.clone(), value)
}

impl Source {
    pub fn is_projection(&self) -> bool {
        self.applied().is_some_and(|(name, arguments)| arguments.len() == 2 && PROJECTIONS.contains(&name))
    }
}

impl Projection {
    pub fn new(source: &Source) -> Result<Projection, Fault> {
        let Some((name, [target, right])) = source.applied() else {
            return Err(source.misplaced("a projection constraint"));
        };
        let Source::Operand(target) = *target else { return Err(target.misplaced("a variable")) };
        let mut parser = Parser::default();
        let (below, above) = (Expression::Constant(Bound::Below), Expression::Constant(Bound::Above));
        let set = match name {
            "$=" => parser.set(right)?,
            "$/=" => Set::Complement(Box::new(single(parser.expression(right)?))),
            "$=<" => range(below, parser.expression(right)?),
            "$>=" => range(parser.expression(right)?, above),
            "$<" => range(below, Expression::Apply(Operator::JustBelow, vec![parser.expression(right)?])),
            _ => range(Expression::Apply(Operator::JustAbove, vec![parser.expression(right)?]), above),
        };
        parser.held_by.sort_unstable();
        parser.held_by.dedup();
        Ok(Projection { target, set, held_by: parser.held_by, reads: parser.reads })
    }
}

/// The test and the branches for 0, 1 and either, of `b/4`, `b1/3` or `b2/3`.
fn branches(source: &Source) -> Option<[&Source; 4]> {
    match source.applied()? {
        ("b", [test, zero, one, either]) => Some([test, zero, one, either]),
        ("b1", [test, zero, either]) => Some([test, zero, either, either]),
        ("b2", [test, one, either]) => Some([test, either, one, either]),
        _ => None,
    }
}

fn conditional(source: &Source) -> Option<[&Source; 3]> {
    let (";", [guarded, otherwise]) = source.applied()? else { return None };
    if let ("->", [test, then]) = guarded.applied()? { Some([test, then, otherwise]) } else { None }
}

fn operator(name: &str, arity: usize) -> Option<Operator> {
    Some(match (name, arity) {
        ("-", 1) => Operator::Negate,
        ("+", 1..) => Operator::Add,
        ("*", 2..) => Operator::Multiply,
        ("/", 2) => Operator::Divide,
        ("^" | "**", 2) => Operator::Power,
        ("root", 2) => Operator::Root,
        ("log", 2) => Operator::Log,
        ("abs", 1) => Operator::Abs,
        ("min", 1..) => Operator::Min,
        ("max", 1..) => Operator::Max,
        ("<<", 1) => Operator::JustBelow,
        (">>", 1) => Operator::JustAbove,
        (",", 2..) => Operator::And,
        (";", 2) => Operator::Or,
        ("=:=", 2) => Operator::Compare(Comparison::Equal),
        ("=\\=", 2) => Operator::Compare(Comparison::Unequal),
        ("<", 2) => Operator::Compare(Comparison::Less),
        ("=<", 2) => Operator::Compare(Comparison::AtMost),
        (">", 2) => Operator::Compare(Comparison::Greater),
        (">=", 2) => Operator::Compare(Comparison::AtLeast),
        ("//", 2) => Operator::Quotient(Rounding::TowardZero),
        ("div", 2) => Operator::Quotient(Rounding::Down),
        ("rem", 2) => Operator::Remainder(Rounding::TowardZero),
        ("mod", 2) => Operator::Remainder(Rounding::Down),
        _ => return None,
    })
}

impl Parser {
    fn set(&mut self, source: &Source) -> Result<Set, Fault> {
        if let Some([test, zero, one, either]) = branches(source) {
            return Ok(Set::Branch(Box::new([self.set(test)?, self.set(zero)?, self.set(one)?, self.set(either)?])));
        }
        if let Some([test, then, otherwise]) = conditional(source) {
            return Ok(Set::If(Box::new(self.expression(test)?), Box::new([self.set(then)?, self.set(otherwise)?])));
        }
        Ok(match (source, source.applied()) {
            (&Source::Operand(operand), _) => {
                self.reads.push((operand, Reading::Bounds));
                Set::Bounds(operand)
            }
            (_, Some(("{}", []))) => Set::Union(Vec::new()),
            (_, Some(("{}", [members]))) => {
                Set::Union(members.conjuncts().iter().map(|member| self.member(member)).collect::<Result<_, _>>()?)
            }
            (_, Some(("\\", [inner]))) => Set::Complement(Box::new(self.set(inner)?)),
            (_, Some(("\\\\", [inner]))) => Set::Complement(Box::new(single(self.expression(inner)?))),
            _ => self.member(source)?,
        })
    }

    fn member(&mut self, source: &Source) -> Result<Set, Fault> {
        let (first, shifts) = match source.applied() {
            Some(("..", [low, high])) => return Ok(range(self.expression(low)?, self.expression(high)?)),
            Some(("+", [first, shifts @ ..])) => (first, shifts),
            _ => (source, &[][..]),
        };
        let Some(("dom", [inner])) = first.applied() else { return Ok(single(self.expression(source)?)) };
        let mut terms = self.expressions(shifts)?;
        if let Source::Operand(operand) = *inner {
            self.reads.push((operand, Reading::Domain));
            terms.push(Expression::Constant(Bound::ZERO));
            return Ok(Set::Domain(operand, Box::new(Expression::Apply(Operator::Add, terms))));
        }
        let Source::Integer(value) = inner else { return Err(inner.misplaced("a variable")) };
        terms.push(Expression::Constant(value.clone()));
        Ok(single(Expression::Apply(Operator::Add, terms)))
    }

    fn expressions(&mut self, sources: &[Source]) -> Result<Vec<Expression>, Fault> {
        sources.iter().map(|source| self.expression(source)).collect()
    }

    fn bounded_set(&mut self, source: &Source, reading: Reading) -> Result<Box<Set>, Fault> {
        let Source::Operand(operand) = *source else { return self.set(source).map(Box::new) };
        self.reads.push((operand, reading));
        Ok(Box::new(Set::Bounds(operand)))
    }

    fn expression(&mut self, source: &Source) -> Result<Expression, Fault> {
        if let Some([test, zero, one, either]) = branches(source) {
            let choices = [self.expression(zero)?, self.expression(one)?, self.expression(either)?];
            return Ok(Expression::Branch(Box::new(self.set(test)?), Box::new(choices)));
        }
        if let Some([test, then, otherwise]) = conditional(source) {
            return Ok(Expression::If(Box::new([
                self.expression(test)?,
                self.expression(then)?,
                self.expression(otherwise)?,
            ])));
        }
        let (name, arguments) = match source {
            Source::Operand(operand) => {
                self.held_by.push(*operand);
                return Ok(Expression::Operand(*operand));
            }
            Source::Integer(value) => return Ok(Expression::Constant(value.clone())),
            Source::Float(value) => {
                let (numerator, denominator) = BigRational::from_float(*value).ok_or(Fault::NotFinite(*value))?.into();
                return Ok(Expression::Apply(
                    Operator::Divide,
                    [numerator, denominator].map(|part| Expression::Constant(part.into())).into(),
                ));
            }
            Source::Apply(name, arguments) => (&**name, &arguments[..]),
        };
        Ok(match (name, arguments) {
            ("inf" | "sup", []) => Expression::Constant(Bound::Above),
            ("-", [inner]) if inner.applied() == Some(("inf", &[])) => Expression::Constant(Bound::Below),
            ("fail", []) => Expression::Fail,
            ("<", [set]) => Expression::Low(self.bounded_set(set, Reading::Low)?),
            (">", [set]) => Expression::High(self.bounded_set(set, Reading::High)?),
            ("member", [value, set]) => Expression::Member(Box::new(self.expression(value)?), Box::new(self.set(set)?)),
            _ => {
                let operator = operator(name, arguments.len()).ok_or_else(|| source.misplaced("an expression"))?;
                let arguments = match (operator, arguments) {
                    (Operator::Min | Operator::Max, [list]) => list
                        .list()
                        .filter(|members| !members.is_empty())
                        .ok_or_else(|| list.misplaced("a list of expressions"))?,
                    _ => arguments,
                };
                Expression::Apply(operator, self.expressions(arguments)?)
            }
        })
    }
}
