//! Syntax errors.

use crate::Span;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    OperatorExpected,
    TermExpected,
    PriorityClash,
    Unbalanced,
    MissingFullStop,
    EndOfInput,
    UnclosedComment,
    UnclosedQuote,
    BadEscape,
    BadNumber,
    BadCharacter,
    TooLarge,
}

impl ErrorKind {
    /// The argument of the `syntax_error/1` term.
    pub fn name(self) -> &'static str {
        match self {
            ErrorKind::OperatorExpected | ErrorKind::MissingFullStop => "operator_expected",
            ErrorKind::TermExpected => "cannot_start_term",
            ErrorKind::PriorityClash => "operator_clash",
            ErrorKind::Unbalanced => "unbalanced_bracket",
            ErrorKind::EndOfInput => "end_of_file",
            ErrorKind::UnclosedComment => "end_of_file_in_block_comment",
            ErrorKind::UnclosedQuote => "end_of_file_in_quoted",
            ErrorKind::BadEscape => "undefined_char_escape",
            ErrorKind::BadNumber => "illegal_number",
            ErrorKind::BadCharacter => "illegal_character",
            ErrorKind::TooLarge => "text_too_large",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub kind: ErrorKind,
    pub message: String,
    /// How to mend it.
    pub help: Option<String>,
    pub span: Span,
}

impl SyntaxError {
    pub(crate) fn new(kind: ErrorKind, span: Span, message: impl Into<String>) -> SyntaxError {
        SyntaxError { kind, message: message.into(), help: None, span }
    }

    pub(crate) fn help(self, help: impl Into<String>) -> SyntaxError {
        SyntaxError { help: Some(help.into()), ..self }
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for SyntaxError {}
