//! What a helper does with its orders.

use super::super::learning::Tree;
use super::super::{History, phases};
use super::explore::{Explorer, Spell};
use super::messages::{Exploration, Inquiry, Model, Order, Recipe, Reply, Report};
use super::task::Task;
use crate::core::engine::{Engine, Interrupt, Signals};
use crate::core::term::Term;
use nicolog_learning::{Answer, Objective, Question, Solver};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Mutex, PoisonError};

/// Stops a helper in the middle of an order, for good.
#[derive(Default)]
pub(super) struct Leash {
    is_pulled: AtomicBool,
    engine: Mutex<Arc<Signals>>,
}

#[derive(Default)]
pub(super) struct Helper {
    leash: Arc<Leash>,
    replica: Option<Replica>,
    member: Option<Member>,
}

/// An engine that holds a model and nothing else. It runs no block, so it never collects and its terms stay put.
struct Replica {
    engine: Box<Engine>,
    tree: Tree,
    history: Option<History>,
}

struct Member {
    solver: Solver,
    objective: Option<Objective>,
    /// The best cost that it has found or been told of.
    best: Option<i64>,
    most_bytes: usize,
}

impl Leash {
    pub fn pull(&self) {
        self.is_pulled.store(true, SeqCst);
        self.engine.lock().unwrap_or_else(PoisonError::into_inner).interrupt(Interrupt::Abort);
    }

    pub fn is_pulled(&self) -> bool {
        self.is_pulled.load(SeqCst)
    }
}

impl Helper {
    pub fn on(leash: Arc<Leash>) -> Helper {
        Helper { leash, ..Helper::default() }
    }

    pub fn forget_model(&mut self) {
        self.replica = None;
    }

    pub fn obey(&mut self, order: Order) -> Option<Report> {
        match order {
            Order::LoadModel(model) => {
                self.forget_model();
                self.replica = Replica::new(&model, &self.leash);
                None
            }
            Order::LoadSolver(recipe, member) => {
                self.member = None;
                self.member = Member::new(&recipe, member, &self.leash);
                None
            }
            Order::Explore { number, task, spell, best } => {
                let exploration = self.replica.as_mut().map(|replica| replica.explore(&task, spell, best));
                Some(Report::Explored(number, exploration.unwrap_or(Exploration::Declined)))
            }
            Order::Ask { number, inquiry } => {
                self.member.take_if(|member| member.solver.bytes() > member.most_bytes);
                Some(Report::Answered(number, self.member.as_mut().map(|member| member.reply(inquiry))))
            }
        }
    }
}

impl Replica {
    fn new(model: &Model, leash: &Leash) -> Option<Replica> {
        let mut engine = Engine::new(model.dialect, model.most_bytes).ok()?;
        engine.shun(model.shunned);
        *leash.engine.lock().ok()? = engine.signals();
        let roots = model.parcel.lock().ok()?.unpack(&mut engine).ok()?;
        let history = model.objective.and_then(|(stage, sign)| {
            History::of(History::create(&mut engine, stage, [Term::small(sign), roots[1], Term::NIL]))
        });
        let tree = Tree::new(&mut engine, roots[0], phases::items(roots[0]), model.strategy, history);
        Some(Replica { engine, tree, history })
    }

    fn explore(&mut self, task: &Task, spell: Spell, best: Option<i64>) -> Exploration {
        let engine = &mut *self.engine;
        // Its own better cost is forgotten, for the task that found it may have been recalled.
        self.history.inspect(|history| history.assume_best(engine, best));
        let mut explorer = Explorer { tree: &mut self.tree, optimising: self.history, meanwhile: &mut |_| {} };
        let findings = explorer.explore(engine, task, spell);
        engine.take_unwinding();
        findings.map_or(Exploration::Troubled, Exploration::Made)
    }
}

impl Member {
    fn new(recipe: &Recipe, member: usize, leash: &Leash) -> Option<Member> {
        let Recipe { problem, settings, most_bytes } = recipe;
        let mut solver = Solver::new_member(member, problem, settings, *most_bytes, &mut || leash.is_pulled())?;
        solver.limit_memory(*most_bytes);
        Some(Member { solver, objective: settings.objective, best: None, most_bytes: *most_bytes })
    }

    fn reply(&mut self, Inquiry { mut question, fixed_cost, work, lemmas, solution }: Inquiry) -> Reply {
        let (conflicts, solver) = (self.solver.conflicts(), &mut self.solver);
        if let Some(cost) = fixed_cost {
            solver.fix_cost(cost);
        }
        // It goes on from its own best without waiting to hear that the program has accepted it.
        let mut is_ahead = false;
        if let (Question::BetterThan(best), Some(objective)) = (&mut question, self.objective) {
            self.best = self.best.into_iter().chain(*best).min_by_key(|cost| objective.sign * cost);
            is_ahead = std::mem::replace(best, self.best) != self.best;
        }
        if !solution.is_empty() && !is_ahead {
            solver.adopt(solution);
        }
        solver.offer(&lemmas);
        let (answer, mut solution) = (solver.ask(&question, work), Vec::new());
        if answer == Answer::Found {
            solution = solver.solution().to_vec();
            self.best = self.objective.map(|objective| solver.value(objective.cost));
        }
        let (lemmas, conflicts) = (solver.take_lemmas(), solver.conflicts() - conflicts);
        Reply { answer, best: self.best, solution, lemmas, conflicts }
    }
}
