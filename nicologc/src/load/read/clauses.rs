//! Adding the program's clauses, and the rules on what it may redefine.

use super::{Loader, Outcome, expansion};
use crate::diagnostics::Diagnostic;
use crate::load::convert::{Located, Variables};
use crate::load::database::{Meaning, SYSTEM, SourceClause, SourceId, show};
use crate::load::library::Library;
use crate::load::translate;
use crate::program::{Indicator, Span, Term};
use nicolog_syntax::Dialect;

impl Loader {
    pub(super) fn add_clause(&mut self, source: &Located, variables: Variables) -> Outcome {
        let allows_matching = self.database.dialect == Dialect::Swi;
        if !allows_matching && looks_like_matching_rule(source) {
            return Err(Diagnostic::error(source.span, "`Head => Body` is not a clause in this dialect")
                .with_help(self.dialect_hint(Dialect::Swi)));
        }
        let (indicator, clause) = translate::clause(source, variables, &self.module, allows_matching)?;
        if clause.is_fact() {
            self.check_stray_goal(&indicator, source.span);
        }
        let id = self.define(indicator, source.span)?;
        if source.functor() == Some(("=>", 2)) {
            self.matching.insert(id);
        }
        self.check_home(id, source.span);
        self.database.add_clause(id, clause);
        self.expansion.note_clause(id, &self.database[id].indicator);
        Ok(())
    }

    /// Adds a fact to a table in `user` that the library reads.
    pub(super) fn add_fact_for_library(&mut self, table: &str, head: Vec<Term>, variables: &Variables, span: Span) {
        let module = self.database.user.clone();
        let id =
            self.database.declare(Indicator { module: module.clone(), name: table.into(), arity: head.len() }, span);
        let body = Located { term: Term::atom("true"), span };
        self.database.add_clause(id, SourceClause { head, body, module, variables: variables.clone(), span });
    }

    /// Warns of an indented fact that would replace a library predicate. `define` warns for those of ISO.
    fn check_stray_goal(&mut self, predicate: &Indicator, span: Span) {
        let (name, arity) = (&*predicate.name, predicate.arity);
        if self.database.find(predicate).is_none()
            && Library::defines(self.database.dialect, name, arity)
            && !Library::is_iso(name, arity)
            && Library::script_library(self.database.dialect, name, arity).is_none()
            && self.database.sources.is_indented(span)
        {
            let warning = Diagnostic::warning(span, format!("this fact replaces the built-in {}", show(name, arity)));
            self.database.diagnostics.push(warning.with_help("is the full stop before it meant to be a comma?"));
        }
    }

    /// The program's predicate with this indicator, if it may have one.
    pub(super) fn define(&mut self, mut indicator: Indicator, span: Span) -> Result<SourceId, Diagnostic> {
        // A hook in `user` applies to every module too.
        if &*indicator.module == SYSTEM && expansion::is_hook(&indicator.name, indicator.arity) {
            indicator.module = self.database.user.clone();
        }
        if let Some(id) = self.database.find(&indicator) {
            return Ok(id);
        }
        let shown = show(&indicator.name, indicator.arity);
        let warning = match (&*indicator.name, indicator.arity) {
            _ if &*indicator.module == SYSTEM => {
                return Err(Diagnostic::error(span, "module `system` cannot be changed"));
            }
            ("," | ";" | "->" | "*->" | "|" | ":" | ":-", 2)
            | ("!" | "true" | "fail" | "false", 0)
            | ("call" | "throw", 1)
            | ("catch", 3) => {
                let error = Diagnostic::error(span, format!("the control construct {shown} cannot be redefined"));
                return Err(match &*indicator.name {
                    "," => {
                        error.with_help("is there a full stop where a comma should be, or a comma in place of `:-`?")
                    }
                    _ => error,
                });
            }
            (".", 2) => return Err(Diagnostic::error(span, "a list is not a clause")),
            (name, arity) if Library::is_iso(name, arity) => Some(format!("this replaces the ISO built-in {shown}")),
            _ => None,
        };
        self.database.diagnostics.extend(warning.map(|message| Diagnostic::warning(span, message)));
        self.database.modules.entry(indicator.module.clone()).or_default();
        Ok(self.database.declare(indicator, span))
    }

    /// Warns, once a file, of clauses for a predicate of another file. Other systems would drop the earlier ones.
    fn check_home(&mut self, id: SourceId, span: Span) {
        let Some(file) = self.reading.last_mut() else { return };
        file.has_clauses = true;
        let predicate = &self.database[id];
        if self.homes.insert(id, file.loaded_file).is_some_and(|home| home != file.loaded_file)
            && !predicate.is_multifile
            && !predicate.is_dynamic
        {
            let shown = show(&predicate.indicator.name, predicate.indicator.arity);
            let message = format!("{shown} also has clauses at {}", self.database.sources.position(predicate.span));
            let help = "all the clauses are kept; declare it multifile if that is meant";
            self.database.diagnostics.push(Diagnostic::warning(span, message).with_help(help));
        }
    }

    /// Makes dynamic what the program asserts under a library predicate's name, so that its calls see those clauses.
    pub(super) fn declare_asserted_predicates(&mut self) {
        let (database, outline) = (&self.database, &self.outline);
        let clauses = database.ids().flat_map(|id| database[id].clauses.iter());
        let goals = clauses.chain(&outline.directives).chain(&outline.initialization).chain(&outline.main);
        let asserted: Vec<(Indicator, Span)> = goals.flat_map(asserted_predicates).collect();
        for (predicate, span) in asserted {
            let Indicator { module, name, arity } = &predicate;
            let is_reserved = Library::is_builtin(name, *arity) || Library::is_iso(name, *arity) || &**module == SYSTEM;
            if !is_reserved
                && Library::defines(self.database.dialect, name, *arity)
                && let Meaning::System(_) = self.database.meaning(module, name, *arity)
            {
                let id = self.database.declare(predicate, span);
                self.database[id].is_dynamic = true;
            }
        }
    }

    pub(super) fn close_matching_predicates(&mut self) {
        for id in std::mem::take(&mut self.matching) {
            let predicate = &self.database[id];
            if !predicate.is_dynamic {
                self.database.add_clause(id, translate::no_match_clause(&predicate.indicator, predicate.span));
            }
        }
    }
}

fn asserted_predicates(clause: &SourceClause) -> impl Iterator<Item = (Indicator, Span)> {
    clause.body.term.subterms().filter_map(|goal| {
        let ("assert" | "asserta" | "assertz", [added] | [added, _]) = goal.callable()? else { return None };
        let (predicate, _) =
            translate::clause(&clause.body.with(added.clone()), clause.variables.clone(), &clause.module, false)
                .ok()?;
        Some((predicate, clause.span))
    })
}

/// Nicolog's `=>` binds tightly, so such a rule reads as `Head => Goal` under whatever operators follow.
fn looks_like_matching_rule(source: &Located) -> bool {
    let mut term = &source.term;
    loop {
        match term.callable() {
            Some(("=>", [_, _])) => return true,
            Some(("," | ";" | "->" | "=" | "is", [left, _])) => term = left,
            _ => return false,
        }
    }
}
