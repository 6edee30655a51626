//! Quoted text, from and to its source form.

use crate::characters::{is_alphanumeric, is_symbol, starts_atom};
use crate::{ErrorKind, Span, SyntaxError};
use std::borrow::Cow;
use std::fmt::Write;

/// Whether an atom reads back only when quoted.
pub fn atom_needs_quotes(name: &str) -> bool {
    match name.chars().next() {
        None => true,
        Some(first) if starts_atom(first) => !name.chars().all(is_alphanumeric),
        _ if matches!(name, "[]" | "{}" | "!" | ";") => false,
        // Nicolog splits a token such as `..-` in two.
        _ if name.len() > 2 && name.starts_with("..") && !name.starts_with("...") => true,
        _ => name == "." || name.starts_with("/*") || !name.chars().all(is_symbol),
    }
}

/// Appends an atom as `writeq/1` shows it.
pub fn push_atom(output: &mut String, name: &str) {
    if atom_needs_quotes(name) { push_quoted(output, name, '\'') } else { output.push_str(name) }
}

/// Appends text between quotes, with escapes.
pub fn push_quoted(output: &mut String, text: &str, quote: char) {
    output.push(quote);
    for c in text.chars() {
        match c {
            '\x07'..='\r' => output.extend(['\\', char::from(b"abtnvfr"[c as usize - 7])]),
            _ if c == quote || c == '\\' => output.extend(['\\', c]),
            _ if c.is_control() || steers_display(c) => _ = write!(output, "\\x{:X}\\", u32::from(c)),
            _ => output.push(c),
        }
    }
    output.push(quote);
}

/// The line separators and the marks that change the direction of text, which would disguise what follows them.
fn steers_display(c: char) -> bool {
    matches!(c, '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// The content of the quoted token at `span`.
pub(crate) fn unquote(source: &str, span: Span) -> Result<Cow<'_, str>, SyntaxError> {
    let token = &source[span.range()];
    let quote = char::from(token.as_bytes()[0]);
    let mut rest = &token[1..token.len() - 1];
    if !rest.contains(['\\', quote]) {
        return Ok(rest.into());
    }
    let mut content = String::with_capacity(rest.len());
    while let Some(at) = rest.find(['\\', quote]) {
        content.push_str(&rest[..at]);
        rest = &rest[at..];
        let found = if rest.starts_with(quote) { Some((Some(quote), 1)) } else { escape(&rest[1..]) };
        let Some((character, length)) = found else {
            return Err(bad_escape(rest, span.end as usize - 1 - rest.len()));
        };
        content.extend(character);
        rest = rest.get(1 + length..).unwrap_or("");
    }
    Ok((content + rest).into())
}

fn bad_escape(text: &str, start: usize) -> SyntaxError {
    let shown: String = text.chars().take(2).collect();
    let message = format!("`{shown}` does not start a valid escape sequence");
    SyntaxError::new(ErrorKind::BadEscape, Span::new(start, start + shown.len()), message)
        .help(r"write `\\` for a backslash")
}

/// What the text after a backslash stands for, if anything, and how many bytes of it the escape takes.
pub(crate) fn escape(text: &str) -> Option<(Option<char>, usize)> {
    let character = match text.chars().next()? {
        '\n' => return Some((None, 1)),
        '\r' => return Some((None, if text.starts_with("\r\n") { 2 } else { 1 })),
        'c' => return Some((None, text.len() - text[1..].trim_start().len())),
        'x' => return closed_code(text, 1, 16),
        '0'..='7' => return closed_code(text, 0, 8),
        'u' => return Some((Some(code(text.get(1..5)?, 16)?), 5)),
        'U' => return Some((Some(code(text.get(1..9)?, 16)?), 9)),
        'a' => '\x07',
        'b' => '\x08',
        't' => '\t',
        'n' => '\n',
        'v' => '\x0B',
        'f' => '\x0C',
        'r' => '\r',
        'e' => '\x1B',
        's' => ' ',
        same @ ('\\' | '\'' | '"' | '`') => same,
        _ => return None,
    };
    Some((Some(character), 1))
}

fn closed_code(text: &str, start: usize, radix: u32) -> Option<(Option<char>, usize)> {
    let end = start + text[start..].chars().take_while(|c| c.is_digit(radix)).count();
    Some((Some(code(&text[start..end], radix)?), end + usize::from(text[end..].starts_with('\\'))))
}

fn code(digits: &str, radix: u32) -> Option<char> {
    char::from_u32(u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))?)
}
