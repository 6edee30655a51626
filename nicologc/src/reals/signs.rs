//! Infers the signs of variables from their declarations, through the calls of the program.
//!
//! It is a guess, since it ignores the order of goals. Posting tests it, so a wrong sign only costs time.

use crate::program::{Clause, GoalKind, Program, Term, Variable};
use nicolog_reals::{Formula, Sign};
use nicolog_runtime::__private::catalog::CLPBNR_PREFIX;
use rustc_hash::FxHashMap;

/// How many calls deep a sign is followed.
const MOST_ROUNDS: usize = 6;

/// For a variable that holds a list or another structure, the sign is that of all the numbers in it.
#[derive(Clone, Default)]
pub struct Signs(FxHashMap<Variable, Sign>);

/// The signs that all the evidence agrees on, for each predicate's arguments.
type Arguments = FxHashMap<(usize, usize), Sign>;

impl Signs {
    pub fn of(&self, variable: Variable) -> Sign {
        self.0.get(&variable).copied().unwrap_or(Sign::Any)
    }

    fn note(&mut self, term: &Term, sign: Option<Sign>) {
        if let Some(sign) = sign.filter(|&sign| sign != Sign::Any) {
            self.0.extend(term.variables().map(|variable| (variable, sign)));
        }
    }

    /// Nothing if there is no evidence.
    fn of_term(&self, term: &Term) -> Option<Sign> {
        let of_leaf = |leaf: &Term| match leaf {
            Term::Variable(variable) => self.0.get(variable).copied(),
            Term::Integer(_) | Term::Float(_) | Term::Rational(_) => constant(leaf),
            _ => None,
        };
        term.subterms().filter_map(of_leaf).reduce(either)
    }
}

fn either(one: Sign, other: Sign) -> Sign {
    if one == other { one } else { Sign::Any }
}

fn constant(term: &Term) -> Option<Sign> {
    let (source, _) =
        crate::constraint::read(&super::with_quotients(term)).ok().filter(|(_, operands)| operands.is_empty())?;
    let range = Formula::expression(&source, 0).ok()?.evaluate(&mut Vec::new()).defined()?;
    Some(if *term == Term::Float(0.0) { Sign::NonNegative } else { Sign::of(range) })
}

fn of_domain(domain: &Term) -> Option<Sign> {
    match domain.callable()? {
        ("boolean", []) => Some(Sign::NonNegative),
        ("real" | "integer" | "..", [low, _]) if constant(low) == Some(Sign::NonNegative) => Some(Sign::NonNegative),
        ("real" | "integer" | "..", [_, high])
            if constant(high) == Some(Sign::NonPositive) || *high == Term::integer(0) =>
        {
            Some(Sign::NonPositive)
        }
        _ => None,
    }
}

/// For each clause of the program, in order.
pub fn infer(program: &Program) -> Vec<Signs> {
    let (mut arguments, mut signs) = (Arguments::default(), Vec::new());
    for _ in 0..MOST_ROUNDS {
        let mut next = Arguments::default();
        signs.clear();
        for (index, predicate) in program.predicates.iter().enumerate() {
            let clauses = predicate.clauses().iter();
            signs.extend(clauses.map(|clause| of_clause(program, index, clause, &arguments, &mut next)));
        }
        if std::mem::replace(&mut arguments, next) == arguments {
            break;
        }
    }
    signs
}

/// Adds what it passes to other predicates, and what it gives back, to `next`.
fn of_clause(program: &Program, owner: usize, clause: &Clause, known: &Arguments, next: &mut Arguments) -> Signs {
    let mut signs = Signs::default();
    let mut places: Vec<(usize, &[Term])> = vec![(owner, &clause.head)];
    let mut declarations = Vec::new();
    for goal in clause.body.goals() {
        match &goal.kind {
            GoalKind::Builtin(name, arguments) if matches!(&**name, ":" | "in" | "ins") => declarations.push(arguments),
            GoalKind::Call(callee, arguments) => match &program.predicates[callee.0 as usize] {
                callee if callee.name.strip_prefix(CLPBNR_PREFIX) == Some("::") => declarations.push(arguments),
                // The library's predicates serve all kinds of callers.
                callee if callee.is_library() && !callee.name.contains(' ') => {}
                _ => places.push((callee.0 as usize, arguments)),
            },
            _ => {}
        }
    }
    let places = places
        .iter()
        .flat_map(|&(predicate, terms)| terms.iter().enumerate().map(move |(at, term)| ((predicate, at), term)));
    places.clone().for_each(|(place, term)| signs.note(term, known.get(&place).copied()));
    declarations.iter().for_each(|declaration| signs.note(&declaration[0], of_domain(&declaration[1])));
    for goal in clause.body.goals() {
        if let GoalKind::Builtin(name, sides) = &goal.kind
            && &**name == "="
        {
            signs.note(&sides[0], signs.of_term(&sides[1]));
            signs.note(&sides[1], signs.of_term(&sides[0]));
        }
    }
    for (place, term) in places {
        if let Some(sign) = signs.of_term(term) {
            next.entry(place).and_modify(|known| *known = either(*known, sign)).or_insert(sign);
        }
    }
    signs
}
