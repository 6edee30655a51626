//! Compile-time domains: the widest that each operand can have when its constraint is posted.
//!
//! This is an abstract interpretation with one call pattern and one success pattern for each predicate. It takes
//! operands to be integers or variables, and does not follow floats, expressions or destructive assignment; that is safe
//! because posting tests every fact that the generated code relies on.

mod builtins;
mod environment;
mod value;

use crate::constraint::{Fact, Meaning, Site};
use crate::program::{Clause, Definition, Goal, GoalKind, PredicateId, Program, Term};
use environment::{Environment, Relation};
use nicolog_runtime::__private::Effects;
use std::collections::BTreeSet;
use value::Value;

/// How often a pattern may grow before its ranges are widened.
const EXACT_ROUNDS: usize = 3;
/// Past this, a pattern gives up all that it knew.
const MOST_ROUNDS: usize = 40;
/// A table of more facts is summed up once, whatever the calls.
const FEW_FACTS: usize = 40;

/// The arguments of every call, or every success, seen so far.
#[derive(Clone, Default)]
struct Pattern {
    values: Option<Vec<Value>>,
    rounds: usize,
}

impl Pattern {
    /// Returns whether it grew.
    fn include(&mut self, values: Vec<Value>) -> bool {
        let grow = |(old, new): (&Value, &Value)| match old.join(new, self.rounds >= EXACT_ROUNDS) {
            joined if self.rounds >= MOST_ROUNDS && joined != *old => Value::Any,
            joined => joined.truncated(),
        };
        let joined = self.values.as_ref().map(|old| old.iter().zip(&values).map(grow).collect()).unwrap_or(values);
        let grew = self.values.as_ref() != Some(&joined);
        self.rounds += usize::from(grew);
        self.values = Some(joined);
        grew
    }
}

struct Analysis<'a> {
    program: &'a Program,
    sites: &'a [Site],
    calls: Vec<Pattern>,
    successes: Vec<Pattern>,
    callers: Vec<BTreeSet<usize>>,
    waiting: BTreeSet<usize>,
    current: usize,
    /// What the `findall/3` being analysed has collected.
    bag: Value,
    /// For each site that is reached, its facts and whether it can hold.
    findings: Vec<Option<(Vec<Fact>, bool)>>,
}

/// Sets the sites' facts.
pub fn infer(program: &Program, sites: &mut [Site]) {
    let count = program.predicates.len();
    let mut analysis = Analysis {
        program,
        sites,
        calls: vec![Pattern::default(); count],
        successes: vec![Pattern::default(); count],
        callers: vec![BTreeSet::new(); count],
        waiting: BTreeSet::new(),
        current: 0,
        bag: Value::nothing(),
        findings: vec![None; sites.len()],
    };
    for root in roots(program) {
        analysis.calls[root].include(vec![Value::Any; program.predicates[root].arity]);
        analysis.waiting.insert(root);
    }
    while let Some(next) = analysis.waiting.pop_last() {
        analysis.predicate(next);
    }
    // Once a term is assigned to, the values inferred for it may be wrong.
    let (findings, is_trusted) = (analysis.findings, !program.spelled_effects.has(Effects::CHANGES_TERMS));
    for (site, (facts, can_hold)) in sites.iter_mut().zip(findings).filter_map(|(site, finding)| Some((site, finding?)))
    {
        (site.facts, site.never_holds) = (facts, is_trusted && !can_hold);
    }
}

/// The predicates that something other than a compiled clause may call.
fn roots(program: &Program) -> Vec<usize> {
    let mut is_root = vec![true; program.predicates.len()];
    program.calls().for_each(|(caller, callee)| is_root[callee] &= callee == caller);
    (0..is_root.len()).filter(|&index| is_root[index] || program.predicates[index].open).collect()
}

impl<'a> Analysis<'a> {
    fn predicate(&mut self, index: usize) {
        let predicate = &self.program.predicates[index];
        let clauses = predicate.clauses();

        let is_table = clauses.len() > FEW_FACTS && clauses.iter().all(Clause::is_fact);
        if is_table && self.successes[index].values.is_some() {
            return;
        }
        let unknown = vec![Value::Any; predicate.arity];
        let call = self.calls[index].values.clone().filter(|_| !is_table).unwrap_or_else(|| unknown.clone());
        self.current = index;
        let success = match predicate.definition {
            Definition::Dynamic(_) => Some(unknown),
            _ => clauses
                .iter()
                .filter_map(|clause| self.clause(clause, &call))
                .reduce(|all, one| all.iter().zip(&one).map(|(a, b)| a.join(b, false)).collect()),
        };
        if success.is_some_and(|success| self.successes[index].include(success)) {
            self.waiting.extend(&self.callers[index]);
        }
    }

    fn clause(&mut self, clause: &'a Clause, call: &[Value]) -> Option<Vec<Value>> {
        let mut environment = Environment::default();
        clause.head.iter().zip(call).try_for_each(|(argument, value)| environment.learn(argument, value))?;
        let environment = self.goal(&clause.body, environment)?;
        Some(clause.head.iter().zip(call).map(|(argument, value)| environment.describe(argument).meet(value)).collect())
    }

    /// What is known after the goal, unless it cannot succeed.
    fn goal(&mut self, goal: &'a Goal, mut environment: Environment<'a>) -> Option<Environment<'a>> {
        match &goal.kind {
            GoalKind::And(goals) => {
                return goals.iter().try_fold(environment, |environment, goal| self.goal(goal, environment));
            }
            GoalKind::Or(goals) => {
                let ends: Vec<_> = goals.iter().filter_map(|goal| self.goal(goal, environment.clone())).collect();
                environment = ends.into_iter().reduce(|all, one| all.join(&one, &environment))?;
            }
            GoalKind::If { condition, then, otherwise, .. } => {
                let chosen = self.goal(condition, environment.clone()).and_then(|tested| self.goal(then, tested));
                let ends = chosen.into_iter().chain(self.goal(otherwise, environment.clone()));
                environment = ends.reduce(|all, one| all.join(&one, &environment))?;
            }
            GoalKind::Call(callee, arguments) => self.call(*callee, arguments, &mut environment)?,
            GoalKind::Builtin(name, arguments) => match (&**name, &arguments[..]) {
                ("$open_bag", _) => self.bag = Value::nothing(),
                ("$add_to_bag", [_, item]) => self.bag = self.bag.join(&environment.describe(item), false),
                ("$close_bag", [_, list]) => {
                    environment.learn(list, &Value::list(std::mem::replace(&mut self.bag, Value::Any)))?
                }
                _ => environment.after_builtin(name, arguments)?,
            },
            GoalKind::Post(site, _) => return self.constraint(*site, environment),
            GoalKind::Cut | GoalKind::Meta { .. } | GoalKind::Constraint(_) => {}
        }
        environment.settle().map(|()| environment)
    }

    fn call(&mut self, callee: PredicateId, arguments: &'a [Term], environment: &mut Environment<'a>) -> Option<()> {
        let (index, predicate) = (callee.0 as usize, &self.program.predicates[callee.0 as usize]);
        if self.calls[index].include(arguments.iter().map(|argument| environment.describe(argument)).collect()) {
            self.waiting.insert(index);
        }
        if predicate.is_library()
            && let Some(outcome) = environment.after_list_predicate(&predicate.name, arguments)
        {
            return outcome;
        }
        self.callers[index].insert(self.current);
        arguments
            .iter()
            .zip(self.successes[index].values.as_ref()?)
            .try_for_each(|(argument, value)| environment.learn(argument, value))
    }

    fn constraint(&mut self, index: usize, mut environment: Environment<'a>) -> Option<Environment<'a>> {
        let site = &self.sites[index];
        let facts: Vec<Fact> = site.operands.iter().map(|&operand| environment.of(operand).fact()).collect();
        let mut outcome = Some(());
        if let Meaning::Primitive(model) = &site.meaning {
            outcome = environment.add(Relation::Holds(model, &site.operands)).and_then(|()| environment.settle());
            environment.after_equation(&site.term);
        }
        self.findings[index] = Some((facts, outcome.is_some()));
        outcome.map(|()| environment)
    }
}
