//! The engine's variables as the interval rules see them: with exact bounds of any size.

use crate::core::domain::Var;
use crate::core::engine::{Engine, Step, Stop};
use nicolog_model::projection::{Domains, IntegerSet};
use nicolog_model::{Bound, Demand, Halt, INFINITY, Interval, MAX_VALUE, MIN_VALUE, Number, Progress, Store, Word};
use nicolog_syntax::Dialect;
use std::cell::Cell;

pub(super) struct Variables<'a> {
    pub engine: &'a mut Engine,
    pub variables: &'a [Var],
}

/// The same, for a model that [fits words](nicolog_model::Model::fits_words).
pub(super) struct ModestVariables<'a> {
    pub engine: &'a mut Engine,
    pub variables: &'a [Var],
    pub has_read_holes: Cell<bool>,
}

fn big_value(variable: Var) -> Option<Bound> {
    if variable.low() <= MAX_VALUE && variable.high() >= MIN_VALUE {
        None
    } else {
        variable.term().resolve().as_big().map(Bound::from)
    }
}

pub(super) fn bounds(variable: Var) -> Interval<Bound> {
    big_value(variable).map_or_else(
        || Interval::new(Bound::from_domain(variable.low()), Bound::from_domain(variable.high())),
        Interval::point,
    )
}

fn progress(step: Step) -> Progress {
    step.map_err(|Stop| Halt::Failed)
}

pub(super) fn stop(engine: &mut Engine, halt: Halt) -> Stop {
    if halt == Halt::Overflow { engine.resource_error("memory") } else { Stop }
}

impl Variables<'_> {
    /// Narrows an unbound variable to bounds of which at least one lies beyond all domains.
    fn narrow_far(&mut self, variable: Var, wanted: Interval<Bound>) -> Step {
        Stop::unless(wanted.low <= wanted.high)?;
        let (mut low, mut high) = (wanted.low.to_domain(), wanted.high.to_domain());
        if low == high
            && wanted.is_point().surely()
            && let Some(value) = wanted.low.to_big()
        {
            self.engine.reserve(value.bits() as usize / 64)?;
            let term = self.engine.big(&value);
            return variable.assign_big(self.engine, term, low < 0);
        }
        // SWI-Prolog's programs expect bounds of any size. Rounding outward is safe, as the propagator stays on guard.
        if self.engine.dialect == Dialect::Swi {
            (low, high) = (low.min(MAX_VALUE), high.max(MIN_VALUE));
        }
        variable.within(self.engine, low, high)
    }
}

impl Store for Variables<'_> {
    type Number = Bound;

    fn bounds(&self, operand: usize) -> Interval<Bound> {
        bounds(self.variables[operand])
    }

    fn is_fixed(&self, operand: usize) -> Bound {
        (!self.variables[operand].term().resolve().is_variable()).into()
    }

    fn contains(&self, operand: usize, value: &Bound) -> Bound {
        match value.to_domain() {
            small if small.abs() < INFINITY => self.variables[operand].contains(small).into(),
            _ => self.bounds(operand).contains(value),
        }
    }

    fn narrow(&mut self, operand: usize, demand: Demand<Bound>) -> Progress {
        let (variable, now) = (self.variables[operand], self.bounds(operand));
        let wanted =
            now.intersection(&Interval::new(demand.low.unwrap_or(Bound::Below), demand.high.unwrap_or(Bound::Above)));
        let (low, high) = (wanted.low.to_domain(), wanted.high.to_domain());
        progress(if now.is_point().surely() {
            Stop::unless(wanted.low <= wanted.high)
        } else if low == INFINITY || high == -INFINITY {
            self.narrow_far(variable, wanted)
        } else {
            variable.within(self.engine, low, high)
        })
    }

    fn remove(&mut self, operand: usize, range: Interval<Bound>) -> Progress {
        let (variable, now) = (self.variables[operand], self.bounds(operand));
        if range.contains(&now.low).surely() {
            self.require(range.high.below(&now.high))?;
            self.narrow(operand, Demand::at_least(range.high.offset(1)))
        } else if range.contains(&now.high).surely() {
            self.narrow(operand, Demand::at_most(range.low.offset(-1)))
        } else if now.is_point().surely() {
            Ok(())
        } else {
            progress(variable.remove_range(
                self.engine,
                range.low.to_domain().max(MIN_VALUE),
                range.high.to_domain().min(MAX_VALUE),
            ))
        }
    }

    fn copy_holes(&mut self, operand: usize, source: usize, offset: Bound) -> Progress {
        let (variable, source) = (self.variables[operand], self.variables[source]);
        let offset = offset.to_domain();
        if offset.abs() < INFINITY && variable.is_bounded() && source.is_bounded() {
            progress(variable.restrict_to_shifted(self.engine, source, offset))?;
        }
        Ok(())
    }

    fn require(&mut self, condition: Bound) -> Progress {
        progress(Stop::unless(condition.surely()))
    }
}

impl Store for ModestVariables<'_> {
    type Number = Word;

    fn bounds(&self, operand: usize) -> Interval<Word> {
        Interval::new(Word(self.variables[operand].low()), Word(self.variables[operand].high()))
    }

    fn is_fixed(&self, operand: usize) -> Word {
        Word(self.variables[operand].is_fixed().into())
    }

    fn contains(&self, operand: usize, value: &Word) -> Word {
        self.has_read_holes.set(true);
        Word(self.variables[operand].contains(value.0).into())
    }

    fn narrow(&mut self, operand: usize, demand: Demand<Word>) -> Progress {
        let (low, high) = (demand.low.map_or(-INFINITY, |low| low.0), demand.high.map_or(INFINITY, |high| high.0));
        progress(self.variables[operand].within(self.engine, low, high))
    }

    fn remove(&mut self, operand: usize, range: Interval<Word>) -> Progress {
        progress(self.variables[operand].remove_range(self.engine, range.low.0, range.high.0))
    }

    fn copy_holes(&mut self, operand: usize, source: usize, offset: Word) -> Progress {
        self.has_read_holes.set(true);
        progress(self.variables[operand].restrict_to_shifted(self.engine, self.variables[source], offset.0))
    }

    fn require(&mut self, condition: Word) -> Progress {
        progress(Stop::unless(condition.surely()))
    }
}

impl Domains for Variables<'_> {
    fn range(&self, operand: usize) -> Interval<Bound> {
        self.bounds(operand)
    }

    fn members(&self, operand: usize) -> IntegerSet {
        let variable = self.variables[operand];
        let ranges = || {
            variable
                .ranges()
                .map(|(low, high)| Interval::new(Bound::from_domain(low), Bound::from_domain(high)))
                .collect()
        };
        big_value(variable).map_or_else(ranges, |value| vec![Interval::point(value)])
    }
}
