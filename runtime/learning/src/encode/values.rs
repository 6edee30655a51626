//! Literals for single values, tied to the bounds by clauses.

use super::linear::Sum;
use super::{Encoder, Halt, Posted, Refusal, TERM_BYTES, VARIABLE_BYTES};
use crate::literal::{Literal, Shifted, View};
use nicolog_model::RangeSet;
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// What the literal of a value between its variable's bounds is accounted for: a Boolean, and three clauses.
const TERMS_PER_VALUE: usize = VARIABLE_BYTES / TERM_BYTES + 10;

/// The view that is not negated, and the value of it that gives the term this one.
fn unshifted(term: Shifted, value: i64) -> (View, i64) {
    (View::of(term.view.variable()), term.view.sign() * (value - term.offset))
}

impl Encoder {
    fn domain(&self, view: View) -> RangeSet {
        let bounds = RangeSet::range(self.trail().lower(view), self.trail().upper(view));
        self.holed.get(&view).map_or_else(|| bounds.clone(), |domain| domain.intersection(&bounds))
    }

    pub(super) fn size(&self, term: Shifted) -> usize {
        if !self.trail().is_bounded(term.view) {
            return usize::MAX;
        }
        let domain = self.domain(View::of(term.view.variable()));
        domain.ranges().iter().map(|range| (range.1 - range.0 + 1) as usize).sum()
    }

    pub(super) fn may_equal(&self, term: Shifted, value: i64) -> bool {
        let (view, value) = unshifted(term, value);
        (self.trail().lower(view)..=self.trail().upper(view)).contains(&value)
            && self.holed.get(&view).is_none_or(|domain| domain.contains(value))
    }

    pub(super) fn equals(&mut self, term: Shifted, value: i64) -> Posted<Literal> {
        self.equals_or_adopts(term, value, None)
    }

    /// If there is no literal for the value yet, `equivalent` becomes it.
    pub(super) fn equals_or_adopts(
        &mut self,
        term: Shifted,
        value: i64,
        equivalent: Option<Literal>,
    ) -> Posted<Literal> {
        if !self.may_equal(term, value) {
            return Ok(Literal::FALSE);
        }
        let (view, value) = unshifted(term, value);
        let (reached, passed) = (view.at_least(value), view.at_least(value + 1));
        match (self.equalities.get(&(view, value)), self.trail().upper(view) - self.trail().lower(view)) {
            (_, 0) => return Ok(Literal::TRUE),
            (Some(&known), _) => return Ok(known),
            (None, 1) => return Ok(if self.trail().is_true(reached) { !passed } else { reached }),
            _ => {}
        }
        let literal = equivalent.map_or_else(|| self.boolean(), Ok)?;
        self.equalities.insert((view, value), literal);
        self.clause(&[!literal, reached])?;
        self.clause(&[!literal, !passed])?;
        self.clause(&[literal, !reached, passed])?;
        Ok(literal)
    }

    /// Each value of a term, ascending, with its literal.
    pub(super) fn list(&mut self, term: Shifted) -> Posted<Vec<(i64, Literal)>> {
        let view = View::of(term.view.variable());
        let listed = match self.listed.get(&view) {
            Some(listed) => listed.clone(),
            None => self.list_values(view)?,
        };
        let open = listed.iter().filter(|it| self.may_equal(view.plus(0), it.0) && !self.trail().is_false(it.1));
        let mut values: Vec<(i64, Literal)> = open.map(|it| (term.view.sign() * it.0 + term.offset, it.1)).collect();
        if term.view.is_negated() {
            values.reverse();
        }
        Ok(values)
    }

    /// Refuses at once if listing these bounded terms would surely run out of room, rather than after filling it.
    pub(super) fn check_room_to_list(&self, terms: &[Shifted]) -> Posted {
        let views: FxHashSet<View> = terms.iter().map(|term| View::of(term.view.variable())).collect();
        let unlisted = views.into_iter().filter(|view| !self.listed.contains_key(view));
        let inner_values: usize = unlisted.map(|view| self.size(view.plus(0)).saturating_sub(2)).sum();
        let new_literals = inner_values.saturating_sub(self.equalities.len());
        if self.has_room_for(new_literals * TERMS_PER_VALUE) { Ok(()) } else { Err(Halt::Refused(Refusal::TooLarge)) }
    }

    fn list_values(&mut self, view: View) -> Posted<Arc<[(i64, Literal)]>> {
        if !self.trail().is_bounded(view) {
            return Err(Halt::TooWide);
        }
        self.spend(self.size(view.plus(0)))?;
        let domain = self.domain(view);
        let values = domain.ranges().iter().flat_map(|range| range.0..=range.1);
        let listed: Arc<[(i64, Literal)]> =
            values.map(|value| Ok((value, self.equals(view.plus(0), value)?))).collect::<Posted<_>>()?;
        self.listed.insert(view, listed.clone());
        if listed.iter().any(|value| value.1.view.variable() != view.variable()) && view != View::ZERO {
            let literals: Vec<Literal> = listed.iter().map(|value| value.1).collect();
            self.clause(&literals)?;
            self.relax_count(&literals, 1, 1);
            self.relax_definition(view.plus(0), listed.to_vec());
        }
        Ok(listed)
    }

    /// A term that is 1 if the literal is true, and otherwise 0.
    pub(super) fn as_number(&mut self, literal: Literal) -> Posted<Sum> {
        if let Some(term) = self.as_bit(literal) {
            return Ok(term.into());
        }
        let twin = self.boolean()?;
        for clause in [[!twin, literal], [twin, !literal]] {
            self.relaxed_clause(&clause)?;
        }
        Ok(twin.view.plus(0).into())
    }

    /// The same where that takes no new variable.
    pub(super) fn as_bit(&self, literal: Literal) -> Option<Shifted> {
        let trail = self.trail();
        if !trail.is_open(literal) {
            return Some(Shifted::constant(trail.is_true(literal).into()));
        }
        (trail.upper(literal.view) - trail.lower(literal.view) == 1).then(|| literal.view.plus(1 - literal.bound))
    }

    /// `condition -> term in set`.
    pub(super) fn enforce_member(&mut self, condition: Literal, term: Shifted, set: &RangeSet) -> Posted {
        let Some((low, high)) = set.bounds() else { return self.require(!condition) };
        if !self.trail().is_bounded(term.view) && term.offset != 0 {
            return Err(Halt::TooWide);
        }
        for (end, literal) in [(low, term.at_least(low)), (high, term.at_most(high))] {
            if end.abs() < nicolog_model::INFINITY {
                self.relaxed_clause(&[!condition, literal])?;
            }
        }
        for (from, to) in set.gaps() {
            if from == to {
                let is_gap = self.equals(term, from)?;
                self.relaxed_clause(&[!condition, !is_gap])?;
            } else {
                self.relaxed_clause(&[!condition, term.at_most(from - 1), term.at_least(to + 1)])?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::{Encoder, RangeSet};
    use crate::{Constraint, Problem, Settings};

    #[test]
    fn a_circuit_that_cannot_fit_is_refused_before_it_fills_the_room() {
        let mut problem = Problem::default();
        let successors = (0..100).map(|_| problem.variable(RangeSet::range(1, 100))).collect();
        problem.constraints.push(Constraint::Circuit(successors));
        let load = |most_bytes: usize| {
            let mut encoder = Encoder::new(most_bytes);
            (encoder.encode(&problem, &Settings::default(), &mut || false).is_ok(), encoder.bytes())
        };
        let (_, needed) = load(usize::MAX);
        assert_eq!(load(needed), (true, needed));
        let (is_loaded, spent) = load(needed / 2);
        assert!(!is_loaded && spent < needed / 50, "{spent} of {needed} bytes were spent");
    }
}
