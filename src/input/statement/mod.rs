//! Tokens to equations and definitions.

mod item;
mod numbering;

pub(super) use item::decimal_comma;

use super::declaration;
use super::error::{Outcome, fault, quoted};
use super::limits::check_statements;
use super::program::{Binding, Definition, Equation, Program};
use super::split::{Joining, first_line, first_statement, without_full_stop};
use super::token::{Bracket, Gap, Kind, NameId, Source, Token, closing, enclosed, span_of, split_outside};
use super::vocabulary::{is_function, is_solver};

/// In tokens. This bounds the search for the end of one.
const LONGEST_DECLARATION: usize = 4096;

pub(super) fn program<'t>(source: &'t Source<'t>, joining: Joining) -> Outcome<Program<'t>> {
    let calls_solve = source.find("solve").is_some() && source.text.contains("solve(");
    let mut reader = Reader { source, joining, program: Program::default(), count: 0, calls_solve };
    let mut found = Vec::new();
    let mut rest = &source.tokens[..];
    let mut starts_line = true;
    while let Some(first) = rest.first() {
        starts_line |= first.gap >= Gap::Line || source.word(first) == "for";
        if starts_line && declaration::may_start(rest) {
            let line = first_line(&rest[..rest.len().min(LONGEST_DECLARATION)]);
            check_statements(reader.count, first.span())?;
            reader.count += 1;
            if declaration::take(source, line, &mut reader.program)? {
                rest = &rest[line.len()..];
                continue;
            }
        }
        let (statement, after) = first_statement(source, rest, joining);
        starts_line =
            rest.get(statement.len()).is_some_and(|end| matches!(end.kind, Kind::Semicolon | Kind::Colon));
        if let sentence @ [_, ..] = without_full_stop(statement) {
            check_statements(found.len(), span_of(sentence))?;
            found.push(sentence);
        }
        rest = after;
    }
    reader.count = 0;
    reader.check_commas(&found)?;
    if let Some(bare) = numbering::unnumbered(source, &found) {
        found = bare;
        reader.program.notes.add("The equations' numbers were left out.");
    } else if found.len() > 1 && found.iter().all(|statement| starts_like_bullet(statement)) {
        reader.program.notes.add("The - before each equation was read as a minus sign, not as a bullet.");
    }
    let mut after_let = false;
    for statement in found {
        let keyword = starts_parameter(source, statement);
        // In `let a = 1, b = 2` one `let` serves the line.
        after_let = keyword || after_let && statement[0].gap < Gap::Line && follows_comma(source, statement);
        if after_let {
            reader.parameter(statement, keyword)?;
        } else {
            reader.statement(statement)?;
        }
    }
    Ok(reader.program)
}

fn starts_with_solver(source: &Source, tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|name| is_solver(source.word(name)))
}

fn starts_like_bullet(statement: &[Token]) -> bool {
    matches!(statement, [Token { kind: Kind::Minus, .. }, Token { gap: Gap::Space, .. }, ..])
}

fn starts_parameter(source: &Source, statement: &[Token]) -> bool {
    let assigns =
        matches!(statement, [_, Token { kind: Kind::Name(_), .. }, Token { kind: Kind::Equals, .. }, ..]);
    let word = source.word(&statement[0]);
    word == "let" || assigns && matches!(word, "Let" | "const" | "param" | "parameter")
}

fn follows_comma(source: &Source, statement: &[Token]) -> bool {
    source.text[..statement[0].start as usize].trim_end().ends_with(',')
        && statement.get(1).is_some_and(|sign| sign.kind == Kind::Equals)
        && statement[2..].iter().all(|token| matches!(source.word(token), "" | "in"))
}

struct Reader<'t> {
    source: &'t Source<'t>,
    joining: Joining,
    program: Program<'t>,
    count: usize,
    calls_solve: bool,
}

impl<'t> Reader<'t> {
    /// `let r = 1.5 in [0, 3]`
    fn parameter(&mut self, statement: &'t [Token], keyword: bool) -> Outcome<()> {
        let malformed =
            |span| fault(span, "this is not a parameter", "write it as in `let r = 1.5 in [0, 3]`");
        let Some((head, arguments, _, body)) = self.header(&statement[usize::from(keyword)..]) else {
            return Err(malformed(span_of(statement)));
        };
        let (value, range) = match body.iter().position(|token| self.source.word(token) == "in") {
            None => (body, None),
            Some(place) => {
                let inside = enclosed(&body[place + 1..]).unwrap_or_default();
                let ends: Vec<_> = split_outside(inside, |token| token.kind == Kind::Comma).take(3).collect();
                let range = <[_; 2]>::try_from(ends)
                    .ok()
                    .filter(|ends| place > 0 && ends.iter().all(|end| !end.is_empty()));
                (&body[..place], Some(range.ok_or_else(|| malformed(span_of(&body[place..])))?))
            }
        };
        self.define(head, arguments, vec![Equation { left: value, right: None }], Binding::Let { range })
    }

    /// Splits `f(x, y) = body` into the name, the arguments, the sign and a body that is not empty.
    fn header(&self, tokens: &'t [Token]) -> Option<(Token, Vec<NameId>, Kind, &'t [Token])> {
        let [head @ Token { kind: Kind::Name(name), .. }, rest @ ..] = tokens else { return None };
        let (arguments, rest) = self.arguments(rest).unwrap_or((Vec::new(), rest));
        let [sign @ Token { kind: Kind::Equals | Kind::Define, .. }, body @ ..] = rest else { return None };
        if body.is_empty()
            || arguments.contains(name)
            || !arguments.is_empty() && is_function(self.source.word(head))
        {
            return None;
        }
        // MATLAB's `@(x) …`, and Maple's `(x, y) -> …`.
        let anonymous = match body {
            [at, rest @ ..] if self.source.typed(at) == "@" => self.arguments(rest),
            [Token { kind: Kind::Name(only), .. }, Token { kind: Kind::Define, .. }, rest @ ..] => {
                Some((vec![*only], rest))
            }
            _ => self.arguments(body).and_then(|(names, rest)| {
                let (arrow, rest) = rest.split_first()?;
                (arrow.kind == Kind::Define).then_some((names, rest))
            }),
        };
        Some(match anonymous.filter(|(_, body)| !body.is_empty()) {
            Some((arguments, body)) => (*head, arguments, Kind::Define, body),
            None => (*head, arguments, sign.kind, body),
        })
    }

    /// The names in `(x, y)` or `[x_, y_]`, and what follows.
    fn arguments(&self, tokens: &'t [Token]) -> Option<(Vec<NameId>, &'t [Token])> {
        let end = closing(&tokens[..tokens.len().min(64)])?;
        let name = |part: &[Token]| match part {
            [name] => name.name(),
            [name, blank] if self.source.typed(blank) == "_" => name.name(),
            _ => None,
        };
        let names =
            tokens[1..end].split(|token| token.kind == Kind::Comma).map(name).collect::<Option<_>>()?;
        Some((names, &tokens[end + 1..]))
    }

    fn is_defined(&self, name: &Token) -> bool {
        self.program.definitions.iter().any(|earlier| Some(earlier.name) == name.name())
    }

    fn define(
        &mut self,
        head: Token,
        arguments: Vec<NameId>,
        body: Vec<Equation<'t>>,
        binding: Binding<'t>,
    ) -> Outcome<()> {
        if self.is_defined(&head) {
            let message = format!("{} is defined twice", quoted(self.source.word(&head)));
            return Err(fault(head.span(), message, "rename or remove one of them"));
        }
        let is_number = body.iter().flat_map(Equation::names).next().is_none();
        let definition = head.name().map(|name| Definition {
            name,
            span: head.span(),
            arguments,
            body,
            is_number,
            binding,
        });
        self.program.definitions.extend(definition);
        Ok(())
    }

    fn statement(&mut self, statement: &'t [Token]) -> Outcome<()> {
        // A label, a heading, Singular's type before a name, or the verb of "solve x^2 = 2".
        let (tokens, typed) = match statement {
            // In Maxima a label is a name that `solve` can use.
            [head @ Token { kind: Kind::Name(_), .. }, Token { kind: Kind::Colon, .. }, body @ ..]
                if self.calls_solve
                    && !self.is_defined(head)
                    && body.iter().all(|token| token.kind != Kind::Define) =>
            {
                let mut found = Vec::new();
                self.items(body, 0, &mut found)?;
                return if found.is_empty() {
                    Ok(())
                } else {
                    self.define(*head, Vec::new(), found, Binding::Certain)
                };
            }
            [Token { kind: Kind::Name(_), .. }, Token { kind: Kind::Colon, .. }, rest @ ..] => (rest, false),
            [Token { kind: Kind::Open(_), .. }, ..] => (self.after_outputs(statement), false),
            [word, next, ..] if next.gap > Gap::None => match self.source.word(word) {
                "poly" | "ideal" if next.name().is_some() => (&statement[1..], true),
                "solve" | "Solve" if enclosed(&statement[1..]).is_none() => (&statement[1..], false),
                _ => (statement, false),
            },
            _ => (statement, false),
        };
        let mut found = Vec::new();
        match self.header(tokens) {
            Some((head, arguments, sign, body)) if sign == Kind::Define || !self.is_defined(&head) => {
                self.items(body, 0, &mut found)?;
                let plain =
                    matches!(found[..], [Equation { left, right: None }] if !self.is_wrapped(body, left));
                let chained = split_outside(body, |token| token.kind == Kind::Equals).nth(1).is_some();
                let vanishes = matches!(body, [zero] if self.source.typed(zero) == "0");
                let binding = if sign == Kind::Define || typed || arguments.len() > 1 && !vanishes {
                    Binding::Certain
                } else if plain {
                    let left = &tokens[..tokens.len() - body.len() - 1];
                    Binding::Doubtful(Equation { left, right: Some(body) })
                } else if chained
                    && arguments.is_empty()
                    && !super::definition::is_label(self.source.word(&head))
                {
                    found.clear();
                    self.items(tokens, 0, &mut found)?;
                    self.program.equations.append(&mut found);
                    return Ok(());
                } else {
                    Binding::Certain
                };
                if found.is_empty() { Ok(()) } else { self.define(head, arguments, found, binding) }
            }
            _ => {
                self.items(tokens, 0, &mut found)?;
                self.program.equations.append(&mut found);
                Ok(())
            }
        }
    }

    /// The call in MATLAB's `[a, b] = solve(…)`, or else all of `statement`.
    fn after_outputs(&self, statement: &'t [Token]) -> &'t [Token] {
        match closing(statement).map(|end| &statement[end + 1..]) {
            Some([sign, call @ ..]) if sign.is_equals() && starts_with_solver(self.source, call) => call,
            _ => statement,
        }
    }

    /// Whether `expression` was found inside a list or a call, rather than being all of `body`.
    fn is_wrapped(&self, body: &[Token], expression: &[Token]) -> bool {
        body[0].start != expression[0].start
            && !matches!(body[0].kind, Kind::Open(Bracket::Round | Bracket::Curly))
    }
}
