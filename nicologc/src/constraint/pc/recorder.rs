//! Runs the interval rules on formulas, and writes down the projections that they make.

use super::{Action, Formula, Kind, Projection, truth_range};
use crate::constraint::Fact;
use nicolog_model::{Demand, Interval, Number, Operation, Progress, Store};

pub struct Recorder<'a> {
    facts: &'a [Fact],
    conditions: Vec<Formula>,
    projections: Vec<Projection>,
}

fn split_conjunction(formula: &Formula, conjuncts: &mut Vec<Formula>) {
    if let Some((left, right)) = formula.binary(Operation::And) {
        split_conjunction(left, conjuncts);
        split_conjunction(right, conjuncts);
    } else if !formula.surely() && !conjuncts.contains(formula) {
        conjuncts.push(formula.clone());
    }
}

impl Recorder<'_> {
    /// `facts` are what the code may assume of the operands.
    pub fn new(facts: &[Fact]) -> Recorder<'_> {
        Recorder { facts, conditions: Vec::new(), projections: Vec::new() }
    }

    /// The projections, with those that have the same first guard together.
    pub fn finish(mut self) -> Vec<Projection> {
        let firsts: Vec<Option<Formula>> =
            self.projections.iter().map(|projection| projection.guards.first().cloned()).collect();
        self.projections.sort_by_cached_key(|projection| {
            firsts.iter().position(|first| first.as_ref() == projection.guards.first())
        });
        self.projections
    }

    pub(super) fn is_integer(&self, operand: usize) -> bool {
        self.bounds(operand).is_point().surely()
    }

    pub(super) fn record(&mut self, action: Action) {
        let mut guards = Vec::new();
        self.conditions.iter().for_each(|condition| split_conjunction(condition, &mut guards));
        if guards.iter().any(|guard| guard.known() == Some(false)) {
            return;
        }
        for earlier in self.projections.iter_mut().filter(|earlier| earlier.guards == guards) {
            match (&mut earlier.action, &action) {
                (earlier, _) if *earlier == action => return,
                (Action::Remove(target, values), Action::Remove(same, more)) if target == same => {
                    values.extend(more.iter().filter(|value| !values.contains(value)).cloned().collect::<Vec<_>>());
                    return;
                }
                _ => {}
            }
        }
        self.projections.push(Projection { guards, action });
    }
}

impl Store for Recorder<'_> {
    type Number = Formula;

    fn bounds(&self, operand: usize) -> Interval<Formula> {
        let fact = &self.facts[operand];
        let leaf = |kind| Formula::new(kind, Vec::new(), fact.range.clone());
        if fact.is_integer {
            Interval::point(leaf(Kind::Integer(operand)))
        } else {
            Interval::new(leaf(Kind::Low(operand)), leaf(Kind::High(operand)))
        }
    }

    fn is_fixed(&self, operand: usize) -> Formula {
        Formula::fixed(operand, self.bounds(operand))
    }

    fn contains(&self, operand: usize, value: &Formula) -> Formula {
        let (within_bounds, range) = (self.bounds(operand).contains(value), &self.facts[operand].range);
        let can_have_holes = !self.is_integer(operand) && range.high > range.low.offset(1);
        if can_have_holes && within_bounds.known().is_none() {
            Formula::new(Kind::Contains(operand), vec![value.clone()], truth_range())
        } else {
            within_bounds
        }
    }

    fn narrow(&mut self, operand: usize, demand: Demand<Formula>) -> Progress {
        if self.is_integer(operand) {
            return self.require(demand.meets(&self.bounds(operand)));
        }
        self.record(Action::Narrow(operand, demand));
        Ok(())
    }

    fn remove(&mut self, operand: usize, range: Interval<Formula>) -> Progress {
        if self.is_integer(operand) {
            return self.require(range.contains(&self.bounds(operand).low).not());
        }
        let ends = &self.facts[operand].range;
        self.record(match range.low.value() {
            _ if range.low != range.high => Action::RemoveRange(operand, range),
            Some(value) if *value == ends.low => Action::Narrow(operand, Demand::at_least(range.low.offset(1))),
            Some(value) if *value == ends.high => Action::Narrow(operand, Demand::at_most(range.low.offset(-1))),
            _ => Action::Remove(operand, vec![range.low]),
        });
        Ok(())
    }

    fn copy_holes(&mut self, operand: usize, source: usize, offset: Formula) -> Progress {
        if [operand, source]
            .iter()
            .all(|&operand| self.facts[operand].range.high > self.facts[operand].range.low.offset(1))
        {
            self.record(Action::Shift(operand, source, offset));
        }
        Ok(())
    }

    fn require(&mut self, condition: Formula) -> Progress {
        self.enter(condition.not());
        self.record(Action::Fail);
        self.leave();
        Ok(())
    }

    fn enter(&mut self, condition: Formula) {
        self.conditions.push(condition);
    }

    fn leave(&mut self) {
        self.conditions.pop();
    }
}
