//! The primitives behind `library/conflicts.pl` and `models.pl`: learning solvers whose constraints come and go,
//! each known by a number.
//!
//! A solver is made from a list of variables and the constraints around them. A further constraint is posted on copies
//! of those variables that have only their domains, and a snapshot of the copies is then a part of its problem.

mod original;

use super::snapshot::{Snapshot, snapshot};
use crate::core::builtin::{Builtin, Effects};
use crate::core::domain::Var;
use crate::core::engine::{Charge, Engine, Step, Stop};
use crate::core::term::{Term, holds_atoms};
use nicolog_learning::{Advice, Editable, Objective, Part, Reply, Settings, Variable, Wanted};
use nicolog_model::RangeSet;
use original::Original;
use std::collections::BTreeMap;

pub static BUILTINS: &[Builtin] = &[
    Builtin::direct("$editable_new", 3, create).with(Effects::STATEFUL),
    Builtin::direct("$editable_free", 1, |engine, arguments| {
        let number = engine.expect_integer(arguments[0])?;
        let freed = engine.solver.editables.all.remove(&number).map_or(0, |entry| entry.charge.bytes());
        engine.note_freed(freed);
        Ok(())
    })
    .with(Effects::STATEFUL),
    Builtin::direct("$editable_put", 3, put).with(Effects::STATEFUL),
    Builtin::direct("$editable_withdraw", 2, |engine, arguments| {
        let key = engine.expect_count(arguments[1])? as u64;
        with_entry(engine, arguments[0], |_, entry| {
            entry.editable.iter_mut().for_each(|it| it.withdraw(key));
            Ok(())
        })
    })
    .with(Effects::STATEFUL),
    Builtin::direct("$editable_key", 1, |engine, arguments| {
        let key = engine.solver.editables.next_number();
        engine.unify(arguments[0], Term::small(key))
    })
    .with(Effects::STATEFUL),
    Builtin::direct("$editable_ask", 4, ask).with(Effects::STATEFUL),
    Builtin::direct("$editable_keep", 2, |engine, arguments| {
        with_entry(engine, arguments[0], |engine, entry| {
            entry.original = Some(Original::of(engine, arguments[1])?);
            Ok(())
        })
    })
    .with(Effects::STATEFUL),
    // What was kept may have goals suspended on it.
    Builtin::direct("$editable_copy", 3, |engine, arguments| {
        let is_whole = engine.name_or_empty(arguments[1]) == "constraints";
        let copy = with_entry(engine, arguments[0], |engine, entry| {
            entry.original.as_ref().ok_or(Stop)?.copy(engine, is_whole)
        })?;
        engine.unify(arguments[2], copy)
    })
    .with(Effects::STATEFUL),
    Builtin::direct("$copy_domains", 2, |engine, arguments| {
        let copy = engine.load(&engine.store(arguments[0]))?;
        engine.unify(arguments[1], copy)
    })
    .with(Effects::FUNCTION),
    Builtin::direct("$bounded_variables", 2, |engine, arguments| {
        let mut variables = engine.term_variables(arguments[0]);
        variables.retain(|&variable| Var::of(variable).is_some_and(Var::is_bounded));
        engine.reserve(2 * variables.len())?;
        engine.unify_list(arguments[1], &variables)
    })
    .with(Effects::FUNCTION),
    Builtin::direct("$take_values", 2, take_values).with(Effects::SEARCH),
];

#[derive(Default)]
pub(super) struct Editables {
    all: BTreeMap<i64, Entry>,
    last_number: i64,
}

struct Entry {
    /// Absent if the problem is too large for the memory limit.
    editable: Option<Editable>,
    original: Option<Original>,
    charge: Charge,
}

holds_atoms!(Editables { all } none in { last_number });
holds_atoms!(Entry { original } none in { editable, charge });

impl Editables {
    fn next_number(&mut self) -> i64 {
        self.last_number += 1;
        self.last_number
    }
}

/// Atoms are collected only between blocks, so the entry may be out of the engine meanwhile.
fn with_entry<T>(engine: &mut Engine, number: Term, act: impl FnOnce(&mut Engine, &mut Entry) -> Step<T>) -> Step<T> {
    let key = engine.expect_integer(number)?;
    let Some(mut entry) = engine.solver.editables.all.remove(&key) else {
        return Err(engine.existence_error("model", number));
    };
    let outcome = act(engine, &mut entry);
    engine.solver.editables.all.insert(key, entry);
    outcome
}

/// The constraints around the items, with a root for each. One that is no integer and has no domain may be anything.
fn describe(engine: &mut Engine, items: &[Term]) -> Step<Option<Snapshot>> {
    let variables: Vec<Var> = items.iter().filter_map(|&item| Var::of(item)).collect();
    let Some(mut described) = snapshot(engine, &variables, engine.room_for_solver())? else { return Ok(None) };
    let mut roots = std::mem::take(&mut described.roots).into_iter();
    for &item in items {
        let root = Var::of(item).and_then(|_| roots.next());
        described.roots.push(root.unwrap_or_else(|| match item.as_small() {
            Some(value) => described.problem.constant(value),
            None => described.problem.variable(RangeSet::all()),
        }));
    }
    Ok(Some(described))
}

/// `'$editable_new'(Variables, Sign, Number)`. Unless the sign is 0, the last variable is the cost.
fn create(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (items, sign) = (engine.list_items(arguments[0])?, engine.expect_integer(arguments[1])?);
    let is_audited = engine.is_learning_forced();
    let editable = describe(engine, &items)?.map(|Snapshot { problem, roots, .. }| {
        let objective = roots.last().filter(|_| sign != 0).map(|&cost| Objective { cost, sign });
        let advice = vec![Advice { variables: roots.clone(), ..Advice::default() }];
        Editable::new(problem, roots, Settings { objective, advice, is_audited })
    });
    let (number, charge) = (engine.solver.editables.next_number(), engine.new_charge());
    engine.solver.editables.all.insert(number, Entry { editable, original: None, charge });
    engine.unify(arguments[2], Term::small(number))
}

/// `'$editable_put'(Number, Key, Copies)`, or with `false` for what cannot hold. An empty list demands nothing.
fn put(engine: &mut Engine, arguments: &[Term]) -> Step {
    let key = engine.expect_count(arguments[1])? as u64;
    with_entry(engine, arguments[0], |engine, entry| {
        let Some(editable) = &mut entry.editable else { return Ok(()) };
        if engine.as_boolean(arguments[2]) == Some(false) {
            editable.put(key, None);
            return Ok(());
        }
        let is_touched = |&(copy, original): &(Term, Variable)| match Var::of(copy) {
            Some(copy) => {
                copy.watchers().next().is_some() || copy.domain() != editable.problem().domains[original.index()]
            }
            None => copy.is_small(),
        };
        let originals = editable.variables().iter().copied();
        let pairs = engine.list_items(arguments[2])?.into_iter().zip(originals).filter(is_touched);
        let (copies, originals): (Vec<Term>, Vec<Variable>) = pairs.unzip();
        let part = describe(engine, &copies)?.map(|Snapshot { problem, roots, .. }| Part {
            problem,
            shared: roots.into_iter().zip(originals).collect(),
        });
        editable.put(key, Some(part.unwrap_or_default()));
        Ok(())
    })
}

/// `'$editable_ask'(Number, Wanted, Keys, Reply)` gives `values(Values)`, `conflict(Keys)` or `unknown`.
fn ask(engine: &mut Engine, arguments: &[Term]) -> Step {
    let wanted = match engine.name_or_empty(arguments[1]) {
        "best" => Wanted::Best,
        "near" => Wanted::Near,
        _ => Wanted::Any,
    };
    let keys: Vec<u64> =
        engine.list_items(arguments[2])?.iter().filter_map(|key| Some(key.as_small()? as u64)).collect();
    let reply = with_entry(engine, arguments[0], |engine, Entry { editable, charge, .. }| {
        let Some(editable) = editable.as_mut().filter(|_| engine.may_learn()) else { return Ok(None) };
        let (room, mut polled, mut fits) = (engine.room_for_solver(), Ok(()), true);
        let reply = editable.ask(wanted, &keys, room, &mut |bytes| {
            (polled, fits) = (engine.poll(), bytes <= room && charge.try_resize(bytes));
            polled.is_ok() && fits
        });
        // The engine's own search needs no more memory, so running short of it is no reason for an error.
        if !fits {
            editable.unload();
            charge.try_resize(0);
        }
        polled.map(|()| reply)
    })?;
    let (name, numbers) = match reply {
        Some(Reply::Solution(values)) => ("values", values),
        Some(Reply::Conflict(keys)) => ("conflict", keys.into_iter().map(|key| key as i64).collect()),
        None => return engine.unify_name(arguments[3], "unknown"),
    };
    engine.reserve(2 * numbers.len() + 2)?;
    let items: Vec<Term> = numbers.into_iter().map(|number| Term::try_small(number).unwrap_or(Term::NIL)).collect();
    let list = engine.list(&items);
    let reply = engine.apply(name, &[list]);
    engine.unify(arguments[3], reply)
}

/// `'$take_values'(Variables, Values)`. The solver's value for a variable without bounds means nothing.
fn take_values(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (items, values) = (engine.list_items(arguments[0])?, engine.list_items(arguments[1])?);
    engine.tell(|engine| {
        items.iter().zip(values).try_for_each(|(&item, value)| match Var::of(item).filter(|it| it.is_bounded()) {
            Some(variable) => variable.assign(engine, value.as_small().ok_or(Stop)?),
            None => Stop::unless(!item.is_small() || item == value),
        })
    })
}
