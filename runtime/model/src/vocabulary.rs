//! What each dialect's functors mean in a constraint. This is all that tells the dialects' constraints apart.

use nicolog_syntax::Dialect;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rounding {
    TowardZero,
    Down,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Compare(Comparison),
    /// Bit `a + 2 * b` is its value for operands `a` and `b`. With more operands it folds.
    Connective(u8),
    Not,
    Member,
    Identity,
    Negate,
    Add,
    Multiply,
    Divide,
    Quotient(Rounding),
    Remainder(Rounding),
    Power,
    Abs,
    Distance,
    Min,
    Max,
    Cond,
    Root,
    Log,
    /// Computed only from fixed operands.
    Bitwise,
}

pub const AND: u8 = 0b1000;
pub const OR: u8 = 0b1110;
pub const IMPLIES: u8 = 0b1101;

pub const COMPARISONS: [(&str, Comparison); 13] = [
    ("#=", Comparison::Equal),
    ("#\\=", Comparison::Unequal),
    ("#/=", Comparison::Unequal),
    ("#<", Comparison::Less),
    ("#=<", Comparison::AtMost),
    ("#>", Comparison::Greater),
    ("#>=", Comparison::AtLeast),
    ("#=#", Comparison::Equal),
    ("#\\=#", Comparison::Unequal),
    ("#<#", Comparison::Less),
    ("#=<#", Comparison::AtMost),
    ("#>#", Comparison::Greater),
    ("#>=#", Comparison::AtLeast),
];

pub const CONNECTIVES: [(&str, u8); 17] = [
    ("/\\", AND),
    ("\\/", OR),
    ("#", 0b0110),
    ("=>", IMPLIES),
    ("<=>", 0b1001),
    ("#/\\", AND),
    ("#\\/", OR),
    ("#\\", 0b0110),
    ("##", 0b0110),
    ("#==>", IMPLIES),
    ("#<==", 0b1011),
    ("#<==>", 0b1001),
    ("#<=>", 0b1001),
    ("#\\<=>", 0b0110),
    ("#\\==>", 0b0010),
    ("#\\/\\", 0b0111),
    ("#\\\\/", 0b0001),
];

pub const PROJECTIONS: [&str; 6] = ["$=", "$/=", "$<", "$>", "$=<", "$>="];

/// Whether the dialect's programs count on more pruning from a goal of this name than its propagator gives.
#[inline]
pub fn is_strengthened(dialect: Dialect, name: &str) -> bool {
    matches!((dialect, name), (Dialect::Swi, "#\\/") | (Dialect::Gnu, "#=#"))
}

impl Function {
    pub fn named(dialect: Dialect, name: &str, arity: usize) -> Option<Function> {
        Some(match (name, arity) {
            ("+", 2..) => Function::Add,
            ("-", 1) => Function::Negate,
            ("*", 2..) => Function::Multiply,
            ("/", 2) => Function::Divide,
            ("//", 2) => Function::Quotient(Rounding::TowardZero),
            ("div", 2) => Function::Quotient(Rounding::Down),
            ("rem", 2) => Function::Remainder(Rounding::TowardZero),
            ("mod", 2) => Function::Remainder(Rounding::Down),
            ("^" | "**", 2) => Function::Power,
            ("+" | "?" | "#" | "$sum", 1) => Function::Identity,
            ("abs", 1) => Function::Abs,
            ("dist", 2) => Function::Distance,
            ("min", 1..) => Function::Min,
            ("max", 1..) => Function::Max,
            ("cond", 3) => Function::Cond,
            ("root", 2) => Function::Root,
            ("log", 2) => Function::Log,
            ("~" | "#\\", 1) => Function::Not,
            ("in" | "in_set" | ":", 2) => Function::Member,
            ("/\\" | "\\/", 2..) | ("xor" | "<<" | ">>", 2) | ("\\" | "msb" | "lsb" | "popcount", 1)
                if dialect == Dialect::Swi =>
            {
                Function::Bitwise
            }
            (_, 2..) => {
                let comparison = COMPARISONS.iter().find(|entry| entry.0 == name && arity == 2);
                let connective =
                    || CONNECTIVES.iter().find(|entry| entry.0 == name && (arity == 2 || matches!(entry.1, AND | OR)));
                comparison
                    .map(|entry| Function::Compare(entry.1))
                    .or_else(|| Some(Function::Connective(connective()?.1)))?
            }
            _ => return None,
        })
    }

    pub fn is_truth_valued(self) -> bool {
        matches!(self, Function::Compare(_) | Function::Connective(_) | Function::Not | Function::Member)
    }
}
