//! `statistics/0,2`.

use crate::core::builtin::{Builtin, Effects};
use crate::core::engine::{Engine, Step, Stop};
use crate::core::term::{Atom, Term};
use nicolog_syntax::Dialect;
use std::time::Duration;

pub static BUILTINS: &[Builtin] = &[
    Builtin::direct("statistics", 0, print_statistics).with(Effects::STATEFUL),
    Builtin::direct("statistics", 2, |engine, arguments| {
        let value = statistic(engine, arguments[0])?;
        engine.unify(arguments[1], value)
    })
    .with(Effects::STATEFUL),
];

fn statistic(engine: &mut Engine, key: Term) -> Step<Term> {
    let clocks = &engine.prolog.clocks;
    let (cpu, wall) = (clocks.cpu_time(), clocks.wall_time());
    let (collections, collecting) = engine.collections();
    let (heap, stack, trail) = (engine.heap_bytes() as i64, engine.stack_bytes() as i64, engine.trail_bytes() as i64);
    let free = engine.memory_limit() as i64 - heap - stack - trail;
    let counts = &engine.solver.counts;
    let numbers = match &*engine.atoms.text(key.as_atom().unwrap_or(Atom::NIL)).clone() {
        "cputime" => return Ok(engine.float(cpu.as_secs_f64())),
        "process_cputime" => return Ok(engine.float(clocks.process_time().as_secs_f64())),
        "epoch" | "process_epoch" => return Ok(engine.float(clocks.since_epoch().saturating_sub(wall).as_secs_f64())),
        "runtime" => timing(engine, "runtime", cpu),
        "user_time" => timing(engine, "user_time", cpu),
        "cpu_time" => timing(engine, "cpu_time", cpu),
        "system_time" => timing(engine, "system_time", Duration::ZERO),
        "walltime" => timing(engine, "walltime", wall),
        "real_time" if engine.dialect == Dialect::Gnu => timing(engine, "real_time", wall),
        "real_time" => {
            let now = clocks.since_epoch().as_secs() as i64;
            vec![now, engine.prolog.clocks.lap("real_time", wall.as_secs() as i64)]
        }
        "inferences" => vec![0],
        "nodes" => vec![counts.nodes as i64],
        "failures" => vec![counts.failures as i64],
        "cost_bound" => vec![counts.cost_bound.ok_or(Stop)?],
        "best_cost" => vec![counts.best_cost.ok_or(Stop)?],
        "memory" | "core" | "program" | "program_space" => vec![heap + stack + trail, free],
        "global_stack" | "cstr_stack" => vec![heap, free],
        "local_stack" => vec![stack, free],
        "trail_stack" => vec![trail, free],
        "stack" => vec![heap + stack + trail],
        "global" | "globalused" | "heapused" => vec![heap],
        "local" | "localused" => vec![stack],
        "trail" | "trailused" => vec![trail],
        "stack_limit" => vec![engine.memory_limit() as i64],
        "atoms" => vec![engine.atoms.count() as i64],
        "collections" => vec![collections as i64],
        "garbage_collection" => vec![collections as i64, 0, collecting.as_millis() as i64, free],
        _ => return engine.expect_name(key).and_then(|_| Err(engine.domain_error("statistics_key", key))),
    };
    let numbers: Vec<Term> = numbers.into_iter().map(|number| engine.integer(number)).collect();
    Ok(if let [only] = numbers[..] { only } else { engine.list(&numbers) })
}

/// Milliseconds in all, and since this key was last asked for.
fn timing(engine: &mut Engine, key: &'static str, time: Duration) -> Vec<i64> {
    let total = time.as_millis() as i64;
    vec![total, engine.prolog.clocks.lap(key, total)]
}

fn print_statistics(engine: &mut Engine, _: &[Term]) -> Step {
    let (clocks, counts, (collections, collecting)) =
        (&engine.prolog.clocks, &engine.solver.counts, engine.collections());
    let report = format!(
        "% {:.3} seconds of CPU time in {:.3} seconds\n% {} search nodes, {} failures\n\
         % {} bytes of heap, {} of stack, {} of trail\n% {collections} garbage collections in {:.3} seconds\n",
        clocks.cpu_time().as_secs_f64(),
        clocks.wall_time().as_secs_f64(),
        counts.nodes,
        counts.failures,
        engine.heap_bytes(),
        engine.stack_bytes(),
        engine.trail_bytes(),
        collecting.as_secs_f64(),
    );
    engine.print_error(&report)
}
