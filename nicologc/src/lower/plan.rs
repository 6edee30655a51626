//! Decides how each procedure is called and whether it is compiled for speed or for size.
//!
//! Inline fast paths cost rustc several times what calls to the runtime do, so they go to the procedures that loops
//! run, within a budget that keeps compile time in proportion to the program.

use super::code::{Callee, Operation, Procedure, ProcedureId, Value};
use super::select::Selection;
use crate::analysis::modes::Mode;

/// In the units of [`weight`].
const BASE_BUDGET: usize = 1200;
/// The longest chain of entries that call one another on the native stack.
const MOST_DIRECT_DEPTH: usize = 16;

pub struct Plan {
    pub selection: Selection,
    pub is_hot: bool,
    /// An entry may call, without the trampoline, one whose height is less. Continuations may call any.
    pub height: usize,
}

pub fn plan(procedures: &[Procedure], modes: &[Vec<Mode>]) -> Vec<Plan> {
    let callees: Vec<Vec<usize>> = procedures.iter().map(callees).collect();
    let finished = finishing_order(&callees);
    let mut heights = vec![MOST_DIRECT_DEPTH; procedures.len()];
    let mut is_finished = vec![false; procedures.len()];
    for &caller in &finished {
        let below = callees[caller].iter().filter(|&&callee| is_finished[callee]).map(|&callee| heights[callee] + 1);
        heights[caller] = below.max().unwrap_or(0).min(MOST_DIRECT_DEPTH);
        is_finished[caller] = true;
    }
    let is_hot = choose_hot(procedures, &loop_depths(procedures, &callees, &finished));
    let plan = |(index, procedure): (usize, _)| Plan {
        selection: Selection::plan(procedure, &modes[index]),
        is_hot: is_hot[index],
        height: heights[index],
    };
    procedures.iter().enumerate().map(plan).collect()
}

fn callees(procedure: &Procedure) -> Vec<usize> {
    let mut callees = Vec::new();
    procedure.visit_operations(|operation| {
        if let Operation::Call(Callee::Procedure(ProcedureId(callee)), _) = operation {
            callees.push(*callee);
        }
    });
    callees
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

fn finishing_order(edges: &[Vec<usize>]) -> Vec<usize> {
    let mut seen = vec![false; edges.len()];
    (0..edges.len()).flat_map(|root| explore(root, edges, &mut seen)).collect()
}

/// An estimate of how many loops run each procedure. Recursion counts most; alternatives may be a loop too.
fn loop_depths(procedures: &[Procedure], callees: &[Vec<usize>], finished: &[usize]) -> Vec<usize> {
    let mut callers = vec![Vec::new(); callees.len()];
    for (caller, callees) in callees.iter().enumerate() {
        callees.iter().for_each(|&callee| callers[callee].push(caller));
    }
    let (mut depths, mut seen) = (vec![0; callees.len()], vec![false; callees.len()]);
    for &root in finished.iter().rev() {
        let component = explore(root, &callers, &mut seen);
        let inherited = component.iter().flat_map(|&member| &callers[member]).map(|&caller| depths[caller]).max();
        let own = if component.len() > 1 || callees[root].contains(&root) {
            4
        } else {
            usize::from(procedures[root].rules.len() > 1 || procedures[root].open)
        };
        component.iter().for_each(|&member| depths[member] = inherited.unwrap_or(0) + own);
    }
    depths
}

fn choose_hot(procedures: &[Procedure], depths: &[usize]) -> Vec<bool> {
    let weights: Vec<usize> = procedures.iter().map(weight).collect();
    let mut budget = BASE_BUDGET + weights.iter().sum::<usize>() / 16;
    let mut candidates: Vec<usize> = (0..procedures.len()).filter(|&index| depths[index] > 1).collect();
    candidates.sort_by_key(|&index| (1000 * weights[index] / depths[index].pow(2), index));
    let mut is_hot = vec![false; procedures.len()];
    for index in candidates {
        if let Some(left) = budget.checked_sub(weights[index]) {
            (budget, is_hot[index]) = (left, true);
        }
    }
    is_hot
}

/// Roughly how much code a procedure makes.
fn weight(procedure: &Procedure) -> usize {
    fn compounds(value: &Value) -> usize {
        if let Value::Compound(_, fields) = value { 1 + fields.iter().map(compounds).sum::<usize>() } else { 0 }
    }
    let mut weight = 4 + 2 * procedure.rules.len();
    procedure.visit_operations(|operation| {
        weight += match operation {
            Operation::Match(_, value) => 2 + 2 * compounds(value),
            Operation::Unify(_, value) => 4 + 3 * compounds(value),
            Operation::Evaluate(.., formula) | Operation::Compare(.., formula) => 2 + 2 * formula.variables.len(),
            _ => 3,
        }
    });
    weight
}
