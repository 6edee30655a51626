//! Helpers for the passes that change clauses.

use super::{Clause, Definition, Goal, GoalKind, Program, Span, Term, Variable};

impl Program {
    pub(crate) fn clauses_mut(&mut self) -> impl Iterator<Item = &mut Clause> {
        self.predicates.iter_mut().flat_map(|predicate| match &mut predicate.definition {
            Definition::Clauses(clauses) => &mut clauses[..],
            Definition::Dynamic(_) => &mut [],
        })
    }
}

impl Clause {
    pub(crate) fn occurrences(&self, variable: Variable) -> usize {
        let terms = self.head.iter().chain(self.body.goals().flat_map(Goal::terms));
        terms.flat_map(Term::variables).filter(|other| *other == variable).count()
    }

    pub(crate) fn is_fact(&self) -> bool {
        matches!(&self.body.kind, GoalKind::And(goals) if goals.is_empty())
    }

    pub(crate) fn has_constraints(&self) -> bool {
        self.body.goals().any(|goal| goal.site().is_some())
    }
}

impl Goal {
    pub(crate) fn builtin(name: &str, arguments: Vec<Term>, span: Span) -> Goal {
        Goal { kind: GoalKind::Builtin(name.into(), arguments), span }
    }

    /// An if-then-else of three conjunctions.
    pub(crate) fn choice(condition: Vec<Goal>, then: Vec<Goal>, otherwise: Vec<Goal>, span: Span) -> Goal {
        let [condition, then, otherwise] =
            [condition, then, otherwise].map(|goals| Goal { kind: GoalKind::And(goals), span });
        Goal::if_then_else(condition, then, otherwise, false, span)
    }

    /// With `soft`, the arrow is `*->`.
    pub(crate) fn if_then_else(condition: Goal, then: Goal, otherwise: Goal, soft: bool, span: Span) -> Goal {
        let [condition, then, otherwise] = [condition, then, otherwise].map(Box::new);
        Goal { kind: GoalKind::If { condition, then, otherwise, soft }, span }
    }

    /// The index of the predicate that it calls.
    pub(crate) fn callee(&self) -> Option<usize> {
        if let GoalKind::Call(callee, _) = self.kind { Some(callee.0 as usize) } else { None }
    }

    /// The index of the constraint that it posts.
    pub(crate) fn site(&self) -> Option<usize> {
        if let GoalKind::Post(index, _) = self.kind { Some(index) } else { None }
    }

    /// Every occurrence of a variable in this goal and those inside it.
    pub(crate) fn variables(&self) -> impl Iterator<Item = Variable> {
        self.goals().flat_map(Goal::terms).flat_map(Term::variables)
    }

    /// What [`Goal::terms`] gives.
    pub(crate) fn terms_mut(&mut self) -> impl Iterator<Item = &mut Term> {
        let (first, rest): (Option<&mut Term>, &mut [Term]) = match &mut self.kind {
            GoalKind::Call(_, terms) | GoalKind::Builtin(_, terms) | GoalKind::Post(_, terms) => (None, terms),
            GoalKind::Meta { closure, extra, .. } => (Some(closure), extra),
            GoalKind::Constraint(term) => (Some(term), &mut []),
            GoalKind::And(_) | GoalKind::Or(_) | GoalKind::If { .. } | GoalKind::Cut => (None, &mut []),
        };
        first.into_iter().chain(rest)
    }

    /// Visits each goal after those inside it, left to right. What `visit` puts in a goal's place is not visited.
    pub(crate) fn visit_mut(&mut self, visit: &mut impl FnMut(&mut Goal)) {
        match &mut self.kind {
            GoalKind::And(goals) | GoalKind::Or(goals) => goals.iter_mut().for_each(|goal| goal.visit_mut(visit)),
            GoalKind::If { condition, then, otherwise, .. } => {
                [condition, then, otherwise].into_iter().for_each(|goal| goal.visit_mut(visit))
            }
            _ => {}
        }
        visit(self);
    }

    /// Visits the goals of each conjunction of several.
    pub(crate) fn visit_conjunctions(&mut self, mut change: impl FnMut(&mut Vec<Goal>)) {
        self.visit_mut(&mut |goal| {
            if matches!(&goal.kind, GoalKind::And(goals) if goals.len() > 1) {
                change(goal.conjuncts_mut());
            }
        });
    }

    /// The goals of a conjunction, or else this goal alone.
    pub(crate) fn conjuncts(&self) -> &[Goal] {
        if let GoalKind::And(goals) = &self.kind { goals } else { std::slice::from_ref(self) }
    }

    /// The goals of a conjunction, however it was nested; any other goal becomes a conjunction of one.
    pub(crate) fn conjuncts_mut(&mut self) -> &mut Vec<Goal> {
        let whole = Goal { kind: std::mem::replace(&mut self.kind, GoalKind::Cut), span: self.span };
        let (mut flat, mut waiting) = (Vec::new(), vec![whole]);
        while let Some(next) = waiting.pop() {
            match next.kind {
                GoalKind::And(goals) => waiting.extend(goals.into_iter().rev()),
                _ => flat.push(next),
            }
        }
        self.kind = GoalKind::And(flat);
        let GoalKind::And(goals) = &mut self.kind else { unreachable!("it was just made one") };
        goals
    }
}
