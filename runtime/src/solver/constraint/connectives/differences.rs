//! The commonest formula: one table over comparisons `X - Y + C`, in which either variable may be missing.
//!
//! Its watchers run it at once, as those of a compiled propagator do. It is written out after its scope's variables: the
//! table, then each comparison's variables, constant and relation.

use super::super::binary::keep_order;
use super::comparison::{Comparison, Outcomes};
use super::{Connectives, Shape};
use crate::core::domain::Var;
use crate::core::engine::{Engine, Step, Stop};
use crate::core::pac::{EntryMeaning, Events, Scope, Verdict, Watcher, Watchers};
use crate::core::term::Term;
use nicolog_model::{Relation, Table};

const RELATIONS: [Relation; 3] = [Relation::Equal, Relation::Unequal, Relation::AtMost];

/// An entry is the scope, and how many variables it has.
static OF_ORDERS: Watcher = Watcher::new(Events::BOUNDS, EntryMeaning::Scope, revise_each::<true>);
static OF_ANY: Watcher = Watcher::new(Events::ANY, EntryMeaning::Scope, revise_each::<false>);

pub(in super::super) struct Differences {
    pub terms: Vec<Term>,
    watcher: &'static Watcher,
}

impl Differences {
    pub fn of(engine: &mut Engine, formula: &Connectives, variables: &[Var]) -> Option<Differences> {
        let (root, atoms) = formula.parts.split_last().filter(|_| Connectives::fits(variables))?;
        let Shape::Logic(table, ..) = root.shape else { return None };
        // The upper half of a table repeats the lower.
        let mut terms = Vec::with_capacity(1 + 4 * atoms.len());
        terms.push(Term::small((table.0 as u32).into()));
        for atom in atoms {
            let Shape::Comparison(Comparison { relation, terms: range, constant }) = &atom.shape else { return None };
            let sides = match formula.terms[range.clone()] {
                [(1, x), (-1, y)] | [(-1, y), (1, x)] => [Some(x), Some(y)],
                [(1, x)] => [Some(x), None],
                [(-1, y)] => [None, Some(y)],
                _ => return None,
            };
            terms.extend(sides.map(|side| side.map_or_else(|| engine.constant_var(0), |it| variables[it]).term()));
            terms.extend([*constant, RELATIONS.iter().position(|it| it == relation)? as i64].map(Term::small));
        }
        Some(Differences { terms, watcher: if formula.may_read_holes { &OF_ANY } else { &OF_ORDERS } })
    }

    /// For a scope of the variables and then the terms.
    pub fn watch(&self, engine: &mut Engine, scope: Scope, variables: &[Var]) {
        for &variable in variables.iter().filter(|variable| !variable.is_fixed()) {
            engine.watch(variable, self.watcher, [scope.term(), Term::small(variables.len() as i64)]);
        }
    }
}

fn revise_each<const ARE_ORDERS: bool>(engine: &mut Engine, _: Var, watchers: Watchers) -> Step {
    let is_long = watchers.is_long(2);
    watchers.each(engine, |engine, [scope, first]| {
        let (scope, first) = (Scope::from_entry(scope), first.value() as usize);
        let (table, atoms) = (scope.operand(first).value() as u64, scope.operands()[first + 1..].as_chunks().0);
        let verdict = match atoms {
            [_, _] => revise::<ARE_ORDERS>(engine, table, &atoms[..2]),
            _ => revise::<ARE_ORDERS>(engine, table, &atoms[..atoms.len().min(Table::MOST_ATOMS)]),
        }?;
        Ok(if is_long { verdict } else { Verdict::Open })
    })
}

#[inline(always)]
fn revise<const ARE_ORDERS: bool>(engine: &mut Engine, table: u64, atoms: &[[Term; 4]]) -> Step<Verdict> {
    let comparison = |&[x, y, constant, relation]: &[Term; 4]| Comparison {
        relation: if ARE_ORDERS { Relation::AtMost } else { RELATIONS[relation.value() as usize] },
        terms: [(1, Var::from_entry(x)), (-1, Var::from_entry(y))].into_iter(),
        constant: constant.value(),
    };
    let narrowed = |rows: u64, (column, atom)| rows & comparison(atom).outcomes().rows(column);
    let possible = atoms.iter().enumerate().fold(u32::MAX.into(), narrowed);
    let wanted = possible & table;
    Stop::unless(wanted != 0)?;
    if wanted == possible {
        return Ok(Verdict::Entailed);
    }
    for (column, atom) in atoms.iter().enumerate() {
        let allowed = Outcomes::in_rows(wanted, column);
        if !allowed.is_open() && Outcomes::in_rows(possible, column).is_open() {
            match comparison(atom) {
                Comparison { relation: Relation::AtMost, constant, .. } => {
                    let (x, y) = (Var::from_entry(atom[0]), Var::from_entry(atom[1]));
                    if allowed.may_hold {
                        keep_order(engine, x, y, constant)
                    } else {
                        keep_order(engine, y, x, 1 - constant)
                    }
                }
                other => other.enforce(engine, allowed.may_hold),
            }?;
        }
    }
    Ok(Verdict::Open)
}
