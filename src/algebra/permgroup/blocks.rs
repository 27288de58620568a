//! Block systems, primitivity and multiple transitivity.

use super::group::PermGroup;
use super::perm::{Perm, Point};
use crate::algebra::error::Result;
use crate::algebra::orbit::blocks_joining;
use crate::foundation::budget::Budget;

/// The finest blocks within an orbit that join two of its points, or else the orbit alone.
fn finest_blocks(
    generators: &[Perm],
    orbit: &[Point],
    pair: [Point; 2],
    budget: &Budget,
) -> Result<Vec<Vec<Point>>> {
    let images = Vec::from_iter(generators.iter().map(Perm::images));
    let Some(mut blocks) = blocks_joining(&images, orbit.len(), pair.map(usize::from), budget)?
    else {
        return Ok(vec![orbit.to_vec()]);
    };
    let mut rooted = Vec::from_iter(orbit.iter().map(|&point| (blocks.root(point.into()), point)));
    rooted.sort_unstable();
    let blocks = rooted.chunk_by(|a, b| a.0 == b.0);
    Ok(blocks.map(|block| block.iter().map(|pair| pair.1).collect()).collect())
}

impl PermGroup {
    /// The smallest blocks of more than one point within an orbit, unless the group is primitive on it.
    ///
    /// A block through a point is a union of orbits of its stabiliser, so one point of each is tried.
    pub fn minimal_blocks(
        &self,
        orbit: &[Point],
        budget: &Budget,
    ) -> Result<Option<Vec<Vec<Point>>>> {
        let (mut best, mut is_within) = (None::<Vec<Vec<Point>>>, vec![false; self.degree()]);
        orbit[1..].iter().for_each(|&point| is_within[usize::from(point)] = true);
        let Some(&(least_prime, _)) = crate::algebra::numbers::factor(orbit.len() as u64).first()
        else {
            return Ok(None);
        };
        let mut size = orbit.len();
        for suborbit in self.stabilizer(&orbit[..1], budget)?.orbits() {
            budget.poll()?;
            if size as u64 > least_prime
                && suborbit.len() < size
                && is_within[usize::from(suborbit[0])]
            {
                let blocks =
                    finest_blocks(self.generators(), orbit, [orbit[0], suborbit[0]], budget)?;
                if blocks[0].len() < size {
                    (size, best) = (blocks[0].len(), Some(blocks));
                }
            }
        }
        Ok(best)
    }

    /// The largest k for which it is k-transitive on the points that it moves.
    pub fn transitivity(&self) -> usize {
        let moved = (0..self.degree() as Point).filter(|&point| self.moves(point)).count();
        let lengths = self.levels().iter().map(|level| level.orbit().len());
        let full =
            lengths.enumerate().take_while(|&(depth, length)| depth + length == moved).count();
        // A single point that is left has nowhere else to go.
        if full + 1 == moved { moved } else { full }
    }
}
