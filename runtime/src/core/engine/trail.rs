//! The trail: what backtracking must undo. The tag of an entry's last word says what it is.

use super::Engine;
use crate::core::domain::{Snapshot, Var};
use crate::core::term::{BOXED, CONSTRAINED, INTEGER, LIST, REFERENCE, STRUCTURE, Term};

/// The variable that was bound.
pub(super) const BINDING: u64 = REFERENCE;
/// A cell's old contents, which are not a term, then its address.
pub(super) const RAW_VALUE: u64 = INTEGER;
/// A cell's old term, then its address.
pub(super) const TERM_VALUE: u64 = STRUCTURE;
/// A root's old term, then its index.
pub(super) const ROOT: u64 = LIST;
/// A [`Snapshot`], then its variable.
pub(super) const DOMAIN: u64 = CONSTRAINED;
/// A scope with a part outside the heap to be freed, or with a removal to be undone.
pub(super) const NATIVE: u64 = BOXED;

const SNAPSHOT_WORDS: usize = size_of::<Snapshot>() / 8;

pub(super) fn entry_words(last: Term) -> usize {
    match last.tag() {
        BINDING | NATIVE => 1,
        DOMAIN => SNAPSHOT_WORDS + 1,
        _ => 2,
    }
}

/// A place outside the heap for a term that the collector must keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Root(usize);

impl Root {
    /// The goals waiting to run before the next block, newest first.
    pub(super) const WOKEN: Root = Root(0);
    /// How many calls of [`Engine::hold_interrupts`] are in force.
    pub(super) const HOLDS: Root = Root(1);
}

/// A stretch within one block that can be undone without a choicepoint.
#[derive(Clone, Copy)]
pub struct Attempt {
    pub(super) heap_boundary: *mut Term,
    pub(super) heap_top: *mut Term,
    pub(super) trail_top: *mut Term,
}

// SAFETY: only its own engine follows these pointers, on whichever thread that is.
unsafe impl Send for Attempt {}

impl Engine {
    #[inline(always)]
    fn push_trail<Entry>(&mut self, entry: Entry) {
        // SAFETY: bindings are fewer than heap cells, other entries watch the alarm, and the region has room for both.
        unsafe {
            self.trail_top.cast::<Entry>().write(entry);
            self.trail_top = self.trail_top.byte_add(size_of::<Entry>());
        }
    }

    #[inline(always)]
    fn push_watching_alarm<Entry>(&mut self, entry: Entry) {
        self.push_trail(entry);
        if self.is_trail_high() {
            self.trail_is_high();
        }
    }

    #[inline(always)]
    pub(crate) fn trail_binding(&mut self, variable: Term) {
        self.push_trail(variable);
    }

    #[inline(always)]
    fn trail_cell(&mut self, cell: *mut Term, tag: u64) {
        if cell < self.heap_boundary {
            // SAFETY: callers pass a live heap cell.
            self.push_watching_alarm([unsafe { *cell }, Term::pointing(cell, tag)]);
        }
    }

    /// Call before overwriting a heap cell that holds a term.
    #[inline(always)]
    pub(crate) fn trail_term(&mut self, cell: *mut Term) {
        self.trail_cell(cell, TERM_VALUE);
    }

    /// Call before overwriting a word of a heap object that is not a term.
    #[inline(always)]
    pub(crate) fn trail_raw<Word>(&mut self, word: *mut Word) {
        const { assert!(size_of::<Word>() == 8) };
        self.trail_cell(word.cast(), RAW_VALUE);
    }

    /// Follow it with [`Engine::keep_room`]. An entry that is not needed is written past the top, and left there.
    #[inline(always)]
    pub(crate) fn trail_domain(&mut self, entry: [u64; SNAPSHOT_WORDS + 1], is_needed: bool) {
        let top = self.trail_top.cast::<u64>();
        for (index, word) in entry.iter().enumerate() {
            // SAFETY: as in `push_trail`. Volatile keeps the words apart, as `Var::fresh_bounds` does.
            unsafe { top.add(index).write_volatile(*word) };
        }
        self.trail_top = self.trail_top.wrapping_add(std::hint::select_unpredictable(is_needed, SNAPSHOT_WORDS + 1, 0));
    }

    #[inline(always)]
    pub(crate) fn is_trail_high(&self) -> bool {
        self.trail_top > self.trail_alarm
    }

    pub(crate) fn trail_native(&mut self, propagator: Term) {
        self.push_watching_alarm(propagator);
    }

    #[inline(always)]
    pub(super) fn undo_trail(&mut self, bottom: *mut Term) {
        let mut top = self.trail_top;
        while top > bottom {
            // SAFETY: whole entries lie between `bottom` and `top`, and the heap has not been reused since they were made.
            unsafe {
                let last = *top.sub(1);
                // Testing bits keeps the two common entries out of a jump table.
                if last.is_variable() {
                    if last.0 & (BINDING ^ DOMAIN) == 0 {
                        *last.address() = last;
                        top = top.sub(1);
                    } else {
                        top = top.sub(SNAPSHOT_WORDS + 1);
                        *last.address().cast::<Snapshot>() = *top.cast();
                    }
                } else if last.tag() == RAW_VALUE || last.tag() == TERM_VALUE {
                    top = top.sub(2);
                    *last.address() = *top;
                } else {
                    top = top.sub(entry_words(last));
                    self.undo_outside_heap(last, *top);
                }
            }
        }
        self.trail_top = bottom;
    }

    #[cold]
    fn undo_outside_heap(&mut self, last: Term, first: Term) {
        if last.tag() == NATIVE {
            return self.undo_scope(last);
        }
        self.roots[last.value() as usize] = first;
        if self.has_woken_goals() {
            self.signals.ring();
        }
    }

    /// Changes the bounds that backtracking will restore to a variable.
    pub(crate) fn rewrite_trailed_bounds(&mut self, variable: Var, rewrite: impl Fn([i64; 2]) -> [i64; 2]) {
        let mut top = self.trail_top;
        while top > self.trail.start() {
            // SAFETY: whole entries lie below `top`, and a snapshot's bounds are its second and third words.
            unsafe {
                let last = *top.sub(1);
                top = top.sub(entry_words(last));
                if last == variable.term() {
                    let bounds = top.add(1).cast::<[i64; 2]>();
                    *bounds = rewrite(*bounds);
                }
            }
        }
    }

    pub fn new_root(&mut self) -> Root {
        self.free_roots.pop().unwrap_or_else(|| {
            self.roots.push(Term::NIL);
            Root(self.roots.len() - 1)
        })
    }

    /// No query may be open, for its trail could still name the root.
    pub(crate) fn free_root(&mut self, root: Root) {
        self.roots[root.0] = Term::NIL;
        self.free_roots.push(root);
    }

    #[inline]
    pub fn root(&self, root: Root) -> Term {
        self.roots[root.0]
    }

    /// An assignment that backtracking undoes.
    pub fn set_root(&mut self, root: Root, term: Term) {
        self.push_watching_alarm([self.roots[root.0], Term((root.0 as u64) << 3 | ROOT)]);
        self.roots[root.0] = term;
    }

    /// An assignment that survives backtracking. Pass a fresh copy.
    pub fn set_root_for_good(&mut self, root: Root, term: Term) {
        if term.is_pointer() {
            self.keep_heap();
        }
        self.roots[root.0] = term;
    }

    /// End it with [`Engine::keep_attempt`] or [`Engine::undo_attempt`], before any cut or choicepoint.
    #[inline(always)]
    pub fn begin_attempt(&mut self) -> Attempt {
        self.epoch += 1;
        let attempt = Attempt { heap_boundary: self.heap_boundary, heap_top: self.heap_top, trail_top: self.trail_top };
        self.heap_boundary = self.heap_top;
        attempt
    }

    #[inline(always)]
    pub fn keep_attempt(&mut self, attempt: Attempt) {
        // `keep_heap` may have raised the newest choicepoint's heap top meanwhile.
        let kept = super::choice::choice_at(self.choice).heap_top;
        self.heap_boundary = if kept > attempt.heap_boundary { kept } else { attempt.heap_boundary };
    }

    /// Undoes the bindings and frees the terms made since the attempt began.
    #[inline]
    pub fn undo_attempt(&mut self, attempt: Attempt) {
        self.undo_trail(attempt.trail_top);
        self.epoch += 1;
        self.cut_heap_back(self.heap_boundary);
        self.keep_attempt(attempt);
    }
}
