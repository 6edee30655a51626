//! The constraint compiler. It leaves no `Constraint` goal in the program: each becomes a `Post` of one of the
//! propagators that it returns, plain arithmetic, or a call of the run-time path.
//!
//! From [`read_sites`] until [`make_propagators`], the index of a `Post` is that of a [`Site`].

pub mod cases;
mod holes;
pub mod pc;
mod report;
pub mod shape;
mod site;
mod specialize;
mod tighten;
pub mod wiring;

pub use report::{projections, warnings};
pub use site::{Fact, Meaning, Site, read};
pub use specialize::Variant;

use crate::diagnostics::Diagnostic;
use crate::optimize::guard::PLAIN_OPERAND;
use crate::program::{Clause, Goal, GoalKind, Program, Span, Term, Variable};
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

impl Use {
    pub fn new(site: &Site, clause: &Clause, outcome: Outcome) -> Use {
        let name = |variable: &Variable| match &*clause.variables[variable.0 as usize] {
            "_" => format!("_{}", variable.0),
            name => name.to_string(),
        };
        Use { span: site.span, names: site.operands.iter().map(name).collect(), facts: site.facts.clone(), outcome }
    }

    pub fn without_operands(span: Span, outcome: Outcome) -> Use {
        Use { span, names: Vec::new(), facts: Vec::new(), outcome }
    }
}

pub enum Outcome {
    Compiled(usize),
    Arithmetic,
    Link,
    Deferred,
    /// A real constraint, with the signs that its code assumes.
    Real(Vec<(String, nicolog_reals::Sign)>),
}

#[derive(Default)]
pub struct Constraints {
    pub propagators: Vec<Propagator>,
    pub reals: Vec<crate::reals::RealPropagator>,
    pub uses: Vec<Use>,
}

/// Makes a site of each constraint, and reports those that are ill formed, reached or not.
pub fn read_sites(program: &mut Program, diagnostics: &mut Vec<Diagnostic>) -> Vec<Site> {
    let dialect = program.dialect;
    let mut read = |clause: &mut Clause, sites: &mut Vec<Site>| {
        clause.body.visit_mut(&mut |goal| {
            if let GoalKind::Constraint(term) = &goal.kind {
                let (site, complaint) = Site::new(term.clone(), goal.span, dialect);
                diagnostics.extend(complaint);
                *goal = site.add_to(sites);
            }
        })
    };
    program.unreached.iter_mut().for_each(|clause| read(clause, &mut Vec::new()));
    let mut sites = Vec::new();
    program.clauses_mut().for_each(|clause| read(clause, &mut sites));
    sites
}

/// Visits each goal that posts a site, with the site's index and the variables that first occur in it.
pub fn visit_sites(clause: &mut Clause, mut visit: impl FnMut(&mut Goal, usize, &[Variable], &mut Clause)) {
    if !clause.has_constraints() {
        return;
    }
    let mut seen: FxHashSet<Variable> = clause.head.iter().flat_map(Term::variables).collect();
    let mut body = std::mem::replace(&mut clause.body, Goal { kind: GoalKind::Cut, span: clause.span });
    body.visit_mut(&mut |goal| {
        // A guard need not test a new variable, and must leave it new.
        let is_guard = matches!(&goal.kind, GoalKind::Builtin(name, _) if &**name == PLAIN_OPERAND);
        if is_guard && !goal.variables().any(|variable| seen.contains(&variable)) {
            goal.kind = GoalKind::And(Vec::new());
        }
        let fresh: Vec<Variable> = goal.terms().flat_map(Term::variables).filter(|it| seen.insert(*it)).collect();
        if let Some(index) = goal.site() {
            visit(goal, index, &fresh, clause);
        }
    });
    clause.body = body;
}

/// Has each site post a propagator, or take the run-time path. `uses` are the constraints that rewrites have removed.
pub fn make_propagators(program: &mut Program, sites: &[Site], uses: Vec<Use>, specialize: bool) -> Constraints {
    let output = Constraints { uses, ..Constraints::default() };
    let mut compiler = Compiler { dialect: program.dialect, specialize, known: FxHashMap::default(), output };
    for clause in program.clauses_mut() {
        visit_sites(clause, |goal, index, fresh, clause| *goal = compiler.posting(&sites[index], fresh, clause));
    }
    compiler.output
}

struct Compiler {
    dialect: Dialect,
    specialize: bool,
    known: FxHashMap<(String, Vec<Fact>, Vec<usize>), Option<usize>>,
    output: Constraints,
}

impl Compiler {
    fn posting(&mut self, site: &Site, fresh: &[Variable], clause: &Clause) -> Goal {
        let propagator = self.propagator(site, fresh);
        self.output.uses.push(Use::new(site, clause, propagator.map_or(Outcome::Deferred, Outcome::Compiled)));
        match propagator {
            Some(index) if self.dialect == Dialect::Swi => holes::with_shared_holes(site.posting(index), site),
            Some(index) => site.posting(index),
            None => site.run_time_goal(),
        }
    }

    fn propagator(&mut self, site: &Site, fresh: &[Variable]) -> Option<usize> {
        let is_compilable = (1..=RuntimeVariant::MOST_OPERANDS).contains(&site.operands.len())
            && !matches!(site.meaning, Meaning::Deferred);
        if !is_compilable || site.is_unification(self.dialect) {
            return None;
        }
        let position = |variable: Variable| site.operands.iter().position(|operand| *operand == variable);
        let results: Vec<usize> =
            fresh.iter().copied().chain(shape::lone_variables(&site.term)).filter_map(position).collect();
        *self.known.entry((site.text(), site.facts.clone(), results)).or_insert_with_key(|(text, facts, results)| {
            let variants = Some(specialize::variants(&site.meaning, facts, results, self.specialize))
                .filter(|variants| !variants.is_empty())?;
            let result = shape::multilinear_result(&site.term).and_then(position);
            self.output.propagators.push(Propagator { span: site.span, text: text.clone(), variants, result });
            Some(self.output.propagators.len() - 1)
        })
    }
}
