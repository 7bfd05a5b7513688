//! The unknowns that may be something else: a word, a constant, a label, a unit or a slip.

use crate::input::dialect::Dialect;
use crate::input::error::{Outcome, Span, is_line_end, product_or_name, quoted, refuse};
use crate::input::question::{Expr, Question, Relation, Unknown};
use crate::input::resolve::{Spelling, is_one_symbol};
use crate::input::vocabulary::{PROSE, complex, is_among, is_imaginary_unit};

/// Refuses an unlikely way to take names apart.
pub(in crate::input) fn check_spelling(spelling: &Spelling, question: &Question, text: &str) -> Outcome<()> {
    let product = spelling.products.iter().find(|(_, parts)| parts.len() > 1);
    let Some((_, parts)) = product.filter(|_| !spelling.is_plausible) else { return Ok(()) };
    let parts: Vec<String> = parts.iter().map(|(part, _)| part.clone()).collect();
    let name = parts.concat();
    let span = text.find(&name).map(|start| Span::new(start..start + name.len()));
    product_or_name(span.unwrap_or(question.relations[0].span), &parts)
}

/// Refuses `i` where it is an unknown too many, even if the system would be projective.
pub(in crate::input) fn check_unit(question: &Question, dialect: Dialect) -> Outcome<()> {
    let has_shortage = question.equations() < question.unknowns.len() && dialect != Dialect::Phcpack;
    let unit = question.unknowns.iter().find(|unknown| is_imaginary_unit(&unknown.name));
    unit.filter(|_| has_shortage && !question.is_listed)
        .map_or(Ok(()), |unit| Err(complex(&unit.name, unit.span)))
}

/// Refuses `sqrt2x` and the `ve` of `x +ve`, each of which is one name.
pub(in crate::input) fn check_shorthand(question: &Question, text: &str) -> Outcome<()> {
    for Unknown { name, span, .. } in question.unknowns.iter().filter(|_| !question.is_listed) {
        let is_root = |root| {
            name.strip_prefix(root).is_some_and(|rest: &str| rest.starts_with(|c: char| c.is_ascii_digit()))
        };
        let (doubt, mend) = if is_root("sqrt") || is_root("cbrt") {
            ("a root", "put the argument in brackets")
        } else if name == "ve" && [" +", " -"].iter().any(|sign| text[..span.start as usize].ends_with(sign))
        {
            ("a sign", "write `x > 0` or `x < 0`")
        } else {
            continue;
        };
        let message = format!("{} could be {doubt} or an unknown", quoted(name));
        return refuse(*span, message, format!("{mend}, or list the unknowns in a `vars:` line"));
    }
    Ok(())
}

/// Refuses a word of a sentence that has become an unknown.
pub(super) fn check_words(question: &Question, text: &str) -> Outcome<()> {
    let is_word = |unknown: &&Unknown| {
        let is_alone = |relation: &Relation| relation.right.is_none() && relation.span == unknown.span;
        let is_known = is_among(&unknown.name, PROSE)
            || is_among(&unknown.name, "also does get gives has hence is it so thus");
        (is_known || !is_one_symbol(&unknown.name) && question.relations.iter().any(is_alone))
            && is_in_sentence(unknown.span, text)
    };
    if let Some(word) = question.unknowns.iter().find(is_word).filter(|_| !question.is_listed) {
        let message = format!("{} could be a word or an unknown", quoted(&word.name));
        return refuse(word.span, message, "remove the words, or list the unknowns in a `vars:` line");
    }
    Ok(())
}

/// Refuses an unknown that is a whole side of a condition, and in none of the equations: `x > o`.
pub(super) fn check_conditions_have_unknowns(question: &Question) -> Outcome<()> {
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

/// Refuses an unknown that may be a word, a constant, a power, or another unknown in disguise.
pub(super) fn check_name(unknown: &Unknown, all: &[Unknown], text: &str, has_surplus: bool) -> Outcome<()> {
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
