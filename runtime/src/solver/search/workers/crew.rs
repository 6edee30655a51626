//! An engine's helpers, which all its labelings share.

use super::super::strategy::Strategy;
use super::messages::{Exploration, Order, Reply, Report};
use super::threads::Threads;
use crate::core::engine::Engine;
use std::collections::VecDeque;
use std::time::{Duration, Instant};

/// Helpers in other processes. It is a trait so that only the executables that have them hold the code.
pub(super) trait Link: Send {
    fn send(&mut self, helper: usize, order: Order);
    /// Waits no longer than `patience` for a report.
    fn receive(&mut self, patience: Duration) -> Option<(usize, Report)>;
    fn now(&self) -> Instant;
}

/// What is known of one helper.
#[derive(Clone, Copy, Default)]
pub(super) struct Standing {
    /// How many reports it owes.
    pub owed: usize,
    /// The numbers of the split and the portfolio that it was last loaded for.
    pub split: u64,
    pub portfolio: u64,
}

pub(in super::super) struct Crew {
    pub(super) usual_workers: usize,
    /// For tests: every labeling is split at its root, into the smallest tasks.
    pub is_forced: bool,
    link: Option<Box<dyn Link>>,
    /// How many helpers the link has. They come before the threads.
    remote: usize,
    threads: Option<Threads>,
    pub(super) helpers: Vec<Standing>,
    /// The reports that have come, each with its helper and its number.
    pub(super) explorations: VecDeque<(usize, u64, Exploration)>,
    pub(super) replies: VecDeque<(usize, u64, Option<Reply>)>,
    /// The split that gave the latest order. Any other has lost the reports that it waited for.
    pub(super) current_split: u64,
    last_number: u64,
}

impl Default for Crew {
    fn default() -> Crew {
        Crew {
            usual_workers: 1,
            is_forced: std::env::var_os("NICOLOG_SPLIT").is_some_and(|when| when == "always"),
            link: None,
            remote: 0,
            threads: None,
            helpers: Vec::new(),
            explorations: VecDeque::new(),
            replies: VecDeque::new(),
            current_split: 0,
            last_number: 0,
        }
    }
}

impl Crew {
    pub(super) fn link(&mut self, link: Box<dyn Link>, helpers: usize) {
        (self.link, self.remote, self.helpers) = (Some(link), helpers, vec![Standing::default(); helpers]);
    }

    /// The time, which a simulation makes up.
    pub(super) fn now(&self) -> Instant {
        self.link.as_ref().map_or_else(Instant::now, |link| link.now())
    }

    #[inline]
    pub(super) fn helpers_for(&self, strategy: Strategy) -> usize {
        match usize::from(strategy.workers) {
            0 => self.remote + self.usual_workers - 1,
            named => named - 1,
        }
    }

    /// The workers of this process share half of the memory that the program leaves.
    pub(super) fn room_for_each(&self, engine: &Engine, strategy: Strategy) -> usize {
        engine.room_for_solver() / (1 + self.helpers_for(strategy).saturating_sub(self.remote))
    }

    /// Starts threads until there are that many helpers, and returns how many of them there are.
    pub(super) fn hire(&mut self, wanted: usize) -> usize {
        while self.helpers.len() < wanted && self.threads.get_or_insert_with(Threads::new).start() {
            self.helpers.push(Standing::default());
        }
        wanted.min(self.helpers.len())
    }

    /// Ends the threads, and waits for that.
    pub fn dismiss(&mut self) {
        if self.helpers.is_empty() {
            return;
        }
        self.threads = None;
        self.helpers.truncate(self.remote);
        (self.explorations, self.replies) = Default::default();
    }

    /// Greater than any before it.
    pub(super) fn new_number(&mut self) -> u64 {
        self.last_number += 1;
        self.last_number
    }

    pub(super) fn send(&mut self, helper: usize, order: Order) {
        self.helpers[helper].owed += usize::from(matches!(order, Order::Explore { .. } | Order::Ask { .. }));
        match (helper.checked_sub(self.remote), &self.threads, &mut self.link) {
            (Some(thread), Some(threads), _) => threads.send(thread, order),
            (None, _, Some(link)) => link.send(helper, order),
            _ => unreachable!("a helper is a thread, or behind the link"),
        }
    }

    /// Takes in the reports that have come, and waits no longer than `patience` for the first. Says if any has.
    pub(super) fn collect(&mut self, mut patience: Duration) -> bool {
        let before = self.explorations.len() + self.replies.len();
        while let Some((helper, report)) = self.receive(std::mem::take(&mut patience)) {
            self.helpers[helper].owed -= 1;
            match report {
                Report::Explored(number, exploration) => self.explorations.push_back((helper, number, exploration)),
                Report::Answered(number, reply) => self.replies.push_back((helper, number, reply)),
            }
        }
        self.explorations.len() + self.replies.len() > before
    }

    fn receive(&mut self, patience: Duration) -> Option<(usize, Report)> {
        let own_patience = if self.link.is_some() { Duration::ZERO } else { patience };
        let own = self.threads.as_ref().and_then(|threads| threads.receive(own_patience));
        own.map(|(thread, report)| (self.remote + thread, report)).or_else(|| self.link.as_mut()?.receive(patience))
    }
}
