//! Writes an answer down as a certificate of version 2. No claim rests on this: the checker accepts it or not.

use super::answer::{Answer, Part};
use super::squaring::Squaring;
use crate::algebra::task::Meter;
use crate::certificate::algebraic::format::{Certificate, General, VERSION};
use crate::certificate::format::{Claims, FORMAT, terms_in};
use crate::count::exact::certificate::{part, small};
use crate::poly::semialgebraic::{Inequality, Radical, RadicalKind, Sign};
use crate::poly::{Polynomial, System};

impl Answer {
    /// `None` unless its one part has a squaring.
    pub async fn certificate(&mut self, system: &System, meter: &Meter) -> Option<Vec<u8>> {
        let [Part { solutions, squaring: Some(Squaring { weights, nonzero }), .. }] = &mut self.parts[..]
        else {
            return None;
        };
        let mut multiplicities = Vec::new();
        for index in 0..solutions.len() {
            multiplicities.push(solutions.get(index).multiplicity(meter).await);
        }
        let exact = &system.general()?.exact;
        let terms = |f: &Polynomial| terms_in(f, exact.variables());
        let radical = |Radical { kind, argument }: &Radical| {
            let kind = match kind {
                RadicalKind::Root(index) => format!("root {index}"),
                RadicalKind::Absolute => "abs".to_owned(),
            };
            (terms(argument), kind)
        };
        let inequality = |Inequality { polynomial, sign }: &Inequality| {
            let relation = match sign {
                Sign::Positive => ">",
                Sign::NotNegative => ">=",
                Sign::NotZero => "!=",
            };
            (terms(polynomial), relation.to_owned())
        };
        let certificate = Certificate {
            format: FORMAT.to_owned(),
            version: VERSION,
            variables: system.variables().to_vec(),
            equations: exact.equations.iter().map(terms).collect(),
            claims: Claims { affine_count: Some(self.zeros.len()), ..Claims::default() },
            hyperplane: None,
            common_factor: None,
            general: Some(General {
                radicals: exact.radicals.iter().map(radical).collect(),
                inequalities: exact.inequalities.iter().map(inequality).collect(),
                divisors: exact.divisors.iter().map(terms).collect(),
                weights: weights.iter().map(|row| small(row)).collect(),
                nonzero: nonzero.clone(),
            }),
            parts: vec![part(solutions, &multiplicities)],
        };
        Some(certificate.to_bytes())
    }
}
