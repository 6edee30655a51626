//! Posts a recursive chain of partial sums as one incremental sum.
//!
//! ```text
//! total([], 0).
//! total([X|Xs], Sum) :- Sum #= X + Rest, total(Xs, Rest).      total([A, B], S) posts S #= A + B
//! ```
//!
//! `Rest` is a *link*: a new variable that one equation defines and only the next one sees. Having no bounds of its
//! own it can prune nothing, so it is never made: it is passed on as an expression, and the end of the chain posts
//! them all. Every goal stays in its place, and an equation still raises its errors there. [`early`] has the chains
//! whose equations come before the recursive call, and [`late`] those where they come after it.
//!
//! In GNU Prolog a link cannot be negative, which does prune. Each file says what it then requires.

mod early;
mod late;
mod links;
mod steps;

pub use steps::inline_steps;

use super::guard::Suspension;
use crate::analysis::effects::ProgramEffects;
use crate::constraint::shape::{Summands, summands};
use crate::constraint::{Meaning, Outcome, Site, Use};
use crate::program::{Clause, Definition, Goal, GoalKind, Predicate, PredicateId, Program, Term, Variable};
use nicolog_model::{Comparison, Function};
use nicolog_runtime::__private::Effects;
use nicolog_syntax::Dialect;

/// The predicate being rewritten, and what is known around it.
struct Chains<'a> {
    predicate: PredicateId,
    sites: &'a mut Vec<Site>,
    effects: &'a ProgramEffects,
    dialect: Dialect,
    suspension: Suspension,
    /// The sites that have become links.
    merged: Vec<usize>,
}

/// Returns the constraints that became links.
pub fn merge_chains(program: &mut Program, sites: &mut Vec<Site>, effects: &ProgramEffects) -> Vec<Use> {
    // The program would be shown one sum in place of its own equations. The top level shows only domains.
    if program.spelled_effects.has(Effects::SHOWS_CONSTRAINTS) {
        return Vec::new();
    }
    let (dialect, suspension) = (program.dialect, Suspension::of(program));
    let mut chains = Chains { predicate: PredicateId(0), sites, effects, dialect, suspension, merged: Vec::new() };
    for index in 0..program.predicates.len() {
        let copy = PredicateId(program.predicates.len() as u32);
        let predicate = &mut program.predicates[index];
        let Definition::Clauses(clauses) = &mut predicate.definition else { continue };
        if !clauses.iter().any(Clause::has_constraints) {
            continue;
        }
        clauses.iter_mut().for_each(|clause| _ = clause.body.conjuncts_mut());
        chains.predicate = PredicateId(index as u32);
        chains.merge_early(clauses);
        if let Some(inner) = chains.merge_late(clauses, copy) {
            let inner = Predicate { definition: Definition::Clauses(inner), open: false, ..predicate.clone() };
            program.predicates.push(inner);
        }
    }
    let as_use = |site: usize| Use::without_operands(chains.sites[site].span, Outcome::Link);
    chains.merged.iter().copied().map(as_use).collect()
}

/// A linear comparison that has a link among its summands.
struct LinkUse {
    /// Its position among the clause's goals.
    goal: usize,
    site: usize,
    comparison: Comparison,
    summands: Summands,
}

impl Chains<'_> {
    /// The arguments of a recursive call.
    fn recursion<'g>(&self, goal: &'g Goal) -> Option<&'g [Term]> {
        match &goal.kind {
            GoalKind::Call(callee, arguments) if *callee == self.predicate => Some(arguments),
            _ => None,
        }
    }

    /// Where the recursive call is that has the variable at this position.
    fn recursion_on(&self, goals: &[Goal], position: usize, variable: Variable) -> Option<usize> {
        goals.iter().position(|goal| self.recursion(goal).is_some_and(|it| it[position] == Term::Variable(variable)))
    }

    /// The comparison that is the link's one use in the body.
    fn link_use(&self, goals: &[Goal], link: Variable) -> Option<LinkUse> {
        let goal = goals.iter().position(|goal| goal.terms().any(|term| *term == Term::Variable(link)))?;
        let site = goals[goal].site().filter(|&site| matches!(self.sites[site].meaning, Meaning::Primitive(_)))?;
        let (name, sides) = self.sites[site].term.callable()?;
        let Function::Compare(comparison) = Function::named(self.dialect, name, sides.len())? else { return None };
        Some(LinkUse { goal, site, comparison, summands: summands(sides) }).filter(|it| self.is_summand(it, link))
    }

    /// Whether the variable occurs once in the constraint, as a summand.
    fn is_summand(&self, it: &LinkUse, variable: Variable) -> bool {
        self.sites[it.site].term.variables().filter(|other| *other == variable).count() == 1
            && it.summands.iter().any(|summand| summand.1 == Term::Variable(variable))
    }

    /// The link that an equation ties to the head's, and where the recursive call is that has it at `position`.
    fn next_link(&self, clause: &Clause, it: &LinkUse, position: usize, link: Variable) -> Option<(Variable, usize)> {
        let (goals, site) = (clause.body.conjuncts(), &self.sites[it.site]);
        let defines = it.comparison == Comparison::Equal
            && !site.is_unification(self.dialect)
            && links::can_define(site, &it.summands, self.dialect);
        let is_link = |next: &Variable| defines && clause.occurrences(*next) == 2 && self.is_summand(it, *next);
        let mut candidates = site.operands.iter().copied().filter(is_link);
        let (next, call) = candidates.find_map(|next| Some((next, self.recursion_on(goals, position, next)?)))?;
        // Adding up the results of recursive calls, or integers to one that has returned, is plain arithmetic.
        let others: Vec<Variable> = site.variables().filter(|variable| ![link, next].contains(variable)).collect();
        let is_function = others.iter().any(|&other| self.recursion_on(goals, position, other).is_some())
            || (others.is_empty() && call < it.goal);
        (!is_function).then_some((next, call))
    }
}

/// The variable at this position of the head, if it occurs just once more.
fn head_link(clause: &Clause, position: usize) -> Option<Variable> {
    match clause.head[position] {
        Term::Variable(link) if clause.occurrences(link) == 2 => Some(link),
        _ => None,
    }
}

/// Puts goals in place of the one that posts this site, if the clause still has it.
fn replace_site(clause: &mut Clause, site: usize, replacement: Vec<Goal>) {
    let goals = clause.body.conjuncts_mut();
    if let Some(at) = goals.iter().position(|goal| goal.site() == Some(site)) {
        goals.splice(at..=at, replacement);
    }
}
