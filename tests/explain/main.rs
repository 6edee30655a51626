//! `--explain`: what a failed program prints, what `why.` says at the top level, and the tutorial.
//!
//! With `NICOLOG_BLESS=1`, the expected files are rewritten from what was printed.

use nicolog_suite::{Finished, build, code_blocks, is_blessing, nicologc, project_path, run};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Messages name the source as it was given, so it is compiled from its own folder.
fn compiled(source: &Path, flags: &[&str], folder: &Path) -> PathBuf {
    let mut compiler = nicologc!();
    compiler.current_dir(source.parent().unwrap()).arg(source.file_name().unwrap()).arg("--explain").args(flags);
    build(&mut compiler, folder.join("program"))
}

fn assert_is_as_expected(printed: &str, file: &str) {
    if is_blessing() {
        fs::write(project_path(file), printed).unwrap();
    }
    assert!(printed == fs::read_to_string(project_path(file)).unwrap(), "{file} differs from:\n{printed}");
}

#[test]
fn each_kind_of_failure_is_explained() {
    let (source, folder) = (project_path("tests/explain/failures.pl"), tempfile::tempdir().unwrap());
    let (executable, text) = (compiled(&source, &[], folder.path()), fs::read_to_string(&source).unwrap());
    let cases = text.lines().filter_map(|line| Some(line.strip_prefix("case(")?.split_once(')')?.0));
    let mut printed = String::new();
    for case in cases {
        let [plain, collecting] =
            ["", "always"].map(|when| run(Command::new(&executable).arg(case).env("NICOLOG_GC", when), b""));
        assert_eq!(plain.stderr, collecting.stderr);
        printed += &format!("% {case}: {:?}\n{}{}\n", plain.status, plain.stdout, plain.stderr);
    }
    assert_is_as_expected(&printed, "tests/explain/failures.out");
}

#[test]
fn the_top_level_says_why() {
    let folder = tempfile::tempdir().unwrap();
    let executable = compiled(&project_path("docs/programs/timetable.pl"), &["--top-level"], folder.path());
    let Finished { stdout, stderr, .. } =
        run(&mut Command::new(executable), &fs::read(project_path("tests/explain/queries.in")).unwrap());
    assert_is_as_expected(&(stdout + &stderr), "tests/explain/queries.out");
}

/// The page's first `text` block is what the program prints, and its second what it prints after the `diff` block.
#[test]
fn the_tutorial_debugs_its_timetable() {
    let page = fs::read_to_string(project_path("docs/explaining.md")).unwrap();
    let blocks = |kind| code_blocks(&page, kind);
    let (source, folder) = (project_path("docs/programs/timetable.pl"), tempfile::tempdir().unwrap());
    let program = fs::read_to_string(&source).unwrap();
    assert!(program.contains(blocks("prolog")[0]));
    let failed = run(&mut Command::new(compiled(&source, &[], folder.path())), b"");
    assert_eq!((failed.status, &*failed.stderr), (Some(1), blocks("text")[0]));

    let (old, new) = blocks("diff")[0].strip_prefix('-').unwrap().split_once("\n+").unwrap();
    let mended = folder.path().join("timetable.pl");
    fs::write(&mended, program.replace(old, new.trim_end())).unwrap();
    let solved = run(&mut Command::new(compiled(&mended, &[], folder.path())), b"");
    assert_eq!((solved.status, &*solved.stdout), (Some(0), blocks("text")[1]));
}
