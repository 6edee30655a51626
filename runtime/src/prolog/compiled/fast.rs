//! Helpers with their common case inline. The other cases are calls, which keep out of the way of loops.

pub use crate::core::engine::compiled::fast::*;

use super::compact;
use crate::core::engine::{Engine, Step};
use crate::core::term::Term;

#[inline(always)]
pub fn argument(engine: &mut Engine, place: usize, index: Term, term: Term) -> Step<Term> {
    let (number, structure) = (index.step(), term.step());
    let position = (number.value() as usize).wrapping_sub(1);
    if number.is_small() && structure.is_structure() && position < structure.structure_functor().arity() {
        Ok(structure.field(position))
    } else {
        compact::argument(engine, place, index, term)
    }
}

#[inline(always)]
pub fn name(engine: &mut Engine, builtin: usize, place: usize, term: Term) -> Step<Term> {
    match resolve(term) {
        structure if structure.is_structure() => Ok(Term::atom(structure.structure_functor().name())),
        word if !word.is_pointer() => Ok(word),
        other => compact::name(engine, builtin, place, other),
    }
}

#[inline(always)]
pub fn arity(term: Term) -> Term {
    match resolve(term) {
        structure if structure.is_structure() => Term::small(structure.structure_functor().arity() as i64),
        other => Term::small(if other.is_list_cell() { 2 } else { 0 }),
    }
}

#[cold]
#[inline(never)]
pub fn evaluate(engine: &mut Engine, formula: usize, operands: &[Term]) -> Step<Term> {
    compact::evaluate(engine, formula, operands)
}

#[cold]
#[inline(never)]
pub fn holds(engine: &mut Engine, formula: usize, operands: &[Term]) -> bool {
    compact::holds(engine, formula, operands)
}
