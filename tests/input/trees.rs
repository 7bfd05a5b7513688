//! Random trees, printed in each dialect with as few brackets as its own language needs, and read back.

use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use zerosphere::System;

use crate::modular::{PRIME, X, Y, inverse, power, value};

enum Tree {
    Unknown(&'static str),
    Number(u128),
    Minus(Box<Tree>),
    Sum(Box<Tree>, char, Box<Tree>),
    Product(Box<Tree>, Box<Tree>),
    Quotient(Box<Tree>, u128),
    Power(Box<Tree>, u128),
    /// The base, to the power of one number to the power of another.
    Tower(Box<Tree>, u128, u128),
    /// These two are no polynomials. The second is one of a language's `calls`.
    Fraction(Box<Tree>, Box<Tree>),
    Call(usize, Box<Tree>),
}

impl Tree {
    /// `kinds` is 13 for a polynomial, and 19 for anything.
    fn random(rng: &mut SmallRng, depth: u32, kinds: usize) -> Self {
        let (kind, small) =
            (rng.random_range(if depth == 0 { 0..3 } else { 0..kinds }), rng.random_range(2..10));
        let mut part = || Box::new(Self::random(rng, depth - 1, kinds));
        match kind {
            0 => Self::Unknown("x"),
            1 => Self::Unknown("y"),
            2 => Self::Number(small),
            3 => Self::Minus(part()),
            4 | 5 => Self::Sum(part(), ['+', '-'][kind - 4], part()),
            6..9 => Self::Product(part(), part()),
            9 => Self::Quotient(part(), small),
            10 | 11 => Self::Power(part(), 2 + small % 2),
            13..16 => Self::Fraction(part(), part()),
            16.. => Self::Call(kind - 16, part()),
            _ => Self::Tower(Box::new(Self::random(rng, 0, kinds)), 2 + small % 2, 2),
        }
    }

    fn value(&self) -> u128 {
        match self {
            Self::Unknown(name) => {
                if *name == "x" {
                    X
                } else {
                    Y
                }
            }
            Self::Number(number) => *number,
            Self::Minus(a) => PRIME - a.value(),
            Self::Sum(a, sign, b) => a.value() + if *sign == '+' { b.value() } else { PRIME - b.value() },
            Self::Product(a, b) => a.value() * b.value(),
            Self::Quotient(a, divisor) => a.value() * inverse(*divisor),
            Self::Power(a, exponent) => power(a.value(), *exponent),
            Self::Tower(a, low, high) => power(a.value(), low.pow(*high as u32)),
            Self::Fraction(..) | Self::Call(..) => unreachable!("only polynomials are evaluated"),
        }
        .rem_euclid(PRIME)
    }

    /// In the plain language, with every bracket.
    fn bracketed(&self) -> String {
        let of = Self::bracketed;
        match self {
            Self::Unknown(name) => name.to_string(),
            Self::Number(number) => number.to_string(),
            Self::Minus(a) => format!("(-{})", of(a)),
            Self::Sum(a, sign, b) => format!("({} {sign} {})", of(a), of(b)),
            Self::Product(a, b) => format!("({}*{})", of(a), of(b)),
            Self::Quotient(a, divisor) => format!("({}/{divisor})", of(a)),
            Self::Fraction(a, b) => format!("({}/{})", of(a), of(b)),
            Self::Power(a, exponent) => format!("({}^{exponent})", of(a)),
            Self::Tower(a, low, high) => format!("({}^({low}^{high}))", of(a)),
            Self::Call(kind, a) => CODE.calls[*kind].replace('@', &of(a)),
        }
    }

    fn degree(&self) -> u128 {
        match self {
            Self::Unknown(_) => 1,
            Self::Number(_) => 0,
            Self::Minus(a) | Self::Quotient(a, _) | Self::Call(_, a) => a.degree(),
            Self::Sum(a, _, b) => a.degree().max(b.degree()),
            Self::Product(a, b) | Self::Fraction(a, b) => a.degree() + b.degree(),
            Self::Power(a, exponent) => a.degree() * exponent,
            Self::Tower(a, low, high) => a.degree() * low.pow(*high as u32),
        }
    }
}

/// How a language writes expressions, from its own manual.
#[derive(Clone, Copy)]
struct Language {
    name: &'static str,
    /// `@` stands for the expression, and `¶` for a comment that would change it.
    frame: &'static str,
    comment: &'static str,
    power: &'static str,
    /// Whether `a^b^c` is (a^b)^c, if the language says.
    powers_from_left: Option<bool>,
    products: &'static [&'static str],
    has_coefficients: bool,
    /// The square root, the real cube root and the absolute value of `@`.
    calls: [&'static str; 3],
    /// The signs of ≤, > and ≠.
    signs: [&'static str; 3],
}

impl Language {
    fn around(&self, expression: &str) -> String {
        let (before, after) = self.frame.rsplit_once('@').unwrap();
        format!("{before}{expression}{after}").replace('¶', self.comment)
    }
}

const CODE: Language = Language {
    name: "",
    frame: "",
    comment: "# + 1\n",
    power: "^",
    powers_from_left: Some(false),
    products: &["*", " * "],
    has_coefficients: false,
    calls: ["sqrt(@)", "cbrt(@)", "abs(@)"],
    signs: ["<=", ">", "!="],
};

#[rustfmt::skip]
const LANGUAGES: [Language; 15] = [
    Language {
        name: "plain text", frame: "@ = x^199 + 7 ¶x = y", products: &["*", " ", "·"], has_coefficients: true,
        calls: ["(√(@))", "(∛(@))", "abs(@)"], signs: ["≤", ">", "≠"], ..CODE
    },
    Language {
        name: "LaTeX", frame: "\\begin{align} @ &= x^{199} + 7 ¶\\\\ x &= y \\end{align}", comment: "% + 1\n",
        products: &[" \\cdot ", "\\,"], powers_from_left: None, has_coefficients: true,
        calls: ["\\sqrt{@}", "\\sqrt[3]{@}", "\\left|@\\right|"], signs: ["\\le", "\\gt", "\\neq"], ..CODE
    },
    Language { name: "a script", frame: "f = @ ¶solve([f - x^199 - 7, x - y], [x, y])", ..CODE },
    Language { name: "Python", frame: "x, y = symbols('x y')\nf = @ ¶solve([Eq(f, x**199 + 7), x - y])", power: "**", ..CODE },
    Language { name: "Sage", frame: "var('x y')\nf = @ ¶solve([f == x^199 + 7, x == y], x, y)", ..CODE },
    Language {
        name: "Mathematica", frame: "f = @ ¶; Solve[f == x^199 + 7 && x == y, {x, y}]", comment: "(* + 1 (* + 2 *) + 3 *)",
        products: &["*", " "], has_coefficients: true, calls: ["Sqrt[@]", "Surd[@, 3]", "Abs[@]"], ..CODE
    },
    Language {
        name: "Maple", frame: "f := @ ¶: solve({f = x^199 + 7, x = y}, {x, y});", powers_from_left: None,
        calls: ["sqrt(@)", "surd(@, 3)", "abs(@)"], signs: ["<=", ">", "<>"], ..CODE
    },
    Language { name: "Maxima", frame: "f: @ ¶$ solve([f = x^199 + 7, x = y], [x, y]);", comment: "/* + 1 */", ..CODE },
    Language {
        name: "MATLAB", frame: "syms x y\nf = @;\n¶solve([f == x^199 + 7; x == y], [x y])", comment: "%{\nf = 1;\n%}\n",
        powers_from_left: Some(true), products: &["*", ".*"], calls: ["sqrt(@)", "nthroot(@, 3)", "abs(@)"],
        signs: ["<=", ">", "~="], ..CODE
    },
    Language {
        name: "Julia", frame: "@var x y\nf = @ ¶\nSystem([f - x^199 - 7, x - y])", comment: "#= + 1 =#",
        has_coefficients: true, ..CODE
    },
    Language {
        name: "Macaulay2", frame: "R = QQ[x, y]\nf = @ ¶I = ideal(f - x^199 - 7, x - y)", comment: "-- 1\n",
        powers_from_left: Some(true), ..CODE
    },
    Language {
        name: "Singular", frame: "ring r = 0, (x, y), dp;\npoly f = @ ¶;\nideal I = f - x199 - 7, x - y;", comment: "// + 1\n",
        powers_from_left: Some(true), ..CODE
    },
    Language {
        name: "a Bertini file", frame: "variable_group x, y;\nfunction f, g;\nh = @ ¶;\nf = h - x^199 - 7;\ng = x - y;\nEND;",
        comment: "% + 1\n", powers_from_left: None, ..CODE
    },
    Language { name: "a PHCpack file", frame: "2\n@ ¶ - x**199 - 7;\nx - y;", power: "**", powers_from_left: None, ..CODE },
    Language { name: "an msolve file", frame: "x, y\n0\n@ ¶ - x^199 - 7,\nx - y", powers_from_left: None, ..CODE },
];

const SUM: u8 = 1;
const PRODUCT: u8 = 2;
const SIGN: u8 = 3;
const POWER: u8 = 4;
const ATOM: u8 = 5;

struct Printer {
    language: Language,
    rng: SmallRng,
    /// If so, a product after a divisor needs its sign.
    has_fractions: bool,
}

impl Printer {
    fn at_least(&mut self, tree: &Tree, least: u8) -> String {
        let (text, level) = self.print(tree);
        match self.language.name {
            _ if level >= least => text,
            "LaTeX" => format!("\\left({text}\\right)"),
            _ => format!("({text})"),
        }
    }

    fn raised(&self, base: &str, exponent: &str) -> String {
        if self.language.name == "LaTeX" {
            format!("{base}^{{{exponent}}}")
        } else {
            format!("{base}{}{exponent}", self.language.power)
        }
    }

    /// The text, and how tightly it holds together.
    fn print(&mut self, tree: &Tree) -> (String, u8) {
        let Language { name, powers_from_left, products, has_coefficients, .. } = self.language;
        match tree {
            Tree::Unknown(unknown) => (unknown.to_string(), ATOM),
            Tree::Number(number) => (number.to_string(), ATOM),
            Tree::Minus(a) => (format!("-{}", self.at_least(a, POWER)), SIGN),
            Tree::Sum(a, sign, b) => {
                (format!("{} {sign} {}", self.at_least(a, SUM), self.at_least(b, PRODUCT)), SUM)
            }
            Tree::Product(a, b) => {
                let (left, right) = (self.at_least(a, PRODUCT), self.at_least(b, SIGN));
                let follows_divisor = self.has_fractions && left.contains('/');
                let may_adjoin =
                    !right.starts_with(|c: char| c == '-' || c.is_ascii_digit()) && !follows_divisor;
                let sign = match products.choose(&mut self.rng).unwrap() {
                    _ if has_coefficients
                        && may_adjoin
                        && matches!(**a, Tree::Number(_))
                        && !right.starts_with("\\frac") =>
                    {
                        ""
                    }
                    sign if may_adjoin && !right.starts_with("\\frac") => sign,
                    _ => products[0],
                };
                (format!("{left}{sign}{right}"), PRODUCT)
            }
            Tree::Quotient(a, divisor) => match name {
                "LaTeX" => (format!("\\frac{{{}}}{{{divisor}}}", self.at_least(a, SUM)), POWER),
                // Their `/` between integers is no fraction, or is kept from being one.
                "Singular" => (format!("{} * 1/{divisor}", self.at_least(a, PRODUCT)), PRODUCT),
                "Julia" => (format!("{} * 1//{divisor}", self.at_least(a, PRODUCT)), PRODUCT),
                _ => (format!("{}/{divisor}", self.at_least(a, PRODUCT)), PRODUCT),
            },
            Tree::Fraction(a, b) if name == "LaTeX" => {
                (format!("\\frac{{{}}}{{{}}}", self.at_least(a, SUM), self.at_least(b, SUM)), POWER)
            }
            Tree::Fraction(a, b) => {
                (format!("{}/{}", self.at_least(a, PRODUCT), self.at_least(b, POWER)), PRODUCT)
            }
            Tree::Call(kind, a) => (self.language.calls[*kind].replace('@', &self.at_least(a, SUM)), ATOM),
            Tree::Power(a, exponent) => {
                let base = self.at_least(a, if powers_from_left == Some(true) { POWER } else { ATOM });
                (self.raised(&base, &exponent.to_string()), POWER)
            }
            Tree::Tower(a, low, high) => {
                let (base, exponent) =
                    (self.at_least(a, ATOM), self.raised(&low.to_string(), &high.to_string()));
                let exponent =
                    if powers_from_left == Some(false) { exponent } else { format!("({exponent})") };
                (self.raised(&base, &exponent), POWER)
            }
        }
    }
}

#[test]
#[cfg(feature = "cli")]
fn the_command_names_each_dialect() {
    for language in LANGUAGES {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_zerosphere"));
        let text = language.around("x^199 + x");
        let out = String::from_utf8(command.args(["count", "-e", &text]).output().unwrap().stdout).unwrap();
        assert!(
            out.starts_with(&format!("Read 2 equations in x, y from {}:", language.name)),
            "{text}\n{out}"
        );
    }
}

#[test]
fn random_trees_are_read_back_in_each_dialect() {
    for (seed, language) in LANGUAGES.into_iter().enumerate() {
        let mut printer =
            Printer { language, rng: SmallRng::seed_from_u64(seed as u64), has_fractions: false };
        let mut rng = SmallRng::seed_from_u64(seed as u64 + 100);
        let trees =
            std::iter::repeat_with(|| Tree::random(&mut rng, 4, 13)).filter(|tree| tree.degree() < 60);
        for tree in trees.take(400) {
            let text = language.around(&printer.print(&tree).0);
            let system = System::parse(&text).unwrap_or_else(|error| panic!("{text}\n{}", error.render()));
            let written = system.to_string();
            let first = written.lines().nth(1).and_then(|line| line.strip_suffix(" = 0")).unwrap();
            assert_eq!((value(first) + power(X, 199) + 7) % PRIME, tree.value(), "{text}");
        }
    }
}

#[test]
fn random_fractions_roots_and_conditions_are_read_back() {
    // The languages of rings and the solvers' files have only polynomials.
    for (seed, mut language) in LANGUAGES.into_iter().take(10).enumerate() {
        let mut rng = SmallRng::seed_from_u64(seed as u64 + 200);
        let frame = ["x &= y", "x == y", "x = y", "x - y"]
            .iter()
            .fold(language.frame.replace("199", "2"), |frame, line| frame.replace(line, "§"));
        language.frame = frame.leak();
        let mut printer =
            Printer { language, rng: SmallRng::seed_from_u64(seed as u64), has_fractions: true };
        let mut compared = 0;
        for _ in 0..200 {
            let (tree, bound, sign) =
                (Tree::random(&mut rng, 3, 19), Tree::random(&mut rng, 2, 19), rng.random_range(0..3));
            let condition = format!("x + y {} {}", language.signs[sign], printer.print(&bound).0);
            let text = language.around(&printer.print(&tree).0).replace('§', &condition);
            // A tree may divide by 0, or be past a limit.
            let plain =
                format!("{} = x^2 + 7\nx + y {} {}", tree.bracketed(), CODE.signs[sign], bound.bracketed());
            let Ok(expected) = System::parse(&plain) else { continue };
            let system = System::parse(&text).unwrap_or_else(|error| panic!("{text}\n{}", error.render()));
            assert_eq!(system.to_string(), expected.to_string(), "{text}");
            compared += 1;
        }
        assert!(compared > 150, "{}", language.name);
    }
}
