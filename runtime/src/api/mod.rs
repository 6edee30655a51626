//! The interface for Rust programs. It deals only in copies of terms, so no safe call can reach an engine's memory.

mod answers;
mod closure;
mod convert;
mod display;
mod domain;
mod error;
#[doc(hidden)]
mod foreign;
#[doc(hidden)]
mod generated;
mod limits;
mod machine;
mod running;
mod term;
mod transfer;

pub use answers::{Answer, Answers};
pub use closure::Call;
pub use convert::{FromTerm, ToTerm};
pub use domain::Domain;
pub use error::Error;
pub use foreign::{Foreign, ForeignParameter, ForeignSlot, ForeignType};
pub use generated::{call_entry, start_machine};
pub use limits::Canceller;
pub use machine::Machine;
pub use term::{Term, Terms};

use crate::builtins::Builtin;

pub(crate) static BUILTINS: &[Builtin] =
    &[Builtin::direct("$closure", 2, closure::call_closure), Builtin::direct("$foreign", 2, foreign::call_foreign)];

/// The predicates that an engine has from outside Nicolog.
#[derive(Default)]
pub(crate) struct Host {
    pub foreign: &'static [Foreign],
    closures: Vec<closure::Closure>,
    /// Why a closure ended the query.
    abort_reason: Option<Error>,
}
