//! The `nicologc` command again, because Cargo builds for a test only the commands of the test's own package.

fn main() -> std::process::ExitCode {
    nicologc::cli::main()
}
