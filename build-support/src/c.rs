//! Compiles the C files of foreign predicates into a library that Cargo links.

use crate::{Error, watch};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

pub fn compile(files: &[PathBuf], program: &str) -> Result<(), Error> {
    if files.is_empty() {
        return Ok(());
    }
    for file in files {
        watch(file);
        std::fs::File::open(file).map_err(|error| Error::new(format!("cannot read {}: {error}", file.display())))?;
    }
    let library = format!("nicolog_{}", program.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_"));
    let files = files.iter().map(|file| Path::new(".").join(file));
    cc::Build::new().files(files.clone()).try_compile(&library).map_err(Error::new)?;
    for file in files {
        let expanded = cc::Build::new().file(file).cargo_metadata(false).try_expand().map_err(Error::new)?;
        own_headers(&String::from_utf8_lossy(&expanded)).into_iter().filter(|header| header.is_file()).for_each(watch);
    }
    Ok(())
}

/// The files in the preprocessor's markers, `# 1 "file.h" FLAGS`, where the flag 1 alone opens a header of the user's.
fn own_headers(expanded: &str) -> BTreeSet<&Path> {
    let markers = expanded.lines().filter_map(|line| line.strip_prefix("# 1 \"")?.strip_suffix("\" 1"));
    markers.map(Path::new).collect()
}
