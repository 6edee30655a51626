//! Turns the clauses that the program's entry points reach into predicates whose every goal is resolved.
//!
//! A call that passes a known closure is offered to the rewrites in `optimize`, so that most meta-calls vanish.
//! Predicates are `open` only as far as the meta-calls that remain require: see `analysis::reachability`.

mod calls;
pub mod closure;
mod explain;
mod goals;
pub mod lifted;
mod listing;
mod objectives;
mod reals;
mod startup;
mod unknown;

use crate::analysis::{parameters, reachability};
use crate::load::convert::Variables;
use crate::load::database::{Database, SourceClause, SourceId};
use crate::load::{LoadOptions, Outline};
use crate::optimize::{Rewrites, closures};
use crate::program::{
    Clause, Definition, Goal, GoalKind, Import, Indicator, MetaPredicate, Predicate, PredicateId, Program, Term,
    Variable,
};
use explain::Explaining;
use nicolog_runtime::__private::Effects;
use nicolog_syntax::Operators;
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Resolver<'a> {
    pub database: &'a mut Database,
    pub rewrites: Rewrites,
    /// Whether the program can tell a term from an equal one, by changing it in place.
    pub keeps_identity: bool,
    /// The source of each [`PredicateId`]. Those past the end of `predicates` are still to do.
    pub wanted: Vec<SourceId>,
    ids: FxHashMap<SourceId, PredicateId>,
    pub predicates: Vec<Predicate>,
    pub parameters: parameters::Known,
    pub copies: closures::Copies,
    pub exposure: reachability::Exposure,
    unknown: unknown::Calls,
    explaining: Explaining,
}

/// The clause being resolved.
pub struct Scope {
    pub owner: SourceId,
    pub variables: Variables,
    /// The variables that occur only within lambdas that are only called, and so are never bound.
    pub lambda_only: FxHashSet<Variable>,
    /// How many library clauses are being unfolded into this one.
    pub unfolding: usize,
    /// Whether terms may hold closure marks.
    pub has_marks: bool,
}

pub fn resolve(database: &mut Database, outline: Outline, options: &LoadOptions, rewrites: Rewrites) -> Program {
    let as_read = database.clone();
    let program = resolve_once(database, outline.clone(), options, rewrites, false);
    // That a program changes terms is known only once it is resolved.
    if !program.spelled_effects.has(Effects::CHANGES_TERMS) {
        return program;
    }
    *database = as_read;
    resolve_once(database, outline, options, rewrites, true)
}

fn resolve_once(
    database: &mut Database,
    mut outline: Outline,
    options: &LoadOptions,
    rewrites: Rewrites,
    keeps_identity: bool,
) -> Program {
    let own: Vec<SourceId> = database.ids().collect();
    let mut program = declarations(database, &mut outline, &own);
    let mut resolver = Resolver {
        database,
        rewrites,
        keeps_identity,
        wanted: Vec::new(),
        ids: FxHashMap::default(),
        predicates: Vec::new(),
        parameters: parameters::Known::default(),
        copies: closures::Copies::default(),
        exposure: reachability::Exposure::default(),
        unknown: unknown::Calls::default(),
        explaining: if options.explain { Explaining::On } else { Explaining::Off },
    };
    let (is_incomplete, missing_libraries) = (outline.is_incomplete, std::mem::take(&mut outline.missing_libraries));
    resolver.add_entry_points(&mut program, outline, options);
    if resolver.database.uses_clpbnr {
        resolver.resolve_requested();
        resolver.start_with(&mut program, "$start_clpBNR");
    }
    resolver.settle(&mut program, &own, options.embedded);
    resolver.keep_source(&mut program, &own);
    if options.explain {
        resolver.start_with(&mut program, "$explain_start");
    }
    program.predicates = resolver.predicates.drain(..).collect();
    program.unreached = resolver.check_unreached(&own);
    if is_incomplete {
        resolver.database.diagnostics.extend(missing_libraries);
    } else {
        resolver.warn_of_unknown_predicates(&program, &own, missing_libraries);
    }
    program
}

/// The parts of the program that need no resolving.
fn declarations(database: &Database, outline: &mut Outline, own: &[SourceId]) -> Program {
    let imports = database.modules.iter().flat_map(|(module, contents)| {
        contents.imports.iter().map(|((name, _), target)| Import {
            module: module.clone(),
            name: name.clone(),
            target: target.clone(),
        })
    });
    let declared = database.meta_arguments.iter();
    let mut meta_predicates: Vec<_> = declared
        .map(|(predicate, arguments)| MetaPredicate { predicate: predicate.clone(), arguments: arguments.to_vec() })
        .collect();
    meta_predicates.sort_by(|left, right| left.predicate.cmp(&right.predicate));
    let statics =
        own.iter().map(|&id| &database[id]).filter(|predicate| !predicate.is_dynamic && !predicate.is_invented);
    Program {
        dialect: database.dialect,
        operators: outline.syntax.operators.changes_from(&Operators::new(database.dialect)),
        flags: outline.syntax.flags,
        imports: imports.collect(),
        meta_predicates,
        entries: std::mem::take(&mut outline.entries),
        foreign: std::mem::take(&mut outline.foreign),
        static_predicates: statics.map(|predicate| predicate.indicator.clone()).collect(),
        files: database.sources.paths().cloned().collect(),
        ..Program::default()
    }
}

impl Resolver<'_> {
    pub fn request(&mut self, source: SourceId) -> PredicateId {
        *self.ids.entry(source).or_insert_with(|| {
            self.wanted.push(source);
            PredicateId(self.wanted.len() as u32 - 1)
        })
    }

    pub fn resolve_requested(&mut self) {
        while let Some(&source) = self.wanted.get(self.predicates.len()) {
            let predicate = self.predicate(source);
            self.predicates.push(predicate);
        }
    }

    fn predicate(&mut self, id: SourceId) -> Predicate {
        let source = self.database[id].clone();
        let Indicator { module, name, arity } = source.indicator.clone();
        let definition = if source.is_dynamic {
            Definition::Dynamic(source.clauses.iter().map(|clause| clause.as_term(&source.indicator)).collect())
        } else {
            Definition::Clauses(source.clauses.iter().map(|clause| self.clause(id, clause)).collect())
        };
        Predicate {
            module,
            name,
            arity,
            definition,
            open: source.is_dynamic,
            reported_as: source.reported_as,
            span: source.span,
        }
    }

    fn clause(&mut self, owner: SourceId, source: &SourceClause) -> Clause {
        let mut scope = Scope {
            owner,
            variables: source.variables.clone(),
            lambda_only: if source.is_fact() { FxHashSet::default() } else { self.confined_variables(source) },
            unfolding: 0,
            has_marks: self.database[owner].is_invented,
        };
        let body = self.goal(&source.body, &source.module, &mut scope);
        let head = source.head.iter().map(|argument| scope.data(argument)).collect();
        Clause { head, body, variables: scope.variables.0, span: source.span }
    }

    /// Resolves what nothing reaches, for the sake of its diagnostics, and gives the clauses that hold constraints.
    fn check_unreached(&mut self, own: &[SourceId]) -> Vec<Clause> {
        let mut next = self.wanted.len();
        for &id in own {
            if !self.database[id].is_dynamic && !self.database[id].clauses.iter().all(SourceClause::is_fact) {
                self.request(id);
            }
        }
        let mut unreached = Vec::new();
        while let Some(&id) = self.wanted.get(next) {
            next += 1;
            if (self.database[id].is_invented || !self.database[id].is_library())
                && let Definition::Clauses(clauses) = self.predicate(id).definition
            {
                let is_constraint = |goal: &Goal| matches!(goal.kind, GoalKind::Constraint(_));
                unreached.extend(clauses.into_iter().filter(|clause| clause.body.goals().any(is_constraint)));
            }
        }
        unreached
    }
}

impl Scope {
    /// A term as the running program sees it.
    pub fn data(&self, term: &Term) -> Term {
        if self.has_marks { closure::without_marks(term) } else { term.clone() }
    }
}
