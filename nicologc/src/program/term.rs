//! Terms as the compiler sees them.

use super::Span;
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
    /// Only what is no integer.
    Rational(Rc<nicolog_syntax::Rational>),
    Float(f64),
    String(Name),
    Compound(Rc<Compound>),
}

#[derive(Debug)]
pub struct Compound {
    pub name: Name,
    pub arguments: Vec<Term>,
    /// Where each argument stands in the source. Empty in facts, lists and invented terms.
    pub spans: Box<[Span]>,
}

impl PartialEq for Compound {
    fn eq(&self, other: &Compound) -> bool {
        let mut waiting = vec![(self, other)];
        while let Some((left, right)) = waiting.pop() {
            if left.name != right.name || left.arguments.len() != right.arguments.len() {
                return false;
            }
            for pair in left.arguments.iter().zip(&right.arguments) {
                match pair {
                    (Term::Compound(left), Term::Compound(right)) => waiting.push((left, right)),
                    (left, right) if left != right => return false,
                    _ => {}
                }
            }
        }
        true
    }
}

impl Term {
    /// A compound term, or an atom when there are no arguments.
    pub fn apply(name: impl Into<Name>, arguments: Vec<Term>) -> Term {
        Term::with_spans(name.into(), arguments, Box::default())
    }

    pub fn with_spans(name: Name, arguments: Vec<Term>, spans: Box<[Span]>) -> Term {
        if arguments.is_empty() {
            Term::Atom(name)
        } else {
            Term::Compound(Rc::new(Compound { name, arguments, spans }))
        }
    }

    /// `Module:Term`.
    pub(crate) fn qualified(module: &Name, term: Term) -> Term {
        Term::apply(":", vec![Term::Atom(module.clone()), term])
    }

    pub fn atom(name: impl Into<Name>) -> Term {
        Term::Atom(name.into())
    }

    pub fn list(elements: impl DoubleEndedIterator<Item = Term>, tail: Term) -> Term {
        let dot = Name::from(".");
        elements.rfold(tail, |tail, element| Term::apply(dot.clone(), vec![element, tail]))
    }

    /// The elements of a proper list.
    pub fn elements(&self) -> Option<Vec<&Term>> {
        let (mut elements, mut rest) = (Vec::new(), self);
        while let (".", [element, tail]) = rest.callable()? {
            elements.push(element);
            rest = tail;
        }
        matches!(rest.callable()?, ("[]", [])).then_some(elements)
    }

    /// Where an argument stands in the source, if that is known.
    pub fn argument_span(&self, index: usize) -> Option<Span> {
        if let Term::Compound(compound) = self { compound.spans.get(index).copied() } else { None }
    }

    /// A copy with each subterm replaced by what `replace` gives for it, if anything. Children are replaced before
    /// their parents, and replacements are not visited.
    pub fn rewrite(&self, mut replace: impl FnMut(&Term) -> Option<Term>) -> Term {
        let mut waiting = vec![(self, false)];
        let mut done: Vec<Term> = Vec::new();
        while let Some((term, has_children_done)) = waiting.pop() {
            let copy = match term {
                Term::Compound(compound) if !has_children_done => {
                    waiting.push((term, true));
                    waiting.extend(compound.arguments.iter().rev().map(|argument| (argument, false)));
                    continue;
                }
                Term::Compound(compound) => {
                    let arguments = done.split_off(done.len() - compound.arguments.len());
                    Term::with_spans(compound.name.clone(), arguments, compound.spans.clone())
                }
                _ => term.clone(),
            };
            done.push(replace(&copy).unwrap_or(copy));
        }
        done.swap_remove(0)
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
