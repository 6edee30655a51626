//! Puts random constraints through every way of making a propagator, and every way of using one.
//!
//! `NICOLOG_SEED` and `NICOLOG_CASES` choose other cases, or more. With `NICOLOG_PROFILE=debug`, which is slower,
//! any overflow panics.

mod domains;
mod formula;
mod primitives;
mod projections;

use fastrand::Rng;
use nicolog_suite::{build, nicologc, project_path, run, seed_and_cases, setting, succeed};
use std::path::{Path, PathBuf};
use std::process::Command;

fn compile(driver: &str, clauses: &str, flags: &[&str]) -> PathBuf {
    // The cases stay there, to be looked at after a failure.
    let executable = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{driver}{}", flags.concat()));
    let source = executable.with_extension("pl");
    std::fs::write(&source, clauses).unwrap();
    let mut compiler = nicologc!();
    compiler.arg(project_path("tests/propagators").join(format!("{driver}.pl"))).arg(&source).args(flags);
    build(&mut compiler, executable)
}

/// Runs a driver with and without some optimisations. It prints a line for each trial, of which there are at least so many.
fn compare(driver: &str, clauses: &str, turned_off: &str, arguments: &[String], trials: usize) {
    let [with, without] = [&[][..], &[&*format!("--no-optimize={turned_off}")]]
        .map(|flags| succeed(Command::new(compile(driver, clauses, flags)).args(arguments)).stdout);
    with.lines().zip(without.lines()).for_each(|(with, without)| assert_eq!(with, without, "with {arguments:?}"));
    assert!(with.len() == without.len() && with.lines().count() > trials);
}

fn check(driver: &str, clauses: fn(&mut Rng, usize) -> String, flags: &[&str]) {
    let (seed, cases) = (setting("NICOLOG_SEED", 1), setting("NICOLOG_CASES", 112));
    let executable = compile(driver, &clauses(&mut Rng::with_seed(seed), cases), flags);
    let ran = run(Command::new(&executable).arg(seed.to_string()), b"");
    let is_right = ran.status == Some(0) && ran.stdout == format!("{cases} cases\n");
    assert!(is_right, "with seed {seed}, status {:?}:\n{:.8000}{:.2000}", ran.status, ran.stdout, ran.stderr);
}

#[test]
fn specialised_and_run_time_propagators_are_exact() {
    check("primitives", primitives::clauses, &[]);
}

#[test]
fn unspecialised_propagators_are_exact() {
    check("primitives", primitives::clauses, &["--no-specialize"]);
}

#[test]
fn compiled_projections_prune_as_run_time_ones_do() {
    check("projections", projections::clauses, &[]);
}

#[test]
fn tightening_and_words_leave_the_same_domains() {
    let (seed, cases) = (setting("NICOLOG_SEED", 1), setting("NICOLOG_CASES", 112));
    let clauses = primitives::clauses(&mut Rng::with_seed(seed), cases);
    compare("traces", &clauses, "tightening,words,hurrying,shapes", &[seed.to_string()], 80 * cases);
}

#[test]
fn shortcuts_on_large_models_leave_the_same_domains() {
    compare("shortcuts", "", "crowds,matrices,ranking,instalments,leaps,hurrying,shapes,words", &seed_and_cases(20), 5);
}
