//! Which names are several names written together, as `xy` may be.

use std::cmp::Ordering;

use crate::input::lexer::is_greek;
use crate::input::lexer::token::NameId;
use crate::input::vocabulary::is_function;
use crate::sorting::Sorting;

/// The longest run of letters that is taken apart without each being known.
const LONGEST_GUESS: usize = 4;

/// The longest, in bytes, that is taken apart at all.
const LONGEST_PRODUCT: usize = 32;

/// Names, each with its factors and their powers.
pub(in crate::input) type Products = Vec<(NameId, Vec<(String, u16)>)>;

/// One way to read the names.
pub(in crate::input) struct Spelling {
    pub products: Products,
    /// Whether a person would read it so. If not, it only serves to ask.
    pub is_plausible: bool,
    /// Whether it is the one to take if none makes the system square.
    pub is_likeliest: bool,
}

/// The names of a text, when none is taken apart.
pub(super) struct Census<'a> {
    /// The names that are used without a value, and are not declared.
    pub free: Vec<(NameId, &'a str)>,
    /// The names that are declared or have a value.
    pub known: Vec<&'a str>,
    /// Whether letters may be unknowns that nothing declares.
    pub is_open: bool,
    /// Whether `x2` is x², as in Singular.
    pub digits_are_powers: bool,
    pub has_stars: bool,
    pub equations: usize,
    pub is_mathematics: bool,
}

impl Census<'_> {
    /// The ways to read the names, in the order in which a square system is sought. There is at least one.
    pub fn spellings(mut self) -> Vec<Spelling> {
        self.known.extend(
            self.free.iter().map(|(_, name)| *name).filter(|name| self.is_open && is_one_symbol(name)),
        );
        self.known.order();
        let (mut cautious, whole) = self.spelling(false);
        let (mut bold, apart) = self.spelling(self.is_open);
        // `xy = 1, yz = 2, xz = 3` is square either way. Whoever writes no * and reuses letters means products.
        let written = whole.iter().map(|name| letters(name).len()).sum::<usize>();
        let prefers_products = match (whole.len() == self.equations, apart.len() == self.equations) {
            (true, true) => written > self.equations && !self.has_stars,
            (is_square, is_square_apart) => !is_square && (is_square_apart || apart.len() < whole.len()),
        };
        // `x^2 + ax = 1` and `ab + bc + ca = 1` have products. `vx + vy = 1` and `x + 2*dx = 1` have none.
        let has_letters = whole.iter().any(|name| is_one_symbol(name));
        let is_coordinates =
            |name: &&str| name.len() > 1 && name.bytes().all(|letter| b"xyz".contains(&letter));
        let must_split = self.is_mathematics && whole.iter().any(is_coordinates);
        bold.is_likeliest =
            must_split || bold.is_plausible && !self.has_stars && (has_letters || apart.len() <= whole.len());
        cautious.is_likeliest = !bold.is_likeliest || bold.products == cautious.products;
        match prefers_products && bold.is_plausible {
            _ if bold.products == cautious.products => vec![cautious],
            _ if must_split => vec![bold],
            true => vec![bold, cautious],
            false => vec![cautious, bold],
        }
    }

    /// With `guess`, short names are taken apart although their letters are not known. Also gives
    /// the unknowns, roughly.
    fn spelling(&self, guess: bool) -> (Spelling, Vec<&str>) {
        let (mut products, mut unknowns, mut is_plausible) = (Vec::new(), Vec::new(), true);
        for &(id, name) in &self.free {
            let parts = self.known_parts(name).unwrap_or_else(|| {
                let letters = Some(letters(name)).filter(|letters| guess && letters.len() <= LONGEST_GUESS);
                is_plausible &= letters.as_ref().is_none_or(|letters| self.is_plausible(letters));
                letters.unwrap_or(vec![name]).into_iter().map(|letter| (letter, 1)).collect()
            });
            let is_free = |part: &&str| {
                self.known.binary_search(part).is_err() || self.free.iter().any(|(_, name)| name == part)
            };
            unknowns.extend(parts.iter().map(|(part, _)| *part).filter(is_free));
            if parts != [(name, 1)] {
                products
                    .push((id, parts.into_iter().map(|(part, power)| (part.to_owned(), power)).collect()));
            }
        }
        unknowns.order();
        unknowns.dedup();
        (Spelling { products, is_plausible, is_likeliest: false }, unknowns)
    }

    /// People multiply neighbours in the alphabet, or letters that they also write alone: `xz` but not `px`.
    fn is_plausible(&self, letters: &[&str]) -> bool {
        let codes = || letters.iter().filter_map(|letter| letter.chars().next()).map(u32::from);
        let are_neighbours = codes().max().zip(codes().min()).is_some_and(|(last, first)| last - first < 4);
        are_neighbours
            || letters.iter().filter(|letter| self.known.binary_search(letter).is_err()).count() < 2
    }

    /// `name` as a row of known names, taking the longest at each place that lets the rest follow.
    fn known_parts<'n>(&self, name: &'n str) -> Option<Vec<(&'n str, u16)>> {
        let is_known = |part: &&str| self.known.binary_search(part).is_ok();
        if is_known(&name) || name.len() > LONGEST_PRODUCT {
            return is_known(&name).then(|| vec![(name, 1)]);
        }
        // For each tail of the name that is such a row: its first part, and where the next starts.
        let mut first: Vec<Option<((&str, u16), usize)>> = vec![None; name.len() + 1];
        for start in (0..name.len()).rev() {
            first[start] = (start + 1..=name.len()).rev().find_map(|end| {
                let part = name.get(start..end).filter(is_known)?;
                let digits = name[end..].bytes().take_while(u8::is_ascii_digit).count();
                let power = name[end..end + digits].parse().ok().filter(|_| self.digits_are_powers);
                let (power, next) = power.map_or((1, end), |power| (power, end + digits));
                (next == name.len() || first[next].is_some()).then_some(((part, power), next))
            });
        }
        let row = std::iter::successors(Some(first[0]?), |&(_, next)| first[next]);
        Some(row.map(|(part, _)| part).collect())
    }
}

/// Whether `name` is one letter, or the name of one, with any subscript or index.
pub(in crate::input) fn is_one_symbol(name: &str) -> bool {
    letters(name).len() == 1
}

/// The letters of a name, each with its digits, subscript or index. Words are not taken apart.
fn letters(name: &str) -> Vec<&str> {
    let (mut letters, mut rest) = (Vec::new(), name);
    while let Some(first) = rest.chars().next() {
        let stem = rest.split(|c: char| !c.is_alphabetic()).next().unwrap_or(rest);
        let is_word = stem.len() > 1 && (is_greek(stem) || is_function(stem));
        let after = &rest[if is_word { stem.len() } else { first.len_utf8() }..];
        let mut next = after.trim_start_matches(|c: char| !c.is_alphabetic());
        if after[..after.len() - next.len()].ends_with('_') {
            // `v_xv_y` has two letters, and `v_max` one.
            next = &next[next.ceil_char_boundary(1)..];
            if !next.is_empty() && !next[next.ceil_char_boundary(1)..].starts_with('_') {
                return vec![name];
            }
        }
        letters.push(&rest[..rest.len() - next.len()]);
        rest = next;
    }
    if name.starts_with(char::is_alphabetic) { letters } else { vec![name] }
}

/// Orders x2 before x10: runs of digits compare by length first.
pub(super) fn natural_order(a: &str, b: &str) -> Ordering {
    let key = |name: &'_ str| -> Vec<(usize, Vec<u8>)> {
        let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { 0 }, run.to_vec())).collect()
    };
    key(a).cmp(&key(b))
}
