//! The Nicolog reader, shared by the compiler and the runtime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Nicolog,
    Swi,
    Gnu,
}
