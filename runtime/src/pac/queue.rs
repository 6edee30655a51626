//! The queues of changed variables and scheduled propagators, and the loop that empties them.

use super::{Events, Propagator, Scope};
use crate::constraint::Ration;
use crate::domain::{Fields, Var};
use crate::machine::{Engine, Step};
use crate::term::Term;
use std::mem::MaybeUninit;

/// The steps between two looks at interrupts, memory and convergence.
const ROUND: i64 = 1 << 16;
/// The steps after which a fixpoint is given up, besides an allowance for the size of the model.
const PATIENCE: u64 = 1 << 27;
const SHARED_CONSTANTS: std::ops::Range<i64> = -64..320;

/// A ring whose capacity is a power of two.
struct Queue<Item> {
    items: Box<[MaybeUninit<Item>]>,
    head: usize,
    tail: usize,
}

impl<Item> Default for Queue<Item> {
    fn default() -> Self {
        Queue { items: Box::new_uninit_slice(256), head: 0, tail: 0 }
    }
}

impl<Item: Copy> Queue<Item> {
    #[inline(always)]
    fn slot(&mut self, position: usize) -> &mut MaybeUninit<Item> {
        let index = position & (self.items.len() - 1);
        // SAFETY: the mask keeps the index below the length, which is never 0.
        unsafe { self.items.get_unchecked_mut(index) }
    }

    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.head == self.tail
    }

    #[inline(always)]
    fn push(&mut self, item: Item) {
        self.slot(self.tail).write(item);
        self.tail += 1;
        if self.tail - self.head == self.items.len() {
            self.grow();
        }
    }

    #[cold]
    fn grow(&mut self) {
        let mut larger = Queue { items: Box::new_uninit_slice(2 * self.items.len()), head: 0, tail: 0 };
        while let Some(item) = self.pop() {
            larger.push(item);
        }
        *self = larger;
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<Item> {
        if self.is_empty() {
            return None;
        }
        self.head += 1;
        // SAFETY: the slots from the head to the tail have been written.
        Some(unsafe { self.slot(self.head - 1).assume_init() })
    }
}

/// What labeling has done so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct SearchCounts {
    pub nodes: u64,
    pub failures: u64,
    pub best_cost: Option<i64>,
}

pub(crate) struct Solver {
    /// Each with its bounds before the change.
    variables: Queue<(Var, (i64, i64))>,
    scopes: [Queue<Scope>; 2],
    /// How far each bound of the variable whose watchers are running had moved when it left the queue.
    pub moved: (i64, i64),
    /// Steps left in this round. A propagator that is slow for its size takes some more.
    pub fuel: i64,
    pub counts: SearchCounts,
    pub cycle_ration: Ration,
    pub(super) natives: Vec<Option<Box<dyn Propagator>>>,
    pub(super) free_natives: Vec<usize>,
    constants: Vec<Fields>,
}

impl Default for Solver {
    fn default() -> Self {
        Solver {
            variables: Queue::default(),
            scopes: Default::default(),
            moved: (0, 0),
            fuel: ROUND,
            counts: SearchCounts::default(),
            cycle_ration: Ration::default(),
            natives: Vec::new(),
            free_natives: Vec::new(),
            constants: SHARED_CONSTANTS.map(|value| Fields::new(Term::small(value), value, value, 0)).collect(),
        }
    }
}

impl Solver {
    #[inline]
    pub fn shared_constant(&mut self, value: i64) -> Option<*mut Fields> {
        let first = self.constants.as_mut_ptr();
        SHARED_CONSTANTS.contains(&value).then(|| first.wrapping_offset((value - SHARED_CONSTANTS.start) as isize))
    }
}

impl Engine {
    #[inline(always)]
    pub(crate) fn announce(&mut self, variable: Var, events: Events, old_bounds: (i64, i64)) {
        if variable.fields().watched.meets(events) {
            let pending = variable.fields().pending;
            variable.fields().pending = pending.and(events);
            if pending == Events::NONE {
                self.solver.variables.push((variable, old_bounds));
            }
        }
    }

    #[inline(always)]
    pub fn schedule(&mut self, scope: Scope) {
        if scope.enter_queue() {
            self.solver.scopes[scope.cost()].push(scope);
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
        let Solver { variables, scopes: [cheap, dear], .. } = &self.solver;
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
        self.solver.fuel = ROUND;
        let mut steps = 0;
        loop {
            if let Some((variable, (old_low, old_high))) = self.solver.variables.pop() {
                let events = std::mem::replace(&mut variable.fields().pending, Events::NONE);
                self.solver.moved = (variable.low() - old_low, old_high - variable.high());
                for watchers in variable.watchers() {
                    watchers.fire(self, variable, events)?;
                }
            } else if let Some(scope) = self.solver.scopes[0].pop().or_else(|| self.solver.scopes[1].pop()) {
                scope.run(self)?;
            } else {
                return Ok(());
            }
            self.solver.fuel -= 1;
            if self.solver.fuel < 0 {
                steps += ROUND as u64;
                self.end_round(steps)?;
            }
        }
    }

    #[cold]
    fn end_round(&mut self, steps: u64) -> Step {
        self.solver.fuel = ROUND;
        self.check_interrupts()?;
        self.check_headroom()?;
        if steps > PATIENCE + 8 * self.heap_bytes() as u64 {
            return Err(self.resource_error("propagation_does_not_converge"));
        }
        Ok(())
    }

    #[inline(never)]
    fn clear_queues(&mut self) {
        while let Some((variable, _)) = self.solver.variables.pop() {
            variable.fields().pending = Events::NONE;
        }
        for queue in &mut self.solver.scopes {
            while let Some(scope) = queue.pop() {
                scope.leave_queue();
            }
        }
    }
}
