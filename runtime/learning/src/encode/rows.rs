//! The rows that the relaxation is offered. They are drafted as constraints are posted, and written out at the end,
//! when it is known which literals are variables of their own.

use super::linear::Sum;
use super::{Encoder, Posted};
use crate::literal::{Literal, Shifted, View};
use crate::relaxation::Row;

/// A problem with more rows than this gets no relaxation.
const MOST_DRAFTS: usize = 50_000;

/// A row for the relaxation, `low <= sum + weighted literals <= high`.
pub(super) struct Draft {
    sum: Sum,
    literals: Vec<(i64, Literal)>,
    low: Option<i64>,
    high: Option<i64>,
    /// A variable without which the row says nothing new.
    defines: Option<usize>,
}

impl Encoder {
    pub(super) fn relax(&mut self, sum: Sum, literals: Vec<(i64, Literal)>, low: Option<i64>, high: Option<i64>) {
        if self.drafts.len() <= MOST_DRAFTS {
            self.drafts.push(Draft { sum, literals, low, high, defines: None });
        }
    }

    /// Offers `term = the weight of the one true literal`.
    pub(super) fn relax_definition(&mut self, term: Shifted, literals: Vec<(i64, Literal)>) {
        let count = self.drafts.len();
        self.relax((-term).into(), literals, Some(0), Some(0));
        self.drafts[count..].iter_mut().for_each(|draft| draft.defines = Some(term.view.variable()));
    }

    pub(super) fn relax_count(&mut self, literals: &[Literal], low: i64, high: i64) {
        self.relax(Sum::default(), literals.iter().map(|&literal| (1, literal)).collect(), Some(low), Some(high));
    }

    pub(super) fn relaxed_clause(&mut self, literals: &[Literal]) -> Posted {
        self.relax_count(literals, 1, literals.len() as i64);
        self.clause(literals)
    }

    /// A false condition lets the sum rise to its upper bound.
    pub(super) fn relax_inequality(&mut self, condition: Literal, sum: Sum) {
        if let Ok((_, high @ 1..)) = self.range(&sum) {
            self.relax(sum, vec![(high, condition)], None, Some(high));
        }
    }

    /// The drafts that can be written as sums of variables, and that say something.
    pub(super) fn rows(&mut self, cost: Option<View>) -> Vec<Row> {
        let drafts = std::mem::take(&mut self.drafts);
        if drafts.len() > MOST_DRAFTS {
            return Vec::new();
        }
        let mut rows: Vec<(Option<usize>, Row)> =
            drafts.into_iter().filter_map(|draft| Some((draft.defines, self.row(draft).ok()??))).collect();
        let mut is_used = vec![false; self.trail().variables()];
        let plain = rows.iter().filter(|row| row.0.is_none()).flat_map(|row| &row.1.terms).map(|term| term.1);
        plain.chain(cost).for_each(|view| is_used[view.variable()] = true);
        rows.retain(|row| row.0.is_none_or(|variable| is_used[variable]));
        rows.into_iter().map(|row| row.1).collect()
    }

    fn row(&self, Draft { mut sum, literals, low, high, .. }: Draft) -> Posted<Option<Row>> {
        for (weight, literal) in literals {
            let parts: Option<Vec<Shifted>> = match self.as_bit(literal) {
                Some(bit) => Some(vec![bit]),
                None => self.listed.get(&View::of(literal.view.variable())).and_then(|values| {
                    let within = values.iter().filter(|value| literal.view.sign() * value.0 >= literal.bound);
                    within.map(|value| self.as_bit(value.1)).collect()
                }),
            };
            let Some(parts) = parts else { return Ok(None) };
            sum = parts.into_iter().try_fold(sum, |sum, part| sum.plus(weight, &part.into()))?;
        }
        let sum = self.collected(sum)?;
        let (least, most) = self.range(&sum)?;
        let (low, high) = (low.map_or(least, |low| low.max(least)), high.map_or(most, |high| high.min(most)));
        let is_telling = sum.terms.len() > 1 && (low, high) != (least, most) && low <= high;
        Ok(is_telling.then(|| Row { terms: sum.terms, low: low - sum.constant, high: high - sum.constant }))
    }
}
