//! The lists of operands that hang from a variable, one list for each sort of watcher.

use super::{EntryMeaning, Events, Scope, Verdict};
use crate::core::domain::Var;
use crate::core::engine::{Engine, Step};
use crate::core::term::{BOXED, Header, Kind, Term};
use std::ops::Range;

/// Code that runs over a list of entries when its variable has one of these events.
pub struct Watcher {
    pub events: Events,
    pub run: fn(&mut Engine, Var, Watchers) -> Step,
    pub meaning: EntryMeaning,
}

impl Watcher {
    pub const fn new(events: Events, meaning: EntryMeaning, run: fn(&mut Engine, Var, Watchers) -> Step) -> Watcher {
        Watcher { events, run, meaning }
    }
}

/// The entries follow. The header's detail is the watcher's events, and above them the width of an entry.
#[repr(C)]
struct Fields {
    header: Header,
    next: Term,
    watcher: &'static Watcher,
    sizes: Sizes,
}

/// In words. Retired entries are swapped to between `active` and `filled`, so restoring `active` revives them.
#[derive(Clone, Copy)]
#[repr(C, align(8))]
struct Sizes {
    active: u32,
    filled: u32,
}

const FIELD_WORDS: usize = size_of::<Fields>() / 8;
/// A full list of fewer entries is moved to a larger one; after that, lists of this size are chained.
const CHAINED_ENTRIES: usize = 32;
const LONG_ENTRIES: u32 = 8;
/// How many of a variable's lists are searched for room.
const SEARCHED_LISTS: usize = 16;

/// A list of entries of equally many terms, all for one [`Watcher`].
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Watchers(Term);

impl Watchers {
    pub(super) const WATCHER_WORD: usize = std::mem::offset_of!(Fields, watcher) / 8;

    #[inline(always)]
    fn pointer(self) -> *mut Fields {
        (self.0.0 - BOXED) as *mut Fields
    }

    #[inline(always)]
    fn fields<'a>(self) -> &'a mut Fields {
        // SAFETY: the list is live, and callers use the reference for single reads and writes.
        unsafe { &mut *self.pointer() }
    }

    #[inline(always)]
    fn word(self, index: u32) -> *mut Term {
        self.pointer().cast::<Term>().wrapping_add(FIELD_WORDS + index as usize)
    }

    #[inline(always)]
    fn capacity(self) -> usize {
        self.fields().header.words() + 1 - FIELD_WORDS
    }

    pub(crate) fn is(self, watcher: &Watcher) -> bool {
        std::ptr::eq(self.fields().watcher, watcher)
    }

    pub(crate) fn meaning(self) -> &'static EntryMeaning {
        &self.fields().watcher.meaning
    }

    /// The active entries, whatever their width.
    pub(crate) fn slices<'a>(self) -> impl Iterator<Item = &'a [Term]> {
        self.all_terms()[..self.fields().sizes.active as usize].chunks_exact(self.fields().header.detail() >> 8)
    }

    /// The terms of all entries, retired or not.
    pub(crate) fn all_terms<'a>(self) -> &'a [Term] {
        // SAFETY: the filled words are initialised.
        unsafe { std::slice::from_raw_parts(self.word(0), self.fields().sizes.filled as usize) }
    }

    pub(super) fn traced_words(object: Term) -> [Range<usize>; 2] {
        [1..2, FIELD_WORDS..FIELD_WORDS + Watchers(object).fields().sizes.filled as usize]
    }

    /// Runs the watcher if it wants one of `events`.
    #[inline(always)]
    pub(super) fn fire(self, engine: &mut Engine, variable: Var, events: Events) -> Step {
        let fields = self.fields();
        let is_wanted = Events(fields.header.detail() as u8).meets(events) && fields.sizes.active > 0;
        if is_wanted { (fields.watcher.run)(engine, variable, self) } else { Ok(()) }
    }

    /// The active entries. `N` must be the width they were added with.
    #[inline(always)]
    pub fn entries<const N: usize>(self) -> impl DoubleEndedIterator<Item = [Term; N]> {
        // SAFETY: the active words are initialised.
        (0..self.fields().sizes.active / N as u32).map(move |index| unsafe { *self.word(index * N as u32).cast() })
    }

    /// Calls `revise` on each active entry, and retires those it finds entailed.
    #[inline(always)]
    pub fn each<const N: usize>(
        self,
        engine: &mut Engine,
        mut revise: impl FnMut(&mut Engine, [Term; N]) -> Step<Verdict>,
    ) -> Step {
        self.visit(engine, N, |engine, entry| revise(engine, std::array::from_fn(|index| entry.term(index))))
    }

    /// For a compiled propagator whose variables all share one function.
    pub fn revise_each(
        self,
        engine: &mut Engine,
        width: usize,
        revise: fn(&mut Engine, Entry) -> Step<Verdict>,
    ) -> Step {
        self.visit(engine, width, revise)
    }

    #[inline(always)]
    fn visit(
        self,
        engine: &mut Engine,
        width: usize,
        mut revise: impl FnMut(&mut Engine, Entry) -> Step<Verdict>,
    ) -> Step {
        let mut cursor = self.cursor();
        while cursor.has_more() {
            match revise(engine, cursor.entry())? {
                Verdict::Open => cursor.keep(width),
                Verdict::Entailed => cursor.retire(width),
            }
        }
        cursor.finish(engine);
        Ok(())
    }

    /// Whether it has so many entries of this width that retiring them pays. That reorders a list, and so makes the
    /// branches of a pass harder to predict.
    #[inline(always)]
    pub fn is_long(self, width: u32) -> bool {
        self.fields().sizes.filled >= LONG_ENTRIES * width
    }

    #[inline(always)]
    pub fn cursor(self) -> Cursor {
        let end = self.word(self.fields().sizes.active);
        Cursor { list: self, next: self.word(0), end, old_end: end }
    }

    pub fn retire_all(self, engine: &mut Engine) {
        self.set_active(engine, self.word(0));
    }

    #[inline(never)]
    fn set_active(self, engine: &mut Engine, end: *mut Term) {
        engine.trail_raw(&raw mut self.fields().sizes);
        self.fields().sizes.active = ((end as usize - self.word(0) as usize) / 8) as u32;
    }
}

/// The operands of one posted constraint: variables, and integers where its code expects them.
#[derive(Clone, Copy)]
pub struct Entry(*const Term);

impl Entry {
    /// The entry must not outlive `operands`.
    #[inline(always)]
    pub(crate) fn new(operands: &[Term]) -> Entry {
        Entry(operands.as_ptr())
    }

    #[inline(always)]
    pub fn of(scope: Scope) -> Entry {
        Entry::new(scope.operands())
    }

    #[inline(always)]
    fn term(self, index: usize) -> Term {
        // SAFETY: a propagator reads only the operands that it was posted with.
        unsafe { *self.0.add(index) }
    }

    #[inline(always)]
    pub fn var(self, index: usize) -> Var {
        Var::from_entry(self.term(index))
    }

    #[inline(always)]
    pub fn integer(self, index: usize) -> i64 {
        self.term(index).value()
    }
}

/// A pass over the active entries of a list, which are `width` words each. A pass that fails needs no finishing.
pub struct Cursor {
    list: Watchers,
    next: *mut Term,
    end: *mut Term,
    old_end: *mut Term,
}

impl Cursor {
    #[inline(always)]
    pub fn has_more(&self) -> bool {
        self.next < self.end
    }

    #[inline(always)]
    pub fn entry(&self) -> Entry {
        Entry(self.next)
    }

    #[inline(always)]
    pub fn keep(&mut self, width: usize) {
        // SAFETY: the current entry is that wide.
        self.next = unsafe { self.next.add(width) };
    }

    #[inline(always)]
    pub fn retire(&mut self, mut width: usize) {
        while width > 0 {
            width -= 1;
            // SAFETY: the current entry and the last active one are initialised, and perhaps the same.
            unsafe {
                self.end = self.end.sub(1);
                (*self.next.add(width), *self.end) = (*self.end, *self.next.add(width));
            }
        }
    }

    #[inline(always)]
    pub fn finish(self, engine: &mut Engine) {
        if self.end != self.old_end {
            self.list.set_active(engine, self.end);
        }
    }
}

impl Var {
    #[inline(always)]
    pub(crate) fn watchers(self) -> impl Iterator<Item = Watchers> {
        let mut next = self.fields().watchers;
        std::iter::from_fn(move || {
            let list = (next != Term::NIL).then_some(Watchers(next))?;
            next = list.fields().next;
            Some(list)
        })
    }

    /// Whether it has changed, and has yet to wake its watchers.
    #[inline(always)]
    pub(crate) fn is_queued(self) -> bool {
        self.fields().pending != Events::NONE
    }

    /// Has these events queued from now on, for watchers that will be added before the queue runs.
    #[inline(always)]
    pub(crate) fn expect_watchers(self, events: Events) {
        self.fields().watched = self.fields().watched.and(events);
    }

    /// Whether a watcher has ever asked for [`Events::WATCHED`].
    #[inline(always)]
    pub(crate) fn may_be_observed(self) -> bool {
        self.fields().watched.meets(Events::WATCHED)
    }

    /// How many entries watch this variable, retired or not: roughly the number of its constraints.
    pub fn degree(self) -> usize {
        let is_constraint = |events: Events| events != Events::UNIFIED && !events.meets(Events::WATCHED);
        let propagators = self.watchers().filter(|list| is_constraint(list.fields().watcher.events));
        propagators.map(|list| list.fields().sizes.filled as usize / (list.fields().header.detail() >> 8)).sum()
    }
}

impl Engine {
    /// Adds an entry for `watcher` to a variable that may still wake it. No watcher may be running.
    #[inline]
    pub fn watch<const N: usize>(&mut self, variable: Var, watcher: &'static Watcher, entry: [Term; N]) {
        if matches!(watcher.meaning, EntryMeaning::SideEffects) {
            self.propagation.has_had_side_effects = true;
            self.propagation.hurries = false;
        }
        // SAFETY: `add_entry` made room.
        unsafe { self.add_entry(variable, watcher, N).cast::<[Term; N]>().write(entry) };
    }

    /// [`Engine::watch`] for an entry of `width` terms that `term` gives by index.
    #[inline(always)]
    pub(crate) fn watch_with(
        &mut self,
        variable: Var,
        watcher: &'static Watcher,
        width: usize,
        term: impl Fn(usize) -> Term,
    ) {
        let entry = self.add_entry(variable, watcher, width);
        for index in 0..width {
            // SAFETY: `add_entry` made room.
            unsafe { *entry.add(index) = term(index) };
        }
    }

    /// Only a list newer than the newest choicepoint grows, so adding an entry needs no trailing.
    #[inline(always)]
    fn add_entry(&mut self, variable: Var, watcher: &'static Watcher, width: usize) -> *mut Term {
        if variable.may_be_observed() {
            self.tell_observers(variable);
        }
        let mut link = &raw mut variable.fields().watchers;
        let mut full = None;
        for _ in 0..SEARCHED_LISTS {
            // SAFETY: the link is a field of the variable or of one of its lists.
            let list = Watchers(unsafe { *link });
            // The end of the lists is an atom, and so lies below the heap too.
            if list.0.0 < self.heap_boundary as u64 {
                break;
            }
            if list.is(watcher) {
                if list.fields().sizes.active as usize + width <= list.capacity() {
                    return append(list, width);
                }
                full = Some(link);
                break;
            }
            link = &raw mut list.fields().next;
        }
        append(self.add_list(variable, watcher, width, full), width)
    }

    #[cold]
    #[inline(never)]
    fn tell_observers(&mut self, variable: Var) {
        // An observer narrows nothing, and so cannot fail.
        variable.watchers().for_each(|list| _ = list.fire(self, variable, Events::WATCHED));
    }

    /// `full` points at the list that had no room, if there was one.
    #[inline(never)]
    fn add_list(
        &mut self,
        variable: Var,
        watcher: &'static Watcher,
        width: usize,
        full: Option<*mut Term>,
    ) -> Watchers {
        // SAFETY: as in `add_entry`.
        let full = full.map(|link| (link, Watchers(unsafe { *link })));
        let capacity = full.map_or(width, |(_, list)| (3 * list.capacity()).min(CHAINED_ENTRIES * width));
        let cells = self.allocate(FIELD_WORDS + capacity);
        let list = Watchers(Term::pointing(cells, BOXED));
        let mut active = 0;
        self.trail_term(&raw mut variable.fields().watchers);
        if let Some((link, old)) = full.filter(|(_, old)| old.capacity() < capacity) {
            active = old.fields().sizes.active;
            // SAFETY: the new list is larger, and `link` is the field that points at the old one.
            unsafe {
                list.word(0).copy_from_nonoverlapping(old.word(0), active as usize);
                *link = old.fields().next;
            }
        }
        let detail = width.clamp(1, u16::MAX.into()) << 8 | usize::from(watcher.events.0);
        let header = Header::new(Kind::Watchers, detail, FIELD_WORDS - 1 + capacity);
        let fields =
            Fields { header, next: variable.fields().watchers, watcher, sizes: Sizes { active, filled: active } };
        // SAFETY: the words were just allocated.
        unsafe { list.pointer().write(fields) };
        variable.fields().watchers = list.0;
        variable.fields().watched = variable.fields().watched.and(watcher.events);
        list
    }
}

#[inline(always)]
fn append(list: Watchers, width: usize) -> *mut Term {
    let start = list.fields().sizes.active;
    list.fields().sizes = Sizes { active: start + width as u32, filled: start + width as u32 };
    list.word(start)
}
