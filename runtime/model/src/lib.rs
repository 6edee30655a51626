//! Nicolog's canonical constraints and interval rules, shared by the compiler and the runtime.

mod range_set;

pub use range_set::{INFINITY, MAX_VALUE, MIN_VALUE, RangeSet};

use nicolog_syntax::Dialect;

/// The bounds of a variable that meets a constraint before it has a domain. GNU Prolog programs rely on its lower one.
pub fn default_bounds(dialect: Dialect) -> (i64, i64) {
    if dialect == Dialect::Gnu { (0, (1 << 28) - 1) } else { (-INFINITY, INFINITY) }
}
