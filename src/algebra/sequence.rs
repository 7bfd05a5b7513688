//! Numbers with no pattern that an input could share. They are the same in every run.

/// Knuth's linear congruential generator of 64 bits.
#[derive(Clone, Default)]
pub struct Sequence(u64);

impl Sequence {
    /// The next integer from −`range` to `range`, which is below 2⁴⁸.
    pub fn within(&mut self, range: i64) -> i64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        ((u128::from(self.0) * (2 * range + 1) as u128) >> 64) as i64 - range
    }
}
