//! All that the core knows of the layers above it: the state that an engine carries for them, their built-ins, and
//! the few moments at which it calls them.

use super::builtin::{Tables, join_tables};
use super::engine::{Block, Engine};
use super::term::Term;
use crate::{host, prolog, solver};

pub(super) use crate::host::HostState;
pub(super) use crate::prolog::PrologState;
pub(super) use crate::solver::SolverState;
pub(super) use crate::solver::constraint::{check_unifiable, is_cycle_refuted, refute_unified};
pub(super) use crate::solver::snapshot::Describer;

const LAYERS: &[&Tables] = &[prolog::BUILTINS, solver::BUILTINS, host::BUILTINS];

/// The tables of built-ins of every layer.
pub(super) static BUILTINS: &Tables =
    &join_tables::<{ prolog::BUILTINS.len() + solver::BUILTINS.len() + host::BUILTINS.len() }>(LAYERS);

/// `call/1`, which runs the goals that have been woken.
pub(super) static CALL: &Block = &prolog::interpreter::CALL;

/// A query has been closed, perhaps by an abort that left its work half done.
pub(super) fn query_closed(engine: &mut Engine) {
    prolog::forget_query(engine);
    engine.forget_searches();
}

/// [`Interrupt::Tick`](super::engine::Interrupt::Tick) has arrived.
pub(super) fn tick(engine: &mut Engine) {
    engine.update_progress();
}

/// If this continuation is the interpreter's, the program's predicate that it runs. `slot` reads its frame.
pub(super) fn interpreted_predicate(
    engine: &Engine,
    continuation: &Block,
    slot: impl Fn(usize) -> Term,
) -> Option<usize> {
    engine.predicate_of_frame(continuation, slot)
}
