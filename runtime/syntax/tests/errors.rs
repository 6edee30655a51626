//! Syntax errors, recovery from them, and reading from the start of a stream.

mod support;

use nicolog_syntax::*;
use support::canonical;

/// Each clause in functional notation, and each error as `line:column message`.
fn read_file(text: &str) -> Vec<String> {
    let (mut reader, syntax) = (Reader::new(text), Syntax::default());
    let place = |error: SyntaxError| {
        let before = &text[..error.span.start as usize];
        format!("{}:{} {error}", before.split('\n').count(), before.rsplit('\n').next().unwrap().chars().count() + 1)
    };
    std::iter::from_fn(|| reader.next_term(&syntax))
        .map(|clause| clause.map_or_else(place, |tree| canonical(&tree)))
        .collect()
}

#[test]
fn each_error_is_placed_and_the_next_clause_is_read() {
    for (text, error) in [
        ("a(1 2).", "1:5 expected an operator, found `2`"),
        ("a(1 000).", "1:3 expected an operator between these numbers"),
        ("a :- b, .", "1:9 expected a term, found the full stop"),
        ("a(b, [c).", "1:6 this `[` is not closed before `)`"),
        ("a(b.", "1:2 this `(` is not closed before the full stop"),
        ("a).", "1:2 `)` closes nothing"),
        ("[a|b,c].", "1:5 expected `]` after the tail of a list, found `,`"),
        ("a = b = c.", "1:7 operator priority clash at `=`"),
        ("a :- b(1)", "1:10 missing full stop"),
        ("a(‘b’).", "1:3 curly quote `‘`"),
        ("a(“b”).", "1:3 curly quote `“`"),
        ("a(1 – 2).", "1:5 typographic dash `–`"),
        ("\x1B[32ma.", "1:1 character U+001B is not allowed outside quotes"),
        ("a('b).", "1:3 unclosed quote"),
        (r"a('b\q').", r"1:5 `\q` does not start a valid escape sequence"),
        (r"a('\xD800\').", r"1:4 `\x` does not start a valid escape sequence"),
        ("a(2'12).", "1:3 a digit is too large for the radix"),
        ("a(1e999).", "1:3 this float is out of range"),
        ("a :- X:-3..2, b(X).", "1:7 `:-` reads as one token here"),
    ] {
        assert_eq!(read_file(&format!("{text}\nnext.\n")), [error, "next"], "{text}");
    }
}

#[test]
fn an_odd_quote_does_not_spoil_later_clauses() {
    assert_eq!(read_file("a('b).\nc('d').\ne('f').\n"), ["1:3 unclosed quote", "c(d)", "e(f)"]);
    assert_eq!(read_file("a(1 2, it's).\nc('d').\n"), ["1:5 expected an operator, found `2`", "c(d)"]);
}

#[test]
fn ends_of_files() {
    assert_eq!(read_file("#!/usr/bin/env nicologc\na. % b"), ["a"]);
    assert_eq!(read_file("a.\nb"), ["a", "2:2 missing full stop"]);
    assert_eq!(read_file("a.\n/* b.\nc.\n"), ["a", "2:1 unclosed comment"]);
    assert_eq!(read_file("a :-\n"), ["1:3 the text ends where a term should be"]);
}

#[test]
fn help_shows_the_mend() {
    for (text, mend) in [
        ("X:-3..2", "`X: -3..2`"),
        ("findall(X, ([X]:-N..N, p(X)), L)", "`[X]: -N..N`"),
        ("p :- A #= B => C #= D, q", "`(A #= B) => (C #= D)`"),
        ("write (a)", "remove the space"),
        ("F(a)", "call/N"),
        ("a.b", "followed by a space"),
    ] {
        let help = read_term(text, &Syntax::default()).unwrap_err().help.unwrap();
        assert!(help.contains(mend), "{text}: {help}");
    }
}

#[test]
fn prefixes() {
    let read = |text| match read_prefix(text, &Syntax::default()) {
        Prefix::Term { tree, consumed } => format!("{} {consumed}", canonical(&tree)),
        Prefix::Error { error, consumed } => format!("{} {consumed}", error.kind.name()),
        Prefix::Incomplete(error) => format!("incomplete {}", error.kind.name()),
        Prefix::Empty => "empty".into(),
    };
    assert_eq!(read(" a(1). b.\n"), "a(1) 6");
    assert_eq!(read("a b. c.\n"), "operator_expected 4");
    assert_eq!(read("a(1,\n"), "incomplete end_of_file");
    assert_eq!(read("a('b.\n"), "incomplete end_of_file_in_quoted");
    assert_eq!(read("/* a.\n"), "incomplete end_of_file_in_block_comment");
    assert_eq!(read("% a.\n"), "empty");
    assert!(read_term("a. b", &Syntax::default()).is_err());
}
