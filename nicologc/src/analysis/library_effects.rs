//! The effects of system predicates that may be interpreted, and so have no resolved clauses to go by.
//!
//! Every term in the library's text that could be a goal is taken for one.

use super::effects;
use crate::load::database::Database;
use crate::program::{MetaArgument, Name, Term};
use nicolog_runtime::__private::{Effects, catalog};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub struct LibraryEffects {
    /// The arities of each builtin's name.
    builtin_arities: FxHashMap<&'static str, Vec<usize>>,
    visited: FxHashSet<(Name, usize)>,
}

impl LibraryEffects {
    pub fn arities(&mut self, database: &Database, name: &str) -> Vec<usize> {
        if self.builtin_arities.is_empty() {
            for (_, builtin) in catalog::builtins() {
                self.builtin_arities.entry(builtin.name).or_default().push(builtin.arity);
            }
        }
        // Nearly every program has `=` and `,` as data, and only library(reif) gives them a third argument.
        let uses_reif = || database.modules.keys().any(|module| database.imports_script_library(module, "reif"));
        let library = catalog::library_arities(database.dialect, name);
        let library = library.filter(|&arity| !matches!((name, arity), ("=" | "," | ";", 3)) || uses_reif());
        self.builtin_arities.get(name).into_iter().flatten().copied().chain(library).collect()
    }

    /// The effects of a predicate and of all that it reaches, short of what an earlier call has reported. The goals
    /// that it is given to call do not count.
    pub fn further(&mut self, database: &mut Database, name: &Name, arity: usize) -> Effects {
        let (mut found, mut waiting) = (Effects::NONE, vec![(name.clone(), arity)]);
        while let Some((name, arity)) = waiting.pop() {
            if !self.visited.insert((name.clone(), arity)) || !self.arities(database, &name).contains(&arity) {
                continue;
            }
            let Some(id) = database.library_predicate(&name, arity) else {
                let unknown = vec![Term::Variable(crate::program::Variable(0)); arity];
                found = found.and(effects::of_builtin(&name, &unknown));
                continue;
            };
            for clause in database[id].clauses.clone().iter() {
                for term in clause.head.iter().chain([&clause.body.term]).flat_map(Term::subterms) {
                    found = found.and(self.note_goal(database, term, &mut waiting));
                }
            }
        }
        found.without(Effects::CALLS)
    }

    /// Gives a built-in's effects, and adds the library predicates that the term may call to `waiting`.
    fn note_goal(&mut self, database: &mut Database, term: &Term, waiting: &mut Vec<(Name, usize)>) -> Effects {
        let Some((name, arguments)) = term.callable() else { return Effects::NONE };
        let (name, arity, arities) = (Name::from(name), arguments.len(), self.arities(database, name));
        if !arities.contains(&arity) {
            // A name of the library's own with too few arguments is a closure.
            waiting.extend(arities.into_iter().filter(|_| name.starts_with('$')).map(|arity| (name.clone(), arity)));
            return Effects::NONE;
        }
        let is_builtin = database.library_predicate(&name, arity).is_none();

        for (argument, kind) in arguments.iter().zip(database.declared_system_arguments(&name, arity).iter()) {
            if let (Some((closure, own)), MetaArgument::Goal(extra @ 1..)) = (argument.callable(), kind) {
                waiting.push((closure.into(), own.len() + extra));
            }
        }
        if is_builtin {
            return effects::of_builtin(&name, arguments);
        }
        waiting.push((name, arity));
        Effects::NONE
    }
}
