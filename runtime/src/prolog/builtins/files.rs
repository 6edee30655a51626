//! The file system.

use super::text::Text;
use crate::core::builtin::{Builtin, Effects};
use crate::core::engine::{Engine, Step, Stop};
use crate::core::term::Term;
use crate::os::{self, files::Access};
use nicolog_syntax::Quotes;
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};
use std::time::UNIX_EPOCH;

pub static BUILTINS: &[Builtin] = &[
    Builtin::direct("exists_file", 1, |engine, arguments| test_path(engine, arguments[0], Path::is_file))
        .with(Effects::STATEFUL),
    Builtin::direct("exists_directory", 1, |engine, arguments| test_path(engine, arguments[0], Path::is_dir))
        .with(Effects::STATEFUL),
    Builtin::direct("file_exists", 1, |engine, arguments| test_path(engine, arguments[0], Path::exists))
        .with(Effects::STATEFUL),
    Builtin::direct("delete_file", 1, |engine, arguments| {
        on_path(engine, arguments[0], "delete", &|p| fs::remove_file(p))
    })
    .with(Effects::STATEFUL),
    Builtin::direct("make_directory", 1, |engine, arguments| {
        on_path(engine, arguments[0], "create", &|p| fs::create_dir(p))
    })
    .with(Effects::STATEFUL),
    Builtin::direct("delete_directory", 1, |engine, arguments| {
        on_path(engine, arguments[0], "delete", &|p| fs::remove_dir(p))
    })
    .with(Effects::STATEFUL),
    Builtin::direct("rename_file", 2, |engine, arguments| {
        let target = file_name(engine, arguments[1])?;
        on_path(engine, arguments[0], "rename", &|path| fs::rename(path, &*target))
    })
    .with(Effects::STATEFUL),
    Builtin::direct("size_file", 2, |engine, arguments| {
        let metadata = on_path(engine, arguments[0], "read", &Path::metadata)?;
        engine.unify_count(arguments[1], metadata.len() as usize)
    })
    .with(Effects::STATEFUL),
    Builtin::direct("directory_files", 2, directory_files).with(Effects::INPUT),
    Builtin::direct("absolute_file_name", 2, |engine, arguments| {
        let path = on_path(engine, arguments[0], "read", &absolute)?;
        engine.unify_name(arguments[1], &path.to_string_lossy())
    })
    .with(Effects::INPUT),
    Builtin::direct("tmp_file", 2, tmp_file).with(Effects::INPUT),
    Builtin::direct("access_file", 2, access_file).with(Effects::OUTPUT),
    Builtin::direct("time_file", 2, time_file).with(Effects::STATEFUL),
    Builtin::direct("delete_directory_and_contents", 1, |engine, arguments| {
        on_path(engine, arguments[0], "delete", &|path| fs::remove_dir_all(path))
    })
    .with(Effects::OUTPUT),
    Builtin::direct("$real_path", 2, |engine, arguments| {
        let path = Path::new(&*file_name(engine, arguments[0])?).canonicalize().map_err(|_| Stop)?;
        engine.unify_name(arguments[1], &path.to_string_lossy())
    })
    .with(Effects::INPUT),
];

pub(super) fn file_name(engine: &mut Engine, term: Term) -> Step<Text> {
    match engine.atomic_text(term).filter(|_| !term.is_number()) {
        Some(name) => Ok(name),
        None if term.is_variable() => Err(engine.instantiation_error()),
        None => Err(engine.domain_error("source_sink", term)),
    }
}

fn test_path(engine: &mut Engine, term: Term, test: fn(&Path) -> bool) -> Step {
    Stop::unless(test(Path::new(&*file_name(engine, term)?)))
}

/// Does something to the named file. `action` is what a permission error calls it.
pub(super) fn on_path<T>(
    engine: &mut Engine,
    term: Term,
    action: &str,
    work: &dyn Fn(&Path) -> io::Result<T>,
) -> Step<T> {
    let error = match work(Path::new(&*file_name(engine, term)?)) {
        Ok(result) => return Ok(result),
        Err(error) => error,
    };
    let parts = [engine.atom(action), engine.atom(if action == "open" { "source_sink" } else { "file" }), term];
    let formal = match error.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => engine.apply("existence_error", &parts[1..]),
        _ => engine.apply("permission_error", &parts),
    };
    Err(engine.explained_error(formal, &error.to_string()))
}

/// Takes out `.` and `..` by the text alone, so the file need not exist. A slash at the end stays.
fn absolute(path: &Path) -> io::Result<PathBuf> {
    let whole = std::path::absolute(Path::new(".").join(path))?;
    let mut plain = PathBuf::new();
    for part in whole.components() {
        match part {
            Component::ParentDir => _ = plain.pop(),
            _ => plain.push(part),
        }
    }
    Ok(if whole.to_string_lossy().ends_with(std::path::is_separator) { plain.join("") } else { plain })
}

fn directory_files(engine: &mut Engine, arguments: &[Term]) -> Step {
    let list = |path: &Path| path.read_dir()?.map(|entry| Ok(entry?.file_name())).collect::<io::Result<Vec<_>>>();
    let mut names = on_path(engine, arguments[0], "read", &list)?;
    names.extend([".".into(), "..".into()]);
    names.sort();
    let names: Vec<Term> = names.iter().map(|name| engine.atom(&name.to_string_lossy())).collect();
    engine.unify_list(arguments[1], &names)
}

fn tmp_file(engine: &mut Engine, arguments: &[Term]) -> Step {
    let base = file_name(engine, arguments[0])?;
    let name = format!("nicolog_{}_{:016x}", &*base, crate::prolog::arithmetic::Random::default().word());
    engine.unify_text(arguments[1], &std::env::temp_dir().join(name).to_string_lossy(), Quotes::Atom)
}

fn access_file(engine: &mut Engine, arguments: &[Term]) -> Step {
    let name = file_name(engine, arguments[0])?;
    let path = Path::new(&*name);
    Stop::unless(match &*engine.expect_name(arguments[1])? {
        "none" => true,
        "exist" => path.exists(),
        "read" => os::files::allows(path, Access::Read),
        "execute" | "search" => os::files::allows(path, Access::Execute),
        "write" | "append" | "update" if path.exists() => os::files::allows(path, Access::Write),
        "write" | "append" | "update" => os::files::allows(&path.with_file_name("."), Access::Write),
        _ => return Err(engine.domain_error("io_mode", arguments[1])),
    })
}

fn time_file(engine: &mut Engine, arguments: &[Term]) -> Step {
    let time = on_path(engine, arguments[0], "read", &|path| path.metadata()?.modified())?;
    let seconds = time.duration_since(UNIX_EPOCH).map_or_else(|it| -it.duration().as_secs_f64(), |it| it.as_secs_f64());
    let seconds = engine.float(seconds);
    engine.unify(arguments[1], seconds)
}
