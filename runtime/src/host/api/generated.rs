//! What the public functions of a generated module call.

use super::transfer::Importer;
use super::{Answers, Error, Machine, Term};
use crate::core::engine::Outcome;
use crate::host::image::Image;

pub fn start_machine(
    program: &'static Image,
    prepare: impl FnOnce(&mut Machine) -> Result<(), Error>,
) -> Result<Machine, Error> {
    let limit = crate::host::memory_limit::memory_limit().map_err(Error::System)?;
    let (engine, goals) = program.load(limit).map_err(|error| Error::System(error.to_string()))?;
    let mut machine = Machine::around(engine, Some(program));
    prepare(&mut machine)?;
    machine.make_ready()?;
    for goal in goals {
        machine.engine.prolog.clocks.resume();
        let outcome = goal.run(&mut machine.engine);
        machine.engine.prolog.clocks.pause();
        let _ = machine.engine.prolog.streams.flush();
        match outcome {
            Outcome::Solved => {}
            Outcome::Failed => return Err(Error::Startup(format!("{}: goal failed: {}", goal.position, goal.text))),
            Outcome::Unwound(reason) => return Err(machine.error_of(reason)),
        }
    }
    machine.engine.rest();
    Ok(machine)
}

/// Each argument is an input or, if `None`, one of the outputs that `read` is given.
pub fn call_entry<'machine, T: 'static>(
    machine: &'machine mut Machine,
    program: &'static Image,
    (module, name): (&str, &str),
    arguments: &[Option<Term>],
    read: fn(Vec<Term>) -> Result<T, Error>,
) -> Answers<'machine, T> {
    if !machine.program.is_some_and(|own| std::ptr::eq(own, program)) {
        machine.close();
        return Answers::new(machine, Box::new(read), Some(Error::WrongProgram));
    }
    let opened = machine.open(|engine| {
        let (mut importer, mut terms, mut outputs) = (Importer::default(), Vec::new(), Vec::new());
        for argument in arguments {
            terms.push(match argument {
                Some(input) => importer.import(engine, input)?,
                None => engine.variable(),
            });
            outputs.extend(terms.last().filter(|_| argument.is_none()));
        }
        let (module, goal) = (engine.atoms.intern(module), engine.apply(name, &terms));
        Ok((engine.qualify(module, goal), outputs))
    });
    Answers::new(machine, Box::new(read), opened.err())
}
