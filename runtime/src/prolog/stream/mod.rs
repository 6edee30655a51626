//! The engine's open streams.

mod access;
mod clause;
mod input;
mod lazy_list;
mod output;
mod progress;

pub(crate) use clause::Clause;
pub(crate) use input::{EofAction, Input, Source};
pub(crate) use output::{Buffering, Output, Sink};

use crate::core::term::{Atom, holds_atoms};
use std::io::{self, IsTerminal, Read, Write};

/// A stream's number, which is never used again once it is closed.
pub(crate) type StreamId = usize;

pub(crate) const USER_INPUT: StreamId = 0;
pub(crate) const USER_OUTPUT: StreamId = 1;
pub(crate) const USER_ERROR: StreamId = 2;

/// How much has been read or written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub characters: u64,
    pub line: u64,
    pub column: u64,
    pub bytes: u64,
}

impl Position {
    pub const START: Position = Position { characters: 0, line: 1, column: 0, bytes: 0 };

    pub fn pass(&mut self, character: char) {
        self.characters += 1;
        self.line += u64::from(character == '\n');
        self.column = next_column(self.column, character);
    }
}

pub(crate) fn next_column(column: u64, character: char) -> u64 {
    match character {
        '\n' | '\r' => 0,
        '\t' => (column | 7) + 1,
        _ => column + 1,
    }
}

pub(crate) enum Channel {
    Input(Input),
    Output(Output),
}

pub(crate) struct Stream {
    pub channel: Channel,
    pub mode: &'static str,
    pub is_binary: bool,
    pub can_reposition: bool,
    pub file_name: Option<Atom>,
}

holds_atoms!(Stream { file_name } none in { channel, mode, is_binary, can_reposition });

impl Stream {
    pub fn new(channel: Channel) -> Stream {
        let mode = if matches!(channel, Channel::Input(_)) { "read" } else { "append" };
        Stream { channel, mode, is_binary: false, can_reposition: false, file_name: None }
    }

    pub fn is_input(&self) -> bool {
        matches!(self.channel, Channel::Input(_))
    }

    pub fn position(&self) -> Position {
        match &self.channel {
            Channel::Input(input) => input.position,
            Channel::Output(output) => output.position,
        }
    }
}

pub struct Streams {
    /// The open streams, in order of their numbers.
    table: Vec<(StreamId, Box<Stream>)>,
    next_id: StreamId,
    /// The standard aliases come first, at the numbers of their first streams.
    pub(crate) aliases: Vec<(String, StreamId)>,
    pub(crate) current_input: StreamId,
    pub(crate) current_output: StreamId,
    lazy_lists: lazy_list::LazyLists,
    pub(crate) progress: progress::Progress,
}

holds_atoms!(Streams { table } none in { next_id, aliases, current_input, current_output, lazy_lists, progress });

impl Default for Streams {
    fn default() -> Streams {
        let aliases = ["user_input", "user_output", "user_error"].map(String::from).into_iter().zip(0..).collect();
        let mut streams = Streams {
            table: Vec::new(),
            next_id: 0,
            aliases,
            current_input: USER_INPUT,
            current_output: USER_OUTPUT,
            lazy_lists: Default::default(),
            progress: Default::default(),
        };
        let buffering = if io::stdout().is_terminal() { Buffering::Line } else { Buffering::Full };
        let channels = [
            Channel::Input(Input::new(Source::Device(Box::new(io::stdin())))),
            Channel::Output(Output::new(Sink::Device(Box::new(io::stdout())), buffering)),
            Channel::Output(Output::new(Sink::Device(Box::new(io::stderr())), Buffering::None)),
        ];
        for channel in channels {
            streams.add(Stream::new(channel));
        }
        streams
    }
}

impl Streams {
    /// Writes out what every stream holds back, and gives the first error other than a closed pipe.
    pub fn flush(&mut self) -> io::Result<()> {
        self.progress.erase();
        let mut outcome = Ok(());
        for id in self.ids() {
            match self.output(id).map(Output::flush) {
                Some(Err(error)) if error.kind() != io::ErrorKind::BrokenPipe => outcome = outcome.and(Err(error)),
                _ => {}
            }
        }
        outcome
    }

    /// Sends `user_output` to `sink`, which gets each piece of text as it is written.
    pub fn set_user_output(&mut self, sink: Box<dyn Write + Send>) {
        self.replace(USER_OUTPUT, Channel::Output(Output::new(Sink::Device(sink), Buffering::None)));
    }

    pub fn set_user_error(&mut self, sink: Box<dyn Write + Send>) {
        self.replace(USER_ERROR, Channel::Output(Output::new(Sink::Device(sink), Buffering::None)));
    }

    pub fn set_user_input(&mut self, source: Box<dyn Read + Send>) {
        self.replace(USER_INPUT, Channel::Input(Input::new(Source::Device(source))));
    }

    /// The column that `user_output` has reached, from 0.
    pub fn user_column(&self) -> u64 {
        self.get(USER_OUTPUT).map_or(0, |stream| stream.position().column)
    }

    fn replace(&mut self, id: StreamId, channel: Channel) {
        *self.table[id].1 = Stream::new(channel);
    }

    pub(crate) fn add(&mut self, stream: Stream) -> StreamId {
        self.table.push((self.next_id, Box::new(stream)));
        self.next_id += 1;
        self.next_id - 1
    }

    #[inline]
    fn place(&self, id: StreamId) -> Option<usize> {
        if id <= USER_ERROR { Some(id) } else { self.table.binary_search_by_key(&id, |entry| entry.0).ok() }
    }

    /// Takes a stream out of the table, unless it is a standard one.
    pub(crate) fn remove(&mut self, id: StreamId) -> Option<Box<Stream>> {
        let (_, stream) = self.table.remove(self.place(id).filter(|_| id > USER_ERROR)?);
        for standard in [USER_INPUT, USER_OUTPUT, USER_ERROR] {
            if self.aliases[standard].1 == id {
                self.aliases[standard].1 = standard;
            }
        }
        self.aliases.retain(|alias| alias.1 != id);
        if self.current_input == id {
            self.current_input = self.aliases[USER_INPUT].1;
        }
        if self.current_output == id {
            self.current_output = self.aliases[USER_OUTPUT].1;
        }
        Some(stream)
    }

    pub(crate) fn ids(&self) -> Vec<StreamId> {
        self.table.iter().map(|entry| entry.0).collect()
    }

    /// The standard aliases keep their direction.
    pub(crate) fn set_alias(&mut self, alias: &str, id: StreamId) {
        let is_input = self.get(id).is_some_and(Stream::is_input);
        match self.aliases.iter().position(|(name, _)| name == alias) {
            Some(index) if index <= USER_ERROR && is_input != (index == USER_INPUT) => {}
            Some(index) => self.aliases[index].1 = id,
            None => self.aliases.push((alias.into(), id)),
        }
    }

    pub(crate) fn named(&self, alias: &str) -> Option<StreamId> {
        self.aliases.iter().find(|(name, _)| name == alias).map(|&(_, id)| id)
    }

    pub(crate) fn get(&self, id: StreamId) -> Option<&Stream> {
        Some(&self.table[self.place(id)?].1)
    }

    pub(crate) fn get_mut(&mut self, id: StreamId) -> Option<&mut Stream> {
        self.place(id).map(|place| &mut *self.table[place].1)
    }

    pub(crate) fn output(&mut self, id: StreamId) -> Option<&mut Output> {
        match &mut self.get_mut(id)?.channel {
            Channel::Output(output) => Some(output),
            Channel::Input(_) => None,
        }
    }

    pub(crate) fn input(&mut self, id: StreamId) -> Option<&mut Input> {
        match &mut self.get_mut(id)?.channel {
            Channel::Input(input) => Some(input),
            Channel::Output(_) => None,
        }
    }
}
