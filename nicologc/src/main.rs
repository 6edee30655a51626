//! The `nicologc` command.

fn main() -> std::process::ExitCode {
    nicologc::cli::main()
}
