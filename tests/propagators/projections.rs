//! Random projection constraints, as users might write them, using every form of set and expression.

use crate::domains::{self, Place};
use fastrand::Rng;
use std::fmt::Write;

/// In each, `E` stands for an expression, `S` for a set, `T` for a test, `V` for a variable and `N` for a number.
const CONSTRAINTS: [&str; 9] = ["$= S", "$= S", "$= S", "$= S", "$/= E", "$< E", "$> E", "$=< E", "$>= E"];
const PLAIN_SETS: [&str; 6] = ["V", "dom(V)", "E .. E", "E .. inf", "-inf .. E", "dom(V) + N"];
const SETS: [&str; 11] = [
    "E .. E",
    "{E, E .. E}",
    "{E, dom(V)}",
    "\\ S",
    "\\\\ E",
    "T -> S ; S",
    "T -> S ; {}",
    "dom(V) - E",
    "b(V, S, S, S)",
    "b1(S, S, S)",
    "b2(V, S, S)",
];
const PLAIN_EXPRESSIONS: [&str; 7] = ["<V", "<V", ">V", ">V", "V", "N", "N"];
const EXPRESSIONS: [&str; 26] = [
    "E + E",
    "E + E",
    "E - E",
    "E - E",
    "E * E",
    "E / E",
    "E // E",
    "E div E",
    "E mod E",
    "E rem E",
    "E ^ 2",
    "E ^ 3",
    "root(E, 2)",
    "log(2, E)",
    "E + 0.5",
    "- E",
    "abs(E)",
    "min [E, E]",
    "max [E, E, E]",
    "<< E",
    ">> E",
    "<S",
    ">S",
    "T -> E ; E",
    "T -> E ; fail",
    "b(V, E, E, E)",
];
const PLAIN_TESTS: [&str; 7] = ["E =:= E", "E =\\= E", "E < E", "E =< E", "E > E", "E >= E", "member(E, S)"];
const TESTS: [&str; 3] = ["T, T", "T ; T", "E < E"];

/// The clauses that `projections.pl` needs for these cases.
pub fn clauses(random: &mut Rng, cases: usize) -> String {
    let mut text = String::new();
    for number in 0..cases {
        let place = Place::choose(random);
        let domains = [(); 2].map(|()| domains::generate(random, place, 5));
        let [b, c] = domains.each_ref().map(domains::text);
        let form = CONSTRAINTS[random.usize(..CONSTRAINTS.len())];
        let constraint = format!("A {}", fill(random, form, 1 + number % 2));
        _ = writeln!(
            text,
            "case({number}, [A, B, C], {constraint}, {domains:?}).\n\
             declared({number}, [A, B, C]) :- B:{b}, C:{c}, {constraint}.\n\
             undeclared({number}, [A, B, C]) :- {constraint}."
        );
    }
    text
}

fn fill(random: &mut Rng, form: &str, depth: usize) -> String {
    let mut text = String::new();
    for letter in form.chars() {
        let (plain, nested): (&[&str], &[&str]) = match letter {
            'E' => (&PLAIN_EXPRESSIONS, &EXPRESSIONS),
            'S' => (&PLAIN_SETS, &SETS),
            'T' => (&PLAIN_TESTS, &TESTS),
            'V' => (&["B", "C"], &[]),
            'N' => (&["0", "1", "2", "3", "-1", "-2"], &[]),
            _ => {
                text.push(letter);
                continue;
            }
        };
        let forms = if depth == 0 || nested.is_empty() || random.u8(..4) == 0 { plain } else { nested };
        let form = forms[random.usize(..forms.len())];
        _ = write!(text, "({})", fill(random, form, depth.saturating_sub(1)));
    }
    text
}
