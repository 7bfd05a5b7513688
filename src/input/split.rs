//! Where one statement ends and the next begins.

use super::token::{Gap, Kind, Source, Token};

/// Which of the lines that start with a sign continue the line before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Joining {
    Never,
    Plus,
    /// Also a minus sign with a space after it.
    SpacedMinus,
    Signs,
    /// Every line continues the one before.
    Always,
}

impl Joining {
    /// The readings to try, likeliest first.
    pub fn in_order(tokens: &[Token]) -> [Self; 3] {
        let ends_line = |pair: &[Token]| is_separator(pair[0].kind) && pair[1].gap >= Gap::Line;
        if tokens.windows(2).any(ends_line) {
            [Self::Signs, Self::Plus, Self::Never]
        } else {
            [Self::Plus, Self::SpacedMinus, Self::Never]
        }
    }
}

fn is_separator(kind: Kind) -> bool {
    matches!(kind, Kind::Comma | Kind::Semicolon)
}

pub(super) fn has_signed_line(tokens: &[Token]) -> bool {
    tokens.iter().skip(1).any(|token| token.gap >= Gap::Line && token.is_sign())
}

/// The tokens up to the first semicolon, or line end that no comma continues, outside brackets.
pub(super) fn first_line(tokens: &[Token]) -> &[Token] {
    let mut depth = 0usize;
    let end = tokens.iter().enumerate().position(|(place, token)| {
        let breaks = place > 0 && token.gap >= Gap::Line && tokens[place - 1].kind != Kind::Comma;
        let ends = depth == 0 && (breaks || matches!(token.kind, Kind::Semicolon | Kind::Boundary));
        depth = token.depth_after(depth);
        ends
    });
    &tokens[..end.unwrap_or(tokens.len())]
}

/// The first statement, which may be empty, and what follows its separator.
pub(super) fn first_statement<'t>(
    source: &Source,
    tokens: &'t [Token],
    joining: Joining,
) -> (&'t [Token], &'t [Token]) {
    let (conjunctions, r#for) = (["and", "AND", "where"].map(|word| source.find(word)), source.find("for"));
    let (mut depth, mut has_equals, mut has_define) = (0usize, false, false);
    for (place, token) in tokens.iter().enumerate() {
        if depth == 0 {
            let (before, rest) = tokens.split_at(place);
            if token.gap >= Gap::Line
                && place > 0
                && !continues(&before[place - 1], rest, has_equals, joining)
            {
                return (before, rest);
            }
            match token.kind {
                Kind::Comma | Kind::Semicolon | Kind::Boundary => return (before, &rest[1..]),
                Kind::Name(id) if conjunctions.contains(&Some(id)) => return (before, &rest[1..]),
                Kind::Name(id) if Some(id) == r#for && place > 0 => return (before, rest),
                // Maple's silent end of a statement.
                Kind::Colon if has_define || has_equals => return (before, &rest[1..]),
                Kind::Equals | Kind::DoubleEquals => has_equals = true,
                Kind::Define => has_define = true,
                _ => {}
            }
        }
        depth = token.depth_after(depth);
    }
    (tokens, &[])
}

/// Whether the line that `rest` starts with continues the statement that ends in `last`.
fn continues(last: &Token, rest: &[Token], has_equals: bool, joining: Joining) -> bool {
    let first = rest[0];
    if joining == Joining::Always || last.awaits_operand() || first.is_infix() {
        return true;
    }
    let spaced = rest.get(1).is_some_and(|next| next.gap > Gap::None);
    let joins = match (first.kind, joining) {
        (_, Joining::Never) => false,
        (Kind::Plus, _) | (Kind::Minus, Joining::Signs) => true,
        (Kind::Minus, Joining::SpacedMinus) => spaced,
        _ => false,
    };
    let mut line = rest[1..].iter().take_while(|token| token.gap < Gap::Line && !is_separator(token.kind));
    joins && !(has_equals && line.any(Token::is_equals))
}

pub(super) fn without_full_stop(tokens: &[Token]) -> &[Token] {
    if let [sentence @ .., Token { kind: Kind::Dot, .. }] = tokens { sentence } else { tokens }
}

/// The statements of `tokens` that are not empty.
pub(super) fn statements<'t>(
    source: &Source,
    mut tokens: &'t [Token],
    joining: Joining,
) -> impl Iterator<Item = &'t [Token]> {
    std::iter::from_fn(move || {
        (!tokens.is_empty()).then(|| {
            let (statement, rest) = first_statement(source, tokens, joining);
            tokens = rest;
            statement
        })
    })
    .filter(|statement| !statement.is_empty())
}
