//! The propagator for constraints with roots, logarithms or bitwise functions: it shaves each bound by bisection.

use super::store::bounds;
use crate::core::domain::Var;
use crate::core::engine::{Engine, Step, Stop};
use crate::core::pac::{Events, Propagator, Scope, Verdict};
use crate::core::term::Codec;
use crate::solver::snapshot::Describer;
use nicolog_learning::Constraint;
use nicolog_model::{Bound, Enclosed, INFINITY, Interval, MAX_VALUE, MIN_VALUE, Number};
use std::sync::Arc;

/// What one evaluation costs in steps of a compiled propagator, roughly.
const FUEL_PER_EVALUATION: i64 = 1024;

#[derive(Clone)]
struct Shaver(Arc<Enclosed>);

pub(super) fn install(engine: &mut Engine, enclosed: Enclosed, variables: &[Var]) {
    let scope = super::general::new_scope(engine, Shaver(enclosed.into()), variables, &[]);
    variables.iter().for_each(|&variable| engine.wake_on(variable, Events::BOUNDS, scope));
}

impl Shaver {
    /// The first value from `start` towards `end` that cannot be ruled out along with all before it.
    fn first_possible(
        &self,
        engine: &mut Engine,
        ranges: &mut [Interval<Bound>],
        operand: usize,
        start: i64,
        end: i64,
    ) -> i64 {
        let direction = (end - start).signum();
        let (mut first, mut last) = (start, end);
        // The bound itself is tried first, because usually it stands.
        let mut probe = start.clamp(MIN_VALUE, MAX_VALUE);
        while first != last {
            engine.propagation.fuel -= FUEL_PER_EVALUATION;
            ranges[operand] = Interval::new(Bound::from_domain(first.min(probe)), Bound::from_domain(first.max(probe)));
            if !self.0.outcomes(ranges)[1] {
                first = probe + direction;
            } else if first == start && probe == start.clamp(MIN_VALUE, MAX_VALUE) {
                break;
            } else {
                last = probe;
            }
            probe = first + (last - first) / 2;
        }
        first
    }
}

impl Propagator for Shaver {
    fn revise(&mut self, engine: &mut Engine, scope: Scope) -> Step<Verdict> {
        let mut ranges: Vec<Interval<Bound>> = scope.variables().iter().map(|&variable| bounds(variable)).collect();
        let [can_fail, can_hold] = self.0.outcomes(&ranges);
        Stop::unless(can_hold)?;
        if !can_fail {
            return Ok(Verdict::Entailed);
        }
        if ranges.iter().all(|range| range.is_point().surely()) {
            return Err(engine.evaluation_error("undefined"));
        }
        for (operand, &variable) in scope.variables().iter().enumerate() {
            if !ranges[operand].is_point().surely() {
                let low = self.first_possible(engine, &mut ranges, operand, variable.low(), variable.high());
                variable.at_least(engine, if low < MIN_VALUE { -INFINITY } else { low })?;
                let high = self.first_possible(engine, &mut ranges, operand, variable.high(), variable.low());
                variable.at_most(engine, high)?;
                ranges[operand] = bounds(variable);
            }
        }
        Ok(Verdict::Open)
    }

    fn describe(&self, describer: &mut Describer, scope: Scope) {
        let operands = describer.variables(scope.variables());
        describer.add(Constraint::Enclosed(self.0.clone(), operands));
    }
}

nicolog_wire::wire! { struct Shaver { 0 } }
pub(super) const CODECS: &[Codec] = &[Codec::of::<Shaver>()];
