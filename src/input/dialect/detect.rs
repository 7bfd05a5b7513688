//! Chooses one dialect for a whole text.

use super::Dialect::{self, *};
use crate::input::error::is_line_end;
use crate::input::lexer::is_escaped_line_end;
use crate::input::vocabulary::is_solver;

/// What only a dialect writes, between bars. The first that occurs decides. `\n` starts a statement.
const MARKERS: [(Dialect, &str); 10] = [
    (Bertini, "\nvariable_group |\nhom_variable_group |\nCONFIG\n|\nINPUT\n"),
    (Julia, "@var|@polyvar|\nusing |push!(|polynomial_ring("),
    (Python, "sympy|numpy|scipy|z3 import"),
    (Sage, ".<|PolynomialRing(|\nvar(|= var(|=var(|QQ['|QQ[\"|from sage"),
    (Singular, "\nring |\npoly |\nLIB "),
    (Macaulay2, "QQ[|QQ [|RR[|ZZ[|ZZ/|CC[|needsPackage|loadPackage"),
    (Matlab, "\nsyms |=@(|= @(|(@(|\n@(|vpasolve(|\nclc\n|\n%{\n|fsolve(@|= sym(|disp("),
    (Python, "\nimport | import |symbols(|Symbol(|\ndef |range(|Reals(|Real(|.append(|.extend("),
    (Mathematica, "Solve[|Values[|Reduce[|Roots[|Root[|Instance[|Basis[|Clear[|Element[|_]"),
    (Maple, "\nrestart\n|\nrestart:|\nwith(|:-Isolate(|) assuming "),
];

/// `prompt` is the dialect that the prompts of a session have shown.
pub(in crate::input) fn detect(text: &str, prompt: Option<Dialect>) -> Dialect {
    let lines = || text.split(is_line_end).map(without_comment).filter(|line| !line.is_empty());
    if let Some(file) = file_format(&mut lines()) {
        return file;
    }
    // No marker is in a polynomial that has only short names, and those may be megabytes long.
    let may_mark = |line: &&str| {
        line.contains(['\\', '$', ':', '@', '=', '%', '['])
            || line.as_bytes().windows(3).any(|run| run.iter().all(u8::is_ascii_alphabetic))
    };
    let statements = lines().flat_map(|line| line.split(';'));
    let statements: Vec<&str> = statements.map(str::trim).filter(may_mark).collect();
    let code = format!("\n{}\n", statements.join("\n"));
    let has = |markers: &str| markers.split('|').any(|marker| occurs(&code, marker));
    let starts = |shape: fn(&str) -> bool| statements.iter().any(|statement| shape(statement));
    let solves = calls_solver(&code);
    let marked = MARKERS.iter().find(|(_, markers)| has(markers)).map(|(dialect, _)| *dialect);
    // A `vars:` line frees every name, and with that the markers.
    let is_listed = code.starts_with("\nvars:");
    match prompt.or(marked).filter(|_| !is_listed || solves) {
        Some(dialect) => dialect,
        None if !solves && has_latex(&code) => Latex,
        None if !solves && is_listed => Plain,
        None if starts(has_lambda) => Python,
        None if starts(|line| line.starts_with("function ") && line.contains('=')) => Matlab,
        None if starts(|line| line.starts_with("ideal ") && line.contains('=')) => Singular,
        None if solves && (has("%pi|%e|%i|algsys(|$\n|$ ") || starts(has_colon_assignment)) => Maxima,
        None if solves && has(":=") && !has("\nlet ") => Maple,
        None if solves || has("+=|-=|*=|print(|ideal(|Ideal(|System(|\nwhile |\nelse:") => Script,
        None => Plain,
    }
}

/// A line without what may be a comment in some dialect.
fn without_comment(line: &str) -> &str {
    let line = line.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let is_comment = ["%", "//", "--", "/*", "(*"].iter().any(|mark| line.starts_with(mark)) && line != "%{";
    let end = (0..line.len()).find(|&at| {
        matches!(
            line.as_bytes()[at..],
            [b'#', ..] | [b' ', b'%', b' ', ..] | [b' ', b'/', b'/', b' ', ..] | [b' ', b'-', b'-', b' ', ..]
        )
    });
    if is_comment { "" } else { line[..end.unwrap_or(line.len())].trim_end() }
}

/// PHCpack starts with one or two numbers. msolve starts with names, and then one number.
fn file_format<'t>(lines: &mut impl Iterator<Item = &'t str>) -> Option<Dialect> {
    let numbers = |line: &str| {
        line.bytes()
            .all(|byte| matches!(byte, b'0'..=b'9' | b' ' | b'\t'))
            .then(|| line.split_whitespace().count())
    };
    let is_name = |name: &str| {
        !name.starts_with(|c: char| c.is_ascii_digit())
            && name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '[' | ']'))
    };
    let mut line = lines.next()?;
    if matches!(numbers(line), Some(1 | 2)) {
        return (!lines.next()?.starts_with(['=', '*', '/'])).then_some(Phcpack);
    }
    while line.split(',').map(str::trim).all(is_name) {
        if !std::mem::replace(&mut line, lines.next()?).ends_with(',') {
            return (numbers(line) == Some(1)).then_some(Msolve);
        }
    }
    None
}

/// A marker that starts with a small letter must start a word.
fn occurs(code: &str, marker: &str) -> bool {
    let inside_word = |at: usize| {
        marker.starts_with(char::is_lowercase) && code[..at].ends_with(|c: char| c.is_alphanumeric())
    };
    code.contains(marker) && code.match_indices(marker).any(|(at, _)| !inside_word(at))
}

/// Whether a solver is called. In `solve (x - 1)(x + 2) = 0` the word is only a verb.
fn calls_solver(code: &str) -> bool {
    let follows_solver = |&(at, _): &(usize, &str)| {
        let before = code[..at].strip_suffix(' ').unwrap_or(&code[..at]);
        is_solver(&before[before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len()..])
    };
    code.match_indices('(').filter(follows_solver).take(8).any(|(at, _)| {
        // `root(f, 1)` solves if f is defined, and is otherwise a radical.
        let first = code[at + 1..].split(',').next().unwrap_or_default();
        if code[..at].ends_with("root") && is_radical(&code[..at], first) {
            return false;
        }
        let mut depth = 0;
        let end = code[at..].find(|c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth == 0
        });
        let after = end.map_or("\n", |end| code[at + end + 1..].trim_start_matches(' '));
        after.starts_with(['\n', ')', ']', '[', '.', ',', ':', '$']) || after.starts_with("for ")
    })
}

fn is_radical(before: &str, argument: &str) -> bool {
    !before[..before.len() - "root".len()].ends_with(|c: char| c.is_alphanumeric() || c == '_')
        && !matches!(argument, "f" | "F" | "fun" | "func")
        && !before.contains(&format!("\n{argument}("))
}

fn has_latex(code: &str) -> bool {
    let is_command = |after: &str| {
        let letters = after.bytes().take_while(u8::is_ascii_alphabetic).count();
        !after.starts_with(['\n', ' ']) && !is_escaped_line_end(&after[..letters])
    };
    code.split('\\').skip(1).any(is_command) || code.contains("&=") || code.matches('$').nth(1).is_some()
}

/// `lambda x, y:`
fn has_lambda(statement: &str) -> bool {
    let names = statement.split_once("lambda ").and_then(|(_, after)| after.split_once(':'));
    !statement.starts_with("Solve")
        && names.is_some_and(|(names, _)| names.chars().all(|c| c.is_alphanumeric() || " ,_=".contains(c)))
}

/// `f: x^2`
fn has_colon_assignment(statement: &str) -> bool {
    let after = statement.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_').trim_start();
    statement.starts_with(char::is_alphabetic)
        && !statement.starts_with("vars")
        && after.strip_prefix(':').is_some_and(|value| !value.is_empty() && !value.starts_with('='))
}
