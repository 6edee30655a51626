//! The constraints as they were posted, for `copy_term/3`. Only a program that may ask for them keeps them.

use crate::domain::Var;
use crate::machine::{Engine, Root, Step};
use crate::term::{Atom, Term};
use rustc_hash::{FxHashMap, FxHashSet};

impl Engine {
    pub(crate) fn start_keeping_constraints(&mut self) {
        self.solver.kept = Some(self.new_root());
    }

    #[inline(always)]
    pub(crate) fn keep_constraint(&mut self, goal: impl FnOnce(&mut Engine) -> Term) {
        if let Some(root) = self.solver.kept {
            let goal = goal(self);
            self.add_to_kept(root, goal);
        }
    }

    #[cold]
    fn add_to_kept(&mut self, root: Root, goal: Term) {
        if !self.is_ground(goal) {
            let kept = self.cons(goal, self.root(root));
            self.set_root(root, kept);
        }
    }

    /// `Variable-Constraints` for each constrained variable that a term reaches, through constraints and suspended
    /// goals too. A constraint is listed once, with the first of its variables.
    pub(crate) fn constraints_around(&mut self, term: Term) -> Step<Vec<Term>> {
        let kept = self.list_items(self.solver.kept.map_or(Term::NIL, |root| self.root(root)))?;
        let mut by_variable: FxHashMap<Term, Vec<Term>> = FxHashMap::default();
        for &goal in kept.iter().rev() {
            self.term_variables(goal).into_iter().for_each(|it| by_variable.entry(it).or_default().push(goal));
        }
        let mut variables = self.term_variables(term);
        let mut seen: FxHashSet<Term> = variables.iter().copied().collect();
        let (mut pairs, mut next) = (Vec::new(), 0);
        while let Some(&variable) = variables.get(next) {
            next += 1;
            if !variable.is_constrained() {
                continue;
            }
            let mut goals = by_variable.remove(&variable).unwrap_or_default();
            goals.retain(|&goal| seen.insert(goal));
            for goal in goals.iter().copied().chain(self.suspended_goals(variable)) {
                variables.extend(self.term_variables(goal).into_iter().filter(|&other| seen.insert(other)));
            }
            if self.solver.kept.is_none() && Var::of(variable).is_some_and(|variable| variable.degree() > 0) {
                return Err(self.permission_error("access", "constraints", variable));
            }
            self.reserve(2 * goals.len() + 8)?;
            let goals = self.list(&goals);
            pairs.push(self.compound(Atom::MINUS, &[variable, goals]));
        }
        Ok(pairs)
    }
}
