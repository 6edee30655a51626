//! What the compiler works out about a program before it makes code.

pub mod domains;
pub mod modes;
