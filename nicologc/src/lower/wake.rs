//! In programs that suspend goals, gives the woken ones a chance to run on time.

use super::code::{Callee, Operation, Procedure, Value};
use crate::program::Variable;
use rustc_hash::FxHashSet;

pub fn insert(procedures: &mut [Procedure]) {
    for rule in procedures.iter_mut().flat_map(|procedure| &mut procedure.rules) {
        insert_wakes(&mut rule.body, &mut false, &mut rule.parameters.iter().copied().collect());
    }
}

/// Ends the block wherever a goal may have been woken and the next operation could tell that it has not run yet.
fn insert_wakes(body: &mut Vec<Operation>, may_have_woken: &mut bool, seen: &mut FxHashSet<Variable>) {
    for mut operation in std::mem::take(body) {
        if *may_have_woken && !matches!(operation, Operation::Unify(..) | Operation::Call(..)) {
            body.push(Operation::Call(Callee::Wake, Vec::new()));
            *may_have_woken = false;
        }
        let is_new = |value: &Value| matches!(value, Value::Variable(variable) if !seen.contains(variable));
        match &mut operation {
            Operation::Unify(left, right) => *may_have_woken |= !is_new(left) && !is_new(right),
            Operation::Evaluate(result, ..) | Operation::Apply(.., result) => *may_have_woken = !is_new(result),
            Operation::Builtin(_, arguments, _) | Operation::Post(_, arguments, _) => {
                arguments.iter().for_each(|it| it.visit_variables(&mut |old| *may_have_woken |= seen.contains(&old)));
            }
            Operation::Call(..) => *may_have_woken = false,
            // Only a cut that follows a call can remove a cleanup handler.
            Operation::Cut(_) => *may_have_woken = body.iter().any(|it| it.contains(&mut Operation::is_call)),
            Operation::Cases(_, arms) => {
                for arm in arms {
                    let mut in_arm = false;
                    insert_wakes(arm, &mut in_arm, seen);
                    *may_have_woken |= in_arm;
                }
            }
            _ => {}
        }
        operation.visit_variables(&mut |variable| _ = seen.insert(variable));
        body.push(operation);
    }
}
