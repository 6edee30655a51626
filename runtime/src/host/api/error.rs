//! Every way in which a query can go wrong.

use super::Term;
use std::fmt;

/// Why a query gave no answer, other than having none. The machine stays usable, except after [`Error::Broken`].
///
/// ```
/// use nicolog_runtime::{Error, Machine, Term};
///
/// let mut machine = Machine::new()?;
/// assert!(matches!(machine.once("foo("), Err(Error::Syntax { .. })));
/// assert!(matches!(machine.once("halt(3)"), Err(Error::Halt(3))));
/// let Err(Error::Exception { ball, .. }) = machine.once("throw(oops)") else { panic!() };
/// assert_eq!(ball, Term::atom("oops"));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The query's text is not a term.
    Syntax {
        /// What is wrong.
        message: String,
        /// Where, in bytes from the start of the text.
        offset: usize,
    },
    /// The program threw a term that it did not catch.
    Exception {
        /// What was thrown, with the atom `...` where a cyclic term repeats.
        ball: Term,
        /// The same in words, with the predicate in which it arose.
        message: String,
    },
    /// The program called `halt/0` or `halt/1`, with this status.
    Halt(i32),
    /// The query ran past its [time limit](super::Answers::time_limit).
    TimeLimit,
    /// The query needed more than its [memory limit](super::Answers::memory_limit), and did not catch the error.
    MemoryLimit,
    /// A [`Canceller`](super::Canceller) stopped the query.
    Cancelled,
    /// A term cannot be read as the Rust type that was asked for.
    Type {
        /// The type's name in Prolog or, for a number out of range, in Rust.
        expected: &'static str,
        /// The term, or the part of it that is at fault.
        found: Term,
    },
    /// An answer holds a cyclic term, which has no form outside the machine.
    CyclicTerm,
    /// The query has no variable of this name.
    UnknownVariable(String),
    /// A typed entry was given a machine that runs another program.
    WrongProgram,
    /// A [registered](super::Machine::register) closure panicked, with this message. Under `panic = "abort"` the
    /// process ends instead.
    Panic(String),
    /// A goal that runs at start-up failed; this says which.
    Startup(String),
    /// The system refused memory, a thread or output.
    System(String),
    /// A panic passed through the machine earlier, from an output writer for example. Make a new one.
    Broken,
}

impl Error {
    /// What a [registered](super::Machine::register) closure returns to throw `ball`.
    pub fn throw(ball: Term) -> Error {
        Error::Exception { message: format!("unhandled exception: {}", ball.excerpt()), ball }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Error::Syntax { message, offset } => write!(f, "syntax error at byte {offset} of the query: {message}"),
            Error::Exception { message, .. } | Error::Startup(message) | Error::System(message) => f.write_str(message),
            Error::Halt(status) => write!(f, "the program halted with status {status}"),
            Error::TimeLimit => f.write_str("the query ran past its time limit"),
            Error::MemoryLimit => f.write_str("the query ran past its memory limit"),
            Error::Cancelled => f.write_str("the query was cancelled"),
            Error::Type { expected, found: Term::Variable { domain: Some(domain), .. } } => {
                write!(f, "expected {expected}, found a variable in {domain} that is not fixed")
            }
            Error::Type { expected, found: Term::Real { low, high, .. } } => {
                write!(f, "expected {expected}, found a real between {low:?} and {high:?}")
            }
            Error::Type { expected, found: Term::Variable { .. } } => {
                write!(f, "expected {expected}, found an unbound variable")
            }
            Error::Type { expected, found } => write!(f, "expected {expected}, found {}", found.excerpt()),
            Error::CyclicTerm => f.write_str("the answer holds a cyclic term"),
            Error::UnknownVariable(name) => write!(f, "the query has no variable named {name}"),
            Error::WrongProgram => f.write_str("the machine runs another program than the one this entry belongs to"),
            Error::Panic(message) => write!(f, "a registered predicate panicked: {message}"),
            Error::Broken => f.write_str("the machine cannot be used after a panic passed through it"),
        }
    }
}

impl std::error::Error for Error {}
