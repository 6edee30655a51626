//! The life of one query. Its state is kept in the machine, so that even a leaked iterator leaves nothing dangling.

use super::canceller::Subscription;
use super::transfer::Exporter;
use super::{Error, Machine, Term};
use crate::core::engine::{Deadline, Engine, Interrupt, Outcome, Query, Step, Unwind};
use crate::core::term::{self, Atom, Stored};
use crate::prolog::interpreter::CALL;
use crate::prolog::stream::StreamId;
use std::time::Duration;

/// A goal, and the variables whose values make an answer.
pub(super) type Goal = (term::Term, Vec<term::Term>);

pub(super) struct Running {
    query: Query,
    /// Becomes the deadline when the next answer is asked for.
    pub time_limit: Option<Duration>,
    deadline: Option<Deadline>,
    pub subscriptions: Vec<Subscription>,
    usual_output: StreamId,
}

impl Machine {
    pub(super) fn make_ready(&mut self) -> Result<(), Error> {
        self.close();
        if self.is_busy { Err(Error::Broken) } else { Ok(()) }
    }

    /// Ends any earlier query, and opens the one that `build` puts on the heap. If `build` fails, none is open.
    pub(super) fn open(&mut self, build: impl FnOnce(&mut Engine) -> Step<Goal>) -> Result<(), Error> {
        self.make_ready()?;
        let built = self.engine.build_query(&CALL, |engine| {
            let (before, built) = (engine.heap_bytes(), build(engine));
            // The host's copies of the inputs, which are several times their size here, are about to be dropped.
            engine.note_freed(4 * engine.heap_bytes().saturating_sub(before));
            let (goal, variables) = built?;
            Ok([goal, engine.list(&variables)])
        });
        let Ok(query) = built else {
            return self.engine.take_unwinding().map_or(Ok(()), |reason| Err(self.error_of(reason)));
        };
        let usual_output = self.engine.prolog.streams.current_output;
        self.running =
            Some(Running { query, time_limit: None, deadline: None, subscriptions: Vec::new(), usual_output });
        Ok(())
    }

    /// The values of the open query's variables in its next solution. Anything but a solution closes the query.
    pub(super) fn advance(&mut self) -> Result<Option<Vec<Term>>, Error> {
        if self.is_busy {
            return Err(Error::Broken);
        }
        let Some(running) = &mut self.running else { return Ok(None) };
        if let Some(limit) = running.time_limit.take() {
            let deadline = self.engine.interrupt_after(limit, Interrupt::Abort);
            running.deadline = Some(deadline.map_err(|error| Error::System(format!("cannot start a timer: {error}")))?);
        }
        self.is_busy = true;
        self.engine.prolog.clocks.resume();
        let outcome = self.engine.next_solution(&mut running.query);
        let flushed = self.engine.prolog.streams.flush();
        self.engine.prolog.clocks.pause();
        self.is_busy = false;
        let ending = match (outcome, flushed) {
            (Outcome::Solved, Ok(())) => return solution(&self.engine, &running.query).map(Some),
            (Outcome::Unwound(Unwind::Abort), _) if running.deadline.as_ref().is_some_and(Deadline::has_passed) => {
                Err(self.engine.host.abort_reason.take().unwrap_or(Error::TimeLimit))
            }
            (Outcome::Unwound(reason), _) => Err(self.error_of(reason)),
            (_, flushed) => {
                flushed.map(|()| None).map_err(|error| Error::System(format!("cannot write output: {error}")))
            }
        };
        self.close();
        ending
    }

    /// Undoes the open query, if any.
    pub(super) fn close(&mut self) {
        let Some(Running { mut query, deadline, subscriptions, usual_output, .. }) = self.running.take() else {
            return;
        };
        if std::mem::replace(&mut self.is_busy, true) {
            return;
        }
        let was_cut_short = query.was_cut_short();
        // The limits hold for the query's cleanup handlers too, unless it was cut short: then they get their own.
        let limits = (!was_cut_short).then_some((deadline, subscriptions));
        query.outlive_halt();
        self.engine.prolog.clocks.resume();
        self.engine.close_query(query);
        drop(limits);
        let streams = &mut self.engine.prolog.streams;
        // The handler that would have ended a `with_output_to/2` may have been given up.
        if was_cut_short && streams.get(usual_output).is_some() {
            streams.current_output = usual_output;
        }
        let _ = streams.flush();
        self.engine.host.abort_reason = None;
        self.engine.signals.withdraw(Interrupt::Abort);
        self.captured.end_query();
        self.engine.set_workers(1);
        if self.engine.memory_limit() != self.memory_limit() {
            self.engine.set_memory_limit(self.memory_limit());
        }
        self.engine.rest();
        self.engine.prolog.clocks.pause();
        self.is_busy = false;
    }

    pub(super) fn error_of(&mut self, reason: Unwind) -> Error {
        match reason {
            Unwind::Halt(status) => Error::Halt(status),
            Unwind::Abort => self.engine.host.abort_reason.take().unwrap_or(Error::Cancelled),
            Unwind::Ball(ball) => {
                let attempt = self.engine.begin_attempt();
                let error = exception(&mut self.engine, &ball);
                self.engine.undo_attempt(attempt);
                error
            }
        }
    }
}

fn solution(engine: &Engine, query: &Query) -> Result<Vec<Term>, Error> {
    let (mut exporter, mut values) = (Exporter::default(), Vec::new());
    engine.query_argument(query, 1).walk_list(|variable| values.push(exporter.export(engine, variable)));
    values.into_iter().collect()
}

fn exception(engine: &mut Engine, stored: &Stored) -> Error {
    let Ok(ball) = engine.load(stored) else {
        engine.take_unwinding();
        return Error::MemoryLimit;
    };
    let export = |term| Exporter::default().export_cutting_cycles(engine, term);
    let out_of_memory = Term::compound("resource_error", [Term::atom("memory")]);
    if ball.matching(Atom::ERROR).is_some_and(|[formal, _]| export(formal) == out_of_memory) {
        return Error::MemoryLimit;
    }
    let place = engine.describe_origin().map(|place| format!(", {place}")).unwrap_or_default();
    Error::Exception { ball: export(ball), message: engine.describe_ball(ball) + &place }
}
