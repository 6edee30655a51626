//! The runtime that compiled Nicolog programs link against, and the interface through which Rust calls them.
//!
//! `nicolog-build` or `nicolog-macros` turns a program into a module, whose `machine()` gives a [`Machine`]. Its
//! queries give [`Answers`] lazily, as Rust values or as [`Term`]s. A machine also works with no program:
//!
//! ```
//! let mut machine = nicolog_runtime::Machine::new()?;
//! let mut sides = Vec::new();
//! for answer in machine.query("[A, B] : 1..9, A * B #= 12, A #< B, label([A, B])")? {
//!     let answer = answer?;
//!     sides.push((answer.get::<i64>("A")?, answer.get::<i64>("B")?));
//! }
//! assert_eq!(sides, [(2, 6), (3, 4)]);
//! # Ok::<(), nicolog_runtime::Error>(())
//! ```

#[warn(missing_docs)]
mod api;
mod arithmetic;
mod builtins;
#[doc(hidden)]
pub mod catalog;
mod constraint;
mod database;
mod domain;
mod executable;
mod globals;
mod image;
mod interpreter;
mod machine;
mod pac;
mod search;
mod stream;
mod term;
mod top_level;
mod write;

pub use api::{Answer, Answers, Call, Canceller, Domain, Error, FromTerm, Machine, Term, Terms, ToTerm};
pub use num_bigint::BigInt;

/// What the compiler and its generated code use. It changes with every version, and misusing it corrupts memory.
#[doc(hidden)]
pub mod __private {
    pub use crate::api::{Foreign, ForeignParameter, ForeignSlot, ForeignType, call_entry, start_machine};
    pub use crate::arithmetic::{Binary, Constant, Evaluable, Number, Unary};
    pub use crate::builtins::{Action, Builtin, builtin_at, builtins};
    pub use crate::builtins::{Environment, Unknown};
    pub use crate::catalog;
    pub use crate::constraint::{Compiled, Guard, Variant, Wakeup, Wiring, restrict_to_union, word};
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
