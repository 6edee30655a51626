//! Plans how a call finds the rules that may succeed, so that it leaves no choicepoint for the others.
//!
//! A rule is skipped only if it would fail before it had any effect. Waking a goal is one: what a rule demands after a
//! binding counts only while no goal is suspended.

use super::code::{Key, Operation, Procedure, TypeTest, Value, commit_position};
use super::demands::Demands;
use crate::analysis::modes::Mode;
use crate::program::Variable;

use nicolog_runtime::__private::{Atom, Effects, Functor};
use rustc_hash::FxHashMap;

/// A set of a procedure's rules, with the first in the lowest bit.
pub type Rules = u32;

const MOST_SWITCHES: usize = 3;
const MOST_GUARDS: usize = 6;
const MOST_RULES_IF_LATE: usize = 6;

#[derive(Debug, Default)]
pub struct Selection {
    pub all: Rules,
    /// The rules that leave a choicepoint when a later one may succeed too.
    pub undecided: Rules,
    /// Those of them that are likely to fail early, and so leave it only after their unifications and tests.
    pub late: Rules,
    pub first: Option<Switch>,
    /// These and the guards narrow the set further.
    pub others: Vec<Switch>,
    pub guards: Vec<Guard>,
    /// Whether the other switches are of use only when the first switch meets a variable.
    pub narrows_only_variable: bool,
}

/// The rules that each principal functor of one argument leaves. A variable leaves all.
#[derive(Debug)]
pub struct Switch {
    pub argument: usize,
    pub cases: Vec<(Key, Rules)>,
    pub default: Rules,
}

/// A test that rules start with, and that may be decided before any of them is tried.
#[derive(Debug)]
pub struct Guard {
    pub test: Test,
    pub needs_true: Rules,
    pub needs_false: Rules,
    /// Whether a rule may wake a goal before it makes the test.
    pub follows_binding: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Test {
    /// Decided when both are small integers.
    Less(Operand, Operand),
    Equal(Operand, Operand),
    /// Decided when both are atoms or small integers.
    Same(Operand, Operand),
    /// Decided when the operand is bound.
    Type(TypeTest, Operand),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operand {
    Argument(usize),
    /// A field of an argument, if that has the functor.
    Field(usize, Functor, usize),
    Small(i64),
    Atom(Atom),
}

impl Test {
    pub fn operands(self) -> [Operand; 2] {
        match self {
            Test::Less(left, right) | Test::Equal(left, right) | Test::Same(left, right) => [left, right],
            Test::Type(_, operand) => [operand, Operand::Small(0)],
        }
    }
}

impl Operand {
    fn argument(self) -> Option<usize> {
        if let Operand::Argument(argument) | Operand::Field(argument, ..) = self { Some(argument) } else { None }
    }
}

impl Switch {
    fn on(argument: usize, demands: &[Demands]) -> Switch {
        let (mut cases, mut positions) = (Vec::<(Key, Rules)>::new(), FxHashMap::default());
        let (mut any, mut boxed) = (0, 0);
        for (index, rule) in demands.iter().enumerate() {
            let Some(keys) = &rule.keys[argument] else {
                any |= 1 << index;
                continue;
            };
            for &key in keys {
                if key == Key::Boxed {
                    boxed |= 1 << index;
                    continue;
                }
                let position = *positions.entry(key).or_insert(cases.len());
                if position == cases.len() {
                    cases.push((key, 0));
                }
                cases[position].1 |= 1 << index;
            }
        }
        cases.iter_mut().for_each(|(_, rules)| *rules |= any);
        Switch { argument, cases, default: any | boxed }
    }

    fn outcomes(&self) -> impl Iterator<Item = Rules> {
        self.cases.iter().map(|&(_, rules)| rules).chain([self.default])
    }

    /// How many rules are left, on average over the keys, in hundredths.
    fn width(&self) -> usize {
        100 * self.cases.iter().map(|(_, rules)| rules.count_ones() as usize).sum::<usize>() / self.cases.len().max(1)
    }
}

impl Selection {
    /// Tries them all.
    pub fn every_rule(procedure: &Procedure) -> Selection {
        let count = procedure.rules.len();
        let mut selection = Selection { all: (1 << count) - 1, ..Selection::default() };
        for (index, rule) in procedure.rules[..count.saturating_sub(1)].iter().enumerate() {
            selection.undecided |= Rules::from(commit_position(&rule.body).is_none()) << index;
        }
        selection
    }

    pub fn plan(procedure: &Procedure, modes: &[Mode], is_hot: bool, effects: Effects) -> Selection {
        let (count, mut selection) = (procedure.rules.len(), Selection::every_rule(procedure));
        if count < 2 {
            return selection;
        }
        let demands: Vec<Demands> = procedure.rules.iter().map(|rule| Demands::of(rule, effects)).collect();
        let is_input = |&argument: &usize| modes[argument] != Mode::Free || (procedure.open && argument == 0);
        let mut switches: Vec<Switch> =
            (0..procedure.arity).filter(is_input).map(|argument| Switch::on(argument, &demands)).collect();
        switches.retain(|switch| !switch.cases.is_empty() && switch.outcomes().any(|rules| rules != selection.all));
        switches.sort_by_key(|switch| (modes[switch.argument] != Mode::Bound, switch.width()));
        let mut switches = switches.into_iter();
        selection.first = switches.next();

        let mut crowded = selection.crowded_outcomes();
        let may_be_unbound = |first: &Switch| modes[first.argument] != Mode::Bound || procedure.open;
        if crowded.is_empty() && selection.first.as_ref().is_some_and(may_be_unbound) {
            selection.narrows_only_variable = true;
            crowded.extend(Some(selection.all).filter(|&all| selection.leaves_choicepoint(all)));
        }
        let helps = |kept: Rules| crowded.iter().any(|&rules| rules & kept != rules);
        selection.others = switches.filter(|switch| switch.outcomes().any(helps)).take(MOST_SWITCHES - 1).collect();
        let mut guards = guards(&demands, modes);
        let mutates_terms = effects.has(Effects::CHANGES_TERMS);
        // An earlier rule may change a field for good, and then fail into a later one.
        guards
            .retain(|guard| !mutates_terms || !guard.test.operands().iter().any(|it| matches!(it, Operand::Field(..))));
        selection.choose_guards(procedure, guards, is_hot);
        if is_hot && count <= MOST_RULES_IF_LATE {
            selection.late = selection.failing_early(procedure, &demands, modes);
        }
        selection
    }

    /// A guard pays if it can save a choicepoint, or the binding of outputs in a condition that then fails.
    fn choose_guards(&mut self, procedure: &Procedure, mut guards: Vec<Guard>, is_hot: bool) {
        let last = procedure.rules.len() - 1;
        let crowded = self.crowded_outcomes().into_iter().fold(0, |all, rules| all | rules);
        let mut worth_skipping =
            if crowded == 0 { 0 } else { crowded & !((1 << (crowded & self.undecided).trailing_zeros()) - 1) };
        for (index, rule) in procedure.rules[..last].iter().enumerate().filter(|_| is_hot) {
            let condition = &rule.body[..commit_position(&rule.body).unwrap_or(0)];
            let builds = |it: &Operation| matches!(it, Operation::Assign(_, Value::Compound(..)));
            worth_skipping |= Rules::from(condition.iter().any(builds)) << index;
        }
        guards.retain(|guard| (guard.needs_true | guard.needs_false) & worth_skipping != 0);
        guards.truncate(MOST_GUARDS);
        self.guards = guards;
    }

    fn failing_early(&self, procedure: &Procedure, demands: &[Demands], modes: &[Mode]) -> Rules {
        let contested = self.crowded_outcomes().into_iter().fold(0, |all, rules| all | rules & !(1 << rules.ilog2()));
        let decisive = self.guards.iter().filter(|guard| !matches!(guard.test, Test::Same(..)));
        let decided = decisive.fold(0, |all, guard| all | guard.needs_true | guard.needs_false);
        let is_doubtful = |operation: &Operation| match operation {
            Operation::Match(_, Value::Compound(_, fields)) => {
                fields.iter().any(|it| !matches!(it, Value::Variable(_)))
            }
            Operation::Match(_, value) => matches!(value, Value::Variable(_) | Value::Constant(..)),
            Operation::Unify(..) | Operation::Assign(..) | Operation::Evaluate(..) => false,
            _ => true,
        };
        let mut late = 0;
        for (index, (rule, demands)) in procedure.rules.iter().zip(demands).enumerate() {
            let may_be_bound = |variable: &Variable| {
                rule.parameters.iter().zip(modes).any(|it| it.0 == variable && *it.1 != Mode::Free)
            };
            let compares_arguments = |operation: &Operation| matches!(operation, Operation::Assign(left, Value::Variable(right)) if may_be_bound(left) && may_be_bound(right));
            let may_fail = rule.opening().iter().any(|it| is_doubtful(it) || compares_arguments(it));
            late |= Rules::from(demands.repeats || may_fail) << index;
        }
        late & contested & self.undecided & !decided
    }

    /// The sets that bound arguments can give and that need a choicepoint.
    pub fn crowded_outcomes(&self) -> Vec<Rules> {
        let mut outcomes: Vec<Rules> = self.first.as_ref().map_or(vec![self.all], |first| first.outcomes().collect());
        outcomes.retain(|&rules| self.leaves_choicepoint(rules));
        outcomes.sort_unstable();
        outcomes.dedup();
        outcomes
    }

    /// The arguments that selection looks at whatever they are, and so resolves first.
    pub fn inspected_arguments(&self) -> Vec<usize> {
        let others = self.others.iter().filter(|_| !self.narrows_only_variable);
        let tested = self.guards.iter().flat_map(|guard| guard.test.operands()).filter_map(Operand::argument);
        let mut arguments: Vec<usize> = self.first.iter().chain(others).map(|it| it.argument).chain(tested).collect();
        arguments.sort_unstable();
        arguments.dedup();
        arguments
    }

    pub fn leaves_choicepoint(&self, rules: Rules) -> bool {
        rules != 0 && rules & self.undecided & !(1 << rules.ilog2()) != 0
    }
}

fn guards(demands: &[Demands], modes: &[Mode]) -> Vec<Guard> {
    let is_output = |operand: Operand| operand.argument().is_some_and(|argument| modes[argument] == Mode::Free);
    let mut guards: Vec<Guard> = Vec::new();
    for (index, rule) in demands.iter().enumerate() {
        for (order, &(test, wanted)) in rule.tests.iter().enumerate().take(MOST_GUARDS) {
            if test.operands().into_iter().any(is_output) {
                continue;
            }
            let position = guards.iter().position(|guard| guard.test == test).unwrap_or_else(|| {
                guards.push(Guard { test, needs_true: 0, needs_false: 0, follows_binding: false });
                guards.len() - 1
            });
            let guard = &mut guards[position];
            guard.follows_binding |= rule.tests_before_waking.is_some_and(|count| order >= count);
            *(if wanted { &mut guard.needs_true } else { &mut guard.needs_false }) |= 1 << index;
        }
    }
    guards.sort_by_key(|guard| guard.needs_true == 0 || guard.needs_false == 0);
    guards
}
