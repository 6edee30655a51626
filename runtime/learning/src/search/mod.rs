//! The solver: decide, propagate, and learn a clause from each conflict.
//!
//! The trail's lowest levels hold the *premises*, one each. What follows from them counts as given, which keeps clauses
//! short, and withdrawing a premise forgets what was learnt under it. The *assumptions* of one question come next; they
//! appear in the clauses, so what is learnt under them holds for the next question too.

mod analysis;
mod audit;
mod branching;
mod editable;
mod guide;
mod heap;
mod optimize;
mod sharing;

pub use editable::{Editable, Reply, Wanted};
pub use guide::{Advice, Preference};
pub use optimize::Objective;
pub use sharing::{Lemma, Question};

use crate::brute_force;
use crate::encode::{Encoded, Encoder, Refusal};
use crate::literal::{FAR, Literal, Shifted, View};
use crate::network::{Conflict, Network, Rating, Reason};
use crate::problem::{Problem, Variable};
use analysis::Analysis;
use audit::Audit;
use branching::Brancher;
use guide::Guide;
use optimize::Descent;
use sharing::Sharing;

/// A bound on a variable, to assume or to rule out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    AtLeast(Variable, i64),
    AtMost(Variable, i64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// [`Solver::value`] gives the solution.
    Found,
    Refuted,
    /// The work ran out. The same question goes on from where it stopped.
    Paused,
}

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub objective: Option<Objective>,
    /// Each is followed once the variables of those before it are fixed.
    pub advice: Vec<Advice>,
    /// For tests: restart and drop clauses all the time and, if the problem is small enough, check every reason and
    /// learnt clause by brute force. A wrong one panics.
    pub is_audited: bool,
}

/// Where decisions come from, until the next restart.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Advice,
    Relaxation,
    /// Activity, with the values of the latest solution.
    NearSolution,
    /// Activity, with the values that the variables last had.
    NearPhases,
}

pub struct Solver {
    network: Network,
    /// What each of the problem's variables is.
    terms: Vec<Shifted>,
    analysis: Analysis,
    brancher: Brancher,
    guides: Vec<Guide>,
    premises: Vec<Literal>,
    /// How many premises it takes to leave no solution, if that is known.
    refuted_with: Option<usize>,
    assumptions: Vec<Literal>,
    /// Empty until there is one.
    solution: Vec<i64>,
    descent: Option<Descent>,
    mode: Mode,
    conflicts: u64,
    restarts: u64,
    restart_unit: u64,
    next_restart: u64,
    /// How many learnt clauses there may be before half are dropped.
    most_learnt: usize,
    /// The memory that does not grow, and the most that there should be in all.
    fixed_bytes: usize,
    most_bytes: usize,
    audit: Option<Box<Audit>>,
    audited_events: usize,
    sharing: Sharing,
}

/// 1, 1, 2, 1, 1, 2, 4, ...: lengths of runs that waste at most a logarithmic factor, whichever length is best.
fn luby(mut index: u64) -> u64 {
    while !(index + 2).is_power_of_two() {
        index -= (1 << (index + 1).ilog2()) - 1;
    }
    index / 2 + 1
}

impl Solver {
    /// Gives nothing if the problem takes more than `most_bytes` to load, or `is_interrupted` says so meanwhile.
    pub fn new(
        problem: &Problem,
        settings: &Settings,
        most_bytes: usize,
        is_interrupted: &mut dyn FnMut() -> bool,
    ) -> Option<Solver> {
        let mut solver = Solver::load(problem, settings, most_bytes, is_interrupted)?;
        if settings.is_audited {
            solver.make_restless();
            let plain = Settings { objective: settings.objective, ..Settings::default() };
            let witness = Solver::load(problem, &plain, most_bytes, is_interrupted)?;
            solver.audit = brute_force::solutions(problem).map(|solutions| witness.into_audit(&solutions));
        }
        Some(solver)
    }

    fn load(
        problem: &Problem,
        settings: &Settings,
        most_bytes: usize,
        is_interrupted: &mut dyn FnMut() -> bool,
    ) -> Option<Solver> {
        let encoded = Encoder::new(most_bytes).encode(problem, settings, is_interrupted);
        Solver::around(encoded, problem, settings)
    }

    fn around(encoded: Result<Encoded, Refusal>, problem: &Problem, settings: &Settings) -> Option<Solver> {
        let (encoded, refuted_with) = match encoded {
            Ok(encoded) => (encoded, None),
            Err(Refusal::Unsatisfiable) => (Encoded::empty(problem), Some(0)),
            Err(Refusal::TooLarge) => return None,
        };
        let Encoded { network, terms, advised, is_decisive, bytes } = encoded;
        let mut advised = advised.into_iter();
        let guides = settings.advice.iter().map(|&Advice { ref variables, preference, is_descending }| Guide {
            variables: advised.by_ref().take(variables.len()).collect(),
            preference,
            is_descending,
        });
        Some(Solver {
            brancher: Brancher::new(&network.trail, |variable| !is_decisive[variable]),
            descent: settings.objective.map(|objective| Descent::new(objective, &terms)),
            network,
            terms,
            analysis: Analysis::default(),
            guides: guides.collect(),
            premises: Vec::new(),
            refuted_with,
            assumptions: Vec::new(),
            solution: Vec::new(),
            mode: Mode::Advice,
            conflicts: 0,
            restarts: 0,
            restart_unit: 64,
            next_restart: 32,
            most_learnt: 4000,
            fixed_bytes: bytes,
            most_bytes: usize::MAX,
            audit: None,
            audited_events: 0,
            sharing: Sharing::default(),
        })
    }

    /// The steps taken so far, each a few nanoseconds.
    pub fn work(&self) -> u64 {
        self.network.trail.work
    }

    pub fn conflicts(&self) -> u64 {
        self.conflicts
    }

    pub fn bytes(&self) -> usize {
        self.fixed_bytes + self.network.bytes() + self.brancher.bytes()
    }

    /// Past half of this, clauses are dropped sooner. It is no guarantee: look at [`Solver::bytes`] too.
    pub fn limit_memory(&mut self, most_bytes: usize) {
        self.most_bytes = most_bytes;
        self.network.relaxation.iter_mut().for_each(|relaxation| relaxation.limit_memory(most_bytes / 4));
    }

    /// A variable's value in the latest solution. One that nothing bounds has some value that may not fit the others.
    pub fn value(&self, variable: Variable) -> i64 {
        let Shifted { view, offset } = self.terms[variable.index()];
        view.sign() * self.solution[view.variable()] + offset
    }

    fn literal(&self, limit: Limit) -> Literal {
        match limit {
            Limit::AtLeast(variable, bound) => self.terms[variable.index()].at_least(bound),
            Limit::AtMost(variable, bound) => self.terms[variable.index()].at_most(bound),
        }
    }

    /// Looks for a solution within the assumptions, for about `work` steps.
    pub fn solve(&mut self, assumptions: &[Limit], work: u64) -> Answer {
        let literals: Vec<Literal> = assumptions.iter().map(|&limit| self.literal(limit)).collect();
        self.network.trail.work += literals.len() as u64;
        self.assume(&literals);
        self.search(self.work().saturating_add(work), u64::MAX)
    }

    /// Rules out the solutions within all these limits, for as long as the premises stand.
    pub fn forbid(&mut self, limits: &[Limit]) {
        self.backtrack(self.network.trail.base);
        let mut clause: Vec<Literal> = limits.iter().map(|&limit| !self.literal(limit)).collect();
        if let Some(audit) = &mut self.audit {
            audit.solutions.retain(|solution| clause.iter().any(|literal| literal.holds_in(solution)));
        }
        clause.sort_unstable();
        clause.dedup_by_key(|literal| literal.view);
        self.add_at_base(clause, Rating::default());
    }

    /// Adds a clause on distinct views, for as long as the premises stand. Nothing else may be decided.
    fn add_at_base(&mut self, mut clause: Vec<Literal>, rating: Rating) {
        let Network { trail, clauses, .. } = &mut self.network;
        clause.retain(|&literal| !trail.is_false(literal));
        match clause[..] {
            [] => self.refuted_with = self.refuted_with.or(Some(trail.base)),
            [only] => _ = trail.raise(only, Reason::Decision),
            _ => {
                let number = clauses.add(&clause, Rating { premises: trail.base as u32, ..rating });
                clauses.watch(number);
            }
        }
    }

    fn assume(&mut self, literals: &[Literal]) {
        if self.assumptions != literals {
            let common = self.assumptions.iter().zip(literals).take_while(|(old, new)| old == new).count();
            self.backtrack(self.network.trail.base + common);
            self.assumptions.truncate(common);
            self.assumptions.extend_from_slice(&literals[common..]);
        }
    }

    fn add_premise(&mut self, literal: Literal) {
        self.backtrack(self.network.trail.base);
        self.premises.push(literal);
    }

    /// Withdraws the later premises, and all that was learnt under them.
    fn keep_premises(&mut self, count: usize) {
        self.premises.truncate(count);
        self.refuted_with = self.refuted_with.filter(|&needed| needed <= count);
        self.backtrack(count.min(self.network.trail.base));
        if count < self.network.trail.base {
            self.set_base(count);
            self.network.clauses.retain(&mut self.network.trail, |_, rating, _| rating.premises as usize <= count);
        }
    }

    fn set_base(&mut self, base: usize) {
        self.network.trail.base = base;
        if let Some(audit) = &mut self.audit {
            audit.premises = self.premises[..base].to_vec();
        }
    }

    fn backtrack(&mut self, level: usize) {
        self.network.backtrack(level, |undone| self.brancher.remember(undone));
        self.brancher.backtrack(level);
        self.audited_events = self.audited_events.min(self.network.trail.events.len());
    }

    fn search(&mut self, work_limit: u64, conflict_limit: u64) -> Answer {
        while self.refuted_with.is_none() {
            let outcome = self.network.propagate(work_limit);
            if self.audit.is_some() {
                self.audit_events();
            }
            match outcome {
                Err(Conflict) => self.learn(),
                Ok(true) => {
                    let is_spent = self.work() > work_limit || self.conflicts >= conflict_limit;
                    if let Some(answer) = self.advance().or(is_spent.then_some(Answer::Paused)) {
                        return answer;
                    }
                }
                Ok(false) => return Answer::Paused,
            }
        }
        Answer::Refuted
    }

    fn learn(&mut self) {
        self.conflicts += 1;
        self.analysis.reward = (self.analysis.reward * 1.001).max(1.0);
        let base = self.network.trail.base;
        let is_learnt = self.analysis.learn(&mut self.network, &mut self.brancher, self.audit.as_deref());
        if let Some(audit) = &self.audit {
            audit.check_clause(if is_learnt { &self.analysis.clause } else { &[] });
        }
        if !is_learnt {
            self.refuted_with = Some(base);
            return;
        }
        self.brancher.age();
        self.publish();
        self.backtrack(self.analysis.level);
        let (Network { trail, clauses, .. }, Analysis { clause, glue, reward, .. }) =
            (&mut self.network, &self.analysis);
        let mut reason = Reason::Decision;
        if clause.len() > 1 {
            let number = clauses.add(clause, Rating { activity: *reward, glue: *glue, premises: base as u32 });
            clauses.watch(number);
            reason = Reason::Clause(number);
        }
        trail.assign(clause[0], reason);
    }

    /// Takes the next step from a fixpoint, unless there is an answer.
    fn advance(&mut self) -> Option<Answer> {
        let (level, base) = (self.network.trail.level(), self.network.trail.base);
        if level == base {
            self.network.trail.settle();
            if let Some(&premise) = self.premises.get(base) {
                self.set_base(base + 1);
                if !self.decide(premise) {
                    self.network.trail.open_level();
                    self.refuted_with = Some(base + 1);
                }
                return None;
            }
            if self.is_crowded() {
                self.forget();
            }
            if self.sharing.has_mail() {
                self.read_mail();
                return None;
            }
        }
        if self.conflicts >= self.next_restart {
            self.restart();
            return None;
        }
        if let Some(&assumption) = self.assumptions.get(level - base) {
            return (!self.decide(assumption)).then_some(Answer::Refuted);
        }
        let Some(decision) = self.choose() else {
            let trail = &self.network.trail;
            let value =
                |view: View| Some(trail.lower(view)).filter(|&low| low >= -FAR).unwrap_or(trail.upper(view).min(0));
            self.solution = (0..trail.variables()).map(|variable| value(View::of(variable))).collect();
            self.network.trail.work += self.solution.len() as u64;
            if self.mode == Mode::Advice {
                self.mode = Mode::NearSolution;
            }
            return Some(Answer::Found);
        };
        self.decide(decision);
        None
    }

    /// Opens a level with the literal true, unless it is false.
    fn decide(&mut self, literal: Literal) -> bool {
        let trail = &mut self.network.trail;
        trail.work += 16;
        if trail.is_false(literal) {
            return false;
        }
        trail.open_level();
        trail.raise(literal, Reason::Decision).is_ok()
    }

    fn choose(&mut self) -> Option<Literal> {
        let Network { trail, relaxation, .. } = &mut self.network;
        let is_wanted = self.mode == Mode::Relaxation || self.restarts == 0;
        let mut relaxation = relaxation.as_deref_mut().filter(|it| is_wanted && it.is_paying() && it.is_current(trail));
        let suggestion = match &mut relaxation {
            Some(relaxation) => relaxation.rounding(trail, |variable| self.brancher.activity(variable)),
            None if self.mode == Mode::Advice => self.guides.iter().find_map(|guide| guide.choose(trail)),
            None => None,
        };
        let solution = if self.mode == Mode::NearPhases { &[][..] } else { &self.solution };
        suggestion.or_else(|| {
            self.brancher.choose(trail, |brancher, variable| {
                let relaxed = relaxation.as_ref().and_then(|relaxation| relaxation.nearest_value(variable));
                relaxed.or(solution.get(variable).copied()).unwrap_or(brancher.phases[variable])
            })
        })
    }

    fn restart(&mut self) {
        self.restarts += 1;
        self.next_restart = self.conflicts + self.restart_unit * luby(self.restarts);
        let is_relaxed = self.network.relaxation.as_ref().is_some_and(|relaxation| relaxation.is_paying());
        self.mode = match self.restarts {
            restarts if is_relaxed && restarts % 2 == 1 => Mode::Relaxation,
            restarts if restarts % 16 == 0 && !is_relaxed => Mode::Advice,
            restarts if restarts % 4 == 0 => Mode::NearPhases,
            _ => Mode::NearSolution,
        };
        self.mode = self.sharing.vary(self.mode, self.restarts);
        if self.mode == Mode::Advice {
            self.next_restart = self.conflicts + self.restart_unit;
        }
        let wants_base = self.network.relaxation.as_ref().is_some_and(|relaxation| relaxation.wants_base());
        let kept = if self.is_crowded() || wants_base || self.sharing.has_mail() { 0 } else { self.assumptions.len() };
        self.backtrack(self.network.trail.base + kept);
    }

    fn is_short_of_memory(&self) -> bool {
        self.bytes() - self.fixed_bytes > self.most_bytes.saturating_sub(self.fixed_bytes) / 2
    }

    fn is_crowded(&self) -> bool {
        let learnt = self.network.clauses.learnt;
        learnt > self.most_learnt || (learnt > 256 && self.is_short_of_memory())
    }

    /// Drops half of the learnt clauses. All that is true must be given.
    fn forget(&mut self) {
        let has_room = !self.is_short_of_memory();
        self.network.clauses.halve(&mut self.network.trail, self.analysis.reward.max(1.0), has_room);
        self.analysis.reward = 1.0;
        let grown = self.most_learnt + (self.most_learnt / 16).clamp(1, 500);
        self.most_learnt = grown.max(self.network.clauses.learnt * 3 / 2);
    }
}
