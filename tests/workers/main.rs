//! Several workers against one: the same solutions in the same order.
//!
//! `NICOLOG_SPLIT=always` splits every labeling at its root, into tiny tasks. `NICOLOG_SEED` and `NICOLOG_CASES`
//! choose other random models, or more.

mod mpi;

use nicolog_suite::{assert_same_lines, build, nicologc, project_path, run, seed_and_cases, succeed};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

static SEARCHES: LazyLock<PathBuf> = LazyLock::new(|| compiled("tests/workers/searches.pl", "searches", &[]));
static MODELS: LazyLock<PathBuf> = LazyLock::new(|| compiled("tests/learning/models.pl", "models", &[]));

fn compiled(source: &str, name: &str, options: &[&str]) -> PathBuf {
    let executable = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("workers-{name}"));
    build(nicologc!().arg(project_path(source)).args(options), executable)
}

fn search(name: &str, workers: &str, split: &str) -> String {
    succeed(Command::new(&*SEARCHES).arg(name).env("NICOLOG_WORKERS", workers).env("NICOLOG_SPLIT", split)).stdout
}

#[test]
fn random_models_print_the_same_with_1_2_and_8_workers() {
    let outcomes = |workers, split, learn| {
        let settings = [("NICOLOG_WORKERS", workers), ("NICOLOG_SPLIT", split), ("NICOLOG_LEARN", learn)];
        succeed(Command::new(&*MODELS).args(seed_and_cases(200)).envs(settings))
    };
    let alone = outcomes("1", "", "");
    for (workers, learn) in [("2", ""), ("8", ""), ("2", "always"), ("8", "always")] {
        let split = outcomes(workers, "always", learn);
        assert_same_lines(&split.stdout, &alone.stdout, &format!("{workers} workers, NICOLOG_LEARN={learn}"));
        assert_ne!(split.stderr, alone.stderr, "the same count of failures: nothing was split");
    }
}

#[test]
fn long_searches_print_the_same() {
    let alone = search("long", "1", "");
    assert!(alone.starts_with("2680-") && alone.contains("[0,1,4,9,15,22,32,34]"), "{alone}");
    for workers in ["2", "all", "20"] {
        assert_eq!(search("long", workers, ""), alone, "{workers} workers");
    }
}

#[test]
fn errors_and_choicepoints_keep_their_places() {
    let alone = search("edges", "1", "");
    assert!(
        alone.starts_with("[yes,yes,yes,yes,yes,no]\n") && alone.contains(" 29 instantiation_error\n30\n"),
        "{alone}"
    );
    for workers in ["2", "8"] {
        assert_eq!(search("edges", workers, "always"), alone, "{workers} workers");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_option_names_the_workers_and_a_short_search_starts_none() {
    let errors = "domain_error(not_less_than_one,0)\ntype_error(integer,many)\ninstantiation_error\n";
    assert_eq!(search("options", "", ""), format!("[1,1,3]\n{errors}"));
}

#[test]
fn workers_rest_after_a_cut_or_a_limit_and_while_answers_wait() {
    for split in ["", "always"] {
        assert_eq!(search("rests", "3", split), "rested\n");
    }
}

#[test]
fn a_bad_number_of_workers_is_an_error() {
    let finished = run(Command::new(&*SEARCHES).arg("long").env("NICOLOG_WORKERS", "0"), b"");
    assert_eq!(finished.status, Some(2));
    assert_eq!(finished.stderr, "error: NICOLOG_WORKERS is \"0\", not a positive number or `all`\n");
}
