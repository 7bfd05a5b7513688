//! Boxes with exact ends that have passed the Krawczyk test, and exact comparisons of them.

use std::cmp::Ordering;

use crate::count::adaptive::cells::ProjectiveBox;
use crate::count::adaptive::equations::LocalChart;
use crate::count::adaptive::prune::krawczyk::KrawczykBox;
use crate::numeric::{Dyadic, Interval};

/// A box on a face that u ↦ u − preconditioner·f maps into itself, with a Lipschitz constant below 1.
#[derive(Clone, Debug)]
pub struct ExactBox {
    pub face: usize,
    pub centre: Vec<Dyadic>,
    pub radius: Vec<Dyadic>,
    pub preconditioner: Vec<Vec<Dyadic>>,
}

impl ExactBox {
    pub fn new(chart: &LocalChart, proof: &KrawczykBox) -> Self {
        Self {
            face: chart.face,
            centre: proof.centre.iter().enumerate().map(|(axis, &c)| chart.exact(axis, c)).collect(),
            radius: proof.radius.iter().enumerate().map(|(axis, &r)| chart.length(axis, r)).collect(),
            preconditioner: proof.preconditioner.iter().map(|row| chart.combination(row)).collect(),
        }
    }

    /// The centre and radius of the homogeneous coordinate Yⱼ.
    pub fn coordinate(&self, j: usize) -> (&Dyadic, &Dyadic) {
        static FACE: (Dyadic, Dyadic) = (Dyadic::ONE, Dyadic::ZERO);
        let axis = j - usize::from(j > self.face);
        if j == self.face { (&FACE.0, &FACE.1) } else { (&self.centre[axis], &self.radius[axis]) }
    }

    /// The centre and radius of Σ weight·Yⱼ over distinct j.
    pub fn linear(&self, form: &[(usize, Dyadic)]) -> (Dyadic, Dyadic) {
        let centre = form.iter().map(|(j, weight)| self.coordinate(*j).0 * weight).sum();
        (centre, form.iter().map(|(j, weight)| self.coordinate(*j).1 * &weight.abs()).sum())
    }

    /// The sign of a linear form, unless it has a zero in the box.
    pub fn sign(&self, form: &[(usize, Dyadic)]) -> Option<Ordering> {
        let (centre, radius) = self.linear(form);
        (centre.abs() > radius).then(|| centre.sign())
    }

    /// For each axis of `other`: where Yⱼ/Y_face is, on this box, against its lower and upper end.
    fn against(&self, other: &Self) -> Option<impl Iterator<Item = [Option<Ordering>; 2]>> {
        let flipped = self.sign(&[(other.face, Dyadic::ONE)])?.is_lt();
        Some((0..=other.centre.len()).filter(|&j| j != other.face).map(move |j| {
            let (centre, radius) = other.coordinate(j);
            [centre - radius, centre + radius].map(|end| {
                let sign = self.sign(&[(j, Dyadic::ONE), (other.face, -&end)]);
                if flipped { sign.map(Ordering::reverse) } else { sign }
            })
        }))
    }

    pub fn is_inside(&self, other: &Self) -> bool {
        self.against(other)
            .is_some_and(|mut axes| axes.all(|ends| ends == [Some(Ordering::Greater), Some(Ordering::Less)]))
    }

    /// A sufficient test, which small enough boxes about distinct points pass one way round or both.
    pub fn is_apart_from(&self, other: &Self) -> bool {
        let outside = |[low, high]: [Option<Ordering>; 2]| {
            low == Some(Ordering::Less) || high == Some(Ordering::Greater)
        };
        let one_way = |a: &Self, b: &Self| match a.against(b) {
            Some(mut axes) => axes.any(outside),
            // Here Y_face nearly vanishes on a, while on b no coordinate is 8 times larger.
            None => a.coordinate(b.face).1.order() < -4,
        };
        one_way(self, other) || one_way(other, self)
    }

    pub fn projective_box(&self) -> ProjectiveBox {
        let side = |(c, r): (&Dyadic, &Dyadic)| Interval {
            lower: (c - r).enclosure().lower,
            upper: (c + r).enclosure().upper,
        };
        ProjectiveBox::new(self.face, self.centre.iter().zip(&self.radius).map(side))
    }
}
