//! Runs a compiled Taylor shift on one box a lane.

use fearless_simd::Simd;

use super::lanes::Lanes;
use crate::count::adaptive::equations::taylor_program::{MAX_ORDER, Pass, Shift};

/// Expands f(centre + radius·u) in u. The padding slot and the last coefficient are 0.
#[inline(always)]
pub fn expand<S: Simd, V: Lanes<S>>(
    shift: &Shift,
    coefficients: &[f64],
    centre: &[V],
    radius: &[V],
    slots: &mut [V],
) {
    const { assert!(MAX_ORDER == 6) };
    for pass in &shift.passes {
        let (c, r) = (centre[pass.axis], radius[pass.axis]);
        let source = (pass.axis == centre.len() - 1).then_some(coefficients);
        match pass.kept {
            1 => run::<S, V, 1>(pass, source, c, r, slots),
            2 => run::<S, V, 2>(pass, source, c, r, slots),
            3 => run::<S, V, 3>(pass, source, c, r, slots),
            4 => run::<S, V, 4>(pass, source, c, r, slots),
            5 => run::<S, V, 5>(pass, source, c, r, slots),
            6 => run::<S, V, 6>(pass, source, c, r, slots),
            _ => run::<S, V, 7>(pass, source, c, r, slots),
        }
    }
}

/// The values at `point`, by a shift that keeps only constant terms.
#[inline(always)]
pub fn evaluate<S: Simd, V: Lanes<S>>(shift: &Shift, coefficients: &[f64], point: &[V], slots: &mut [V]) {
    for pass in &shift.passes {
        let x = point[pass.axis];
        run::<S, V, 1>(pass, (pass.axis == point.len() - 1).then_some(coefficients), x, x, slots);
    }
}

#[inline(always)]
fn run<S: Simd, V: Lanes<S>, const KEPT: usize>(
    pass: &Pass,
    source: Option<&[f64]>,
    c: V,
    r: V,
    slots: &mut [V],
) {
    let mut powers = [r; KEPT];
    for k in 2..KEPT {
        powers[k] = powers[k - 1] * r;
    }
    let mut rest = pass.places.as_slice();
    while !rest.is_empty() {
        let (inputs, outputs);
        (inputs, rest) = rest.split_at(pass.length);
        (outputs, rest) = rest.split_at(KEPT);
        let shifted: [V; KEPT] = match source {
            Some(coefficients) => horner(
                inputs,
                c,
                #[inline(always)]
                |at| c.all(coefficients[at]),
            ),
            None => horner(
                inputs,
                c,
                #[inline(always)]
                |at| slots[at],
            ),
        };
        slots[outputs[0] as usize] = shifted[0];
        for k in 1..KEPT {
            slots[outputs[k] as usize] = shifted[k] * powers[k];
        }
    }
}

/// The first coefficients of p(c + t), from those of p, highest first: p ← p·(c + t) + a, truncated.
#[inline(always)]
fn horner<S: Simd, V: Lanes<S>, const KEPT: usize>(
    inputs: &[u32],
    c: V,
    read: impl Fn(usize) -> V,
) -> [V; KEPT] {
    let (head, tail) = inputs.split_at(KEPT);
    let mut b = [read(head[0] as usize); KEPT];
    for (step, &at) in head.iter().enumerate().skip(1) {
        for k in (1..step).rev() {
            b[k] = b[k] * c + b[k - 1];
        }
        b[0] = b[0] * c + read(at as usize);
    }
    for &at in tail {
        for k in (1..KEPT).rev() {
            b[k] = b[k] * c + b[k - 1];
        }
        b[0] = b[0] * c + read(at as usize);
    }
    b
}
