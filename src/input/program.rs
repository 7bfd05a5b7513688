//! The statements of a text, before any name has a meaning.

use std::collections::BTreeSet;

use super::error::Span;
use super::token::{NameId, Token, span_of};
use super::{Format, Notes};

/// `left = right`, or `left = 0`. Neither side is empty.
#[derive(Clone, Copy, Debug)]
pub(super) struct Equation<'t> {
    pub left: &'t [Token],
    pub right: Option<&'t [Token]>,
}

impl<'t> Equation<'t> {
    pub fn span(&self) -> Span {
        span_of(self.left).start..span_of(self.right.unwrap_or(self.left)).end
    }

    pub fn tokens(&self) -> impl Iterator<Item = &'t Token> + use<'t> {
        self.left.iter().chain(self.right.unwrap_or_default())
    }

    pub fn names(&self) -> impl Iterator<Item = NameId> + use<'t> {
        self.tokens().filter_map(Token::name)
    }

    /// The name, if that is all there is.
    pub fn lone_name(&self) -> Option<NameId> {
        if let ([only], None) = (self.left, self.right) { only.name() } else { None }
    }
}

/// How a name was given its value.
#[derive(Clone, Copy, Debug)]
pub(super) enum Binding<'t> {
    /// `let r = 1 in [0, 2]`
    Let { range: Option<[&'t [Token]; 2]> },
    /// `f := …`, `f(x, y) = …`, `eqs = […]`
    Certain,
    /// `y = x^2`, which may as well be this equation.
    Doubtful(Equation<'t>),
}

#[derive(Clone, Debug)]
pub(super) struct Definition<'t> {
    pub name: NameId,
    pub span: Span,
    pub arguments: Vec<NameId>,
    pub body: Vec<Equation<'t>>,
    /// Whether the body has no name in it.
    pub is_number: bool,
    pub binding: Binding<'t>,
}

impl<'t> Definition<'t> {
    pub fn names(&self) -> impl Iterator<Item = NameId> {
        self.body.iter().flat_map(Equation::names)
    }

    /// The body, if it is one expression.
    pub fn expression(&self) -> Option<&'t [Token]> {
        if let [Equation { left, right: None }] = self.body[..] { Some(left) } else { None }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Program<'t> {
    pub format: Format,
    /// All the unknowns in order, if the text lists them.
    pub declared: Vec<Token>,
    /// Symbols that a script creates, and may not use.
    pub symbols: BTreeSet<NameId>,
    /// The arguments of the functions that are set to 0. They are unknowns, even if no formula has them.
    pub arguments: Vec<(NameId, Span)>,
    pub definitions: Vec<Definition<'t>>,
    pub equations: Vec<Equation<'t>>,
    /// The last call of a solver, which says which equations count.
    pub query: Option<Query<'t>>,
    /// The number of unknowns that a file's header promises, and where.
    pub promised_unknowns: Option<(usize, Span)>,
    /// Whether `x2` is x², as in Singular.
    pub digits_are_powers: bool,
    /// A comma between digits that was taken to part two equations.
    pub comma_in_number: Option<Span>,
    pub notes: Notes,
}

/// `solve(equations, rest…)`. The rest may be more equations, or the unknowns.
#[derive(Clone, Debug, Default)]
pub(super) struct Query<'t> {
    pub equations: Vec<Equation<'t>>,
    pub rest: Vec<Equation<'t>>,
}
