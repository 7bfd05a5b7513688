//! Runs the stages. Where a line starts with a sign, or a name may be a product, it takes the
//! likeliest reading that gives a square system.

use super::ast::Source;
use super::dialect::{self, Dialect, Joining, Style};
use super::error::{Fault, Outcome, Span, product_or_name, quoted, refuse};
use super::lexer::token::Token;
use super::limits::{Excess, MAX_TEXT_BYTES, Meter, counted};
use super::lower::{self, Assembly};
use super::parse::{self, Body, Parser};
use super::question::Question;
use super::resolve::{self, Products, Spelling};
use super::{Notes, Reading, cleanup, lexer};

pub(super) fn likeliest_reading(text: &str, moved: &[(&str, f64)]) -> Outcome<Reading> {
    if text.len() > MAX_TEXT_BYTES {
        return Err(Excess::Text.at(Span::default()));
    }
    let mut notes = Notes::default();
    let (cleaned, prompt) = cleanup::clean(text, &mut notes);
    let dialect = dialect::detect(&cleaned, prompt);
    let body = parse::body(&cleaned, dialect, &mut notes)?;
    let (evaluation, expansion) = Default::default();
    let mut reader = Reader { text, cleaned: &cleaned, dialect, body, moved, notes, evaluation, expansion };
    let lexed = reader.lex()?;
    let joinings = parse::joinings(dialect, &lexed.tokens);
    // The tokens are made again for another reading, rather than kept beside its tree.
    let mut lexed = Some(lexed);
    let attempts = joinings.into_iter().map(|joining| {
        let lexed = lexed.take().map_or_else(|| reader.lex(), Ok)?;
        reader.read(lexed, joining)
    });
    match first_square(attempts)? {
        Attempt::Square(reading) => Ok(*reading),
        Attempt::NotSquare(fault) | Attempt::Doubtful(fault) => Err(fault),
    }
}

/// What came of one reading whose equations are sound.
enum Attempt {
    Square(Box<Reading>),
    NotSquare(Box<Fault>),
    /// It is square, but may not be what is meant.
    Doubtful(Box<Fault>),
}

/// The first reading that is square, or else what is wrong with the likeliest. There is at least one.
fn first_square(mut attempts: impl Iterator<Item = Outcome<Attempt>>) -> Outcome<Attempt> {
    let likeliest = attempts.next().expect("there is a reading")?;
    if !matches!(likeliest, Attempt::NotSquare(_)) {
        return Ok(likeliest);
    }
    Ok(attempts.flatten().find(|other| !matches!(other, Attempt::NotSquare(_))).unwrap_or(likeliest))
}

struct Reader<'a> {
    text: &'a str,
    cleaned: &'a str,
    dialect: Dialect,
    body: Body,
    /// Other values for the parameters, by name.
    moved: &'a [(&'a str, f64)],
    /// Those that hold for every reading.
    notes: Notes,
    /// The work of following statements, and of multiplying out, over all readings.
    evaluation: Meter,
    expansion: Meter,
}

struct Lexed<'a> {
    source: Source<'a>,
    tokens: Vec<Token>,
    /// A word of the prose, such as `maximum`, that asks for something else than zeros.
    other_question: Option<Span>,
}

impl<'a> Reader<'a> {
    fn lex(&mut self) -> Outcome<Lexed<'a>> {
        let (text, dialect) = (self.cleaned, self.dialect);
        let mut source = Source { text, dialect, names: Default::default(), tree: Default::default() };
        let mut tokens = lexer::lex(text, self.body.span, dialect, &mut source.names)?;
        let other_question = match dialect.rules().style {
            Style::Mathematics => cleanup::prose::remove(&source, &mut tokens, &mut self.notes)?,
            _ => None,
        };
        Ok(Lexed { source, tokens, other_question })
    }

    fn read(&mut self, lexed: Lexed, joining: Joining) -> Outcome<Attempt> {
        let Lexed { mut source, tokens, other_question } = lexed;
        let (dialect, meter, mut notes) = (self.dialect, &mut self.evaluation, self.notes.clone());
        let statements =
            Parser { source: &mut source, dialect, joining, notes: &mut notes, meter }.statements(&tokens)?;
        drop(tokens);
        // The names are first taken whole, which shows the ways to take them apart.
        let whole = Products::new();
        let evaluation = resolve::evaluate(&mut source, &statements, &whole, meter)?;
        let spellings = evaluation.spellings();
        let is_whole = |spelling: &Spelling| spelling.products.is_empty();
        let mut unsplit = Some(evaluation)
            .filter(|_| spellings.iter().any(is_whole))
            .map(|evaluation| evaluation.into_question(notes.clone()));
        first_square(spellings.iter().map(|spelling| {
            let (question, notes) = match unsplit.take_if(|_| is_whole(spelling)) {
                Some(question) => question?,
                None => {
                    resolve::evaluate(&mut source, &statements, &spelling.products, &mut self.evaluation)?
                        .into_question(notes.clone())?
                }
            };
            self.lower(question, spelling, other_question, notes)
        }))
    }

    fn lower(
        &mut self,
        question: Question,
        spelling: &Spelling,
        other_question: Option<Span>,
        mut notes: Notes,
    ) -> Outcome<Attempt> {
        let dialect = self.dialect;
        match lower::assemble(&question, self.text, dialect, self.moved, &mut self.expansion, &mut notes)? {
            Assembly::Square(system, parameters) => {
                let reading = Reading { system: system.with_notes(notes.0), question, dialect, parameters };
                let doubt = self.check(&reading, spelling, other_question).err();
                Ok(doubt.map_or_else(|| Attempt::Square(Box::new(reading)), Attempt::Doubtful))
            }
            Assembly::NotSquare(mut fault) => {
                if let Some((_, parts)) = spelling.products.first()
                    && dialect.rules().style == Style::Mathematics
                    && question.unknowns.len() < question.relations.len()
                {
                    let name = quoted(&parts.iter().map(|(part, _)| &part[..]).collect::<String>());
                    fault.hint = format!(
                        "remove an equation; if {name} is one unknown, list the unknowns in a `vars:` line"
                    );
                }
                Ok(Attempt::NotSquare(fault))
            }
        }
    }

    /// Refuses a square system that needs an unlikely spelling, or that a header or the prose contradicts.
    fn check(&self, reading: &Reading, spelling: &Spelling, other_question: Option<Span>) -> Outcome<()> {
        let (names, relations) = (reading.system.variables(), &reading.question.relations);
        if !spelling.is_plausible
            && let Some((_, parts)) = spelling.products.iter().find(|(_, parts)| parts.len() > 1)
        {
            let parts: Vec<String> = parts.iter().map(|(part, _)| part.clone()).collect();
            let name = parts.concat();
            let span = self.cleaned.find(&name).map(|start| Span::new(start..start + name.len()));
            product_or_name(span.unwrap_or(relations[0].span), &parts)
        } else if let Some((promised, span)) = self.body.promise
            && promised != names.len()
        {
            let promised = counted(promised, "unknown");
            let message = format!("the first line promises {promised}, but there are {}", names.len());
            refuse(span, message, format!("check the names: {}", names.join(", ")))
        } else if let Some(word) = other_question
            && relations.iter().any(|relation| relation.right.is_none())
        {
            let message = format!("{} asks for something else than the zeros", quoted(word.of(self.text)));
            refuse(word, message, "write the equations, as in `grad(f) = 0` or `f(x) = g(x)`")
        } else {
            Ok(())
        }
    }
}
