//! `:- table`: the clauses move to a worker predicate, which the library's `'$tabled'` calls.

use super::{Loader, Outcome};
use crate::diagnostics::Diagnostic;
use crate::load::convert::{Located, Variables};
use crate::load::database::{SourceClause, USER, show};
use crate::load::translate;
use crate::program::{Indicator, Term};

impl Loader {
    pub(super) fn table(&mut self, items: &Located) -> Outcome {
        for (module, item) in translate::items_without_options(items, &self.module) {
            let indicator = match (item.name(), item.functor()) {
                (Some(name), Some((text, arity))) if !matches!(text, "/" | "//") => {
                    Indicator { module, name: name.clone(), arity }
                }
                _ => translate::indicator(&item, &module)?,
            };
            self.define(indicator.clone(), item.span)?;
            if self.tabled.iter().all(|(known, _)| *known != indicator) {
                self.tabled.push((indicator, item));
            }
        }
        Ok(())
    }

    pub(super) fn wrap_tabled_predicates(&mut self) {
        for (indicator, declaration) in std::mem::take(&mut self.tabled) {
            let outcome = self.wrap(indicator, &declaration);
            self.database.report(outcome);
        }
    }

    fn wrap(&mut self, indicator: Indicator, declaration: &Located) -> Outcome {
        let id = self.database.declare(indicator.clone(), declaration.span);
        if self.database[id].is_dynamic {
            let shown = show(&indicator.name, indicator.arity);
            return Err(Diagnostic::error(declaration.span, format!("{shown} cannot be both dynamic and tabled")));
        }
        let name = format!("{} tabled", indicator.name).into();
        let worker = self.database.declare(Indicator { name, ..indicator.clone() }, declaration.span);
        self.database[worker].clauses = std::mem::take(&mut self.database[id].clauses);
        self.database[worker].reported_as = self.database[id].reported_as.clone();
        self.database[worker].is_invented = true;

        let mut variables = Variables::default();
        let head: Vec<Term> = (0..indicator.arity).map(|_| variables.fresh()).collect();
        let qualified = |id| {
            let goal = Term::apply(self.database[id].indicator.name.clone(), head.clone());
            Term::qualified(&indicator.module, goal)
        };
        let mut arguments = vec![qualified(id), qualified(worker)];
        if declaration.terms().iter().any(|mode| !matches!(mode, Term::Variable(_)))
            && declaration.name() == Some(&indicator.name)
        {
            arguments
                .push(declaration.term.rewrite(|term| matches!(term, Term::Variable(_)).then(|| variables.fresh())));
        }
        let body = declaration.with(Term::apply("$tabled", arguments));
        self.database
            .add_clause(id, SourceClause { head, body, module: USER.into(), variables, span: declaration.span });
        Ok(())
    }
}
