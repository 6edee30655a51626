//! Conflicts and edits of random models, against brute force. `NICOLOG_SEED` and `NICOLOG_CASES` choose others, or more.

use nicolog_suite::{build, nicologc, project_path, run, seed_and_cases};
use std::path::Path;
use std::process::Command;

/// `learn` is the value of `NICOLOG_LEARN`, for each run.
fn check(search: &str, learn: &[&str]) {
    let executable = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("editing-{search}"));
    let sources = ["tests/editing/harness.pl", "tests/learning/models.pl"].map(project_path);
    let executable = build(nicologc!().args(sources).args(["--goal", "harness", "--search", search]), executable);
    for learn in learn {
        let finished = run(Command::new(&executable).args(seed_and_cases(200)).env("NICOLOG_LEARN", learn), b"");
        assert_eq!(finished.status, Some(0), "with NICOLOG_LEARN={learn}: {}{}", finished.stdout, finished.stderr);
        let is_counted = |line: &&str| !line.ends_with(" 0");
        assert_eq!(
            finished.stdout.lines().filter(is_counted).count(),
            4,
            "too little was checked: {}",
            finished.stdout
        );
    }
}

#[test]
fn conflicts_are_least_and_edits_answer_as_brute_force_does() {
    check("ordered", &["", "always"]);
}

#[test]
fn so_they_do_without_learning() {
    check("plain", &[""]);
}
