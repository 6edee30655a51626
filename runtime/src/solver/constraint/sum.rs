//! The incremental sum: each change of a bound updates its slack in constant time, and the terms are looked at only
//! when one of them is wider than the slack.

use super::{general, leap};
use crate::core::domain::Var;
use crate::core::engine::{Engine, Step, Stop};
use crate::core::pac::{Cost, EntryMeaning, Events, Reviser, Scope, ScopeMeaning, Verdict, Watcher, Watchers};
use crate::core::term::Term;
use crate::solver::Shortcut;
use crate::solver::snapshot::Describer;
use nicolog_learning::Constraint;
use nicolog_model::{Bound, INFINITY, Model, Node, Relation};

// The words of state. The operands are each term's coefficient and variable, the widest first.
/// How far the least sum is below the constant.
const RISE: usize = 0;
/// How far the greatest sum is above it; for an inequality, more than can ever be lost.
const FALL: usize = 1;
/// No term is wider than this.
const WIDEST: usize = 2;
/// The epoch in which the slack was last trailed.
const STAMP: usize = 3;
const CONSTANT: usize = 4;
const PHASE: usize = 5;
/// The terms before this one are fixed.
const FIRST_OPEN: usize = 6;
/// For each term, a width that neither it nor any later one exceeds.
const WIDTHS: usize = 7;

const NEW_EQUATION: i64 = 0;
const NEW_INEQUALITY: i64 = 1;
const RUNNING: i64 = 2;

/// The most that the magnitudes of a sum's terms may add up to.
const MOST: i128 = 1 << 60;
/// How far fixed terms are passed over merely to learn of a smaller width. Without an end, labeling is quadratic.
const SKIPPED_TERMS: usize = 64;
/// With no slack left, so many terms are fixed before their consequences are looked at. A failure then spares the rest.
const INSTALMENT: usize = 6;

static SUM: Reviser = Reviser { revise, meaning: ScopeMeaning::Described(describe) };
static ON_BOUNDS: Watcher = Watcher::new(Events::BOUNDS, EntryMeaning::Scope, take_up_slack);
static ON_LOWER: Watcher = Watcher::new(Events::LOWER, EntryMeaning::Scope, take_up_slack);
static ON_UPPER: Watcher = Watcher::new(Events::UPPER, EntryMeaning::Scope, take_up_slack);

fn take_up_slack(engine: &mut Engine, _: Var, watchers: Watchers) -> Step {
    // Most variables are in one sum, and that case needs no native frame.
    match watchers.all_terms() {
        &[scope, coefficient] => take_up_term(engine, Scope::from_entry(scope), coefficient.value()),
        _ => take_up_terms(engine, watchers),
    }
}

#[inline(never)]
fn take_up_terms(engine: &mut Engine, watchers: Watchers) -> Step {
    watchers
        .entries()
        .try_for_each(|[scope, coefficient]| take_up_term(engine, Scope::from_entry(scope), coefficient.value()))
}

#[inline(always)]
fn take_up_term(engine: &mut Engine, scope: Scope, coefficient: i64) -> Step {
    if scope.state_array::<4>()[STAMP].get() == engine.epoch as i64 {
        lose_slack(engine, scope, coefficient)
    } else {
        trail_and_lose_slack(engine, scope, coefficient)
    }
}

#[inline(never)]
fn trail_and_lose_slack(engine: &mut Engine, scope: Scope, coefficient: i64) -> Step {
    scope.state_array::<4>()[STAMP].set(engine.epoch as i64);
    scope.trail_state(engine, FALL);
    scope.trail_state(engine, RISE);
    lose_slack(engine, scope, coefficient)
}

#[inline(always)]
fn lose_slack(engine: &mut Engine, scope: Scope, coefficient: i64) -> Step {
    let (state, (raised, lowered)) = (scope.state_array::<4>(), engine.propagation.moved);
    let (rose, fell) = if coefficient > 0 { (raised, lowered) } else { (-lowered, -raised) };
    let (rise, fall) = (state[RISE].get() - coefficient * rose, state[FALL].get() - coefficient * fell);
    state[RISE].set(rise);
    state[FALL].set(fall);
    if rise.min(fall) < state[WIDEST].get() {
        Stop::unless(rise.min(fall) >= 0)?;
        return schedule(engine, scope);
    }
    Ok(())
}

#[inline(never)]
fn schedule(engine: &mut Engine, scope: Scope) -> Step {
    engine.schedule(scope);
    // An outcome that cannot be foreseen keeps this a tail call.
    std::hint::black_box(Ok(()))
}

fn terms_of(scope: Scope) -> impl DoubleEndedIterator<Item = (i64, Var)> + ExactSizeIterator + Clone {
    scope.operands().chunks_exact(2).map(|pair| (pair[0].value(), Var::from_entry(pair[1])))
}

fn width((coefficient, variable): (i64, Var)) -> i64 {
    coefficient.abs().saturating_mul(variable.high() - variable.low())
}

fn magnitude((coefficient, variable): (i64, Var)) -> i128 {
    i128::from(coefficient).abs() * i128::from(variable.low().abs().max(variable.high().abs()))
}

/// Whether the sum can be kept in machine words.
pub(super) fn fits(mut terms: impl Iterator<Item = (i64, Var)>, constant: i64) -> bool {
    terms
        .try_fold(i128::from(constant).abs(), |total, term| Some(total + magnitude(term)).filter(|&total| total < MOST))
        .is_some()
}

/// The coefficients must be small integers other than 0.
pub(super) fn install(engine: &mut Engine, mut terms: Vec<(i64, Var)>, relation: Relation, constant: i64) -> Step {
    if relation == Relation::Unequal {
        return install_general(engine, terms.into_iter(), relation, constant);
    }
    engine.reserve(16 * terms.len())?;
    terms.sort_by_key(|&term| -width(term));
    let operands: Vec<[Term; 2]> =
        terms.iter().map(|&(coefficient, variable)| [Term::small(coefficient), variable.term()]).collect();
    let scope = engine.new_scope(&SUM, Cost::Linear, operands.as_flattened(), WIDTHS + terms.len());
    scope.set_state_untrailed(CONSTANT, constant);
    scope.set_state_untrailed(PHASE, if relation == Relation::Equal { NEW_EQUATION } else { NEW_INEQUALITY });
    Ok(())
}

fn install_general(
    engine: &mut Engine,
    terms: impl Iterator<Item = (i64, Var)>,
    relation: Relation,
    constant: i64,
) -> Step {
    let (coefficients, variables): (Vec<i64>, Vec<Var>) = terms.unzip();
    let mut nodes: Vec<Node> = (0..variables.len()).map(Node::Operand).collect();
    nodes.push(Node::Sum(
        coefficients.into_iter().map(Bound::from).zip(0..).collect(),
        Bound::from(constant).opposite(),
    ));
    nodes.push(Node::Compare(relation, variables.len()));
    general::install(engine, Model { nodes, booleans: Vec::new() }, &variables, None)
}

/// Runs when no variable is waiting in the queue, so that every later change reaches the slack exactly once.
fn start(engine: &mut Engine, scope: Scope) -> Step<Verdict> {
    let (constant, is_equation) = (scope.state(CONSTANT), scope.state(PHASE) == NEW_EQUATION);
    let mut terms = terms_of(scope);
    if !fits(terms.clone(), constant) {
        // A result without a domain is the usual reason, and it sorts first.
        if let Some((1 | -1, result)) = terms.next().filter(|term| is_equation && term.1.high() == INFINITY)
            && let reach = terms.clone().map(magnitude).fold(i128::from(constant).abs(), i128::saturating_add)
            && reach < MOST / 4
        {
            result.within(engine, -reach as i64, reach as i64)?;
            engine.schedule(scope);
            return Ok(Verdict::Open);
        }
        install_general(
            engine,
            terms_of(scope),
            if is_equation { Relation::Equal } else { Relation::AtMost },
            constant,
        )?;
        return Ok(Verdict::Entailed);
    }
    let (mut least, mut greatest, mut widest) = (0, 0, 0);
    for (index, (coefficient, variable)) in terms.enumerate().rev() {
        let ends = (coefficient * variable.low(), coefficient * variable.high());
        (least, greatest) = (least + ends.0.min(ends.1), greatest + ends.0.max(ends.1));
        widest = widest.max(width((coefficient, variable)));
        scope.set_state_untrailed(WIDTHS + index, widest);
        if !variable.is_fixed() {
            let one_sided = if coefficient > 0 { &ON_LOWER } else { &ON_UPPER };
            engine.watch(
                variable,
                if is_equation { &ON_BOUNDS } else { one_sided },
                [scope.term(), Term::small(coefficient)],
            );
        }
    }
    scope.set_state_untrailed(WIDEST, widest);
    scope.set_state_untrailed(RISE, constant - least);
    scope.set_state_untrailed(FALL, if is_equation { greatest - constant } else { i64::MAX });
    scope.set_state_untrailed(PHASE, RUNNING);
    revise(engine, scope)
}

fn revise(engine: &mut Engine, scope: Scope) -> Step<Verdict> {
    if scope.state(PHASE) != RUNNING {
        return start(engine, scope);
    }
    let (rise, fall) = (scope.state(RISE), scope.state(FALL));
    let (slack, mut widest) = (rise.min(fall), 0);
    Stop::unless(slack >= 0)?;
    let (terms, known) = (scope.operands().as_chunks::<2>().0, scope.state(FIRST_OPEN) as usize);
    let first = known + terms[known..].iter().take_while(|term| Var::from_entry(term[1]).is_fixed()).count();
    scope.set_state(engine, FIRST_OPEN, first as i64);
    if slack == 0 && rise != fall {
        return fix_terms(engine, scope, first, rise == 0);
    }
    if terms.get(first).is_some_and(|term| term[0].value().abs() >= leap::LEAST_COEFFICIENT)
        && try_leap(engine, &terms[first..], rise, fall)?
    {
        return Ok(Verdict::Open);
    }
    for (index, (&[coefficient, variable], limit)) in
        terms[first..].iter().zip(scope.state_from(WIDTHS + first)).enumerate()
    {
        let (coefficient, variable, limit) = (coefficient.value(), Var::from_entry(variable), limit.get());
        if variable.is_fixed() && (index < SKIPPED_TERMS || limit > slack) {
            continue;
        }
        if limit <= slack {
            widest = widest.max(limit);
            break;
        }
        let (low, high, size) = (variable.low(), variable.high(), coefficient.abs());
        if size * (high - low) > slack {
            let steps = |slack: i64| {
                if slack < size {
                    0
                } else if size == 1 {
                    slack.min(high - low)
                } else {
                    (slack / size).min(high - low)
                }
            };
            let (up, down) = if coefficient > 0 { (rise, fall) } else { (fall, rise) };
            variable.within(engine, high - steps(down), low + steps(up))?;
        }
        widest = widest.max(size * (variable.high() - variable.low()));
    }
    scope.set_state(engine, WIDEST, widest);
    Ok(Verdict::Open)
}

/// Leaps if the first term and one other are all that is open in an equation, and says whether that moved a bound.
#[inline(never)]
fn try_leap(engine: &mut Engine, terms: &[[Term; 2]], rise: i64, fall: i64) -> Step<bool> {
    let terms = terms.iter().map(|term| (term[0].value(), Var::from_entry(term[1])));
    let mut open = terms.take(SKIPPED_TERMS).filter(|term| !term.1.is_fixed());
    let Some(pair) = open.next().zip(open.next()).map(<[_; 2]>::from) else { return Ok(false) };
    let total_width = || width(pair[0]) + width(pair[1]);
    if total_width() - rise != fall {
        return Ok(false);
    }
    leap::leap(engine, pair, rise)?;
    Ok(total_width() - rise != fall)
}

/// Gives the terms from `first` on their least values, or their greatest.
#[inline(always)]
fn fix_terms(engine: &mut Engine, scope: Scope, first: usize, takes_least: bool) -> Step<Verdict> {
    let terms = scope.operands().as_chunks::<2>().0;
    let mut left = if engine.may_take(Shortcut::Instalments) { INSTALMENT } else { usize::MAX };
    for (index, &[coefficient, variable]) in terms.iter().enumerate().skip(first) {
        let variable = Var::from_entry(variable);
        if variable.is_fixed() {
            continue;
        }
        if left == 0 {
            scope.set_state(engine, FIRST_OPEN, index as i64);
            engine.schedule(scope);
            return Ok(Verdict::Open);
        }
        left -= 1;
        let end = if (coefficient.value() > 0) == takes_least { variable.low() } else { variable.high() };
        variable.within(engine, end, end)?;
    }
    scope.set_state(engine, WIDEST, 0);
    Ok(Verdict::Open)
}

fn describe(describer: &mut Describer, scope: Scope) {
    let relation = if i128::from(scope.state(FALL)) > 2 * MOST { Relation::AtMost } else { Relation::Equal };
    let terms = terms_of(scope).map(|(coefficient, variable)| (coefficient, describer.variable(variable))).collect();
    describer.add(Constraint::Linear(terms, relation, scope.state(CONSTANT)));
}

impl Engine {
    /// Posts that the sum of the terms has this relation to `constant`, and propagates.
    pub fn post_linear(&mut self, terms: &[(i64, Var)], relation: Relation, constant: i64) -> Step {
        let terms = terms.iter().filter(|term| term.0 != 0).copied();
        self.tell(|engine| match terms.clone().all(|term| Term::try_small(term.0).is_some()) {
            true => install(engine, terms.collect(), relation, constant),
            false => install_general(engine, terms, relation, constant),
        })
    }
}
