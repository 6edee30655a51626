//! A tournament over a long list of variables, so that picking the best looks only at those that have changed.
//!
//! It is a scope whose operands are the variables and then the rest of the list as last seen. Its state is a tree:
//! each node has the winner among its children, and the variables are the level below the last. A variable that changes
//! marks the nodes above it as stale. Backtracking restores all that, so it is the same as scanning the list.

use super::{Leader, skip_fixed};
use crate::core::domain::Var;
use crate::core::engine::Engine;
use crate::core::pac::{Cost, EntryMeaning, Events, Reviser, Scope, ScopeMeaning, Verdict, Watcher};
use crate::core::term::Term;
use crate::solver::Shortcut;
use crate::solver::search::strategy::{Selection, Strategy};

/// A scan that passes fewer variables than this is cheap enough.
pub(super) const LONG_SCAN: usize = 2000;
const CHILDREN: usize = 16;

// The words of state.
const STRATEGY: usize = 0;
/// The number that the first variable would have as a node.
const FIRST_LEAF: usize = 1;
const NODES: usize = 2;

// What a node holds, unless it is one more than the winner's position.
const STALE: i64 = 0;
const ALL_FIXED: i64 = -1;

static RANKING: Reviser = Reviser { revise: |_, _| Ok(Verdict::Entailed), meaning: ScopeMeaning::Redundant };

/// An entry is the ranking and the variable's position.
static RANKED: Watcher =
    Watcher::new(Events::ANY.and(Events::WATCHED), EntryMeaning::Redundant, |engine, _, watchers| {
        for [scope, position] in watchers.entries() {
            let scope = Scope::from_entry(scope);
            let mut node = scope.state(FIRST_LEAF) as usize + position.value() as usize;
            while node > 0 && scope.state(NODES + (node - 1) / CHILDREN) != STALE {
                node = (node - 1) / CHILDREN;
                scope.set_state(engine, NODES + node, STALE);
            }
        }
        Ok(())
    });

/// Ranks the variables of the list `rest`, unless the ranking could go out of date unnoticed.
#[cold]
pub(super) fn start(engine: &mut Engine, strategy: Strategy, rest: Term) {
    let cells = std::iter::successors(skip_fixed(rest), |(cell, _)| skip_fixed(cell.tail()));
    let reads_domain = matches!(
        strategy.selection,
        Selection::SmallestDomain | Selection::LowestBound | Selection::HighestBound | Selection::GreatestRegret
    );
    // A goal could unify two of them.
    if !reads_domain || engine.propagation.has_had_side_effects || !engine.may_take(Shortcut::Ranking) {
        return;
    }
    let Some(mut operands) = cells.map(|(_, item)| Var::of(item).map(Var::term)).collect::<Option<Vec<Term>>>() else {
        return;
    };
    let (count, mut first_leaf) = (operands.len(), 1);
    while first_leaf * (CHILDREN - 1) + 1 < count {
        first_leaf = first_leaf * CHILDREN + 1;
    }
    if engine.reserve(8 * count + first_leaf).is_err() {
        // Scanning needs no memory.
        return drop(engine.take_unwinding());
    }
    operands.push(rest);
    let scope = engine.new_scope(&RANKING, Cost::Linear, &operands, NODES + first_leaf);
    scope.set_state_untrailed(STRATEGY, strategy.pack().value());
    scope.set_state_untrailed(FIRST_LEAF, first_leaf as i64);
    for (position, &variable) in scope.variables()[..count].iter().enumerate() {
        engine.watch(variable, &RANKED, [scope.term(), Term::small(position as i64)]);
    }
    // Nothing has changed, so this only takes the new scope off the queue.
    _ = engine.propagate();
}

/// The best variable, if the selection before this one left a ranking of `list`. That now starts with `first`, at `rest`.
#[inline(never)]
pub(super) fn best(engine: &mut Engine, strategy: Strategy, list: Term, (rest, first): (Term, Var)) -> Option<Term> {
    let entries = first.watchers().filter(|watchers| watchers.is(&RANKED)).flat_map(|watchers| watchers.entries());
    let scope = entries
        .map(|[scope, _]| Scope::from_entry(scope))
        .find(|scope| scope.operands().last() == Some(&list) && scope.state(STRATEGY) == strategy.pack().value())?;
    if rest != list {
        scope.set_operand(engine, scope.operands().len() - 1, rest);
    }
    winner(engine, strategy, scope, 0).map(|position| scope.operand(position))
}

fn winner(engine: &mut Engine, strategy: Strategy, scope: Scope, node: usize) -> Option<usize> {
    if let Some(position) = node.checked_sub(scope.state(FIRST_LEAF) as usize) {
        return (position + 1 < scope.operands().len() && scope.operand(position).resolve().is_variable())
            .then_some(position);
    }
    if scope.state(NODES + node) == STALE {
        let mut best: Option<(Leader, usize)> = None;
        for child in node * CHILDREN + 1..=(node + 1) * CHILDREN {
            let Some(position) = winner(engine, strategy, scope, child) else { continue };
            let rival = Leader::new(engine, strategy, scope.operand(position), position);
            let (leader, leading) = best.get_or_insert((rival, position));
            if *leading != position && leader.yields_to(rival, strategy) {
                *leading = position;
            }
        }
        scope.set_state(engine, NODES + node, best.map_or(ALL_FIXED, |(_, position)| position as i64 + 1));
    }
    usize::try_from(scope.state(NODES + node) - 1).ok()
}
