//! Rational and quadratic coordinates as a person writes them: `4/5`, `(1 + sqrt(5))/2`.

use dashu_base::{BitTest, Gcd, SquareRoot};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Coordinate, Refinable, compare, equals, form_in};
use crate::algebra::relation;
use crate::algebra::task::{Meter, product_work};
use crate::numeric::{Ball, Dyadic};

/// A fraction is guessed if it is this many bits shorter than the places known.
const SPARE_BITS: i64 = 16;
/// The squares of numbers up to this are taken out of a root.
const LARGEST_TRIED: u32 = 1000;

/// For each unknown of a solution, given which of the coordinates X are 0.
pub async fn all(zero: &mut impl Refinable, is_zero: &[bool], meter: &Meter) -> Vec<Option<String>> {
    let [linear, quadratic] = zero.closed_form_bits();
    let mut forms = Vec::new();
    for (j, &is_zero) in is_zero.iter().enumerate().skip(1) {
        let mut form = if is_zero { Some("0".to_owned()) } else { fraction(zero, j, linear, meter).await };
        if form.is_none() && quadratic > 0 {
            form = surd(zero, j, quadratic, meter).await;
        }
        forms.push(form);
    }
    forms
}

/// The order of a coordinate, if coefficients of so many bits allow it.
fn size(zero: &impl Refinable, j: usize, bits: i64) -> Option<i64> {
    Some(Coordinate::Affine(j).enclosure(zero)?.centre.order()).filter(|order| order.abs() <= bits + 2)
}

async fn fraction(zero: &mut impl Refinable, j: usize, bits: i64, meter: &Meter) -> Option<String> {
    let places = 2 * (bits + 1 - size(zero, j, bits)?.max(0)).max(1) + SPARE_BITS;
    let ball = Coordinate::Affine(j).enclose(zero, -places, meter).await;
    meter.spend(places as u64 * product_work(places as usize, 0)).await;
    let [lower, upper] =
        Ball { centre: ball.centre.floor_to(-places), radius: Dyadic::new(2.into(), -places) }.ends();
    let guess = RBig::simplest_in(lower.to_rational(), upper.to_rational());
    let is_short = 2 * guess.denominator().bit_len() as i64 + SPARE_BITS <= places;
    (is_short && equals(zero, j, &guess, meter).await?).then(|| guess.to_string())
}

async fn surd(zero: &mut impl Refinable, j: usize, bits: i64, meter: &Meter) -> Option<String> {
    let places = relation::places_needed(bits) + size(zero, j, bits)?.max(0);
    let ball = Coordinate::Affine(j).enclose(zero, -places, meter).await;
    meter.spend(8 * places as u64 * product_work(places as usize, places as usize)).await;
    let equation = relation::quadratic(&ball.centre, bits)?;
    let [c, b, a] = [0, 1, 2].map(|k| &equation[k]);
    let (outside, inside) = without_squares(UBig::try_from(b * b - 4 * a * c).ok().filter(|d| !d.is_zero())?);
    if inside.is_one() || !zero.vanishes(&form_in(j, &equation), meter).await? {
        return None;
    }
    let is_larger = compare(zero, j, &RBig::from_parts_signed(-b, 2 * a), meter).await?.is_gt();
    let divisor: IBig = a << 1;
    let common = IBig::from((&divisor).gcd(b).gcd(&outside));
    let (whole, outside, divisor) = (-b / &common, IBig::from(outside) / &common, divisor / common);
    let root = if outside.is_one() { format!("sqrt({inside})") } else { format!("{outside}*sqrt({inside})") };
    let above = match (whole.is_zero(), is_larger) {
        (true, true) => root,
        (true, false) => format!("-{root}"),
        (false, _) => format!("{whole} {} {root}", if is_larger { '+' } else { '-' }),
    };
    Some(match (divisor.is_one(), whole.is_zero()) {
        (true, _) => above,
        (false, true) => format!("{above}/{divisor}"),
        (false, false) => format!("({above})/{divisor}"),
    })
}

/// (s, r) with s²·r = n > 0. r is 1 if n is a square.
fn without_squares(mut n: UBig) -> (UBig, UBig) {
    let (mut outside, mut inside) = (UBig::ONE, UBig::ONE);
    for k in 2..=LARGEST_TRIED {
        while &n % (k * k) == 0 {
            (n, outside) = (n / (k * k), outside * k);
        }
        if &n % k == 0 {
            (n, inside) = (n / k, inside * k);
        }
        if n.is_one() {
            break;
        }
    }
    let root = n.sqrt();
    if root.sqr() == n { (outside * root, inside) } else { (outside, inside * n) }
}
