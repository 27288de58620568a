//! The known symmetries of the right side. If no solution takes a point to some image, then none
//! takes it elsewhere in that image's orbit under those that fix the images chosen before.

use super::stabilizer_tree::Descent;
use crate::algebra::error::Result;
use crate::algebra::orbit::UnionFind;
use crate::algebra::permgroup::group::PermGroup;
use crate::algebra::permgroup::perm::{Perm, Point};
use crate::foundation::budget::Budget;

/// The whole stabiliser is worth a change of base after a failure of so many dead ends.
const COSTLY_FAILURE: usize = 6;
/// No chain is made whose generators have more images of points than about this.
const CHAIN_IMAGES: usize = 1 << 25;

pub struct Symmetries {
    pub generators: Vec<Perm>,
    /// A base for which the generators are strong, if one is known.
    base: Option<Vec<Point>>,
    /// The stabilisers of the images that were last asked about, and those images.
    descent: Option<(Descent, Vec<Point>)>,
}

impl Symmetries {
    pub fn new(generators: Vec<Perm>, base: Option<Vec<Point>>) -> Self {
        Self { generators, base, descent: None }
    }

    pub fn add(&mut self, generator: Perm) {
        self.generators.push(generator);
        self.descent = None;
    }

    /// Drops the candidates that must fail as one did, after so many dead ends.
    pub fn prune(
        &mut self,
        chosen: &[Point],
        (failed, dead_ends): (Point, usize),
        candidates: &mut Vec<Point>,
        budget: &Budget,
    ) -> Result<()> {
        let Some(degree) = self.generators.first().map(Perm::degree) else { return Ok(()) };
        if let Some(base) = &self.base
            && dead_ends >= COSTLY_FAILURE
            && base.len() * self.generators.len() <= CHAIN_IMAGES / degree
        {
            let (descent, fixed) = self.descent.get_or_insert_with(|| {
                let group =
                    PermGroup::from_strong_generators(degree, base, self.generators.clone());
                (Descent::new(&group), vec![])
            });
            let shared = fixed.iter().zip(chosen).take_while(|(a, b)| a == b).count();
            for depth in shared..chosen.len() {
                descent.fix(depth, chosen[depth], &chosen[depth + 1..], budget)?;
            }
            chosen.clone_into(fixed);
            let orbit = |point: Point| descent.0[chosen.len()].orbit(point).least;
            candidates.retain(|&point| orbit(point) != orbit(failed));
            return Ok(());
        }
        let fixes_chosen = |x: &&Perm| chosen.iter().rev().all(|&point| x.image(point) == point);
        let fixing = Vec::from_iter(self.generators.iter().filter(fixes_chosen));
        if fixing.iter().any(|x| x.image(failed) != failed) {
            let (mut has_failed, mut waiting) = (vec![false; degree], vec![failed]);
            while let Some(point) = waiting.pop() {
                if !std::mem::replace(&mut has_failed[usize::from(point)], true) {
                    waiting.extend(fixing.iter().map(|x| x.image(point)));
                }
            }
            candidates.retain(|&point| !has_failed[usize::from(point)]);
        }
        Ok(())
    }
}

/// The orbits of a growing group, as a forest.
pub struct Orbits {
    forest: UnionFind,
    /// At a root, the last depth at which a point of its orbit was tried as an image.
    tried_at: Vec<usize>,
}

impl Orbits {
    pub fn new(degree: usize) -> Self {
        Self { forest: UnionFind::new(degree), tried_at: vec![usize::MAX; degree] }
    }

    pub fn root(&mut self, point: Point) -> usize {
        self.forest.root(point.into())
    }

    pub fn join_by(&mut self, generator: &Perm) {
        for (point, &image) in generator.images().iter().enumerate() {
            if point != usize::from(image)
                && let Some([kept, gone]) = self.forest.join([point, image.into()])
            {
                self.tried_at[kept] = self.tried_at[kept].min(self.tried_at[gone]);
            }
        }
    }

    /// Whether this is the first point of its orbit to be tried at a depth. Depths only decrease.
    pub fn try_first(&mut self, point: Point, depth: usize) -> bool {
        let root = self.root(point);
        std::mem::replace(&mut self.tried_at[root], depth) != depth
    }
}
