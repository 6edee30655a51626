//! Errors and warnings, shown the way rustc shows its own.

use crate::program::{SourceFile, Sources, Span};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

/// How many errors, and how many warnings, one report shows.
const MOST_SHOWN: usize = 100;
/// How many bytes of source are shown on either side of a span's start.
const CONTEXT: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub span: Option<Span>,
    pub help: Vec<String>,
}

impl Diagnostic {
    pub fn error(span: impl Into<Option<Span>>, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Error, message: message.into(), span: span.into(), help: Vec::new() }
    }

    pub fn warning(span: impl Into<Option<Span>>, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(span, message) }
    }

    pub fn with_help(mut self, help: impl Into<String>) -> Diagnostic {
        self.help.push(help.into());
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The message with its source line, without a final line break.
    pub fn render(&self, sources: &Sources, coloured: bool) -> String {
        let level = if self.is_error() { Level::ERROR } else { Level::WARNING };
        let mut group = Group::with_title(level.primary_title(&self.message));
        if let Some(span) = self.span
            && let Some(file) = sources.file(span)
        {
            group = group.element(snippet(file, span));
        }
        let group = group.elements(self.help.iter().map(|help| Level::HELP.message(printable(help))));
        let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group])
    }
}

/// The diagnostics, each followed by an empty line.
pub fn render(diagnostics: &[Diagnostic], sources: &Sources, coloured: bool) -> String {
    let mut counts = [0, 0];
    let mut report = String::new();
    for diagnostic in diagnostics {
        counts[diagnostic.severity as usize] += 1;
        if counts[diagnostic.severity as usize] <= MOST_SHOWN {
            report += &(diagnostic.render(sources, coloured) + "\n\n");
        }
    }
    for (count, kind) in counts.into_iter().zip(["errors", "warnings"]) {
        if count > MOST_SHOWN {
            report += &format!("note: {} more {kind} are not shown\n\n", count - MOST_SHOWN);
        }
    }
    report
}

pub fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}

/// Puts diagnostics in source order and drops repeats, which copies of one clause give.
pub fn tidy(diagnostics: &mut Vec<Diagnostic>) {
    diagnostics.sort_by(|left, right| (left.span, &left.message).cmp(&(right.span, &right.message)));
    diagnostics.dedup();
}

/// The first line of the span. Handing over only that keeps the cost of a message independent of the file's size.
fn snippet(file: &SourceFile, span: Span) -> Snippet<'_, annotate_snippets::Annotation<'_>> {
    let text = &*file.text;
    let boundary = |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    let start = boundary(span.start as usize);
    let (line, line_start) = file.line_of(start as u32);
    let limit = boundary(start + CONTEXT);
    let line_end = text[start..limit].find('\n').map_or(limit, |length| start + length);
    // Beyond this the column in the heading is wrong, but a line of megabytes would take seconds to lay out.
    let from = if start - line_start > 100 * CONTEXT { boundary(start - CONTEXT) } else { line_start };
    let end = boundary(span.end as usize).clamp(start, line_end);
    Snippet::source(&text[from..line_end])
        .line_start(line)
        .path(&file.name)
        .annotation(AnnotationKind::Primary.span(start - from..end - from))
}

/// Help lines reach the terminal as they are, and may quote the source.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', "\u{FFFD}")
}
