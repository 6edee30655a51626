//! Enforcing comparisons and Boolean formulas.

use super::forward::range_demand;
use super::{Demand, Interval, Number, Progress, Reviser, Store};
use crate::{Node, NodeId, RangeSet, Relation, Table};

const COLUMNS: usize = Table::MOST_ATOMS + 1;

impl<S: Store> Reviser<'_, S> {
    /// One interval for each column of a table; those past the atoms are 0.
    pub(super) fn atom_values(&self, atoms: &[NodeId]) -> [Interval<S::Number>; COLUMNS] {
        std::array::from_fn(|index| {
            atoms.get(index).map_or_else(|| Interval::point(Number::of(0)), |&atom| self.value(atom))
        })
    }

    pub(super) fn narrow_truth(&mut self, node: NodeId, demand: &Demand<S::Number>) -> Progress {
        let either = Interval::new(Number::of(0), Number::of(1));
        self.store.require(demand.meets(&either))?;
        let wanted = demand.closed_by(&either);
        let (must_hold, must_fail) = (wanted.low.reaches(1), wanted.high.stays_within(0));
        let model = self.model;
        if let Node::Logic(table, atoms) = &model.nodes[node] {
            self.store.require(must_hold.and(&must_fail).not())?;
            return self.enforce_formula(*table, atoms, Interval::new(must_hold, must_fail.not()));
        }
        self.when(must_hold, |this| this.enforce_atom(node, true))?;
        self.when(must_fail, |this| this.enforce_atom(node, false))
    }

    fn enforce_atom(&mut self, node: NodeId, holds: bool) -> Progress {
        let zero = Interval::point(S::Number::of(0));
        let model = self.model;
        match (&model.nodes[node], holds) {
            (&Node::Compare(Relation::AtMost, term), true) => self.narrow(term, Demand::at_most(zero.low)),
            (&Node::Compare(Relation::AtMost, term), false) => self.narrow(term, Demand::at_least(Number::of(1))),
            (&Node::Compare(relation, term), _) if (relation == Relation::Equal) == holds => {
                self.narrow(term, zero.into())?;
                self.share_holes(term)
            }
            (&Node::Compare(_, term), _) => self.exclude(term, zero),
            (Node::Member(term, set), true) => self.enforce_member(*term, set),
            (Node::Member(term, set), false) => self.enforce_member(*term, &set.complement()),
            _ => Ok(()),
        }
    }

    fn enforce_member(&mut self, term: NodeId, set: &RangeSet) -> Progress {
        let Some(bounds) = set.bounds() else { return self.store.require(Number::of(0)) };
        self.narrow(term, range_demand(bounds))?;
        set.gaps().try_for_each(|(from, to)| self.exclude(term, Interval::new(Number::of(from), Number::of(to))))
    }

    /// Projects the formula onto each atom: it keeps the values with which the others can still give `wanted`.
    fn enforce_formula(&mut self, table: Table, atoms: &[NodeId], wanted: Interval<S::Number>) -> Progress {
        let mut values = self.atom_values(atoms);
        let mut table = match (wanted.low.known(), wanted.high.known()) {
            (Some(true), _) => table,
            (_, Some(false)) => table.negated(),
            _ => table.connect(0b1001, Table::atom(COLUMNS - 1)),
        };
        values[COLUMNS - 1] = wanted;
        for (index, &atom) in atoms.iter().enumerate() {
            for (value, demand) in [(true, Demand::at_least(Number::of(1))), (false, Demand::at_most(Number::of(0)))] {
                if table.given(index, !value) == Table::FALSE {
                    table = table.given(index, value);
                    self.narrow(atom, demand)?;
                }
            }
        }
        for (index, &atom) in atoms.iter().enumerate() {
            // A value that never does worse than the other is never the one to be ruled out.
            let allows = |value: bool| {
                table.favours(index, !value).then(|| S::Number::satisfiable(table.given(index, value), &values))
            };
            self.narrow(atom, Demand { low: allows(false).map(|allowed| allowed.not()), high: allows(true) })?;
        }
        Ok(())
    }
}
