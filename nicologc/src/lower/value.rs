//! Decides which parts of a term are code and which are data.

use super::code::{Key, Value};
use super::image::ImageWriter;
use crate::program::{Term, Variable};
use nicolog_runtime::__private::{self as runtime, Functor, Record};
use num_traits::ToPrimitive;
use rustc_hash::{FxHashMap, FxHashSet};

/// A term with more cells than this, ground parts aside, is copied from the image.
const MOST_CELLS: usize = 40;
/// The same for a ground term that cannot be shared.
const MOST_GROUND_CELLS: usize = 8;

pub struct Values<'a> {
    pub image: &'a mut ImageWriter,
    /// How often each variable occurs in the clause.
    pub occurrences: FxHashMap<Variable, usize>,
    /// Whether ground compound terms may be shared rather than copied.
    pub shares_terms: bool,
}

pub fn as_small(term: &Term) -> Option<i64> {
    let Term::Integer(value) = term else { return None };
    value.to_i64().filter(|&value| runtime::Term::try_small(value).is_some())
}

/// The variables of the terms in order of appearance, once each.
pub fn distinct_variables<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Vec<Variable> {
    let mut seen = FxHashSet::default();
    terms.into_iter().flat_map(Term::variables).filter(|&variable| seen.insert(variable)).collect()
}

/// Packs variables into one term, for a record to refer to them by position.
pub fn tuple(variables: &[Variable]) -> Term {
    Term::apply("{}", variables.iter().copied().map(Term::Variable).collect())
}

impl Values<'_> {
    pub fn all(&mut self, terms: &[Term]) -> Vec<Value> {
        terms.iter().map(|term| self.value(term)).collect()
    }

    pub fn value(&mut self, term: &Term) -> Value {
        let mut cells_left = if term.variables().next().is_none() { MOST_GROUND_CELLS } else { MOST_CELLS };
        if self.fits(term, &mut cells_left) { self.small_value(term) } else { self.template(term) }
    }

    fn is_shared(&self, term: &Term) -> bool {
        self.shares_terms && term.variables().next().is_none()
    }

    fn fits(&self, term: &Term, cells_left: &mut usize) -> bool {
        match term {
            Term::Compound(compound) if !self.is_shared(term) => {
                let Some(left) = cells_left.checked_sub(compound.arguments.len()) else { return false };
                *cells_left = left;
                compound.arguments.iter().all(|argument| self.fits(argument, cells_left))
            }
            _ => true,
        }
    }

    fn key(&mut self, term: &Term) -> Key {
        term.callable()
            .map_or(Key::Boxed, |(name, arguments)| Key::Functor(Functor::new(self.image.atom(name), arguments.len())))
    }

    fn small_value(&mut self, term: &Term) -> Value {
        match term {
            Term::Variable(variable) => Value::Variable(*variable),
            Term::Atom(name) => Value::Atom(self.image.atom(name)),
            Term::Compound(compound) if !self.is_shared(term) => {
                let functor = Functor::new(self.image.atom(&compound.name), compound.arguments.len());
                Value::Compound(functor, compound.arguments.iter().map(|it| self.small_value(it)).collect())
            }
            _ => as_small(term).map_or_else(
                || {
                    Value::Constant(
                        self.image.numbered_record(Record::Constant, std::slice::from_ref(term)),
                        self.key(term),
                    )
                },
                Value::Small,
            ),
        }
    }

    fn template(&mut self, term: &Term) -> Value {
        let mut inside: FxHashMap<Variable, usize> = FxHashMap::default();
        term.variables().for_each(|variable| *inside.entry(variable).or_default() += 1);
        let mut shared = distinct_variables([term]);
        shared.retain(|variable| self.occurrences.get(variable) != Some(&inside[variable]));
        let index = self.image.numbered_record(Record::Template, &[term.clone(), tuple(&shared)]);
        Value::Template(index, self.key(term), shared)
    }
}
