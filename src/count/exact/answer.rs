//! Finitely many real zeros, from the real solutions of one or two square systems.

use super::details::Details;
use super::solutions::RealSolutions;
use crate::algebra::task::Meter;
use crate::count::api::{Options, Place};
use crate::count::coordinates;
use crate::count::findings::{Membership, ProvedZero};
use crate::poly::{IntegerPolynomial, System};

/// How a system comes down to square ones with finitely many complex solutions, its *parts*.
pub enum Reduction {
    /// It is its only part.
    None,
    /// It is homogeneous, and its part has the further equation Σ weight·X = 1.
    Hyperplane(Vec<i64>),
    /// Each of its two equations is ∏ factor^power times its cofactor. The first part is the critical points of
    /// the factors' curve, which has no other real point. The second is the cofactors' zeros off that curve.
    CommonFactor { factors: Vec<(IntegerPolynomial, u16)>, cofactors: [IntegerPolynomial; 2] },
}

pub struct Answer {
    /// Every real solution, or for homogeneous input every real zero, in the order of the parts' roots.
    pub zeros: Vec<ProvedZero>,
    pub(super) reduction: Reduction,
    pub(super) parts: Vec<RealSolutions>,
    /// Those of each part's roots in that part.
    pub(super) multiplicities: Vec<Vec<u32>>,
}

impl Answer {
    pub(super) async fn new(
        system: &System,
        reduction: Reduction,
        mut parts: Vec<RealSolutions>,
        within: Option<f64>,
        meter: &Meter,
    ) -> Self {
        let place = if system.is_homogeneous() { Place::Projective } else { Place::Affine };
        let (mut zeros, mut multiplicities) = (Vec::new(), vec![Vec::new(); parts.len()]);
        for (number, part) in parts.iter_mut().enumerate() {
            // A point of a complex curve of solutions has no multiplicity.
            let is_isolated = number > 0 || !matches!(reduction, Reduction::CommonFactor { .. });
            for index in 0..part.len() {
                let mut solution = part.get(index);
                let multiplicity = solution.multiplicity(meter).await;
                let zero =
                    coordinates::describe(&mut solution, place, is_isolated.then_some(multiplicity), meter)
                        .await;
                let membership = match within {
                    Some(radius) => coordinates::membership(&mut solution, radius, meter).await,
                    None => Membership::Inside,
                };
                zeros.push(ProvedZero::described(zero, membership));
                multiplicities[number].push(multiplicity);
            }
        }
        Self { zeros, reduction, parts, multiplicities }
    }

    /// Whether there is no other real projective zero, by Bézout's theorem.
    pub fn has_every_zero(&self) -> bool {
        matches!(&self.parts[..], [part] if part.solved.has_bezout_number())
    }

    pub fn is_simple(&self) -> bool {
        self.zeros.iter().all(|proved| proved.zero.multiplicity == Some(1))
    }

    /// The zeros, with the details that are asked for.
    pub async fn detailed(mut self, system: &System, options: &Options, meter: &Meter) -> Vec<ProvedZero> {
        let mut zeros = self.zeros.iter_mut();
        for part in &mut self.parts {
            let mut details = Details::new(options);
            for (index, ProvedZero { zero, .. }) in (0..part.len()).zip(&mut zeros) {
                details.add(&mut part.get(index), zero, system, meter).await;
            }
        }
        self.zeros
    }
}
