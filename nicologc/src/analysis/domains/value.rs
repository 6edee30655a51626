//! What is known of a term. Binding its variables later never makes that false.

use crate::constraint::Fact;
use crate::program::Name;
use nicolog_model::{Bound, Interval};
use std::collections::BTreeMap;
use std::rc::Rc;

/// Structure below this depth, or with more functors than this, is forgotten.
const DEEPEST: usize = 4;
const MOST_FUNCTORS: usize = 12;

pub type Range = Interval<Bound>;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Any,
    /// Any term whose numbers and variables all lie in this range, as `Term : Set` leaves it.
    Within(Range),
    OneOf(Rc<Choices>),
}

/// With none of these, no term: the code is not reached.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Choices {
    /// An integer or a domain variable.
    pub number: Option<Fact>,
    /// An atom or a string.
    pub constant: bool,
    /// A proper list of such elements; of no term, if it is empty.
    pub list: Option<Value>,
    pub structures: BTreeMap<(Name, usize), Vec<Value>>,
}

impl From<Choices> for Value {
    fn from(choices: Choices) -> Value {
        Value::OneOf(Rc::new(choices))
    }
}

fn merged<T: Clone>(left: &Option<T>, right: &Option<T>, both: impl FnOnce(&T, &T) -> T) -> Option<T> {
    match (left, right) {
        (Some(left), Some(right)) => Some(both(left, right)),
        _ => left.clone().or_else(|| right.clone()),
    }
}

/// A bound that keeps moving jumps to the next of 1, 0, -1 and infinity, so that signs survive.
fn widened(old: &Range, new: &Range) -> Range {
    let below = |low: &Bound| [1, 0, -1].map(Bound::Small).into_iter().find(|step| step <= low).unwrap_or(Bound::Below);
    let low = if new.low < old.low { below(&new.low) } else { old.low.clone() };
    Interval::new(low, if new.high > old.high { below(&new.high.opposite()).opposite() } else { old.high.clone() })
}

impl Value {
    pub fn nothing() -> Value {
        Choices::default().into()
    }

    pub fn number(range: Range, is_integer: bool) -> Value {
        let is_integer = is_integer || range.low == range.high;
        let fact = (range.low <= range.high).then_some(Fact { range, is_integer, has_domain: !is_integer });
        Choices { number: fact, ..Choices::default() }.into()
    }

    /// An operand after its constraint. That alone does not show it to be a variable: it may be plain arithmetic.
    pub fn operand(range: Range, before: &Value) -> Value {
        let fact = Fact { range, is_integer: false, has_domain: before.fact().has_domain };
        Choices { number: Some(fact), ..Choices::default() }.into()
    }

    pub fn integer(low: Bound, high: Bound) -> Value {
        Value::number(Interval::new(low, high), true)
    }

    pub fn list(element: Value) -> Value {
        Choices { list: Some(element), ..Choices::default() }.into()
    }

    pub fn is_nothing(&self) -> bool {
        matches!(self, Value::OneOf(choices) if **choices == Choices::default())
    }

    /// What an element is, if this is a list.
    pub fn element(&self) -> Value {
        match self {
            Value::OneOf(choices) => choices.list.clone().unwrap_or_else(Value::nothing),
            _ => self.clone(),
        }
    }

    /// What is left of nested lists when they are flattened.
    pub fn innermost(&self) -> Value {
        let Value::OneOf(choices) = self else { return self.clone() };
        let others = Value::from(Choices { list: None, ..Choices::clone(choices) });
        choices.list.as_ref().map_or(others.clone(), |element| others.join(&element.innermost(), false))
    }

    /// Whether, as an operand, this is known to be something other than an integer or a variable at least sometimes.
    pub fn may_be_expression(&self) -> bool {
        matches!(self, Value::OneOf(choices) if choices.number.is_none() || !choices.structures.is_empty())
    }

    /// What holds if this is used as an operand. Any other term there takes the run-time path, which needs no facts.
    pub fn fact(&self) -> Fact {
        match self {
            Value::Any => Fact::UNKNOWN,
            Value::Within(range) => Fact { range: range.clone(), is_integer: false, has_domain: true },
            Value::OneOf(choices) => {
                choices.number.clone().filter(|_| !self.may_be_expression()).unwrap_or(Fact::UNKNOWN)
            }
        }
    }

    /// The range of all its numbers and variables, if that is known and it has some.
    fn leaf_range(&self) -> Option<Option<Range>> {
        let choices = match self {
            Value::Any => return None,
            Value::Within(range) => return Some(Some(range.clone())),
            Value::OneOf(choices) => choices,
        };
        let mut parts = choices.list.iter().chain(choices.structures.values().flatten());
        let own = choices.number.as_ref().map(|fact| fact.range.clone());
        parts.try_fold(own, |all, part| Some(merged(&all, &part.leaf_range()?, Range::hull)))
    }

    /// Either of two values. With `widen`, repeating this soon comes to an end.
    pub fn join(&self, other: &Value, widen: bool) -> Value {
        let hull = |a: &Range, b: &Range| if widen { widened(a, b) } else { a.hull(b) };
        let (left, right) = match (self, other) {
            _ if self == other || other.is_nothing() => return self.clone(),
            _ if self.is_nothing() => return other.clone(),
            (Value::OneOf(left), Value::OneOf(right)) => (left, right),
            _ => {
                return self
                    .leaf_range()
                    .zip(other.leaf_range())
                    .and_then(|(a, b)| merged(&a, &b, hull))
                    .map_or(Value::Any, Value::Within);
            }
        };
        let number = merged(&left.number, &right.number, |a, b| Fact {
            range: hull(&a.range, &b.range),
            is_integer: a.is_integer && b.is_integer,
            has_domain: a.has_domain || b.has_domain,
        });
        let mut structures = left.structures.clone();
        for (functor, arguments) in &right.structures {
            let joined = structures.entry(functor.clone()).or_insert_with(|| arguments.clone());
            joined.iter_mut().zip(arguments).for_each(|(a, b)| *a = a.join(b, widen));
        }
        if structures.len() > MOST_FUNCTORS {
            return Value::Any;
        }
        let list = merged(&left.list, &right.list, |a, b| a.join(b, widen));
        Choices { number, constant: left.constant || right.constant, list, structures }.into()
    }

    /// Both of two values.
    pub fn meet(&self, other: &Value) -> Value {
        let (left, right) = match (self, other) {
            (Value::Any, only) | (only, Value::Any) => return only.clone(),
            (Value::Within(a), Value::Within(b)) => return Value::Within(a.intersection(b)),
            (Value::Within(_), Value::OneOf(_)) => return other.meet(self),
            (Value::OneOf(choices), Value::Within(_)) => {
                let number = choices.number.as_ref().map(|fact| Fact { has_domain: fact.has_domain, ..other.fact() });
                let structures = choices
                    .structures
                    .keys()
                    .map(|functor| (functor.clone(), vec![other.clone(); functor.1]))
                    .collect();
                (choices, &Rc::new(Choices { number, constant: true, list: Some(other.clone()), structures }))
            }
            (Value::OneOf(left), Value::OneOf(right)) => (left, right),
        };
        let number = left.number.as_ref().zip(right.number.as_ref()).and_then(|(a, b)| {
            let range = a.range.intersection(&b.range);
            let is_integer = a.is_integer || b.is_integer || range.low == range.high;
            (range.low <= range.high).then_some(Fact {
                range,
                is_integer,
                has_domain: !is_integer && (a.has_domain || b.has_domain),
            })
        });
        let common = left.structures.iter().filter_map(|(functor, arguments)| {
            let arguments: Vec<Value> =
                arguments.iter().zip(right.structures.get(functor)?).map(|(a, b)| a.meet(b)).collect();
            (!arguments.iter().any(Value::is_nothing)).then(|| (functor.clone(), arguments))
        });
        let list = left.list.as_ref().zip(right.list.as_ref()).map(|(a, b)| a.meet(b));
        Choices { number, constant: left.constant && right.constant, list, structures: common.collect() }.into()
    }

    pub fn truncated(&self) -> Value {
        self.to_depth(DEEPEST)
    }

    fn to_depth(&self, depth: usize) -> Value {
        let choices = match self {
            Value::OneOf(choices) if choices.list.is_some() || !choices.structures.is_empty() => choices,
            _ => return self.clone(),
        };
        if depth == 0 {
            return Value::Any;
        }
        let mut choices = Choices::clone(choices);
        choices
            .list
            .iter_mut()
            .chain(choices.structures.values_mut().flatten())
            .for_each(|part| *part = part.to_depth(depth - 1));
        choices.into()
    }
}
