//! Building terms, taking them apart and changing them.

use crate::core::builtin::{Builtin, Effects};
use crate::core::engine::{Block, Engine, Next, Step, Stop};
use crate::core::term::{Atom, Functor, ListEnd, MAX_ARITY, Term};
use rustc_hash::FxHashMap;

pub static BUILTINS: &[Builtin] = &[
    Builtin::direct("functor", 3, functor).with(Effects::FUNCTION),
    Builtin::control("arg", 3, &ARG).with(Effects::FUNCTION),
    Builtin::direct("=..", 2, univ).with(Effects::FUNCTION),
    Builtin::direct("compound_name_arity", 3, |engine, arguments| {
        reject_atomic(engine, arguments[0])?;
        functor(engine, arguments)
    })
    .with(Effects::FUNCTION),
    Builtin::direct("compound_name_arguments", 3, |engine, arguments| {
        reject_atomic(engine, arguments[0])?;
        let parts = engine.cons(arguments[1], arguments[2]);
        univ(engine, &[arguments[0], parts])
    })
    .with(Effects::FUNCTION),
    Builtin::direct("copy_term", 2, copy_term).with(Effects::FUNCTION),
    Builtin::direct("duplicate_term", 2, copy_term).with(Effects::FUNCTION),
    Builtin::direct("copy_term_nat", 2, |engine, arguments| {
        let copy = engine.load(&engine.store(arguments[0]).without_domains())?;
        engine.unify(arguments[1], copy)
    })
    .with(Effects::FUNCTION),
    Builtin::direct("setarg", 3, |engine, arguments| set_argument(engine, arguments, arguments[2], true))
        .with(Effects::FUNCTION.and(Effects::CHANGES_TERMS)),
    Builtin::direct("nb_setarg", 3, nb_setarg).with(Effects::FUNCTION.and(Effects::CHANGES_TERMS)),
    // `nb_setarg/3` for a term that the library has made for itself, and that the program never holds.
    Builtin::direct("$set_own_argument", 3, nb_setarg).with(Effects::OUTPUT),
    Builtin::direct("nb_linkarg", 3, |engine, arguments| set_argument(engine, arguments, arguments[2], false))
        .with(Effects::FUNCTION.and(Effects::CHANGES_TERMS)),
    Builtin::direct("term_variables", 2, |engine, arguments| {
        engine.expect_partial_list(arguments[1])?;
        engine.unify_list(arguments[1], &engine.term_variables(arguments[0]))
    })
    .with(Effects::FUNCTION),
    Builtin::direct("term_variables", 3, |engine, arguments| {
        let variables = engine.term_variables(arguments[0]);
        engine.reserve(2 * variables.len())?;
        let list = engine.list_with_tail(&variables, arguments[2]);
        engine.unify(arguments[1], list)
    })
    .with(Effects::FUNCTION),
    Builtin::direct("term_singletons", 2, term_singletons).with(Effects::FUNCTION),
    Builtin::control("length", 2, &LENGTH).with(Effects::FUNCTION),
];

static ARG: Block = Block::entry(|engine| arg(engine).map_err(|_| engine.add_context("arg", 3)), 3);
/// The fourth register is the number of the argument to try.
static EACH_ARGUMENT: Block = Block::entry(each_argument, 4);
static LENGTH: Block = Block::entry(|engine| length(engine).map_err(|_| engine.add_context("length", 2)), 2);
/// On an open tail, the unbound length, the number of elements before the tail and the number to add.
static EACH_LENGTH: Block = Block::entry(each_length, 4);

fn reject_atomic(engine: &mut Engine, term: Term) -> Step {
    if term.is_atomic() { Err(engine.type_error("compound", term)) } else { Ok(()) }
}

/// The functor of a compound term that is about to be built.
#[inline(always)]
fn new_functor(engine: &mut Engine, name: Term, arity: usize) -> Step<Functor> {
    if arity > MAX_ARITY {
        return Err(engine.representation_error("max_arity"));
    }
    engine.reserve(arity + 1)?;
    Ok(Functor::new(name.as_atom().ok_or_else(|| engine.expected("atom", name))?, arity))
}

#[inline(always)]
fn name_of(term: Term) -> Term {
    term.functor().map_or(term, |functor| functor.name().into())
}

/// Unifies a value that is no variable with a term that is usually a new one.
#[inline(always)]
fn unify_output(engine: &mut Engine, output: Term, value: Term) -> Step {
    if crate::core::engine::compiled::fast::assign(engine, output, value) { Ok(()) } else { Err(Stop) }
}

fn functor(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (term, name) = (arguments[0], arguments[1]);
    if !term.is_variable() {
        let (own, arity) = term.functor().map_or((term, 0), |functor| (functor.name().into(), functor.arity()));
        unify_output(engine, name, own)?;
        return unify_output(engine, arguments[2], Term::small(arity as i64));
    }
    if !name.is_atomic() {
        return Err(engine.expected("atomic", name));
    }
    let built = match engine.expect_count(arguments[2])? {
        0 => name,
        arity => {
            let functor = new_functor(engine, name, arity)?;
            engine.compound_with(functor, |_, fresh| fresh)
        }
    };
    engine.bind(term, built)
}

fn arg(engine: &mut Engine) -> Next {
    let [number, term, argument] = engine.registers();
    if !term.is_compound() {
        return Err(engine.expected("compound", term));
    }
    if number.is_variable() && !engine.is_strict() {
        engine.arguments[3] = Term::small(1);
        return each_argument(engine);
    }
    let number = number.as_small().map_or_else(|| engine.expect_integer(number), Ok)?;
    let Some(&found) = term.arguments().get((number as usize).wrapping_sub(1)) else {
        let is_refused = number < 0 && engine.is_strict();
        return Err(if is_refused { engine.domain_error("not_less_than_zero", engine.arguments[0]) } else { Stop });
    };
    engine.unify(argument, found)?;
    Ok(engine.continuation)
}

fn each_argument(engine: &mut Engine) -> Next {
    let [number, term, argument, current] = engine.registers();
    if (current.value() as usize) < term.arguments().len() {
        engine.push_choice_with(&EACH_ARGUMENT, [number, term, argument, Term::small(current.value() + 1)]);
    }
    engine.unify(argument, term.arguments()[current.value() as usize - 1])?;
    engine.unify_constant(number, current)?;
    Ok(engine.continuation)
}

fn univ(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (term, list) = (arguments[0], arguments[1]);
    if !term.is_variable() {
        let is_open_cell = list.is_list_cell() && list.tail().is_free();
        if !is_open_cell {
            engine.expect_partial_list(list)?;
        }
        engine.reserve(2 * term.arguments().len())?;
        let rest = engine.list(term.arguments());
        if is_open_cell {
            unify_output(engine, list.head(), name_of(term))?;
            return unify_output(engine, list.tail(), rest);
        }
        let parts = engine.cons(name_of(term), rest);
        return engine.unify(list, parts);
    }
    let mut length = 0;
    if list.walk_list(|_| length += 1) != ListEnd::Nil {
        return engine.list_items(list).map(drop);
    }
    let built = match length {
        0 => return Err(engine.domain_error("non_empty_list", list)),
        1 if list.head().resolve().is_atomic() => list.head().resolve(),
        1 => return Err(engine.expected("atomic", list.head().resolve())),
        _ => {
            let (functor, mut rest) = (new_functor(engine, list.head().resolve(), length - 1)?, list);
            engine.compound_with(functor, |_, _| {
                rest = rest.tail().resolve();
                rest.head().resolve()
            })
        }
    };
    engine.bind(term, built)
}

impl Engine {
    /// How often each variable occurs in a term.
    pub(crate) fn occurrences(&self, term: Term) -> FxHashMap<Term, usize> {
        let mut counts = FxHashMap::default();
        self.leaves(term).filter(|leaf| leaf.is_variable()).for_each(|leaf| *counts.entry(leaf).or_default() += 1);
        counts
    }
}

fn term_singletons(engine: &mut Engine, arguments: &[Term]) -> Step {
    let mut variables = engine.term_variables(arguments[0]);
    let occurrences = engine.occurrences(arguments[0]);
    variables.retain(|variable| occurrences.get(variable) == Some(&1));
    engine.unify_list(arguments[1], &variables)
}

fn copy_term(engine: &mut Engine, arguments: &[Term]) -> Step {
    let copy = engine.copy_with_constraints(arguments[0])?;
    engine.unify(arguments[1], copy)
}

fn nb_setarg(engine: &mut Engine, arguments: &[Term]) -> Step {
    let copy = engine.copy_term(arguments[2])?;
    set_argument(engine, arguments, copy, false)
}

fn set_argument(engine: &mut Engine, arguments: &[Term], value: Term, backtrackable: bool) -> Step {
    let (number, term) = (engine.expect_count(arguments[0])?, arguments[1]);
    if !term.is_compound() {
        return Err(engine.expected("compound", term));
    }
    Stop::unless((1..=term.arguments().len()).contains(&number))?;
    if engine.set_argument(term, number - 1, value, backtrackable) {
        Ok(())
    } else {
        Err(engine.permission_error("modify", "static_term", term))
    }
}

fn length(engine: &mut Engine) -> Next {
    let [list, length] = engine.registers();
    let wanted = engine.optional_integer(length)?;
    let mut known = 0;
    match (list.walk_list(|_| known += 1), wanted) {
        (ListEnd::Improper(_), _) => return Err(engine.type_error("list", list)),
        (ListEnd::Nil, _) => engine.unify_count(length, known)?,
        (ListEnd::Variable(tail), Some(_)) => {
            let missing = engine.expect_count(length)?.checked_sub(known).ok_or(Stop)?;
            bind_to_fresh_list(engine, tail, missing)?;
        }
        (ListEnd::Variable(tail), None) if tail == length => return Err(engine.resource_error("finite_memory")),
        (ListEnd::Variable(tail), None) => {
            engine.arguments[..4].copy_from_slice(&[tail, length, Term::small(known as i64), Term::small(0)]);
            return each_length(engine);
        }
    }
    Ok(engine.continuation)
}

fn each_length(engine: &mut Engine) -> Next {
    let [tail, length, known, extra] = engine.registers();
    let total = known.value() + extra.value();
    // A length with an upper bound has an end.
    if crate::core::domain::Var::of(length).is_none_or(|variable| total < variable.high()) {
        engine.push_choice_with(&EACH_LENGTH, [tail, length, known, Term::small(extra.value() + 1)]);
    }
    engine.unify_count(length, total as usize)?;
    bind_to_fresh_list(engine, tail, extra.value() as usize)?;
    Ok(engine.continuation)
}

fn bind_to_fresh_list(engine: &mut Engine, variable: Term, length: usize) -> Step {
    engine.reserve(length.saturating_mul(2))?;
    // Built from the front, so that the variables' standard order is that of the list.
    let mut list = Term::atom(Atom::NIL);
    let mut open_end = None;
    for _ in 0..length {
        let cell = engine.compound_with(Functor::LIST, |_, fresh| fresh);
        match open_end.replace(cell.tail()) {
            Some(end) => engine.bind_plain(end, cell),
            None => list = cell,
        }
    }
    if let Some(end) = open_end {
        engine.bind_plain(end, Term::NIL);
    }
    engine.unify(variable, list)
}
