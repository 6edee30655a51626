//! The primitives behind attributed variables, residual goals and propagators written in Prolog.

use super::Builtin;
use crate::interpreter::strip_module;
use crate::machine::{Engine, Step, Stop};
use crate::pac::{Events, Watcher};
use crate::term::{Atom, Term};

pub static BUILTINS: &[Builtin] = &[
    Builtin::direct("$attribute_cell", 2, attribute_cell),
    Builtin::direct("$keep_constraints", 0, |engine, _| {
        engine.start_keeping_constraints();
        Ok(())
    }),
    Builtin::direct("$constraints_around", 2, |engine, arguments| {
        let pairs = engine.constraints_around(arguments[0])?;
        engine.unify_list(arguments[1], &pairs)
    }),
    Builtin::direct("$on_each_change", 2, |engine, arguments| {
        let variable = engine.to_var(arguments[0])?;
        if !variable.is_fixed() {
            engine.watch(variable, &ON_EACH_CHANGE, [arguments[1]]);
        }
        Ok(())
    }),
];

static ON_EACH_CHANGE: Watcher = Watcher::new(Events::ANY.and(Events::UNIFIED), |engine, _, watchers| {
    watchers.entries().for_each(|[goal]| engine.wake(goal));
    Ok(())
});

/// A variable's attributes are in the goal that waits to call their hooks.
fn attribute_cell(engine: &mut Engine, arguments: &[Term]) -> Step {
    let name = engine.atoms.intern("$attributes_woken");
    let goals = engine.suspended_goals(arguments[0]);
    let [_, cell] = goals.into_iter().find_map(|goal| strip_module(Atom::USER, goal).1.matching(name)).ok_or(Stop)?;
    engine.unify(arguments[1], cell)
}
