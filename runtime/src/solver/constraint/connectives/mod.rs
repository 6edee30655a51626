//! A Boolean formula over linear comparisons, such as `B #<==> X + 3 #=< Y`, flattened for machine words.
//!
//! Most constraints that are built at run time and are not linear have this shape. It prunes exactly as the interval
//! rules do, in a fraction of their time.

mod comparison;
mod differences;

pub(super) use differences::Differences;

use crate::core::domain::Var;
use crate::core::engine::{Engine, Step, Stop};
use crate::core::pac::Verdict;
use comparison::{Comparison, Outcomes};
use nicolog_model::{Bound, Model, Node, NodeId, Relation, Table, Word};
use std::ops::Range;

#[derive(Clone, Default)]
pub(super) struct Connectives {
    /// Children come before their parents, and the root is last.
    parts: Vec<Part>,
    /// The coefficients and operands of all the comparisons.
    terms: Vec<(i64, usize)>,
    /// Whether it has an equation or a disequality, which look inside domains.
    pub may_read_holes: bool,
}

#[derive(Clone)]
struct Part {
    shape: Shape,
    outcomes: Outcomes,
}

#[derive(Clone)]
enum Shape {
    /// Its terms are a range of the formula's.
    Comparison(Comparison<Range<usize>>),
    /// The table, how many atoms it has, and which parts they are.
    Logic(Table, usize, [u32; Table::MOST_ATOMS]),
}

fn modest(value: &Bound) -> Option<i64> {
    value.as_small().filter(|&value| Word::is_modest(value))
}

impl Connectives {
    /// The model in this form, if it has the shape.
    pub fn of(model: &Model) -> Option<Connectives> {
        let Node::Logic(..) = model.nodes[model.root()] else { return None };
        let mut flat = Connectives::default();
        flat.add(model, model.root(), &mut (model.usual_effort() / 2))?;
        Some(flat)
    }

    /// Whether its operands are modest enough. That stays so as they narrow.
    pub fn fits(variables: &[Var]) -> bool {
        variables.iter().all(|variable| Word::is_modest(variable.low()) && Word::is_modest(variable.high()))
    }

    /// A shared node is added once for each parent. `effort` ends that before the interval rules would give up.
    fn add(&mut self, model: &Model, node: NodeId, effort: &mut usize) -> Option<u32> {
        let first = self.terms.len();
        let comparison =
            |relation, constant, end| Shape::Comparison(Comparison { relation, terms: first..end, constant });
        let shape = match &model.nodes[node] {
            Node::Logic(table, atoms) => {
                let mut parts = [0; Table::MOST_ATOMS];
                for (part, &atom) in parts.iter_mut().zip(atoms) {
                    *part = self.add(model, atom, effort)?;
                }
                Shape::Logic(*table, atoms.len(), parts)
            }
            &Node::Operand(flag) => {
                self.terms.push((-1, flag));
                comparison(Relation::AtMost, 1, first + 1)
            }
            &Node::Compare(relation, sum) => {
                self.may_read_holes |= relation != Relation::AtMost;
                comparison(relation, self.add_terms(model, sum)?, self.terms.len())
            }
            _ => return None,
        };
        *effort = effort.checked_sub(if let Shape::Comparison(it) = &shape { 2 + it.terms.len() } else { 1 })?;
        self.parts.push(Part { shape, outcomes: Outcomes { may_hold: true, may_fail: true } });
        Some(self.parts.len() as u32 - 1)
    }

    /// Returns the constant of the sum.
    fn add_terms(&mut self, model: &Model, sum: NodeId) -> Option<i64> {
        let alone = [(Bound::ONE, sum)];
        let (terms, constant) = match &model.nodes[sum] {
            Node::Sum(terms, constant) if terms.len() <= Word::MOST_TERMS => (&terms[..], modest(constant)?),
            _ => (&alone[..], 0),
        };
        for (coefficient, node) in terms {
            let Node::Operand(operand) = model.nodes[*node] else { return None };
            self.terms.push((modest(coefficient)?, operand));
        }
        Some(constant)
    }

    pub fn revise(&mut self, engine: &mut Engine, variables: &[Var]) -> Step<Verdict> {
        for index in 0..self.parts.len() {
            self.parts[index].outcomes = match &self.parts[index].shape {
                Shape::Comparison(comparison) => self.over(variables, comparison).outcomes(),
                Shape::Logic(table, count, atoms) => {
                    let rows = self.possible_rows(&atoms[..*count]);
                    Outcomes { may_hold: rows & table.0 != 0, may_fail: rows & !table.0 != 0 }
                }
            };
        }
        let root = &self.parts[self.parts.len() - 1];
        Stop::unless(root.outcomes.may_hold)?;
        if !root.outcomes.may_fail {
            return Ok(Verdict::Entailed);
        }
        self.enforce(engine, variables, root, true).map(|()| Verdict::Open)
    }

    #[inline(always)]
    fn over(
        &self,
        variables: &[Var],
        Comparison { relation, terms, constant }: &Comparison<Range<usize>>,
    ) -> Comparison<impl Iterator<Item = (i64, Var)> + Clone> {
        let terms = self.terms[terms.clone()].iter().map(|&(coefficient, operand)| (coefficient, variables[operand]));
        Comparison { relation: *relation, terms, constant: *constant }
    }

    /// The rows of a table that its atoms still allow.
    #[inline(always)]
    fn possible_rows(&self, atoms: &[u32]) -> u64 {
        let atoms = atoms.iter().map(|&atom| self.parts[atom as usize].outcomes).enumerate();
        atoms.fold(u64::MAX, |rows, (column, outcomes)| rows & outcomes.rows(column))
    }

    /// Gives a part that is undecided this truth value.
    fn enforce(&self, engine: &mut Engine, variables: &[Var], part: &Part, holds: bool) -> Step {
        let (table, atoms) = match &part.shape {
            Shape::Logic(table, count, atoms) => (if holds { *table } else { table.negated() }, &atoms[..*count]),
            Shape::Comparison(comparison) => return self.over(variables, comparison).enforce(engine, holds),
        };
        let wanted = table.0 & self.possible_rows(atoms);
        for (column, atom) in atoms.iter().map(|&atom| &self.parts[atom as usize]).enumerate() {
            let allowed = Outcomes::in_rows(wanted, column);
            if !allowed.is_open() && atom.outcomes.is_open() {
                self.enforce(engine, variables, atom, allowed.may_hold)?;
            }
        }
        Ok(())
    }
}
