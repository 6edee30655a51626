//! The sources of the runtime and of its dependencies, which the build script packed into this executable.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

struct Package {
    folder: &'static str,
    manifest: &'static str,
    archive: &'static [u8],
}

include!(concat!(env!("OUT_DIR"), "/sources.rs"));

pub const RUNTIME_FOLDER: &str = concat!("nicolog-runtime-", env!("CARGO_PKG_VERSION"));

/// Writes each package to a folder of its own in `root`.
pub fn unpack(root: &Path) -> io::Result<()> {
    for package in PACKAGES {
        let archive = miniz_oxide::inflate::decompress_to_vec(package.archive)
            .map_err(|error| io::Error::other(error.to_string()))?;
        let (folder, mut rest) = (root.join(package.folder), archive.as_slice());
        let mut files = HashMap::from([(folder.join("Cargo.toml"), package.manifest.as_bytes())]);
        while let (Some(path), Some(contents)) = (take_field(&mut rest), take_field(&mut rest)) {
            files.insert(folder.join(&*String::from_utf8_lossy(path)), contents);
        }
        // A build script may read whatever it finds, so nothing of another version can stay.
        if folder.exists() && has_other_file(&folder, &files)? {
            fs::remove_dir_all(&folder)?;
        }
        files.iter().try_for_each(|(path, contents)| write_if_changed(path, contents))?;
    }
    Ok(())
}

fn has_other_file(folder: &Path, files: &HashMap<PathBuf, &[u8]>) -> io::Result<bool> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let is_other = if path.is_dir() { has_other_file(&path, files)? } else { !files.contains_key(&path) };
        if is_other {
            return Ok(true);
        }
    }
    Ok(false)
}

fn take_field<'a>(rest: &mut &'a [u8]) -> Option<&'a [u8]> {
    let (length, tail) = rest.split_first_chunk()?;
    let field;
    (field, *rest) = tail.split_at_checked(u32::from_le_bytes(*length) as usize)?;
    Some(field)
}

/// Cargo goes by modification times, so leaving a file alone spares its package a rebuild.
fn write_if_changed(path: &Path, contents: &[u8]) -> io::Result<()> {
    if fs::read(path).is_ok_and(|present| present == contents) {
        return Ok(());
    }
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    fs::write(path, contents)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn files_of_another_version_go_and_other_packages_stay_untouched() {
        let root = tempfile::tempdir().unwrap();
        unpack(root.path()).unwrap();
        let stale = root.path().join(RUNTIME_FOLDER).join("library/scripts/withdrawn.pl");
        fs::write(&stale, "member(_, _).").unwrap();
        let other = PACKAGES.iter().find(|package| package.folder != RUNTIME_FOLDER).unwrap();
        let written = || fs::metadata(root.path().join(other.folder).join("Cargo.toml")).unwrap().modified().unwrap();
        let before = written();
        unpack(root.path()).unwrap();
        assert!(!stale.exists() && root.path().join(RUNTIME_FOLDER).join("library/lists.pl").exists());
        assert_eq!(written(), before);
    }
}
