//! A system that is not square, as it was typed, for a picture in one or two unknowns.
//!
//! Beyond its domain an even root is continued as an odd function. Then every polynomial of the question is
//! continuous, and a curve can be traced across the edge and cut there.
//!
//! A point of a curve is known only to lie in a *bracket*, a segment far shorter than a pixel. So what vanishes
//! there is told by its values across the bracket, with no tolerance on their size.

use crate::count::fit::CoordinateChange;
use crate::poly::semialgebraic::{
    RadicalKind, RoundedPolynomial, RoundedSemialgebraic, Sign, Variables, Wording,
};
use crate::poly::{MAX_COORDINATES, System};

/// A polynomial that is smaller than this part of its terms is taken to be 0: the rest is rounding.
const VANISHING: f64 = 1e-13;
/// If a bracket holds a zero, the least of three values across it is at most half the greatest.
const DIP: f64 = 0.6;
/// Where X0 is kept among the [`Variables`].
const X0: usize = MAX_COORDINATES - 1;
/// The points at which a root is looked at, to see whether it rules anything out.
const SURVEY_POINTS: i32 = 240;

/// The variables at the ends and the middle of a bracket.
pub(crate) type Bracket = [Variables; 3];

/// Something that a solution must satisfy besides the equations.
pub(crate) struct Constraint {
    pub sign: Sign,
    pub polynomial: RoundedPolynomial,
    /// Otherwise it comes from a divisor or a root, and the equations mean nothing where it fails.
    pub is_condition: bool,
}

pub(crate) struct Question {
    unknowns: usize,
    pub radicals: Vec<(RadicalKind, RoundedPolynomial)>,
    /// The numerator and denominator of each left side less the right.
    pub equations: Vec<[RoundedPolynomial; 2]>,
    /// Divisors first.
    pub constraints: Vec<Constraint>,
    /// Whether an inequality or a root is known to rule out some region.
    pub is_restricted: bool,
}

/// The question in the unknowns of a fit. They are changed exactly, so that a far centre costs no digits.
/// `None` for a square system, or more than two unknowns.
pub(crate) fn rounded(typed: &System, fit: Option<&CoordinateChange>) -> Option<RoundedSemialgebraic> {
    let general = typed.general().filter(|_| typed.dimension() <= 2)?;
    let (mut exact, mut denominators) = (general.exact.clone(), general.wording.denominators.clone());
    if let Some(fit) = fit {
        fit.apply_to(&mut exact.polynomials_mut().chain(&mut denominators))?;
    }
    Some(RoundedSemialgebraic::new(&exact, &Wording { denominators, ..Wording::default() }))
}

fn dips(values: [f64; 3]) -> bool {
    let [a, b, c] = values.map(f64::abs);
    values[0] * values[2] < 0.0 || a.min(b).min(c) <= DIP * a.max(b).max(c)
}

impl Question {
    pub fn new(rounded: RoundedSemialgebraic, unknowns: usize) -> Self {
        let RoundedSemialgebraic { radicals, equations, inequalities, divisors } = rounded;
        let mut constraints = Vec::new();
        let mut add = |sign, polynomial, is_condition| {
            constraints.push(Constraint { sign, polynomial, is_condition });
        };
        let is_restricted = inequalities.iter().any(|(sign, _)| *sign != Sign::NotZero);
        divisors.into_iter().for_each(|divisor| add(Sign::NotZero, divisor, false));
        inequalities.into_iter().for_each(|(sign, polynomial)| add(sign, polynomial, true));
        for (kind, argument) in &radicals {
            if kind.is_even() && *kind != RadicalKind::Absolute {
                add(Sign::NotNegative, argument.clone(), false);
            }
        }
        let mut question = Self { unknowns, radicals, equations, constraints, is_restricted };
        // A spiral from 10⁻⁴ to 10⁸.
        question.is_restricted |= (0..SURVEY_POINTS).map(f64::from).any(|k| {
            let (sin, cos) = (2.4 * k).sin_cos();
            !question.encloses(&question.at(&[(9.2 - 0.115 * k).exp(), cos, sin]))
        });
        question
    }

    /// Roughly the multiplications in one evaluation of everything.
    pub fn cost(&self) -> usize {
        let terms: usize = self.polynomials().map(RoundedPolynomial::terms).sum();
        40 + 20 * self.radicals.len() + terms * (2 + self.variables())
    }

    fn variables(&self) -> usize {
        self.unknowns + self.radicals.len()
    }

    /// The numerators, the constraints and the radicals' arguments.
    pub fn polynomials(&self) -> impl Iterator<Item = &RoundedPolynomial> {
        (self.equations.iter().map(|[above, _]| above))
            .chain(self.constraints.iter().map(|constraint| &constraint.polynomial))
            .chain(self.radicals.iter().map(|(_, argument)| argument))
    }

    /// The variables at a point of the sphere.
    pub fn at(&self, point: &[f64]) -> Variables {
        self.on_branch(point, 0)
    }

    /// The same with some radicals negative: the i-th, if bit i of `negated` is set.
    pub fn on_branch(&self, point: &[f64], negated: u32) -> Variables {
        let mut variables = [0.0; MAX_COORDINATES];
        variables[X0] = point[0];
        (0..self.unknowns).for_each(|j| variables[j] = point[j + 1] / point[0]);
        for (index, (kind, argument)) in self.radicals.iter().enumerate() {
            let argument = self.value(argument, &variables);
            let value = match *kind {
                RadicalKind::Absolute => argument.abs(),
                RadicalKind::Root(2) => argument.abs().sqrt().copysign(argument),
                RadicalKind::Root(index) => argument.abs().powf(f64::from(index).recip()).copysign(argument),
            };
            variables[self.unknowns + index] = if negated >> index & 1 == 1 { -value } else { value };
        }
        variables
    }

    /// Exactly 0 if it is within rounding of that.
    pub fn value(&self, f: &RoundedPolynomial, variables: &Variables) -> f64 {
        let [value, size] = f.with_size(&variables[..self.variables()]);
        if value.abs() < VANISHING * size { 0.0 } else { value }
    }

    /// An equation's left side less its right.
    pub fn residual(&self, equation: usize, variables: &Variables) -> f64 {
        let [above, below] = &self.equations[equation];
        self.value(above, variables) / self.value(below, variables)
    }

    fn none_is_negative(&self, variables: &Variables, with_conditions: bool) -> bool {
        self.constraints.iter().all(|Constraint { sign, polynomial, is_condition }| {
            *sign == Sign::NotZero
                || (*is_condition && !with_conditions)
                || self.value(polynomial, variables) >= 0.0
        })
    }

    /// Whether every root is real.
    pub fn is_real(&self, variables: &Variables) -> bool {
        self.none_is_negative(variables, false)
    }

    /// Whether a point is in the allowed region or on its edge.
    pub fn encloses(&self, variables: &Variables) -> bool {
        self.none_is_negative(variables, true)
    }

    /// Whether that is so, and every equation holds to rounding, as it does inside a region of solutions.
    pub fn is_solved(&self, variables: &Variables) -> bool {
        self.equations.iter().all(|[above, _]| self.value(above, variables) == 0.0)
            && self.encloses(variables)
    }

    pub fn vanishes(&self, f: &RoundedPolynomial, bracket: &Bracket) -> bool {
        dips(bracket.each_ref().map(|variables| self.value(f, variables)))
    }

    pub fn is_at_infinity(bracket: &Bracket) -> bool {
        dips(bracket.each_ref().map(|variables| variables[X0]))
    }

    /// Whether a constraint holds in a bracket, if it were to ask for this sign.
    pub fn has_sign(&self, f: &RoundedPolynomial, sign: Sign, bracket: &Bracket) -> bool {
        let values = bracket.each_ref().map(|variables| self.value(f, variables));
        if dips(values) { sign == Sign::NotNegative } else { sign == Sign::NotZero || values[1] > 0.0 }
    }

    fn satisfies(&self, bracket: &Bracket, with_conditions: bool) -> bool {
        !Self::is_at_infinity(bracket)
            && self.constraints.iter().all(|Constraint { sign, polynomial, is_condition }| {
                (*is_condition && !with_conditions) || self.has_sign(polynomial, *sign, bracket)
            })
    }

    /// Whether every root is real, and no divisor is 0.
    pub fn is_defined(&self, bracket: &Bracket) -> bool {
        self.satisfies(bracket, false)
    }

    /// Whether the conditions hold as well.
    pub fn allows(&self, bracket: &Bracket) -> bool {
        self.satisfies(bracket, true)
    }

    pub fn equations_vanish(&self, bracket: &Bracket) -> bool {
        self.equations.iter().all(|[above, _]| self.vanishes(above, bracket))
    }

    /// Whether some even root or absolute value is of an unknown, so that squaring adds a branch.
    pub fn has_branches(&self) -> bool {
        let [here, there] = [[1.0, 0.37, 0.81], [1.0, -1.93, 0.29]].map(|point| self.at(&point));
        (self.radicals.iter().zip(self.unknowns..))
            .any(|((kind, _), j)| kind.is_even() && here[j] != there[j])
    }
}
