//! Decides the usual conditions of `:- if` from what has been read, without starting the interpreter.

use super::{Loader, files};
use crate::diagnostics::Diagnostic;
use crate::load::convert::Located;
use crate::load::database::Meaning;
use crate::load::library::Library;
use crate::load::translate;
use crate::program::{Term, Variable};
use nicolog_syntax::Dialect;
use rustc_hash::FxHashMap;

/// Every value is ground.
type Bindings = FxHashMap<Variable, Term>;

impl Loader {
    /// Gives an error if the answer depends on a goal that only the interpreter could run.
    pub(super) fn decide(&mut self, condition: &Located) -> Result<bool, Diagnostic> {
        Ok(self.first_solution(condition.clone(), Bindings::default())?.is_some())
    }

    fn first_solution(&mut self, condition: Located, bindings: Bindings) -> Result<Option<Bindings>, Diagnostic> {
        // Each alternative is the goals that remain, the next one last.
        let mut alternatives = vec![(vec![condition], bindings)];
        while let Some((mut goals, bindings)) = alternatives.pop() {
            let Some(goal) = goals.pop() else { return Ok(Some(bindings)) };
            let mut add = |next: &[Located], bindings| alternatives.push(([&goals, next].concat(), bindings));
            match goal.functor() {
                Some((",", 2)) => add(&[goal.argument(1), goal.argument(0)], bindings),
                Some((";", 2)) => {
                    add(&[goal.argument(1)], bindings.clone());
                    add(&[goal.argument(0)], bindings);
                }
                Some(("catch", 3) | ("call", 1)) => add(&[goal.argument(0)], bindings),
                Some(("once", 1)) => {
                    if let Some(found) = self.first_solution(goal.argument(0), bindings)? {
                        add(&[], found);
                    }
                }
                Some(("\\+" | "not", 1)) => {
                    if self.first_solution(goal.argument(0), bindings.clone())?.is_none() {
                        add(&[], bindings);
                    }
                }
                _ => self.solutions(&goal, &bindings)?.into_iter().rev().for_each(|found| add(&[], found)),
            }
        }
        Ok(None)
    }

    /// Those of a goal that is no control construct.
    fn solutions(&mut self, goal: &Located, bindings: &Bindings) -> Result<Vec<Bindings>, Diagnostic> {
        let unknown = || {
            Diagnostic::error(goal.span, "this condition cannot be decided while compiling").with_help(
                "it may use current_prolog_flag/2, current_predicate/1, current_op/3, exists_source/1 and comparisons",
            )
        };
        let goal = goal.with(goal.term.rewrite(|term| match term {
            Term::Variable(variable) => bindings.get(variable).cloned(),
            _ => None,
        }));
        let unify = |pattern: &Term, value: &Term| matched(pattern, value, bindings.clone());
        let holds = match goal.callable().ok_or_else(unknown)? {
            ("true" | "otherwise", []) => true,
            ("fail" | "false", []) => false,
            ("current_prolog_flag", [Term::Atom(flag), wanted]) => match self.flag(flag) {
                Some(value) => return Ok(Vec::from_iter(unify(wanted, &value))),
                None if self.database.dialect == Dialect::Swi => return Err(unknown()),
                None => false,
            },
            ("current_op", [_, _, Term::Atom(wanted)]) => {
                let named = self.outline.syntax.operators.iter().filter(|(name, _)| *name == &**wanted);
                let facts = named.map(|(name, operator)| {
                    let (priority, specifier) = (operator.priority, operator.specifier.name());
                    Term::apply("current_op", vec![Term::integer(priority), Term::atom(specifier), Term::atom(name)])
                });
                return Ok(facts.filter_map(|fact| unify(&goal.term, &fact)).collect());
            }
            ("current_predicate", [_]) => {
                let wanted = translate::indicator(&goal.argument(0), &self.module)?;
                match self.database.meaning(&wanted.module, &wanted.name, wanted.arity) {
                    Meaning::Program(_) => true,
                    Meaning::System(name) => Library::defines(self.database.dialect, &name, wanted.arity),
                }
            }
            ("exists_source", [file]) => match file.callable() {
                Some(("library", [name])) => files::file_name(name).is_some_and(|name| Library::provides(&name)),
                _ => self.find_file(&goal.argument(0)).is_ok(),
            },
            ("=", [pattern, value] | [value, pattern]) if value.variables().next().is_none() => {
                return Ok(Vec::from_iter(unify(pattern, value)));
            }
            (name, [left, right]) => compare(name, left, right).ok_or_else(unknown)?,
            _ => return Err(unknown()),
        };
        Ok(Vec::from_iter(holds.then(|| bindings.clone())))
    }

    fn flag(&self, name: &str) -> Option<Term> {
        let syntax = &self.outline.syntax;
        match (name, syntax.dialect) {
            ("dialect", Dialect::Gnu) => Some(Term::atom("gprolog")),
            ("dialect", dialect) => Some(Term::atom(dialect.name())),
            ("bounded", _) => Some(Term::atom("false")),
            ("double_quotes", _) => Some(Term::atom(syntax.flags.double_quotes.name())),
            ("back_quotes", _) => Some(Term::atom(syntax.flags.back_quotes.name())),
            // The versions whose behaviour the dialects follow.
            ("version", Dialect::Swi) => Some(Term::integer(90004)),
            ("version", Dialect::Gnu) => Some(Term::integer(10405)),
            ("unix", _) => cfg!(unix).then(|| Term::atom("true")),
            _ => None,
        }
    }
}

/// The bindings after unifying a pattern with a ground term, if they unify.
fn matched(pattern: &Term, value: &Term, mut bindings: Bindings) -> Option<Bindings> {
    let mut waiting = vec![(pattern, value)];
    while let Some(pair) = waiting.pop() {
        match pair {
            (Term::Variable(variable), value) if bindings.entry(*variable).or_insert(value.clone()) == value => {}
            (Term::Compound(pattern), Term::Compound(value))
                if pattern.name == value.name && pattern.arguments.len() == value.arguments.len() =>
            {
                waiting.extend(pattern.arguments.iter().zip(&value.arguments))
            }
            (pattern, value) if pattern == value => {}
            _ => return None,
        }
    }
    Some(bindings)
}

fn compare(name: &str, left: &Term, right: &Term) -> Option<bool> {
    let order = match (left, right) {
        (Term::Integer(left), Term::Integer(right)) => Some(left.cmp(right)),
        _ => None,
    };
    match name {
        "==" => Some(left == right),
        "\\==" => Some(left != right),
        "\\=" if left.variables().chain(right.variables()).next().is_none() => Some(left != right),
        "=:=" => Some(order?.is_eq()),
        "=\\=" => Some(order?.is_ne()),
        "<" => Some(order?.is_lt()),
        ">" => Some(order?.is_gt()),
        "=<" => Some(order?.is_le()),
        ">=" => Some(order?.is_ge()),
        _ => None,
    }
}
