//! Projection constraints as users write them.

mod evaluate;
mod parse;

pub use evaluate::{Domains, Hitch, IntegerSet};

use crate::{Bound, Comparison};

/// `Target $= Set`.
#[derive(Clone, Debug, PartialEq)]
pub struct Projection {
    pub target: usize,
    pub set: Set,
    /// The operands that stand where an expression is expected: nothing happens until all are fixed.
    pub held_by: Vec<usize>,
    /// What is read of the others.
    pub reads: Vec<(usize, Reading)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    Low,
    High,
    Bounds,
    Domain,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Set {
    Range(Box<[Expression; 2]>),
    Bounds(usize),
    /// An operand's domain, shifted.
    Domain(usize, Box<Expression>),
    Union(Vec<Set>),
    Complement(Box<Set>),
    If(Box<Expression>, Box<[Set; 2]>),
    /// `b(Test, IfZero, IfOne, IfEither)`.
    Branch(Box<[Set; 4]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Negate,
    Add,
    Multiply,
    Divide,
    Power,
    Root,
    Log,
    Abs,
    Min,
    Max,
    JustBelow,
    JustAbove,
    And,
    Or,
    Compare(Comparison),
    Quotient(crate::Rounding),
    Remainder(crate::Rounding),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expression {
    Operand(usize),
    /// An integer or an infinity.
    Constant(Bound),
    Fail,
    Low(Box<Set>),
    High(Box<Set>),
    Apply(Operator, Vec<Expression>),
    Member(Box<Expression>, Box<Set>),
    If(Box<[Expression; 3]>),
    Branch(Box<Set>, Box<[Expression; 3]>),
}
