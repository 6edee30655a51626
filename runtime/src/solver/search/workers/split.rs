//! A labeling whose tree is searched by several workers. The program's thread hands out the tasks, searches some itself,
//! gives the learning solver its turns, and takes each solution through the program's own propagators.

use super::super::anchor::Anchor;
use super::super::learning::{Branch, Learner, Tree, bounds, record};
use super::super::strategy::Strategy;
use super::super::{History, phases};
use super::Crew;
use super::explore::{Explorer, Findings, Spell};
use super::frontier::Frontier;
use super::messages::{Exploration, Model, Order};
use super::task::Task;
use crate::core::domain::Var;
use crate::core::engine::{Block, Engine, Next, Step, Stop, Unwind};
use crate::core::term::Term;
use nicolog_learning::Answer;
use nicolog_model::INFINITY;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// The shortest spell, and the usual one. With many workers it is longer, so that reports come no more often.
const SHORTEST_SPELL: Duration = Duration::from_micros(200);
const USUAL_SPELL: Duration = Duration::from_millis(3);
const SPELL_FOR_EACH: Duration = Duration::from_micros(100);
/// How long the program's thread waits for a report before it looks at interrupts.
const PATIENCE: Duration = Duration::from_millis(1);
/// The orders that a helper has at a time. Some tasks turn out to be tiny, and it should not wait for the next.
const DEPTH: usize = 3;
/// With more helpers than this, the program's thread only hands out tasks.
const MOST_TO_JOIN: usize = 16;
/// The words of solutions that one spell may bring, and that may be kept for each worker.
const SPELL_WORDS: usize = 1 << 12;
const KEPT_WORDS: usize = 1 << 15;
/// While solutions come within this many nodes of each other, the solver gets no turn.
const FRUITFUL_NODES: u64 = 1 << 16;
/// In the test mode, so many spells of each split are two steps long.
const FORCED_TASKS: u64 = 200;

/// The variables, the history and the number of the split.
static RETRY: Block = Block::entry(retry, 3);

/// It holds no term, so it can wait in the engine while the program has a solution.
pub(in super::super) struct Split {
    number: u64,
    model: Arc<Model>,
    strategy: Strategy,
    /// Which learner is the labeling's.
    key: i64,
    frontier: Frontier,
    /// For each helper, whether it has room for the model.
    is_fit: Vec<bool>,
    /// How many solutions one spell may bring.
    most_solutions: usize,
    start: Instant,
    /// How many spells have ended.
    settled: u64,
    /// The work and the closed weight that the solver's share is yet to be worked out for.
    tally: (u64, f64),
    /// The nodes since the latest solution, if there has been one.
    fruitless_nodes: Option<u64>,
    /// The solver's solution, if it was given out of turn. Plain search will come to it again.
    given_early: Option<Vec<i64>>,
}

/// A split while the engine is at its root.
struct Session<'a> {
    split: &'a mut Split,
    tree: Tree,
    learner: Learner,
    history: Option<History>,
    /// Whether the solver has just shown the way, so that plain search should follow it for a few steps.
    is_guided: bool,
}

/// Goes on with a labeling from the end of the tree's path. The engine is at the root.
pub(in super::super) fn split(engine: &mut Engine, anchor: Anchor, tree: Tree, learner: Learner, model: Model) -> Next {
    forget_cut_splits(engine);
    learner.shelve(engine, anchor.key);
    let (has_delivered, crew) = (anchor.has_delivered(engine), &mut engine.solver.search.crew);
    let (helpers, words) = (crew.hire(crew.helpers_for(anchor.strategy)), tree.items.len() + 4);
    let keeps_order = !anchor.strategy.is_free && anchor.optimising().is_none();
    let most_kept = if crew.is_forced { 4 } else { (KEPT_WORDS * (helpers + 1)).div_ceil(words) };
    let split = Split {
        number: crew.new_number(),
        model: Arc::new(model),
        strategy: anchor.strategy,
        key: anchor.key,
        frontier: Frontier::new(Task::new(&tree.path, 0), keeps_order, most_kept),
        is_fit: vec![true; helpers],
        most_solutions: SPELL_WORDS.div_ceil(words),
        start: crew.now(),
        settled: 0,
        tally: (0, 0.0),
        fruitless_nodes: has_delivered.then_some(0),
        given_early: None,
    };
    go_on(engine, split, anchor.variables, anchor.history)
}

/// Nothing says when a labeling is cut, but its choicepoint is then gone.
fn forget_cut_splits(engine: &mut Engine) {
    if !engine.solver.search.splits.is_empty() {
        let mut live = Vec::new();
        engine.visit_choices(&RETRY, |registers| live.push(registers[2].value() as u64));
        engine.solver.search.splits.retain(|split| live.contains(&split.number));
    }
}

fn retry(engine: &mut Engine) -> Next {
    let (splits, number) = (&mut engine.solver.search.splits, engine.arguments[2].value() as u64);
    // Those that began later have ended or been cut.
    let mut split = std::iter::from_fn(|| splits.pop()).find(|split| split.number == number).ok_or(Stop)?;
    // The helpers search on while the program goes through the solutions that are ready.
    if engine.solver.search.crew.current_split == number && split.hear(engine, Duration::ZERO) {
        split.hand_out(&mut engine.solver.search.crew, None);
    }
    go_on(engine, split, engine.arguments[0], History::of(engine.arguments[1]))
}

/// Gives the next solution. An optimisation leaves its best in the history and fails, as plain search does.
fn go_on(engine: &mut Engine, mut split: Split, variables: Term, history: Option<History>) -> Next {
    let items = phases::items(variables);
    let values = match split.next_solution() {
        Some(values) => values,
        None => {
            let tree = Tree::new(engine, variables, items.clone(), split.model.strategy, history);
            let learner = Learner::take(engine, &mut split.key);
            let mut session = Session { split: &mut split, tree, learner, history, is_guided: false };
            let found = session.search(engine);
            if found.is_ok() || (session.optimising().is_some() && !engine.is_unwinding()) {
                session.learner.shelve(engine, split.key);
            }
            found?
        }
    };
    if !split.frontier.has_ended() {
        let number = Term::small(split.number as i64);
        engine.push_choice_with(&RETRY, [variables, history.map_or(Term::NIL, History::term), number]);
        engine.solver.search.splits.push(split);
    }
    engine.tell(|engine| assign(engine, &items, &values))?;
    engine.solver.search.deliveries += 1;
    engine.solver.search.answers += 1;
    Ok(engine.continuation)
}

/// A big integer has no place among the values, and follows from the others.
fn assign(engine: &mut Engine, items: &[Term], values: &[i64]) -> Step {
    let open = items.iter().zip(values).filter(|(item, value)| item.is_variable() && value.abs() < INFINITY);
    open.into_iter().try_for_each(|(&item, &value)| Var::from_entry(item).assign(engine, value))
}

impl Split {
    fn next_solution(&mut self) -> Option<Vec<i64>> {
        loop {
            let values = self.frontier.next_solution()?;
            if self.given_early.as_ref() != Some(&values) {
                return Some(values);
            }
        }
    }

    /// Spells are short while the search is young or tasks are few, for each one that ends yields more tasks.
    fn spell(&self, crew: &Crew) -> Spell {
        let workers = self.is_fit.len() + 1;
        let full = USUAL_SPELL.max(SPELL_FOR_EACH * workers as u32).min((crew.now() - self.start) / 8);
        let time = (full * self.frontier.len().min(workers) as u32 / workers as u32).max(SHORTEST_SPELL);
        let is_tiny = crew.is_forced && self.settled < FORCED_TASKS;
        Spell { time: if is_tiny { Duration::ZERO } else { time }, most_solutions: self.most_solutions }
    }

    fn settle(&mut self, number: u64, findings: Findings) {
        self.settled += 1;
        if self.model.objective.is_none() && !findings.solutions.is_empty() {
            self.fruitless_nodes = Some(0);
        }
        self.fruitless_nodes = self.fruitless_nodes.map(|nodes| nodes + findings.nodes);
        if self.fruitless_nodes.is_none_or(|nodes| nodes > FRUITFUL_NODES) {
            self.tally = (self.tally.0 + findings.tally.0, self.tally.1 + findings.tally.1);
        }
        self.frontier.settle(number, findings);
    }

    /// Takes in the helpers' reports, and says whether there were any.
    fn hear(&mut self, engine: &mut Engine, patience: Duration) -> bool {
        let (crew, counts) = (&mut engine.solver.search.crew, &mut engine.solver.counts);
        let has_heard = crew.collect(if crew.explorations.is_empty() { patience } else { Duration::ZERO });
        for (helper, number, exploration) in crew.explorations.drain(..) {
            match exploration {
                Exploration::Made(findings) => {
                    (counts.nodes, counts.failures) =
                        (counts.nodes + findings.nodes, counts.failures + findings.failures);
                    self.settle(number, findings);
                }
                Exploration::Troubled => self.frontier.give_back(number, true),
                Exploration::Declined => {
                    if crew.helpers[helper].split == self.number {
                        self.is_fit[helper] = false;
                    }
                    self.frontier.give_back(number, false);
                }
            }
        }
        has_heard
    }

    /// Gives tasks to the helpers, the idle ones first.
    fn hand_out(&mut self, crew: &mut Crew, best: Option<i64>) {
        for depth in 0..DEPTH {
            for helper in 0..self.is_fit.len() {
                if crew.helpers[helper].owed != depth || !self.is_fit[helper] {
                    continue;
                }
                let number = crew.new_number();
                let Some(task) = self.frontier.take(number) else { return };
                if std::mem::replace(&mut crew.helpers[helper].split, self.number) != self.number {
                    crew.send(helper, Order::LoadModel(self.model.clone()));
                }
                crew.send(helper, Order::Explore { number, task, spell: self.spell(crew), best });
            }
        }
    }
}

impl Session<'_> {
    fn optimising(&self) -> Option<History> {
        self.history.filter(|history| history.is_optimising())
    }

    /// Fails when the tree is done.
    fn search(&mut self, engine: &mut Engine) -> Step<Vec<i64>> {
        if std::mem::replace(&mut engine.solver.search.crew.current_split, self.split.number) != self.split.number {
            self.split.frontier.recall(usize::MAX);
        }
        let mut patience = Duration::ZERO;
        loop {
            engine.poll()?;
            self.history.map_or(Ok(()), |history| history.check_deadline(engine))?;
            self.split.hear(engine, std::mem::take(&mut patience));
            while let Some(values) = self.split.next_solution().or_else(|| self.early_solution()) {
                let Some(history) = self.optimising() else { return Ok(values) };
                self.try_solution(engine, history, &values)?;
            }
            Stop::unless(self.split.frontier.head().is_some())?;
            if !self.learn(engine)? && !self.search_plainly(engine)? {
                patience = PATIENCE;
            }
        }
    }

    /// Where order does not matter, the solver's solution can be the first.
    fn early_solution(&mut self) -> Option<Vec<i64>> {
        let is_wanted = self.split.strategy.is_free && self.split.fruitless_nodes.is_none();
        let witness = self.learner.witness.as_ref().filter(|_| is_wanted && self.optimising().is_none())?;
        let value = |(item, &value): (&Term, &i64)| if item.is_variable() { value } else { bounds(*item).0 };
        self.split.fruitless_nodes = Some(0);
        self.split.given_early = Some(self.tree.items.iter().zip(witness).map(value).collect());
        self.split.given_early.clone()
    }

    /// Records the cost of a solution, if the program's own propagators accept it as better.
    fn try_solution(&mut self, engine: &mut Engine, history: History, values: &[i64]) -> Step<bool> {
        let attempt = engine.begin_attempt();
        let assigned =
            engine.tell(|engine| history.demand_better(engine).and_then(|()| assign(engine, &self.tree.items, values)));
        let recorded = assigned.and_then(|()| record(engine, history));
        engine.undo_attempt(attempt);
        engine.succeeded(recorded)
    }

    /// Gives the solver its turn, if one is due and there is a question for it.
    fn learn(&mut self, engine: &mut Engine) -> Step<bool> {
        let (optimising, split) = (self.optimising(), &mut *self.split);
        let (work, closed) = std::mem::take(&mut split.tally);
        // The solver's turns take every worker too, so its share is of one worker's time.
        self.learner
            .effort
            .note_plain(work.div_ceil(split.is_fit.len() as u64 + 1), closed, || split.frontier.weight());
        let Some(work) = self.learner.turn(engine) else { return Ok(false) };
        if !self.learner.is_loaded() {
            return self.learner.load(engine, &self.tree, optimising).map(|()| true);
        }
        if let Some(history) = optimising {
            let answer = self.learner.improve(engine, history, work)?;
            Stop::unless(answer != Answer::Refuted)?;
            let witness = self.learner.witness.clone().filter(|_| answer == Answer::Found);
            if let Some(values) = witness
                && !self.try_solution(engine, history, &values)?
            {
                self.learner.reject_witness();
            }
            return Ok(true);
        }
        let Some(branches) = self.doubtful_node() else { return Ok(false) };
        let answer = self.learner.ask(engine, self.history, branches.iter().copied(), work)?;
        if answer == Answer::Refuted {
            self.split.frontier.prune(&branches);
        }
        self.is_guided = answer != Answer::Paused;
        Ok(true)
    }

    /// The highest node above the head that is not known to have a solution below it.
    fn doubtful_node(&self) -> Option<Vec<Branch>> {
        let (head, Some(witness)) = (self.split.frontier.head()?, &self.learner.witness) else {
            return Some(Vec::new());
        };
        let depth = head.branches().position(|branch| !branch.admits(witness[branch.position]))?;
        Some(head.branches().take(depth + 1).collect())
    }

    /// Hands out tasks, and searches one for a spell. It returns false if there is none for this thread.
    fn search_plainly(&mut self, engine: &mut Engine) -> Step<bool> {
        let (optimising, split, crew) = (self.optimising(), &mut *self.split, &mut engine.solver.search.crew);
        let (number, mut spell, is_guided) =
            (crew.new_number(), split.spell(crew), std::mem::take(&mut self.is_guided));
        if is_guided {
            split.frontier.recall(1);
            spell.time = spell.time.min(Duration::from_nanos(1));
        }
        let troubled = split.frontier.take_troubled(number);
        let is_in_turn = troubled.is_some();
        if is_in_turn {
            spell.most_solutions = 1;
        }
        let joins = is_guided || split.is_fit.iter().filter(|&&is_fit| is_fit).count() <= MOST_TO_JOIN;
        let task = troubled.or_else(|| joins.then(|| split.frontier.take(number))?);
        split.hand_out(crew, optimising.and_then(History::best));
        let Some(task) = task else { return Ok(false) };
        let meanwhile = &mut |engine: &mut Engine| {
            if split.hear(engine, Duration::ZERO) {
                split.hand_out(&mut engine.solver.search.crew, optimising.and_then(History::best));
            }
        };
        match (Explorer { tree: &mut self.tree, optimising, meanwhile }).explore(engine, &task, spell) {
            Ok(findings) => split.settle(number, findings),
            Err(Stop) if is_in_turn => return Err(Stop),
            Err(Stop) => {
                put_off_error(engine)?;
                split.frontier.give_back(number, true);
            }
        }
        Ok(true)
    }
}

/// Stops an error that was met ahead of its turn. Cancellations and time limits, whose balls are atoms, go on.
fn put_off_error(engine: &mut Engine) -> Step {
    match engine.take_unwinding().ok_or(Stop)? {
        Unwind::Ball(ball) if engine.load(&ball)?.is_compound() => Ok(()),
        reason => Err(engine.start_unwinding(reason)),
    }
}
