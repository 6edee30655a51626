//! From source files to a [`Program`].
//!
//! `read` follows the files and their directives and fills the `database` with clauses, which `translate` has
//! reduced to `Head :- Body`. `resolve` then starts from the program's entry points and turns what they reach into
//! predicates, reading library files as it meets them.

mod convert;
mod database;
mod library;
mod read;
mod resolve;
mod translate;

use crate::diagnostics::{self, Diagnostic};
use crate::program::{Program, Sources};
use nicolog_syntax::Dialect;
use std::path::Path;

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

/// Loads a program. It is absent if any diagnostic is an error.
///
/// This recurses on the nesting of goals, so it needs a large stack.
pub fn load(files: &[impl AsRef<Path>], options: &LoadOptions) -> (Option<Program>, Sources, Vec<Diagnostic>) {
    let (program, sources, diagnostics) = load_despite_errors(files, options);
    ((!diagnostics::has_errors(&diagnostics)).then_some(program), sources, diagnostics)
}

/// Loads what can be loaded, so that later passes can add their errors to the same report.
pub fn load_despite_errors(files: &[impl AsRef<Path>], options: &LoadOptions) -> (Program, Sources, Vec<Diagnostic>) {
    let files: Vec<&Path> = files.iter().map(AsRef::as_ref).collect();
    let (mut database, outline) = read::read(&files, options);
    let program = resolve::resolve(&mut database, outline, options);
    diagnostics::tidy(&mut database.diagnostics);
    (program, database.sources, database.diagnostics)
}
