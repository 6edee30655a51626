//! From clauses to procedures and data.
//!
//! After these passes every term in code is small, every rule is short, and alternatives inside a rule need no
//! choicepoint. All else that the program holds is in the image.

mod body;
pub mod code;
mod demands;
pub mod environment;
pub mod graph;
pub mod image;
pub mod outline;
pub mod plan;
pub mod primitive;
mod records;
pub mod select;
mod value;
pub mod wake;

use crate::program::{Clause, Definition, Predicate, Program, Sources};
use code::{Callee, Origin, Procedure, ProcedureId};
use image::ImageWriter;
use nicolog_runtime::__private::Functor;
use std::rc::Rc;

/// A predicate of facts alone is code if it has this few of them, and otherwise a table in the database.
const FEW_FACTS: usize = 8;
/// The exception: code is faster, so the smallest tables are compiled too, up to this many arguments in all.
const COMPILED_TABLE_CELLS: usize = 400;

pub struct Lowered {
    pub procedures: Vec<Procedure>,
    pub plans: Vec<plan::Plan>,
    pub image: ImageWriter,
    /// The procedures that the image refers to, by position.
    pub exported: Vec<ProcedureId>,
    /// The database entry of each `Callee::Stored`.
    pub stored: Vec<Functor>,
}

/// Makes a procedure or a table of each predicate, with no plans yet. With `shares_terms`, a ground term is built once
/// for all its uses, which means the same if no term is changed in place.
pub fn translate(program: &Program, sources: &Sources, shares_terms: bool) -> Lowered {
    let mut image = ImageWriter::default();
    let (mut compiled, mut stored) = (Vec::new(), Vec::new());
    let mut callees = Vec::new();
    for (predicate, is_table) in program.predicates.iter().zip(choose_tables(&program.predicates)) {
        callees.push(match &predicate.definition {
            Definition::Clauses(clauses) if !is_table => {
                compiled.push((predicate, clauses));
                Callee::Procedure(ProcedureId(compiled.len() - 1))
            }
            _ => {
                stored.push(Functor::new(image.atom(&predicate.name), predicate.arity));
                Callee::Stored(stored.len() - 1)
            }
        });
    }
    let exported = records::describe(program, &callees, shares_terms, &mut image);
    let mut procedures = Vec::new();
    for (predicate, clauses) in compiled {
        let (name, arity) = predicate.reported_as.clone();
        let in_library = predicate.is_library();
        let origin = Rc::new(Origin { name, arity, in_library, span: predicate.span });
        let context = body::Context {
            program,
            sources,
            callees: &callees,
            origin: &origin,
            module: &predicate.module,
            shares_terms,
        };
        let rules = clauses.iter().map(|clause| body::translate(clause, &context, &mut image)).collect();
        procedures.push(Procedure { origin, arity: predicate.arity, rules, open: predicate.open });
    }
    Lowered { procedures, plans: Vec::new(), image, exported, stored }
}

fn choose_tables(predicates: &[Predicate]) -> Vec<bool> {
    let size = |(index, predicate): (usize, &Predicate)| match &predicate.definition {
        Definition::Clauses(clauses) if clauses.len() > FEW_FACTS && clauses.iter().all(Clause::is_fact) => {
            Some((clauses.len() * predicate.arity, index))
        }
        _ => None,
    };
    let mut sizes: Vec<(usize, usize)> = predicates.iter().enumerate().filter_map(size).collect();
    sizes.sort_unstable();
    let (mut is_table, mut total) = (vec![false; predicates.len()], 0);
    for (cells, index) in sizes {
        total += cells;
        is_table[index] = total > COMPILED_TABLE_CELLS;
    }
    is_table
}
