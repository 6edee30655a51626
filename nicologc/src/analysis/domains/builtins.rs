//! What the success of a built-in or a list predicate shows about its arguments.

use super::environment::{Environment, Relation};
use super::value::{Range, Value};
use crate::constraint::read;
use crate::program::Term;
use nicolog_model::{Bound, Interval, Model};
use nicolog_syntax::Dialect;
use std::rc::Rc;

fn everything() -> Range {
    Interval::new(Bound::Below, Bound::Above)
}

fn any_integer() -> Value {
    Value::number(everything(), true)
}

fn natural() -> Value {
    Value::integer(Bound::ZERO, Bound::Above)
}

/// Whether `is/2` gives an integer from integers, and the same one as a constraint.
fn is_integral(term: &Term) -> bool {
    term.subterms().all(|part| match part.callable() {
        Some(("+" | "-" | "*" | "min" | "max" | "//" | "div" | "mod" | "rem" | "^", [_, _]) | ("-" | "abs", [_])) => {
            true
        }
        Some(_) => false,
        None => matches!(part, Term::Variable(_) | Term::Integer(_)),
    })
}

impl<'a> Environment<'a> {
    /// The variables of an evaluated term are numbers, unless they may be expressions.
    fn evaluated(&mut self, term: &Term) -> Option<()> {
        for variable in term.variables() {
            if !self.of(variable).may_be_expression() {
                self.refine(variable, &any_integer())?;
            }
        }
        Some(())
    }

    fn compare(&mut self, constraint: &str, sides: &[Term]) -> Option<()> {
        sides.iter().try_for_each(|side| self.evaluated(side))?;
        if !sides.iter().all(is_integral) {
            return Some(());
        }
        let Ok((source, operands)) = read(&Term::apply(constraint, sides.to_vec())) else { return Some(()) };
        Model::new(&source, Dialect::Nicolog)
            .map_or(Some(()), |model| self.add(Relation::Computed(Rc::new((model, operands)))))
    }

    fn range_of(&self, term: &Term) -> Range {
        let both = |a, b| (self.range_of(a), self.range_of(b));
        match (term, term.callable()) {
            (Term::Variable(_) | Term::Integer(_), _) => self.describe(term).fact().range,
            (_, Some(("-", [inner]))) => self.range_of(inner).negated(),
            (_, Some((name @ ("+" | "-" | "*" | "^"), [left, right]))) => match (name, both(left, right)) {
                ("+", (a, b)) => a.plus(&b),
                ("-", (a, b)) => a.minus(&b),
                ("*", (a, b)) => a.times(&b),
                (_, (a, b)) if b.low.sign() >= 0 => a.power_range(&b),
                _ => everything(),
            },
            _ => everything(),
        }
    }

    /// Encloses a set in any dialect's notation.
    fn hull_of(&self, set: &Term) -> Range {
        match set.callable() {
            Some(("..", [low, high])) => Interval::new(self.range_of(low).low, self.range_of(high).high),
            Some(("{}", [members])) => self.hull_of(members),
            Some(("," | "\\/", [left, right])) => self.hull_of(left).hull(&self.hull_of(right)),
            _ if matches!(set, Term::Variable(_)) => everything(),
            _ => self.range_of(set),
        }
    }

    fn declare(&mut self, term: &Term, set: &Term) -> Option<()> {
        let (before, range) = (self.describe(term).fact().range, self.hull_of(set));
        if let Some(("..", [low, high])) = set.callable() {
            // An end that is unbound is being read, and becomes an integer if the domain has that end.
            let may_be_read = matches!([term, low, high], [Term::Variable(_), Term::Variable(_), Term::Variable(_)]);
            for (end, bound) in [(low, &before.low), (high, &before.high)] {
                if !may_be_read || bound.is_finite() {
                    self.evaluated(end)?;
                }
            }
        } else if matches!(set, Term::Variable(_)) {
            return Some(());
        }
        self.learn(term, &Value::Within(range))
    }

    /// A variable that equals a term of integers is one, and one that equals a term of domain variables has a domain.
    pub fn after_equation(&mut self, constraint: &Term) {
        let Some(("#=" | "#=#" | "#<==>" | "#<=>" | "<=>", [left, right])) = constraint.callable() else { return };
        for (result, expression) in [(left, right), (right, left)] {
            let facts: Vec<_> = expression.variables().map(|variable| self.of(variable).fact()).collect();
            let is_integer = facts.iter().all(|fact| fact.is_integer);
            let is_plain = matches!(result, Term::Variable(result) if !self.of(*result).may_be_expression());
            if is_plain && (is_integer || facts.iter().any(|fact| fact.has_domain)) {
                self.learn(result, &Value::number(everything(), is_integer));
            }
        }
    }

    /// Does nothing for a predicate that it does not know.
    pub fn after_builtin(&mut self, name: &str, arguments: &'a [Term]) -> Option<()> {
        let comparisons =
            [("is", "#="), ("=:=", "#="), ("=\\=", "#\\="), ("<", "#<"), ("=<", "#=<"), (">", "#>"), (">=", "#>=")];
        if let Some((_, constraint)) = comparisons.iter().find(|entry| entry.0 == name && arguments.len() == 2) {
            return self.compare(constraint, arguments);
        }
        match (name, arguments) {
            ("=" | "==", [left, right]) => self.add(Relation::Same(left, right)),
            (":" | "in" | "ins", [term, set]) => self.declare(term, set),
            ("fd_domain", [term, low, high]) => self.declare(term, &Term::apply("..", vec![low.clone(), high.clone()])),
            ("fd_domain", [term, values]) => {
                self.learn(term, &Value::Within(self.describe(values).element().fact().range))
            }
            ("fd_domain_bool", [term]) => self.learn(term, &Value::Within(Interval::new(Bound::ZERO, Bound::ONE))),
            ("integer" | "indomain" | "read_integer", [value]) | ("atom_number" | "fd_min" | "fd_max", [_, value]) => {
                self.learn(value, &any_integer())
            }
            ("number_atom" | "number_codes" | "number_chars" | "number_string", [value, _]) => {
                self.learn(value, &any_integer())
            }
            ("atom_length" | "string_length" | "char_code", [_, value])
            | ("functor", [_, _, value])
            | ("arg", [value, _, _]) => self.learn(value, &natural()),
            ("succ", [small, large]) => self
                .learn(small, &natural())
                .and_then(|()| self.learn(large, &Value::integer(Bound::ONE, Bound::Above))),
            _ => self.after_list_predicate(name, arguments).unwrap_or(Some(())),
        }
    }

    /// Answers for the library's own predicates, whose many uses would otherwise blur each other. `None` if not one.
    pub fn after_list_predicate(&mut self, name: &str, arguments: &[Term]) -> Option<Option<()>> {
        let element = |list: &Term| self.describe(list).element();
        let between = |low: &Term, high: &Term| Value::integer(self.range_of(low).low, self.range_of(high).high);
        let integers = || Value::list(any_integer());
        let lessons: Vec<(&Term, Value)> = match (name, arguments) {
            ("between" | "random_between", [low, high, value]) => vec![(value, between(low, high))],
            ("numlist", [low, high, list]) => vec![(list, Value::list(between(low, high)))],
            ("length", [list, length]) => vec![(list, Value::list(Value::Any)), (length, natural())],
            ("member" | "memberchk", [item, list]) | ("last" | "max_list" | "min_list", [list, item]) => {
                vec![(item, element(list))]
            }
            ("nth0" | "nth1" | "nth", [index, list, item]) => vec![(index, natural()), (item, element(list))],
            ("sum_list" | "sumlist", [_, sum]) => vec![(sum, any_integer())],
            ("label" | "labelff", [list]) | ("labeling", [_, list]) => vec![(list, integers())],
            ("select", [item, list, rest]) => vec![(item, element(list)), (rest, self.describe(list))],
            ("sort" | "msort" | "keysort" | "list_to_set", [list, sorted]) => {
                vec![(sorted, Value::list(element(list)))]
            }
            ("reverse" | "permutation" | "transpose", [one, other]) => {
                vec![(one, Value::list(element(other))), (other, Value::list(element(one)))]
            }
            ("append", [lists, whole]) => {
                vec![(whole, Value::list(element(lists).element())), (lists, Value::list(Value::list(element(whole))))]
            }
            ("append", [front, back, whole]) => {
                let is_list = |term: &Term| self.describe(term) != Value::Any;
                let joined =
                    if is_list(back) { Value::list(element(front).join(&element(back), false)) } else { Value::Any };
                let parts = if is_list(whole) { Value::list(element(whole)) } else { Value::Any };
                vec![(front, parts.clone()), (back, parts), (whole, joined)]
            }
            ("flatten", [nested, flat]) => vec![(flat, Value::list(self.describe(nested).innermost()))],
            _ => return None,
        };
        Some(lessons.into_iter().try_for_each(|(term, value)| self.learn(term, &value)))
    }
}
