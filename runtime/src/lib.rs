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

#![deny(unsafe_code)]

// The layers, lowest first, each of which uses only those before it.
#[allow(unsafe_code, reason = "it calls the C library")]
mod os;

#[allow(unsafe_code, reason = "it owns the engine's memory")]
mod core;

mod solver;

mod prolog;

mod host;

pub use host::api::{Answer, Answers, Call, Canceller, Domain, Error, FromTerm, Machine, Model, Term, Terms, ToTerm};
pub use num_bigint::BigInt;
#[doc(hidden)]
pub use prolog::catalog;

/// What the compiler and its generated code use. It changes with every version, and misusing it corrupts memory.
#[doc(hidden)]
pub mod __private {
    pub use crate::core::builtin::{Action, Builtin, Effects, builtin_at, builtins};
    pub use crate::core::domain::Var;
    pub use crate::core::engine::*;
    pub use crate::core::pac::*;
    pub use crate::core::term::*;
    pub use crate::host::api::{call_entry, start_machine};
    pub use crate::host::cluster::main_with_mpi;
    pub use crate::host::executable::main;
    pub use crate::host::foreign::{Foreign, ForeignParameter, ForeignSlot, ForeignType};
    pub use crate::host::image::{Image, Piece, Record, Startup};
    pub use crate::os::mpi::Mpi;
    pub use crate::prolog::arithmetic::{Binary, Constant, Evaluable, Number, Unary};
    pub use crate::prolog::catalog;
    pub use crate::prolog::compiled::{compact, fast};
    pub use crate::prolog::database::{Database, Storage};
    pub use crate::prolog::interpreter::CALL;
    pub use crate::prolog::stream::Streams;
    pub use crate::prolog::write::{WriteOptions, calls_goal};
    pub use crate::solver::constraint::{Compiled, Guard, Variant, Wakeup, Wiring, leap, restrict_to_union, word};
    pub use crate::solver::search::{SearchCounts, SearchMode};
    pub use crate::solver::{Shortcut, Shunned};
    pub use nicolog_syntax::Dialect;

    /// What the code of real constraints uses.
    pub mod reals {
        pub use crate::solver::reals::CompiledReal;
        pub use nicolog_reals::{Binary, Code, Interval, Polynomial, Relation, Rule, Sign, Unary, Value};
    }
}
