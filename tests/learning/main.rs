//! Search that learns against `--search plain`, on random models: the same solutions in the same order.
//!
//! `NICOLOG_LEARN=always` makes learning start at the first backtrack, restart and drop clauses all the time, and check
//! each reason by brute force. `NICOLOG_SEED` and `NICOLOG_CASES` choose other models, or more.

use nicolog_suite::{Finished, assert_same_lines, build, nicologc, project_path, seed_and_cases, succeed};
use std::path::{Path, PathBuf};
use std::process::Command;

fn compiled(search: &str) -> PathBuf {
    let executable = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("learning-{search}"));
    build(nicologc!().arg(project_path("tests/learning/models.pl")).args(["--search", search]), executable)
}

fn outcomes(executable: &Path, learn: &str) -> Finished {
    succeed(Command::new(executable).args(seed_and_cases(300)).env("NICOLOG_LEARN", learn))
}

#[test]
fn learning_changes_no_solution_and_no_order() {
    let (plain, learning) = (outcomes(&compiled("plain"), "always"), compiled("ordered"));
    for learn in ["always", ""] {
        let learnt = outcomes(&learning, learn);
        assert_same_lines(&learnt.stdout, &plain.stdout, &format!("with NICOLOG_LEARN={learn}"));
        assert!(learn.is_empty() || learnt.stderr != plain.stderr, "the same count of failures: nothing was learnt");
    }
}
