//! Constraints with roots, logarithms or bitwise functions, which have no canonical form over the integers.

use super::{End, Real};
use crate::{Bound, Comparison, Fault, Function, Interval, Rounding, Source, member_set};
use nicolog_syntax::Dialect;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use std::cell::Cell;

const LONGEST_SHIFT: i64 = 1 << 24;

/// Evaluates a constraint as written over intervals of its operands.
#[derive(Clone)]
pub struct Enclosed {
    source: Source,
    dialect: Dialect,
}

nicolog_wire::wire! { struct Enclosed { source, dialect } }

/// What a term can be where it is defined, which is nowhere if `real` is missing.
#[derive(Clone)]
struct Value {
    real: Option<Real>,
    is_partial: bool,
}

struct Evaluation<'a> {
    dialect: Dialect,
    operands: &'a [Interval<Bound>],
    /// Whether the operands of connectives can fail, and can succeed, in being 0 or 1.
    restrictions: Cell<[bool; 2]>,
}

impl Value {
    const UNDEFINED: Value = Value { real: None, is_partial: true };
    const UNKNOWN: Value = Value { real: Some(Real::ANY), is_partial: true };

    fn total(real: Real) -> Value {
        Value { real: Some(real), is_partial: false }
    }

    fn partial_if(real: Option<Real>, is_partial: bool) -> Value {
        Value { is_partial: is_partial || real.is_none(), real }
    }

    fn truth([can_fail, can_hold]: [bool; 2]) -> Value {
        Value::total(Real { low: End::integer((can_hold && !can_fail).into()), high: End::integer(can_hold.into()) })
    }

    fn or(self, other: Value) -> Value {
        let real = self.real.into_iter().chain(other.real).reduce(|a, b| a.hull(&b));
        Value { real, is_partial: self.is_partial || other.is_partial }
    }
}

impl Enclosed {
    pub fn is_needed(source: &Source, dialect: Dialect) -> bool {
        let is_special = |function| matches!(function, Function::Root | Function::Log | Function::Bitwise);
        match source.function(dialect) {
            Ok((Function::Member, arguments)) => Enclosed::is_needed(&arguments[0], dialect),
            Ok((function, _)) if is_special(function) => true,
            _ => source
                .applied()
                .is_some_and(|(_, arguments)| arguments.iter().any(|argument| Enclosed::is_needed(argument, dialect))),
        }
    }

    /// Replaces each of those functions that has no operand under it, and an integer value, by that value. Returns
    /// whether any are left.
    pub fn fold_constants(source: &mut Source, dialect: Dialect) -> bool {
        if !Enclosed::is_needed(source, dialect) {
            return false;
        }
        let evaluation = Evaluation { dialect, operands: &[], restrictions: Cell::new([false, true]) };
        if !source.any(&mut |part| matches!(part, Source::Operand(_)))
            && let Ok(Value { real: Some(real), is_partial: false }) = evaluation.term(source)
            && let (Some(value), [false, true]) = (real.exact_integer(), evaluation.restrictions.get())
        {
            *source = Source::Integer(value);
        } else if let Source::Apply(_, arguments) = source {
            arguments.iter_mut().for_each(|argument| _ = Enclosed::fold_constants(argument, dialect));
        }
        Enclosed::is_needed(source, dialect)
    }

    pub fn new(source: Source, dialect: Dialect, operands: usize) -> Result<Enclosed, Fault> {
        let enclosed = Enclosed { source, dialect };
        enclosed.evaluate(&vec![Interval::new(Bound::Below, Bound::Above); operands])?;
        Ok(enclosed)
    }

    /// Whether the constraint can fail, and whether it can hold.
    pub fn outcomes(&self, operands: &[Interval<Bound>]) -> [bool; 2] {
        self.evaluate(operands).unwrap_or([true, true])
    }

    fn evaluate(&self, operands: &[Interval<Bound>]) -> Result<[bool; 2], Fault> {
        let evaluation = Evaluation { dialect: self.dialect, operands, restrictions: Cell::new([false, true]) };
        for conjunct in self.source.conjuncts() {
            let value = evaluation.truth(conjunct)?;
            let allows = |truth| value.real.as_ref().is_some_and(|real| real.contains(truth));
            evaluation.restrict([value.is_partial || allows(0), allows(1)]);
        }
        Ok(evaluation.restrictions.get())
    }
}

impl Evaluation<'_> {
    fn restrict(&self, [can_fail, can_hold]: [bool; 2]) {
        let [could_fail, could_hold] = self.restrictions.get();
        self.restrictions.set([could_fail || can_fail, could_hold && can_hold]);
    }

    fn truth(&self, source: &Source) -> Result<Value, Fault> {
        let value = self.term(source)?;
        let Some(real) = &value.real else { return Ok(value) };
        let outcomes = [real.contains(0), real.contains(1)];
        if !source.function(self.dialect).is_ok_and(|(function, _)| function.is_truth_valued()) {
            let can_be_boolean = outcomes.contains(&true);
            self.restrict([!can_be_boolean || real.exact().is_none(), can_be_boolean || value.is_partial]);
        }
        Ok(Value { is_partial: value.is_partial, ..Value::truth(outcomes) })
    }

    fn term(&self, source: &Source) -> Result<Value, Fault> {
        let (function, arguments) = match source {
            Source::Operand(index) => return Ok(Value::total((&self.operands[*index]).into())),
            Source::Integer(value) => return Ok(Value::total(value.into())),
            Source::Float(value) => {
                return Ok(Value::partial_if(BigRational::from_float(*value).map(End::At).map(Real::point), false));
            }
            Source::Apply(..) => source.function(self.dialect)?,
        };
        if function == Function::Member {
            let (value, set) = (self.term(&arguments[0])?, member_set(&arguments[1])?);
            let is_member = value.real.as_ref().map_or(Some(false), |real| {
                real.exact().map(|_| real.exact_integer().is_some_and(|integer| set.contains(integer.to_domain())))
            });
            return Ok(Value::truth([value.is_partial || is_member != Some(true), is_member != Some(false)]));
        }
        let mut values = Vec::new();
        for (index, argument) in arguments.iter().enumerate() {
            let is_truth =
                matches!((function, index), (Function::Connective(_) | Function::Not, _) | (Function::Cond, 0));
            values.push(if is_truth { self.truth(argument)? } else { self.term(argument)? });
        }
        Ok(apply(function, source.applied().map_or("", |applied| applied.0), values))
    }
}

#[inline(never)]
fn apply(function: Function, name: &str, values: Vec<Value>) -> Value {
    if let (Function::Cond, [Value { real: Some(test), is_partial }, then, otherwise]) = (function, &values[..]) {
        let branches = [(1, then), (0, otherwise)].into_iter().filter(|branch| test.contains(branch.0));
        return branches.fold(Value { real: None, is_partial: *is_partial }, |all, branch| all.or(branch.1.clone()));
    }
    let is_partial = values.iter().any(|value| value.is_partial);
    let reals: Option<Vec<Real>> = values.into_iter().map(|value| value.real).collect();
    match (function, reals) {
        (Function::Compare(_), None) => Value::truth([true, false]),
        (Function::Compare(comparison), Some(reals)) => {
            let [can_fail, can_hold] = reals[0].outcomes(comparison, &reals[1]);
            Value::truth([can_fail || is_partial, can_hold])
        }
        (_, None) => Value::UNDEFINED,
        (_, Some(reals)) => apply_to_reals(function, name, reals).or(Value { real: None, is_partial }),
    }
}

fn apply_to_reals(function: Function, name: &str, reals: Vec<Real>) -> Value {
    let (first, last) = (&reals[0], &reals[reals.len() - 1]);
    let fold = |combine: &dyn Fn(&Real, &Real) -> Real| {
        Value::total(reals[1..].iter().fold(first.clone(), |a, b| combine(&a, b)))
    };
    match function {
        Function::Connective(connective) => fold(&|a, b| {
            let gives = |truth: u8| {
                (0..4).any(|row| connective >> row & 1 == truth && a.contains(row & 1) && b.contains(row >> 1))
            };
            Value::truth([gives(0), gives(1)]).real.unwrap_or(Real::ANY)
        }),
        Function::Not => Value::truth([first.contains(1), first.contains(0)]),
        Function::Negate => Value::total(first.negated()),
        Function::Add => fold(&Real::plus),
        Function::Multiply => fold(&Real::times),
        Function::Min => fold(&Real::least),
        Function::Max => fold(&Real::greatest),
        Function::Abs => Value::total(first.abs()),
        Function::Distance => Value::total(first.plus(&last.negated()).abs()),
        Function::Divide => {
            Value::partial_if(last.checked_reciprocal().map(|inverse| first.times(&inverse)), last.contains(0))
        }
        Function::Log => {
            Value::partial_if(last.log(first), first.low.sign() <= 0 || last.low.sign() <= 0 || first.contains(1))
        }
        Function::Power => on_integers(&reals[1..], |exponent| {
            Value::partial_if(first.power(&exponent[0]), exponent[0].sign() < 0 && first.contains(0))
        }),
        Function::Root => on_integers(&reals[1..], |degree| {
            let may_be_negative = first.outcomes(Comparison::Less, &Real::integer(0))[1];
            let is_even = degree[0].modulus(&Bound::Small(2)) == Bound::ZERO;
            Value::partial_if(
                first.root(&degree[0]),
                (is_even && may_be_negative) || (degree[0].sign() < 0 && first.contains(0)),
            )
        }),
        Function::Quotient(rounding) => on_integers(&reals, |operands| divide(rounding, operands, false)),
        Function::Remainder(rounding) => on_integers(&reals, |operands| divide(rounding, operands, true)),
        Function::Bitwise => {
            on_integers(&reals, |operands| bitwise(name, operands.iter().filter_map(Bound::to_big).collect()))
        }
        Function::Identity | Function::Cond | Function::Compare(_) | Function::Member => Value::total(first.clone()),
    }
}

/// For a function that is defined on integers alone, and is computed only once they are known.
fn on_integers(reals: &[Real], function: impl FnOnce(&[Bound]) -> Value) -> Value {
    if reals.iter().any(|real| real.low.ceil() > real.high.floor()) {
        return Value::UNDEFINED;
    }
    reals
        .iter()
        .map(Real::exact_integer)
        .collect::<Option<Vec<_>>>()
        .map_or(Value::UNKNOWN, |integers| function(&integers))
}

fn divide(rounding: Rounding, operands: &[Bound], wants_remainder: bool) -> Value {
    if operands[1].sign() == 0 {
        return Value::UNDEFINED;
    }
    let quotient = rounding.quotient(&operands[0], &operands[1]);
    Value::total(
        (&if wants_remainder { operands[0].difference(&quotient.product(&operands[1])) } else { quotient }).into(),
    )
}

fn bitwise(name: &str, operands: Vec<BigInt>) -> Value {
    let first = operands[0].clone();
    let result = match name {
        "/\\" => operands.into_iter().reduce(|a, b| a & b),
        "\\/" => operands.into_iter().reduce(|a, b| a | b),
        "xor" => Some(first ^ &operands[1]),
        "\\" => Some(!first),
        "<<" | ">>" => {
            match operands[1].to_i64().map(|count| if name == "<<" { count } else { count.saturating_neg() }) {
                Some(count @ ..0) => Some(first >> count.unsigned_abs()),
                Some(count @ ..=LONGEST_SHIFT) => Some(first << count),
                _ => return Value::UNKNOWN,
            }
        }
        "msb" => first.is_positive().then(|| (first.bits() - 1).into()),
        "lsb" => first.trailing_zeros().filter(|_| first.is_positive()).map(BigInt::from),
        _ => (!first.is_negative()).then(|| first.magnitude().count_ones().into()),
    };
    Value::partial_if(result.map(|value| (&Bound::from(value)).into()), false)
}
