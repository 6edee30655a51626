//! Keeps the source of static predicates for `clause/2` and `listing/1`, in a program that may look at it.

use super::Resolver;
use crate::load::database::{SourceId, SourcePredicate};
use crate::program::{Main, Program};
use nicolog_runtime::__private::Effects;
use nicolog_syntax::Dialect;

/// Up to this many clauses, the top level can list them whether or not the program does.
const MOST_LISTED_CLAUSES: usize = 500;

impl Resolver<'_> {
    pub(super) fn keep_source(&self, program: &mut Program, own: &[SourceId]) {
        let is_shown = |source: &&SourcePredicate| {
            let is_public = self.database.dialect != Dialect::Gnu || self.database.public.contains(&source.indicator);
            is_public && !source.is_dynamic && !source.is_invented
        };
        let statics = || own.iter().map(|&id| &self.database[id]).filter(is_shown);
        let is_small = || statics().map(|source| source.clauses.len()).sum::<usize>() <= MOST_LISTED_CLAUSES;
        if program.spelled_effects.has(Effects::SHOWS_CLAUSES) || (matches!(program.main, Main::TopLevel) && is_small())
        {
            let kept = statics().map(|source| {
                (
                    source.indicator.clone(),
                    source.clauses.iter().map(|clause| clause.as_term(&source.indicator)).collect(),
                )
            });
            program.static_clauses = kept.collect();
        }
    }
}
