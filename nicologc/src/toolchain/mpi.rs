//! Links an executable with the site's MPI, through its `mpicc`.

use super::rustc::search_path;
use super::{Error, joined, scratch_folder};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

const GLUE: &str = include_str!("mpi.c");

pub struct Mpicc(PathBuf);

impl Mpicc {
    /// The one that `MPICC` names, or else `mpicc`.
    pub fn find() -> Result<Mpicc, Error> {
        let named = PathBuf::from(std::env::var_os("MPICC").filter(|name| !name.is_empty()).unwrap_or("mpicc".into()));
        search_path(&named).map(Mpicc).ok_or_else(|| Error::NoMpi(format!("`{}` was not found", named.display())))
    }

    /// Compiles the glue in `folder`, and gives what rustc needs to link with it.
    pub fn linking_flags(&self, folder: &Path) -> Result<[OsString; 3], Error> {
        self.run(folder, &["-O2", "-fPIC", "-c", "mpi.c", "-o", "mpi.o"])?;
        Ok([joined("-Clinker=", &self.0), "-Clink-arg=mpi.o".into(), "-Clink-arg=-lc".into()])
    }

    /// All that the result depends on: the wrapper, and the glue with MPI's headers.
    pub fn fingerprint(&self) -> Result<(&Path, Vec<u8>), Error> {
        let scratch = scratch_folder()?;
        Ok((&self.0, self.run(scratch.path(), &["-E", "mpi.c"])?))
    }

    fn run(&self, folder: &Path, arguments: &[&str]) -> Result<Vec<u8>, Error> {
        std::fs::write(folder.join("mpi.c"), GLUE).map_err(Error::Scratch)?;
        let output = Command::new(&self.0).current_dir(folder).args(arguments).output();
        let output = output.map_err(|error| Error::NoMpi(format!("cannot run {}: {error}", self.0.display())))?;
        let failure =
            || format!("{} failed:\n{}", self.0.display(), String::from_utf8_lossy(&output.stderr).trim_end());
        if output.status.success() { Ok(output.stdout) } else { Err(Error::NoMpi(failure())) }
    }
}
