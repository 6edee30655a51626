//! Puts random constraints through every way of making a propagator, and every way of using one.
//!
//! `NICOLOG_SEED` and `NICOLOG_CASES` choose other cases, or more. With `NICOLOG_PROFILE=debug`, which is slower,
//! any overflow panics.

mod domains;
mod formula;
mod primitives;
mod projections;

use fastrand::Rng;
use nicolog_suite::{build, nicologc, project_path, run, setting};
use std::path::Path;
use std::process::Command;

fn check(driver: &str, clauses: fn(&mut Rng, usize) -> String, flags: &[&str]) {
    let (seed, cases) = (setting("NICOLOG_SEED", 1), setting("NICOLOG_CASES", 112));
    // The cases stay there, to be looked at after a failure.
    let executable = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{driver}{}", flags.concat()));
    let source = executable.with_extension("pl");
    std::fs::write(&source, clauses(&mut Rng::with_seed(seed), cases)).unwrap();

    let mut compiler = nicologc!();
    compiler.arg(project_path("tests/propagators").join(format!("{driver}.pl"))).arg(&source).args(flags);
    let executable = build(&mut compiler, executable);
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
