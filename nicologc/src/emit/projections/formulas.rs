//! From formulas to Rust expressions. One that is used more than once gets a local.

use super::Writer;
use super::expression::{Expression, Precedence};
use crate::constraint::pc::{Formula, Kind};
use nicolog_model::{Interval, Number, Operation, Table};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

fn is_boolean(formula: &Formula) -> bool {
    matches!(
        formula.kind,
        Kind::Fixed(_)
            | Kind::Contains(_)
            | Kind::Diagram(_)
            | Kind::Binary(Operation::AtMost | Operation::Equal | Operation::And | Operation::Or)
    )
}

impl Writer<'_> {
    pub(super) fn number(&mut self, formula: &Formula) -> Expression {
        let value = self.value(formula);
        if !is_boolean(formula) {
            return value;
        }
        let value = value.at_least(Precedence::Primary);
        Expression::new(Precedence::Cast, quote!(#value as i64))
    }

    /// Whether the formula's truth is `wanted`. A negation is pushed down to the comparisons.
    pub(super) fn test(&mut self, formula: &Formula, wanted: bool) -> Expression {
        if !is_boolean(formula) {
            return self.equality(formula, &Formula::of(0), !wanted);
        }
        if !self.is_shared(formula) {
            return self.compute_test(formula, wanted);
        }
        let (value, not) = (self.value(formula), (!wanted).then(|| quote!(!)));
        Expression::primary(quote!(#not #value))
    }

    /// Whether it has a local, or is to get one.
    fn is_shared(&self, formula: &Formula) -> bool {
        self.locals.contains_key(formula)
            || (!formula.arguments.is_empty() && self.uses.get(formula).is_some_and(|&uses| uses > 1))
    }

    /// A `bool` or an `i64`, as `is_boolean` says.
    fn value(&mut self, formula: &Formula) -> Expression {
        if let Some(local) = self.locals.get(formula) {
            return Expression::primary(local);
        }
        let value = if is_boolean(formula) { self.compute_test(formula, true) } else { self.compute(formula) };
        if !self.is_shared(formula) {
            return value;
        }
        let local = format_ident!("t{}", self.local_count);
        self.local_count += 1;
        self.bindings.extend(quote!(let #local = #value;));
        self.locals.insert(formula.clone(), local.clone());
        Expression::primary(local)
    }

    fn compute(&mut self, formula: &Formula) -> Expression {
        let arguments = &formula.arguments;
        match &formula.kind {
            Kind::Constant(value) => Expression::primary(Literal::i64_suffixed(value.as_small().unwrap_or_default())),
            Kind::Integer(operand) | Kind::Low(operand) | Kind::High(operand) => {
                Expression::primary(self.operands.variable(*operand))
            }
            Kind::Select => {
                let (test, then, otherwise) =
                    (self.test(&arguments[0], true), self.number(&arguments[1]), self.number(&arguments[2]));
                Expression::new(Precedence::Comparison, quote!(if #test { #then } else { #otherwise }))
            }
            Kind::Binary(operation) => self.arithmetic(*operation, &arguments[0], &arguments[1]),
            Kind::Contains(_) | Kind::Diagram(_) | Kind::Fixed(_) => unreachable!("these are tests"),
        }
    }

    fn compute_test(&mut self, formula: &Formula, wanted: bool) -> Expression {
        let arguments = &formula.arguments;
        match &formula.kind {
            Kind::Contains(operand) => {
                let (variable, value) = (self.operands.variable(*operand), self.number(&arguments[0]));
                let not = (!wanted).then(|| quote!(!));
                Expression::primary(quote!(#not #variable.contains(#value)))
            }
            Kind::Diagram(table) => match formula.single_path() {
                Some((is_conjunction, tests)) => {
                    let tests = tests.iter().map(|(test, truth)| self.test(test, *truth == wanted)).collect();
                    Expression::join(tests, is_conjunction == wanted)
                }
                None => self.diagram(*table, &formula.atoms(), wanted),
            },
            Kind::Binary(operation @ (Operation::And | Operation::Or)) => {
                let tests = arguments.iter().map(|argument| self.test(argument, wanted)).collect();
                Expression::join(tests, (*operation == Operation::And) == wanted)
            }
            Kind::Binary(Operation::AtMost) => {
                let operator = if wanted { quote!(<=) } else { quote!(>) };
                self.infix(&arguments[0], operator, &arguments[1], Precedence::Comparison)
            }
            _ => self.equality(&arguments[0], &arguments[1], wanted),
        }
    }

    fn equality(&mut self, left: &Formula, right: &Formula, wanted: bool) -> Expression {
        if right.is(0) && left.kind == Kind::Binary(Operation::Subtract) && !self.is_shared(left) {
            return self.equality(&left.arguments[0], &left.arguments[1], wanted);
        }
        for (truth, other) in [(left, right), (right, left)] {
            if is_boolean(truth) && (other.is(0) || other.is(1)) {
                return self.test(truth, other.is(1) == wanted);
            }
        }
        self.infix(left, if wanted { quote!(==) } else { quote!(!=) }, right, Precedence::Comparison)
    }

    fn infix(&mut self, left: &Formula, operator: TokenStream, right: &Formula, precedence: Precedence) -> Expression {
        // A constant takes its type from the other operand.
        let [left, right] = [(left, right), (right, left)].map(|(own, other)| match (&own.kind, &other.kind) {
            (Kind::Constant(value), other) if !matches!(other, Kind::Constant(_)) => {
                Expression::primary(Literal::i64_unsuffixed(value.as_small().unwrap_or_default()))
            }
            _ => self.number(own),
        });
        Expression::binary(left, operator, right, precedence)
    }

    fn arithmetic(&mut self, operation: Operation, left: &Formula, right: &Formula) -> Expression {
        let function = match operation {
            Operation::Add => return self.infix(left, quote!(+), right, Precedence::Sum),
            Operation::Subtract => return self.infix(left, quote!(-), right, Precedence::Sum),
            Operation::Multiply => return self.infix(left, quote!(*), right, Precedence::Product),
            Operation::FloorDivide if left.reaches(0).surely() => quote!(quotient),
            Operation::FloorDivide => quote!(floor_quotient),
            Operation::CeilDivide => quote!(ceil_quotient),
            Operation::Modulo => quote!(modulus),
            Operation::Min => quote!(least),
            Operation::Max => quote!(greatest),
            Operation::Power | Operation::PowerAbove | Operation::PowerBelow => quote!(power),
            Operation::FloorRoot => quote!(floor_root),
            Operation::FloorLog => quote!(floor_log),
            Operation::AtMost | Operation::Equal | Operation::And | Operation::Or => unreachable!("these are tests"),
        };
        let (left, right) = (self.number(left), self.number(right));
        Expression::primary(quote!(word::#function(#left, #right)))
    }

    /// A diagram is flattened to a bit for each state of its atoms.
    fn diagram(&mut self, table: Table, atoms: &[Interval<Formula>], wanted: bool) -> Expression {
        let mut state = TokenStream::new();
        for atom in atoms.iter().rev() {
            let [low, high] = [&atom.low, &atom.high].map(|end| self.number(end).at_least(Precedence::Product));
            state = if state.is_empty() { quote!(#low + #high) } else { quote!(3 * (#state) + #low + #high) };
        }
        let mut words = vec![0u64; 3usize.pow(atoms.len() as u32).div_ceil(64).next_power_of_two()];
        for index in 0..3usize.pow(atoms.len() as u32) {
            let bounds = |atom: usize| {
                [(0, 0), (0, 1), (1, 1)].map(|(low, high)| Interval::new(low.into(), high.into()))
                    [index / 3usize.pow(atom as u32) % 3]
                    .clone()
            };
            let is_satisfiable =
                nicolog_model::Bound::satisfiable(table, &(0..atoms.len()).map(bounds).collect::<Vec<_>>()).surely();
            words[index / 64] |= u64::from(is_satisfiable) << (index % 64);
        }
        let not = (!wanted).then(|| quote!(!));
        Expression::primary(match words[..] {
            [only] => quote!(#not word::bit(#only, #state)),
            _ => quote!(#not word::bit_among(&[#(#words),*], #state)),
        })
    }
}
