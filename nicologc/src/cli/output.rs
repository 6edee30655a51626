//! Writes results whole or not at all, and never over a source.

use super::Failure;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

const SOURCE_EXTENSIONS: [&str; 6] = ["pl", "pro", "prolog", "c", "h", "rs"];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Executable,
    Text,
}

pub struct Output {
    path: PathBuf,
    kind: Kind,
}

/// The executable's name when none is given.
pub fn default_name(source: &Path) -> PathBuf {
    let mut name = source.file_stem().unwrap_or_default().to_owned();
    name.push(std::env::consts::EXE_SUFFIX);
    name.into()
}

impl Output {
    /// Refuses a bad destination now, before any time is spent in rustc.
    pub fn new(path: PathBuf, kind: Kind, sources: &[PathBuf]) -> Result<Output, Failure> {
        // A slip such as `nicologc -o a.pl b.pl` must not cost the user a.pl, though it is not part of this program.
        let looks_like_source = kind == Kind::Executable
            && path.is_file()
            && path.extension().is_some_and(|extension| SOURCE_EXTENSIONS.iter().any(|source| extension == *source));
        let fault = if looks_like_source || sources.iter().any(|source| is_same_file(source, &path)) {
            "it would overwrite a source file".into()
        } else if path.is_dir() {
            "it is a folder".into()
        } else if !folder_of(&path).is_dir() {
            format!("there is no folder {}", folder_of(&path).display())
        } else {
            return Ok(Output { path, kind });
        };
        Err(Failure::Message(format!("cannot write {}: {fault}\nhelp: choose another name with -o", path.display())))
    }

    pub fn write(&self, contents: impl Read) -> Result<(), Failure> {
        self.replace(contents).map_err(|error| self.failure(error))
    }

    pub fn copy_from(&self, file: &Path) -> Result<(), Failure> {
        self.write(File::open(file).map_err(|error| self.failure(error))?)
    }

    fn failure(&self, error: io::Error) -> Failure {
        // The kind alone, because the full text may name the temporary file.
        let cause = if error.raw_os_error().is_some() { error.to_string() } else { error.kind().to_string() };
        Failure::Message(format!("cannot write {}: {cause}", self.path.display()))
    }

    fn replace(&self, mut contents: impl Read) -> io::Result<()> {
        // A device or a pipe is written to, not replaced.
        if self.path.exists() && !self.path.is_file() {
            return io::copy(&mut contents, &mut File::options().write(true).open(&self.path)?).map(drop);
        }
        let path = fs::canonicalize(&self.path).unwrap_or_else(|_| self.path.clone());
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(match self.kind {
            Kind::Executable => 0o777,
            Kind::Text => 0o666,
        }));
        let mut file = builder.prefix(".nicologc-").tempfile_in(folder_of(&path))?;
        io::copy(&mut contents, file.as_file_mut())?;
        Ok(file.into_temp_path().persist(path)?)
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path| {
        use std::os::unix::fs::MetadataExt;
        fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|metadata| (metadata.dev(), metadata.ino()))
    };
    #[cfg(not(unix))]
    let identity = |path| fs::canonicalize(path).ok();
    identity(one).is_some_and(|found| Some(found) == identity(other))
}
