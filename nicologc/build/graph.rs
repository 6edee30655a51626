//! Asks Cargo which packages the runtime needs, and gives each a manifest that names only its neighbours.

use serde_json::Value;
use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

const PROBE: &str = "nicolog-probe";
/// The crates `nicolog-NAME` in the folders `runtime/NAME`.
const RUNTIME_PARTS: [&str; 5] = ["syntax", "model", "reals", "wire", "learning"];

pub struct Package {
    /// `NAME-VERSION`.
    pub folder: String,
    pub source: PathBuf,
    /// Whether the sources can change without the version changing.
    pub is_local: bool,
    pub manifest: String,
}

pub fn runtime_packages(out: &Path) -> Result<Vec<Package>> {
    let probe = write_probe(out)?;
    // The enclosing build has already fetched these packages, unless its configuration is hidden from us.
    let metadata = metadata(&probe, true).or_else(|_| metadata(&probe, false))?;
    let described = |id: &Value| list(&metadata["packages"]).iter().find(|package| package["id"] == *id);
    let mut packages = Vec::new();
    for node in list(&metadata["resolve"]["nodes"]) {
        let package = described(&node["id"]).ok_or("cargo metadata left a package out")?;
        if package["name"] == PROBE {
            continue;
        }
        let source = Path::new(text(&package["manifest_path"])).parent().ok_or("a manifest has no folder")?;
        let mut manifest = header(package, source)?;
        manifest += &features(node);
        for dependency in list(&node["deps"]) {
            manifest += &dependency_tables(dependency, described(&dependency["pkg"]).ok_or("an unknown dependency")?)?;
        }
        let is_local = package["source"].is_null();
        packages.push(Package { folder: folder(package), source: source.into(), is_local, manifest });
    }
    Ok(packages)
}

/// Makes a package that depends on the runtime alone, at the versions of our own lock file.
fn write_probe(out: &Path) -> Result<PathBuf> {
    let path = |sibling: &str, name: &str| own_crate(sibling, name).map(|path| Value::from(path.to_string_lossy()));
    let runtime = path("../runtime", "runtime")?;
    let folder = out.join("probe");
    fs::create_dir_all(&folder)?;
    let mut manifest = format!(
        "[package]\nname = \"{PROBE}\"\nedition = \"2024\"\n[lib]\npath = \"lib.rs\"\n[workspace]\n\
         [dependencies]\nnicolog-runtime = {{ path = {runtime}, features = [\"line-editing\"] }}\n\
         [patch.crates-io]\n"
    );
    for part in RUNTIME_PARTS {
        writeln!(manifest, "nicolog-{part} = {{ path = {} }}", path(&format!("../runtime/{part}"), part)?)?;
    }
    fs::write(folder.join("Cargo.toml"), manifest)?;
    if let Some(lock) = ["Cargo.lock", "../Cargo.lock"].into_iter().find(|lock| Path::new(lock).exists()) {
        println!("cargo::rerun-if-changed={lock}");
        fs::write(folder.join("Cargo.lock"), fs::read(lock)?)?;
    }
    Ok(folder.join("Cargo.toml"))
}

/// In a checkout the sibling folder is right even after a move, which the crate's own build script would not notice.
fn own_crate(sibling: &str, name: &str) -> Result<PathBuf> {
    let variable = format!("DEP_NICOLOG_{}_SOURCE", name.to_uppercase());
    let is_checkout = !Path::new("Cargo.toml.orig").exists() && Path::new(sibling).exists();
    Ok(if is_checkout { fs::canonicalize(sibling)? } else { env::var(variable)?.into() })
}

fn metadata(manifest: &Path, offline: bool) -> Result<Value> {
    let output = Command::new(env::var("CARGO")?)
        .args(["metadata", "--format-version=1", "--filter-platform", &env::var("TARGET")?])
        .args(offline.then_some("--offline"))
        .arg("--manifest-path")
        .arg(manifest)
        .output()?;
    if !output.status.success() {
        eprintln!("{}", String::from_utf8_lossy(&output.stderr));
        return Err("cargo metadata could not find the sources of the runtime's dependencies".into());
    }
    Ok(serde_json::from_slice(&output.stdout)?)
}

/// JSON strings are also TOML strings, so values are printed as they came.
fn header(package: &Value, source: &Path) -> Result<String> {
    let relative = |target: &Value| -> Result<Value> {
        Ok(Path::new(text(&target["src_path"])).strip_prefix(source)?.to_string_lossy().into())
    };
    let mut header = String::from("[package]\nautobins = false\n");
    for key in ["name", "version", "edition", "links"].into_iter().filter(|key| !package[key].is_null()) {
        writeln!(header, "{key} = {}", package[key])?;
    }
    let script = target(package, &["custom-build"]).map(relative).transpose()?;
    writeln!(header, "build = {}", script.unwrap_or(false.into()))?;
    let library = library(package)?;
    writeln!(header, "[lib]\nname = {}\npath = {}", library["name"], relative(library)?)?;
    writeln!(header, "proc-macro = {}", library["kind"][0] == "proc-macro")?;
    Ok(header)
}

/// Turns on exactly the features that Cargo chose.
fn features(node: &Value) -> String {
    let chosen: Vec<Value> = list(&node["features"]).iter().filter(|name| *name != "default").cloned().collect();
    let declared: String = chosen.iter().map(|name| format!("{name} = []\n")).collect();
    format!("[features]\n{declared}default = {}\n", Value::from(chosen))
}

fn dependency_tables(dependency: &Value, package: &Value) -> Result<String> {
    let is_renamed = dependency["name"] != library(package)?["name"];
    let name = if is_renamed { &dependency["name"] } else { &package["name"] };
    let mut tables = String::new();
    for (kind, table) in [(Value::Null, "dependencies"), ("build".into(), "build-dependencies")] {
        if list(&dependency["dep_kinds"]).iter().any(|entry| entry["kind"] == kind) {
            writeln!(tables, "[{table}.{name}]\npath = \"../{}\"", folder(package))?;
            if is_renamed {
                writeln!(tables, "package = {}", package["name"])?;
            }
        }
    }
    Ok(tables)
}

fn library(package: &Value) -> Result<&Value> {
    Ok(target(package, &["lib", "rlib", "proc-macro"]).ok_or("a dependency has no library")?)
}

fn target<'a>(package: &'a Value, kinds: &[&str]) -> Option<&'a Value> {
    list(&package["targets"]).iter().find(|target| list(&target["kind"]).iter().any(|kind| kinds.contains(&text(kind))))
}

fn folder(package: &Value) -> String {
    format!("{}-{}", text(&package["name"]), text(&package["version"]))
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}
