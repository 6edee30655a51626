//! The global constraints that speak of values. Most become clauses.

use super::linear::Sum;
use super::{Encoder, LARGEST, Posted};
use crate::literal::{Literal, Shifted};
use crate::network::Conflict;
use crate::problem::Automaton;
use crate::propagators::{Arcs, Connected, ElementHull, NoSubtour};
use nicolog_model::{RangeSet, Relation};
use std::collections::BTreeMap;

/// A variable with no more values than this gets a literal for each, in a constraint that could do with fewer.
const FEW_VALUES: usize = 256;

fn grouped<Key: Ord, Item>(pairs: impl IntoIterator<Item = (Key, Item)>) -> BTreeMap<Key, Vec<Item>> {
    let mut groups: BTreeMap<Key, Vec<Item>> = BTreeMap::new();
    pairs.into_iter().for_each(|(key, item)| groups.entry(key).or_default().push(item));
    groups
}

impl Encoder {
    fn restrict(&mut self, term: Shifted, values: impl IntoIterator<Item = i64>) -> Posted {
        self.enforce_member(Literal::TRUE, term, &RangeSet::from_values(values))
    }

    pub(super) fn all_different(&mut self, terms: &[Shifted]) -> Posted {
        if terms.iter().any(|&term| self.size(term) > FEW_VALUES.max(4 * terms.len())) {
            return self.serialized(terms.iter().map(|&term| (term, 1)).collect());
        }
        self.check_room_to_list(terms)?;
        let lists = terms.iter().map(|&term| self.list(term)).collect::<Posted<Vec<_>>>()?;
        let takers = grouped(lists.into_iter().flatten());
        if takers.len() < terms.len() {
            return Err(Conflict.into());
        }
        let is_permutation = takers.len() == terms.len();
        for literals in takers.values() {
            self.at_most_one(literals)?;
            if is_permutation {
                self.clause(literals)?;
            }
            if terms.len() > 2 {
                self.relax_count(literals, is_permutation.into(), 1);
            }
        }
        self.find_edges(terms.iter().filter(|&&term| self.value_of(term).is_none()).map(|&term| (term, 1)).collect())
    }

    /// `literal` is true just when one of `parts` is, which exclude one another.
    fn one_of(&mut self, literal: Literal, parts: &[Literal]) -> Posted {
        parts.iter().try_for_each(|&part| self.clause(&[!part, literal]))?;
        self.clause(&[parts, &[!literal]].concat())
    }

    /// The term has the value of the one true literal.
    fn take_value(&mut self, term: Shifted, choices: Vec<(i64, Literal)>) -> Posted {
        let groups = grouped(choices);
        self.restrict(term, groups.keys().copied())?;
        for (value, parts) in groups {
            let only = if let [only] = parts[..] { Some(only) } else { None };
            let literal = self.equals_or_adopts(term, value, only)?;
            if only != Some(literal) {
                self.one_of(literal, &parts)?;
                let weighted = parts.iter().map(|&part| (1, part)).chain([(-1, literal)]);
                self.relax(Sum::default(), weighted.collect(), Some(0), Some(0));
            }
        }
        Ok(())
    }

    /// Two terms take one of the pairs of values.
    pub(super) fn pairs(&mut self, terms: [Shifted; 2], mut pairs: Vec<[i64; 2]>) -> Posted {
        pairs.retain(|pair| self.may_equal(terms[0], pair[0]) && self.may_equal(terms[1], pair[1]));
        let partners = [0, 1].map(|side| grouped(pairs.iter().map(|pair| (pair[side], pair[1 - side]))));
        if let Some(side) = (0..2).find(|&side| partners[side].len() == pairs.len()) {
            // One side is a function of the other, so its literals can be shared.
            self.restrict(terms[side], partners[side].keys().copied())?;
            let choices = pairs.iter().map(|pair| Ok((pair[1 - side], self.equals(terms[side], pair[side])?)));
            let choices: Vec<(i64, Literal)> = choices.collect::<Posted<_>>()?;
            if self.size(terms[side]) <= 2 * pairs.len() {
                self.list(terms[side])?;
            }
            self.relax_definition(terms[1 - side], choices.clone());
            return self.take_value(terms[1 - side], choices);
        }
        for side in 0..2 {
            self.restrict(terms[side], partners[side].keys().copied())?;
            for (&value, others) in &partners[side] {
                let mut clause =
                    others.iter().map(|&it| self.equals(terms[1 - side], it)).collect::<Posted<Vec<_>>>()?;
                clause.push(!self.equals(terms[side], value)?);
                self.relaxed_clause(&clause)?;
            }
        }
        Ok(())
    }

    pub(super) fn table(&mut self, terms: &[Shifted], rows: &[i64]) -> Posted {
        let is_possible = |row: &&[i64]| terms.iter().zip(*row).all(|(&term, &value)| self.may_equal(term, value));
        let mut rows: Vec<&[i64]> = rows.chunks(terms.len()).filter(is_possible).collect();
        rows.sort_unstable();
        rows.dedup();
        if let &[left, right] = terms {
            return self.pairs([left, right], rows.iter().map(|row| [row[0], row[1]]).collect());
        }
        let chosen = rows.iter().map(|_| self.boolean()).collect::<Posted<Vec<Literal>>>()?;
        self.clause(&chosen)?;
        self.relax_count(&chosen, 1, 1);
        for (column, &term) in terms.iter().enumerate() {
            let choices: Vec<(i64, Literal)> = rows.iter().map(|row| row[column]).zip(chosen.iter().copied()).collect();
            self.relax_definition(term, choices.clone());
            self.take_value(term, choices)?;
        }
        Ok(())
    }

    pub(super) fn element(&mut self, index: Shifted, items: &[Shifted], value: Shifted) -> Posted {
        self.restrict(index, 1..=items.len() as i64)?;
        let choices: Vec<(Literal, i64, Shifted)> =
            self.list(index)?.into_iter().map(|(place, chosen)| (chosen, place, items[place as usize - 1])).collect();
        if let Some(pairs) = choices.iter().map(|&(_, place, item)| Some([place, self.value_of(item)?])).collect() {
            return self.pairs([index, value], pairs);
        }
        for &(chosen, _, item) in &choices {
            self.enforce(chosen, Relation::Equal, Sum::difference(item, value)?)?;
        }
        if self.value_of(value).is_none() && self.are_within(items.iter().copied().chain([value]), LARGEST) {
            for oriented in [|term: Shifted| term, |term: Shifted| -term] {
                let choices = choices.iter().map(|&(chosen, _, item)| (chosen, oriented(item))).collect();
                let hull = ElementHull { value: oriented(value), choices };
                self.add_propagator(hull.views(), hull)?;
            }
        }
        Ok(())
    }

    /// The arcs that some path through the whole sequence takes, step by step.
    fn live_arcs(&mut self, sequence: &[Shifted], automaton: &Automaton) -> Posted<Vec<Vec<(usize, i64, usize)>>> {
        let mut arcs = automaton.arcs.clone();
        arcs.sort_unstable();
        arcs.dedup();
        let marked = |nodes: &mut dyn Iterator<Item = usize>| {
            let mut is_marked = vec![false; automaton.nodes];
            nodes.for_each(|node| is_marked[node] = true);
            is_marked
        };
        let (mut steps, mut is_live) = (Vec::new(), marked(&mut automaton.sources.iter().copied()));
        for &term in sequence {
            let step: Vec<_> =
                arcs.iter().copied().filter(|arc| is_live[arc.0] && self.may_equal(term, arc.1)).collect();
            self.spend(step.len())?;
            is_live = marked(&mut step.iter().map(|arc| arc.2));
            steps.push(step);
        }
        if !automaton.sinks.iter().any(|&sink| is_live[sink]) {
            return Err(Conflict.into());
        }
        is_live = marked(&mut automaton.sinks.iter().copied());
        for step in steps.iter_mut().rev() {
            step.retain(|arc| is_live[arc.2]);
            is_live = marked(&mut step.iter().map(|arc| arc.0));
        }
        Ok(steps)
    }

    /// One path through the unrolled automaton, with a literal for each arc and node. To the relaxation it is a flow.
    pub(super) fn automaton(&mut self, sequence: &[Shifted], automaton: &Automaton) -> Posted {
        let mut entering: BTreeMap<usize, Vec<Literal>> = BTreeMap::new();
        let steps = self.live_arcs(sequence, automaton)?;
        for (position, (&term, step)) in sequence.iter().zip(&steps).enumerate() {
            let taken = step.iter().map(|_| self.boolean()).collect::<Posted<Vec<Literal>>>()?;
            if position == 0 || position + 1 == steps.len() {
                self.at_most_one(&taken)?;
            }
            let mut nodes = Vec::new();
            for (node, leaving) in grouped(step.iter().map(|arc| arc.0).zip(taken.iter().copied())) {
                let entering = entering.remove(&node).unwrap_or_default();
                let is_at = if let [only] = entering[..] { only } else { self.boolean()? };
                self.one_of(is_at, &leaving)?;
                if entering.len() > 1 {
                    self.one_of(is_at, &entering)?;
                }
                if position > 0 {
                    let flow = entering.iter().map(|&arc| (1, arc)).chain(leaving.iter().map(|&arc| (-1, arc)));
                    self.relax(Sum::default(), flow.collect(), Some(0), Some(0));
                }
                nodes.push(is_at);
            }
            self.at_most_one(&nodes)?;
            self.clause(&nodes)?;
            if position == 0 {
                self.relax_count(&taken, 1, 1);
            }
            self.take_value(term, step.iter().map(|arc| arc.1).zip(taken.iter().copied()).collect())?;
            if self.size(term) <= FEW_VALUES {
                self.list(term)?;
            }
            entering = grouped(step.iter().map(|arc| arc.2).zip(taken));
        }
        Ok(())
    }

    pub(super) fn circuit(&mut self, successors: &[Shifted]) -> Posted {
        let count = successors.len() as i64;
        for (node, &successor) in (1..).zip(successors) {
            self.restrict(successor, (1..=count).filter(|&other| other != node || count == 1))?;
        }
        self.all_different(successors)?;
        let list =
            |&successor: &Shifted| Ok(self.list(successor)?.iter().map(|it| (it.0 as usize - 1, it.1)).collect());
        let arcs: Arcs = successors.iter().map(list).collect::<Posted<_>>()?;
        if count > 1 {
            self.add_propagator(arcs.iter().flatten().map(|arc| arc.1.view).collect(), NoSubtour(arcs.clone()))?;
            self.add_propagator(arcs.iter().flatten().map(|arc| -arc.1.view).collect(), Connected(arcs.clone()))?;
            self.circuits.push(arcs);
        }
        Ok(())
    }

    pub(super) fn counts(&mut self, terms: &[Shifted], counts: &[(i64, Shifted)]) -> Posted {
        let mut total = Sum::constant(-(terms.len() as i64));
        for &(value, count) in counts {
            self.spend(terms.len() / 8)?;
            let mut sum = Sum::from(-count);
            for &term in terms {
                let has_value = self.equals(term, value)?;
                sum = sum.plus(1, &self.as_number(has_value)?)?;
            }
            self.enforce(Literal::TRUE, Relation::Equal, sum)?;
            total = total.plus(1, &count.into())?;
        }
        let keys = RangeSet::from_values(counts.iter().map(|count| count.0));
        let mut is_closed = grouped(counts.iter().copied()).len() == counts.len();
        for &term in terms {
            is_closed &= self.size(term) <= counts.len() && self.list(term)?.iter().all(|it| keys.contains(it.0));
        }
        if is_closed { self.enforce(Literal::TRUE, Relation::Equal, total) } else { Ok(()) }
    }

    pub(super) fn lexicographic(&mut self, lesser: &[Shifted], greater: &[Shifted]) -> Posted {
        let mut is_undecided = Literal::TRUE;
        for (&left, &right) in lesser.iter().zip(greater) {
            self.enforce(is_undecided, Relation::AtMost, Sum::difference(left, right)?)?;
            let decides = self.implying(Relation::AtMost, Sum::difference(left.plus(1), right)?)?;
            let goes_on = self.boolean()?;
            self.clause(&[!is_undecided, decides, goes_on])?;
            self.clause(&[is_undecided, !goes_on])?;
            self.clause(&[!decides, !goes_on])?;
            is_undecided = goes_on;
        }
        Ok(())
    }
}
