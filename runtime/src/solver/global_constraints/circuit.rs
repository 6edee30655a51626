//! `circuit/1`: the successors are distinct, and every node can still reach every other.
//!
//! It does not remove the edge that would close a short cycle, but fails on it: domains then have the sizes that they
//! have in SWI-Prolog, and first-fail finds the same tour among equally good ones.

use super::all_distinct;
use super::graph::{Components, Graph};
use super::matrix::{self, Matrix};
use crate::core::domain::Var;
use crate::core::engine::{Engine, Step, Stop};
use crate::core::pac::{Cost, Events, Propagator, Scope, Verdict};
use crate::core::term::Codec;
use crate::solver::snapshot::Describer;
use nicolog_learning::Constraint;

#[derive(Clone, Default)]
struct Connected {
    graph: Graph,
    components: Components,
    matrix: Matrix,
}

pub(crate) fn post(engine: &mut Engine, successors: &[Var]) -> Step {
    for (index, successor) in successors.iter().enumerate() {
        successor.within(engine, 1, successors.len() as i64)?;
        if successors.len() > 1 {
            successor.remove(engine, index as i64 + 1)?;
        }
    }
    all_distinct::post(engine, successors)?;
    engine.post(Connected::default(), Cost::Higher, successors, Events::ANY, 0)
}

impl Propagator for Connected {
    fn revise(&mut self, engine: &mut Engine, scope: Scope) -> Step<Verdict> {
        let successors = scope.variables();
        Stop::unless(if successors.len() <= 64 {
            is_connected_in_one_word(successors)
        } else {
            self.is_connected(engine, successors)
        })?;
        Ok(Verdict::Open)
    }

    fn describe(&self, describer: &mut Describer, scope: Scope) {
        let successors = describer.variables(scope.variables());
        describer.add(Constraint::Circuit(successors));
    }
}

impl Connected {
    fn is_connected(&mut self, engine: &Engine, successors: &[Var]) -> bool {
        let (count, span) = (successors.len(), (1, successors.len() as i64));
        if Matrix::pays(engine, count, span, successors.iter().map(|successor| successor.size() as usize).sum()) {
            self.matrix.load(successors.iter().copied(), span);
            let mut nodes = self.matrix.no_columns();
            (0..count).for_each(|node| matrix::flip(&mut nodes, node));
            return self.matrix.components(&nodes, |node| node, |members| Stop::unless(members.len() == count)).is_ok();
        }
        self.graph.clear();
        for successor in successors {
            self.graph.add_node(successor.values().map(|node| node as usize - 1));
        }
        self.components.find(&self.graph) == 1
    }
}

/// Whether the first node reaches all, and all reach it.
fn is_connected_in_one_word(successors: &[Var]) -> bool {
    let mut edges = [0; 64];
    edges.iter_mut().zip(successors).for_each(|(edges, successor)| *edges = successor.window(1));
    let (mut reached, mut reaching) = (1u64, 1u64);
    loop {
        let before = (reached, reaching);
        for (node, &edges) in edges[..successors.len()].iter().enumerate() {
            reached |= edges * (reached >> node & 1);
            reaching |= u64::from(edges & reaching != 0) << node;
        }
        if (reached & reaching).count_ones() as usize >= successors.len() {
            return true;
        }
        if before == (reached, reaching) {
            return false;
        }
    }
}

nicolog_wire::wire! { struct Connected { graph, components, matrix } }
pub(super) const CODECS: &[Codec] = &[Codec::of::<Connected>()];
