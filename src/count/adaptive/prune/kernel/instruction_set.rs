//! The kernel for each instruction set.

use super::Kernel;
use super::taylor_model::TaylorModel;
use crate::count::adaptive::equations::RoundedEquations;
pub(crate) use crate::numeric::InstructionSet;

impl InstructionSet {
    pub fn kernel(self, equations: &RoundedEquations) -> Box<dyn Kernel + '_> {
        #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
        fn four_lanes<S: fearless_simd::Simd>(simd: S, equations: &RoundedEquations) -> Box<dyn Kernel + '_> {
            Box::new(TaylorModel::<S, fearless_simd::f64x4<S>>::new(simd, equations))
        }
        match self {
            #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
            Self::Scalar => Box::new(TaylorModel::<_, fearless_simd::f64x2<_>>::new(
                fearless_simd::Fallback::new(),
                equations,
            )),
            #[cfg(target_arch = "x86_64")]
            Self::Sse2(simd) => four_lanes(simd, equations),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(simd) => four_lanes(simd, equations),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(simd) => Box::new(TaylorModel::<_, fearless_simd::f64x8<_>>::new(simd, equations)),
            #[cfg(target_arch = "aarch64")]
            Self::Neon(simd) => four_lanes(simd, equations),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Self::Simd128(simd) => {
                // Four registers a value spread the cost of wasm's indexing, and double the code.
                Box::new(TaylorModel::<_, fearless_simd::f64x8<_>>::new(simd, equations))
            }
        }
    }
}
