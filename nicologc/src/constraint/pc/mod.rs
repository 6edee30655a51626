//! Projection constraints: the one representation of compiled constraints and of those that users write.

mod claim;
mod formula;
mod linear;
pub mod print;
mod recorder;
mod simplify;
mod user;

pub use claim::{Claim, conjunction};
pub use formula::{Formula, Kind, truth_range};
pub use linear::Linear;
pub use recorder::Recorder;

use nicolog_model::{Demand, Interval, Number};
use nicolog_runtime::__private::Events;
use rustc_hash::{FxHashMap, FxHashSet};

/// What a projection does to its target, an operand.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    Narrow(usize, Demand<Formula>),
    Remove(usize, Vec<Formula>),
    RemoveRange(usize, Interval<Formula>),
    /// Keeps what lies in any of the ranges.
    Union(usize, Vec<Interval<Formula>>),
    /// Keeps the second operand's domain, shifted.
    Shift(usize, usize, Formula),
    Fail,
}

/// An action, and the conditions under which it applies.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Projection {
    pub guards: Vec<Formula>,
    pub action: Action,
}

/// Projections that run together, and when they need never run again.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Body {
    pub projections: Vec<Projection>,
    pub entailed: Formula,
}

impl Action {
    pub fn target(&self) -> Option<usize> {
        match *self {
            Action::Narrow(target, _) | Action::Remove(target, _) | Action::RemoveRange(target, _) => Some(target),
            Action::Union(target, _) | Action::Shift(target, ..) => Some(target),
            Action::Fail => None,
        }
    }

    /// A narrowing of both bounds as one of each.
    pub fn sides(&self) -> Vec<Action> {
        match self {
            Action::Narrow(target, Demand { low: Some(low), high: Some(high) }) => {
                [Demand::at_least(low.clone()), Demand::at_most(high.clone())]
                    .map(|it| Action::Narrow(*target, it))
                    .into()
            }
            _ => vec![self.clone()],
        }
    }

    pub fn formulas(&self) -> Vec<Formula> {
        self.clone().formulas_mut().into_iter().map(|formula| formula.clone()).collect()
    }

    fn formulas_mut(&mut self) -> Vec<&mut Formula> {
        match self {
            Action::Narrow(_, demand) => demand.low.iter_mut().chain(&mut demand.high).collect(),
            Action::Remove(_, values) => values.iter_mut().collect(),
            Action::RemoveRange(_, range) => vec![&mut range.low, &mut range.high],
            Action::Union(_, ranges) => ranges.iter_mut().flat_map(|range| [&mut range.low, &mut range.high]).collect(),
            Action::Shift(_, _, offset) => vec![offset],
            Action::Fail => Vec::new(),
        }
    }
}

/// Every distinct formula within `roots`, each after its arguments.
pub fn subformulas(roots: impl IntoIterator<Item = Formula>) -> Vec<Formula> {
    fn visit(formula: &Formula, seen: &mut FxHashSet<Formula>, found: &mut Vec<Formula>) {
        if seen.insert(formula.clone()) {
            formula.arguments.iter().for_each(|argument| visit(argument, seen, found));
            found.push(formula.clone());
        }
    }
    let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
    roots.into_iter().for_each(|root| visit(&root, &mut seen, &mut found));
    found
}

impl Projection {
    pub fn formulas(&self) -> Vec<Formula> {
        [self.guards.clone(), self.action.formulas()].concat()
    }

    /// For each operand, the changes after which this may narrow its target further.
    pub fn triggers(&self, operands: usize) -> Vec<Events> {
        let mut events = vec![Events::NONE; operands];
        for formula in subformulas(self.formulas()) {
            match formula.kind {
                Kind::Low(operand) => events[operand] = events[operand].and(Events::LOWER),
                Kind::High(operand) => events[operand] = events[operand].and(Events::UPPER),
                Kind::Contains(operand) => events[operand] = Events::ANY,
                _ => {}
            }
        }
        if let Action::Shift(_, source, _) = self.action {
            events[source] = Events::ANY;
        }
        for guard in &self.guards {
            if let Kind::Fixed(operand) = guard.kind {
                events[operand] = Events::FIXED;
            }
        }
        events
    }
}

impl Body {
    /// The formulas that it evaluates, with repeats.
    pub fn roots(&self) -> impl Iterator<Item = Formula> {
        std::iter::once(self.entailed.clone()).chain(self.projections.iter().flat_map(Projection::formulas))
    }

    /// A measure of the code that it takes.
    pub fn size(&self) -> usize {
        let operations = subformulas(self.roots()).iter().filter(|formula| !formula.arguments.is_empty()).count();
        operations + 4 * self.projections.len()
    }

    /// The same with some leaves replaced, and without what that makes pointless.
    pub fn substituted(&self, replace: impl Fn(&Formula) -> Option<Formula>) -> Body {
        let mut images: FxHashMap<Formula, Formula> = FxHashMap::default();
        for formula in subformulas(self.roots()) {
            let arguments = formula.arguments.iter().map(|argument| images[argument].clone()).collect();
            images.insert(formula.clone(), replace(&formula).unwrap_or_else(|| formula.with_arguments(arguments)));
        }
        let mut projections = self.projections.clone();
        for projection in &mut projections {
            let formulas = projection.guards.iter_mut().chain(projection.action.formulas_mut());
            formulas.for_each(|formula| *formula = images[formula].clone());
            projection.guards.retain(|guard| !guard.surely());
        }
        projections.retain(|projection| projection.guards.iter().all(|guard| guard.known().is_none()));
        Body { projections, entailed: images[&self.entailed].clone() }
    }
}
