//! `X #\= Y + C` and, with holes, `X #= Y + C`, for constraints built at run time.

use crate::core::domain::Var;
use crate::core::engine::{Engine, Step, Stop};
use crate::core::pac::{EntryMeaning, Events, Verdict, Watcher};
use crate::core::term::Term;
use crate::solver::snapshot::Describer;
use nicolog_learning::Constraint;
use nicolog_model::Relation;

/// An entry is the other variable, and how much must not be added to this one to reach it.
static DIFFERENT: Watcher =
    Watcher::new(Events::FIXED.and(Events::UNIFIED), MEANS_DIFFERENT, |engine, variable, watchers| {
        let entries = watchers.entries().map(|[other, offset]| (Var::from_entry(other), offset.value()));
        let value = variable.value();
        for (other, offset) in entries {
            match value.map(|value| value + offset) {
                Some(value) if Term::try_small(value).is_some() => other.remove(engine, value)?,
                _ => keep_apart_slowly(engine, variable, other, offset)?,
            }
        }
        Ok(())
    });

static SHIFTED: Watcher = Watcher::new(Events::ANY, MEANS_SHIFTED, |engine, variable, watchers| {
    watchers.each(engine, |engine, [other, offset]| {
        Var::from_entry(other).restrict_to_shifted(engine, variable, offset.value())?;
        Ok(Verdict::Open)
    })
});

const MEANS_DIFFERENT: EntryMeaning =
    EntryMeaning::Described(|describer, own, entry| describe(describer, own, entry, Relation::Unequal));
const MEANS_SHIFTED: EntryMeaning =
    EntryMeaning::Described(|describer, own, entry| describe(describer, own, entry, Relation::Equal));

fn describe(describer: &mut Describer, own: Var, entry: &[Term], relation: Relation) {
    let other = Var::from_entry(entry[0]);
    if !describer.has_visited(other) {
        let terms = vec![(1, describer.variable(other)), (-1, describer.variable(own))];
        describer.add(Constraint::Linear(terms, relation, entry[1].value()));
    }
}

/// For variables that were unified, and values beyond domains. Whichever is bound last makes the test.
#[cold]
fn keep_apart_slowly(engine: &mut Engine, variable: Var, other: Var, offset: i64) -> Step {
    let (own, theirs) = (variable.term().resolve(), other.term().resolve());
    match (own.as_big().map(|value| value + offset), theirs.as_big()) {
        (Some(value), Some(theirs)) => Stop::unless(value != theirs),
        (Some(value), None) => engine.big(&value).as_small().map_or(Ok(()), |value| other.remove(engine, value)),
        (None, _) => Stop::unless(own != theirs || offset != 0),
    }
}

/// `right` is not `left + offset`.
pub(super) fn install_different(engine: &mut Engine, left: Var, right: Var, offset: i64) {
    engine.watch(left, &DIFFERENT, [right.term(), Term::small(offset)]);
    engine.watch(right, &DIFFERENT, [left.term(), Term::small(-offset)]);
}

/// `right` is `left + offset`. Both must be bounded.
pub(crate) fn install_shifted(engine: &mut Engine, left: Var, right: Var, offset: i64) -> Step {
    for (source, target, offset) in [(left, right, offset), (right, left, -offset)] {
        if !source.is_fixed() {
            engine.watch(source, &SHIFTED, [target.term(), Term::small(offset)]);
        }
        target.restrict_to_shifted(engine, source, offset)?;
    }
    Ok(())
}
