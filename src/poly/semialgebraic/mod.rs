//! A question that is no square polynomial system, in a normal form.
//!
//! Each root or absolute value is a [`Radical`], and a *hidden unknown* stands for it. The *variables* are the
//! user's unknowns and then the hidden ones. Denominators are cleared, and what they were is kept as divisors.
//! So a point is a solution just when every radical has a real value there and, with those values, no divisor
//! is 0, and every equation and inequality holds.

mod norm;
mod played;
mod rounded;

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

pub(super) use self::played::played;
pub(crate) use self::rounded::{RoundedPolynomial, RoundedSemialgebraic, Variables};
use super::{Allowance, MAX_COORDINATES, Polynomial};

/// The most variables. Two more coordinates are needed: X0, and one that the algebra adds.
pub(crate) const MAX_VARIABLES: usize = MAX_COORDINATES - 2;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Semialgebraic {
    /// The number of the user's unknowns.
    pub unknowns: usize,
    /// The i-th is the variable `unknowns + i`. Its argument has only earlier variables.
    pub radicals: Vec<Radical>,
    /// As many as were typed. One may be 0.
    pub equations: Vec<Polynomial>,
    pub inequalities: Vec<Inequality>,
    pub divisors: Vec<Polynomial>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Radical {
    pub kind: RadicalKind,
    pub argument: Polynomial,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum RadicalKind {
    /// Of an index from 2: the real root if that is odd, and otherwise the one that is not negative.
    Root(u16),
    Absolute,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Inequality {
    pub polynomial: Polynomial,
    pub sign: Sign,
}

/// What an inequality asks of its polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Sign {
    Positive,
    NotNegative,
    NotZero,
}

impl Sign {
    /// For a value that compares so with 0.
    pub fn allows(self, value: Ordering) -> bool {
        match self {
            Self::Positive => value.is_gt(),
            Self::NotNegative => value.is_ge(),
            Self::NotZero => value.is_ne(),
        }
    }
}

impl RadicalKind {
    /// Whether its equation has two real solutions, of which the one that is not negative is meant.
    pub fn is_even(self) -> bool {
        self.degree().is_multiple_of(2)
    }

    /// That of its equation in its hidden unknown.
    pub fn degree(self) -> u16 {
        if let Self::Root(index) = self { index } else { 2 }
    }
}

impl Radical {
    /// What the hidden unknown to the power `kind.degree()` equals.
    pub fn power(&self) -> Polynomial {
        if self.kind == RadicalKind::Absolute {
            &self.argument * &self.argument
        } else {
            self.argument.clone()
        }
    }
}

impl Semialgebraic {
    pub fn variables(&self) -> usize {
        self.unknowns + self.radicals.len()
    }

    /// Whether it has only polynomial equations.
    pub fn is_bare(&self) -> bool {
        self.radicals.is_empty() && self.inequalities.is_empty() && self.divisors.is_empty()
    }

    /// All of them, the radicals' arguments too.
    pub fn polynomials(&self) -> impl Iterator<Item = &Polynomial> {
        (self.equations.iter().chain(&self.divisors))
            .chain(self.inequalities.iter().map(|inequality| &inequality.polynomial))
            .chain(self.radicals.iter().map(|radical| &radical.argument))
    }

    pub fn polynomials_mut(&mut self) -> impl Iterator<Item = &mut Polynomial> {
        (self.equations.iter_mut().chain(&mut self.divisors))
            .chain(self.inequalities.iter_mut().map(|inequality| &mut inequality.polynomial))
            .chain(self.radicals.iter_mut().map(|radical| &mut radical.argument))
    }

    /// The question without an unknown or a radical, for which `value` is put. That has no later radical. Later variables
    /// move down.
    pub fn substituted(&self, variable: usize, value: &Polynomial, work: &mut Allowance) -> Option<Self> {
        let mut new = self.clone();
        match variable.checked_sub(self.unknowns) {
            Some(radical) => drop(new.radicals.remove(radical)),
            None => new.unknowns -= 1,
        }
        for f in new.polynomials_mut() {
            *f = work.substituted(f, variable, value)?.map_monomials(|monomial| monomial.removing(variable));
        }
        Some(new)
    }

    /// The equations, and then the radicals'.
    pub fn lifted_equations(&self) -> Vec<Polynomial> {
        self.equations.iter().cloned().chain(self.radical_equations()).collect()
    }

    /// All that a solution of those must satisfy besides.
    pub fn signs(&self) -> Vec<(Polynomial, Sign)> {
        let even = self.radicals.iter().zip(self.unknowns..).filter(|(radical, _)| radical.kind.is_even());
        (even.map(|(_, variable)| (Polynomial::variable(variable), Sign::NotNegative)))
            .chain(self.divisors.iter().map(|divisor| (divisor.clone(), Sign::NotZero)))
            .chain(self.inequalities.iter().map(|each| (each.polynomial.clone(), each.sign)))
            .collect()
    }

    /// For each radical, sᵏ − p or s² − p².
    pub fn radical_equations(&self) -> impl Iterator<Item = Polynomial> {
        self.radicals
            .iter()
            .zip(self.unknowns..)
            .map(|(radical, variable)| &Polynomial::power(variable, radical.kind.degree()) - &radical.power())
    }
}

/// How a [`Semialgebraic`] was typed, for people. No claim rests on it. Texts are in the plain language.
#[derive(Clone, Debug, Default)]
pub(crate) struct Wording {
    /// One for each radical, such as `sqrt(2t + 1)`, with the text of its argument.
    pub radicals: Vec<[String; 2]>,
    /// One for each divisor.
    pub divisors: Vec<String>,
    /// For each inequality its two sides, and whether the left one is to be the smaller.
    pub inequalities: Vec<([String; 2], bool)>,
    /// For each equation, what its left side less its right was multiplied by.
    pub denominators: Vec<Polynomial>,
}
