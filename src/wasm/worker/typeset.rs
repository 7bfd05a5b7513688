//! A relation as it was written, in pieces for the page to typeset. Brackets stand where they matter.

use serde::Serialize;
use tsify::Tsify;

use crate::input::Comparison;
use crate::input::question::{Expr, ExprId, Operation, Question, Relation};

/// Of one relation. This also bounds the recursion.
const MOST_PARTS: usize = 200;

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum Piece {
    Number {
        text: String,
    },
    Name {
        text: String,
    },
    /// A line may break before it.
    Infix {
        text: &'static str,
    },
    /// A bracket, a leading minus, a dot or a prime.
    Mark {
        text: &'static str,
    },
    Fraction {
        above: Vec<Piece>,
        below: Vec<Piece>,
    },
    /// A square root has an empty index.
    Root {
        index: Vec<Piece>,
        row: Vec<Piece>,
    },
    Absolute {
        row: Vec<Piece>,
    },
    /// It raises the piece before it.
    Exponent {
        row: Vec<Piece>,
    },
}

/// `text` is what `question` was read from.
pub(super) fn typeset(question: &Question, relation: &Relation, text: &str) -> Option<Vec<Piece>> {
    let mut setter = Typesetter { question, text, parts_left: MOST_PARTS };
    let mut row = setter.row(relation.left)?;
    row.push(Piece::Infix {
        text: match relation.comparison {
            Comparison::Equal => "=",
            Comparison::NotEqual => "≠",
            Comparison::Less => "<",
            Comparison::AtMost => "≤",
            Comparison::Greater => ">",
            Comparison::AtLeast => "≥",
        },
    });
    row.extend(
        relation
            .right
            .map_or_else(|| Some(vec![Piece::Number { text: "0".to_owned() }]), |right| setter.row(right))?,
    );
    Some(row)
}

struct Typesetter<'a> {
    question: &'a Question,
    text: &'a str,
    parts_left: usize,
}

impl Typesetter<'_> {
    fn row(&mut self, id: ExprId) -> Option<Vec<Piece>> {
        self.parts_left = self.parts_left.checked_sub(1)?;
        let Question { expressions, unknowns, parameters, .. } = self.question;
        let mark = |text| vec![Piece::Mark { text }];
        let name = |id| {
            Some(vec![Piece::Name { text: unknowns.iter().find(|unknown| unknown.id == id)?.name.clone() }])
        };
        let is_sum = |id| matches!(expressions[id], Expr::Binary(Operation::Sum | Operation::Difference, ..));
        let rows = match expressions[id] {
            Expr::Integer(number) => vec![vec![Piece::Number { text: number.to_string() }]],
            Expr::Literal => {
                vec![vec![Piece::Number { text: plain_digits(expressions.span(id).of(self.text)) }]]
            }
            Expr::Symbol(symbol) => vec![name(symbol)?],
            Expr::Rate(symbol) => vec![name(symbol)?, mark("′")],
            Expr::Parameter(place, _) => {
                vec![vec![Piece::Name { text: parameters[usize::from(place)].name.clone() }]]
            }
            Expr::Negation(a) => vec![mark("−"), self.after_sign(a, is_sum(a))?],
            Expr::Absolute(a) => vec![vec![Piece::Absolute { row: self.row(a)? }]],
            Expr::Derivative { by, of, .. } => {
                let operator = Piece::Fraction {
                    above: mark("∂"),
                    below: mark("∂").into_iter().chain(name(by)?).collect(),
                };
                vec![vec![operator], bracketed(self.row(of)?, true)]
            }
            Expr::Binary(operation @ (Operation::Sum | Operation::Difference), a, b) => {
                let sign = Piece::Infix { text: if operation == Operation::Sum { "+" } else { "−" } };
                vec![self.row(a)?, vec![sign], self.after_sign(b, is_sum(b))?]
            }
            Expr::Binary(Operation::Product, a, b) => {
                let (left, right) = (bracketed(self.row(a)?, is_sum(a)), self.after_sign(b, is_sum(b))?);
                let is_word = |piece: Option<&Piece>| matches!(piece, Some(Piece::Name { text }) if text.chars().take_while(|c| c.is_alphabetic()).count() > 1);
                let has_dot = matches!(right[0], Piece::Number { .. } | Piece::Fraction { .. })
                    || is_word(left.last())
                    || is_word(right.first());
                vec![left, if has_dot { mark("·") } else { Vec::new() }, right]
            }
            Expr::Binary(Operation::Quotient, a, b) => {
                vec![vec![Piece::Fraction { above: self.row(a)?, below: self.row(b)? }]]
            }
            Expr::Binary(Operation::Power, a, b) => {
                let base = self.row(a)?;
                let is_atom = matches!(base[..], [Piece::Name { .. } | Piece::Absolute { .. }])
                    || matches!(expressions[a], Expr::Integer(_));
                vec![bracketed(base, !is_atom), vec![Piece::Exponent { row: self.row(b)? }]]
            }
            Expr::Binary(Operation::Root, a, index) => {
                let index =
                    if expressions[index] == Expr::Integer(2) { Vec::new() } else { self.row(index)? };
                vec![vec![Piece::Root { index, row: self.row(a)? }]]
            }
        };
        Some(rows.into_iter().flatten().collect())
    }

    /// What follows a sign or a factor cannot start with a minus.
    fn after_sign(&mut self, id: ExprId, is_sum: bool) -> Option<Vec<Piece>> {
        let row = self.row(id)?;
        let is_negative = matches!(row[0], Piece::Mark { text: "−" });
        Some(bracketed(row, is_sum || is_negative))
    }
}

fn bracketed(mut row: Vec<Piece>, is_needed: bool) -> Vec<Piece> {
    if is_needed {
        row.insert(0, Piece::Mark { text: "(" });
        row.push(Piece::Mark { text: ")" });
    }
    row
}

/// A raised number stands in an exponent, which raises it.
fn plain_digits(literal: &str) -> String {
    let plain = |c| {
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
            .chars()
            .zip("0123456789−+".chars())
            .find(|(raised, _)| *raised == c)
            .map_or(c, |(_, plain)| plain)
    };
    literal.chars().map(plain).collect()
}
