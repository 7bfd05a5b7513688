//! f(x) and the matrix M = diag(1/√dᵢ) Df(x)|T_x Sⁿ, in any arithmetic.

use super::arithmetic::Arithmetic;
use super::evaluation::Evaluation;
use super::{FloatSystem, singular_value};
use crate::numeric::Real;

/// The value and the first derivative of f at a point, in arrays of N ≥ n + 1 entries. Up to N = 5 that is
/// exactly n + 1, so the loops unroll.
pub(super) struct Jet<const N: usize, V = f64> {
    pub values: [V; N],
    /// M is the leading n × n block, in the basis of [`crate::sphere::tangent_vector`].
    pub rows: [[V; N]; N],
}

impl<const N: usize, V: Real> Jet<N, V> {
    #[inline(always)]
    pub(super) fn residual(&self, n: usize) -> V {
        let mut greatest = self.values[0].all(0.0);
        for value in &self.values[..n] {
            greatest = greatest.at_least(value.abs());
        }
        greatest
    }

    /// It spoils `rows`.
    #[inline(always)]
    pub(super) fn evaluation(&mut self, r: impl Arithmetic, n: usize) -> Evaluation<V> {
        Evaluation { residual: self.residual(n), sigma_min: singular_value::least(r, &mut self.rows, n) }
    }
}

/// Evaluates `$body` with the constant `$length` set to the array length N that `$system` needs.
macro_rules! with_array_length {
    ($system:expr, $length:ident => $body:expr) => {
        with_array_length!($system, $length, $body, 1 => 2, 2 => 3, 3 => 4, 4 => 5, _ => crate::poly::MAX_COORDINATES)
    };
    ($system:expr, $length:ident, $body:expr, $($n:pat => $size:expr),*) => {
        match $system.dimension() {
            $($n => {
                const $length: usize = $size;
                $body
            })*
        }
    };
}
pub(super) use with_array_length;

/// The table of powers stays on the stack up to this size.
const SMALL_TABLE: usize = 17;

impl FloatSystem {
    /// n, as a constant where N fixes it.
    #[inline(always)]
    pub(super) fn dimension_in<const N: usize>(&self) -> usize {
        if N <= 5 { N - 1 } else { self.dimension() }
    }

    /// Calls `use_table` with the pair (1, 0), and then the pairs (xⱼᵉ, e·xⱼᵉ⁻¹) for every j and 1 ≤ e ≤ D.
    #[inline(always)]
    fn with_powers<V: Real, T>(
        &self,
        r: impl Arithmetic,
        x: &[V],
        use_table: impl FnOnce(&[[V; 2]]) -> T,
    ) -> T {
        let (length, first) = (1 + x.len() * self.degree, [x[0].all(1.0), x[0].all(0.0)]);
        let (mut small, mut large);
        let table: &mut [[V; 2]] = if length <= SMALL_TABLE {
            small = [first; SMALL_TABLE];
            &mut small
        } else {
            large = vec![first; length];
            &mut large
        };
        for (j, &coordinate) in x.iter().enumerate() {
            let (mut power, mut exponent) = (first[0], 0.0);
            for entry in &mut table[1 + j * self.degree..][..self.degree] {
                exponent += 1.0;
                *entry = [r.mul(power, coordinate), r.mul(power.all(r.round(exponent)), power)];
                power = entry[0];
            }
        }
        use_table(table)
    }

    /// Writes f₁(x), …, fₙ(x) to `values`.
    pub fn values(&self, x: &[f64], values: &mut [f64]) {
        self.with_powers(super::arithmetic::Double, x, |table| {
            for (form, value) in self.forms.iter().zip(values) {
                let terms = form.coefficients.iter().zip(form.places.chunks_exact(x.len()));
                let products = terms.map(|(coefficient, places)| {
                    places
                        .iter()
                        .fold(coefficient.value, |product, &place| product * table[place as usize][0])
                });
                *value = form.scale * products.sum::<f64>();
            }
        });
    }

    #[inline]
    pub(super) fn jet<const N: usize, V: Real>(&self, r: impl Arithmetic, x: &[V]) -> Jet<N, V> {
        x[0].vectorize(
            #[inline(always)]
            || {
                let x = &x[..=self.dimension_in::<N>()];
                self.with_powers(
                    r,
                    x,
                    #[inline(always)]
                    |table| self.jet_from_powers(r, x, table),
                )
            },
        )
    }

    #[inline(always)]
    fn jet_from_powers<const N: usize, V: Real>(
        &self,
        r: impl Arithmetic,
        x: &[V],
        table: &[[V; 2]],
    ) -> Jet<N, V> {
        let (n, [one, zero]) = (self.dimension_in::<N>(), table[0]);
        let mut jet = Jet { values: [zero; N], rows: [[zero; N]; N] };
        // The Householder vector v is x with `pole` as its last coordinate.
        let half_square = r.add(one, x[n].abs());
        let pole = half_square.copysign(x[n]);
        let mut before = [zero; N];
        for (i, form) in self.forms[..n].iter().enumerate() {
            let (mut value, mut gradient) = (zero, [zero; N]);
            for (coefficient, places) in form.coefficients.iter().zip(form.places.chunks_exact(n + 1)) {
                // The factors before and after the jth give each partial derivative without a division.
                // Those that are xⱼ⁰ = 1 change nothing, and are skipped.
                let mut product = one.all(r.nearest(coefficient.value, || coefficient.remainder));
                for j in 0..n + 1 {
                    if places[j] != 0 {
                        before[j] = product;
                        product = r.mul(product, table[places[j] as usize][0]);
                    }
                }
                value = r.add(value, product);
                let mut after = one;
                for j in (0..n + 1).rev() {
                    if places[j] != 0 {
                        let [power, derivative] = table[places[j] as usize];
                        gradient[j] = r.add(gradient[j], r.mul(r.mul(before[j], derivative), after));
                        after = r.mul(after, power);
                    }
                }
            }
            jet.values[i] = r.mul(one.all(r.round(form.scale)), value);
            let along = r.div(r.add(r.dot(&gradient[..n], x), r.mul(gradient[n], pole)), half_square);
            let row_scale = one.all(r.round(form.row_scale));
            for j in 0..n {
                jet.rows[i][j] = r.mul(row_scale, r.sub(gradient[j], r.mul(along, x[j])));
            }
        }
        jet
    }
}
