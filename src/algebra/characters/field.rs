//! The integers modulo a prime that has the roots of unity of some order.

use crate::algebra::error::{Error, Result};
use crate::algebra::numbers::{is_prime, plus_mod, power_mod, primes_of, times_mod};

/// A prime has at most so many bits, so that long sums of products are seldom reduced.
pub const PRIME_BITS: u32 = 58;

#[derive(Debug, Clone, Copy)]
pub struct Field {
    pub prime: u64,
    /// The order of `root`.
    order: u64,
    root: u64,
}

impl Field {
    /// For the least prime above a bound that is 1 modulo an order.
    pub fn above(bound: u64, order: u64) -> Result<Self> {
        let candidates = (bound.div_ceil(order)..(1 << PRIME_BITS) / order).map(|n| n * order + 1);
        let too_long = || Error::limit("a prime for this table", PRIME_BITS as usize, "bits");
        let prime = candidates.into_iter().find(|&n| is_prime(n)).ok_or_else(too_long)?;
        let factors = Vec::from_iter(primes_of(order));
        let is_primitive = |&x: &u64| factors.iter().all(|q| power_mod(x, order / q, prime) != 1);
        let mut roots = (1..prime).map(|base| power_mod(base, (prime - 1) / order, prime));
        Ok(Self { prime, order, root: roots.find(is_primitive).unwrap_or(1) })
    }

    /// The powers of what stands for exp(2πi/n), where n divides the order.
    pub fn roots_of_unity(self, n: u64) -> Vec<u64> {
        let root = power_mod(self.root, self.order / n, self.prime);
        let powers = std::iter::successors(Some(1), |&power| Some(self.times(power, root)));
        powers.zip(0..n).map(|(power, _)| power).collect()
    }

    #[inline]
    pub fn plus(self, a: u64, b: u64) -> u64 {
        plus_mod(a, b, self.prime)
    }

    #[inline]
    pub fn negative(self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.prime - a }
    }

    #[inline]
    pub fn times(self, a: u64, b: u64) -> u64 {
        times_mod(a, b, self.prime)
    }

    pub fn over(self, a: u64, b: u64) -> u64 {
        if b == 1 { a } else { self.times(a, power_mod(b, self.prime - 2, self.prime)) }
    }

    /// The sum of the products of some pairs.
    #[inline]
    pub fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let prime = u128::from(self.prime);
        let add = |sum: u128, (a, b)| {
            (if sum >> 127 == 0 { sum } else { sum % prime }) + u128::from(a) * u128::from(b)
        };
        (pairs.fold(0, add) % prime) as u64
    }

    /// Multiplication by one factor, with Shoup's precomputed quotient in place of division.
    #[inline]
    fn scaling(self, factor: u64) -> impl Fn(u64) -> u64 {
        let quotient = ((u128::from(factor) << 64) / u128::from(self.prime)) as u64;
        move |x| {
            let estimate = ((u128::from(quotient) * u128::from(x)) >> 64) as u64;
            let rest = factor.wrapping_mul(x).wrapping_sub(estimate.wrapping_mul(self.prime));
            rest.min(rest.wrapping_sub(self.prime))
        }
    }

    pub fn scale(self, vector: &mut [u64], factor: u64) {
        let scaled = self.scaling(factor);
        vector.iter_mut().for_each(|x| *x = scaled(*x));
    }

    /// Adds a multiple of another vector, as far as both go.
    pub fn add_multiple(self, vector: &mut [u64], factor: u64, other: &[u64]) {
        if factor != 0 {
            let scaled = self.scaling(factor);
            for (x, &y) in vector.iter_mut().zip(other) {
                let sum = *x + scaled(y);
                *x = sum.min(sum.wrapping_sub(self.prime));
            }
        }
    }

    /// A linear combination of some vectors, of which there is at least one.
    pub fn combination(self, factors: &[u64], vectors: &[Vec<u64>]) -> Vec<u64> {
        let mut sum = vec![0; vectors[0].len()];
        factors.iter().zip(vectors).for_each(|(&factor, x)| self.add_multiple(&mut sum, factor, x));
        sum
    }
}
