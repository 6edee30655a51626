//! `tuples_in/2` by compact table: a bit for each row that is still possible, and for each value the rows that have it.

use super::{distinct, keep_values, matrix, rank};
use crate::core::domain::Var;
use crate::core::engine::{Engine, Step, Stop};
use crate::core::pac::{Cost, Events, Propagator, Scope, Verdict};
use crate::core::term::Codec;
use crate::solver::snapshot::Describer;
use nicolog_learning::Constraint;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// With more candidates than this, it pays to see whether to list those that stay rather than those that go.
const FEW_CANDIDATES: usize = 16;

/// Some of the 64 rows of one word.
#[derive(Clone, Copy, Default)]
struct Rows {
    word: usize,
    mask: u64,
}

struct Column {
    values: Vec<i64>,
    /// Each row's place in `values`.
    ranks: Vec<u32>,
    /// Only the words that are not 0, so that the whole column takes no more room than its cells.
    supports: Vec<Vec<Rows>>,
}

impl Column {
    fn cell(&self, row: usize) -> i64 {
        self.values[self.ranks[row] as usize]
    }
}

/// A relation, indexed once for all the tuples that are in it.
pub(crate) struct Table {
    columns: Vec<Column>,
    rows: usize,
}

impl Table {
    pub fn new(rows: &[&[i64]], width: usize) -> Arc<Table> {
        let column = |position: usize| {
            let values = distinct(rows.iter().map(|row| row[position]));
            let mut supports = vec![Vec::<Rows>::new(); values.len()];
            let ranks: Vec<u32> = rows.iter().map(|row| rank(&values, row[position]) as u32).collect();
            for (index, &rank) in ranks.iter().enumerate() {
                let (support, word, mask) = (&mut supports[rank as usize], index / 64, 1 << (index % 64));
                match support.last_mut().filter(|last| last.word == word) {
                    Some(last) => last.mask |= mask,
                    None => support.push(Rows { word, mask }),
                }
            }
            Column { values, ranks, supports }
        };
        Arc::new(Table { columns: (0..width).map(column).collect(), rows: rows.len() })
    }

    /// The rows, one after another.
    fn cells(&self) -> Vec<i64> {
        let row = |row: usize| self.columns.iter().map(move |column| column.cell(row));
        (0..self.rows).flat_map(row).collect()
    }
}

#[derive(Clone, Copy)]
struct Candidate {
    rank: usize,
    /// Where a row with this value was last found.
    residue: Rows,
}

/// The values of one column, in an order that changes.
#[derive(Clone)]
struct Candidates {
    list: Vec<Candidate>,
    /// Where each rank is in the list.
    places: Vec<u32>,
}

impl Candidates {
    fn new(column: &Column) -> Candidates {
        let list = column.supports.iter().enumerate().map(|(rank, support)| Candidate { rank, residue: support[0] });
        Candidates { list: list.collect(), places: (0..column.values.len() as u32).collect() }
    }

    #[inline]
    fn swap(&mut self, left: usize, right: usize) {
        self.list.swap(left, right);
        self.places[self.list[left].rank] = left as u32;
        self.places[self.list[right].rank] = right as u32;
    }

    /// Moves these ranks, which may repeat, to the end of the list, and says where they start.
    fn gather(&mut self, ranks: impl Iterator<Item = usize>) -> usize {
        let mut start = self.list.len();
        for rank in ranks {
            if (self.places[rank] as usize) < start {
                start -= 1;
                self.swap(self.places[rank] as usize, start);
            }
        }
        start
    }
}

/// The state is a word for each 64 rows, with a bit set for each that is gone, then for each column how many of its
/// candidates are gone. Those are kept at the front of its list, so restoring the count revives them.
#[derive(Clone)]
struct Membership {
    table: Arc<Table>,
    candidates: Vec<Candidates>,
    kept: Vec<u64>,
}

/// `table` must have been made of `rows`.
pub(crate) fn post(engine: &mut Engine, tuple: &[Var], rows: &[&[i64]], table: &Arc<Table>) -> Step {
    let mut first_places = FxHashMap::default();
    let places = tuple.iter().enumerate().filter(|(_, variable)| !variable.is_fixed());
    let pairs = places.map(|(place, &variable)| (*first_places.entry(variable).or_insert(place), place));
    let repeats: Vec<(usize, usize)> = pairs.filter(|(first, place)| first != place).collect();
    let table = if repeats.is_empty() {
        table.clone()
    } else {
        let agrees = |row: &&[i64]| repeats.iter().all(|&(first, place)| row[first] == row[place]);
        Table::new(&rows.iter().copied().filter(agrees).collect::<Vec<_>>(), tuple.len())
    };
    Stop::unless(table.rows > 0)?;
    for (&variable, column) in tuple.iter().zip(&table.columns) {
        keep_values(engine, variable, column.values.iter().copied())?;
    }
    let words = table.rows.div_ceil(64);
    let propagator =
        Membership { candidates: table.columns.iter().map(Candidates::new).collect(), table, kept: vec![0; words] };
    engine.post(propagator, Cost::Linear, tuple, Events::ANY, words + tuple.len())
}

impl Propagator for Membership {
    fn revise(&mut self, engine: &mut Engine, scope: Scope) -> Step<Verdict> {
        let columns = 0..scope.variables().len();
        if let Some(row) = columns.clone().find_map(|position| self.only_row(scope, position)) {
            let mut cells = scope.variables().iter().zip(&self.table.columns);
            cells.try_for_each(|(variable, column)| variable.assign(engine, column.cell(row)))?;
            return Ok(Verdict::Entailed);
        }
        let mut has_changed = false;
        for position in columns.clone() {
            has_changed |= self.drop_rows(engine, scope, position);
        }
        let mut open_columns = 0;
        for position in columns {
            if has_changed {
                self.drop_values(engine, scope, position)?;
            }
            open_columns += usize::from(self.candidates[position].list.len() - self.gone(scope, position) > 1);
        }
        Ok(if open_columns > 1 { Verdict::Open } else { Verdict::Entailed })
    }

    fn describe(&self, describer: &mut Describer, scope: Scope) {
        let (tuple, cells) = (describer.variables(scope.variables()), describer.cells(&self.table, Table::cells));
        describer.add(Constraint::Table(tuple, cells));
    }
}

impl Membership {
    fn gone(&self, scope: Scope, position: usize) -> usize {
        scope.state(self.kept.len() + position) as usize
    }

    /// The row of a variable that has just been fixed, if its value is a key. That spares a pass over all the rows.
    fn only_row(&self, scope: Scope, position: usize) -> Option<usize> {
        let column = &self.table.columns[position];
        let is_news = || column.values.len() - self.gone(scope, position) > 1;
        let value = scope.variables()[position].value().filter(|_| is_news())?;
        match column.supports[rank(&column.values, value)][..] {
            [Rows { word, mask }] if mask.is_power_of_two() => Some(64 * word + mask.trailing_zeros() as usize),
            _ => None,
        }
    }

    /// Drops the rows of the values that a variable has lost, and says whether it has lost any.
    fn drop_rows(&mut self, engine: &mut Engine, scope: Scope, position: usize) -> bool {
        let (variable, before) = (scope.variables()[position], self.gone(scope, position));
        let (column, candidates) = (&self.table.columns[position], &mut self.candidates[position]);
        let (size, count) = (variable.size() as usize, candidates.list.len() - before);
        if size == count {
            return false;
        }
        let mut gone = before;
        if count > FEW_CANDIDATES && 2 * size < count {
            gone = candidates.gather(variable.values().map(|value| rank(&column.values, value)));
        } else {
            for index in before..candidates.list.len() {
                if !variable.contains(column.values[candidates.list[index].rank]) {
                    candidates.swap(index, gone);
                    gone += 1;
                }
            }
        }
        scope.set_state(engine, self.kept.len() + position, gone as i64);
        let mut drop = |word: usize, mask: u64| scope.set_state(engine, word, scope.state(word) | mask as i64);
        let (lost, left) = candidates.list[before..].split_at(gone - before);
        if lost.len() <= left.len() {
            lost.iter().flat_map(|lost| &column.supports[lost.rank]).for_each(|rows| drop(rows.word, rows.mask));
        } else {
            left.iter().flat_map(|left| &column.supports[left.rank]).for_each(|rows| self.kept[rows.word] |= rows.mask);
            self.kept.iter_mut().enumerate().for_each(|(word, kept)| drop(word, !std::mem::take(kept)));
        }
        true
    }

    fn drop_values(&mut self, engine: &mut Engine, scope: Scope, position: usize) -> Step {
        let (variable, before) = (scope.variables()[position], self.gone(scope, position));
        let (column, candidates) = (&self.table.columns[position], &mut self.candidates[position]);
        let is_alive = |rows: &Rows| rows.mask & !scope.state(rows.word) as u64 != 0;
        let (count, rows) = (candidates.list.len() - before, self.table.rows);
        let live_words = || (0..self.kept.len()).map(|word| !scope.state(word) as u64);
        let live_rows = || matrix::columns(live_words()).take_while(|&row| row < rows);
        let mut gone = before;
        if count > FEW_CANDIDATES && live_rows().nth(count / 2).is_none() {
            gone = candidates.gather(live_rows().map(|row| column.ranks[row] as usize));
        } else {
            for index in before..candidates.list.len() {
                let Candidate { rank, residue } = candidates.list[index];
                if is_alive(&residue) {
                    continue;
                }
                if let Some(rows) = column.supports[rank].iter().copied().find(is_alive) {
                    candidates.list[index].residue = rows;
                } else {
                    candidates.swap(index, gone);
                    gone += 1;
                }
            }
        }
        scope.set_state(engine, self.kept.len() + position, gone as i64);
        let (lost, left) = candidates.list[before..].split_at(gone - before);
        let value = |candidate: &Candidate| column.values[candidate.rank];
        if lost.len() > FEW_CANDIDATES && (lost.len() > left.len() || !variable.has_cheap_holes()) {
            return keep_values(engine, variable, distinct(left.iter().map(value)).into_iter());
        }
        lost.iter().try_for_each(|lost| variable.remove(engine, value(lost)))
    }
}

nicolog_wire::wire! { struct Rows { word, mask } }
nicolog_wire::wire! { struct Column { values, ranks, supports } }
nicolog_wire::wire! { struct Table { columns, rows } }
nicolog_wire::wire! { struct Candidate { rank, residue } }
nicolog_wire::wire! { struct Candidates { list, places } }
nicolog_wire::wire! { struct Membership { table, candidates, kept } }
pub(super) const CODECS: &[Codec] = &[Codec::of::<Membership>()];
