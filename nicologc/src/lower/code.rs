//! The lowered program: procedures whose rules are short lists of operations on small terms.

use crate::program::{Name, Span, Variable};
use nicolog_runtime::__private::{Atom, Functor};
use std::rc::Rc;

/// An index into the list of procedures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ProcedureId(pub usize);

/// A compiled predicate, or a part of one that was given an entry of its own.
#[derive(Clone, Debug)]
pub struct Procedure {
    /// The predicate that it is, or is part of.
    pub origin: Rc<Origin>,
    pub arity: usize,
    pub rules: Vec<Rule>,
    /// Whether it has callers that the compiler cannot see.
    pub open: bool,
}

#[derive(Debug)]
pub struct Origin {
    pub name: Name,
    pub arity: usize,
    pub in_library: bool,
    pub span: Span,
}

/// A clause whose head is distinct variables.
#[derive(Clone, Debug)]
pub struct Rule {
    pub parameters: Vec<Variable>,
    /// Holds the newest choicepoint at the time of the call.
    pub barrier: Variable,
    pub body: Vec<Operation>,
    /// How many operations unify the head. The goals that they wake wait until all have succeeded.
    pub head_length: usize,
    /// Source names, for the variables that have one.
    pub names: Rc<Vec<Name>>,
    /// Its variables are numbered below this.
    pub variable_count: u32,
    pub span: Span,
    pub place: Place,
    /// For a rule that stands for several clauses, the keys that each argument can match, where they are known.
    pub keys: Vec<Option<Vec<Key>>>,
}

/// A term as code builds or matches it. Its depth is bounded, so passes may recurse on it.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Variable(Variable),
    Atom(Atom),
    Small(i64),
    /// A ground term in the image, by index.
    Constant(usize, Key),
    Compound(Functor, Vec<Value>),
    /// A term copied from the image, with these variables filled in. It is never inside a `Compound`.
    Template(usize, Key, Vec<Variable>),
}

/// The principal functor of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Atom(Atom),
    Small(i64),
    Functor(Functor),
    /// Any float, big integer or string.
    Boxed,
}

/// Text that says where a goal is, for an error's message.
pub type Place = Atom;

#[derive(Clone, Debug)]
pub enum Operation {
    /// With a variable on the left, that may well be either bound or unbound.
    Unify(Value, Value),
    /// Takes apart a variable that is expected to be bound. It means the same as `Unify`.
    Match(Variable, Value),
    /// Unifies a variable that is expected to be unbound.
    Assign(Variable, Value),
    Evaluate(Value, Option<Expression>, Formula),
    Compare(Comparison, Option<[Expression; 2]>, Formula),
    /// The flag is the outcome that lets the rule go on.
    Type(TypeTest, Value, bool),
    Identical(Value, Value, bool),
    /// The standard order of terms.
    Precedes(Value, Value, bool),
    /// Unifies the last value with a function of the others.
    Apply(Function, Vec<Value>, Value),
    Builtin(usize, Vec<Value>, Place),
    Post(usize, Vec<Value>, Place),
    Call(Callee, Vec<Value>),
    /// Gives new variables these fields of a structure.
    Fetch(Variable, Vec<(usize, Variable)>),
    Cut(Variable),
    Fail,
    /// Alternatives tried in order, like the rules of a procedure, with the variable that holds their barrier.
    Cases(Variable, Vec<Vec<Operation>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Callee {
    Procedure(ProcedureId),
    /// A predicate in the clause database, by its index among those that the image puts there.
    Stored(usize),
    /// A builtin that is a block.
    Control(usize, Place),
    /// The first argument is a closure, looked up in this module.
    Meta(Atom, Place),
    /// Only ends the block, so that woken goals run.
    Wake,
}

#[derive(Clone, Copy, Debug)]
pub enum Function {
    /// `arg/3` with a bound index.
    Argument(Place),
    /// The name of a term, for the builtin with this index, which raises the error if the term is unbound.
    Name(usize, Place),
    /// The arity of a bound term, and the list of its arguments.
    Arity,
    Arguments(Place),
    /// `compare/3`.
    Order,
}

/// An expression or comparison in the image, for the cases that inline arithmetic leaves.
#[derive(Clone, Debug)]
pub struct Formula {
    pub index: usize,
    pub variables: Vec<Variable>,
    /// Whether it holds a float or a function that gives one.
    pub suggests_floats: bool,
}

/// Arithmetic that can be done inline.
#[derive(Clone, Debug)]
pub enum Expression {
    Variable(Variable),
    Small(i64),
    Float(f64),
    Apply(Method, Vec<Expression>),
}

/// A method of the runtime's `Small`, its `Real`, or both.
#[derive(Clone, Copy, Debug)]
pub struct Method {
    pub name: &'static str,
    pub on_integers: bool,
    pub on_floats: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    Unequal,
}

/// The name of a test among the methods of the runtime's `Term`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TypeTest(pub &'static str);

impl TypeTest {
    pub const VARIABLE: TypeTest = TypeTest("is_variable");

    pub fn admits_variables(self) -> bool {
        matches!(self.0, "is_variable" | "is_variable_without_domain" | "is_plain_variable" | "is_plain_operand")
    }
}

impl Value {
    pub fn key(&self) -> Option<Key> {
        match *self {
            Value::Variable(_) => None,
            Value::Atom(atom) => Some(Key::Atom(atom)),
            Value::Small(value) => Some(Key::Small(value)),
            Value::Compound(functor, _) => Some(Key::Functor(functor)),
            Value::Constant(_, key) | Value::Template(_, key, _) => Some(key),
        }
    }

    pub fn visit_variables(&self, visit: &mut impl FnMut(Variable)) {
        match self {
            Value::Variable(variable) => visit(*variable),
            Value::Compound(_, arguments) => arguments.iter().for_each(|argument| argument.visit_variables(visit)),
            Value::Template(_, _, variables) => variables.iter().copied().for_each(visit),
            Value::Atom(_) | Value::Small(_) | Value::Constant(..) => {}
        }
    }

    fn rename(&mut self, rename: &mut impl FnMut(&mut Variable)) {
        match self {
            Value::Variable(variable) => rename(variable),
            Value::Compound(_, arguments) => arguments.iter_mut().for_each(|argument| argument.rename(rename)),
            Value::Template(_, _, variables) => variables.iter_mut().for_each(rename),
            Value::Atom(_) | Value::Small(_) | Value::Constant(..) => {}
        }
    }
}

impl Expression {
    pub fn suits_integers(&self) -> bool {
        match self {
            Expression::Apply(method, operands) => method.on_integers && operands.iter().all(Self::suits_integers),
            leaf => !matches!(leaf, Expression::Float(_)),
        }
    }

    pub fn suits_floats(&self) -> bool {
        let Expression::Apply(method, operands) = self else { return true };
        method.on_floats && operands.iter().all(Self::suits_floats)
    }

    fn rename(&mut self, rename: &mut impl FnMut(&mut Variable)) {
        match self {
            Expression::Variable(variable) => rename(variable),
            Expression::Apply(_, operands) => operands.iter_mut().for_each(|operand| operand.rename(rename)),
            Expression::Small(_) | Expression::Float(_) => {}
        }
    }
}

impl Operation {
    pub fn rename(&mut self, rename: &mut impl FnMut(&mut Variable)) {
        match self {
            Operation::Unify(left, right)
            | Operation::Identical(left, right, _)
            | Operation::Precedes(left, right, _) => {
                left.rename(rename);
                right.rename(rename);
            }
            Operation::Match(variable, value) | Operation::Assign(variable, value) => {
                rename(variable);
                value.rename(rename);
            }
            Operation::Evaluate(result, inline, formula) => {
                result.rename(rename);
                inline.iter_mut().for_each(|expression| expression.rename(rename));
                formula.variables.iter_mut().for_each(rename);
            }
            Operation::Compare(_, inline, formula) => {
                inline.iter_mut().flatten().for_each(|expression| expression.rename(rename));
                formula.variables.iter_mut().for_each(rename);
            }
            Operation::Type(_, value, _) => value.rename(rename),
            Operation::Builtin(_, values, _) | Operation::Post(_, values, _) | Operation::Call(_, values) => {
                values.iter_mut().for_each(|value| value.rename(rename));
            }
            Operation::Apply(_, operands, result) => {
                operands.iter_mut().chain([result]).for_each(|it| it.rename(rename))
            }
            Operation::Fetch(structure, fields) => {
                rename(structure);
                fields.iter_mut().for_each(|(_, variable)| rename(variable));
            }
            Operation::Cut(barrier) => rename(barrier),
            Operation::Fail => {}
            Operation::Cases(barrier, arms) => {
                rename(barrier);
                arms.iter_mut().flatten().for_each(|inner| inner.rename(rename));
            }
        }
    }

    /// Visits every use of a variable, left to right.
    pub fn visit_variables(&self, visit: &mut impl FnMut(Variable)) {
        match self {
            Operation::Unify(left, right)
            | Operation::Identical(left, right, _)
            | Operation::Precedes(left, right, _) => {
                left.visit_variables(visit);
                right.visit_variables(visit);
            }
            Operation::Match(variable, value) | Operation::Assign(variable, value) => {
                visit(*variable);
                value.visit_variables(visit);
            }
            Operation::Evaluate(result, _, formula) => {
                formula.variables.iter().copied().for_each(&mut *visit);
                result.visit_variables(visit);
            }
            Operation::Compare(_, _, formula) => formula.variables.iter().copied().for_each(visit),
            Operation::Type(_, value, _) => value.visit_variables(visit),
            Operation::Builtin(_, values, _) | Operation::Post(_, values, _) | Operation::Call(_, values) => {
                values.iter().for_each(|value| value.visit_variables(visit));
            }
            Operation::Apply(_, operands, result) => {
                operands.iter().chain([result]).for_each(|value| value.visit_variables(visit));
            }
            Operation::Fetch(structure, fields) => {
                visit(*structure);
                fields.iter().for_each(|&(_, variable)| visit(variable));
            }
            Operation::Cut(barrier) => visit(*barrier),
            Operation::Fail => {}
            Operation::Cases(_, arms) => arms.iter().flatten().for_each(|inner| inner.visit_variables(visit)),
        }
    }

    /// Whether this, or any operation inside it, passes the test.
    pub fn contains(&self, test: &mut impl FnMut(&Operation) -> bool) -> bool {
        test(self)
            || matches!(self, Operation::Cases(_, arms) if arms.iter().flatten().any(|inner| inner.contains(test)))
    }

    pub fn is_call(&self) -> bool {
        matches!(self, Operation::Call(..))
    }

    /// Whether it can run as part of a condition that has no choicepoint.
    fn is_shallow(&self) -> bool {
        match self {
            Operation::Call(..) | Operation::Cut(_) => false,
            Operation::Builtin(index, ..) => !super::primitive::sees_choicepoints(*index),
            Operation::Cases(barrier, arms) => {
                let is_commit = |inner: &Operation| matches!(inner, Operation::Cut(cut) if cut == barrier);
                arms.iter().rev().skip(1).all(|arm| arm.iter().any(is_commit))
                    && arms.iter().flatten().all(|inner| is_commit(inner) || inner.is_shallow())
            }
            _ => true,
        }
    }
}

/// The position of the cut that ends a condition, if the body starts with one that needs no choicepoint.
pub fn commit_position(body: &[Operation]) -> Option<usize> {
    body.iter().position(|operation| !operation.is_shallow()).filter(|&at| matches!(body[at], Operation::Cut(_)))
}

pub fn needs_no_choicepoint(arms: &[Vec<Operation>]) -> bool {
    arms.iter().rev().skip(1).all(|arm| commit_position(arm).is_some())
}

impl Rule {
    /// The unifications, tests and arithmetic that the body starts with.
    pub fn opening(&self) -> &[Operation] {
        use Operation::*;
        let is_past = |it: &Operation| matches!(it, Builtin(..) | Post(..) | Call(..) | Cut(_) | Fail | Cases(..));
        &self.body[..self.body.iter().position(is_past).unwrap_or(self.body.len())]
    }

    /// Whether these operations of the rule use its barrier.
    pub fn cuts_in(&self, operations: &[Operation]) -> bool {
        let mut found = false;
        operations.iter().for_each(|it| it.visit_variables(&mut |variable| found |= variable == self.barrier));
        found
    }
}

impl Procedure {
    pub fn suggests_floats(&self) -> bool {
        let mut found = false;
        self.visit_operations(|operation| {
            found |=
                matches!(operation, Operation::Evaluate(.., it) | Operation::Compare(.., it) if it.suggests_floats);
        });
        found
    }

    /// Every operation, those inside others included.
    pub fn visit_operations(&self, mut visit: impl FnMut(&Operation)) {
        for operation in self.rules.iter().flat_map(|rule| &rule.body) {
            operation.contains(&mut |inner| {
                visit(inner);
                false
            });
        }
    }
}
