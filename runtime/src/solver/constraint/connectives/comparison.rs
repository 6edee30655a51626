//! One linear comparison of a formula: what it may still come to, and how it is made to.

use crate::core::domain::Var;
use crate::core::engine::{Engine, Step, Stop};
use nicolog_model::{Relation, Table};

#[derive(Clone, Copy)]
pub(super) struct Outcomes {
    pub may_hold: bool,
    pub may_fail: bool,
}

impl Outcomes {
    /// Those of an atom that a table's rows allow.
    #[inline(always)]
    pub fn in_rows(rows: u64, column: usize) -> Outcomes {
        Outcomes { may_hold: rows & Table::atom(column).0 != 0, may_fail: rows & !Table::atom(column).0 != 0 }
    }

    /// The rows of a table that an atom with these outcomes allows.
    #[inline(always)]
    pub fn rows(self, column: usize) -> u64 {
        let holding = Table::atom(column).0;
        (if self.may_hold { holding } else { 0 }) | if self.may_fail { !holding } else { 0 }
    }

    #[inline(always)]
    pub fn is_open(self) -> bool {
        self.may_hold & self.may_fail
    }
}

/// How a sum of modest terms stands to 0. `Terms` gives each coefficient and variable.
#[derive(Clone)]
pub(super) struct Comparison<Terms> {
    pub relation: Relation,
    pub terms: Terms,
    pub constant: i64,
}

impl<Terms: Iterator<Item = (i64, Var)> + Clone> Comparison<Terms> {
    #[inline(always)]
    fn bounds(&self) -> (i64, i64) {
        self.terms.clone().fold((self.constant, self.constant), |(least, greatest), (coefficient, variable)| {
            let (low, high) = (coefficient * variable.low(), coefficient * variable.high());
            if coefficient > 0 { (least + low, greatest + high) } else { (least + high, greatest + low) }
        })
    }

    /// The only term that is not fixed, if there is one, and what it must come to for the sum, now at least `least`, to
    /// be 0.
    #[inline(always)]
    fn last_open(&self, least: i64) -> Option<(i64, Var, i64)> {
        let mut open = self.terms.clone().filter(|term| !term.1.is_fixed());
        let (Some((coefficient, variable)), None) = (open.next(), open.next()) else { return None };
        Some((coefficient, variable, (coefficient * variable.low()).min(coefficient * variable.high()) - least))
    }

    #[inline(always)]
    pub fn outcomes(&self) -> Outcomes {
        let (least, greatest) = self.bounds();
        if self.relation == Relation::AtMost {
            return Outcomes { may_hold: least <= 0, may_fail: greatest > 0 };
        }
        let (mut may_be_zero, may_differ) = (least <= 0 && 0 <= greatest, least | greatest != 0);
        if may_be_zero && let Some((sign @ (1 | -1), variable, wanted)) = self.last_open(least) {
            may_be_zero = variable.contains(sign * wanted);
        }
        match self.relation {
            Relation::Equal => Outcomes { may_hold: may_be_zero, may_fail: may_differ },
            _ => Outcomes { may_hold: may_differ, may_fail: may_be_zero },
        }
    }

    #[inline(always)]
    pub fn enforce(&self, engine: &mut Engine, holds: bool) -> Step {
        let (least, greatest) = self.bounds();
        match (self.relation, holds) {
            (Relation::AtMost, true) => self.narrow(engine, -least, i64::MAX),
            (Relation::AtMost, false) => self.narrow(engine, i64::MAX, greatest - 1),
            (Relation::Equal, true) | (Relation::Unequal, false) => {
                self.narrow(engine, -least, greatest)?;
                self.share_holes(engine)
            }
            _ => match self.last_open(least) {
                Some((coefficient, variable, wanted)) if wanted % coefficient == 0 => {
                    variable.remove(engine, wanted / coefficient)
                }
                // If another comparison has just fixed them all, that wakes the formula again.
                _ => Ok(()),
            },
        }
    }

    /// The sum may rise this far above its least, and fall this far below its greatest.
    #[inline(always)]
    fn narrow(&self, engine: &mut Engine, rise: i64, fall: i64) -> Step {
        Stop::unless(rise >= 0 && fall >= 0)?;
        for (coefficient, variable) in self.terms.clone() {
            let (low, high, size) = (variable.low(), variable.high(), coefficient.abs());
            let steps = |slack: i64| (if size == 1 { slack } else { slack / size }).min(high - low);
            let (up, down) = if coefficient > 0 { (rise, fall) } else { (fall, rise) };
            variable.within(engine, high - steps(down), low + steps(up))?;
        }
        Ok(())
    }

    /// Under `X - Y = 0` each variable takes the other's holes.
    fn share_holes(&self, engine: &mut Engine) -> Step {
        let mut terms = self.terms.clone();
        match (terms.next(), terms.next(), terms.next(), self.constant) {
            (Some((sign @ (1 | -1), x)), Some((opposite, y)), None, 0) if opposite == -sign => {
                x.restrict_to_shifted(engine, y, 0)?;
                y.restrict_to_shifted(engine, x, 0)
            }
            _ => Ok(()),
        }
    }
}
