//! From a problem to a network. Each atom of a connective, each value that a constraint speaks of, and each pair of
//! tasks that cannot overlap gets a literal, since learnt clauses can only say what there are literals for.

mod aliases;
mod cliques;
mod combinatorial;
mod formulas;
mod functions;
mod guarded;
mod linear;
mod primitive;
mod projections;
mod rows;
mod scheduling;
mod values;

pub(crate) use guarded::Guarded;

use crate::literal::{Literal, Shifted, View};
use crate::network::{Conflict, Network, Rating, Reason, Trail};
use crate::problem::{Constraint, Problem, Variable};
use crate::propagators::{Arcs, BlackBox, Propagator, Rule, Task};
use crate::relaxation::Relaxation;
use crate::search::Settings;
use linear::{Reified, Sum};
use nicolog_model::{Model, RangeSet, Relation, Table};
use rows::Draft;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Roughly the bytes that a variable takes, and a literal of a clause or a term of a propagator.
const VARIABLE_BYTES: usize = 400;
const TERM_BYTES: usize = 48;
/// The fast propagators compute in machine words. Their operands must be no larger than this.
const LARGEST: i64 = 1 << 59;

pub(crate) enum Refusal {
    Unsatisfiable,
    TooLarge,
}

enum Halt {
    Refused(Refusal),
    /// The constraint's values may not fit a word.
    TooWide,
}

type Posted<T = ()> = Result<T, Halt>;

pub(crate) struct Encoded {
    pub network: Network,
    /// What each of the problem's variables is.
    pub terms: Vec<Shifted>,
    /// The variables of the advice, with the literals for their values.
    pub advised: Vec<(Shifted, Vec<Literal>)>,
    /// For each of the solver's variables, whether more than differences constrain it.
    pub is_decisive: Vec<bool>,
    pub bytes: usize,
}

pub(crate) struct Encoder {
    network: Network,
    terms: Vec<Shifted>,
    is_decisive: Vec<bool>,
    bytes: usize,
    most_bytes: usize,
    /// The domains that have holes, by the view that is not negated, as in the next two.
    holed: FxHashMap<View, RangeSet>,
    equalities: FxHashMap<(View, i64), Literal>,
    /// The variables that have a literal for each value.
    listed: FxHashMap<View, Arc<[(i64, Literal)]>>,
    comparisons: FxHashMap<(Relation, Sum), Reified>,
    named_sums: FxHashMap<Vec<(i64, View)>, View>,
    formulas: FxHashMap<Table, Arc<[formulas::Clause]>>,
    /// Projection constraints as primitive ones, by their address.
    translations: FxHashMap<usize, Arc<[Option<Arc<Model>>]>>,
    /// Pairs that differ, and pairs of tasks that do not overlap, to be gathered into larger groups.
    unequal: Vec<[Shifted; 2]>,
    apart: Vec<[Shifted; 2]>,
    drafts: Vec<Draft>,
    circuits: Vec<Arcs>,
}

impl From<Conflict> for Halt {
    fn from(Conflict: Conflict) -> Halt {
        Halt::Refused(Refusal::Unsatisfiable)
    }
}

impl Encoded {
    /// Stands in for a problem that is already refuted.
    pub fn empty(problem: &Problem) -> Encoded {
        let terms = vec![Shifted::constant(0); problem.domains.len()];
        let mut network = Network::new();
        network.clauses.watch_all(&mut network.trail);
        Encoded { network, terms, advised: Vec::new(), is_decisive: vec![false], bytes: 0 }
    }
}

/// A constraint that is too wide for any propagator is left out.
fn unless_refused(posted: Posted) -> Result<(), Refusal> {
    if let Err(Halt::Refused(refusal)) = posted { Err(refusal) } else { Ok(()) }
}

impl Encoder {
    pub fn new(most_bytes: usize) -> Encoder {
        Encoder {
            network: Network::new(),
            terms: Vec::new(),
            is_decisive: vec![false],
            bytes: 0,
            most_bytes,
            holed: FxHashMap::default(),
            equalities: FxHashMap::default(),
            listed: FxHashMap::default(),
            comparisons: FxHashMap::default(),
            named_sums: FxHashMap::default(),
            formulas: FxHashMap::default(),
            translations: FxHashMap::default(),
            unequal: Vec::new(),
            apart: Vec::new(),
            drafts: Vec::new(),
            circuits: Vec::new(),
        }
    }

    pub fn encode(
        &mut self,
        problem: &Problem,
        settings: &Settings,
        is_interrupted: &mut dyn FnMut() -> bool,
    ) -> Result<Encoded, Refusal> {
        unless_refused(self.declare(problem))?;
        for constraint in &problem.constraints {
            unless_refused(self.post(constraint))?;
            if is_interrupted() {
                return Err(Refusal::TooLarge);
            }
        }
        unless_refused(self.post_cliques())?;
        Ok(self.finish(settings))
    }

    fn post(&mut self, constraint: &Constraint) -> Posted {
        let term = |variable: &Variable| self.terms[variable.index()];
        let all = |variables: &[Variable]| variables.iter().map(term).collect::<Vec<Shifted>>();
        match constraint {
            Constraint::Primitive(model, operands) => self.primitive(model, all(operands)),
            Constraint::Enclosed(enclosed, operands) => self.black_box(Rule::Enclosed(enclosed.clone()), all(operands)),
            Constraint::Projections(projections, operands) => self.projections(projections, all(operands)),
            Constraint::Linear(terms, relation, constant) => {
                let operands = terms.iter().map(|it| term(&it.1)).collect();
                self.primitive(&Arc::new(linear::model(terms, *relation, *constant)), operands)
            }
            Constraint::Accepted(variable, accepts) => self.black_box(Rule::Accepted(*accepts), vec![term(variable)]),
            Constraint::AllDifferent(variables) => self.all_different(&all(variables)),
            Constraint::Element { index, items, value } => self.element(term(index), &all(items), term(value)),
            Constraint::Table(variables, rows) => self.table(&all(variables), rows),
            Constraint::Automaton(sequence, automaton) => self.automaton(&all(sequence), automaton),
            Constraint::Circuit(successors) => self.circuit(&all(successors)),
            Constraint::Counts { variables, counts } => {
                let counts: Vec<(i64, Shifted)> = counts.iter().map(|(value, count)| (*value, term(count))).collect();
                self.counts(&all(variables), &counts)
            }
            Constraint::Lexicographic(lesser, greater) => self.lexicographic(&all(lesser), &all(greater)),
            Constraint::Serialized(tasks) => {
                self.serialized(tasks.iter().map(|task| (term(&task.0), task.1)).collect())
            }
            Constraint::Cumulative { tasks, limit } => {
                let task = |[start, duration, end, usage]: [Shifted; 4]| Task { start, duration, end, usage };
                self.cumulative(tasks.iter().map(|it| task(it.each_ref().map(term))).collect(), term(limit))
            }
            Constraint::Disjoint(rectangles) => {
                self.disjoint(&rectangles.iter().map(|it| it.each_ref().map(term)).collect::<Vec<_>>())
            }
        }
    }

    fn finish(&mut self, settings: &Settings) -> Encoded {
        let cost = settings.objective.map(|objective| objective.minimised(&self.terms).view);
        let (rows, circuits) = (self.rows(cost), std::mem::take(&mut self.circuits));
        self.network.relaxation = Relaxation::new(self.trail(), rows, cost, circuits, settings.is_audited);
        let advised = settings.advice.iter().flat_map(|advice| &advice.variables);
        let advised = advised.map(|variable| self.terms[variable.index()]).map(|term| {
            let values = self.listed.get(&View::of(term.view.variable()));
            (term, values.map_or(Vec::new(), |values| values.iter().map(|value| value.1).collect()))
        });
        let advised = advised.collect();
        let mut network = std::mem::replace(&mut self.network, Network::new());
        let (terms, is_decisive, bytes) = (std::mem::take(&mut self.terms), self.is_decisive.clone(), self.bytes);
        network.trail.work += bytes as u64 / 2;
        network.clauses.watch_all(&mut network.trail);
        Encoded { bytes: bytes.saturating_sub(network.clauses.bytes()), network, terms, advised, is_decisive }
    }

    fn trail(&self) -> &Trail {
        &self.network.trail
    }

    fn has_room_for(&self, terms: usize) -> bool {
        terms.saturating_mul(TERM_BYTES).saturating_add(self.bytes) <= self.most_bytes
    }

    /// Accounts for so many more literals or terms.
    fn spend(&mut self, terms: usize) -> Posted {
        if !self.has_room_for(terms) {
            return Err(Halt::Refused(Refusal::TooLarge));
        }
        self.bytes += terms * TERM_BYTES;
        Ok(())
    }

    fn variable(&mut self, low: i64, high: i64) -> Posted<View> {
        self.spend(VARIABLE_BYTES / TERM_BYTES)?;
        self.is_decisive.push(false);
        Ok(self.network.add_variable(low, high))
    }

    fn boolean(&mut self) -> Posted<Literal> {
        Ok(self.variable(0, 1)?.at_least(1))
    }

    fn value_of(&self, term: Shifted) -> Option<i64> {
        self.trail().is_fixed(term.view).then(|| self.trail().low(term))
    }

    /// Whether the terms lie within `-limit..=limit`.
    fn are_within(&self, terms: impl IntoIterator<Item = Shifted>, limit: i64) -> bool {
        let trail = self.trail();
        terms.into_iter().all(|it| trail.is_bounded(it.view) && trail.low(it) >= -limit && trail.high(it) <= limit)
    }

    fn require(&mut self, literal: Literal) -> Posted {
        self.network.trail.raise(literal, Reason::Decision)?;
        self.network.trail.settle();
        Ok(())
    }

    fn clause(&mut self, literals: &[Literal]) -> Posted {
        let trail = self.trail();
        if literals.iter().any(|&literal| trail.is_true(literal)) {
            return Ok(());
        }
        let mut open: Vec<Literal> = literals.iter().copied().filter(|&literal| !trail.is_false(literal)).collect();
        open.sort_unstable();
        open.dedup_by_key(|literal| literal.view);
        if open.len() < 2 {
            return self.require(open.pop().unwrap_or(Literal::FALSE));
        }
        self.spend(open.len() + 1)?;
        open.iter().for_each(|literal| self.is_decisive[literal.view.variable()] = true);
        self.network.clauses.add(&open, Rating::default());
        Ok(())
    }

    fn at_most_one(&mut self, literals: &[Literal]) -> Posted {
        let mut open: Vec<Literal> = literals.iter().copied().filter(|&it| !self.trail().is_false(it)).collect();
        open.sort_unstable();
        open.windows(2).filter(|pair| pair[0] == pair[1]).try_for_each(|pair| self.require(!pair[0]))?;
        open.retain(|&literal| !self.trail().is_false(literal));
        if let Some(&chosen) = open.iter().find(|&&literal| self.trail().is_true(literal)) {
            return open.iter().filter(|&&other| other != chosen).try_for_each(|&other| self.require(!other));
        }
        if open.len() > 1 {
            self.spend(open.len())?;
            open.iter().for_each(|literal| self.is_decisive[literal.view.variable()] = true);
            self.network.add_exclusive_group(&open);
        }
        Ok(())
    }

    fn add_propagator(&mut self, views: Vec<View>, propagator: impl Propagator + 'static) -> Posted {
        self.spend(views.len() + 4)?;
        if propagator.priority() != crate::propagators::Priority::Redundant {
            views.iter().for_each(|view| self.is_decisive[view.variable()] = true);
        }
        self.network.add_propagator(Box::new(propagator), views);
        Ok(())
    }

    fn black_box(&mut self, rule: Rule, operands: Vec<Shifted>) -> Posted {
        let black_box = BlackBox { rule, operands };
        self.add_propagator(black_box.views(), black_box)
    }
}
