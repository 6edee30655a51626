//! What the predicate table holds.

use crate::core::builtin::{Builtin, Effects};
use crate::core::engine::{Engine, Step, Stop};
use crate::core::term::{Atom, Functor, Term};
use crate::prolog::catalog;
use crate::prolog::database::{Definition, LIBRARY_SYNTAX};
use crate::prolog::interpreter::{is_control, strip_module};

pub static BUILTINS: &[Builtin] = &[
    Builtin::direct("$predicates", 4, predicates).with(Effects::INPUT),
    Builtin::direct("$predicate_properties", 2, properties).with(Effects::INPUT.and(Effects::SHOWS_CLAUSES)),
    Builtin::direct("$indicators", 2, indicators).with(Effects::INPUT),
    Builtin::direct("$meta_pattern", 2, meta_pattern).with(Effects::FUNCTION),
    Builtin::direct("$meta_mask", 2, |engine, arguments| {
        let (module, head) = strip_module(Atom::USER, arguments[0]);
        let predicate = engine.resolve_predicate(module, head.functor().ok_or(Stop)?).ok_or(Stop)?;
        let mask = engine.meta_arguments(predicate);
        engine.unify_count(arguments[1], mask as usize)
    })
    .with(Effects::STATEFUL),
];

/// `'$predicates'(Module, Name, Arity, List)`: the program's predicates that may match, as `Module:Name/Arity`.
fn predicates(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (module, name) = (arguments[0].as_atom(), arguments[1].as_atom());
    let found: Vec<(Atom, Functor)> = match (module, name, arguments[2].as_small()) {
        (Some(module), Some(name), Some(arity @ 0..0x10000)) => {
            let functor = Functor::new(name, arity as usize);
            let visible =
                engine.prolog.database.visible(module, functor).or(engine.prolog.database.visible(Atom::USER, functor));
            visible.map(|_| (module, functor)).into_iter().collect()
        }
        _ => (engine.prolog.database.predicates.iter())
            .filter(|entry| entry.module != Atom::SYSTEM && !matches!(entry.definition, Definition::Undefined))
            .map(|entry| (entry.module, entry.functor))
            .filter(|(own, functor)| module.is_none_or(|m| m == *own) && name.is_none_or(|n| n == functor.name()))
            .collect(),
    };
    unify_indicators(engine, arguments[3], found)
}

fn unify_indicators(engine: &mut Engine, target: Term, predicates: Vec<(Atom, Functor)>) -> Step {
    let describe = |(module, functor)| {
        let indicator = engine.indicator(functor);
        engine.qualify(module, indicator)
    };
    let items: Vec<Term> = predicates.into_iter().map(describe).collect();
    engine.unify_list(target, &items)
}

fn indicators(engine: &mut Engine, arguments: &[Term]) -> Step {
    let found = engine.indicators(arguments[0])?;
    unify_indicators(engine, arguments[1], found)
}

fn properties(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (module, head) = strip_module(Atom::USER, arguments[0]);
    let functor = head.functor().ok_or_else(|| engine.expected("callable", head))?;
    let found = engine.resolve_predicate(module, functor);
    Stop::unless(found.is_some() || is_control(functor))?;
    let mut items = vec![engine.atom("defined"), engine.atom("visible")];
    items.push(engine.atom(if found.is_some_and(|index| engine.is_dynamic(index)) { "dynamic" } else { "static" }));
    match found.map(|index| &engine.prolog.database.predicates[index]).filter(|entry| entry.module != Atom::SYSTEM) {
        None => items.extend(["built_in", "system"].map(|name| engine.atom(name))),
        Some(entry) => {
            let count = entry.shows_clauses().then(|| entry.clauses.count() as i64);
            let home = Some(entry.module).filter(|&home| home != module);
            let file = entry.source.map(|(file, _)| file);
            items.extend(file.map(|file| engine.apply("file", &[file.into()])));
            items.extend(count.map(|count| engine.apply("number_of_clauses", &[Term::small(count)])));
            items.extend(home.map(|home| engine.apply("imported_from", &[home.into()])));
        }
    }
    engine.unify_list(arguments[1], &items)
}

/// `'$meta_pattern'(Head, Pattern)`: the declaration of a builtin or library predicate.
fn meta_pattern(engine: &mut Engine, arguments: &[Term]) -> Step {
    let functor = arguments[0].functor().ok_or(Stop)?;
    let item = catalog::meta_declaration(engine.atoms.text(functor.name()), functor.arity()).ok_or(Stop)?;
    let tree = item.reader().next_term(&LIBRARY_SYNTAX).and_then(Result::ok).ok_or(Stop)?;
    let (directive, _) = engine.build_tree(&tree)?;
    engine.unify(arguments[1], directive.field(0).field(0))
}
