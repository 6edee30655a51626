//! Module `system`: the runtime's builtins, and the library, of which only the clauses that are asked for are read.

use super::convert::{self, Located};
use super::database::{Database, SourceId};
use super::translate;
use crate::diagnostics::Diagnostic;
use crate::program::{Indicator, MetaArgument, Name};
use nicolog_runtime::__private::catalog::{self, LIBRARY};
use nicolog_syntax::{Dialect, Reader, Syntax};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// A file's place in the catalog, and a byte in it.
type Place = (usize, usize);

#[derive(Default)]
pub struct Library {
    syntax: Syntax,
    /// The unread clauses, by the name of their head.
    clauses: FxHashMap<&'static str, Vec<Place>>,
    /// The unread directives, and the clauses whose heads only reading will tell.
    others: Vec<(Place, &'static str)>,
    is_outlined: bool,
    asked: FxHashSet<Name>,
    /// Each catalog file's number among the sources.
    numbers: FxHashMap<usize, u32>,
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
        Library::is_builtin(name, arity) || catalog::library_index(dialect, name, arity).is_some()
    }

    /// The names and arities that programs are meant to call.
    pub fn public(dialect: Dialect) -> impl Iterator<Item = (&'static str, usize)> {
        let builtins = catalog::builtins().map(|(_, builtin)| (builtin.name, builtin.arity));
        builtins.chain(catalog::library_predicates(dialect)).filter(|(name, _)| !name.starts_with('$'))
    }

    pub fn has_file(&self, number: u32) -> bool {
        self.numbers.values().any(|&known| known == number)
    }

    /// Takes the items that may be about this name, in the order of the text.
    fn take_items(&mut self, name: &str) -> Vec<Place> {
        if !std::mem::replace(&mut self.is_outlined, true) {
            self.outline();
        }
        let spelling = name.replace('\\', r"\\");
        let mut places = self.clauses.remove(name).unwrap_or_default();
        let mentioned = self.others.extract_if(.., |(_, text)| mentions(text, name) || mentions(text, &spelling));
        places.extend(mentioned.map(|(place, _)| place));
        places.sort_unstable();
        places
    }

    fn outline(&mut self) {
        for (index, file) in LIBRARY.iter().enumerate() {
            for (start, text, head) in catalog::library_items(file.text) {
                match head {
                    Some(name) => self.clauses.entry(name).or_default().push((index, start)),
                    None => self.others.push(((index, start), text.split(" :-").next().unwrap_or(text))),
                }
            }
        }
    }
}

/// Whether the name occurs other than within a longer word.
fn mentions(text: &str, name: &str) -> bool {
    let continues = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let is_alone = |at: usize| !text[..at].ends_with(continues) && !text[at + name.len()..].starts_with(continues);
    text.contains(name) && (!name.starts_with(continues) || text.match_indices(name).any(|(at, _)| is_alone(at)))
}

impl Database {
    /// The library's predicate of this name and arity, read if need be.
    pub fn library_predicate(&mut self, name: &Name, arity: usize) -> Option<SourceId> {
        if self.library.asked.insert(name.clone()) {
            for place in self.library.take_items(name) {
                let outcome = self.read_library_item(place, name);
                self.report(outcome);
            }
        }
        self.find(&Indicator { module: self.system.clone(), name: name.clone(), arity })
    }

    fn read_library_item(&mut self, (index, start): Place, wanted: &Name) -> Result<(), Diagnostic> {
        let file = &LIBRARY[index];
        if file.dialect.is_some_and(|dialect| dialect != self.dialect) {
            return Ok(());
        }
        let number = *self
            .library
            .numbers
            .entry(index)
            .or_insert_with(|| self.sources.add(format!("library({})", file.name), None, file.text.into()));
        let Some(tree) = Reader::at(file.text, start).next_term(&self.library.syntax) else { return Ok(()) };
        let tree = tree.map_err(|error| Diagnostic::error(convert::span_in(number, error.span), error.message))?;
        let (item, variables) = convert::convert(&tree, number, false, &mut self.names)?;
        if item.functor() == Some((":-", 1)) {
            return self.library_directive(&item.argument(0), index);
        }
        let (indicator, clause) = translate::clause(&item, variables, &self.system, false)?;
        if indicator.name != *wanted {
            // Its own turn will come, in order with the predicate's other clauses.
            self.library.others.push(((index, start), &file.text[item.span.start as usize..item.span.end as usize]));
        } else if self.is_home(index, &indicator) {
            let id = self.declare(indicator, item.span);
            self.add_clause(id, clause);
        }
        Ok(())
    }

    fn library_directive(&mut self, directive: &Located, file: usize) -> Result<(), Diagnostic> {
        match directive.functor() {
            Some(("meta_predicate", 1)) => {
                self.declare_meta_predicates(&directive.argument(0), &self.system.clone())?
            }
            Some(("dynamic", 1)) => {
                for (module, item) in translate::items(&directive.argument(0), &self.system) {
                    let indicator = translate::indicator(&item, &module)?;
                    if self.is_home(file, &indicator) {
                        let id = self.declare(indicator, item.span);
                        self[id].is_dynamic = true;
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn is_home(&self, file: usize, indicator: &Indicator) -> bool {
        catalog::library_index(self.dialect, &indicator.name, indicator.arity) == Some(file)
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
}
