//! A finished table, and the order of its rows.
//!
//! Characters go by increasing degree, and then by the first class on which they differ. There a
//! linear one comes first if its angle from 1 is less, so that a cyclic group has χₖ(g) = ζᵏ. Any
//! other comes first if its real part is greater, or else its imaginary part.

use std::f64::consts::TAU;

use num_traits::ToPrimitive;

use super::values::{Row, Values};
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::error::{Error, Result};
use crate::algebra::stoppable;
use crate::foundation::budget::Budget;

#[derive(Debug)]
pub struct CharacterTable {
    degrees: Vec<u64>,
    rows: Vec<Row>,
    values: Vec<Cyclotomic>,
}

impl CharacterTable {
    pub(super) fn new(rows: Vec<Row>, values: Values, budget: &Budget) -> Result<Self> {
        let values = Vec::from_iter(values.numbers);
        let with_degree = |row: Row| {
            let degree = values[row[0] as usize].as_integer().and_then(|degree| degree.to_u64());
            Ok((degree.ok_or_else(|| Error::limit("a character's degree", 64, "bits"))?, row))
        };
        let mut rows: Vec<(u64, Row)> = rows.into_iter().map(with_degree).collect::<Result<_>>()?;
        let mut is_used = [(); 2].map(|()| vec![false; values.len()]);
        for (degree, row) in &rows {
            row.iter().for_each(|&place| is_used[usize::from(*degree > 1)][place as usize] = true);
        }
        let [mut by_angle, mut by_size] =
            is_used.map(|is_used| Vec::from_iter((0..values.len()).filter(|&at| is_used[at])));
        by_angle.sort_by_cached_key(|&place| angle(&values[place]).to_bits());
        stoppable::sort_by(&mut by_size, |&a, &b| values[b].cmp_by_size(&values[a]), budget)?;
        let ranks = [by_angle, by_size].map(|places| {
            let mut ranks = vec![0; values.len()];
            places.into_iter().enumerate().for_each(|(rank, place)| ranks[place] = rank);
            ranks
        });
        rows.sort_unstable_by(|(degree, row), (other_degree, other)| {
            let rank = |&place: &u32| ranks[usize::from(*degree > 1)][place as usize];
            degree.cmp(other_degree).then_with(|| row.iter().map(rank).cmp(other.iter().map(rank)))
        });
        let (degrees, rows) = rows.into_iter().unzip();
        Ok(Self { degrees, rows, values })
    }

    /// How many irreducible characters, and classes, there are.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn degrees(&self) -> &[u64] {
        &self.degrees
    }

    /// The distinct values, which are far fewer than the entries.
    pub fn values(&self) -> &[Cyclotomic] {
        &self.values
    }

    /// A character, as places in `values`.
    pub fn row(&self, index: usize) -> &[u32] {
        &self.rows[index]
    }

    pub fn character(&self, index: usize) -> impl Iterator<Item = &Cyclotomic> {
        self.row(index).iter().map(|&place| &self.values[place as usize])
    }

    pub fn heap_bytes(&self) -> usize {
        4 * self.len() * self.len() + self.values.iter().map(Cyclotomic::heap_bytes).sum::<usize>()
    }
}

/// The angle of a root of unity, from 0 up. Two roots lie far further apart than its error.
fn angle(root: &Cyclotomic) -> f64 {
    let ([real, imaginary], _) = root.rough_parts();
    imaginary.atan2(real).rem_euclid(TAU).abs()
}
