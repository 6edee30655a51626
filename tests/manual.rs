//! The manual's examples do what it says.
//!
//! On each page, the `prolog` blocks that start with `?-` are transcripts, and the others make up the program.

use nicolog_suite::{build, code_blocks, nicologc, project_path, run, succeed};
use std::fs;

use std::process::Command;

fn check_transcripts(page: &str) {
    let text = fs::read_to_string(project_path(page)).unwrap();
    let blocks = code_blocks(&text, "prolog").into_iter();
    let (transcripts, clauses): (Vec<&str>, Vec<&str>) = blocks.partition(|block| block.starts_with("?- "));
    assert!(!transcripts.is_empty());
    let folder = tempfile::tempdir().unwrap();
    let source = folder.path().join("page.pl");
    fs::write(&source, clauses.concat()).unwrap();
    let executable = build(nicologc!().arg(source).arg("--top-level"), folder.path().join("program"));

    let mut differences = String::new();
    for exchange in transcripts.iter().flat_map(|transcript| transcript.split("\n\n")) {
        let (query, answer) = exchange.split_once('\n').unwrap();
        let ran = run(&mut Command::new(&executable), format!("{query}\n").as_bytes());
        let printed = ran.stdout + &ran.stderr;
        if printed.trim_end() != answer.trim_end() {
            differences += &format!("{query}\n{printed}\n");
        }
    }
    // The queries of a `console` block share one session.
    let sessions = code_blocks(&text, "console").into_iter();
    for session in sessions.filter(|block| block.starts_with("?- ")) {
        let (queries, answers): (Vec<&str>, Vec<&str>) = session.lines().partition(|line| line.starts_with("?- "));
        let ran = run(&mut Command::new(&executable), (queries.join("\n") + "\n").as_bytes());
        if ran.stdout.lines().ne(answers) {
            differences += &format!("{}{}\n", ran.stdout, ran.stderr);
        }
    }
    assert!(differences.is_empty(), "{page} shows other answers than these:\n{differences}");
}

#[test]
fn the_language_reference_is_true() {
    check_transcripts("docs/language.md");
}

#[test]
fn the_page_on_learning_is_true() {
    check_transcripts("docs/learning.md");
}

#[test]
fn the_page_on_editing_is_true() {
    check_transcripts("docs/editing.md");
}

#[test]
fn the_tutorial_is_true() {
    check_transcripts("docs/projection-constraints.md");
}

#[test]
fn the_page_on_reals_is_true() {
    check_transcripts("docs/reals.md");
}

#[test]
fn the_top_level_page_is_true() {
    check_transcripts("docs/top-level.md");
}

#[test]
fn the_pictures_are_what_the_examples_draw() {
    for name in ["squares", "bridge"] {
        let folder = tempfile::tempdir().unwrap();
        let executable =
            build(nicologc!().arg(project_path(&format!("examples/{name}.pl"))), folder.path().join("program"));
        let picture = folder.path().join("picture.svg");
        succeed(Command::new(executable).arg(&picture));
        let shown = project_path(&format!("docs/pictures/{name}.svg"));
        assert_eq!(fs::read_to_string(picture).unwrap(), fs::read_to_string(shown).unwrap());
    }
}
