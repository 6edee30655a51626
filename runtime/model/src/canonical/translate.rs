//! From a constraint as written to its canonical form.

use super::fraction::{Fraction, balanced};
use super::{Builder, Model, Node, NodeId};
use crate::vocabulary::{IMPLIES, OR};
use crate::{Bound, Comparison, Fault, Function, INFINITY, RangeSet, Source};
use nicolog_syntax::Dialect;
use num_rational::BigRational;

struct Translator {
    builder: Builder,
    dialect: Dialect,
    booleans: Vec<usize>,
    /// What the operands of connectives that are not variables must satisfy.
    restrictions: Vec<NodeId>,
}

impl Model {
    /// `source` is a comparison, a connective, or a `,` of several. It must not need an `Enclosed`.
    pub fn new(source: &Source, dialect: Dialect) -> Result<Model, Fault> {
        let mut translator =
            Translator { builder: Builder::default(), dialect, booleans: Vec::new(), restrictions: Vec::new() };
        for conjunct in source.conjuncts() {
            let truth = translator.truth(conjunct)?;
            let holds = translator.builder.both(truth.defined, truth.numerator);
            translator.restrictions.push(holds);
        }
        let Translator { mut builder, mut booleans, restrictions, .. } = translator;
        let root = balanced(&mut builder, restrictions, Builder::both);
        booleans.sort_unstable();
        booleans.dedup();
        Ok(Model { nodes: builder.finish(root), booleans })
    }
}

impl Source {
    pub fn conjuncts(&self) -> &[Source] {
        if let Some((",", conjuncts)) = self.applied() { conjuncts } else { std::slice::from_ref(self) }
    }

    /// The function that this applies and its arguments; `min` and `max` take a list or several.
    pub fn function(&self, dialect: Dialect) -> Result<(Function, &[Source]), Fault> {
        let unknown = || self.misplaced("a constraint term");
        let (name, arguments) = self.applied().ok_or_else(unknown)?;
        match (Function::named(dialect, name, arguments.len()).ok_or_else(unknown)?, arguments) {
            (function @ (Function::Min | Function::Max), [list]) => Ok((
                function,
                list.list().filter(|members| !members.is_empty()).ok_or_else(|| list.misplaced("a list of terms"))?,
            )),
            (function, _) => Ok((function, arguments)),
        }
    }
}

impl Translator {
    /// A term that is constrained to 0..1.
    fn truth(&mut self, source: &Source) -> Result<Fraction, Fault> {
        let value = self.term(source)?;
        if source.function(self.dialect).is_ok_and(|(function, _)| function.is_truth_valued()) {
            return Ok(value);
        }
        let builder = &mut self.builder;
        if let Node::Operand(operand) = builder.nodes[value.numerator]
            && [value.denominator, value.defined].iter().all(|&node| builder.value_of(node) == Some(Bound::ONE))
        {
            self.booleans.push(operand);
            return Ok(value);
        }
        let [is_zero, is_one] = [0, 1].map(|constant| {
            let constant = builder.constant(constant);
            let constant = builder.whole(constant);
            builder.relate(Comparison::Equal, value, constant)
        });
        let is_boolean = builder.connect(is_zero, OR, is_one);
        self.restrictions.push(builder.connect(value.defined, IMPLIES, is_boolean));
        Ok(Fraction { defined: value.defined, ..builder.whole(is_one) })
    }

    fn term(&mut self, source: &Source) -> Result<Fraction, Fault> {
        let leaf = match source {
            Source::Operand(index) => self.builder.add(Node::Operand(*index)),
            Source::Integer(value) => self.builder.constant(value.clone()),
            Source::Float(value) => {
                let (numerator, denominator) = BigRational::from_float(*value).ok_or(Fault::NotFinite(*value))?.into();
                let (numerator, denominator) = (self.builder.constant(numerator), self.builder.constant(denominator));
                return Ok(Fraction { denominator, ..self.builder.whole(numerator) });
            }
            Source::Apply(..) => return self.application(source),
        };
        Ok(self.builder.whole(leaf))
    }

    fn application(&mut self, source: &Source) -> Result<Fraction, Fault> {
        let (function, arguments) = source.function(self.dialect)?;
        if function == Function::Member {
            let (value, set) = (self.term(&arguments[0])?, member_set(&arguments[1])?);
            let belongs = self.builder.belongs(value, set);
            return Ok(self.builder.whole(belongs));
        }
        let mut values = Vec::with_capacity(arguments.len());
        for (index, argument) in arguments.iter().enumerate() {
            let is_truth =
                matches!((function, index), (Function::Connective(_) | Function::Not, _) | (Function::Cond, 0));
            values.push(if is_truth { self.truth(argument)? } else { self.term(argument)? });
        }
        apply(&mut self.builder, function, values).ok_or_else(|| source.misplaced("a rational term"))
    }
}

#[inline(never)]
fn apply(builder: &mut Builder, function: Function, values: Vec<Fraction>) -> Option<Fraction> {
    let (first, last) = (values[0], values[values.len() - 1]);
    Some(match function {
        Function::Compare(comparison) => {
            let holds = builder.relate(comparison, first, last);
            builder.whole(holds)
        }
        Function::Connective(connective) => balanced(builder, values, |builder, left, right| {
            let numerator = builder.connect(left.numerator, connective, right.numerator);
            builder.provided(Fraction { numerator, ..left }, right.defined)
        }),
        Function::Not => Fraction { numerator: builder.not(first.numerator), ..first },
        Function::Identity => first,
        Function::Negate => builder.negate(first),
        Function::Add => builder.add_all(&values),
        Function::Multiply => balanced(builder, values, Builder::multiply),
        Function::Divide => {
            let reciprocal = builder.reciprocal(last);
            builder.multiply(first, reciprocal)
        }
        Function::Quotient(rounding) => {
            builder.divide_integers(|builder, a, b| builder.quotient(rounding, a, b), first, last)
        }
        Function::Remainder(rounding) => {
            builder.divide_integers(|builder, a, b| builder.remainder(rounding, a, b), first, last)
        }
        Function::Power => builder.raise(first, last),
        Function::Abs => builder.magnitude(first),
        Function::Distance => {
            let terms = [first, builder.negate(last)];
            let difference = builder.add_all(&terms);
            builder.magnitude(difference)
        }
        Function::Min => balanced(builder, values, Builder::least),
        Function::Max => {
            let opposites = values.into_iter().map(|value| builder.negate(value)).collect();
            let least = balanced(builder, opposites, Builder::least);
            builder.negate(least)
        }
        Function::Cond => {
            let chosen = builder.choose(first.numerator, values[1], last);
            builder.provided(chosen, first.defined)
        }
        Function::Member | Function::Root | Function::Log | Function::Bitwise => return None,
    })
}

/// The set of a nested `X in Set`: integers, `inf`, `sup`, `..`, `\/` and braces.
pub fn member_set(source: &Source) -> Result<RangeSet, Fault> {
    let end = |source: &Source| match (source, source.applied()) {
        (Source::Integer(value), _) if value.to_domain().abs() < INFINITY => Ok(value.to_domain()),
        (_, Some(("sup", []))) => Ok(INFINITY),
        _ => Err(source.misplaced("an integer of at most 60 bits")),
    };
    let is_inf = |source: &Source| matches!(source.applied(), Some(("inf", [])));
    match source.applied() {
        Some(("\\/" | "," | "{}", parts)) => {
            let sets: Vec<RangeSet> = parts.iter().map(member_set).collect::<Result<_, _>>()?;
            Ok(RangeSet::from_ranges(sets.iter().flat_map(RangeSet::ranges).copied().collect()))
        }
        Some(("..", [low, high])) => {
            let is_open = is_inf(low) || matches!(low.applied(), Some(("-", [inner])) if is_inf(inner));
            Ok(RangeSet::range(
                if is_open { -INFINITY } else { end(low)? },
                if is_inf(high) { INFINITY } else { end(high)? },
            ))
        }
        _ => end(source).map(|value| RangeSet::range(value, value)),
    }
}
