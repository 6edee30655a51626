//! Functions written with their result first, such as `F #= N * G, factorial(M, G)`.
//!
//! While `F` is a plain variable and the recursive call gets only integers and new variables, the equation can neither
//! prune nor be seen. It then waits until the call has returned, and is most likely arithmetic.

use super::arithmetic::{Shortcut, definitions, is_total};
use super::{builtin, callee, choice, conjuncts_mut, site_of};
use crate::constraint::{Meaning, Site};
use crate::program::{Clause, Definition, Goal, GoalKind, Program, Term, Variable};
use nicolog_syntax::Dialect;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

struct Postponement {
    result: Variable,
    expression: Term,
    /// The last goal that the equation waits for.
    last: usize,
    /// The variables that must be integers.
    inputs: BTreeSet<Variable>,
}

pub fn postpone_results(program: &mut Program, sites: &[Site]) {
    // GNU Prolog's results cannot be negative, and that does prune.
    if program.dialect == Dialect::Gnu {
        return;
    }
    let calls: FxHashSet<(usize, usize)> = calls(program).collect();
    for (index, predicate) in program.predicates.iter_mut().enumerate() {
        let is_recursion = |goal: &Goal| callee(goal).is_some_and(|callee| calls.contains(&(callee, index)));
        let Definition::Clauses(clauses) = &mut predicate.definition else { continue };
        for clause in clauses.iter_mut().filter(|clause| clause.body.goals().any(|goal| site_of(goal).is_some())) {
            postpone_first(clause, is_recursion, sites);
        }
    }
}

/// Each caller with each predicate that it calls.
fn calls(program: &Program) -> impl Iterator<Item = (usize, usize)> {
    program.predicates.iter().enumerate().flat_map(|(caller, predicate)| {
        predicate
            .clauses()
            .iter()
            .flat_map(|clause| clause.body.goals())
            .filter_map(callee)
            .map(move |callee| (caller, callee))
    })
}

fn variables(goal: &Goal) -> impl Iterator<Item = Variable> {
    goal.goals().flat_map(Goal::terms).flat_map(Term::variables)
}

fn postpone_first(clause: &mut Clause, is_recursion: impl Fn(&Goal) -> bool, sites: &[Site]) {
    let mut seen: BTreeSet<Variable> = clause.head.iter().flat_map(Term::variables).collect();
    let goals = conjuncts_mut(&mut clause.body);
    let Some(end) = goals.iter().rposition(is_recursion) else { return };
    let found = (0..end).find_map(|index| {
        let found = site_of(&goals[index]).and_then(|site| examine(&sites[site], &goals[index + 1..=end], &seen));
        seen.extend(variables(&goals[index]));
        found.map(|found| (index, found))
    });
    let Some((index, Postponement { result, expression, last, inputs })) = found else { return };
    let post = goals[index].clone();
    let (span, waits) = (post.span, Term::Variable(clause.fresh_variable()));
    let flag = |name: &str, value: i64| builtin(name, vec![waits.clone(), Term::integer(value)], span);
    let mut tests = vec![builtin("$plain_variable", vec![Term::Variable(result)], span)];
    tests.extend(inputs.into_iter().map(|input| builtin("integer", vec![Term::Variable(input)], span)));
    let equation = builtin("$post", vec![Term::apply("#=", vec![Term::Variable(result), expression.clone()])], span);
    let later = Shortcut::evaluating(result, expression).before(equation, clause, false);
    let goals = conjuncts_mut(&mut clause.body);
    goals.insert(index + last + 2, choice(vec![flag("==", 1)], vec![later], Vec::new(), span));
    goals[index] = choice(tests, vec![flag("=", 1)], vec![flag("=", 0), post], span);
}

/// `following` are the goals after the equation, up to the last recursive call.
fn examine(site: &Site, following: &[Goal], seen: &BTreeSet<Variable>) -> Option<Postponement> {
    let (result, expression) = definitions(&site.term).find(|(result, _)| seen.contains(result))?;
    let is_awaited = |variable: Variable| !seen.contains(&variable) && expression.variables().any(|it| it == variable);
    let last = following.iter().rposition(|goal| variables(goal).any(is_awaited))?;
    let passed = &following[..=last];
    let used = expression.variables().chain(passed.iter().flat_map(variables));
    let inputs: BTreeSet<Variable> = used.filter(|variable| seen.contains(variable)).collect();
    let is_plain = |goal: &Goal| match &goal.kind {
        GoalKind::Builtin(name, _) => &**name == "is",
        kind => matches!(kind, GoalKind::Call(..) | GoalKind::Post(..)),
    };
    let applies = matches!(site.meaning, Meaning::Primitive(_))
        && is_total(expression)
        && !inputs.contains(&result)
        && inputs.iter().all(|&input| site.fact(input).is_none_or(|fact| fact.is_integer || !fact.has_domain))
        && matches!(passed[last].kind, GoalKind::Call(..))
        && passed.iter().all(is_plain);
    applies.then(|| Postponement { result, expression: expression.clone(), last, inputs })
}
