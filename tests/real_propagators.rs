//! The generated code of real constraints gives the same bounds, to the bit, as their interpreted formulas, which
//! `runtime/reals/tests` checks against exact arithmetic. `NICOLOG_SEED` and `NICOLOG_CASES` choose other cases.

use fastrand::Rng;
use nicolog_suite::{assert_same_lines, build, nicologc, setting, succeed};
use std::fmt::Write;
use std::process::Command;

const UNARY: [&str; 11] = ["-", "abs", "sqrt", "exp", "log", "sin", "cos", "tan", "asin", "acos", "atan"];
const BINARY: [&str; 10] = ["+", "+", "-", "*", "*", "*", "/", "/", "min", "max"];
const RELATIONS: [&str; 8] = ["==", "==", "==", "=<", ">=", "<", ">", "<>"];
const DOMAINS: [&str; 7] =
    ["real(0, 3)", "real(1/3, 2)", "real(-4, 0)", "real(-2, 3)", "real(-1, 1/7)", "integer(0, 5)", "integer(-3, 3)"];

fn pick(random: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[random.usize(..choices.len())]
}

fn expression(random: &mut Rng, depth: usize) -> String {
    let inner = |random: &mut Rng| expression(random, depth - 1);
    match if depth == 0 { random.u8(..4) } else { random.u8(3..14) } {
        0 => pick(random, &["2", "-3", "0.7", "pi", "5"]).into(),
        1..4 => pick(random, &["X", "Y", "Z"]).into(),
        4..6 => format!("{}({})", pick(random, &UNARY), inner(random)),
        6 => format!("**({}, {})", inner(random), pick(random, &["2", "3", "-1", "1/3", "Y"])),
        7 => format!("{0} * (1 + {0}) - {0}**3", pick(random, &["X", "Y", "Z"])),
        8 if random.bool() => comparison(random, depth - 1),
        _ => format!("{}({}, {})", pick(random, &BINARY), inner(random), inner(random)),
    }
}

fn comparison(random: &mut Rng, depth: usize) -> String {
    format!("{}({}, {})", pick(random, &RELATIONS), expression(random, depth), expression(random, depth.min(1)))
}

/// Shaving takes Newton steps, so it shows the derivatives too.
fn program(random: &mut Rng, cases: u64) -> String {
    let mut text = String::from(
        ":- use_module(library(clpBNR)).\n\
         main :- forall(( case(N, Xs), ( true ; absolve(Xs, 2) ) ), ( maplist(range, Xs, Rs), writeln(N-Rs) )).\n",
    );
    for case in 0..cases {
        let constraint = match random.u8(..5) {
            0 => {
                format!("{}({}, {})", pick(random, &["or", "xor", "->"]), comparison(random, 1), comparison(random, 2))
            }
            _ => comparison(random, 3),
        };
        let [x, y, z] = [(); 3].map(|()| pick(random, &DOMAINS));
        writeln!(text, "case({case}, [X, Y, Z]) :- X::{x}, Y::{y}, Z::{z}, {{{constraint}}}.").unwrap();
    }
    text
}

#[test]
fn generated_code_agrees_with_the_interpreter() {
    let (seed, cases) = (setting("NICOLOG_SEED", 1), setting("NICOLOG_CASES", 80));
    let folder = tempfile::tempdir().unwrap();
    let source = folder.path().join("cases.pl");
    let program = program(&mut Rng::with_seed(seed), cases);
    std::fs::write(&source, &program).unwrap();
    let [generated, interpreted] = [&[][..], &["--no-specialize"]].map(|flags| {
        succeed(&mut Command::new(build(nicologc!().arg(&source).args(flags), folder.path().join("cases")))).stdout
    });
    assert!(generated.lines().count() as u64 > cases, "too few of the constraints can hold:\n{generated}");
    assert_same_lines(&generated, &interpreted, &format!("NICOLOG_SEED={seed}\n{program}"));
}
