//! What lets several solvers of one problem work side by side: each searches in its own way, and they pass each other
//! short clauses and solutions. Loading is deterministic, so a literal means the same in all of them.

use super::{Answer, Limit, Mode, Settings, Solver};
use crate::literal::{Literal, View};
use crate::network::Rating;
use crate::problem::Problem;

/// A learnt clause is worth passing on if it has no more literals than this, or lay on no more levels.
const SHORT: usize = 3;
const LOW_GLUE: u8 = 4;
const LONGEST: usize = 24;
/// How many lemmas may wait to be taken, or to be added.
const MOST_WAITING: usize = 1024;

/// A clause that holds under some premises.
#[derive(Clone, Debug)]
pub struct Lemma {
    premises: Vec<Literal>,
    clause: Vec<Literal>,
    glue: u8,
}

nicolog_wire::wire! { struct Lemma { premises, clause, glue } }

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Question {
    /// For [`Solver::solve`].
    Within(Vec<Limit>),
    /// For [`Solver::improve`].
    BetterThan(Option<i64>),
}

#[derive(Default)]
pub(super) struct Sharing {
    /// Which of the solvers this is, if there are several.
    member: Option<usize>,
    outbox: Vec<Lemma>,
    inbox: Vec<Lemma>,
}

impl Sharing {
    pub fn has_mail(&self) -> bool {
        !self.inbox.is_empty()
    }

    /// Where a member decides otherwise than a solver on its own would after this many restarts.
    pub fn vary(&self, mode: Mode, restarts: u64) -> Mode {
        match (self.member.unwrap_or(0) % 4, mode) {
            (1 | 3, Mode::NearSolution) if restarts.is_multiple_of(2) => Mode::NearPhases,
            (1 | 3, Mode::Relaxation) if restarts % 4 == 1 => Mode::NearSolution,
            (2, Mode::NearPhases) => Mode::Advice,
            _ => mode,
        }
    }
}

impl Solver {
    pub fn ask(&mut self, question: &Question, work: u64) -> Answer {
        match question {
            Question::Within(assumptions) => self.solve(assumptions, work),
            Question::BetterThan(best) => self.improve(*best, work),
        }
    }

    /// Makes this member 0 of several. It searches as it would alone.
    pub fn lead(&mut self) {
        self.sharing.member = Some(0);
    }

    /// [`Solver::new`] for a later member. It is not audited, for it does not hear which solutions the program refuses.
    pub fn new_member(
        member: usize,
        problem: &Problem,
        settings: &Settings,
        most_bytes: usize,
        is_interrupted: &mut dyn FnMut() -> bool,
    ) -> Option<Solver> {
        let mut solver = Solver::load(problem, settings, most_bytes, is_interrupted)?;
        solver.diverge(member);
        Some(solver)
    }

    fn diverge(&mut self, member: usize) {
        self.sharing.member = Some(member);
        self.restart_unit = (self.restart_unit * [4, 1, 8, 2][member % 4] / 2).max(1);
        if member % 2 == 1 {
            self.mode = Mode::NearPhases;
        }
        let mut state = member as u64;
        for (variable, phase) in self.brancher.phases.iter_mut().enumerate() {
            state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(0x1405_7b7e_f767_814f);
            let view = View::of(variable);
            if state >> 62 == 0 && self.network.trail.is_bounded(view) {
                *phase = self.network.trail.upper(view);
            }
        }
    }

    /// The lemmas that it has learnt since the last call.
    pub fn take_lemmas(&mut self) -> Vec<Lemma> {
        std::mem::take(&mut self.sharing.outbox)
    }

    /// They are added at the next restart.
    pub fn offer(&mut self, lemmas: &[Lemma]) {
        let inbox = &mut self.sharing.inbox;
        inbox.extend(lemmas.iter().take(MOST_WAITING - inbox.len()).cloned());
    }

    /// The latest solution, in the form that [`Solver::adopt`] takes. It is empty until there is one.
    pub fn solution(&self) -> &[i64] {
        &self.solution
    }

    /// Takes another member's solution for its own latest.
    pub fn adopt(&mut self, solution: Vec<i64>) {
        self.solution = solution;
    }

    /// Passes on the clause that has just been learnt, if it is worth that.
    #[inline]
    pub(super) fn publish(&mut self) {
        let (clause, glue) = (&self.analysis.clause, self.analysis.glue);
        let is_good = clause.len() <= SHORT || (glue <= LOW_GLUE && clause.len() <= LONGEST);
        if self.sharing.member.is_some() && is_good && self.sharing.outbox.len() < MOST_WAITING {
            // Premises are bounds on the cost: ever lower ceilings, and at most one floor after them.
            let base = self.network.trail.base;
            let premises = self.premises[base.saturating_sub(2)..base].to_vec();
            self.sharing.outbox.push(Lemma { premises, clause: clause.clone(), glue });
        }
    }

    /// Adds the lemmas whose premises hold here too. All that is true must be given.
    pub(super) fn read_mail(&mut self) {
        for Lemma { premises, clause, glue } in std::mem::take(&mut self.sharing.inbox) {
            let trail = &mut self.network.trail;
            trail.work += 16 + 2 * clause.len() as u64;
            if !premises.iter().all(|&it| trail.is_true(it)) || clause.iter().any(|&it| trail.is_true(it)) {
                continue;
            }
            self.audit.iter().for_each(|audit| audit.check_clause(&clause));
            self.add_at_base(clause, Rating { activity: self.analysis.reward, glue: glue + 1, ..Rating::default() });
        }
    }
}
