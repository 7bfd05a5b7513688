//! The sweep for one or two unknowns: a cylindrical decomposition of the line or the plane.
//!
//! With the radicals' values put in, each polynomial f of the question is a continuous function of the unknowns, and
//! a root of the norm of Z − f. So its sign is constant on a connected set where each coefficient of that norm is
//! always 0 or never. The *walls* are the zeros of those coefficients. On a line they are the critical points. In the
//! plane the critical points are where the walls are singular, or touch a level of x + ky.

use dashu_ratio::RBig;

use super::Unlisted;
use super::cover::{Sweep, bounded};
use crate::algebra::bivariate::{along, gcd, slopes};
use crate::algebra::task::Meter;
use crate::poly::{Allowance, IntegerPolynomial, Polynomial, Semialgebraic};

pub async fn sweep(question: &Semialgebraic, meter: &Meter) -> Result<Sweep, Unlisted> {
    let mut curve = Polynomial::constant(RBig::ONE);
    for wall in bounded(meter, |work| walls(question, work)).await? {
        let product = IntegerPolynomial::cleared(&bounded(meter, |work| work.product(&curve, &wall)).await?);
        let [_, square_free, _] = gcd(&product, &along(&product, slope(&product)), meter).await;
        curve = square_free.primitive().to_rational();
    }
    let (mut function, mut system) = (Polynomial::variable(0), vec![curve.clone()]);
    if question.unknowns == 2 && curve.degree() > 0 {
        let curve = IntegerPolynomial::cleared(&curve);
        let k = slope(&curve);
        function = &function + &(&Polynomial::variable(1) * &Polynomial::constant(k.into()));
        system.push(along(&curve, k).to_rational());
    }
    Ok(Sweep { function, systems: vec![system], variables: question.unknowns })
}

fn slope(f: &IntegerPolynomial) -> i64 {
    slopes(f).next().expect("few slopes fail")
}

/// None of them is a number.
fn walls(question: &Semialgebraic, work: &mut Allowance) -> Option<Vec<Polynomial>> {
    let (z, mut walls) = (question.variables(), Vec::new());
    for f in question.polynomials() {
        let characteristic = question.norm(&(&Polynomial::variable(z) - f), &|_| true, work)?;
        let coefficients = characteristic.coefficients_in(z).into_iter().filter(|c| !c.is_zero());
        // Off the zeros of the first, the roots that are not 0 stay away from 0. The others matter only on its curves.
        let needed = coefficients.take(if question.unknowns == 1 { 1 } else { usize::MAX });
        walls.extend(needed.take_while(|c| c.degree() > 0));
    }
    Some(walls)
}
