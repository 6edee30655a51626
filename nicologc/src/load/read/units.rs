//! plunit's units. Each is a module that sees the one around it, and each test is a predicate in it.
//!
//! The library's `run_tests/0` finds them through facts in `user`, so a program that runs no tests compiles none.

use super::{Loader, Outcome};
use crate::diagnostics::Diagnostic;
use crate::load::convert::{Located, Variables};
use crate::load::database::SourceClause;
use crate::program::{Name, Span, Term};
use std::collections::BTreeSet;

pub struct Unit {
    name: Name,
    module: Name,
    outer: Name,
    span: Span,
    is_open: bool,
}

impl Loader {
    pub(super) fn begin_tests(&mut self, name: &Located, options: Option<&Located>, variables: &Variables) -> Outcome {
        let Term::Atom(unit) = &name.term else {
            return Err(Diagnostic::error(name.span, "the name of a unit must be an atom"));
        };
        if let Some(earlier) = self.units.iter().find(|earlier| earlier.name == *unit) {
            let place = self.database.sources.position(earlier.span);
            return Err(Diagnostic::error(name.span, format!("there is already a unit `{unit}`, at {place}")));
        }
        let module: Name = format!("plunit_{unit}").into();
        self.database.modules.entry(module.clone()).or_default();
        let options = options.map_or(Term::atom("[]"), |options| options.term.clone());
        self.add_fact_for_library(
            "$compiled_unit",
            vec![name.term.clone(), Term::Atom(module.clone()), options],
            variables,
            name.span,
        );
        let outer = std::mem::replace(&mut self.module, module.clone());
        self.units.push(Unit { name: unit.clone(), module, outer, span: name.span, is_open: true });
        Ok(())
    }

    pub(super) fn end_tests(&mut self, name: &Located) -> Outcome {
        let Some(unit) = self.units.iter_mut().find(|unit| unit.module == self.module) else {
            return Err(Diagnostic::error(name.span, "this `:- end_tests` has no `:- begin_tests`"));
        };
        (self.module, unit.is_open) = (unit.outer.clone(), false);
        match name.name() {
            Some(name) if *name == unit.name => Ok(()),
            _ => Err(Diagnostic::error(name.span, format!("the unit that ends here is `{}`", unit.name))),
        }
    }

    /// Adds the clause as a test, if it is one.
    pub(super) fn add_test(&mut self, source: &Located, variables: &Variables) -> bool {
        let Some(unit) = self.units.iter().find(|unit| unit.module == self.module) else { return false };
        let (head, body) = match source.functor() {
            Some((":-" | "=>", 2)) => (source.argument(0), source.argument(1)),
            _ => (source.clone(), source.with(Term::atom("true"))),
        };
        let (name, options) = match head.callable() {
            Some(("test", [name])) => (name.clone(), Term::atom("[]")),
            Some(("test", [name, options])) => (name.clone(), options.clone()),
            _ => return false,
        };
        let shared: Vec<Term> =
            head.term.variables().collect::<BTreeSet<_>>().into_iter().map(Term::Variable).collect();
        let (unit, module, span) = (Term::Atom(unit.name.clone()), self.module.clone(), source.span);
        let clause =
            SourceClause { head: shared.clone(), body, module: module.clone(), variables: variables.clone(), span };
        let id = self.database.invent(module.clone(), "test", ("test".into(), head.terms().len()), vec![clause]);
        let goal = Term::qualified(&module, Term::apply(self.database[id].indicator.name.clone(), shared));
        let place = Term::atom(self.database.sources.position(span));
        self.add_fact_for_library("$compiled_test", vec![unit, name, place, options, goal], variables, span);
        true
    }

    /// Has each unit import all that the module around it can see. Every module sees `user` already.
    pub(super) fn close_units(&mut self) {
        for unit in &self.units {
            if unit.is_open {
                self.database.diagnostics.push(Diagnostic::warning(unit.span, "this unit has no `:- end_tests`"));
            }
            if unit.outer == self.database.user {
                continue;
            }
            let own = self.database.ids().map(|id| &self.database[id]).filter(|found| !found.is_invented);
            let own = own.map(|found| &found.indicator).filter(|predicate| predicate.module == unit.outer);
            let mut seen: Vec<_> = own.map(|it| ((it.name.clone(), it.arity), it.clone())).collect();
            seen.extend(self.database.modules.get(&unit.outer).into_iter().flat_map(|outer| outer.imports.clone()));
            let imports = &mut self.database.modules.entry(unit.module.clone()).or_default().imports;
            seen.into_iter().for_each(|(name, target)| _ = imports.entry(name).or_insert(target));
        }
    }

    /// Makes running the tests the main goal, in place of whatever would start the program's own work.
    pub(super) fn start_with_tests(&mut self) -> Outcome {
        let Some(first) = self.units.first() else {
            return Err(Diagnostic::error(None, "there are no tests to run")
                .with_help("write them between `:- begin_tests(Name).` and `:- end_tests(Name).`"));
        };
        let starts_work = |goal: &SourceClause| {
            goal.body
                .term
                .subterms()
                .any(|part| matches!(part.callable(), Some(("main" | "halt" | "run_tests", [] | [_]))))
        };
        self.outline.directives.retain(|goal| !starts_work(goal));
        self.outline.initialization.retain(|goal| !starts_work(goal));
        let term = Term::qualified(&self.database.system, Term::atom("$test_and_halt"));
        self.outline.main = Some(self.goal(&Located { term, span: first.span }, &Variables::default()));
        Ok(())
    }
}
