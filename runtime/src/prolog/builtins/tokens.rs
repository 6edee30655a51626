//! Reading one token at a time, as GNU Prolog's `read_token/2` does.

use crate::core::builtin::{Builtin, Effects};
use crate::core::engine::{Engine, Step};
use crate::core::term::Term;
use crate::prolog::stream::{Input, StreamId};
use nicolog_syntax::characters::{is_alphanumeric, is_layout, is_symbol, starts_variable};
use nicolog_syntax::{Node, parse_number};
use std::io;

pub static BUILTINS: &[Builtin] = &[Builtin::direct("read_token", 2, |engine, arguments| {
    let id = engine.readable(Some(arguments[0]), false)?;
    let token = read_token(engine, id)?;
    engine.unify(arguments[1], token)
})
.with(Effects::INPUT)];

fn read_token(engine: &mut Engine, id: StreamId) -> Step<Term> {
    let text = engine.with_input(id, token_text)?;
    let (kind, content) = match text.chars().next() {
        None => ("punct", "end_of_file".into()),
        Some('.') if text.len() == 1 => ("punct", "full_stop".into()),
        Some('(' | ')' | '[' | ']' | '{' | '}' | '|') => ("punct", text),
        Some(first) if starts_variable(first) => ("var", text),
        Some('"') => ("string", unquoted(engine, &format!("'{}'", text.trim_matches('"').replace('\'', "''")))?),
        Some('\'') => return unquoted(engine, &text).map(|name| engine.atom(&name)),
        Some(_) => match parse_number(&text, engine.dialect) {
            Some(number) => return engine.number(&number),
            None => return Ok(engine.atom(&text)),
        },
    };
    let content = engine.atom(&content);
    Ok(engine.apply(kind, &[content]))
}

fn unquoted(engine: &mut Engine, text: &str) -> Step<String> {
    let tree = nicolog_syntax::read_term(text, &engine.prolog.syntax);
    if let Ok(Node::Atom(name)) = tree.as_ref().map(|tree| tree.node(tree.root())) {
        return Ok(name.into());
    }
    Err(engine.syntax_error(tree.err().map_or("cannot_start_term", |error| error.kind.name())))
}

/// The next token as it is written; empty at the end of the stream.
fn token_text(input: &mut Input) -> io::Result<String> {
    let (mut text, mut in_comment) = (String::new(), false);
    while let Some((next, length)) = input.peek_character(0)? {
        if text.is_empty() && (in_comment || next == '%' || is_layout(next)) {
            in_comment = (in_comment || next == '%') && next != '\n';
        } else {
            let starts_fraction = next == '.'
                && text.bytes().all(|byte| byte.is_ascii_digit())
                && input.peek_character(length)?.is_some_and(|(after, _)| after.is_ascii_digit());
            if !starts_fraction && !continues(&text, next) {
                break;
            }
            text.push(next);
        }
        input.take_character()?;
    }
    Ok(text)
}

fn continues(text: &str, next: char) -> bool {
    match text.chars().next() {
        None => true,
        Some(quote @ ('\'' | '"')) => {
            let is_closed = text.len() > 1 && text.ends_with(quote) && !text[..text.len() - 1].ends_with('\\');
            next == quote || !is_closed || text.matches(quote).count() % 2 == 1
        }
        Some('0'..='9') if text.contains('.') && text.ends_with(['e', 'E']) && matches!(next, '+' | '-') => true,
        Some(first) => (is_alphanumeric(first) && is_alphanumeric(next)) || (is_symbol(first) && is_symbol(next)),
    }
}
