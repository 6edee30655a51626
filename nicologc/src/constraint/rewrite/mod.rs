//! Changes to clauses that make their constraints cheaper and keep their meaning.

mod arithmetic;
mod chains;
mod holes;
mod links;
mod results;
mod runs;

pub(super) use arithmetic::{Shortcut, lone_variables, multilinear_result};
pub(super) use chains::merge_chains;
pub(super) use holes::with_shared_holes;
pub(super) use results::postpone_results;
pub(super) use runs::{fuse, hoist_declarations};

use crate::program::{Goal, GoalKind, Span, Term};

/// Visits each goal after those inside it, left to right. What `visit` puts in a goal's place is not visited.
pub(super) fn visit_goals(goal: &mut Goal, visit: &mut impl FnMut(&mut Goal)) {
    match &mut goal.kind {
        GoalKind::And(goals) | GoalKind::Or(goals) => goals.iter_mut().for_each(|goal| visit_goals(goal, visit)),
        GoalKind::If { condition, then, otherwise, .. } => {
            [condition, then, otherwise].into_iter().for_each(|goal| visit_goals(goal, visit))
        }
        _ => {}
    }
    visit(goal);
}

fn builtin(name: &str, arguments: Vec<Term>, span: Span) -> Goal {
    Goal { kind: GoalKind::Builtin(name.into(), arguments), span }
}

/// An if-then-else of three conjunctions.
fn choice(condition: Vec<Goal>, then: Vec<Goal>, otherwise: Vec<Goal>, span: Span) -> Goal {
    let [condition, then, otherwise] =
        [condition, then, otherwise].map(|goals| Box::new(Goal { kind: GoalKind::And(goals), span }));
    Goal { kind: GoalKind::If { condition, then, otherwise, soft: false }, span }
}

/// The goals of a conjunction, however it was nested; any other goal becomes a conjunction of one.
fn conjuncts_mut(goal: &mut Goal) -> &mut Vec<Goal> {
    let (mut flat, mut waiting) =
        (Vec::new(), vec![Goal { kind: std::mem::replace(&mut goal.kind, GoalKind::Cut), span: goal.span }]);
    while let Some(next) = waiting.pop() {
        match next.kind {
            GoalKind::And(goals) => waiting.extend(goals.into_iter().rev()),
            _ => flat.push(next),
        }
    }
    goal.kind = GoalKind::And(flat);
    let GoalKind::And(goals) = &mut goal.kind else { unreachable!("it was just made one") };
    goals
}

fn callee(goal: &Goal) -> Option<usize> {
    if let GoalKind::Call(callee, _) = goal.kind { Some(callee.0 as usize) } else { None }
}

fn site_of(goal: &Goal) -> Option<usize> {
    if let GoalKind::Post(index, _) = goal.kind { Some(index) } else { None }
}

/// The goal for a new site.
fn post(site: super::Site, sites: &mut Vec<super::Site>) -> Goal {
    let goal = Goal {
        kind: GoalKind::Post(sites.len(), site.operands.iter().copied().map(Term::Variable).collect()),
        span: site.span,
    };
    sites.push(site);
    goal
}
