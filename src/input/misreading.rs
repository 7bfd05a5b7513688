//! The signs that a text was misread. A slip mostly leaves too many or too few equations, so most of these are
//! looked for only in a system that is not square.

use super::dialect::{Dialect, Style};
use super::error::{Fault, Outcome, Span, fault, is_line_end, product_or_name, quoted, refuse};
use super::question::{Expr, Operation, Question, Relation, Unknown};
use super::resolve::is_one_symbol;
use super::vocabulary::{PROSE, complex, is_among, is_imaginary_unit};

/// Refuses a comma that may not part two statements. Returns the first comma between digits that may yet be inside a number.
pub(super) fn check_commas(question: &Question, text: &str, dialect: Dialect) -> Outcome<Option<Span>> {
    let relations = &question.relations[..question.typed];
    let has_sides = dialect.rules().style == Style::Mathematics && relations.iter().any(has_sides);
    for pair in relations.windows(2).filter(|pair| pair[0].right.is_none() && !pair[1].is_equation()) {
        let are_names = pair.iter().all(|relation| is_name(question, relation));
        if text
            .get(pair[0].span.end as usize..pair[1].span.start as usize)
            .is_some_and(|between| between.trim_matches(' ') == ",")
            && (has_sides || are_names)
        {
            let message =
                format!("{} could equal 0, or share the inequality after it", quoted(pair[0].span.of(text)));
            return refuse(pair[0].span, message, "give it its own = or inequality");
        }
    }
    if is_informal(dialect) { comma_in_number(question, text) } else { Ok(None) }
}

/// Refuses `i` where it is an unknown too many, even if the system would be projective.
pub(super) fn check_unit(question: &Question, dialect: Dialect) -> Outcome<()> {
    let has_shortage = question.equations() < question.unknowns.len() && dialect != Dialect::Phcpack;
    let unit = question.unknowns.iter().find(|unknown| is_imaginary_unit(&unknown.name));
    unit.filter(|_| has_shortage && !question.is_listed)
        .map_or(Ok(()), |unit| Err(complex(&unit.name, unit.span)))
}

/// Refuses `sqrt2x`, which is one name.
pub(super) fn check_roots(question: &Question) -> Outcome<()> {
    let is_root = |unknown: &&Unknown| {
        ["sqrt", "cbrt"].iter().any(|root| {
            unknown.name.strip_prefix(root).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        })
    };
    question.unknowns.iter().find(is_root).filter(|_| !question.is_listed).map_or(Ok(()), |unknown| {
        let message = format!("{} could be a root or an unknown", quoted(&unknown.name));
        refuse(unknown.span, message, "put the argument in brackets, or list the unknowns in a `vars:` line")
    })
}

/// For any system that is not a square polynomial one. `has_divisors` says whether it divides by an unknown.
pub(super) fn check_general(
    question: &Question,
    text: &str,
    dialect: Dialect,
    has_divisors: bool,
) -> Outcome<()> {
    if dialect.rules().style != Style::Mathematics {
        return Ok(());
    }
    check_conditions_have_unknowns(question)?;
    let is_word =
        |name: &str| is_among(name, PROSE) || is_among(name, "also does get gives has hence is it so thus");
    if let Some(word) = question
        .unknowns
        .iter()
        .find(|unknown| !question.is_listed && is_word(&unknown.name) && is_in_sentence(unknown.span, text))
    {
        let message = format!("{} could be a word or an unknown", quoted(&word.name));
        return refuse(word.span, message, "remove the words, or list the unknowns in a `vars:` line");
    }
    // Beside `1/x`, whoever writes `1/2x` may well mean 1/(2x).
    let expressions = &question.expressions;
    for part in
        expressions.parts(question.relations.iter().flat_map(Relation::sides).filter(|_| has_divisors))
    {
        let span = expressions.span(part);
        if let Expr::Binary(Operation::Quotient, _, below) = expressions[part]
            && matches!(expressions[below], Expr::Integer(_))
            && text[..span.start as usize].ends_with('/')
            && text[span.end as usize..].starts_with(|c: char| c.is_alphabetic() || matches!(c, '(' | '√'))
        {
            return refuse(
                span,
                "the divisor could be this number or the product that it starts",
                "put the divisor in brackets, or write * after it",
            );
        }
    }
    Ok(())
}

/// Refuses an unknown that is a whole side of a condition, and in none of the equations: `x > o`.
fn check_conditions_have_unknowns(question: &Question) -> Outcome<()> {
    let sides = |are_equations: bool| {
        let relations =
            question.relations.iter().filter(move |relation| relation.is_equation() == are_equations);
        relations.flat_map(Relation::sides)
    };
    let parts = question.expressions.parts(sides(true));
    let is_stray = |unknown: &&Unknown| {
        let is_it = |part| question.expressions[part] == Expr::Symbol(unknown.id);
        sides(false).any(is_it) && !parts.iter().copied().any(is_it)
    };
    let doubtful =
        question.unknowns.iter().find(is_stray).filter(|_| !question.is_listed && !parts.is_empty());
    doubtful.map_or(Ok(()), |unknown| {
        let message = format!("{} is in no equation", quoted(&unknown.name));
        refuse(unknown.span, message, "check it, or list the unknowns in a `vars:` line")
    })
}

/// For a system that has more or fewer equations than unknowns.
pub(super) fn check_shape(question: &Question, text: &str, dialect: Dialect) -> Outcome<()> {
    let equations: Vec<&Relation> =
        question.relations.iter().filter(|relation| relation.is_equation()).collect();
    let has_surplus = equations.len() > question.unknowns.len();
    if dialect.rules().style == Style::Polynomials {
        return Ok(());
    }

    if !question.is_listed && is_informal(dialect) {
        question
            .unknowns
            .iter()
            .try_for_each(|unknown| check_name(unknown, &question.unknowns, text, has_surplus))?;
    }
    if question.is_presumed && has_surplus {
        let message = "no solver is called, and more expressions are left unused than there are unknowns";
        return refuse(
            equations[equations.len() - 1].span,
            message,
            "put the equations in one list, and call solve on it",
        );
    }
    let is_mixed = dialect.rules().style == Style::Mathematics && question.relations.iter().any(has_sides);
    for (place, &relation) in equations.iter().enumerate().filter(|(_, relation)| relation.right.is_none()) {
        let (before, typed) =
            (text[..relation.span.start as usize].trim_end_matches([' ', '\t']), relation.span.of(text));
        let may_continue = place > 0
            && before.ends_with(is_line_end)
            && (typed.starts_with("- ")
                || typed.starts_with('-') && before.len() < relation.span.start as usize);
        let (message, hint) = match () {
            _ if place == 0
                && has_surplus
                && is_name(question, relation)
                && !question.is_listed
                && is_informal(dialect) =>
            {
                (
                    "could equal 0, or be listed as an unknown",
                    "add = 0, or start a list of the unknowns with `vars:`",
                )
            }
            _ if may_continue && has_surplus && dialect.rules().joining.is_none() => (
                "could be an equation, or the rest of the line before",
                "add = 0, or end the line before with the sign",
            ),
            _ if is_mixed
                || has_surplus && question.expressions.is_constant(relation.left) && typed != "0" =>
            {
                (
                    "has no =, and may be no equation of its own",
                    "add = 0, join it to its equation, or remove it",
                )
            }
            _ => continue,
        };
        return refuse(relation.span, format!("{} {message}", quoted(typed)), hint);
    }
    Ok(())
}

fn is_informal(dialect: Dialect) -> bool {
    dialect.rules().style == Style::Mathematics || dialect == Dialect::Script
}

fn has_sides(relation: &Relation) -> bool {
    relation.is_equation() && relation.right.is_some()
}

fn is_name(question: &Question, relation: &Relation) -> bool {
    matches!(question.expressions[relation.left], Expr::Symbol(_))
}

/// Whether a name stands alone in brackets, at the start or the end of its line: `(a)`.
fn is_label(name: Span, text: &str) -> bool {
    let around =
        text[..name.start as usize].strip_suffix('(').zip(text[name.end as usize..].strip_prefix(')'));
    around.is_some_and(|(before, after)| {
        let is_blank =
            |part: Option<&str>| !part.unwrap_or("").contains(|c: char| !c.is_whitespace() && c != '$');
        is_blank(before.rsplit(is_line_end).next())
            || before.ends_with(char::is_whitespace) && is_blank(after.split(is_line_end).next())
    })
}

/// Whether a name such as `m` follows a number and a space, and nothing is added to it or multiplied by it.
fn is_unit(name: Span, text: &str) -> bool {
    let (before, after) = (&text[..name.start as usize], text[name.end as usize..].trim_start_matches(' '));
    is_among(name.of(text), "cm g h kg km m min mm s N V W")
        && before.strip_suffix(' ').is_some_and(|before| before.ends_with(|c: char| c.is_ascii_digit()))
        && after.chars().next().is_none_or(|c| is_line_end(c) || ",;./²³$".contains(c))
}

/// Whether only a space parts a name from another, or from a number.
fn is_in_sentence(name: Span, text: &str) -> bool {
    let (before, after) = (&text[..name.start as usize], &text[name.end as usize..]);
    let is_term = |c: char| c.is_alphanumeric() || c == '$';
    before.ends_with(' ') && before.trim_end_matches(' ').ends_with(is_term)
        || after.starts_with(' ') && after.trim_start_matches(' ').starts_with(is_term)
}

/// Refuses an unknown that may be a word, a constant, a power, or another unknown in disguise.
fn check_name(unknown: &Unknown, all: &[Unknown], text: &str, has_surplus: bool) -> Outcome<()> {
    let (name, span) = (&unknown.name[..], unknown.span);
    let any = |test: &dyn Fn(&str) -> bool| all.iter().any(|other| other.name != name && test(&other.name));
    let letters: Vec<String> = name.chars().map(String::from).collect();
    let (doubt, mend) = match name.strip_suffix(['2', '3', '4']).filter(|stem| stem.chars().count() == 1) {
        Some(stem) if span.of(text) == name && !any(&|other| other.ends_with(['0', '1'])) => (
            format!("a name, or {} without its ^", quoted(&format!("{stem}^{}", &name[stem.len()..]))),
            "write the power",
        ),
        _ if name.contains(['а', 'с', 'р', 'у', 'х', 'Х', 'У']) && any(&|other| other.is_ascii()) => {
            ("Cyrillic, or the Latin letter that it looks like".to_owned(), "retype it")
        }
        _ if !is_one_symbol(name) && name.chars().all(char::is_alphabetic) && is_in_sentence(span, text) => {
            ("a word or an unknown".to_owned(), "remove the words, put * between factors")
        }
        _ if has_surplus => return Ok(()),
        _ if is_label(span, text) => ("a label or an unknown".to_owned(), "remove it"),
        _ if is_unit(span, text) => ("a unit or an unknown".to_owned(), "remove it, write * before it"),
        _ if name.strip_prefix("root").is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) => {
            ("a root or an unknown".to_owned(), "write sqrt(…)")
        }
        _ if name.strip_suffix(['i', 'j', 'k', 'n']).is_some_and(|stem| {
            stem.ends_with('_') && any(&|other| other.starts_with(stem) && other.ends_with('1'))
        }) =>
        {
            ("one unknown, or each of several".to_owned(), "write each of them")
        }
        _ if (2..5).contains(&letters.len())
            && !is_one_symbol(name)
            && name.chars().all(char::is_alphabetic)
            && any(&is_one_symbol)
            && !text.contains('*') =>
        {
            return product_or_name(span, &letters);
        }
        _ if any(&|other| other.eq_ignore_ascii_case(name)) => {
            ("an unknown of its own, or another in the wrong case".to_owned(), "capitals matter: check it")
        }
        _ if name == "e" && !any(&|other| other == "d") => {
            ("Euler's number or an unknown".to_owned(), "write a decimal")
        }
        _ => return Ok(()),
    };
    refuse(
        span,
        format!("{} could be {doubt}", quoted(name)),
        format!("{mend}, or list the unknowns in a `vars:` line"),
    )
}

/// Refuses a comma between digits unless it can well part two equations. Returns the first that can, and need not.
fn comma_in_number(question: &Question, text: &str) -> Outcome<Option<Span>> {
    let mut first = None;
    let is_digit = |c: char| c.is_ascii_digit();
    for (place, relation) in question.relations[..question.typed].iter().enumerate() {
        let (before, after) = text.split_at(relation.span.start as usize);
        let Some(before) = before
            .strip_suffix(',')
            .filter(|before| before.ends_with(is_digit) && after.starts_with(is_digit))
        else {
            continue;
        };
        let (whole, digits) =
            (before.trim_end_matches(is_digit), after.len() - after.trim_start_matches(is_digit).len());
        let span = Span::new(whole.len()..before.len() + 1 + digits);
        let earlier =
            question.relations[..place].last().filter(|earlier| earlier.span.end as usize == before.len());
        if whole.ends_with(|c: char| c.is_alphabetic() || c == '_') {
            continue;
        } else if relation.sides().all(|side| question.expressions.is_constant(side))
            && !question.unknowns.is_empty()
            || earlier.is_none_or(|earlier| earlier.right.is_some() != relation.right.is_some())
                && !whole.ends_with(['(', '[', '{'])
            || digits > 1 && after.starts_with('0')
        {
            return Err(decimal_comma(text, span));
        }
        // As a decimal, it would join two relations in one.
        first = first.or(Some(span).filter(|_| relation.right.is_none() || earlier.is_none()));
    }
    Ok(first.filter(|_| !question.unknowns.is_empty()))
}

pub(super) fn decimal_comma(text: &str, span: Span) -> Box<Fault> {
    let typed = span.of(text);
    let may_group =
        typed.rsplit(',').next().is_some_and(|digits| digits.len() == 3) && !typed.starts_with('0');
    let grouping = if may_group { "thousands without a comma, or " } else { "" };
    let hint = format!(
        "write {grouping}{} for a decimal, or put a space after a comma between equations",
        quoted(&typed.replace(',', "."))
    );
    fault(span, format!("{} has a comma inside a number", quoted(typed)), hint)
}
