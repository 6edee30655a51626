//! Helpers with their common case inline. The other cases are cold calls, which keep out of the way of loops.

use super::compact;
use crate::core::engine::{Attempt, Barrier, Block, Engine, Step};
use crate::core::term::{Functor, LIST, STRUCTURE, Term};

mod cold {
    use super::{Engine, Step, Term, compact};

    #[cold]
    #[inline(never)]
    pub fn resolve(term: Term) -> Term {
        term.resolve()
    }

    #[cold]
    #[inline(never)]
    pub fn unify(engine: &mut Engine, left: Term, right: Term) -> bool {
        engine.unify_inline(left, right).is_ok()
    }

    #[cold]
    #[inline(never)]
    pub fn open(engine: &mut Engine, term: Term, functor: Term) -> Step<Term> {
        compact::open(engine, term, functor)
    }
}

#[inline(always)]
pub fn resolve(term: Term) -> Term {
    if term.0 & 3 != 1 {
        return term;
    }
    let next = (Term(term.0 & !7)).word(0, 0);
    if next.0 & 3 != 1 || next.0 == term.0 { next } else { cold::resolve(next) }
}

#[inline(always)]
pub fn peek(term: Term, functor: Term, field: usize) -> Term {
    if functor.0 == Functor::LIST.0 && term.0 & 7 == LIST {
        resolve(term.word(LIST, field))
    } else {
        compact::peek(term, functor, field)
    }
}

#[inline(always)]
pub fn unify(engine: &mut Engine, left: Term, right: Term) -> bool {
    left.0 == right.0 || compact::unify(engine, left, right)
}

#[inline(always)]
pub fn identical(engine: &Engine, left: Term, right: Term) -> bool {
    if left.is_word_with(right) { left.0 == right.0 } else { compact::identical(engine, left, right) }
}

#[inline(always)]
pub fn assign(engine: &mut Engine, target: Term, value: Term) -> bool {
    if target.is_free() {
        engine.bind_plain(target, value);
        return true;
    }
    cold::unify(engine, target, value)
}

#[inline(always)]
pub fn pass(engine: &mut Engine, target: Term, value: Term) -> bool {
    let value = value.step();
    if value.0 & 3 != 1 && target.is_free() {
        engine.bind_plain(target, value);
        return true;
    }
    compact::unify(engine, target, value)
}

#[inline(always)]
pub fn open(engine: &mut Engine, term: Term, functor: Term) -> Step<Term> {
    if term.0 & 7 == STRUCTURE && term.word(STRUCTURE, 0).0 == functor.0 {
        Ok(term)
    } else {
        cold::open(engine, term, functor)
    }
}

#[inline(always)]
pub fn open_list(engine: &mut Engine, term: Term) -> Step<Term> {
    if term.0 & 7 == LIST { Ok(term) } else { cold::open(engine, term, Term(Functor::LIST.0)) }
}

#[inline(always)]
pub fn open_selected(engine: &mut Engine, term: Term, functor: Term) -> Step<Term> {
    let tag = if functor.0 == Functor::LIST.0 { LIST } else { STRUCTURE };
    if term.0 & 7 == tag { Ok(term) } else { cold::open(engine, term, functor) }
}

#[inline(always)]
pub fn enter(engine: &mut Engine, slots: usize, continuation: &'static Block) {
    engine.push_frame(slots);
    engine.continuation = continuation;
}

#[inline(always)]
pub fn cut(engine: &mut Engine, barrier: Barrier) {
    engine.cut(barrier);
}

#[inline(always)]
pub fn abandon(engine: &mut Engine, attempt: Attempt) -> bool {
    // With nothing to undo, the little that was put on the heap can wait for the collector.
    if engine.trail_top == attempt.trail_top && engine.heap_boundary == attempt.heap_top {
        engine.end_attempt(attempt);
    } else {
        compact::undo(engine, attempt.heap_boundary, attempt.trail_top);
    }
    !engine.is_unwinding()
}

#[inline(always)]
pub fn expect(engine: &mut Engine, term: Term, word: Term) -> bool {
    term.0 == word.0 || (term.0 & 3 == 1 && compact::expect(engine, term, word))
}

#[inline(always)]
pub fn precedes(engine: &Engine, left: Term, right: Term) -> bool {
    if left.is_small_with(right) { left.is_below(right) } else { compact::precedes(engine, left, right) }
}

pub use compact::order;
