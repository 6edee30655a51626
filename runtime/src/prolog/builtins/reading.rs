//! Reading terms from streams and from text.

use super::streams::position_term;
use super::writing::split_stream;
use crate::core::builtin::{Builtin, Effects};
use crate::core::engine::{Engine, Step, Stop};
use crate::core::term::{Atom, Term};
use crate::prolog::stream::{Clause, Position, StreamId};
use crate::prolog::write::WriteOptions;
use nicolog_syntax::{ErrorKind, Prefix, Quotes, SyntaxError, Tree, read_prefix};
use std::collections::BTreeMap;

pub static BUILTINS: &[Builtin] = &[
    Builtin::direct("read", 1, |engine, arguments| read_term(engine, &[arguments[0], Term::NIL])).with(Effects::INPUT),
    Builtin::direct("read", 2, |engine, arguments| read_term(engine, &[arguments[0], arguments[1], Term::NIL]))
        .with(Effects::INPUT),
    Builtin::direct("read_term", 2, read_term).with(Effects::INPUT),
    Builtin::direct("read_term", 3, read_term).with(Effects::INPUT),
    Builtin::direct("read_term_from_atom", 3, |engine, arguments| {
        parse(engine, arguments[0], arguments[1], arguments[2])
    })
    .with(Effects::INPUT),
    Builtin::direct("atom_to_term", 3, |engine, arguments| {
        let option = engine.apply("variable_names", &[arguments[2]]);
        let options = engine.list(&[option]);
        parse(engine, arguments[0], arguments[1], options)
    })
    .with(Effects::INPUT),
    Builtin::direct("term_to_atom", 2, |engine, arguments| convert(engine, arguments, Quotes::Atom))
        .with(Effects::INPUT),
    Builtin::direct("term_string", 2, |engine, arguments| convert(engine, arguments, Quotes::String))
        .with(Effects::INPUT),
    Builtin::direct("term_string", 3, term_string).with(Effects::INPUT),
];

/// A term just read.
struct Reading {
    term: Term,
    /// Each variable with its name and whether it occurs only once.
    variables: Vec<(Term, String, bool)>,
    position: Position,
}

fn reading(engine: &mut Engine, tree: Option<&Tree>, position: Position) -> Step<Reading> {
    let Some(tree) = tree else {
        return Ok(Reading { term: engine.atom("end_of_file"), variables: Vec::new(), position });
    };
    let (term, variables) = engine.build_tree(tree)?;
    let variables = variables.into_iter().zip(tree.variables());
    let variables = variables.map(|(variable, info)| (variable, info.name.into(), info.occurrences == 1)).collect();
    Ok(Reading { term, variables, position })
}

fn cause(error: &SyntaxError) -> &str {
    // These two have no customary name that tells the cause.
    let is_spelled_out = matches!(error.kind, ErrorKind::MissingFullStop | ErrorKind::BadCharacter);
    if is_spelled_out { &error.message } else { error.kind.name() }
}

fn placed_syntax_error(engine: &mut Engine, cause: &str, context: Term) -> Stop {
    let fault = engine.atom(cause);
    let formal = engine.apply("syntax_error", &[fault]);
    let ball = engine.compound(Atom::ERROR, &[formal, context]);
    engine.throw(ball)
}

impl Engine {
    /// A syntax error that has no place in a stream.
    pub(super) fn syntax_error(&mut self, cause: &str) -> Stop {
        let fault = self.atom(cause);
        let formal = self.apply("syntax_error", &[fault]);
        self.error(formal)
    }

    pub(super) fn syntax_error_at(&mut self, cause: &str, id: StreamId, at: Position) -> Stop {
        let [line, column, characters] = [at.line, at.column, at.characters].map(|part| Term::small(part as i64));
        let (kind, source) = match self.prolog.streams.get(id).and_then(|stream| stream.file_name) {
            Some(name) => ("file", name.into()),
            None => ("stream", self.stream_term(id)),
        };
        let context = self.apply(kind, &[source, line, column, characters]);
        placed_syntax_error(self, cause, context)
    }
}

fn from_stream(engine: &mut Engine, id: StreamId) -> Step<Reading> {
    engine.show_prompt(id)?;
    let (limit, none) = (engine.memory_limit() / 4, BTreeMap::new());
    let conversions = if engine.prolog.converts_characters { &engine.prolog.conversions } else { &none };
    let input = engine.prolog.streams.input(id).ok_or(Stop)?;
    let (clause, end) = (input.read_clause(&engine.prolog.syntax, conversions, limit), input.position);
    match clause.map_err(|error| engine.io_error("read", id, &error))? {
        Clause::Term(tree, position) => reading(engine, Some(&tree), position),
        Clause::EndOfFile => reading(engine, None, end),
        Clause::TooLong => Err(engine.resource_error("memory")),
        Clause::Faulty(error, at) => Err(engine.syntax_error_at(cause(&error), id, at)),
    }
}

fn from_text(engine: &mut Engine, text: &str) -> Step<Reading> {
    match nicolog_syntax::read_term(text, &engine.prolog.syntax) {
        Ok(tree) => reading(engine, Some(&tree), Position::START),
        Err(_) if matches!(read_prefix(text, &engine.prolog.syntax), Prefix::Empty) => {
            reading(engine, None, Position::START)
        }
        Err(error) => {
            let before = text.char_indices().take_while(|&(index, _)| index < error.span.start as usize).count();
            let parts = [engine.text_term(text, Quotes::String)?, Term::small(before as i64)];
            let context = engine.apply("string", &parts);
            Err(placed_syntax_error(engine, cause(&error), context))
        }
    }
}

/// Checks the options, reads, and then answers them.
fn read_with(engine: &mut Engine, result: Term, list: Term, read: &dyn Fn(&mut Engine) -> Step<Reading>) -> Step {
    let (mut requests, mut flags, mut raises) = (Vec::new(), engine.prolog.syntax.flags, true);
    for option in engine.list_items(list)? {
        let (name, value) = engine.option(option, "read_option")?;
        match (&*name, engine.name_or_empty(value), Quotes::from_name(engine.name_or_empty(value))) {
            ("variables" | "variable_names" | "singletons" | "term_position", ..) => {
                requests.push((name.clone(), value))
            }
            ("double_quotes", _, Some(quotes)) => flags.double_quotes = quotes,
            ("back_quotes", _, Some(quotes)) => flags.back_quotes = quotes,
            ("syntax_errors" | "syntax_error", action @ ("error" | "fail" | "quiet"), _) => raises = action == "error",
            ("module", ..) => {}
            _ if engine.is_lenient() => {}
            _ => return Err(engine.domain_error("read_option", option)),
        }
    }
    let usual = std::mem::replace(&mut engine.prolog.syntax.flags, flags);
    let found = read(engine);
    engine.prolog.syntax.flags = usual;
    if !raises {
        drop_syntax_error(engine)?;
    }
    let found = found?;
    engine.unify(result, found.term)?;
    requests.into_iter().try_for_each(|(name, value)| answer(engine, &found, &name, value))
}

/// Turns a syntax error in flight into failure.
fn drop_syntax_error(engine: &mut Engine) -> Step {
    let Some(reason) = engine.take_unwinding() else { return Ok(()) };
    if let crate::core::engine::Unwind::Ball(stored) = &reason
        && let Some([formal, _]) = engine.load(stored)?.matching(Atom::ERROR)
        && formal.matching::<1>(engine.atoms.intern("syntax_error")).is_some()
    {
        return Err(Stop);
    }
    Err(engine.start_unwinding(reason))
}

fn answer(engine: &mut Engine, found: &Reading, request: &str, result: Term) -> Step {
    if request == "term_position" {
        let position = position_term(engine, found.position);
        return engine.unify(result, position);
    }
    let mut items = Vec::new();
    for (variable, name, is_single) in &found.variables {
        if request == "variables" {
            items.push(*variable);
        } else if name != "_" && (*is_single || request == "variable_names") {
            let name = engine.atom(name);
            items.push(engine.compound(Atom::EQUALS, &[name, *variable]));
        }
    }
    engine.unify_list(result, &items)
}

fn read_term(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (stream, [result, options]) = split_stream(arguments);
    let id = engine.readable(stream, false)?;
    read_with(engine, result, options, &|engine| from_stream(engine, id))
}

fn parse(engine: &mut Engine, source: Term, result: Term, options: Term) -> Step {
    let text = engine.atomic_text(source).map_or_else(|| engine.expect_text(source), Ok)?;
    read_with(engine, result, options, &|engine| from_text(engine, &text))
}

fn convert(engine: &mut Engine, arguments: &[Term], form: Quotes) -> Step {
    if !arguments[1].is_variable() {
        return parse(engine, arguments[1], arguments[0], Term::NIL);
    }
    let text = engine.term_text(arguments[0], &WriteOptions::quoted())?;
    engine.unify_text(arguments[1], &text, form)
}

fn term_string(engine: &mut Engine, arguments: &[Term]) -> Step {
    if !arguments[1].is_variable() {
        return parse(engine, arguments[1], arguments[0], arguments[2]);
    }
    let quoted = engine.apply("quoted", &[Atom::TRUE.into()]);
    let options = engine.cons(quoted, arguments[2]);
    let text = engine.text_with_options(arguments[0], options)?;
    engine.unify_text(arguments[1], &text, Quotes::String)
}
