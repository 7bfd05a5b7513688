//! Entries of lists, and changes to lists in place.

use std::rc::Rc;

use super::Evaluator;
use super::statement::Effect;
use super::value::{Kind, Shape, Value};
use crate::input::ast::{Node, NodeId};
use crate::input::dialect::Dialect;
use crate::input::error::{Outcome, Span, refuse};
use crate::input::lexer::token::NameId;
use crate::input::vocabulary::{APPENDS, is_among};

impl Evaluator<'_, '_> {
    /// Where in `entries` an index points.
    pub(super) fn place(
        &self,
        shape: Shape,
        entries: &[Value],
        indices: Option<&[usize]>,
        span: Span,
    ) -> Outcome<usize> {
        let is_flat =
            shape == Shape::Sequence || entries.iter().all(|entry| !matches!(entry.kind, Kind::List(..)));
        let place = match indices {
            Some([index]) if is_flat && shape != Shape::Basis => {
                index.checked_sub((!self.source.dialect.rules().sequences).into())
            }
            _ => None,
        };
        // Without its language, a script does not say where lists start.
        match place.filter(|&place| place < entries.len() && self.source.dialect != Dialect::Script) {
            Some(place) => Ok(place),
            None => refuse(
                span,
                format!("it is not known which entry {} is", self.shown(span)),
                "write the entry out",
            ),
        }
    }

    /// Runs `list[index] = value`. The entry after the last may be set too.
    pub(super) fn set_entry(&mut self, list: NodeId, index: NodeId, value: Value, span: Span) -> Outcome<()> {
        let index = self.evaluate(index)?;
        let indices: Option<Vec<_>> = index.leaves().iter().map(|index| self.integer_of(index)).collect();
        self.change_list(list, span, |evaluator, shape, entries| {
            entries.push(value);
            let place = evaluator.place(shape, entries, indices.as_deref(), span)?;
            if place + 1 < entries.len() {
                entries.swap_remove(place);
            }
            Ok(())
        })
    }

    /// Runs `eqs.append(e)`, `eqs.extend(more)`, `push!(eqs, e)` or `AppendTo[eqs, e]`, if this is one.
    pub(super) fn appending(&mut self, root: NodeId) -> Option<Outcome<Effect>> {
        let (tree, span) = (&self.source.tree, self.source.tree.span(root));
        let Node::Call(callee, arguments) = tree[root] else { return None };
        let (word, list, added) = match (tree[callee], &tree.entries(arguments)[..]) {
            (Node::Member(list, method), added)
                if added.len() == 1 || &self.source.names[method] == "add" =>
            {
                (&self.source.names[method], list, added.to_vec())
            }
            (Node::Name(name), [list, added @ ..])
                if !is_among(&self.source.names[name], "add append extend") =>
            {
                (&self.source.names[name], *list, added.to_vec())
            }
            _ => return None,
        };
        let spreads = is_among(word, "extend append!");
        (is_among(word, APPENDS) && tree.name(list).is_some_and(|name| self.binding(name).is_some())).then(
            || {
                let added: Vec<_> =
                    added.into_iter().map(|entry| self.evaluate(entry)).collect::<Outcome<_>>()?;
                self.change_list(list, span, |evaluator, _, entries| {
                    for value in added {
                        match &value.kind {
                            Kind::List(_, more) if spreads => entries.extend_from_slice(more),
                            _ => entries.push(evaluator.stored(&value)),
                        }
                    }
                    Ok(())
                })?;
                Ok(Effect::None)
            },
        )
    }

    /// Changes the list that the name `node` holds, or starts one.
    fn change_list(
        &mut self,
        node: NodeId,
        span: Span,
        change: impl FnOnce(&mut Self, Shape, &mut Vec<Value>) -> Outcome<()>,
    ) -> Outcome<()> {
        let name = self.source.tree.name(node).expect("a target starts with a name");
        // MATLAB's functions do not see the script's names.
        let is_outer = !self.scope.frames.is_empty() && self.local(name).is_none();
        let is_hidden = is_outer && self.source.dialect == Dialect::Matlab;
        if !is_hidden && (self.is_shared(name) || is_outer && self.binding(name).is_some()) {
            return shared(span);
        }
        let (shape, mut entries) = match if is_hidden { None } else { self.lookup(name, span)? } {
            Some(Kind::List(shape, entries)) => (shape, entries.to_vec()),
            None => (
                if self.source.dialect == Dialect::Singular { Shape::Ideal } else { Shape::Vector },
                Vec::new(),
            ),
            Some(kind) => {
                self.settled(&Value { kind, span })?;
                return refuse(
                    span,
                    format!("{} is not a list", self.shown(self.source.tree.span(node))),
                    "assign the whole of it",
                );
            }
        };
        change(self, shape, &mut entries)?;
        let kind = self.list(shape, entries, span)?;
        self.bind(name, Value { kind, span })
    }

    pub(super) fn is_shared(&self, name: NameId) -> bool {
        matches!(self.binding(name), Some(Value { kind: Kind::List(_, entries), .. }) if Rc::strong_count(entries) > 1)
    }
}

pub(super) fn shared<T>(span: Span) -> Outcome<T> {
    refuse(
        span,
        "this changes a list that is known under another name too",
        "build a new list, as in `eqs = eqs + [f]`",
    )
}
