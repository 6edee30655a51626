//! An engine that runs the program's goals while it is being compiled, under a time limit.

use crate::program::{Name, Term, Variable};
use nicolog_runtime::__private::{
    self as runtime, CALL, DEFAULT_MEMORY_LIMIT, Engine, Functor, Interrupt, Number, Outcome, Step, Unwind,
    WriteOptions,
};
use nicolog_syntax::{Dialect, Syntax, Tree};
use rustc_hash::FxHashMap;
use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

pub const LIMIT_VARIABLE: &str = "NICOLOG_EXPANSION_SECONDS";
const DEFAULT_SECONDS: f32 = 10.0;

pub enum Fault {
    /// An exception, or a result that is no clause, in words.
    Error(String),
    Timeout(f32),
}

#[derive(Default)]
struct Shared {
    deadline: Option<Instant>,
    output: Vec<u8>,
}

#[derive(Clone, Default)]
struct Handle(Arc<Mutex<Shared>>);

impl Handle {
    fn lock(&self) -> MutexGuard<'_, Shared> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Write for Handle {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let output = &mut self.lock().output;
        if output.len() > DEFAULT_MEMORY_LIMIT / 32 {
            Err(io::ErrorKind::StorageFull.into())
        } else {
            output.write(bytes)
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub struct Interpreter {
    engine: Box<Engine>,
    shared: Handle,
    seconds: f32,
    /// Reads the results back, whatever operators and flags the program has set.
    plain_syntax: Syntax,
}

impl Interpreter {
    pub fn new(dialect: Dialect) -> io::Result<Interpreter> {
        let (mut engine, shared) = (Engine::new(dialect, DEFAULT_MEMORY_LIMIT)?, Handle::default());
        engine.prolog.streams.set_user_output(Box::new(shared.clone()));
        engine.prolog.streams.set_user_input(Box::new(io::empty()));
        // An abort, unlike call_with_time_limit/2, cannot be caught by the goal.
        let (watched, signals) = (Arc::downgrade(&shared.0), engine.signals());
        std::thread::Builder::new().spawn(move || {
            while let Some(shared) = watched.upgrade().map(Handle) {
                let mut state = shared.lock();
                if state.deadline.take_if(|deadline| *deadline <= Instant::now()).is_some() {
                    signals.interrupt(Interrupt::Abort);
                }
                drop(state);
                std::thread::sleep(Duration::from_millis(50));
            }
        })?;
        let seconds = std::env::var(LIMIT_VARIABLE).ok().and_then(|text| text.parse().ok());
        let seconds = seconds.filter(|seconds| (0.0..1e9).contains(seconds)).unwrap_or(DEFAULT_SECONDS);
        Ok(Interpreter { engine, shared, seconds, plain_syntax: Syntax::new(Dialect::Swi) })
    }

    pub fn set_syntax(&mut self, syntax: &Syntax) {
        self.engine.prolog.syntax = syntax.clone();
    }

    /// What the goals have written to standard output since this was last asked.
    pub fn take_output(&mut self) -> String {
        String::from_utf8_lossy(&std::mem::take(&mut self.shared.lock().output)).into()
    }

    /// Runs a goal for its side effects.
    pub fn run(&mut self, goal: &Term) -> Result<(), Fault> {
        self.solve(goal, &[], None).map(drop)
    }

    /// Runs a goal, whose variables have these names, and gives the terms in the list that it binds `result` to.
    pub fn solve(&mut self, goal: &Term, names: &[Name], result: Option<Variable>) -> Result<Option<Vec<Tree>>, Fault> {
        let attempt = self.engine.begin_attempt();
        let mut variables = FxHashMap::default();
        let Ok(goal) = build(&mut self.engine, goal, &mut variables) else {
            self.engine.take_unwinding();
            self.engine.undo_attempt(attempt);
            return Err(Fault::Error("the term is too large".into()));
        };
        let numbered: Vec<_> =
            (0..names.len() as u32).map(|number| variables.get(&Variable(number)).copied()).collect();
        let named = self.engine.list(&numbered.iter().map(|it| it.unwrap_or(runtime::Term::NIL)).collect::<Vec<_>>());
        let result = result.and_then(|it| variables.get(&it).copied()).unwrap_or(runtime::Term::NIL);

        self.shared.lock().deadline = Some(Instant::now() + Duration::from_secs_f32(self.seconds));
        let mut query = self.engine.open_query(&CALL, &[goal, result, named]);
        let answer = match self.engine.next_solution(&mut query) {
            Outcome::Solved => {
                let [result, named] = [1, 2].map(|index| self.engine.query_argument(&query, index));
                self.read_back(result, named, names).map(Some)
            }
            Outcome::Failed => Ok(None),
            Outcome::Unwound(Unwind::Abort) => Err(Fault::Timeout(self.seconds)),
            Outcome::Unwound(Unwind::Halt(_)) => Err(Fault::Error("it calls halt".into())),
            Outcome::Unwound(Unwind::Ball(ball)) => {
                let text = self.engine.load(&ball).map(|ball| self.engine.describe_ball(ball));
                Err(Fault::Error(text.unwrap_or("an exception too large to show".into())))
            }
        };
        self.engine.close_query(query);
        self.shared.lock().deadline = None;
        self.engine.signals().withdraw(Interrupt::Abort);
        self.engine.undo_attempt(attempt);
        answer
    }

    /// Going through text gives a result the same checks of size and depth as a clause of the source.
    fn read_back(&mut self, list: runtime::Term, named: runtime::Term, names: &[Name]) -> Result<Vec<Tree>, Fault> {
        if self.engine.is_cyclic(list) {
            return Err(Fault::Error("it gives a cyclic term".into()));
        }
        let mut options = WriteOptions { quoted: true, ignore_ops: true, ..WriteOptions::default() };
        let mut names = names.iter();
        named.walk_list(|variable| {
            // The writer's own names are an underscore and digits.
            let name = names.next().filter(|name| !name.trim_start_matches('_').bytes().all(|it| it.is_ascii_digit()));
            options.variable_names.extend(name.map(|name| (variable, name.to_string())));
        });
        let mut texts = Vec::new();
        list.walk_list(|term| texts.push(self.engine.show(term, &options)));
        let trees = texts.iter().map(|text| nicolog_syntax::read_term(text, &self.plain_syntax));
        trees.collect::<Result<_, _>>().map_err(|_| Fault::Error("it gives a term that is too large".into()))
    }
}

fn build(engine: &mut Engine, term: &Term, variables: &mut FxHashMap<Variable, runtime::Term>) -> Step<runtime::Term> {
    let mut built = Vec::new();
    for part in term.subterms().collect::<Vec<_>>().into_iter().rev() {
        let next = match part {
            Term::Variable(variable) => *variables.entry(*variable).or_insert_with(|| engine.variable()),
            Term::Atom(name) => engine.atom(name),
            Term::Integer(value) => engine.big(value),
            Term::Rational(value) => engine.number(&Number::from_rational((**value).clone()))?,
            Term::Float(value) => engine.float(*value),
            Term::String(text) => engine.reserve(text.len() / 8).map(|()| engine.string(text))?,
            Term::Compound(compound) => {
                engine.reserve(compound.arguments.len())?;
                let functor = Functor::new(engine.atoms.intern(&compound.name), compound.arguments.len());
                engine.compound_with(functor, |_, fresh| built.pop().unwrap_or(fresh))
            }
        };
        built.push(next);
    }
    Ok(built[0])
}
