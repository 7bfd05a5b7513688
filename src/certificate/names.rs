//! The names of the unknowns. No proof depends on them, but a name such as `x²` would make the printed
//! system look like another.

use super::error::{Checked, fits, well_formed};
use crate::sorting::ordered_map;

/// Room for the reader's longest name. A name is printed once for each term that has it.
const MAX_NAME_BYTES: usize = 256;
/// Greek letters that pass for no Latin letter, digit or sign.
const DISTINCT_GREEK: &str = "αβδεζηθλμξπστφψωΓΔΘΛΞΩ";

pub fn check(names: &[String]) -> Checked<()> {
    fits(names.iter().all(|name| name.len() <= MAX_NAME_BYTES), "a name is over 256 bytes")?;
    let is_word = |name: &&String| !name.is_empty() && !name.contains(char::is_whitespace);
    let distinct = ordered_map(names.iter().filter(is_word).map(|name| (name, ()))).len();
    well_formed(distinct == names.len(), "its unknowns are not distinct names")
}

/// The name as a person is shown it: quoted, unless it can be taken for nothing else.
pub fn shown(name: &str) -> String {
    quoted_unless(name, |c| c.is_ascii_alphabetic() || DISTINCT_GREEK.contains(c))
}

/// The name as a `System` has it: quoted, unless it is of letters that input may have. Those stay as
/// they are, so that the system equals the one that was read.
pub fn in_system(name: &str) -> String {
    let is_raised_or_sign = |c| matches!(c, 'ª' | 'º' | '\u{2b0}'..='\u{36f}' | '\u{1d2c}'..='\u{1dbf}' | '\u{2070}'..='\u{218f}');
    quoted_unless(name, |c| c == 'ℓ' || c.is_alphabetic() && !is_raised_or_sign(c))
}

/// Leaves alone a name such as `x_1` or `x[1,2]`. Different names give different results.
fn quoted_unless(name: &str, is_letter: impl Fn(char) -> bool) -> String {
    let (stem, index) = name.strip_suffix(']').and_then(|name| name.split_once('[')).unwrap_or((name, ""));
    let is_plain = stem.starts_with(|c| is_letter(c) || c == '_')
        && stem.chars().all(|c| is_letter(c) || c.is_ascii_digit() || c == '_')
        && index.chars().all(|c| c.is_ascii_digit() || c == ',');
    if is_plain {
        return name.to_owned();
    }
    let escaped = |c: char| {
        if c.is_ascii_alphanumeric() || c == '_' { c.to_string() } else { c.escape_unicode().to_string() }
    };
    format!("\"{}\"", name.chars().map(escaped).collect::<String>())
}
