//! The subsets, tuples and colourings of some places, numbered in the order of a dictionary.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::places::{MAX_PLACES, Point};
use crate::algebra::error::{Error, Result};
use crate::foundation::budget::Budget;

/// The most entries in all the points that are listed at once.
pub(super) const MAX_ENTRIES: usize = 32_000_000;
const MAX_COUNT_BITS: usize = 2_000_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Arrangement {
    Subset,
    Tuple,
    Colouring,
}

#[derive(Debug)]
pub struct Arrangements {
    pub kind: Arrangement,
    /// The size of a subset or a tuple, or the number of colours.
    pub size: usize,
    /// The entries of one arrangement.
    pub length: usize,
    /// An entry is below this.
    bound: usize,
    /// For subsets that have places: `binomials[j][i]` is C(i + j, j + 1).
    binomials: Vec<Vec<u32>>,
}

impl Arrangements {
    /// Those of so many places, and their number.
    pub fn new(
        kind: Arrangement,
        places: usize,
        size: usize,
        budget: &Budget,
    ) -> Result<(Self, BigUint)> {
        if size > MAX_PLACES {
            return Err(Error::limit("a subset, a tuple or a set of colours", MAX_PLACES, "items"));
        }
        let (length, bound) =
            if kind == Arrangement::Colouring { (places, size) } else { (size, places) };
        let count = match kind {
            Arrangement::Subset if size > places => BigUint::zero(),
            Arrangement::Subset => multinomial(&[size, places - size], budget)?,
            Arrangement::Tuple | Arrangement::Colouring => power(&bound.into(), length)?,
        };
        let mut binomials: Vec<Vec<u32>> = Vec::new();
        if kind == Arrangement::Subset && matches!(count.to_usize(), Some(1..=MAX_PLACES)) {
            let mut row = Vec::from_iter(0..=(places - size) as u32);
            while binomials.len() < size {
                let sums = row.iter().scan(0u32, |sum, &entry| {
                    *sum = sum.saturating_add(entry);
                    Some(*sum)
                });
                let next = sums.collect();
                binomials.push(std::mem::replace(&mut row, next));
            }
        }
        Ok((Self { kind, size, length, bound, binomials }, count))
    }

    pub fn check_room_for(&self, count: usize) -> Result<()> {
        if count.saturating_mul(self.length) > MAX_ENTRIES {
            return Err(Error::limit("listing these points", MAX_ENTRIES, "entries in all"));
        }
        Ok(())
    }

    /// The place of the last subset.
    fn last_place(&self) -> u32 {
        self.binomials.iter().filter_map(|row| row.last()).sum()
    }

    pub fn at(&self, place: u32) -> Point {
        if self.kind != Arrangement::Subset {
            let (mut digits, mut rest) = (vec![0; self.length], place);
            for digit in digits.iter_mut().rev() {
                (*digit, rest) = (rest % self.bound as u32, rest / self.bound as u32);
            }
            return digits;
        } else if place == 0 {
            return (0..self.length as u32).collect();
        }
        // The combinatorial number system, counted from the last subset and the last place.
        let mut later = self.last_place() - place;
        let entry = |(after, row): (usize, &Vec<u32>)| {
            let gap = row.partition_point(|&count| count <= later) - 1;
            later -= row[gap];
            (self.bound - 1 - after - gap) as u32
        };
        self.binomials.iter().enumerate().rev().map(entry).collect()
    }

    pub fn place_of(&self, point: &[u32]) -> u32 {
        if self.kind != Arrangement::Subset {
            return point.iter().fold(0, |place, digit| place * self.bound as u32 + digit);
        }
        let rows = point.iter().rev().zip(&self.binomials).enumerate();
        let earlier = |(after, (&entry, row)): (usize, (&u32, &Vec<u32>))| {
            row[row.len() - 1] - row[self.bound - 1 - after - entry as usize]
        };
        rows.map(earlier).sum()
    }

    /// The arrangement once each place has gone to its image. A colour goes along with its place.
    pub fn moved(&self, point: &[u32], images: &[u32]) -> Point {
        let mut moved = vec![0; point.len()];
        self.move_into(&mut moved, point, images);
        moved
    }

    fn move_into(&self, moved: &mut [u32], point: &[u32], images: &[u32]) {
        if self.kind == Arrangement::Colouring {
            images.iter().zip(point).for_each(|(&to, &colour)| moved[to as usize] = colour);
            return;
        }
        moved.iter_mut().zip(point).for_each(|(to, &from)| *to = images[from as usize]);
        if self.kind == Arrangement::Subset {
            moved.sort_unstable();
        }
    }

    /// Turns an arrangement into the next.
    fn advance(&self, point: &mut [u32]) {
        let step = u32::from(self.kind == Arrangement::Subset);
        let has_room = |&at: &usize| {
            point[at] + step * ((point.len() - 1 - at) as u32) + 1 < self.bound as u32
        };
        let Some(at) = (0..point.len()).rev().find(has_room) else { return };
        point[at] += 1;
        (at + 1..point.len()).for_each(|later| point[later] = step * (point[later - 1] + 1));
    }

    /// The permutation of all `count` arrangements that one of the places gives.
    pub fn images(&self, of_places: &[u32], count: usize, budget: &Budget) -> Result<Vec<u32>> {
        if count == 0 {
            return Ok(vec![]);
        }
        let (mut point, mut moved) = (self.at(0), vec![0; self.length]);
        let image = |_| {
            budget.poll()?;
            self.move_into(&mut moved, &point, of_places);
            self.advance(&mut point);
            Ok(self.place_of(&moved))
        };
        (0..count).map(image).collect()
    }
}

/// The ways to deal things into heaps of these sizes.
pub(super) fn multinomial(sizes: &[usize], budget: &Budget) -> Result<BigUint> {
    let mut sizes = sizes.to_vec();
    sizes.sort_unstable();
    let (mut dealt, mut ways) = (sizes.pop().unwrap_or(0), BigUint::from(1u32));
    for taken in sizes.into_iter().flat_map(|size| 1..=size) {
        budget.poll()?;
        dealt += 1;
        ways = ways * dealt / taken;
    }
    Ok(ways)
}

pub(super) fn power(base: &BigUint, exponent: usize) -> Result<BigUint> {
    if base.bits().saturating_sub(1).saturating_mul(exponent as u64) > MAX_COUNT_BITS as u64 {
        return Err(Error::limit("this count", MAX_COUNT_BITS, "bits"));
    }
    Ok(base.pow(exponent as u32))
}
