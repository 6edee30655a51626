//! The rules in machine words, for a constraint whose values are all known to be modest.

use super::{Interval, Number, Operation};
use crate::{Bound, Model, Node, Table, small_floor_root};

/// No node and no coefficient may be larger, so that no product of two and no sum of a few such can overflow.
const MODEST: i64 = 1 << 26;
const MOST_NODES: usize = 512;

/// Gives the same results as [`Bound`] on a model that [fits words](Model::fits_words).
#[derive(Clone, Copy)]
pub struct Word(pub i64);

impl Word {
    /// In one sum.
    pub const MOST_TERMS: usize = 64;

    #[inline]
    pub fn is_modest(value: i64) -> bool {
        (-MODEST..=MODEST).contains(&value)
    }
}

impl Model {
    /// `values` are what [`Model::revise`] left in its scratch. The answer holds for all narrower domains too.
    pub fn fits_words(&self, values: &[Interval<Bound>]) -> bool {
        let is_modest = |value: &Bound| value.as_small().is_some_and(Word::is_modest);
        let fits = |(node, value): (&Node, &Interval<Bound>)| {
            is_modest(&value.low)
                && is_modest(&value.high)
                && match node {
                    Node::Power(_) => false,
                    Node::Sum(terms, constant) => {
                        terms.len() <= Word::MOST_TERMS
                            && is_modest(constant)
                            && terms.iter().all(|term| is_modest(&term.0))
                    }
                    _ => true,
                }
        };
        values.len() == self.nodes.len() && values.len() <= MOST_NODES && self.nodes.iter().zip(values).all(fits)
    }
}

impl Number for Word {
    /// The rules then take the same paths as for a [`Bound`], and so narrow domains just as far.
    const IS_FINITE: bool = false;

    #[inline(always)]
    fn constant(value: &Bound) -> Word {
        Word(value.as_small().unwrap_or_default())
    }

    #[inline(always)]
    fn of(value: i64) -> Word {
        Word(value)
    }

    #[inline(always)]
    fn apply(&self, operation: Operation, other: &Word) -> Word {
        let (left, right) = (self.0, other.0);
        Word(match operation {
            Operation::Add => left + right,
            Operation::Subtract => left - right,
            Operation::Multiply => left * right,
            Operation::FloorDivide | Operation::CeilDivide if right == 1 => left,
            Operation::FloorDivide => left.div_euclid(right),
            Operation::CeilDivide => -(-left).div_euclid(right),
            Operation::Modulo => left.rem_euclid(right),
            Operation::Min | Operation::And => left.min(right),
            Operation::Max | Operation::Or => left.max(right),
            Operation::AtMost => (left <= right).into(),
            Operation::Equal => (left == right).into(),
            Operation::Power | Operation::PowerAbove | Operation::PowerBelow => left.pow(right as u32),
            Operation::FloorRoot => small_floor_root(left, right),
            Operation::FloorLog => left.checked_ilog(right).map_or(0, i64::from),
        })
    }

    #[inline(always)]
    fn select(&self, then: &Word, otherwise: &Word) -> Word {
        if self.0 != 0 { *then } else { *otherwise }
    }

    #[inline(always)]
    fn known(&self) -> Option<bool> {
        Some(self.0 != 0)
    }

    #[inline]
    fn satisfiable(table: Table, atoms: &[Interval<Word>]) -> Word {
        Word(table.allows(atoms.iter().map(|atom| (atom.low.0 != 0, atom.high.0 != 0))).into())
    }

    #[inline(always)]
    fn is_infinite(&self) -> bool {
        false
    }
}
