//! Which procedures call which.

use super::code::{Callee, Operation, Procedure, ProcedureId, needs_no_choicepoint};

pub struct CallGraph {
    /// One entry for each call, in both directions.
    pub callees: Vec<Vec<usize>>,
    pub callers: Vec<Vec<usize>>,
    /// All procedures, each after those it calls unless they call it back.
    pub callees_first: Vec<usize>,
}

impl CallGraph {
    pub fn of(procedures: &[Procedure]) -> CallGraph {
        let (mut callees, mut callers) = (vec![Vec::new(); procedures.len()], vec![Vec::new(); procedures.len()]);
        for (caller, procedure) in procedures.iter().enumerate() {
            procedure.visit_operations(|operation| {
                if let Operation::Call(Callee::Procedure(ProcedureId(callee)), _) = *operation {
                    callees[caller].push(callee);
                    callers[callee].push(caller);
                }
            });
        }
        let mut seen = vec![false; procedures.len()];
        let callees_first = (0..procedures.len()).flat_map(|root| explore(root, &callees, &mut seen)).collect();
        CallGraph { callees, callers, callees_first }
    }

    pub fn reached_from(&self, roots: &[ProcedureId]) -> Vec<bool> {
        let mut seen = vec![false; self.callees.len()];
        roots.iter().for_each(|root| _ = explore(root.0, &self.callees, &mut seen));
        seen
    }

    /// An estimate of how deep in loops each procedure runs. Recursion counts most; backtracking makes loops too.
    pub fn loop_depths(&self, procedures: &[Procedure]) -> Vec<usize> {
        let (mut depths, mut seen) = (vec![0; procedures.len()], vec![false; procedures.len()]);
        for &root in self.callees_first.iter().rev() {
            let cycle = explore(root, &self.callers, &mut seen);
            let inherited = cycle.iter().flat_map(|&member| &self.callers[member]).map(|&caller| depths[caller]).max();
            let recurses = cycle.len() > 1 || self.callees[root].contains(&root);
            let own = if recurses { 4 } else { usize::from(may_loop(&procedures[root])) };
            cycle.iter().for_each(|&member| depths[member] = inherited.unwrap_or(0) + own);
        }
        depths
    }
}

fn may_loop(procedure: &Procedure) -> bool {
    let (mut may_loop, mut has_called) = (procedure.rules.len() > 1 || (procedure.open && procedure.arity > 0), false);
    procedure.visit_operations(|operation| {
        has_called |= operation.is_call();
        may_loop |= match operation {
            Operation::Cases(_, arms) => !needs_no_choicepoint(arms),
            Operation::Compare(..) | Operation::Fail => has_called,
            _ => false,
        };
    });
    may_loop
}

/// The nodes that `root` reaches and that are not yet `seen`, each after those that it reaches first.
fn explore(root: usize, edges: &[Vec<usize>], seen: &mut [bool]) -> Vec<usize> {
    let (mut finished, mut path) = (Vec::new(), Vec::new());
    if !std::mem::replace(&mut seen[root], true) {
        path.push((root, edges[root].iter()));
    }
    while let Some((node, rest)) = path.last_mut() {
        match rest.find(|&&next| !seen[next]) {
            Some(&next) => {
                seen[next] = true;
                path.push((next, edges[next].iter()));
            }
            None => {
                finished.push(*node);
                path.pop();
            }
        }
    }
    finished
}
