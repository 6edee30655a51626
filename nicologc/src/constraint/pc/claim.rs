//! Reasoning on the tests of projections: which follow from which.

use super::formula::Formula;
use super::linear::Linear;
use nicolog_model::{Number, Operation};

/// Connectives are simplified no deeper than this.
const DEEPEST: usize = 4;

/// That a formula is true, or that it is false.
#[derive(Clone)]
pub struct Claim {
    formula: Formula,
    is_true: bool,
    /// For a comparison, the sum that it says is not negative.
    margin: Option<Linear>,
}

impl Claim {
    pub fn new<'a>(formula: &'a Formula, is_true: bool) -> Claim {
        let complement = formula.binary(Operation::Subtract).filter(|(one, rest)| one.is(1) && rest.is_truth());
        if let Some((_, denied)) = complement {
            return Claim::new(denied, !is_true);
        }
        let as_sides = |(left, right): (&'a Formula, &'a Formula)| {
            left.binary(Operation::Subtract).filter(|_| right.is(0)).unwrap_or((left, right))
        };
        if let Some((left, right)) = formula.binary(Operation::Equal).map(as_sides)
            && let Some((truth, value)) =
                [(left, right), (right, left)].into_iter().find(|it| it.0.is_truth() && (it.1.is(0) || it.1.is(1)))
        {
            return Claim::new(truth, value.is(1) == is_true);
        }
        let margin = formula.binary(Operation::AtMost).map(|(left, right)| match is_true {
            true => Linear::difference(right, left),
            false => Linear::difference(left, right).offset(-1),
        });
        Claim { formula: formula.clone(), is_true, margin }
    }

    pub fn test(&self) -> Formula {
        if self.is_true { self.formula.clone() } else { self.formula.not() }
    }

    pub fn opposite(&self) -> Claim {
        Claim::new(&self.formula, !self.is_true)
    }

    /// The claims that together make this one.
    pub fn conjuncts(&self) -> Vec<Claim> {
        let joined = self.formula.binary(if self.is_true { Operation::And } else { Operation::Or });
        let parts = match (joined, self.formula.single_path()) {
            (Some((left, right)), _) => vec![Claim::new(left, self.is_true), Claim::new(right, self.is_true)],
            (_, Some((is_conjunction, tests))) if is_conjunction == self.is_true => {
                tests.iter().map(|(test, wanted)| Claim::new(test, *wanted == self.is_true)).collect()
            }
            _ => return vec![self.clone()],
        };
        parts.iter().flat_map(Claim::conjuncts).collect()
    }

    /// The claims of which any one makes this one.
    pub fn disjuncts(&self) -> Vec<Claim> {
        self.opposite().conjuncts().iter().map(Claim::opposite).collect()
    }

    pub fn follows_from(&self, facts: &[Claim]) -> bool {
        let implies = |fact: &Claim| match (&fact.margin, &self.margin) {
            (Some(known), Some(wanted)) => wanted.clone().minus(known).is_never_negative(),
            _ => fact.formula == self.formula && fact.is_true == self.is_true,
        };
        self.formula.known() == Some(self.is_true)
            || self.margin.as_ref().is_some_and(Linear::is_never_negative)
            || facts.iter().any(implies)
    }

    /// The conjuncts that the facts leave open, or nothing if they rule the claim out.
    pub fn open_conjuncts(&self, facts: &[Claim]) -> Option<Vec<Claim>> {
        open_among(self.conjuncts(), facts, DEEPEST)
    }
}

fn open_among(mut claims: Vec<Claim>, facts: &[Claim], depth: usize) -> Option<Vec<Claim>> {
    let mut open: Vec<Claim> = Vec::new();
    while !claims.is_empty() {
        let claim = claims.remove(0);
        let facts = [facts, &open, &claims].concat();
        if claim.opposite().follows_from(&facts) {
            return None;
        }
        if claim.follows_from(&facts) {
            continue;
        }
        let denials = claim.opposite().conjuncts();
        if denials.len() == 1 || depth == 0 {
            open.push(claim);
        } else if let Some(denials) = open_among(denials, &facts, depth - 1) {
            open.push(Claim::new(&conjunction(Some(&denials).filter(|it| !it.is_empty())?), false));
        }
    }
    Some(open)
}

pub fn conjunction(claims: &[Claim]) -> Formula {
    claims.iter().fold(Formula::of(1), |all, claim| all.and(&claim.test()))
}
