//! Chooses the vector instructions at run time.

use fearless_simd::Level;

use super::Kernel;
use super::taylor_model::TaylorModel;
use crate::count::adaptive::equations::RoundedEquations;

/// An instruction set that this machine has.
#[derive(Clone, Copy, Debug)]
pub enum InstructionSet {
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

impl InstructionSet {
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
