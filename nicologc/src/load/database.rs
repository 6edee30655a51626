//! Predicates and modules as they were read, before any call is resolved.

use super::convert::{Located, Names, Variables};
use super::late_binding::LateBinding;
use super::library::Library;
use crate::diagnostics::Diagnostic;
use crate::program::{Indicator, MetaArgument, Name, Sources, Span, Term};
use nicolog_runtime::__private::catalog;
use nicolog_syntax::Dialect;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

pub const USER: &str = "user";
pub const SYSTEM: &str = "system";

#[derive(Clone, Debug)]
pub struct SourceClause {
    pub head: Vec<Term>,
    pub body: Located,
    /// Where the body's goals are looked up.
    pub module: Name,
    pub variables: Variables,
    pub span: Span,
}

impl SourceClause {
    /// A goal, as a clause without arguments.
    pub fn of_goal(body: Located, module: Name, variables: Variables) -> SourceClause {
        SourceClause { head: Vec::new(), span: body.span, body, module, variables }
    }

    pub fn is_fact(&self) -> bool {
        self.body.functor() == Some(("true", 0))
    }

    /// `Head :- Body`, as the module of its predicate would read it.
    pub fn as_term(&self, predicate: &Indicator) -> Term {
        let body = match self.module == predicate.module || self.is_fact() {
            true => self.body.term.clone(),
            false => Term::qualified(&self.module, self.body.term.clone()),
        };
        Term::apply(":-", vec![Term::apply(predicate.name.clone(), self.head.clone()), body])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SourceId(pub usize);

#[derive(Clone, Debug)]
pub struct SourcePredicate {
    pub indicator: Indicator,
    pub reported_as: (Name, usize),
    pub clauses: Rc<Vec<SourceClause>>,
    pub is_dynamic: bool,
    pub is_multifile: bool,
    /// Whether the loader made it up.
    pub is_invented: bool,
    pub span: Span,
}

impl SourcePredicate {
    pub fn is_library(&self) -> bool {
        &*self.indicator.module == SYSTEM
    }
}

#[derive(Clone, Default)]
pub struct Module {
    pub exports: Vec<(Name, usize)>,
    pub imports: BTreeMap<(Name, usize), Indicator>,
    /// The libraries that it imports. With any, the library's predicates hide those of `user`, except that a script
    /// library's do so only if it is among these.
    pub libraries: Vec<String>,
}

/// What a name means in a module, before the library is consulted.
pub enum Meaning {
    Program(SourceId),
    /// Whatever `system` has under this name.
    System(Name),
}

#[derive(Clone)]
pub struct Database {
    pub dialect: Dialect,
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    pub names: Names,
    pub user: Name,
    pub system: Name,
    pub modules: BTreeMap<Name, Module>,
    pub meta_arguments: FxHashMap<Indicator, Rc<[MetaArgument]>>,
    /// The predicates that `:- public` names.
    pub public: FxHashSet<Indicator>,
    pub library: Library,
    pub uses_clpbnr: bool,
    pub late_binding: LateBinding,
    predicates: Vec<SourcePredicate>,
    by_indicator: FxHashMap<Indicator, SourceId>,
}

impl Database {
    pub fn new(dialect: Dialect) -> Database {
        Database {
            dialect,
            sources: Sources::default(),
            diagnostics: Vec::new(),
            names: Names::default(),
            user: USER.into(),
            system: SYSTEM.into(),
            modules: BTreeMap::new(),
            meta_arguments: FxHashMap::default(),
            public: FxHashSet::default(),
            library: Library::default(),
            uses_clpbnr: false,
            late_binding: LateBinding::default(),
            predicates: Vec::new(),
            by_indicator: FxHashMap::default(),
        }
    }

    pub fn ids(&self) -> impl Iterator<Item = SourceId> + use<> {
        (0..self.predicates.len()).map(SourceId)
    }

    pub fn find(&self, indicator: &Indicator) -> Option<SourceId> {
        self.by_indicator.get(indicator).copied()
    }

    /// The predicate with this indicator, made if it is new.
    pub fn declare(&mut self, indicator: Indicator, span: Span) -> SourceId {
        *self.by_indicator.entry(indicator).or_insert_with_key(|indicator| {
            self.predicates.push(SourcePredicate {
                indicator: indicator.clone(),
                reported_as: (indicator.name.clone(), indicator.arity),
                clauses: Rc::default(),
                is_dynamic: false,
                is_multifile: false,
                is_invented: false,
                span,
            });
            SourceId(self.predicates.len() - 1)
        })
    }

    pub fn add_clause(&mut self, id: SourceId, clause: SourceClause) {
        Rc::make_mut(&mut self[id].clauses).push(clause);
    }

    /// Adds a predicate of one or more clauses under a new name.
    pub fn invent(
        &mut self,
        module: Name,
        stem: &str,
        reported_as: (Name, usize),
        clauses: Vec<SourceClause>,
    ) -> SourceId {
        let (arity, span) = (clauses[0].head.len(), clauses[0].span);
        let mut indicator = Indicator { module, name: format!("${stem} {}", self.predicates.len()).into(), arity };
        while self.find(&indicator).is_some() {
            indicator.name = format!("${}", indicator.name).into();
        }
        let id = self.declare(indicator, span);
        self[id] = SourcePredicate { reported_as, clauses: Rc::new(clauses), is_invented: true, ..self[id].clone() };
        id
    }

    /// Looks in the module, its imports and `user`. The library sees only itself.
    pub fn meaning(&mut self, module: &Name, name: &Name, arity: usize) -> Meaning {
        let wanted = Indicator { module: module.clone(), name: name.clone(), arity };
        if let Some(meaning) = self.meaning_within(wanted) {
            return meaning;
        }
        let prefers_library = match self.modules.get(module) {
            _ if &**module == USER => return Meaning::System(name.clone()),
            Some(found) => match Library::script_library(self.dialect, name, arity) {
                Some(file) => self.imports_script_library(module, file),
                None => !found.libraries.is_empty(),
            },
            None => Library::provides(module),
        };
        if prefers_library && Library::defines(self.dialect, name, arity) {
            return Meaning::System(name.clone());
        }
        self.meaning(&self.user.clone(), name, arity)
    }

    /// What `system` calls a predicate that the module has from `library(clpBNR)`.
    pub fn clpbnr_name(&self, module: &str, name: &str, arity: usize) -> Option<Name> {
        (self.uses_clpbnr && module != SYSTEM).then(|| catalog::clpbnr_name(name, arity))?.map(Name::from)
    }

    pub fn imports_script_library(&self, module: &Name, file: &str) -> bool {
        let mut libraries = self.modules.get(module).into_iter().flat_map(|module| &module.libraries);
        libraries.any(|library| file.starts_with(library.trim_start_matches("http/")))
    }

    fn meaning_within(&self, mut wanted: Indicator) -> Option<Meaning> {
        // Re-exports can form a cycle.
        for step in 0..=self.modules.len() {
            if &*wanted.module == SYSTEM {
                return Some(Meaning::System(wanted.name));
            }
            if let Some(id) = self.find(&wanted) {
                return Some(Meaning::Program(id));
            }
            match self.modules.get(&wanted.module)?.imports.get(&(wanted.name.clone(), wanted.arity)) {
                Some(target) => wanted = target.clone(),
                None => return (step > 0).then_some(Meaning::System(wanted.name)),
            }
        }
        None
    }

    pub fn report(&mut self, outcome: Result<(), Diagnostic>) {
        self.diagnostics.extend(outcome.err());
    }
}

impl Index<SourceId> for Database {
    type Output = SourcePredicate;

    fn index(&self, id: SourceId) -> &SourcePredicate {
        &self.predicates[id.0]
    }
}

impl IndexMut<SourceId> for Database {
    fn index_mut(&mut self, id: SourceId) -> &mut SourcePredicate {
        &mut self.predicates[id.0]
    }
}

/// `name/arity` as it would be written.
pub fn show(name: &str, arity: usize) -> String {
    let mut text = String::new();
    nicolog_syntax::push_atom(&mut text, name);
    format!("{text}/{arity}")
}
