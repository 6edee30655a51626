//! `all_distinct/1`: removes every value that belongs to no matching of variables with values.
//!
//! It runs beside `all_different`, so the values of fixed variables have left the others by the time it starts. What
//! is left to find are Hall sets: `k` variables that have only `k` values between them, which no other may take.

use super::flow::Flow;
use super::matrix::{self, Matching, Matrix};
use super::{all_different, ones, rank};
use crate::core::domain::Var;
use crate::core::engine::{Engine, Step, Stop};
use crate::core::pac::{Cost, Events, Propagator, Scope, Verdict};
use crate::core::term::Codec;
use crate::solver::snapshot::Describer;

/// The sum of the sizes after the last run; while that is the same, there is nothing new to find.
const TOTAL_SIZE: usize = 0;

#[derive(Clone, Default)]
struct Distinct {
    /// The value each variable was last matched with: a hint, which backtracking need not restore.
    matched: Vec<i64>,
    /// The position and size of each variable that is not fixed; sizes are capped at the number of variables.
    open: Vec<(usize, usize)>,
    of_size: Vec<usize>,
    /// The positions of the variables that are small enough to be in a Hall set, and of the rest.
    small: Vec<usize>,
    large: Vec<usize>,
    /// How many values the small ones have in all.
    small_size: usize,
    values: Vec<i64>,
    flow: Flow,
    matrix: Matrix,
}

pub(crate) fn post(engine: &mut Engine, variables: &[Var]) -> Step {
    all_different::post(engine, variables)?;
    let open: Vec<Var> = variables.iter().copied().filter(|variable| !variable.is_fixed()).collect();
    if open.len() < 3 {
        return Ok(());
    }
    engine.post(Distinct { matched: vec![0; open.len()], ..Distinct::default() }, Cost::Higher, &open, Events::ANY, 1)
}

impl Propagator for Distinct {
    fn revise(&mut self, engine: &mut Engine, scope: Scope) -> Step<Verdict> {
        let variables = scope.variables();
        let total = self.measure(variables);
        if self.open.len() < 3 {
            return Ok(Verdict::Entailed);
        }
        if total == scope.state(TOTAL_SIZE) {
            return Ok(Verdict::Open);
        }
        self.split_by_size();
        let bounds = self.small.iter().map(|&position| (variables[position].low(), variables[position].high()));
        match bounds.reduce(|left, right| (left.0.min(right.0), left.1.max(right.1))) {
            None => return Ok(Verdict::Open),
            Some((low, high)) if high - low < 64 => self.prune_in_one_word(engine, variables, low)?,
            Some(span) if Matrix::pays(engine, self.small.len(), span, self.small_size) => {
                self.prune_by_matrix(engine, variables, span)?
            }
            Some(_) => self.prune_by_flow(engine, variables)?,
        }
        let total = self.measure(variables);
        scope.set_state(engine, TOTAL_SIZE, total);
        Ok(Verdict::Open)
    }

    /// `all_different` says it all.
    fn describe(&self, _: &mut Describer, _: Scope) {}
}

impl Distinct {
    fn measure(&mut self, variables: &[Var]) -> i64 {
        self.open.clear();
        let open = variables.iter().enumerate().filter(|(_, variable)| !variable.is_fixed());
        self.open
            .extend(open.map(|(position, variable)| (position, variable.size().min(variables.len() as u64) as usize)));
        self.open.iter().map(|&(_, size)| size as i64).sum()
    }

    /// A Hall set of `k` variables needs `k` that have at most `k` values.
    fn split_by_size(&mut self) {
        self.of_size.clear();
        self.of_size.resize(self.matched.len() + 1, 0);
        self.open.iter().for_each(|&(_, size)| self.of_size[size] += 1);
        let (mut within, mut largest) = (0, 0);
        for size in 2..self.open.len() {
            within += self.of_size[size];
            if within >= size {
                largest = size;
            }
        }
        self.small.clear();
        self.large.clear();
        self.small_size = (2..=largest).map(|size| size * self.of_size[size]).sum();
        for &(position, size) in &self.open {
            if size <= largest { &mut self.small } else { &mut self.large }.push(position);
        }
    }

    fn prune_in_one_word(&mut self, engine: &mut Engine, variables: &[Var], base: i64) -> Step {
        let count = self.small.len();
        Stop::unless(count <= 64)?;
        let mut word = WordMatching { domains: [0; 64], owners: [0; 64], values: [0; 64], taken: 0 };
        let mut unmatched = 0;
        for (index, &position) in self.small.iter().enumerate() {
            word.domains[index] = variables[position].window(base);
            let hint = (self.matched[position] - base) as usize % 64;
            if (word.domains[index] & !word.taken) >> hint & 1 == 1 {
                word.give(index, hint);
            } else {
                unmatched |= 1 << index;
            }
        }
        Stop::unless(ones(unmatched).all(|index| word.augment(index, &mut 0)))?;
        let hall_sets = &word.hall_sets(count)[..count];
        let mut remove = |position: usize, values: u64| {
            ones(values).try_for_each(|value| variables[position].remove(engine, base + value as i64))
        };
        for (index, &position) in self.small.iter().enumerate() {
            self.matched[position] = base + i64::from(word.values[index]);
            let foreign = hall_sets.iter().filter(|&set| set >> word.values[index] & 1 == 0);
            remove(position, foreign.fold(0, |union, set| union | set) & word.domains[index])?;
        }
        let reserved = hall_sets.iter().fold(0, |union, set| union | set);
        self.large.iter().try_for_each(|&position| remove(position, reserved))
    }

    /// A matched value leads to the other values of its variable. Those that cannot reach a free one make Hall sets.
    fn prune_by_matrix(&mut self, engine: &mut Engine, variables: &[Var], span: (i64, i64)) -> Step {
        let Distinct { small, large, matrix, matched, .. } = self;
        matrix.load(small.iter().map(|&position| variables[position]), span);
        let hints = small.iter().map(|&position| (matched[position] - span.0) as usize).collect();
        let Matching { taken, owners, columns } = Matching::complete(matrix, hints)?;
        small.iter().zip(columns).for_each(|(&position, column)| matched[position] = span.0 + column as i64);
        let (mut reserved, mut spare) = (matrix.no_columns(), taken.iter().map(|word| !word).collect::<Vec<_>>());
        matrix.components(
            &taken,
            |column| owners[column],
            |members| {
                let mut has_spare = false;
                for &column in members {
                    let (row, variable) = (matrix.row(owners[column]), variables[small[owners[column]]]);
                    has_spare = has_spare || matrix::meet(row, &spare);
                    let mut foreign = matrix::columns(row.iter().zip(&reserved).map(|(row, reserved)| row & reserved));
                    foreign.try_for_each(|column| variable.remove(engine, span.0 + column as i64))?;
                }
                members
                    .iter()
                    .for_each(|&column| matrix::flip(if has_spare { &mut spare } else { &mut reserved }, column));
                Ok(())
            },
        )?;
        for value in matrix::columns(reserved.into_iter()).map(|column| span.0 + column as i64) {
            large.iter().try_for_each(|&position| variables[position].remove(engine, value))?;
        }
        Ok(())
    }

    fn prune_by_flow(&mut self, engine: &mut Engine, variables: &[Var]) -> Step {
        let Distinct { small, values, flow, matched, .. } = self;
        values.clear();
        values.extend(small.iter().flat_map(|&position| variables[position].values()));
        values.sort_unstable();
        values.dedup();
        flow.reset(values.iter().map(|_| (0, 1)));
        for &position in small.iter() {
            let (variable, hint) = (variables[position], matched[position]);
            let hint = variable.contains(hint).then(|| rank(values, hint));
            flow.add_variable(variable.values().map(|value| rank(values, value)), hint);
        }
        flow.solve()?;
        for (index, &position) in small.iter().enumerate() {
            matched[position] = values[flow.value_of(index)];
            flow.unsupported(index).try_for_each(|value| variables[position].remove(engine, values[value]))?;
        }
        for value in (0..values.len()).filter(|&value| flow.is_always_full(value)) {
            self.large.iter().try_for_each(|&position| variables[position].remove(engine, values[value]))?;
        }
        Ok(())
    }
}

/// A matching of at most 64 variables with values that are bit positions.
struct WordMatching {
    domains: [u64; 64],
    owners: [u8; 64],
    values: [u8; 64],
    taken: u64,
}

impl WordMatching {
    fn give(&mut self, index: usize, value: usize) {
        (self.owners[value], self.values[index]) = (index as u8, value as u8);
        self.taken |= 1 << value;
    }

    fn augment(&mut self, index: usize, visited: &mut u64) -> bool {
        let candidates = self.domains[index] & !*visited;
        *visited |= candidates;
        let free = ones(candidates & !self.taken).next();
        let found = free.or_else(|| ones(candidates).find(|&value| self.augment(self.owners[value].into(), visited)));
        found.inspect(|&value| self.give(index, value)).is_some()
    }

    /// For each variable, the values of the least Hall set that it is in; 0 if there is none.
    fn hall_sets(&self, count: usize) -> [u64; 64] {
        let mut reach = self.domains;
        for via in 0..count {
            let (value, further) = (self.values[via], reach[via]);
            reach[..count].iter_mut().for_each(|set| *set |= further * (*set >> value & 1));
        }
        reach[..count].iter_mut().filter(|set| **set & !self.taken != 0).for_each(|set| *set = 0);
        reach
    }
}

nicolog_wire::wire! { struct Distinct { matched, open, of_size, small, large, small_size, values, flow, matrix } }
pub(super) const CODECS: &[Codec] = &[Codec::of::<Distinct>()];
