//! The runtime that compiled Nicolog programs link against.

mod builtins;
mod domain;
mod interpreter;
mod machine;
mod pac;
mod search;
mod term;

/// What the compiler and its generated code use. It changes with every version, and misusing it corrupts memory.
#[doc(hidden)]
pub mod __private {
    pub use crate::builtins::{Action, Builtin, builtin_at, builtins};
    pub use crate::domain::Var;
    pub use crate::interpreter::CALL;
    pub use crate::machine::*;
    pub use crate::pac::*;
    pub use crate::term::*;
}
