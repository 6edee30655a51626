//! Domains and the trail against a plain model: a list of the ranges that are left, copied at each choice.

use super::Var;
use crate::core::engine::{Attempt, Engine, Step};
use nicolog_model::{INFINITY, MAX_VALUE, MIN_VALUE, RangeSet};
use nicolog_syntax::Dialect;
use proptest::prelude::*;

/// Operands are multiples of a stride from an origin, which reaches each form of domain and both ends of the range.
const POINTS: i64 = 100;

#[derive(Clone, Copy, Debug)]
enum Action {
    AtLeast(i64),
    AtMost(i64),
    Assign(i64),
    Remove(i64),
    RemoveAll(i64, i64),
    RemoveRange(i64, i64),
    KeepWindow(i64, u64),
    /// Removes, all at once, the points whose bits are set.
    RemoveMany(u64),
    Unify,
    Choose,
    Backtrack,
    Commit,
}

fn action() -> impl Strategy<Value = Action> {
    prop_oneof![
        2 => (0..POINTS / 2).prop_map(Action::AtLeast),
        2 => (POINTS / 2..POINTS).prop_map(Action::AtMost),
        1 => (0..POINTS).prop_map(Action::Assign),
        6 => (0..POINTS).prop_map(Action::Remove),
        2 => (0..POINTS, 0..POINTS).prop_map(|(first, second)| Action::RemoveAll(first, second)),
        4 => (0..POINTS, -1..12i64).prop_map(|(from, more)| Action::RemoveRange(from, (from + more).clamp(0, POINTS - 1))),
        2 => (0..POINTS, any::<[u64; 2]>()).prop_map(|(base, [one, other])| Action::KeepWindow(base, one | other)),
        1 => any::<[u64; 2]>().prop_map(|[one, other]| Action::RemoveMany(one & other)),
        1 => Just(Action::Unify),
        4 => Just(Action::Choose),
        3 => Just(Action::Backtrack),
        1 => Just(Action::Commit),
    ]
}

#[derive(Clone, Debug)]
struct Model {
    sets: [Vec<(i64, i64)>; 2],
    are_unified: bool,
}

impl Model {
    fn remove(&mut self, which: usize, from: i64, to: i64) {
        for index in (0..2).filter(|&index| from <= to && (index == which || self.are_unified)) {
            let parts = |&(low, high): &(i64, i64)| [(low, high.min(from - 1)), (low.max(to + 1), high)];
            self.sets[index] = self.sets[index].iter().flat_map(parts).filter(|(low, high)| low <= high).collect();
        }
    }

    fn keep(&mut self, which: usize, low: i64, high: i64) {
        self.remove(which, -INFINITY, low - 1);
        self.remove(which, high + 1, INFINITY);
    }

    fn unify(&mut self) {
        let common = |&(a, b): &(i64, i64)| self.sets[1].iter().map(move |&(c, d)| (a.max(c), b.min(d)));
        let set: Vec<_> = self.sets[0].iter().flat_map(common).filter(|(low, high)| low <= high).collect();
        (self.sets, self.are_unified) = ([set.clone(), set], true);
    }
}

struct Run {
    engine: Box<Engine>,
    variables: [Var; 2],
    model: Model,
    choices: Vec<(Attempt, Model)>,
    origin: i64,
    stride: i64,
}

impl Run {
    fn narrow(&mut self, which: usize, action: Action) -> Step {
        let (variable, engine, model) = (self.variables[which], &mut *self.engine, &mut self.model);
        let at = |point: i64| self.origin + self.stride * point;
        let change = match action {
            Action::AtLeast(point) => {
                model.keep(which, at(point), INFINITY);
                variable.at_least(engine, at(point))
            }
            Action::AtMost(point) => {
                model.keep(which, -INFINITY, at(point));
                variable.at_most(engine, at(point))
            }
            Action::Assign(point) => {
                model.keep(which, at(point), at(point));
                variable.assign(engine, at(point))
            }
            Action::Remove(point) => {
                model.remove(which, at(point), at(point));
                variable.remove(engine, at(point))
            }
            Action::RemoveAll(first, second) => {
                model.remove(which, at(first), at(first));
                model.remove(which, at(second), at(second));
                variable.remove_all(engine, [at(first), at(second)])
            }
            Action::RemoveRange(from, to) => {
                model.remove(which, at(from), at(to));
                variable.remove_range(engine, at(from), at(to))
            }
            Action::KeepWindow(point, members) => {
                let base = at(point).min(MAX_VALUE - 63);
                model.keep(which, base, base + 63);
                (0..64)
                    .filter(|bit| members >> bit & 1 == 0)
                    .for_each(|bit| model.remove(which, base + bit, base + bit));
                variable.restrict_to_window(engine, base, members)
            }
            Action::RemoveMany(bits) => {
                let points: Vec<_> = (0..64).filter(|bit| bits >> bit & 1 == 1).map(|bit| at(bit + 18)).collect();
                points.iter().for_each(|&point| model.remove(which, point, point));
                let removed = RangeSet::from_ranges(points.iter().map(|&point| (point, point)).collect());
                variable.restrict(engine, &removed.complement())
            }
            _ => {
                model.unify();
                engine.unify(self.variables[0].term(), self.variables[1].term())
            }
        };
        engine.settle(change)
    }

    fn choose(&mut self) {
        self.choices.push((self.engine.begin_attempt(), self.model.clone()));
    }

    fn backtrack(&mut self) {
        let (attempt, model) = self.choices.pop().unwrap();
        self.engine.undo_attempt(attempt);
        self.model = model;
        if self.choices.is_empty() {
            self.choose();
        }
    }

    fn apply(&mut self, which: usize, action: Action) {
        match action {
            Action::Choose => self.choose(),
            Action::Backtrack => self.backtrack(),
            Action::Commit if self.choices.len() == 1 => {}
            Action::Commit => self.engine.keep_attempt(self.choices.pop().unwrap().0),
            _ => {
                let outcome = self.narrow(which, action);
                assert_eq!(outcome.is_err(), self.model.sets.iter().any(Vec::is_empty), "{action:?}");
                if outcome.is_err() {
                    self.backtrack();
                }
            }
        }
    }

    fn compare(&self, which: usize) {
        let (variable, set) = (self.variables[which], &self.model.sets[which]);
        let (low, high) = (set[0].0, set[set.len() - 1].1);
        assert_eq!(variable.ranges().collect::<Vec<_>>(), *set);
        assert_eq!((variable.low(), variable.high()), (low, high));
        assert_eq!(variable.term().resolve().as_small(), (low == high).then_some(low));
        let size = set.iter().map(|(low, high)| (high - low + 1) as u64).sum();
        assert_eq!(variable.size(), if variable.is_bounded() { size } else { u64::MAX });
        let members = RangeSet::from_ranges(set.clone());
        for value in set.iter().flat_map(|&(low, high)| [low - 1, low, high, high + 1]) {
            assert_eq!(variable.contains(value), members.contains(value));
            if (low..=high).contains(&value) {
                let above = set.iter().find(|range| range.1 >= value).map(|range| range.0.max(value));
                let below = set.iter().rfind(|range| range.0 <= value).map(|range| range.1.min(value));
                assert_eq!((Some(variable.member_from(value)), Some(variable.member_up_to(value))), (above, below));
            }
        }
        for base in [self.origin - 5, self.origin + 50 * self.stride] {
            let bits = (0..64).fold(0, |bits, bit| bits | u64::from(members.contains(base + bit)) << bit);
            assert_eq!(variable.window(base), bits);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn domains_follow_the_model(
        stride in prop::sample::select(vec![1, 1, 1, 3, 165, 166, 1 << 50]),
        place in 0..4usize,
        spans in [(0..POINTS / 2, POINTS / 2..POINTS), (0..POINTS / 2, POINTS / 2..POINTS)],
        actions in prop::collection::vec((0..2usize, action()), 0..80),
    ) {
        let origin = [-30, -30, MIN_VALUE, MAX_VALUE - stride * (POINTS - 1)][place];
        let mut bounds = spans.map(|(low, high)| (origin + stride * low, origin + stride * high));
        if place == 0 {
            (bounds[0], bounds[1].1) = ((-INFINITY, INFINITY), INFINITY);
        }
        let mut engine = Engine::new(Dialect::Nicolog, 1 << 20).unwrap();
        let variables = bounds.map(|(low, high)| engine.new_var(low, high));
        let model = Model { sets: bounds.map(|range| vec![range]), are_unified: false };
        let mut run = Run { engine, variables, model, choices: Vec::new(), origin, stride };
        run.choose();
        for (which, action) in actions {
            run.apply(which, action);
            (0..2).for_each(|which| run.compare(which));
        }
    }
}
