//! `element/3`: the item at an index, counted from 1, is the value. Index and value are domain-consistent.

use super::{distinct, keep_ranges, keep_values, ones, rank, refuse_big_values};
use crate::core::domain::Var;
use crate::core::engine::{Engine, Step};
use crate::core::pac::{Cost, Events, Propagator, Scope, Verdict};
use crate::core::term::Codec;
use crate::solver::snapshot::Describer;
use nicolog_learning::Constraint;

pub(crate) fn post(engine: &mut Engine, index: Var, items: &[Var], value: Var) -> Step {
    if items.iter().all(|item| item.is_fixed()) {
        return post_constants(engine, index, items.iter().map(|item| item.low()).collect(), value);
    }
    index.within(engine, 1, items.len() as i64)?;
    let operands = [&[index, value], items].concat();
    engine.post(AmongVariables::default(), Cost::Linear, &operands, Events::ANY, 0)?;
    refuse_big_values(engine, &operands);
    Ok(())
}

pub(crate) fn post_constants(engine: &mut Engine, index: Var, items: Vec<i64>, value: Var) -> Step {
    index.within(engine, 1, items.len() as i64)?;
    let values = distinct(items.iter().copied());
    let ranks = items.iter().map(|&item| rank(&values, item) as u32).collect();
    let propagator =
        AmongConstants { supported: vec![0; values.len().div_ceil(64)], values, ranks, by_rank: Vec::new() };
    engine.post(propagator, Cost::Linear, &[index, value], Events::ANY, 0)
}

#[derive(Clone)]
struct AmongConstants {
    values: Vec<i64>,
    /// Each item's place in `values`.
    ranks: Vec<u32>,
    supported: Vec<u64>,
    /// The places of the items, by their rank. It is made when first needed.
    by_rank: Vec<u32>,
}

impl Propagator for AmongConstants {
    fn revise(&mut self, engine: &mut Engine, scope: Scope) -> Step<Verdict> {
        let (index, value) = (scope.variables()[0], scope.variables()[1]);
        if let Some(position) = index.value() {
            value.assign(engine, self.values[self.ranks[position as usize - 1] as usize])?;
            return Ok(Verdict::Entailed);
        }
        let verdict = if value.is_fixed() { Verdict::Entailed } else { Verdict::Open };
        if value.high() - value.low() < 64 && self.ranks.len() <= 64 {
            return self.revise_words(engine, index, value).map(|()| verdict);
        }
        if let Some(value) = value.value().filter(|_| index.high() - index.low() >= 64) {
            return self.keep_places_of(engine, index, value).map(|()| verdict);
        }
        self.supported.fill(0);
        // A list of gaps is searched for each value, so with many places to test, it is read once instead.
        let members =
            (!value.has_cheap_holes() && 8 * index.size() > self.values.len() as u64).then(|| self.members_of(value));
        for position in index.values() {
            let rank = self.ranks[position as usize - 1] as usize;
            if members.as_ref().map_or_else(|| value.contains(self.values[rank]), |members| members[rank]) {
                self.supported[rank / 64] |= 1 << (rank % 64);
            } else {
                index.remove(engine, position)?;
            }
        }
        if self.supported.iter().map(|word| u64::from(word.count_ones())).sum::<u64>() != value.size() {
            let ranks =
                self.supported.iter().enumerate().flat_map(|(at, &word)| ones(word).map(move |bit| 64 * at + bit));
            keep_values(engine, value, ranks.map(|rank| self.values[rank]))?;
        }
        Ok(verdict)
    }

    fn describe(&self, describer: &mut Describer, scope: Scope) {
        let [index, value] = [0, 1].map(|place| describer.variable(scope.variables()[place]));
        let items = self.ranks.iter().map(|&rank| describer.constant(self.values[rank as usize])).collect();
        describer.add(Constraint::Element { index, items, value });
    }
}

impl AmongConstants {
    /// For each of the values, whether the variable has it.
    fn members_of(&self, variable: Var) -> Vec<bool> {
        let domain = variable.domain();
        let mut runs = domain.ranges().iter().peekable();
        let is_member = |&value: &i64| {
            while runs.next_if(|run| run.1 < value).is_some() {}
            runs.peek().is_some_and(|run| run.0 <= value)
        };
        self.values.iter().map(is_member).collect()
    }

    fn keep_places_of(&mut self, engine: &mut Engine, index: Var, value: i64) -> Step {
        if self.by_rank.is_empty() {
            self.by_rank.extend(0..self.ranks.len() as u32);
            self.by_rank.sort_by_key(|&place| self.ranks[place as usize]);
        }
        let item = |place: u32| self.values[self.ranks[place as usize] as usize];
        let from_value = &self.by_rank[self.by_rank.partition_point(|&place| item(place) < value)..];
        keep_values(
            engine,
            index,
            from_value.iter().take_while(|&&place| item(place) == value).map(|&place| i64::from(place) + 1),
        )
    }

    /// For an index and a value that each fit in a word of bits.
    fn revise_words(&self, engine: &mut Engine, index: Var, value: Var) -> Step {
        let base = value.low();
        let (wanted, mut positions, mut offered) = (value.window(base), 0, 0);
        for position in ones(index.window(1)) {
            let distance = (self.values[self.ranks[position] as usize] - base) as u64;
            let bit = (u64::from(distance < 64) << (distance & 63)) & wanted;
            offered |= bit;
            positions |= u64::from(bit != 0) << position;
        }
        index.restrict_to_window(engine, 1, positions)?;
        value.restrict_to_window(engine, base, offered)
    }
}

/// The operands are the index, the value and the items.
#[derive(Clone, Default)]
struct AmongVariables {
    ranges: Vec<(i64, i64)>,
}

impl Propagator for AmongVariables {
    fn revise(&mut self, engine: &mut Engine, scope: Scope) -> Step<Verdict> {
        let (index, value) = (scope.variables()[0], scope.variables()[1]);
        let item_at = |position: i64| scope.variables()[position as usize + 1];
        if let Some(item) = index.value().map(item_at) {
            value.restrict_to_shifted(engine, item, 0)?;
            item.restrict_to_shifted(engine, value, 0)?;
            return Ok(if item.is_fixed() && value.is_fixed() { Verdict::Entailed } else { Verdict::Open });
        }
        let base = value.low();
        let is_narrow = value.high() - base < 64;
        let (wanted, mut offered) = (if is_narrow { value.window(base) } else { 0 }, 0);
        self.ranges.clear();
        for position in index.values() {
            let item = item_at(position);
            let common = if is_narrow { item.window(base) & wanted } else { u64::from(intersect(item, value)) };
            offered |= common;
            if common == 0 {
                index.remove(engine, position)?;
            } else if !is_narrow {
                self.ranges.extend(item.ranges());
            }
        }
        if is_narrow {
            value.restrict_to_window(engine, base, offered)?;
        } else {
            self.ranges.sort_unstable();
            keep_ranges(engine, value, self.ranges.iter().copied())?;
        }
        Ok(Verdict::Open)
    }

    fn describe(&self, describer: &mut Describer, scope: Scope) {
        let [index, value] = [0, 1].map(|place| describer.variable(scope.variables()[place]));
        let items = describer.variables(&scope.variables()[2..]);
        describer.add(Constraint::Element { index, items, value });
    }
}

fn intersect(left: Var, right: Var) -> bool {
    let (mut candidate, last) = (left.low().max(right.low()), left.high().min(right.high()));
    while candidate <= last {
        let member = left.member_from(candidate);
        if member > last {
            break;
        }
        candidate = right.member_from(member);
        if candidate == member {
            return true;
        }
    }
    false
}

nicolog_wire::wire! { struct AmongConstants { values, ranks, supported, by_rank } }
nicolog_wire::wire! { struct AmongVariables {} fresh { ranges } }
pub(super) const CODECS: &[Codec] = &[Codec::of::<AmongConstants>(), Codec::of::<AmongVariables>()];
