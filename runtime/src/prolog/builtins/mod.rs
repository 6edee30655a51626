//! Prolog's predicates that are written in Rust. Each file has a table of its own, listed in [`BUILTINS`].

mod alarms;
mod attributes;
mod call;
mod character_io;
mod characters;
mod clpbnr;
mod concatenation;
mod control;
mod conversion;
mod coroutines;
mod csv;
mod database;
mod files;
mod flags;
mod formatting;
mod global_variables;
mod lazy_lists;
mod lists;
mod loading;
mod numbers;
mod opening;
mod operators;
mod process;
mod reading;
mod reflection;
mod sorting;
mod statistics;
mod streams;
mod sub_text;
mod system;
mod tabling;
mod terms;
mod text;
mod tokens;
mod types;
mod unifier;
mod variants;
mod writing;

pub(crate) use alarms::Alarms;
pub(crate) use flags::Unknown;
pub(crate) use global_variables::GlobalVariables;

use crate::core::builtin::Tables;

#[rustfmt::skip]
pub const BUILTINS: &Tables = &[
    call::BUILTINS,
    alarms::BUILTINS,
    coroutines::BUILTINS,
    global_variables::BUILTINS,
    lazy_lists::BUILTINS,
    lists::BUILTINS,
    reflection::BUILTINS,
    tabling::BUILTINS,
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
    clpbnr::BUILTINS,
    sorting::BUILTINS,
    unifier::BUILTINS,
    variants::BUILTINS,
    operators::BUILTINS,
    flags::BUILTINS,
    files::BUILTINS,
    streams::BUILTINS,
    character_io::BUILTINS,
    reading::BUILTINS,
    formatting::BUILTINS,
    tokens::BUILTINS,
    attributes::BUILTINS,
    database::BUILTINS,
    process::BUILTINS,
    csv::BUILTINS,
    opening::BUILTINS,
    loading::BUILTINS,
    statistics::BUILTINS,
    super::explanation::BUILTINS,
];
