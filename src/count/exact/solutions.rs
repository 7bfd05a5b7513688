//! The real solutions of a rational univariate representation, as zeros that can be refined.

use std::ops::Range;

use dashu_base::BitTest;
use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::algebra::rur::{Solved, Vanishing};
use crate::algebra::task::{Meter, Work, product_work};
use crate::algebra::univariate::{Dense, derivative};
use crate::count::adaptive::{RealRoot, real_roots};
use crate::count::coordinates::{Refinable, closed_form_bits};
use crate::numeric::{Ball, Dyadic, log2_sixteenths};
use crate::poly::IntegerPolynomial;

/// A root is first enclosed to this many bits, and v₀ then to this many, a little more than a double needs.
const FIRST_BITS: i64 = 128;
const DIVISOR_BITS: i64 = 96;

pub struct RealSolutions {
    pub solved: Solved,
    /// Which of v₀, …, vₙ are the user's homogeneous coordinates.
    coordinates: Range<usize>,
    roots: Vec<Root>,
    vanishing: Vanishing,
}

/// A real root t of q.
struct Root {
    root: RealRoot,
    /// |t| < 2^(reach/16) on every enclosure.
    reach: i64,
    /// Its radius is below 2^(⌊reach/16⌋ − bits).
    ball: Ball,
    bits: i64,
    /// Those of the user's coordinates.
    values: Vec<Ball>,
}

impl Root {
    async fn new(mut root: RealRoot, meter: &Meter) -> Self {
        let ball = root.enclose(i64::MAX, meter).await;
        // Later balls hold t and are narrower, so they are within three radii of this centre.
        let size = ball.centre.abs() + &(Dyadic::from(IBig::from(3)) * &ball.radius);
        let reach = 16 * size.exponent + log2_sixteenths(&size.mantissa);
        let bits = reach.div_euclid(16) - ball.radius.order();
        let mut root = Self { root, reach, ball, bits, values: Vec::new() };
        root.refine((FIRST_BITS - bits).max(1), meter).await;
        root
    }

    async fn refine(&mut self, bits: i64, meter: &Meter) {
        self.bits += bits.max(1);
        self.ball = self.root.enclose(self.reach.div_euclid(16) - self.bits, meter).await;
    }

    /// f(t), by Horner's rule in fixed point.
    ///
    /// With R = 2^(reach/16), let each |aₖ|·Rᵏ be below 2ᴹ. Moving t by R·2⁻ᵇ moves the value by less than
    /// d²·2^(M − b), and each of the d + 1 roundings by less than 2^(M − b).
    async fn value(&self, f: &[IBig], meter: &Meter) -> Ball {
        let growth = |k: usize| (k as i64 * self.reach + 15).div_euclid(16);
        let terms = f.iter().enumerate().filter(|(_, a)| !a.is_zero());
        let Some(top) = terms.map(|(k, a)| a.bit_len() as i64 + 1 + growth(k)).max() else {
            return Ball::point(Dyadic::ZERO);
        };
        let step = |sum: Dyadic, (k, a): (usize, &IBig)| {
            let unit = top - self.bits - growth(k) - 1;
            (sum * &self.ball.centre).floor_to(unit) + &Dyadic::from(a.clone()).floor_to(unit)
        };
        let centre = f.iter().enumerate().rev().fold(Dyadic::ZERO, step);
        meter.spend(3 * f.len() as Work * product_work(self.bits as usize, self.bits as usize)).await;
        Ball { centre, radius: Dyadic::new(IBig::from(f.len()).pow(2), top - self.bits) }
    }

    /// f(t) ≠ 0, with so many bits right.
    async fn accurate_value(&mut self, f: &[IBig], bits: i64, meter: &Meter) -> Ball {
        loop {
            let value = self.value(f, meter).await;
            match value.accuracy() {
                accuracy if accuracy >= bits => return value,
                accuracy @ 2.. => self.refine(bits + 2 - accuracy, meter).await,
                _ => self.refine(self.bits / 2 + bits, meter).await,
            }
        }
    }

    /// The place of the one factor that has the root t. Each of the others is told from 0 in the end.
    async fn vanishing_factor(&mut self, factors: &[Dense], meter: &Meter) -> usize {
        let mut left: Vec<_> = (0..factors.len()).collect();
        loop {
            for index in (0..left.len()).rev() {
                if left.len() > 1 && self.value(&factors[left[index]], meter).await.sign().is_some() {
                    left.remove(index);
                }
            }
            if let [place] = left[..] {
                return place;
            }
            self.refine(self.bits / 2, meter).await;
        }
    }

    async fn evaluate(&mut self, coordinates: &[Dense], meter: &Meter) {
        self.values.clear();
        for v in coordinates {
            let value = self.value(v, meter).await;
            self.values.push(value);
        }
    }
}

impl RealSolutions {
    pub async fn new(solved: Solved, coordinates: Range<usize>, meter: &Meter) -> Self {
        let mut roots = Vec::new();
        for root in real_roots(&solved.rur.q, meter).await {
            let mut root = Root::new(root, meter).await;
            root.accurate_value(&solved.rur.v[0], DIVISOR_BITS, meter).await;
            root.evaluate(&solved.rur.v[coordinates.clone()], meter).await;
            roots.push(root);
        }
        Self { solved, coordinates, roots, vanishing: Vanishing::default() }
    }

    pub fn len(&self) -> usize {
        self.roots.len()
    }

    /// Enclosures of the roots of q, from the least up. They are disjoint.
    pub fn roots(&self) -> impl Iterator<Item = &Ball> {
        self.roots.iter().map(|root| &root.ball)
    }

    pub fn get(&mut self, index: usize) -> Solution<'_> {
        Solution { size: self.coordinates.len(), all: self, index }
    }
}

/// A simple number below, between and above some disjoint enclosures, which go from the least up.
pub fn between_roots(roots: &[Ball]) -> Vec<RBig> {
    let ends: Vec<_> = roots.iter().map(|root| root.ends().map(|end| end.to_rational())).collect();
    let first = ends.first().map_or(IBig::ZERO, |[lower, _]| lower.ceil() - 1);
    let last = ends.last().map(|[_, upper]| upper.floor() + 1);
    let between = ends.windows(2).map(|pair| RBig::simplest_in(pair[0][1].clone(), pair[1][0].clone()));
    [first].into_iter().chain(last).map(RBig::from).chain(between).collect()
}

/// One of them.
pub struct Solution<'a> {
    all: &'a mut RealSolutions,
    index: usize,
    /// How many of the coordinates it has.
    size: usize,
}

impl Solution<'_> {
    /// With only X0 and its first so many unknowns.
    pub fn projected(self, unknowns: usize) -> Self {
        Self { size: unknowns + 1, ..self }
    }

    /// Of the system that it solves.
    pub fn solved(&self) -> &Solved {
        &self.all.solved
    }

    /// Of some factors of q, just one of which has this solution's root, the place of that one.
    pub async fn vanishing_factor(&mut self, factors: &[Dense], meter: &Meter) -> usize {
        self.all.roots[self.index].vanishing_factor(factors, meter).await
    }

    /// v₀(t)/q′(t), which is an integer below 2³².
    pub async fn multiplicity(&mut self, meter: &Meter) -> u32 {
        let (Solved { rur, total, .. }, root) = (&self.all.solved, &mut self.all.roots[self.index]);
        if *total == rur.degree() {
            return 1;
        }
        let weight = root.accurate_value(&rur.v[0], 40, meter).await;
        let slope = root.accurate_value(&derivative(&rur.q), 40, meter).await;
        weight.centre.quotient(&slope.centre).round() as u32
    }
}

impl Refinable for Solution<'_> {
    fn coordinates(&self) -> Vec<Ball> {
        self.all.roots[self.index].values[..self.size].to_vec()
    }

    async fn refine(&mut self, bits: i64, meter: &Meter) {
        let RealSolutions { solved, coordinates, roots, .. } = &mut *self.all;
        roots[self.index].refine(bits + 8, meter).await;
        roots[self.index].evaluate(&solved.rur.v[coordinates.clone()], meter).await;
    }

    async fn vanishes(&mut self, form: &IntegerPolynomial, meter: &Meter) -> Option<bool> {
        let RealSolutions { solved, coordinates, roots, vanishing } = &mut *self.all;
        let factors = vanishing.split(&solved.rur.q, &solved.rur.v[coordinates.clone()], form, meter).await;
        Some(roots[self.index].vanishing_factor(factors, meter).await == 0)
    }

    fn closed_form_bits(&self) -> [i64; 2] {
        let Solved { rur, bound, .. } = &self.all.solved;
        closed_form_bits(bound.bits as i64, rur.degree() as i64).map(|bits| bits.max(20))
    }
}
