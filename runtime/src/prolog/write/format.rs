//! The directives of `format/2`.

use super::{Columns, WriteOptions, numerals};
use crate::core::engine::{Engine, Step, Stop};
use crate::core::term::{ListEnd, Term};
use crate::prolog::arithmetic::{Number, Unary};
use nicolog_syntax::Dialect;
use num_bigint::BigInt;
use num_traits::Signed;

struct Formatter<'a> {
    engine: &'a mut Engine,
    /// What is left of the template.
    rest: &'a str,
    values: std::vec::IntoIter<Term>,
    output: &'a mut Columns,
}

impl Engine {
    /// `values` is a list, or else the only value.
    pub(crate) fn format(&mut self, template: Term, values: Term, output: &mut Columns) -> Step {
        let template = self.expect_text(template)?;
        let mut items = Vec::new();
        if values.walk_list(|item| items.push(item)) != ListEnd::Nil {
            items = vec![values];
        }
        Formatter { engine: self, rest: &template, values: items.into_iter(), output }.run()
    }
}

impl Formatter<'_> {
    fn run(mut self) -> Step {
        let introducers: &[char] = if self.engine.dialect == Dialect::Gnu { &['~', '%'] } else { &['~'] };
        while let Some(at) = self.rest.find(introducers) {
            self.output.push(&self.rest[..at]);
            self.rest = &self.rest[at..];
            if self.character()? == '%' {
                self.conversion()?;
            } else {
                let count = self.count()?;
                // A colon asks for the locale's digit groups, and there are no locales.
                self.skip(':');
                let letter = self.character()?;
                self.directive(letter, count)?;
            }
            self.engine.reserve_text(self.output.text.len())?;
        }
        self.output.push(self.rest);
        if self.values.len() == 0 || self.engine.dialect == Dialect::Gnu {
            Ok(())
        } else {
            Err(self.fault("too many arguments"))
        }
    }

    fn fault(&mut self, message: &str) -> Stop {
        let message = self.engine.atom(message);
        let formal = self.engine.apply("format", &[message]);
        self.engine.error(formal)
    }

    fn character(&mut self) -> Step<char> {
        let character = self.rest.chars().next().ok_or_else(|| self.fault("truncated directive"))?;
        self.rest = &self.rest[character.len_utf8()..];
        Ok(character)
    }

    fn skip(&mut self, mark: char) -> bool {
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    fn value(&mut self) -> Step<Term> {
        self.values.next().ok_or_else(|| self.fault("not enough arguments"))
    }

    /// The number between a tilde and its letter.
    fn count(&mut self) -> Step<Option<usize>> {
        let count = if self.skip('*') {
            let value = self.value()?;
            self.engine.expect_count(value)?
        } else if self.skip('`') {
            self.character()? as usize
        } else {
            let (digits, rest) = self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_digit).count());
            if digits.is_empty() {
                return Ok(None);
            }
            self.rest = rest;
            digits.parse().unwrap_or(usize::MAX)
        };
        self.engine.reserve_text(count)?;
        Ok(Some(count))
    }

    fn directive(&mut self, letter: char, count: Option<usize>) -> Step {
        match letter {
            '~' => self.output.push("~"),
            'n' => self.output.push(&"\n".repeat(count.unwrap_or(1))),
            'N' => self.output.push(if self.output.column() == 0 { "" } else { "\n" }),
            'i' => _ = self.value()?,
            't' => self.output.allow_fill(count.and_then(|code| char::from_u32(code as u32)).unwrap_or(' ')),
            '|' => self.output.stop_at(count.map_or(self.output.column(), |column| column as u64)),
            '+' => self.output.stop_at(self.output.previous_stop() + count.unwrap_or(8) as u64),
            _ if "wpqkWasScdDIrReEfgG".contains(letter) => {
                let text = self.rendering(letter, count)?;
                self.output.push(&text);
            }
            _ => return Err(self.fault(&format!("unknown directive ~{letter}"))),
        }
        Ok(())
    }

    /// The text of the next value.
    fn rendering(&mut self, letter: char, count: Option<usize>) -> Step<String> {
        let value = self.value()?;
        let engine = &mut *self.engine;
        match letter {
            'w' => engine.term_text(value, &WriteOptions::plain()),
            'q' => engine.term_text(value, &WriteOptions::quoted()),
            'p' => engine.term_text(value, &WriteOptions::printed(engine)),
            'k' => engine.term_text(value, &WriteOptions::canonical(engine, value)),
            'W' => self.value().and_then(|options| self.engine.text_with_options(value, options)),
            'a' if value.is_atom() => Ok(engine.name_or_empty(value).into()),
            'a' | 's' | 'S' => Ok(fit(&engine.expect_text(value)?, count.filter(|_| letter != 'a'))),
            'c' => Ok(engine.expect_code(value)?.to_string().repeat(count.unwrap_or(1))),
            'd' => Ok(numerals::punctuate(&self.integer(value)?.to_string(), count.unwrap_or(0), None)),
            'D' => Ok(numerals::punctuate(&self.integer(value)?.to_string(), count.unwrap_or(0), Some((',', 3)))),
            'I' => {
                Ok(numerals::punctuate(&self.integer(value)?.to_string(), 0, Some(('_', count.unwrap_or(3).max(1)))))
            }
            'r' | 'R' => self.in_radix(value, count.unwrap_or(8), letter == 'R'),
            _ => self.float(value, letter, count.unwrap_or(6)),
        }
    }

    fn integer(&mut self, value: Term) -> Step<BigInt> {
        self.engine.evaluate_to_term(value)?.as_big().ok_or_else(|| self.engine.type_error("integer", value))
    }

    fn in_radix(&mut self, value: Term, radix: usize, is_upper: bool) -> Step<String> {
        if !(2..=36).contains(&radix) {
            return Err(self.engine.domain_error("radix", Term::small(radix as i64)));
        }
        let digits = self.integer(value)?.to_str_radix(radix as u32);
        Ok(if is_upper { digits.to_uppercase() } else { digits })
    }

    fn float(&mut self, value: Term, notation: char, precision: usize) -> Step<String> {
        let value = self.engine.evaluate_to_term(value)?;
        if let Some(exact) = value.as_rational().filter(|_| notation == 'f') {
            let digits = match exact.is_integer() {
                true => exact.numer().to_string() + &"0".repeat(precision),
                false => {
                    let sign = if exact.is_negative() { "-" } else { "" };
                    format!("{sign}{}", (exact.abs() * BigInt::from(10).pow(precision as u32)).round().numer())
                }
            };
            return Ok(numerals::punctuate(&digits, precision, None));
        }
        let value = self.engine.apply_unary(Unary::Float, value)?;
        let Number::Float(value) = self.engine.evaluate(value)? else { return Err(Stop) };
        Ok(numerals::float(value, notation, precision))
    }

    /// One of the conversions of C's `printf`, which GNU Prolog's `format/2` also takes.
    fn conversion(&mut self) -> Step {
        let (flags, rest) = self.rest.split_at(self.rest.bytes().take_while(|flag| b"-+0 ".contains(flag)).count());
        self.rest = rest;
        let width = self.count()?.unwrap_or(0);
        let precision = if self.skip('.') { self.count()?.or(Some(0)) } else { None };
        while self.skip('l') {}
        let mut text = match self.character()? {
            '%' => "%".into(),
            'd' | 'i' | 'u' => self.rendering('d', None)?,
            'x' => self.rendering('r', Some(16))?,
            'X' => self.rendering('R', Some(16))?,
            'o' => self.rendering('r', Some(8))?,
            's' => self.rendering('a', None)?.chars().take(precision.unwrap_or(usize::MAX)).collect(),
            letter @ ('c' | 'e' | 'E' | 'f' | 'g' | 'G') => self.rendering(letter, precision)?,
            letter => return Err(self.fault(&format!("unknown directive %{letter}"))),
        };
        if flags.contains('+') && text.starts_with(|first: char| first.is_ascii_digit()) {
            text.insert(0, '+');
        }
        let (at, filler) = match flags {
            _ if flags.contains('-') => (text.len(), " "),
            _ if flags.contains('0') => (usize::from(text.starts_with(['-', '+'])), "0"),
            _ => (0, " "),
        };
        text.insert_str(at, &filler.repeat(width.saturating_sub(text.chars().count())));
        self.output.push(&text);
        Ok(())
    }
}

/// Cuts or pads a text to a width, if one is given.
fn fit(text: &str, width: Option<usize>) -> String {
    width.map_or_else(|| text.into(), |width| text.chars().chain(std::iter::repeat(' ')).take(width).collect())
}
