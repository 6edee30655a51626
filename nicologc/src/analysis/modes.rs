//! Works out which arguments are usually bound at a call and which are usually outputs.
//!
//! The result only chooses which case of a unification is inline and which arguments are indexed; the other case
//! still works, out of line. So it may ignore aliasing and callers that it cannot see.

use crate::lower::code::{Callee, Function, Operation, Procedure, Rule, Value};
use crate::program::Variable;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Bound,
    Free,
    Mixed,
}

impl Mode {
    fn join(self, other: Mode) -> Mode {
        if self == other { self } else { Mode::Mixed }
    }
}

/// Returns the modes of each procedure's arguments, and turns unifications into `Match` and `Assign` to suit.
pub fn infer(procedures: &mut [Procedure]) -> Vec<Vec<Mode>> {
    let mut calls = Calls { modes: vec![None; procedures.len()], waiting: Vec::new() };
    let mut is_called = vec![false; procedures.len()];
    for (caller, procedure) in procedures.iter().enumerate() {
        procedure.visit_operations(|operation| {
            if let Operation::Call(Callee::Procedure(callee), _) = operation {
                is_called[callee.0] |= callee.0 != caller;
            }
        });
    }
    let (inner, roots): (Vec<usize>, Vec<usize>) = (0..procedures.len()).partition(|&index| is_called[index]);
    for root in roots.into_iter().chain(inner) {
        if calls.modes[root].is_none() {
            let guess = |argument| if argument == 0 { Mode::Bound } else { Mode::Mixed };
            calls.note(root, (0..procedures[root].arity).map(guess).collect());
        }
        while let Some(next) = calls.waiting.pop() {
            let modes = calls.modes[next].clone().unwrap_or_default();
            procedures[next].rules.iter_mut().for_each(|rule| walk_rule(rule, &modes, &mut calls));
        }
    }
    calls.modes.into_iter().map(Option::unwrap_or_default).collect()
}

struct Calls {
    modes: Vec<Option<Vec<Mode>>>,
    waiting: Vec<usize>,
}

impl Calls {
    fn note(&mut self, callee: usize, mut modes: Vec<Mode>) {
        if let Some(known) = &self.modes[callee] {
            modes.iter_mut().zip(known).for_each(|(mode, known)| *mode = mode.join(*known));
            if modes == *known {
                return;
            }
        }
        self.modes[callee] = Some(modes);
        self.waiting.push(callee);
    }
}

fn walk_rule(rule: &mut Rule, modes: &[Mode], calls: &mut Calls) {
    let known = rule.parameters.iter().copied().zip(modes.iter().copied()).chain([(rule.barrier, Mode::Bound)]);
    State(known.collect()).walk(&mut rule.body, calls);
}

/// A variable that is absent has not occurred yet.
#[derive(Clone)]
struct State(FxHashMap<Variable, Mode>);

impl State {
    fn mode(&self, value: &Value) -> Mode {
        match value {
            Value::Variable(variable) => self.0.get(variable).copied().unwrap_or(Mode::Free),
            _ => Mode::Bound,
        }
    }

    fn walk(&mut self, body: &mut [Operation], calls: &mut Calls) {
        for operation in body {
            match operation {
                Operation::Unify(Value::Variable(variable), value)
                | Operation::Match(variable, value)
                | Operation::Assign(variable, value) => {
                    *operation = self.unify(*variable, std::mem::replace(value, Value::Small(0)));
                }
                Operation::Apply(Function::Argument(_), _, Value::Variable(result)) => {
                    _ = self.0.insert(*result, Mode::Mixed)
                }
                Operation::Cases(_, arms) => self.walk_arms(arms, calls),
                Operation::Type(..) | Operation::Identical(..) | Operation::Precedes(..) => {}
                _ => {
                    if let Operation::Call(Callee::Procedure(callee), arguments) = operation {
                        calls.note(callee.0, arguments.iter().map(|argument| self.mode(argument)).collect());
                    }
                    operation.visit_variables(&mut |variable| _ = self.0.insert(variable, Mode::Bound));
                }
            }
        }
    }

    fn walk_arms(&mut self, arms: &mut [Vec<Operation>], calls: &mut Calls) {
        let before = self.clone();
        for arm in arms {
            let mut state = before.clone();
            state.walk(arm, calls);
            for (variable, mode) in state.0 {
                if mode != Mode::Free {
                    self.0.insert(variable, mode);
                }
            }
        }
    }

    fn unify(&mut self, variable: Variable, value: Value) -> Operation {
        let (left, right) = (self.mode(&Value::Variable(variable)), self.mode(&value));
        if let Value::Variable(other) = value {
            let both = [Mode::Bound, Mode::Mixed].into_iter().find(|mode| [left, right].contains(mode));
            self.0.extend([variable, other].map(|each| (each, both.unwrap_or(Mode::Free))));
            return match (left, right) {
                (Mode::Free, _) => Operation::Assign(variable, value),
                (_, Mode::Free) => Operation::Assign(other, Value::Variable(variable)),
                (Mode::Mixed, _) => Operation::Assign(variable, value),
                (_, Mode::Mixed) => Operation::Assign(other, Value::Variable(variable)),
                _ => Operation::Match(variable, value),
            };
        }
        self.0.insert(variable, Mode::Bound);
        if left == Mode::Free {
            return Operation::Assign(variable, value);
        }
        value.visit_variables(&mut |inner| {
            let mode = self.0.entry(inner).or_insert(left);
            if *mode != Mode::Bound {
                *mode = left;
            }
        });
        if left == Mode::Bound {
            Operation::Match(variable, value)
        } else {
            Operation::Unify(Value::Variable(variable), value)
        }
    }
}
