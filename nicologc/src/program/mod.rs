//! The loaded program: predicates whose clauses have resolved goals and source spans.

mod declarations;
mod edit;
mod goal;
mod sources;
mod term;

pub use declarations::{
    Entry, EntryType, Foreign, ForeignType, Import, Indicator, Main, MetaArgument, MetaPredicate, Mode, Parameter,
    Startup,
};
pub use goal::{Goal, GoalKind};
pub use sources::{Location, SourceFile, Sources};
pub use term::{Compound, Name, Term, Variable};

use nicolog_runtime::__private::Effects;
use nicolog_syntax::{Dialect, Flags, Operator};
use std::path::PathBuf;

/// A stretch of one source file, in bytes of its decoded text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub file: u32,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub(crate) fn contains(self, inner: Span) -> bool {
        self.file == inner.file && self.start <= inner.start && inner.end <= self.end
    }
}

/// An index into [`Program::predicates`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PredicateId(pub u32);

#[derive(Clone, Debug)]
pub struct Clause {
    pub head: Vec<Term>,
    pub body: Goal,
    /// The source name of each [`Variable`]; `_` for anonymous and invented ones.
    pub variables: Vec<Name>,
    pub span: Span,
}

impl Clause {
    pub fn fresh_variable(&mut self) -> Variable {
        self.variables.push("_".into());
        Variable(self.variables.len() as u32 - 1)
    }
}

#[derive(Clone, Debug)]
pub enum Definition {
    /// Becomes Rust code or, for a table of facts, static data.
    Clauses(Vec<Clause>),
    /// Lives in the clause database, which starts with these `Head :- Body` terms.
    Dynamic(Vec<Term>),
}

#[derive(Clone, Debug)]
pub struct Predicate {
    /// `user`, `system` for the library, or a declared module.
    pub module: Name,
    pub name: Name,
    pub arity: usize,
    pub definition: Definition,
    /// Whether a goal that the compiler cannot see may call it. Such a predicate is registered by name, and nothing
    /// is assumed about its arguments.
    pub open: bool,
    /// The name and arity to show in messages. They differ from the predicate's own when the loader made it, as a
    /// copy of a meta-predicate or from a lambda or directive.
    pub reported_as: (Name, usize),
    pub span: Span,
}

impl Predicate {
    pub(crate) fn is_library(&self) -> bool {
        &*self.module == "system"
    }

    /// The clauses that are compiled; a dynamic predicate has none.
    pub fn clauses(&self) -> &[Clause] {
        if let Definition::Clauses(clauses) = &self.definition { clauses } else { &[] }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    /// What the start-up goals, the entries and the open predicates reach. Every dynamic predicate is here, and open.
    pub predicates: Vec<Predicate>,
    pub dialect: Dialect,
    /// The directives in source order, then the `initialization/1` goals.
    pub startup: Vec<Startup>,
    /// What follows them.
    pub main: Main,
    /// The calls of `Operators::set` that turn the dialect's table into the one in force at the end of the source.
    pub operators: Vec<(String, Operator)>,
    /// The reading flags at the end of the source.
    pub flags: Flags,
    pub imports: Vec<Import>,
    /// The program's own `meta_predicate` declarations.
    pub meta_predicates: Vec<MetaPredicate>,
    pub entries: Vec<Entry>,
    /// Indexed by the first argument of the builtin `'$foreign'(Index, Arguments)`.
    pub foreign: Vec<Foreign>,
    /// Every static predicate that the source defines, reached or not.
    pub static_predicates: Vec<Indicator>,
    /// Their clauses as `Head :- Body` terms, if the program can reach `clause/2` or `listing/1`.
    pub static_clauses: Vec<(Indicator, Vec<Term>)>,
    /// Clauses that nothing reaches but that hold constraints, which should still be checked. Their calls are
    /// meaningless.
    pub unreached: Vec<Clause>,
    /// Where each clause is whose goals have moved into another predicate, and the name and arity to cite them by.
    pub(crate) inlined_clauses: Vec<(Span, (Name, usize))>,
    /// Every source file that was read.
    pub files: Vec<PathBuf>,
    /// The effects of all that the program's text names.
    pub(crate) spelled_effects: Effects,
    /// The same or, if it may be handed any goal at all, anything.
    pub(crate) effects: Effects,
    /// Whether a unification or a cut may have to run a goal: `freeze/2`, `setup_call_cleanup/3` and their kin.
    pub wakes_goals: bool,
    /// Whether a term may be changed in place: `setarg/3` and its kin.
    pub mutates_terms: bool,
}

impl Program {
    /// The index of each predicate with that of each that it calls.
    pub(crate) fn calls(&self) -> impl Iterator<Item = (usize, usize)> {
        self.predicates.iter().enumerate().flat_map(|(caller, predicate)| {
            let goals = predicate.clauses().iter().flat_map(|clause| clause.body.goals());
            goals.filter_map(Goal::callee).map(move |callee| (caller, callee))
        })
    }
}
