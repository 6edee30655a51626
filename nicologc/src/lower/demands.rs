//! What the start of a rule demands of its arguments, by which clause selection can skip it.

use super::code::{Callee, Comparison, Expression, Key, Operation, Rule, TypeTest, Value};
use super::select::{Operand, Test};
use crate::program::Variable;
use nicolog_runtime::__private::Effects;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Demands {
    pub keys: Vec<Option<Vec<Key>>>,
    pub tests: Vec<(Test, bool)>,
    operands: FxHashMap<Variable, Operand>,
    /// Whether a field must unify with something else in the head.
    pub repeats: bool,
    /// How many of the tests come before the first point at which a woken goal may run, if there is one.
    pub tests_before_waking: Option<usize>,
}

impl Demands {
    pub fn of(rule: &Rule, effects: Effects) -> Demands {
        let operands = rule.parameters.iter().enumerate().map(|(at, &variable)| (variable, Operand::Argument(at)));
        let mut demands = Demands { keys: rule.keys.clone(), operands: operands.collect(), ..Demands::default() };
        demands.keys.resize(rule.parameters.len(), None);
        for operation in &rule.body {
            match operation {
                Operation::Match(variable, value)
                | Operation::Assign(variable, value)
                | Operation::Unify(Value::Variable(variable), value) => demands.unify(*variable, value),
                Operation::Type(test, value, wanted) => {
                    let test = demands.operand(value).map(|operand| (Test::Type(*test, operand), *wanted));
                    demands.tests.extend(test);
                }
                Operation::Call(Callee::Wake, _) if effects.has(Effects::SUSPENDS) => {
                    demands.tests_before_waking.get_or_insert(demands.tests.len());
                }
                Operation::Call(Callee::Wake, _) => {}
                Operation::Identical(left, right, wanted) => demands.same(left, right, *wanted),
                Operation::Compare(comparison, Some([left, right]), _) => {
                    // Skipping the rule on account of a later test could hide an error in this one.
                    let test = demands.comparison(*comparison, left, right);
                    demands.tests.extend(test);
                    break;
                }
                Operation::Cases(own, arms) => {
                    let test = arms.first().and_then(|arm| demands.comparison_of_integers(*own, arm));
                    demands.tests.extend(test);
                    break;
                }
                _ => break,
            }
        }
        demands
    }

    fn operand(&self, value: &Value) -> Option<Operand> {
        match *value {
            Value::Variable(variable) => self.operands.get(&variable).copied(),
            Value::Small(value) => Some(Operand::Small(value)),
            Value::Atom(atom) => Some(Operand::Atom(atom)),
            _ => None,
        }
    }

    fn same(&mut self, left: &Value, right: &Value, wanted: bool) {
        if let (Some(left), Some(right)) = (self.operand(left), self.operand(right)) {
            self.tests.push((Test::Same(left, right), wanted));
        }
    }

    fn unify(&mut self, variable: Variable, value: &Value) {
        let key = value.key().filter(|_| self.tests_before_waking.is_none());
        let (Some(&Operand::Argument(argument)), Some(key)) = (self.operands.get(&variable), key) else {
            return self.same(&Value::Variable(variable), value, true);
        };
        self.keys[argument].get_or_insert(vec![key]);
        let Value::Compound(functor, fields) = value else { return };
        for (index, field) in fields.iter().enumerate() {
            let here = Operand::Field(argument, *functor, index);
            if let Some(other) = self.operand(field) {
                self.tests.push((Test::Same(other, here), true));
                self.repeats = true;
            } else if let Value::Variable(inner) = field {
                self.operands.insert(*inner, here);
            }
        }
    }

    /// The test in `integer(X) -> X > 0`, which is how a constraint that may be plain arithmetic starts.
    fn comparison_of_integers(&self, barrier: Variable, arm: &[Operation]) -> Option<(Test, bool)> {
        let [checks @ .., Operation::Cut(cut), Operation::Compare(comparison, Some([left, right]), formula)] = arm
        else {
            return None;
        };
        let is_of_operand = |check: &Operation| matches!(check, Operation::Type(TypeTest("is_integer"), Value::Variable(it), true) if formula.variables.contains(it));
        self.comparison(*comparison, left, right).filter(|_| *cut == barrier && checks.iter().all(is_of_operand))
    }

    fn comparison(&self, comparison: Comparison, left: &Expression, right: &Expression) -> Option<(Test, bool)> {
        let operand = |expression: &Expression| match *expression {
            Expression::Variable(variable) => self.operands.get(&variable).copied(),
            Expression::Small(value) => Some(Operand::Small(value)),
            Expression::Float(_) | Expression::Apply(..) => None,
        };
        let (left, right) = (operand(left)?, operand(right)?);
        Some(match comparison {
            Comparison::Less => (Test::Less(left, right), true),
            Comparison::GreaterOrEqual => (Test::Less(left, right), false),
            Comparison::Greater => (Test::Less(right, left), true),
            Comparison::LessOrEqual => (Test::Less(right, left), false),
            Comparison::Equal => (Test::Equal(left, right), true),
            Comparison::Unequal => (Test::Equal(left, right), false),
        })
    }
}

/// For each argument, the keys that any of the rules can match, if they all demand one.
pub fn merged_keys(rules: &[Rule], effects: Effects) -> Vec<Option<Vec<Key>>> {
    let demands: Vec<Demands> = rules.iter().map(|rule| Demands::of(rule, effects)).collect();
    let merge = |argument: usize| {
        let lists: Option<Vec<Vec<Key>>> = demands.iter().map(|rule| rule.keys[argument].clone()).collect();
        lists.map(|lists| lists.concat())
    };
    (0..rules[0].parameters.len()).map(merge).collect()
}
