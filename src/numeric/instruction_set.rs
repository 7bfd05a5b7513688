//! Chooses the vector instructions at run time.

use fearless_simd::Level;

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
}
