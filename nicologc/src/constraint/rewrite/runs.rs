//! Neighbouring constraints, whose order cannot matter.

use super::{conjuncts_mut, post, site_of, visit_goals};
use crate::constraint::{Meaning, Site};
use crate::program::{Goal, GoalKind, Term, Variable};
use nicolog_syntax::Dialect;

/// A fused propagator has at most this many variables, and parts.
const MOST_VARIABLES: usize = 3;
const MOST_PARTS: usize = 4;

fn for_each_conjunction(body: &mut Goal, mut change: impl FnMut(&mut Vec<Goal>)) {
    visit_goals(body, &mut |goal| {
        if matches!(&goal.kind, GoalKind::And(goals) if goals.len() > 1) {
            change(conjuncts_mut(goal));
        }
    });
}

/// Moves declarations and constraints on one variable ahead of the other constraints beside them, which can then be
/// specialised. GNU Prolog's default domain makes the order matter.
pub fn hoist_declarations(body: &mut Goal, sites: &[Site], dialect: Dialect) {
    let rank = |goal: &Goal| match &goal.kind {
        GoalKind::Builtin(name, arguments) if matches!(&**name, ":" | "in" | "ins") => {
            arguments[1].variables().next().is_none().then_some(0)
        }
        // What a user's projection constraint does may depend on when it first runs.
        GoalKind::Post(index, operands) => {
            matches!(sites[*index].meaning, Meaning::Primitive(_)).then_some(usize::from(operands.len() > 1))
        }
        _ => None,
    };
    if dialect != Dialect::Gnu {
        for_each_conjunction(body, |goals| {
            goals.split_mut(|goal| rank(goal).is_none()).for_each(|run| run.sort_by_key(rank))
        });
    }
}

/// Joins neighbours over the same few variables into one propagator, which is woken once and shares its loads.
pub fn fuse(body: &mut Goal, sites: &mut Vec<Site>, dialect: Dialect) {
    for_each_conjunction(body, |goals| {
        let mut fused: Vec<(Goal, usize)> = Vec::new();
        for goal in goals.drain(..) {
            let earlier = fused.last().filter(|last| last.1 < MOST_PARTS).and_then(|last| site_of(&last.0));
            match earlier.zip(site_of(&goal)).map(|(a, b)| [&sites[a], &sites[b]]).filter(|pair| can_fuse(*pair)) {
                Some(pair) => {
                    let both =
                        Site::derived(Term::apply(",", pair.map(|site| site.term.clone()).into()), &pair, dialect);
                    let parts = fused.pop().map_or(0, |last| last.1);
                    fused.push((post(both, sites), parts + 1));
                }
                None => fused.push((goal, 1)),
            }
        }
        goals.extend(fused.into_iter().map(|(goal, _)| goal));
    });
}

fn can_fuse([first, second]: [&Site; 2]) -> bool {
    let is_alike = matches!(
        (&first.meaning, &second.meaning),
        (Meaning::Primitive(_), Meaning::Primitive(_)) | (Meaning::Written(_), Meaning::Written(_))
    );
    // Where no operand is known to have a domain, the constraints may well be plain arithmetic.
    let is_search =
        |site: &Site| site.facts.iter().any(|fact| fact.has_domain) || !matches!(site.term.callable(), Some(("#=", _)));
    let mut sets: [Vec<Variable>; 2] = [first, second].map(|site| site.variables().collect());
    sets.sort_by_key(Vec::len);
    let [fewer, more] = sets;
    let is_nested =
        fewer.len() >= 2 && more.len() <= MOST_VARIABLES && fewer.iter().all(|variable| more.contains(variable));
    is_alike && is_nested && is_search(first) && is_search(second) && !first.never_holds && !second.never_holds
}
