//! Deciding how a variant's projections are woken.

use super::Fact;
use super::pc::{Action, Body, Formula, Kind, truth_range};
use super::specialize::Variant;
use nicolog_model::{Interval, Number};
use nicolog_runtime::__private::Events;

/// With more variables, waiting in a queue saves more repeated runs than it costs.
const MOST_WATCHING: usize = 4;
/// The most operands that are copied into each variable's list.
const WIDEST_ENTRY: usize = 8;
/// The most code that is spent on giving each variable its own.
const LARGEST_ROLES: usize = 200;
/// A smaller body gains too little from being split into cases.
const SMALLEST_SPLIT: usize = 32;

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
    pub body: Body,
    /// Whether the variable is fixed whenever this runs.
    pub is_fixed: bool,
}

/// The events that matter of each operand, and what they set off.
pub fn plan(variant: &Variant) -> (Vec<Events>, Wiring) {
    let count = variant.assumed.len();
    let triggers: Vec<Vec<Events>> =
        variant.body.projections.iter().map(|projection| projection.triggers(count)).collect();
    let events: Vec<Events> = (0..count)
        .map(|operand| {
            let events = triggers.iter().fold(Events::NONE, |all, own| all.and(own[operand]));
            let is_boolean = variant.assumed[operand].range == truth_range();
            if is_boolean && ![Events::NONE, Events::LOWER, Events::UPPER].contains(&events) {
                Events::FIXED
            } else {
                events
            }
        })
        .collect();
    let watching: Vec<usize> = (0..count).filter(|&operand| events[operand] != Events::NONE).collect();
    if watching.len() > MOST_WATCHING || count > WIDEST_ENTRY {
        return (events, Wiring::Scheduled);
    }
    let roles: Vec<Role> =
        watching.into_iter().map(|operand| role(variant, &triggers, operand, events[operand])).collect();
    let size: usize = roles.iter().map(|role| role.body.size()).sum();
    (events, if size <= LARGEST_ROLES { Wiring::Roles(roles) } else { Wiring::Shared })
}

fn role(variant: &Variant, triggers: &[Vec<Events>], operand: usize, events: Events) -> Role {
    let woken = variant.body.projections.iter().zip(triggers).filter(|(_, triggers)| triggers[operand] != Events::NONE);
    let mut body = Body {
        projections: woken.map(|(projection, _)| projection.clone()).collect(),
        entailed: variant.body.entailed.clone(),
    };
    let range = &variant.assumed[operand].range;
    let value = match events {
        Events::FIXED => Formula::new(Kind::Low(operand), Vec::new(), range.clone()),
        Events::LOWER | Events::UPPER if *range == truth_range() => Formula::of((events == Events::LOWER).into()),
        _ => return Role { operand, body, is_fixed: false },
    };
    // A fixed variable wakes nothing again, so it has no use for retiring its entries.
    body.entailed = Formula::of(0);
    let is_own_bound = |formula: &Formula| formula.kind == Kind::Low(operand) || formula.kind == Kind::High(operand);
    Role { operand, body: body.substituted(|formula| is_own_bound(formula).then(|| value.clone())), is_fixed: true }
}

/// A body for each state of a Boolean operand that steers the narrowing of others.
pub struct Cases {
    pub flag: usize,
    pub if_zero: Body,
    pub if_one: Body,
    pub if_either: Body,
}

/// The cases that take least code, unless that is much more than the body takes whole. `waker` is the only operand whose
/// changes run the body, if there is one.
pub fn cases(body: &Body, assumed: &[Fact], waker: Option<usize>) -> Option<Cases> {
    let is_boolean = |operand: usize| assumed[operand].range == truth_range();
    let steers = |flag: usize| {
        let mut others = body.projections.iter().filter(|it| it.action.target().is_some_and(|it| !is_boolean(it)));
        is_boolean(flag) && others.any(|projection| projection.triggers(assumed.len())[flag] != Events::NONE)
    };
    let size = |cases: &Cases| cases.if_zero.size() + cases.if_one.size() + cases.if_either.size();
    let split = |flag: usize| {
        let [if_zero, if_one, if_either] = [(0, 0), (1, 1), (0, 1)].map(|(low, high)| {
            let mut case = case(body, flag, low, high);
            if let Some(waker) = waker.filter(|&waker| waker != flag) {
                case.projections.retain(|projection| projection.triggers(assumed.len())[waker] != Events::NONE);
            }
            case
        });
        Cases { flag, if_zero, if_one, if_either }
    };
    let whole = Some(body.size()).filter(|&whole| whole >= SMALLEST_SPLIT)?;
    (0..assumed.len()).filter(|&flag| steers(flag)).map(split).min_by_key(size).filter(|it| size(it) <= 3 * whole)
}

fn case(body: &Body, flag: usize, low: i64, high: i64) -> Body {
    let bounds = Interval::new(Formula::of(low), Formula::of(high));
    let mut body = body.clone();
    for projection in body.projections.iter_mut().filter(|_| low == high) {
        if let Action::Narrow(target, demand) = &projection.action
            && *target == flag
        {
            projection.guards.push(demand.meets(&bounds).not());
            projection.action = Action::Fail;
        }
    }
    body.substituted(|formula| match formula.kind {
        Kind::Low(operand) if operand == flag => Some(bounds.low.clone()),
        Kind::High(operand) if operand == flag => Some(bounds.high.clone()),
        _ => None,
    })
}
