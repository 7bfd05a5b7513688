//! Tokens to statements. docs/grammar.md is the grammar that this follows.

mod declaration;
mod expression;
mod file;
mod layout;
mod numbering;

pub(super) use declaration::{characteristic, names_in};
pub(super) use file::{Body, body};
pub(super) use layout::joinings;

use super::Notes;
use super::ast::{Action, Bracket, Comparison, Node, NodeId, Operator, Source, Statement};
use super::dialect::{Dialect, Joining, Style};
use super::error::{Outcome, Span, quoted, refuse};
use super::lexer::token::{Gap, Kind, Token, outside, span_of};
use super::lexer::{is_greek, lex};
use super::limits::{Meter, check_statements};
use super::vocabulary::{BLOCKS, Builtin, CONTROLS, builtin, is_among, is_label, is_solver};

pub(super) struct Parser<'p, 'a> {
    pub source: &'p mut Source<'a>,
    /// The source's, except inside a string.
    pub dialect: Dialect,
    pub joining: Joining,
    pub notes: &'p mut Notes,
    pub meter: &'p mut Meter,
}

impl Parser<'_, '_> {
    /// Reads the inside of a string in the plain language.
    pub fn embedded(&mut self, span: Span) -> Outcome<NodeId> {
        match &lex(self.source.text, span, self.dialect, &mut self.source.names)?[..] {
            [] => refuse(span, "this string is empty", "write an equation in it"),
            tokens => self.expression(tokens),
        }
    }

    pub fn statements(&mut self, tokens: &[Token]) -> Outcome<Vec<Statement>> {
        if self.dialect != Dialect::Msolve {
            return self.block(tokens, false);
        }
        let (header, polynomials) = file::msolve_header(self.source, tokens)?;
        Ok([header].into_iter().chain(self.block(polynomials, false)?).collect())
    }

    fn block(&mut self, mut rest: &[Token], in_function: bool) -> Outcome<Vec<Statement>> {
        let is_code = self.dialect.rules().style == Style::Code;
        let (mut statements, mut sentences) = (Vec::new(), Vec::new());
        // Whether a comma or `and` joins the statement to the one before.
        let mut after_comma = false;
        while let Some(first) = rest.first() {
            if matches!(first.kind, Kind::Comma | Kind::Semicolon | Kind::Boundary) {
                (after_comma, rest) = (first.kind == Kind::Comma, &rest[1..]);
                continue;
            }
            check_statements(statements.len() + sentences.len(), first.span)?;
            let line = layout::first_line(rest);
            let declared = if after_comma && first.gap < Gap::Line { None } else { self.declaration(line) };
            let mut ends_in_word = false;
            let length = if let Some(action) = declared {
                let action =
                    action.or_else(|fault| if is_code { Ok(Action::Unread(fault)) } else { Err(fault) })?;
                statements.push(Statement { action, span: span_of(line), nodes: 0..0 });
                line.len()
            } else if let Some(length) = self.block_length(rest).filter(|_| is_code) {
                statements.push(
                    self.statement(&rest[..length], |parser, tokens| parser.compound(tokens, in_function))?,
                );
                length
            } else {
                let (length, separator) = self.statement_length(rest);
                let sentence = match &rest[..length] {
                    [sentence @ .., Token { kind: Kind::Dot, .. }] | sentence => sentence,
                };
                if !sentence.is_empty() {
                    // In `let a = 1, b = 2` one `let` serves the line.
                    let after_let = after_comma
                        && first.gap < Gap::Line
                        && match statements.last() {
                            _ if !is_code => sentences.last().is_some_and(|&(_, is_let)| is_let),
                            last => last.is_some_and(|last| matches!(last.action, Action::Let(..))),
                        };
                    let is_let = self.starts_let(sentence) || after_let && self.assigns_number(sentence);
                    if is_code {
                        statements
                            .push(self.statement(sentence, |parser, tokens| parser.simple(tokens, is_let))?);
                    } else {
                        sentences.push((sentence, is_let));
                    }
                }
                ends_in_word = separator > 0 && !is_code;
                length + separator
            };
            (after_comma, rest) = (ends_in_word, &rest[length..]);
        }

        numbering::remove(self.source, &mut sentences, self.notes)?;
        for (sentence, is_let) in sentences {
            statements.push(self.statement(sentence, |parser, tokens| parser.simple(tokens, is_let))?);
        }
        Ok(statements)
    }

    /// In code, a statement that is outside the grammar waits until it is known to matter.
    fn statement(
        &mut self,
        tokens: &[Token],
        read: impl FnOnce(&mut Self, &[Token]) -> Outcome<Action>,
    ) -> Outcome<Statement> {
        let (span, first) = (span_of(tokens), self.source.tree.len());
        self.meter.charge_at(20 * tokens.len(), span)?;
        let is_code = self.dialect.rules().style == Style::Code;
        let solves = is_code
            && tokens
                .windows(2)
                .any(|pair| matches!(pair[1].kind, Kind::Open(_)) && is_solver(self.source.word(&pair[0])));
        let mut action = read(self, tokens);
        if solves
            && !is_among(self.source.word(&tokens[0]), BLOCKS)
            && let Some(control) = self.source.first_among(tokens, CONTROLS)
        {
            let message =
                format!("{} may change what the solver is asked", quoted(self.source.typed(control)));
            action = refuse(control.span, message, "call the solver in a statement of its own");
        }
        let action = action.or_else(|fault| if is_code { Ok(Action::Unread(fault)) } else { Err(fault) })?;
        Ok(Statement { action, span, nodes: first..self.source.tree.len() })
    }

    /// A function's definition. Any other block is not read.
    fn compound(&mut self, tokens: &[Token], in_function: bool) -> Outcome<Action> {
        let word = self.source.word(&tokens[0]);
        let line = layout::first_line(tokens).len();
        let colon = outside(tokens).find(|(_, token)| token.kind == Kind::Colon).map(|(place, _)| place);
        let (head, body) = match (word, self.dialect, colon) {
            ("def", Dialect::Python | Dialect::Sage, Some(colon)) if !in_function => {
                (&tokens[1..colon], &tokens[colon + 1..])
            }
            ("function", Dialect::Matlab | Dialect::Julia, _) if !in_function => {
                (&tokens[1..line], &tokens[line..])
            }
            _ if self.is_main_guard(tokens) => return Ok(Action::Harmless),
            // z3's `if s.check() == sat:` asks, and its branch only reads the answer.
            ("if", Dialect::Python, Some(8))
                if self.source.word(&tokens[3]) == "check"
                    && self.source.first_among(&tokens[8..], "add check solve").is_none() =>
            {
                return self.expression(&tokens[1..6]).map(Action::Evaluate);
            }
            _ => {
                let message = format!("loops and branches are not followed, and {} starts one", quoted(word));
                return refuse(tokens[0].span, message, "write out the statements that it stands for");
            }
        };
        let (result, head) = match head {
            [result, sign, head @ ..] if sign.is(Operator::Equals) => (result.name(), head),
            // A solver takes the first of MATLAB's `[F, J]` for the function.
            [Token { kind: Kind::Open(Bracket::Square), .. }, result, rest @ ..] => {
                let sign = rest.iter().position(|token| token.is(Operator::Equals));
                (result.name(), sign.map_or(&[][..], |sign| &rest[sign + 1..]))
            }
            _ => (None, head),
        };
        if let Some(word) = self.source.first_among(body, "global nonlocal") {
            return refuse(
                word.span,
                "a function that changes the script's names is not followed",
                "return the value instead",
            );
        } else if head.is_empty() {
            return refuse(tokens[0].span, "this function has no name", "write it as in `def f(x, y):`");
        }
        Ok(Action::Function(self.expression(&without_types(head))?, self.block(body, true)?.into(), result))
    }

    fn starts_let(&self, tokens: &[Token]) -> bool {
        let assigns = matches!(tokens, [_, name, sign, ..] if name.name().is_some() && sign.is_equality());
        let word = self.source.word(&tokens[0]);
        word == "let"
            || assigns && is_among(word, "Let const param parameter") && self.dialect != Dialect::Julia
    }

    fn assigns_number(&self, tokens: &[Token]) -> bool {
        matches!(tokens, [name, sign, value @ ..] if name.name().is_some() && sign.is_equality()
            && value.iter().all(|token| matches!(self.source.word(token), "" | "in")))
    }

    /// `r = 1.5 in [0, 3]`
    fn parameter(&mut self, whole: &[Token]) -> Outcome<Action> {
        let tokens = &whole[usize::from(self.starts_let(whole))..];
        let end = tokens.iter().position(|token| self.source.word(token) == "in").unwrap_or(tokens.len());
        let assignment = if end > 0 { Some(self.expression(&tokens[..end])?) } else { None };
        let range = if end + 1 < tokens.len() { Some(self.expression(&tokens[end + 1..])?) } else { None };
        let tree = &self.source.tree;
        let defines = |&id: &NodeId| {
            matches!(tree[id], Node::Binary(Operator::Equals | Operator::Define | Operator::Compare(Comparison::Equal), head, _)
                if tree.name(head).is_some() || tree.signature(head).is_some())
        };
        match assignment.filter(defines) {
            Some(assignment)
                if end == tokens.len() || range.is_some_and(|range| tree.entries(range).len() == 2) =>
            {
                Ok(Action::Let(assignment, range))
            }
            _ => refuse(span_of(whole), "this is not a parameter", "write it as in `let r = 1.5 in [0, 3]`"),
        }
    }

    /// A statement that has no body.
    fn simple(&mut self, mut tokens: &[Token], is_let: bool) -> Outcome<Action> {
        let (source, is_code) = (&*self.source, self.dialect.rules().style == Style::Code);
        let word = source.word(&tokens[0]);
        let is_singular = self.dialect == Dialect::Singular;
        let is_ideal = is_singular && word == "ideal";
        match tokens {
            _ if is_let => return self.parameter(tokens),
            [decorator, ..] if word.starts_with('@') && self.dialect.rules().sequences => {
                return refuse(
                    decorator.span,
                    format!("{} may change the function after it", quoted(word)),
                    "remove it",
                );
            }
            _ if is_code && self.only_prints(tokens) => return Ok(Action::Harmless),
            [_, value @ ..] if is_code && word == "return" && !value.is_empty() => {
                return Ok(Action::Return(self.expression(value)?));
            }
            // The type in `a: float = 2` changes nothing.
            [name, Token { kind: Kind::Colon, .. }, rest @ ..]
                if is_code && self.dialect != Dialect::Script =>
            {
                if let Some(sign) = rest.iter().position(|token| token.is(Operator::Equals))
                    && matches!(self.dialect, Dialect::Python | Dialect::Sage)
                {
                    return self.simple(&[&[*name], &rest[sign..]].concat(), false);
                }
            }
            // A label, but not the ratio `x : y` or `x:y`.
            [label, colon, rest @ ..]
                if label.name().is_some()
                    && colon.kind == Kind::Colon
                    && (word.len() > 2
                        || is_label(word)
                        || colon.gap == Gap::None
                            && rest.first().is_none_or(|next| next.gap > Gap::None)) =>
            {
                tokens = rest;
            }
            // A verb, or the type before a name.
            [_, next, ..]
                if !is_code && matches!(word, "solve" | "Solve")
                    || next.name().is_some()
                        && (word == "const"
                            || self.dialect == Dialect::Macaulay2 && is_among(word, "dim degree")
                            || is_singular && is_among(word, "poly ideal int number bigint list def")) =>
            {
                tokens = &tokens[1..];
            }
            // A keyword or a command: `del eqs[0]`, `hold on`.
            [first, next @ Token { kind: Kind::Name(_), gap: Gap::Space, .. }, ..]
                if is_code
                    && word.len() > 2
                    && word != "lambda"
                    && !matches!(self.dialect, Dialect::Mathematica | Dialect::Macaulay2)
                    && !is_greek(word) =>
            {
                let message =
                    format!("{} is not understood", quoted(first.span.to(next.span).of(source.text)));
                return refuse(first.span, message, "remove this statement, or put * between factors");
            }
            _ => {}
        }
        let Some((place, _)) = outside(tokens)
            .take_while(|_| is_code)
            .find(|(_, token)| token.is(Operator::Equals) || token.is(Operator::Define))
        else {
            return if tokens.is_empty() {
                Ok(Action::Harmless)
            } else {
                self.value(tokens).map(Action::Evaluate)
            };
        };
        let (target, sign, value) = (&tokens[..place], tokens[place], &tokens[place + 1..]);
        let (Some((last, before)), Kind::Operator(mut operator), false) =
            (target.split_last(), sign.kind, value.is_empty())
        else {
            return refuse(sign.span, "this equation lacks a side", "write an expression on each side");
        };
        let updates = sign.gap == Gap::None && last.awaits_operand() && !before.is_empty();
        let (target, mut value) =
            (self.expression(if updates { before } else { target })?, self.value(value)?);
        let (tree, span) = (&mut self.source.tree, span_of(tokens));
        if is_ideal {
            value = tree.add_list(Bracket::Angle, &[value], tree.span(value));
        }
        if let (true, Kind::Operator(update)) = (updates, last.kind) {
            (operator, value) = (Operator::Update, tree.add(Node::Binary(update, target, value), span));
        }
        Ok(Action::Evaluate(tree.add(Node::Binary(operator, target, value), span)))
    }

    /// An expression, and in Maple what is assumed for it.
    fn value(&mut self, tokens: &[Token]) -> Outcome<NodeId> {
        let word = self.source.names.find("assuming").filter(|_| self.dialect == Dialect::Maple);
        let place = word.and_then(|word| outside(tokens).find(|(_, token)| token.name() == Some(word)));
        let Some((place, _)) = place.filter(|&(place, _)| 0 < place && place + 1 < tokens.len()) else {
            return self.expression(tokens);
        };
        let (value, assumed) = (self.expression(&tokens[..place])?, self.expression(&tokens[place + 1..])?);
        Ok(self.source.tree.add(Node::Binary(Operator::Assuming, value, assumed), span_of(tokens)))
    }

    /// Whether this is a docstring, or a print such as `sp.pprint(f)` that calls and assigns nothing.
    fn only_prints(&self, tokens: &[Token]) -> bool {
        let path = tokens.iter().take_while(|token| matches!(token.kind, Kind::Name(_) | Kind::Dot)).count();
        let acts = |pair: &[Token]| match (pair[0].kind, pair[1].kind) {
            (Kind::Name(_), Kind::Text) => self.source.typed(&pair[1]).contains('('),
            (Kind::Name(_), Kind::Open(_) | Kind::Operator(Operator::Define | Operator::Prefix)) => true,
            (_, kind) => kind == Kind::Operator(Operator::Equals) && self.dialect != Dialect::Python,
        };
        let is_docstring = matches!(tokens, [only] if ["\"\"\"", "'''"].iter().any(|mark| self.source.typed(only).starts_with(mark)));
        is_docstring
            || path > 0
                && outside(tokens).count() == path + 1
                && builtin(self.source.word(&tokens[path - 1])) == Some(Builtin::Print)
                && !tokens[path..].windows(2).any(acts)
    }
}

/// The head of a function, without the types in Python's `f(x: float = 1) -> float`.
fn without_types(head: &[Token]) -> Vec<Token> {
    let (mut depth, mut in_type) = (0, false);
    let is_kept = |token: &&Token| {
        depth = token.depth_after(depth);
        in_type = match (token.kind, depth) {
            (Kind::Colon, 1) | (Kind::Operator(Operator::Lambda), 0) => true,
            (Kind::Comma | Kind::Operator(Operator::Equals), 1) | (Kind::Close(Bracket::Round), 0) => false,
            _ => in_type,
        };
        !in_type
    };
    head.iter().filter(is_kept).copied().collect()
}
