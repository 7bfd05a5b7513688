//! The notations that are read, and the table of what differs between them.

mod detect;

pub(super) use detect::detect;

use super::ast::{
    Comparison::{Equal, NotEqual},
    Operator::*,
};
use super::lexer::token::Kind::{self, Operator as Sign, Semicolon, Stray};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    Plain,
    Latex,
    /// Code that does not show its language.
    Script,
    Python,
    Sage,
    Mathematica,
    Maple,
    Maxima,
    Matlab,
    Julia,
    Macaulay2,
    Singular,
    Bertini,
    Phcpack,
    Msolve,
}

/// What `a = 1` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    /// An equation, unless `a` is plainly no unknown. The order of the lines does not matter.
    Mathematics,
    /// An assignment, which holds from there on.
    Code,
    /// An equation, always.
    Polynomials,
}

/// How `a^b^c` groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tower {
    Left,
    Right,
    /// From the right, with a note.
    Presumed,
}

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

pub(super) struct Rules {
    pub name: &'static str,
    pub style: Style,
    /// How each kind of comment starts and ends. Without an end, it ends with its line.
    pub comments: &'static [(&'static str, &'static str)],
    /// The signs that mean something else than in the plain language, longest first.
    pub signs: &'static [(&'static str, Kind)],
    pub tower: Tower,
    /// The precedence of `2x`, where that is not a product's. A product has 8, and a power 12.
    pub coefficient: Option<u8>,
    /// `None` if a reading that makes the system square is preferred.
    pub joining: Option<Joining>,
    /// Whether lists are Python's: indexed from 0, and joined by `+`.
    pub sequences: bool,
    /// Whether a name's new value reaches the expressions that were built from it before.
    pub late_binding: bool,
    /// Whether `(-8)^(1/3)` is complex.
    pub principal_roots: bool,
    /// The names of numbers that are not rational, beside `pi`.
    pub reserved: &'static str,
}

const HASH: (&str, &str) = ("#", "");
const BLOCK: (&str, &str) = ("/*", "*/");
const PASCAL: (&str, &str) = ("(*", "*)");

const PLAIN: Rules = Rules {
    name: "plain text",
    style: Style::Mathematics,
    comments: &[HASH, BLOCK, PASCAL],
    signs: &[],
    tower: Tower::Presumed,
    coefficient: None,
    joining: None,
    sequences: false,
    late_binding: false,
    principal_roots: false,
    reserved: "",
};
const CODE: Rules = Rules {
    style: Style::Code,
    comments: &[HASH],
    tower: Tower::Right,
    joining: Some(Joining::Never),
    ..PLAIN
};
/// Code whose statements end in a semicolon.
const TERMINATED: Rules = Rules { joining: Some(Joining::Signs), ..CODE };
const FILE: Rules = Rules { style: Style::Polynomials, joining: Some(Joining::Always), ..PLAIN };

impl Dialect {
    #[rustfmt::skip]
    pub(super) fn rules(self) -> &'static Rules {
        match self {
            Self::Plain => &PLAIN,
            Self::Latex => &Rules { name: "LaTeX", comments: &[HASH, ("%", ""), BLOCK], ..PLAIN },
            Self::Script => &Rules {
                name: "a script", style: Style::Code, sequences: true, reserved: "E I", principal_roots: true, ..PLAIN
            },
            Self::Python => &Rules {
                name: "Python", sequences: true, reserved: "E I S N O zoo EulerGamma GoldenRatio Catalan",
                principal_roots: true, signs: &[("^", Sign(Xor)), ("&", Sign(And))], ..CODE
            },
            Self::Sage => &Rules {
                name: "Sage", sequences: true, reserved: "e i I euler_gamma golden_ratio catalan",
                principal_roots: true, ..CODE
            },
            Self::Mathematica => &Rules {
                name: "Mathematica", comments: &[PASCAL], late_binding: true, principal_roots: true,
                reserved: "E I Degree EulerGamma GoldenRatio Catalan",
                signs: &[
                    ("&&", Sign(And)), ("∧", Sign(And)), ("∈", Sign(In)), ("//", Sign(Postfix)), ("/.", Sign(Replace)),
                    ("->", Sign(Rule)), ("→", Sign(Rule)), ("@", Sign(Prefix)), ("++", Stray), ("--", Stray),
                ], ..CODE
            },
            Self::Maple => &Rules {
                name: "Maple", comments: &[HASH, PASCAL], tower: Tower::Presumed, late_binding: true,
                reserved: "I Catalan gamma", principal_roots: true,
                signs: &[
                    (":=", Sign(Define)), (":-", Kind::Dot), ("::", Sign(In)), (":", Semicolon),
                    ("=", Sign(Compare(Equal))),
                ],
                ..TERMINATED
            },
            Self::Maxima => &Rules {
                name: "Maxima", comments: &[BLOCK], reserved: "%e %i %pi %phi %gamma",
                signs: &[
                    (":=", Sign(Define)), (":", Sign(Equals)), ("$", Semicolon), ("=", Sign(Compare(Equal))),
                    ("#", Sign(Compare(NotEqual))),
                ],
                ..TERMINATED
            },
            Self::Matlab => &Rules {
                name: "MATLAB", comments: &[("%{", "%}"), ("%", ""), HASH], tower: Tower::Left,
                reserved: "i j eps", principal_roots: true,
                signs: &[("&&", Sign(And)), ("&", Sign(And)), ("++", Stray)], ..CODE
            },
            Self::Julia => &Rules {
                name: "Julia", comments: &[("#=", "=#"), HASH], coefficient: Some(11), reserved: "im",
                signs: &[("//", Sign(Fraction)), ("÷", Stray), ("~", Sign(Compare(Equal))), ("=>", Sign(Rule))],
                ..CODE
            },
            Self::Macaulay2 => &Rules {
                name: "Macaulay2", comments: &[("--", ""), ("-*", "*-")], tower: Tower::Left, reserved: "ii",
                signs: &[("->", Stray), ("=>", Sign(Rule)), ("**", Stray)], ..CODE
            },
            Self::Singular => &Rules {
                name: "Singular", comments: &[("//", ""), BLOCK], tower: Tower::Left, coefficient: Some(13),
                signs: &[("++", Stray), ("--", Stray)], ..TERMINATED
            },
            Self::Bertini => &Rules {
                name: "a Bertini file", comments: &[("%", ""), HASH], tower: Tower::Presumed, reserved: "I",
                ..TERMINATED
            },
            Self::Phcpack => &Rules { name: "a PHCpack file", ..FILE },
            Self::Msolve => &Rules { name: "an msolve file", ..FILE },
        }
    }

    /// The name in "read as …".
    pub fn name(self) -> &'static str {
        self.rules().name
    }
}
