//! The solver for one labeling: loaded when it has earned the work, charged to the memory limit, and kept for a while
//! between the labeling's solutions.

use super::super::strategy::{Order, Selection};
use super::super::workers::Portfolio;
use super::super::{History, SearchMode};
use super::effort::Effort;
use super::tree::{Branch, Edge, Tree};
use crate::core::domain::Var;
use crate::core::engine::{Charge, Engine, Step};
use crate::solver::snapshot::{Snapshot, snapshot};
use nicolog_learning::{Advice, Answer, Limit, Objective, Preference, Question, Settings, Solver, Variable};
use nicolog_syntax::Dialect;

/// The solver's work between two looks at interrupts, about a millisecond's.
const SLICE: u64 = 250_000;
/// The bytes of a problem that the first try to load it may take, and how many of them are loaded for a step of work.
const FIRST_LOAD: usize = 4 << 20;
const BYTES_PER_STEP: usize = 2;
/// How many learners wait on the shelf at most.
const MOST_SHELVED: usize = 4;

pub(in super::super) struct Learner {
    pub effort: Effort,
    loaded: Option<Loaded>,
    /// The bytes that the next try to load may take. None once the memory limit has shown that there is no room.
    next_load: Option<usize>,
    /// The values of the labeled variables in a solution, as far as the solver knows.
    pub witness: Option<Vec<i64>>,
    /// Where plain search stood when the program was given a better solution.
    pub path: Vec<Edge>,
}

struct Loaded {
    solver: Box<Solver>,
    /// For each position in the list that had a variable.
    variables: Vec<Option<Variable>>,
    charge: Charge,
    conflicts: u64,
    /// The solvers of the other workers.
    portfolio: Option<Portfolio>,
}

/// The learners of labelings that have given a solution, newest last. Nothing says when such a labeling is cut, so they
/// are a cache: small beside the memory limit, and not charged to it.
#[derive(Default)]
pub(in super::super) struct Shelf {
    learners: Vec<(i64, Learner)>,
    last_key: i64,
}

impl Shelf {
    pub fn bytes(&self) -> usize {
        self.learners.iter().filter_map(|(_, learner)| learner.loaded.as_ref()).map(|it| it.solver.bytes()).sum()
    }
}

fn advice(tree: &Tree, phase: usize, variables: &[Option<Variable>]) -> Advice {
    let end = tree.phases.get(phase + 1).map_or(variables.len(), |next| next.first);
    let (strategy, variables) = (tree.phases[phase].strategy, &variables[tree.phases[phase].first..end]);
    let preference = match strategy.selection {
        Selection::Leftmost => Preference::Leftmost,
        Selection::LowestBound => Preference::LowestBound,
        Selection::HighestBound => Preference::HighestBound,
        _ => Preference::SmallestDomain,
    };
    Advice {
        variables: variables.iter().flatten().copied().collect(),
        preference,
        is_descending: strategy.order == Order::Down,
    }
}

impl Learner {
    /// The one that was shelved under the key, or a new one. A key of 0 is replaced by a new key.
    pub fn take(engine: &mut Engine, key: &mut i64) -> Learner {
        let (is_forced, shelf) = (engine.solver.search.is_forced, &mut engine.solver.search.learners);
        if let Some(place) = shelf.learners.iter().position(|shelved| shelved.0 == *key) {
            return shelf.learners.remove(place).1;
        }
        if *key == 0 {
            shelf.last_key += 1;
            *key = shelf.last_key;
        }
        Learner {
            effort: Effort::new(is_forced),
            loaded: None,
            next_load: (engine.solver.search.mode != SearchMode::Plain).then_some(FIRST_LOAD),
            witness: None,
            path: Vec::new(),
        }
    }

    pub fn shelve(mut self, engine: &mut Engine, key: i64) {
        self.loaded.iter_mut().for_each(|loaded| _ = loaded.charge.try_resize(0));
        let (most_bytes, shelf) = (engine.memory_limit() / 8, &mut engine.solver.search.learners);
        shelf.learners.push((key, self));
        while shelf.learners.len() > MOST_SHELVED || shelf.bytes() > most_bytes {
            shelf.learners.remove(0);
        }
    }

    pub fn is_loaded(&self) -> bool {
        self.loaded.is_some()
    }

    /// What the solver has done so far.
    pub fn work(&self) -> u64 {
        self.loaded.as_ref().map_or(0, |loaded| loaded.solver.work())
    }

    /// The work that is due to the solver, if it is loaded or that is enough to try.
    #[inline]
    pub fn turn(&self, engine: &Engine) -> Option<u64> {
        let work = self.effort.solver_turn()?;
        let is_worth_a_try = |bytes: usize| {
            (bytes == FIRST_LOAD || work as usize >= bytes / BYTES_PER_STEP / 2) && self.effort.is_worth_going_back()
        };
        (self.is_loaded() || self.next_load.is_some_and(|it| is_worth_a_try(it) || engine.solver.search.is_forced))
            .then_some(work)
    }

    /// Tries to load the constraints around the variables. The engine must be at the root of the tree.
    pub fn load(&mut self, engine: &mut Engine, tree: &Tree, optimising: Option<History>) -> Step {
        let Some(wanted) = self.next_load else { return Ok(()) };
        let (room, attempt) = (engine.room_for_solver(), engine.begin_attempt());
        let loaded = Loaded::new(engine, tree, optimising, wanted.min(room));
        engine.undo_attempt(attempt);
        self.loaded = if engine.succeeded(loaded.as_ref().map(|_| ()).map_err(|&stop| stop))? { loaded? } else { None };
        self.effort.note_solver(self.loaded.as_ref().map_or((wanted / BYTES_PER_STEP) as u64, |it| it.solver.work()));
        if self.loaded.is_none() {
            self.next_load = (wanted < room).then_some(4 * wanted);
        }
        Ok(())
    }

    /// Puts a question to the solver for about `work` steps. A solution becomes the witness.
    fn run(
        &mut self,
        engine: &mut Engine,
        history: Option<History>,
        mut work: u64,
        question: Question,
    ) -> Step<Answer> {
        while let Some(Loaded { solver, variables, charge, conflicts, portfolio }) = &mut self.loaded {
            let (before, room) = (solver.work(), engine.room_for_solver());
            solver.limit_memory(room);
            let answer = match portfolio {
                Some(portfolio) => portfolio.ask(engine, solver, &question, work),
                None => solver.ask(&question, work.min(SLICE)),
            };
            let (counts, spent) = (&mut engine.solver.counts, solver.work() - before);
            let new_conflicts = solver.conflicts() - std::mem::replace(conflicts, solver.conflicts());
            (counts.nodes, counts.failures) = (counts.nodes + new_conflicts, counts.failures + new_conflicts);
            counts.cost_bound = solver.cost_bound().or(counts.cost_bound);
            self.effort.note_solver(spent);
            if answer == Answer::Found {
                self.witness = Some(variables.iter().map(|it| it.map_or(0, |it| solver.value(it))).collect());
            }
            // Plain search needs no more memory, so running short of it is no reason for an error.
            if solver.bytes() > room || !charge.try_resize(solver.bytes()) {
                (self.loaded, self.next_load) = (None, None);
            }
            engine.poll()?;
            history.map_or(Ok(()), |history| history.check_deadline(engine))?;
            work = work.saturating_sub(spent);
            if answer != Answer::Paused || work == 0 {
                return Ok(answer);
            }
        }
        Ok(Answer::Paused)
    }

    /// Whether there is a solution at the end of these branches.
    pub fn ask(
        &mut self,
        engine: &mut Engine,
        history: Option<History>,
        branches: impl Iterator<Item = Branch>,
        work: u64,
    ) -> Step<Answer> {
        let limits: Vec<Limit> = self.loaded.iter().zip([branches]).flat_map(|(it, all)| it.limits(all)).collect();
        self.run(engine, history, work, Question::Within(limits))
    }

    /// Whether there is a solution that beats the best so far.
    pub fn improve(&mut self, engine: &mut Engine, history: History, work: u64) -> Step<Answer> {
        self.run(engine, Some(history), work, Question::BetterThan(history.best()))
    }

    /// The engine has refused the witness, because of a constraint that the solver does not know.
    pub fn reject_witness(&mut self) {
        if let (Some(loaded), Some(witness)) = (&mut self.loaded, self.witness.take()) {
            let limits: Vec<Limit> = loaded.limits(fixing(&witness)).collect();
            loaded.solver.forbid(&limits);
        }
    }

    /// Turns from finding the best cost to finding the solutions that have it.
    pub fn fix_cost(&mut self, cost: i64) {
        if let Some(Loaded { solver, portfolio, .. }) = &mut self.loaded {
            solver.fix_cost(cost);
            portfolio.iter_mut().for_each(|portfolio| portfolio.fix_cost(cost));
        }
        self.effort.carry_over();
    }
}

/// The branches that give each position its value.
pub(super) fn fixing(values: &[i64]) -> impl Iterator<Item = Branch> {
    let both = |(position, &bound): (usize, &i64)| [true, false].map(|is_upper| Branch { position, is_upper, bound });
    values.iter().enumerate().flat_map(both)
}

impl Loaded {
    fn new(engine: &mut Engine, tree: &Tree, optimising: Option<History>, bytes: usize) -> Step<Option<Loaded>> {
        // No worse cost will be asked for, and narrow domains take fewer literals.
        optimising.map_or(Ok(()), |history| engine.tell(|engine| history.demand(engine, 0)))?;
        let mut roots: Vec<Var> = tree.items.iter().filter_map(|&item| Var::of(item)).collect();
        // Labeling a variable without bounds is an error, which skipping a subtree must not hide.
        if engine.dialect != Dialect::Gnu && !roots.iter().all(|root| root.is_bounded()) {
            return Ok(None);
        }
        roots.extend(optimising.map(|history| engine.to_var(history.cost())).transpose()?);
        let Some(Snapshot { problem, roots, .. }) = snapshot(engine, &roots, bytes)? else { return Ok(None) };
        let mut roots = roots.into_iter();
        let variables: Vec<Option<Variable>> =
            tree.items.iter().map(|&item| Var::of(item).and_then(|_| roots.next())).collect();
        let objective = optimising.zip(roots.next()).map(|(history, cost)| Objective { cost, sign: history.sign() });
        let advice = (0..tree.phases.len()).map(|phase| advice(tree, phase, &variables)).collect();
        let settings = Settings { objective, advice, is_audited: engine.solver.search.is_forced };
        let mut polled = Ok(());
        let solver = Solver::new(&problem, &settings, bytes, &mut || {
            polled = engine.poll();
            polled.is_err()
        });
        polled?;
        let Some(solver) = solver.map(Box::new) else { return Ok(None) };
        let portfolio = Portfolio::new(engine, tree.phases[0].strategy, problem, settings);
        let mut loaded = Loaded { solver, variables, charge: engine.new_charge(), conflicts: 0, portfolio };
        // The solver looks for better solutions near the one that it found last, so it is shown the best so far.
        if let Some(incumbent) = optimising.filter(|history| history.best().is_some()).and_then(History::incumbent) {
            let limits: Vec<Limit> = loaded.limits(fixing(&incumbent.values())).collect();
            loaded.solver.limit_memory(engine.room_for_solver());
            loaded.solver.solve(&limits, loaded.solver.work() + SLICE);
        }
        Ok(Some(loaded))
    }

    fn limits(&self, branches: impl Iterator<Item = Branch>) -> impl Iterator<Item = Limit> {
        branches.filter_map(|Branch { position, is_upper, bound }| {
            Some(if is_upper { Limit::AtMost } else { Limit::AtLeast }(self.variables[position]?, bound))
        })
    }
}
