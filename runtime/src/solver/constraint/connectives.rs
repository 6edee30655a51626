//! A Boolean formula over linear comparisons, such as `B #<==> X + 3 #=< Y`, flattened for machine words.
//!
//! Most constraints that are built at run time and are not linear have this shape. It prunes exactly as the interval
//! rules do, in a fraction of their time.

use crate::core::domain::Var;
use crate::core::engine::{Engine, Step, Stop};
use crate::core::pac::Verdict;
use nicolog_model::{Bound, Model, Node, NodeId, Relation, Table, Word};
use std::ops::Range;

#[derive(Clone, Default)]
pub(super) struct Connectives {
    /// Children come before their parents, and the root is last.
    parts: Vec<Part>,
    /// The coefficients and operands of all the comparisons.
    terms: Vec<(i64, usize)>,
    /// Whether the last run looked inside a domain.
    pub has_read_holes: bool,
}

#[derive(Clone)]
struct Part {
    shape: Shape,
    may_hold: bool,
    may_fail: bool,
}

#[derive(Clone)]
enum Shape {
    Comparison(Comparison),
    /// The table, how many atoms it has, and which parts they are.
    Logic(Table, usize, [u32; Table::MOST_ATOMS]),
}

/// How a sum stands to 0.
#[derive(Clone)]
struct Comparison {
    relation: Relation,
    terms: Range<usize>,
    constant: i64,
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
            &Node::Compare(relation, sum) => comparison(relation, self.add_terms(model, sum)?, self.terms.len()),
            _ => return None,
        };
        *effort = effort.checked_sub(if let Shape::Comparison(it) = &shape { 2 + it.terms.len() } else { 1 })?;
        self.parts.push(Part { shape, may_hold: true, may_fail: true });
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

    #[inline]
    pub fn revise(&mut self, engine: &mut Engine, variables: &[Var]) -> Step<Verdict> {
        self.has_read_holes = false;
        for index in 0..self.parts.len() {
            let outcomes = match &self.parts[index].shape {
                Shape::Comparison(comparison) => self.sum(comparison, variables).outcomes(comparison.relation),
                Shape::Logic(table, count, atoms) => {
                    let rows = self.possible_rows(&atoms[..*count]);
                    Outcomes { may_hold: rows & table.0 != 0, may_fail: rows & !table.0 != 0, has_read_holes: false }
                }
            };
            (self.parts[index].may_hold, self.parts[index].may_fail) = (outcomes.may_hold, outcomes.may_fail);
            self.has_read_holes |= outcomes.has_read_holes;
        }
        let root = self.parts.len() - 1;
        Stop::unless(self.parts[root].may_hold)?;
        if !self.parts[root].may_fail {
            return Ok(Verdict::Entailed);
        }
        self.enforce(engine, variables, root, true).map(|()| Verdict::Open)
    }

    #[inline(always)]
    fn sum<'a>(&'a self, comparison: &Comparison, variables: &'a [Var]) -> Sum<'a> {
        Sum { terms: &self.terms[comparison.terms.clone()], constant: comparison.constant, variables }
    }

    /// The rows of a table that its atoms still allow.
    #[inline(always)]
    fn possible_rows(&self, atoms: &[u32]) -> u64 {
        atoms.iter().enumerate().fold(u64::MAX, |rows, (column, &atom)| {
            let (part, column) = (&self.parts[atom as usize], Table::atom(column).0);
            rows & (if part.may_hold { column } else { 0 } | if part.may_fail { !column } else { 0 })
        })
    }

    /// Gives a part that is undecided this truth value.
    fn enforce(&mut self, engine: &mut Engine, variables: &[Var], part: usize, holds: bool) -> Step {
        let (table, count, atoms) = match &self.parts[part].shape {
            &Shape::Logic(table, count, atoms) => (if holds { table } else { table.negated() }, count, atoms),
            Shape::Comparison(comparison) => {
                self.has_read_holes |= self.sum(comparison, variables).enforce(engine, comparison.relation, holds)?;
                return Ok(());
            }
        };
        let rows = table.0 & self.possible_rows(&atoms[..count]);
        for (column, atom) in atoms[..count].iter().map(|&atom| atom as usize).enumerate() {
            let (may_hold, may_fail) = (rows & Table::atom(column).0 != 0, rows & !Table::atom(column).0 != 0);
            if may_hold != may_fail && self.parts[atom].may_hold && self.parts[atom].may_fail {
                self.enforce(engine, variables, atom, may_hold)?;
            }
        }
        Ok(())
    }
}

struct Outcomes {
    may_hold: bool,
    may_fail: bool,
    has_read_holes: bool,
}

#[derive(Clone, Copy)]
struct Sum<'a> {
    terms: &'a [(i64, usize)],
    constant: i64,
    variables: &'a [Var],
}

impl Sum<'_> {
    #[inline(always)]
    fn terms(self) -> impl Iterator<Item = (i64, Var)> {
        self.terms.iter().map(move |&(coefficient, operand)| (coefficient, self.variables[operand]))
    }

    #[inline(always)]
    fn bounds(self) -> (i64, i64) {
        self.terms().fold((self.constant, self.constant), |(least, greatest), (coefficient, variable)| {
            let ends = (coefficient * variable.low(), coefficient * variable.high());
            (least + ends.0.min(ends.1), greatest + ends.0.max(ends.1))
        })
    }

    /// The only term that is not fixed, if there is one, and what it must come to for the sum, now at least `least`, to
    /// be 0.
    #[inline(always)]
    fn last_open(self, least: i64) -> Option<(i64, Var, i64)> {
        let mut open = self.terms().filter(|term| !term.1.is_fixed());
        let (Some((coefficient, variable)), None) = (open.next(), open.next()) else { return None };
        Some((coefficient, variable, (coefficient * variable.low()).min(coefficient * variable.high()) - least))
    }

    #[inline(always)]
    fn outcomes(self, relation: Relation) -> Outcomes {
        let (least, greatest) = self.bounds();
        if relation == Relation::AtMost {
            return Outcomes { may_hold: least <= 0, may_fail: greatest > 0, has_read_holes: false };
        }
        let (mut may_be_zero, may_differ, mut has_read_holes) =
            (least <= 0 && 0 <= greatest, least | greatest != 0, false);
        if may_be_zero && let Some((sign @ (1 | -1), variable, wanted)) = self.last_open(least) {
            (may_be_zero, has_read_holes) = (variable.contains(sign * wanted), true);
        }
        let (may_hold, may_fail) =
            if relation == Relation::Equal { (may_be_zero, may_differ) } else { (may_differ, may_be_zero) };
        Outcomes { may_hold, may_fail, has_read_holes }
    }

    /// Returns whether it has looked inside a domain.
    fn enforce(self, engine: &mut Engine, relation: Relation, holds: bool) -> Step<bool> {
        let (least, greatest) = self.bounds();
        match (relation, holds) {
            (Relation::AtMost, true) => self.narrow(engine, -least, i64::MAX)?,
            (Relation::AtMost, false) => self.narrow(engine, i64::MAX, greatest - 1)?,
            (Relation::Equal, true) | (Relation::Unequal, false) => {
                self.narrow(engine, -least, greatest)?;
                return self.share_holes(engine);
            }
            _ => match self.last_open(least) {
                Some((coefficient, variable, wanted)) if wanted % coefficient == 0 => {
                    variable.remove(engine, wanted / coefficient)?
                }
                // Another part may have fixed them all since they were looked at, which wakes this again.
                _ => {}
            },
        }
        Ok(false)
    }

    /// The sum may rise this far above its least, and fall this far below its greatest.
    #[inline(always)]
    fn narrow(self, engine: &mut Engine, rise: i64, fall: i64) -> Step {
        Stop::unless(rise >= 0 && fall >= 0)?;
        for (coefficient, variable) in self.terms() {
            let (low, high, size) = (variable.low(), variable.high(), coefficient.abs());
            let steps = |slack: i64| (if size == 1 { slack } else { slack / size }).min(high - low);
            let (up, down) = if coefficient > 0 { (rise, fall) } else { (fall, rise) };
            variable.within(engine, high - steps(down), low + steps(up))?;
        }
        Ok(())
    }

    /// Under `X - Y = 0` each variable takes the other's holes. Returns whether it is that.
    fn share_holes(self, engine: &mut Engine) -> Step<bool> {
        let (&[(1, x), (-1, y)] | &[(-1, x), (1, y)], 0) = (self.terms, self.constant) else { return Ok(false) };
        self.variables[x].restrict_to_shifted(engine, self.variables[y], 0)?;
        self.variables[y].restrict_to_shifted(engine, self.variables[x], 0).map(|()| true)
    }
}
