//! One test for each `NAME.pl` in these folders:
//!
//! - `tests/run/TOPIC` and `examples`: compiled, then run in an empty folder on `NAME.in`, if there is one. It must print
//!   `NAME.out` and, if there is one, `NAME.err` on standard error. It runs again with `NICOLOG_GC=always`, and once
//!   more compiled with `--no-optimize`. Files that programs include are in `tests/run/support`, or in a folder
//!   below their topic's.
//! - `tests/fail`: the compiler must print `NAME.stderr`, exit with 1 and write nothing.
//!
//! A first line such as `% test: --dialect swi status=2 memory=8M slow -- 8` gives compiler flags, the exit status, the
//! memory limit, that it is too slow for collecting always and for the debug profile, and the program's arguments.
//! In `tests/fail`, `status=0` is for warnings.
//! With `NICOLOG_BLESS=1`, the expected files are rewritten from what was printed.

use libtest_mimic::{Arguments, Failed, Trial};
use nicolog_suite::{Finished, is_blessing, nicologc, project_path, run};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use tempfile::TempDir;

type Check = fn(&Case) -> Result<(), Failed>;

fn main() -> ExitCode {
    let mut folders = vec![("tests/fail".to_owned(), is_diagnosed as Check), ("examples".to_owned(), runs as Check)];
    folders.extend(topics().map(|topic| (format!("tests/run/{topic}"), runs as Check)));
    let mut trials = Vec::new();
    for (folder, check) in folders {
        for entry in fs::read_dir(project_path(&folder)).into_iter().flatten() {
            let source = entry.expect("the folder is readable").path();
            if source.extension().is_some_and(|extension| extension == "pl") {
                let name = format!("{folder}/{}", source.file_stem().unwrap_or_default().display());
                trials.push(Trial::test(name.trim_start_matches("tests/"), move || check(&Case::read(source)?)));
            }
        }
    }
    trials.sort_by(|one, other| one.name().cmp(other.name()));
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn topics() -> impl Iterator<Item = String> {
    let entries = fs::read_dir(project_path("tests/run")).expect("the folder exists");
    let paths = entries.map(|entry| entry.expect("the folder is readable").path());
    let names = paths.map(|path| {
        assert!(path.is_dir(), "{} belongs in the folder of a topic", path.display());
        path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    });
    names.filter(|name| name != "support")
}

#[derive(Default)]
struct Case {
    source: PathBuf,
    flags: Vec<String>,
    arguments: Vec<String>,
    status: Option<i32>,
    memory_limit: String,
    is_slow: bool,
}

impl Case {
    fn read(source: PathBuf) -> Result<Case, Failed> {
        let text = String::from_utf8_lossy(&fs::read(&source)?).into_owned();
        let header = text.lines().next().and_then(|line| line.strip_prefix("% test:")).unwrap_or_default();
        let mut case = Case { source, ..Case::default() };
        let mut words = header.split_whitespace();
        for word in words.by_ref().take_while(|word| *word != "--") {
            match word.split_once('=') {
                Some(("status", status)) => case.status = Some(status.parse()?),
                Some(("memory", limit)) => case.memory_limit = limit.into(),
                None if word == "slow" => case.is_slow = true,
                _ => case.flags.push(word.into()),
            }
        }
        case.arguments = words.map(String::from).collect();
        Ok(case)
    }

    /// Runs the compiler beside the source, so that messages name it without a folder.
    fn compiler(&self) -> Command {
        let mut compiler = nicologc!();
        compiler.current_dir(self.source.with_file_name("")).args(self.source.file_name()).args(&self.flags);
        compiler
    }
}

fn runs(case: &Case) -> Result<(), Failed> {
    let scratch = TempDir::new()?;
    let executable = scratch.path().join("program");
    expect_status(&run(case.compiler().arg("-o").arg(&executable), b""), 0, "the compiler")?;
    check_run(case, &executable, "")?;
    if !case.is_slow && !is_blessing() {
        let explain = |failure: Failed| format!("with NICOLOG_GC=always, {}", failure.message().unwrap_or_default());
        check_run(case, &executable, "always").map_err(explain)?;
    }
    if is_blessing() {
        return Ok(());
    }
    let explain = |failure: Failed| format!("with --no-optimize, {}", failure.message().unwrap_or_default());
    Ok(runs_without_rewrites(case, &executable).map_err(explain)?)
}

fn runs_without_rewrites(case: &Case, executable: &Path) -> Result<(), Failed> {
    let mut compiler = case.compiler();
    // That compiles in a fraction of the time, and has the runtime check its assertions.
    if !case.is_slow {
        compiler.env("NICOLOG_PROFILE", "debug");
    }
    expect_status(&run(compiler.arg("--no-optimize").arg("-o").arg(executable), b""), 0, "the compiler")?;
    // Its messages may cite a clause that is otherwise inlined.
    check_output(case, executable, "").map(drop)
}

fn check_run(case: &Case, executable: &Path, collection: &str) -> Result<(), Failed> {
    let (finished, errors) = (check_output(case, executable, collection)?, case.source.with_extension("err"));
    if errors.exists() { expect_text(&finished.stderr, &errors) } else { Ok(()) }
}

fn check_output(case: &Case, executable: &Path, collection: &str) -> Result<Finished, Failed> {
    let folder = TempDir::new()?;
    let mut program = Command::new(executable);
    program.args(&case.arguments).current_dir(folder.path()).env("NICOLOG_GC", collection);
    program.env("NICOLOG_MEMORY_LIMIT", &case.memory_limit);
    let finished = run(&mut program, &fs::read(case.source.with_extension("in")).unwrap_or_default());
    expect_status(&finished, case.status.unwrap_or(0), "the program")?;
    expect_text(&finished.stdout, &case.source.with_extension("out"))?;
    Ok(finished)
}

fn is_diagnosed(case: &Case) -> Result<(), Failed> {
    let scratch = TempDir::new()?;
    let mut compiler = case.compiler();
    match case.status {
        Some(0) => compiler.arg("--check"),
        _ => compiler.arg("-o").arg(scratch.path().join("program")),
    };
    let finished = run(&mut compiler, b"");
    expect_status(&finished, case.status.unwrap_or(1), "the compiler")?;
    expect_text(&finished.stderr, &case.source.with_extension("stderr"))?;
    if scratch.path().read_dir()?.next().is_some() { Err("the compiler left a file behind".into()) } else { Ok(()) }
}

fn expect_status(finished: &Finished, expected: i32, who: &str) -> Result<(), Failed> {
    if finished.status == Some(expected) {
        return Ok(());
    }
    let ending = finished.status.map_or("was killed".into(), |status| format!("exited with {status}, not {expected}"));
    let last_line = finished.stdout.lines().last().unwrap_or_default();
    Err(format!("{who} {ending}, after printing: {last_line:.200}\n{:.8000}", finished.stderr).into())
}

fn expect_text(actual: &str, file: &Path) -> Result<(), Failed> {
    if is_blessing() {
        return Ok(fs::write(file, actual)?);
    }
    let expected = fs::read(file).map_err(|error| format!("cannot read {}: {error}", file.display()))?;
    let expected = String::from_utf8_lossy(&expected);
    if actual == expected {
        return Ok(());
    }
    let difference = similar::TextDiff::from_lines(&*expected, actual).unified_diff().context_radius(1).to_string();
    Err(format!("the output (+) differs from {} (-):\n{difference:.8000}", file.display()).into())
}
