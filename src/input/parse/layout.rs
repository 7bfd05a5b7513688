//! Where one statement ends and the next begins.

use super::Parser;
use crate::input::ast::Operator;
use crate::input::dialect::{Dialect, Joining, Style};
use crate::input::lexer::token::{Gap, Kind, Token, outside};
use crate::input::vocabulary::{BLOCKS, is_among};

/// In tokens. This bounds the search for the end of a declaration.
const LONGEST_LINE: usize = 4096;

fn is_separator(token: &Token) -> bool {
    matches!(token.kind, Kind::Comma | Kind::Semicolon)
}

/// The readings to try, likeliest first.
pub(in crate::input) fn joinings(dialect: Dialect, tokens: &[Token]) -> Vec<Joining> {
    let has_signed_line = tokens.iter().skip(1).any(|token| token.gap == Gap::Line && token.is_sign());
    match dialect.rules().joining {
        Some(fixed) => vec![fixed],
        None if !has_signed_line => vec![Joining::Never],
        None if tokens.windows(2).any(|pair| is_separator(&pair[0]) && pair[1].gap == Gap::Line) => {
            vec![Joining::Signs, Joining::Plus, Joining::Never]
        }
        None => vec![Joining::Plus, Joining::SpacedMinus, Joining::Never],
    }
}

/// The tokens up to the first semicolon, or line end that no comma continues, outside brackets.
pub(super) fn first_line(tokens: &[Token]) -> &[Token] {
    let tokens = &tokens[..tokens.len().min(LONGEST_LINE)];
    let ends = |&(place, token): &(usize, &Token)| {
        place > 0 && token.gap == Gap::Line && tokens[place - 1].kind != Kind::Comma
            || matches!(token.kind, Kind::Semicolon | Kind::Boundary)
    };
    &tokens[..outside(tokens).find(ends).map_or(tokens.len(), |(place, _)| place)]
}

impl Parser<'_, '_> {
    /// The number of tokens in the first statement, and in the word or colon that ends it.
    pub(super) fn statement_length(&mut self, tokens: &[Token]) -> (usize, usize) {
        let is_code = self.dialect.rules().style == Style::Code;
        let is_informal = !is_code || self.dialect == Dialect::Script;
        let (mut related, mut assigned, mut in_lambda) = (false, false, false);
        let [lambda, r#for, conjunctions @ ..] =
            ["lambda", "for", "and", "AND", "where", "with"].map(|word| self.source.names.find(word));
        for (place, token) in outside(tokens) {
            let rest = &tokens[place..];
            if token.gap == Gap::Line
                && place > 0
                && !self.continues(&tokens[place - 1], rest, related, self.joining)
            {
                return (place, 0);
            }
            // In code a comma makes a tuple, unless another assignment follows.
            let parts_code = || {
                self.dialect == Dialect::Matlab
                    || assigned
                        && !in_lambda
                        && matches!(rest, [_, name, sign, ..] if name.name().is_some() && sign.is(Operator::Equals))
            };
            match token.kind {
                Kind::Semicolon | Kind::Boundary => return (place, 0),
                Kind::Comma if !is_code || parts_code() => return (place, 0),
                Kind::Name(id) if !is_code && conjunctions.contains(&Some(id)) => return (place, 1),
                Kind::Name(id) if is_informal && place > 0 && Some(id) == r#for => return (place, 0),
                Kind::Name(id) => in_lambda |= Some(id) == lambda,
                // Maple's silent end of a statement.
                Kind::Colon
                    if is_informal
                        && assigned
                        && rest.get(1).is_none_or(|next| next.gap > Gap::None && !next.is_number()) =>
                {
                    return (place, 1);
                }
                _ => {}
            }
            related |= token.is_relation();
            assigned |= token.is_relation() || token.is(Operator::Define);
        }
        (tokens.len(), 0)
    }

    /// Whether the line that `rest` starts with continues what ends in `last`, and is `related` if it has a `=`.
    pub(super) fn continues(
        &mut self,
        last: &Token,
        rest: &[Token],
        related: bool,
        joining: Joining,
    ) -> bool {
        let first = rest[0];
        let is_infix = matches!(first.kind, Kind::Operator(_)) && !first.is_sign();
        if joining == Joining::Always || last.awaits_operand() || last.kind == Kind::Comma || is_infix {
            return true;
        }
        let mut line = rest[1..].iter().take_while(|token| token.gap < Gap::Line && !is_separator(token));
        let relation = if first.is_sign() { line.find(|token| token.is_relation()) } else { None };
        let has_relation = relation.is_some();
        // `-1 < x` starts a condition.
        let is_bound = relation.is_some_and(Token::is_inequality)
            && rest[1].gap == Gap::None
            && first.is(Operator::Subtract)
            && self.dialect.rules().joining.is_none();
        if !first.is_sign() || related && has_relation || is_bound {
            return false;
        }
        let is_spaced = first.is(Operator::Add) || rest.get(1).is_some_and(|next| next.gap > Gap::None);
        let is_open = self.dialect.rules().joining.is_none();
        let joins = match joining {
            // Only one of the two lines has a =.
            _ if is_open && is_spaced && (has_relation || related && self.dialect == Dialect::Latex) => true,
            Joining::Never => false,
            Joining::Plus => first.is(Operator::Add),
            Joining::SpacedMinus => is_spaced,
            Joining::Signs | Joining::Always => true,
        };
        if is_open {
            self.notes.add(if joins {
                "A line that starts with a sign was read as the rest of the line before."
            } else {
                "A line that starts with a sign was read as a new equation."
            });
        }
        joins
    }

    /// `if __name__ == "__main__":` holds in any script that is run.
    pub(super) fn is_main_guard(&self, tokens: &[Token]) -> bool {
        let typed = tokens.iter().take(5).map(|token| self.source.typed(token).trim_matches(['"', '\'']));
        typed.eq(["if", "__name__", "==", "__main__", ":"])
    }

    /// The number of tokens in the loop, branch or definition that starts here, if one does.
    pub(super) fn block_length(&self, tokens: &[Token]) -> Option<usize> {
        let word = |token: &Token| self.source.word(token);
        let first = word(&tokens[0]);
        let is_python = matches!(self.dialect, Dialect::Python | Dialect::Sage);
        let is_simple = first == "return"
            && tokens.get(1).is_some_and(|next| next.gap < Gap::Line && !is_separator(next))
            || first == "def" && !is_python;
        let has_procedure =
            self.dialect == Dialect::Maple && first_line(tokens).iter().any(|token| word(token) == "proc");
        let is_scope = self.dialect == Dialect::Julia
            && first == "let"
            && first_line(tokens).iter().all(|token| word(token) != "in");
        if !(is_among(first, BLOCKS) && !is_simple
            || has_procedure
            || is_scope
            || is_python && first == "with")
        {
            return None;
        }
        let end = if self.is_main_guard(tokens) {
            Some(5)
        } else if is_python {
            let indent = |token: &Token| {
                let before = &self.source.text[..token.span.start as usize];
                before.len() - before.trim_end_matches([' ', '\t']).len()
            };
            let ends =
                |&(_, token): &(usize, &Token)| token.gap == Gap::Line && indent(token) <= indent(&tokens[0]);
            outside(tokens).skip(1).find(ends).map(|(place, _)| place)
        } else if matches!(self.dialect, Dialect::Matlab | Dialect::Julia) && first != "return" {
            let mut depth = 0;
            let closes = |&(_, token): &(usize, &Token)| {
                depth +=
                    i32::from(is_among(word(token), "for while if try switch parfor begin do function let"));
                depth -= i32::from(is_among(word(token), "end endfor endif endwhile endfunction"));
                depth <= 0
            };
            outside(tokens).find(closes).map(|(place, _)| place + 1)
        } else {
            None
        };
        // Where the end is not known, the block holds all the rest.
        Some(end.unwrap_or(tokens.len()))
    }
}
