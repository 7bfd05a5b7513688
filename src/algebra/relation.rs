//! Guesses the quadratic equation of a number from its digits, by lattice reduction.

use dashu_base::{BitTest, DivEuclid};
use dashu_int::IBig;

use super::univariate::{Dense, primitive};
use crate::numeric::Dyadic;
use crate::sorting::Sorting;

/// The bits by which a true relation is shorter than a chance one, in each of the three dimensions.
const MARGIN: i64 = 8;

/// The binary places of x and of x² that are needed to find coefficients of so many bits.
pub fn places_needed(bits: i64) -> i64 {
    3 * (bits + MARGIN)
}

type Vector = [IBig; 4];

fn dot(a: &Vector, b: &Vector) -> IBig {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

fn nearest(above: IBig, below: &IBig) -> IBig {
    ((above << 1) + below).div_euclid(below << 1)
}

/// A primitive c + bx + ax², with a > 0 and coefficients of at most `bits` bits, that nearly vanishes at x.
///
/// It is a shortest vector (c, b, a, 2ᴾ·(c + bx + ax²)), found by Semaev's greedy reduction in dimension 3.
pub fn quadratic(x: &Dyadic, bits: i64) -> Option<Dense> {
    let scaled = |value: Dyadic| value.times_power_of_two(places_needed(bits)).floor_to(0).into_integer();
    let powers = [Dyadic::ONE, x.clone(), x * x].map(scaled);
    let mut basis: [(IBig, Vector); 3] = std::array::from_fn(|k| {
        let vector = std::array::from_fn(|j| if j == 3 { powers[k].clone() } else { IBig::from(j == k) });
        (dot(&vector, &vector), vector)
    });
    loop {
        basis.order_by(|a, b| a.0.cmp(&b.0));
        let [(aa, a), (bb, b), (cc, c)] = &basis;
        let ab = dot(a, b);
        let less = |from: &Vector, [s, t]: [IBig; 2]| {
            let vector = std::array::from_fn(|j| &from[j] - &s * &a[j] - &t * &b[j]);
            (dot(&vector, &vector), vector)
        };
        let second = less(b, [nearest(ab.clone(), aa), IBig::ZERO]);
        if second.0 < *bb {
            basis[1] = second;
            continue;
        }
        // The point of the plane's lattice that is nearest to the third vector, roughly.
        let (ac, bc, area) = (dot(a, c), dot(b, c), aa * bb - &ab * &ab);
        let third = less(c, [nearest(&ac * bb - &bc * &ab, &area), nearest(bc * aa - ac * ab, &area)]);
        if third.0 >= *cc {
            let is_short = a[..3].iter().all(|c| c.bit_len() as i64 <= bits);
            return (is_short && !a[2].is_zero()).then(|| primitive(a[..3].to_vec()));
        }
        basis[2] = third;
    }
}
