//! A report on the fitted system, put in the user's coordinates.

use dashu_base::Abs;
use dashu_ratio::RBig;

use super::Fitted;
use super::change::{Axis, exactly};
use super::polish::Polisher;
use crate::count::api::{Fit, Report};
use crate::numeric::decimal::round_down;

impl Fitted {
    /// The change maps zeros to zeros and infinity to infinity, so counts and places stay as they are.
    pub fn restore(&self, mut report: Report) -> Report {
        let (change, map) = (&self.change, self.change.to_user());
        let polisher = Polisher::new(self, report.zeros.len());
        for zero in &mut report.zeros {
            let cap = map.cap(&zero.point, zero.radius);
            zero.affine = zero.affine.as_ref().and_then(|_| {
                let polisher = polisher.as_ref().filter(|_| zero.multiplicity == Some(1));
                let polished = polisher.and_then(|polisher| polisher.solution(&zero.point, zero.radius));
                polished.or_else(|| change.affine(&zero.point))
            });
            (zero.point, zero.radius) = (cap.centre.to_vec(), cap.radius);
            // These were of the fitted unknowns.
            zero.exact.fill(None);
            (zero.digits, zero.minimal_polynomials) = (None, None);
        }
        for region in &mut report.unresolved {
            let cap = map.cap(&region.point, region.radius);
            region.affine = region.affine.as_ref().and_then(|_| change.affine(&region.point));
            (region.point, region.radius) = (cap.centre.to_vec(), cap.radius);
        }
        if let Some(affine) = &mut report.affine {
            affine.complete_within = affine.complete_within.and_then(|radius| self.box_inside(radius));
        }
        self.annotate(report)
    }

    /// Adds the fit to a report that is in the user's coordinates, but for its condition number.
    pub fn annotate(&self, mut report: Report) -> Report {
        if let Some(condition) = &mut report.condition {
            condition.point = self.change.to_user().point(&condition.point).to_vec();
        }
        let fractions =
            |of: fn(&Axis) -> RBig| self.change.axes.iter().map(|axis| of(axis).to_string()).collect();
        let fit = Fit {
            centre: fractions(|axis| axis.centre.value()),
            scale: fractions(|axis| axis.scale.value()),
            kappa_before: self.kappa_before,
            kappa_after: self.kappa_after,
        };
        Report { fit: Some(fit), ..report }
    }

    /// The radius of a fitted box that holds the user's box of this radius, with room for rounding.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn box_around(&self, radius: f64) -> Option<f64> {
        let radius = Some(radius).filter(|radius| radius.is_finite())?;
        let reach = |axis: &Axis| (exactly(radius) + axis.centre.value().abs()) / axis.scale.value();
        Some(2.0 * self.change.axes.iter().map(reach).max()?.to_f64().value())
            .filter(|reach| reach.is_normal())
    }

    /// An R such that the user's box [-R, R]ⁿ lies in the fitted box of this radius.
    fn box_inside(&self, radius: f64) -> Option<f64> {
        let reach = |axis: &Axis| axis.scale.value() * exactly(radius) - axis.centre.value().abs();
        let least = self.change.axes.iter().map(reach).min()?.to_f64().value().next_down();
        (least >= f64::MIN_POSITIVE).then(|| round_down(least))
    }
}
