//! An answer as text: a line for each binding, with remaining domains in place, then the goals still waiting.

use crate::core::domain::{Real, Var};
use crate::core::engine::Engine;
use crate::core::term::{Atom, Term, View};
use crate::host::api::Domain;
use crate::prolog::write::{WriteOptions, variable_name};
use nicolog_reals::Interval;
use nicolog_syntax::{Dialect, format_float};
use rustc_hash::{FxHashMap, FxHashSet};

/// `bindings` are the query's named variables, in order of first appearance, with their resolved values.
pub(super) fn describe(engine: &mut Engine, bindings: &[(&str, Term)]) -> String {
    let (hidden, shown): (Vec<_>, Vec<_>) = bindings.iter().copied().partition(|(name, _)| name.starts_with('_'));
    let values: Vec<Term> = shown.iter().map(|&(_, value)| value).collect();
    let values = engine.list(&values);
    let goals = engine.waiting_goals(values);
    let everything = engine.list_with_tail(&goals, values);

    let mut options = WriteOptions { spaced: true, priority: 699, ..WriteOptions::quoted() };
    for &(name, value) in shown.iter().filter(|(_, value)| value.is_variable()) {
        options.variable_names.entry(value).or_insert_with(|| name.into());
    }
    let inner = [engine.list(&goals), values];
    name_other_variables(engine, everything, inner, &hidden, &mut options.variable_names);

    let mut lines = Vec::new();
    for &(name, value) in &shown {
        match options.variable_names.get(&value) {
            Some(first) if first != name => lines.push(format!("{first} = {name}")),
            Some(_) if Real::of(value).is_some() => {
                lines.extend(real_suffix(value).map(|suffix| format!("{name}{suffix}")))
            }
            Some(_) => lines.extend(Var::of(value).map(|variable| format!("{name} = _{}", domain_suffix(variable)))),
            None => lines.push(format!("{name} = {}", engine.show(value, &options))),
        }
    }
    options.priority = 999;
    lines.extend(goals.iter().map(|&goal| engine.show(goal, &options)));
    if lines.is_empty() { "true".into() } else { lines.join(",\n") }
}

/// A variable that the query does not name is `_`, or `_A` and so on if it is repeated, followed by any domain.
fn name_other_variables(
    engine: &Engine,
    everything: Term,
    [goals, values]: [Term; 2],
    hidden: &[(&str, Term)],
    names: &mut FxHashMap<Term, String>,
) {
    let occurrences = engine.occurrences(everything);
    let operands = operands(engine, everything);
    let letters = (0..).map(|number| format!("_{}", variable_name(number)));
    let mut fresh = letters.filter(|name| hidden.iter().all(|(taken, _)| taken != name));
    for variable in engine.term_variables(values).into_iter().chain(engine.term_variables(goals)) {
        names.entry(variable).or_insert_with(|| {
            let own = hidden.iter().find(|(_, value)| *value == variable).map(|(name, _)| name.to_string());
            let name = own.or_else(|| (occurrences[&variable] > 1).then(|| fresh.next())?).unwrap_or("_".into());
            match Var::of(variable).map(domain_suffix).or_else(|| real_suffix(variable)) {
                Some(suffix) if operands.contains(&variable) => format!("({name}{suffix})"),
                suffix => name + &suffix.unwrap_or_default(),
            }
        });
    }
}

/// The terms that are written next to an operator.
fn operands(engine: &Engine, term: Term) -> FxHashSet<Term> {
    let (mut found, mut seen, mut waiting) = (FxHashSet::default(), FxHashSet::default(), vec![term]);
    while let Some(term) = waiting.pop() {
        let View::Compound(name, arguments) = term.view() else { continue };
        if seen.insert(term.resolve()) {
            waiting.extend(arguments);
            if name != Atom::DOT
                && arguments.len() <= 2
                && engine.prolog.syntax.operators.is_operator(engine.atoms.text(name))
            {
                found.extend(arguments.iter().map(|argument| argument.resolve()));
            }
        }
    }
    found
}

fn real_suffix(variable: Term) -> Option<String> {
    let range = Real::of(variable)?.range();
    let end = |end: f64| match end {
        _ if end.is_infinite() || (Interval::point(end).is_integer() && end.abs() < 1e15) => end.to_string(),
        _ => format_float(end, Dialect::Nicolog),
    };
    Some(format!("::real({}, {})", end(range.low), end(range.high)))
}

fn domain_suffix(variable: Var) -> String {
    let domain = Domain(variable.domain()).to_string();
    // Without the space, `:-` would be one token.
    if domain.starts_with('-') { format!(": {domain}") } else { format!(":{domain}") }
}
