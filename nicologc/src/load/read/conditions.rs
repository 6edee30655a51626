//! Conditional compilation: `:- if`, `:- elif`, `:- else` and `:- endif`.

use super::{Loader, Outcome};
use crate::diagnostics::Diagnostic;
use crate::load::convert::{Located, Variables};
use crate::program::Span;
use nicolog_syntax::Dialect;

pub struct Condition {
    pub span: Span,
    is_reading: bool,
    /// Whether no later branch can be taken.
    is_settled: bool,
}

impl Loader {
    pub(super) fn is_skipping(&self) -> bool {
        self.reading.last().and_then(|file| file.conditions.last()).is_some_and(|condition| !condition.is_reading)
    }

    /// Acts on a directive if it is one of the four.
    pub(super) fn conditional(&mut self, directive: &Located, variables: &Variables) -> Option<Outcome> {
        let (span, is_settled) = (directive.span, self.is_skipping());
        let conditions = &mut self.reading.last_mut()?.conditions;
        let (name, _) =
            directive.functor().filter(|found| matches!(found, ("if" | "elif", 1) | ("else" | "endif", 0)))?;
        let before =
            if name == "if" { Some(Condition { span, is_reading: false, is_settled }) } else { conditions.pop() };
        let Some(before) = before else {
            return Some(Err(Diagnostic::error(span, format!("this `:- {name}` has no `:- if`"))));
        };
        let holds = match name {
            "endif" => return Some(Ok(())),
            _ if before.is_settled => Ok(false),
            "else" => Ok(true),
            _ => match self.decide(&directive.argument(0)) {
                Err(_) if self.database.dialect == Dialect::Swi => {
                    self.interpret_condition(&directive.argument(0), variables)
                }
                decided => decided,
            },
        };
        let is_reading = holds == Ok(true);
        let after = Condition { span: before.span, is_reading, is_settled: before.is_settled || is_reading };
        self.reading.last_mut()?.conditions.push(after);
        Some(holds.map(drop))
    }
}
