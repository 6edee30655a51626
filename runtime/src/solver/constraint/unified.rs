//! What follows from unifying two domain variables, besides their common domain.

use super::{cycles, linear, read};
use crate::core::domain::Var;
use crate::core::engine::{Engine, Step, Stop};
use crate::core::pac::{EntryMeaning, Events};
use crate::core::term::{Atom, Term};
use nicolog_model::Comparison;

/// Fails if the constraints on the two show that they must differ. The first is the one that stands for both.
pub(crate) fn refute_unified(engine: &mut Engine, variables: [Var; 2]) -> Step {
    variables.into_iter().try_for_each(|variable| check_disequalities(engine, variable))?;
    if variables[0].is_bounded() { Ok(()) } else { cycles::refute_closed(engine, variables[0]) }
}

/// Compiled disequalities wait for a value, where those that are built at run time see a unification too.
fn check_disequalities(engine: &mut Engine, variable: Var) -> Step {
    for list in variable.watchers().filter(|list| list.events() == Events::FIXED) {
        let &EntryMeaning::Compiled { text, places, .. } = list.meaning() else { continue };
        let has_twin = |entry: &&[Term]| entry.iter().any(|operand| operand.resolve() == variable.term().resolve());
        for entry in list.slices().filter(has_twin) {
            let operands: Vec<Term> = EntryMeaning::operands(places, variable, entry).collect();
            let goal = read::instantiate(engine, text, &operands);
            Stop::unless(!denies_identity(engine, goal))?;
        }
    }
    Ok(())
}

fn denies_identity(engine: &Engine, goal: Term) -> bool {
    match engine.comparison(goal) {
        Some((comparison, sides)) => comparison == Comparison::Unequal && linear::are_identical(engine, sides),
        None => goal.matching::<2>(Atom::COMMA).into_iter().flatten().any(|part| denies_identity(engine, part)),
    }
}
