//! The character classes of the token grammar, for writers that must keep tokens apart.

use pest::unicode;

/// A character that may continue a variable or a plain atom.
pub fn is_alphanumeric(c: char) -> bool {
    if c.is_ascii() { c.is_ascii_alphanumeric() || c == '_' } else { unicode::XID_CONTINUE(c) }
}

/// A character that starts a variable.
pub fn starts_variable(c: char) -> bool {
    if c.is_ascii() { c.is_ascii_uppercase() || c == '_' } else { unicode::UPPERCASE(c) && unicode::XID_START(c) }
}

/// A character that starts a plain atom.
pub fn starts_atom(c: char) -> bool {
    if c.is_ascii() { c.is_ascii_lowercase() } else { unicode::XID_START(c) && !unicode::UPPERCASE(c) }
}

/// A character of atoms such as `=..`.
pub fn is_symbol(c: char) -> bool {
    if c.is_ascii() {
        "+-*/\\^<>=~:.?@#&$".contains(c)
    } else {
        unicode::MATH_SYMBOL(c) || unicode::CURRENCY_SYMBOL(c) || unicode::OTHER_SYMBOL(c)
    }
}

/// A character that separates tokens.
pub fn is_layout(c: char) -> bool {
    // DOS ends a file with U+001A, and joined files keep their byte-order marks.
    c.is_whitespace() || matches!(c, '\u{1A}' | '\u{FEFF}')
}

/// Whether a token that ends in `left` would run into one that starts with `right`.
pub fn would_fuse(left: char, right: char) -> bool {
    (is_alphanumeric(left) && is_alphanumeric(right))
        || (is_symbol(left) && is_symbol(right))
        || (right == '\'' && left.is_ascii_digit())
        || (left == right && matches!(left, '\'' | '"' | '`'))
}
