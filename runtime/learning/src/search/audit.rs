//! The test mode: every reason and learnt clause is held against all the solutions, found by brute force.

use super::{Answer, Limit, Solver};
use crate::literal::Literal;
use crate::network::{Reason, Trail};
use crate::problem::Variable;

#[derive(Default)]
pub(super) struct Audit {
    /// A value for each of the solver's variables, in each solution.
    pub solutions: Vec<Vec<i64>>,
    pub premises: Vec<Literal>,
}

impl Audit {
    /// Panics unless every solution that meets the premises has one of these literals.
    pub fn check_clause(&self, clause: &[Literal]) {
        let admitted = self.solutions.iter().filter(|it| self.premises.iter().all(|premise| premise.holds_in(it)));
        for solution in admitted {
            assert!(clause.iter().any(|literal| literal.holds_in(solution)), "audit: {clause:?} loses {solution:?}");
        }
    }

    pub fn check_reason(&self, trail: &Trail, reason: &[Literal], literal: Literal, position: usize) {
        for cause in reason {
            assert!(trail.lower_before(cause.view, position) >= cause.bound, "audit: {cause:?} did not hold yet");
        }
        self.check_clause(&reason.iter().map(|&cause| !cause).chain([literal]).collect::<Vec<_>>());
    }
}

impl Solver {
    /// Has it restart and drop clauses all the time, which a small problem would never come to.
    pub(super) fn make_restless(&mut self) {
        (self.restart_unit, self.next_restart, self.most_learnt) = (1, 1, 4);
    }

    /// Extends each of the problem's solutions to the solver's own variables.
    pub(super) fn into_audit(mut self, solutions: &[Vec<i64>]) -> Box<Audit> {
        let mut extend = |values: &Vec<i64>| {
            let fixed = (0..).map(Variable).zip(values);
            let limits: Vec<Limit> =
                fixed.flat_map(|(at, &it)| [Limit::AtLeast(at, it), Limit::AtMost(at, it)]).collect();
            assert_eq!(self.solve(&limits, u64::MAX), Answer::Found, "audit: the solver loses {values:?}");
            self.solution.clone()
        };
        Box::new(Audit { solutions: solutions.iter().map(&mut extend).collect(), premises: Vec::new() })
    }

    pub(super) fn audit_events(&mut self) {
        let Solver { network, audit: Some(audit), .. } = self else { return };
        for (position, event) in network.trail.events.iter().enumerate().skip(self.audited_events) {
            // The reasons of given events are never asked for, and may be gone.
            if !matches!(event.reason, Reason::Decision) && !network.trail.is_given(event.literal) {
                let mut reason = Vec::new();
                network.explain(event.reason, event.literal, position, &mut reason);
                audit.check_reason(&network.trail, &reason, event.literal, position);
            }
        }
        self.audited_events = network.trail.events.len();
    }
}
