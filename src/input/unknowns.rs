//! Settles what each name means: an unknown, a value, or names written together.

use super::Format;
use super::error::{Outcome, Span, fault, quoted};
use super::expand::Meaning;
use super::lexer::is_greek;
use super::limits::MAX_UNKNOWNS;
use super::program::{Equation, Program};
use super::token::{Kind, NameId, Source, Token};
use super::vocabulary::{call, is_function, is_keyword, reserved};

/// The longest run of letters that is taken apart without each being known.
const LONGEST_GUESS: usize = 4;

/// The longest, in bytes, that is taken apart at all.
const LONGEST_PRODUCT: usize = 32;

/// A factor of a name, and its power.
type Part<'a> = (&'a str, u16);

/// The unknowns, and a meaning for each name of the source and then for each unknown.
pub(super) struct Table {
    pub unknowns: Vec<String>,
    pub meanings: Vec<Meaning>,
    /// The first name that was taken apart, and its parts spelt out.
    pub first_product: Option<(String, String)>,
    /// Where each unknown first occurs.
    pub spans: Vec<Span>,
}

/// A name that has no definition, and where it first occurs.
struct Free<'a> {
    index: usize,
    spelling: &'a str,
    span: Span,
}

/// The ways to read the names, likeliest first. There is at least one.
pub(super) fn tables(source: &Source, program: &Program) -> Outcome<Vec<Table>> {
    let names = Survey::new(source, program)?;
    if !program.declared.is_empty() || program.format != Format::Text {
        return Ok(vec![names.table(|_| false)?]);
    }
    let cautious = names.table(|_| false)?;
    let guess = |name: &str| (2..=LONGEST_GUESS).contains(&letters(name).count());
    let bold = names.table(guess)?;
    if bold.unknowns == cautious.unknowns {
        return Ok(vec![cautious]);
    }
    // `xy = 1, yz = 2, xz = 3` is square either way. Whoever writes no * and reuses letters means products.
    let written = cautious.unknowns.iter().map(|name| letters(name).count()).sum::<usize>();
    let stars =
        || program.equations.iter().flat_map(Equation::tokens).any(|token| source.typed(token) == "*");
    let n = program.equations.len();
    let prefers_products = match (cautious.unknowns.len() == n, bold.unknowns.len() == n) {
        (true, true) => written > n && !stars(),
        (whole, apart) => !whole && (apart || bold.unknowns.len() < cautious.unknowns.len()),
    };
    Ok(if prefers_products { vec![bold, cautious] } else { vec![cautious, bold] })
}

struct Survey<'a> {
    source: &'a Source<'a>,
    program: &'a Program<'a>,
    free: Vec<Free<'a>>,
    /// The names that are never taken apart, sorted.
    atoms: Vec<&'a str>,
    is_defined: Vec<bool>,
    meanings: Vec<Meaning>,
}

impl<'a> Survey<'a> {
    fn new(source: &'a Source<'a>, program: &'a Program<'a>) -> Outcome<Self> {
        let mut meanings = vec![Meaning::Undefined; source.names.len()];
        let mut seen = vec![false; source.names.len()];
        let mut atoms: Vec<&str> = program.symbols.iter().map(|&id| source.spelling(id)).collect();
        for definition in &program.definitions {
            if program.declared.iter().any(|token| token.name() == Some(definition.name)) {
                let message = format!(
                    "{} is both an unknown and a defined name",
                    quoted(source.spelling(definition.name))
                );
                return Err(fault(definition.span.clone(), message, "rename one of them"));
            }
            seen[definition.name.index()] = true;
            atoms
                .extend(definition.arguments.iter().chain([&definition.name]).map(|&id| source.spelling(id)));
        }
        let is_defined = seen.clone();
        atoms.extend(program.declared.iter().map(|token| source.word(token)));
        atoms.sort_unstable();
        atoms.dedup();
        let mut stretches: Vec<&[Token]> = Vec::new();
        for equation in
            program.definitions.iter().flat_map(|definition| &definition.body).chain(&program.equations)
        {
            stretches.extend([equation.left].into_iter().chain(equation.right));
        }
        stretches.sort_by_key(|tokens| tokens[0].start);
        stretches.dedup_by_key(|tokens| tokens[0].start);
        let mut free = Vec::new();
        for tokens in [&program.declared[..]].into_iter().chain(stretches) {
            for (place, token) in tokens.iter().enumerate() {
                let Some(id) = token.name().filter(|id| !std::mem::replace(&mut seen[id.index()], true))
                else {
                    continue;
                };
                let (spelling, span) = (source.spelling(id), token.span());
                let called = matches!(tokens.get(place + 1), Some(Token { kind: Kind::Open(_), .. }));
                let listed =
                    atoms.binary_search(&spelling).is_ok() || program.format != Format::Text && !called;
                if is_keyword(spelling) {
                    let message = format!("the word {} cannot stand here", quoted(spelling));
                    return Err(fault(span, message, "rename the unknown, or start a comment with #"));
                } else if listed {
                    free.push(Free { index: id.index(), spelling, span });
                } else if let Some(function) =
                    call(spelling).filter(|_| called).or_else(|| sympy_number(spelling, &tokens[place..]))
                {
                    meanings[id.index()] = Meaning::Call(function);
                } else if let Some(error) = reserved(spelling, span.clone()) {
                    return Err(error);
                } else {
                    free.push(Free { index: id.index(), spelling, span });
                }
            }
        }
        for (id, span) in &program.arguments {
            if !std::mem::replace(&mut seen[id.index()], true) {
                free.push(Free { index: id.index(), spelling: source.spelling(*id), span: span.clone() });
            }
        }
        if program.declared.is_empty() {
            let whole = |name: &&str| program.format != Format::Text || is_one_symbol(name);
            atoms.extend(free.iter().map(|name| name.spelling).filter(whole));
            atoms.sort_unstable();
        }
        Ok(Self { source, program, free, atoms, is_defined, meanings })
    }

    /// `name` as a row of atoms, taking the longest at each place that lets the rest follow.
    fn known_parts<'n>(&self, name: &'n str) -> Option<Vec<Part<'n>>> {
        let is_atom = |part: &&str| self.atoms.binary_search(part).is_ok();
        if is_atom(&name) || name.len() > LONGEST_PRODUCT {
            return is_atom(&name).then(|| vec![(name, 1)]);
        }
        // For each tail of the name that is such a row: its first part, and where the next starts.
        let mut first: Vec<Option<(Part, usize)>> = vec![None; name.len() + 1];
        for start in (0..name.len()).rev() {
            first[start] = (start + 1..=name.len()).rev().find_map(|end| {
                let atom = name.get(start..end).filter(is_atom)?;
                let digits = name[end..].bytes().take_while(u8::is_ascii_digit).count();
                let power = name[end..end + digits]
                    .parse()
                    .ok()
                    .filter(|&power| power > 0 && self.program.digits_are_powers);
                let (power, next) = power.map_or((1, end), |power| (power, end + digits));
                (next == name.len() || first[next].is_some()).then_some(((atom, power), next))
            });
        }
        let row = std::iter::successors(Some(first[0]?), |&(_, next)| first[next]);
        Some(row.map(|(part, _)| part).collect())
    }

    /// The table in which the names that `guess` picks are taken apart into their letters.
    fn table(&self, guess: impl Fn(&str) -> bool) -> Outcome<Table> {
        let declared = self.program.declared.iter().map(|token| self.source.word(token));
        let mut unknowns: Vec<(&str, Span)> = Vec::new();
        let mut rows = Vec::new();
        let defined =
            |part: &str| self.source.find(part).map(NameId::index).filter(|&index| self.is_defined[index]);
        for Free { index, spelling, span } in &self.free {
            let parts = match self.known_parts(spelling) {
                Some(parts) => parts,
                None if guess(spelling) => letters(spelling).map(|letter| (letter, 1)).collect(),
                None => vec![(*spelling, 1)],
            };
            for &(part, _) in &parts {
                if unknowns.iter().any(|(known, _)| *known == part) || defined(part).is_some() {
                    continue;
                }
                if declared.len() > 0 && !declared.clone().any(|name| name == part) {
                    return Err(undeclared(part, span.clone()));
                }
                if let Some(error) =
                    reserved(part, span.clone()).filter(|_| self.atoms.binary_search(&part).is_err())
                {
                    return Err(error);
                }
                unknowns.push((part, span.clone()));
            }
            rows.push((*index, *spelling, parts));
            if unknowns.len() > MAX_UNKNOWNS {
                rows.clear();
                break;
            }
        }
        if declared.len() == 0 {
            unknowns.sort_by(|a, b| natural_key(a.0).cmp(&natural_key(b.0)).then(a.0.cmp(b.0)));
        }
        let mut meanings = self.meanings.clone();
        let first_unknown = meanings.len();
        meanings.extend((0..unknowns.len()).map(Meaning::Unknown));
        let factor = |&(part, power): &Part| {
            let unknown = unknowns.iter().position(|(name, _)| *name == part);
            Some((unknown.map(|unknown| first_unknown + unknown).or_else(|| defined(part))?, power))
        };
        let mut first_product = None;
        for (index, spelling, parts) in rows {
            let factors: Vec<_> = parts.iter().filter_map(factor).collect();
            meanings[index] = if parts == [(spelling, 1)] {
                meanings[factors[0].0].clone()
            } else {
                first_product.get_or_insert_with(|| (spelling.to_owned(), spelt_out(&parts)));
                Meaning::Product(factors)
            };
        }
        let (unknowns, spans) = unknowns.into_iter().map(|(name, span)| (name.to_owned(), span)).unzip();
        Ok(Table { unknowns, meanings, first_product, spans })
    }
}

fn spelt_out(parts: &[Part]) -> String {
    let power = |&(name, power): &Part| if power == 1 { name.to_owned() } else { format!("{name}^{power}") };
    parts.iter().map(power).collect::<Vec<_>>().join("·")
}

fn undeclared(name: &str, span: Span) -> Box<super::error::Fault> {
    if super::vocabulary::is_imaginary_unit(name) {
        return super::vocabulary::complex(name, span);
    }
    let hint = format!("add it to the list, or give it a value: {}", quoted(&format!("let {name} = 1")));
    fault(span, format!("{} is not among the unknowns listed", quoted(name)), hint)
}

/// SymPy's `S(1)/3`.
fn sympy_number(name: &str, tokens: &[Token]) -> Option<super::vocabulary::Call> {
    let holds_number = matches!(tokens, [_, Token { kind: Kind::Open(_), .. }, number, Token { kind: Kind::Close(_), .. }, ..] if number.is_number());
    (name == "S" && holds_number).then_some(super::vocabulary::Call::Identity)
}

/// Whether `name` is one letter, or the name of one, with any subscript or index.
fn is_one_symbol(name: &str) -> bool {
    letters(name).nth(1).is_none()
}

/// The letters of a name, each with its digits, subscript or index. Words are not taken apart.
fn letters(name: &str) -> impl Iterator<Item = &str> {
    let stem = name.split(|c: char| !c.is_alphabetic()).next().unwrap_or(name);
    let worded_subscript =
        name.split('_').skip(1).any(|part| !part.starts_with(|c: char| c.is_ascii_digit()));
    let is_word = stem.len() > 1 && (is_greek(stem) || is_function(stem)) || worded_subscript;
    let mut rest = name;
    std::iter::from_fn(move || {
        let first = rest.chars().next()?.len_utf8();
        let end = rest[first..]
            .find(char::is_alphabetic)
            .filter(|_| !is_word)
            .map_or(rest.len(), |next| first + next);
        let (letter, after) = rest.split_at(end);
        rest = after;
        Some(letter)
    })
}

/// Orders x2 before x10: runs of digits compare by length first.
fn natural_key(name: &str) -> Vec<(usize, &[u8])> {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { 0 }, run)).collect()
}
