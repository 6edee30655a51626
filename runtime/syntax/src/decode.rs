//! From a file's bytes to its text, however it was saved.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16Little,
    Utf16Big,
    /// Latin-1, with Windows-1252's characters in place of its second block of controls.
    Latin1,
}

const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

impl Encoding {
    /// The encoding of a file that starts with these bytes, and the length of its byte-order mark.
    pub fn detect(bytes: &[u8]) -> (Encoding, usize) {
        match bytes {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding::Utf8, 3),
            [0xFF, 0xFE, ..] => (Encoding::Utf16Little, 2),
            [0xFE, 0xFF, ..] => (Encoding::Utf16Big, 2),
            _ => (Self::guess(bytes), 0),
        }
    }

    fn guess(bytes: &[u8]) -> Encoding {
        // ASCII in UTF-16 has a zero in every other byte.
        let sample = &bytes[..bytes.len().min(4096)];
        let zeros = |offset| sample.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
        let (even, odd) = (zeros(0), zeros(1));
        if odd > sample.len() / 8 && odd > even * 4 {
            Encoding::Utf16Little
        } else if even > sample.len() / 8 && even > odd * 4 {
            Encoding::Utf16Big
        } else if std::str::from_utf8(bytes).is_err_and(|error| error.error_len().is_some()) {
            Encoding::Latin1
        } else {
            Encoding::Utf8
        }
    }

    /// The text of these bytes, with U+FFFD for what is malformed.
    pub fn decode(self, bytes: &[u8]) -> String {
        match self {
            Encoding::Utf8 => String::from_utf8_lossy(bytes).into_owned(),
            Encoding::Utf16Little => utf16(bytes, u16::from_le_bytes),
            Encoding::Utf16Big => utf16(bytes, u16::from_be_bytes),
            Encoding::Latin1 => bytes.iter().map(|&byte| latin1(byte)).collect(),
        }
    }
}

fn latin1(byte: u8) -> char {
    let replaced = (0x80..0xA0).contains(&byte).then(|| WINDOWS_1252.chars().nth(usize::from(byte - 0x80)));
    replaced.flatten().unwrap_or(char::from(byte))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(0xFFFD, unit));
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// UTF-8 where it is valid and Latin-1 elsewhere, so that one pasted byte does not garble the rest of a file.
fn mixed(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| latin1(byte)));
    }
    text
}

/// The text of a whole file, without its byte-order mark and with `\n` for every line ending.
pub fn decode(bytes: &[u8]) -> String {
    let text = match Encoding::detect(bytes) {
        (Encoding::Utf8 | Encoding::Latin1, mark) => mixed(&bytes[mark..]),
        (encoding, mark) => encoding.decode(&bytes[mark..]),
    };
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}
