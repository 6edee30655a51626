//! Builds a program for each system, and gives the command that runs it: `None` if the system is not installed.

use crate::measure;
use nicolog_suite::{nicologc, project_path};
use std::cell::OnceCell;
use std::env::{join_paths, split_paths, var_os};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub struct Workshop {
    pub folder: PathBuf,
    gecode: OnceCell<Option<PathBuf>>,
}

pub fn source(folder: &str, name: &str) -> PathBuf {
    project_path(&format!("benches/programs/{folder}/{name}.pl"))
}

fn search_path() -> Vec<PathBuf> {
    split_paths(&var_os("PATH").unwrap_or_default()).collect()
}

fn installed(name: &str) -> Option<PathBuf> {
    search_path().iter().find_map(|folder| folder.join(name).canonicalize().ok())
}

fn with_arguments(executable: &Path, arguments: &str) -> Command {
    let mut command = Command::new(executable);
    command.args(arguments.split_whitespace());
    command
}

impl Workshop {
    pub fn new() -> Workshop {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bench");
        std::fs::create_dir_all(&folder).expect("the target folder is writable");
        Workshop { folder, gecode: OnceCell::new() }
    }

    pub fn nicologc(&self, source: &Path, flags: &[&str], arguments: &str) -> Option<Command> {
        let executable = self.folder.join(format!("nicolog{}", flags.concat()));
        measure::once(nicologc!().arg(source).args(flags).arg("-o").arg(&executable));
        Some(with_arguments(&executable, arguments))
    }

    pub fn gplc(&self, source: &Path, arguments: &str) -> Option<Command> {
        let (gplc, executable) = (installed("gplc")?, self.folder.join("gnu"));
        // It looks for its passes beside itself, through `PATH`.
        let path = join_paths(gplc.parent().map(Path::to_path_buf).into_iter().chain(search_path())).ok()?;
        let constraints = Some(source.with_extension("fd")).filter(|file| file.exists());
        let mut compiler = Command::new(gplc);
        compiler.env("PATH", path).args(["--no-top-level", "--fast-math", "-C", "-O3", "-o"]).arg(&executable);
        measure::once(compiler.arg(source).args(constraints));
        let mut command = with_arguments(&executable, arguments);
        // In kilobytes. Its stacks do not grow, and it collects no garbage.
        command.envs([("CSTRSZ", "1000000"), ("GLOBALSZ", "300000"), ("TRAILSZ", "300000"), ("LOCALSZ", "300000")]);
        Some(command)
    }

    pub fn gecode(&self, name: &str, arguments: &str) -> Option<Command> {
        let executable = self.gecode.get_or_init(|| {
            let (mut compiler, executable) = (Command::new("g++"), self.folder.join("gecode"));
            compiler.args(["-O3", "-DNDEBUG", "-std=c++17", "-o"]).arg(&executable).stderr(Stdio::null());
            compiler.arg(project_path("benches/programs/gecode/models.cpp"));
            compiler.args(["minimodel", "search", "int", "kernel", "support"].map(|part| format!("-lgecode{part}")));
            compiler.status().is_ok_and(|status| status.success()).then_some(executable)
        });
        Some(with_arguments(executable.as_ref()?, &format!("{name} {arguments}")))
    }

    pub fn swipl(&self, source: &Path, goal: &str) -> Option<Command> {
        let mut command = Command::new(installed("swipl")?);
        command.args(["-q", "-O", "-g", goal, "-t", "halt"]).arg(source);
        Some(command)
    }
}
