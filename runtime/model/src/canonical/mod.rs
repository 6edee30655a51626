//! The canonical form: a graph of total functions on integers, whose root must be 1.
//!
//! Like terms are collected, denominators are multiplied out, and the conditions under which a term is defined are
//! conjoined to its nearest comparison. The connectives become truth tables over comparisons and variables.

mod arithmetic;
mod fraction;
mod identity;
mod logic;
mod multilinear;
mod translate;

use crate::{Bound, RangeSet, Rounding, Table};
use rustc_hash::FxHashMap;

pub use identity::{Identities, Identity};
pub use multilinear::Multilinear;
pub use translate::member_set;

/// Room for this many is made at once.
const USUAL_NODES: usize = 24;

/// An index into [`Model::nodes`].
pub type NodeId = usize;

/// How a term stands to 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Equal,
    Unequal,
    AtMost,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Constant(Bound),
    Operand(usize),
    /// Coefficients, none 0, of distinct nodes that are not sums or constants, and a constant.
    Sum(Vec<(Bound, NodeId)>, Bound),
    Product([NodeId; 2]),
    /// An odd power, or one of a term that is not negative: it rises with its base.
    RisingPower(NodeId, u32),
    /// The exponent is not negative.
    Power([NodeId; 2]),
    /// A divisor of 0 counts as 1; definedness is tested apart.
    Quotient(Rounding, [NodeId; 2]),
    Remainder(Rounding, [NodeId; 2]),
    Abs(NodeId),
    Min([NodeId; 2]),
    /// A test that is 0 or 1, the value if it is 1, and the value if it is 0.
    Cond([NodeId; 3]),
    Compare(Relation, NodeId),
    Member(NodeId, RangeSet),
    Logic(Table, Vec<NodeId>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Model {
    /// Children come before their parents, and the root is last.
    pub nodes: Vec<Node>,
    /// The operands of connectives, which must be constrained to 0..1 before the rules run.
    pub booleans: Vec<usize>,
}

impl Node {
    pub fn children(&self) -> Vec<NodeId> {
        let mut children = Vec::new();
        self.clone().visit_children(|child| children.push(*child));
        children
    }

    fn visit_children(&mut self, mut visit: impl FnMut(&mut NodeId)) {
        match self {
            Node::Constant(_) | Node::Operand(_) => {}
            Node::Sum(terms, _) => terms.iter_mut().for_each(|term| visit(&mut term.1)),
            Node::RisingPower(child, _) | Node::Abs(child) | Node::Compare(_, child) | Node::Member(child, _) => {
                visit(child)
            }
            Node::Product(pair)
            | Node::Power(pair)
            | Node::Quotient(_, pair)
            | Node::Remainder(_, pair)
            | Node::Min(pair) => pair.iter_mut().for_each(visit),
            Node::Cond(children) => children.iter_mut().for_each(visit),
            Node::Logic(_, atoms) => atoms.iter_mut().for_each(visit),
        }
    }
}

impl Model {
    pub fn root(&self) -> NodeId {
        self.nodes.len() - 1
    }
}

/// Makes nodes, each once, simplifying as it goes.
struct Builder {
    nodes: Vec<Node>,
    indices: FxHashMap<Node, NodeId>,
    /// The constant 1, once a fraction has needed it.
    one: Option<NodeId>,
}

impl Default for Builder {
    fn default() -> Builder {
        let indices = FxHashMap::with_capacity_and_hasher(USUAL_NODES, Default::default());
        Builder { nodes: Vec::with_capacity(USUAL_NODES), indices, one: None }
    }
}

impl Builder {
    fn add(&mut self, node: Node) -> NodeId {
        *self.indices.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.nodes.len() - 1
        })
    }

    fn constant(&mut self, value: impl Into<Bound>) -> NodeId {
        self.add(Node::Constant(value.into()))
    }

    fn value_of(&self, node: NodeId) -> Option<Bound> {
        if let Node::Constant(value) = &self.nodes[node] { Some(value.clone()) } else { None }
    }

    /// The nodes that `root` reaches.
    fn finish(mut self, root: NodeId) -> Vec<Node> {
        self.nodes.truncate(root + 1);
        let mut is_reached = vec![false; root + 1];
        is_reached[root] = true;
        for index in (0..=root).rev() {
            if is_reached[index] {
                self.nodes[index].visit_children(|child| is_reached[*child] = true);
            }
        }
        let mut kept = Vec::with_capacity(is_reached.iter().filter(|&&is_reached| is_reached).count());
        let mut places = Vec::with_capacity(root + 1);
        for (mut node, is_reached) in self.nodes.into_iter().zip(is_reached) {
            places.push(kept.len());
            if is_reached {
                node.visit_children(|child| *child = places[*child]);
                kept.push(node);
            }
        }
        kept
    }
}
