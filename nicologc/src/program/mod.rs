//! The loaded program: predicates whose clauses have resolved goals and source spans.

mod goal;
mod term;

pub use goal::{Goal, GoalKind};
pub use term::{Compound, Name, Term, Variable};

/// A stretch of one source file, in bytes of its decoded text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub file: u32,
    pub start: u32,
    pub end: u32,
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
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub predicates: Vec<Predicate>,
}
