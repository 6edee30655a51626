//! What helpers are told, and what they answer.

use super::super::History;
use super::super::anchor::Anchor;
use super::super::history::Stage;
use super::super::strategy::Strategy;
use super::explore::{Findings, Spell};
use super::task::Task;
use crate::core::engine::Engine;
use crate::core::term::Parcel;
use crate::solver::Shunned;
use nicolog_learning::{Answer, Lemma, Problem, Question, Settings};
use nicolog_syntax::Dialect;
use std::sync::{Arc, Mutex};

/// A labeling at its root, with all that its variables reach.
pub(in super::super) struct Model {
    /// The labeled list, and then the cost if there is one. Propagators are not made to be shared, hence the lock.
    pub(super) parcel: Mutex<Parcel>,
    pub(super) dialect: Dialect,
    pub(super) shunned: Shunned,
    pub(super) strategy: Strategy,
    /// The stage and the sign of an optimisation.
    pub(super) objective: Option<(Stage, i64)>,
    /// The memory that each helper may take for it.
    pub(super) most_bytes: usize,
}

/// What a solver is made from.
pub(super) struct Recipe {
    pub problem: Problem,
    pub settings: Settings,
    pub most_bytes: usize,
}

/// Each but the first two gets one [`Report`], with the same number.
pub(super) enum Order {
    /// For the tasks that follow.
    LoadModel(Arc<Model>),
    /// For the questions that follow, as this member of the portfolio.
    LoadSolver(Arc<Recipe>, usize),
    Explore {
        number: u64,
        task: Task,
        spell: Spell,
        best: Option<i64>,
    },
    Ask {
        number: u64,
        inquiry: Inquiry,
    },
}

pub(super) struct Inquiry {
    pub question: Question,
    /// The cost that solutions must have, once the best is known.
    pub fixed_cost: Option<i64>,
    pub work: u64,
    pub lemmas: Vec<Lemma>,
    /// A solution to search near, if there is a new one.
    pub solution: Vec<i64>,
}

pub(super) enum Report {
    Explored(u64, Exploration),
    /// Nothing if the helper has no room for a solver.
    Answered(u64, Option<Reply>),
}

pub(super) enum Exploration {
    Made(Findings),
    /// It met an error.
    Troubled,
    /// The helper has no room for the model.
    Declined,
}

pub(super) struct Reply {
    pub answer: Answer,
    /// The cost of the solution that was found, or the one that nothing beats.
    pub best: Option<i64>,
    pub solution: Vec<i64>,
    pub lemmas: Vec<Lemma>,
    pub conflicts: u64,
}

impl Model {
    /// The engine must be at the root of the tree. There is no model if the helpers have no room for their copies.
    pub fn of(engine: &Engine, anchor: Anchor) -> Option<Model> {
        let (strategy, optimising) = (anchor.strategy, anchor.optimising());
        let most_bytes = engine.solver.search.crew.room_for_each(engine, strategy);
        let roots: Vec<_> = [anchor.variables].into_iter().chain(optimising.map(History::cost)).collect();
        let parcel = Mutex::new(Parcel::pack(engine, &roots, most_bytes / 2)?);
        let objective = optimising.map(|history| (history.stage(), history.sign()));
        Some(Model {
            parcel,
            dialect: engine.dialect,
            shunned: engine.solver.shunned,
            strategy: strategy.repeatable(),
            objective,
            most_bytes,
        })
    }
}
