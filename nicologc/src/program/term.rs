//! Terms as the compiler sees them.

use num_bigint::BigInt;
use std::rc::Rc;

pub type Name = Rc<str>;

/// A variable's number within its clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Variable(pub u32);

/// Lists are `'.'/2` cells ending in the atom `[]`.
#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Variable(Variable),
    Atom(Name),
    Integer(BigInt),
    Float(f64),
    String(Name),
    Compound(Rc<Compound>),
}

#[derive(Debug, PartialEq)]
pub struct Compound {
    pub name: Name,
    pub arguments: Vec<Term>,
}

impl Term {
    /// A compound term, or an atom when there are no arguments.
    pub fn apply(name: impl Into<Name>, arguments: Vec<Term>) -> Term {
        let name = name.into();
        if arguments.is_empty() { Term::Atom(name) } else { Term::Compound(Rc::new(Compound { name, arguments })) }
    }

    pub fn integer(value: impl Into<BigInt>) -> Term {
        Term::Integer(value.into())
    }

    /// The name and arguments of an atom or compound term.
    pub fn callable(&self) -> Option<(&str, &[Term])> {
        match self {
            Term::Atom(name) => Some((name, &[])),
            Term::Compound(compound) => Some((&compound.name, &compound.arguments)),
            _ => None,
        }
    }

    /// This term and all inside it, left to right.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let term = waiting.pop()?;
            if let Term::Compound(compound) = term {
                waiting.extend(compound.arguments.iter().rev());
            }
            Some(term)
        })
    }

    /// Every occurrence of a variable, left to right.
    pub fn variables(&self) -> impl Iterator<Item = Variable> {
        self.subterms().filter_map(|term| if let Term::Variable(variable) = term { Some(*variable) } else { None })
    }
}

impl Drop for Compound {
    // The derived drop would recurse once for each cell of a list.
    fn drop(&mut self) {
        let mut waiting = std::mem::take(&mut self.arguments);
        while let Some(term) = waiting.pop() {
            if let Term::Compound(shared) = term
                && let Some(mut compound) = Rc::into_inner(shared)
            {
                waiting.append(&mut compound.arguments);
            }
        }
    }
}
