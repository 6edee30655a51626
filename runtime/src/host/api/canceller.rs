//! Cancelling a query from outside it.

use crate::core::engine::{Interrupt, Signals};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Stops queries from another thread. Clones share one state, and cancelling is for good: a query that is given the
/// canceller afterwards stops at once.
///
/// ```
/// use nicolog_runtime::{Canceller, Error, Machine};
///
/// let canceller = Canceller::new();
/// let (mut machine, for_worker) = (Machine::new()?, canceller.clone());
/// let worker = std::thread::spawn(move || machine.query("repeat, fail")?.cancel_on(&for_worker).next().transpose());
/// canceller.cancel();
/// assert_eq!(worker.join().unwrap(), Err(Error::Cancelled));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Canceller(Arc<Mutex<Cancellation>>);

#[derive(Debug, Default)]
struct Cancellation {
    has_happened: bool,
    engines: Vec<Arc<Signals>>,
}

impl Canceller {
    /// A canceller that has not been used.
    pub fn new() -> Canceller {
        Canceller::default()
    }

    /// Makes every query that has this canceller give [`Error::Cancelled`]; `catch/3` cannot prevent it.
    pub fn cancel(&self) {
        let mut state = self.state();
        state.has_happened = true;
        state.engines.iter().for_each(|signals| signals.interrupt(Interrupt::Abort));
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.state().has_happened
    }

    fn state(&self) -> MutexGuard<'_, Cancellation> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Lets a canceller reach an engine until this is dropped.
pub(super) struct Subscription(Canceller, Arc<Signals>);

impl Subscription {
    pub fn new(canceller: &Canceller, signals: Arc<Signals>) -> Subscription {
        let mut state = canceller.state();
        if state.has_happened {
            signals.interrupt(Interrupt::Abort);
        }
        state.engines.push(signals.clone());
        Subscription(canceller.clone(), signals)
    }
}

impl Drop for Subscription {
    fn drop(&mut self) {
        self.0.state().engines.retain(|signals| !Arc::ptr_eq(signals, &self.1));
    }
}
