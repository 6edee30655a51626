//! Moves the equation of a chain into the recursion, from the helper that holds it, such as the closure of a `foldl/4`.
//!
//! ```text
//! add(X, A, B) :- B #= A + X.
//! fold([X|Xs], A, C) :- add(X, A, B), fold(Xs, B, C).      becomes      ... :- B #= A + X, fold(Xs, B, C).
//! ```
//!
//! They mean the same if the helper has one clause that neither cuts nor calls, and at most one argument to match:
//! goals that the head wakes must not run between two matches.

use super::head_link;
use crate::program::{Clause, Definition, Goal, GoalKind, Predicate, Program, Term, Variable};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// A helper with more goals than this does more than a step's work.
const MOST_GOALS: usize = 16;

/// The clause of each, by its predicate's index.
type Helpers = FxHashMap<usize, Clause>;

/// Comes before the constraints are read.
pub fn inline_steps(program: &mut Program) {
    let helper = |(index, predicate): (usize, &Predicate)| match predicate.clauses() {
        [only] if is_helper(only) => Some((index, only.clone())),
        _ => None,
    };
    let helpers: Helpers = program.predicates.iter().enumerate().filter_map(helper).collect();
    let mut inlined = BTreeSet::new();
    for (own, predicate) in program.predicates.iter_mut().enumerate().filter(|_| !helpers.is_empty()) {
        let Definition::Clauses(clauses) = &mut predicate.definition else { continue };
        for clause in clauses.iter_mut().filter(|clause| clause.body.goals().any(|goal| goal.callee() == Some(own))) {
            inlined.extend(inline_in(clause, own, &helpers));
        }
    }
    let called: FxHashSet<usize> = program.calls().map(|(_, callee)| callee).collect();
    for index in inlined {
        let predicate = &mut program.predicates[index];
        if !predicate.is_library() {
            program.inlined_clauses.push((helpers[&index].span, predicate.reported_as.clone()));
        }
        if !predicate.open && !called.contains(&index) {
            predicate.definition = Definition::Clauses(Vec::new());
        }
    }
}

/// Returns the helpers that were inlined in this clause of the predicate `own`.
fn inline_in(clause: &mut Clause, own: usize, helpers: &Helpers) -> Vec<usize> {
    let mut inlined = Vec::new();
    for at in (0..clause.body.conjuncts_mut().len()).rev() {
        let call = clause.body.conjuncts()[at].clone();
        if let Some((&callee, helper)) = call.callee().and_then(|callee| helpers.get_key_value(&callee))
            && callee != own
            && is_step(clause, own, &call, helper)
        {
            let goals = body_for(&call, helper, clause);
            clause.body.conjuncts_mut().splice(at..=at, goals);
            inlined.push(callee);
        }
    }
    inlined
}

fn is_constraint(goal: &Goal) -> bool {
    matches!(goal.kind, GoalKind::Constraint(_))
}

fn is_helper(clause: &Clause) -> bool {
    clause.body.goals().any(is_constraint)
        && clause.body.goals().nth(MOST_GOALS).is_none()
        && !clause.body.goals().any(|goal| matches!(goal.kind, GoalKind::Cut | GoalKind::Call(..)))
        && (0..clause.head.len()).filter(|&position| parameter(clause, position).is_none()).count() <= 1
}

/// The variable at this position of the head, if the head has it nowhere else.
fn parameter(clause: &Clause, position: usize) -> Option<Variable> {
    let Term::Variable(variable) = clause.head[position] else { return None };
    (clause.head.iter().flat_map(Term::variables).filter(|&other| other == variable).count() == 1).then_some(variable)
}

/// Whether the call has distinct variables for arguments, and its helper ties a link of the head to the recursion's.
fn is_step(clause: &Clause, own: usize, call: &Goal, helper: &Clause) -> bool {
    let arguments: Vec<&Term> = call.terms().collect();
    let is_distinct = |(at, it): (usize, &&Term)| matches!(it, Term::Variable(_)) && !arguments[..at].contains(it);
    let within_helper = |link: Variable| {
        let position = arguments.iter().position(|&it| *it == Term::Variable(link));
        position.filter(|_| clause.occurrences(link) == 2).and_then(|position| head_link(helper, position))
    };
    let ties = |(position, next): (usize, &Term)| {
        let Term::Variable(next) = *next else { return None };
        let links = [within_helper(head_link(clause, position)?)?, within_helper(next)?];
        let has_both = |goal: &&Goal| links.iter().all(|&link| goal.variables().any(|it| it == link));
        helper.body.goals().filter(|goal| is_constraint(goal)).find(has_both)
    };
    let recursions = clause.body.conjuncts().iter().filter(|goal| goal.callee() == Some(own));
    arguments.iter().enumerate().all(is_distinct)
        && recursions.flat_map(|it| it.terms().enumerate()).find_map(ties).is_some()
}

/// The goals that do in `clause` what the call does.
fn body_for(call: &Goal, helper: &Clause, clause: &mut Clause) -> Vec<Goal> {
    let first_new = clause.variables.len() as u32;
    clause.variables.extend(helper.variables.iter().cloned());
    let (mut given, mut goals) = (FxHashMap::default(), Vec::new());
    given.extend(call.terms().enumerate().filter_map(|(at, argument)| Some((parameter(helper, at)?, argument))));
    let rename = |term: &Term| {
        term.rewrite(|part| {
            let Term::Variable(variable) = part else { return None };
            Some(given.get(variable).map_or(Term::Variable(Variable(first_new + variable.0)), |&it| it.clone()))
        })
    };
    for (at, argument) in call.terms().enumerate().filter(|&(at, _)| parameter(helper, at).is_none()) {
        goals.push(Goal::builtin("=", vec![argument.clone(), rename(&helper.head[at])], helper.span));
    }
    let mut body = helper.body.clone();
    body.visit_mut(&mut |goal| goal.terms_mut().for_each(|term| *term = rename(term)));
    goals.append(body.conjuncts_mut());
    goals
}
