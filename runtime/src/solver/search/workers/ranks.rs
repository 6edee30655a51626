//! Helpers in other processes: both ends. Helper 0 is rank 1, and an empty message says goodbye.
//!
//! Only a report ends a task, so a rank that dies can never shorten a search. MPI's launcher ends the job then.

use super::crew::Link;
use super::encoding::{decode, encode, obey};
use super::helper::Helper;
use super::messages::{Model, Order, Report};
use crate::os::mpi::Mpi;
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

/// A rank that waits spins for so long, and then takes naps that grow with the wait.
const SPIN: Duration = Duration::from_micros(30);
const LONGEST_NAP: Duration = Duration::from_millis(5);

/// What carries messages between rank 0 and the others.
pub(crate) trait Transport: Send {
    fn send(&self, rank: usize, message: &[u8]);
    /// Waits no longer than `patience`.
    fn receive(&self, patience: Duration) -> Option<(usize, Vec<u8>)>;

    fn now(&self) -> Instant {
        Instant::now()
    }
}

/// MPI's own waiting spins, which would keep every core busy while the program does something else.
impl Transport for &'static Mpi {
    fn send(&self, rank: usize, message: &[u8]) {
        Mpi::send(self, rank, message);
    }

    fn receive(&self, patience: Duration) -> Option<(usize, Vec<u8>)> {
        let start = Instant::now();
        loop {
            let (message, waited) = (Mpi::receive(self), start.elapsed());
            if message.is_some() || waited >= patience {
                return message;
            }
            if waited >= SPIN {
                std::thread::sleep((waited / 8).min(LONGEST_NAP));
            }
        }
    }
}

pub(crate) struct Ranks {
    transport: Box<dyn Transport>,
    /// The latest model and its message, which every rank gets.
    model: (Weak<Model>, Vec<u8>),
}

impl Ranks {
    pub fn new(transport: impl Transport + 'static) -> Ranks {
        Ranks { transport: Box::new(transport), model: Default::default() }
    }
}

impl Link for Ranks {
    fn send(&mut self, helper: usize, order: Order) {
        let Order::LoadModel(model) = &order else { return self.transport.send(helper + 1, &encode(order)) };
        if self.model.0.as_ptr() != Arc::as_ptr(model) {
            self.model = (Arc::downgrade(model), encode(order));
        }
        self.transport.send(helper + 1, &self.model.1);
    }

    fn receive(&mut self, patience: Duration) -> Option<(usize, Report)> {
        self.transport.receive(patience).map(|(rank, message)| (rank - 1, decode(&message)))
    }

    fn now(&self) -> Instant {
        self.transport.now()
    }
}

fn next_message(mpi: &'static Mpi) -> Option<Vec<u8>> {
    Transport::receive(&mpi, Duration::MAX).map(|(_, message)| message).filter(|message| !message.is_empty())
}

/// The life of any rank but 0.
pub(crate) fn serve(mpi: &'static Mpi) {
    let mut helper = Helper::default();
    while let Some(order) = next_message(mpi) {
        obey(&mut helper, &order).inspect(|report| mpi.send(0, report));
    }
    mpi.send(0, &[]);
}

/// Says goodbye to the other ranks, and reads all that they still send.
pub(crate) fn dismiss_ranks(mpi: &'static Mpi, ranks: usize) {
    (1..ranks).for_each(|rank| mpi.send(rank, &[]));
    (1..ranks).for_each(|_| while next_message(mpi).is_some() {});
}
