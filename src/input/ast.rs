//! The syntax tree: a text's statements, before any name has a meaning.

use std::ops::{Index, Range};
use std::rc::Rc;

use super::dialect::Dialect;
use super::error::{Fault, Span};
use super::lexer::token::{NameId, Names, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
    /// Around the generators of an ideal.
    Angle,
    Bars,
    /// MATLAB's matrix of two columns, whose rows are ranges.
    Rows,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// The infix operators, from the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    /// `=`: an assignment or an equation.
    Equals,
    /// `:=`
    Define,
    /// `f += 1`, whose right operand is `f + 1`.
    Update,
    /// `a // f`, which becomes a call.
    Postfix,
    /// Maple's `a assuming b`.
    Assuming,
    /// `f /. rules`
    Replace,
    /// `a -> 1`
    Rule,
    /// `x -> x^2`, `lambda x: x**2`, `@(x) x^2`
    Lambda,
    And,
    Compare(Comparison),
    /// `x ∈ [0, 1]`
    In,
    /// `0..1`
    Range,
    Add,
    Subtract,
    Multiply,
    Divide,
    /// `\frac ab`, Julia's `1//2` and Singular's `1/2`.
    Fraction,
    /// `2x`, where the dialect gives it a precedence of its own.
    Coefficient,
    Power,
    /// Python's `^`.
    Xor,
    /// `f @ a`, which becomes a call.
    Prefix,
    /// `\sqrt[n]{a}`
    Root,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unary {
    Minus,
    /// `x'` and `\dot x`
    Prime,
    Gradient,
    Absolute,
    /// The root of this index.
    Root(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct NodeId(pub u32);

/// A number or a string is the text of its span.
#[derive(Clone, Copy, Debug)]
pub(super) enum Node {
    Number,
    Text,
    Name(NameId),
    Group(Bracket, NodeId),
    /// The place of the first entry in [`Tree::entries`], and their number.
    List(Bracket, u32, u16),
    Unary(Unary, NodeId),
    Binary(Operator, NodeId, NodeId),
    /// `f(a, b)` or `f[a, b]`. What `f` names decides whether this calls, indexes or multiplies.
    Call(NodeId, NodeId),
    Member(NodeId, NameId),
}

/// Each node comes after its operands, so no pass needs to recurse.
#[derive(Default)]
pub(super) struct Tree {
    nodes: Vec<(Node, Span)>,
    entries: Vec<NodeId>,
}

impl Index<NodeId> for Tree {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize].0
    }
}

impl Tree {
    pub fn add(&mut self, node: Node, span: Span) -> NodeId {
        self.nodes.push((node, span));
        NodeId(self.len() - 1)
    }

    pub fn add_list(&mut self, bracket: Bracket, entries: &[NodeId], span: Span) -> NodeId {
        let list = Node::List(bracket, self.entries.len() as u32, entries.len() as u16);
        self.entries.extend(entries);
        self.add(list, span)
    }

    pub fn len(&self) -> u32 {
        self.nodes.len() as u32
    }

    pub fn span(&self, id: NodeId) -> Span {
        self.nodes[id.0 as usize].1
    }

    /// The entries of a list, what a group holds, or else the node itself.
    pub fn entries(&self, id: NodeId) -> Vec<NodeId> {
        match self[id] {
            Node::List(_, first, count) => self.entries[first as usize..][..count.into()].to_vec(),
            Node::Group(_, inner) => vec![inner],
            _ => vec![id],
        }
    }

    pub fn name(&self, id: NodeId) -> Option<NameId> {
        if let Node::Name(name) = self[id] { Some(name) } else { None }
    }

    /// The name and the parameters of `f(x, y)`.
    pub fn signature(&self, id: NodeId) -> Option<(NameId, Vec<NameId>)> {
        let Node::Call(callee, arguments) = self[id] else { return None };
        let parameters = self.entries(arguments).into_iter().map(|entry| self.name(entry));
        self.name(callee).zip(parameters.collect())
    }
}

/// A text, and all that its statements refer to.
pub(super) struct Source<'a> {
    pub text: &'a str,
    pub dialect: Dialect,
    pub names: Names,
    pub tree: Tree,
}

impl<'a> Source<'a> {
    pub fn typed(&self, token: &Token) -> &'a str {
        token.span.of(self.text)
    }

    /// The standard spelling of a name, and nothing for other tokens.
    pub fn word(&self, token: &Token) -> &str {
        token.name().map_or("", |id| &self.names[id])
    }

    /// The first token that is one of `words`, which are parted by spaces.
    pub fn first_among<'t>(&self, tokens: &'t [Token], words: &str) -> Option<&'t Token> {
        let names: Vec<NameId> = words.split(' ').filter_map(|word| self.names.find(word)).collect();
        tokens.iter().find(|token| token.name().is_some_and(|name| names.contains(&name)))
    }
}

/// What a list of names declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// All the unknowns, in order.
    Unknowns(Space),
    /// Symbols, which the system need not use, and how each compares with 0.
    Symbols(Option<Comparison>),
    /// Bertini's `function`: the names of the equations.
    Equations,
    /// Names that lose their values. An empty list stands for all.
    Cleared,
}

/// Where solutions are sought.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Space {
    /// Wherever the shape of the system says.
    #[default]
    Either,
    Affine,
    Projective,
}

pub(super) enum Action {
    Declare(Role, Vec<(NameId, Span)>),
    /// `let r = 1 in [0, 2]`: the assignment and the range.
    Let(NodeId, Option<NodeId>),
    /// An equation, an assignment or a call.
    Evaluate(NodeId),
    /// The head `f(x, y)`, the body, and the name that holds MATLAB's result.
    Function(NodeId, Rc<[Statement]>, Option<NameId>),
    Return(NodeId),
    /// An import or a print.
    Harmless,
    /// A loop, a branch, or code outside the grammar. It is an error if it touches the system.
    Unread(Box<Fault>),
}

pub(super) struct Statement {
    pub action: Action,
    pub span: Span,
    pub nodes: Range<u32>,
}

/// The inside of the string at `span`.
pub(super) fn inside_quotes(text: &str, span: Span) -> Span {
    let string = span.of(text);
    let is_long = string.len() >= 6 && ["\"\"\"", "'''"].iter().any(|mark| string.starts_with(mark));
    let quote = if is_long || !string.starts_with(['"', '\'']) { 3 } else { 1 };
    Span { start: span.start + quote, end: span.end - quote }
}
