//! Re-expands a polynomial in one variable in fixed point. At a high degree, or deep inside a
//! cluster, the exact coefficients are many and long, and a chart needs only the leading bits of the first few.

use dashu_base::BitTest;
use dashu_int::IBig;

use super::bareiss;
use crate::numeric::Dyadic;
use crate::poly::IntegerPolynomial;

/// A chart's errors sum to less than 2^-ACCURACY of its largest coefficient.
pub const ACCURACY: i64 = 256;

// The spare bits that a series keeps. Too few cost a fresh start from the face's equation, and too many
// cost time; neither touches the error bound.
/// When a series is first made, and for each degree: close zeros lose about 3 bits each.
const FIRST_SPARE: i64 = 128;
const FIRST_SPARE_A_DEGREE: i64 = 3;
/// When it is shortened: at least these, and these divided among its terms, since few terms are cheap.
const LEAST_SPARE: usize = 64;
const SHARED_SPARE: usize = 1 << 14;
/// A substitution about an end of the chart loses about a bit for this many degrees.
const DEGREES_A_SPARE_BIT: usize = 5;

/// The bits in a machine word. Shorter differences in length are not worth acting on.
const WORD: i64 = 64;
/// Horner's rule asks `stop` only once a step has more terms than this.
const FEW_TERMS: usize = 16;
/// An upper bound of 1/ln 2, so that log₂ x ≤ LOG2_SLOPE·(x − 1).
const LOG2_SLOPE: f64 = 1.45;

/// x ↦ centre + 2^exponent·x.
#[derive(Clone, Copy)]
pub struct Substitution<'a> {
    pub centre: &'a Dyadic,
    pub exponent: i64,
}

/// A polynomial of known degree: 2^unit·Σ (coefficientsₖ + eₖ)·uᵏ with Σ|eₖ| < 2^error. The
/// coefficients past the list are 0.
pub struct Series {
    pub coefficients: Vec<IBig>,
    pub unit: i64,
    error: i64,
    degree: usize,
}

impl Series {
    /// f after a substitution, accurate enough for a chart. `size` is a guess at log₂ of the largest
    /// coefficient. `None` as soon as `stop` says so.
    pub fn of(
        f: &IntegerPolynomial,
        substitution: Substitution,
        size: i64,
        stop: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let degree = f.degree();
        let error = substitution.growth(degree) + rounding(degree);
        let spare = FIRST_SPARE + FIRST_SPARE_A_DEGREE * degree as i64;
        let mut unit = size - ACCURACY - error - spare;
        loop {
            let coefficients = substitution.horner(rounded(f, unit), stop)?;
            let series = Self { coefficients, unit, error, degree }.shortened();
            match series.accuracy() {
                ACCURACY.. => return Some(series),
                known @ 1.. => unit -= ACCURACY - known + spare,
                _ => unit -= size - unit,
            }
        }
    }

    /// The same after a further substitution. It may be too inaccurate for a chart.
    pub fn substituted(&self, substitution: Substitution, stop: &dyn Fn() -> bool) -> Option<Self> {
        let coefficients = substitution.horner(self.coefficients.iter().rev().cloned(), stop)?;
        let error = substitution.growth(self.degree) + self.error.max(rounding(self.degree)) + 1;
        Some(Self { coefficients, error, ..*self }.shortened())
    }

    pub fn is_accurate(&self) -> bool {
        self.accuracy() >= ACCURACY
    }

    /// The errors sum to less than 2^-accuracy of the largest coefficient.
    fn accuracy(&self) -> i64 {
        bareiss::bit_length(&self.coefficients) - 1 - self.error
    }

    /// Drops the bits that later substitutions will probably not need, and the terms that go with them.
    fn shortened(self) -> Self {
        let length = bareiss::bit_length(&self.coefficients);
        let nearby =
            self.coefficients.iter().rposition(|c| bareiss::bit_length([c]) > length - WORD).unwrap_or(0);
        // Each nearby zero cancels about 2 bits.
        let spare = 2 * nearby
            + self.degree / DEGREES_A_SPARE_BIT
            + SHARED_SPARE / (self.coefficients.len() + 1)
            + LEAST_SPARE;
        let dropped = self.accuracy() - ACCURACY - spare as i64 + (self.error - rounding(self.degree));
        if dropped <= 0 {
            return self;
        }
        let coefficients = divided(self.coefficients, dropped);
        let error = (self.error - dropped).max(rounding(self.degree)) + 1;
        Self { coefficients, unit: self.unit + dropped, error, degree: self.degree }
    }

    pub fn bytes(&self) -> usize {
        self.coefficients.iter().map(|c| size_of::<IBig>() + bareiss::bit_length([c]) as usize / 8).sum()
    }
}

/// f(x), with an error of less than 2^error.
pub fn value(f: &IntegerPolynomial, x: &Dyadic, error: i64) -> Dyadic {
    let unit = error - growth(&x.abs(), f.degree()) - rounding(f.degree());
    let step = |sum: IBig, a| shifted(sum * &x.mantissa, x.exponent) + a;
    Dyadic::new(rounded(f, unit).fold(IBig::ZERO, step), unit)
}

/// An upper bound of log₂ of max(1, reach)^degree.
fn growth(reach: &Dyadic, degree: usize) -> i64 {
    (degree as f64 * (reach.enclosure().upper.max(1.0) - 1.0) * LOG2_SLOPE).ceil() as i64
}

/// Each of the d + 1 steps of Horner's rule errs by less than 2d + 3 units in all. This bounds log₂ of the sum.
fn rounding(degree: usize) -> i64 {
    ((degree + 1) * (2 * degree + 3)).bit_len() as i64
}

/// Every coefficient in units of 2^unit, the highest first.
fn rounded(f: &IntegerPolynomial, unit: i64) -> impl Iterator<Item = IBig> {
    let mut terms = f.terms().iter().rev().peekable();
    (0..=f.degree()).rev().map(move |k| {
        terms.next_if(|term| term.0.degree() == k).map_or(IBig::ZERO, |term| shifted(term.1.clone(), -unit))
    })
}

/// Coefficients over 2^bits, without those at the end that round to 0.
fn divided(coefficients: Vec<IBig>, bits: i64) -> Vec<IBig> {
    let mut quotients: Vec<_> = coefficients.into_iter().map(|c| shifted(c, -bits)).collect();
    while quotients.pop_if(|c| c.is_zero()).is_some() {}
    quotients
}

/// x·2^exponent, rounded towards 0.
fn shifted(x: IBig, exponent: i64) -> IBig {
    match usize::try_from(exponent) {
        Ok(up) => x << up,
        Err(_) => {
            let (sign, size) = x.into_parts();
            IBig::from_parts(sign, size >> exponent.unsigned_abs() as usize)
        }
    }
}

impl Substitution<'_> {
    /// An error in the term of degree k grows by at most (|centre| + 2^exponent)ᵏ. This bounds log₂ of that.
    fn growth(self, degree: usize) -> i64 {
        growth(&(self.centre.abs() + &Dyadic::ONE.times_power_of_two(self.exponent)), degree)
    }

    /// p ← p·(centre + 2^exponent·u) + a, for each coefficient a from the highest down.
    fn horner(self, highest_first: impl Iterator<Item = IBig>, stop: &dyn Fn() -> bool) -> Option<Vec<IBig>> {
        // The substitution is (shift + 2^spread·u)/2^places in integers. Dividing only now and then is quicker.
        let places = -self.centre.exponent.min(self.exponent).min(0);
        let shift = &self.centre.mantissa << (self.centre.exponent + places) as usize;
        let spread = (self.exponent + places) as usize;
        let (mut p, mut undivided) = (Vec::<IBig>::new(), 0);
        for a in highest_first {
            if p.len() > FEW_TERMS && stop() {
                return None;
            }
            undivided += places;
            p.push(IBig::ZERO);
            for k in (0..p.len()).rev() {
                let (lower, c) = p.split_at_mut(k);
                c[0] *= &shift;
                match lower.last() {
                    None => c[0] += &a << undivided as usize,
                    Some(below) if spread == 0 => c[0] += below,
                    Some(below) => c[0] += below << spread,
                }
            }
            if undivided >= WORD {
                p = divided(p, std::mem::take(&mut undivided));
            }
        }
        (!stop()).then(|| divided(p, undivided))
    }
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;

    use super::*;
    use crate::poly::Monomial;

    fn random_polynomial(rng: &mut SmallRng) -> IntegerPolynomial {
        let degree = rng.random_range(1..70);
        let term =
            |k| (Monomial::power(0, k), IBig::from(rng.random::<i64>() | 1) << rng.random_range(0..2000));
        IntegerPolynomial::new((0..=degree).map(term).collect())
    }

    fn assert_within_its_error(series: &Series, f: &IntegerPolynomial, centre: &Dyadic, exponent: i64) {
        let (exact, power) = f.clone().substituted(0, centre, exponent, &|| false).unwrap();
        let error = |(monomial, c): &(Monomial, IBig)| {
            let near = series.coefficients.get(monomial.degree()).cloned().unwrap_or_default();
            (&Dyadic::new(c.clone(), power) - &Dyadic::new(near, series.unit)).abs()
        };
        let total: Dyadic = exact.terms().iter().map(error).sum();
        assert!(total.order() <= series.unit + series.error);
    }

    #[test]
    fn a_series_is_as_accurate_as_stated_after_any_substitutions() {
        let mut rng = SmallRng::seed_from_u64(1);
        for _ in 0..60 {
            let f = random_polynomial(&mut rng);
            let mut centre = Dyadic::from_f64(rng.random_range(-1.0..1.0));
            let mut exponent = -*[0, 2, 3, 40, 200].choose(&mut rng).unwrap();
            let size = rng.random_range(-100..9000);
            let mut series =
                Series::of(&f, Substitution { centre: &centre, exponent }, size, &|| false).unwrap();
            assert!(series.is_accurate());
            for _ in 0..4 {
                assert_within_its_error(&series, &f, &centre, exponent);
                // About an end, a substitution reaches past the last one, and magnifies its errors most.
                let x = *[-1.0, 1.0, 0.0, rng.random_range(-1.0..1.0)].choose(&mut rng).unwrap();
                let substitution =
                    Substitution { centre: &Dyadic::from_f64(x), exponent: -rng.random_range(0..6) };
                series = series.substituted(substitution, &|| false).unwrap();
                centre = substitution.centre.clone().times_power_of_two(exponent) + &centre;
                exponent += substitution.exponent;
            }
        }
    }

    #[test]
    fn a_value_is_as_accurate_as_asked() {
        let mut rng = SmallRng::seed_from_u64(2);
        for _ in 0..200 {
            let (f, error) = (random_polynomial(&mut rng), rng.random_range(-3000..2100));
            let x = Dyadic::new(rng.random::<i128>().into(), rng.random_range(-130..-124));
            assert!((&value(&f, &x, error) - &f.at(std::slice::from_ref(&x))).order() <= error);
        }
    }
}
