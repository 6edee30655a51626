//! Runs random programs compiled and interpreted, and compares all that they print.
//!
//! A program has many *groups*, each with predicates of its own, and a test is one group on one input. `grammar.txt`
//! says what they look like. `NICOLOG_SEED` is the first program's seed, and `NICOLOG_PROGRAMS` how many to try.
//! `NICOLOG_FLAGS` gives the compiler flags, such as `--no-optimize=fusion`, to find the rewrite behind a difference.

mod grammar;
mod program;

use nicolog_suite::{build, nicologc, project_path, run, setting};
use program::{INPUTS, Program};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::Command;

fn compile(source: &Path, dialect: &str, flags: &str, executable: PathBuf) -> PathBuf {
    let mut compiler = nicologc!();
    if std::env::var_os("NICOLOG_PROFILE").is_none() {
        compiler.env("NICOLOG_PROFILE", "debug");
    }
    build(compiler.arg(source).args(["--dialect", dialect]).args(flags.split_whitespace()), executable)
}

/// A line for each test.
fn outcomes(command: &mut Command, tests: usize) -> Vec<String> {
    let ran = run(command, b"");
    let lines: Vec<String> = ran.stdout.lines().map(String::from).collect();
    let is_whole = ran.status == Some(0) && lines.len() == tests;
    assert!(is_whole, "{command:?} ended with {:?} after {:?}\n{:.2000}", ran.status, lines.last(), ran.stderr);
    lines
}

#[test]
fn compiled_programs_do_what_interpreted_ones_do() {
    // The programs that differ stay there, to be looked at.
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("differential");
    std::fs::create_dir_all(&folder).unwrap();
    let scratch = tempfile::tempdir().unwrap();
    let (first, count) = (setting("NICOLOG_SEED", 0), setting("NICOLOG_PROGRAMS", program::KINDS.len() as u64));
    let flags = std::env::var("NICOLOG_FLAGS").unwrap_or_default();
    let mut interpreters: BTreeMap<&str, PathBuf> = BTreeMap::new();
    let (mut groups, mut differences) = (0, Vec::new());
    for seed in first..first + count {
        let program = Program::random(seed);
        let source = folder.join(format!("seed{seed}.pl"));
        std::fs::write(&source, program.text()).unwrap();
        let interpreter = interpreters.entry(program.dialect).or_insert_with_key(|dialect| {
            compile(
                &project_path("tests/differential/interpreter.pl"),
                dialect,
                "--no-optimize",
                scratch.path().join(dialect),
            )
        });
        let executable = compile(&source, program.dialect, &flags, scratch.path().join("program"));
        let tests = program.groups.len() * INPUTS;
        let expected = outcomes(Command::new(interpreter).arg(&source), tests);
        let actual = outcomes(&mut Command::new(&executable), tests);

        let mut differing = BTreeSet::new();
        for (index, (expected, actual)) in expected.iter().zip(&actual).enumerate() {
            if expected != actual && differing.insert(index / INPUTS) {
                let (group, dialect) = (&program.groups[index / INPUTS], program.dialect);
                let (place, input) = (source.display(), &group.inputs[index % INPUTS]);
                let lines =
                    format!("% input:       {input}\n% interpreted: {expected:.600}\n% compiled:    {actual:.600}");
                differences.push(format!("% {place}, in the {dialect} dialect\n{}\n{lines}\n", group.clauses));
            }
        }
        if differing.is_empty() {
            std::fs::remove_file(&source).unwrap();
        }
        groups += program.groups.len();
    }
    let summary = format!("{count} programs, {groups} groups, {} tests", groups * INPUTS);
    println!("{summary}");
    differences.sort_by_key(String::len);
    let shortest = differences[..differences.len().min(6)].join("\n");
    assert!(differences.is_empty(), "{} groups differ in {summary}. The shortest:\n\n{shortest}", differences.len());
}
