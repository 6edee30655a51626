//! The predicates written in Rust. Each file has a table of its own, listed in [`GROUPS`].

mod alarms;
mod arguments;
mod attributes;
mod call;
mod character_io;
mod characters;
mod concatenation;
mod constraints;
mod control;
mod conversion;
mod coroutines;
mod database;
mod domains;
mod environment;
mod files;
mod flags;
mod formatting;
mod global_variables;
mod globals;
mod lists;
mod numbers;
mod operators;
mod reading;
mod reflection;
mod search;
mod solutions;
mod sorting;
mod streams;
mod sub_text;
mod system;
mod tabling;
mod terms;
mod text;
mod tokens;
mod types;
mod variants;
mod writing;

pub(crate) use alarms::Alarms;
pub use environment::{Environment, Unknown};
pub(crate) use global_variables::GlobalVariables;

use crate::machine::{Block, Engine, Step};
use crate::term::{Atom, Term};

/// A predicate that succeeds at most once and calls no goal. Its arguments come resolved.
pub type Direct = fn(&mut Engine, &[Term]) -> Step;

#[derive(Clone, Copy)]
pub enum Action {
    Direct(Direct),
    /// Called like a compiled predicate, on the argument registers: it may leave choicepoints and call goals.
    Control(&'static Block),
}

pub struct Builtin {
    pub name: &'static str,
    pub arity: usize,
    pub action: Action,
}

/// The most arguments a direct builtin can have.
const MOST_ARGUMENTS: usize = 8;

impl Builtin {
    pub const fn direct(name: &'static str, arity: usize, run: Direct) -> Builtin {
        assert!(arity <= MOST_ARGUMENTS);
        Builtin { name, arity, action: Action::Direct(run) }
    }

    pub const fn control(name: &'static str, arity: usize, block: &'static Block) -> Builtin {
        Builtin { name, arity, action: Action::Control(block) }
    }
}

#[rustfmt::skip]
static GROUPS: &[&[Builtin]] = &[
    call::BUILTINS,
    alarms::BUILTINS,
    coroutines::BUILTINS,
    global_variables::BUILTINS,
    lists::BUILTINS,
    reflection::BUILTINS,
    tabling::BUILTINS,
    constraints::BUILTINS,
    control::BUILTINS,
    numbers::BUILTINS,
    types::BUILTINS,
    terms::BUILTINS,
    writing::BUILTINS,
    system::BUILTINS,
    conversion::BUILTINS,
    concatenation::BUILTINS,
    sub_text::BUILTINS,
    characters::BUILTINS,
    sorting::BUILTINS,
    variants::BUILTINS,
    operators::BUILTINS,
    flags::BUILTINS,
    files::BUILTINS,
    streams::BUILTINS,
    character_io::BUILTINS,
    reading::BUILTINS,
    formatting::BUILTINS,
    tokens::BUILTINS,
    domains::BUILTINS,
    globals::BUILTINS,
    search::BUILTINS,
    attributes::BUILTINS,
    database::BUILTINS,
    crate::api::BUILTINS,
];

/// Every builtin with its index, which holds for this version of the runtime whatever its features.
pub fn builtins() -> impl Iterator<Item = (usize, &'static Builtin)> {
    GROUPS
        .iter()
        .enumerate()
        .flat_map(|(group, table)| table.iter().enumerate().map(move |(at, entry)| (group << 8 | at, entry)))
}

#[inline]
pub fn builtin_at(index: usize) -> &'static Builtin {
    &GROUPS[index >> 8][index & 255]
}

impl Engine {
    /// Runs a direct builtin, and gives any error it raises its context.
    #[inline]
    pub fn call_builtin(&mut self, builtin: &Builtin, run: Direct, arguments: &[Term]) -> Step {
        let mut resolved = [Term::atom(Atom::NIL); MOST_ARGUMENTS];
        for (target, argument) in resolved.iter_mut().zip(arguments) {
            *target = argument.resolve();
        }
        let outcome = run(self, &resolved[..arguments.len()]);
        if outcome.is_err() && self.is_unwinding() && !builtin.name.starts_with('$') && builtin.name != "throw" {
            return Err(self.add_context(builtin.name, builtin.arity));
        }
        outcome
    }
}
