//! A snapshot as a term, for seeing what the learning solver is told of a program's constraints.

use super::{reaches_suspended_goals, snapshot};
use crate::core::engine::{Engine, Step, Stop};
use crate::core::term::{Atom, Term};
use nicolog_learning::{Constraint, Problem, Variable};
use nicolog_model::Relation;

/// `'$snapshot'(Variables, MostBytes, snapshot(Roots, Constraints, LeftOut, ReachesGoals))`, which fails if the snapshot
/// is too large. A constraint is `Kind(Operands)`, and an operand is an integer or `v(Number)`.
pub(crate) fn summarise(engine: &mut Engine, arguments: &[Term]) -> Step {
    let roots =
        engine.list_items(arguments[0])?.into_iter().map(|root| engine.to_var(root)).collect::<Step<Vec<_>>>()?;
    let most_bytes = arguments[1].as_small().ok_or_else(|| engine.expected("integer", arguments[1]))?;
    let found = snapshot(engine, &roots, most_bytes.max(0) as usize)?.ok_or(Stop)?;
    let mut constraints = Vec::new();
    for constraint in &found.problem.constraints {
        let operands = operand_list(engine, &found.problem, &constraint.variables())?;
        constraints.push(engine.apply(kind(constraint), &[operands]));
    }
    engine.reserve(2 * constraints.len())?;
    let constraints = engine.list(&constraints);
    let parts = [
        operand_list(engine, &found.problem, &found.roots)?,
        constraints,
        Term::small(found.left_out as i64),
        if reaches_suspended_goals(engine, &roots) { Atom::TRUE.into() } else { engine.atom("false") },
    ];
    let summary = engine.apply("snapshot", &parts);
    engine.unify(arguments[2], summary)
}

fn operand_list(engine: &mut Engine, problem: &Problem, variables: &[Variable]) -> Step<Term> {
    engine.reserve(4 * variables.len() + 2)?;
    let operand = |variable: &Variable| match problem.domains[variable.index()].bounds() {
        Some((low, high)) if low == high => Term::small(low),
        _ => engine.apply("v", &[Term::small(variable.0.into())]),
    };
    let operands: Vec<Term> = variables.iter().map(operand).collect();
    Ok(engine.list(&operands))
}

fn kind(constraint: &Constraint) -> &'static str {
    match constraint {
        Constraint::Primitive(..) => "primitive",
        Constraint::Enclosed(..) => "enclosed",
        Constraint::Projections(..) => "projections",
        Constraint::Linear(_, Relation::Equal, _) => "equal",
        Constraint::Linear(_, Relation::Unequal, _) => "unequal",
        Constraint::Linear(_, Relation::AtMost, _) => "at_most",
        Constraint::Accepted(..) => "accepted",
        Constraint::AllDifferent(_) => "all_different",
        Constraint::Element { .. } => "element",
        Constraint::Table(..) => "table",
        Constraint::Automaton(..) => "automaton",
        Constraint::Circuit(_) => "circuit",
        Constraint::Counts { .. } => "counts",
        Constraint::Lexicographic(..) => "lexicographic",
        Constraint::Serialized(_) => "serialized",
        Constraint::Cumulative { .. } => "cumulative",
        Constraint::Disjoint(_) => "disjoint",
    }
}
