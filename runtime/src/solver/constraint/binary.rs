//! `X #\= Y + C`, `X #>= Y + C` and, with holes, `X #= Y + C`, for constraints built at run time.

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

/// An entry is the other variable, which is at least this one plus the offset.
static PUSHES_UP: Watcher = Watcher::new(Events::LOWER, MEANS_PUSHES_UP, |engine, variable, watchers| {
    let mut entries = watchers.entries();
    entries.try_for_each(|[other, offset]| Var::from_entry(other).at_least(engine, variable.low() + offset.value()))
});

/// The same, with at most.
static PUSHES_DOWN: Watcher = Watcher::new(Events::UPPER, MEANS_PUSHES_DOWN, |engine, variable, watchers| {
    let mut entries = watchers.entries();
    entries.try_for_each(|[other, offset]| Var::from_entry(other).at_most(engine, variable.high() + offset.value()))
});

const MEANS_PUSHES_UP: EntryMeaning =
    EntryMeaning::Described(|describer, own, entry| describe(describer, own, entry, -1, Relation::AtMost));
const MEANS_PUSHES_DOWN: EntryMeaning =
    EntryMeaning::Described(|describer, own, entry| describe(describer, own, entry, 1, Relation::AtMost));
const MEANS_DIFFERENT: EntryMeaning =
    EntryMeaning::Described(|describer, own, entry| describe(describer, own, entry, 1, Relation::Unequal));
const MEANS_SHIFTED: EntryMeaning =
    EntryMeaning::Described(|describer, own, entry| describe(describer, own, entry, 1, Relation::Equal));

/// States how the other variable stands to this one plus the offset, with both sides multiplied by `sign`.
fn describe(describer: &mut Describer, own: Var, entry: &[Term], sign: i64, relation: Relation) {
    let other = Var::from_entry(entry[0]);
    if !describer.has_visited(other) {
        let terms = vec![(sign, describer.variable(other)), (-sign, describer.variable(own))];
        describer.add(Constraint::Linear(terms, relation, sign * entry[1].value()));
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

/// `right` is at least `left + offset`. Both must be bounded, and neither fixed.
pub(super) fn install_ordered(engine: &mut Engine, left: Var, right: Var, offset: i64) -> Step {
    engine.watch(left, &PUSHES_UP, [right.term(), Term::small(offset)]);
    engine.watch(right, &PUSHES_DOWN, [left.term(), Term::small(-offset)]);
    keep_order(engine, left, right, offset)
}

/// Narrows once for what [`install_ordered`] posts.
#[inline(always)]
pub(super) fn keep_order(engine: &mut Engine, left: Var, right: Var, offset: i64) -> Step {
    right.at_least(engine, left.low() + offset)?;
    left.at_most(engine, right.high() - offset)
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
