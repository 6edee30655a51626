//! Writes one compressed archive a package, and the table of them that `toolchain::sources` includes.
//!
//! An archive is a sequence of fields, each a 32-bit length and that many bytes: a path, its contents, and so on.

use crate::graph::{Package, Result};
use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

const UNUSED: [&str; 8] =
    ["Cargo.toml", "Cargo.lock", "CHANGELOG.md", "benches", "examples", "fuzz", "target", "tests"];

pub fn write(packages: &[Package], out: &Path) -> Result<()> {
    let mut table = String::new();
    let mut hasher = DefaultHasher::new();
    for package in packages {
        let Package { folder, manifest, .. } = package;
        let archive = out.join(format!("{folder}.deflate"));
        if package.is_local || !archive.exists() {
            let contents = contents(package)?;
            if package.is_local {
                contents.hash(&mut hasher);
            }
            let partial = out.join("partial");
            fs::write(&partial, miniz_oxide::deflate::compress_to_vec(&contents, 1))?;
            fs::rename(partial, &archive)?;
        }
        (folder, manifest).hash(&mut hasher);
        let archive = format!("include_bytes!(concat!(env!(\"OUT_DIR\"), \"/{folder}.deflate\"))");
        writeln!(table, "Package {{ folder: {folder:?}, manifest: {manifest:?}, archive: {archive} }},")?;
    }
    let items = format!("pub const DIGEST: u64 = {};\nstatic PACKAGES: &[Package] = &[\n{table}];\n", hasher.finish());
    Ok(fs::write(out.join("sources.rs"), items)?)
}

fn contents(package: &Package) -> Result<Vec<u8>> {
    let mut archive = Vec::new();
    for entry in entries(&package.source)? {
        let is_used = !UNUSED.iter().any(|name| entry.ends_with(name));
        if package.is_local && (is_used || entry.ends_with("Cargo.toml")) {
            watch(&entry)?;
        }
        if is_used {
            append(&entry, &package.source, &mut archive)?;
        }
    }
    Ok(archive)
}

/// Names a file of the same checkout by a relative path, which stays right when the checkout is copied.
fn watch(path: &Path) -> Result<()> {
    let here = env::current_dir()?;
    let inside = here.parent().and_then(|checkout| path.strip_prefix(checkout).ok());
    let path = inside.map_or(path.into(), |inside| Path::new("..").join(inside));
    println!("cargo::rerun-if-changed={}", path.display());
    Ok(())
}

fn append(path: &Path, root: &Path, archive: &mut Vec<u8>) -> Result<()> {
    if path.is_dir() {
        return entries(path)?.iter().try_for_each(|entry| append(entry, root, archive));
    }
    for field in [path.strip_prefix(root)?.to_string_lossy().as_bytes(), &fs::read(path)?] {
        archive.extend(u32::try_from(field.len())?.to_le_bytes());
        archive.extend_from_slice(field);
    }
    Ok(())
}

/// A folder's entries in a fixed order, without hidden files and other packages.
fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut entries = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if !entry.file_name().to_string_lossy().starts_with('.') && !entry.path().join("Cargo.toml").exists() {
            entries.push(entry.path());
        }
    }
    entries.sort();
    Ok(entries)
}
