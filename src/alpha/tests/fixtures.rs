//! Systems and points for tests.

use dashu_ratio::RBig;
use rand::Rng;
use rand::rngs::SmallRng;

use crate::poly::{Monomial, Polynomial, System};
use crate::sphere::Point;

pub(crate) fn system(text: &str) -> System {
    System::parse(text).unwrap()
}

pub(crate) fn projective(forms: Vec<Polynomial>) -> System {
    System::new((0..=forms.len()).map(|j| format!("x{j}")).collect(), forms)
}

/// Dense forms of these degrees, with small nonzero integer coefficients.
pub(crate) fn random_system(rng: &mut SmallRng, degrees: &[usize]) -> System {
    let sum = (0..=degrees.len()).fold(Polynomial::default(), |sum, j| &sum + &Polynomial::variable(j));
    let forms = degrees.iter().map(|&degree| {
        let dense = (0..degree).fold(Polynomial::constant(RBig::ONE), |power, _| &power * &sum);
        let term = |(monomial, _): (Monomial, RBig)| {
            (monomial, RBig::from(rng.random_range(1..10) * if rng.random() { 1 } else { -1 }))
        };
        Polynomial::from_terms(dense.into_terms().into_iter().map(term).collect())
    });
    projective(forms.collect())
}

pub(crate) fn random_point(rng: &mut SmallRng, n: usize) -> Point {
    Point::unit(&Point::from_fn(n + 1, |_| rng.random_range(-1.0..1.0)))
}

/// f ∘ Q exactly, for the reflection Q along an integer vector.
pub(crate) fn reflected(system: &System, along: &[i32]) -> System {
    let square: i32 = along.iter().map(|v| v * v).sum();
    let image = |i: usize| {
        let entry = |j: usize| {
            RBig::from(i32::from(i == j)) - RBig::from(2 * along[i] * along[j]) / RBig::from(square)
        };
        Polynomial::from_terms((0..along.len()).map(|j| (Monomial::power(j, 1), entry(j))).collect())
    };
    let compose = |form: &Polynomial| {
        form.terms().iter().fold(Polynomial::default(), |sum, (monomial, coefficient)| {
            let factors = (0..along.len()).flat_map(|j| (0..monomial[j]).map(move |_| j));
            &sum + &factors.fold(Polynomial::constant(coefficient.clone()), |term, j| &term * &image(j))
        })
    };
    projective(system.forms().iter().map(compose).collect())
}
