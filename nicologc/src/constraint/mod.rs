//! The constraint compiler. It leaves no `Constraint` goal in the program: each becomes a `Post` of one of the
//! propagators that it returns, plain arithmetic, or a call of the run-time path.
//!
//! While it works, the index of a `Post` is that of a [`Site`].

pub mod pc;
mod report;
mod rewrite;
mod site;
mod specialize;
pub mod wiring;

pub use report::projections;
pub use site::{Fact, Meaning, Site, read};
pub use specialize::Variant;

use crate::analysis::domains;
use crate::diagnostics::Diagnostic;
use crate::program::{Clause, Definition, Goal, GoalKind, Program, Span, Term, Variable};
use nicolog_runtime::__private::Variant as RuntimeVariant;
use nicolog_syntax::Dialect;
use rustc_hash::{FxHashMap, FxHashSet};

/// The code for all the constraints that have one form and the same facts.
pub struct Propagator {
    pub span: Span,
    pub text: String,
    pub variants: Vec<Variant>,
    /// See the runtime's `Compiled::result`.
    pub result: Option<usize>,
}

/// What became of one constraint.
pub struct Use {
    pub span: Span,
    pub names: Vec<String>,
    pub facts: Vec<Fact>,
    pub outcome: Outcome,
}

pub enum Outcome {
    Compiled(usize),
    Arithmetic,
    Link,
    Deferred,
}

#[derive(Default)]
pub struct Constraints {
    pub propagators: Vec<Propagator>,
    pub uses: Vec<Use>,
}

struct Compiler {
    dialect: Dialect,
    specialize: bool,
    sites: Vec<Site>,
    known: FxHashMap<(String, Vec<Fact>, Vec<usize>), Option<usize>>,
    output: Constraints,
}

pub fn compile(program: &mut Program, specialize: bool, diagnostics: &mut Vec<Diagnostic>) -> Constraints {
    let dialect = program.dialect;
    let mut compiler = Compiler {
        dialect,
        specialize,
        sites: Vec::new(),
        known: FxHashMap::default(),
        output: Constraints::default(),
    };
    for clause in &mut program.unreached {
        compiler.collect_sites(clause, diagnostics);
    }
    compiler.sites.clear();
    clauses_mut(program).for_each(|clause| compiler.collect_sites(clause, diagnostics));
    if compiler.sites.is_empty() {
        return compiler.output;
    }
    // Where a goal may be woken between two constraints, only the inference sees them reordered.
    let written: Vec<Goal> =
        if program.wakes_goals { clauses_mut(program).map(|clause| clause.body.clone()).collect() } else { Vec::new() };
    clauses_mut(program).for_each(|clause| rewrite::hoist_declarations(&mut clause.body, &compiler.sites, dialect));
    if specialize {
        domains::infer(program, &mut compiler.sites);
    }
    clauses_mut(program).zip(written).for_each(|(clause, body)| clause.body = body);
    for site in compiler.sites.iter().filter(|site| site.never_holds) {
        diagnostics.push(report::never_holds(site));
    }
    let links = rewrite::merge_chains(program, &mut compiler.sites, dialect);
    compiler.output.uses.extend(links.into_iter().map(|span| Use {
        span,
        names: Vec::new(),
        facts: Vec::new(),
        outcome: Outcome::Link,
    }));
    rewrite::postpone_results(program, &compiler.sites);
    let may_fuse = !program.suspends_own_goals;
    for clause in clauses_mut(program) {
        if may_fuse {
            rewrite::fuse(&mut clause.body, &mut compiler.sites, dialect);
        }
        compiler.resolve_sites(clause);
    }
    compiler.output
}

fn clauses_mut(program: &mut Program) -> impl Iterator<Item = &mut Clause> {
    program.predicates.iter_mut().flat_map(|predicate| match &mut predicate.definition {
        Definition::Clauses(clauses) => &mut clauses[..],
        Definition::Dynamic(_) => &mut [],
    })
}

impl Compiler {
    fn collect_sites(&mut self, clause: &mut Clause, diagnostics: &mut Vec<Diagnostic>) {
        rewrite::visit_goals(&mut clause.body, &mut |goal| {
            if let GoalKind::Constraint(term) = &goal.kind {
                let (site, complaint) = Site::new(term.clone(), goal.span, self.dialect);
                diagnostics.extend(complaint);
                goal.kind =
                    GoalKind::Post(self.sites.len(), site.operands.iter().copied().map(Term::Variable).collect());
                self.sites.push(site);
            }
        });
    }

    fn resolve_sites(&mut self, clause: &mut Clause) {
        if !clause.body.goals().any(|goal| matches!(goal.kind, GoalKind::Post(..))) {
            return;
        }
        let mut seen: FxHashSet<Variable> = clause.head.iter().flat_map(Term::variables).collect();
        let mut body = std::mem::replace(&mut clause.body, Goal { kind: GoalKind::Cut, span: clause.span });
        rewrite::visit_goals(&mut body, &mut |goal| {
            let fresh: Vec<Variable> =
                goal.terms().flat_map(Term::variables).filter(|variable| seen.insert(*variable)).collect();
            if let GoalKind::Post(index, _) = goal.kind {
                *goal = self.resolve(index, &fresh, clause);
            }
        });
        clause.body = body;
    }

    /// `fresh` are the variables that first occur in the constraint.
    fn resolve(&mut self, index: usize, fresh: &[Variable], clause: &mut Clause) -> Goal {
        let shortcut = rewrite::Shortcut::find(&self.sites[index], fresh, self.dialect);
        let is_arithmetic = shortcut.as_ref().is_some_and(|shortcut| shortcut.is_certain);
        let propagator = if is_arithmetic { None } else { self.propagator(index, fresh) };
        let site = &self.sites[index];
        let kind = match propagator {
            Some(propagator) => GoalKind::Post(propagator, site.operands.iter().copied().map(Term::Variable).collect()),
            None => GoalKind::Builtin("$post".into(), vec![site.term.clone()]),
        };
        let name = |variable: &Variable| match &*clause.variables[variable.0 as usize] {
            "_" => format!("_{}", variable.0),
            name => name.to_string(),
        };
        let outcome =
            propagator.map_or(if is_arithmetic { Outcome::Arithmetic } else { Outcome::Deferred }, Outcome::Compiled);
        self.output.uses.push(Use {
            span: site.span,
            names: site.operands.iter().map(name).collect(),
            facts: site.facts.clone(),
            outcome,
        });
        let mut post = Goal { kind, span: site.span };
        if self.dialect == Dialect::Swi && propagator.is_some() {
            post = rewrite::with_shared_holes(post, site);
        }
        match shortcut {
            Some(shortcut) => shortcut.before(post, clause, self.dialect == Dialect::Gnu),
            None => post,
        }
    }

    fn propagator(&mut self, index: usize, fresh: &[Variable]) -> Option<usize> {
        let site = &self.sites[index];
        let is_compilable = (1..=RuntimeVariant::MOST_OPERANDS).contains(&site.operands.len())
            && !matches!(site.meaning, Meaning::Deferred);
        // SWI-Prolog unifies two variables that are equal.
        let is_unification = self.dialect == Dialect::Swi
            && matches!(site.term.callable(), Some(("#=", [Term::Variable(_), Term::Variable(_)])));
        if !is_compilable || is_unification {
            return None;
        }
        let position = |variable: Variable| site.operands.iter().position(|operand| *operand == variable);
        let results: Vec<usize> =
            fresh.iter().copied().chain(rewrite::lone_variables(&site.term)).filter_map(position).collect();
        *self.known.entry((site.text(), site.facts.clone(), results)).or_insert_with_key(|(text, facts, results)| {
            let variants = Some(specialize::variants(&site.meaning, facts, results, self.specialize))
                .filter(|variants| !variants.is_empty())?;
            let result = rewrite::multilinear_result(&site.term).and_then(position);
            self.output.propagators.push(Propagator { span: site.span, text: text.clone(), variants, result });
            Some(self.output.propagators.len() - 1)
        })
    }
}
