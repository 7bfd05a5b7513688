//! The answer to a question that is no square polynomial system. docs/questions.md has the proofs.
//!
//! Every way ends alike: some square systems in all the variables have finitely many complex solutions, among which
//! are all the question's. Their real solutions are the *candidates*, and a [`Filter`](super::filter::Filter) tests each.
//!
//! | stage | does | must be right for a proof |
//! | --- | --- | --- |
//! | [`squaring`] | finds one such system that follows from the equations | that it follows |
//! | [`cover`] | where there is none: proves infinitely many solutions, or finds such systems | yes |
//! | [`cylinders`], [`critical`] | give it those systems, for up to two unknowns and for more | yes |
//! | [`answer`] | filters the candidates, and counts each solution once | yes |
//! | [`multiplicity`] | of a solution of more equations than unknowns | yes |
//! | [`rejection`], [`miss`] | explain: why a candidate fails, and what nearly solves the equations | no |
//! | [`stepper`] | runs all this by turns with the subdivision | that the findings are kept whole |
//! | [`certificate`] | writes the proof down | no |

mod answer;
mod certificate;
mod cover;
mod critical;
mod cylinders;
mod miss;
mod multiplicity;
mod rejection;
mod squaring;
mod stepper;
#[cfg(test)]
mod tests;

use std::pin::Pin;

use self::answer::Part;
use self::squaring::Lifted;
pub(crate) use self::stepper::Stepper;
use super::exact::show_a_curve;
use crate::algebra::task::Meter;
use crate::poly::Semialgebraic;

/// Why there is no finite list of candidates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Unlisted {
    /// The real solutions are proved to be infinitely many.
    Infinite,
    /// The complex solutions seem to be, and nothing is proved.
    Undecided,
    TooLarge,
}

/// The functions here call each other, so their futures are boxed.
type Pending<'a, T> = Pin<Box<dyn Future<Output = Result<T, Unlisted>> + Send + 'a>>;

/// Each solution of the question is a real solution of one of these parts.
fn candidates<'a>(question: &'a Semialgebraic, meter: &'a Meter) -> Pending<'a, Vec<Part>> {
    Box::pin(async move {
        let lifted = Lifted::new(question);
        if let Some(part) = lifted.part(&[], meter).await? {
            return Ok(vec![part]);
        }
        if show_a_curve(&lifted.nonzero_equations(), question.variables(), &cover::interior(question), meter)
            .await
        {
            return Err(Unlisted::Infinite);
        }
        if let Some(part) = lifted.saturated_part(question, meter).await? {
            return Ok(vec![part]);
        }
        let mut parts = Vec::new();
        for equations in cover::systems(question, meter).await? {
            let part = Lifted::of(&equations, question.variables()).part(&[], meter).await?;
            parts.push(Part { squaring: None, equations, ..part.ok_or(Unlisted::Undecided)? });
        }
        Ok(parts)
    })
}
