//! Turns generated Rust into an executable: one call of rustc, against a runtime that is built once and cached.

mod c;
mod cache;
mod error;
mod mpi;
mod profile;
mod runtime;
mod rustc;
mod sources;

pub use error::Error;

use cache::{Cache, Entry, Scrutiny};
use mpi::Mpicc;
use profile::Profile;
use rustc::Rustc;
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

/// How many executables `--run` keeps.
const PROGRAMS_KEPT: usize = 32;

pub struct Toolchain {
    cache: Cache,
    rustc: Rustc,
    profile: Profile,
    /// Whether executables hold the C library too.
    is_static: bool,
    /// Set if they are linked with MPI.
    mpicc: Option<Mpicc>,
}

/// An executable that lasts as long as this value.
pub enum Executable {
    Scratch(TempDir),
    Cached(Entry),
}

impl Executable {
    pub fn path(&self) -> PathBuf {
        match self {
            Executable::Scratch(folder) => executable_in(folder.path()),
            Executable::Cached(entry) => executable_in(&entry.folder),
        }
    }
}

fn executable_in(folder: &Path) -> PathBuf {
    folder.join("program").with_extension(std::env::consts::EXE_EXTENSION)
}

impl Toolchain {
    pub fn find(is_static: bool, uses_mpi: bool) -> Result<Toolchain, Error> {
        if is_static && !cfg!(target_os = "linux") {
            return Err(Error::NoStaticLibrary);
        }
        let mpicc = uses_mpi.then(Mpicc::find).transpose()?;
        let (profile, cache) = (Profile::from_environment()?, Cache::locate()?);
        Ok(Toolchain { rustc: Rustc::find(&cache, Scrutiny::Quick)?, cache, profile, is_static, mpicc })
    }

    /// Builds `code`, a whole Rust program, together with these C files.
    pub fn build(&mut self, code: &str, c_files: &[PathBuf]) -> Result<Executable, Error> {
        if let Some(runtime) = self.cached_runtime(Scrutiny::Quick) {
            match self.link(code, c_files, &runtime.folder) {
                Err(Error::Rustc(_) | Error::UndefinedFunctions(_)) if self.was_misled()? => {}
                result => return result,
            }
        }
        self.link(code, c_files, &self.build_runtime()?.folder)
    }

    /// Like [`build`](Self::build), but reuses the result of an earlier call with the same input.
    pub fn build_cached(&mut self, code: &str, c_files: &[PathBuf]) -> Result<Executable, Error> {
        let foreign: Vec<_> = c_files.iter().map(|file| self.c_fingerprint(file)).collect::<Result<_, _>>()?;
        let mpi = self.mpicc.as_ref().map(Mpicc::fingerprint).transpose()?;
        let key = cache::key((self.runtime_key(), self.profile.program_flags(), self.is_static, code, foreign, mpi));
        let programs = self.cache.shelf("programs");
        if let Some(entry) = programs.open(&key, Scrutiny::Quick) {
            return Ok(Executable::Cached(entry));
        }
        let executable = self.build(code, c_files)?;
        let entry = programs.draft().and_then(|draft| {
            fs::copy(executable.path(), executable_in(draft.path()))?;
            programs.publish(&key, draft)
        });
        programs.prune(PROGRAMS_KEPT);
        Ok(entry.map_or(executable, Executable::Cached))
    }

    /// Checks properly what the quick path took on trust: which rustc this is, and that the runtime is whole.
    fn was_misled(&mut self) -> Result<bool, Error> {
        let believed = std::mem::replace(&mut self.rustc, Rustc::find(&self.cache, Scrutiny::Thorough)?);
        Ok(believed != self.rustc || self.cached_runtime(Scrutiny::Thorough).is_none())
    }

    fn link(&self, code: &str, c_files: &[PathBuf], runtime: &Path) -> Result<Executable, Error> {
        let scratch = scratch_folder()?;
        fs::write(scratch.path().join("program.rs"), code).map_err(Error::Scratch)?;
        let objects = self.compile_c(c_files, scratch.path())?;
        let mpi = self.mpicc.as_ref().map(|mpicc| mpicc.linking_flags(scratch.path())).transpose()?;
        let output = Command::new(&self.rustc.program)
            .current_dir(scratch.path())
            .args(["program.rs", "--edition=2024", "--cap-lints=allow", "-Cpanic=abort", "-Cembed-bitcode=no"])
            .args(self.profile.program_flags())
            .arg(joined("-Ldependency=", runtime))
            .arg(joined("--extern=nicolog_runtime=", runtime.join(runtime::LIBRARY)))
            .args(self.is_static.then_some("-Ctarget-feature=+crt-static"))
            .args(self.linking_flags(&objects)?)
            .args(mpi.into_iter().flatten())
            .output()
            .map_err(|error| Error::NoRustc(error.to_string()))?;
        if !output.status.success() {
            let messages = String::from_utf8_lossy(&output.stderr);
            if self.is_static && ["find -lc", "find library -lc"].iter().any(|lack| messages.contains(lack)) {
                return Err(Error::NoStaticLibrary);
            }
            return Err(Error::from_tool_output(&output.stderr, Error::Rustc));
        }
        Ok(Executable::Scratch(scratch))
    }
}

fn scratch_folder() -> Result<TempDir, Error> {
    tempfile::Builder::new().prefix("nicologc-").tempdir().map_err(Error::Scratch)
}

fn joined(option: &str, value: impl AsRef<OsStr>) -> OsString {
    let mut argument = OsString::from(option);
    argument.push(value);
    argument
}
