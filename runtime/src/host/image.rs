//! A compiled program's data, and how an engine loads it.
//!
//! The data is the program's atoms, then records. A record is the pieces of its fields, last subterm first, and then
//! its kind. Numbers are written seven bits a byte, lowest first.

use crate::core::engine::{Block, Engine, Outcome, Step, Stop};
use crate::core::term::{Atom, Functor, Term, View};
use crate::prolog::arithmetic::Formula;
use crate::prolog::database::Storage;
use crate::prolog::interpreter::LEFT_OUT;
use nicolog_syntax::{Dialect, Quotes, Specifier};
use num_bigint::BigInt;
use std::io;

/// What generated code defines as `static PROGRAM`.
pub struct Image {
    pub dialect: Dialect,
    pub search: crate::solver::search::SearchMode,
    pub shunned: crate::solver::Shunned,
    /// The entries that records name by position.
    pub blocks: &'static [&'static Block],
    pub data: &'static [u8],
    pub foreign: &'static [super::foreign::Foreign],
}

macro_rules! codes {
    ($(#[$comment:meta])* $name:ident { $($(#[$meaning:meta])* $variant:ident,)* }) => {
        $(#[$comment])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $($(#[$meaning])* $variant,)* }

        impl $name {
            const ALL: &[$name] = &[$($name::$variant,)*];
        }
    };
}

codes! {
    /// A step in rebuilding a term. All but `End` are followed by a number.
    Piece {
        Variable,
        Atom,
        /// With the sign in the lowest bit.
        Integer,
        Float,
        /// The number counts the bytes that follow, as it does for a string.
        Big,
        String,
        /// As text.
        Rational,
        /// The name, then the arity.
        Compound,
        End,
    }
}

codes! {
    /// The kinds of record, with their fields. A predicate is three fields: module, name and arity.
    Record {
        /// A ground term.
        Constant,
        /// A term, and a tuple of the variables that code supplies.
        Template,
        /// An arithmetic goal, a tuple of its variables, and its place.
        Formula,
        /// Priority, specifier and name.
        Operator,
        /// What double and back quotes read as.
        Quotes,
        /// A predicate. These and tables are numbered from 0 in the database.
        Dynamic,
        Table,
        /// A predicate that the source defines, which goals made at run time may not change.
        Static,
        /// A predicate and its entry.
        Compiled,
        /// The stored predicate that the next clauses belong to.
        Clauses,
        /// The same for a static predicate's clauses, which are only there to be inspected.
        Listing,
        Clause,
        /// A ground head.
        SharedFact,
        /// The predicate as it is seen, and the one that is meant.
        Import,
        /// A predicate, and a bit for each meta-argument.
        MetaPredicate,
        /// An entry, its position in the source and its text.
        Directive,
        Initialization,
        Main,
        TopLevel,
    }
}

/// A goal to run once the program is loaded.
pub struct Startup {
    /// `Directive`, `Initialization`, `Main` or, with no goal, `TopLevel`.
    pub kind: Record,
    pub entry: &'static Block,
    pub position: String,
    pub text: String,
}

impl Startup {
    pub fn run(&self, engine: &mut Engine) -> Outcome {
        engine.run_once(self.entry, &[])
    }
}

impl Image {
    /// An engine that holds the program, and the goals to run on it, in order.
    pub fn load(&self, memory_limit: usize) -> io::Result<(Box<Engine>, Vec<Startup>)> {
        let mut engine = Engine::new(self.dialect, memory_limit)?;
        engine.host.foreign = self.foreign;
        engine.set_search_mode(self.search);
        engine.shun(self.shunned);
        let (stack, variables, goals) = Default::default();
        let mut loader = Loader { image: self, data: self.data, stack, variables, goals, filling: None };
        if loader.load(&mut engine).is_err() {
            let reason = match engine.take_unwinding() {
                Some(crate::core::engine::Unwind::Ball(ball)) => {
                    engine.load(&ball).ok().map(|it| engine.describe_ball(it))
                }
                _ => None,
            };
            return Err(io::Error::other(format!("cannot load the program's data: {}", reason.unwrap_or_default())));
        }
        engine.atoms.make_permanent();
        Ok((engine, loader.goals))
    }
}

struct Loader<'a> {
    image: &'a Image,
    data: &'static [u8],
    stack: Vec<Term>,
    variables: Vec<Term>,
    goals: Vec<Startup>,
    /// The predicate that clauses go to, unless it has them already.
    filling: Option<usize>,
}

fn atom(term: Term) -> Atom {
    term.as_atom().unwrap_or(Atom::NIL)
}

fn predicate(fields: &[Term]) -> (Atom, Functor) {
    (atom(fields[0]), Functor::new(atom(fields[1]), fields[2].value() as usize))
}

fn string(term: Term) -> String {
    if let View::String(text) = term.view() { text.into() } else { String::new() }
}

impl Loader<'_> {
    fn bytes(&mut self, count: usize) -> &'static [u8] {
        let bytes;
        (bytes, self.data) = self.data.split_at(count);
        bytes
    }

    fn number(&mut self) -> u64 {
        let length = self.data.iter().position(|&byte| byte < 128).map_or(0, |last| last + 1);
        self.bytes(length).iter().rev().fold(0, |number, &byte| number << 7 | u64::from(byte & 127))
    }

    fn text(&mut self, length: u64) -> Step<&'static str> {
        std::str::from_utf8(self.bytes(length as usize)).map_err(|_| Stop)
    }

    fn load(&mut self, engine: &mut Engine) -> Step {
        for _ in 0..self.number() {
            let length = self.number();
            engine.atoms.intern(self.text(length)?);
        }
        while !self.data.is_empty() {
            let attempt = engine.begin_attempt();
            let fields = self.fields(engine)?;
            let kind = Record::ALL[usize::from(self.bytes(1)[0])];
            self.apply(engine, kind, &fields)?;
            engine.undo_attempt(attempt);
        }
        Ok(())
    }

    fn fields(&mut self, engine: &mut Engine) -> Step<Vec<Term>> {
        self.variables.clear();
        loop {
            let piece = Piece::ALL[usize::from(self.bytes(1)[0])];
            let number = if piece == Piece::End { 0 } else { self.number() };
            let term = match piece {
                Piece::End => return Ok(self.stack.drain(..).rev().collect()),
                Piece::Variable => {
                    if number as usize == self.variables.len() {
                        self.variables.push(engine.variable());
                    }
                    self.variables[number as usize]
                }
                Piece::Atom => Term::atom(Atom(number as u32)),
                Piece::Integer => engine.integer((number >> 1) as i64 ^ -(number as i64 & 1)),
                Piece::Float => engine.float(f64::from_bits(number)),
                Piece::Big => engine.big(&BigInt::from_signed_bytes_le(self.bytes(number as usize))),
                Piece::Rational => engine.rational(&self.text(number)?.parse().map_err(|_| Stop)?),
                Piece::String => engine.string(self.text(number)?),
                Piece::Compound => {
                    let functor = Functor::new(Atom(number as u32), self.number() as usize);
                    engine.reserve(functor.arity())?;
                    engine.compound_with(functor, |_, fresh| self.stack.pop().unwrap_or(fresh))
                }
            };
            self.stack.push(term);
        }
    }

    fn apply(&mut self, engine: &mut Engine, kind: Record, fields: &[Term]) -> Step {
        let block = |index: Term| self.image.blocks[index.value() as usize];
        match kind {
            Record::Constant => {
                let constant = engine.pin(&engine.store(fields[0]));
                engine.constants.push(constant);
            }
            Record::Template => {
                let pair = engine.compound(Atom::MINUS, fields);
                engine.templates.push(engine.store(pair));
            }
            Record::Formula => {
                let formula = Formula::new(engine, fields[0], fields[1].arguments(), Atom(fields[2].value() as u32));
                engine.prolog.formulas.push(formula);
            }
            Record::Operator => {
                let specifier = Specifier::from_name(engine.atoms.text(atom(fields[1]))).ok_or(Stop)?;
                engine.prolog.syntax.operators.set(
                    fields[0].value() as u16,
                    specifier,
                    engine.atoms.text(atom(fields[2])),
                );
            }
            Record::Quotes => {
                let [double, back] =
                    [0, 1].map(|at| Quotes::from_name(engine.atoms.text(atom(fields[at]))).ok_or(Stop));
                (engine.prolog.syntax.flags.double_quotes, engine.prolog.syntax.flags.back_quotes) = (double?, back?);
            }
            Record::Clause | Record::SharedFact => {
                let Some(predicate) = self.filling else { return Ok(()) };
                if kind == Record::Clause {
                    return engine.add_clause(predicate, fields[0]);
                }
                let head = engine.pin(&engine.store(fields[0]));
                engine.add_pinned_fact(predicate, head);
            }
            Record::Directive | Record::Initialization | Record::Main => {
                let (position, text) = (string(fields[1]), string(fields[2]));
                self.goals.push(Startup { kind, entry: block(fields[0]), position, text });
            }
            Record::TopLevel => {
                self.goals.push(Startup {
                    kind,
                    entry: &crate::core::engine::PROCEED,
                    position: "".into(),
                    text: "".into(),
                });
            }
            _ => self.declare(engine, kind, fields),
        }
        Ok(())
    }

    fn declare(&mut self, engine: &mut Engine, kind: Record, fields: &[Term]) {
        let ((module, functor), database) = (predicate(fields), &mut engine.prolog.database);
        match kind {
            Record::Dynamic => _ = database.define_clauses(module, functor, Storage::Dynamic),
            Record::Table => _ = database.define_clauses(module, functor, Storage::Static),
            Record::Static if database.own(module, functor).is_none() => {
                database.define_compiled(module, functor, &LEFT_OUT);
            }
            Record::Compiled => {
                database.define_compiled(module, functor, self.image.blocks[fields[3].value() as usize]);
            }
            Record::Clauses | Record::Listing => {
                let index = database.entry(module, functor);
                let is_stored =
                    matches!(database.predicates[index].definition, crate::prolog::database::Definition::Clauses(_));
                database.predicates[index].is_listed = !is_stored;
                self.filling = (kind == Record::Clauses || !is_stored).then_some(index);
            }
            Record::Import => {
                let (home, original) = predicate(&fields[3..]);
                database.import(module, functor, home, original);
            }
            Record::MetaPredicate => database.set_meta_arguments(module, functor, fields[3].value() as u64),
            _ => {}
        }
    }
}
