//! What each sort of watcher and scheduled propagator stands for. Propagation never looks at this.

use super::Scope;
use crate::core::domain::Var;
use crate::core::term::Term;
use crate::core::upper_layers::Describer;

/// What one entry of a [`Watcher`](super::Watcher) stands for.
pub enum EntryMeaning {
    /// Nothing that another propagator does not say.
    Redundant,
    /// It may wake goals, or otherwise do more than narrow domains, so a search must visit every node.
    SideEffects,
    /// It is a variable that this one was unified with.
    Twin,
    /// It starts with a scope, which says what it means until it retires.
    Scope,
    /// It starts with a scope that holds the operands, and counts even when retired.
    Group,
    /// The function is given the watched variable and the entry.
    Described(fn(&mut Describer, Var, &[Term])),
    Compiled {
        /// The constraint, in postfix.
        text: &'static str,
        /// Where each operand is in the entry, or [`EntryMeaning::OWN`].
        places: &'static [u8],
        /// A bit for each operand that was given an entry.
        holders: u8,
    },
}

impl EntryMeaning {
    /// The place of the watched variable.
    pub const OWN: u8 = u8::MAX;

    /// The operands of a compiled constraint, from an entry of the variable `own`.
    pub(crate) fn operands(places: &[u8], own: Var, entry: &[Term]) -> impl Iterator<Item = Term> + Clone {
        places.iter().map(move |&place| entry.get(usize::from(place)).copied().unwrap_or(own.term()))
    }
}

/// What a [`Scope`] stands for.
pub enum ScopeMeaning {
    /// Nothing that another propagator does not say.
    Redundant,
    /// Its [`Propagator`](super::Propagator) knows.
    Native,
    Described(fn(&mut Describer, Scope)),
    /// The constraint with this postfix text, over the scope's operands.
    Compiled(&'static str),
}
