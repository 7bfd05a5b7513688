//! f(x) and the matrix M = diag(1/√dᵢ) Df(x)|T_x Sⁿ, in any arithmetic.

use super::arithmetic::Arithmetic;
use super::evaluation::Evaluation;
use super::{FloatSystem, singular_value};

/// The value and the first derivative of f at a point, in arrays of N ≥ n + 1 entries. Up to N = 5 that is
/// exactly n + 1, so the loops unroll.
pub(super) struct Jet<const N: usize> {
    pub values: [f64; N],
    /// M is the leading n × n block, in the basis of [`crate::sphere::tangent_vector`].
    pub rows: [[f64; N]; N],
}

impl<const N: usize> Jet<N> {
    #[inline]
    pub(super) fn residual(&self, n: usize) -> f64 {
        self.values[..n].iter().fold(0.0, |most, value| value.abs().max(most))
    }

    #[inline]
    pub(super) fn evaluation(&self, r: impl Arithmetic, n: usize) -> Evaluation {
        Evaluation { residual: self.residual(n), sigma_min: singular_value::least(r, &self.rows, n) }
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
const SMALL_TABLE: usize = 24;

impl FloatSystem {
    /// n, as a constant where N fixes it.
    #[inline]
    pub(super) fn dimension_in<const N: usize>(&self) -> usize {
        if N <= 5 { N - 1 } else { self.dimension() }
    }

    /// Calls `use_table` with the pairs (xⱼᵉ, e·xⱼᵉ⁻¹) for every j and e ≤ D.
    #[inline]
    fn with_powers<T>(&self, r: impl Arithmetic, x: &[f64], use_table: impl FnOnce(&[[f64; 2]]) -> T) -> T {
        let stride = self.degree + 1;
        let (mut small, mut large);
        let table: &mut [[f64; 2]] = if x.len() * stride <= SMALL_TABLE {
            small = [[1.0, 0.0]; SMALL_TABLE];
            &mut small
        } else {
            large = vec![[1.0, 0.0]; x.len() * stride];
            &mut large
        };
        for (j, &coordinate) in x.iter().enumerate() {
            let (mut power, mut exponent) = (1.0, 0.0);
            for entry in &mut table[j * stride + 1..(j + 1) * stride] {
                exponent += 1.0;
                *entry = [r.mul(power, coordinate), r.mul(r.round(exponent), power)];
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
    pub(super) fn jet<const N: usize>(&self, r: impl Arithmetic, x: &[f64]) -> Jet<N> {
        let n = self.dimension_in::<N>();
        let x = &x[..=n];
        let mut jet = Jet { values: [0.0; N], rows: [[0.0; N]; N] };
        // The Householder vector v is x with `pole` as its last coordinate.
        let half_square = r.add(1.0, x[n].abs());
        let pole = half_square.copysign(x[n]);
        self.with_powers(r, x, |table| {
            for (i, form) in self.forms[..n].iter().enumerate() {
                let (mut value, mut gradient) = (0.0, [0.0; N]);
                for (coefficient, places) in form.coefficients.iter().zip(form.places.chunks_exact(n + 1)) {
                    // The factors before and after the jth give each partial derivative without a division.
                    let mut before = [0.0; N];
                    let mut product = r.nearest(coefficient.value, || coefficient.remainder);
                    for j in 0..=n {
                        before[j] = product;
                        product = r.mul(product, table[places[j] as usize][0]);
                    }
                    value = r.add(value, product);
                    let mut after = 1.0;
                    for j in (0..=n).rev() {
                        let [power, derivative] = table[places[j] as usize];
                        gradient[j] = r.add(gradient[j], r.mul(r.mul(before[j], derivative), after));
                        after = r.mul(after, power);
                    }
                }
                jet.values[i] = r.mul(r.round(form.scale), value);
                let along = r.div(r.add(r.dot(&gradient[..n], x), r.mul(gradient[n], pole)), half_square);
                let row_scale = r.round(form.row_scale);
                for j in 0..n {
                    jet.rows[i][j] = r.mul(row_scale, r.sub(gradient[j], r.mul(along, x[j])));
                }
            }
        });
        jet
    }
}
