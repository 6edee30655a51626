//! Where an exception arose, for the message that an uncaught one gets.

use super::frame::{Link, link, slot_address};
use super::{Engine, Stop};
use crate::interpreter::{Context, is_body_continuation};
use crate::term::{Atom, Term};
use nicolog_syntax::push_atom;

/// How far up the stack the program's own code is looked for.
const MOST_FRAMES: usize = 200;

#[derive(Clone, Copy)]
enum Place {
    /// A compiled clause, in words.
    Clause(Atom),
    /// A predicate in the database.
    Stored(usize),
}

#[derive(Clone, Copy)]
pub(super) struct Culprit {
    place: Place,
    /// Whether the exception arose not there but in something that it called, such as the library.
    is_caller: bool,
}

impl Engine {
    /// Records where the exception in flight, if there is one, arose. `place` is the text to show.
    #[cold]
    pub fn blame(&mut self, place: Atom) -> Stop {
        if self.is_unwinding() {
            self.culprit.get_or_insert(Culprit { place: Place::Clause(place), is_caller: false });
        }
        Stop
    }

    /// The same for a body that the interpreter runs.
    #[cold]
    pub(crate) fn blame_body(&mut self, context: Context) {
        if self.culprit.is_none() {
            self.culprit = self.stored_place(context).map(|place| Culprit { place, is_caller: false });
        }
    }

    fn stored_place(&self, context: Context) -> Option<Place> {
        let is_own = |&index: &usize| self.database.predicates.get(index).is_some_and(|it| it.module != Atom::SYSTEM);
        context.predicate().filter(is_own).map(Place::Stored)
    }

    /// With nothing better on record, blames the nearest clause of the program that waits for a call to return.
    pub(super) fn blame_caller(&mut self) {
        let mut waiting = Link { continuation: self.continuation, frame: self.frame };
        for _ in 0..MOST_FRAMES {
            if self.culprit.is_some() || waiting.frame == self.stack.start() {
                return;
            }
            let place = if is_body_continuation(waiting.continuation) {
                // SAFETY: the interpreter's frames all have this slot.
                let context: Term = unsafe { *slot_address(waiting.frame, Context::SLOT) };
                self.stored_place(Context(context))
            } else {
                Some(Atom(waiting.continuation.place as u32)).filter(|&place| place != Atom::NIL).map(Place::Clause)
            };
            self.culprit = place.map(|place| Culprit { place, is_caller: true });
            waiting = link(waiting.frame);
        }
    }

    /// A phrase such as `in area/2 at shapes.pl:4`.
    pub(crate) fn describe_culprit(&self) -> Option<String> {
        let Culprit { place, is_caller } = self.culprit?;
        let mut text = String::from(if is_caller { "in a call made by " } else { "in " });
        match place {
            Place::Clause(words) => text += self.atoms.text(words),
            Place::Stored(index) => {
                let functor = self.database.predicates[index].functor;
                push_atom(&mut text, self.atoms.text(functor.name()));
                text += &format!("/{}", functor.arity());
            }
        }
        Some(text)
    }
}
