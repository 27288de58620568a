//! The orders of matrices.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::field::FiniteRing;
use super::linear::{self, Exact};
use super::square::{Entries, Matrix};
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::error::Result;
use crate::algebra::numbers::{Factors, factor, factor_big, remove_prime};
use crate::foundation::budget::Budget;

/// A multiple of the order of every invertible matrix of this size over the ring.
pub fn exponent_bound(ring: &FiniteRing, size: usize, budget: &Budget) -> Result<Factors> {
    let mut exponents: BTreeMap<u64, u32> = BTreeMap::new();
    for (prime, times) in factor(ring.characteristic()) {
        let residue_field = if ring.generator().is_some() { ring.size() } else { prime };
        let mut raise = |prime: u64, exponent: u32| {
            let known = exponents.entry(prime).or_default();
            *known = exponent.max(*known);
            exponents.keys().copied().collect::<Vec<u64>>()
        };
        let mut primes = raise(prime, times + size.ilog2());
        for degree in 1..=size as u32 {
            // Dividing out the primes of lower degrees leaves little to factor.
            let mut units = BigUint::from(residue_field).pow(degree) - 1u32;
            let mut factors: Factors = primes
                .iter()
                .map(|&p| Ok((p, remove_prime(&mut units, p, budget)?)))
                .collect::<Result<_>>()?;
            factors.extend(factor_big(&units, budget)?);
            factors.into_iter().for_each(|(prime, exponent)| primes = raise(prime, exponent));
        }
    }
    Ok(exponents.into_iter().collect())
}

/// Why an exact matrix cannot lie in a finite group, if its trace shows that.
///
/// In a finite group a trace is a sum of `size` roots of unity, and only the identity's is `size`.
/// The powers of any matrix of infinite order come to break one of these rules.
pub fn trace_obstacle(matrix: &Matrix, budget: &Budget) -> Result<Option<String>> {
    let Entries::Exact(entries) = &matrix.entries else { return Ok(None) };
    let trace = linear::trace(&Exact(budget), matrix.size, entries)?;
    let (top, bottom) = trace.times(&trace.conjugate(), budget)?.mean();
    let size = matrix.size;
    Ok(if !trace.is_algebraic_integer() || top > bottom * (size * size) {
        Some(format!("has trace {trace}, which is not a sum of {size} roots of unity"))
    } else if trace == Cyclotomic::integer(size) && !matrix.is_identity() {
        Some(format!("has trace {size}, but is not the identity"))
    } else {
        None
    })
}
