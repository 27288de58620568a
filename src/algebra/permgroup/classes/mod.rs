//! Conjugacy classes, by representatives and sizes.
//!
//! Giants and direct products go by formula. For any other group, the classes of its quotient by
//! the solvable radical are found by sampling, and then lifted through the radical.

mod affine;
pub mod classifier;
mod fingerprint;
pub mod giants;
pub mod least;
mod lifting;
mod numbered;
mod sampling;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::group::PermGroup;
use super::perm::{Perm, Point};
use crate::algebra::error::{Error, Result};
use crate::foundation::budget::Budget;

pub const MAX_CLASSES: usize = 500_000;
/// The most images that all the representatives may have together.
const MAX_IMAGES: usize = 110_000_000;

#[derive(Debug, Clone)]
pub struct Class {
    pub representative: Perm,
    pub size: BigUint,
}

/// Refuses to hold so many classes of a group on so many points.
pub fn check_class_count(count: usize, degree: usize) -> Result<()> {
    let most = MAX_CLASSES.min(MAX_IMAGES / degree.max(1));
    if count > most {
        return Err(Error::limit("the conjugacy classes of this group", most, "classes"));
    }
    Ok(())
}

impl PermGroup {
    /// The identity's class first, and the others in an order that is the same on every run.
    pub fn conjugacy_classes(&self, budget: &Budget) -> Result<Vec<Class>> {
        if self.is_abelian() {
            check_class_count(self.order().to_usize().unwrap_or(usize::MAX), self.degree())?;
        }
        if let Some(classes) = self.classes_by_formula(budget)? {
            return Ok(classes);
        }
        let quotient = self.radical_quotient(budget)?;
        if quotient.kernel.is_trivial() {
            let classes = sampling::classes(self, budget)?;
            return Ok(classes.into_iter().map(|(class, _)| class).collect());
        }
        lifting::classes(&quotient, budget)
    }

    fn classes_by_formula(&self, budget: &Budget) -> Result<Option<Vec<Class>>> {
        if self.is_trivial() {
            return Ok(Some(vec![Class { representative: self.identity(), size: 1u32.into() }]));
        }
        let orbits: Vec<Vec<Point>> =
            self.orbits().into_iter().filter(|orbit| orbit.len() > 1).collect();
        match &orbits[..] {
            [points] => self.classes_if_giant(points, budget),
            _ => self.classes_if_product(&orbits, budget),
        }
    }

    /// By pairs, if the group is the direct product of its actions on one orbit and on the rest.
    fn classes_if_product(
        &self,
        orbits: &[Vec<Point>],
        budget: &Budget,
    ) -> Result<Option<Vec<Class>>> {
        /// Only so many orbits are tried.
        const TRIED: usize = 8;
        for orbit in orbits.iter().take(if orbits.len() == 2 { 1 } else { TRIED }) {
            let on_orbit = |x: &Perm| -> Perm {
                let mut images = Vec::from_iter(0..self.degree() as Point);
                orbit.iter().for_each(|&point| images[usize::from(point)] = x.image(point));
                images.into_iter().collect()
            };
            let parts: Vec<Perm> = self.generators().iter().map(on_orbit).collect();
            if !parts.iter().all(|part| self.contains(part)) {
                continue;
            }
            let rest = self.stabilizer(orbit, budget)?;
            let factor = self.subgroup_of_order(&parts, &(self.order() / rest.order()), budget)?;
            let (left, right) =
                (factor.conjugacy_classes(budget)?, rest.conjugacy_classes(budget)?);
            check_class_count(left.len().saturating_mul(right.len()), self.degree())?;
            let mut classes = Vec::with_capacity(left.len() * right.len());
            for first in &left {
                budget.poll()?;
                classes.extend(right.iter().map(|second| Class {
                    representative: first.representative.then(&second.representative),
                    size: &first.size * &second.size,
                }));
            }
            return Ok(Some(classes));
        }
        Ok(None)
    }
}
