//! Tokens, fetched from the pest grammar a batch at a time.

use crate::{Dialect, Span, Syntax};
use grammar::{Grammar, Rule};
use pest::Parser;
use std::collections::VecDeque;

/// What pest generates from `tokens.pest`. It is checked in so that building the runtime needs no procedural macro
/// and no C compiler; `tests/grammar.rs` keeps it current.
#[allow(dead_code, reason = "pest also generates a list of the rules")]
mod grammar {
    pub struct Grammar;
    include!("tokens.generated.rs");
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// An atom without quotes.
    Name,
    Variable,
    Number,
    /// Text in the given quotes.
    Quoted(u8),
    /// A bracket, comma or bar.
    Punctuation(u8),
    FullStop,
    EndOfInput,
    UnclosedComment,
    UnclosedQuote,
    Stray,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}

pub(crate) struct Lexer<'a> {
    text: &'a str,
    syntax: &'a Syntax,
    position: usize,
    ahead: VecDeque<Token>,
    /// The last token taken.
    pub previous: Option<Token>,
    /// The first quoted token taken that holds a bare line break: the likely cause of any later error.
    pub runaway_quote: Option<Span>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, position: usize, syntax: &'a Syntax) -> Self {
        Lexer { text, syntax, position, ahead: VecDeque::with_capacity(40), previous: None, runaway_quote: None }
    }

    pub fn peek(&mut self, distance: usize) -> Token {
        while self.ahead.len() <= distance {
            self.fetch();
        }
        self.ahead[distance]
    }

    pub fn take(&mut self) -> Token {
        let token = self.peek(0);
        self.ahead.pop_front();
        self.previous = Some(token);
        if matches!(token.kind, Kind::Quoted(_)) && self.runaway_quote.is_none() {
            let first_line = self.text[token.span.range()].split_once('\n');
            if first_line.is_some_and(|(line, _)| !line.ends_with('\\') && !line.ends_with("\\c")) {
                self.runaway_quote = Some(token.span);
            }
        }
        token
    }

    fn fetch(&mut self) {
        let base = self.position;
        for pair in Grammar::parse(Rule::batch, &self.text[base..]).into_iter().flatten() {
            let span = pair.as_span();
            self.add(pair.as_rule(), base + span.start(), base + span.end());
        }
        if self.position == base {
            self.push(Kind::EndOfInput, self.text.len(), self.text.len());
        }
    }

    fn add(&mut self, rule: Rule, start: usize, end: usize) {
        let text = &self.text[start..end];
        let first = text.as_bytes()[0];
        let kind = match rule {
            Rule::end => return self.push(Kind::FullStop, start, start + 1),
            Rule::symbol if self.splits_after_range(text) => {
                self.push(Kind::Name, start, start + 2);
                return self.push(Kind::Name, start + 2, end);
            }
            Rule::punctuation if !matches!(first, b'!' | b';') => Kind::Punctuation(first),
            Rule::punctuation | Rule::word | Rule::symbol => Kind::Name,
            Rule::variable => Kind::Variable,
            Rule::number => Kind::Number,
            Rule::quoted => Kind::Quoted(first),
            Rule::unclosed_comment => Kind::UnclosedComment,
            Rule::unclosed_quote => Kind::UnclosedQuote,
            _ => Kind::Stray,
        };
        self.push(kind, start, end);
    }

    /// `...` is left whole: it is a common atom, and no range has `.` for an end.
    fn splits_after_range(&self, symbol: &str) -> bool {
        self.syntax.dialect == Dialect::Nicolog
            && symbol.strip_prefix("..").is_some_and(|rest| !rest.is_empty() && !rest.starts_with('.'))
            && !self.syntax.operators.is_operator(symbol)
    }

    fn push(&mut self, kind: Kind, start: usize, end: usize) {
        self.ahead.push_back(Token { kind, span: Span::new(start, end) });
        self.position = end;
    }
}

/// Whether the whole text is one number token.
pub(crate) fn is_number(text: &str) -> bool {
    Grammar::parse(Rule::number, text).is_ok_and(|pairs| pairs.as_str().len() == text.len())
}
