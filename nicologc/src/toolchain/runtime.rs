//! Builds the runtime into the cache, once for each version of its sources and of rustc.
//!
//! Cargo works in a *workshop* that outlives the build, so that the next version of the runtime reuses whatever has
//! not changed. The finished libraries are copied to an entry of their own.

use super::cache::{self, Entry, Scrutiny, Shelf};
use super::{Error, Toolchain, rustc, sources};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{env, fs, io};

pub const LIBRARY: &str = "libnicolog_runtime.rlib";

const RUNTIMES_KEPT: usize = 8;
const WORKSHOP_LIFE: Duration = Duration::from_secs(30 * 24 * 60 * 60);

impl Toolchain {
    pub(super) fn runtime_key(&self) -> String {
        cache::key((sources::DIGEST, &self.rustc.version, self.profile.runtime_settings()))
    }

    pub(super) fn cached_runtime(&self, scrutiny: Scrutiny) -> Option<Entry> {
        self.cache.shelf("runtimes").open(&self.runtime_key(), scrutiny)
    }

    pub(super) fn build_runtime(&self) -> Result<Entry, Error> {
        if cfg!(unix) && rustc::search_path(Path::new("cc")).is_none() {
            return Err(Error::NoLinker);
        }
        let unwritable = |error| self.cache.unwritable(error);
        let (runtimes, workshops) = (self.cache.shelf("runtimes"), self.cache.shelf("workshops"));
        let name = cache::key((&self.rustc.version, self.profile));
        let announce_wait = || report("waiting for another nicologc to build the runtime");
        let _building = workshops.lock(&name, announce_wait).map_err(unwritable)?;
        if let Some(entry) = self.cached_runtime(Scrutiny::Thorough) {
            return Ok(entry);
        }
        let workshop = workshops.folder.join(name);
        if runtimes.folder.join(self.runtime_key()).exists() {
            report("the cached runtime is damaged");
            cache::remove(&workshop).map_err(unwritable)?;
        }
        report(&format!("building the runtime for rustc {}; this happens once", self.rustc.release()));
        let is_reused = workshop.exists();
        let entry = match self.build_in(&workshop, &runtimes) {
            Err(Error::RuntimeBuild(_) | Error::UnwritableCache(..)) if is_reused => {
                cache::remove(&workshop).map_err(unwritable)?;
                self.build_in(&workshop, &runtimes)
            }
            result => result,
        }?;
        runtimes.prune(RUNTIMES_KEPT);
        prune_workshops(&workshops);
        Ok(entry)
    }

    fn build_in(&self, workshop: &Path, runtimes: &Shelf) -> Result<Entry, Error> {
        let unwritable = |error| self.cache.unwritable(error);
        self.furnish(workshop).map_err(unwritable)?;
        let output = self.cargo(workshop).output().map_err(Error::NoCargo)?;
        if !output.status.success() {
            return Err(Error::from_tool_output(&output.stderr, Error::RuntimeBuild));
        }
        let draft = runtimes.draft().map_err(unwritable)?;
        for library in libraries(&String::from_utf8_lossy(&output.stdout)) {
            fs::copy(&library, draft.path().join(library.file_name().unwrap_or_default())).map_err(unwritable)?;
        }
        // Cargo does not look inside what it built earlier.
        match self.link("use nicolog_runtime as _; fn main() {}", &[], draft.path()) {
            Err(Error::Rustc(output)) => Err(Error::RuntimeBuild(output)),
            Err(error) => Err(error),
            Ok(_) => runtimes.publish(&self.runtime_key(), draft).map_err(unwritable),
        }
    }

    fn furnish(&self, workshop: &Path) -> io::Result<()> {
        sources::unpack(workshop)?;
        let (runtime, settings) = (sources::RUNTIME_FOLDER, self.profile.runtime_settings());
        let manifest = format!("[workspace]\nresolver = \"2\"\nmembers = [\"{runtime}\"]\n{settings}");
        fs::write(workshop.join("Cargo.toml"), manifest)?;
        cache::remove(&workshop.join("Cargo.lock"))
    }

    /// The result must depend on its key alone, so none of the user's Cargo settings may reach it.
    fn cargo(&self, workshop: &Path) -> Command {
        let mut cargo = Command::new(self.rustc.cargo());
        for (name, _) in env::vars_os() {
            if name.to_str().is_some_and(|name| name.starts_with("CARGO") || name.starts_with("RUSTC")) {
                cargo.env_remove(name);
            }
        }
        cargo
            .current_dir(rustc::neutral_folder())
            .env("CARGO_HOME", workshop.join("home"))
            .env("CARGO_ENCODED_RUSTFLAGS", "--cap-lints=allow")
            .env("RUSTC", &self.rustc.program)
            .args(["build", "--release", "--offline", "--quiet", "--package=nicolog-runtime"])
            .args(["--message-format=json-render-diagnostics", "--manifest-path"])
            .arg(workshop.join("Cargo.toml"));
        cargo
    }
}

fn report(progress: &str) {
    use io::Write;
    let _ = writeln!(io::stderr(), "nicologc: {progress}");
}

/// The libraries among Cargo's messages. rustc wants to see procedural macros too, though they are not linked.
fn libraries(messages: &str) -> Vec<PathBuf> {
    let mut libraries = Vec::new();
    for message in messages.lines().flat_map(serde_json::from_str::<serde_json::Value>) {
        let files = message["filenames"].as_array().into_iter().flatten().filter_map(|file| file.as_str());
        let is_library = |file: &&str| file.ends_with(".rlib") || file.ends_with(env::consts::DLL_SUFFIX);
        libraries.extend(files.filter(is_library).map(PathBuf::from));
    }
    libraries
}

/// Removes the workshops of compilers that are no longer in use.
fn prune_workshops(workshops: &Shelf) {
    for workshop in workshops.folders() {
        let last_build = fs::metadata(workshop.join("Cargo.toml")).and_then(|metadata| metadata.modified());
        if last_build.is_ok_and(|time| time.elapsed().is_ok_and(|age| age > WORKSHOP_LIFE)) {
            let _ = cache::remove(&workshop);
        }
    }
}
