//! What the solver is given: domains and constraints, as plain data.

use nicolog_model::projection::Projection;
use nicolog_model::{Enclosed, Model, RangeSet, Relation};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// An index into [`Problem::domains`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Variable(pub u32);

/// The nodes are numbered from 0. It need not be deterministic.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub nodes: usize,
    pub sources: Vec<usize>,
    pub sinks: Vec<usize>,
    /// From, label and to.
    pub arcs: Vec<(usize, i64, usize)>,
}

/// A variable may occur in a constraint any number of times. Positions count from 1, as they do in Prolog.
#[derive(Clone)]
pub enum Constraint {
    /// A canonical constraint and its operands.
    Primitive(Arc<Model>, Vec<Variable>),
    /// A constraint with roots, logarithms or bitwise functions, and its operands.
    Enclosed(Arc<Enclosed>, Vec<Variable>),
    /// Projection constraints and their operands. They mean what they say of operands that are all fixed.
    Projections(Arc<[Projection]>, Vec<Variable>),
    /// The sum of the terms stands in the relation to the constant.
    Linear(Vec<(i64, Variable)>, Relation, i64),
    /// The function accepts the variable's value.
    Accepted(Variable, fn(i64) -> bool),
    AllDifferent(Vec<Variable>),
    Element {
        index: Variable,
        items: Vec<Variable>,
        value: Variable,
    },
    /// The variables, of which there is at least one, and the rows one after another.
    Table(Vec<Variable>, Arc<[i64]>),
    Automaton(Vec<Variable>, Arc<Automaton>),
    /// Each node's successor.
    Circuit(Vec<Variable>),
    /// Each value is taken by as many of the variables as its count says. Other values are free.
    Counts {
        variables: Vec<Variable>,
        counts: Vec<(i64, Variable)>,
    },
    /// The first list is lexicographically at most the second, which is as long.
    Lexicographic(Vec<Variable>, Vec<Variable>),
    /// Starts and durations: of any two tasks, one ends by the time the other starts.
    Serialized(Vec<(Variable, i64)>),
    /// Each task's start, duration, end and use. At no time do those with `start <= time < end` use more than the
    /// limit. The end must be the start plus the duration, and the use must not be negative.
    Cumulative {
        tasks: Vec<[Variable; 4]>,
        limit: Variable,
    },
    /// Each rectangle's left edge, width, bottom edge and height: of any two, one is left of or below the other.
    Disjoint(Vec<[Variable; 4]>),
}

/// Leaving a constraint out is sound: what the solver refutes without it has no solution with it either.
#[derive(Clone, Default)]
pub struct Problem {
    /// None is empty. One that is open at an end stands for the big integers there too.
    pub domains: Vec<RangeSet>,
    pub constraints: Vec<Constraint>,
    constants: FxHashMap<i64, Variable>,
}

nicolog_wire::wire! { struct Problem { domains, constraints, constants } }

/// Constraints that can be added to a problem, and withdrawn again.
#[derive(Clone, Default)]
pub struct Part {
    pub problem: Problem,
    /// Its own variables, each with one of the whole problem's that it equals.
    pub shared: Vec<(Variable, Variable)>,
}

impl Constraint {
    /// Its operands, in the order in which they are written.
    pub fn variables(&self) -> Vec<Variable> {
        match self {
            Constraint::Primitive(_, all)
            | Constraint::Enclosed(_, all)
            | Constraint::Projections(_, all)
            | Constraint::AllDifferent(all)
            | Constraint::Table(all, _)
            | Constraint::Automaton(all, _)
            | Constraint::Circuit(all) => all.clone(),
            Constraint::Linear(terms, ..) => terms.iter().map(|term| term.1).collect(),
            Constraint::Accepted(variable, _) => vec![*variable],
            Constraint::Element { index, items, value } => [&[*index], &items[..], &[*value]].concat(),
            Constraint::Counts { variables, counts } => {
                variables.iter().copied().chain(counts.iter().map(|count| count.1)).collect()
            }
            Constraint::Lexicographic(lesser, greater) => [&lesser[..], greater].concat(),
            Constraint::Serialized(tasks) => tasks.iter().map(|task| task.0).collect(),
            Constraint::Cumulative { tasks, limit } => [tasks.as_flattened(), &[*limit]].concat(),
            Constraint::Disjoint(rectangles) => rectangles.as_flattened().to_vec(),
        }
    }
}

impl Problem {
    pub fn variable(&mut self, domain: RangeSet) -> Variable {
        self.domains.push(domain);
        Variable(self.domains.len() as u32 - 1)
    }

    pub fn constant(&mut self, value: i64) -> Variable {
        if let Some(&known) = self.constants.get(&value) {
            return known;
        }
        let variable = self.variable(RangeSet::range(value, value));
        self.constants.insert(value, variable);
        variable
    }
}

impl Variable {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}
