//! From source files to a [`Program`](crate::program::Program).

use nicolog_syntax::Dialect;

#[derive(Clone, Debug, Default)]
pub struct LoadOptions {
    /// Overrides what the source says or implies.
    pub dialect: Option<Dialect>,
    /// The text of the main goal.
    pub goal: Option<String>,
    /// Start the top level even if there is a main goal.
    pub top_level: bool,
    /// Build for a Rust host, which may call any predicate. There is no main goal.
    pub embedded: bool,
}
