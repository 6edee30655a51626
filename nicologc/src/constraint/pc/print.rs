//! Projection constraints in Nicolog's own syntax, for `--emit pc`.

use super::{Action, Body, Formula, Kind, Projection, subformulas};
use nicolog_model::{Interval, Number, Operation, Table};
use rustc_hash::FxHashMap;

/// A subexpression that is used twice gets a name if it is longer than this.
const LONGEST_REPEAT: usize = 120;
const EVERYTHING: &str = "-inf..inf";

/// Text, and the priority of its principal operator.
#[derive(Clone)]
struct Phrase(String, u32);

impl Phrase {
    fn within(&self, priority: u32) -> String {
        if self.1 <= priority { self.0.clone() } else { format!("({})", self.0) }
    }

    fn infix(&self, operator: &str, priority: u32, right: &Phrase) -> Phrase {
        let left = self.within(if priority >= 700 { priority - 1 } else { priority });
        Phrase(format!("{left}{operator}{}", right.within(priority - 1)), priority)
    }
}

struct Printer<'a> {
    names: &'a [String],
    phrases: FxHashMap<Formula, Phrase>,
}

/// One goal for each projection, after one for each named subexpression.
pub fn goals(body: &Body, names: &[String]) -> Vec<String> {
    let roots = || body.projections.iter().flat_map(Projection::formulas);
    let formulas = subformulas(roots());
    let mut uses: FxHashMap<Formula, usize> = FxHashMap::default();
    for formula in formulas.iter().flat_map(|formula| formula.arguments.iter().cloned()).chain(roots()) {
        *uses.entry(formula).or_default() += 1;
    }
    let (mut printer, mut goals) = (Printer { names, phrases: FxHashMap::default() }, Vec::new());
    for formula in formulas {
        let mut phrase = printer.phrase(&formula);
        if phrase.0.len() > LONGEST_REPEAT && uses[&formula] > 1 {
            let name = format!("_E{}", goals.len() + 1);
            goals.push(format!("{name} = {}", phrase.within(699)));
            phrase = Phrase(name, 0);
        }
        printer.phrases.insert(formula, phrase);
    }
    goals.extend(body.projections.iter().map(|projection| printer.projection(projection)));
    goals
}

impl Printer<'_> {
    fn projection(&self, projection: &Projection) -> String {
        let target = &self.names[projection.action.target().unwrap_or(0)];
        let set = self.set(&projection.action);
        if projection.guards.is_empty() {
            return format!("{target} $= {set}");
        }
        let tests: Vec<String> = projection.guards.iter().map(|guard| self.phrases[guard].within(999)).collect();
        format!("{target} $= ( {} -> {set} ; {EVERYTHING} )", tests.join(", "))
    }

    fn set(&self, action: &Action) -> String {
        let list = |members: Vec<String>| format!("{{{}}}", members.join(", "));
        let closed = |range: &Interval<Formula>| self.range(Some(&range.low), Some(&range.high));
        match action {
            Action::Narrow(_, demand) => self.range(demand.low.as_ref(), demand.high.as_ref()),
            Action::Remove(_, values) => {
                format!("\\ {}", list(values.iter().map(|value| self.phrases[value].within(699)).collect()))
            }
            Action::RemoveRange(_, range) => format!("\\ {}", closed(range)),
            Action::Union(_, ranges) => list(ranges.iter().map(closed).collect()),
            Action::Shift(_, source, offset) if offset.is(0) => format!("dom({})", self.names[*source]),
            Action::Shift(_, source, offset) => {
                format!("dom({}) + {}", self.names[*source], self.phrases[offset].within(499))
            }
            Action::Fail => "{}".into(),
        }
    }

    /// The ends of a range round inward by themselves.
    fn range(&self, low: Option<&Formula>, high: Option<&Formula>) -> String {
        let end = |end: &Formula, rounding| match end.binary(rounding) {
            Some((dividend, divisor)) => self.phrases[dividend].infix("/", 400, &self.phrases[divisor]).0,
            None => self.phrases[end].within(524),
        };
        let low = low.map_or("-inf".into(), |low| end(low, Operation::CeilDivide));
        format!("{low} .. {}", high.map_or("inf".into(), |high| end(high, Operation::FloorDivide)))
    }

    fn phrase(&self, formula: &Formula) -> Phrase {
        let argument = |index: usize| &self.phrases[&formula.arguments[index]];
        match &formula.kind {
            Kind::Constant(value) => Phrase(value.to_string(), if value.sign() < 0 { 500 } else { 0 }),
            Kind::Integer(operand) => Phrase(self.names[*operand].clone(), 0),
            Kind::Low(operand) => Phrase(format!("(<{})", self.names[*operand]), 0),
            Kind::High(operand) => Phrase(format!("(>{})", self.names[*operand]), 0),
            Kind::Fixed(_) => argument(0).infix(" =:= ", 700, argument(1)),
            Kind::Contains(operand) => {
                Phrase(format!("member({}, dom({}))", argument(0).within(999), self.names[*operand]), 0)
            }
            Kind::Select => {
                Phrase(format!("( {} -> {} ; {} )", argument(0).0, argument(1).within(999), argument(2).within(999)), 0)
            }
            Kind::Diagram(table) => Phrase(self.diagram(*table, &formula.atoms(), 0), 0),
            Kind::Binary(operation) => {
                self.special_form(formula).unwrap_or_else(|| binary(*operation, argument(0), argument(1)))
            }
        }
    }

    fn special_form(&self, formula: &Formula) -> Option<Phrase> {
        if let Some(inner) = formula.negation_of() {
            return Some(Phrase(format!("-({})", self.phrases[inner].0), 500));
        }
        let denied = formula.denial_of()?;
        let less = denied.binary(Operation::AtMost).map(|pair| (" > ", pair));
        let (operator, (left, right)) = less.or_else(|| Some((" =\\= ", denied.binary(Operation::Equal)?)))?;
        Some(self.phrases[left].infix(operator, 700, &self.phrases[right]))
    }

    /// The reduced diagram: a test whose branches are all the same is left out, and two alike make `b1` or `b2`.
    fn diagram(&self, table: Table, atoms: &[Interval<Formula>], index: usize) -> String {
        if table == Table::TRUE || table == Table::FALSE {
            return u8::from(table == Table::TRUE).to_string();
        }
        let [zero, one, either] = [table.given(index, false), table.given(index, true), table.given_either(index)];
        let below = |table: Table| self.diagram(table, atoms, index + 1);
        let test = self.atom(&atoms[index]);
        match (zero == either, one == either) {
            (true, true) => below(either),
            (false, true) => format!("b1({test}, {}, {})", below(zero), below(either)),
            (true, false) => format!("b2({test}, {}, {})", below(one), below(either)),
            (false, false) => format!("b({test}, {}, {}, {})", below(zero), below(one), below(either)),
        }
    }

    fn atom(&self, atom: &Interval<Formula>) -> String {
        match (&atom.low.kind, &atom.high.kind) {
            (Kind::Low(operand), Kind::High(same)) if operand == same => self.names[*operand].clone(),
            (Kind::Low(operand), _) if atom.high.surely() => self.names[*operand].clone(),
            (_, Kind::High(operand)) if atom.low.is(0) => self.names[*operand].clone(),
            _ => self.range(Some(&atom.low), Some(&atom.high)),
        }
    }
}

fn binary(operation: Operation, left: &Phrase, right: &Phrase) -> Phrase {
    let pair = || format!("{}, {}", left.within(999), right.within(999));
    match operation {
        Operation::Add => left.infix(" + ", 500, right),
        Operation::Subtract => left.infix(" - ", 500, right),
        Operation::Multiply => left.infix("*", 400, right),
        Operation::FloorDivide => left.infix(" div ", 400, right),
        Operation::CeilDivide => Phrase(format!("<<({}) + 1", left.infix("/", 400, right).0), 500),
        Operation::Modulo => left.infix(" mod ", 400, right),
        Operation::Min => Phrase(format!("min([{}])", pair()), 0),
        Operation::Max => Phrase(format!("max([{}])", pair()), 0),
        Operation::AtMost => left.infix(" =< ", 700, right),
        Operation::Equal => left.infix(" =:= ", 700, right),
        Operation::And => Phrase(pair(), 1000),
        Operation::Or => Phrase(format!("({} ; {})", left.within(1000), right.within(1000)), 0),
        Operation::Power | Operation::PowerAbove | Operation::PowerBelow => {
            Phrase(format!("{}^{}", left.within(0), right.within(0)), 200)
        }
        Operation::FloorRoot => Phrase(format!(">>(root({})) - 1", pair()), 500),
        Operation::FloorLog => Phrase(format!(">>(log({}, {})) - 1", right.within(999), left.within(999)), 500),
    }
}
