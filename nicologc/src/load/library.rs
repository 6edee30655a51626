//! Module `system`: the runtime's builtins, and the library, of which only the clauses that are asked for are read.

use super::convert::{self, Located};
use super::database::{Database, SourceId};
use super::translate;
use crate::diagnostics::Diagnostic;
use crate::program::{Indicator, MetaArgument, Name};
use nicolog_runtime::__private::catalog::{self, LibraryItem, Role};
use nicolog_syntax::{Dialect, Syntax};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Library {
    syntax: Syntax,
    asked: FxHashSet<(Name, usize)>,
    /// Each catalog file's number among the sources.
    numbers: FxHashMap<u16, u32>,
}

impl Library {
    pub fn provides(library: &str) -> bool {
        catalog::provides_library(library)
    }

    pub fn is_iso(name: &str, arity: usize) -> bool {
        catalog::is_iso(name, arity)
    }

    pub fn is_builtin(name: &str, arity: usize) -> bool {
        catalog::builtin(name, arity).is_some()
    }

    pub fn defines(dialect: Dialect, name: &str, arity: usize) -> bool {
        Library::is_builtin(name, arity) || catalog::library_defines(dialect, name, arity)
    }

    /// The name of the script library that defines a predicate, if one does.
    pub fn script_library(dialect: Dialect, name: &str, arity: usize) -> Option<&'static str> {
        catalog::library_definition(dialect, name, arity).next()?.file().script_library()
    }

    /// The names and arities that programs are meant to call.
    pub fn public(dialect: Dialect) -> impl Iterator<Item = (&'static str, usize)> {
        let builtins = catalog::builtins().map(|(_, builtin)| (builtin.name, builtin.arity));
        builtins.chain(catalog::library_predicates(dialect)).filter(|(name, _)| !name.starts_with('$'))
    }

    pub fn has_file(&self, number: u32) -> bool {
        self.numbers.values().any(|&known| known == number)
    }
}

impl Database {
    /// The library's predicate of this name and arity, read if need be.
    pub fn library_predicate(&mut self, name: &Name, arity: usize) -> Option<SourceId> {
        let indicator = Indicator { module: self.system.clone(), name: name.clone(), arity };
        if self.library.asked.insert((name.clone(), arity)) {
            let definition = catalog::library_definition(self.dialect, name, arity);
            for item in catalog::meta_declaration(name, arity).into_iter().chain(definition) {
                let outcome = self.read_library_item(item, &indicator);
                self.report(outcome);
            }
        }
        self.find(&indicator)
    }

    fn read_library_item(&mut self, item: &LibraryItem, predicate: &Indicator) -> Result<(), Diagnostic> {
        let (file, mut reader) = (item.file(), item.reader());
        let add_source = || self.sources.add(format!("library({})", file.name), None, file.text.into());
        let number = *self.library.numbers.entry(item.file).or_insert_with(add_source);
        while let Some(tree) = reader.next_term(&self.library.syntax) {
            let tree = tree.map_err(|error| Diagnostic::error(convert::span_in(number, error.span), error.message))?;
            let (term, variables) = convert::convert(&tree, number, false, &mut self.names)?;
            if let Role::MetaPredicate(_) = item.role {
                return self.declare_meta_predicates(&term.argument(0).argument(0), &predicate.module);
            }
            let id = self.declare(predicate.clone(), term.span);
            if item.role == Role::Dynamic {
                self[id].is_dynamic = true;
            } else {
                self.add_clause(id, translate::clause(&term, variables, &predicate.module, false)?.1);
            }
        }
        Ok(())
    }

    pub fn declare_meta_predicates(&mut self, items: &Located, module: &Name) -> Result<(), Diagnostic> {
        for (module, item) in translate::items(items, module) {
            let (indicator, arguments) = translate::meta_predicate(&item, module)?;
            self.meta_arguments.insert(indicator, arguments.into());
        }
        Ok(())
    }

    /// The declared meta-arguments of a predicate that has been looked up.
    pub fn declared_arguments(&self, indicator: &Indicator) -> Rc<[MetaArgument]> {
        self.meta_arguments.get(indicator).cloned().unwrap_or_default()
    }

    /// The same for a predicate of `system`.
    pub fn declared_system_arguments(&self, name: &Name, arity: usize) -> Rc<[MetaArgument]> {
        self.declared_arguments(&Indicator { module: self.system.clone(), name: name.clone(), arity })
    }
}
