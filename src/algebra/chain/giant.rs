//! The giants, which are the symmetric and alternating groups: they need no chain.
//!
//! They are recognised by a one-sided Monte Carlo test, which looks among random elements for a
//! long cycle of prime length. About log 2 / log n of a giant's elements have one (Handbook
//! pp. 81–82; Seress pp. 226–227). A giant that is missed only gets a chain like any other group.

use num_bigint::BigUint;

use super::product_replacement::ProductReplacement;
use crate::algebra::context::Cx;
use crate::algebra::element::any::Element;
use crate::algebra::element::permutation::Permutation;
use crate::algebra::error::Result;
use crate::algebra::numbers::{factorial_within, is_prime};
use crate::algebra::orbit::orbits;
use crate::algebra::random::Random;
use crate::foundation::budget::Budget;

/// Below this degree a group is small enough to be treated like any other.
const LEAST_RECOGNISED: usize = 8;
/// Below this degree a chain is about as quick as the search for a certificate.
const LEAST_SEARCHED: usize = 25;
/// The search tries this many elements, times the square of log₂ of the degree.
const TRIES_FACTOR: usize = 4;

/// All the permutations of some points, or all the even ones.
#[derive(Debug, Clone)]
pub struct Giant {
    /// In increasing order.
    pub points: Vec<u32>,
    pub even_only: bool,
}

impl Giant {
    /// The smallest that holds these generators, if they have one orbit and it is large enough.
    fn around(generators: &[Element], least_degree: usize) -> Option<Self> {
        let permutations: Vec<&Permutation> =
            generators.iter().filter_map(Element::as_permutation).collect();
        if permutations.iter().all(|permutation| permutation.bound() < least_degree) {
            return None;
        }
        let [points] = <[Vec<u32>; 1]>::try_from(orbits(&permutations)).ok()?;
        let even_only = permutations.iter().all(|permutation| permutation.is_even());
        Some(Self { points, even_only }).filter(|giant| giant.points.len() >= least_degree)
    }

    /// By Jordan's theorem, a transitive group of degree n holds the alternating group if it has
    /// an element with a cycle of prime length between n/2 and n − 2. So a yes is certain.
    pub fn recognise(generators: &[Element], cx: Cx) -> Result<Option<Self>> {
        let Some(giant) = Self::around(generators, LEAST_SEARCHED) else { return Ok(None) };
        let degree = giant.points.len();
        let mut sampler = ProductReplacement::new(generators, &Permutation::IDENTITY.into(), cx)?;
        // Most of a giant's elements have some cycle of such a length, prime or not.
        let tries_for_long_cycle = 2 * degree.ilog2() as usize + 2 * generators.len();
        let mut has_long_cycle = false;
        for tried in 0..degree.ilog2().pow(2) as usize * TRIES_FACTOR {
            let element = sampler.next(cx)?;
            let lengths = element.as_permutation().into_iter().flat_map(Permutation::cycle_lengths);
            for length in lengths.filter(|&length| 2 * length > degree && length + 2 < degree) {
                if is_prime(length as u64) {
                    return Ok(Some(giant));
                }
                has_long_cycle = true;
            }
            if tried == tries_for_long_cycle && !has_long_cycle {
                break;
            }
        }
        Ok(None)
    }

    /// What these generators generate, if its order is that of a giant.
    pub fn of_order(generators: &[Element], order: &BigUint) -> Option<Self> {
        // n!/2 has more than n bits, so most groups are ruled out without a factorial.
        let is_large = order.bits() > LEAST_RECOGNISED as u64;
        let giant = is_large.then(|| Self::around(generators, LEAST_RECOGNISED))??;
        (order.bits() > giant.points.len() as u64 && giant.order() == *order).then_some(giant)
    }

    /// The sort keys of all its elements in increasing order, if it moves only small points.
    pub fn sort_keys(&self) -> Option<Vec<u64>> {
        let identity = Permutation::IDENTITY.sort_key()?;
        let shifts: Vec<u32> =
            self.points.iter().map(|&point| 60u32.checked_sub(4 * point)).collect::<Option<_>>()?;
        let mut keys = Vec::with_capacity(self.order().try_into().ok()?);
        self.arrange(identity, false, &shifts, &mut keys);
        Some(keys)
    }

    /// Appends each arrangement of the digits at `shifts`, which are in increasing order.
    fn arrange(&self, mut key: u64, mut is_odd: bool, shifts: &[u32], keys: &mut Vec<u64>) {
        let swapped = |key: u64, first: u32, second: u32| {
            let difference = (key >> first ^ key >> second) & 15;
            key ^ difference << first ^ difference << second
        };
        match *shifts {
            [] | [_] => keys.push(key),
            [first, second] if self.even_only => {
                keys.push(if is_odd { swapped(key, first, second) } else { key });
            }
            [first, second] => keys.extend([key, swapped(key, first, second)]),
            [first, ref rest @ ..] => {
                self.arrange(key, is_odd, rest, keys);
                // Exchanging the first digit for the next larger one keeps the rest in order.
                for &other in rest {
                    (key, is_odd) = (swapped(key, first, other), !is_odd);
                    self.arrange(key, is_odd, rest, keys);
                }
            }
        }
    }

    pub fn generators(&self) -> Vec<Element> {
        let points = &self.points[..];
        let cycles = match (points.len(), self.even_only) {
            (0 | 1, _) | (2, true) => vec![],
            (2, false) | (3, true) => vec![points],
            (_, false) => vec![&points[..2], points],
            (degree, true) => vec![&points[..3], &points[1 - degree % 2..]],
        };
        cycles.into_iter().map(|cycle| Permutation::cycle(cycle).into()).collect()
    }

    /// Generators of its intersection with the group that some permutations of its points generate.
    pub fn intersection_with(&self, mut generators: Vec<Permutation>) -> Vec<Element> {
        if let Some(odd) = generators.iter().find(|x| self.even_only && !x.is_even()).cloned() {
            // Schreier's generators for the even half.
            let even_forms = |x: &Permutation| match x.is_even() {
                true => [x.clone(), odd.then(x).then(&odd.inverse())],
                false => [x.then(&odd.inverse()), odd.then(x)],
            };
            generators = generators.iter().flat_map(even_forms).collect();
        }
        generators.into_iter().filter(|x| !x.is_identity()).map(Element::from).collect()
    }

    pub fn order(&self) -> BigUint {
        self.order_within(&Budget::default()).unwrap_or_default()
    }

    pub fn order_within(&self, budget: &Budget) -> Result<BigUint> {
        let is_halved = self.even_only && self.points.len() > 1;
        Ok(factorial_within(self.points.len(), budget)? >> u8::from(is_halved))
    }

    pub fn has_points_of(&self, permutation: &Permutation) -> bool {
        permutation.moved_points().all(|point| self.points.binary_search(&point).is_ok())
    }

    /// The lengths of a member's cycles in increasing order, those of one point too.
    pub fn cycle_type(&self, member: &Permutation) -> Vec<usize> {
        let mut lengths = Vec::from_iter(member.cycle_lengths());
        lengths.extend(vec![1; self.points.len().saturating_sub(lengths.iter().sum())]);
        lengths.sort_unstable();
        lengths
    }

    pub fn contains(&self, permutation: &Permutation) -> bool {
        self.has_points_of(permutation) && (!self.even_only || permutation.is_even())
    }

    pub fn random(&self, random: &mut Random) -> Permutation {
        let mut shuffled = self.points.clone();
        random.shuffle(&mut shuffled);
        let mut images: Vec<u32> = (0..self.points.last().map_or(0, |last| last + 1)).collect();
        self.points.iter().zip(shuffled).for_each(|(&point, image)| images[point as usize] = image);
        if self.even_only && !Permutation::from_slice(&images).is_even() {
            images.swap(self.points[0] as usize, self.points[1] as usize);
        }
        Permutation::from_slice(&images)
    }
}
