//! What the end-to-end tests and the benchmarks share.

use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::str::FromStr;
use std::time::{Duration, Instant};
use tempfile::TempDir;

/// Long enough for a busy machine to build the runtime; it is there to end a hang.
const PATIENCE: Duration = Duration::from_secs(240);

/// A [`Command`] for the compiler under test.
#[macro_export]
macro_rules! nicologc {
    () => {
        ::std::process::Command::new(env!("CARGO_BIN_EXE_nicologc-under-test"))
    };
}

/// A path inside the checkout.
pub fn project_path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// The value of an environment variable, if it is set.
pub fn setting<T: FromStr>(name: &str, default: T) -> T {
    std::env::var(name).map_or(default, |text| text.parse().unwrap_or_else(|_| panic!("{name} cannot be `{text}`")))
}

/// The arguments of a program that makes random models: `NICOLOG_SEED` and `NICOLOG_CASES`.
pub fn seed_and_cases(usual_cases: u64) -> [String; 2] {
    [setting("NICOLOG_SEED", 1), setting("NICOLOG_CASES", usual_cases)].map(|number| number.to_string())
}

/// Whether expected files are to be rewritten from what was printed.
pub fn is_blessing() -> bool {
    std::env::var_os("NICOLOG_BLESS").is_some_and(|value| value == "1")
}

/// A folder with an awkward name, holding these files.
pub fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::Builder::new().prefix("nicolog tëst ").tempdir().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    folder
}

/// The contents of a Markdown page's fenced blocks of one kind.
pub fn code_blocks<'a>(page: &'a str, kind: &str) -> Vec<&'a str> {
    page.split(&format!("```{kind}\n")).skip(1).map(|rest| rest.split_once("```").unwrap().0).collect()
}

/// What a process left behind.
#[derive(Debug)]
pub struct Finished {
    /// `None` if it was killed, by a signal or for taking too long.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

/// Runs `command` to its end with this standard input.
pub fn run(command: &mut Command, input: &[u8]) -> Finished {
    try_run(command, input).unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"))
}

/// Runs a command with no input, and asserts that it succeeds.
#[track_caller]
pub fn succeed(command: &mut Command) -> Finished {
    let finished = run(command, b"");
    let last = finished.stdout.lines().last().unwrap_or_default();
    assert_eq!(finished.status, Some(0), "{command:?} after {last:.200}: {:.4000}", finished.stderr);
    finished
}

/// Has the compiler write `executable`, which it gives back. A failure shows the errors, without the warnings before.
#[track_caller]
pub fn build(compiler: &mut Command, executable: PathBuf) -> PathBuf {
    let Finished { status, stderr, .. } = run(compiler.arg("-o").arg(&executable), b"");
    assert_eq!(status, Some(0), "{compiler:?}: {:.4000}", &stderr[stderr.find("error").unwrap_or(0)..]);
    executable
}

/// Compares long outputs, and shows only the first line that differs.
#[track_caller]
pub fn assert_same_lines(found: &str, expected: &str, context: &str) {
    for (found, expected) in found.lines().zip(expected.lines()) {
        assert_eq!(found, expected, "{context}");
    }
    assert_eq!(found.len(), expected.len(), "{context}");
}

fn try_run(command: &mut Command, input: &[u8]) -> std::io::Result<Finished> {
    let [mut stdin, stdout, stderr] = [tempfile::tempfile()?, tempfile::tempfile()?, tempfile::tempfile()?];
    stdin.write_all(input)?;
    stdin.rewind()?;
    let mut child = command.stdin(stdin).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?).spawn()?;
    let start = Instant::now();
    while child.try_wait()?.is_none() {
        if start.elapsed() > PATIENCE || stdout.metadata()?.len() + stderr.metadata()?.len() > 1 << 28 {
            child.kill()?;
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    Ok(Finished { status: child.wait()?.code(), stdout: contents(stdout)?, stderr: contents(stderr)? })
}

fn contents(mut file: std::fs::File) -> std::io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into())
}
