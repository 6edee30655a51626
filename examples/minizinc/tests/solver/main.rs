//! `fzn-nicolog` as its users run it.

mod command;
mod gecode;
mod library;
mod meaning;
mod minizinc;
mod random;
mod reading;
mod search;

use std::io::Write;
use std::process::{Command, Output};
use tempfile::NamedTempFile;

const SOLVER: &str = env!("CARGO_BIN_EXE_fzn-nicolog");

fn file_with(text: &str) -> NamedTempFile {
    let mut file = tempfile::Builder::new().suffix(".fzn").tempfile().unwrap();
    file.write_all(text.as_bytes()).unwrap();
    file
}

fn run(solver: &str, flags: &[&str], text: &str) -> Output {
    Command::new(solver).args(flags).arg(file_with(text).path()).output().unwrap()
}

fn printed(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn solve(flags: &[&str], text: &str) -> String {
    printed(run(SOLVER, flags, text))
}

/// The values in each solution that has only `name = value;` lines.
fn solutions(printed: &str) -> Vec<Vec<i64>> {
    let value = |line: &str| match line.split_once(" = ").unwrap().1.trim_end_matches(';') {
        "true" => 1,
        "false" => 0,
        digits => digits.parse().unwrap(),
    };
    let blocks: Vec<&str> = printed.split("----------\n").collect();
    blocks[..blocks.len() - 1].iter().map(|block| block.lines().map(value).collect()).collect()
}
