//! `term_expansion/2`, `goal_expansion/2` and what else needs the program to run while it is read.
//!
//! The interpreter starts only when it is first needed. Before each goal it is given the clauses and declarations
//! read since the last. Its side of this is `compile_time.pl` in the library.

mod interpreter;

use super::{Loader, Outcome};
use crate::diagnostics::Diagnostic;
use crate::load::convert::{self, Located, Variables};
use crate::load::database::{SourceClause, SourceId};
use crate::program::{Indicator, MetaArgument, Name, Span, Term, Variable};
use interpreter::{Fault, Interpreter, LIMIT_VARIABLE};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// The goals that only set up data, which a hook may depend on. A directive of these runs in the interpreter.
const SETTING_UP: [&str; 8] =
    ["assert", "asserta", "assertz", "retract", "retractall", "nb_setval", "flag", "set_flag"];

type Clauses = Vec<(Located, Variables)>;

#[derive(Default)]
pub struct Expansion {
    interpreter: Option<Interpreter>,
    /// Whether the program has a hook that has not been stopped for running away.
    pub has_hooks: bool,
    /// The predicates with clauses that the interpreter lacks, and how many of each one's it has.
    changed: BTreeSet<SourceId>,
    given_clauses: FxHashMap<SourceId, usize>,
    /// Whether a directive may have changed the declarations.
    pub is_behind: bool,
    given_declarations: FxHashSet<(&'static str, Indicator)>,
    /// How many of the outline's directives have been looked at, and which of them have run.
    seen_directives: usize,
    run_directives: BTreeSet<usize>,
}

pub fn is_hook(name: &str, arity: usize) -> bool {
    matches!((name, arity), ("term_expansion" | "goal_expansion", 2 | 4))
}

impl Expansion {
    pub fn note_clause(&mut self, id: SourceId, predicate: &Indicator) {
        self.has_hooks |= is_hook(&predicate.name, predicate.arity);
        if self.interpreter.is_some() {
            self.changed.insert(id);
        }
    }
}

fn indicator_term(predicate: &Indicator) -> Term {
    Term::apply("/", vec![Term::Atom(predicate.name.clone()), Term::integer(predicate.arity)])
}

fn meta_pattern(predicate: &Indicator, arguments: &[MetaArgument]) -> Term {
    let kinds = arguments.iter().map(|argument| match argument {
        MetaArgument::Goal(extra) => Term::integer(*extra),
        MetaArgument::Existential => Term::atom("^"),
        MetaArgument::Grammar => Term::atom("//"),
        MetaArgument::Qualified => Term::atom(":"),
        MetaArgument::Data => Term::atom("?"),
    });
    Term::apply(predicate.name.clone(), kinds.collect())
}

/// The interpreter imports a predicate only under its own name, so this stands for an import `as` another.
fn forwarding_clause(name: &Name, target: &Indicator) -> Term {
    let arguments: Vec<Term> = (0..target.arity as u32).map(|number| Term::Variable(Variable(number))).collect();
    let call = Term::qualified(&target.module, Term::apply(target.name.clone(), arguments.clone()));
    Term::apply(":-", vec![Term::apply(name.clone(), arguments), call])
}

fn only_sets_up(directive: &SourceClause) -> bool {
    directive.body.chain(",").iter().all(|goal| goal.name().is_some_and(|name| SETTING_UP.contains(&&**name)))
}

impl Loader {
    /// What the hooks make of a term, unless they leave it as it is.
    pub(super) fn expand(&mut self, source: &Located, variables: &Variables) -> Result<Option<Clauses>, Diagnostic> {
        let arguments = vec![self.load_context(source.span), source.term.clone()];
        self.interpret("$expand_source_term", arguments, variables, source.span, "expanding this term")
    }

    pub(super) fn interpret_condition(&mut self, test: &Located, variables: &Variables) -> Result<bool, Diagnostic> {
        let arguments = vec![self.load_context(test.span), test.term.clone()];
        Ok(self.interpret("$holds_in_source", arguments, variables, test.span, "deciding this condition")?.is_some())
    }

    pub(super) fn declare_records(&mut self, records: &Located, variables: &Variables) -> Outcome {
        let arguments = vec![records.term.clone()];
        let clauses = self.interpret("$record_clauses", arguments, variables, records.span, "declaring this record")?;
        clauses.into_iter().flatten().try_for_each(|(clause, variables)| self.add_term(&clause, variables))
    }

    /// Makes what the hooks have asserted, retracted and counted part of the program.
    pub(super) fn keep_state_of_hooks(&mut self, span: Span) -> Outcome {
        let terms =
            self.interpret("$state_after_expansion", Vec::new(), &Variables::default(), span, "expanding this file")?;
        let mut places = 0..;
        let has_run = std::mem::take(&mut self.expansion.run_directives);
        self.outline.directives.retain(|_| places.next().is_none_or(|place| !has_run.contains(&place)));
        let later = std::mem::take(&mut self.outline.directives);
        for id in self.database.ids().filter(|&id| self.database[id].is_dynamic).collect::<Vec<_>>() {
            self.database[id].clauses = Default::default();
        }
        let outcome = terms.into_iter().flatten().try_for_each(|(term, variables)| self.add_term(&term, variables));
        self.outline.directives.extend(later);
        outcome
    }

    /// `place(Source, File, Line, Module)`, for `prolog_load_context/2`.
    pub(super) fn load_context(&self, span: Span) -> Term {
        let (source, file) = self.current_paths();
        let line = self.database.sources.file(span).map_or(0, |file| file.line_of(span.start).0);
        Term::apply("place", vec![source, file, Term::integer(line), Term::Atom(self.module.clone())])
    }

    /// Calls a library predicate with one more argument, and gives the terms in the list that it binds that to.
    fn interpret(
        &mut self,
        name: &str,
        mut arguments: Vec<Term>,
        variables: &Variables,
        span: Span,
        task: &str,
    ) -> Result<Option<Clauses>, Diagnostic> {
        let mut interpreter = match self.expansion.interpreter.take() {
            Some(interpreter) => interpreter,
            None => {
                (self.expansion.changed, self.expansion.is_behind) = (self.database.ids().collect(), true);
                let failure = |error| Diagnostic::error(span, format!("cannot start the interpreter: {error}"));
                Interpreter::new(self.database.dialect).map_err(failure)?
            }
        };
        self.bring_up_to_date(&mut interpreter);
        let result = Variable(variables.0.len() as u32);
        arguments.push(Term::Variable(result));
        let answer = interpreter.solve(&Term::apply(name, arguments), &variables.0, Some(result));
        // SWI-Prolog would have written it as the program loaded.
        let output = interpreter.take_output();
        if !output.is_empty() {
            let goal = Term::qualified(&self.database.system, Term::apply("write", vec![Term::String(output.into())]));
            self.outline.directives.push(self.goal(&Located { term: goal, span }, &Variables::default()));
        }
        self.expansion.interpreter = Some(interpreter);
        let trees = answer.map_err(|fault| self.diagnose(fault, span, task))?;
        let converted = trees
            .map(|trees| trees.iter().map(|tree| convert::convert_at(tree, span, &mut self.database.names)).collect());
        converted.transpose()
    }

    fn diagnose(&mut self, fault: Fault, span: Span, task: &str) -> Diagnostic {
        // A hook that runs away would do so again for each term.
        self.expansion.has_hooks &= matches!(&fault, Fault::Error(text) if !text.starts_with("not enough resources"));
        match fault {
            Fault::Error(text) => Diagnostic::error(span, format!("{task} raises an error: {text}")),
            Fault::Timeout(seconds) => Diagnostic::error(span, format!("{task} takes more than {seconds} seconds"))
                .with_help(format!("if it does not loop, set {LIMIT_VARIABLE} to allow it longer")),
        }
    }

    /// What the interpreter refuses, such as a clause for an ISO built-in, it goes without.
    fn bring_up_to_date(&mut self, interpreter: &mut Interpreter) {
        if std::mem::take(&mut self.expansion.is_behind) {
            interpreter.set_syntax(&self.outline.syntax);
            self.new_declarations().iter().for_each(|goal| _ = interpreter.run(goal));
        }
        for id in std::mem::take(&mut self.expansion.changed) {
            let predicate = &self.database[id];
            let given = self.expansion.given_clauses.insert(id, predicate.clauses.len()).unwrap_or(0);
            for clause in predicate.clauses.iter().skip(given) {
                let arguments =
                    vec![Term::Atom(predicate.indicator.module.clone()), clause.as_term(&predicate.indicator)];
                let _ = interpreter.run(&Term::apply("$take_source_clause", arguments));
            }
        }
        let seen = std::mem::replace(&mut self.expansion.seen_directives, self.outline.directives.len());
        for (place, directive) in self.outline.directives.iter().enumerate().skip(seen) {
            if only_sets_up(directive)
                && interpreter.run(&Term::qualified(&directive.module, directive.body.term.clone())).is_ok()
            {
                self.expansion.run_directives.insert(place);
            }
        }
    }

    fn new_declarations(&mut self) -> Vec<Term> {
        let (database, mut goals) = (&self.database, Vec::new());
        let mut declare = |kind, predicate: &Indicator, arguments: &dyn Fn() -> Vec<Term>| {
            if self.expansion.given_declarations.insert((kind, predicate.clone())) {
                goals.push(Term::apply(kind, arguments()));
            }
        };
        for found in database.ids().map(|id| &database[id]).filter(|found| found.is_dynamic) {
            let predicate = &found.indicator;
            declare("dynamic", predicate, &|| vec![Term::qualified(&predicate.module, indicator_term(predicate))]);
        }
        for (predicate, item) in &self.tabled {
            declare("table", predicate, &|| vec![Term::qualified(&predicate.module, item.term.clone())]);
        }
        for (predicate, arguments) in &database.meta_arguments {
            declare("meta_predicate", predicate, &|| {
                vec![Term::qualified(&predicate.module, meta_pattern(predicate, arguments))]
            });
        }
        for (module, contents) in &database.modules {
            for ((name, arity), target) in &contents.imports {
                let seen_as = Indicator { module: module.clone(), name: name.clone(), arity: *arity };
                if *name == target.name {
                    let modules = || [module, &target.module].map(|name| Term::Atom(name.clone())).into_iter();
                    declare("$import", &seen_as, &|| modules().chain([indicator_term(target)]).collect());
                } else if database.find(&seen_as).is_none() {
                    declare("$take_source_clause", &seen_as, &|| {
                        vec![Term::Atom(module.clone()), forwarding_clause(name, target)]
                    });
                }
            }
        }
        goals
    }
}
