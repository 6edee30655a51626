//! Helpers that are never inlined. Their terms need not be resolved.

pub use crate::core::engine::compiled::compact::*;

use crate::core::builtin::builtin_at;
use crate::core::engine::{Engine, Next, Step, Stop};
use crate::core::term::{Atom, Term};

/// What `arg/3` gives for a bound index.
#[inline(never)]
pub fn argument(engine: &mut Engine, place: usize, index: Term, term: Term) -> Step<Term> {
    let (index, term) = (index.resolve(), term.resolve());
    if !term.is_compound() {
        engine.expected("compound", term);
    } else if !index.is_integer() {
        engine.expected("integer", index);
    } else if index.as_small().is_some_and(|at| at < 0) && engine.is_strict() {
        engine.domain_error("not_less_than_zero", index);
    } else {
        return index
            .as_small()
            .and_then(|at| term.arguments().get((at as usize).wrapping_sub(1)).copied())
            .ok_or(Stop);
    }
    engine.add_context("arg", 3);
    blame(engine, place);
    Err(Stop)
}

/// The name that `functor/3` or `=../2`, whichever `builtin` is, finds in a term that it cannot build.
#[inline(never)]
pub fn name(engine: &mut Engine, builtin: usize, place: usize, term: Term) -> Step<Term> {
    let term = term.resolve();
    if term.is_variable() {
        engine.instantiation_error();
        engine.add_context(builtin_at(builtin).name, builtin_at(builtin).arity);
        blame(engine, place);
        return Err(Stop);
    }
    Ok(term.functor().map_or(term, |functor| functor.name().into()))
}

#[inline(never)]
pub fn arity(term: Term) -> Term {
    Term::small(term.resolve().arguments().len() as i64)
}

/// The list of a bound term's arguments.
#[inline(never)]
pub fn arguments(engine: &mut Engine, place: usize, term: Term) -> Step<Term> {
    let arguments = term.resolve().arguments();
    if engine.reserve(2 * arguments.len()).is_err() {
        engine.add_context("=..", 2);
        blame(engine, place);
        return Err(Stop);
    }
    Ok(engine.list(arguments))
}

/// The value of one of the image's formulas.
#[inline(never)]
pub fn evaluate(engine: &mut Engine, formula: usize, operands: &[Term]) -> Step<Term> {
    engine.formula_value(formula, operands)
}

/// Whether a formula that is a comparison holds.
#[inline(never)]
pub fn holds(engine: &mut Engine, formula: usize, operands: &[Term]) -> bool {
    engine.formula_holds(formula, operands)
}

/// `call/N` on the registers, from a clause of `module`.
#[inline(never)]
pub fn meta_call(engine: &mut Engine, module: Term, place: usize, extra: usize) -> Next {
    if module != Term::atom(Atom::USER) && module != Term::atom(Atom::SYSTEM) {
        engine.arguments[0] = engine.compound(Atom::COLON, &[module, engine.arguments[0]]);
    }
    engine.call_closure(extra).inspect_err(|Stop| blame(engine, place))
}
