//! Nicolog's canonical constraints and interval rules, shared by the compiler and the runtime.
//!
//! This crate is a part of `nicologc` and promises no stable interface.

mod bound;
mod canonical;
pub mod projection;
mod range_set;
mod real;
mod rules;
mod source;
mod table;
mod vocabulary;
mod wire;

pub use bound::{Bound, small_floor_root};
pub use canonical::{Identities, Identity, Model, Multilinear, Node, NodeId, Relation, member_set};
pub use range_set::{INFINITY, MAX_VALUE, MIN_VALUE, RangeSet};
pub use real::Enclosed;
pub use rules::{Demand, Halt, Interval, Number, Operation, Progress, Store, Word};
pub use source::{Fault, MAX_NESTING, Shape, Source};
pub use table::Table;
pub use vocabulary::{COMPARISONS, CONNECTIVES, Comparison, Function, PROJECTIONS, Rounding, is_strengthened};

use nicolog_syntax::Dialect;

/// The bounds of a variable that meets a constraint before it has a domain. GNU Prolog programs rely on the lower one;
/// its upper one would only lose solutions.
pub fn default_bounds(dialect: Dialect) -> (i64, i64) {
    (if dialect == Dialect::Gnu { 0 } else { -INFINITY }, INFINITY)
}

/// Whether a goal with this functor is a primitive or projection constraint.
pub fn is_constraint(name: &str, arity: usize) -> bool {
    match arity {
        1 => matches!(name, "~" | "#\\"),
        2 => {
            PROJECTIONS.contains(&name)
                || COMPARISONS.iter().any(|entry| entry.0 == name)
                || CONNECTIVES.iter().any(|entry| entry.0 == name)
        }
        _ => false,
    }
}
