//! Writes an answer down as a certificate of version 2. No claim rests on this: the checker accepts it or not.

use dashu_int::IBig;

use super::answer::{Answer, Reduction};
use super::solutions::RealSolutions;
use crate::certificate::algebraic::format::{Certificate, CommonFactor, Integer, Part, Root, VERSION};
use crate::certificate::format::{Claims, FORMAT, Fraction, Term, terms_of};
use crate::poly::{IntegerPolynomial, System};

impl Answer {
    pub fn certificate(&self, system: &System) -> Vec<u8> {
        let (count, is_affine) = (self.zeros.len(), !system.is_homogeneous());
        let terms = |f: &IntegerPolynomial| -> Vec<Term> {
            f.terms()
                .iter()
                .map(|(monomial, c)| (Fraction(c.clone().into()), monomial.0[..2].to_vec()))
                .collect()
        };
        let (mut hyperplane, mut common_factor) = (None, None);
        match &self.reduction {
            Reduction::None => {}
            Reduction::Hyperplane(weights) => hyperplane = Some(small(weights)),
            Reduction::CommonFactor { factors, cofactors } => {
                let factors = factors.iter().map(|(factor, power)| (terms(factor), *power)).collect();
                common_factor =
                    Some(CommonFactor { factors, cofactors: cofactors.iter().map(terms).collect() });
            }
        }
        let certificate = Certificate {
            format: FORMAT.to_owned(),
            version: VERSION,
            variables: system.variables().to_vec(),
            equations: terms_of(system),
            claims: Claims {
                count: self.has_every_zero().then_some(count),
                affine_count: is_affine.then_some(count),
                at_infinity: (is_affine && self.has_every_zero()).then_some(0),
                ..Claims::default()
            },
            hyperplane,
            common_factor,
            general: None,
            parts: self
                .parts
                .iter()
                .zip(&self.multiplicities)
                .map(|(solutions, each)| part(solutions, each))
                .collect(),
        };
        certificate.to_bytes()
    }
}

pub fn small(list: &[i64]) -> Vec<Integer> {
    list.iter().map(|&x| Integer(x.into())).collect()
}

pub fn part(solutions: &RealSolutions, multiplicities: &[u32]) -> Part {
    let solved = &solutions.solved;
    let integers = |f: &Vec<IBig>| f.iter().cloned().map(Integer).collect();
    let roots = solutions.roots().zip(multiplicities).map(|(ball, &multiplicity)| {
        let [lower, upper] = ball.ends().map(|end| Fraction(end.to_relaxed()));
        Root { lower, upper, multiplicity }
    });
    let derivations = solved.derivations.iter().map(|derivation| {
        derivation
            .iter()
            .map(|(monomial, index)| (monomial.0[..solved.form.len()].to_vec(), *index))
            .collect()
    });
    Part {
        form: small(&solved.form),
        total: solved.total,
        roots: roots.collect(),
        q: integers(&solved.rur.q),
        v: solved.rur.v.iter().map(integers).collect(),
        derivations: Part::packed(&derivations.collect::<Vec<_>>()),
    }
}
