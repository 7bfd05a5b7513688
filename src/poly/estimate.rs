//! Values to about 90 bits, with a bound on their error, at a small part of the cost of exact ones.

use dashu_base::BitTest;

use super::{IntegerPolynomial, Monomial};
use crate::numeric::{DoubleDouble, Dyadic};

/// A polynomial, ready to evaluate in double-double arithmetic.
pub(crate) struct Estimator {
    /// Times 2^-length, so that no coefficient exceeds 1.
    terms: Vec<(Monomial, DoubleDouble)>,
    /// The bits of the longest coefficient.
    length: i64,
    degree: usize,
}

impl Estimator {
    pub fn new(polynomial: &IntegerPolynomial) -> Self {
        let length = polynomial.terms().iter().map(|(_, c)| c.bit_len()).max().unwrap_or(0) as i64;
        let terms = polynomial
            .terms()
            .iter()
            .map(|(monomial, c)| (*monomial, DoubleDouble::near(&Dyadic::new(c.clone(), -length))));
        Self { terms: terms.collect(), length, degree: polynomial.degree() }
    }

    /// A value, and a bound on its distance from the true one; `None` on overflow.
    pub fn at(&self, point: &[Dyadic]) -> Option<(Dyadic, Dyadic)> {
        let powers = |x: &Dyadic| {
            let x = (x.order() < 64).then(|| DoubleDouble::near(x))?;
            Some(
                std::iter::successors(Some(DoubleDouble::ONE), |&power| Some(power * x))
                    .take(self.degree + 1)
                    .collect::<Vec<_>>(),
            )
        };
        let powers = point.iter().map(powers).collect::<Option<Vec<_>>>()?;
        let (mut value, mut majorant) = (DoubleDouble::ZERO, 0.0);
        for (monomial, c) in &self.terms {
            let factors = powers.iter().zip(monomial.0).filter(|(_, k)| *k > 0);
            let term = factors.fold(*c, |term, (powers, k)| term * powers[usize::from(k)]);
            value = value + term;
            majorant += term.high.abs();
        }
        // A term is rounded once for its coefficient, twice for each degree and once for each
        // variable, and then in each sum. The factor 2 covers the second order, and this bound's own
        // rounding. Later factors magnify an underflow by at most `growth`.
        let roundings = 2.0 * (1 + 2 * self.degree + point.len() + self.terms.len()) as f64;
        let growth = powers.iter().map(|powers| powers[self.degree].high.abs()).fold(1.0, f64::max);
        let error = roundings
            * (DoubleDouble::ERROR * majorant + DoubleDouble::UNDERFLOW * growth * self.terms.len() as f64);
        let error = error.is_finite().then(|| Dyadic::from_f64(error))?;
        Some((value.exact()?.times_power_of_two(self.length), error.times_power_of_two(self.length)))
    }
}

#[cfg(test)]
mod tests {
    use dashu_int::IBig;
    use rand::prelude::*;

    use super::*;

    #[test]
    fn the_exact_value_is_within_the_bound() {
        let (mut rng, mut estimated) = (SmallRng::seed_from_u64(1), 0);
        for _ in 0..300 {
            let (degree, spread) = (rng.random_range(0..14), *[1, 40, 1500].choose(&mut rng).unwrap());
            let monomials = (0..=degree)
                .flat_map(|i| (0..=degree - i).map(move |j| Monomial::power(0, i) * Monomial::power(1, j)));
            let mut coefficient = || IBig::from(rng.random::<i128>()) << rng.random_range(0..spread);
            let f = IntegerPolynomial::new(monomials.map(|monomial| (monomial, coefficient())).collect());
            let point = [(); 2].map(|()| {
                Dyadic::new(
                    rng.random::<i128>().into(),
                    *[-900, -230, -127, -126, -70].choose(&mut rng).unwrap(),
                )
            });
            if let Some((value, error)) = Estimator::new(&f).at(&point) {
                assert!((&value - &f.at(&point)).abs() <= error);
                estimated += 1;
            }
        }
        assert!(estimated > 250);
    }
}
