//! The exact sign of a polynomial at a real solution ξ of a part.
//!
//! An enclosure of g(ξ) tells a sign that is not 0. Liouville's inequality tells 0: if g has integer coefficients
//! and degree e, and ξ has degree d and height h, then g(ξ) is 0 or at least 2^−(d·log₂‖g‖₁ + e·d·h) in size.

use std::cmp::Ordering;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::enclosure::{Enclosure, GUARD_BITS};
use super::format::{Part, Root, integers};
use super::reduction::{Polynomial, degree};
use super::roots::derivative;
use crate::certificate::error::Checked;
use crate::certificate::forms::TERM_WORK;
use crate::certificate::interval::ExactInterval;
use crate::certificate::meter::Meter;

pub struct Solution<'a> {
    part: &'a Part,
    /// At least d·h. The degree of q is at least d.
    height: u64,
    t: Enclosure,
    coordinates: Vec<Enclosure>,
}

impl<'a> Solution<'a> {
    /// The part and its root have been checked.
    pub fn new(part: &'a Part, root: &Root, height: u64, meter: &Meter) -> Checked<Self> {
        let t = ExactInterval { lower: root.lower.0.clone(), upper: root.upper.0.clone() };
        Self::at(part, Enclosure::new(&t, meter)?, height, meter)
    }

    fn at(part: &'a Part, t: Enclosure, height: u64, meter: &Meter) -> Checked<Self> {
        let (divisor, mut coordinates) = (t.image(&integers(&part.v[0]), meter)?, Vec::new());
        for v in &part.v[1..] {
            coordinates.push(t.image(&integers(v), meter)?.divided_by(&divisor, meter)?);
        }
        Ok(Self { part, height, t, coordinates })
    }

    /// A step of the interval Newton method: the root is m − q(m)/q′(η), for any m and some η in its interval.
    pub fn refine(&mut self, meter: &Meter) -> Checked<()> {
        let (q, t) = (integers(&self.part.q), self.t.with_places(2 * self.t.places));
        let m = (&t.lower + &t.upper) >> 1;
        let value = Enclosure { lower: m.clone(), upper: m.clone(), ..t }.image(&q, meter)?;
        let step = value.divided_by(&t.image(&derivative(&q), meter)?, meter)?;
        let t = Enclosure { lower: t.lower.max(&m - step.upper), upper: t.upper.min(m - step.lower), ..t };
        // The places grow with the accuracy, and always a little.
        let accuracy = t.places.saturating_sub((&t.upper - &t.lower).bit_len());
        let t = t.with_places(accuracy.max(self.t.places) + GUARD_BITS);
        *self = Self::at(self.part, t, self.height, meter)?;
        Ok(())
    }

    pub fn vanishes(&mut self, g: &Polynomial, meter: &Meter) -> Checked<bool> {
        loop {
            match self.sign(g, meter)? {
                Some(sign) => return Ok(sign.is_eq()),
                None => self.refine(meter)?,
            }
        }
    }

    /// `None` if it takes a refinement to tell.
    pub fn sign(&self, g: &Polynomial, meter: &Meter) -> Checked<Option<Ordering>> {
        let places = self.t.places;
        let (mut sum, mut norm) = (Enclosure::integer(&IBig::ZERO, places), UBig::ZERO);
        meter.spend(TERM_WORK)?;
        for (exponents, c) in g {
            meter.spend_products(8, c.bit_len() + places, 0)?;
            let mut term = Enclosure::integer(c, places);
            for (x, &exponent) in self.coordinates.iter().zip(exponents).filter(|(_, k)| **k > 0) {
                let mut power = x.clone();
                for bit in (0..exponent.ilog2()).rev() {
                    power = power.times(&power, meter)?;
                    if exponent >> bit & 1 == 1 {
                        power = power.times(x, meter)?;
                    }
                }
                term = term.times(&power, meter)?;
            }
            (sum, norm) = (sum.plus(&term), norm + c.unsigned_abs());
        }
        let separation =
            (self.part.q.len() - 1) as u64 * norm.bit_len() as u64 + degree(g) as u64 * self.height;
        Ok(sum.sign().or((sum.bits() as u64 + separation <= places as u64).then_some(Ordering::Equal)))
    }
}
