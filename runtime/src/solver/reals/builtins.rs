//! The primitives behind `library/clpbnr.pl`.

use super::propagator::{members, post_term, read};
use super::{has_real, install_projections, make_integer, narrow, search, value_of};
use crate::core::builtin::{Builtin, Effects};
use crate::core::domain::{Real, Var};
use crate::core::engine::{Engine, Step, Stop};
use crate::core::term::Term;
use nicolog_model::INFINITY;
use nicolog_reals::{Formula, Interval};

/// They bind variables to floats, and a real that is given an integer domain leaves a goal.
const POSTS: Effects = Effects::CONSTRAINT.and(Effects::UNIFIES).and(Effects::INSPECTS).and(Effects::DEFERS);

pub(crate) static BUILTINS: &[Builtin] = &[
    Builtin::direct("$clpBNR {}", 1, |engine, arguments| post_term(engine, arguments[0])).with(POSTS),
    Builtin::direct("$post_real_projection", 1, |engine, arguments| {
        engine.tell(|engine| install_projections(engine, arguments[0]))
    })
    .with(POSTS),
    Builtin::direct("$declare_reals", 3, declare_reals).with(POSTS),
    Builtin::direct("$declare_integers", 3, declare_integers).with(POSTS),
    Builtin::direct("$is_real", 1, |_, arguments| Stop::unless(Real::of(arguments[0]).is_some()))
        .with(Effects::INSPECTS),
    Builtin::direct("$has_real", 1, |engine, arguments| Stop::unless(has_real(engine, arguments[0])))
        .with(Effects::INSPECTS),
    Builtin::direct("$is_real_constant", 1, |engine, arguments| {
        Stop::unless(constant(engine, arguments[0])?.is_some())
    })
    .with(Effects::FUNCTION),
    Builtin::direct("$is_whole", 1, is_whole).with(Effects::FUNCTION),
    Builtin::direct("$real_members", 2, |engine, arguments| {
        let members = members(engine, arguments[0])?;
        engine.unify_list(arguments[1], &members)
    })
    .with(Effects::FUNCTION),
    Builtin::direct("$real_bounds", 3, bounds).with(Effects::FUNCTION),
    Builtin::direct("$real_measures", 4, measures).with(Effects::FUNCTION),
    Builtin::direct("$narrow_for_good", 3, |engine, arguments| {
        let real = Real::of(arguments[0]).ok_or_else(|| engine.type_error("real", arguments[0]))?;
        let range = declared_range(engine, arguments[1], arguments[2])?;
        real.within_for_good(engine, range)
    })
    .with(Effects::STATEFUL),
    Builtin::direct("$real_effort", 1, |engine, arguments| {
        let effort = &engine.solver.real_effort;
        let counts = [effort.narrowings, effort.failures, effort.posted].map(|count| Term::small(count as i64));
        engine.unify_list(arguments[0], &counts)
    })
    .with(Effects::STATEFUL),
    Builtin::control("$real_solve", 4, &search::SOLVE).with(POSTS),
    Builtin::direct("$real_connected", 3, search::connected).with(Effects::FUNCTION),
    Builtin::direct("$real_shave", 2, search::shave).with(POSTS),
    Builtin::direct("$real_optimize", 4, search::optimize).with(POSTS),
];

/// The enclosure of a ground expression that constraints could hold, if it is defined.
fn constant(engine: &mut Engine, term: Term) -> Step<Option<Interval>> {
    if term.is_number() || !engine.is_ground(term) || engine.is_cyclic(term) {
        // Around zero it would take in negative numbers, which nobody means who writes `0.0` as a bound.
        return Ok(if term.as_float() == Some(0.0) { Some(Interval::ZERO) } else { term.enclosure() });
    }
    let formula = Formula::expression(&read(engine, term)?.0, 0).ok();
    Ok(formula.and_then(|formula| formula.evaluate(&mut Vec::new()).defined()))
}

fn declared_range(engine: &mut Engine, low: Term, high: Term) -> Step<Interval> {
    let mut end = |term: Term| constant(engine, term)?.ok_or_else(|| engine.type_error("number", term));
    Ok(Interval::new(end(low)?.low, end(high)?.high).meet(Interval::ALL))
}

fn declared_members(engine: &mut Engine, term: Term) -> Step<Vec<Term>> {
    let members = members(engine, term)?;
    Stop::unless(members.iter().all(|member| member.is_variable() || member.is_number()))?;
    engine.reserve(8 * members.len())?;
    Ok(members)
}

fn declare_reals(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (members, range) =
        (declared_members(engine, arguments[0])?, declared_range(engine, arguments[1], arguments[2])?);
    Stop::unless(!range.is_empty())?;
    engine.tell(|engine| members.iter().try_for_each(|&member| narrow(engine, member, range)))
}

fn declare_integers(engine: &mut Engine, arguments: &[Term]) -> Step {
    let range = declared_range(engine, arguments[1], arguments[2])?.rounded_inward();
    Stop::unless(!range.is_empty())?;
    // Doubles are too coarse for a large bound. One that no domain can hold is as good as none.
    let end =
        |term: Term, rounded: f64| match term.as_small().or_else(|| Term::try_small(rounded as i64).map(Term::value)) {
            Some(value) => value,
            None => INFINITY * rounded.signum() as i64,
        };
    let (low, high) = (end(arguments[1], range.low), end(arguments[2], range.high));
    if low == INFINITY || high == -INFINITY {
        return Err(engine.representation_error("domain_value"));
    }
    declared_members(engine, arguments[0])?.into_iter().try_for_each(|member| make_integer(engine, member, low, high))
}

/// Whether an expression can only be an integer.
fn is_whole(engine: &mut Engine, arguments: &[Term]) -> Step {
    let is_integer = |variable: Term| Var::of(variable).is_some();
    Stop::unless(!engine.is_cyclic(arguments[0]) && engine.term_variables(arguments[0]).into_iter().all(is_integer))?;
    let (source, operands) = read(engine, arguments[0])?;
    let formula = Formula::expression(&source, operands.len()).map_err(|_| Stop)?;
    Stop::unless(formula.evaluate(&mut operands.into_iter().map(value_of).collect()).is_whole())
}

/// An integer if it is a small whole number, else a float.
pub(crate) fn bound_term(engine: &mut Engine, bound: f64) -> Term {
    if bound.abs() < Interval::EXACT_INTEGERS { engine.exact_number(bound) } else { engine.float(bound) }
}

fn range_of(term: Term) -> Step<Interval> {
    Stop::unless(Real::of(term).is_some() || Var::of(term).is_some())?;
    Ok(value_of(term).range)
}

/// The bounds of a variable with a domain.
fn bounds(engine: &mut Engine, arguments: &[Term]) -> Step {
    let range = range_of(arguments[0])?;
    let exact =
        Var::of(arguments[0]).map_or([None; 2], |variable| [variable.low(), variable.high()].map(Term::try_small));
    for ((exact, rounded), &wanted) in exact.into_iter().zip([range.low, range.high]).zip(&arguments[1..]) {
        let bound = exact.unwrap_or_else(|| bound_term(engine, rounded));
        engine.unify(wanted, bound)?;
    }
    Ok(())
}

/// The width, the midpoint and the median of a variable with a domain.
fn measures(engine: &mut Engine, arguments: &[Term]) -> Step {
    let range = range_of(arguments[0])?;
    let is_whole = Interval::point(range.low).is_integer() && Interval::point(range.high).is_integer();
    let width = if range.is_bounded() { (range - Interval::point(range.low)).high } else { f64::INFINITY };
    let [width, midpoint] =
        [width, range.midpoint()].map(|value| if is_whole { bound_term(engine, value) } else { engine.float(value) });
    let measures = [width, midpoint, engine.float(range.median())];
    arguments[1..].iter().zip(measures).try_for_each(|(&wanted, measure)| engine.unify(wanted, measure))
}
