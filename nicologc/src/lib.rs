//! An ahead-of-time compiler from Nicolog, a Prolog with constraints, to native code.

pub mod program;
