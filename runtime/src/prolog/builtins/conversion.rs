//! Conversions between atoms, strings, numbers and lists.

use crate::core::builtin::{Builtin, Effects};
use crate::core::engine::{Engine, Step, Stop};
use crate::core::term::Term;
use nicolog_syntax::characters::is_layout;
use nicolog_syntax::{Quotes, parse_number};

pub static BUILTINS: &[Builtin] = &[
    Builtin::direct("atom_length", 2, |engine, arguments| {
        let takes_list = engine.is_lenient() && arguments[0].is_list_cell();
        let text = if takes_list { engine.expect_text(arguments[0]) } else { engine.expect_atom_text(arguments[0]) }?;
        unify_length(engine, arguments[0], &text, arguments[1])
    })
    .with(Effects::FUNCTION),
    Builtin::direct("string_length", 2, |engine, arguments| {
        let text = engine.expect_text(arguments[0])?;
        unify_length(engine, arguments[0], &text, arguments[1])
    })
    .with(Effects::FUNCTION),
    Builtin::direct("atom_chars", 2, |engine, arguments| atom_list(engine, arguments, Quotes::Chars))
        .with(Effects::TEXT),
    Builtin::direct("atom_codes", 2, |engine, arguments| atom_list(engine, arguments, Quotes::Codes))
        .with(Effects::TEXT),
    Builtin::direct("char_code", 2, char_code).with(Effects::TEXT),
    Builtin::direct("number_chars", 2, |engine, arguments| number_text(engine, arguments, Quotes::Chars))
        .with(Effects::TEXT),
    Builtin::direct("number_codes", 2, |engine, arguments| number_text(engine, arguments, Quotes::Codes))
        .with(Effects::FUNCTION),
    Builtin::direct("number_atom", 2, |engine, arguments| number_text(engine, arguments, Quotes::Atom))
        .with(Effects::TEXT),
    Builtin::direct("atom_number", 2, |engine, arguments| {
        maybe_number(engine, arguments[0], arguments[1], Quotes::Atom)
    })
    .with(Effects::TEXT),
    Builtin::direct("number_string", 2, |engine, arguments| {
        maybe_number(engine, arguments[1], arguments[0], Quotes::String)
    })
    .with(Effects::FUNCTION),
    Builtin::direct("name", 2, name).with(Effects::TEXT),
    Builtin::direct("atom_string", 2, |engine, arguments| convert(engine, arguments, Quotes::Atom, Quotes::String))
        .with(Effects::TEXT),
    Builtin::direct("string_chars", 2, |engine, arguments| convert(engine, arguments, Quotes::String, Quotes::Chars))
        .with(Effects::TEXT),
    Builtin::direct("string_codes", 2, |engine, arguments| convert(engine, arguments, Quotes::String, Quotes::Codes))
        .with(Effects::FUNCTION),
    Builtin::direct("string_to_atom", 2, |engine, arguments| convert(engine, arguments, Quotes::String, Quotes::Atom))
        .with(Effects::TEXT),
    Builtin::direct("text_to_string", 2, |engine, arguments| recast(engine, arguments, str::to_owned, Quotes::String))
        .with(Effects::FUNCTION),
    Builtin::direct("upcase_atom", 2, |engine, arguments| recast(engine, arguments, str::to_uppercase, Quotes::Atom))
        .with(Effects::TEXT),
    Builtin::direct("downcase_atom", 2, |engine, arguments| recast(engine, arguments, str::to_lowercase, Quotes::Atom))
        .with(Effects::TEXT),
    Builtin::direct("string_upper", 2, |engine, arguments| {
        recast(engine, arguments, str::to_uppercase, Quotes::String)
    })
    .with(Effects::FUNCTION),
    Builtin::direct("string_lower", 2, |engine, arguments| {
        recast(engine, arguments, str::to_lowercase, Quotes::String)
    })
    .with(Effects::FUNCTION),
    Builtin::direct("string_code", 3, string_code).with(Effects::FUNCTION),
];

fn unify_length(engine: &mut Engine, term: Term, text: &str, length: Term) -> Step {
    engine.optional_count(length)?;
    let count = engine.character_count(term, text);
    engine.unify_count(length, count)
}

fn atom_list(engine: &mut Engine, arguments: &[Term], form: Quotes) -> Step {
    let (atom, list) = (arguments[0], arguments[1]);
    if atom.is_variable() {
        let text = engine.list_text(list, form)?;
        return engine.unify_text(atom, &text, Quotes::Atom);
    }
    let text = engine.expect_atom_text(atom)?;
    match_text(engine, list, &text, if list.is_string() { Quotes::String } else { form })
}

/// Unifies a result with a text. In the swi dialect a result that is given may be that text in any form.
fn match_text(engine: &mut Engine, result: Term, text: &str, form: Quotes) -> Step {
    if engine.is_lenient() && result != Term::NIL && engine.is_ground(result) {
        match engine.expect_text(result) {
            Ok(given) => return Stop::unless(*given == *text),
            Err(_) => _ = engine.take_unwinding(),
        }
    }
    engine.unify_text(result, text, form)
}

fn char_code(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (character, code) = (arguments[0], arguments[1]);
    if character.is_variable() {
        let found = engine.expect_code(code)?;
        let found = engine.character(found);
        return engine.bind(character, found);
    }
    let known = engine.expect_character(character)?;
    if !code.is_variable() {
        engine.expect_code(code)?;
    }
    engine.unify_count(code, known as usize)
}

fn number_text(engine: &mut Engine, arguments: &[Term], form: Quotes) -> Step {
    let (number, written) = (arguments[0], arguments[1]);
    if !number.is_variable() && !number.is_number() {
        return Err(engine.type_error("number", number));
    }
    if let Some(text) = engine.atomic_text(number).filter(|_| !engine.is_ground(written)) {
        engine.expect_partial_list(written)?;
        return engine.unify_text(written, &text, form);
    }
    let text = if form == Quotes::Atom { engine.expect_atom_text(written) } else { engine.list_text(written, form) }?;
    let value = parse_number(&text, engine.dialect).ok_or_else(|| engine.syntax_error("illegal_number"))?;
    let value = engine.number(&value)?;
    engine.unify(number, value)
}

/// Fails on text that is no number. A string may have layout around the number; an atom may not.
fn maybe_number(engine: &mut Engine, written: Term, number: Term, form: Quotes) -> Step {
    if written.is_variable() {
        let text = engine.atomic_text(number).filter(|_| number.is_number());
        let text = text.ok_or_else(|| engine.expected("number", number))?;
        return engine.unify_text(written, &text, form);
    }
    let text = engine.expect_text(written)?;
    Stop::unless(form == Quotes::String || !text.starts_with(|first| is_layout(first) || "%/".contains(first)))?;
    let value = parse_number(&text, engine.dialect)
        .or_else(|| parse_number(text.trim_end(), engine.dialect).filter(|_| form == Quotes::String));
    let value = engine.number(&value.ok_or(Stop)?)?;
    engine.unify(number, value)
}

fn name(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (term, list) = (arguments[0], arguments[1]);
    if !term.is_variable() {
        let text = engine.atomic_text(term).ok_or_else(|| engine.type_error("atomic", term))?;
        return engine.unify_text(list, &text, if list.is_string() { Quotes::String } else { Quotes::Codes });
    }
    let text = engine.list_text(list, Quotes::Codes)?;
    let found = match parse_number(&text, engine.dialect) {
        Some(value) => engine.number(&value)?,
        None => engine.text_term(&text, Quotes::Atom)?,
    };
    engine.bind(term, found)
}

/// Converts the first argument if it is known, and otherwise the second.
fn convert(engine: &mut Engine, arguments: &[Term], first: Quotes, second: Quotes) -> Step {
    let (from, to, form) = match *arguments {
        [to, from] if to.is_variable() => (from, to, first),
        _ => (arguments[0], arguments[1], second),
    };
    let is_atom_nil = from == Term::NIL && first == Quotes::Atom && form == second;
    let text = if is_atom_nil { engine.expect_atom_text(from) } else { engine.expect_text(from) }?;
    match engine.atomic_text(to).filter(|_| to != Term::NIL) {
        Some(known) => Stop::unless(*known == *text),
        None => match_text(engine, to, &text, form),
    }
}

fn recast(engine: &mut Engine, arguments: &[Term], change: fn(&str) -> String, form: Quotes) -> Step {
    let text = engine.expect_text(arguments[0])?;
    match_text(engine, arguments[1], &change(&text), form)
}

fn string_code(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (index, text) = (engine.expect_count(arguments[0])?, engine.expect_text(arguments[1])?);
    let before = index.checked_sub(1).ok_or(Stop)?;
    let offset = engine.byte_offset(arguments[1], &text, before).ok_or(Stop)?;
    let character = text[offset..].chars().next().ok_or(Stop)?;
    engine.unify_count(arguments[2], character as usize)
}
