//! New clauses that are made from a piece of the one being resolved, and the variables that they share with it.

use super::{Resolver, Scope};
use crate::load::convert::{Located, Variables};
use crate::load::database::{SourceClause, SourceId};
use crate::program::{Term, Variable};
use rustc_hash::{FxHashMap, FxHashSet};

impl Resolver<'_> {
    /// Adds a predicate in `user` for a piece of the present clause. The body's own goals are the system's.
    pub(crate) fn add_lifted(
        &mut self,
        stem: &str,
        head: Vec<Term>,
        body: Located,
        lifted: Lifted,
        scope: &Scope,
    ) -> SourceId {
        let (module, span) = (self.database.system.clone(), body.span);
        let clause = SourceClause { head, body, module, variables: lifted.variables, span };
        let reported_as = self.database[scope.owner].reported_as.clone();
        let id = self.database.invent(self.database.user.clone(), stem, reported_as, vec![clause]);
        self.copies.inherit_depth(id, scope.owner);
        id
    }
}

impl Scope {
    /// The variables that closures share with the rest of the clause, in order of first occurrence.
    pub(crate) fn captured<'a>(&self, terms: impl IntoIterator<Item = &'a Term>) -> Vec<Variable> {
        let mut seen = FxHashSet::default();
        let variables = terms.into_iter().flat_map(Term::variables);
        variables.filter(|variable| !self.lambda_only.contains(variable) && seen.insert(*variable)).collect()
    }
}

/// The variables of a new clause, and which of the present clause's they stand for.
#[derive(Default)]
pub(crate) struct Lifted {
    pub variables: Variables,
    renamed: FxHashMap<Variable, Term>,
}

impl Lifted {
    pub fn beside(variables: Variables) -> Lifted {
        Lifted { variables, renamed: FxHashMap::default() }
    }

    pub fn variable(&mut self, outer: Variable, scope: &Scope) -> Term {
        self.renamed.entry(outer).or_insert_with(|| self.variables.named(scope.variables.name(outer))).clone()
    }

    pub fn located(&mut self, outer: &Located, scope: &Scope) -> Located {
        outer.with(outer.term.rewrite(|term| match term {
            Term::Variable(variable) => Some(self.variable(*variable, scope)),
            _ => None,
        }))
    }
}
