//! What a program asks of its engine: the time, a pause, a collection, a random seed and the way out.

use crate::core::builtin::{Builtin, Effects};
use crate::core::engine::{Engine, Step, Unwind};
use crate::core::term::Term;
use crate::prolog::arithmetic::{Number, Random};
use std::time::{Duration, Instant};

pub static BUILTINS: &[Builtin] = &[
    Builtin::direct("halt", 0, |engine, _| Err(engine.start_unwinding(Unwind::Halt(0)))).with(Effects::OUTPUT),
    Builtin::direct("halt", 1, |engine, arguments| {
        let status = engine.expect_integer(arguments[0])?;
        Err(engine.start_unwinding(Unwind::Halt(status as i32)))
    })
    .with(Effects::OUTPUT),
    Builtin::direct("get_time", 1, |engine, arguments| {
        let now = engine.float(engine.prolog.clocks.since_epoch().as_secs_f64());
        engine.unify(arguments[0], now)
    })
    .with(Effects::STATEFUL),
    Builtin::direct("sleep", 1, sleep).with(Effects::OUTPUT),
    Builtin::direct("garbage_collect", 0, |engine, _| {
        engine.request_collection();
        Ok(())
    })
    .with(Effects::OUTPUT),
    Builtin::direct("garbage_collect_atoms", 0, |engine, _| {
        engine.request_atom_collection();
        Ok(())
    })
    .with(Effects::OUTPUT),
    Builtin::direct("set_random", 1, set_random).with(Effects::STATEFUL),
    Builtin::direct("$random_state", 1, |engine, arguments| {
        let state = *engine.prolog.random.state();
        let state = engine.integer(state as i64);
        engine.unify(arguments[0], state)
    })
    .with(Effects::STATEFUL),
];

fn sleep(engine: &mut Engine, arguments: &[Term]) -> Step {
    let seconds = match engine.evaluate(arguments[0])? {
        Number::Integer(seconds) => seconds as f64,
        Number::Float(seconds) => seconds,
        Number::Rational(seconds) => num_traits::ToPrimitive::to_f64(&*seconds).unwrap_or(0.0),
        Number::Big(_) => return Err(engine.representation_error("max_integer")),
    };
    engine.flush_stream(crate::prolog::stream::USER_OUTPUT)?;
    let start = Instant::now();
    // Short naps let a time limit or a cancellation through.
    while start.elapsed().as_secs_f64() < seconds {
        std::thread::sleep(Duration::from_secs_f64((seconds - start.elapsed().as_secs_f64()).clamp(0.0, 0.01)));
        engine.check_interrupts()?;
    }
    Ok(())
}

fn set_random(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (name, value) = engine.option(arguments[0], "random_option")?;
    engine.prolog.random = match &*name {
        "seed" if engine.name_or_empty(value) == "random" => Random::default(),
        "seed" | "state" => match value.as_float() {
            Some(seed) => Random::seeded(seed.to_bits()),
            None => Random::seeded(engine.expect_integer(value)? as u64),
        },
        _ => return Err(engine.domain_error("random_option", arguments[0])),
    };
    Ok(())
}
