//! The runtime that compiled Nicolog programs link against.

mod arithmetic;
mod builtins;
#[doc(hidden)]
pub mod catalog;
mod constraint;
mod database;
mod domain;
mod executable;
mod image;
mod interpreter;
mod machine;
mod pac;
mod search;
mod stream;
mod term;
mod write;

/// What the compiler and its generated code use. It changes with every version, and misusing it corrupts memory.
#[doc(hidden)]
pub mod __private {
    pub use crate::arithmetic::{Binary, Constant, Evaluable, Number, Unary};
    pub use crate::builtins::{Action, Builtin, builtin_at, builtins};
    pub use crate::builtins::{Environment, Unknown};
    pub use crate::catalog;
    pub use crate::constraint::{Compiled, Entry, Guard, Variant, Wakeup, Wiring, restrict_to_union};
    pub use crate::database::{Database, Storage};
    pub use crate::domain::Var;
    pub use crate::executable::main;
    pub use crate::image::{Image, Piece, Record, Startup};
    pub use crate::interpreter::CALL;
    pub use crate::machine::*;
    pub use crate::pac::*;
    pub use crate::stream::Streams;
    pub use crate::term::*;
    pub use crate::write::WriteOptions;
    pub use nicolog_syntax::Dialect;
}
