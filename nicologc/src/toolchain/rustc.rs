//! Finds the Rust compiler. What it says of itself is remembered, because asking costs a tenth of a compilation.

use super::Error;
use super::cache::{self, Cache, Scrutiny};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

#[derive(PartialEq)]
pub struct Rustc {
    /// The compiler itself rather than rustup's proxy for it.
    pub program: PathBuf,
    sysroot: PathBuf,
    /// What `rustc -vV` prints.
    pub version: String,
}

impl Rustc {
    pub fn find(cache: &Cache, scrutiny: Scrutiny) -> Result<Rustc, Error> {
        let named = PathBuf::from(env::var_os("RUSTC").filter(|name| !name.is_empty()).unwrap_or("rustc".into()));
        let found =
            search_path(&named).ok_or_else(|| Error::NoRustc(format!("`{}` was not found", named.display())))?;
        let shelf = cache.shelf("compilers");
        let record = shelf.folder.join(cache::key((&found, cache::stamp(&found), rustup_choice())));
        if let Some(rustc) = Rustc::recall(&record).filter(|_| scrutiny == Scrutiny::Quick) {
            return Ok(rustc);
        }
        let rustc = Rustc::ask(found)?;
        // Without the record we only ask again.
        let _ = fs::create_dir_all(&shelf.folder).and_then(|()| fs::write(record, rustc.record()));
        Ok(rustc)
    }

    fn ask(found: PathBuf) -> Result<Rustc, Error> {
        let sysroot = PathBuf::from(answer(&found, "--print=sysroot")?.trim_end());
        let real = tool(&sysroot, "rustc");
        let program = if is_rustup_proxy(&found) && real.is_file() { real } else { found };
        let rustc = Rustc { version: answer(&program, "-vV")?, program, sysroot };
        let numbers = |version: &str| version.split('.').take(2).flat_map(str::parse).collect::<Vec<u32>>();
        if numbers(rustc.release()) < numbers(env!("CARGO_PKG_RUST_VERSION")) {
            return Err(Error::OldRustc(rustc.release().into()));
        }
        Ok(rustc)
    }

    fn record(&self) -> String {
        let seal =
            cache::key((&self.version, cache::stamp(&self.program), cache::stamp(&tool(&self.sysroot, "rustc"))));
        format!("{seal}\n{}\n{}\n{}", self.program.display(), self.sysroot.display(), self.version)
    }

    fn recall(record: &Path) -> Option<Rustc> {
        let text = fs::read_to_string(record).ok()?;
        let [_, program, sysroot, version] = text.splitn(4, '\n').collect::<Vec<_>>()[..] else { return None };
        let rustc = Rustc { program: program.into(), sysroot: sysroot.into(), version: version.into() };
        (rustc.record() == text).then_some(rustc)
    }

    pub fn release(&self) -> &str {
        self.field("release: ")
    }

    pub fn host(&self) -> &str {
        self.field("host: ")
    }

    fn field(&self, label: &str) -> &str {
        self.version.lines().find_map(|line| line.strip_prefix(label)).unwrap_or("of unknown version")
    }

    /// The Cargo that came with this compiler, or else any.
    pub fn cargo(&self) -> PathBuf {
        Some(tool(&self.sysroot, "cargo")).filter(|cargo| cargo.is_file()).unwrap_or("cargo".into())
    }
}

/// A folder in which no project's `rust-toolchain.toml` or `.cargo` applies.
pub fn neutral_folder() -> &'static Path {
    Path::new(std::path::MAIN_SEPARATOR_STR)
}

pub fn search_path(name: &Path) -> Option<PathBuf> {
    let found = if name.components().count() > 1 {
        Some(name.to_path_buf()).filter(|path| path.is_file())
    } else {
        let mut file = name.as_os_str().to_owned();
        file.push(env::consts::EXE_SUFFIX);
        env::split_paths(&env::var_os("PATH")?).map(|folder| folder.join(&file)).find(|path| path.is_file())
    };
    std::path::absolute(found?).ok()
}

fn tool(sysroot: &Path, name: &str) -> PathBuf {
    sysroot.join("bin").join(name).with_extension(env::consts::EXE_EXTENSION)
}

fn answer(program: &Path, question: &str) -> Result<String, Error> {
    let output = Command::new(program).arg(question).current_dir(neutral_folder()).output();
    let output = output.map_err(|error| Error::NoRustc(error.to_string()))?;
    if !output.status.success() {
        return Err(Error::NoRustc(String::from_utf8_lossy(&output.stderr).trim_end().into()));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into())
}

/// A proxy is a link, of either kind, to rustup itself.
fn is_rustup_proxy(program: &Path) -> bool {
    let Ok(program) = fs::canonicalize(program) else { return false };
    cache::stamp(&program.with_file_name("rustup").with_extension(env::consts::EXE_EXTENSION)) == cache::stamp(&program)
}

/// Everything by which rustup chooses a toolchain.
fn rustup_choice() -> impl std::hash::Hash {
    let home = env::var_os("RUSTUP_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".rustup")));
    (env::var_os("RUSTUP_TOOLCHAIN"), home.as_ref().and_then(|home| cache::stamp(&home.join("settings.toml"))), home)
}
