//! Removes the words of an exercise, and its bullets. What is removed becomes a boundary.

use super::lifter::{LINKS, WORDS};
use crate::input::Notes;
use crate::input::ast::{Bracket, Operator, Source};
use crate::input::error::{Outcome, Span, quoted, refuse};
use crate::input::lexer::is_greek;
use crate::input::lexer::token::{Gap, Kind, Token, lines, span_of};
use crate::input::misreading::Remarks;
use crate::input::resolve::is_one_symbol;
use crate::input::vocabulary::{
    OTHER_DOMAINS, OTHER_QUESTIONS, PROSE, RESULTS, SETTING, is_among, is_function,
};

/// In tokens.
const LONGEST_SENTENCE: usize = 80;

pub(in crate::input) fn remove(
    source: &Source,
    tokens: &mut [Token],
    notes: &mut Notes,
    remarks: &mut Remarks,
) -> Outcome<()> {
    let is_word: Vec<bool> = source.names.iter().map(|name| is_among(&name.to_lowercase(), PROSE)).collect();
    let mut used_between = vec![None::<Span>; is_word.len()];
    for token in tokens.iter() {
        token.name().inspect(|id| {
            let uses = &mut used_between[id.index()];
            *uses = Some(uses.map_or(token.span, |uses| uses.to(token.span)));
        });
    }
    let mut prose =
        Prose { source, is_word, used_between, notes, remarks, after_equation: false, has_labels: false };
    let (bullets, find) = (has_bullets(source, tokens), source.names.find("find"));
    let (mut depth, mut continues) = (0, false);
    for line in tokens.chunk_by_mut(|_, next| next.gap < Gap::Line) {
        let is_rule = span_of(line).range().len() > 2
            && line.iter().all(|token| source.typed(token).starts_with(['-', '=']));
        let is_opening = match line {
            [dash, Token { kind: Kind::Boundary, .. }, ..] if dash.is(Operator::Subtract) => !continues,
            [word, Token { kind: Kind::Boundary, .. }, formula @ ..] if source.word(word) == "Let" => {
                formula.iter().take_while(|token| token.kind != Kind::Boundary).any(Token::is_equality)
            }
            [word, next, ..] if matches!(source.word(word), "If" | "Given" | "Suppose") => {
                !prose.after_equation
                    && (next.starts_operand() && !prose.is_word(next) || next.kind == Kind::Boundary)
            }
            _ => false,
        };
        if is_rule {
            line.iter_mut().for_each(|token| token.kind = Kind::Boundary);
        } else if bullets || is_opening {
            line[0].kind = Kind::Boundary;
        }
        remove_closing_phrase(source, line);
        let mut removed = 0;
        for place in 0..line.len() {
            let starts = place == 0
                || line[place - 1].kind == Kind::Boundary
                || find.is_some() && line[place].name() == find;
            if starts && place >= removed && depth == 0 && !continues && line[place].kind != Kind::Boundary {
                let end = line.len().min(place + LONGEST_SENTENCE);
                let ends_line = end == line.len();
                removed = place + prose.remove_opening(&mut line[place..end], ends_line)?;
            }
            (depth, continues) = (line[place].depth_after(depth), line[place].awaits_operand());
            prose.after_equation |= line[place].is_equality();
        }
    }
    Ok(())
}

/// Whether each of several lines starts with the same sign, which can start no equation.
fn has_bullets(source: &Source, tokens: &[Token]) -> bool {
    let is_bullet = match tokens.first().map(|first| first.kind) {
        Some(Kind::Operator(Operator::Multiply | Operator::Equals)) => true,
        Some(Kind::Open(Bracket::Curly)) => {
            tokens.iter().all(|token| token.kind != Kind::Close(Bracket::Curly))
        }
        _ => false,
    };
    is_bullet
        && lines(tokens).nth(1).is_some()
        && lines(tokens).all(|line| source.typed(&line[0]) == source.typed(&tokens[0]))
}

/// The word that compares with a number in "above 1", "other than 2" or "from 0 to 5".
fn bound<'t>(source: &Source, sentence: &'t [Token]) -> Option<&'t Token> {
    let word = |place: usize| sentence.get(place).map_or("", |token| source.word(token));
    let bounds = |&place: &usize| match word(place - 1) {
        "than" => !is_among(word(place.wrapping_sub(2)), "more fewer"),
        "from" => word(place + 1) == "to",
        other => is_among(other, "above below exceeding excluding"),
    };
    (1..sentence.len())
        .filter(|&place| sentence[place].is_number())
        .find(bounds)
        .map(|place| &sentence[place - 1])
}

/// Whether the token at `place` in a sentence is a letter, a sign, or a word with which an exercise is set.
fn is_ordinary(source: &Source, sentence: &[Token], place: usize) -> bool {
    let word = |place: usize| sentence.get(place).map_or("", |token| source.word(token)).to_lowercase();
    let small = word(place);
    // "We have", "Is" and "the solution is" bring up a result.
    let gives_result = is_among(source.word(&sentence[place]), "I We Is")
        || is_among(&small, "is are")
            && word(place + 1).is_empty()
            && is_among(&word(place.wrapping_sub(1)), "root roots solution solutions");
    !gives_result
        && (small.is_empty()
            || is_one_symbol(&small)
            || [PROSE, LINKS, WORDS, SETTING].iter().any(|words| is_among(&small, words)))
}

struct Prose<'a> {
    source: &'a Source<'a>,
    /// For each name, whether it is a known word, and the text from its first use to its last.
    is_word: Vec<bool>,
    used_between: Vec<Option<Span>>,
    notes: &'a mut Notes,
    remarks: &'a mut Remarks,
    after_equation: bool,
    has_labels: bool,
}

impl Prose<'_> {
    fn is_word(&self, token: &Token) -> bool {
        token.name().is_some_and(|id| self.is_word[id.index()])
    }

    /// The text from the first use to the last, of a name that is no known word.
    fn uses(&self, token: &Token) -> Option<Span> {
        self.used_between[token.name()?.index()].filter(|_| !self.is_word(token))
    }

    fn is_used_outside(&self, token: &Token, sentence: &[Token]) -> bool {
        let part = span_of(sentence);
        self.uses(token).is_some_and(|uses| uses.start < part.start || uses.end > part.end)
    }

    /// Whether a sentence is one word, which stands nowhere else and is not the text's only name.
    fn is_title(&self, sentence: &[Token]) -> bool {
        let mut words = sentence.iter().filter(|token| !matches!(token.kind, Kind::Boundary | Kind::Dot));
        let (Some(word), None) = (words.next(), words.next()) else { return false };
        self.is_word.len() > 1
            && (self.is_long_word(word) || self.source.word(word).eq_ignore_ascii_case("solve"))
            && word.name().and_then(|id| self.used_between[id.index()]) == Some(word.span)
    }

    /// Whether a name is too long for a product, and is no letter's or function's.
    fn is_long_word(&self, token: &Token) -> bool {
        let word = self.source.word(token);
        let is_product = || word.chars().all(|letter| self.source.names.find(&letter.to_string()).is_some());
        word.len() > 3
            && word.chars().all(char::is_alphabetic)
            && !(is_product() || is_greek(word) || is_function(word))
    }

    /// Whether words after an equation say nothing of its names, but that they are real or sought.
    fn is_remark(&self, sentence: &[Token]) -> bool {
        let names = || sentence.iter().filter(|token| token.name().is_some());
        let is_shared = |token: &&Token| self.is_used_outside(token, sentence);
        let (words, shared) =
            (names().filter(|token| self.is_word(token)).count(), names().filter(is_shared));

        match shared.count() {
            _ if words > 0 && words == names().count() => true,
            0 => names().any(|token| self.is_long_word(token)) && !sentence.iter().any(Token::is_number),
            shared => {
                words + shared == names().count()
                    && self.source.first_among(sentence, "real Find find Solve solve").is_some()
            }
        }
    }

    /// Refuses `k is 3` and `y is twice x`, for a name that is used outside the sentence.
    fn check_values(&self, sentence: &[Token]) -> Outcome<()> {
        let is_name = |token: &Token| self.is_used_outside(token, sentence);
        let spoken: Vec<&Token> = sentence.iter().filter(|token| token.kind != Kind::Boundary).collect();
        let gives_value = |three: &&[&Token]| {
            let [verb, value] = [three[1], three[2]].map(|token| self.source.word(token));
            is_name(three[0])
                && is_among(verb, "is are be equals")
                && (three[2].is_number()
                    || is_name(three[2]) && value != "a"
                    || is_among(value, "equal zero one two three twice half double"))
        };
        match spoken.windows(3).find(gives_value) {
            Some(three) => {
                refuse(three[0].span.to(three[2].span), "these words give a value", "write it as an equation")
            }
            None => Ok(()),
        }
    }

    /// Removes a heading such as `Equation 2:`, a sentence, or words such as `Find the roots of`.
    /// Returns the number of its tokens.
    fn remove_opening(&mut self, tokens: &mut [Token], ends_line: bool) -> Outcome<usize> {
        let source = self.source;
        let is_long = |token: &Token| {
            source.word(token).len() > 2 && source.word(token).chars().all(char::is_alphabetic)
        };
        let in_sentence = |&place: &usize| match (tokens[place].kind, tokens.get(place + 1)) {
            (Kind::Integer | Kind::Decimal, Some(next)) => next.gap > Gap::None || next.name().is_none(),
            (Kind::Operator(Operator::Subtract), Some(next)) => {
                next.gap == Gap::None && is_long(next) && place > 0 && self.is_word(&tokens[place - 1])
            }
            (Kind::Open(bracket) | Kind::Close(bracket), _) => {
                bracket == Bracket::Round || self.after_equation && bracket == Bracket::Square
            }
            (Kind::Stray, _) => matches!(source.typed(&tokens[place]), "?" | "!"),
            (kind, _) => matches!(
                kind,
                Kind::Name(_)
                    | Kind::Integer
                    | Kind::Decimal
                    | Kind::Comma
                    | Kind::Dot
                    | Kind::Prime
                    | Kind::Boundary
            ),
        };
        let run = &tokens[..(0..tokens.len()).take_while(in_sentence).count()];
        if run.is_empty() {
            return Ok(0);
        }
        let words = |part: &[Token]| part.iter().filter(|token| self.is_word(token)).count();
        let boundary = run.iter().rposition(|token| token.kind == Kind::Boundary).unwrap_or(0);
        let sentence = if ends_line && run.len() == tokens.len() { run } else { &run[..boundary] };
        let is_sentence = if self.after_equation {
            self.is_remark(sentence)
        } else {
            let phrase = |pair: &[Token]| pair.iter().all(|token| is_long(token) || self.is_word(token));
            sentence.windows(2).any(phrase) || sentence.first().is_some_and(|first| self.is_word(first))
        };
        // One name before a colon may be `vars`, or may name its equation.
        let is_heading = tokens.get(run.len()).is_some_and(|next| next.kind == Kind::Colon)
            && tokens
                .get(run.len() + 1)
                .is_none_or(|next| next.gap > Gap::None || next.kind == Kind::Boundary || words(run) > 0)
            && (run.len() > 1 || run.first().is_some_and(Token::is_number));
        // After `for` and `value of` comes a name that may be no part of the equation.
        let names_unknown = |last: usize| {
            source.word(&run[last]) == "for" || source.word(&run[last.max(1) - 1]).starts_with("value")
        };
        let opening = run.iter().take_while(|token| !matches!(token.kind, Kind::Open(_)));
        let length = match opening.enumerate().filter(|(_, token)| self.is_word(token)).last() {
            _ if is_heading => run.len() + 1,
            _ if self.is_title(sentence) || is_sentence && (run.len() > 1 || !ends_line) => sentence.len(),
            Some((last, _))
                if words(&run[..=last]) > 1
                    && !names_unknown(last)
                    && (!self.after_equation || words(run) > last) =>
            {
                last + 1
            }
            _ => 0,
        };
        let is_label = run.len() == 1 && tokens.get(1).is_some_and(|next| next.kind == Kind::Colon);
        let (seen, is_new) =
            (&tokens[..length.max(is_label.into())], |token: &Token| is_long(token) && !self.is_word(token));
        let find = |words| seen.iter().find(|token| is_among(&source.word(token).to_lowercase(), words));

        if let Some(word) = bound(source, seen).or(find(OTHER_DOMAINS)).filter(|word| {
            !is_label
                && source.word(word) != "z"
                && self.uses(word).is_none_or(|uses| uses.end <= span_of(seen).end)
        }) {
            let message = format!("{} restricts the solutions in words", quoted(source.typed(word)));
            return refuse(
                word.span,
                message,
                "write inequalities such as `0 < x < 1`, or remove these words",
            );
        }
        if let Some(word) = find(RESULTS).filter(|_| self.after_equation && (is_label || is_heading)) {
            return refuse(
                word.span,
                "this seems to give a result, and not an equation",
                "remove it and what follows",
            );
        }
        let task = find("find compute calculate determine")
            .filter(|_| find("roots zeros zeroes solution solutions").is_none());
        let other = find(OTHER_QUESTIONS)
            .or(task.and(seen.iter().find(|token| is_new(token))))
            .map(|token| token.span);
        self.check_values(&tokens[..length])?;
        let has_new_word = tokens[..length].iter().any(is_new);
        self.remarks.other_question = self.remarks.other_question.or(other);
        // A label is an equation's name if the first one has its own.
        self.has_labels |= is_label
            && (!self.after_equation && !self.is_word(&tokens[0]) || source.word(&tokens[0]) == "vars");
        let unknown = (0..if self.has_labels { length } else { seen.len() })
            .filter(|&place| !is_ordinary(source, seen, place));
        self.remarks.unknown_words.extend(unknown.map(|place| seen[place].span));
        let removed = &mut tokens[..length];
        if has_new_word {
            self.notes.add(&format!("{} was read as prose.", quoted(span_of(removed).of(source.text))));
        }
        let list = self.list_of_unknowns(removed);
        for (place, token) in removed.iter_mut().enumerate() {
            token.kind = match token.kind {
                _ if !list.contains(&place) => Kind::Boundary,
                Kind::Boundary => Kind::Comma,
                kept => kept,
            };
        }
        Ok(length)
    }

    /// The `for x and y` of a sentence, if those names come again.
    fn list_of_unknowns(&self, sentence: &[Token]) -> std::ops::Range<usize> {
        let start =
            sentence.iter().position(|token| self.source.word(token) == "for").unwrap_or(sentence.len());
        let is_unknown = |token: &Token| self.is_used_outside(token, sentence);
        let is_listed = |token: &&Token| {
            is_unknown(token)
                || matches!(token.kind, Kind::Comma | Kind::Boundary)
                || self.source.word(token) == "and"
        };
        let list = sentence.iter().skip(start + 1).take_while(is_listed);
        list.enumerate()
            .filter(|(_, token)| is_unknown(token))
            .last()
            .map_or(0..0, |(last, _)| start..start + last + 2)
    }
}

/// Removes `over the reals`, `x, y ∈ ℝ` and a question mark.
fn remove_closing_phrase(source: &Source, line: &mut [Token]) {
    let starts_phrase = |token: &Token| matches!(source.word(token), "in" | "over");
    let mut start = line.len() - usize::from(source.typed(&line[line.len() - 1]) == "?");
    if let Some(length) = line.iter().rev().take(8).position(starts_phrase) {
        let phrase = &line[line.len() - length..];
        let set: Vec<&str> =
            phrase.iter().map(|token| source.word(token)).filter(|word| !word.is_empty()).collect();
        if matches!(set[..], ["R" | "RR" | "ℝ" | "Reals"] | ["the", "reals"] | ["the", "real", "numbers"])
            && !phrase.iter().any(|token| token.is_sign() || token.is_relation() || token.kind == Kind::Comma)
        {
            start = line.len() - length - 1;
            let lists = source.word(&line[start]) == "in";
            // `(x, y) ∈ ℝ²`
            let is_listed = |token: &Token| token.name().is_some() || token.kind == Kind::Comma;
            if let (true, [before @ .., Token { kind: Kind::Close(Bracket::Round), .. }]) =
                (lists, &line[..start])
                && let Some(open) = before.iter().rposition(|token| !is_listed(token))
                && before[open].kind == Kind::Open(Bracket::Round)
                && before[..open].last().is_none_or(|last| matches!(last.kind, Kind::Comma | Kind::Boundary))
            {
                start = open;
            }
            while lists && start > 0 && line[start - 1].name().is_some() {
                match line[..start - 1].last().map(|before| before.kind) {
                    Some(Kind::Comma) => start -= 2,
                    None | Some(Kind::Boundary) => start -= 1,
                    _ => break,
                }
            }
        }
    }
    line[start..].iter_mut().for_each(|token| token.kind = Kind::Boundary);
}
