//! The constraints around some variables, as plain data for the learning solver.
//!
//! The engine keeps no list of its constraints. They are found by walking from variable to variable through the
//! watchers, each sort of which says what its entries mean.

mod describer;
mod side_effects;
mod summary;

pub use describer::Describer;
pub(crate) use side_effects::reaches_suspended_goals;
pub(crate) use summary::summarise;

use crate::core::domain::Var;
use crate::core::engine::{Engine, Step};
use crate::core::pac::{EntryMeaning, Scope, ScopeMeaning};
use crate::core::term::Term;
use nicolog_learning::{Problem, Variable};
use rustc_hash::FxHashSet;

pub(crate) struct Snapshot {
    pub problem: Problem,
    /// One for each variable that was asked about.
    pub roots: Vec<Variable>,
    /// How many constraints could not be described: suspended goals, and those with a big integer for an operand.
    pub left_out: usize,
}

/// What the roots reach through unfixed variables and constraints that are not known to be entailed, unless that takes
/// more than about `most_bytes`. Propagation must have finished.
pub(crate) fn snapshot(engine: &mut Engine, roots: &[Var], most_bytes: usize) -> Step<Option<Snapshot>> {
    let (found, is_whole) = walk(engine, roots, most_bytes, |_| true)?;
    Ok(is_whole.then_some(found))
}

/// The constraints on the roots and on the unbounded variables that they lead to, nearest first, as far as `most_bytes`
/// goes. Propagation may be under way.
pub(crate) fn neighbourhood(engine: &mut Engine, roots: &[Var], most_bytes: usize) -> Step<Snapshot> {
    let given: FxHashSet<Var> = roots.iter().copied().collect();
    Ok(walk(engine, roots, most_bytes, |variable| !variable.is_bounded() || given.contains(&variable))?.0)
}

/// Also says whether there was room for it all.
fn walk(
    engine: &mut Engine,
    roots: &[Var],
    most_bytes: usize,
    is_wanted: impl Fn(Var) -> bool,
) -> Step<(Snapshot, bool)> {
    let mut walk = Walk { describer: Describer::new(engine.dialect), scopes: FxHashSet::default() };
    let roots = roots.iter().map(|&root| walk.describer.root(root)).collect();
    'walk: while let Some(variable) = walk.describer.visit_next(&is_wanted) {
        for list in variable.watchers() {
            engine.poll()?;
            for entry in list.slices() {
                walk.entry(engine, variable, list.meaning(), entry);
                if walk.describer.bytes() > most_bytes {
                    break 'walk;
                }
            }
        }
    }
    let is_whole = walk.describer.bytes() <= most_bytes;
    Ok((walk.describer.finish(roots), is_whole))
}

struct Walk {
    describer: Describer,
    /// Those that have been described.
    scopes: FxHashSet<Term>,
}

impl Walk {
    fn entry(&mut self, engine: &Engine, own: Var, meaning: &EntryMeaning, entry: &[Term]) {
        let describer = &mut self.describer;
        match *meaning {
            EntryMeaning::Redundant => {}
            EntryMeaning::SideEffects => describer.leave_out(),
            EntryMeaning::Twin => _ = describer.variable(Var::from_entry(entry[0])),
            EntryMeaning::Scope if Scope::from_entry(entry[0]).is_retired() => {}
            EntryMeaning::Scope | EntryMeaning::Group => self.scope(engine, Scope::from_entry(entry[0])),
            EntryMeaning::Described(describe) => describe(describer, own, entry),
            EntryMeaning::Compiled { text, places, holders } => {
                let operands = EntryMeaning::operands(places, own, entry);
                // The first of its holders to be visited describes it.
                let is_known =
                    |(index, operand)| holders >> index & 1 == 1 && describer.has_visited(Var::from_entry(operand));
                if !operands.clone().enumerate().any(is_known) {
                    describer.add_compiled(text, operands);
                }
            }
        }
    }

    fn scope(&mut self, engine: &Engine, scope: Scope) {
        if !self.scopes.insert(scope.term()) {
            return;
        }
        let describer = &mut self.describer;
        match *scope.meaning() {
            ScopeMeaning::Redundant => {}
            ScopeMeaning::Native => match engine.native(scope) {
                Some(native) => native.describe(describer, scope),
                None => describer.leave_out(),
            },
            ScopeMeaning::Described(describe) => describe(describer, scope),
            ScopeMeaning::Compiled(text) => describer.add_compiled(text, scope.operands().iter().copied()),
        }
    }
}
