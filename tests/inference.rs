//! What `--emit pc` shows of the domains inferred at compile time, and of the rules chosen from them.

use nicolog_suite::{Finished, folder, nicologc, succeed};

fn compiled(program: &str, flags: &[&str]) -> Finished {
    let folder = folder(&[("a.pl", program)]);
    succeed(nicologc!().current_dir(&folder).args(["a.pl", "--emit", "pc"]).args(flags))
}

fn projections(program: &str, flags: &[&str]) -> String {
    compiled(program, flags).stdout
}

fn has_cases(text: &str) -> bool {
    ["->", "min", "max"].iter().any(|form| text.contains(form))
}

/// What is inferred at `product/3`, if these clauses are its only callers.
fn inferred(callers: &str) -> String {
    let text = projections(&format!("{callers}\nproduct(A, B, C) :- A*B #= C."), &[]);
    let (_, rest) = text.split_once("A*B #= C\n% inferred: ").unwrap_or_else(|| panic!("{text}"));
    rest.lines().next().unwrap().into()
}

#[test]
fn declared_signs_leave_no_cases() {
    let declared = "p(A, B, C) :- A:1..10, B:0..10, C:1..10, A*B #= C.";
    let text = projections(declared, &[]);
    assert!(text.contains("C $= (<A)*(<B) .. (>A)*(>B)") && !has_cases(&text), "{text}");
    assert!(has_cases(&projections(declared, &["--no-specialize"])));

    let negative = projections("p(A, B, C) :- A: -9 .. -1, B:1..9, A*B #= C.", &[]);
    assert!(negative.contains("C $= (<A)*(>B) .. (>A)*(<B)") && !has_cases(&negative), "{negative}");
}

#[test]
fn unknown_signs_are_tested_at_posting() {
    let text = projections("p(A, B, C) :- A*B #= C.", &[]);
    assert!(has_cases(&text) && text.matches("% chosen at posting").count() == 5, "{text}");
}

#[test]
fn domains_follow_calls_lists_tests_and_recursion() {
    let cases = [
        ("main :- A:1..5, B:2..3, product(A, B, _).", "A : 1..5, B : 2..3"),
        ("main :- digit(A), digit(B), product(A, B, _). digit(D) :- D:0..9.", "A : 0..9, B : 0..9"),
        ("main :- A:0..9, B:0..9, A #< B, product(A, B, _).", "A : 0..8, B : 1..9"),
        (
            "main :- length(Xs, 4), Xs:1..9, walk(Xs). walk([_]). walk([A, B|Xs]) :- product(A, B, _), walk([B|Xs]).",
            "A : 1..9, B : 1..9",
        ),
    ];
    for (callers, expected) in cases {
        let found = inferred(callers);
        assert!(found.starts_with(expected), "{callers}\n{found}");
    }
    let cases = [
        ("main :- count(1). count(N) :- B:1..2, product(N, B, _), M is N + 1, count(M).", "1..inf"),
        ("main :- read(N), integer(N), N > 3, N =< 7, B:1..2, product(N, B, _).", "4..7"),
    ];
    for (callers, range) in cases {
        let found = inferred(callers);
        assert!(found.starts_with(&format!("A : {range} (an integer)")), "{callers}\n{found}");
    }
}

#[test]
fn a_predicate_that_an_unknown_goal_can_reach_assumes_nothing() {
    let found = inferred("main :- A:1..5, B:2..3, product(A, B, _), read(Goal), call(Goal).");
    assert!(found.starts_with("A : -inf..inf, B : -inf..inf"), "{found}");
}

#[test]
fn only_a_constraint_that_cannot_hold_is_warned_of() {
    let warns = |program: &str| compiled(program, &[]).stderr.contains("can never hold");
    assert!(warns("main :- X:1..5, Y:6..9, X #= Y."));
    let possible = [
        "main :- Xs = [_, _], Xs:1..9, total(Xs, 0, E), E #= 9. total([], E, E). total([X|Xs], S, E) :- total(Xs, S+X, E).",
        "main :- member(E, [1, 2+3]), N is E, N #= 5.",
        "main :- member(E, [1, 2+3]), E #= 5, E = A+_, A #= 2.",
        "main :- member(X, [1, 5.0]), X #= 5.",
        "main :- C = count(0), setarg(1, C, 5), C = count(N), N #= 5.",
    ];
    for program in possible {
        assert!(!warns(program), "{program}");
    }
}

#[test]
fn a_sum_that_is_folded_or_has_a_helper_is_one_chain() {
    let add = "add(X, A, B) :- B #= A + X.";
    for program in [
        "p(Xs, S) :- foldl([X, A, B]>>(B #= A + X), Xs, 0, S).".to_owned(),
        "p(Xs, W, S) :- foldl([X-Y, A, B]>>(B #= A + W + X + Y), Xs, 0, S).".to_owned(),
        format!("p(Xs, S) :- foldl(add, Xs, 0, S).\n{add}"),
        format!("p([], 0).\np([X|Xs], S) :- p(Xs, R), add(X, R, S).\n{add}"),
    ] {
        assert!(projections(&program, &[]).contains("a link of a chain"), "{program}");
        assert!(!projections(&program, &["--no-optimize=chains"]).contains("a link of a chain"), "{program}");
    }
}
