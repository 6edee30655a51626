//! Terms as text.

mod columns;
mod format;
mod hooks;
mod listing;
mod message;
mod numerals;
mod options;
mod writer;

pub(crate) use columns::Columns;
pub use hooks::calls_goal;

use crate::core::engine::{Engine, Step};
use crate::core::term::Term;
use rustc_hash::FxHashMap;
use writer::Writer;

/// The options of `write_term/2`.
#[derive(Clone, Debug)]
pub struct WriteOptions {
    pub quoted: bool,
    pub ignore_ops: bool,
    pub numbervars: bool,
    /// Lists as `'.'(Head,Tail)`.
    pub dotted_lists: bool,
    /// A space after each comma between arguments.
    pub spaced: bool,
    /// Also spaces around `:-` and its kin, as in a listing.
    pub listing: bool,
    /// 0 for no limit.
    pub max_depth: usize,
    pub priority: u16,
    /// By resolved variable.
    pub variable_names: FxHashMap<Term, String>,
}

impl Default for WriteOptions {
    fn default() -> Self {
        WriteOptions {
            quoted: false,
            ignore_ops: false,
            numbervars: false,
            dotted_lists: false,
            spaced: false,
            listing: false,
            max_depth: 0,
            priority: 1200,
            variable_names: FxHashMap::default(),
        }
    }
}

impl WriteOptions {
    /// As `write/1`.
    pub fn plain() -> WriteOptions {
        WriteOptions { numbervars: true, ..WriteOptions::default() }
    }

    /// As `writeq/1`.
    pub fn quoted() -> WriteOptions {
        WriteOptions { quoted: true, ..WriteOptions::plain() }
    }

    /// As `print/1`.
    pub(crate) fn printed(engine: &Engine) -> WriteOptions {
        WriteOptions { quoted: engine.dialect != nicolog_syntax::Dialect::Gnu, ..WriteOptions::plain() }
    }

    /// As `write_canonical/1`.
    pub(crate) fn canonical(engine: &Engine, term: Term) -> WriteOptions {
        let (variable_names, dotted_lists) = (letter_names(engine, term), engine.is_strict());
        WriteOptions { quoted: true, ignore_ops: true, dotted_lists, variable_names, ..WriteOptions::default() }
    }
}

/// `A` to `Z`, then `A1` and so on.
pub(crate) fn variable_name(number: u64) -> String {
    let letter = char::from(b'A' + (number % 26) as u8);
    if number < 26 { letter.into() } else { format!("{letter}{}", number / 26) }
}

/// `_` for each variable that occurs once, and letters for the others.
fn letter_names(engine: &Engine, term: Term) -> FxHashMap<Term, String> {
    let occurrences = engine.occurrences(term);
    let mut letters = (0..).map(variable_name);
    let mut name =
        |variable| (occurrences[&variable] > 1).then(|| letters.next()).flatten().unwrap_or_else(|| "_".into());
    engine.term_variables(term).into_iter().map(|variable| (variable, name(variable))).collect()
}

fn end_clause(text: &mut String) {
    text.push_str(if text.ends_with(nicolog_syntax::characters::is_symbol) { " ." } else { "." });
}

impl Engine {
    /// The text of a term, with `...` where a cyclic term repeats. It is cut short at a quarter of the memory limit.
    pub fn show(&self, term: Term, options: &WriteOptions) -> String {
        Writer::new(self, options, self.memory_limit() / 4).write(term)
    }

    /// [`Engine::show`], with a resource error for a text that would be cut short.
    pub fn term_text(&mut self, term: Term, options: &WriteOptions) -> Step<String> {
        let text = self.show(term, options);
        self.reserve_text(text.len())?;
        Ok(text)
    }

    /// Raises a resource error if a text of this many bytes is too long to handle.
    pub(crate) fn reserve_text(&mut self, bytes: usize) -> Step {
        if bytes > self.memory_limit() / 4 { Err(self.resource_error("memory")) } else { Ok(()) }
    }
}
