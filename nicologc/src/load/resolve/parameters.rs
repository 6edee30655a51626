//! Finds the parameters that a predicate calls, itself or through others. No declaration is needed.

use super::Resolver;
use super::closure::{self, Closure};
use crate::load::convert::Located;
use crate::load::database::{Meaning, SourceClause, SourceId};
use crate::program::{MetaArgument, Name, Term, Variable};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Copying a predicate with more clauses than this would cost more than it gains.
const MOST_CLAUSES: usize = 32;

/// The position of each called parameter, and how it is called.
pub type Called = Rc<[(usize, MetaArgument)]>;

#[derive(Default)]
pub struct Known(FxHashMap<SourceId, Called>);

/// The head variables of one clause, and how they have been seen to be called.
type Candidates = FxHashMap<Variable, Option<MetaArgument>>;

impl Resolver<'_> {
    /// Only a parameter that is a variable in every head counts: a copy can then put the closure in its place.
    pub(super) fn called_parameters(&mut self, id: SourceId) -> Called {
        if let Some(known) = self.parameters.0.get(&id) {
            return known.clone();
        }
        // A recursive call adds nothing.
        self.parameters.0.insert(id, Called::default());
        let predicate = self.database[id].clone();
        if predicate.is_dynamic || predicate.clauses.len() > MOST_CLAUSES {
            return Called::default();
        }
        let is_variable =
            |&index: &usize| predicate.clauses.iter().all(|clause| matches!(clause.head[index], Term::Variable(_)));
        let mut positions: Vec<_> =
            (0..predicate.indicator.arity).filter(is_variable).map(|index| (index, None)).collect();
        for clause in predicate.clauses.iter() {
            self.scan_clause(clause, &mut positions);
        }
        let called: Called = positions.into_iter().filter_map(|(index, kind)| Some((index, kind?))).collect();
        self.parameters.0.insert(id, called.clone());
        called
    }

    fn scan_clause(&mut self, clause: &SourceClause, positions: &mut [(usize, Option<MetaArgument>)]) {
        let variable = |index: usize| clause.head[index].variables().next();
        let mut candidates: Candidates =
            positions.iter().filter_map(|&(index, _)| Some((variable(index)?, None))).collect();
        self.scan(&clause.body, MetaArgument::Goal(0), &clause.module, &mut candidates);
        for (index, kind) in positions {
            *kind = merge(*kind, variable(*index).and_then(|variable| candidates[&variable]));
        }
    }

    /// Notes which candidates get called when `term` is called in this way.
    fn scan(&mut self, term: &Located, kind: MetaArgument, module: &Name, candidates: &mut Candidates) {
        let Closure { module, goal, .. } = Closure::new(term, module, false);
        if let Term::Variable(variable) = &goal.term {
            candidates.entry(*variable).and_modify(|seen| *seen = merge(*seen, Some(kind)));
        } else if closure::is_control(&goal.term) {
            closure::leaves(&goal.term).for_each(|leaf| self.scan(&goal.with(leaf.clone()), kind, &module, candidates));
        } else if goal.term.variables().any(|variable| candidates.contains_key(&variable)) {
            let extra = if let MetaArgument::Goal(extra) = kind { extra } else { 2 };
            for (index, kind) in self.calls_made(&goal, extra, &module) {
                if index < goal.terms().len() {
                    self.scan(&goal.argument(index), kind, &module, candidates);
                }
            }
        }
    }

    /// Which of its arguments a goal calls, when it gets `extra` more.
    fn calls_made(&mut self, goal: &Located, extra: usize, module: &Name) -> Vec<(usize, MetaArgument)> {
        let (Some(name), arity) = (goal.name(), goal.terms().len() + extra) else { return Vec::new() };
        let callee = match self.database.meaning(module, name, arity) {
            Meaning::Program(callee) => Some(callee),
            Meaning::System(name) => match (&*name, arity) {
                ("\\+" | "not" | "once" | "ignore", 1) => return vec![(0, MetaArgument::Goal(0))],
                ("forall", 2) => return vec![(0, MetaArgument::Goal(0)), (1, MetaArgument::Goal(0))],
                ("call", 1..) => return vec![(0, MetaArgument::Goal(arity - 1))],
                ("phrase", 2 | 3) => return vec![(0, MetaArgument::Grammar)],
                _ => self.database.library_predicate(&name, arity),
            },
        };
        callee.map_or_else(Vec::new, |callee| self.called_parameters(callee).to_vec())
    }
}

/// [`MetaArgument::Qualified`] stands for a parameter that is called in more than one way.
fn merge(left: Option<MetaArgument>, right: Option<MetaArgument>) -> Option<MetaArgument> {
    match (left, right) {
        (Some(left), Some(right)) if left != right => Some(MetaArgument::Qualified),
        _ => left.or(right),
    }
}
