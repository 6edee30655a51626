//! Chains of partial sums, such as `Sum #= X + Rest, total(Xs, Rest)`.
//!
//! A link that only the next step sees can prune nothing until the chain ends. So it is never made a variable: it is
//! passed on as an expression, and the last step posts one incremental sum. A link that the clause uses in any other
//! way stays an ordinary variable.

use super::{builtin, choice, conjuncts_mut, links, site_of};
use crate::constraint::{Meaning, Site};
use crate::program::{Clause, Definition, Goal, GoalKind, PredicateId, Program, Span, Term, Variable};
use nicolog_model::Function;
use nicolog_syntax::Dialect;

/// The terms of an equation moved to one side, each with whether it is added.
pub(super) type Summands = Vec<(bool, Term)>;

/// What one clause does with the link in its head.
enum Step {
    /// The head has an integer there, or passes the link out in another argument.
    Ends,
    /// It hands the link to the recursive call, or to a comparison.
    Passes,
    /// The goal at this index defines the next link, for the recursive call.
    Extends { goal: usize, next: Variable },
}

struct Chain<'a> {
    predicate: PredicateId,
    position: usize,
    sites: &'a mut Vec<Site>,
    dialect: Dialect,
}

/// Returns where the links were.
pub fn merge_chains(program: &mut Program, sites: &mut Vec<Site>, dialect: Dialect) -> Vec<Span> {
    let mut links = Vec::new();
    for (index, predicate) in program.predicates.iter_mut().enumerate() {
        let Definition::Clauses(clauses) = &mut predicate.definition else { continue };
        if !clauses.iter().any(|clause| clause.body.goals().any(|goal| site_of(goal).is_some())) {
            continue;
        }
        for clause in clauses.iter_mut() {
            conjuncts_mut(&mut clause.body);
        }
        for position in 0..predicate.arity {
            let mut chain = Chain { predicate: PredicateId(index as u32), position, sites, dialect };
            let steps: Option<Vec<Step>> = clauses.iter().map(|clause| chain.step(clause)).collect();
            if let Some(steps) = steps.filter(|steps| steps.iter().any(|step| matches!(step, Step::Extends { .. }))) {
                links.extend(clauses.iter_mut().zip(steps).filter_map(|(clause, step)| chain.rewrite(clause, step)));
            }
        }
    }
    links
}

fn goals_of(clause: &Clause) -> &[Goal] {
    if let GoalKind::And(goals) = &clause.body.kind { goals } else { &[] }
}

fn occurrences(clause: &Clause, variable: Variable) -> usize {
    let terms = clause.head.iter().chain(clause.body.goals().flat_map(Goal::terms));
    terms.flat_map(Term::variables).filter(|other| *other == variable).count()
}

pub(super) fn summands(sides: &[Term]) -> Summands {
    let (mut found, mut waiting) = (Vec::new(), vec![(false, &sides[1]), (true, &sides[0])]);
    while let Some((is_added, term)) = waiting.pop() {
        match term.callable() {
            Some((name @ ("+" | "-"), [left, right])) => {
                waiting.extend([(is_added == (name == "+"), right), (is_added, left)])
            }
            _ => found.push((is_added, term.clone())),
        }
    }
    found
}

/// Whether the variable occurs once in the constraint, as a summand.
fn is_summand(site: &Site, summands: &Summands, variable: Variable) -> bool {
    site.term.variables().filter(|other| *other == variable).count() == 1
        && summands.iter().any(|summand| summand.1 == Term::Variable(variable))
}

impl Chain<'_> {
    fn recursion_link<'g>(&self, goal: &'g Goal) -> Option<&'g Term> {
        if let GoalKind::Call(callee, arguments) = &goal.kind {
            (*callee == self.predicate).then(|| &arguments[self.position])
        } else {
            None
        }
    }

    fn step(&self, clause: &Clause) -> Option<Step> {
        let link = match clause.head[self.position] {
            Term::Integer(_) => return Some(Step::Ends),
            Term::Variable(link) if occurrences(clause, link) == 2 => link,
            _ => return None,
        };
        let (goals, as_term) = (goals_of(clause), Term::Variable(link));
        if clause.head.iter().filter(|argument| **argument == as_term).count() == 2 {
            return Some(Step::Ends);
        }
        let index = goals.iter().position(|goal| goal.terms().any(|term| *term == as_term))?;
        if self.recursion_link(&goals[index]) == Some(&as_term) {
            return Some(Step::Passes);
        }
        let site =
            Some(&self.sites[site_of(&goals[index])?]).filter(|site| matches!(site.meaning, Meaning::Primitive(_)))?;
        let (name, sides) = site.term.callable()?;
        let Function::Compare(_) = Function::named(self.dialect, name, sides.len())? else { return None };
        let summands = Some(summands(sides)).filter(|summands| is_summand(site, summands, link))?;
        let is_link = |&next: &Variable| {
            let is_recursion = |goal: &Goal| self.recursion_link(goal) == Some(&Term::Variable(next));
            let follows = goals[index + 1..].iter().any(is_recursion)
                || (self.can_precede_recursion(goals, index, next) && is_recursion(&goals[index - 1]));
            follows
                && occurrences(clause, next) == 2
                && is_summand(site, &summands, next)
                && !self.is_function(goals, index, [link, next])
        };
        let is_linear = matches!(name, "#=" | "#=#") && links::can_define(site, &summands, self.dialect);
        Some(
            site.operands
                .iter()
                .copied()
                .find(is_link)
                .filter(|_| is_linear)
                .map_or(Step::Passes, |next| Step::Extends { goal: index, next }),
        )
    }

    /// Whether an equation adds up the results of recursive calls, or integers to one that has returned. As a chain,
    /// such plain arithmetic would run backwards from an unknown.
    fn is_function(&self, goals: &[Goal], index: usize, links: [Variable; 2]) -> bool {
        let Some(site) = site_of(&goals[index]).map(|site| &self.sites[site]) else { return false };
        let is_result = |it: Variable| goals.iter().any(|goal| self.recursion_link(goal) == Some(&Term::Variable(it)));
        let others: Vec<Variable> = site.variables().filter(|variable| !links.contains(variable)).collect();
        others.iter().copied().any(is_result) || (others.is_empty() && index + 1 == goals.len())
    }

    /// A last goal may change places with a recursive call just before it, if they share only the link.
    fn can_precede_recursion(&self, goals: &[Goal], index: usize, next: Variable) -> bool {
        let is_shared =
            |variable: Variable| variable != next && goals[index].terms().any(|term| *term == Term::Variable(variable));
        index > 0 && index + 1 == goals.len() && !goals[index - 1].terms().flat_map(Term::variables).any(is_shared)
    }

    fn rewrite(&mut self, clause: &mut Clause, step: Step) -> Option<Span> {
        match step {
            Step::Passes => None,
            Step::Ends => {
                let (link, span) = (Term::Variable(clause.fresh_variable()), clause.span);
                let end = std::mem::replace(&mut clause.head[self.position], link.clone());
                let is_sum = builtin("compound", vec![link.clone()], span);
                let [ending, unifying] =
                    ["$end_link", "="].map(|name| builtin(name, vec![link.clone(), end.clone()], span));
                conjuncts_mut(&mut clause.body).insert(0, choice(vec![is_sum], vec![ending], vec![unifying], span));
                None
            }
            Step::Extends { goal, next } => {
                let site = site_of(&goals_of(clause)[goal])?;
                let link = links::goals(self.sites, site, next, clause, self.dialect);
                let goals = conjuncts_mut(&mut clause.body);
                let place = if goal + 1 == goals.len() { goal - 1 } else { goal };
                goals.remove(goal);
                goals.splice(place..place, link);
                Some(self.sites[site].span)
            }
        }
    }
}
