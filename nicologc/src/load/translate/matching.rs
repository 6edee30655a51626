//! SWI-Prolog's `Head, Guard => Body` rules, whose heads match a call without binding it.

use crate::load::convert::{Located, Variables};
use crate::load::database::{SYSTEM, SourceClause};
use crate::program::{Indicator, Span, Term, Variable};
use rustc_hash::FxHashSet;

/// The head and body of the equivalent clause.
pub fn rule(rule: &Located, variables: &mut Variables) -> (Located, Located) {
    let mut guards = rule.argument(0).chain(",");
    let pattern = guards.remove(0);
    let mut matcher = Matcher { variables, seen: FxHashSet::default(), waiting: Vec::new() };
    let head = matcher.head(&pattern.term);
    let tests = matcher.tests().into_iter().map(|test| pattern.with(test));
    let goals = tests.chain(guards).chain([rule.with(Term::atom("!")), rule.argument(1)]);
    (pattern.with(head), rule.conjoin(goals.collect()))
}

/// The last clause of such a predicate, which raises the error for a call that no rule matches.
pub fn no_match_clause(predicate: &Indicator, span: Span) -> SourceClause {
    let mut variables = Variables::default();
    let head: Vec<Term> = (0..predicate.arity).map(|_| variables.fresh()).collect();
    let goal = Term::apply(predicate.name.clone(), head.clone());
    let formal = Term::apply("existence_error", vec![Term::atom("matching_rule"), goal]);
    let term = Term::apply("throw", vec![Term::apply("error", vec![formal, variables.fresh()])]);
    SourceClause { head, body: Located { term, span }, module: SYSTEM.into(), variables, span }
}

struct Matcher<'a> {
    variables: &'a mut Variables,
    seen: FxHashSet<Variable>,
    /// Variables, and the patterns that they must still match.
    waiting: Vec<(Term, Term)>,
}

impl Matcher<'_> {
    fn head(&mut self, pattern: &Term) -> Term {
        match pattern.callable() {
            Some((":", [module, inner])) => Term::apply(":", vec![module.clone(), self.head(inner)]),
            _ => self.skeleton(pattern),
        }
    }

    /// The pattern with a new variable for each argument but those that are new variables already.
    fn skeleton(&mut self, pattern: &Term) -> Term {
        let Term::Compound(compound) = pattern else { return pattern.clone() };
        let arguments = compound.arguments.iter().map(|argument| match argument {
            Term::Variable(variable) if self.seen.insert(*variable) => argument.clone(),
            _ => {
                let subject = self.variables.fresh();
                self.waiting.push((subject.clone(), argument.clone()));
                subject
            }
        });
        Term::apply(compound.name.clone(), arguments.collect())
    }

    fn tests(&mut self) -> Vec<Term> {
        let mut tests = Vec::new();
        while let Some((subject, pattern)) = self.waiting.pop() {
            if let Term::Compound(_) = pattern {
                tests.push(Term::apply("nonvar", vec![subject.clone()]));
                tests.push(Term::apply("=", vec![subject, self.skeleton(&pattern)]));
            } else {
                tests.push(Term::apply("==", vec![subject, pattern]));
            }
        }
        tests
    }
}
