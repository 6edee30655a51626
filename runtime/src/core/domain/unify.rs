//! Unification of constrained variables, and goals suspended on them.

use super::{Real, Var};
use crate::core::engine::{Engine, Step, Stop};
use crate::core::pac::{EntryMeaning, Events, Verdict, Watcher, Watchers};
use crate::core::term::Term;
use crate::core::upper_layers;
use nicolog_model::INFINITY;
use nicolog_syntax::Dialect;
use num_traits::Signed;

/// Propagators hold variables without resolving them, so two that are unified both live on, and follow each other.
static TWIN: Watcher = Watcher::new(Events::ANY, EntryMeaning::Twin, |engine, variable, watchers| {
    watchers.each(engine, |engine, [twin]| {
        follow(engine, Var(twin), variable)?;
        Ok(Verdict::Open)
    })
});

static SUSPENDED: Watcher = Watcher::new(Events::FIXED.and(Events::UNIFIED), EntryMeaning::SideEffects, wake_goals);

fn wake_goals(engine: &mut Engine, _: Var, watchers: Watchers) -> Step {
    watchers.entries().for_each(|[goal]| engine.wake(goal));
    watchers.retire_all(engine);
    Ok(())
}

fn follow(engine: &mut Engine, follower: Var, leader: Var) -> Step {
    let (value, own) = (leader.fields().now.cell, follower.fields().now.cell);
    if !value.is_big() {
        follower.restrict_to_shifted(engine, leader, 0)
    } else if own.is_variable() {
        follower.assign_big(engine, value, leader.low() < 0)
    } else {
        Stop::unless(own.is_big() && own.same_box(value))
    }
}

impl Engine {
    /// Unifies a resolved constrained variable with another resolved term that is not a plain variable.
    #[inline(never)]
    pub(crate) fn bind_constrained(&mut self, variable: Term, value: Term) -> Step {
        let Some(own) = Var::of(variable) else {
            if let Some(real) = Real::of(variable) {
                return self.bind_real(real, value);
            }
            self.bind_suspended(Var(variable), value);
            return Ok(());
        };
        self.tell(|engine| {
            if let Some(value) = value.as_small() {
                own.assign(engine, value)
            } else if let Some(other) = Var::of(value) {
                engine.join(own, other)
            } else if let Some(real) = Real::of(value) {
                engine.bind_real(real, variable)
            } else if value.is_constrained() {
                engine.bind_suspended(Var(value), variable);
                Ok(())
            } else if let Some(big) = value.as_big() {
                own.assign_big(engine, value, big.is_negative())
            } else if engine.dialect == Dialect::Swi {
                Err(engine.type_error("integer", value))
            } else {
                Err(Stop)
            }
        })
    }

    /// Binds a variable that has suspended goals and no domain, or a real to a new integer variable.
    pub(super) fn bind_suspended(&mut self, variable: Var, value: Term) {
        if let Some(real) = Real::of(variable.0) {
            return self.retype_real(real, Var(value));
        }
        variable.save(self);
        variable.fields().now.cell = value;
        _ = self.keep_room();
        self.wake_suspended(variable);
        if value.is_constrained() {
            self.wake_suspended(Var(value));
        }
    }

    pub(super) fn wake_suspended(&mut self, variable: Var) {
        // The newest goals come first in the list, and should run last.
        let lists: Vec<Watchers> = variable.watchers().filter(|watchers| watchers.is(&SUSPENDED)).collect();
        for watchers in lists.into_iter().rev() {
            let _ = wake_goals(self, variable, watchers);
        }
    }

    fn join(&mut self, left: Var, right: Var) -> Step {
        let (older, younger) = if left.0.0 < right.0.0 { (left, right) } else { (right, left) };
        // A constraint between the two is on both, and a variable is the younger only once. The older may have many, and
        // is looked at only for the sake of those that the younger already stands for.
        upper_layers::check_unifiable(self, younger, older)?;
        if younger.watchers().any(|watchers| watchers.is(&TWIN)) {
            upper_layers::check_unifiable(self, older, younger)?;
        }
        follow(self, older, younger)?;
        follow(self, younger, older)?;
        if older.is_fixed() {
            return Ok(());
        }
        let are_both_constrained = older.watchers().next().is_some() && younger.watchers().next().is_some();
        younger.save(self);
        younger.fields().now.cell = older.term();
        for (variable, twin) in [(younger, older), (older, younger)] {
            self.watch(variable, &TWIN, [twin.term()]);
            self.announce(variable, Events::UNIFIED, (variable.low(), variable.high()));
            self.keep_room()?;
        }
        if are_both_constrained && !older.is_bounded() { upper_layers::refute_unified(self, older) } else { Ok(()) }
    }

    /// Has `goal` called, once, when the resolved variable is bound or unified with another constrained one.
    pub fn suspend(&mut self, term: Term, goal: Term) {
        let mut variable = Var(term);
        if term.is_plain_variable() {
            variable = self.give_domain(term, -INFINITY, INFINITY);
            variable.fields().is_integer = false;
        }
        self.watch(variable, &SUSPENDED, [goal]);
    }

    /// The goals suspended on a resolved term, newest first.
    pub fn suspended_goals(&self, term: Term) -> Vec<Term> {
        if !term.is_constrained() {
            return Vec::new();
        }
        let lists = Var(term).watchers().filter(|watchers| watchers.is(&SUSPENDED));
        lists.flat_map(|watchers| watchers.entries().rev().map(|[goal]| goal)).collect()
    }
}
