//! The page's state as a URL fragment: `v=1&f=<text>&m=<method>`, and further keys.
//!
//! `f` is the input text, percent-encoded. A long text goes under `z` instead: zlib, then URL-safe
//! Base64. The page's own keys pass through unread; docs/page.md lists them.
//!
//! A link that is cut short must not open as another system. Under `z`, zlib's checksum shows the
//! cut. Under `f`, the text's first letter or digit is escaped, which ordinary encoders never do.
//! That marks a link as one whose text is followed by `&m=`, so a marked link without `m` was cut.

#[cfg(test)]
mod tests;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde::{Deserialize, Serialize};

use crate::count::api::Method;
use crate::input::MAX_TEXT_BYTES;

const VERSION: u64 = 1;
/// Some chat and mail programs break links of about 2,000 characters.
const LONGEST_PLAIN: usize = 1000;
/// Room for the longest text with every byte escaped, and for the other keys.
const MAX_FRAGMENT_BYTES: usize = 3 * MAX_TEXT_BYTES + (1 << 16);
/// The keys that [`Link`] has fields for. All others are the page's, and are passed through.
const OWN_KEYS: [&str; 4] = ["v", "f", "z", "m"];
/// Several times as many as the page has. It bounds the quadratic search for a repeated key.
const MAX_EXTRA_KEYS: usize = 64;
/// zlib's default balance of size and time. A reader accepts any level.
const COMPRESSION_LEVEL: u8 = 6;
/// Brackets and `*` are escaped too, since Markdown gives them a meaning.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_');
const METHODS: [(Method, &str); 3] =
    [(Method::Adaptive, "adaptive"), (Method::Paper, "paper"), (Method::PaperFp, "paper-fp")];

/// What a link holds.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
pub(crate) struct Link {
    /// The input as typed; `None` in a link without one, such as a lesson's.
    pub text: Option<String>,
    /// `None` leaves the choice to the page.
    pub method: Option<Method>,
    /// The keys other than `v`, `f`, `z` and `m`, in order.
    pub extra: Vec<(String, String)>,
}

/// Why a link cannot be opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum LinkError {
    #[error("This link is cut short or damaged. Ask for it again, and copy all of it.")]
    Damaged,
    #[error("This link is too large: a system's text may have {} MB.", MAX_TEXT_BYTES >> 20)]
    Oversized,
    #[error("This link unpacks to more than the {} MB that a system's text may have.", MAX_TEXT_BYTES >> 20)]
    OverCompressed,
    #[error("This link was made by a newer version of zerosphere. Update or reload to open it.")]
    TooNew,
}

impl Link {
    /// The fragment, without its `#`.
    pub fn encode(&self) -> String {
        let mut fragment = format!("v={VERSION}");
        if let Some(text) = &self.text {
            fragment.extend(["&", &encode_text(text)]);
        }
        let method = METHODS.iter().find(|(method, _)| Some(*method) == self.method);
        fragment.extend(["&m=", method.map_or("auto", |(_, name)| name)]);
        for (key, value) in
            self.extra.iter().filter(|(key, _)| !key.is_empty() && !OWN_KEYS.contains(&&**key))
        {
            fragment.push('&');
            fragment.extend(utf8_percent_encode(key, ESCAPED));
            fragment.push('=');
            fragment.extend(utf8_percent_encode(value, ESCAPED));
        }
        fragment
    }

    /// Reads a fragment, with or without its `#`. The first of two equal keys counts.
    pub fn decode(fragment: &str) -> Result<Self, LinkError> {
        if fragment.len() > MAX_FRAGMENT_BYTES {
            return Err(LinkError::Oversized);
        }
        let fragment = fragment.strip_prefix('#').unwrap_or(fragment);
        let pairs = || fragment.split('&').map(|pair| pair.split_once('=').unwrap_or((pair, "")));
        let value = |wanted: &str| pairs().find(|(key, _)| *key == wanted).map(|(_, value)| value);
        match value("v") {
            Some(version) if version.starts_with(|c: char| c.is_ascii_digit()) && version != "0" => {
                version.parse().ok().filter(|&version: &u64| version == VERSION).ok_or(LinkError::TooNew)?;
            }
            Some(_) => return Err(LinkError::Damaged),
            None => {}
        }
        let method = value("m");
        let text = match (value("f"), value("z")) {
            (Some(plain), _) if method.is_none() && (plain.is_empty() || promises_method(plain)) => {
                Err(LinkError::Damaged)
            }
            (Some(plain), _) => unescape_text(plain).map(Some),
            (None, Some(packed)) => unpack(packed).map(Some),
            (None, None) if matches!(fragment, "v=1" | "v=1&") => Err(LinkError::Damaged),
            (None, None) => Ok(None),
        }?;
        let mut extra: Vec<(String, String)> = Vec::new();
        for (key, value) in pairs().filter(|(key, _)| !key.is_empty()).take(MAX_EXTRA_KEYS + OWN_KEYS.len()) {
            let key = percent_decode_str(key).decode_utf8_lossy();
            if !OWN_KEYS.contains(&&*key) && extra.iter().all(|(earlier, _)| *earlier != key) {
                extra.push((key.into_owned(), percent_decode_str(value).decode_utf8_lossy().into_owned()));
            }
        }
        extra.truncate(MAX_EXTRA_KEYS);
        let method = METHODS.iter().find(|(_, name)| Some(*name) == method).map(|(method, _)| *method);
        Ok(Self { text, method, extra })
    }
}

/// `f=…` or `z=…`.
fn encode_text(text: &str) -> String {
    let (before, rest) = text.split_at(text.find(|c: char| c.is_ascii_alphanumeric()).unwrap_or(text.len()));
    let mut plain = format!("f={}", utf8_percent_encode(before, ESCAPED));
    if let Some(first) = rest.bytes().next() {
        plain.extend(
            [percent_encoding::percent_encode_byte(first)]
                .into_iter()
                .chain(utf8_percent_encode(&rest[1..], ESCAPED)),
        );
    }
    if plain.len() <= LONGEST_PLAIN {
        return plain;
    }
    let packed = format!(
        "z={}",
        URL_SAFE_NO_PAD
            .encode(miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), COMPRESSION_LEVEL))
    );
    if packed.len() < plain.len() { packed } else { plain }
}

/// Whether the first letter or digit is escaped and the next is not, as [`encode_text`] leaves them.
fn promises_method(mut escaped: &str) -> bool {
    let mut next_is_escaped = || {
        loop {
            let code = escaped.strip_prefix('%').and_then(|rest| u8::from_str_radix(rest.get(..2)?, 16).ok());
            let c = code.map(char::from).or(escaped.chars().next())?;
            escaped = &escaped[if code.is_some() { 3 } else { c.len_utf8() }..];
            if c.is_ascii_alphanumeric() {
                return Some(code.is_some());
            }
        }
    };
    next_is_escaped() == Some(true) && next_is_escaped() != Some(true)
}

fn unescape_text(escaped: &str) -> Result<String, LinkError> {
    let is_escape = |tail: &str| tail.bytes().take(2).filter(u8::is_ascii_hexdigit).count() == 2;
    if !escaped.split('%').skip(1).all(is_escape) {
        return Err(LinkError::Damaged);
    }
    // A plus sign is itself, unless the link was made like a form's data, where it is a space.
    let is_form = escaped.contains("%2B") && !escaped.contains("%20") || escaped.contains("+%3D");
    let escaped = escaped.replace('+', if is_form { " " } else { "+" });
    let text = percent_decode_str(&escaped).decode_utf8().map_err(|_| LinkError::Damaged)?;
    if text.len() > MAX_TEXT_BYTES { Err(LinkError::Oversized) } else { Ok(text.into_owned()) }
}

fn unpack(packed: &str) -> Result<String, LinkError> {
    let bytes = URL_SAFE_NO_PAD.decode(packed.trim_end_matches('=')).map_err(|_| LinkError::Damaged)?;
    match decompress_to_vec_zlib_with_limit(&bytes, MAX_TEXT_BYTES) {
        Ok(text) => String::from_utf8(text).map_err(|_| LinkError::Damaged),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(LinkError::OverCompressed),
        Err(_) => Err(LinkError::Damaged),
    }
}

/// Checks that a link which opens can be made again, and that any text makes a link that opens.
#[cfg(fuzzing)]
pub fn fuzz(text: &str) {
    let holding = Link { text: Some(text.to_owned()), ..Link::default() };
    for link in Link::decode(text).into_iter().chain([holding]) {
        assert_eq!(Link::decode(&link.encode()), Ok(link));
    }
}
