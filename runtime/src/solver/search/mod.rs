//! Labeling. It runs as blocks that push their own choicepoints, and calls no Prolog code.
//!
//! `label` and `branch` are plain search. `anchor` notices when that gets nowhere, and `learning` then joins in.

mod anchor;
mod branch;
mod history;
mod incumbent;
mod label;
mod learning;
mod options;
mod phases;
mod select;
mod strategy;
mod workers;

pub(crate) use anchor::start;
pub(crate) use history::{History, Stage};
pub(crate) use incumbent::Incumbent;
pub(crate) use label::indomain;
pub(crate) use options::{gnu_options, seconds_of, swi_options};
pub(crate) use phases::join as join_phases;
pub(crate) use strategy::Strategy;
pub(crate) use workers::{MOST_WORKERS, Ranks, Simulation, all_cores, dismiss_ranks, serve};

use crate::core::domain::Var;
use crate::core::engine::{Engine, Step};
use crate::core::term::{ListEnd, Term};
use nicolog_model::{INFINITY, MIN_VALUE};
use nicolog_syntax::Dialect;

/// What labeling has done so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct SearchCounts {
    pub nodes: u64,
    pub failures: u64,
    pub best_cost: Option<i64>,
    /// The latest optimisation has proved that no cost is better than this.
    pub cost_bound: Option<i64>,
}

/// How every labeling of a program searches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SearchMode {
    /// It learns when that helps, and gives the solutions in the order of its strategy.
    #[default]
    Ordered,
    /// It learns when that helps, and gives the solutions in any order.
    Free,
    /// It never learns.
    Plain,
}

impl std::str::FromStr for SearchMode {
    type Err = String;

    fn from_str(name: &str) -> Result<SearchMode, String> {
        match name {
            "ordered" => Ok(SearchMode::Ordered),
            "free" => Ok(SearchMode::Free),
            "plain" => Ok(SearchMode::Plain),
            _ => Err("the modes of search are `ordered`, `free` and `plain`".into()),
        }
    }
}

/// What labelings share.
pub(crate) struct SearchState {
    mode: SearchMode,
    /// For tests: learning starts at the first backtrack, and checks itself by brute force.
    is_forced: bool,
    /// How many solutions labelings have given.
    deliveries: i64,
    /// The same, less one for each labeling begun: a solution that only leads to another labeling is no answer yet.
    answers: i64,
    /// The bounds of the labeled variables where plain search was stopped for learning.
    reached: Vec<(i64, i64)>,
    learners: learning::Shelf,
    crew: workers::Crew,
    /// The split labelings that have given a solution, newest last.
    splits: Vec<workers::Split>,
}

impl Default for SearchState {
    fn default() -> SearchState {
        let is_forced = std::env::var_os("NICOLOG_LEARN").is_some_and(|when| when == "always");
        let (mode, deliveries, answers, reached, learners, crew, splits) = Default::default();
        SearchState { mode, is_forced, deliveries, answers, reached, learners, crew, splits }
    }
}

impl Engine {
    pub fn set_search_mode(&mut self, mode: SearchMode) {
        self.solver.search.mode = mode;
    }

    pub(crate) fn may_learn(&self) -> bool {
        self.solver.search.mode != SearchMode::Plain
    }

    pub(crate) fn is_learning_forced(&self) -> bool {
        self.solver.search.is_forced
    }

    /// Frees what the labelings of a closed query have learnt, and ends their threads.
    pub(crate) fn forget_searches(&mut self) {
        self.solver.search.crew.dismiss();
        self.solver.search.splits.clear();
        let freed = std::mem::take(&mut self.solver.search.learners).bytes();
        self.note_freed(freed);
    }
}

/// Whether to propagate that a value has gone before trying the next. That can pass over many values that would fail,
/// but is wasted while they succeed, or when hardly any are left.
#[inline(always)]
fn is_worth_refuting(engine: &Engine, variable: Var) -> bool {
    engine.solver.has_branch_failed && variable.has_more_than_two()
}

/// The error for a term that is neither an integer nor a domain variable.
#[cold]
pub(crate) fn not_a_domain_variable(engine: &mut Engine, term: Term) -> crate::core::engine::Stop {
    if term.resolve().is_variable() {
        return engine.instantiation_error_because("a variable to be labeled has no finite domain");
    }
    engine.type_error(if engine.dialect == Dialect::Gnu { "fd_variable" } else { "integer" }, term)
}

/// Only SWI-Prolog insists that the later variables are bounded before the earlier ones are fixed.
pub(crate) fn check_variables(engine: &mut Engine, list: Term) -> Step {
    let is_strict = engine.dialect == Dialect::Swi;
    let mut culprit = None;
    let end = list.walk_list(|item| {
        let is_fit = if is_strict { Var::of(item).is_some_and(Var::is_bounded) } else { item.is_variable() };
        if !is_fit && !item.is_integer() {
            culprit.get_or_insert(item);
        }
    });
    match end {
        ListEnd::Nil => culprit.map_or(Ok(()), |item| Err(not_a_domain_variable(engine, item))),
        ListEnd::Variable(_) => Err(engine.instantiation_error()),
        ListEnd::Improper(_) => Err(engine.type_error("list", list)),
    }
}

/// The rest of a checked list, from its first unbound element.
#[inline(always)]
fn skip_fixed(list: Term) -> Option<(Term, Term)> {
    let mut rest = list.resolve();
    while rest.is_list_cell() {
        let item = rest.head().resolve();
        if item.is_variable() {
            return Some((rest, item));
        }
        rest = rest.tail().resolve();
    }
    None
}

#[inline(always)]
fn bounded(engine: &mut Engine, term: Term) -> Step<Var> {
    Var::of(term).filter(|variable| variable.is_bounded()).map_or_else(|| close(engine, term), Ok)
}

/// Gives an open domain the upper end that it would have in GNU Prolog, which may fix it. Elsewhere it is an error.
#[cold]
fn close(engine: &mut Engine, term: Term) -> Step<Var> {
    let variable = Var::of(term).filter(|variable| engine.dialect == Dialect::Gnu && variable.low() >= MIN_VALUE);
    let variable = variable.ok_or_else(|| not_a_domain_variable(engine, term))?;
    engine.tell(|engine| variable.at_most(engine, gnu_high(variable)))?;
    Ok(variable)
}

/// The upper bound that a GNU Prolog program sees.
pub(crate) fn gnu_high(variable: Var) -> i64 {
    if variable.high() == INFINITY { variable.low().max((1 << 28) - 1) } else { variable.high() }
}

/// Takes one branch of the search tree, and counts it.
#[inline(always)]
fn decide(engine: &mut Engine, change: impl FnOnce(&mut Engine) -> Step) -> Step {
    engine.solver.counts.nodes += 1;
    let outcome = engine.tell(change);
    engine.solver.counts.failures += u64::from(outcome.is_err());
    engine.solver.has_branch_failed = outcome.is_err();
    outcome
}
