//! Which dialect a program is in, and the hint when it reads better in another.

use super::{Loader, Outcome};
use crate::diagnostics::Diagnostic;
use crate::load::convert::{Located, span_in};
use nicolog_syntax::{Dialect, Reader, Syntax, SyntaxError};

#[derive(Clone, Copy)]
pub enum Choice {
    /// Nicolog, until the source says otherwise.
    Open,
    /// By the command line.
    Given(Dialect),
    /// By the source.
    Declared(Dialect),
    /// The source has just said otherwise, so reading must start again.
    Restart(Dialect),
}

impl Choice {
    pub fn dialect(self) -> Dialect {
        match self {
            Choice::Open => Dialect::Nicolog,
            Choice::Given(dialect) | Choice::Declared(dialect) | Choice::Restart(dialect) => dialect,
        }
    }
}

pub fn syntax_error(error: SyntaxError, file: u32) -> Diagnostic {
    Diagnostic { help: error.help.into_iter().collect(), ..Diagnostic::error(span_in(file, error.span), error.message) }
}

impl Loader {
    pub(super) fn expects_dialect(&mut self, name: &Located) -> Outcome {
        let Some(wanted) = name.name().and_then(|name| Dialect::from_name(name)) else {
            return Err(
                Diagnostic::error(name.span, "unknown dialect").with_help("the dialects are nicolog, swi and gnu")
            );
        };
        match self.dialect {
            Choice::Open if wanted == Dialect::Nicolog => self.dialect = Choice::Declared(wanted),
            Choice::Open => self.dialect = Choice::Restart(wanted),
            Choice::Given(given) if given != wanted => {
                let message = format!("this is overridden by `--dialect {}`", given.name());
                self.database.diagnostics.push(Diagnostic::warning(name.span, message));
            }
            Choice::Declared(declared) if declared != wanted => {
                let message = format!("the program is already in the {} dialect", declared.name());
                return Err(Diagnostic::error(name.span, message).with_help("all files of a program share one dialect"));
            }
            _ => {}
        }
        Ok(())
    }

    pub(super) fn import_clpfd(&mut self) {
        if let Choice::Open = self.dialect {
            self.dialect = Choice::Restart(Dialect::Swi);
        }
        self.uses_clpfd = true;
        self.outline.syntax.operators.add_clpfd();
    }

    /// Each error comes with a reader at the start of its clause.
    pub(super) fn report_syntax_errors(&mut self, errors: Vec<(SyntaxError, Reader)>, text: &str, file: u32) {
        let mut better = self.better_syntax(&errors, text);
        for (error, reader) in errors {
            let mut diagnostic = syntax_error(error, file);
            if let Some(syntax) = better.take_if(|syntax| reads(&reader, syntax)) {
                diagnostic = diagnostic.with_help(self.dialect_hint(syntax.dialect));
            }
            self.report_loss(Err(diagnostic));
        }
    }

    /// The syntax that reads most of the faulty clauses, if it reads the whole file better than the present one.
    fn better_syntax(&self, errors: &[(SyntaxError, Reader)], text: &str) -> Option<Syntax> {
        let is_own_mistake = |error: &SyntaxError| error.help.as_ref().is_some_and(|help| help.contains(": `"));
        if errors.iter().all(|(error, _)| is_own_mistake(error)) {
            return None;
        }
        let likeliest_last = match text.contains("fd_domain") || text.contains("fd_labeling") {
            true => [Dialect::Nicolog, Dialect::Swi, Dialect::Gnu],
            false => [Dialect::Gnu, Dialect::Nicolog, Dialect::Swi],
        };
        let others =
            likeliest_last.into_iter().filter(|&other| other != self.database.dialect || other == Dialect::Swi);
        let scored = others.map(|dialect| {
            let mut syntax = Syntax::new(dialect);
            if dialect == Dialect::Swi {
                syntax.operators.add_clpfd();
            }
            (errors.iter().filter(|(_, reader)| reads(reader, &syntax)).count(), syntax)
        });
        scored.max_by_key(|(count, _)| *count).filter(|(count, _)| count * 2 >= errors.len()).map(|(_, syntax)| syntax)
    }

    pub(super) fn dialect_hint(&self, dialect: Dialect) -> String {
        const IMPORT: &str = "`:- use_module(library(clpfd)).`";
        match dialect {
            Dialect::Swi if self.database.dialect == dialect => format!("the constraint operators need {IMPORT}"),
            Dialect::Swi => format!("this looks like SWI-Prolog: try `--dialect swi`, and {IMPORT} for constraints"),
            Dialect::Gnu => "this looks like GNU Prolog: try `--dialect gnu`".into(),
            Dialect::Nicolog => "this looks like Nicolog: try `--dialect nicolog`".into(),
        }
    }
}

fn reads(reader: &Reader, syntax: &Syntax) -> bool {
    matches!(reader.clone().next_term(syntax), Some(Ok(_)))
}
