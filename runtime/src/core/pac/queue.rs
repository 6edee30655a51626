//! The queues of changed variables and scheduled propagators, and the loop that empties them.

use super::fifo::Fifo;
use super::{Events, Propagator, Scope};
use crate::core::domain::{Fields, Var};
use crate::core::engine::{Engine, Step};
use crate::core::term::Term;

/// The steps between two looks at interrupts, memory and convergence.
pub(super) const ROUND: i64 = 1 << 16;
const SHARED_CONSTANTS: std::ops::Range<i64> = -64..320;

/// A variable that waits to wake its watchers, and its bounds before it changed.
#[derive(Clone, Copy)]
pub(super) struct Change {
    old_low: i64,
    pub variable: Var,
    old_high: i64,
}

/// The state of propagation, which an engine holds as `engine.propagation`.
pub(crate) struct Propagation {
    pub(super) variables: Fifo<Change>,
    pub(super) scopes: [Fifo<Scope>; 2],
    /// How far each bound of the variable whose watchers are running had moved when it left the queue.
    pub moved: (i64, i64),
    /// Steps left in this round. A propagator that is slow for its size takes some more.
    pub fuel: i64,
    /// How many propagations have begun.
    pub count: i64,
    /// Whether any variable has ever had a watcher with [side effects](super::EntryMeaning::SideEffects).
    pub has_had_side_effects: bool,
    /// Whether an urgent change may jump the queue. Not once there are side effects, whose order a program may rely on.
    pub hurries: bool,
    /// Set with the error for a bound that no domain can hold.
    pub has_overflowed: bool,
    pub(super) natives: Vec<Option<Box<dyn Propagator>>>,
    pub(super) free_natives: Vec<usize>,
    constants: Vec<Fields>,
}

impl Default for Propagation {
    fn default() -> Self {
        Propagation {
            variables: Fifo::default(),
            scopes: Default::default(),
            moved: (0, 0),
            fuel: ROUND,
            count: 0,
            has_had_side_effects: false,
            hurries: true,
            has_overflowed: false,
            natives: Vec::new(),
            free_natives: Vec::new(),
            constants: SHARED_CONSTANTS.map(|value| Fields::new(Term::small(value), value, value, 0)).collect(),
        }
    }
}

impl Propagation {
    /// Frees what a large model has made the queues and tables grow to. The queues must be empty.
    pub fn shrink(&mut self) {
        (self.variables, self.scopes) = Default::default();
        if self.free_natives.len() == self.natives.len() {
            (self.natives, self.free_natives) = Default::default();
        }
    }

    #[inline]
    pub fn shared_constant(&mut self, value: i64) -> Option<*mut Fields> {
        let first = self.constants.as_mut_ptr();
        SHARED_CONSTANTS.contains(&value).then(|| first.wrapping_offset((value - SHARED_CONSTANTS.start) as isize))
    }
}

impl Engine {
    /// Follow it with [`Engine::keep_room`].
    #[inline(always)]
    pub(crate) fn announce(&mut self, variable: Var, events: Events, old_bounds: (i64, i64)) {
        self.draft_announcement(variable, old_bounds);
        self.announce_draft(variable, events);
    }

    /// [`Engine::announce`] with branches, for where they are easy to predict. What is urgent may jump the queue.
    #[inline(always)]
    pub(crate) fn announce_predictably(
        &mut self,
        variable: Var,
        events: Events,
        (old_low, old_high): (i64, i64),
        is_urgent: bool,
    ) {
        if !variable.is_queued() {
            if !variable.fields().watched.meets(events) {
                return;
            }
            let (change, queue) = (Change { old_low, variable, old_high }, &mut self.propagation.variables);
            if !(is_urgent && self.propagation.hurries && queue.try_push_front(change)) {
                queue.draft(change);
                queue.push_draft_if(true);
            }
        }
        variable.fields().pending = variable.fields().pending.and(events);
    }

    /// The first half of [`Engine::announce`]. It binds to nothing.
    #[inline(always)]
    pub(crate) fn draft_announcement(&mut self, variable: Var, (old_low, old_high): (i64, i64)) {
        self.propagation.variables.draft(Change { old_low, variable, old_high });
    }

    #[inline(always)]
    pub(crate) fn announce_draft(&mut self, variable: Var, events: Events) {
        let pending = variable.fields().pending;
        let wanted = Events(variable.fields().watched.0 & events.0);
        variable.fields().pending = pending.and(wanted);
        self.propagation.variables.push_draft_if((pending == Events::NONE) & (wanted != Events::NONE));
    }

    /// Makes room for the next change. As a tail call, it lets narrowing do without a native frame.
    #[inline(always)]
    pub(crate) fn keep_room(&mut self) -> Step {
        if self.propagation.variables.is_full() || self.is_trail_high() { self.make_room() } else { Ok(()) }
    }

    #[cold]
    #[inline(never)]
    fn make_room(&mut self) -> Step {
        self.propagation.variables.make_room();
        if self.is_trail_high() {
            self.trail_is_high();
        }
        std::hint::black_box(Ok(()))
    }

    #[inline(always)]
    pub fn schedule(&mut self, scope: Scope) {
        if scope.enter_queue() {
            self.propagation.scopes[scope.cost()].push(scope);
        }
    }

    /// Runs `change`, which narrows domains or posts propagators, and then propagates. All code outside propagators
    /// narrows this way, so that the queues are empty again whether it succeeds or not.
    #[inline(always)]
    pub fn tell(&mut self, change: impl FnOnce(&mut Engine) -> Step) -> Step {
        let outcome = change(self);
        self.settle(outcome)
    }

    /// The second half of [`Engine::tell`].
    #[inline(always)]
    pub fn settle(&mut self, change: Step) -> Step {
        if change.is_err() {
            self.clear_queues();
            return change;
        }
        let Propagation { variables, scopes: [cheap, dear], .. } = &self.propagation;
        if variables.is_empty() && cheap.is_empty() && dear.is_empty() { Ok(()) } else { self.propagate() }
    }

    #[inline(never)]
    pub fn propagate(&mut self) -> Step {
        let outcome = self.run_to_fixpoint();
        if outcome.is_err() {
            self.clear_queues();
        }
        outcome
    }

    #[inline(always)]
    fn run_to_fixpoint(&mut self) -> Step {
        self.propagation.fuel = ROUND;
        self.propagation.count += 1;
        let mut steps = 0;
        loop {
            if !self.step()? {
                self.propagation.variables.rewind();
                return Ok(());
            }
            if self.propagation.fuel < 0 {
                steps += ROUND as u64;
                self.end_round(steps)?;
            }
        }
    }

    /// Runs the watchers of the first waiting variable, or else a scheduled propagator. False if nothing waits.
    #[inline(always)]
    pub(super) fn step(&mut self) -> Step<bool> {
        if let Some(Change { old_low, variable, old_high }) = self.propagation.variables.pop() {
            let events = std::mem::replace(&mut variable.fields().pending, Events::NONE);
            let (low, high) = variable.fresh_bounds();
            self.propagation.moved = (low - old_low, old_high - high);
            for watchers in variable.watchers() {
                watchers.fire(self, variable, events)?;
            }
        } else if let Some(scope) = self.propagation.scopes[0].pop().or_else(|| self.propagation.scopes[1].pop()) {
            scope.run(self)?;
        } else {
            return Ok(false);
        }
        self.propagation.fuel -= 1;
        Ok(true)
    }

    #[inline(never)]
    fn clear_queues(&mut self) {
        while let Some(change) = self.propagation.variables.pop() {
            change.variable.fields().pending = Events::NONE;
        }
        self.propagation.variables.rewind();
        for queue in &mut self.propagation.scopes {
            while let Some(scope) = queue.pop() {
                scope.leave_queue();
            }
        }
    }
}
