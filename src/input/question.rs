//! What a text asks, once every name is resolved: relations between expressions in the unknowns.
//! Nothing is multiplied out yet, and quotients, roots and absolute values are still as written.

use std::ops::Index;

use super::ast::{Comparison, Space};
use super::error::Span;
use super::lexer::token::NameId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ExprId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Sum,
    Difference,
    Product,
    Quotient,
    Power,
    /// Of the left operand, with the right one as its index.
    Root,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expr {
    Integer(u32),
    /// Any other number: the text of its span.
    Literal,
    Symbol(NameId),
    /// dx/dt, which is 0 at an equilibrium.
    Rate(NameId),
    /// A place in [`Question::parameters`], and the value as typed.
    Parameter(u16, ExprId),
    Negation(ExprId),
    Absolute(ExprId),
    Binary(Operation, ExprId, ExprId),
    /// ∂ `of` / ∂ `by`, which equals `value`. `of` is only shown.
    Derivative {
        by: NameId,
        of: ExprId,
        value: ExprId,
    },
}

impl Expr {
    pub fn operands(self) -> impl Iterator<Item = ExprId> {
        let (pair, count) = match self {
            Self::Integer(_) | Self::Literal | Self::Symbol(_) | Self::Rate(_) => ([ExprId(0); 2], 0),
            Self::Parameter(_, a)
            | Self::Negation(a)
            | Self::Absolute(a)
            | Self::Derivative { value: a, .. } => ([a; 2], 1),
            Self::Binary(_, a, b) => ([a, b], 2),
        };
        (0..count).map(move |place| pair[place])
    }
}

/// Expressions that share their parts. Each comes after its operands.
#[derive(Clone, Debug, Default)]
pub(crate) struct Expressions {
    /// The span of a quotient is its divisor's.
    nodes: Vec<(Expr, Span)>,
    is_constant: Vec<bool>,
}

impl Index<ExprId> for Expressions {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.nodes[id.0 as usize].0
    }
}

impl Expressions {
    pub(super) fn add(&mut self, expr: Expr, span: Span) -> ExprId {
        let is_variable = matches!(expr, Expr::Symbol(_) | Expr::Rate(_) | Expr::Derivative { .. });
        self.is_constant.push(!is_variable && expr.operands().all(|operand| self.is_constant(operand)));
        self.nodes.push((expr, span));
        ExprId(self.nodes.len() as u32 - 1)
    }

    pub fn span(&self, id: ExprId) -> Span {
        self.nodes[id.0 as usize].1
    }

    /// Whether no symbol is in it.
    pub(super) fn is_constant(&self, id: ExprId) -> bool {
        self.is_constant[id.0 as usize]
    }

    /// The expressions that make up `roots`, each once and after its operands.
    pub(super) fn parts(&self, roots: impl IntoIterator<Item = ExprId>) -> Vec<ExprId> {
        // One bit for each expression that is reached and not yet taken, from the last to the first.
        let (mut reached, mut parts) = (vec![0u64; self.nodes.len().div_ceil(64)], Vec::new());
        let reach = |bits: &mut [u64], ExprId(id)| bits[id as usize / 64] |= 1 << (id % 64);
        roots.into_iter().for_each(|root| reach(&mut reached, root));
        for word in (0..reached.len()).rev() {
            while let Some(bit) = reached[word].checked_ilog2() {
                let part = ExprId(64 * word as u32 + bit);
                reached[word] ^= 1 << bit;
                self[part].operands().for_each(|operand| reach(&mut reached, operand));
                parts.push(part);
            }
        }
        parts.reverse();
        parts
    }

    pub(super) fn count(&self) -> usize {
        self.nodes.len()
    }
}

/// Without a right side it compares with 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Relation {
    pub comparison: Comparison,
    pub left: ExprId,
    pub right: Option<ExprId>,
    pub span: Span,
}

impl Relation {
    pub fn is_equation(&self) -> bool {
        self.comparison == Comparison::Equal
    }

    pub(super) fn sides(&self) -> impl Iterator<Item = ExprId> + use<> {
        [self.left].into_iter().chain(self.right)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Unknown {
    pub id: NameId,
    pub name: String,
    /// Where it first occurs.
    pub span: Span,
}

/// A number that `let` names.
#[derive(Clone, Debug)]
pub(crate) struct NamedNumber {
    pub name: String,
    pub value: ExprId,
    pub span: Span,
    pub range: Option<[ExprId; 2]>,
}

#[derive(Clone, Debug)]
pub(crate) struct Question {
    pub expressions: Expressions,
    pub relations: Vec<Relation>,
    pub unknowns: Vec<Unknown>,
    pub parameters: Vec<NamedNumber>,
    pub(super) space: Space,
    /// Whether the text lists its unknowns.
    pub(super) is_listed: bool,
    /// How many of the relations were typed as such. The others come from assumptions.
    pub(super) typed: usize,
    /// A restriction that no relation conveys.
    pub(super) left_out: Option<Span>,
    /// Whether the equations are several expressions that a script defines and does not use.
    pub(super) is_presumed: bool,
    /// Whether a root is written in a form that its language takes for the complex principal one.
    pub(super) has_principal_root: bool,
}

impl Question {
    /// How many of the relations are equations.
    pub(super) fn equations(&self) -> usize {
        self.relations.iter().filter(|relation| relation.is_equation()).count()
    }
}
