//! Constraints that are used as plain arithmetic: on integers they run as `is/2` and the comparisons do.

use super::{builtin, choice};
use crate::constraint::{Meaning, Site};
use crate::program::{Clause, Goal, GoalKind, Term, Variable};
use nicolog_model::{Comparison, Function};
use nicolog_syntax::Dialect;

pub struct Shortcut {
    /// The variables that must be integers.
    inputs: Vec<Variable>,
    provisos: Vec<Proviso>,
    work: Work,
    /// Whether the inputs are known to be integers, so that no propagator is worth compiling.
    pub is_certain: bool,
}

/// A comparison with 0 that a divisor or an exponent must pass, for arithmetic to agree with the constraint.
type Proviso = (&'static str, Term);

enum Work {
    Compare(&'static str, Vec<Term>),
    Evaluate { result: Variable, is_fresh: bool, expression: Term },
}

/// The ways to read an equation as a variable and its definition.
pub(super) fn definitions(term: &Term) -> impl Iterator<Item = (Variable, &Term)> {
    let sides = if let Some(("#=" | "#=#", [left, right])) = term.callable() {
        vec![(left, right), (right, left)]
    } else {
        Vec::new()
    };
    sides.into_iter().filter_map(|(lone, other)| match lone {
        Term::Variable(variable) if other.variables().all(|inner| inner != *variable) => Some((*variable, other)),
        _ => None,
    })
}

/// The variables that are one side of an equation, in a constraint or several fused.
pub fn lone_variables(term: &Term) -> Vec<Variable> {
    match term.callable() {
        Some((",", parts)) => parts.iter().flat_map(lone_variables).collect(),
        _ => definitions(term).map(|definition| definition.0).collect(),
    }
}

/// A variable that equals a sum or a product of distinct variables and integers other than 0.
pub fn multilinear_result(term: &Term) -> Option<Variable> {
    let is_allowed = |part: &Term, operators: &[&str]| match part {
        Term::Variable(_) => true,
        Term::Integer(value) => value.bits() > 0,
        _ => part.callable().is_some_and(|(name, arguments)| arguments.len() == 2 && operators.contains(&name)),
    };
    let (result, expression) = definitions(term).next()?;
    let mut variables: Vec<Variable> = expression.variables().collect();
    variables.sort_unstable();
    let is_plain =
        [&["+", "-"][..], &["*"]].iter().any(|operators| expression.subterms().all(|part| is_allowed(part, operators)));
    (is_plain && variables.windows(2).all(|pair| pair[0] != pair[1])).then_some(result)
}

/// Whether `is/2` gives a term the value that a constraint does, whatever integers its variables are.
pub(super) fn is_total(term: &Term) -> bool {
    provisos(term).is_some_and(|provisos| provisos.is_empty())
}

/// What it takes for `is/2` to evaluate a term just as a constraint does, if it can.
fn provisos(term: &Term) -> Option<Vec<Proviso>> {
    let mut found = Vec::new();
    for part in term.subterms().filter(|part| !matches!(part, Term::Variable(_) | Term::Integer(_))) {
        match part.callable()? {
            ("+" | "-" | "*" | "min" | "max", [_, _]) | ("-" | "abs", [_]) => {}
            ("^", [_, Term::Integer(exponent)]) if u8::try_from(exponent).is_ok() => {}
            ("//" | "div" | "mod" | "rem", [_, Term::Integer(divisor)]) if divisor.bits() > 0 => {}
            ("//" | "div" | "mod" | "rem", [_, divisor @ Term::Variable(_)]) => found.push(("=\\=", divisor.clone())),
            ("^", [_, exponent @ Term::Variable(_)]) => found.push((">=", exponent.clone())),
            _ => return None,
        }
    }
    Some(found)
}

impl Shortcut {
    /// Applies unless an input is known to be a domain variable, or is new.
    pub fn find(site: &Site, fresh: &[Variable], dialect: Dialect) -> Option<Shortcut> {
        let (name, sides) = site.term.callable().filter(|_| matches!(site.meaning, Meaning::Primitive(_)))?;
        let Function::Compare(comparison) = Function::named(dialect, name, sides.len())? else { return None };
        let provisos = [provisos(&sides[0])?, provisos(&sides[1])?].concat();
        let is_integer = |variable: Variable| site.fact(variable).is_some_and(|fact| fact.is_integer);
        let may_be_input = |variable: Variable| {
            is_integer(variable)
                || !(fresh.contains(&variable) || site.fact(variable).is_some_and(|fact| fact.has_domain))
        };
        let definition = definitions(&site.term)
            .find(|(result, expression)| !is_integer(*result) && expression.variables().all(may_be_input));
        let (result, work) = match definition {
            Some((result, expression)) => {
                // GNU Prolog's new variables cannot be negative.
                let is_fresh = fresh.contains(&result) && dialect != Dialect::Gnu;
                (Some(result), Work::Evaluate { result, is_fresh, expression: expression.clone() })
            }
            None => (None, Work::Compare(arithmetic_name(comparison), sides.to_vec())),
        };
        let inputs: Vec<Variable> = site.operands.iter().copied().filter(|operand| Some(*operand) != result).collect();
        let is_certain = inputs.iter().copied().all(is_integer);
        inputs.iter().copied().all(may_be_input).then_some(Shortcut { inputs, provisos, work, is_certain })
    }

    /// For `result #= expression`, where the expression [`is_total`].
    pub(super) fn evaluating(result: Variable, expression: Term) -> Shortcut {
        let inputs = expression.variables().collect();
        let work = Work::Evaluate { result, is_fresh: false, expression };
        Shortcut { inputs, provisos: Vec::new(), work, is_certain: false }
    }

    /// The goal that takes the shortcut where it can, and otherwise is `post`.
    pub fn before(self, post: Goal, clause: &mut Clause, results_are_natural: bool) -> Goal {
        let span = post.span;
        let are_integers = self.inputs.iter().map(|&input| builtin("integer", vec![Term::Variable(input)], span));
        let provisos = self.provisos.into_iter().map(|(name, term)| builtin(name, vec![term, Term::integer(0)], span));
        let condition = are_integers.chain(provisos).collect();
        let then = match self.work {
            Work::Compare(name, sides) => vec![builtin(name, sides, span)],
            Work::Evaluate { result, is_fresh: true, expression } => {
                vec![builtin("is", vec![Term::Variable(result), expression], span)]
            }
            Work::Evaluate { result, expression, .. } => {
                let pair = vec![Term::Variable(result), Term::Variable(clause.fresh_variable())];
                let mut finish = builtin("$post_value", pair.clone(), span);
                if !results_are_natural {
                    let is_unbound = builtin("var", pair[..1].to_vec(), span);
                    finish = choice(vec![is_unbound], vec![builtin("=", pair.clone(), span)], vec![finish], span);
                }
                vec![builtin("is", vec![pair[1].clone(), expression], span), finish]
            }
        };
        if self.inputs.is_empty() {
            return Goal { kind: GoalKind::And(then), span };
        }
        choice(condition, then, vec![post], span)
    }
}

fn arithmetic_name(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Equal => "=:=",
        Comparison::Unequal => "=\\=",
        Comparison::Less => "<",
        Comparison::AtMost => "=<",
        Comparison::Greater => ">",
        Comparison::AtLeast => ">=",
    }
}
