//! Chains of partial sums, such as `Sum #= X + Rest, total(Xs, Rest)`.
//!
//! A link that only the next step sees can prune nothing until the chain ends. So it is never made a variable: it is
//! passed on as an expression, and the last step posts one incremental sum. A link that the clause uses in any other
//! way stays an ordinary variable.
//!
//! In GNU Prolog a link cannot be negative, which does prune, and may be all that ends the recursion. There a link is
//! merged only while a given structure is being walked, and no goal before the next step could tell.

use super::{builtin, callee, choice, conjuncts_mut, links, site_of};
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
    /// The last goal defines the next link, for the recursive call just before it, and they change places.
    ExtendsLate { next: Variable },
}

struct Chain<'a> {
    predicate: PredicateId,
    position: usize,
    sites: &'a mut Vec<Site>,
    dialect: Dialect,
    /// Whether posting the sum where the recursion ends is as good as posting it on the way back.
    may_post_early: bool,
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
        let may_post_early =
            !program.suspends_own_goals && clauses.iter().all(|clause| returns_purely(clause, index, sites));
        for position in 0..predicate.arity {
            let mut chain = Chain { predicate: PredicateId(index as u32), position, sites, dialect, may_post_early };
            let steps: Option<Vec<Step>> = clauses.iter().map(|clause| chain.step(clause)).collect();
            let extends = |step: &Step| matches!(step, Step::Extends { .. } | Step::ExtendsLate { .. });
            if let Some(steps) = steps.filter(|steps| steps.iter().any(extends)) {
                links.extend(clauses.iter_mut().zip(steps).filter_map(|(clause, step)| chain.rewrite(clause, step)));
            }
        }
    }
    links
}

fn goals_of(clause: &Clause) -> &[Goal] {
    if let GoalKind::And(goals) = &clause.body.kind { goals } else { &[] }
}

/// Whether a goal neither commits nor has an effect.
fn is_pure(goal: &Goal, sites: &[Site]) -> bool {
    match &goal.kind {
        GoalKind::Post(index, _) => matches!(sites[*index].meaning, Meaning::Primitive(_)),
        GoalKind::Builtin(name, _) => matches!(&**name, "=" | "is" | "<" | ">" | "=<" | ">=" | "=:=" | "=\\="),
        _ => false,
    }
}

/// Whether all is pure after the clause's recursive call, or throughout if it has none.
fn returns_purely(clause: &Clause, predicate: usize, sites: &[Site]) -> bool {
    goals_of(clause).iter().rev().take_while(|goal| callee(goal) != Some(predicate)).all(|goal| is_pure(goal, sites))
}

/// The variables that end a structure in the head, and that a recursive call gets in its place.
fn tails(clause: &Clause, recursion: &Goal) -> Vec<Variable> {
    let tail = |(parameter, argument): (&Term, &Term)| match parameter {
        Term::Compound(_) => parameter.variables().last().filter(|&last| argument.variables().last() == Some(last)),
        _ => None,
    };
    clause.head.iter().zip(recursion.terms()).filter_map(tail).collect()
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
        if !matches!(name, "#=" | "#=#") || !links::can_define(site, &summands, self.dialect) {
            return Some(Step::Passes);
        }
        let is_link = |&next: &Variable| {
            occurrences(clause, next) == 2
                && is_summand(site, &summands, next)
                && !self.is_function(goals, index, [link, next])
        };
        let extension = |next: Variable| match self.recursion_on(goals, next)? {
            call if call > index => {
                self.can_defer(clause, site, index, call).then_some(Step::Extends { goal: index, next })
            }
            call => (call + 1 == index && self.can_precede_recursion(goals, index, next))
                .then_some(Step::ExtendsLate { next }),
        };
        Some(site.operands.iter().copied().filter(is_link).find_map(extension).unwrap_or(Step::Passes))
    }

    /// The index of the recursive call that gets this link.
    fn recursion_on(&self, goals: &[Goal], link: Variable) -> Option<usize> {
        goals.iter().position(|goal| self.recursion_link(goal) == Some(&Term::Variable(link)))
    }

    /// Whether the equation at `index` need not have been posted by the time of the recursive call.
    fn can_defer(&self, clause: &Clause, site: &Site, index: usize, call: usize) -> bool {
        let goals = goals_of(clause);
        let is_blind = |goal: &Goal| {
            let reads = |variable: Variable| goal.terms().flat_map(Term::variables).any(|it| it == variable);
            is_pure(goal, self.sites) && (site_of(goal).is_some() || !site.variables().any(reads))
        };
        self.dialect != Dialect::Gnu
            || (!tails(clause, &goals[call]).is_empty() && goals[index + 1..call].iter().all(is_blind))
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
        self.may_post_early
            && index + 1 == goals.len()
            && !goals[index - 1].terms().flat_map(Term::variables).any(is_shared)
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
                let mut link = links::goals(self.sites, site, next, clause, self.dialect);
                if self.dialect == Dialect::Gnu {
                    let plain = goals_of(clause)[goal].clone();
                    let must_prune = self.must_prune(clause, site, next)?;
                    link = vec![choice(vec![must_prune], vec![plain], link, self.sites[site].span)];
                }
                conjuncts_mut(&mut clause.body).splice(goal..=goal, link);
                Some(self.sites[site].span)
            }
            Step::ExtendsLate { next } => {
                let site = site_of(&conjuncts_mut(&mut clause.body).pop()?)?;
                let link = links::goals(self.sites, site, next, clause, self.dialect);
                let goals = conjuncts_mut(&mut clause.body);
                let call = goals.len() - 1;
                goals.splice(call..call, link);
                Some(self.sites[site].span)
            }
        }
    }

    /// A test that the recursion is building its structure, or that the chain has only had integers to add.
    fn must_prune(&self, clause: &Clause, site: usize, next: Variable) -> Option<Goal> {
        let (site, link, goals) = (&self.sites[site], &clause.head[self.position], goals_of(clause));
        let goal = |kind: GoalKind| Goal { kind, span: site.span };
        let test = |name: &str, term: Term| builtin(name, vec![term], site.span);
        let tails = tails(clause, &goals[self.recursion_on(goals, next)?]);
        let is_building = tails.into_iter().map(|tail| test("var", Term::Variable(tail))).collect();
        let is_first =
            choice(vec![test("compound", link.clone())], vec![goal(GoalKind::Or(Vec::new()))], Vec::new(), site.span);
        let added =
            site.operands.iter().filter(|&&it| it != next).map(|&it| Term::Variable(it)).filter(|it| it != link);
        let adds_integers = added.map(|it| test("integer", it)).chain([is_first]).collect();
        Some(goal(GoalKind::Or(vec![goal(GoalKind::And(is_building)), goal(GoalKind::And(adds_integers))])))
    }
}
