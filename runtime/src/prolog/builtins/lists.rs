//! The parts of the list and all-solutions libraries that are quicker in Rust.

use crate::core::builtin::{Builtin, Effects};
use crate::core::engine::{Engine, Step, Stop};
use crate::core::term::{Atom, ListEnd, Term};
use crate::prolog::interpreter::strip_module;
use rustc_hash::FxHashSet;

pub static BUILTINS: &[Builtin] = &[
    Builtin::direct("memberchk", 2, member_check).with(Effects::FUNCTION),
    Builtin::direct("$drop", 3, drop_elements).with(Effects::FUNCTION),
    Builtin::direct("$must_be_list", 1, |engine, arguments| match arguments[0].walk_list(|_| {}) {
        ListEnd::Nil => Ok(()),
        _ => engine.list_items(arguments[0]).map(drop),
    })
    .with(Effects::FUNCTION),
    Builtin::direct("$must_be_partial_list", 1, |engine, arguments| engine.expect_partial_list(arguments[0]))
        .with(Effects::FUNCTION),
    Builtin::direct("$is_partial_list", 1, |_, arguments| {
        Stop::unless(!matches!(arguments[0].walk_list(|_| {}), ListEnd::Improper(_)))
    })
    .with(Effects::FUNCTION),
    Builtin::direct("$must_be_integer", 1, |engine, arguments| engine.expect_integer(arguments[0]).map(drop))
        .with(Effects::FUNCTION),
    Builtin::direct("$free_variables", 4, free_variables).with(Effects::FUNCTION),
];

fn member_check(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (wanted, mut rest) = (arguments[0], arguments[1]);
    let (is_constant, functor) = (!wanted.is_pointer(), wanted.functor());
    let mut cells_left = engine.term_cells();
    // Records and pairs are looked up by their first argument, and most differ in it.
    let key =
        wanted.arguments().first().map(|key| key.resolve()).filter(|key| wanted.is_structure() && !key.is_pointer());
    while rest.is_list_cell() && cells_left > 0 {
        if let Some(key) = key {
            rest = skip_other_keys(rest, key, &mut cells_left);
        }
        let element = rest.head().resolve();
        let may_unify = element.is_variable() || (!is_constant && (functor.is_none() || element.functor() == functor));
        if element == wanted || (may_unify && try_element(engine, wanted, rest)?) {
            return Ok(());
        }
        (rest, cells_left) = (rest.tail().resolve(), cells_left - 1);
    }
    if rest.is_variable() {
        let tail = engine.variable();
        let cell = engine.cons(wanted, tail);
        return engine.unify(rest, cell);
    }
    Err(if rest == Term::NIL { Stop } else { engine.type_error("list", rest) })
}

/// Passes over the structures whose first argument is plainly not `key`, but stops at the last list cell.
#[inline(always)]
fn skip_other_keys(mut cell: Term, key: Term, cells_left: &mut usize) -> Term {
    loop {
        let (element, next) = (cell.head().step(), cell.tail().step());
        if !element.is_structure() || !next.is_list_cell() || *cells_left == 1 {
            return cell;
        }
        let own = element.field(0).step();
        if own == key || own.is_variable() {
            return cell;
        }
        (cell, *cells_left) = (next, *cells_left - 1);
    }
}

#[inline]
fn try_element(engine: &mut Engine, left: Term, list: Term) -> Step<bool> {
    let right = list.head().resolve();
    if let ([left, ..], [right, ..]) = (left.arguments(), right.arguments()) {
        let (left, right) = (left.resolve(), right.resolve());
        if left != right && !left.is_pointer() && !right.is_pointer() {
            return Ok(false);
        }
    }
    let (attempt, woken) = (engine.begin_attempt(), engine.woken_goals());
    let outcome = engine.unify(left, right);
    match outcome {
        // A woken goal may yet refuse this element, so the search goes on as a woken goal itself.
        Ok(()) if engine.woken_goals() != woken => {
            engine.undo_attempt(attempt);
            let member = engine.apply("member", &[left, list]);
            let goal = engine.compound(Atom::ARROW, &[member, Atom::TRUE.into()]);
            let goal = engine.qualify(Atom::SYSTEM, goal);
            engine.wake(goal);
        }
        Ok(()) => engine.keep_attempt(attempt),
        Err(Stop) => engine.undo_attempt(attempt),
    }
    engine.succeeded(outcome)
}

/// `'$drop'(Count, List, Rest)`, which lengthens a partial list as needed.
fn drop_elements(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (mut left, mut rest) = (engine.expect_count(arguments[0])?, arguments[1]);
    while left > 0 && rest.is_list_cell() {
        (left, rest) = (left - 1, rest.tail().resolve());
        if left % (1 << 24) == 1 << 23 {
            engine.check_interrupts()?;
        }
    }
    if left == 0 {
        return engine.unify(rest, arguments[2]);
    }
    Stop::unless(rest.is_variable())?;
    engine.reserve(left.saturating_mul(3))?;
    let fresh: Vec<Term> = (0..left).map(|_| engine.variable()).collect();
    let list = engine.list_with_tail(&fresh, arguments[2]);
    engine.unify(rest, list)
}

/// `'$free_variables'(Template, Goal, Plain, Free)`: `Plain` is `Goal` without its `^` prefixes.
fn free_variables(engine: &mut Engine, arguments: &[Term]) -> Step {
    let mut bound = FxHashSet::from_iter(engine.term_variables(arguments[0]));
    let (mut module, mut goal) = strip_module(Atom::USER, arguments[1]);
    for _ in 0..engine.term_cells() {
        let Some([quantified, inner]) = goal.matching(Atom::CARET) else { break };
        bound.extend(engine.term_variables(quantified));
        (module, goal) = strip_module(module, inner);
    }
    if goal.matching::<2>(Atom::CARET).is_some() {
        return Err(engine.representation_error("acyclic_term"));
    }
    let mut free = engine.term_variables(goal);
    free.retain(|variable| !bound.contains(variable));
    let plain = if module == Atom::USER { goal } else { engine.qualify(module, goal) };
    engine.unify(arguments[2], plain)?;
    engine.unify_list(arguments[3], &free)
}
