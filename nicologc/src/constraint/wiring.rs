//! Deciding how a variant's projections are woken, and which of them each change runs.

use super::cases::Code;
use super::pc::{Body, Formula, Kind, Projection, truth_range};
use super::specialize::Variant;
use super::tighten;
use crate::optimize::{Rewrite, Rewrites};
use nicolog_model::Number;
use nicolog_runtime::__private::Events;

/// With more variables, waiting in a queue saves more repeated runs than it costs.
const MOST_WATCHING: usize = 4;
/// The most operands that are copied into each variable's list.
const WIDEST_ENTRY: usize = 8;
/// The most code that is spent on giving each variable its own.
const LARGEST_ROLES: usize = 200;

pub struct Plan {
    /// The events that matter of each operand.
    pub events: Vec<Events>,
    /// All the projections.
    pub code: Code,
    pub wiring: Wiring,
}

pub enum Wiring {
    /// Each variable runs only the projections that depend on it.
    Roles(Vec<Role>),
    /// Each variable runs all of them.
    Shared,
    /// Each variable schedules all of them.
    Scheduled,
}

pub struct Role {
    pub operand: usize,
    /// Whether the variable is fixed whenever this runs.
    pub is_fixed: bool,
    pub code: Code,
}

struct Planner<'a> {
    variant: &'a Variant,
    rewrites: Rewrites,
}

pub fn plan(variant: &Variant, rewrites: Rewrites) -> Plan {
    let (planner, count) = (Planner { variant, rewrites }, variant.assumed.len());
    let mut events = planner.events();
    let watching: Vec<usize> = (0..count).filter(|&operand| events[operand] != Events::NONE).collect();
    let code = planner.code();
    if let Code::Cases { flag, .. } = code {
        // Each case may rely on all of it having run since the flag was fixed.
        events[flag] = Events::FIXED;
    }
    let wiring = if watching.len() > MOST_WATCHING || count > WIDEST_ENTRY {
        Wiring::Scheduled
    } else if watching.iter().map(|&it| planner.woken_by(it, &variant.body).size()).sum::<usize>() > LARGEST_ROLES {
        Wiring::Shared
    } else {
        Wiring::Roles(watching.into_iter().map(|operand| planner.role(&code, operand, events[operand])).collect())
    };
    Plan { events, code: code.map(|body| planner.finished(body.clone())), wiring }
}

impl Planner<'_> {
    fn events(&self) -> Vec<Events> {
        let mut events = vec![Events::NONE; self.variant.assumed.len()];
        for projection in &self.variant.body.projections {
            let triggers = projection.triggers(events.len());
            events.iter_mut().zip(triggers).for_each(|(all, own)| *all = all.and(own));
        }
        for (events, fact) in events.iter_mut().zip(&self.variant.assumed) {
            if fact.range == truth_range() && ![Events::NONE, Events::LOWER, Events::UPPER].contains(events) {
                *events = Events::FIXED;
            }
        }
        events
    }

    /// The projections that every role is taken from. They are tightened once, so that the roles can rely on each other.
    fn code(&self) -> Code {
        let Variant { body, assumed, model, .. } = self.variant;
        Code::of(body, assumed, |body, open_flag| {
            let body = tighten::with_sides_apart(body);
            // A projection that a user wrote need not be monotonic.
            let may_tighten = model.is_some() && self.rewrites.has(Rewrite::Tightening);
            if may_tighten { tighten::without_needless_tests(body, assumed, open_flag) } else { body }
        })
    }

    fn finished(&self, mut body: Body) -> Body {
        if self.rewrites.has(Rewrite::Tightening) {
            body = tighten::with_divisions_guarded(body, &self.variant.assumed);
        }
        tighten::with_narrowings_joined(body)
    }

    fn woken_by(&self, operand: usize, body: &Body) -> Body {
        let depends =
            |projection: &&Projection| projection.triggers(self.variant.assumed.len())[operand] != Events::NONE;
        Body {
            projections: body.projections.iter().filter(depends).cloned().collect(),
            entailed: body.entailed.clone(),
        }
    }

    fn role(&self, code: &Code, operand: usize, events: Events) -> Role {
        let code = code.once_fixed(operand).unwrap_or_else(|| code.map(|body| self.woken_by(operand, body)));
        let (code, range) = (code.map(|body| self.finished(body.clone())), &self.variant.assumed[operand].range);
        let value = match events {
            Events::FIXED => Formula::new(Kind::Low(operand), Vec::new(), range.clone()),
            Events::LOWER | Events::UPPER if *range == truth_range() => Formula::of((events == Events::LOWER).into()),
            _ => return Role { operand, is_fixed: false, code },
        };
        let is_own_bound =
            |formula: &Formula| formula.kind == Kind::Low(operand) || formula.kind == Kind::High(operand);
        let code = code.map(|body| {
            // A fixed variable wakes nothing again, so it has no use for retiring its entries.
            Body { entailed: Formula::of(0), ..body.substituted(|it| is_own_bound(it).then(|| value.clone())) }
        });
        Role { operand, is_fixed: true, code }
    }
}
