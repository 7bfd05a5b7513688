//! The universal constants, each the solution of its defining equation (see the tests).

/// σ = Σ_{k ≥ 0} 2^(1 − 2ᵏ).
pub(crate) const SIGMA: f64 = {
    let (mut sum, mut term) = (0.0, 1.0);
    while term > 1e-30 {
        sum += term;
        term *= term / 2.0;
    }
    sum
};

/// 3 − √7: Newton's method converges to a zero ζ from within (3 − √7) / 2γ(ζ) of it.
pub(crate) const BASIN: f64 = 0.354_248_688_935_409_4;

/// α*, below which ᾱ makes a point an approximate zero (Theorem 4.3). The paper prints it rounded up.
pub(crate) const ALPHA_STAR: f64 = nu(4.0) / SIGMA;

/// α•, which leaves room for rounding errors (Theorem 6.1).
pub(crate) const ALPHA_BULLET: f64 = nu(6.0) / SIGMA;

/// The real root of (3 − √7)(1 − u)ψ(u) − slope·u, where ψ(u) = 1 − 4u + 2u², by bisection.
const fn nu(slope: f64) -> f64 {
    let (mut low, mut high) = (0.0, 0.25);
    while high - low > 2e-17 {
        let u = 0.5 * (low + high);
        if BASIN * (1.0 - u) * (1.0 - 4.0 * u + 2.0 * u * u) > slope * u {
            low = u;
        } else {
            high = u;
        }
    }
    low
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn constants_have_their_known_values() {
        assert!((BASIN - (3.0 - 7f64.sqrt())).abs() < 3e-16);
        assert!((SIGMA - 1.632_843_018_043_786).abs() < 1e-15);
        assert!((ALPHA_STAR - 0.038_462_938_793_977).abs() < 1e-15);
        assert!((ALPHA_BULLET - 0.028_268_683_900_560).abs() < 1e-15);
    }
}
