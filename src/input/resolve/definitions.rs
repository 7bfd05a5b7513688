//! Which lines `name = …` of mathematics define the name, and which are equations in it.

use super::Evaluator;
use crate::input::ast::{Action, Bracket, Comparison, Node, NodeId, Operator, Role, Statement, Tree, Unary};
use crate::input::error::{Outcome, quoted, refuse};
use crate::input::lexer::token::NameId;
use crate::input::vocabulary::{Builtin, builtin, is_among, is_function, is_label};

/// A statement `name = body` or `name(x, y) = body`.
struct Candidate {
    name: NameId,
    head: NodeId,
    parameters: usize,
    /// The names in the body.
    mentions: Vec<NameId>,
    /// `None` if the rest of the text has to decide.
    defines: Option<bool>,
}

fn is_condition(tree: &Tree, node: NodeId) -> bool {
    match tree[node] {
        Node::Binary(Operator::Compare(comparison), ..) => comparison != Comparison::Equal,
        other => matches!(other, Node::Binary(Operator::In, ..)),
    }
}

impl Evaluator<'_, '_> {
    fn candidate(&self, statement: &Statement) -> Option<Candidate> {
        let (tree, names) = (&self.source.tree, &self.source.names);
        let (Action::Evaluate(root) | Action::Let(root, _)) = statement.action else { return None };
        let Node::Binary(sign @ (Operator::Equals | Operator::Define), head, body) = tree[root] else {
            return None;
        };
        let (name, parameters) =
            tree.name(head).map(|name| (name, Vec::new())).or_else(|| tree.signature(head))?;
        let is_call = !parameters.is_empty();
        if is_call && (parameters.contains(&name) || is_function(&names[name]))
            || !is_call && tree.name(head).is_none()
        {
            return None;
        }
        let wraps = |callee: NodeId| {
            let (Node::Name(name) | Node::Member(_, name)) = tree[callee] else { return false };
            matches!(
                builtin(&names[name]),
                Some(
                    Builtin::Equation
                        | Builtin::Inequality(_)
                        | Builtin::Vector
                        | Builtin::Join
                        | Builtin::Gradient
                )
            )
        };
        let defines = match tree[body] {
            _ if sign == Operator::Define || matches!(statement.action, Action::Let(..)) => Some(true),
            _ if parameters.len() > 1 && tree.span(body).of(self.source.text) != "0" => Some(true),
            Node::Binary(Operator::Equals, ..) => Some(is_call || is_label(&names[name])),
            // `y = x^2 > 1` is a chain.
            _ if is_condition(tree, body) => {
                Some(["eq", "ineq", "con"].iter().any(|start| names[name].starts_with(start)))
            }
            Node::Binary(Operator::Compare(_) | Operator::Lambda, ..)
            | Node::List(..)
            | Node::Group(Bracket::Square, _)
            | Node::Text => Some(true),
            Node::Call(callee, _) if wraps(callee) => Some(true),
            _ => None,
        };
        Some(Candidate {
            name,
            head,
            parameters: parameters.len(),
            mentions: self.names_in(head.0 + 1..body.0 + 1),
            defines,
        })
    }

    /// For each statement, whether it gives a name its meaning.
    pub(super) fn definitions(&mut self, statements: &[Statement]) -> Outcome<Vec<bool>> {
        let (tree, names) = (&self.source.tree, &self.source.names);
        let mut candidates: Vec<Option<Candidate>> = Vec::new();
        let is_listed = statements.iter().any(|statement| matches!(statement.action, Action::Declare(..)));
        for statement in statements {
            let mut candidate = self.candidate(statement);
            // A second `f = …` is an equation.
            if let Some(later) =
                candidate.take_if(|later| candidates.iter().flatten().any(|first| first.name == later.name))
            {
                let (name, is_set) = (&names[later.name], matches!(statement.action, Action::Let(..)));
                if !is_listed && later.mentions.contains(&later.name) && is_among(name, "f g eq eqs") {
                    return refuse(
                        statement.span,
                        format!("this could give `{name}` a new value or be an equation in it"),
                        "write += to add to it, or list it in a `vars:` line",
                    );
                }
                let is_define = matches!(statement.action, Action::Evaluate(root) if matches!(tree[root], Node::Binary(Operator::Define, ..)));
                candidate = (is_set || is_define).then_some(later);
            }
            candidates.push(candidate);
        }
        // How often each name stands outside the head of its own definition, and how often before a bracket.
        let count = names.iter().count();
        let (mut uses, mut calls, mut differentiated, mut is_unknown) =
            (vec![0; count], vec![0; count], vec![false; count], vec![false; count]);
        let mut listed: Option<Vec<NameId>> = Some(Vec::new());
        for (statement, candidate) in statements.iter().zip(&candidates) {
            if let Action::Declare(Role::Unknowns(_) | Role::Symbols(_), declared) = &statement.action {
                declared.iter().for_each(|(name, _)| is_unknown[name.index()] = true);
            }
            for node in (candidate.as_ref().map_or(statement.nodes.start, |candidate| candidate.head.0 + 1)
                ..statement.nodes.end)
                .map(NodeId)
            {
                let is_derivative =
                    |name| matches!(builtin(&names[name]), Some(Builtin::Derivative | Builtin::Gradient));
                let operand = match tree[node] {
                    Node::Call(callee, arguments) if tree.name(callee).is_some_and(is_derivative) => {
                        tree.entries(arguments).first().copied()
                    }
                    Node::Unary(Unary::Gradient, operand) => Some(operand),
                    _ => None,
                };
                operand
                    .and_then(|operand| tree.name(operand))
                    .inspect(|name| differentiated[name.index()] = true);
                if let Some([of, by]) = self.rate_in(node)
                    && by != "t"
                {
                    names.find(of).inspect(|name| differentiated[name.index()] = true);
                }
                tree.name(node).inspect(|name| uses[name.index()] += 1);
                if let Node::Call(callee, _) | Node::Unary(Unary::Prime, callee) = tree[node] {
                    tree.name(callee).inspect(|name| calls[name.index()] += 1);
                }
            }
            // The names in `[f, g]`, if the system is no more than such a list.
            if let Action::Evaluate(root) = statement.action {
                let items = match (candidate, tree[root]) {
                    (Some(_), Node::Binary(_, _, body)) if matches!(tree[body], Node::List(..)) => {
                        tree.entries(body)
                    }
                    (Some(_), _) => Vec::new(),
                    (None, _) if is_condition(tree, root) => Vec::new(),
                    (None, _) => tree.entries(root),
                };
                let items: Option<Vec<_>> = items.into_iter().map(|item| tree.name(item)).collect();
                listed = listed.zip(items).map(|(listed, items)| [listed, items].concat());
            }
        }
        let is_defined = |name: &NameId| candidates.iter().flatten().any(|candidate| candidate.name == *name);
        let listed = listed.filter(|listed| listed.iter().all(is_defined)).unwrap_or_default();
        let labels = |candidate: &Candidate| {
            (is_label(&names[candidate.name]) || candidate.parameters > 0)
                && !candidate.mentions.is_empty()
                && !candidate.mentions.contains(&candidate.name)
        };
        let only_labels = statements.iter().zip(&candidates).all(|(statement, candidate)| match candidate {
            Some(candidate) => {
                candidate.defines.unwrap_or_else(|| labels(candidate) && uses[candidate.name.index()] == 0)
            }
            None => !matches!(statement.action, Action::Evaluate(root) if !is_condition(tree, root)),
        });
        let mut decisions = Vec::new();
        for (statement, candidate) in statements.iter().zip(&candidates) {
            let Some(candidate @ &Candidate { name, defines: None, .. }) = candidate.as_ref() else {
                decisions.push(
                    candidate.as_ref().map_or(matches!(statement.action, Action::Declare(..)), |candidate| {
                        candidate.defines == Some(true)
                    }),
                );
                continue;
            };
            let (spelling, place) = (&names[name], name.index());
            let defines = if is_unknown[place] || candidate.mentions.contains(&name) {
                false
            } else if candidate.parameters > 0 {
                // `f(x) = …` defines f, unless f also stands without brackets, like an unknown.
                if candidate.mentions.is_empty()
                    || !is_label(spelling) && !differentiated[place] && uses[place] > calls[place]
                {
                    let message =
                        format!("{} before this bracket could be a function or a factor", quoted(spelling));
                    return refuse(
                        tree.span(candidate.head),
                        message,
                        "write * for a product, or give the function's formula in its arguments",
                    );
                }
                true
            } else if is_listed {
                uses[place] > 0 || labels(candidate)
            } else {
                let stands_alone = listed.contains(&name) && (listed.len() > 1 || labels(candidate));
                only_labels
                    || stands_alone
                    || differentiated[place]
                    || labels(candidate) && spelling.to_ascii_lowercase().starts_with("eq")
            };
            if defines && uses[place] == 0 && !differentiated[place] && candidate.parameters == 0 {
                self.notes.add("A name before = was read as a label: f = … stands for … = 0.");
            }
            decisions.push(defines);
        }
        Ok(decisions)
    }
}
