//! Writing terms and layout.

use super::Builtin;
use crate::machine::{Engine, Step};
use crate::term::{Atom, Term, View};
use crate::write::{WriteOptions, variable_name};
use nicolog_syntax::Dialect;
use rustc_hash::FxHashMap;

pub static BUILTINS: &[Builtin] = &[
    Builtin::direct("nl", 0, nl),
    Builtin::direct("nl", 1, nl),
    Builtin::direct("tab", 1, tab),
    Builtin::direct("tab", 2, tab),
    Builtin::direct("write", 1, write),
    Builtin::direct("write", 2, write),
    Builtin::direct("writeln", 1, writeln),
    Builtin::direct("writeln", 2, writeln),
    Builtin::direct("writeq", 1, writeq),
    Builtin::direct("writeq", 2, writeq),
    Builtin::direct("print", 1, print),
    Builtin::direct("print", 2, print),
    Builtin::direct("write_canonical", 1, write_canonical),
    Builtin::direct("write_canonical", 2, write_canonical),
    Builtin::direct("write_term", 2, write_term),
    Builtin::direct("write_term", 3, write_term),
];

/// Parts an optional first argument, the stream, from the `N` that follow.
pub(super) fn split_stream<const N: usize>(arguments: &[Term]) -> (Option<Term>, [Term; N]) {
    let skipped = arguments.len() - N;
    (arguments[..skipped].first().copied(), std::array::from_fn(|index| arguments[skipped + index]))
}

fn nl(engine: &mut Engine, arguments: &[Term]) -> Step {
    let id = engine.text_output(arguments.first().copied())?;
    engine.put_text(id, "\n")
}

fn tab(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (stream, [count]) = split_stream(arguments);
    let (id, count) = (engine.text_output(stream)?, engine.evaluate_to_term(count)?);
    let count = engine.expect_integer(count)?.max(0) as usize;
    engine.reserve_text(count)?;
    engine.put_text(id, &" ".repeat(count))
}

fn emit(engine: &mut Engine, arguments: &[Term], options: &WriteOptions, ending: &str) -> Step {
    let (stream, [term]) = split_stream(arguments);
    let id = engine.text_output(stream)?;
    let text = engine.term_text(term, options)? + ending;
    engine.put_text(id, &text)
}

fn write(engine: &mut Engine, arguments: &[Term]) -> Step {
    emit(engine, arguments, &WriteOptions::plain(), "")
}

fn writeln(engine: &mut Engine, arguments: &[Term]) -> Step {
    emit(engine, arguments, &WriteOptions::plain(), "\n")
}

fn writeq(engine: &mut Engine, arguments: &[Term]) -> Step {
    emit(engine, arguments, &WriteOptions::quoted(), "")
}

pub(super) fn print_options(engine: &Engine) -> WriteOptions {
    WriteOptions { quoted: engine.dialect != Dialect::Gnu, ..WriteOptions::plain() }
}

fn print(engine: &mut Engine, arguments: &[Term]) -> Step {
    emit(engine, arguments, &print_options(engine), "")
}

/// `_` for each variable that occurs once, and letters for the others.
pub(super) fn letter_names(engine: &Engine, term: Term) -> FxHashMap<Term, String> {
    let mut is_shared = FxHashMap::default();
    for variable in engine.leaves(term).filter(|leaf| leaf.is_variable()) {
        is_shared.entry(variable).and_modify(|shared| *shared = true).or_insert(false);
    }
    let mut letters = (0..).map(variable_name);
    let mut name = |variable| is_shared[&variable].then(|| letters.next()).flatten().unwrap_or_else(|| "_".into());
    engine.term_variables(term).into_iter().map(|variable| (variable, name(variable))).collect()
}

pub(super) fn canonical_options(engine: &Engine, term: Term) -> WriteOptions {
    let (variable_names, dotted_lists) = (letter_names(engine, term), engine.is_strict());
    WriteOptions { quoted: true, ignore_ops: true, dotted_lists, variable_names, ..WriteOptions::default() }
}

fn write_canonical(engine: &mut Engine, arguments: &[Term]) -> Step {
    emit(engine, arguments, &canonical_options(engine, arguments[arguments.len() - 1]), "")
}

fn write_term(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (stream, [term, list]) = split_stream(arguments);
    let id = engine.text_output(stream)?;
    let text = text_with_options(engine, term, list)?;
    engine.put_text(id, &text)
}

/// What `write_term/2` writes.
pub(super) fn text_with_options(engine: &mut Engine, term: Term, list: Term) -> Step<String> {
    let (mut options, mut full_stop, mut newline) = (WriteOptions::default(), false, false);
    for option in engine.list_items(list)? {
        let (name, value) = engine.option(option, "write_option")?;
        let flag = engine.as_boolean(value);
        match (&*name, flag, value.as_small()) {
            ("variable_names", ..) => name_variables(engine, option, value, &mut options)?,
            _ if value.is_variable() => return Err(engine.instantiation_error()),
            ("quoted", Some(flag), _) => options.quoted = flag,
            ("ignore_ops", Some(flag), _) => options.ignore_ops = flag,
            ("numbervars", Some(flag), _) => options.numbervars = flag,
            ("dotlists", Some(flag), _) => options.dotted_lists = flag,
            ("space_args", Some(flag), _) => options.spaced = flag,
            ("fullstop", Some(flag), _) => full_stop = flag,
            ("nl", Some(flag), _) => newline = flag,
            ("max_depth", _, Some(depth @ 0..)) => options.max_depth = depth as usize,
            ("priority", _, Some(priority @ 0..=1200)) => options.priority = priority as u16,
            ("spacing", ..) if value.is_atom() => options.spaced = engine.name_or_empty(value) == "next_argument",
            ("portray" | "portrayed" | "cycles" | "namevars" | "character_escapes" | "partial", Some(_), _) => {}
            ("attributes" | "module", ..) => {}
            _ => return Err(engine.domain_error("write_option", option)),
        }
    }
    options.dotted_lists |= options.ignore_ops && engine.is_strict();
    let mut text = engine.term_text(term, &options)?;
    if full_stop {
        end_clause(&mut text);
    }
    text.extend(if newline { Some('\n') } else { full_stop.then_some(' ') });
    Ok(text)
}

pub(super) fn end_clause(text: &mut String) {
    text.push_str(if text.ends_with(nicolog_syntax::characters::is_symbol) { " ." } else { "." });
}

fn name_variables(engine: &mut Engine, option: Term, bindings: Term, options: &mut WriteOptions) -> Step {
    if matches!(bindings.walk_list(|_| {}), crate::term::ListEnd::Improper(_)) {
        return Err(engine.domain_error("write_option", option));
    }
    for binding in engine.list_items(bindings)? {
        let [name, variable] = binding.matching(Atom::EQUALS).unwrap_or([binding, binding]);
        match name.view() {
            View::Variable => return Err(engine.instantiation_error()),
            View::Atom(name) if binding.is_compound() => {
                options.variable_names.entry(variable).or_insert_with(|| engine.atoms.text(name).to_string());
            }
            _ => return Err(engine.domain_error("write_option", option)),
        }
    }
    Ok(())
}
