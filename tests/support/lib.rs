//! What the end-to-end tests and the benchmarks share.

use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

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
