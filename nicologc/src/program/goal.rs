//! Clause bodies, with every call resolved.

use super::{Name, PredicateId, Span, Term};

#[derive(Clone, Debug)]
pub struct Goal {
    pub kind: GoalKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum GoalKind {
    /// A conjunction; `true` when empty.
    And(Vec<Goal>),
    /// A disjunction; `fail` when empty.
    Or(Vec<Goal>),
    /// If-then-else, which also stands for negation, `once/1` and an inlined `call/1`. A cut in the condition is local.
    If {
        condition: Box<Goal>,
        then: Box<Goal>,
        otherwise: Box<Goal>,
        soft: bool,
    },
    Cut,
    Call(PredicateId, Vec<Term>),
    /// A predicate that the runtime implements in Rust, `=/2`, `is/2`, the tests and `Term : Set` among them.
    Builtin(Name, Vec<Term>),
    /// A goal that is looked up when it runs: a variable, `call/N` on an unknown closure, or an undefined predicate.
    Meta {
        module: Name,
        closure: Term,
        extra: Vec<Term>,
    },
    /// A primitive or projection constraint as written, in any dialect.
    Constraint(Term),
    /// Posts a constraint. The index is that of its site until the propagators are made, and then of its propagator.
    Post(usize, Vec<Term>),
}

impl Goal {
    /// This goal and all inside it, left to right.
    pub fn goals(&self) -> impl Iterator<Item = &Goal> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let goal = waiting.pop()?;
            match &goal.kind {
                GoalKind::And(goals) | GoalKind::Or(goals) => waiting.extend(goals.iter().rev()),
                GoalKind::If { condition, then, otherwise, .. } => waiting.extend([&**otherwise, then, condition]),
                _ => {}
            }
            Some(goal)
        })
    }

    /// The terms of this goal itself, not of those inside it.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let (first, rest): (Option<&Term>, &[Term]) = match &self.kind {
            GoalKind::Call(_, terms) | GoalKind::Builtin(_, terms) | GoalKind::Post(_, terms) => (None, terms),
            GoalKind::Meta { closure, extra, .. } => (Some(closure), extra),
            GoalKind::Constraint(term) => (Some(term), &[]),
            GoalKind::And(_) | GoalKind::Or(_) | GoalKind::If { .. } | GoalKind::Cut => (None, &[]),
        };
        first.into_iter().chain(rest)
    }
}
