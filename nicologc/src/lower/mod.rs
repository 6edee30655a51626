//! From clauses to procedures and data.
//!
//! After this pass every term in code is small, every rule is short, and alternatives inside a rule need no
//! choicepoint. All else that the program holds is in the image.

mod body;
pub mod code;
mod environment;
mod functions;
pub mod graph;
pub mod image;
mod inline;
mod outline;
pub mod plan;
mod primitive;
mod records;
pub mod select;
mod value;
mod wake;

use crate::program::{Clause, Definition, GoalKind, Predicate, Program, Sources};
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

pub fn lower(program: &Program, sources: &Sources) -> Lowered {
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
    let mut exported = records::describe(program, &callees, &mut image);
    let mut procedures = Vec::new();
    for (predicate, clauses) in compiled {
        let (name, arity) = predicate.reported_as.clone();
        let in_library = &*predicate.module == "system";
        let origin = Rc::new(Origin { name, arity, in_library, span: predicate.span });
        let context = body::Context { program, sources, callees: &callees, origin: &origin, module: &predicate.module };
        let rules = clauses.iter().map(|clause| body::translate(clause, &context, &mut image)).collect();
        procedures.push(Procedure { origin, arity: predicate.arity, rules, open: predicate.open });
    }
    inline::inline(&mut procedures, &mut exported);
    functions::find_functions(&mut procedures);
    if program.wakes_goals {
        wake::insert(&mut procedures);
    }
    environment::gather_variables(&mut procedures);
    outline::outline(&mut procedures);
    let modes = crate::analysis::modes::infer(&mut procedures);
    let plans = plan::plan(&procedures, &modes, program.mutates_own_terms);
    Lowered { procedures, plans, image, exported, stored }
}

fn choose_tables(predicates: &[Predicate]) -> Vec<bool> {
    let is_fact = |clause: &Clause| matches!(&clause.body.kind, GoalKind::And(goals) if goals.is_empty());
    let size = |(index, predicate): (usize, &Predicate)| match &predicate.definition {
        Definition::Clauses(clauses) if clauses.len() > FEW_FACTS && clauses.iter().all(is_fact) => {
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
