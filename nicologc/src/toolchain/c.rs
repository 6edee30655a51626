//! Compiles the C files that hold foreign predicates.

use super::{Error, Toolchain};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

impl Toolchain {
    /// Leaves an object file in `folder` for each of `files`.
    pub(super) fn compile_c(&self, files: &[PathBuf], folder: &Path) -> Result<Vec<PathBuf>, Error> {
        let compile = |(index, file): (usize, &PathBuf)| {
            let object = folder.join(format!("foreign{index}.o"));
            run(self.c_compiler(file)?.arg("-c").arg("-o").arg(&object), file)?;
            Ok(object)
        };
        files.iter().enumerate().map(compile).collect()
    }

    /// All that the object file depends on: the command, and the source with its headers.
    pub(super) fn c_fingerprint(&self, file: &Path) -> Result<(String, Vec<u8>), Error> {
        let mut compiler = self.c_compiler(file)?;
        Ok((format!("{compiler:?}"), run(compiler.arg("-E"), file)?))
    }

    fn c_compiler(&self, file: &Path) -> Result<Command, Error> {
        let compiler = cc::Build::new()
            .host(self.rustc.host())
            .target(self.rustc.host())
            .opt_level(2)
            .debug(false)
            .cargo_metadata(false)
            .cargo_warnings(false)
            .try_get_compiler();
        let mut command = compiler.map_err(|error| Error::NoCCompiler(error.to_string()))?.to_command();
        // The leading dot keeps a name that starts with `-` or `@` from being taken for an option.
        command.arg(Path::new(".").join(file));
        Ok(command)
    }
}

fn run(compiler: &mut Command, file: &Path) -> Result<Vec<u8>, Error> {
    let output = compiler.stderr(Stdio::inherit()).output().map_err(|error| Error::NoCCompiler(error.to_string()))?;
    if output.status.success() { Ok(output.stdout) } else { Err(Error::CFile(file.into())) }
}
