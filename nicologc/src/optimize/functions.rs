//! Turns `arg/3`, `functor/3`, `=../2` and `compare/3` into functions where their arguments allow it.
//!
//! ```text
//! between(1, 3, I), arg(I, T, A)      needs no call, and no choicepoint, for `arg/3`
//! ```
//!
//! `arg/3` needs a block of its own only because an unbound index makes it enumerate. A term that is bound stays
//! bound whatever it is aliased to, so following such terms through calls is enough to rule that out.
//!
//! `functor/3` and `=../2` are split in two where they can only take a term apart, and bind nothing but new variables.

use crate::lower::code::{Callee, Function, Operation, Procedure, Rule, Value};
use crate::program::Variable;
use nicolog_runtime::__private::{Atom, Functor, builtin_at};
use rustc_hash::FxHashMap;

pub fn find_functions(procedures: &mut [Procedure]) {
    let bound = procedures.iter().map(|procedure| vec![!procedure.open; procedure.arity]).collect();
    let waiting = (0..procedures.len()).rev().collect();
    let mut finder = Finder { bound, waiting, is_waiting: vec![true; procedures.len()], rewrites: false };
    while let Some(index) = finder.waiting.pop() {
        finder.is_waiting[index] = false;
        procedures[index].rules.iter_mut().for_each(|rule| finder.rule(index, rule));
    }
    finder.rewrites = true;
    for (index, procedure) in procedures.iter_mut().enumerate() {
        procedure.rules.iter_mut().for_each(|rule| finder.rule(index, rule));
    }
}

struct Finder {
    /// The arguments of each procedure that no call has been found to leave unbound.
    bound: Vec<Vec<bool>>,
    waiting: Vec<usize>,
    is_waiting: Vec<bool>,
    rewrites: bool,
}

/// For each variable that may have occurred, whether it is certainly bound.
type Known = FxHashMap<Variable, bool>;

fn is_bound(value: &Value, known: &Known) -> bool {
    !matches!(value, Value::Variable(variable) if known.get(variable) != Some(&true))
}

fn signature(builtin: usize) -> (&'static str, usize) {
    (builtin_at(builtin).name, builtin_at(builtin).arity)
}

impl Finder {
    fn rule(&mut self, procedure: usize, rule: &mut Rule) {
        let mut known = rule.parameters.iter().copied().zip(self.bound[procedure].iter().copied()).collect();
        self.walk(&mut rule.body, &mut known, &mut Vec::new());
    }

    /// `learnt` collects the variables that became known as bound.
    fn walk(&mut self, body: &mut Vec<Operation>, known: &mut Known, learnt: &mut Vec<Variable>) {
        for mut operation in std::mem::take(body) {
            let mut functions = None;
            match &mut operation {
                Operation::Call(Callee::Procedure(callee), arguments) => self.call(callee.0, arguments, known),
                Operation::Cases(_, arms) => {
                    for arm in arms {
                        let mut in_arm = Vec::new();
                        self.walk(arm, known, &mut in_arm);
                        known.extend(in_arm.into_iter().map(|variable| (variable, false)));
                    }
                    body.push(operation);
                    continue;
                }
                _ if self.rewrites => functions = as_functions(&operation, known),
                _ => {}
            }
            operation.visit_variables(&mut |variable| _ = known.entry(variable).or_insert(false));
            for value in bound_by(&operation, known) {
                if let Value::Variable(variable) = value
                    && known.insert(variable, true) != Some(true)
                {
                    learnt.push(variable);
                }
            }
            body.extend(functions.unwrap_or_else(|| vec![operation]));
        }
    }

    fn call(&mut self, callee: usize, arguments: &[Value], known: &Known) {
        for (bound, argument) in self.bound[callee].iter_mut().zip(arguments) {
            if *bound && !is_bound(argument, known) {
                *bound = false;
                if !std::mem::replace(&mut self.is_waiting[callee], true) {
                    self.waiting.push(callee);
                }
            }
        }
    }
}

/// Values that are bound once the operation has succeeded.
fn bound_by(operation: &Operation, known: &Known) -> Vec<Value> {
    let all = |variables: &[Variable]| variables.iter().copied().map(Value::Variable).collect::<Vec<_>>();
    match operation {
        Operation::Unify(left, right) if is_bound(left, known) || is_bound(right, known) => {
            vec![left.clone(), right.clone()]
        }
        Operation::Evaluate(result, _, formula) => [all(&formula.variables), vec![result.clone()]].concat(),
        Operation::Compare(_, _, formula) => all(&formula.variables),
        Operation::Type(test, value, true) if !test.admits_variables() => vec![value.clone()],
        Operation::Builtin(index, arguments, _) | Operation::Call(Callee::Control(index, _), arguments)
            if matches!(signature(*index), ("functor" | "between", 3) | ("succ" | "length", 2)) =>
        {
            arguments.clone()
        }
        _ => Vec::new(),
    }
}

fn as_functions(operation: &Operation, known: &Known) -> Option<Vec<Operation>> {
    let (Operation::Builtin(index, arguments, place) | Operation::Call(Callee::Control(index, place), arguments)) =
        operation
    else {
        return None;
    };
    let is_new = |value: &Value| matches!(value, Value::Variable(variable) if !known.contains_key(variable));
    let is_valid_order =
        |order: &Value| is_new(order) || [Atom::LESS, Atom::EQUALS, Atom::GREATER].map(Value::Atom).contains(order);
    let wakes_nothing = |result: &Value| is_new(result) || is_bound(result, known);
    let apply = |function: Function, operands: &[&Value], result: &Value| {
        Operation::Apply(function, operands.iter().copied().cloned().collect(), result.clone())
    };
    let own_name = Function::Name(*index, *place);
    Some(match (signature(*index).0, &arguments[..]) {
        ("arg", [number, term, result]) if is_bound(number, known) => {
            vec![apply(Function::Argument(*place), &[number, term], result)]
        }
        ("compare", [order, left, right]) if is_valid_order(order) => {
            vec![apply(Function::Order, &[left, right], order)]
        }
        ("functor", [term @ Value::Variable(_), name, arity])
            if (is_new(name) || is_bound(term, known)) && wakes_nothing(name) && wakes_nothing(arity) =>
        {
            vec![apply(own_name, &[term], name), apply(Function::Arity, &[term], arity)]
        }
        ("=..", [term @ Value::Variable(_), Value::Compound(Functor::LIST, parts)])
            if wakes_nothing(&parts[0]) && is_new(&parts[1]) =>
        {
            vec![apply(own_name, &[term], &parts[0]), apply(Function::Arguments(*place), &[term], &parts[1])]
        }
        _ => return None,
    })
}
