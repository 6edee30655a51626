//! Writes one term, on an explicit stack.

use super::{WriteOptions, variable_name};
use crate::core::engine::Engine;
use crate::core::term::{Atom, Term, View};
use nicolog_syntax::characters::{is_alphanumeric, would_fuse};
use nicolog_syntax::{Dialect, Operator, format_float, push_atom, push_quoted};
use rustc_hash::FxHashSet;

const ARGUMENT_PRIORITY: u16 = 999;

/// Where a term stands.
#[derive(Clone, Copy)]
struct Place {
    priority: u16,
    is_operand: bool,
    depth: u32,
}

impl Place {
    fn argument(self) -> Place {
        Place { priority: ARGUMENT_PRIORITY, is_operand: false, depth: self.depth.saturating_add(1) }
    }

    fn operand(self, priority: u16) -> Place {
        Place { priority, is_operand: true, ..self.argument() }
    }
}

enum Task {
    Term(Term, Place),
    /// The arguments of a compound term from this one on.
    Arguments(Term, u32, Place),
    /// What follows an element of a list.
    Tail(Term, Place),
    Infix(Atom, u16),
    Space,
    Postfix(Atom),
    Close(char),
    /// The end of a compound part of a cyclic term.
    Leave(Term),
}

/// What the previous token was, where that affects the next.
#[derive(Clone, Copy, PartialEq, Eq)]
enum After {
    Other,
    /// An operator that an opening bracket would turn into a functor.
    Operator,
    /// A prefix minus, which a digit would turn into a sign.
    Minus,
}

pub(super) struct Writer<'a> {
    engine: &'a Engine,
    options: &'a WriteOptions,
    limit: usize,
    text: String,
    after: After,
    tasks: Vec<Task>,
    /// For a cyclic term, the compound terms being written.
    path: Option<FxHashSet<Term>>,
}

impl<'a> Writer<'a> {
    pub fn new(engine: &'a Engine, options: &'a WriteOptions, limit: usize) -> Self {
        Writer { engine, options, limit, text: String::new(), after: After::Other, tasks: Vec::new(), path: None }
    }

    pub fn write(mut self, term: Term) -> String {
        let term = term.resolve();
        if term.is_compound() && self.engine.is_cyclic(term) {
            self.path = Some(FxHashSet::default());
        }
        self.term(term, Place { priority: self.options.priority, is_operand: false, depth: 1 });
        while let Some(task) = self.tasks.pop().filter(|_| self.text.len() <= self.limit) {
            match task {
                Task::Term(term, place) => self.term(term.resolve(), place),
                Task::Arguments(term, index, place) => self.arguments(term, index, place),
                Task::Tail(tail, place) => self.tail(tail.resolve(), place),
                Task::Infix(name, priority) => self.infix(name, priority),
                Task::Space => self.space(),
                Task::Postfix(name) => self.name(name),
                Task::Close(bracket) => self.punctuation(bracket),
                Task::Leave(term) => _ = self.path.as_mut().map(|path| path.remove(&term)),
            }
        }
        self.text
    }

    /// Appends what `push` writes, after a space if it would otherwise run into the previous token.
    fn token_with(&mut self, push: impl FnOnce(&mut String)) {
        let (start, last) = (self.text.len(), self.text.chars().next_back());
        push(&mut self.text);
        if let (Some(last), Some(first)) = (last, self.text[start..].chars().next()) {
            let misleads = match first {
                '(' => self.after != After::Other,
                _ => self.after == After::Minus && first.is_ascii_digit(),
            };
            if misleads || would_fuse(last, first) {
                self.text.insert(start, ' ');
            }
        }
        self.after = After::Other;
    }

    fn token(&mut self, token: &str) {
        self.token_with(|text| text.push_str(token));
    }

    fn numeral(&mut self, numeral: &str) {
        // GNU Prolog takes `- 1` for a number.
        self.bracket_if(self.after == After::Minus && self.engine.dialect == Dialect::Gnu && !numeral.starts_with('-'));
        self.token(numeral);
    }

    fn punctuation(&mut self, mark: char) {
        self.text.push(mark);
        self.after = After::Other;
    }

    fn space(&mut self) {
        if !self.text.ends_with(' ') {
            self.punctuation(' ');
        }
    }

    fn comma(&mut self) {
        self.punctuation(',');
        if self.options.spaced {
            self.punctuation(' ');
        }
    }

    fn name(&mut self, atom: Atom) {
        let name = self.engine.atoms.text(atom);
        if self.options.quoted { self.token_with(|text| push_atom(text, name)) } else { self.token(name) }
    }

    fn bracket_if(&mut self, needed: bool) {
        if needed {
            self.token("(");
            self.tasks.push(Task::Close(')'));
        }
    }

    /// Whether a term is left out, for lying too deep or inside itself. If not, it counts as being written.
    fn elides(&mut self, term: Term, place: Place) -> bool {
        if self.options.max_depth != 0 && place.depth as usize > self.options.max_depth {
            return true;
        }
        if let Some(path) = self.path.as_mut().filter(|_| term.is_compound()) {
            if !path.insert(term) {
                return true;
            }
            self.tasks.push(Task::Leave(term));
        }
        false
    }

    fn term(&mut self, term: Term, place: Place) {
        if self.elides(term, place) {
            return self.token("...");
        }
        match term.view() {
            View::Variable => match self.options.variable_names.get(&term) {
                Some(name) => self.token(name),
                None => self.token(&format!("_{}", self.engine.variable_number(term))),
            },
            View::Integer(value) => self.numeral(&value.to_string()),
            View::Big(value) => self.numeral(&value.to_string()),
            View::Rational(value) => self.numeral(&nicolog_syntax::format_rational(&value)),
            View::Float(value) => self.numeral(&format_float(value, self.engine.dialect)),
            View::String(string) if self.options.quoted => self.token_with(|text| push_quoted(text, string, '"')),
            View::String(string) => self.token(string),
            View::Atom(atom) => {
                self.bracket_if(
                    place.is_operand && self.engine.prolog.syntax.operators.is_operator(self.engine.atoms.text(atom)),
                );
                self.name(atom);
            }
            View::Compound(name, arguments) => self.compound(term, name, arguments, place),
        }
    }

    fn compound(&mut self, term: Term, name: Atom, arguments: &[Term], place: Place) {
        if term.is_list_cell() && !self.options.dotted_lists {
            self.token("[");
            self.tasks.push(Task::Close(']'));
            return self.element(term, place);
        }
        if let Some(variable) = self.numbered_variable(name, arguments) {
            return self.token(&variable);
        }
        if self.options.ignore_ops || !self.operation(name, arguments, place) {
            self.name(name);
            self.punctuation('(');
            self.tasks.push(Task::Close(')'));
            self.arguments(term, 0, place.argument());
        }
    }

    fn numbered_variable(&self, name: Atom, arguments: &[Term]) -> Option<String> {
        if !self.options.numbervars || arguments.len() != 1 || &**self.engine.atoms.text(name) != "$VAR" {
            return None;
        }
        match arguments[0].view() {
            View::Integer(number) => number.try_into().ok().map(variable_name),
            View::Atom(name) if self.options.listing || self.engine.is_lenient() => {
                Some(self.engine.atoms.text(name).to_string())
            }
            _ => None,
        }
    }

    fn arguments(&mut self, term: Term, index: u32, place: Place) {
        if index > 0 {
            self.comma();
        }
        if index as usize + 1 < term.arguments().len() {
            self.tasks.push(Task::Arguments(term, index + 1, place));
        }
        self.tasks.push(Task::Term(term.arguments()[index as usize], place));
    }

    fn element(&mut self, cell: Term, place: Place) {
        self.tasks.push(Task::Tail(cell.tail(), place.argument()));
        self.tasks.push(Task::Term(cell.head(), place.argument()));
    }

    fn tail(&mut self, tail: Term, place: Place) {
        if tail == Term::NIL {
        } else if !tail.is_list_cell() {
            self.punctuation('|');
            self.tasks.push(Task::Term(tail, place));
        } else if self.elides(tail, place.argument()) {
            self.text.push_str("|...");
        } else {
            self.comma();
            self.element(tail, place);
        }
    }

    /// Starts to write a term in operator or brace notation, if it has one.
    fn operation(&mut self, name: Atom, arguments: &[Term], place: Place) -> bool {
        let (operators, text) = (&self.engine.prolog.syntax.operators, self.engine.atoms.text(name));
        match *arguments {
            [inside] if name == Atom::BRACES => {
                self.token("{");
                self.tasks.extend([Task::Close('}'), Task::Term(inside, Place { priority: 1200, ..place.argument() })]);
            }
            [operand] => match (operators.prefix(text), operators.postfix(text)) {
                (Some(operator), _) => self.prefix(name, operator, operand, place),
                (None, Some(operator)) => {
                    self.bracket_if(operator.priority > place.priority);
                    self.tasks.extend([Task::Postfix(name), self.left_operand(operand, operator, place)]);
                }
                (None, None) => return false,
            },
            [left, right] => {
                let Some(operator) = operators.infix(text) else { return false };
                self.bracket_if(operator.priority > place.priority);
                self.tasks.push(Task::Term(right, place.operand(operator.right())));
                if &**text == ":-" && self.looks_like_negative_domain(right) {
                    self.tasks.push(Task::Space);
                }
                self.tasks.extend([Task::Infix(name, operator.priority), self.left_operand(left, operator, place)]);
            }
            _ => return false,
        }
        true
    }

    /// Whether the reader would refuse this body right after its `:-`, as a slip for `X: -3..2`.
    fn looks_like_negative_domain(&self, mut body: Term) -> bool {
        if !self.options.quoted || self.engine.dialect != Dialect::Nicolog || self.path.is_some() {
            return false;
        }
        while let View::Compound(name, &[first, _]) = body.view() {
            match &**self.engine.atoms.text(name) {
                "," | ";" | "->" => body = first,
                other => return other == "..",
            }
        }
        false
    }

    /// An operand that ends in an operand of this very priority needs brackets, or that one would take the operator.
    fn left_operand(&self, operand: Term, operator: Operator, place: Place) -> Task {
        let is_open_ended = self.leading_operator(operand).is_some_and(|inner| inner.right() >= operator.priority);
        Task::Term(operand, place.operand(operator.left().saturating_sub(is_open_ended.into())))
    }

    /// The prefix or infix operator that a term is written with.
    fn leading_operator(&self, term: Term) -> Option<Operator> {
        let operators = &self.engine.prolog.syntax.operators;
        match term.view() {
            View::Compound(name, [_]) => operators.prefix(self.engine.atoms.text(name)),
            View::Compound(name, [_, _]) => operators.infix(self.engine.atoms.text(name)),
            _ => None,
        }
    }

    fn prefix(&mut self, name: Atom, operator: Operator, operand: Term, place: Place) {
        self.bracket_if(operator.priority > place.priority);
        self.name(name);
        self.after = if name == Atom::MINUS { After::Minus } else { After::Operator };
        if self.options.listing && operator.priority >= 900 {
            self.punctuation(' ');
        }
        self.tasks.push(Task::Term(operand, place.operand(operator.right())));
    }

    fn infix(&mut self, name: Atom, priority: u16) {
        let text = self.engine.atoms.text(name);
        let is_word = text.starts_with(is_alphanumeric);
        let is_spaced = (self.options.listing && priority > 1000) || (is_word && self.engine.dialect == Dialect::Gnu);
        if name == Atom::COMMA {
            return self.comma();
        }
        if is_spaced {
            self.punctuation(' ');
        }
        let start = self.text.len();
        if &**text == "|" {
            self.punctuation('|')
        } else {
            self.name(name)
        }
        // A word that needed a space before it gets one after it too.
        if is_spaced || (is_word && self.text[start..].starts_with(' ')) {
            self.punctuation(' ');
        } else if is_word {
            self.after = After::Operator;
        }
    }
}
