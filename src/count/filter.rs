//! Whether a candidate is a solution of a question: exact signs, at a point in all its variables.

use std::cmp::Ordering;

use super::coordinates::{Refinable, sign};
use super::findings::Membership;
use crate::algebra::task::Meter;
use crate::poly::semialgebraic::Sign;
use crate::poly::{IntegerPolynomial, Polynomial, Semialgebraic};

/// One demand of a question, by its place there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Demand {
    /// The hidden unknown satisfies its equation.
    Radical(usize),
    /// It is not negative.
    Branch(usize),
    /// The argument of an even root is not negative. This follows from the first.
    Domain(usize),
    Equation(usize),
    Divisor(usize),
    Inequality(usize),
}

#[derive(Clone)]
pub(crate) struct Test {
    pub demand: Demand,
    /// Homogenized, and a positive multiple of the question's polynomial.
    pub form: IntegerPolynomial,
    /// `None` asks for 0.
    pub sign: Option<Sign>,
}

impl Test {
    pub fn new(demand: Demand, polynomial: &Polynomial, sign: Option<Sign>) -> Self {
        Self { demand, form: IntegerPolynomial::cleared(polynomial).homogenized(), sign }
    }
}

#[derive(Clone)]
pub(crate) struct Filter {
    /// The user's, which come first among the variables.
    pub unknowns: usize,
    /// In the order in which they explain a failure.
    pub tests: Vec<Test>,
}

impl Filter {
    /// `holds` says which of the equations, and then of the radicals' equations, every candidate solves.
    pub fn new(question: &Semialgebraic, holds: &dyn Fn(usize) -> bool) -> Self {
        let (mut tests, typed) = (Vec::new(), question.equations.len());
        for (i, equation) in question.radical_equations().enumerate().filter(|(i, _)| !holds(typed + i)) {
            tests.push(Test::new(Demand::Radical(i), &equation, None));
        }
        let varies = &question.varying()[question.unknowns..];
        let branches = |is_varying: bool| {
            let even = (0..varies.len())
                .filter(move |&i| varies[i] == is_varying && question.radicals[i].kind.is_even());
            even.map(|i| {
                Test::new(
                    Demand::Branch(i),
                    &Polynomial::variable(question.unknowns + i),
                    Some(Sign::NotNegative),
                )
            })
        };
        // The roots of constants come first: on their other branches a candidate means nothing.
        tests.extend(branches(false));
        let equations = question.equations.iter().enumerate().filter(|&(i, f)| !holds(i) && !f.is_zero());
        tests.extend(equations.map(|(i, f)| Test::new(Demand::Equation(i), f, None)));
        tests.extend(branches(true));
        for (i, divisor) in question.divisors.iter().enumerate() {
            tests.push(Test::new(Demand::Divisor(i), divisor, Some(Sign::NotZero)));
        }
        for (i, inequality) in question.inequalities.iter().enumerate() {
            tests.push(Test::new(Demand::Inequality(i), &inequality.polynomial, Some(inequality.sign)));
        }
        Self { unknowns: question.unknowns, tests }
    }

    /// How many of a candidate's hidden unknowns are on the branch that is not meant.
    pub(super) async fn other_branches(&self, candidate: &mut impl Refinable, meter: &Meter) -> usize {
        let mut count = 0;
        for test in self.tests.iter().filter(|test| matches!(test.demand, Demand::Branch(_))) {
            count += usize::from(sign(candidate, &test.form, meter).await == Some(Ordering::Less));
        }
        count
    }

    /// For a candidate that is not at infinity.
    pub(super) async fn membership(&self, candidate: &mut impl Refinable, meter: &Meter) -> Membership {
        for test in &self.tests {
            let Some(value) = sign(candidate, &test.form, meter).await else { return Membership::Undecided };
            if !test.sign.map_or(value == Ordering::Equal, |sign| sign.allows(value)) {
                return Membership::Fails(test.demand, value);
            }
        }
        Membership::Inside
    }
}
