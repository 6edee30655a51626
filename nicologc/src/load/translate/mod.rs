//! Rewrites each form of clause as `Head :- Body`, and reads the terms that declarations take.

pub mod grammar;
mod matching;

pub use matching::no_match_clause;

use super::convert::{Located, Variables};
use super::database::SourceClause;
use crate::diagnostics::Diagnostic;
use crate::program::{Indicator, MetaArgument, Name, Term};
use nicolog_runtime::__private::MAX_PREDICATE_ARITY;
use num_traits::ToPrimitive;

/// `allows_matching` says whether `Head => Body` is a rule.
pub fn clause(
    source: &Located,
    mut variables: Variables,
    module: &Name,
    allows_matching: bool,
) -> Result<(Indicator, SourceClause), Diagnostic> {
    let (module, rule) = source.unqualified(module);
    let (head, body) = match rule.functor() {
        Some((":-", 2)) => (rule.argument(0), rule.argument(1)),
        Some(("-->", 2)) => grammar::rule(&rule, &mut variables)?,
        Some(("=>", 2)) if allows_matching => matching::rule(&rule, &mut variables),
        _ => (rule.clone(), rule.with(Term::atom("true"))),
    };
    let (home, head) = head.unqualified(&module);
    let Some(name) = head.name() else {
        return Err(Diagnostic::error(head.span, "the head of a clause must be an atom or a compound term"));
    };
    let indicator = Indicator { module: home, name: name.clone(), arity: checked_arity(head.terms().len(), &head)? };
    Ok((indicator, SourceClause { head: head.terms().to_vec(), body, module, variables, span: source.span }))
}

fn checked_arity(arity: usize, place: &Located) -> Result<usize, Diagnostic> {
    if arity > MAX_PREDICATE_ARITY {
        return Err(Diagnostic::error(
            place.span,
            format!("a predicate can have at most {MAX_PREDICATE_ARITY} arguments"),
        ));
    }
    Ok(arity)
}

/// The items of a declaration: one, a list or a conjunction, each with its module.
pub fn items(declared: &Located, module: &Name) -> Vec<(Name, Located)> {
    let (mut found, mut waiting) = (Vec::new(), vec![(module.clone(), declared.clone())]);
    while let Some((module, item)) = waiting.pop() {
        let (module, item) = item.unqualified(&module);
        match item.functor() {
            Some(("," | ".", 2)) => waiting.extend([(module.clone(), item.argument(1)), (module, item.argument(0))]),
            Some(("[]", 0)) => {}
            _ => found.push((module, item)),
        }
    }
    found
}

/// The items of a declaration, without their `as Options`.
pub fn items_without_options(declared: &Located, module: &Name) -> Vec<(Name, Located)> {
    let plain = |(module, item): (Name, Located)| match item.functor() {
        Some(("as", 2)) => items(&item.argument(0), &module),
        _ => vec![(module, item)],
    };
    items(declared, module).into_iter().flat_map(plain).collect()
}

/// Reads `Name/Arity` or `Name//Arity`.
pub fn indicator(item: &Located, module: &Name) -> Result<Indicator, Diagnostic> {
    let (module, item) = item.unqualified(module);
    if let Some((slash @ ("/" | "//"), [_, Term::Integer(arity)])) = item.callable()
        && let (module, Located { term: Term::Atom(name), .. }) = item.argument(0).unqualified(&module)
        && let Some(arity) = arity.to_u32()
    {
        let arity = checked_arity(arity as usize + if slash == "//" { 2 } else { 0 }, &item)?;
        return Ok(Indicator { module, name, arity });
    }
    Err(Diagnostic::error(item.span, "expected a predicate indicator, such as `append/3`"))
}

/// Reads one item of a `meta_predicate` declaration.
pub fn meta_predicate(item: &Located, module: Name) -> Result<(Indicator, Vec<MetaArgument>), Diagnostic> {
    let Some(name) = item.name() else {
        return Err(Diagnostic::error(item.span, "expected a goal pattern, such as `maplist(1, ?)`"));
    };
    let arguments = item.arguments().iter().map(meta_argument).collect::<Result<Vec<_>, _>>()?;
    Ok((Indicator { module, name: name.clone(), arity: arguments.len() }, arguments))
}

fn meta_argument(argument: &Located) -> Result<MetaArgument, Diagnostic> {
    let found = match &argument.term {
        Term::Integer(extra) => extra.to_usize().filter(|&extra| extra <= 9).map(MetaArgument::Goal),
        Term::Atom(name) => match &**name {
            "^" => Some(MetaArgument::Existential),
            "//" => Some(MetaArgument::Grammar),
            ":" => Some(MetaArgument::Qualified),
            "+" | "-" | "?" | "*" | "@" | "++" | "--" | "!" => Some(MetaArgument::Data),
            _ => None,
        },
        _ => None,
    };
    found.ok_or_else(|| {
        Diagnostic::error(argument.span, "expected one of 0 to 9, `:`, `^`, `//`, `+`, `-`, `?` and `*`")
    })
}
