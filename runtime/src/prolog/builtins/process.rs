//! The process's surroundings: its environment, its folder, the local time and other programs.

use super::files::{file_name, on_path};
use crate::core::builtin::{Builtin, Effects};
use crate::core::engine::{Engine, Step, Stop};
use crate::core::term::Term;
use crate::os;
use std::process::Command;

pub static BUILTINS: &[Builtin] = &[
    Builtin::direct("getenv", 2, getenv).with(Effects::INPUT),
    Builtin::direct("setenv", 2, set_variable).with(Effects::OUTPUT),
    Builtin::direct("unsetenv", 1, set_variable).with(Effects::OUTPUT),
    Builtin::direct("shell", 2, shell).with(Effects::STATEFUL),
    Builtin::direct("working_directory", 2, working_directory).with(Effects::INPUT),
    Builtin::direct("$local_zone", 4, local_zone).with(Effects::STATEFUL),
];

fn getenv(engine: &mut Engine, arguments: &[Term]) -> Step {
    let name = engine.expect_text(arguments[0])?;
    let inherited = || std::env::var_os(&*name).map(|value| value.to_string_lossy().into());
    let value = engine.prolog.environment.get(&*name).cloned().unwrap_or_else(inherited);
    engine.unify_name(arguments[1], &value.ok_or(Stop)?)
}

/// The change is the engine's own, since changing the process's environment is not safe among threads.
fn set_variable(engine: &mut Engine, arguments: &[Term]) -> Step {
    let name = engine.expect_text(arguments[0])?.to_owned();
    let value = arguments.get(1).map(|&value| engine.expect_text(value).map(|text| text.to_owned())).transpose()?;
    engine.prolog.environment.insert(name, value);
    Ok(())
}

fn shell(engine: &mut Engine, arguments: &[Term]) -> Step {
    let mut command = Command::new("/bin/sh");
    command.arg("-c").arg(&*engine.expect_text(arguments[0])?);
    for (name, value) in &engine.prolog.environment {
        match value {
            Some(value) => command.env(name, value),
            None => command.env_remove(name),
        };
    }
    engine.flush_stream(crate::prolog::stream::USER_OUTPUT)?;
    let cause = match command.status().map(|status| status.code().ok_or(status)) {
        Ok(Ok(code)) => return engine.unify_constant(arguments[1], Term::small(code.into())),
        Ok(Err(status)) => status.to_string(),
        Err(error) => error.to_string(),
    };
    let parts = [engine.atom("execute"), arguments[0]];
    let formal = engine.apply("shell", &parts);
    Err(engine.explained_error(formal, &cause))
}

fn working_directory(engine: &mut Engine, arguments: &[Term]) -> Step {
    let here = engine.atom(".");
    let old = on_path(engine, here, "read", &|_| std::env::current_dir())?;
    engine.unify_name(arguments[0], &old.join("").to_string_lossy())?;
    let new = arguments[1].resolve();
    if file_name(engine, new)?.is_empty() {
        return Ok(());
    }
    on_path(engine, new, "enter", &|path| std::env::set_current_dir(path))
}

/// `'$local_zone'(Stamp, SecondsWestOfUtc, Name, IsSummerTime)`.
fn local_zone(engine: &mut Engine, arguments: &[Term]) -> Step {
    let zone = os::clock::local_zone(engine.expect_integer(arguments[0])?);
    let zone = zone.ok_or_else(|| engine.representation_error("time"))?;
    engine.unify_constant(arguments[1], Term::small(-zone.seconds_east))?;
    engine.unify_name(arguments[2], &zone.name)?;
    engine.unify_name(arguments[3], if zone.is_summer_time { "true" } else { "false" })
}
