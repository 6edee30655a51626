//! Choosing what a constraint's code may assume, and making its projections under those assumptions.
//!
//! The code computes in 64 bits with no overflow tests. That is sound because every intermediate value's range is
//! known, given bounds on the operands that posting tests once.

use super::pc::{Action, Body, Formula, Recorder, subformulas};
use super::site::{Fact, Meaning};
use nicolog_model::{Bound, Interval, MAX_VALUE, MIN_VALUE, Model, Node, Number, Relation};

/// The magnitudes tried for operands that the facts do not bound well enough, as numbers of bits.
const LIMITS: [u32; 13] = [60, 56, 48, 40, 30, 24, 19, 14, 11, 9, 7, 5, 3];
/// No intermediate value may reach this.
const WORD_LIMIT: i64 = 1 << 62;
/// The size past which a constraint is isolated less thoroughly, and then left to the run-time path.
const LARGEST_BODY: usize = 700;
/// With so few unknown signs, in so few nodes, each sign region gets its own code.
const FEW_SIGNS: usize = 2;
const FEW_NODES: usize = 8;

pub struct Variant {
    /// What posting tests.
    pub accepts: Vec<Interval<Bound>>,
    /// What then follows from the constraint, and the body assumes.
    pub assumed: Vec<Fact>,
    pub body: Body,
    /// What it means, unless its projections were written by the user.
    pub model: Option<Model>,
}

/// The variants, the most specialised first. `results` are the operands that are likely to have no domain yet.
pub fn variants(meaning: &Meaning, facts: &[Fact], results: &[usize], by_sign: bool) -> Vec<Variant> {
    let mut regions = match meaning {
        Meaning::Primitive(model) if by_sign => sign_regions(model, facts),
        _ => Vec::new(),
    };
    regions.push(facts.to_vec());
    regions.iter().filter_map(|facts| widest_variant(meaning, facts, results)).collect()
}

/// The operands of products, quotients and powers whose sign is not known.
fn unsigned_factors(model: &Model, facts: &[Fact]) -> Vec<usize> {
    let mut is_factor = vec![false; model.nodes.len()];
    let mut operands = Vec::new();
    for (index, node) in model.nodes.iter().enumerate().rev() {
        let passes_on = match node {
            Node::Product(_) | Node::Quotient(..) | Node::Remainder(..) | Node::Power(_) => true,
            Node::Compare(..) | Node::Logic(..) | Node::Member(..) | Node::Abs(_) => false,
            Node::Operand(operand) if is_factor[index] => {
                operands.push(*operand);
                false
            }
            _ => is_factor[index],
        };
        node.children().into_iter().for_each(|child| is_factor[child] |= passes_on);
    }
    let mut ranges: Vec<_> = facts.iter().map(|fact| fact.range.clone()).collect();
    model.narrow_ranges(&mut ranges);
    operands.retain(|&operand| ranges[operand].low.sign() < 0 && ranges[operand].high.sign() > 0);
    operands
}

fn sign_regions(model: &Model, facts: &[Fact]) -> Vec<Vec<Fact>> {
    let factors = unsigned_factors(model, facts);
    let count = match factors.len() {
        0 => 0,
        1..=FEW_SIGNS if model.nodes.len() <= FEW_NODES => 1 << factors.len(),
        _ => usize::from(model.nodes.len() <= 4 * FEW_NODES),
    };
    let region = |negatives: usize| {
        let mut facts = facts.to_vec();
        for (index, &operand) in factors.iter().enumerate() {
            let range = &mut facts[operand].range;
            *if index < FEW_SIGNS && negatives >> index & 1 == 1 { &mut range.high } else { &mut range.low } =
                Bound::ZERO;
        }
        facts
    };
    (0..count).map(region).collect()
}

fn widest_variant(meaning: &Meaning, facts: &[Fact], results: &[usize]) -> Option<Variant> {
    let unlimited: Vec<_> = facts.iter().map(|fact| fact.range.clone()).collect();
    let mut tried = Vec::new();
    for accepts in std::iter::once(unlimited).chain(LIMITS.iter().map(|&bits| limited(meaning, facts, results, bits))) {
        if accepts == tried {
            continue;
        }
        tried.clone_from(&accepts);
        let Some(implied) =
            implied(meaning, &accepts).filter(|ranges| ranges.iter().chain(&accepts).all(is_representable))
        else {
            continue;
        };
        let assumed: Vec<Fact> =
            facts.iter().zip(implied).map(|(fact, range)| Fact { range, ..fact.clone() }).collect();
        match project(meaning, &assumed) {
            Some(body) if fits_words(&body, &assumed) => {
                let model = if let Meaning::Primitive(model) = meaning { Some(model.clone()) } else { None };
                return Some(Variant { accepts, assumed, body, model });
            }
            _ => {}
        }
    }
    None
}

/// Bounds the operands, but for those that the constraint itself bounds once the others are.
fn limited(meaning: &Meaning, facts: &[Fact], results: &[usize], bits: u32) -> Vec<Interval<Bound>> {
    let limit = Interval::new(Bound::Small(-1 << bits), Bound::Small((1 << bits) - 1));
    let mut accepts: Vec<_> = facts.iter().map(|fact| fact.range.intersection(&limit)).collect();
    let exempt: Vec<usize> = match meaning {
        Meaning::Primitive(model) => [&model.booleans, results].concat(),
        Meaning::Written(all) => {
            let is_read = |operand| {
                all.iter().any(|one| one.held_by.contains(&operand) || one.reads.iter().any(|read| read.0 == operand))
            };
            return (0..facts.len())
                .map(|operand| if is_read(operand) { accepts[operand].clone() } else { facts[operand].range.clone() })
                .collect();
        }
        Meaning::Deferred => Vec::new(),
    };
    for operand in exempt.into_iter().filter(|&operand| !facts[operand].is_integer) {
        let within_limit = std::mem::replace(&mut accepts[operand], facts[operand].range.clone());
        if !implied(meaning, &accepts).is_some_and(|ranges| ranges.iter().all(is_bounded)) {
            accepts[operand] = within_limit;
        }
    }
    accepts
}

fn implied(meaning: &Meaning, accepts: &[Interval<Bound>]) -> Option<Vec<Interval<Bound>>> {
    let mut ranges = accepts.to_vec();
    let is_possible = ranges.iter().all(|range| range.low <= range.high)
        && match meaning {
            Meaning::Primitive(model) => model.narrow_ranges(&mut ranges),
            _ => true,
        };
    is_possible.then_some(ranges)
}

fn is_bounded(range: &Interval<Bound>) -> bool {
    range.low.is_finite() && range.high.is_finite()
}

fn is_representable(range: &Interval<Bound>) -> bool {
    [&range.low, &range.high]
        .iter()
        .all(|end| !end.is_finite() || is_within(&Interval::point((*end).clone()), MIN_VALUE, MAX_VALUE))
}

fn is_within(range: &Interval<Bound>, low: i64, high: i64) -> bool {
    range.low >= low.into() && range.high <= high.into()
}

/// Whether generated code can hold the formula's value.
pub(super) fn is_word(formula: &Formula) -> bool {
    is_within(&formula.range, -WORD_LIMIT, WORD_LIMIT)
}

fn fits_words(body: &Body, assumed: &[Fact]) -> bool {
    let is_kept_exactly = |action: &Action| {
        // An unbounded target may become a big integer, of which its domain can say nothing.
        let are_values = || action.formulas().iter().all(|formula| is_within(&formula.range, MIN_VALUE, MAX_VALUE));
        match *action {
            Action::Shift(target, source, _) if is_bounded(&assumed[source].range) => {
                let shifted = assumed[source].range.plus(&action.formulas()[0].range);
                is_within(&shifted, MIN_VALUE, MAX_VALUE) || (is_bounded(&assumed[target].range) && are_values())
            }
            Action::Shift(..) => false,
            _ => action.target().is_none_or(|target| is_bounded(&assumed[target].range)) || are_values(),
        }
    };
    subformulas(body.roots()).iter().all(is_word)
        && body.projections.iter().all(|projection| is_kept_exactly(&projection.action))
}

fn project(meaning: &Meaning, assumed: &[Fact]) -> Option<Body> {
    match meaning {
        Meaning::Primitive(model) => {
            let efforts = [model.usual_effort(), model.nodes.len(), 8];
            efforts
                .into_iter()
                .filter_map(|effort| project_model(model, assumed, effort))
                .find(|body| body.size() <= LARGEST_BODY)
        }
        Meaning::Written(all) => {
            let mut recorder = Recorder::new(assumed);
            all.iter().try_for_each(|projection| recorder.add_written(projection))?;
            Some(Body { projections: recorder.finish(), entailed: Formula::of(0) })
        }
        Meaning::Deferred => None,
    }
}

fn project_model(model: &Model, assumed: &[Fact], effort: usize) -> Option<Body> {
    let mut recorder = Recorder::new(assumed);
    let entailed = model.revise(&mut recorder, &mut Vec::new(), effort).ok()?;
    let projections = recorder.finish();
    let is_truth = |node: &&Node| matches!(node, Node::Compare(..) | Node::Logic(..) | Node::Member(..));
    // A plain equation is entailed only when nothing is left to wake it, and a constraint with no source is never woken.
    let is_plain_equation = matches!(model.nodes.iter().find(is_truth), Some(Node::Compare(Relation::Equal, _)))
        && model.nodes.iter().filter(is_truth).count() == 1;
    let has_sources =
        projections.iter().any(|projection| projection.triggers(assumed.len()).iter().any(|events| events.0 != 0));
    Some(Body { projections, entailed: if is_plain_equation || !has_sources { Formula::of(0) } else { entailed } })
}
