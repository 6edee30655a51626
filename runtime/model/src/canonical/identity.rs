//! Telling when two constraints mean the same, whatever the order in which they were written.

use super::{Builder, Model, Node, NodeId};
use crate::Bound;

/// Gives models equal identities only if they mean the same. It sees through the order of operands in symmetric
/// operations, but not through algebra.
#[derive(Default)]
pub struct Identities(Builder);

/// Comparable with others from the same [`Identities`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Identity {
    root: NodeId,
    booleans: Vec<usize>,
}

impl Identities {
    /// That of the model with its operands renamed, each to a number of its own.
    pub fn of(&mut self, model: &Model, rename: impl Fn(usize) -> usize) -> Identity {
        let (builder, mut images) = (&mut self.0, Vec::new());
        for node in &model.nodes {
            let mut node = node.clone();
            node.visit_children(|child| *child = images[*child]);
            images.push(match node {
                Node::Operand(operand) => builder.add(Node::Operand(rename(operand))),
                Node::Sum(terms, constant) => builder.sum(terms, constant),
                Node::Product([left, right]) => builder.add(Node::Product([left.min(right), left.max(right)])),
                Node::Min([left, right]) => builder.add(Node::Min([left.min(right), left.max(right)])),
                Node::Abs(term) => {
                    let opposite = builder.sum([(Bound::Small(-1), term)], Bound::ZERO);
                    builder.add(Node::Abs(term.min(opposite)))
                }
                Node::Compare(relation, term) => builder.compare(relation, term),
                Node::Logic(table, atoms) => {
                    let mut sorted = atoms.clone();
                    sorted.sort_unstable();
                    sorted.dedup();
                    builder.add(Node::Logic(super::logic::moved(table, &atoms, &sorted), sorted))
                }
                other => builder.add(other),
            });
        }
        let mut booleans: Vec<usize> = model.booleans.iter().map(|&operand| rename(operand)).collect();
        booleans.sort_unstable();
        Identity { root: images[model.root()], booleans }
    }
}
