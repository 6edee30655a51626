//! The optional rewrites, a file for each. `pipeline.rs` has their order.
//!
//! Each file opens with a before and after, and the condition under which they mean the same: the same solutions in
//! the same order, the same output and the same errors, short of a limit being reached. What a goal may do is asked of
//! `analysis::effects`. What only the running program can know is tested there, by a `guard`.

pub mod arithmetic;
pub mod chains;
pub mod closures;
pub mod functions;
pub mod fusion;
pub mod guard;
pub mod hoisting;
mod identity;
pub mod inlining;
mod lambdas;
mod lifting;
mod patterns;
pub mod postponing;
mod switches;
mod unfolding;

pub use lambdas::Lambda;
pub use switches::{Rewrite, Rewrites};
