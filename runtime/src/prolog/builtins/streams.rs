//! Choosing streams and asking about them.

use crate::core::builtin::{Builtin, Effects};
use crate::core::engine::{Block, Engine, Next, Step, Stop};
use crate::core::term::{Term, View};
use crate::prolog::stream::{Channel, Position, StreamId, USER_ERROR, USER_INPUT, USER_OUTPUT};
use std::io::{self, IsTerminal};

pub static BUILTINS: &[Builtin] = &[
    Builtin::direct("current_input", 1, |engine, arguments| {
        current(engine, arguments[0], engine.prolog.streams.current_input)
    })
    .with(Effects::STATEFUL),
    Builtin::direct("current_output", 1, |engine, arguments| {
        current(engine, arguments[0], engine.prolog.streams.current_output)
    })
    .with(Effects::STATEFUL),
    Builtin::direct("set_input", 1, |engine, arguments| {
        engine.prolog.streams.current_input = engine.select_stream(Some(arguments[0]), true, None)?;
        Ok(())
    })
    .with(Effects::STATEFUL),
    Builtin::direct("set_output", 1, |engine, arguments| {
        engine.prolog.streams.current_output = engine.select_stream(Some(arguments[0]), false, None)?;
        Ok(())
    })
    .with(Effects::STATEFUL),
    Builtin::direct("flush_output", 0, flush_output).with(Effects::OUTPUT),
    Builtin::direct("flush_output", 1, flush_output).with(Effects::OUTPUT),
    Builtin::direct("ttyflush", 0, |engine, _| engine.flush_stream(USER_OUTPUT)).with(Effects::OUTPUT),
    Builtin::direct("at_end_of_stream", 0, at_end_of_stream).with(Effects::STATEFUL),
    Builtin::direct("at_end_of_stream", 1, at_end_of_stream).with(Effects::STATEFUL),
    Builtin::direct("is_stream", 1, |engine, arguments| {
        Stop::unless(engine.stream_number(arguments[0]).and_then(|id| engine.prolog.streams.get(id)).is_some())
    })
    .with(Effects::STATEFUL),
    Builtin::control("stream_property", 2, &STREAM_PROPERTY).with(Effects::INPUT),
    Builtin::direct("set_stream_position", 2, set_stream_position).with(Effects::STATEFUL),
    Builtin::direct("line_count", 2, |engine, arguments| count(engine, arguments, |position| position.line))
        .with(Effects::STATEFUL),
    Builtin::direct("line_position", 2, |engine, arguments| count(engine, arguments, |position| position.column))
        .with(Effects::STATEFUL),
    Builtin::direct("character_count", 2, |engine, arguments| count(engine, arguments, |position| position.characters))
        .with(Effects::STATEFUL),
    Builtin::direct("byte_count", 2, |engine, arguments| count(engine, arguments, |position| position.bytes))
        .with(Effects::STATEFUL),
];

static STREAM_PROPERTY: Block =
    Block::entry(|engine| stream_property(engine).map_err(|_| engine.add_context("stream_property", 2)), 2);

const PROPERTIES: &[&str] =
    &["file_name", "mode", "alias", "position", "end_of_stream", "eof_action", "reposition", "type", "encoding", "tty"];

fn current(engine: &mut Engine, term: Term, id: StreamId) -> Step {
    if term.is_variable() {
        return engine.unify_stream(term, id);
    }
    Stop::unless(named_stream(engine, term)? == id)
}

fn named_stream(engine: &mut Engine, term: Term) -> Step<StreamId> {
    engine.stream_number(term).ok_or_else(|| engine.domain_error("stream", term))
}

fn flush_output(engine: &mut Engine, arguments: &[Term]) -> Step {
    let id = engine.select_stream(arguments.first().copied(), false, None)?;
    engine.flush_stream(id)
}

fn at_end_of_stream(engine: &mut Engine, arguments: &[Term]) -> Step {
    let id = engine.select_stream(arguments.first().copied(), true, None)?;
    Stop::unless(is_at_end(engine, id)?)
}

fn is_at_end(engine: &mut Engine, id: StreamId) -> Step<bool> {
    if engine.prolog.streams.get(id).is_some_and(|stream| stream.is_binary) {
        engine.with_input(id, |input| Ok(input.peek_byte(0)?.is_none()))
    } else {
        engine.with_input(id, |input| Ok(input.peek_character(0)?.is_none()))
    }
}

fn count(engine: &mut Engine, arguments: &[Term], part: fn(Position) -> u64) -> Step {
    let id = engine.find_stream(arguments[0])?;
    engine.unify_count(arguments[1], part(engine.prolog.streams.get(id).ok_or(Stop)?.position()) as usize)
}

pub(super) fn position_term(engine: &mut Engine, position: Position) -> Term {
    let parts = [position.characters, position.line, position.column, position.bytes];
    engine.apply("$stream_position", &parts.map(|part| Term::small(part as i64)))
}

fn set_stream_position(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (id, term) = (engine.find_stream(arguments[0])?, arguments[1]);
    let parts = term.matching(engine.atoms.intern("$stream_position"));
    let parts = parts.map(|parts| parts.map(|part| part.as_small().and_then(|value| u64::try_from(value).ok())));
    let Some([Some(characters), Some(line), Some(column), Some(bytes)]) = parts else {
        return Err(if term.is_variable() {
            engine.instantiation_error()
        } else {
            engine.domain_error("stream_position", term)
        });
    };
    let position = Position { characters, line, column, bytes };
    let outcome = match engine
        .prolog
        .streams
        .get_mut(id)
        .filter(|stream| stream.can_reposition)
        .map(|stream| &mut stream.channel)
    {
        Some(Channel::Input(input)) => input.seek(position),
        Some(Channel::Output(output)) => output.seek(position),
        None => return Err(engine.permission_error("reposition", "stream", arguments[0])),
    };
    outcome.map_err(|error| engine.io_error("reposition", id, &error))
}

fn stream_property(engine: &mut Engine) -> Next {
    let [stream, property] = engine.registers();
    let ids = if stream.is_variable() { engine.prolog.streams.ids() } else { vec![named_stream(engine, stream)?] };
    let is_known = match property.view() {
        View::Variable => true,
        View::Compound(name, [_]) => PROPERTIES.contains(&&**engine.atoms.text(name)),
        _ => matches!(engine.name_or_empty(property), "input" | "output"),
    };
    if !is_known {
        return Err(engine.domain_error("stream_property", property));
    }
    let mut answers = Vec::new();
    for id in ids {
        let name = if stream.is_variable() { engine.stream_term(id) } else { stream };
        for found in properties(engine, id)? {
            answers.push(engine.cons(name, found));
        }
    }
    let pattern = engine.cons(stream, property);
    engine.try_each(pattern, &answers)
}

/// Finding out must not wait for a terminal or a pipe.
fn end_state(engine: &mut Engine, id: StreamId) -> Step<Option<&'static str>> {
    Ok(match engine.prolog.streams.input(id).map(|input| (input.is_past_end, input.may_wait())) {
        None => None,
        Some((true, _)) => Some("past"),
        Some((_, false)) if is_at_end(engine, id)? => Some("at"),
        Some(_) => Some("not"),
    })
}

fn is_terminal(id: StreamId) -> bool {
    match id {
        USER_INPUT => io::stdin().is_terminal(),
        USER_OUTPUT => io::stdout().is_terminal(),
        USER_ERROR => io::stderr().is_terminal(),
        _ => false,
    }
}

fn properties(engine: &mut Engine, id: StreamId) -> Step<Vec<Term>> {
    let end = end_state(engine, id)?;
    let stream = engine.prolog.streams.get(id).ok_or(Stop)?;
    let (is_input, position) = (stream.is_input(), stream.position());
    let (encoding, action) = match &stream.channel {
        Channel::Input(input) => (input.encoding.map_or(0, |encoding| encoding as usize), Some(input.eof_action)),
        Channel::Output(output) => (output.encoding as usize, None),
    };
    let words = [
        ("file_name", stream.file_name.map(|name| &**engine.atoms.text(name))),
        ("mode", Some(stream.mode)),
        ("end_of_stream", end),
        ("tty", is_terminal(id).then_some("true")),
        ("eof_action", action.map(|action| ["error", "eof_code", "reset"][action as usize])),
        ("reposition", Some(if stream.can_reposition { "true" } else { "false" })),
        ("type", Some(if stream.is_binary { "binary" } else { "text" })),
        (
            "encoding",
            Some(if stream.is_binary { "octet" } else { ["utf8", "utf16le", "utf16be", "iso_latin_1"][encoding] }),
        ),
    ];
    let aliases =
        engine.prolog.streams.aliases.iter().filter(|alias| alias.1 == id).map(|alias| ("alias", Some(&*alias.0)));
    let words: Vec<_> =
        words.into_iter().chain(aliases).filter_map(|(name, word)| Some((name, word?.to_owned()))).collect();
    let position = position_term(engine, position);
    let mut found = vec![engine.atom(if is_input { "input" } else { "output" }), engine.apply("position", &[position])];
    for (name, word) in words {
        let word = engine.atom(&word);
        found.push(engine.apply(name, &[word]));
    }
    Ok(found)
}
