//! A query's solutions, one at a time.

use super::canceller::Subscription;
use super::{Canceller, Error, FromTerm, Machine, Term};
use std::fmt;
use std::sync::Arc;
use std::time::Duration;

type Reader<T> = Box<dyn Fn(Vec<Term>) -> Result<T, Error> + Send>;

/// The solutions of a query, each found when it is asked for. It ends after the first error.
///
/// Dropping it undoes the query's bindings, runs its pending cleanup handlers and leaves the machine ready.
///
/// ```
/// let mut machine = nicolog_runtime::Machine::new()?;
/// let squares = machine.query("between(1, inf, N), Square is N * N")?.take(3);
/// let squares: Vec<u32> = squares.map(|answer| answer?.get("Square")).collect::<Result<_, _>>()?;
/// assert_eq!(squares, [1, 4, 9]);
/// # Ok::<(), nicolog_runtime::Error>(())
/// ```
#[must_use = "a query does nothing until an answer is asked for"]
pub struct Answers<'machine, T = Answer> {
    machine: &'machine mut Machine,
    read: Reader<T>,
    /// What kept the query from starting.
    refusal: Option<Error>,
}

impl<'machine, T> Answers<'machine, T> {
    pub(super) fn new(machine: &'machine mut Machine, read: Reader<T>, refusal: Option<Error>) -> Self {
        Answers { machine, read, refusal }
    }

    /// Gives [`Error::TimeLimit`] once this much time has passed since the next answer was asked for. The limit is
    /// for all the remaining answers together, and `catch/3` does not see it.
    ///
    /// ```
    /// # use nicolog_runtime::{Error, Machine};
    /// # let mut machine = Machine::new()?;
    /// let mut answers = machine.query("repeat, fail")?.time_limit(std::time::Duration::from_millis(10));
    /// assert_eq!(answers.next(), Some(Err(Error::TimeLimit)));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn time_limit(self, limit: Duration) -> Self {
        if let Some(running) = &mut self.machine.running {
            running.time_limit = Some(limit);
        }
        self
    }

    /// Lowers, for this query, the limit on the bytes of live terms, frames, trail and captured output. Past it the
    /// program gets `resource_error(memory)` which, uncaught, is [`Error::MemoryLimit`].
    ///
    /// ```
    /// # use nicolog_runtime::{Error, Machine};
    /// # let mut machine = Machine::new()?;
    /// let mut answers = machine.query("length(List, 10000000)")?.memory_limit(8 << 20);
    /// assert_eq!(answers.next(), Some(Err(Error::MemoryLimit)));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn memory_limit(self, bytes: usize) -> Self {
        if self.machine.running.is_some() {
            self.machine.engine.set_memory_limit(bytes);
        }
        self
    }

    /// Lets this query's labelings search on `count` threads, this one included, or on every core if it is 0. The answers
    /// and their order stay the same. Threads start only for a long search, and end with the query.
    ///
    /// ```
    /// # let mut machine = nicolog_runtime::Machine::new()?;
    /// let answers = machine.query("length(Xs, 4), Xs: 1..4, all_different(Xs), label(Xs)")?.workers(2);
    /// assert_eq!(answers.count(), 24);
    /// # Ok::<(), nicolog_runtime::Error>(())
    /// ```
    pub fn workers(self, count: usize) -> Self {
        if self.machine.running.is_some() {
            self.machine.engine.set_workers(if count == 0 { crate::solver::search::all_cores() } else { count });
        }
        self
    }

    /// Lets `canceller` stop this query, from any thread. See [`Canceller`] for an example.
    pub fn cancel_on(self, canceller: &Canceller) -> Self {
        if let Some(running) = &mut self.machine.running {
            running.subscriptions.push(Subscription::new(canceller, self.machine.engine.signals()));
        }
        self
    }
}

impl<T> Iterator for Answers<'_, T> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let values = match self.refusal.take() {
            Some(error) => Err(error),
            None => self.machine.running.is_some().then(|| self.machine.advance().transpose())??,
        };
        let answer = values.and_then(&self.read);
        if answer.is_err() {
            self.machine.close();
        }
        Some(answer)
    }
}

impl<T> std::iter::FusedIterator for Answers<'_, T> {}

impl<T> Drop for Answers<'_, T> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            // A cleanup handler may reach a writer that panics too, which from here would abort the process.
            _ = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| self.machine.close()));
        } else {
            self.machine.close();
        }
    }
}

impl<T> fmt::Debug for Answers<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Answers").finish_non_exhaustive()
    }
}

/// The values of a query's named variables in one solution. It is a copy, and outlives the query.
///
/// ```
/// let answer = nicolog_runtime::Machine::new()?.once("msort([b, a], Sorted), length(Sorted, N)")?.unwrap();
/// assert_eq!(answer.get::<Vec<String>>("Sorted")?, ["a", "b"]);
/// assert_eq!(answer.to_string(), "Sorted = [a, b], N = 2");
/// # Ok::<(), nicolog_runtime::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Answer {
    pub(super) names: Arc<[String]>,
    pub(super) values: Vec<Term>,
}

impl Answer {
    /// The value of the variable of this name. Read it as a [`Domain`](super::Domain) if it may not be fixed.
    pub fn get<T: FromTerm>(&self, name: &str) -> Result<T, Error> {
        let found = self.bindings().find(|binding| binding.0 == name);
        T::from_term(found.ok_or_else(|| Error::UnknownVariable(name.into()))?.1)
    }

    /// Each variable's name and value, in order of first appearance in the query.
    pub fn bindings(&self) -> impl Iterator<Item = (&str, &Term)> {
        self.names.iter().map(String::as_str).zip(&self.values)
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let bindings: Vec<String> = self.bindings().map(|(name, value)| format!("{name} = {value}")).collect();
        if bindings.is_empty() { f.write_str("true") } else { f.write_str(&bindings.join(", ")) }
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_map().entries(self.bindings()).finish()
    }
}
