//! Opening, configuring and closing streams.

use super::files::{file_name, on_path};
use crate::core::builtin::{Builtin, Effects};
use crate::core::engine::{Engine, Step, Stop};
use crate::core::term::Term;
use crate::prolog::stream::{Buffering, Channel, EofAction, Input, Output, Sink, Source, Stream, StreamId};
use nicolog_syntax::Encoding;
use std::fs::File;
use std::io::{self, ErrorKind, Seek};
use std::path::Path;

pub static BUILTINS: &[Builtin] = &[
    Builtin::direct("open", 3, |engine, arguments| open(engine, arguments, Term::NIL)).with(Effects::STATEFUL),
    Builtin::direct("open", 4, |engine, arguments| open(engine, arguments, arguments[3])).with(Effects::STATEFUL),
    Builtin::direct("open_string", 2, |engine, arguments| {
        let text = engine.expect_text(arguments[0])?;
        let id = engine.prolog.streams.add(Stream::new(Channel::Input(Input::from_text(&text))));
        engine.unify_stream(arguments[1], id)
    })
    .with(Effects::STATEFUL),
    Builtin::direct("close", 1, |engine, arguments| close(engine, arguments[0], Term::NIL)).with(Effects::STATEFUL),
    Builtin::direct("close", 2, |engine, arguments| close(engine, arguments[0], arguments[1])).with(Effects::STATEFUL),
    Builtin::direct("set_stream", 2, set_stream).with(Effects::STATEFUL),
];

/// What one option of `open/4` or `set_stream/2` asks for.
enum Setting {
    Binary(bool),
    Reposition(bool),
    Alias(String),
    AtEnd(EofAction),
    Encoding(Encoding),
    Octets,
    Mark,
    Buffer(Buffering),
    Nothing,
}

fn setting(engine: &mut Engine, option: Term) -> Step<Setting> {
    let (name, value) = engine.option(option, "stream_option")?;
    Ok(match (&*name, engine.name_or_empty(value)) {
        _ if value.is_variable() => return Err(engine.instantiation_error()),
        ("type", kind @ ("text" | "binary")) => Setting::Binary(kind == "binary"),
        ("reposition", flag @ ("true" | "false")) => Setting::Reposition(flag == "true"),
        ("alias", alias) if value.is_atom() => Setting::Alias(alias.into()),
        ("eof_action", "error") => Setting::AtEnd(EofAction::Error),
        ("eof_action", "eof_code") => Setting::AtEnd(EofAction::Code),
        ("eof_action", "reset") => Setting::AtEnd(EofAction::Reset),
        ("encoding", "utf8" | "UTF-8") => Setting::Encoding(Encoding::Utf8),
        ("encoding", "iso_latin_1" | "ascii" | "ISO-8859-1" | "windows_1252") => Setting::Encoding(Encoding::Latin1),
        ("encoding", "utf16le" | "unicode_le") => Setting::Encoding(Encoding::Utf16Little),
        ("encoding", "utf16be" | "unicode_be") => Setting::Encoding(Encoding::Utf16Big),
        ("encoding", "octet") => Setting::Octets,
        ("bom", "true") => Setting::Mark,
        ("buffer", "false") | ("buffering", "none") => Setting::Buffer(Buffering::None),
        ("buffer" | "buffering", "line") => Setting::Buffer(Buffering::Line),
        ("buffer", "full") | ("buffering", "block") => Setting::Buffer(Buffering::Full),
        ("bom", "false") | ("encoding", "text") | ("newline" | "close_on_abort", _) => Setting::Nothing,
        ("create" | "lock" | "wait" | "tty" | "timeout" | "access" | "extensions" | "file_type" | "file_errors", _)
            if engine.is_lenient() =>
        {
            Setting::Nothing
        }
        _ => return Err(engine.domain_error("stream_option", option)),
    })
}

fn configure(engine: &mut Engine, id: StreamId, setting: &Setting) -> Step {
    let stream = engine.prolog.streams.get_mut(id).ok_or(Stop)?;
    match (setting, &mut stream.channel) {
        (&Setting::Binary(flag), _) => stream.is_binary = flag,
        (&Setting::Reposition(flag), _) => stream.can_reposition = flag,
        (Setting::Alias(alias), _) => engine.prolog.streams.set_alias(alias, id),
        (&Setting::AtEnd(action), Channel::Input(input)) => input.eof_action = action,
        (&Setting::Encoding(encoding), Channel::Input(input)) => input.set_encoding(encoding, false),
        (Setting::Octets, Channel::Input(input)) => input.set_encoding(Encoding::Latin1, true),
        (&Setting::Encoding(encoding), Channel::Output(output)) => output.encoding = encoding,
        (Setting::Octets, Channel::Output(output)) => output.encoding = Encoding::Latin1,
        (&Setting::Buffer(buffering), Channel::Output(output)) => output.buffering = buffering,
        _ => {}
    }
    Ok(())
}

fn set_stream(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (id, setting) = (engine.find_stream(arguments[0])?, setting(engine, arguments[1])?);
    configure(engine, id, &setting)
}

fn open(engine: &mut Engine, arguments: &[Term], options: Term) -> Step {
    let (source, result) = (arguments[0], arguments[2]);
    let (name, mode) = (file_name(engine, source)?, engine.expect_name(arguments[1])?);
    let mode = ["read", "write", "append", "update"].into_iter().find(|known| *known == &*mode);
    let mode = mode.ok_or_else(|| engine.domain_error("io_mode", arguments[1]))?;
    if !result.is_variable() {
        return Err(engine.uninstantiation_error(result));
    }
    let mut settings = Vec::new();
    for option in engine.list_items(options)? {
        settings.push(match setting(engine, option)? {
            Setting::Alias(alias) if engine.prolog.streams.named(&alias).is_none() => Setting::Alias(alias),
            Setting::Reposition(true) if mode != "append" => Setting::Reposition(true),
            Setting::Alias(_) | Setting::Reposition(true) => {
                return Err(engine.permission_error("open", "source_sink", option));
            }
            other => other,
        });
    }
    let mut stream = on_path(engine, source, "open", &|path| open_file(path, mode))?;
    stream.file_name = Some(engine.atoms.intern(&name));
    let id = engine.prolog.streams.add(stream);
    settings.iter().try_for_each(|setting| configure(engine, id, setting))?;
    if mode == "write" && settings.iter().any(|setting| matches!(setting, Setting::Mark)) {
        engine.put_text(id, "\u{FEFF}")?;
    }
    engine.unify_stream(result, id)
}

fn open_file(path: &Path, mode: &'static str) -> io::Result<Stream> {
    let writes = mode != "read";
    let mut options = File::options();
    options.read(!writes).write(writes).create(writes).truncate(mode == "write").append(mode == "append");
    let mut file = options.open(path)?;
    if file.metadata()?.is_dir() {
        return Err(ErrorKind::IsADirectory.into());
    }
    let can_reposition = mode != "append" && file.stream_position().is_ok();
    let channel = if writes {
        Channel::Output(Output::new(Sink::File(file), Buffering::Full))
    } else {
        Channel::Input(Input::new(Source::File(file)))
    };
    Ok(Stream { mode, can_reposition, ..Stream::new(channel) })
}

fn close(engine: &mut Engine, stream: Term, options: Term) -> Step {
    let mut is_forced = false;
    for option in engine.list_items(options)? {
        let (name, value) = engine.option(option, "close_option")?;
        is_forced = match engine.as_boolean(value) {
            Some(flag) if &*name == "force" => flag,
            _ if value.is_variable() => return Err(engine.instantiation_error()),
            _ => return Err(engine.domain_error("close_option", option)),
        };
    }
    let id = engine.find_stream(stream)?;
    let flushed = if is_forced { Ok(()) } else { engine.flush_stream(id) };
    engine.prolog.streams.remove(id);
    flushed
}
