//! What each constraint means, from MiniZinc's handbook and library. Each argument is a list of values.

/// Names and their arguments. `i` is an integer and `b` a Boolean, either of which may be a variable; `k` is a constant
/// and `S` a set. `I`, `B`, `K` and `T` (constant Booleans) are arrays of one length, and `J` and `C` are `I` and `B` of
/// another. `R` is some rows of constants, and `D` a transition table for two symbols.
pub const REIFIABLE: &[(&str, &str)] = &[
    ("int_eq", "ii"),
    ("int_ne", "ii"),
    ("int_le", "ii"),
    ("int_lt", "ii"),
    ("int_lin_eq", "KIk"),
    ("int_lin_ne", "KIk"),
    ("int_lin_le", "KIk"),
    ("bool_eq", "bb"),
    ("bool_le", "bb"),
    ("bool_lt", "bb"),
    ("bool_not", "bb"),
    ("bool_clause", "BC"),
    ("array_bool_xor", "B"),
    ("bool_lin_eq", "KBi"),
    ("bool_lin_le", "KBk"),
    ("set_in", "iS"),
];

/// Those whose reified form has no suffix.
pub const CONNECTIVES: &[(&str, &str)] =
    &[("bool_and", "bb"), ("bool_or", "bb"), ("bool_xor", "bb"), ("array_bool_and", "B"), ("array_bool_or", "B")];

pub const OTHERS: &[(&str, &str)] = &[
    ("bool2int", "bi"),
    ("bool_xor", "bb"),
    ("int_abs", "ii"),
    ("int_plus", "iii"),
    ("int_times", "iii"),
    ("int_div", "iii"),
    ("int_mod", "iii"),
    ("int_min", "iii"),
    ("int_max", "iii"),
    ("int_pow", "iii"),
    ("array_int_minimum", "iI"),
    ("array_int_maximum", "iI"),
    ("array_int_element", "iKi"),
    ("array_bool_element", "iTb"),
    ("array_var_int_element", "iIi"),
    ("array_var_bool_element", "iBb"),
];

pub const GLOBALS: &[(&str, &str)] = &[
    ("fzn_all_different_int", "I"),
    ("fzn_cumulative", "IIIi"),
    ("fzn_disjunctive", "II"),
    ("fzn_disjunctive", "IK"),
    ("fzn_disjunctive_strict", "II"),
    ("fzn_disjunctive_strict", "IK"),
    ("fzn_global_cardinality", "JKI"),
    ("nicolog_circuit", "Ik"),
    ("nicolog_diffn", "IIII"),
    ("nicolog_diffn", "IIKK"),
    ("nicolog_lex_lesseq", "II"),
    ("nicolog_regular", "I2D1S"),
    ("nicolog_table", "IR"),
];

pub fn holds(name: &str, arguments: &[Vec<i64>]) -> bool {
    let scalar = |index: usize| arguments.get(index).and_then(|values| values.first()).copied().unwrap_or(0);
    let [x, y, z] = [0, 1, 2].map(scalar);
    let (first, last) = (&arguments[0], &arguments[arguments.len() - 1]);
    let sum = || first.iter().zip(&arguments[1]).map(|(weight, value)| weight * value).sum::<i64>();
    match name {
        "int_eq" | "bool_eq" | "bool2int" => x == y,
        "int_ne" | "bool_not" | "bool_xor" => x != y,
        "int_le" | "bool_le" => x <= y,
        "int_lt" | "bool_lt" => x < y,
        "int_lin_eq" | "bool_lin_eq" => sum() == z,
        "int_lin_ne" => sum() != z,
        "int_lin_le" | "bool_lin_le" => sum() <= z,
        "bool_clause" => first.contains(&1) || last.contains(&0),
        "set_in" => last.contains(&x),
        "bool_and" => x + y == 2,
        "bool_or" => x + y > 0,
        "array_bool_and" => !first.contains(&0),
        "array_bool_or" => first.contains(&1),
        "array_bool_xor" => first.iter().sum::<i64>() % 2 == 1,
        "int_abs" => x.abs() == y,
        "int_plus" => x + y == z,
        "int_times" => x * y == z,
        "int_div" => x.checked_div(y) == Some(z),
        "int_mod" => x.checked_rem(y) == Some(z),
        "int_min" => x.min(y) == z,
        "int_max" => x.max(y) == z,
        "int_pow" if y < 0 => 1i64.checked_div(x.saturating_pow(-y as u32)) == Some(z),
        "int_pow" => x.checked_pow(y as u32) == Some(z),
        "array_int_minimum" => last.iter().min() == Some(&x),
        "array_int_maximum" => last.iter().max() == Some(&x),
        _ if name.ends_with("element") => x > 0 && arguments[1].get(x as usize - 1) == Some(&z),
        _ => global_holds(name, arguments),
    }
}

fn global_holds(name: &str, arguments: &[Vec<i64>]) -> bool {
    let (first, count) = (&arguments[0], arguments[0].len());
    let each_pair = |test: &dyn Fn(usize, usize) -> bool| (0..count).all(|i| (0..i).all(|j| test(i, j)));
    let apart = |at: &[i64], size: &[i64], i: usize, j: usize| at[i] + size[i] <= at[j] || at[j] + size[j] <= at[i];
    let is_natural = |values: &[i64]| values.iter().all(|&value| value >= 0);
    match (name, &arguments[1..]) {
        ("fzn_all_different_int", []) => each_pair(&|i, j| first[i] != first[j]),
        ("fzn_cumulative", [lengths, uses, limit]) => {
            let runs = |i: usize, time: i64| (first[i]..first[i] + lengths[i]).contains(&time);
            let load = |time: i64| (0..count).filter(|&i| runs(i, time)).map(|i| uses[i]).sum::<i64>();
            is_natural(lengths) && is_natural(uses) && first.iter().all(|&start| load(start) <= limit[0])
        }
        ("fzn_disjunctive", [lengths]) => {
            is_natural(lengths) && each_pair(&|i, j| lengths[i] * lengths[j] == 0 || apart(first, lengths, i, j))
        }
        ("fzn_disjunctive_strict", [lengths]) => is_natural(lengths) && each_pair(&|i, j| apart(first, lengths, i, j)),
        ("fzn_global_cardinality", [cover, counts]) => {
            let found = cover.iter().map(|value| first.iter().filter(|&item| item == value).count() as i64);
            found.eq(counts.iter().copied()) && counts.iter().sum::<i64>() <= count as i64
        }
        ("nicolog_circuit", [origin]) => {
            let next = |&node: &usize| usize::try_from(first.get(node)? - origin[0]).ok();
            let steps_home = std::iter::successors(Some(0), next).skip(1).take(count).position(|node| node == 0);
            count == 0 || (count > 1 && steps_home == Some(count - 1))
        }
        ("nicolog_diffn", [ys, widths, heights]) => {
            each_pair(&|i, j| apart(first, widths, i, j) || apart(ys, heights, i, j))
        }
        ("nicolog_lex_lesseq", [second]) => first <= second,
        ("nicolog_regular", [_, table, start, accepting]) => {
            let step = |state: i64, &symbol: &i64| {
                (1..=2).contains(&symbol).then(|| table[(2 * state + symbol - 3) as usize]).filter(|&next| next > 0)
            };
            first.iter().try_fold(start[0], step).is_some_and(|state| accepting.contains(&state))
        }
        ("nicolog_table", [cells]) => count > 0 && cells.chunks(count).any(|row| row == first),
        _ => panic!("{name} has no meaning"),
    }
}
