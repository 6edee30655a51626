//! The interface for Rust programs. It deals only in copies of terms, so no safe call can reach an engine's memory.

mod answers;
mod canceller;
mod captured;
mod closure;
mod convert;
mod display;
mod domain;
mod error;
#[doc(hidden)]
mod generated;
mod machine;
mod model;
mod running;
mod term;
mod transfer;

pub use answers::{Answer, Answers};
pub use canceller::Canceller;
pub use closure::Call;
pub(super) use closure::{Closure, call_closure};
pub use convert::{FromTerm, ToTerm};
pub use domain::Domain;
pub use error::Error;
pub use generated::{call_entry, start_machine};
pub use machine::Machine;
pub use model::Model;
pub use term::{Term, Terms};
