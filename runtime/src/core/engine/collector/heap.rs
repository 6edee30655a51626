//! Marking and sliding the heap.

use super::bitmap::Bitmap;
use crate::core::domain::Var;
use crate::core::pac::traced_words;
use crate::core::term::{CONSTRAINED, LIST, REFERENCE, STRUCTURE, Term};

pub(super) struct Marker {
    start: *mut Term,
    cells: usize,
    live: Bitmap,
    /// The live cells that hold a heap address; the rest move unchanged.
    pointers: Bitmap,
    /// The variables that backtracking may unfix.
    restorable: Bitmap,
    waiting: Vec<Term>,
}

/// Where each live cell goes.
pub(super) struct Moves {
    marks: Marker,
    target: *mut Term,
    /// The live cells before each word of the bitmap.
    live_before: Vec<usize>,
    /// So many cells at the bottom of the heap stay where they are.
    settled: usize,
}

impl Marker {
    pub fn new(start: *mut Term, cells: usize) -> Marker {
        let bitmap = || Bitmap::new(cells);
        Marker { start, cells, live: bitmap(), pointers: bitmap(), restorable: bitmap(), waiting: Vec::new() }
    }

    #[inline]
    fn index(&self, cell: *mut Term) -> usize {
        (cell as usize).wrapping_sub(self.start as usize) / 8
    }

    #[inline]
    fn is_on_heap(&self, term: Term) -> bool {
        term.is_pointer() && self.index(term.address()) < self.cells
    }

    /// Must precede all marking.
    pub fn note_restorable(&mut self, variable: Term) {
        self.restorable.insert(self.index(variable.address()));
    }

    pub fn mark(&mut self, root: Term) {
        if self.is_on_heap(root) {
            self.waiting.push(root);
        }
        while let Some(term) = self.waiting.pop() {
            let index = self.index(term.address());
            match term.tag() {
                REFERENCE => self.mark_cells(index, 1),
                LIST => self.mark_cells(index, 2),
                _ if self.live.contains(index) => {}
                STRUCTURE => {
                    self.live.insert(index);
                    self.mark_cells(index + 1, term.structure_functor().arity());
                }
                CONSTRAINED => self.mark_variable(index, Var::from_entry(term)),
                _ => {
                    self.live.insert_run(index, 1 + term.header().words());
                    for word in traced_words(term).into_iter().flatten() {
                        self.trace(index + word);
                    }
                }
            }
        }
    }

    fn mark_variable(&mut self, index: usize, variable: Var) {
        if !self.restorable.contains(index) {
            variable.forget_watchers_if_fixed();
        }
        self.live.insert_run(index, Var::WORDS);
        for word in Var::TRACED_WORDS {
            self.trace(index + word);
        }
    }

    /// Last cell first, so that a list's elements are finished before its tail and the stack stays short.
    #[inline]
    fn mark_cells(&mut self, first: usize, count: usize) {
        for index in (first..first + count).rev() {
            if self.live.insert(index) {
                self.trace(index);
            }
        }
    }

    #[inline]
    fn trace(&mut self, index: usize) {
        // SAFETY: the index is that of a cell in a reachable object.
        let term = unsafe { *self.start.add(index) };
        if self.is_on_heap(term) {
            self.pointers.insert(index);
            if term.tag() == LIST || !self.live.contains(self.index(term.address())) {
                self.waiting.push(term);
            }
        }
    }

    pub fn finish(self, target: *mut Term) -> Moves {
        let mut total = 0;
        let count = |word: &u64| {
            let before = total;
            total += word.count_ones() as usize;
            before
        };
        let full_words = self.live.0.iter().take_while(|&&word| word == u64::MAX).count();
        let settled = if target == self.start { 64 * full_words } else { 0 };
        Moves { live_before: self.live.0.iter().map(count).collect(), marks: self, target, settled }
    }
}

impl Moves {
    pub fn survives(&self, cell: *mut Term) -> bool {
        self.marks.live.contains(self.marks.index(cell))
    }

    /// The new place of a cell or, if it is dead, of the next live one.
    #[inline]
    pub fn address(&self, cell: *mut Term) -> *mut Term {
        let index = self.marks.index(cell);
        let earlier = self.marks.live.0[index / 64] & ((1 << (index % 64)) - 1);
        self.target.wrapping_add(self.live_before[index / 64] + earlier.count_ones() as usize)
    }

    #[inline]
    pub fn term(&self, term: Term) -> Term {
        if self.marks.is_on_heap(term) { self.pointer(term) } else { term }
    }

    /// For a term on the heap.
    #[inline]
    fn pointer(&self, term: Term) -> Term {
        let is_settled = self.marks.index(term.address()) < self.settled;
        if is_settled { term } else { Term::pointing(self.address(term.address()), term.tag()) }
    }

    /// Moves the cells and returns the new heap top.
    pub fn slide(self) -> *mut Term {
        let mut target = self.target;
        for (group, (&live, &pointers)) in self.marks.live.0.iter().zip(&self.marks.pointers.0).enumerate() {
            let mut left = live;
            while left != 0 {
                let bit = left.trailing_zeros() as usize;
                left &= left - 1;
                // SAFETY: a marked cell is within the heap, and `target` never passes it unless it is in another.
                unsafe {
                    let word = *self.marks.start.add(64 * group + bit);
                    *target = if pointers >> bit & 1 == 1 { self.pointer(word) } else { word };
                    target = target.add(1);
                }
            }
        }
        target
    }
}
