//! Symmetric and alternating groups, which need no chain, and how to recognise them.

use num_bigint::BigUint;

use super::schreier_sims::Shaker;
use crate::algebra::context::Cx;
use crate::algebra::element::any::Element;
use crate::algebra::element::permutation::Permutation;
use crate::algebra::error::Result;
use crate::algebra::numbers::{factorial, is_prime};
use crate::algebra::random::Random;

/// Below this degree a chain is as quick as the search for a certificate.
const LEAST_RECOGNISED: usize = 12;

/// All the permutations of some points, or all the even ones.
#[derive(Debug, Clone)]
pub struct Giant {
    /// In increasing order.
    pub points: Vec<u32>,
    pub even_only: bool,
}

/// The orbits on the points that the permutations move, each sorted, by their least points.
pub fn orbits(permutations: &[&Permutation]) -> Vec<Vec<u32>> {
    let bound = permutations.iter().map(|permutation| permutation.bound()).max().unwrap_or(0);
    let mut seen = vec![false; bound];
    let orbit_from = |start: u32| {
        let (mut orbit, mut waiting) = (Vec::new(), vec![start]);
        while let Some(point) = waiting.pop() {
            if !std::mem::replace(&mut seen[point as usize], true) {
                orbit.push(point);
                waiting.extend(permutations.iter().map(|permutation| permutation.image(point)));
            }
        }
        orbit.sort_unstable();
        (orbit.len() > 1).then_some(orbit)
    };
    (0..bound as u32).filter_map(orbit_from).collect()
}

impl Giant {
    /// By Jordan's theorem, a transitive group of degree n holds the alternating group if it has
    /// an element with a cycle of prime length between n/2 and n − 2. So a yes is certain.
    pub fn recognise(generators: &[Element], cx: Cx) -> Result<Option<Self>> {
        let permutations: Vec<&Permutation> =
            generators.iter().filter_map(Element::as_permutation).collect();
        let Ok([points]) = <[Vec<u32>; 1]>::try_from(orbits(&permutations)) else {
            return Ok(None);
        };
        let degree = points.len();
        if degree < LEAST_RECOGNISED {
            return Ok(None);
        }
        let mut shaker = Shaker::new(generators, &Permutation::IDENTITY.into(), cx)?;
        let is_certificate =
            |length: usize| 2 * length > degree && length + 2 < degree && is_prime(length as u64);
        for _ in 0..degree.ilog2().pow(2) * 4 {
            let cycles =
                shaker.next(cx)?.as_permutation().map(Permutation::cycles).unwrap_or_default();
            if cycles.iter().any(|cycle| is_certificate(cycle.len())) {
                let even_only = permutations.iter().all(|permutation| permutation.is_even());
                return Ok(Some(Self { points, even_only }));
            }
        }
        Ok(None)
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

    pub fn order(&self) -> BigUint {
        factorial(self.points.len()) >> u8::from(self.even_only && self.points.len() > 1)
    }

    pub fn contains(&self, permutation: &Permutation) -> bool {
        permutation.moved_points().all(|point| self.points.binary_search(&point).is_ok())
            && (!self.even_only || permutation.is_even())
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
