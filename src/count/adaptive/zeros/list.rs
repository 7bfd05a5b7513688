//! The list of distinct zeros. It only grows.

use std::borrow::Cow;
use std::sync::Arc;

use super::enclosure::ZeroEnclosure;
use super::exact_box::ExactBox;
use super::polish::{self, Polished, Request};
use crate::count::adaptive::cells::{CellId, Cone};
use crate::count::adaptive::equations::{LocalChart, Problem};
use crate::count::adaptive::prune::krawczyk::KrawczykProof;

/// Roughly the memory of one exact number of a zero, of which it has about (n + 2)².
const BYTES_A_NUMBER: usize = 200;

/// A zero, and a region in which it is proved to be the only one.
#[derive(Clone)]
pub struct IsolatedZero {
    pub enclosure: ZeroEnclosure,
    pub region: ExactBox,
    /// Holds it, in the coordinates Y. Most pairs of zeros are told apart by this alone.
    cone: Cone,
    pub polished: Option<Polished>,
}

impl IsolatedZero {
    pub fn polish(&mut self, problem: &Problem, request: Request, stop: &dyn Fn() -> bool) {
        self.polished = Some(polish::polish(&mut self.enclosure, problem, request, stop));
    }
}

/// A cell inside a region whose only zero is a listed one.
pub struct CoveredCell {
    pub id: CellId,
    /// The zero's index.
    pub zero: usize,
    pub chart: Arc<LocalChart>,
    /// With this the Krawczyk test passes on the cell doubled about its centre.
    pub preconditioner: Vec<Vec<f64>>,
}

/// Invariant: its zeros are distinct, and each keeps its index.
#[derive(Default)]
pub struct ZeroList(Vec<IsolatedZero>);

impl ZeroList {
    pub fn as_slice(&self) -> &[IsolatedZero] {
        &self.0
    }

    pub fn bytes(&self, problem: &Problem) -> usize {
        self.0.len() * BYTES_A_NUMBER * (problem.n + 2).pow(2)
    }

    /// The index of the zero of `proof`. It is added if it is new.
    ///
    /// A listed zero is the same if it lies in the proof's region, and another if their enclosures are
    /// apart. Refining both settles one or the other, as the zero lies strictly inside its region.
    pub fn insert(&mut self, problem: &Problem, chart: &LocalChart, proof: &KrawczykProof) -> usize {
        let (mut new, region) =
            (ZeroEnclosure::new(chart, &proof.enclosure), ExactBox::new(chart, &proof.region));
        let cone = new.bounds.projective_box().balanced_cone();
        for (index, listed) in self.0.iter_mut().enumerate().filter(|(_, listed)| cone.touches(&listed.cone))
        {
            let old = &mut listed.enclosure;
            while !old.bounds.is_apart_from(&new.bounds) {
                if old.bounds.is_inside(&region) {
                    return index;
                }
                if old.precision() <= new.precision() { &mut *old } else { &mut new }.refine(problem);
            }
        }
        self.0.push(IsolatedZero { enclosure: new, region, cone, polished: None });
        self.0.len() - 1
    }

    /// Lists the zero of a cell that `proof` covers.
    pub fn cover(
        &mut self,
        problem: &Problem,
        chart: &Arc<LocalChart>,
        id: CellId,
        proof: KrawczykProof,
    ) -> CoveredCell {
        let zero = self.insert(problem, chart, &proof);
        CoveredCell { id, zero, chart: chart.clone(), preconditioner: proof.region.preconditioner }
    }

    /// Zeros are polished in order, so these are the last ones.
    pub fn unpolished(&mut self) -> &mut [IsolatedZero] {
        let done = self.0.partition_point(|zero| zero.polished.is_some());
        &mut self.0[done..]
    }

    /// Every zero, polished. Those that are not yet get a copy, polished without waiting on any sign.
    pub fn all_polished(&self, problem: &Problem, request: Request) -> Vec<Cow<'_, IsolatedZero>> {
        let mut zeros: Vec<_> = self.0.iter().map(Cow::Borrowed).collect();
        for zero in zeros.iter_mut().filter(|zero| zero.polished.is_none()) {
            zero.to_mut().polish(problem, request, &|| true);
        }
        zeros
    }
}
