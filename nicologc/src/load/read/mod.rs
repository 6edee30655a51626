//! Reads the program's files in order, acting on the directives that change reading.
//!
//! Afterwards the database holds every clause of the program's own, and the [`Outline`] the rest of what it declares.

mod clauses;
mod conditions;
mod deciding;
mod dialect;
mod directives;
mod expansion;
mod files;
mod interface;
mod lints;
mod modules;
mod tabling;
mod units;

use super::LoadOptions;
use super::convert::{self, Located, Variables};
use super::database::{Database, SourceClause, SourceId};
use super::late_binding::LateBinding;
use crate::diagnostics::Diagnostic;
use crate::program::{Entry, Foreign, Indicator, Name, Span};
use nicolog_syntax::{Dialect, Operator, Reader, Syntax, Tree};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// A file with more syntax errors than this is no program.
const MOST_SYNTAX_ERRORS: usize = 200;

type Outcome = Result<(), Diagnostic>;

/// Goals are clauses without arguments.
#[derive(Clone, Default)]
pub struct Outline {
    pub syntax: Syntax,
    pub directives: Vec<SourceClause>,
    pub initialization: Vec<SourceClause>,
    pub main: Option<SourceClause>,
    /// The module of the first file, where the main goal is looked up.
    pub main_module: Option<Name>,
    pub entries: Vec<Entry>,
    pub foreign: Vec<Foreign>,
    /// Whether a clause or a file was lost to an error, so that predicates may only seem to be undefined.
    pub is_incomplete: bool,
    /// Where it imports libraries that are not there. That is an error only if a predicate turns out to be missing.
    pub missing_libraries: Vec<Diagnostic>,
}

struct Loader {
    database: Database,
    outline: Outline,
    dialect: dialect::Choice,
    /// The module that clauses go into.
    module: Name,
    /// The files being read, outermost first.
    reading: Vec<OpenFile>,
    /// For each file read or being read, the modules that it was loaded into and the one that it declares.
    loaded: FxHashMap<PathBuf, files::Loaded>,
    exported_operators: FxHashMap<Name, Vec<(Name, Operator)>>,
    /// Each item of an export list, and where it stands.
    exported: Vec<(Indicator, Span)>,
    uses_clpfd: bool,
    /// The loaded file that each predicate's latest clause came from.
    homes: FxHashMap<SourceId, u32>,
    matching: BTreeSet<SourceId>,
    tabled: Vec<(Indicator, Located)>,
    expansion: expansion::Expansion,
    units: Vec<units::Unit>,
}

struct OpenFile {
    path: PathBuf,
    canonical: PathBuf,
    /// The number of this file or, if it is included, of the one that was loaded.
    loaded_file: u32,
    has_clauses: bool,
    conditions: Vec<conditions::Condition>,
}

pub fn read(files: &[&Path], options: &LoadOptions) -> (Database, Outline) {
    let mut loader = Loader::new(options.dialect.map_or(dialect::Choice::Open, dialect::Choice::Given));
    loader.read_all(files, options.test);
    if let dialect::Choice::Restart(dialect) = loader.dialect {
        loader = Loader::new(dialect::Choice::Declared(dialect));
        loader.read_all(files, options.test);
    }
    // A program for that library may also use what only SWI-Prolog reads.
    if loader.database.uses_clpbnr && loader.has_misread() && matches!(loader.dialect, dialect::Choice::Open) {
        let mut as_swi = Loader::new(dialect::Choice::Declared(Dialect::Swi));
        as_swi.read_all(files, options.test);
        loader = if as_swi.has_misread() { loader } else { as_swi };
    }
    if loader.expansion.has_hooks {
        let outcome = loader.keep_state_of_hooks(Span { file: 0, start: 0, end: 0 });
        loader.report_loss(outcome);
    }
    loader.close_units();
    loader.close_matching_predicates();
    loader.wrap_tabled_predicates();
    if let Some(goal) = &options.goal {
        let outcome = loader.read_main_goal(goal);
        loader.database.report(outcome);
    }
    if options.test && !loader.outline.is_incomplete {
        let outcome = loader.start_with_tests();
        loader.database.report(outcome);
    }
    loader.declare_asserted_predicates();
    loader.check_exports();
    loader.database.late_binding = LateBinding::of(&loader.database, &loader.outline);
    if loader.database.late_binding.asks_for_source_files {
        loader.record_source_files();
    }
    (loader.database, loader.outline)
}

impl Loader {
    fn new(choice: dialect::Choice) -> Loader {
        let dialect: Dialect = choice.dialect();
        let database = Database::new(dialect);
        Loader {
            module: database.user.clone(),
            database,
            outline: Outline { syntax: Syntax::new(dialect), ..Outline::default() },
            dialect: choice,
            reading: Vec::new(),
            loaded: FxHashMap::default(),
            exported_operators: FxHashMap::default(),
            exported: Vec::new(),
            uses_clpfd: false,
            homes: FxHashMap::default(),
            matching: BTreeSet::new(),
            tabled: Vec::new(),
            expansion: Default::default(),
            units: Vec::new(),
        }
    }

    /// Nicolog takes a rule with `=>` for a fact of that name.
    fn has_misread(&self) -> bool {
        crate::diagnostics::has_errors(&self.database.diagnostics)
            || self.database.ids().any(|id| &*self.database[id].indicator.name == "=>")
    }

    fn read_all(&mut self, files: &[&Path], with_tests: bool) {
        for path in files {
            let outcome =
                self.load_root(path).and_then(|()| if with_tests { self.load_tests_of(path) } else { Ok(()) });
            self.report_loss(outcome);
        }
    }

    fn report_loss(&mut self, outcome: Outcome) {
        self.outline.is_incomplete |= outcome.is_err();
        self.database.report(outcome);
    }

    fn read_text(&mut self, text: &str, file: u32) {
        let mut reader = Reader::new(text);
        let mut errors = Vec::new();
        while !matches!(self.dialect, dialect::Choice::Restart(_)) && errors.len() < MOST_SYNTAX_ERRORS {
            let before = reader.clone();
            match reader.next_term(&self.outline.syntax) {
                None => break,
                Some(Ok(tree)) if matches!(tree.node(tree.root()), nicolog_syntax::Node::Atom("end_of_file")) => break,
                Some(Ok(tree)) => {
                    let outcome = self.read_clause(&tree, file);
                    self.report_loss(outcome);
                }
                Some(Err(_)) if self.is_skipping() => {}
                Some(Err(error)) => errors.push((error, before)),
            }
        }
        self.report_syntax_errors(errors, text, file);
    }

    fn read_clause(&mut self, tree: &Tree, file: u32) -> Outcome {
        let (clause, variables) = convert::convert(tree, file, false, &mut self.database.names)?;
        let directive = matches!(clause.functor(), Some((":-" | "?-", 1))).then(|| clause.argument(0));
        if let Some(outcome) = directive.as_ref().and_then(|directive| self.conditional(directive, &variables)) {
            return outcome;
        }
        if self.is_skipping() {
            return Ok(());
        }
        if self.database.dialect == Dialect::Nicolog {
            lints::changed_readings(tree, file, &mut self.database);
        }
        if directive.is_none() {
            lints::singletons(tree, file, &mut self.database.diagnostics);
        }
        self.expand_and_add(&clause, variables)
    }

    fn expand_and_add(&mut self, source: &Located, variables: Variables) -> Outcome {
        let is_end = |term: &Located| term.functor() == Some(("end_of_file", 0));
        let expanded = if self.expansion.has_hooks { self.expand(source, &variables)? } else { None };
        match expanded {
            Some(terms) => terms
                .into_iter()
                .filter(|(term, _)| !is_end(term))
                .try_for_each(|(term, variables)| self.add_term(&term, variables)),
            None if is_end(source) => Ok(()),
            None => self.add_term(source, variables),
        }
    }

    fn add_term(&mut self, term: &Located, variables: Variables) -> Outcome {
        if matches!(term.functor(), Some((":-" | "?-", 1))) {
            let outcome = self.directive(&term.argument(0), &variables);
            self.expansion.is_behind = true;
            return outcome;
        }
        if self.add_test(term, &variables) { Ok(()) } else { self.add_clause(term, variables) }
    }

    fn read_main_goal(&mut self, text: &str) -> Outcome {
        let file = self.database.sources.add("--goal".into(), None, text.into());
        let tree = nicolog_syntax::read_term(text, &self.outline.syntax)
            .map_err(|error| dialect::syntax_error(error, file))?;
        let (goal, variables) = convert::convert(&tree, file, true, &mut self.database.names)?;
        self.module = self.outline.main_module.clone().unwrap_or(self.database.user.clone());
        self.outline.main = Some(self.goal(&goal, &variables));
        Ok(())
    }

    fn goal(&self, goal: &Located, variables: &Variables) -> SourceClause {
        SourceClause::of_goal(goal.clone(), self.module.clone(), variables.clone())
    }
}
