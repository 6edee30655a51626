//! `format/1,2,3`, listings, messages, and output that is kept as text.

use super::writing::split_stream;
use crate::core::builtin::{Builtin, Effects};
use crate::core::engine::{Engine, Step, Stop};
use crate::core::term::{Atom, Term, View};
use crate::prolog::stream::{Buffering, Channel, Output, Sink, Stream};
use crate::prolog::write::{Columns, WriteOptions};
use nicolog_syntax::Quotes;

pub static BUILTINS: &[Builtin] = &[
    Builtin::direct("format", 1, |engine, arguments| format(engine, &[arguments[0], Term::NIL])).with(Effects::OUTPUT),
    Builtin::direct("format", 2, format).with(Effects::OUTPUT),
    Builtin::direct("format", 3, format).with(Effects::INPUT),
    Builtin::direct("portray_clause", 1, portray_clause).with(Effects::OUTPUT),
    Builtin::direct("portray_clause", 2, portray_clause).with(Effects::OUTPUT),
    Builtin::direct("print_message", 2, print_message).with(Effects::OUTPUT),
    Builtin::direct("$ball_text", 2, |engine, arguments| {
        engine.unify_text(arguments[1], &engine.describe_ball(arguments[0]), Quotes::String)
    })
    .with(Effects::FUNCTION),
    Builtin::direct("normalize_space", 2, |engine, arguments| {
        let text = engine.expect_text(arguments[1])?.split_whitespace().collect::<Vec<_>>().join(" ");
        deliver(engine, arguments[0], &text)
    })
    .with(Effects::INPUT),
    Builtin::direct("$open_capture", 2, open_capture).with(Effects::STATEFUL),
    Builtin::direct("$captured", 2, |engine, arguments| {
        let id = engine.find_stream(arguments[1])?;
        let text = String::from_utf8_lossy(engine.prolog.streams.output(id).ok_or(Stop)?.held()).into_owned();
        deliver(engine, arguments[0], &text)
    })
    .with(Effects::INPUT),
];

/// The form that a term such as `atom(A)` or `codes(Codes, Tail)` asks for.
fn sink_form(engine: &Engine, sink: Term) -> Option<Quotes> {
    let View::Compound(name, arguments) = sink.view() else { return None };
    let form = Quotes::from_name(engine.atoms.text(name))?;
    (arguments.len() == 1 || (arguments.len() == 2 && matches!(form, Quotes::Codes | Quotes::Chars))).then_some(form)
}

/// Gives text to a sink, or writes it to a stream.
fn deliver(engine: &mut Engine, sink: Term, text: &str) -> Step {
    match (sink_form(engine, sink), sink.arguments()) {
        (Some(form), &[result]) => engine.unify_text(result, text, form),
        (Some(form), &[result, tail]) => {
            let list = engine.text_list(text, form, tail)?;
            engine.unify(result, list)
        }
        _ => {
            let id = engine.text_output(Some(sink))?;
            engine.put_text(id, text)
        }
    }
}

fn open_capture(engine: &mut Engine, arguments: &[Term]) -> Step {
    let sink = arguments[0];
    if sink_form(engine, sink).is_none() {
        return Err(if sink.is_variable() {
            engine.instantiation_error()
        } else {
            engine.domain_error("output_sink", sink)
        });
    }
    let id = engine.prolog.streams.add(Stream::new(Channel::Output(Output::new(Sink::Memory, Buffering::Full))));
    engine.prolog.streams.current_output = id;
    engine.unify_stream(arguments[1], id)
}

fn format(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (target, [template, values]) = split_stream(arguments);
    if engine.format_needs_hooks(template) {
        let sink = target.unwrap_or_else(|| engine.stream_term(engine.prolog.streams.current_output));
        return engine.finish_in_library("$format_with_hooks", &[sink, template, values]);
    }
    if let Some(sink) = target.filter(|&sink| sink_form(engine, sink).is_some()) {
        let mut columns = Columns::starting_at(0);
        engine.format(template, values, &mut columns)?;
        return deliver(engine, sink, &columns.text);
    }
    let id = engine.text_output(target)?;
    let mut columns = Columns::starting_at(engine.prolog.streams.get(id).ok_or(Stop)?.position().column);
    // What comes before a faulty directive is still written.
    let outcome = engine.format(template, values, &mut columns);
    engine.put_text(id, &columns.text).and(outcome)
}

fn portray_clause(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (stream, [clause]) = split_stream(arguments);
    let (id, text) = (engine.text_output(stream)?, engine.clause_text(clause)?);
    engine.put_text(id, &text)
}

fn print_message(engine: &mut Engine, arguments: &[Term]) -> Step {
    let template = arguments[1].matching::<2>(engine.atoms.intern("format")).map(|[template, _]| template);
    if engine.has_message_hooks() || template.is_some_and(|template| engine.format_needs_hooks(template)) {
        return engine.finish_in_library("$print_message_with_hooks", arguments);
    }
    let (kind, message) =
        (arguments[0].functor().ok_or_else(|| engine.expected("callable", arguments[0]))?, arguments[1]);
    let prefix = match &**engine.atoms.text(kind.name()) {
        "silent" | "debug" => return Ok(()),
        "error" => "ERROR: ",
        "warning" => "Warning: ",
        _ => "% ",
    };
    let text = if let Some([template, values]) = message.matching(engine.atoms.intern("format")) {
        let mut columns = Columns::starting_at(0);
        engine.format(template, values, &mut columns)?;
        columns.text
    } else if message.matching::<2>(Atom::ERROR).is_some() {
        engine.describe_ball(message)
    } else {
        engine.term_text(message, &WriteOptions::quoted())?
    };
    engine.print_error(&text.lines().flat_map(|line| [prefix, line, "\n"]).collect::<String>())
}
