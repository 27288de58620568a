//! Conjugation as a map of the elements' numbers, worked out from base images alone.

use crate::algebra::error::{Error, Result};
use crate::algebra::permgroup::group::PermGroup;
use crate::algebra::permgroup::perm::{Perm, Point};
use crate::foundation::budget::Budget;

impl PermGroup {
    /// For each of a few generators, the numbers of the conjugates of all the members, which are
    /// given in any order by how they move points.
    pub fn conjugations(
        &self,
        members: impl ExactSizeIterator<Item = impl Fn(Point) -> Point>,
        budget: &Budget,
    ) -> Result<Vec<Vec<u32>>> {
        let (base, generators) = (self.base(), self.with_few_generators(budget)?);
        let inverses = Vec::from_iter(generators.generators().iter().map(Perm::inverse));
        let mut maps = Vec::from_iter(inverses.iter().map(|_| Vec::with_capacity(members.len())));
        let (mut numbers, mut images) = (vec![0; members.len()], base.clone());
        for (number, member) in members.enumerate() {
            budget.poll()?;
            images.iter_mut().zip(&base).for_each(|(image, &point)| *image = member(point));
            numbers[self.rank(&mut images)? as usize] = number as u32;
            for ((by, inverse), map) in generators.generators().iter().zip(&inverses).zip(&mut maps)
            {
                for (image, &point) in images.iter_mut().zip(&base) {
                    *image = by.image(member(inverse.image(point)));
                }
                map.push(self.rank(&mut images)? as u32);
            }
        }
        for map in &mut maps {
            budget.poll()?;
            map.iter_mut().for_each(|rank| *rank = numbers[*rank as usize]);
        }
        Ok(maps)
    }

    /// The number whose digits are the places at which the member with these base images is sifted.
    pub(super) fn rank(&self, images: &mut [Point]) -> Result<u64> {
        self.levels().iter().enumerate().try_fold(0, |rank, (depth, level)| {
            let place = level.place_of(images[depth]).ok_or_else(Error::not_a_group)?;
            level.carry_to_base(place, &mut images[depth + 1..]);
            Ok(rank * level.orbit().len() as u64 + place as u64)
        })
    }
}
