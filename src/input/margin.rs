//! Removes what stands around the equations on a pasted line: prompts, bullets, headings, the words
//! of an exercise, and the frame of a function in a script.

use super::token::{Bracket, Gap, Kind, Source, Token};
use super::vocabulary::{is_prose, is_solver};

/// In tokens, for a heading or a closing phrase.
const LONGEST_PHRASE: usize = 40;

pub(super) fn trim(source: &mut Source) {
    let mut tokens = std::mem::take(&mut source.tokens);
    let bullets = has_bullets(source, &tokens);
    let origin = tokens.first().map_or(0, |first| first.start as usize);
    let (mut start, mut kept, mut depth) = (0, 0, 0);
    while start < tokens.len() {
        let line = lines(&tokens[start..]).next().unwrap_or_default();
        let (gap, end) = (line[0].gap, start + line.len());
        let mut rest = after_prompt(source, origin, &line[usize::from(bullets)..]);
        if depth == 0 && !tokens[..kept].last().is_some_and(Token::awaits_operand) {
            rest = after_heading(source, after_frame(source, rest));
        }
        let (first, body) = (end - rest.len(), before_closing_phrase(source, rest));
        let length = body.len();
        depth = body.iter().fold(depth, |depth, token| token.depth_after(depth));
        if length > 0 && first > kept {
            tokens.copy_within(first..first + length, kept);
            tokens[kept].gap = gap;
        }
        (start, kept) = (end, kept + length);
    }
    tokens.truncate(kept);
    source.tokens = tokens;
}

fn lines(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    tokens.chunk_by(|_, next| next.gap < Gap::Line)
}

/// Whether each of several lines starts with the same sign, which can start no equation.
fn has_bullets(source: &Source, tokens: &[Token]) -> bool {
    let Some(first) = tokens.first() else { return false };
    let is_bullet = match first.kind {
        Kind::Times | Kind::Equals => true,
        Kind::Open(Bracket::Curly) => tokens.iter().all(|token| token.kind != Kind::Close(Bracket::Curly)),
        _ => false,
    };
    is_bullet
        && lines(tokens).nth(1).is_some()
        && lines(tokens).all(|line| source.typed(&line[0]) == source.typed(first))
}

/// `origin` is the offset of the text's first token.
fn after_prompt<'t>(source: &Source, origin: usize, line: &'t [Token]) -> &'t [Token] {
    let Some(first) = line.first() else { return line };
    let text = &source.text[first.start as usize..];
    let numbered = |before: &str, after: &str| {
        let digits = text.strip_prefix(before)?;
        let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        rest.strip_prefix(after).filter(|_| rest.len() < digits.len())
    };
    // Unless the text starts with it, `> ` continues an inequality.
    let short = ["> ", "? "].into_iter().filter(|prompt| source.text[origin..].starts_with(prompt));
    let rest = ["sage:", "....:", "julia>", "gp >"]
        .into_iter()
        .chain(short)
        .find_map(|prompt| text.strip_prefix(prompt))
        .or_else(|| numbered("(%i", ")").or_else(|| numbered("In [", "]:")).or_else(|| numbered("i", " : ")));
    let end = source.text.len() - rest.unwrap_or(text).len();
    &line[line.iter().take_while(|token| (token.start as usize) < end).count()..]
}

/// Passes `def f(x):`, `f = lambda x:`, `return`, `x, y = p` and `function F = f(x)`, and passes a
/// line that only asks an ideal for its zeros.
fn after_frame<'t>(source: &Source, mut line: &'t [Token]) -> &'t [Token] {
    let word = |line: &[Token], place: usize| line.get(place).map_or("", |token| source.word(token));
    let kind = |line: &[Token], place: usize| line.get(place).map(|token| token.kind);
    let is_listed = |token: &&Token| matches!(token.kind, Kind::Name(_) | Kind::Comma);
    let lambda = if kind(line, 1) == Some(Kind::Equals) { 2 } else { 0 };
    let names = line.iter().take(LONGEST_PHRASE).take_while(is_listed).count();
    if word(line, 0) == "def" && !word(line, 1).is_empty() {
        let mut depth = 0;
        let colon = line.iter().position(|token| {
            depth = token.depth_after(depth);
            depth == 0 && token.kind == Kind::Colon
        });
        line = &line[colon.map_or(0, |colon| colon + 1)..];
    } else if word(line, lambda) == "lambda" {
        let end = lambda + line[lambda..].iter().take_while(is_listed).count();
        if end > lambda + 1 && kind(line, end) == Some(Kind::Colon) {
            return &line[end + 1..];
        }
    } else if word(line, 0) == "function" && names == 2 && kind(line, 2) == Some(Kind::Equals)
        || kind(line, 1) == Some(Kind::Dot)
            && matches!(word(line, 2), "variety" | "groebner_basis" | "dimension")
    {
        return &[];
    } else if kind(line, 1) == Some(Kind::Comma) && kind(line, names) == Some(Kind::Equals) {
        let value = word(line, names + 1);
        if is_solver(value) {
            return &line[names + 1..];
        } else if line.len() == names + 2 && !value.is_empty() && source.find("def").is_some() {
            return &[];
        }
    }
    &line[usize::from(word(line, 0) == "return" && line.len() > 1)..]
}

/// Passes `Equation 2:`, `Solve for x and y:`, `Find the real roots of`, and a rule of dashes.
fn after_heading<'t>(source: &Source, line: &'t [Token]) -> &'t [Token] {
    let in_label = |token: &&Token| {
        token.is_number()
            || matches!(token.kind, Kind::Name(_) | Kind::Comma | Kind::Dot)
            || matches!(token.kind, Kind::Open(Bracket::Round) | Kind::Close(Bracket::Round))
    };
    let label = line.iter().take(LONGEST_PHRASE).take_while(in_label).count();
    let words = line[..label].iter().take_while(|token| is_prose(source.word(token))).count();
    match line {
        [rule] if source.typed(rule).starts_with("---") => &[],
        // One name before a colon may be `vars`, or may name its equation.
        [first, ..]
            if line.get(label).is_some_and(|sign| sign.kind == Kind::Colon)
                && (label > 1 || first.is_number()) =>
        {
            &line[label + 1..]
        }
        _ if words > 1 => &line[words..],
        _ => line,
    }
}

/// Leaves out `over the reals`, `x, y ∈ ℝ`, a question mark, and Mathematica's `// N`.
fn before_closing_phrase<'t>(source: &Source, line: &'t [Token]) -> &'t [Token] {
    match line {
        [body @ .., mark] if source.typed(mark) == "?" && !body.is_empty() => return body,
        [body @ .., postfix, name] if source.typed(postfix) == "//" && source.word(name) == "N" => {
            return body;
        }
        _ => {}
    }
    let starts_phrase = |token: &Token| matches!(source.word(token), "in" | "over");
    let Some(length) = line.iter().rev().take(8).position(starts_phrase) else { return line };
    let (mut body, phrase) = line.split_at(line.len() - length - 1);
    let set: Vec<&str> =
        phrase[1..].iter().map(|token| source.word(token)).filter(|word| !word.is_empty()).collect();
    let has_formula =
        phrase.iter().any(|token| token.is_sign() || token.is_equals() || token.kind == Kind::Comma);
    if has_formula
        || !matches!(set[..], ["R" | "RR" | "ℝ" | "Reals"] | ["the", "reals"] | ["the", "real", "numbers"])
    {
        return line;
    }
    while source.word(&phrase[0]) == "in"
        && let [before @ .., Token { kind: Kind::Comma, .. }, Token { kind: Kind::Name(_), .. }]
        | [before @ .., Token { kind: Kind::Name(_), gap: Gap::Line, .. }] = body
    {
        body = before;
    }
    body
}
