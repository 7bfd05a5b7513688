//! Lines that list names, and lines of a script that say nothing about the system.

use super::Parser;
use crate::input::ast::{Action, Bracket, Operator, Role, Source, Space, inside_quotes};
use crate::input::dialect::{Dialect, Style};
use crate::input::error::{Outcome, Span, quoted, refuse};
use crate::input::lexer::lex;
use crate::input::lexer::token::{Gap, Kind, NameId, Token, outside, span_of};
use crate::input::limits::check_statements;
use crate::input::vocabulary::{HARMLESS, RESTRICTIONS, is_among, sign_named};

/// In tokens, which is as many as the longest name has characters.
const LONGEST_INDICES: usize = 64;

impl Parser<'_, '_> {
    /// What `line` does, if it is a declaration or says nothing.
    pub(super) fn declaration(&mut self, line: &[Token]) -> Option<Outcome<Action>> {
        let (first, rest) = line.split_first()?;
        let (style, word) = (self.dialect.rules().style, self.source.word(first));
        let (is_code, next) = (style == Style::Code, rest.first().map(|token| token.kind));
        let (names, opens) = (matches!(next, Some(Kind::Name(_))), matches!(next, Some(Kind::Open(_))));
        let is_heading = is_among(&word.to_ascii_lowercase(), "vars variables variable unknowns unknown");
        let is_list =
            || rest.iter().all(|token| matches!(token.kind, Kind::Name(_) | Kind::Comma | Kind::Dot));
        let abc = rest.iter().position(|token| self.source.word(token) == "abc");
        let unknowns = Role::Unknowns(Space::Either);
        let (role, list) = match (word, next) {
            _ if style == Style::Polynomials => return None,
            (_, Some(Kind::Colon)) if is_heading || word.eq_ignore_ascii_case("var") => {
                (unknowns, &rest[1..])
            }
            (_, Some(Kind::Operator(Operator::Equals | Operator::Define)))
                if is_heading
                    && word.ends_with('s')
                    && !is_code
                    && rest
                        .get(1)
                        .is_some_and(|list| list.name().is_some() || matches!(list.kind, Kind::Open(_))) =>
            {
                (unknowns, &rest[1..])
            }
            _ if is_heading && names && self.dialect != Dialect::Bertini => (unknowns, rest),
            ("for", _) if !is_code || self.dialect == Dialect::Script && is_list() => (unknowns, rest),
            ("variable_group", _) if names => (Role::Unknowns(Space::Affine), rest),
            ("hom_variable_group", _) if names => (Role::Unknowns(Space::Projective), rest),
            ("function", _) if self.dialect == Dialect::Bertini => (Role::Equations, rest),
            ("syms" | "var", _) if names => (Role::Symbols(None), rest),
            _ if !is_code => return None,
            ("@var" | "@polyvar" | "@variables", _) => (Role::Symbols(None), rest),
            ("from", _) if abc.is_some() && rest[rest.len() - 1].name().is_some() => {
                (Role::Symbols(None), rest.get(abc? + 2..)?)
            }
            // An import takes away what its names stood for.
            ("from" | "import", _) if matches!(self.dialect, Dialect::Python | Dialect::Sage) => {
                let imported = line.iter().skip_while(|token| self.source.word(token) != "import").skip(1);
                let constants = self.dialect.rules().reserved.split(' ').chain(["pi"]);
                let mut cleared: Vec<_> =
                    imported.filter_map(|token| Some((token.name()?, token.span))).collect();
                if rest.last().is_some_and(|last| last.is(Operator::Multiply)) {
                    cleared.extend(
                        constants.filter_map(|word| Some((self.source.names.find(word)?, first.span))),
                    );
                }
                return Some(Ok(if cleared.is_empty() {
                    Action::Harmless
                } else {
                    Action::Declare(Role::Cleared, cleared)
                }));
            }
            ("clear" | "clearvars" | "restart" | "del" | "Clear" | "ClearAll" | "kill", _)
                if next.is_none() || names || opens =>
            {
                let listed = rest.iter().filter(|token| !is_among(self.source.word(token), "all variables"));
                let cleared = listed.filter_map(|token| Some((token.name()?, token.span)));
                let is_plain = !rest.iter().any(|token| token.is_number() || token.awaits_operand());
                return is_plain.then(|| Ok(Action::Declare(Role::Cleared, cleared.collect())));
            }
            ("poly" | "ideal" | "int" | "number", _)
                if names && is_list() && self.dialect == Dialect::Singular =>
            {
                (Role::Cleared, rest)
            }
            ("ring", _) if names => return Some(self.ring(line)),
            _ if is_among(word, HARMLESS) && (word != "with" || self.dialect == Dialect::Maple) => {
                return (!line.iter().any(Token::is_relation)).then_some(Ok(Action::Harmless));
            }
            _ => {
                let sign = line.iter().position(|token| token.is(Operator::Equals))?;
                let is_ring = match (self.source.word(line.get(sign + 1)?), line.get(sign + 2)?.kind) {
                    ("PolynomialRing" | "polynomial_ring" | "GF", Kind::Open(_)) => true,
                    (field, Kind::Open(Bracket::Square) | Kind::Operator(Operator::Divide)) => {
                        is_among(field, FIELDS) && field != "real"
                    }
                    _ => false,
                };
                return (is_ring || line[1].kind == Kind::Dot && line[2].kind == Kind::Open(Bracket::Angle))
                    .then(|| self.ring(line));
            }
        };
        // MATLAB puts what it assumes after the names.
        let assumes = |token: &Token| {
            word == "syms"
                && (is_among(self.source.word(token), RESTRICTIONS)
                    || is_among(self.source.word(token), "real clear"))
        };
        let (list, assumed) = list.split_at(list.iter().position(assumes).unwrap_or(list.len()));
        let role = assumed
            .iter()
            .find_map(|token| sign_named(self.source.word(token)))
            .map_or(role, |sign| Role::Symbols(Some(sign)));
        Some(names_in(self.source, list, span_of(line)).map(|names| Action::Declare(role, names)))
    }

    /// `ring r = 0, (x, y), dp`, `R = QQ[x, y]`, `R.<x, y> = PolynomialRing(QQ)`.
    fn ring(&mut self, line: &[Token]) -> Outcome<Action> {
        let source = &*self.source;
        let sign = line.iter().position(|token| token.is(Operator::Equals)).unwrap_or(line.len() - 1);
        let (left, mut right) = (&line[1..sign.max(1)], &line[sign + 1..]);
        if source.word(right.first().unwrap_or(&line[0])).to_ascii_lowercase().ends_with("ring") {
            right = right.get(2..right.len().saturating_sub(1)).unwrap_or_default();
        }
        let is_field = |field: &Token| is_among(source.typed(field), FIELDS) || source.typed(field) == "0";
        let (field, rest) = right.split_first().unwrap_or((&line[0], &[]));
        if !is_field(field) || rest.first().is_some_and(|next| next.is(Operator::Divide)) {
            return characteristic(field.span);
        }
        let mut list = match (self.dialect, rest) {
            (Dialect::Singular, [_, rest @ ..]) => {
                &rest[..outside(rest).nth(1).map_or(rest.len(), |(end, _)| end)]
            }
            _ if left.iter().any(|token| token.kind == Kind::Open(Bracket::Angle)) => &left[1..],
            _ => rest,
        };
        // Options such as `order='lex'` follow the names.
        let option = list.iter().position(|token| token.is(Operator::Equals) || token.is(Operator::Rule));
        list = &list[..option.map_or(list.len(), |sign| sign.saturating_sub(1))];
        let is_tower = |pair: &[Token]| {
            matches!(pair[0].kind, Kind::Close(_))
                && matches!(pair[1].kind, Kind::Open(_) | Kind::Operator(_))
        };
        if right.windows(2).any(is_tower) {
            return refuse(
                span_of(right),
                "this ring is not understood",
                "list all its unknowns in one ring over the rationals",
            );
        }
        Ok(Action::Declare(Role::Unknowns(Space::Either), names_in(self.source, list, span_of(line))?))
    }
}

/// The rings of coefficients in which the real numbers, or enough of them, lie.
const FIELDS: &str = "QQ RR ZZ CC AA QQbar RDF real";

pub(in crate::input) fn characteristic<T>(span: Span) -> Outcome<T> {
    let hint = "real zeros need characteristic 0; write 0 if the coefficients are meant as rational numbers";
    refuse(span, "this is a system over a finite field, or another that is not the rationals", hint)
}

/// The names of a list, in strings too, with ranges spelt out: `x[1:3]`, `x(1..3)`, `x_1..x_3`, `x1:4`.
pub(in crate::input) fn names_in(
    source: &mut Source,
    mut list: &[Token],
    whole: Span,
) -> Outcome<Vec<(NameId, Span)>> {
    let hint = "list the unknowns, as in `vars: x, y`";
    let mut names: Vec<(NameId, Span)> = Vec::new();
    while let [token, rest @ ..] = list {
        let word = source.word(token);
        let number = |token: &Token| source.typed(token).parse::<usize>().ok();
        let attached = rest.first().is_some_and(|next| next.gap == Gap::None);
        // The last bracket of `a[1][2]`.
        let goes_on = |next: &Token| next.kind == Kind::Open(Bracket::Square) && next.gap == Gap::None;
        let close = (0..rest.len().min(LONGEST_INDICES)).find(|&place| {
            matches!(rest[place].kind, Kind::Close(_)) && !rest.get(place + 1).is_some_and(goes_on)
        });
        let (taken, spellings): (usize, Vec<String>) = match (token.kind, rest, close) {
            (Kind::Name(_), ..) if word == "and" => (0, Vec::new()),
            (Kind::Name(_), [Token { kind: Kind::Open(_), .. }, ..], Some(close)) if attached => {
                let inside =
                    source.text[rest[0].span.end as usize..rest[close].span.start as usize].replace(' ', "");
                let (low, high) =
                    inside.split_once(':').or(inside.split_once("..")).unwrap_or((&inside, &inside));
                match (low.parse::<usize>(), high.parse::<usize>()) {
                    (Ok(low), Ok(high)) => {
                        (close + 1, (low..=high).take(1001).map(|k| format!("{word}[{k}]")).collect())
                    }
                    _ if inside.replace("][", ",").split(',').all(|part| part.parse::<u32>().is_ok()) => {
                        (close + 1, vec![format!("{word}[{inside}]")])
                    }
                    _ => return refuse(token.span.to(rest[close].span), "this is not a name", hint),
                }
            }
            (Kind::Name(_), [Token { kind: Kind::Colon, .. }, end, ..], _) if number(end).is_some() => {
                let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
                let range = word[stem.len()..].parse().unwrap_or(0)..number(end).unwrap_or(0);
                (2, range.take(1001).map(|k| format!("{stem}{k}")).collect())
            }
            (Kind::Name(_), [dots, last, ..], _) if source.typed(dots) == ".." => {
                let ends = word
                    .rsplit_once('_')
                    .zip(source.word(last).rsplit_once('_'))
                    .filter(|(first, last)| first.0 == last.0);
                let range = ends.and_then(|((stem, low), (_, high))| {
                    Some((stem, low.parse::<usize>().ok()?..=high.parse().ok()?))
                });
                let Some((stem, range)) = range else {
                    return refuse(dots.span, "this range is not understood", hint);
                };
                (2, range.take(1001).map(|k| format!("{stem}_{k}")).collect())
            }
            (Kind::Name(_), ..) => (0, vec![word.to_owned()]),
            (Kind::Text, ..) if !source.typed(token)[1..].contains(['‘', '“']) => {
                let mut inside = lex(
                    source.text,
                    inside_quotes(source.text, token.span),
                    Dialect::Plain,
                    &mut source.names,
                )?;
                // A string in a string is no name.
                inside
                    .iter_mut()
                    .filter(|token| token.kind == Kind::Text)
                    .for_each(|token| token.kind = Kind::Stray);
                names.extend(names_in(source, &inside, token.span)?);
                (0, Vec::new())
            }
            (Kind::Comma | Kind::Open(_) | Kind::Close(_) | Kind::Dot, ..) => (0, Vec::new()),
            _ => return refuse(token.span, format!("{} is not a name", quoted(source.typed(token))), hint),
        };
        for spelling in spellings {
            check_statements(names.len(), token.span)?;
            let id = source.names.intern(&spelling, token.span)?;
            if names.iter().any(|(earlier, _)| *earlier == id) {
                return refuse(
                    token.span,
                    format!("{} is listed twice", quoted(&spelling)),
                    "remove one of them",
                );
            }
            names.push((id, token.span));
        }
        list = &rest[taken..];
    }
    if names.is_empty() { refuse(whole, "this list has no names", hint) } else { Ok(names) }
}
