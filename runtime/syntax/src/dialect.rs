//! Everything that decides how text reads.

use crate::Operators;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Dialect {
    #[default]
    Nicolog,
    Swi,
    Gnu,
}

impl Dialect {
    pub const ALL: [Dialect; 3] = [Dialect::Nicolog, Dialect::Swi, Dialect::Gnu];

    /// The name that `--dialect` and `expects_dialect/1` take.
    pub fn name(self) -> &'static str {
        match self {
            Dialect::Nicolog => "nicolog",
            Dialect::Swi => "swi",
            Dialect::Gnu => "gnu",
        }
    }

    pub fn from_name(name: &str) -> Option<Dialect> {
        Dialect::ALL.into_iter().find(|dialect| dialect.name() == name)
    }
}

/// What quoted text reads as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quotes {
    Codes,
    Chars,
    Atom,
    String,
}

impl Quotes {
    pub fn name(self) -> &'static str {
        match self {
            Quotes::Codes => "codes",
            Quotes::Chars => "chars",
            Quotes::Atom => "atom",
            Quotes::String => "string",
        }
    }

    pub fn from_name(name: &str) -> Option<Quotes> {
        [Quotes::Codes, Quotes::Chars, Quotes::Atom, Quotes::String].into_iter().find(|quotes| quotes.name() == name)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flags {
    pub double_quotes: Quotes,
    pub back_quotes: Quotes,
}

impl Flags {
    pub fn new(dialect: Dialect) -> Flags {
        match dialect {
            Dialect::Gnu => Flags { double_quotes: Quotes::Codes, back_quotes: Quotes::Atom },
            _ => Flags { double_quotes: Quotes::String, back_quotes: Quotes::Codes },
        }
    }
}

#[derive(Clone, Debug)]
pub struct Syntax {
    pub dialect: Dialect,
    pub operators: Operators,
    pub flags: Flags,
}

impl Syntax {
    pub fn new(dialect: Dialect) -> Syntax {
        Syntax { dialect, operators: Operators::new(dialect), flags: Flags::new(dialect) }
    }
}

impl Default for Syntax {
    fn default() -> Syntax {
        Syntax::new(Dialect::default())
    }
}

impl Default for Flags {
    fn default() -> Flags {
        Flags::new(Dialect::default())
    }
}
