//! Bytes to text.

use std::borrow::Cow;

use crate::input::error::{InputError, Span, fault};
use crate::input::limits::{Excess, MAX_FILE_BYTES};

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
///
/// Other bytes become U+FFFD, which is harmless in a comment and an error in an equation: an
/// unmarked code page cannot be known.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, InputError> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(InputError::new("", *Excess::Text.at(Span::default())));
    }
    Ok(match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => utf8(rest),
        [0xff, 0xfe, 0, 0, rest @ ..] | rest @ [1..=255, _, 0, 0, ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] | rest @ [0, 0, _, 1..=255, ..] => utf32(rest, u32::from_be_bytes),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0x1f, 0x8b, ..]
        | [b'P', b'K', 3, 4, ..]
        | [b'%', b'P', b'D', b'F', b'-', ..]
        | [0x89, b'P', ..]
        | [b'{', b'\\', b'r', b't', b'f', ..] => {
            let hint = "unpack it, or save the equations as plain text";
            return Err(InputError::new("", *fault(Span::default(), "this is not a plain text file", hint)));
        }
        _ => unmarked(bytes),
    })
}

/// In UTF-16 the high byte of every ASCII character is 0. A stray 0 does not make UTF-16.
fn unmarked(bytes: &[u8]) -> Cow<'_, str> {
    let (units, _) = bytes[..bytes.len().min(1024)].as_chunks::<2>();
    let is_high = |place: usize| 4 * units.iter().filter(|unit| unit[place] == 0).count() > units.len();
    match (is_high(1), is_high(0)) {
        (true, _) => utf16(bytes, u16::from_le_bytes),
        (_, true) => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    }
}

fn utf8(bytes: &[u8]) -> Cow<'_, str> {
    // The strict check is many times faster on ASCII.
    str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Cow<'static, str> {
    let (units, rest) = bytes.as_chunks();
    text(char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok), rest)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Cow<'static, str> {
    let (units, rest) = bytes.as_chunks();
    text(units.iter().copied().map(unit).map(char::from_u32), rest)
}

fn text(characters: impl Iterator<Item = Option<char>>, rest: &[u8]) -> Cow<'static, str> {
    let cut_short = (!rest.is_empty()).then_some(None);
    characters.chain(cut_short).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}
