//! `all_different/1`: the value of a fixed variable leaves the others.
//!
//! The scope only holds the variables. Those whose value has been dealt with are moved to its front and counted.
//! Very many variables are a crowd instead, which keeps them in place and trails less.

use super::terms;
use crate::core::domain::Var;
use crate::core::engine::{Engine, Step, Stop};
use crate::core::pac::{Cost, EntryMeaning, Events, Reviser, Scope, ScopeMeaning, Verdict, Watcher};
use crate::core::term::Term;
use crate::solver::Shortcut;
use crate::solver::snapshot::Describer;
use nicolog_learning::Constraint;
use rustc_hash::FxHashSet;

const DONE: usize = 0;
const SMALLEST_CROWD: usize = 256;

static GROUP: Reviser = Reviser {
    revise: |_, _| Ok(Verdict::Entailed),
    meaning: ScopeMeaning::Described(|describer, group| describe(describer, group.variables())),
};

static MEMBER: Watcher =
    Watcher::new(Events::FIXED.and(Events::UNIFIED), EntryMeaning::Group, |engine, variable, watchers| {
        watchers.entries().try_for_each(|[group]| revise(engine, Scope::from_entry(group), variable))
    });

static CROWD: Reviser = Reviser {
    revise: |_, _| Ok(Verdict::Entailed),
    meaning: ScopeMeaning::Described(|describer, crowd| describe(describer, crowd.crowd_members())),
};

static IN_CROWD: Watcher = Watcher::new(MEMBER.events, EntryMeaning::Group, |engine, variable, watchers| {
    watchers.entries().try_for_each(|[crowd]| revise_crowd(engine, Scope::from_entry(crowd), variable))
});

fn describe(describer: &mut Describer, members: &[Var]) {
    let members = describer.variables(members);
    describer.add(Constraint::AllDifferent(members));
}

pub(crate) fn post(engine: &mut Engine, variables: &[Var]) -> Step {
    let mut seen = FxHashSet::default();
    Stop::unless(variables.iter().all(|variable| seen.insert(variable.term().resolve())))?;
    engine.reserve(8 * variables.len())?;
    let is_crowd = variables.len() >= SMALLEST_CROWD && engine.may_take(Shortcut::Crowds);
    let mut operands = terms(variables);
    operands.extend(is_crowd.then_some(Term::NIL));
    let group = engine.new_scope(if is_crowd { &CROWD } else { &GROUP }, Cost::Linear, &operands, 1);
    let (bound, open): (Vec<Var>, Vec<Var>) =
        variables.iter().partition(|variable| !variable.term().resolve().is_variable());
    for variable in open {
        engine.watch(variable, if is_crowd { &IN_CROWD } else { &MEMBER }, [group.term()]);
    }
    let revise = if is_crowd { revise_crowd } else { revise };
    bound.into_iter().try_for_each(|variable| revise(engine, group, variable))?;
    engine.propagate()
}

#[inline]
fn revise(engine: &mut Engine, group: Scope, variable: Var) -> Step {
    let done = group.state(DONE) as usize;
    let Some(value) = variable.value() else { return check_aliases(engine, &group.variables()[done..], variable) };
    let Some(offset) = group.variables()[done..].iter().position(|&other| other == variable) else { return Ok(()) };
    group.swap_operands(done, done + offset);
    group.set_state(engine, DONE, done as i64 + 1);
    group.variables()[done + 1..].iter().try_for_each(|other| other.remove(engine, value))
}

fn revise_crowd(engine: &mut Engine, crowd: Scope, variable: Var) -> Step {
    if variable.is_fixed() {
        engine.remove_from_crowd(crowd, variable)
    } else {
        check_aliases(engine, crowd.crowd_members(), variable)
    }
}

/// For a variable that was unified with another, or with a big integer.
#[cold]
fn check_aliases(engine: &Engine, others: &[Var], variable: Var) -> Step {
    let is_alias = |other: &Var| *other != variable && engine.identical(other.term(), variable.term());
    Stop::unless(!others.iter().any(is_alias))
}
