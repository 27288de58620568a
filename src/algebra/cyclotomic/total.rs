//! Long sums, which are brought to normal form only once.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::{Cyclotomic, check_conductor};
use crate::algebra::error::Result;
use crate::foundation::budget::Budget;

/// A sum of numbers and of products.
///
/// Summands are kept apart by their conductors. In a sum over the classes of a group each part is
/// rational, so that the whole needs no field that holds every summand.
#[derive(Default)]
pub struct Total {
    /// For each order, the coefficients of its roots of unity.
    small: BTreeMap<u64, Vec<i128>>,
    /// The summands that are fractions, or have long coefficients.
    large: BTreeMap<u64, Cyclotomic>,
}

/// Products of two such coefficients and a weight can be summed 2^47 times within an `i128`.
const SMALL_BITS: u64 = 20;
const WEIGHT_BITS: u64 = 40;

impl Total {
    pub fn add(&mut self, number: &Cyclotomic) -> Result<()> {
        let part = self.large.entry(number.conductor).or_insert_with(|| Cyclotomic::integer(0));
        *part = part.plus(number)?;
        Ok(())
    }

    /// Adds weight · left · the complex conjugate of right.
    pub fn add_hermitian(
        &mut self,
        weight: &BigInt,
        [left, right]: [&Cyclotomic; 2],
        budget: &Budget,
    ) -> Result<()> {
        if left.is_zero() || right.is_zero() {
            return Ok(());
        }
        let is_small = |x: &Cyclotomic| x.denominator.is_one() && x.bits() <= SMALL_BITS;
        if weight.bits() > WEIGHT_BITS || !is_small(left) || !is_small(right) {
            let product = left.times(&right.conjugate(), budget)?;
            return self.add(&product.times(&Cyclotomic::integer(weight.clone()), budget)?);
        }
        let order = check_conductor(left.conductor.lcm(&right.conductor))?;
        let sums = self.small.entry(order).or_insert_with(|| vec![0; order as usize]);
        let short = |number: &BigInt| i128::from(number.to_i64().unwrap_or_default());
        for (i, a) in left.terms_over(order) {
            budget.poll()?;
            let weighted = short(weight) * short(a);
            for (j, b) in right.terms_over(order) {
                sums[(if i < j { i + order - j } else { i - j }) as usize] += weighted * short(b);
            }
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Cyclotomic> {
        for (order, sums) in std::mem::take(&mut self.small) {
            let terms = (0..).zip(sums).filter(|&(_, sum)| sum != 0);
            let terms = terms.map(|(exponent, sum)| (exponent, sum.into()));
            self.add(&Cyclotomic::from_terms(order, terms, BigInt::one())?)?;
        }
        self.large.values().try_fold(Cyclotomic::integer(0), |sum, part| sum.plus(part))
    }
}
