//! When to collect, when memory has run out, and when to give it back.
//!
//! The heap, the stack and the trail each have an alarm a short step above their top. Passing one brings a *review*
//! before the next block. Most reviews only move the alarms on; a few collect, and then enforce the limit.

use super::MEGABYTE;
use super::region::SLACK;
use crate::core::engine::{Engine, Step};
use crate::core::term::Term;
use std::sync::atomic::Ordering::Relaxed;

/// The least that is allocated between two collections.
const NURSERY: usize = 8 * MEGABYTE;
/// The farthest that an alarm is set above the top of the heap; a quarter of it for the stack and the trail.
const STEP: usize = 4 * MEGABYTE;
/// The least that new atoms take between two collections of atoms.
const ATOM_NURSERY: usize = MEGABYTE;

/// What starts the next review or collection. All are sizes in bytes.
#[derive(Default)]
pub(super) struct Plan {
    /// The heap's alarm.
    next_review: usize,
    /// The sizes at which the heap, the trail and the atoms are due for a collection.
    heap_due: usize,
    trail_due: usize,
    atoms_due: usize,
    /// All that was in use after the latest collection, and what its atoms took.
    live: usize,
    live_atoms: usize,
    /// The terms outside the stacks that the latest collection of atoms had to read.
    stored: usize,
    /// The atoms that there were when the open query began, which a lowered limit does not hold against it.
    older_atoms: usize,
    /// The least that the heap and the atoms have been between queries, since they were collected there.
    resting_heap: usize,
    resting_atoms: usize,
    /// How many goals want unreachable terms kept for as long as memory allows.
    holds: usize,
}

impl Engine {
    /// Collects before the next block.
    #[cold]
    pub fn request_collection(&mut self) {
        self.memory.plan.heap_due = 0;
        self.signals.request_review();
    }

    /// Adds or removes a hold on collections.
    pub(crate) fn hold_garbage(&mut self, is_held: bool) {
        self.memory.plan.holds = self.memory.plan.holds.saturating_add_signed(if is_held { 1 } else { -1 });
    }

    /// Collects atoms too.
    pub fn request_atom_collection(&mut self) {
        self.memory.plan.atoms_due = 0;
        self.signals.request_review();
    }

    #[cold]
    pub(in crate::core::engine) fn stack_is_high(&mut self, top: *mut Term) {
        self.stack.insist_on_room(top, STEP / 4);
        self.stack_alarm = top.wrapping_byte_add(STEP / 4);
        self.signals.request_review();
    }

    #[cold]
    pub(crate) fn trail_is_high(&mut self) {
        self.trail.insist_on_room(self.trail_top, STEP / 4);
        self.trail_alarm = self.trail_top.wrapping_byte_add(STEP / 4);
        self.signals.request_review();
    }

    pub(in crate::core::engine) fn reset_alarm(&self) {
        self.signals.set_alarm(self.heap.at(self.memory.plan.next_review));
    }

    /// Holds a review if one is due, with this many registers live.
    #[inline]
    pub(in crate::core::engine) fn mind_memory(&mut self, live_registers: usize) -> Step {
        let is_due = self.signals.take_review_request() || self.heap_bytes() >= self.memory.plan.next_review;
        if is_due { self.review(live_registers) } else { Ok(()) }
    }

    #[cold]
    fn review(&mut self, live_registers: usize) -> Step {
        self.note_touched();
        if self.stack_bytes() > self.memory.reserved + SLACK / 4 {
            // No collection can help, and the region is near its end.
            self.stack_alarm = self.stack_top();
            return Err(self.resource_error("memory"));
        }
        if self.memory.plan.holds > 0 {
            self.memory.plan.heap_due = self.heap_bytes() + NURSERY;
            self.memory.plan.trail_due = self.trail_bytes() + NURSERY;
        }
        let (plan, limit) = (&self.memory.plan, self.memory.limit);
        let with_atoms = self.atoms.bytes() >= self.atom_ceiling();
        let is_due = self.heap_bytes() >= plan.heap_due || self.trail_bytes() >= plan.trail_due;
        if !is_due && !with_atoms && self.used_bytes() < self.ceiling() {
            self.set_alarms();
            return Ok(());
        }
        self.collect_garbage(live_registers, with_atoms);
        // An exception now would lose a cleanup handler that is about to start. The next collection will raise it.
        let can_wait = self.has_woken_goals() && self.are_interrupts_held() && self.used_bytes() < limit + limit / 4;
        // So near the limit, collections would follow each other with nothing to gain.
        if self.used_bytes() > limit - limit / 64 && !can_wait {
            Err(self.resource_error("memory"))
        } else if with_atoms && self.atoms.bytes() > self.atom_limit() {
            Err(self.resource_error("atoms"))
        } else {
            Ok(())
        }
    }

    /// The use of memory that forces a collection. It passes the limit only as far as keeps collections apart, which
    /// also gives the handlers of a resource error some room.
    fn ceiling(&self) -> usize {
        let limit = self.memory.limit;
        (self.memory.plan.live + limit / 16).clamp(limit, 2 * limit)
    }

    fn atom_limit(&self) -> usize {
        (self.memory.plan.older_atoms + self.memory.limit).min(self.memory.reserved)
    }

    /// [`Engine::ceiling`] for atoms.
    fn atom_ceiling(&self) -> usize {
        let plan = &self.memory.plan;
        plan.atoms_due.min(self.atom_limit().max(plan.live_atoms + self.memory.limit / 16))
    }

    pub(super) fn collect_garbage(&mut self, live_registers: usize, with_atoms: bool) {
        let (start, size_before, atoms_before) = (std::time::Instant::now(), self.heap_bytes(), self.atoms.bytes());
        self.note_touched();
        self.collect_into(self.heap.start(), live_registers);
        if with_atoms {
            self.memory.plan.stored = self.collect_atoms();
            self.note_freed(atoms_before - self.atoms.bytes());
            self.plan_atom_collection();
        }
        self.memory.collections += 1;
        self.memory.collecting_time += start.elapsed();
        self.plan_collection(size_before);
    }

    /// Lets the program allocate in proportion to what a collection has to visit, which keeps their cost linear.
    pub(in crate::core::engine) fn plan_collection(&mut self, size_before: usize) {
        let (live, visited) = (self.heap_bytes(), self.used_bytes());
        let was_futile = live > size_before / 2 && visited < 8 * NURSERY;
        let mut allowance = (visited * if was_futile { 8 } else { 2 }).max(NURSERY);
        if self.memory.collect_always {
            allowance = visited.saturating_sub(4096) / 4;
        } else if visited + allowance > self.memory.reserved / 4 * 3 {
            // The ceiling will bring one soon after anyway.
            allowance = self.memory.reserved;
        }
        let trail_due = self.trail_bytes() + allowance.max(NURSERY);
        let plan = &mut self.memory.plan;
        (plan.live, plan.heap_due, plan.trail_due) = (visited, live + allowance, trail_due);
        self.set_alarms();
    }

    pub(in crate::core::engine) fn plan_atom_collection(&mut self) {
        let live = self.atoms.bytes();
        let visited = live + self.memory.plan.stored + self.used_bytes();
        let allowance = if self.memory.collect_always { 1 + visited / 256 } else { (visited / 2).max(ATOM_NURSERY) };
        let plan = &mut self.memory.plan;
        (plan.live_atoms, plan.atoms_due, plan.older_atoms) = (live, live + allowance, plan.older_atoms.min(live));
    }

    /// Shares out the room below the ceiling, so that the three stacks together cannot pass it unseen.
    fn set_alarms(&mut self) {
        let ceiling = self.ceiling();
        let step = (ceiling.saturating_sub(self.used_bytes()) / 2).clamp(STEP / 256, STEP);
        let heap = (self.heap_bytes() + step).min(self.memory.plan.heap_due);
        let (stack, trail) = (self.stack_bytes() + step / 4, self.trail_bytes() + step / 4);
        self.memory.plan.next_review = heap;
        (self.stack_alarm, self.trail_alarm) = (self.stack.at(stack), self.trail.at(trail));
        self.atoms.set_alarm(self.atom_ceiling());
        self.reset_alarm();

        // Pages that one region has left behind must not add to what another takes now.
        let heap = heap.max(self.heap_bytes());
        let mut regions = [(&mut self.heap, heap), (&mut self.stack, stack), (&mut self.trail, trail)];
        regions.iter_mut().for_each(|(region, alarm)| region.touched = region.touched.max(*alarm));
        let touched: usize = regions.iter().map(|(region, _)| region.touched).sum();
        if touched + self.memory.ledger.charged.load(Relaxed) > ceiling + NURSERY {
            regions.into_iter().for_each(|(region, alarm)| _ = region.release_above(alarm));
        }
    }

    pub(in crate::core::engine) fn note_touched(&mut self) {
        self.heap.touched = self.heap.touched.max(self.heap_bytes());
        self.trail.touched = self.trail.touched.max(self.trail_bytes());
    }

    /// For a host that lives on after a query has been closed: frees what the query left, if that is worth the time,
    /// and gives the system back what a small query will not need again.
    pub fn rest(&mut self) {
        let (heap, atoms, used) = (self.heap_bytes(), self.atoms.bytes(), self.used_bytes());
        let plan = &mut self.memory.plan;
        (plan.resting_heap, plan.resting_atoms) = (plan.resting_heap.min(heap), plan.resting_atoms.min(atoms));
        let visited = plan.resting_heap + plan.resting_atoms + plan.stored;
        let with_atoms = atoms > plan.resting_atoms + (visited / 2).max(ATOM_NURSERY);
        if with_atoms || heap > plan.resting_heap + (plan.resting_heap / 2).max(MEGABYTE) {
            self.collect_garbage(0, with_atoms);
            self.memory.plan.resting_heap = self.heap_bytes();
            if with_atoms {
                self.memory.plan.resting_atoms = self.atoms.bytes();
            }
        } else if plan.live > used {
            self.plan_collection(usize::MAX);
        }
        self.memory.plan.older_atoms = self.atoms.bytes();
        self.set_alarms();

        let released = self.heap.release_above(self.heap_bytes() + NURSERY + STEP)
            + self.stack.release_above(self.stack_bytes() + STEP / 2)
            + self.trail.release_above(self.trail_bytes() + STEP / 2);
        if released + self.memory.ledger.freed.load(Relaxed) > 2 * NURSERY {
            self.memory.ledger.freed.store(0, Relaxed);
            self.pairs = Vec::new();
            self.bags = Vec::new();
            self.propagation.shrink();
            crate::os::memory::trim_allocator();
        }
    }
}
