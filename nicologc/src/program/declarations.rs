//! What a program's directives declare.

use super::{Name, PredicateId, Span};

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Indicator {
    pub module: Name,
    pub name: Name,
    pub arity: usize,
}

/// A goal to run once at start-up.
#[derive(Clone, Debug)]
pub struct Startup {
    /// Of arity 0.
    pub predicate: PredicateId,
    /// Whether it comes from `initialization/1`, `--goal` or the like, rather than a plain directive.
    pub is_initialization: bool,
    pub span: Span,
    /// `file:line`, for the message if it fails.
    pub position: String,
    /// The goal as written, shortened to one line.
    pub text: String,
}

#[derive(Clone, Debug, Default)]
pub enum Main {
    /// The program ends after its start-up goals, or is embedded.
    #[default]
    None,
    /// From `--goal`, `initialization(Goal, main)` or `main/0`. Its outcome is the exit status.
    Goal(Startup),
    TopLevel,
}

/// Makes `name`, with the target's arity, stand for the target within `module`.
#[derive(Clone, Debug)]
pub struct Import {
    pub module: Name,
    pub name: Name,
    pub target: Indicator,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MetaArgument {
    /// A closure that lacks this many arguments.
    Goal(usize),
    /// `^`: a goal that may have the prefix `Variable^`.
    Existential,
    /// `//`: a grammar body.
    Grammar,
    /// `:`: a term that depends on its module.
    Qualified,
    Data,
}

#[derive(Clone, Debug)]
pub struct MetaPredicate {
    pub predicate: Indicator,
    pub arguments: Vec<MetaArgument>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// `+`
    Input,
    /// `-`
    Output,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameter<Type> {
    pub mode: Mode,
    pub kind: Type,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum EntryType {
    Integer,
    Float,
    Boolean,
    Atom,
    String,
    Term,
    List(Box<EntryType>),
}

/// `:- entry(queens(+integer, -list(integer)))`: a typed Rust function that calls a predicate.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Where to look the name up. The predicate is open.
    pub module: Name,
    pub name: Name,
    pub parameters: Vec<Parameter<EntryType>>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ForeignType {
    Integer,
    Float,
    Atom,
}

/// `:- foreign(gcd(+integer, +integer, -integer))`: a predicate that calls a C function.
#[derive(Clone, Debug)]
pub struct Foreign {
    pub name: Name,
    /// A valid C identifier: the predicate's name, or the one that the option `fct_name(Name)` gives.
    pub function: Name,
    pub parameters: Vec<Parameter<ForeignType>>,
    /// Whether the function's result says if it succeeded. It does unless the option `return(none)` is given.
    pub returns_boolean: bool,
    pub span: Span,
}
