//! Matches the elements of a list against a nested pattern with compiled code, instead of building it to unify with.
//!
//! ```text
//! member(home(red, owner(X)), L)      becomes      member(E, L), E = home(red, owner(X))
//! ```
//!
//! They mean the same if the program cannot tell the pattern from an equal term.

use super::Rewrite;
use crate::load::convert::Located;
use crate::load::database::SourceId;
use crate::program::{Goal, Name, Term};
use crate::resolve::{Resolver, Scope};

/// A larger pattern would be copied from the image for each element.
const LARGEST_PATTERN: usize = 24;

impl Resolver<'_> {
    pub(crate) fn match_members(
        &mut self,
        callee: SourceId,
        goal: &Located,
        module: &Name,
        scope: &mut Scope,
    ) -> Option<Goal> {
        let ("member", [pattern @ Term::Compound(outer), list]) = goal.callable()? else { return None };
        let is_library_member =
            self.database[callee].is_library() && &*self.database[callee].indicator.name == "member";
        let is_worth_it = outer.arguments.iter().any(|part| matches!(part, Term::Compound(_)))
            && pattern.subterms().nth(LARGEST_PATTERN).is_none();
        if !(is_library_member && is_worth_it && self.rewrites.has(Rewrite::Patterns)) || self.keeps_identity {
            return None;
        }
        let element = scope.variables.fresh();
        let goals = [("member", list), ("=", pattern)]
            .map(|(name, other)| goal.with(Term::apply(name, vec![element.clone(), other.clone()])));
        Some(self.goal(&goal.conjoin(goals.into()), module, scope))
    }
}
