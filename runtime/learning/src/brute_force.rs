//! What a problem means, said as plainly as possible, and all its solutions found by trying every value.

use crate::problem::{Constraint, Problem, Variable};
use crate::propagators::Rule;
use nicolog_model::{Interval, Relation};
use std::sync::Arc;

/// The most values that are tried, and the most solutions that are kept.
const MOST_STEPS: u64 = 20_000;
const MOST_SOLUTIONS: usize = 500;

fn all_pairs<Item>(items: &[Item], holds: impl Fn(&Item, &Item) -> bool) -> bool {
    (0..items.len()).all(|later| items[..later].iter().all(|earlier| holds(earlier, &items[later])))
}

impl Constraint {
    /// Whether it holds when each variable has the value at its index.
    pub fn holds(&self, values: &[i64]) -> bool {
        let of = |variable: &Variable| values[variable.index()];
        let all = |variables: &[Variable]| variables.iter().map(of).collect::<Vec<i64>>();
        let obeys = |rule: Rule, operands: &[Variable]| {
            rule.narrow(&mut operands.iter().map(|it| Interval::point(of(it).into())).collect::<Vec<_>>())
        };
        match self {
            Constraint::Primitive(model, operands) => obeys(Rule::Primitive(model.clone()), operands),
            Constraint::Enclosed(enclosed, operands) => obeys(Rule::Enclosed(enclosed.clone()), operands),
            Constraint::Projections(projections, operands) => {
                projections.iter().all(|projection| obeys(Rule::Projection(Arc::new(projection.clone())), operands))
            }
            Constraint::Linear(terms, relation, constant) => {
                let sum: i128 = terms.iter().map(|(factor, it)| i128::from(*factor) * i128::from(of(it))).sum();
                let constant = i128::from(*constant);
                if *relation == Relation::AtMost {
                    sum <= constant
                } else {
                    (sum == constant) == (*relation == Relation::Equal)
                }
            }
            Constraint::Accepted(variable, accepts) => accepts(of(variable)),
            Constraint::AllDifferent(variables) => all_pairs(&all(variables), |a, b| a != b),
            Constraint::Element { index, items, value } => (1..).zip(all(items)).any(|it| it == (of(index), of(value))),
            Constraint::Table(variables, rows) => rows.chunks(variables.len()).any(|row| row == all(variables)),
            Constraint::Automaton(sequence, automaton) => {
                let step = |nodes: Vec<usize>, label: i64| {
                    let taken = automaton.arcs.iter().filter(|arc| nodes.contains(&arc.0) && arc.1 == label);
                    taken.map(|arc| arc.2).collect()
                };
                let reached = all(sequence).into_iter().fold(automaton.sources.clone(), step);
                reached.iter().any(|node| automaton.sinks.contains(node))
            }
            Constraint::Circuit(successors) => {
                let next = |&node: &i64| successors.get(usize::try_from(node - 1).ok()?).map(of);
                let tour: Vec<i64> = std::iter::successors(next(&1), next).take(successors.len()).collect();
                tour.len() == successors.len()
                    && tour.last().is_none_or(|&last| last == 1)
                    && all_pairs(&tour, |a, b| a != b)
            }
            Constraint::Counts { variables, counts } => counts
                .iter()
                .all(|(value, count)| variables.iter().filter(|it| of(it) == *value).count() as i64 == of(count)),
            Constraint::Lexicographic(lesser, greater) => all(lesser) <= all(greater),
            Constraint::Serialized(tasks) => {
                all_pairs(tasks, |a, b| of(&a.0) + a.1 <= of(&b.0) || of(&b.0) + b.1 <= of(&a.0))
            }
            Constraint::Cumulative { tasks, limit } => {
                let running = |time: i64| tasks.iter().filter(move |task| (of(&task[0])..of(&task[2])).contains(&time));
                tasks.iter().all(|[start, duration, end, usage]| {
                    let load: i64 = running(of(start)).map(|task| of(&task[3])).sum();
                    of(start) + of(duration) == of(end) && of(usage) >= 0 && (load == 0 || load <= of(limit))
                })
            }
            Constraint::Disjoint(rectangles) => all_pairs(rectangles, |a, b| {
                let precedes =
                    |a: &[Variable; 4], b: &[Variable; 4], axis: usize| of(&a[axis]) + of(&a[axis + 1]) <= of(&b[axis]);
                [0, 2].into_iter().any(|axis| precedes(a, b, axis) || precedes(b, a, axis))
            }),
        }
    }
}

/// In lexicographic order. It gives nothing if there are too many values to try.
pub fn solutions(problem: &Problem) -> Option<Vec<Vec<i64>>> {
    let size = |ranges: &[(i64, i64)]| ranges.iter().map(|range| (range.1 - range.0 + 1) as u64).sum::<u64>();
    if problem.domains.len() > 200 || problem.domains.iter().any(|domain| size(domain.ranges()) > MOST_STEPS) {
        return None;
    }
    // Each constraint is tested as soon as its last open variable has a value.
    let is_open = |variable: &Variable| size(problem.domains[variable.index()].ranges()) > 1;
    let mut tests = vec![Vec::new(); problem.domains.len() + 1];
    for constraint in &problem.constraints {
        tests[constraint.variables().into_iter().filter(is_open).max().map_or(0, |it| it.index() + 1)].push(constraint);
    }
    let values = problem.domains.iter().map(|domain| domain.ranges()[0].0).collect();
    let mut search = Enumeration { problem, tests, values, steps: 0, found: Vec::new() };
    search.extend(0)?;
    Some(search.found)
}

struct Enumeration<'a> {
    problem: &'a Problem,
    /// By how many variables have values.
    tests: Vec<Vec<&'a Constraint>>,
    values: Vec<i64>,
    steps: u64,
    found: Vec<Vec<i64>>,
}

impl Enumeration<'_> {
    fn extend(&mut self, fixed: usize) -> Option<()> {
        self.steps += 1;
        if self.tests[fixed].iter().all(|constraint| constraint.holds(&self.values)) {
            match self.problem.domains.get(fixed) {
                None => self.found.push(self.values.clone()),
                Some(domain) => {
                    for value in domain.ranges().iter().flat_map(|range| range.0..=range.1) {
                        self.values[fixed] = value;
                        self.extend(fixed + 1)?;
                    }
                }
            }
        }
        (self.steps <= MOST_STEPS && self.found.len() <= MOST_SOLUTIONS).then_some(())
    }
}
