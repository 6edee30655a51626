//! The sources of the runtime and of its dependencies, which the build script packed into this executable.

use std::path::Path;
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
        let folder = root.join(package.folder);
        write_if_changed(&folder.join("Cargo.toml"), package.manifest.as_bytes())?;
        let archive = miniz_oxide::inflate::decompress_to_vec(package.archive)
            .map_err(|error| io::Error::other(error.to_string()))?;
        let mut rest = archive.as_slice();
        while let (Some(path), Some(contents)) = (take_field(&mut rest), take_field(&mut rest)) {
            write_if_changed(&folder.join(&*String::from_utf8_lossy(path)), contents)?;
        }
    }
    Ok(())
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
