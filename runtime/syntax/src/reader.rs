//! The three ways to read: a file's clauses, the start of a stream, and a text that is one term.

use crate::lexer::Kind;
use crate::parser::Parser;
use crate::{ErrorKind, Span, Syntax, SyntaxError, Tree};

/// Spans and node numbers are 32 bits wide, and a character can make two nodes.
const MAX_TEXT: usize = (1 << 31) - 1;

/// What the start of a text holds.
#[derive(Clone, Debug)]
pub enum Prefix {
    /// A term, and the bytes up to and including its full stop.
    Term { tree: Tree, consumed: usize },
    /// A faulty clause, and the bytes up to and including its full stop.
    Error { error: SyntaxError, consumed: usize },
    /// The text ends inside a clause, a comment or quotes. The error applies if no more text is to come.
    Incomplete(SyntaxError),
    /// Nothing but layout and comments.
    Empty,
}

/// Reads the first clause of a text. A `.` at the very end counts as a full stop, so pass whole lines.
pub fn read_prefix(text: &str, syntax: &Syntax) -> Prefix {
    let mut parser = match start(text, 0, syntax, true) {
        Ok(Some(parser)) => parser,
        Ok(None) => return Prefix::Empty,
        Err(error) => return Prefix::Error { error, consumed: text.len() },
    };
    match (parser.parse(), skip_clause(&mut parser)) {
        (Ok(()), end) => Prefix::Term { tree: parser.into_tree(), consumed: end.unwrap_or(text.len()) },
        (Err(error), Some(consumed)) => Prefix::Error { error, consumed },
        (Err(error), None) => Prefix::Incomplete(error),
    }
}

/// Reads a text that is one term, with or without a full stop.
pub fn read_term(text: &str, syntax: &Syntax) -> Result<Tree, SyntaxError> {
    let empty = || SyntaxError::new(ErrorKind::EndOfInput, Span::default(), "expected a term, found nothing");
    let mut parser = start(text, 0, syntax, false)?.ok_or_else(empty)?;
    parser.parse()?;
    let after = parser.lexer.take();
    if after.kind != Kind::EndOfInput {
        return Err(SyntaxError::new(ErrorKind::OperatorExpected, after.span, "unexpected text after the full stop"));
    }
    Ok(parser.into_tree())
}

/// Reads the clauses of a whole file, going on after errors.
#[derive(Clone, Debug)]
pub struct Reader<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> Reader<'a> {
    /// Skips a first line that starts with `#!`.
    pub fn new(text: &'a str) -> Reader<'a> {
        let position = if text.starts_with("#!") { text.find('\n').unwrap_or(text.len()) } else { 0 };
        Reader { text, position }
    }

    /// Starts at a byte of the text, which must be the first of a character.
    pub fn at(text: &'a str, position: usize) -> Reader<'a> {
        Reader { text, position }
    }

    /// How many bytes have been read.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The next clause, or `None` at the end. The syntax may change between calls.
    pub fn next_term(&mut self, syntax: &Syntax) -> Option<Result<Tree, SyntaxError>> {
        let position = std::mem::replace(&mut self.position, self.text.len());
        let mut parser = match start(self.text, position, syntax, true).transpose()? {
            Ok(parser) => parser,
            Err(error) => return Some(Err(error)),
        };
        if let Err(error) = parser.parse() {
            return Some(Err(self.recover(&mut parser, error)));
        }
        self.position = skip_clause(&mut parser).unwrap_or(self.text.len());
        Some(Ok(parser.into_tree()))
    }

    /// Moves to where the next clause probably starts, and gives the error that best explains this one.
    fn recover(&mut self, parser: &mut Parser, mut error: SyntaxError) -> SyntaxError {
        if let Some(quote) = parser.lexer.runaway_quote
            && self.looks_unclosed(quote)
        {
            error = parser.unclosed_quote(quote);
        }
        self.position = match error.kind {
            ErrorKind::MissingFullStop => error.span.end as usize,
            ErrorKind::UnclosedQuote => self.after_line_with_full_stop(error.span.end as usize),
            _ => match skip_clause(parser) {
                Some(end) if parser.lexer.runaway_quote.is_none() => end,
                _ if error.kind == ErrorKind::UnclosedComment => self.text.len(),
                // An odd quote in the skipped text would turn the rest of the file inside out.
                _ => {
                    let quote = parser.lexer.runaway_quote.or(parser.lexer.previous.map(|token| token.span));
                    self.after_line_with_full_stop(quote.map_or(self.text.len(), |span| span.start as usize))
                }
            },
        };
        error
    }

    /// Whether quoted text of several lines starts with what looks like the rest of a goal.
    fn looks_unclosed(&self, quote: Span) -> bool {
        self.text[quote.range()].lines().next().is_some_and(|line| line.contains([')', ']', '.', ',']))
    }

    fn after_line_with_full_stop(&self, mut position: usize) -> usize {
        for line in self.text[position..].split_inclusive('\n') {
            position += line.len();
            if line.trim_end().ends_with('.') {
                break;
            }
        }
        position
    }
}

/// A parser for the clause at `position`, unless only layout is left.
fn start<'a>(
    text: &'a str,
    position: usize,
    syntax: &'a Syntax,
    needs_stop: bool,
) -> Result<Option<Parser<'a>>, SyntaxError> {
    if position == text.len() {
        return Ok(None);
    }
    if text.len() > MAX_TEXT {
        return Err(SyntaxError::new(ErrorKind::TooLarge, Span::default(), "the text is larger than 2 GiB"));
    }
    let mut parser = Parser::new(text, position, syntax, needs_stop);
    Ok((parser.lexer.peek(0).kind != Kind::EndOfInput).then_some(parser))
}

/// Takes tokens up to the clause's full stop, and gives the position after it.
fn skip_clause(parser: &mut Parser) -> Option<usize> {
    let mut token = parser.lexer.previous?;
    loop {
        match token.kind {
            Kind::FullStop => return Some(token.span.end as usize),
            Kind::EndOfInput | Kind::UnclosedComment | Kind::UnclosedQuote => return None,
            _ => token = parser.lexer.take(),
        }
    }
}
