//! The primitives behind `library/consult.pl`.

use crate::core::builtin::{Builtin, Effects};
use crate::core::engine::{Engine, Step, Stop};
use crate::core::term::{Atom, Term};
use crate::prolog::catalog;
use crate::prolog::database::Storage;
use crate::prolog::interpreter::strip_module;
use crate::prolog::write::WriteOptions;
use std::path::Path;

pub static BUILTINS: &[Builtin] = &[
    Builtin::direct("$add_from_source", 3, add_from_source).with(Effects::ANYTHING),
    Builtin::direct("$source_path", 3, source_path).with(Effects::INPUT),
    Builtin::direct("$report_ball", 2, report_ball).with(Effects::OUTPUT),
    Builtin::direct("$import", 3, import).with(Effects::ANYTHING),
    Builtin::direct("$declare_meta", 1, declare_meta).with(Effects::STATEFUL),
    Builtin::direct("$provides_library", 1, |engine, arguments| {
        Stop::unless(catalog::provides_library(engine.name_or_empty(arguments[0])))
    })
    .with(Effects::STATEFUL),
    Builtin::direct("$add_clpfd_operators", 0, |engine, _| {
        if engine.dialect != nicolog_syntax::Dialect::Swi {
            return engine.print_error("warning: library(clpfd) adds its operators only with `--dialect swi`\n");
        }
        engine.prolog.syntax.operators.add_clpfd();
        Ok(())
    })
    .with(Effects::STATEFUL),
];

/// `'$add_from_source'(Clause, File, Load)`. A load's first clause for a predicate replaces what came before, except
/// in a dynamic predicate that the same file has not filled before.
fn add_from_source(engine: &mut Engine, arguments: &[Term]) -> Step {
    let parts = engine.clause_parts(Atom::USER, arguments[0])?;
    let source = (arguments[1].as_atom().ok_or(Stop)?, arguments[2].value());
    let predicate = match engine.prolog.database.own(parts.module, parts.functor) {
        Some(index) => index,
        None => engine.new_predicate(parts.module, parts.functor, Storage::Static)?,
    };
    let previous = engine.prolog.database.predicates[predicate].source.replace(source);
    if previous != Some(source) {
        let is_dynamic = engine.is_dynamic(predicate);
        if !is_dynamic || previous.is_some_and(|(file, _)| file == source.0) {
            engine.erase_clauses(predicate);
        }
        if !is_dynamic {
            engine.prolog.database.define_clauses(parts.module, parts.functor, Storage::Static);
        }
    }
    engine.add_parts(predicate, &parts)
}

/// `'$import'(Module, Home, Indicators)`.
fn import(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (module, home) = (arguments[0].as_atom().ok_or(Stop)?, arguments[1].as_atom().ok_or(Stop)?);
    for (_, functor) in engine.indicators(arguments[2])? {
        engine.prolog.database.import(module, functor, home, functor);
    }
    Ok(())
}

fn declare_meta(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (module, head) = strip_module(Atom::USER, arguments[0]);
    let functor = head.functor().ok_or_else(|| engine.expected("callable", head))?;
    let is_meta = |term: Term| term.is_small() || matches!(engine.name_or_empty(term), ":" | "^" | "//");
    let mask = head.arguments().iter().rev().fold(0, |mask, term| mask << 1 | u64::from(is_meta(term.resolve())));
    engine.prolog.database.set_meta_arguments(module, functor, mask);
    Ok(())
}

/// `'$source_path'(Name, Origin, Path)`: the file, with or without `.pl`, beside `Origin` or in the current folder.
fn source_path(engine: &mut Engine, arguments: &[Term]) -> Step {
    let name = engine.show(arguments[0], &WriteOptions::plain());
    let folder = Path::new(engine.name_or_empty(arguments[1])).parent().unwrap_or(Path::new(""));
    let names = [format!("{name}.pl"), name];
    let candidates = [folder, Path::new("")].into_iter().flat_map(|at| names.iter().map(|name| at.join(name)));
    let found = { candidates }.find(|path| path.is_file());
    match found.and_then(|path| path.canonicalize().ok()) {
        Some(path) => engine.unify_name(arguments[2], &path.to_string_lossy()),
        None => Err(engine.existence_error("source_sink", arguments[0])),
    }
}

/// `'$report_ball'(Place, Ball)`, where `Place` is `File:Line`, a file or `[]`.
fn report_ball(engine: &mut Engine, arguments: &[Term]) -> Step {
    let place = match arguments[0].matching(Atom::COLON) {
        Some([file, line]) => format!("{}:{}: ", engine.name_or_empty(file), line.value()),
        None if arguments[0] == Term::NIL => String::new(),
        None => format!("{}: ", engine.name_or_empty(arguments[0])),
    };
    engine.print_error(&format!("error: {place}{}\n", engine.describe_ball(arguments[1])))
}
