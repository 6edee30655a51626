//! Splitting a body by the state of a Boolean operand that steers the narrowing of others.

use super::Fact;
use super::pc::{Action, Body, Formula, Kind, truth_range};
use nicolog_model::{Interval, Number};
use nicolog_runtime::__private::Events;

/// A smaller body gains too little from being split.
const SMALLEST_SPLIT: usize = 20;

#[derive(Clone)]
pub enum Code {
    Whole(Body),
    /// `if_either` is missing where the flag is known to be fixed.
    Cases {
        flag: usize,
        if_zero: Body,
        if_one: Body,
        if_either: Option<Body>,
    },
}

impl Code {
    /// The cases that take least code, unless that is much more than the body takes whole. Each goes through `improve`,
    /// which is told of a flag that is open in it.
    pub(super) fn of(body: &Body, assumed: &[Fact], improve: impl Fn(Body, Option<usize>) -> Body) -> Code {
        let is_boolean = |operand: usize| assumed[operand].range == truth_range();
        let steers = |flag: usize| {
            let mut others = body.projections.iter().filter(|it| it.action.target().is_some_and(|it| !is_boolean(it)));
            is_boolean(flag) && others.any(|projection| projection.triggers(assumed.len())[flag] != Events::NONE)
        };
        let split = |flag: usize| (flag, [(0, 0), (1, 1), (0, 1)].map(|(low, high)| case(body, flag, low, high)));
        let size = |cases: &(usize, [Body; 3])| cases.1.iter().map(Body::size).sum::<usize>();
        let whole = body.size();
        let flags = (0..assumed.len()).filter(|&flag| whole >= SMALLEST_SPLIT && steers(flag));
        match flags.map(split).min_by_key(size).filter(|it| size(it) <= 3 * whole) {
            Some((flag, [if_zero, if_one, if_either])) => Code::Cases {
                flag,
                if_zero: improve(if_zero, None),
                if_one: improve(if_one, None),
                if_either: Some(improve(if_either, Some(flag))),
            },
            None => Code::Whole(improve(body.clone(), None)),
        }
    }

    pub fn bodies(&self) -> impl Iterator<Item = &Body> {
        let bodies = match self {
            Code::Whole(body) => [Some(body), None, None],
            Code::Cases { if_zero, if_one, if_either, .. } => [Some(if_one), Some(if_zero), if_either.as_ref()],
        };
        bodies.into_iter().flatten()
    }

    pub(super) fn map(&self, change: impl Fn(&Body) -> Body) -> Code {
        match self {
            Code::Whole(body) => Code::Whole(change(body)),
            Code::Cases { flag, if_zero, if_one, if_either } => Code::Cases {
                flag: *flag,
                if_zero: change(if_zero),
                if_one: change(if_one),
                if_either: if_either.as_ref().map(change),
            },
        }
    }

    /// What must run when this operand is fixed, if it is the flag.
    pub(super) fn once_fixed(&self, operand: usize) -> Option<Code> {
        match self.clone() {
            Code::Cases { flag, if_zero, if_one, .. } if flag == operand => {
                Some(Code::Cases { flag, if_zero, if_one, if_either: None })
            }
            _ => None,
        }
    }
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
