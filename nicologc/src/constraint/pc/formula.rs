//! The expressions of projection constraints. Each knows the values it can take, and is simplified as it is built.

use nicolog_model::{Bound, Interval, Number, Operation, Table};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Constant(Bound),
    /// An operand that is an integer when the constraint is posted.
    Integer(usize),
    Low(usize),
    High(usize),
    /// Whether its two arguments, the operand's bounds, are equal.
    Fixed(usize),
    /// Whether the operand's domain holds the argument.
    Contains(usize),
    Binary(Operation),
    /// A test and two branches.
    Select,
    /// A decision diagram: whether the table can be true. The arguments are each atom's two bounds.
    Diagram(Table),
}

#[derive(Debug)]
pub struct Node {
    pub kind: Kind,
    pub arguments: Vec<Formula>,
    pub range: Interval<Bound>,
    /// A digest of the structure. Comparing shared graphs node by node could take exponential time.
    identity: u128,
}

#[derive(Clone, Debug)]
pub struct Formula(Rc<Node>);

impl std::ops::Deref for Formula {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.0
    }
}

impl PartialEq for Formula {
    fn eq(&self, other: &Formula) -> bool {
        self.identity == other.identity
    }
}

impl Eq for Formula {}

impl Hash for Formula {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity.hash(state);
    }
}

pub fn truth_range() -> Interval<Bound> {
    Interval::new(Bound::ZERO, Bound::ONE)
}

impl Formula {
    pub fn new(kind: Kind, arguments: Vec<Formula>, range: Interval<Bound>) -> Formula {
        let is_constant = range.low == range.high && range.low.is_finite();
        let (kind, arguments) =
            if is_constant { (Kind::Constant(range.low.clone()), Vec::new()) } else { (kind, arguments) };
        let mut hasher = DefaultHasher::new();
        (&kind, &arguments).hash(&mut hasher);
        let first = hasher.finish();
        hasher.write_u8(1);
        let identity = u128::from(first) << 64 | u128::from(hasher.finish());
        Formula(Rc::new(Node { kind, arguments, range, identity }))
    }

    pub fn fixed(operand: usize, bounds: Interval<Formula>) -> Formula {
        match bounds.is_point().known() {
            Some(is_fixed) => Formula::of(is_fixed.into()),
            None => Formula::new(Kind::Fixed(operand), vec![bounds.low, bounds.high], truth_range()),
        }
    }

    pub fn binary(&self, operation: Operation) -> Option<(&Formula, &Formula)> {
        (self.kind == Kind::Binary(operation)).then(|| (&self.arguments[0], &self.arguments[1]))
    }

    pub fn value(&self) -> Option<&Bound> {
        if let Kind::Constant(value) = &self.kind { Some(value) } else { None }
    }

    pub fn is(&self, value: i64) -> bool {
        self.value() == Some(&Bound::Small(value))
    }

    pub fn is_truth(&self) -> bool {
        self.range.low >= Bound::ZERO && self.range.high <= Bound::ONE
    }

    /// What this is the opposite of.
    pub fn negation_of(&self) -> Option<&Formula> {
        self.binary(Operation::Subtract).filter(|(zero, _)| zero.is(0)).map(|(_, inner)| inner)
    }

    /// The truth value that this denies.
    pub fn denial_of(&self) -> Option<&Formula> {
        self.binary(Operation::Equal).filter(|(inner, zero)| zero.is(0) && inner.is_truth()).map(|(inner, _)| inner)
    }

    /// The intervals of a diagram's atoms.
    pub fn atoms(&self) -> Vec<Interval<Formula>> {
        pairs(&self.arguments)
    }

    /// For a diagram that is one path: whether it needs all of its tests to pass or only one, and each test as a formula
    /// and the truth value that it wants.
    pub fn single_path(&self) -> Option<(bool, Vec<(Formula, bool)>)> {
        let Kind::Diagram(table) = self.kind else { return None };
        let rows = 1 << (Table::MOST_ATOMS + 1 - self.arguments.len() / 2);
        let is_conjunction = table.0.count_ones() == rows;
        let test = |(index, atom): (usize, Interval<Formula>)| {
            if table.favours(index, true) { (atom.high, true) } else { (atom.low, false) }
        };
        (is_conjunction || table.0.count_zeros() == rows)
            .then(|| (is_conjunction, self.atoms().into_iter().enumerate().map(test).collect()))
    }

    /// The same function of other arguments, simplified afresh.
    pub fn with_arguments(&self, arguments: Vec<Formula>) -> Formula {
        match self.kind {
            Kind::Binary(operation) => arguments[0].apply(operation, &arguments[1]),
            Kind::Select => arguments[0].select(&arguments[1], &arguments[2]),
            Kind::Diagram(table) => Formula::satisfiable(table, &pairs(&arguments)),
            Kind::Fixed(operand) => Formula::fixed(operand, pairs(&arguments).remove(0)),
            _ => Formula::new(self.kind.clone(), arguments, self.range.clone()),
        }
    }
}

fn pairs(formulas: &[Formula]) -> Vec<Interval<Formula>> {
    formulas.chunks(2).map(|pair| Interval::new(pair[0].clone(), pair[1].clone())).collect()
}

/// Encloses an operation over the ranges of its operands.
fn range_of(operation: Operation, left: &Interval<Bound>, right: &Interval<Bound>) -> Interval<Bound> {
    let corners = || {
        let values =
            [&left.low, &left.high].map(|a| [&right.low, &right.high].map(|b| Interval::point(a.apply(operation, b))));
        values.as_flattened().iter().fold(values[0][0].clone(), |hull, value| hull.hull(value))
    };
    match operation {
        _ if left.low == left.high && right.low == right.high => corners(),
        Operation::Add => left.plus(right),
        Operation::Subtract => left.minus(right),
        Operation::Modulo => Interval::new(Bound::ZERO, right.high.offset(-1)),
        Operation::Equal => {
            Interval::new(Bound::ZERO, left.low.at_most(&right.high).and(&right.low.at_most(&left.high)))
        }
        Operation::Power if right.low == right.high && left.low >= Bound::ZERO => corners(),
        Operation::Power | Operation::PowerAbove | Operation::PowerBelow => left.power_range(right),
        _ => corners(),
    }
}

impl Number for Formula {
    const IS_FINITE: bool = true;

    fn constant(value: &Bound) -> Formula {
        Formula::new(Kind::Constant(value.clone()), Vec::new(), Interval::point(value.clone()))
    }

    fn apply(&self, operation: Operation, other: &Formula) -> Formula {
        super::simplify::simplified(operation, self, other).unwrap_or_else(|| {
            let range = range_of(operation, &self.range, &other.range);
            Formula::new(Kind::Binary(operation), vec![self.clone(), other.clone()], range)
        })
    }

    fn select(&self, then: &Formula, otherwise: &Formula) -> Formula {
        match self.known() {
            Some(false) => otherwise.clone(),
            None if then.is(1) && otherwise.is(0) => self.clone(),
            None if then != otherwise => Formula::new(
                Kind::Select,
                vec![self.clone(), then.clone(), otherwise.clone()],
                then.range.hull(&otherwise.range),
            ),
            _ => then.clone(),
        }
    }

    fn known(&self) -> Option<bool> {
        self.value().map(Number::surely)
    }

    fn satisfiable(mut table: Table, atoms: &[Interval<Formula>]) -> Formula {
        for (index, atom) in atoms.iter().enumerate() {
            table = match (atom.low.known(), atom.high.known()) {
                (Some(true), _) => table.given(index, true),
                (_, Some(false)) => table.given(index, false),
                (Some(false), Some(true)) => table.given_either(index),
                _ => table,
            };
        }
        let (mut places, mut arguments) = (Vec::new(), Vec::new());
        for (index, atom) in atoms.iter().enumerate() {
            places.push(table.depends_on(index).then_some(arguments.len() / 2));
            if table.depends_on(index) {
                // Losing a value that never does better than the other changes nothing, so it need not be watched.
                arguments.push(if table.favours(index, false) { atom.low.clone() } else { Formula::of(0) });
                arguments.push(if table.favours(index, true) { atom.high.clone() } else { Formula::of(1) });
            }
        }
        if arguments.is_empty() {
            return Formula::of((table == Table::TRUE).into());
        }
        Formula::new(Kind::Diagram(table.rearranged(&places)), arguments, truth_range())
    }

    fn is_infinite(&self) -> bool {
        false
    }
}
