//! Shorter code for the same projections. Each function here keeps a body's fixpoints.
//!
//! ```text
//! if low(X) + 3 > high(Y) fail;  X =< high(Y) - 3;  X =< high(Y) - 5     becomes     X =< high(Y) - 5
//! ```

use super::Fact;
use super::pc::{Action, Body, Claim, Formula, Kind, Linear, Projection, conjunction};
use super::specialize::is_word;
use nicolog_model::{Number, Operation};

/// A larger body is left as it is, for the work grows faster than its size.
const LARGEST_TIGHTENED: usize = 200;

/// Narrows each bound in a projection of its own, so that it is run only by the operands that it depends on.
pub fn with_sides_apart(body: Body) -> Body {
    let sides = |Projection { guards, action }| {
        action.sides().into_iter().map(move |action| Projection { guards: guards.clone(), action })
    };
    Body { projections: body.projections.into_iter().flat_map(sides).collect(), ..body }
}

/// Leaves out the tests that others decide, and the failures that a narrowing would meet anyway. The sides must be
/// apart. `open_flag` is a Boolean operand that is known to have both its values.
pub fn without_needless_tests(body: Body, assumed: &[Fact], open_flag: Option<usize>) -> Body {
    if body.size() > LARGEST_TIGHTENED {
        return body;
    }
    let entailed = Claim::new(&body.entailed, true).open_conjuncts(&[]).map_or(Formula::of(0), |it| conjunction(&it));
    let mut waiting: Vec<Projection> =
        body.projections.into_iter().map(|it| as_guarded(it, open_flag)).flat_map(failures_apart).collect();
    let mut kept: Vec<Projection> = Vec::new();
    while !waiting.is_empty() {
        let Projection { guards, action } = waiting.remove(0);
        // Where another projection fails, it does not matter what this one does.
        let failures = kept.iter().chain(&waiting).filter(|it| it.action == Action::Fail && it.guards.len() == 1);
        let facts: Vec<Claim> = failures.map(|failure| Claim::new(&failure.guards[0], false)).collect();
        let guard = guards.iter().fold(Formula::of(1), |all, guard| all.and(guard));
        if let Some(open) = Claim::new(&guard, true).open_conjuncts(&facts) {
            kept.push(Projection { guards: open.iter().map(Claim::test).collect(), action });
        }
    }
    let is_needed = |projection: &&Projection| {
        projection.action != Action::Fail
            || !kept.iter().any(|other| empties_target(other, &projection.guards, assumed))
    };
    Body { projections: kept.iter().filter(is_needed).cloned().collect(), entailed }
}

/// A bound of an open flag becomes a test that fixes it.
fn as_guarded(mut projection: Projection, open_flag: Option<usize>) -> Projection {
    if let Action::Narrow(target, demand) = &mut projection.action
        && Some(*target) == open_flag
    {
        for (end, value) in [(&mut demand.low, true), (&mut demand.high, false)] {
            if let Some(truth) = end.as_mut().filter(|end| end.is_truth()) {
                projection.guards.push(Claim::new(truth, value).test());
                *truth = Formula::of(value.into());
            }
        }
    }
    projection
}

fn failures_apart(projection: Projection) -> Vec<Projection> {
    match (&projection.action, &projection.guards[..]) {
        (Action::Fail, [guard]) => (Claim::new(guard, true).disjuncts().iter())
            .map(|cause| Projection { guards: vec![cause.test()], action: Action::Fail })
            .collect(),
        _ => vec![projection],
    }
}

/// Whether a projection leaves its target no value whenever these tests hold.
fn empties_target(projection: &Projection, tests: &[Formula], assumed: &[Fact]) -> bool {
    let Action::Narrow(target, demand) = &projection.action else { return false };
    let facts: Vec<Claim> = tests.iter().map(|test| Claim::new(test, true)).collect();
    let holds = |test: &Formula, is_true: bool| Claim::new(test, is_true).follows_from(&facts);
    let [low, high] = bounds(*target, assumed);
    projection.guards.iter().all(|guard| holds(guard, true))
        && (demand.low.as_ref().is_some_and(|least| holds(&least.at_most(&high), false))
            || demand.high.as_ref().is_some_and(|most| holds(&low.at_most(most), false)))
}

fn bounds(operand: usize, assumed: &[Fact]) -> [Formula; 2] {
    [Kind::Low(operand), Kind::High(operand)].map(|kind| Formula::new(kind, Vec::new(), assumed[operand].range.clone()))
}

/// Makes one narrowing of all that have the same target and guards.
pub fn with_narrowings_joined(body: Body) -> Body {
    let mut joined: Vec<Projection> = Vec::new();
    for projection in body.projections {
        let earlier = joined.iter_mut().filter(|it| it.guards == projection.guards).find_map(|earlier| {
            match (&mut earlier.action, &projection.action) {
                (Action::Narrow(target, demand), Action::Narrow(same, more)) if target == same => Some((demand, more)),
                _ => None,
            }
        });
        match earlier {
            Some((demand, more)) => {
                demand.low = tighter(demand.low.take(), &more.low, Operation::Max);
                demand.high = tighter(demand.high.take(), &more.high, Operation::Min);
            }
            None => joined.push(projection),
        }
    }
    Body { projections: joined, ..body }
}

fn tighter(left: Option<Formula>, right: &Option<Formula>, extreme: Operation) -> Option<Formula> {
    let (Some(left), Some(right)) = (&left, right) else { return left.or(right.clone()) };
    let ordered =
        [(left, right), (right, left)].into_iter().find(|it| Linear::difference(it.0, it.1).is_never_negative());
    Some(match ordered {
        Some((greater, _)) if extreme == Operation::Max => greater.clone(),
        Some((_, less)) => less.clone(),
        None => left.apply(extreme, right),
    })
}

/// Divides by a variable only after a product has shown that the quotient will move a bound.
pub fn with_divisions_guarded(body: Body, assumed: &[Fact]) -> Body {
    let is_moved = |projection: &Projection| {
        let Action::Narrow(target, demand) = &projection.action else { return None };
        let [low, high] = bounds(*target, assumed);
        let (quotient, bound) = match (&demand.low, &demand.high) {
            (Some(least), None) => (least.binary(Operation::CeilDivide)?, low),
            (None, Some(most)) => (most.binary(Operation::FloorDivide)?, high),
            _ => return None,
        };
        let (dividend, divisor) = quotient;
        let product = bound.times(divisor);
        let is_usable =
            divisor.value().is_none() && divisor.reaches(1).surely() && is_word(&bound) && is_word(&product);
        is_usable.then(|| if demand.low.is_some() { product.below(dividend) } else { dividend.below(&product) })
    };
    let guarded = |mut projection: Projection| {
        let test = is_moved(&projection).filter(|test| test.known().is_none());
        projection.guards.extend(test);
        projection
    };
    Body { projections: body.projections.into_iter().map(guarded).collect(), ..body }
}
