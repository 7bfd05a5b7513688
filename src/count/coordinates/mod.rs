//! A proved zero as a report gives it, whichever prover found it.
//!
//! A prover offers a [`Refinable`] zero: enclosures that shrink without end, and an exact test of whether a
//! form vanishes. From those come its coordinates, correctly rounded by [`rounding`], and for a rational or
//! quadratic one its [`closed_form`]. That is guessed from the digits, and then proved by the test.

mod closed_form;
mod rounding;

use std::cmp::Ordering;

use dashu_base::{BitTest, SquareRoot};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use self::rounding::Precision;
use super::findings::Membership;
use super::report::{Place, Zero};
use crate::algebra::task::{Meter, Work, product_work};
use crate::numeric::{Ball, Dyadic, decimal};
use crate::poly::{IntegerPolynomial, Monomial};
use crate::sphere::norm;

/// The direction of a zero is refined to this many bits, a few more than a double has.
const BITS: i64 = 57;

/// A real zero that can be enclosed as closely as is wanted.
pub(super) trait Refinable {
    /// Enclosures of the user's homogeneous coordinates X, all times one factor that is not 0.
    fn coordinates(&self) -> Vec<Ball>;

    /// Shrinks them, by about so many bits or by less.
    async fn refine(&mut self, bits: i64, meter: &Meter);

    /// Whether a form in X is exactly 0 here. `None` if that would take too long to tell.
    async fn vanishes(&mut self, form: &IntegerPolynomial, meter: &Meter) -> Option<bool>;

    /// The bits of the longest coefficient worth guessing, in a linear equation and in a quadratic one.
    fn closed_form_bits(&self) -> [i64; 2];

    /// Whether to give up on further digits.
    fn must_stop(&self) -> bool {
        false
    }
}

/// For [`Refinable::closed_form_bits`], where the heights of so many `solutions` add up to at most `height`.
/// With more solutions a long closed form is less likely, and guessing costs more in all.
pub(super) fn closed_form_bits(height: i64, solutions: i64) -> [i64; 2] {
    /// Those that the digits of a double allow.
    const LEAST: [i64; 2] = [20, 11];
    /// Those for one solution. They fall with the square of the number.
    const MOST: i64 = 1024;
    let bits = height.saturating_add(2).min(MOST / solutions.saturating_mul(solutions).max(1));
    LEAST.map(|least| bits.max(least))
}

/// A number that a report gives.
#[derive(Clone, Copy)]
enum Coordinate {
    /// Xⱼ/X₀.
    Affine(usize),
    /// Xⱼ/‖X‖.
    OnSphere(usize),
}

impl Coordinate {
    fn index(self) -> usize {
        let (Self::Affine(j) | Self::OnSphere(j)) = self;
        j
    }

    /// `None` while its divisor is not told from 0.
    fn enclosure(self, zero: &impl Refinable) -> Option<Ball> {
        let x = zero.coordinates();
        match self {
            Self::Affine(j) => x[j].divided_by(&x[0]),
            Self::OnSphere(j) => x[j].divided_by(&length(&x)),
        }
    }

    /// An enclosure with a radius below 2^order.
    async fn enclose(self, zero: &mut impl Refinable, order: i64, meter: &Meter) -> Ball {
        loop {
            match self.enclosure(zero) {
                Some(ball) if ball.radius.order() <= order => return ball,
                ball => zero.refine(ball.map_or(BITS, |ball| ball.radius.order() - order), meter).await,
            }
        }
    }
}

/// ‖X‖. It is within the sum of the radii of the centres' length.
fn length(x: &[Ball]) -> Ball {
    let spread: Dyadic = x.iter().map(|ball| ball.radius.clone()).sum();
    let squares: Dyadic = x.iter().map(|ball| &ball.centre * &ball.centre).sum();
    let unit = spread.order() - 2;
    let root =
        UBig::try_from(squares.times_power_of_two(-2 * unit).floor_to(0).into_integer()).map(|x| x.sqrt());
    Ball {
        centre: Dyadic::new(root.expect("a sum of squares").into(), unit),
        radius: spread + &Dyadic::new(IBig::ONE, unit),
    }
}

/// Σ cₖ·Xⱼᵏ·X₀ᵈ⁻ᵏ, for a polynomial of degree d in Xⱼ/X₀. For X₀ itself, j is 0 and the polynomial is x.
fn form_in(j: usize, polynomial: &[IBig]) -> IntegerPolynomial {
    let monomial =
        |k: usize| Monomial::power(j, k as u16) * Monomial::power(0, (polynomial.len() - 1 - k) as u16);
    let terms = polynomial.iter().enumerate().filter(|(_, c)| !c.is_zero());
    IntegerPolynomial::new(terms.map(|(k, c)| (monomial(k), c.clone())).collect())
}

async fn equals(zero: &mut impl Refinable, j: usize, value: &RBig, meter: &Meter) -> Option<bool> {
    zero.vanishes(&form_in(j, &[-value.numerator(), value.denominator().clone().into()]), meter).await
}

/// Which of the coordinates X are proved to be 0. It first refines the direction to a double's precision.
async fn zero_coordinates(zero: &mut impl Refinable, meter: &Meter) -> Vec<bool> {
    let x = loop {
        let x = zero.coordinates();
        let largest = |of: fn(&Ball) -> &Dyadic| x.iter().map(|ball| of(ball).order()).max().unwrap_or(0);
        match BITS + largest(|ball| &ball.radius) - largest(|ball| &ball.centre) {
            ..=0 => break x,
            missing => zero.refine(missing.min(4 * BITS), meter).await,
        }
    };
    let mut is_zero = Vec::new();
    for (j, ball) in x.iter().enumerate() {
        is_zero.push(ball.sign().is_none() && equals(zero, j, &RBig::ZERO, meter).await == Some(true));
    }
    is_zero
}

/// The coordinates that a zero is listed by: its solution, or else its point of the sphere.
fn listed(place: Place, size: usize) -> Vec<Coordinate> {
    match place {
        Place::Affine => (1..size).map(Coordinate::Affine).collect(),
        _ => (0..size).map(Coordinate::OnSphere).collect(),
    }
}

/// The entry of a report, without `alpha`, `digits` and `minimal_polynomials`.
pub(super) async fn describe(
    zero: &mut impl Refinable,
    place: Place,
    multiplicity: Option<u32>,
    meter: &Meter,
) -> Zero {
    let is_zero = zero_coordinates(zero, meter).await;
    let mut doubles = Vec::new();
    for coordinate in listed(place, is_zero.len()) {
        let rounded = match is_zero[coordinate.index()] {
            true => None,
            false => rounding::round(zero, coordinate, Precision::Double, meter).await.ok(),
        };
        doubles.push(rounded.map_or(0.0, |rounded| rounded.to_f64()));
    }
    let (point, affine, exact) = if place == Place::Affine {
        let exact = closed_form::all(zero, &is_zero, meter).await;
        let centres = zero.coordinates().into_iter().zip(&is_zero);
        let ray: Vec<_> =
            centres.map(|(ball, &is_zero)| if is_zero { Dyadic::ZERO } else { ball.centre }).collect();
        let sign = if ray[0].sign().is_lt() { -1.0 } else { 1.0 };
        (signed(unit_vector(&ray), sign), doubles.iter().all(|x| x.is_finite()).then_some(doubles), exact)
    } else {
        let sign = doubles.iter().find(|x| **x != 0.0).map_or(1.0, |x| x.signum());
        let unknowns = &is_zero[usize::from(place != Place::Projective)..];
        (
            signed(doubles, sign),
            None,
            unknowns.iter().map(|is_zero| is_zero.then(|| "0".to_owned())).collect(),
        )
    };
    // Each coordinate is rounded twice; the error of the length does not turn the vector.
    let radius = 2.0 * f64::EPSILON;
    Zero {
        point,
        affine,
        radius,
        place,
        multiplicity,
        alpha: None,
        exact,
        digits: None,
        minimal_polynomials: None,
    }
}

/// Adding 0 turns −0 into 0.
fn signed(point: Vec<f64>, sign: f64) -> Vec<f64> {
    point.into_iter().map(|x| sign * x + 0.0).collect()
}

/// The direction of a vector, whose coordinates may be past the range of doubles.
pub(super) fn unit_vector(ray: &[Dyadic]) -> Vec<f64> {
    let top = ray.iter().map(Dyadic::order).max().unwrap_or(0);
    let ray: Vec<_> = ray.iter().map(|x| x.clone().times_power_of_two(-top).to_f64()).collect();
    let length = norm(&ray);
    ray.iter().map(|x| x / length).collect()
}

/// The field `digits` of a zero that has been described. `None` if it must stop first.
pub(super) async fn digits(
    zero: &mut impl Refinable,
    described: &Zero,
    count: u32,
    meter: &Meter,
) -> Option<Vec<String>> {
    let coordinates = listed(described.place, described.point.len());
    // The enclosures may be of the opposite point of the sphere.
    let largest = (0..described.point.len())
        .max_by(|&a, &b| described.point[a].abs().total_cmp(&described.point[b].abs()))?;
    let is_opposite = zero.coordinates()[largest].centre.sign().is_lt() != (described.point[largest] < 0.0);
    let mut texts = Vec::new();
    for (&coordinate, exact) in
        coordinates[coordinates.len() - described.exact.len()..].iter().zip(&described.exact)
    {
        texts.push(if exact.as_deref() == Some("0") {
            "0".to_owned()
        } else {
            match rounding::round(zero, coordinate, Precision::Digits(count), meter).await {
                Ok(rounded) => rounded.to_text(is_opposite && described.place != Place::Affine),
                Err(ball) => rounding::about_zero(&ball),
            }
        });
    }
    (!zero.must_stop()).then_some(texts)
}

/// Whether a solution is in [-R, R]ⁿ, where R is the shortest decimal that rounds to `radius`.
pub(super) async fn membership(zero: &mut impl Refinable, radius: f64, meter: &Meter) -> Membership {
    let (reach, mut membership) = (decimal::shortest(radius), Membership::Inside);
    for j in 1..zero.coordinates().len() {
        for (edge, outside) in [(reach.clone(), Ordering::Greater), (-&reach, Ordering::Less)] {
            match compare(zero, j, &edge, meter).await {
                Some(side) if side == outside => return Membership::Outside,
                Some(_) => {}
                None => membership = Membership::Undecided,
            }
        }
    }
    membership
}

/// The sign, at a solution, of the polynomial that a form homogenizes. `None` if that would take too long to tell.
pub(super) async fn sign(
    zero: &mut impl Refinable,
    form: &IntegerPolynomial,
    meter: &Meter,
) -> Option<Ordering> {
    let (mut is_nonzero, mut bits) = (false, BITS);
    while !form.terms().is_empty() {
        let x = zero.coordinates();
        let length = x.iter().map(|ball| ball.centre.mantissa.bit_len()).max().unwrap_or(0);
        let products = (3 * form.terms().len() * form.degree()) as Work;
        meter.spend(products * product_work(length, form.degree() * length / 2)).await;
        if let (Some(value), Some(first)) = (form.on(&x).sign(), x[0].sign()) {
            return Some(if first.is_lt() && form.degree() % 2 == 1 { value.reverse() } else { value });
        }
        if !is_nonzero && zero.vanishes(form, meter).await? {
            break;
        }
        zero.refine(bits, meter).await;
        (is_nonzero, bits) = (true, bits + bits.min(1 << 16) / 2);
    }
    Some(Ordering::Equal)
}

/// Xⱼ/X₀ against a fraction.
async fn compare(zero: &mut impl Refinable, j: usize, value: &RBig, meter: &Meter) -> Option<Ordering> {
    sign(zero, &form_in(j, &[-value.numerator(), value.denominator().clone().into()]), meter).await
}
