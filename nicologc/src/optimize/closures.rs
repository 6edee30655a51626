//! Compiles a call that passes known closures to direct code: a copy of the callee has each closure in place of its
//! parameter, and takes their variables as new last ones.
//!
//! ```text
//! maplist(p(X), L)      becomes      copy(L, X)      with      copy([], _).  copy([E|Es], X) :- p(X, E), copy(Es, X).
//! ```
//!
//! They mean the same if the program cannot tell the closure from an equal term. In one that changes terms in place,
//! the callee must do nothing with the closure but call it, and [`identity`](super::identity) has named the terms in it.

use super::Rewrite;
use crate::load::convert::Located;
use crate::load::database::{SourceClause, SourceId};
use crate::program::{MetaArgument, Name, Term, Variable};
use crate::resolve::closure::{self, Closure};
use crate::resolve::lifted::Lifted;
use crate::resolve::{Resolver, Scope};
use nicolog_runtime::__private::MAX_PREDICATE_ARITY;
use rustc_hash::FxHashMap;

// These bound the code that copying makes, above all for a recursion that wraps its closure at every step. A call
// beyond them goes to the general predicate.
const MOST_COPIES_OF_OWN_PREDICATE: usize = 48;
const DEEPEST_COPY: usize = 24;
const LARGEST_CLOSURE: usize = 4000;

/// A closure's subterms in order, with its variables numbered by first occurrence.
#[derive(PartialEq, Eq, Hash)]
enum Piece {
    Position(usize),
    Variable { number: usize, is_captured: bool },
    Functor(Name, usize),
    Integer(num_bigint::BigInt),
    Rational(std::rc::Rc<nicolog_syntax::Rational>),
    Float(u64),
    String(Name),
}

#[derive(Default)]
pub struct Copies {
    made: FxHashMap<(SourceId, Vec<Piece>), SourceId>,
    counts: FxHashMap<SourceId, usize>,
    /// How many copies lie between a predicate and the source.
    depths: FxHashMap<SourceId, usize>,
}

impl Copies {
    fn depth(&self, id: SourceId) -> usize {
        self.depths.get(&id).copied().unwrap_or(0)
    }

    pub fn inherit_depth(&mut self, id: SourceId, parent: SourceId) {
        self.depths.insert(id, self.depth(parent) + 1);
    }
}

impl Resolver<'_> {
    /// Marks the arguments that are known closures and that the callee calls, and gives their positions. `kinds`
    /// starts as the callee's declaration, and is extended to every argument.
    pub(crate) fn mark_known_closures(
        &mut self,
        callee: SourceId,
        kinds: &mut Vec<MetaArgument>,
        arguments: &mut [Located],
        module: &Name,
        scope: &mut Scope,
    ) -> Vec<usize> {
        kinds.resize(arguments.len(), MetaArgument::Data);
        let (home, is_library) = (self.database[callee].indicator.module.clone(), self.database[callee].is_library());
        let is_list = |argument: &Located| matches!(argument.functor(), Some((".", 2) | ("[]", 0)));
        if !is_library && arguments.iter().all(|argument| argument.callable().is_none() || is_list(argument)) {
            return Vec::new();
        }
        let mut known = Vec::new();
        for &(index, kind) in self.called_parameters(callee).iter() {
            if is_library && kinds[index] == MetaArgument::Data {
                kinds[index] = if kind == MetaArgument::Qualified { MetaArgument::Grammar } else { kind };
            }
            let mut closure = match kinds[index] {
                _ if self.keeps_identity && !is_library && !self.only_calls(callee, index) => continue,
                MetaArgument::Existential => continue,
                MetaArgument::Data => Closure::new(&arguments[index], &home, false),
                _ => Closure::new(&arguments[index], module, closure::needs_module(module, &home)),
            };
            if !closure.is_known() || (is_list(&closure.goal) && kind != MetaArgument::Grammar) {
                continue;
            }
            // The program's own predicate might print its lambda.
            if let (MetaArgument::Goal(extra), true) = (kind, is_library) {
                closure = self.without_lambda(closure, extra, scope);
            }
            arguments[index] = closure.marked();
            scope.has_marks = true;
            known.push(index);
        }
        known
    }

    /// The copy of the callee for the marked closures at `known`, with the arguments changed to suit it.
    pub(crate) fn specialize(
        &mut self,
        callee: SourceId,
        known: &[usize],
        arguments: &mut Vec<Located>,
        scope: &Scope,
    ) -> Option<SourceId> {
        if !self.rewrites.has(Rewrite::Closures) {
            return None;
        }
        let closures: Vec<(usize, Located)> = known.iter().map(|&index| (index, arguments[index].clone())).collect();
        let key = (callee, pieces(&closures, scope)?);
        let captured = scope.captured(closures.iter().map(|(_, closure)| &closure.term));
        let copy = match self.copies.made.get(&key) {
            Some(&copy) => copy,
            None if arguments.len() + captured.len() > MAX_PREDICATE_ARITY => return None,
            None => {
                let copy = self.copy(callee, &closures, &captured, scope)?;
                self.copies.made.insert(key, copy);
                copy
            }
        };
        known.iter().rev().for_each(|&index| drop(arguments.remove(index)));
        arguments.extend(captured.into_iter().map(|variable| closures[0].1.with(Term::Variable(variable))));
        Some(copy)
    }

    fn copy(
        &mut self,
        callee: SourceId,
        closures: &[(usize, Located)],
        captured: &[Variable],
        scope: &Scope,
    ) -> Option<SourceId> {
        let original = self.database[callee].clone();
        let count = self.copies.counts.get(&callee).map_or(1, |count| count + 1);
        if self.copies.depth(scope.owner) >= DEEPEST_COPY
            || (!original.is_library() && count > MOST_COPIES_OF_OWN_PREDICATE)
        {
            return None;
        }
        let clauses = original
            .clauses
            .iter()
            .map(|clause| substitute(clause, closures, captured, scope))
            .collect::<Option<_>>()?;
        let stem = original.indicator.name.trim_start_matches('$');
        let copy = self.database.invent(original.indicator.module, stem, original.reported_as, clauses);
        self.copies.counts.insert(callee, count);
        self.copies.inherit_depth(copy, scope.owner);
        Some(copy)
    }
}

/// What tells these closures from others, unless they are too large.
fn pieces(closures: &[(usize, Located)], scope: &Scope) -> Option<Vec<Piece>> {
    let (mut pieces, mut numbers) = (Vec::new(), FxHashMap::default());
    for (index, closure) in closures {
        pieces.push(Piece::Position(*index));
        pieces.extend(closure.term.subterms().take(LARGEST_CLOSURE).map(|term| match term {
            Term::Variable(variable) => {
                let next = numbers.len();
                Piece::Variable {
                    number: *numbers.entry(*variable).or_insert(next),
                    is_captured: !scope.lambda_only.contains(variable),
                }
            }
            Term::Atom(name) => Piece::Functor(name.clone(), 0),
            Term::Compound(compound) => Piece::Functor(compound.name.clone(), compound.arguments.len()),
            Term::Integer(value) => Piece::Integer(value.clone()),
            Term::Rational(value) => Piece::Rational(value.clone()),
            Term::Float(value) => Piece::Float(value.to_bits()),
            Term::String(text) => Piece::String(text.clone()),
        }));
    }
    (pieces.len() <= LARGEST_CLOSURE).then_some(pieces)
}

/// The clause with the closures in place of their parameters, unless two of those are one variable.
fn substitute(
    clause: &SourceClause,
    closures: &[(usize, Located)],
    captured: &[Variable],
    scope: &Scope,
) -> Option<SourceClause> {
    let mut lifted = Lifted::beside(clause.variables.clone());
    let mut values = FxHashMap::default();
    for (index, closure) in closures {
        if values.insert(clause.head[*index].variables().next()?, lifted.located(closure, scope).term).is_some() {
            return None;
        }
    }
    let replace = |term: &Term| {
        term.rewrite(|inner| if let Term::Variable(variable) = inner { values.get(variable).cloned() } else { None })
    };
    let kept = clause.head.iter().enumerate().filter(|(index, _)| closures.iter().all(|(known, _)| known != index));
    let head = kept
        .map(|(_, term)| replace(term))
        .chain(captured.iter().map(|&variable| lifted.variable(variable, scope)))
        .collect();
    let body = clause.body.with(replace(&clause.body.term));
    Some(SourceClause { head, body, module: clause.module.clone(), variables: lifted.variables, span: clause.span })
}
