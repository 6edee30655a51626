//! The constraints that `nicolog/builtins.pl` and `nicolog/globals.pl` define, and the check of their arguments.

use super::value::Value;
use nicolog_runtime::Term;

/// A letter for each argument: `x` is a variable or constant and `k` a constant, `X` and `K` are arrays of those, `=` is
/// an `X` as long as the array before it, and `S` is a set. The flag says that it can be reified, with one `x` more.
fn signature(name: &str) -> Option<(&'static str, bool)> {
    Some(match name {
        "int_eq" | "int_ne" | "int_le" | "int_lt" | "int_ge" | "int_gt" => ("xx", true),
        "bool_eq" | "bool_le" | "bool_lt" | "bool_not" | "bool_and" | "bool_or" | "bool_xor" => ("xx", true),
        "int_lin_eq" | "int_lin_ne" | "int_lin_le" | "bool_lin_eq" | "bool_lin_le" => ("K=x", true),
        "array_bool_and" | "array_bool_or" | "array_bool_xor" => ("X", true),
        "bool_clause" => ("XX", true),
        "set_in" => ("xS", true),
        "int_abs" | "bool2int" => ("xx", false),
        "int_plus" | "int_times" | "int_div" | "int_mod" | "int_min" | "int_max" => ("xxx", false),
        "int_pow" | "int_pow_fixed" => ("xxx", false),
        "array_int_element" | "array_bool_element" => ("xXx", false),
        "array_var_int_element" | "array_var_bool_element" => ("xXx", false),
        "array_int_maximum" | "array_int_minimum" => ("xX", false),
        "fzn_all_different_int" => ("X", false),
        "fzn_cumulative" => ("X==x", false),
        "fzn_disjunctive" | "fzn_disjunctive_strict" | "nicolog_lex_lesseq" => ("X=", false),
        "fzn_global_cardinality" => ("XK=", false),
        "nicolog_circuit" => ("Xk", false),
        "nicolog_diffn" => ("X===", false),
        "nicolog_regular" => ("XkKkS", false),
        "nicolog_table" => ("XK", false),
        _ => return None,
    })
}

/// The term for `post/1`. `wants_holes` is for `:: domain`, which asks to prune more than bounds.
pub fn term(name: &str, arguments: Vec<Value>, wants_holes: bool) -> Result<Term, String> {
    let (stem, link) = match name.strip_suffix("_imp") {
        Some(stem) => (stem, "implies"),
        None => (name.strip_suffix("_reif").unwrap_or(name), "iff"),
    };
    let known = signature(stem).filter(|&(_, is_reifiable)| is_reifiable || stem == name);
    let (letters, is_reifiable) = known.ok_or_else(|| {
        if name.contains("float") { super::NO_FLOATS.into() } else { format!("unknown constraint `{name}`") }
    })?;
    // `bool_and` and its kin are reified without a suffix.
    let is_reified = is_reifiable && (stem != name || arguments.len() > letters.len());
    let count = letters.len() + usize::from(is_reified);
    if arguments.len() != count {
        return Err(format!("`{name}` takes {count} arguments, not {}", arguments.len()));
    }
    let (mut terms, mut length) = (Vec::with_capacity(count), 0);
    for (argument, letter) in arguments.into_iter().zip(letters.chars().chain(['x'])) {
        let wrong = |wanted| format!("argument {} of `{name}` must be {wanted}", terms.len() + 1);
        terms.push(checked(argument, letter, &mut length).map_err(wrong)?);
    }
    let truth = terms.pop_if(|_| is_reified);
    let constraint = Term::compound(stem, terms);
    Ok(match truth {
        Some(truth) => Term::compound(link, [truth, constraint]),
        None if wants_holes => Term::compound("with_holes", [constraint]),
        None => constraint,
    })
}

/// `length` is that of the latest array. The error says what was wanted.
fn checked(argument: Value, letter: char, length: &mut usize) -> Result<Term, &'static str> {
    let is_constant = |term: &Term| !matches!(term, Term::Variable { .. });
    match (letter, argument) {
        ('x', Value::Scalar(term)) => Ok(term),
        ('k', Value::Scalar(term)) if is_constant(&term) => Ok(term),
        ('S', Value::Set(set)) => Ok(set.term()),
        ('=', Value::Array(items)) if items.len() == *length => Ok(Term::List(items)),
        ('X' | 'K', Value::Array(items)) if letter == 'X' || items.iter().all(is_constant) => {
            *length = items.len();
            Ok(Term::List(items))
        }
        ('x', _) => Err("an integer or a Boolean"),
        ('k', _) => Err("a constant"),
        ('S', _) => Err("a constant set"),
        ('=', _) => Err("an array as long as the one before it"),
        ('K', _) => Err("an array of constants"),
        _ => Err("an array of integers or Booleans"),
    }
}
