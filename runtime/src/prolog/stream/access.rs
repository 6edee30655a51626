//! From terms to streams, with the ISO errors.

use super::input::EofAction;
use super::{Input, StreamId, USER_ERROR, USER_INPUT, USER_OUTPUT};
use crate::core::engine::{Engine, Step, Stop, Unwind};
use crate::core::term::{Term, View};
use std::io;

/// The status with which a shell reports a process that wrote to a closed pipe.
const CLOSED_PIPE_STATUS: i32 = 141;

impl Engine {
    pub(crate) fn stream_term(&mut self, id: StreamId) -> Term {
        self.apply("$stream", &[Term::small(id as i64)])
    }

    pub(crate) fn unify_stream(&mut self, term: Term, id: StreamId) -> Step {
        let stream = self.stream_term(id);
        self.unify(term, stream)
    }

    /// The stream that a stream term or alias names. That of a stream term may have been closed.
    pub(crate) fn stream_number(&self, term: Term) -> Option<StreamId> {
        match term.view() {
            View::Compound(name, [id]) if &**self.atoms.text(name) == "$stream" => {
                id.resolve().as_small()?.try_into().ok()
            }
            View::Atom(alias) => match &**self.atoms.text(alias) {
                "current_input" => Some(self.prolog.streams.current_input),
                "current_output" => Some(self.prolog.streams.current_output),
                alias => self.prolog.streams.named(alias),
            },
            _ => None,
        }
    }

    /// The open stream that a stream term or alias names.
    pub(crate) fn find_stream(&mut self, term: Term) -> Step<StreamId> {
        match self.stream_number(term) {
            Some(id) if self.prolog.streams.get(id).is_some() => Ok(id),
            None if term.is_variable() => Err(self.instantiation_error()),
            None if !term.is_atom() => Err(self.domain_error("stream_or_alias", term)),
            _ => Err(self.existence_error("stream", term)),
        }
    }

    /// The named stream, or else the current one, if it has this direction and, where that is given, this type.
    pub(crate) fn select_stream(&mut self, term: Option<Term>, is_input: bool, binary: Option<bool>) -> Step<StreamId> {
        let id = match term {
            Some(term) if self.name_or_empty(term) == "user" => self.prolog.streams.aliases[usize::from(!is_input)].1,
            Some(term) => self.find_stream(term)?,
            None if is_input => self.prolog.streams.current_input,
            None => self.prolog.streams.current_output,
        };
        let stream = self.prolog.streams.get(id).ok_or(Stop)?;
        let fault = match binary {
            _ if stream.is_input() != is_input => "stream",
            Some(true) if !stream.is_binary && (id > USER_ERROR || self.is_strict()) => "text_stream",
            Some(false) if stream.is_binary => "binary_stream",
            _ => return Ok(id),
        };
        let culprit = term.unwrap_or_else(|| self.stream_term(id));
        Err(self.permission_error(if is_input { "input" } else { "output" }, fault, culprit))
    }

    pub(crate) fn text_output(&mut self, term: Option<Term>) -> Step<StreamId> {
        self.select_stream(term, false, Some(false))
    }

    /// Selects an input stream, and takes its `eof_action` if it is past its end.
    pub(crate) fn readable(&mut self, term: Option<Term>, binary: bool) -> Step<StreamId> {
        let id = self.select_stream(term, true, Some(binary))?;
        let input = self.prolog.streams.input(id).ok_or(Stop)?;
        match input.eof_action {
            EofAction::Reset if input.is_past_end => input.reset(),
            EofAction::Error if input.is_past_end => {
                let culprit = term.unwrap_or_else(|| self.stream_term(id));
                return Err(self.permission_error("input", "past_end_of_stream", culprit));
            }
            _ => {}
        }
        Ok(id)
    }

    /// What the program has written must be seen before it waits for an answer.
    pub(crate) fn show_prompt(&mut self, id: StreamId) -> Step {
        if id == USER_INPUT { self.flush_stream(USER_OUTPUT) } else { Ok(()) }
    }

    pub(crate) fn with_input<T>(&mut self, id: StreamId, read: impl FnOnce(&mut Input) -> io::Result<T>) -> Step<T> {
        self.show_prompt(id)?;
        read(self.prolog.streams.input(id).ok_or(Stop)?).map_err(|error| self.io_error("read", id, &error))
    }

    pub(crate) fn put_text(&mut self, id: StreamId, text: &str) -> Step {
        self.prolog.streams.progress.erase();
        if id == USER_ERROR {
            self.flush_stream(USER_OUTPUT)?;
        }
        let output = self.prolog.streams.output(id).ok_or(Stop)?;
        let (outcome, held) = (output.put_text(text), output.held().len());
        outcome.map_err(|error| self.io_error("write", id, &error))?;
        self.reserve_text(held)
    }

    /// Writes to `user_output`.
    pub fn print(&mut self, text: &str) -> Step {
        self.put_text(self.prolog.streams.aliases[USER_OUTPUT].1, text)
    }

    /// Writes to `user_error`.
    pub fn print_error(&mut self, text: &str) -> Step {
        self.put_text(self.prolog.streams.aliases[USER_ERROR].1, text)
    }

    pub(crate) fn flush_stream(&mut self, id: StreamId) -> Step {
        self.prolog.streams.progress.erase();
        let outcome = self.prolog.streams.output(id).map_or(Ok(()), |output| output.flush());
        outcome.map_err(|error| self.io_error("write", id, &error))
    }

    #[cold]
    pub(crate) fn io_error(&mut self, action: &str, id: StreamId, error: &io::Error) -> Stop {
        if error.kind() == io::ErrorKind::BrokenPipe && id <= USER_ERROR {
            return self.start_unwinding(Unwind::Halt(CLOSED_PIPE_STATUS));
        }
        if error.kind() == io::ErrorKind::OutOfMemory {
            return self.resource_error("memory");
        }
        let parts = [self.atom(action), self.stream_term(id)];
        let formal = self.apply("io_error", &parts);
        self.explained_error(formal, &error.to_string())
    }

    /// Throws `error(formal, context(_, explanation))`, without the number that Rust adds to the system's words.
    pub(crate) fn explained_error(&mut self, formal: Term, explanation: &str) -> Stop {
        let parts = [self.variable(), self.atom(explanation.split(" (os error").next().unwrap_or(explanation))];
        let context = self.apply("context", &parts);
        let ball = self.apply("error", &[formal, context]);
        self.throw(ball)
    }
}
