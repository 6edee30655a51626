//! A first-in, first-out queue that does no index arithmetic.

use std::mem::MaybeUninit;

/// The items lie from `head` to `tail`. Between operations there is room for one more.
pub(super) struct Fifo<Item> {
    head: *mut Item,
    tail: *mut Item,
    end: *mut Item,
    buffer: Vec<MaybeUninit<Item>>,
}

// SAFETY: the pointers lead only into the buffer, which the queue owns.
unsafe impl<Item: Send> Send for Fifo<Item> {}

impl<Item> Default for Fifo<Item> {
    fn default() -> Self {
        Fifo::with_capacity(256)
    }
}

impl<Item> Fifo<Item> {
    fn with_capacity(capacity: usize) -> Self {
        let mut buffer: Vec<MaybeUninit<Item>> = Vec::with_capacity(capacity);
        let start: *mut Item = buffer.as_mut_ptr().cast();
        Fifo { head: start, tail: start, end: start.wrapping_add(capacity), buffer }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.head == self.tail
    }

    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.tail == self.end
    }

    /// Drops the items and starts again from the front, which is in the cache.
    #[inline(always)]
    pub fn rewind(&mut self) {
        self.head = self.buffer.as_mut_ptr().cast();
        self.tail = self.head;
    }

    /// Writes an item past the end.
    #[inline(always)]
    pub fn draft(&mut self, item: Item) {
        debug_assert!(!self.is_full());
        // SAFETY: there is room for one more.
        unsafe { self.tail.write(item) };
    }

    /// Adds the item that was just drafted. If that fills the queue, [`Fifo::make_room`] must come before the next.
    #[inline(always)]
    pub fn push_draft_if(&mut self, is_wanted: bool) {
        self.tail = std::hint::select_unpredictable(is_wanted, self.tail.wrapping_add(1), self.tail);
    }

    #[inline(always)]
    pub fn push(&mut self, item: Item) {
        self.draft(item);
        self.push_draft_if(true);
        if self.is_full() {
            self.make_room();
        }
    }

    /// Puts an item before all others, if one that was taken has left room there.
    #[inline(always)]
    pub fn try_push_front(&mut self, item: Item) -> bool {
        let has_room = self.head != self.buffer.as_mut_ptr().cast();
        if has_room {
            // SAFETY: the slot before the head is in the buffer.
            unsafe {
                self.head = self.head.sub(1);
                self.head.write(item);
            }
        }
        has_room
    }

    #[cold]
    pub fn make_room(&mut self) {
        // SAFETY: both point into the buffer, and the head is never past the tail.
        let (items, count) = (self.head, unsafe { self.tail.offset_from_unsigned(self.head) });
        let capacity = self.buffer.capacity();
        let _old = (2 * count > capacity).then(|| std::mem::replace(self, Fifo::with_capacity(2 * capacity)));
        self.rewind();
        // SAFETY: the items' buffer is still alive, and this one is larger than they are.
        unsafe {
            self.head.copy_from(items, count);
            self.tail = self.head.add(count);
        }
    }

    pub fn items(&mut self) -> &mut [Item] {
        // SAFETY: the slots from the head to the tail have been written.
        unsafe { std::slice::from_raw_parts_mut(self.head, self.tail.offset_from_unsigned(self.head)) }
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<Item> {
        if self.is_empty() {
            return None;
        }
        // SAFETY: the slots from the head to the tail have been written.
        unsafe {
            self.head = self.head.add(1);
            Some(self.head.sub(1).read())
        }
    }
}
