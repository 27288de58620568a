//! Orbits, fixed points and blocks. All come from the generators.

use indexmap::IndexSet;
use num_bigint::BigUint;
use num_traits::Zero;
use rustc_hash::FxBuildHasher;

use super::core::{Action, Rule};
use super::places::{MAX_PLACES, Point};
use crate::algebra::context::Cx;
use crate::algebra::element::any::Element;
use crate::algebra::error::{Error, Result};
use crate::algebra::orbit::orbits_under;
use crate::algebra::stoppable;

impl Action {
    /// Fixed points included, each sorted, by their first places.
    pub fn orbits(&self, cx: Cx) -> Result<Vec<Vec<u32>>> {
        orbits_under(self.places()?, self.generator_images(cx)?, cx.budget())
    }

    /// In order. No other point is listed.
    pub fn orbit(&self, start: Point, cx: Cx) -> Result<Vec<Point>> {
        let (base, arrangements) = match self.rule() {
            Rule::Induced(base, arrangements) => (base, Some(arrangements)),
            _ => (self, None),
        };
        let (motions, mut next) = (base.generator_images(cx)?, 0);
        let mut orbit = IndexSet::<Point, FxBuildHasher>::from_iter([start]);
        while next < orbit.len() {
            for motion in motions {
                cx.poll()?;
                orbit.insert(self.moved(&orbit[next], motion));
            }
            if orbit.len() > MAX_PLACES {
                return Err(Error::limit("this orbit", MAX_PLACES, "points"));
            }
            arrangements.map_or(Ok(()), |all| all.check_room_for(orbit.len()))?;
            next += 1;
        }
        let mut orbit = Vec::from_iter(orbit);
        stoppable::sort(&mut orbit, cx.budget())?;
        Ok(orbit)
    }

    /// The length of the first point's orbit, as the index of its stabiliser.
    pub fn first_orbit_length(&self, cx: Cx) -> Result<BigUint> {
        Ok(self.group().order(cx)? / self.stabilizer(&self.point_at(0), cx)?.order(cx)?)
    }

    pub fn fixed_places(&self, element: &Element, cx: Cx) -> Result<Vec<u32>> {
        self.check_member(element, cx)?;
        let images = self.images_unchecked(element, cx)?.into_iter().zip(0..);
        Ok(images.filter(|(image, place)| image == place).map(|(place, _)| place).collect())
    }

    /// Whether it has exactly one orbit.
    pub fn is_transitive(&self, cx: Cx) -> Result<bool> {
        if self.degree().is_zero() || *self.degree() > self.group().order(cx)? {
            return Ok(false);
        }
        match self.places() {
            Ok(_) => Ok(self.orbits(cx)?.len() == 1),
            Err(_) => Ok(self.first_orbit_length(cx)? == *self.degree()),
        }
    }

    /// The smallest blocks of a transitive action, unless it is primitive.
    pub fn minimal_blocks(&self, cx: Cx) -> Result<Option<Vec<Vec<u32>>>> {
        let numbers = Vec::from_iter(1..=self.places()? as i64);
        if numbers.len() < 2 {
            return Ok(None);
        }
        let places = |block: Vec<i64>| block.into_iter().map(|number| number as u32 - 1).collect();
        let blocks = self.image(cx)?.minimal_blocks(&numbers, cx)?;
        Ok(blocks.map(|blocks| blocks.into_iter().map(places).collect()))
    }

    pub fn is_primitive(&self, cx: Cx) -> Result<bool> {
        Ok(self.is_transitive(cx)? && self.minimal_blocks(cx)?.is_none())
    }

    /// The largest k, up to the degree, for which it takes any k distinct points to any others.
    pub fn transitivity(&self, cx: Cx) -> Result<usize> {
        if !self.is_transitive(cx)? {
            return Ok(0);
        }
        let pairs = self.degree() * (self.degree() - 1u32);
        if pairs.is_zero() || !(self.group().order(cx)? % pairs).is_zero() {
            return Ok(1);
        }
        self.image(cx)?.transitivity(cx)
    }
}
