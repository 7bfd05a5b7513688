//! The floating-point tests on a box, vectorized across boxes.

mod inverse;
mod lanes;
mod model;
mod program;
mod row;
mod shift;

use std::sync::Arc;

use fearless_simd::Level;
use model::Model;
pub use program::Program;
pub use row::Trim;

use crate::numeric::power_of_two;
use crate::poly::MAX_COORDINATES;

/// Added to every coefficient of the majorant, whose rounding bound then covers underflow too.
const TINY: f64 = power_of_two(-900);

/// n polynomials in n variables, rounded to doubles.
#[derive(Debug)]
pub struct Equations {
    pub program: Arc<Program>,
    coefficients: Vec<f64>,
    absolute: Vec<f64>,
}

impl Equations {
    /// One coefficient for each term of the program's support, each within a step of the exact
    /// one, plus 2⁻⁹⁹⁹, plus `error`.
    pub fn new(program: Arc<Program>, mut coefficients: Vec<f64>, error: f64) -> Self {
        // The rounding bound allows each coefficient 2⁻⁵² of its part in the majorant.
        let floor = TINY + error * power_of_two(54);
        coefficients.push(0.0);
        let absolute = coefficients.iter().map(|c| c.abs() + floor).collect();
        Self { program, coefficients, absolute }
    }
}

/// Row n + i of a box: gᵢ(u) = uᵢ + offset + e(u). On the cube, |e(0)| + ‖∇e‖₁ ≤ bending + rounding.
#[derive(Clone, Copy, Debug, Default)]
pub struct NewtonRow<V = f64> {
    pub offset: V,
    pub bending: V,
    pub rounding: V,
}

/// What a kernel found out about a box that it did not exclude, axis by axis.
pub struct Finding {
    /// Whether doubles can no longer tell much here.
    pub blurred: bool,
    pub trims: [[Trim<f64>; 2]; MAX_COORDINATES],
    /// How much halving each axis promises.
    pub scores: [f64; MAX_COORDINATES],
    pub newton: [NewtonRow; MAX_COORDINATES],
}

impl Default for Finding {
    fn default() -> Self {
        Self {
            blurred: false,
            trims: [[Trim { depth: 0.0, row: 0.0 }; 2]; MAX_COORDINATES],
            scores: [0.0; MAX_COORDINATES],
            newton: [NewtonRow::default(); MAX_COORDINATES],
        }
    }
}

/// Examines several boxes at once. A lane's results do not depend on the other lanes.
pub trait Kernel {
    fn lanes(&self) -> usize;
    /// Radii lie between 2⁻¹⁴⁰, so that their powers up to the order do not underflow, and 4.
    fn load(&mut self, lane: usize, centre: &[f64], radius: &[f64]);
    /// Unless `thorough`, it may stop as soon as every lane is excluded.
    fn examine(&mut self, thorough: bool);
    /// A row that has no zero in the box.
    fn excluding_row(&self, lane: usize) -> Option<usize>;
    fn read(&self, lane: usize, finding: &mut Finding);
    /// The combination of the equations that a row is.
    fn multipliers(&self, lane: usize, row: usize) -> Vec<f64>;
}

/// An instruction set that this machine has.
#[derive(Clone, Copy, Debug)]
pub enum Instructions {
    #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
    Scalar,
    #[cfg(target_arch = "x86_64")]
    Sse2(fearless_simd::Sse2),
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(fearless_simd::Avx512),
    #[cfg(target_arch = "aarch64")]
    Neon(fearless_simd::Neon),
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    Simd128(fearless_simd::WasmSimd128),
}

impl Instructions {
    /// From the slowest to the fastest.
    pub fn available() -> impl Iterator<Item = Self> {
        let _level = Level::new();
        [
            #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
            Some(Self::Scalar),
            #[cfg(target_arch = "x86_64")]
            _level.as_sse2().map(Self::Sse2),
            #[cfg(target_arch = "x86_64")]
            _level.as_avx2().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            _level.as_avx512().map(Self::Avx512),
            #[cfg(target_arch = "aarch64")]
            _level.as_neon().map(Self::Neon),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            _level.as_wasm_simd128().map(Self::Simd128),
        ]
        .into_iter()
        .flatten()
    }

    pub fn fastest() -> Self {
        Self::available().last().expect("each target has one that is certain")
    }

    pub fn kernel(self, equations: &Equations) -> Box<dyn Kernel + '_> {
        #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
        fn four_lanes<S: fearless_simd::Simd>(simd: S, equations: &Equations) -> Box<dyn Kernel + '_> {
            Box::new(Model::<S, fearless_simd::f64x4<S>>::new(simd, equations))
        }
        match self {
            #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
            Self::Scalar => {
                Box::new(Model::<_, fearless_simd::f64x2<_>>::new(fearless_simd::Fallback::new(), equations))
            }
            #[cfg(target_arch = "x86_64")]
            Self::Sse2(simd) => four_lanes(simd, equations),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(simd) => four_lanes(simd, equations),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(simd) => Box::new(Model::<_, fearless_simd::f64x8<_>>::new(simd, equations)),
            #[cfg(target_arch = "aarch64")]
            Self::Neon(simd) => four_lanes(simd, equations),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Self::Simd128(simd) => {
                // Four registers a value spread the cost of wasm's indexing, and double the code.
                Box::new(Model::<_, fearless_simd::f64x8<_>>::new(simd, equations))
            }
        }
    }
}
