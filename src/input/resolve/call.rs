//! A name before a bracket: a function of the text's own, an index, or a factor.

use super::Evaluator;
use super::names::is_one_symbol;
use super::value::{Kind, Value};
use crate::input::ast::{Bracket, Node, NodeId, Operator};
use crate::input::dialect::{Dialect, Style};
use crate::input::error::{Outcome, Span, fault, refuse};
use crate::input::lexer::is_greek;
use crate::input::lexer::token::NameId;

use crate::input::vocabulary::{Builtin, RESTRICTIONS, builtin, is_among, is_function, is_label, reserved};

impl Evaluator<'_, '_> {
    /// What stands before a dot, unless it only names a module or a ring.
    pub(super) fn receiver(&self, node: NodeId) -> Option<NodeId> {
        let inner = |&part: &NodeId| {
            if let Node::Member(inner, _) = self.source.tree[part] { Some(inner) } else { None }
        };
        let root = std::iter::successors(Some(node), inner)
            .take(4)
            .last()
            .and_then(|root| self.source.tree.name(root));
        root.is_none_or(|name| self.binding(name).is_some()).then_some(node)
    }

    /// The known function that `callee` names, unless the text gives the name a meaning.
    fn builtin(&self, callee: NodeId, arguments: NodeId) -> Option<Builtin> {
        let (tree, is_code) = (&self.source.tree, self.source.dialect.rules().style == Style::Code);
        let word = match tree[callee] {
            Node::Name(name) if self.binding(name).is_none() => &self.source.names[name],
            Node::Member(set, _) if self.word_at(set) == Some("Interval") => return Some(Builtin::Interval),
            // z3's solver.
            Node::Member(_, name) if &self.source.names[name] == "check" => return Some(Builtin::Solver),
            Node::Member(_, name) => &self.source.names[name],
            _ => return None,
        };
        let holds_number =
            matches!(tree.entries(arguments)[..], [only] if matches!(tree[only], Node::Number));
        builtin(word).filter(|builtin| match (word, builtin) {
            ("S" | "N" | "D", _) if !is_code => {
                (word, holds_number) == ("S", true) || word == "D" && tree.entries(arguments).len() > 1
            }
            ("root", _) => true,
            (
                _,
                Builtin::Assume
                | Builtin::Forget
                | Builtin::Solver
                | Builtin::Iteration
                | Builtin::Basis
                | Builtin::Print
                | Builtin::Measure
                | Builtin::Symbols,
            ) => is_code,
            _ => true,
        })
    }

    /// The name of an option such as `dict=True` or `Method -> …`, and its value; or a word such as `Reals`.
    pub(super) fn option(&self, argument: NodeId) -> Option<(&str, Option<NodeId>)> {
        let (tree, names) = (&self.source.tree, &self.source.names);
        let shortest = match self.source.dialect {
            Dialect::Script => 4,
            Dialect::Python => 1,
            _ => 2,
        };
        let is_domain = |word: &&str| {
            is_among(word, "Reals RR AA RDF CC QQbar true false True False explicit real useassumptions")
                || is_among(word, RESTRICTIONS)
        };
        match tree[argument] {
            Node::Binary(Operator::Equals | Operator::Rule, name, value) => {
                Some((&names[tree.name(name)?], Some(value))).filter(|(name, _)| name.len() >= shortest)
            }
            Node::Name(name) if self.binding(name).is_none() => {
                Some(&names[name]).filter(is_domain).zip(Some(None))
            }
            Node::Member(_, name) => Some(&names[name]).filter(is_domain).zip(Some(None)),
            Node::Text => {
                let word = tree.span(argument).of(self.source.text).trim_matches(['"', '\'']);
                (word.len() > 3
                    && word.starts_with(char::is_uppercase)
                    && word.chars().all(char::is_alphabetic))
                .then_some((word, None))
            }
            _ => None,
        }
    }

    /// What is called, if it is no name, and then the arguments that are no options.
    pub(super) fn call_operands(&self, callee: NodeId, arguments: NodeId) -> impl Iterator<Item = NodeId> {
        let takes_options = self.builtin(callee, arguments).is_some_and(|builtin| {
            self.source.dialect.rules().style == Style::Code
                && !matches!(
                    builtin,
                    Builtin::Substitution
                        | Builtin::Assuming
                        | Builtin::Join
                        | Builtin::Power
                        | Builtin::Derivative
                )
        });
        let first = match self.source.tree[callee] {
            Node::Name(_) => None,
            Node::Member(receiver, _) => self.receiver(receiver),
            _ => Some(callee),
        };
        let mut entries = self.source.tree.entries(arguments);
        // Python's `fsolve(x0=1, func=g)` names its first argument.
        let is_named = takes_options && self.source.dialect == Dialect::Python && entries.first().is_some_and(|&first| {
    matches!(self.source.tree[first], Node::Binary(Operator::Equals, name, _) if self.source.tree.name(name).is_some())
 });
        if is_named {
            let function = |entry| self.option(entry).filter(|(name, _)| is_among(name, "f fun func"))?.1;
            entries = entries.into_iter().filter_map(function).collect();
        }
        let all = first.into_iter().chain(entries).enumerate();
        all.filter(move |&(place, argument)| place == 0 || !takes_options || self.option(argument).is_none())
            .map(|(_, argument)| argument)
    }

    pub(super) fn call(
        &mut self,
        callee: NodeId,
        arguments: NodeId,
        operands: &[Value],
        span: Span,
    ) -> Outcome<Kind> {
        let (tree, dialect) = (&self.source.tree, self.source.dialect);
        let (head_span, list_span) = (tree.span(callee), tree.span(arguments));
        let (Node::Group(bracket, _) | Node::List(bracket, ..)) = tree[arguments] else {
            unreachable!("the parser gives a call its brackets")
        };
        let (is_code, name) = (dialect.rules().style == Style::Code, tree.name(callee));
        self.meter.charge_at(100 + 400 * usize::from(head_span.range().len() > 1), span)?;
        if let Some(builtin) = self.builtin(callee, arguments) {
            return self.apply_builtin(builtin, callee, arguments, operands, span);
        }
        let unknown_function = |evaluator: &Self| {
            let word = head_span.of(evaluator.source.text).rsplit('.').next().unwrap_or_default();
            let hint = "write out what it returns, or put * before the bracket for a product";
            let unknown = || {
                fault(head_span, format!("the function {} is not known", evaluator.shown(head_span)), hint)
            };
            Err(reserved(word.trim_start_matches('\\'), "", head_span).unwrap_or_else(unknown))
        };
        let (head, operands) = match (name, self.source.tree[callee], operands) {
            (Some(name), ..) if self.binding(name).is_none() && self.names_function(name, bracket) => {
                return unknown_function(self);
            }
            (Some(name), ..) => (self.lookup(name, head_span)?, operands),
            (_, Node::Member(..), _) | (.., []) => return unknown_function(self),
            (_, _, [head, rest @ ..]) => (Some(head.kind.clone()), rest),
        };
        let indices: Option<Vec<_>> =
            operands.iter().flat_map(Value::leaves).map(|index| self.integer_of(&index)).collect();
        let indices = indices.filter(|indices| {
            !indices.is_empty() && head_span.end == list_span.start && bracket != Bracket::Curly
        });
        let symbol = head.clone().map_or(name, |kind| self.symbol_of(&Value { kind, span }));
        match (head, indices, symbol) {
            (Some(kind @ (Kind::Output | Kind::Refused(_))), ..) => {
                self.expr(&Value { kind, span: head_span }).map(Kind::Expr)
            }
            (Some(Kind::Function(function)), ..) => Ok(self.invoke(function, operands, span)?.kind),
            (Some(Kind::List(shape, entries)), indices, _) if is_code || indices.is_some() => {
                Ok(entries[self.place(shape, &entries, indices.as_deref(), span)?].kind.clone())
            }
            // `x(1)` and `x[1]` are one name. A longer name before a round bracket is not indexed.
            (_, Some(indices), Some(stem)) if bracket == Bracket::Square || self.may_be_indexed(stem) => {
                self.indexed(stem, &indices, span)
            }
            (head, ..) => {
                let may_multiply = (bracket == Bracket::Round || !is_code)
                    && operands.iter().all(|inside| inside.relation().is_none());
                let ([inside], true) = (operands, may_multiply) else {
                    return unknown_function(self);
                };
                self.check_brackets(arguments, inside)?;
                let kind = match (head, name) {
                    (None, Some(name)) => self.name(name, head_span, false)?,
                    (head, _) => head.unwrap_or(Kind::Output),
                };
                let head = self.settled(&Value { kind, span: head_span })?;
                let typed = head_span.of(self.source.text);
                if symbol.is_none() && !self.is_constant(&head) && (is_code || is_label(typed)) {
                    return refuse(
                        span,
                        format!("{} could be a product or the value of a function", self.shown(span)),
                        "put * before the bracket, or define a function as in `f(x) = x^2`",
                    );
                } else if let Some(symbol) = symbol {
                    let word = &self.source.names[symbol];
                    let suggests_call = is_code
                        || is_among(word, "f g h F G")
                        || !is_one_symbol(word)
                        || self.symbol_of(inside).is_some();
                    self.symbol(symbol, head_span).called |= suggests_call;
                }
                Ok(Kind::Factors { rest: self.expr(&head)?, last: self.expr(inside)?, is_word: false })
            }
        }
    }

    /// Whether a name without a value is plainly a function's: `sin`, or in code any word that is new.
    fn names_function(&self, name: NameId, bracket: Bracket) -> bool {
        let word = &self.source.names[name];
        let is_new = self.scope.symbols.get(name.index()).is_none_or(Option::is_none)
            && (bracket == Bracket::Round
                || self.source.dialect == Dialect::Mathematica && word.starts_with(char::is_uppercase));
        let is_word = word.chars().take_while(|c| c.is_alphabetic()).count() > 2 && !is_greek(word);
        is_function(word) || self.source.dialect.rules().style == Style::Code && is_new && is_word
    }

    fn may_be_indexed(&self, stem: NameId) -> bool {
        self.source.names[stem].chars().count() == 1
            || matches!(self.source.dialect, Dialect::Matlab | Dialect::Singular)
    }

    fn indexed(&mut self, stem: NameId, indices: &[usize], span: Span) -> Outcome<Kind> {
        let indices: Vec<String> = indices.iter().map(usize::to_string).collect();
        let spelling = format!("{}[{}]", &self.source.names[stem], indices.join(","));
        let name = self.source.names.intern(&spelling, span)?;
        if self.binding(stem).is_some()
            && self.binding(name).is_none()
            && self.source.dialect.rules().style == Style::Code
        {
            self.symbol(name, span).declared = true;
        }
        self.name(name, span, true)
    }
}
