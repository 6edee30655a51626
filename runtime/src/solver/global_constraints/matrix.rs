//! Dense domains as rows of bits, so that graph algorithms over them take 64 edges at a time.

use super::ones;
use crate::core::domain::Var;
use crate::core::engine::{Engine, Step, Stop};
use crate::solver::Shortcut;

/// A row for each variable and a column for each value.
#[derive(Clone, Default)]
pub(super) struct Matrix {
    words: usize,
    bits: Vec<u64>,
}

#[inline]
pub(super) fn has(set: &[u64], column: usize) -> bool {
    set[column / 64] >> (column % 64) & 1 == 1
}

#[inline]
pub(super) fn flip(set: &mut [u64], column: usize) {
    set[column / 64] ^= 1 << (column % 64);
}

#[inline]
pub(super) fn meet(left: &[u64], right: &[u64]) -> bool {
    left.iter().zip(right).any(|(left, right)| left & right != 0)
}

/// The columns of a set that is given word by word.
#[inline]
pub(super) fn columns(words: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.enumerate().flat_map(|(index, word)| ones(word).map(move |bit| 64 * index + bit))
}

impl Matrix {
    /// Whether a matrix of these values is not much larger than a list of the `edges` that it has.
    pub fn pays(engine: &Engine, rows: usize, (low, high): (i64, i64), edges: usize) -> bool {
        engine.may_take(Shortcut::Matrices) && (((high - low) / 64 + 1) as usize).saturating_mul(rows) <= 2 * edges
    }

    /// Column 0 is `low`.
    pub fn load(&mut self, variables: impl Iterator<Item = Var>, (low, high): (i64, i64)) {
        self.words = ((high - low) / 64 + 1) as usize;
        self.bits.clear();
        for variable in variables {
            self.bits.extend((0..self.words).map(|word| variable.window(low + 64 * word as i64)));
        }
    }

    #[inline]
    pub fn row(&self, index: usize) -> &[u64] {
        &self.bits[index * self.words..][..self.words]
    }

    pub fn no_columns(&self) -> Vec<u64> {
        vec![0; self.words]
    }

    /// Visits the strongly connected components of a graph on the columns in `nodes`, each after those that it leads
    /// to. A column leads to those in its row, which `row_of` names. This is Gabow's path-based algorithm.
    pub fn components(
        &self,
        nodes: &[u64],
        row_of: impl Fn(usize) -> usize,
        mut visit: impl FnMut(&[usize]) -> Step,
    ) -> Step {
        let (mut unseen, mut is_unplaced) = (nodes.to_vec(), self.no_columns());
        // The unplaced nodes are in blocks that are known to be connected: where each starts, and the nodes before it.
        let (mut unplaced, mut starts, mut before) = (Vec::new(), Vec::new(), Vec::new());
        // Each node on the path, and the first word of its row that may have an unseen one.
        let mut path: Vec<(usize, usize)> = Vec::new();
        let mut first_root = 0;
        loop {
            let (row, word) = match path.last_mut() {
                Some((node, word)) => (self.row(row_of(*node)), word),
                None => (nodes, &mut first_root),
            };
            *word += row[*word..].iter().zip(&unseen[*word..]).take_while(|(row, unseen)| *row & *unseen == 0).count();
            if *word < self.words {
                let node = 64 * *word + (row[*word] & unseen[*word]).trailing_zeros() as usize;
                flip(&mut unseen, node);
                starts.push(unplaced.len());
                before.extend_from_slice(&is_unplaced);
                unplaced.push(node);
                flip(&mut is_unplaced, node);
                while meet(self.row(row_of(node)), &before[before.len() - self.words..]) {
                    starts.pop();
                    before.truncate(before.len() - self.words);
                }
                path.push((node, 0));
                continue;
            }
            let Some((node, _)) = path.pop() else { return Ok(()) };
            if let Some(start) = starts.pop_if(|start| unplaced[*start] == node) {
                before.truncate(before.len() - self.words);
                visit(&unplaced[start..])?;
                unplaced.drain(start..).for_each(|member| flip(&mut is_unplaced, member));
            }
        }
    }
}

/// Rows paired with columns of their own.
pub(super) struct Matching {
    pub taken: Vec<u64>,
    /// The row of each column that is taken.
    pub owners: Vec<usize>,
    pub columns: Vec<usize>,
}

impl Matching {
    /// Pairs every row, or fails. `hints` has a column for each, which may be wrong.
    pub fn complete(matrix: &Matrix, hints: Vec<usize>) -> Step<Matching> {
        let mut matching = Matching { taken: matrix.no_columns(), owners: vec![0; 64 * matrix.words], columns: hints };
        let mut unmatched = Vec::new();
        for (row, &hint) in matching.columns.iter().enumerate() {
            if hint < matching.owners.len() && has(matrix.row(row), hint) && !has(&matching.taken, hint) {
                flip(&mut matching.taken, hint);
                matching.owners[hint] = row;
            } else {
                unmatched.push(row);
            }
        }
        unmatched.into_iter().try_for_each(|row| matching.augment(matrix, row))?;
        Ok(matching)
    }

    /// Makes room for a row by moving others along a shortest path to a free column.
    fn augment(&mut self, matrix: &Matrix, start: usize) -> Step {
        // Each row that is reached, and the place in this list of the one that wants its column.
        let (mut reached, mut seen, mut place) = (vec![(start, 0)], matrix.no_columns(), 0);
        let mut column = loop {
            let row = matrix.row(reached.get(place).ok_or(Stop)?.0);
            if let Some(free) = columns(row.iter().zip(&self.taken).map(|(row, taken)| row & !taken)).next() {
                break free;
            }
            let fresh = row.iter().zip(&mut seen).map(|(row, seen)| row & !std::mem::replace(seen, *seen | row));
            reached.extend(columns(fresh).map(|column| (self.owners[column], place)));
            place += 1;
        };
        flip(&mut self.taken, column);
        loop {
            let (row, wanting) = reached[place];
            self.owners[column] = row;
            column = std::mem::replace(&mut self.columns[row], column);
            if place == 0 {
                return Ok(());
            }
            place = wanting;
        }
    }
}

nicolog_wire::wire! { struct Matrix { words, bits } }
