//! Compiled disequalities wait for a value. Those that are built at run time also refuse to let their two variables be
//! unified, as SWI-Prolog's do; this makes the compiled ones do so too.

use super::{linear, read};
use crate::core::domain::Var;
use crate::core::engine::{Engine, Step, Stop};
use crate::core::pac::{EntryMeaning, Scope, ScopeMeaning};
use crate::core::term::{Atom, Term};
use nicolog_model::Comparison;
use nicolog_syntax::Dialect;

/// Fails if a disequality on `own` forbids it to be unified with `other`. GNU Prolog never looks.
pub(crate) fn check_unifiable(engine: &mut Engine, own: Var, other: Var) -> Step {
    if engine.dialect == Dialect::Gnu {
        return Ok(());
    }
    for list in own.watchers() {
        for entry in list.slices() {
            match *list.meaning() {
                EntryMeaning::Compiled { text, places, .. } => {
                    check(engine, text, EntryMeaning::operands(places, own, entry), [own, other])?
                }
                EntryMeaning::Scope => {
                    let scope = Scope::from_entry(entry[0]);
                    let ScopeMeaning::Compiled(text) = *scope.meaning() else { continue };
                    check(engine, text, scope.operands().iter().copied(), [own, other])?
                }
                _ => break,
            }
        }
    }
    Ok(())
}

fn check(
    engine: &mut Engine,
    text: &str,
    operands: impl Iterator<Item = Term> + Clone,
    [own, other]: [Var; 2],
) -> Step {
    let is_other = |operand: Term| operand.resolve() == other.term();
    if !operands.clone().any(is_other) {
        return Ok(());
    }
    let operands: Vec<Term> = operands.map(|operand| if is_other(operand) { own.term() } else { operand }).collect();
    // The attempt takes the goal off the heap again.
    let attempt = engine.begin_attempt();
    let goal = read::instantiate(engine, text, &operands);
    let is_denied = denies_identity(engine, goal);
    engine.undo_attempt(attempt);
    Stop::unless(!is_denied)
}

fn denies_identity(engine: &Engine, goal: Term) -> bool {
    match engine.comparison(goal) {
        Some((comparison, sides)) => comparison == Comparison::Unequal && linear::are_identical(engine, sides),
        None => goal.matching::<2>(Atom::COMMA).into_iter().flatten().any(|part| denies_identity(engine, part)),
    }
}
