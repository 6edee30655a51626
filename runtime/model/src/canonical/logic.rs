//! Building comparisons and Boolean formulas.

use super::{Builder, Node, NodeId, Relation};
use crate::vocabulary::AND;
use crate::{Bound, Table};

impl Builder {
    /// `term` against 0, with the coefficients' common factor divided out.
    pub(super) fn compare(&mut self, relation: Relation, term: NodeId) -> NodeId {
        let (terms, constant) = self.as_sum(term);
        let Some(first) = terms.first() else {
            return self.constant(match relation {
                Relation::Equal => constant.sign() == 0,
                Relation::Unequal => constant.sign() != 0,
                Relation::AtMost => constant.sign() <= 0,
            });
        };
        let divisor = terms.iter().fold(Bound::ZERO, |divisor, term| divisor.gcd(&term.0));
        if relation != Relation::AtMost && constant.modulus(&divisor) != Bound::ZERO {
            return self.constant(relation == Relation::Unequal);
        }
        let sign = Bound::Small(if relation == Relation::AtMost { 1 } else { first.0.sign() });
        if divisor == Bound::ONE && sign == Bound::ONE {
            return self.add(Node::Compare(relation, term));
        }
        let constant = constant.opposite().floor_quotient(&divisor).opposite().product(&sign);
        let terms =
            terms.into_iter().map(|(coefficient, node)| (coefficient.floor_quotient(&divisor).product(&sign), node));
        let term = self.sum(terms, constant);
        self.add(Node::Compare(relation, term))
    }

    pub(super) fn is_positive(&mut self, term: NodeId) -> NodeId {
        let shortfall = self.sum([(Bound::Small(-1), term)], Bound::ONE);
        self.compare(Relation::AtMost, shortfall)
    }

    pub(super) fn not(&mut self, node: NodeId) -> NodeId {
        match self.nodes[node] {
            Node::Compare(Relation::Equal, term) => self.compare(Relation::Unequal, term),
            Node::Compare(Relation::Unequal, term) => self.compare(Relation::Equal, term),
            Node::Compare(Relation::AtMost, term) => self.is_positive(term),
            _ => {
                let (table, atoms) = self.as_formula(node);
                self.formula(table.negated(), atoms)
            }
        }
    }

    fn as_formula(&self, node: NodeId) -> (Table, Vec<NodeId>) {
        match &self.nodes[node] {
            Node::Constant(value) => (if value.sign() == 0 { Table::FALSE } else { Table::TRUE }, Vec::new()),
            Node::Logic(table, atoms) => (*table, atoms.clone()),
            _ => (Table::atom(0), vec![node]),
        }
    }

    fn formula(&mut self, table: Table, atoms: Vec<NodeId>) -> NodeId {
        let kept: Vec<NodeId> =
            atoms.iter().enumerate().filter(|(index, _)| table.depends_on(*index)).map(|atom| *atom.1).collect();
        let table = moved(table, &atoms, &kept);
        match kept[..] {
            [] => self.constant(table == Table::TRUE),
            [only] if table == Table::atom(0) => only,
            _ => self.add(Node::Logic(table, kept)),
        }
    }

    /// Merges two formulas into one. If that would be too large, the larger stays whole, as one atom.
    pub(super) fn connect(&mut self, left: NodeId, connective: u8, right: NodeId) -> NodeId {
        let mut sides = [self.as_formula(left), self.as_formula(right)];
        loop {
            let mut atoms = [&sides[0].1[..], &sides[1].1[..]].concat();
            atoms.sort_unstable();
            atoms.dedup();
            if atoms.len() <= Table::MOST_ATOMS {
                let [left, right] = sides.map(|(table, own)| moved(table, &own, &atoms));
                return self.formula(left.connect(connective, right), atoms);
            }
            let larger = usize::from(sides[1].1.len() > sides[0].1.len());
            sides[larger] = (Table::atom(0), vec![[left, right][larger]]);
        }
    }

    pub(super) fn both(&mut self, left: NodeId, right: NodeId) -> NodeId {
        match (self.value_of(left), self.value_of(right)) {
            (Some(Bound::Small(1)), _) => right,
            (_, Some(Bound::Small(1))) => left,
            _ => self.connect(left, AND, right),
        }
    }
}

pub(super) fn moved(table: Table, from: &[NodeId], to: &[NodeId]) -> Table {
    if to.starts_with(from) {
        return table;
    }
    table.rearranged(&from.iter().map(|atom| to.iter().position(|other| other == atom)).collect::<Vec<_>>())
}
