//! The distinct values in a table. Each is held once, and goes by its place.

use indexmap::IndexSet;
use num_bigint::BigInt;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::error::Result;

/// A character, as the place of its value on each class.
pub type Row = Vec<u32>;

/// Exponents of a root of unity, each with how often it is taken.
pub type Multiplicities = Vec<(u64, u64)>;

#[derive(Default)]
pub struct Values {
    pub numbers: IndexSet<Cyclotomic, FxBuildHasher>,
    /// These two spare most entries the work of a normal form.
    integers: FxHashMap<i64, u32>,
    sums: FxHashMap<(u64, Multiplicities), u32>,
}

impl Values {
    pub fn number(&mut self, number: Cyclotomic) -> u32 {
        self.numbers.insert_full(number).0 as u32
    }

    pub fn integer(&mut self, integer: i64) -> u32 {
        let place = || self.numbers.insert_full(Cyclotomic::integer(integer)).0 as u32;
        *self.integers.entry(integer).or_insert_with(place)
    }

    pub fn sum_of_roots(&mut self, order: u64, mut terms: Multiplicities) -> Result<u32> {
        terms.sort_unstable();
        let key = (order, terms);
        if let Some(&place) = self.sums.get(&key) {
            return Ok(place);
        }
        let terms = key.1.iter().map(|&(exponent, times)| (exponent, BigInt::from(times)));
        let place = self.number(Cyclotomic::from_terms(order, terms, 1.into())?);
        self.sums.insert(key, place);
        Ok(place)
    }
}
