//! An ahead-of-time compiler from Nicolog, a Prolog with constraints, to native code.

pub mod diagnostics;
pub mod load;
pub mod program;
