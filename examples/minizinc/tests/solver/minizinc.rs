//! Runs MiniZinc, with the solver under test as `nicolog`.

use crate::{SOLVER, printed};
use std::io::Write;
use std::path::Path;
use std::process::Command;

pub const FOLDER: &str = env!("CARGO_MANIFEST_DIR");

/// The test harness hides what `eprintln!` writes.
pub fn is_skipped(test: &str) -> bool {
    let is_missing = ["minizinc", "fzn-gecode"].iter().any(|tool| Command::new(tool).arg("--help").output().is_err());
    if is_missing {
        _ = writeln!(std::io::stderr(), "skipped, because MiniZinc or Gecode is not installed: {test}");
    }
    is_missing
}

/// The solutions are printed as assignments, whatever the model's output item says.
pub fn solve(solver: &str, flags: &[&str], model: &Path) -> String {
    let path = format!("{}:{}", Path::new(SOLVER).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut command = Command::new("minizinc");
    command.args(["--solver", solver, "--output-mode", "dzn"]).args(flags).arg(model);
    printed(command.env("MZN_SOLVER_PATH", FOLDER).env("PATH", path).output().unwrap())
}
