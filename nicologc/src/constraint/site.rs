//! One constraint goal of the program: read, checked, and annotated with what is known of its operands.

use crate::diagnostics::Diagnostic;
use crate::program::{Goal, GoalKind, Span, Term, Variable};
use nicolog_model::projection::Projection;
use nicolog_model::{Bound, Enclosed, Fault, Interval, MAX_NESTING, Model, Shape, Source};
use nicolog_syntax::Dialect;
use rustc_hash::FxHashMap;

/// What is known of an operand when its constraint is posted. Posting tests it, so a wrong fact only costs time.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fact {
    pub range: Interval<Bound>,
    pub is_integer: bool,
    /// Whether it has been given a domain, and so is likely not to be fixed.
    pub has_domain: bool,
}

impl Fact {
    pub const UNKNOWN: Fact =
        Fact { range: Interval { low: Bound::Below, high: Bound::Above }, is_integer: false, has_domain: false };
}

pub enum Meaning {
    Primitive(Model),
    Written(Vec<Projection>),
    /// Only the run-time path can post it.
    Deferred,
}

pub struct Site {
    pub term: Term,
    pub span: Span,
    pub meaning: Meaning,
    /// Its variables, in order of first appearance.
    pub operands: Vec<Variable>,
    pub facts: Vec<Fact>,
    pub never_holds: bool,
}

/// A term as the constraint model reads it, and its variables.
pub fn read(term: &Term) -> Result<(Source, Vec<Variable>), Fault> {
    let (mut operands, mut indices) = (Vec::new(), FxHashMap::default());
    let source = Source::read(term, &mut |term: &Term| match term {
        Term::Variable(variable) => Shape::Leaf(Source::Operand(*indices.entry(*variable).or_insert_with(|| {
            operands.push(*variable);
            operands.len() - 1
        }))),
        Term::Integer(value) => Shape::Leaf(Source::Integer(value.clone().into())),
        Term::Float(value) => Shape::Leaf(Source::Float(*value)),
        Term::Rational(value) => Shape::Apply(nicolog_syntax::format_rational(value).into(), Vec::new()),
        Term::String(text) => Shape::Apply(format!("{text:?}").into(), Vec::new()),
        Term::Atom(name) => Shape::Apply((**name).into(), Vec::new()),
        Term::Compound(compound) => Shape::Apply((*compound.name).into(), compound.arguments.iter().collect()),
    })?;
    Ok((source, operands))
}

fn interpret(mut source: Source, operands: usize, dialect: Dialect) -> Result<Meaning, Fault> {
    if source.conjuncts().iter().any(Source::is_projection) {
        let has_constant_target = |part: &Source| matches!(part.applied(), Some((_, [Source::Integer(_), _])));
        if source.conjuncts().iter().any(has_constant_target) {
            return Ok(Meaning::Deferred);
        }
        return source.conjuncts().iter().map(Projection::new).collect::<Result<_, _>>().map(Meaning::Written);
    }
    if Enclosed::fold_constants(&mut source, dialect) {
        return Enclosed::new(source, dialect, operands).map(|_| Meaning::Deferred);
    }
    Model::new(&source, dialect).map(Meaning::Primitive)
}

impl Site {
    pub fn unread(term: Term, span: Span) -> Site {
        Site { term, span, meaning: Meaning::Deferred, operands: Vec::new(), facts: Vec::new(), never_holds: false }
    }

    /// An ill-formed constraint is deferred, and raises its error if it is ever posted.
    pub fn new(term: Term, span: Span, dialect: Dialect) -> (Site, Option<Diagnostic>) {
        let mut site = Site::unread(term, span);
        let meaning = read(&site.term).and_then(|(source, operands)| {
            site.facts = vec![Fact::UNKNOWN; operands.len()];
            site.operands = operands;
            interpret(source, site.operands.len(), dialect)
        });
        // Other Prologs load such a clause, and raise the error only if it runs.
        let report = if dialect == Dialect::Nicolog { Diagnostic::error } else { Diagnostic::warning };
        let complaint = meaning.as_ref().err().and_then(|fault| site.complaint(fault, report));
        site.meaning = meaning.unwrap_or(Meaning::Deferred);
        (site, complaint)
    }

    /// A constraint made from parts of others, which know about its operands.
    pub fn derived(term: Term, parents: &[&Site], dialect: Dialect) -> Site {
        let span = Span { end: parents[parents.len() - 1].span.end, ..parents[0].span };
        let span = if span.start < span.end && parents.iter().all(|parent| parent.span.file == span.file) {
            span
        } else {
            parents[0].span
        };
        let mut site = Site::new(term, span, dialect).0;
        let inherited = |operand: &Variable| parents.iter().find_map(|parent| parent.fact(*operand)).cloned();
        site.facts = site.operands.iter().map(|operand| inherited(operand).unwrap_or(Fact::UNKNOWN)).collect();
        site
    }

    /// Adds the site, and gives the goal that posts it.
    pub fn add_to(self, sites: &mut Vec<Site>) -> Goal {
        let goal = self.posting(sites.len());
        sites.push(self);
        goal
    }

    /// The goal that posts the site or propagator with this index.
    pub fn posting(&self, index: usize) -> Goal {
        Goal {
            kind: GoalKind::Post(index, self.operands.iter().copied().map(Term::Variable).collect()),
            span: self.span,
        }
    }

    /// The goal that posts it by the run-time path.
    pub fn run_time_goal(&self) -> Goal {
        Goal::builtin("$post", vec![self.term.clone()], self.span)
    }

    /// SWI-Prolog unifies two variables that are equal.
    pub fn is_unification(&self, dialect: Dialect) -> bool {
        dialect == Dialect::Swi && matches!(self.term.callable(), Some(("#=", [Term::Variable(_), Term::Variable(_)])))
    }

    /// Whether it does more when it is posted than prune. In SWI-Prolog an equation may unify two variables, or pass on
    /// the holes that they have by then.
    pub fn depends_on_order(&self, dialect: Dialect) -> bool {
        let may_share = matches!(self.term.callable(), Some(("#=", sides)) if super::holes::may_gain(sides, self));
        self.is_unification(dialect) || (dialect == Dialect::Swi && may_share)
    }

    pub fn fact(&self, variable: Variable) -> Option<&Fact> {
        self.operands.iter().position(|operand| *operand == variable).map(|index| &self.facts[index])
    }

    /// The operands that are not known to be integers.
    pub fn variables(&self) -> impl Iterator<Item = Variable> {
        self.operands.iter().zip(&self.facts).filter(|(_, fact)| !fact.is_integer).map(|(operand, _)| *operand)
    }

    pub fn complaint(&self, fault: &Fault, report: fn(Span, String) -> Diagnostic) -> Option<Diagnostic> {
        let (span, cause) = match fault {
            Fault::Unbound => return None,
            Fault::NotFinite(value) => (self.span, format!("{value} is not a finite number")),
            Fault::TooLarge => (self.span, format!("it is too large, or nested more than {MAX_NESTING} deep")),
            Fault::Misplaced { name, arity, expected } => {
                let culprit = if *arity == 0 { name.to_string() } else { format!("{name}/{arity}") };
                (self.span_of(name, *arity).unwrap_or(self.span), format!("expected {expected}, found `{culprit}`"))
            }
        };

        Some(report(span, format!("ill-formed constraint: {cause}")))
    }

    fn span_of(&self, name: &str, arity: usize) -> Option<Span> {
        let is_culprit =
            |term: &Term| term.callable().is_some_and(|(own, arguments)| own == name && arguments.len() == arity);
        self.term.subterms().find_map(|parent| parent.argument_span(parent.callable()?.1.iter().position(is_culprit)?))
    }

    /// The postfix text from which the runtime rebuilds the term. A well-formed constraint has no name with a space.
    pub fn text(&self) -> String {
        let (mut words, mut waiting) = (Vec::new(), vec![&self.term]);
        while let Some(term) = waiting.pop() {
            let (name, arguments) = term.callable().unwrap_or(("", &[]));
            waiting.extend(arguments);
            words.push(match term {
                Term::Variable(variable) => {
                    format!("${}", self.operands.iter().position(|operand| operand == variable).unwrap_or(0))
                }
                Term::Integer(value) => value.to_string(),
                Term::Float(value) => format!("{value:?}"),
                _ => format!("{}/{name}", arguments.len()),
            });
        }
        words.reverse();
        words.join(" ")
    }
}
