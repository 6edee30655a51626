//! Works out which arguments are usually bound at a call and which are usually outputs.
//!
//! The result only chooses which case of a unification is inline and which arguments are indexed; the other case
//! still works, out of line. So it may ignore aliasing and callers that it cannot see.

use crate::lower::code::{Callee, Function, Operation, Procedure, Rule, Value};
use crate::lower::graph::CallGraph;
use crate::program::Variable;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Bound,
    Free,
    Mixed,
}

/// Returns the modes of each procedure's arguments, and turns unifications into `Match` and `Assign` to suit.
pub fn infer(procedures: &mut [Procedure]) -> Vec<Vec<Mode>> {
    let mut calls = Calls { modes: vec![None; procedures.len()], waiting: Vec::new() };
    for &root in CallGraph::of(procedures).callees_first.iter().rev() {
        if calls.modes[root].is_none() {
            let guess = |argument| if argument == 0 { Mode::Bound } else { Mode::Mixed };
            calls.note(root, (0..procedures[root].arity).map(guess).collect());
        }
        while let Some(next) = calls.waiting.pop() {
            let modes = calls.modes[next].clone().unwrap_or_default();
            procedures[next].rules.iter().for_each(|rule| _ = specialize(rule, &modes, &mut calls));
        }
    }
    let modes: Vec<Vec<Mode>> = calls.modes.iter().cloned().map(Option::unwrap_or_default).collect();
    for (procedure, modes) in procedures.iter_mut().zip(&modes) {
        for rule in &mut procedure.rules {
            (rule.body, rule.variable_count) = specialize(rule, modes, &mut calls);
        }
    }
    modes
}

struct Calls {
    modes: Vec<Option<Vec<Mode>>>,
    waiting: Vec<usize>,
}

impl Calls {
    fn note(&mut self, callee: usize, mut modes: Vec<Mode>) {
        if let Some(known) = &self.modes[callee] {
            modes.iter_mut().zip(known).filter(|(mode, known)| mode != known).for_each(|(mode, _)| *mode = Mode::Mixed);
            if modes == *known {
                return;
            }
        }
        self.modes[callee] = Some(modes);
        self.waiting.push(callee);
    }
}

/// The rule's body for these modes, and how many variables it then has.
fn specialize(rule: &Rule, modes: &[Mode], calls: &mut Calls) -> (Vec<Operation>, u32) {
    let known = rule.parameters.iter().copied().zip(modes.iter().copied()).chain([(rule.barrier, Mode::Bound)]);
    let mut walker = Walker { known: known.collect(), variable_count: rule.variable_count, calls };
    (walker.walk(&rule.body), walker.variable_count)
}

struct Walker<'a> {
    /// A variable that is absent has not occurred yet.
    known: FxHashMap<Variable, Mode>,
    variable_count: u32,
    calls: &'a mut Calls,
}

impl Walker<'_> {
    fn mode(&self, value: &Value) -> Mode {
        match value {
            Value::Variable(variable) => self.known.get(variable).copied().unwrap_or(Mode::Free),
            _ => Mode::Bound,
        }
    }

    fn walk(&mut self, operations: &[Operation]) -> Vec<Operation> {
        let mut body = Vec::new();
        for operation in operations {
            match operation {
                Operation::Unify(Value::Variable(left), Value::Variable(right)) => body.push(self.alias(*left, *right)),
                Operation::Unify(Value::Variable(variable), value) => self.unify(*variable, value.clone(), &mut body),
                Operation::Cases(barrier, arms) => body.push(Operation::Cases(*barrier, self.walk_arms(arms))),
                _ => {
                    self.note(operation);
                    body.push(operation.clone());
                }
            }
        }
        body
    }

    fn note(&mut self, operation: &Operation) {
        match operation {
            Operation::Type(..) | Operation::Identical(..) | Operation::Precedes(..) => return,
            Operation::Apply(Function::Argument(_), _, Value::Variable(result)) => {
                self.known.insert(*result, Mode::Mixed);
                return;
            }
            Operation::Fetch(_, fields) => return self.known.extend(fields.iter().map(|field| (field.1, Mode::Mixed))),
            Operation::Call(Callee::Procedure(callee), arguments) => {
                self.calls.note(callee.0, arguments.iter().map(|argument| self.mode(argument)).collect());
            }
            _ => {}
        }
        operation.visit_variables(&mut |variable| _ = self.known.insert(variable, Mode::Bound));
    }

    fn walk_arms(&mut self, arms: &[Vec<Operation>]) -> Vec<Vec<Operation>> {
        let (before, mut after) = (self.known.clone(), self.known.clone());
        let walk_arm = |arm: &Vec<Operation>| {
            let arm = self.walk(arm);
            let reached = std::mem::replace(&mut self.known, before.clone());
            let succeeds = !matches!(arm.last(), Some(Operation::Fail));
            after.extend(reached.into_iter().filter(|&(_, mode)| succeeds && mode != Mode::Free));
            arm
        };
        let arms = arms.iter().map(walk_arm).collect();
        self.known = after;
        arms
    }

    fn alias(&mut self, left: Variable, right: Variable) -> Operation {
        let modes = [left, right].map(|variable| self.mode(&Value::Variable(variable)));
        let both = [Mode::Bound, Mode::Mixed].into_iter().find(|mode| modes.contains(mode)).unwrap_or(Mode::Free);
        self.known.extend([(left, both), (right, both)]);
        match modes {
            [Mode::Bound, Mode::Bound] => Operation::Match(left, Value::Variable(right)),
            [Mode::Free, _] | [Mode::Mixed, Mode::Bound | Mode::Mixed] => {
                Operation::Assign(left, Value::Variable(right))
            }
            _ => Operation::Assign(right, Value::Variable(left)),
        }
    }

    fn unify(&mut self, variable: Variable, mut value: Value, body: &mut Vec<Operation>) {
        let mode = self.known.insert(variable, Mode::Bound).unwrap_or(Mode::Free);
        if mode == Mode::Free {
            return body.push(Operation::Assign(variable, value));
        }
        let mut outputs = Vec::new();
        if mode == Mode::Bound {
            self.take_outputs(&mut value, &mut outputs);
        }
        value.visit_variables(&mut |inner| {
            if self.known.insert(inner, mode) == Some(Mode::Bound) {
                self.known.insert(inner, Mode::Bound);
            }
        });
        let general = Value::Variable(variable);
        body.push(if mode == Mode::Bound {
            Operation::Match(variable, value)
        } else {
            Operation::Unify(general, value)
        });
        body.extend(outputs.into_iter().map(|(output, field)| self.alias(output, field)));
    }

    /// Replaces the fields of a pattern that may be unbound by new variables, for them to be assigned afterwards.
    fn take_outputs(&mut self, value: &mut Value, outputs: &mut Vec<(Variable, Variable)>) {
        match value {
            Value::Variable(variable) if self.known.get(variable).is_some_and(|&mode| mode != Mode::Bound) => {
                let field = Variable(self.variable_count);
                self.variable_count += 1;
                outputs.push((std::mem::replace(variable, field), field));
            }
            Value::Compound(_, fields) => fields.iter_mut().for_each(|field| self.take_outputs(field, outputs)),
            _ => {}
        }
    }
}
