//! `element/3`: the item at an index, counted from 1, is the value. Index and value are domain-consistent.

use super::{changes, distinct, keep_ranges, keep_values, ones, rank, refuse_big_values};
use crate::core::domain::Var;
use crate::core::engine::{Engine, Step};
use crate::core::pac::{Cost, Events, Propagator, Scope, Verdict};
use crate::core::term::Codec;
use crate::solver::snapshot::Describer;
use nicolog_learning::Constraint;

/// Searching a list of gaps for one value takes about as long as passing so many values in one walk along it.
const SEARCH_STEPS: u64 = 8;

pub(crate) fn post(engine: &mut Engine, index: Var, items: &[Var], value: Var) -> Step {
    if items.iter().all(|item| item.is_fixed()) {
        return post_constants(engine, index, items.iter().map(|item| item.low()).collect(), value);
    }
    index.within(engine, 1, items.len() as i64)?;
    let operands = [&[index, value], items].concat();
    changes::post(engine, AmongVariables::default(), &operands, 0)?;
    refuse_big_values(engine, &operands);
    Ok(())
}

pub(crate) fn post_constants(engine: &mut Engine, index: Var, items: Vec<i64>, value: Var) -> Step {
    index.within(engine, 1, items.len() as i64)?;
    let values = distinct(items.iter().copied());
    let ranks = items.iter().map(|&item| rank(&values, item) as u32).collect();
    let propagator = AmongConstants {
        supported: vec![0; values.len().div_ceil(64)],
        values,
        ranks,
        by_rank: Vec::new(),
        members: Vec::new(),
    };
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
    /// For each of the values, whether the variable had it when they were last listed.
    members: Vec<bool>,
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
        let is_listed = !value.has_cheap_holes() && SEARCH_STEPS * index.size() > self.values.len() as u64;
        if is_listed {
            self.list_members(value);
        }
        for position in index.values() {
            let rank = self.ranks[position as usize - 1] as usize;
            let is_member = if is_listed { self.members[rank] } else { value.contains(self.values[rank]) };
            if is_member {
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
    fn list_members(&mut self, variable: Var) {
        self.members.clear();
        for (start, end) in variable.ranges() {
            let passed = self.values[self.members.len()..].iter().take_while(|&&value| value <= end);
            passed.for_each(|&value| self.members.push(value >= start));
        }
        self.members.resize(self.values.len(), false);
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
    /// Where [`AmongVariables::narrow_value`] last stopped early, and starts next time.
    covering: i64,
    ranges: Vec<(i64, i64)>,
}

fn item_at(scope: Scope, position: i64) -> Var {
    scope.variables()[position as usize + 1]
}

impl AmongVariables {
    /// Keeps the values that an item offers. It stops early once it sees that none is lost: from the bits of a narrow
    /// value, or from one run of an item that spans a wide one.
    fn narrow_value(&mut self, engine: &mut Engine, scope: Scope, index: Var, value: Var) -> Step {
        let (first, base) = (self.covering, value.low());
        let positions = index.values_from(first).chain(index.values().take_while(|&position| position < first));
        let mut items = positions.map(|position| (position, item_at(scope, position)));
        let covering = if value.high() - base < 64 {
            let (wanted, mut offered) = (value.window(base), 0);
            let covering = items.find(|(_, item)| {
                offered |= item.window(base) & wanted;
                offered == wanted
            });
            value.restrict_to_window(engine, base, offered)?;
            covering
        } else {
            self.ranges.clear();
            let covering = items.find(|(_, item)| {
                let start = self.ranges.len();
                self.ranges.extend(item.ranges());
                self.ranges[start..].iter().any(|&(low, high)| low <= base && value.high() <= high)
            });
            if covering.is_none() {
                self.ranges.sort_unstable();
                keep_ranges(engine, value, self.ranges.iter().copied())?;
            }
            covering
        };
        self.covering = covering.map_or(first, |(position, _)| position);
        Ok(())
    }
}

impl Propagator for AmongVariables {
    fn revise(&mut self, engine: &mut Engine, scope: Scope) -> Step<Verdict> {
        let (index, value) = (scope.variables()[0], scope.variables()[1]);
        if let Some(item) = index.value().map(|position| item_at(scope, position)) {
            value.restrict_to_shifted(engine, item, 0)?;
            item.restrict_to_shifted(engine, value, 0)?;
            return Ok(if item.is_fixed() && value.is_fixed() { Verdict::Entailed } else { Verdict::Open });
        }
        let mut check = |position: i64| {
            if intersect(item_at(scope, position), value) { Ok(()) } else { index.remove(engine, position) }
        };
        while let Some(operand) = changes::take(scope) {
            match operand {
                0 => {}
                1 => index.values().try_for_each(&mut check)?,
                _ => check(operand as i64 - 1)?,
            }
        }
        self.narrow_value(engine, scope, index, value)?;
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
    if last - candidate < 64 {
        return left.window(candidate) & right.window(candidate) != 0;
    }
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

nicolog_wire::wire! { struct AmongConstants { values, ranks, supported, by_rank } fresh { members } }
nicolog_wire::wire! { struct AmongVariables {} fresh { covering, ranges } }
pub(super) const CODECS: &[Codec] = &[Codec::of::<AmongConstants>(), Codec::of::<AmongVariables>()];
