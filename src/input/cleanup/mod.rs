//! Removes what stands around the input proper: [`encoding`]s, the prompts and output of a session,
//! Markdown's fences, and [`prose`], out of which the [`lifter`] first takes the conditions.

mod conditions;
pub(super) mod encoding;
pub(super) mod lifter;
pub(super) mod prose;
mod restrictions;

use std::ops::Range;

use super::Notes;
use super::dialect::Dialect::{self, *};
use super::error::is_line_end;

/// `#` stands for a number. The prompts that have no dialect continue a statement, or are shared.
const PROMPTS: [(&str, Option<Dialect>); 12] = [
    (">>>", Some(Python)),
    ("In [#]:", Some(Python)),
    ("sage:", Some(Sage)),
    ("julia>", Some(Julia)),
    ("In[#]:=", Some(Mathematica)),
    ("(%i#)", Some(Maxima)),
    ("i# : ", Some(Macaulay2)),
    (">>", None),
    ("gp >", None),
    ("....:", None),
    ("...:", None),
    ("... ", None),
];

/// What starts the output of a session, which lasts until the next prompt.
const OUTPUTS: [&str; 5] = ["Out[#]", "(%o#)", "o# = ", "o# : ", "ans ="];

/// The text with spaces in place of what is removed, so that every offset still holds; and the
/// dialect that its prompts show.
pub(super) fn clean(text: &str, notes: &mut Notes) -> (String, Option<Dialect>) {
    let mut cleaned = text.to_owned().into_bytes();
    let mut blank = |range: Range<usize>| cleaned[range].fill(b' ');
    for (at, _) in text.match_indices("\x1b[") {
        let after = text[at + 2..].trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        after.strip_prefix('m').inspect(|rest| blank(at..text.len() - rest.len()));
    }
    let is_margin = |c: char| c.is_whitespace() || c == '\u{feff}';
    // Unless the text starts with it, `> ` continues an inequality.
    let short =
        ["> ", "? "].into_iter().find(|prompt| text.trim_start_matches(is_margin).starts_with(prompt));
    let (mut dialect, mut in_session, mut in_output, mut in_settings) = (None, false, false, false);
    let (mut end, mut is_complete) = (0, true);
    for whole in text.split_inclusive(is_line_end) {
        let line = whole.trim_start_matches(is_margin);
        let start = end + whole.len() - line.len();
        let line = line.trim_end();
        end += whole.len();
        if line.len() < 2 && !in_output {
            continue;
        }
        let may_start =
            |mark: &str| mark.bytes().next() == line.bytes().next() && (in_session || !mark.starts_with('.'));
        let known = PROMPTS.iter().filter(|(mark, _)| may_start(mark));
        let prompt = (known.copied().chain(short.map(|mark| (mark, None))))
            .find_map(|(mark, shows)| Some((length_of(mark, line)?, shows)));
        // Bertini's settings say how to solve, and not what.
        in_settings |=
            line.strip_prefix("CONFIG").is_some_and(|rest| rest.chars().take(1).all(char::is_whitespace))
                && !line.contains(['=', '+', '*']);
        if let Some((length, shows)) = prompt {
            blank(start..start + length);
            (dialect, in_session, in_output) = (dialect.or(shows), true, false);
        } else if in_settings {
            let settings_end = line.find("END;").filter(|_| !line.starts_with('%'));
            in_settings = settings_end.is_none();
            blank(start..start + settings_end.map_or(line.len(), |at| at + "END;".len()));
        } else if line
            .strip_prefix("```")
            .is_some_and(|name| name.len() != 1 && name.chars().all(char::is_alphanumeric))
        {
            blank(start..start + line.len());
        } else if in_session {
            let prompts_every_line = matches!(dialect, Some(Python | Sage | Julia));
            in_output |= OUTPUTS.iter().any(|mark| length_of(mark, line).is_some())
                || prompts_every_line && is_complete && whole.starts_with(line) && !is_statement(line);
            if in_output {
                notes.add("The session's output was left out.");
                blank(start..start + line.len());
            }
        }
        is_complete = !line.ends_with([',', '(', '[', '{', '+', '-', '*', '/', '^', '=', '\\']);
    }
    (String::from_utf8(cleaned).expect("only whole characters are replaced"), dialect)
}

/// The length of `mark` at the start of `line`.
fn length_of(mark: &str, line: &str) -> Option<usize> {
    let Some((before, after)) = mark.split_once('#') else {
        return line.starts_with(mark).then_some(mark.len());
    };
    let number = line.strip_prefix(before).filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))?;
    Some(line.len() - number.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(after)?.len())
}

/// Whether a line that has no prompt may be input all the same.
fn is_statement(line: &str) -> bool {
    let after = line.trim_start_matches(|c: char| c.is_alphanumeric() || matches!(c, '_' | '!'));
    line.starts_with([')', ']', '+', '#'])
        || after.len() < line.len() && (after.starts_with(['(', '.']) || line.contains('='))
}
