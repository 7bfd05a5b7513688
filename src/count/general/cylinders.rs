//! The sweep for one or two unknowns: a cylindrical decomposition of the line or the plane.
//!
//! With the radicals' values put in, each polynomial f of the question is a continuous function of the unknowns, and
//! a root of the norm of Z − f. So its sign is constant on a connected set where each coefficient of that norm is
//! always 0 or never. The *walls* are the zeros of those coefficients. On a line they are the critical points. In the
//! plane the critical points are where the walls are singular, or touch a level of x + ky. If an equation's norm is not 0,
//! every solution is on its wall, and the others matter only where they meet that.

use dashu_ratio::RBig;

use super::Unlisted;
use super::cover::{Sweep, bounded};
use crate::algebra::bivariate::{along, gcd, slopes};
use crate::algebra::task::Meter;
use crate::poly::{Allowance, IntegerPolynomial, Polynomial, Semialgebraic};

/// Past this degree a curve's critical points are out of reach, and one step of a common divisor takes long.
const HIGHEST_DEGREE: usize = 64;

pub async fn sweep(question: &Semialgebraic, meter: &Meter) -> Result<Sweep, Unlisted> {
    let (carrier, mut walls) = bounded(meter, |work| walls(question, work)).await?;
    let is_too_high = |degree: usize| question.unknowns == 2 && degree > HIGHEST_DEGREE;
    if walls.iter().any(|wall| is_too_high(wall.degree())) {
        return Err(Unlisted::TooLarge);
    }
    let mut curve = IntegerPolynomial::cleared(&Polynomial::constant(RBig::ONE));
    for wall in carrier.map_or_else(|| std::mem::take(&mut walls), |norm| vec![norm]) {
        let product = IntegerPolynomial::cleared(
            &bounded(meter, |work| work.product(&curve.to_rational(), &wall)).await?,
        );
        if is_too_high(product.degree()) {
            return Err(Unlisted::TooLarge);
        } else if product.degree() > 0 {
            [_, curve, _] = gcd(&product, &along(&product, slope(&product)), meter).await;
        }
    }
    let (mut function, mut systems) = (Polynomial::variable(0), vec![vec![curve.to_rational()]]);
    if question.unknowns == 2 && curve.degree() > 0 {
        let k = slope(&curve);
        function = &function + &(&Polynomial::variable(1) * &Polynomial::constant(k.into()));
        systems[0].push(along(&curve, k).to_rational());
        for wall in &walls {
            // A factor that it shares with the curve meets the rest of that at singular points.
            let mut rest = IntegerPolynomial::cleared(wall);
            loop {
                let common;
                [common, rest, _] = gcd(&rest, &curve, meter).await;
                if common.degree() == 0 {
                    break;
                }
            }
            let system = vec![curve.to_rational(), rest.to_rational()];
            systems.extend((rest.degree() > 0 && !systems.contains(&system)).then_some(system));
        }
    }
    Ok(Sweep { function, systems, variables: question.unknowns, is_proper: false })
}

fn slope(f: &IntegerPolynomial) -> i64 {
    slopes(f).next().expect("few slopes fail")
}

/// An equation's norm of least degree that is not 0, if there is one; and the walls, none of which is a number.
fn walls(question: &Semialgebraic, work: &mut Allowance) -> Option<(Option<Polynomial>, Vec<Polynomial>)> {
    let (z, mut norms, mut walls) = (question.variables(), Vec::new(), Vec::new());
    // The equations come first.
    for (place, f) in question.polynomials().enumerate() {
        let characteristic = question.norm(&(&Polynomial::variable(z) - f), &|_| true, work)?;
        let coefficients = characteristic.coefficients_in(z);
        if place < question.equations.len() && !coefficients[0].is_zero() {
            norms.push(coefficients[0].clone());
        }
        // Off the zeros of the first, the roots that are not 0 stay away from 0. The others matter only on its curves.
        let needed = coefficients.into_iter().filter(|c| !c.is_zero()).take(if question.unknowns == 1 {
            1
        } else {
            usize::MAX
        });
        walls.extend(needed.take_while(|c| c.degree() > 0));
    }
    Some((norms.into_iter().min_by_key(Polynomial::degree), walls))
}
