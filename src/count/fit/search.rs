//! The choice of a fit, from the sizes of the coefficients.

use super::Fitted;
use super::change::{Axis, CoordinateChange};
use super::decimal::{Decimal, log10};
use crate::count::api::Options;
use crate::count::condition::{ConditionSearch, StoppingRule};
use crate::poly::System;

pub(crate) struct FitSearch {
    system: System,
    options: Options,
    best: Option<Fitted>,
}

impl FitSearch {
    /// `None` for homogeneous input, which has no affine coordinates to fit.
    pub fn new(system: &System, options: &Options) -> Option<Self> {
        (!system.is_homogeneous()).then(|| Self {
            system: system.clone(),
            options: options.clone(),
            best: None,
        })
    }

    /// Does a few milliseconds of work. Returns whether there is more to do.
    pub fn step(&mut self) -> bool {
        let (mut sum, mut weight) = (0.0, 1e-9);
        for polynomial in self.system.polynomials() {
            let terms = polynomial.terms();
            let mean = terms.iter().map(|term| term.0.degree() as f64).sum::<f64>() / terms.len() as f64;
            for (monomial, c) in terms {
                sum -= (monomial.degree() as f64 - mean) * log10(c);
                weight += (monomial.degree() as f64 - mean).powi(2);
            }
        }
        let scale = Decimal::new(1, (sum / weight).round().clamp(-999.0, 999.0) as i32);
        let axes = vec![Axis { centre: Decimal::ZERO, scale }; self.system.dimension()];
        let kappa = |system: &System| {
            let rule = StoppingRule { tolerance: 0.3, work: 3_000_000 };
            let mut search = ConditionSearch::new(system, &self.options, rule);
            while search.step() {}
            Some(search.enclosure().lower)
        };
        self.best = Fitted::new(&self.system, CoordinateChange { axes }).map(|fitted| Fitted {
            kappa_before: kappa(&self.system),
            kappa_after: kappa(&fitted.system),
            ..fitted
        });
        false
    }

    /// The best fit so far, if it helps much.
    pub fn worthwhile(&self) -> Option<Fitted> {
        self.best.clone().filter(|best| best.kappa_after.map(|kappa| 4.0 * kappa) < best.kappa_before)
    }
}
