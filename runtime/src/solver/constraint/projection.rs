//! Projection constraints evaluated exactly: those built at run time, and compiled ones whose guards do not pass yet.

use super::compiled::Promotion;
use super::store::{Variables, bounds, stop};
use super::{Compiled, general, read};
use crate::core::domain::Var;
use crate::core::engine::{Engine, Step, Stop};
use crate::core::pac::{Events, Propagator, Scope, Verdict};
use crate::core::term::{Codec, Term};
use crate::solver::snapshot::Describer;
use nicolog_learning::Constraint;
use nicolog_model::projection::{Hitch, IntegerSet, Projection, Reading};
use nicolog_model::{Interval, Number, Progress, Source, Store};
use std::sync::Arc;

/// What one evaluation costs in steps of a compiled propagator, roughly.
const FUEL_PER_EVALUATION: i64 = 256;

#[derive(Clone)]
struct Projections {
    all: Arc<[Projection]>,
    variables: usize,
    successor: Option<&'static Compiled>,
}

pub(super) fn install(engine: &mut Engine, source: Source, operands: Vec<Term>, promotion: Option<Promotion>) -> Step {
    let mut variables = operands.into_iter().map(|operand| engine.to_var(operand)).collect::<Step<Vec<_>>>()?;
    let mut all = Vec::new();
    for mut conjunct in source.conjuncts().iter().cloned() {
        if let Source::Apply(_, arguments) = &mut conjunct
            && let Some(Source::Integer(value)) = arguments.first()
        {
            let (target, value) =
                (engine.new_var(-nicolog_model::INFINITY, nicolog_model::INFINITY), Interval::point(value.clone()));
            Variables { engine, variables: &[target] }.narrow(0, value.into()).map_err(|halt| stop(engine, halt))?;
            arguments[0] = Source::Operand(variables.len());
            variables.push(target);
        }
        all.push(Projection::new(&conjunct).map_err(|fault| read::raise(engine, fault))?);
    }
    install_parsed(engine, all, &variables, promotion);
    Ok(())
}

pub(super) fn install_parsed(
    engine: &mut Engine,
    all: Vec<Projection>,
    variables: &[Var],
    promotion: Option<Promotion>,
) {
    // A bound may let the compiled propagator take over, and a target may turn out to be a big integer.
    let mut events = vec![if promotion.is_some() { Events::BOUNDS } else { Events::FIXED }; variables.len()];
    for &(operand, reading) in all.iter().flat_map(|projection| &projection.reads) {
        events[operand] = events[operand].and(match reading {
            Reading::Low => Events::LOWER,
            Reading::High => Events::UPPER,
            Reading::Bounds => Events::BOUNDS,
            Reading::Domain => Events::ANY,
        });
    }
    let successor = promotion.as_ref().map(|promotion| promotion.compiled);
    let scope = general::new_scope(
        engine,
        Projections { all: all.into(), variables: variables.len(), successor },
        variables,
        promotion.map_or(&[], |promotion| promotion.operands),
    );
    variables.iter().zip(events).for_each(|(&variable, events)| engine.wake_on(variable, events, scope));
}

/// The set, or nothing if it says nothing yet.
pub(super) fn evaluate(store: &mut Variables, projection: &Projection) -> Step<Option<IntegerSet>> {
    match projection.set.evaluate(store) {
        Ok(set) => Ok(Some(set)),
        Err(Hitch::Indeterminate) => Ok(None),
        Err(Hitch::Fails) => Err(Stop),
        Err(Hitch::Undecided) => Err(store.engine.evaluation_error("undefined")),
    }
}

fn restrict(store: &mut Variables, target: usize, set: &IntegerSet) -> Progress {
    let (Some(first), Some(last)) = (set.first(), set.last()) else { return store.require(false.into()) };
    store.narrow(target, Interval::new(first.low.clone(), last.high.clone()).into())?;
    set.windows(2)
        .try_for_each(|pair| store.remove(target, Interval::new(pair[0].high.offset(1), pair[1].low.offset(-1))))
}

impl Propagator for Projections {
    fn revise(&mut self, engine: &mut Engine, scope: Scope) -> Step<Verdict> {
        if let Some(compiled) = self.successor
            && compiled.try_install(engine, &scope.operands()[self.variables..])?
        {
            return Ok(Verdict::Entailed);
        }
        let variables = &scope.variables()[..self.variables];
        for projection in self.all.iter() {
            if projection.held_by.iter().all(|&operand| bounds(variables[operand]).is_point().surely()) {
                engine.propagation.fuel -= FUEL_PER_EVALUATION;
                let mut store = Variables { engine, variables };
                if let Some(set) = evaluate(&mut store, projection)? {
                    restrict(&mut store, projection.target, &set).map_err(|halt| stop(engine, halt))?;
                }
            }
        }
        Ok(Verdict::Open)
    }

    fn describe(&self, describer: &mut Describer, scope: Scope) {
        let operands = describer.variables(&scope.variables()[..self.variables]);
        describer.add(Constraint::Projections(self.all.clone(), operands));
    }
}

/// For generated code: keeps the values that lie in one of the ranges, which may be empty or in any order.
pub fn restrict_to_union(engine: &mut Engine, variable: Var, ranges: &mut [[i64; 2]]) -> Step {
    ranges.sort_unstable();
    let mut uncovered = variable.low();
    for &[low, high] in ranges.iter().filter(|range| range[0] <= range[1]) {
        variable.remove_range(engine, uncovered, low - 1)?;
        uncovered = uncovered.max(high + 1);
    }
    variable.remove_range(engine, uncovered, variable.high())
}

nicolog_wire::wire! { struct Projections { all, variables, successor } }
pub(super) const CODECS: &[Codec] = &[Codec::of::<Projections>()];
