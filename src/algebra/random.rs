//! Random numbers that are the same on every machine and in every release.

use num_bigint::BigUint;

/// The SplitMix64 generator of Steele, Lea and Flood.
#[derive(Debug, Clone, Default)]
pub struct Random {
    state: u64,
}

/// Scatters the bits of a number.
#[inline]
pub(crate) fn mix(mut bits: u64) -> u64 {
    bits = (bits ^ bits >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    bits ^ bits >> 31
}

impl Random {
    /// The sequence that this seed starts.
    pub fn new(seed: u64) -> Self {
        Self { state: seed }
    }

    fn bits(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        mix(self.state)
    }

    pub(crate) fn below(&mut self, bound: u64) -> u64 {
        let wide = u128::from(self.bits()) << 64 | u128::from(self.bits());
        (wide % u128::from(bound.max(1))) as u64
    }

    pub(crate) fn index(&mut self, length: usize) -> usize {
        ((u128::from(self.bits()) * length as u128) >> 64) as usize
    }

    pub(crate) fn below_big(&mut self, bound: &BigUint) -> BigUint {
        let digits = (0..bound.bits() / 32 + 3).map(|_| self.bits() as u32);
        BigUint::new(digits.collect()) % bound
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).rev().for_each(|last| items.swap(last, self.index(last + 1)));
    }
}
