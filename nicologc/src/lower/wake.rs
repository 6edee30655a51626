//! In programs that suspend goals, ends the block wherever one may have been woken and the next operation could tell
//! that it has not run yet.

use super::code::{Callee, Operation, Procedure, Value};
use crate::program::Variable;
use rustc_hash::FxHashSet;

pub fn insert(procedures: &mut [Procedure]) {
    for rule in procedures.iter_mut().flat_map(|procedure| &mut procedure.rules) {
        let mut waker =
            Waker { seen: rule.parameters.iter().copied().collect(), calls: 0, starts: vec![(rule.barrier, 0)] };
        waker.walk(&mut rule.body);
    }
}

struct Waker {
    seen: FxHashSet<Variable>,
    /// How many calls have been passed, and how many had been when each barrier in scope was set.
    calls: usize,
    starts: Vec<(Variable, usize)>,
}

impl Waker {
    /// Returns whether a goal may be waiting at the end.
    fn walk(&mut self, body: &mut Vec<Operation>) -> bool {
        let mut may_wait = false;
        for mut operation in std::mem::take(body) {
            if may_wait && !matches!(operation, Operation::Unify(..) | Operation::Call(..)) {
                body.push(Operation::Call(Callee::Wake, Vec::new()));
                may_wait = false;
            }
            may_wait = self.may_wake(&mut operation) || (may_wait && !operation.is_call());
            body.push(operation);
        }
        may_wait
    }

    fn may_wake(&mut self, operation: &mut Operation) -> bool {
        let is_new = |value: &Value| matches!(value, Value::Variable(variable) if !self.seen.contains(variable));
        let may_wake = match operation {
            Operation::Unify(left, right) => !is_new(left) && !is_new(right),
            Operation::Evaluate(result, ..) | Operation::Apply(.., result) => !is_new(result),
            Operation::Builtin(..) | Operation::Post(..) => {
                let mut has_old = false;
                operation.visit_variables(&mut |variable| has_old |= self.seen.contains(&variable));
                has_old
            }
            // Only a call can leave a cleanup handler for a cut to remove.
            Operation::Cut(barrier) => !self.starts.contains(&(*barrier, self.calls)),
            Operation::Cases(barrier, arms) => return self.walk_arms(*barrier, arms),
            _ => false,
        };
        self.calls += usize::from(operation.is_call());
        operation.visit_variables(&mut |variable| _ = self.seen.insert(variable));
        may_wake
    }

    fn walk_arms(&mut self, barrier: Variable, arms: &mut [Vec<Operation>]) -> bool {
        let (before, mut after, mut may_wait) = (self.calls, self.calls, false);
        self.starts.push((barrier, before));
        for arm in arms {
            self.calls = before;
            may_wait |= self.walk(arm);
            after = after.max(self.calls);
        }
        self.starts.pop();
        self.calls = after;
        may_wait
    }
}
