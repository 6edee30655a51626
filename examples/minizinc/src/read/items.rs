//! Cuts FlatZinc into items that the `flatzinc` crate can read.
//!
//! That crate takes one item at a time, and refuses some of what MiniZinc writes: nested annotations, a space between
//! two of them, `infinity`, `var set of int`, and names that are quoted or begin with `true` or `false`.

use std::fmt::Write;

/// Begins a name that has been respelt in hexadecimal.
const ESCAPE: &str = "_q";
/// The greatest value that a variable can have.
const INFINITY: i64 = (1 << 60) - 1;

#[derive(Default)]
pub struct Items<'a> {
    text: &'a str,
    position: usize,
    /// Where the present item starts.
    start: usize,
    /// The present item without comments and annotations.
    pub body: String,
    /// Its annotations, each after `::`, without spaces and with `""` for each string.
    pub annotations: String,
}

impl<'a> Items<'a> {
    pub fn new(text: &'a str) -> Items<'a> {
        Items { text: text.strip_prefix('\u{feff}').unwrap_or(text), ..Items::default() }
    }

    pub fn line(&self) -> usize {
        1 + self.text[..self.start].matches('\n').count()
    }

    /// Moves to the next item, if there is one.
    pub fn advance(&mut self) -> Result<bool, String> {
        self.body.clear();
        self.annotations.clear();
        let (mut is_annotation, mut is_predicate) = (false, false);
        while let Some(token) = self.token()? {
            if token.starts_with(|first: char| first == '%' || first.is_whitespace()) {
                self.body.extend((!self.body.is_empty() && !self.body.ends_with(' ')).then_some(' '));
                continue;
            }
            if self.body.is_empty() {
                (self.start, is_predicate) = (self.position - token.len(), token == "predicate");
            }
            match token {
                "::" if !is_predicate => {
                    self.body.push(' ');
                    is_annotation = true;
                }
                "=" | ";" | "satisfy" | "minimize" | "maximize" => is_annotation = false,
                // Any universe will do, since only sets whose members are given are taken.
                "int" if self.body.ends_with("var set of ") => {
                    self.body.push_str("1..0");
                    continue;
                }
                "(" if !is_annotation && self.body.ends_with(' ') => _ = self.body.pop(),
                _ => {}
            }
            respell(token, if is_annotation { &mut self.annotations } else { &mut self.body });
            if token == ";" {
                return Ok(true);
            }
        }
        if self.body.is_empty() { Ok(false) } else { Err("the file ends before this item's `;`".into()) }
    }

    fn token(&mut self) -> Result<Option<&'a str>, String> {
        let rest = &self.text[self.position..];
        let until = |is_end: fn(u8) -> bool| rest.bytes().position(is_end).unwrap_or(rest.len());
        let length = match *rest.as_bytes() {
            [] => return Ok(None),
            [b'%', ..] => until(|byte| byte == b'\n'),
            [b':', b':', ..] => 2,
            [quote @ (b'"' | b'\''), ref inside @ ..] => {
                let mut is_escaped = false;
                let closes = |&byte: &u8| {
                    let was_escaped = is_escaped;
                    is_escaped = !was_escaped && byte == b'\\';
                    !was_escaped && byte == quote
                };
                2 + inside.iter().position(closes).ok_or("a quotation mark is never closed")?
            }
            [first, ..] if is_word(first) => until(|byte| !is_word(byte)),
            _ => rest.chars().next().map_or(1, char::len_utf8),
        };
        self.position += length;
        Ok(Some(&rest[..length]))
    }
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn respell(token: &str, text: &mut String) {
    let in_radix = |radix| i128::from_str_radix(&token[2..], radix).map_or(token.into(), |value| value.to_string());
    match token {
        "true" | "false" => text.push_str(token),
        "infinity" => _ = write!(text, "{INFINITY}"),
        _ if token.starts_with('"') => text.push_str("\"\""),
        _ if token.starts_with("0x") => text.push_str(&in_radix(16)),
        _ if token.starts_with("0o") => text.push_str(&in_radix(8)),
        _ if ["true", "false", "'", ESCAPE].iter().any(|start| token.starts_with(start)) => {
            text.push_str(ESCAPE);
            token.bytes().for_each(|byte| _ = write!(text, "{byte:02x}"));
        }
        _ => text.push_str(token),
    }
}

/// A name as the file has it.
pub fn original_name(name: &str) -> String {
    let Some(digits) = name.strip_prefix(ESCAPE) else { return name.into() };
    let byte = |at: usize| u8::from_str_radix(digits.get(at..at + 2)?, 16).ok();
    String::from_utf8_lossy(&(0..digits.len()).step_by(2).filter_map(byte).collect::<Vec<u8>>()).into()
}
