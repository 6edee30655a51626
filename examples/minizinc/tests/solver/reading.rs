//! The corners of FlatZinc's syntax, and the errors for what is not FlatZinc.

use crate::{SOLVER, run, solutions, solve};

#[test]
fn every_form_of_declaration_and_output_is_read() {
    let text = r#"% a comment; with a semicolon
        predicate own(array [int] of var int: x :: promise, set of int: s);
        int: n = 0x10; bool: yes = true; set of int: odd = {1, 3};
        array [1..2] of int: weights = [1, -1];
        var 1..3: trueish :: output_var :: mzn_path("a;b::c\"%") :: nested(one(two([1..2, {3}])));
        var int: 'two words' :: output_var = trueish;
        var bool: false_alarm :: output_var = yes;
        var set of 1..5: fixed :: output_var = {1, 2, 4};
        array [1..2] of var set of int: sets :: output_array([1..2]) = [fixed, 2..3];
        array [1..0] of var set of int: no_sets = [];
        array [1..4] of var 2..20: grid :: output_array([0..1, 1..2]) :: var_is_introduced = [trueish, 5, n, trueish];
        array [1..2] of var bool: flags :: output_array([1..2]) = [false_alarm, false];
        array [1..0] of var int: none :: output_array([1..0]) = [];
        constraint set_in (trueish, % inside
            odd) :: defines_var(trueish) :: domain;
        constraint set_in(trueish, -infinity..infinity);
        constraint int_lin_le(weights, [trueish, n], 0);
        solve :: seq_search([]) :: restart_geometric(1.5, 100) :: unheard_of(1) satisfy;"#;
    let expected = "trueish = 3;\n'two words' = 3;\nfalse_alarm = true;\nfixed = {1,2,4};\n\
        sets = array1d(1..2, [{1,2,4}, 2..3]);\n\
        grid = array2d(0..1, 1..2, [3, 5, 16, 3]);\nflags = array1d(1..2, [true, false]);\nnone = array1d(1..0, []);\n";
    assert_eq!(solve(&["-a"], text), format!("{expected}----------\n==========\n"));
}

#[test]
fn errors_name_the_line_and_the_cause() {
    let deep = format!("solve :: {}{} satisfy;", "a(".repeat(100_000), ")".repeat(100_000));
    for (item, cause) in [
        ("var 0.0..1.0: f;", "floats are not supported"),
        ("constraint float_le(x, x);", "floats are not supported"),
        ("var set of 1..3: s;", "set variables are not supported"),
        ("var set of int: s;", "set variables are not supported"),
        ("constraint own(x);", "unknown constraint `own`"),
        ("constraint int_times_reif(x, x, x, true);", "unknown constraint `int_times_reif`"),
        ("constraint int_le(x);", "`int_le` takes 2 arguments, not 1"),
        ("constraint int_le(x, [x]);", "argument 2 of `int_le` must be an integer"),
        ("constraint int_lin_le([1, 2], [x], 3);", "as long as the one before it"),
        ("constraint int_lin_le([x], [x], 3);", "must be an array of constants"),
        ("constraint int_le(x, y);", "`y` is not declared"),
        ("var bool: x;", "`x` is declared twice"),
        ("constraint int_le(x,, x);", "syntax error in `constraint int_le(x,, x);`"),
        ("constraint int_le(x, x)", "the file ends before"),
        ("var bool: b :: name(\"open);", "never closed"),
        ("var bool: b;", "no solve item"),
        ("solve satisfy; var bool: b;", "must be the last"),
        (&deep, "nested too deeply"),
    ] {
        let output = run(SOLVER, &[], &format!("var 1..3: x;\n\n{item}\n"));
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(message.contains(".fzn:3: ") && message.contains(cause), "{cause}: {message}");
        assert_eq!((output.status.code(), &output.stdout[..]), (Some(1), &b"=====ERROR=====\n"[..]));
    }
}

#[test]
fn integers_without_bounds_reach_past_the_models_constants() {
    let text = "var int: x :: output_var; var int: y :: output_var; var int: z :: output_var;
        constraint int_lin_eq([1, 1], [x, y], 1000000000000); constraint int_le(y, x); constraint int_times(y, 4, z);
        solve maximize y;";
    assert_eq!(solutions(&solve(&[], text)), [[500_000_000_000, 500_000_000_000, 2_000_000_000_000]]);
}

#[test]
fn long_arrays_and_sets_are_no_trouble() {
    let names: Vec<String> = (0..20_000).map(|index| format!("b{index}")).collect();
    let evens: Vec<String> = (0..50_000).map(|half| (2 * half).to_string()).collect();
    let mut text: String = names.iter().map(|name| format!("% {name}\nvar bool: {name};\n")).collect();
    text += &format!("var {{{}}}: x :: output_var;\nconstraint int_le(777, x);\n", evens.join(","));
    text += &format!("constraint bool_clause([{}], []);\nsolve minimize x;", names.join(","));
    assert_eq!(solutions(&solve(&[], &text)).pop(), Some(vec![778]));
}
