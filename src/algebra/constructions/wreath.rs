//! Wreath products of permutation groups.

use num_bigint::BigUint;

use crate::algebra::context::Cx;
use crate::algebra::element::any::Element;
use crate::algebra::element::permutation::{MAX_DEGREE, Permutation};
use crate::algebra::error::{Error, Result};
use crate::algebra::group::core::{Group, Recipe};
use crate::algebra::orbit::orbits;

impl Group {
    /// A copy of this group on each of the blocks that `top` permutes. A group that is not made of
    /// permutations acts on its own elements.
    pub(crate) fn wreath(&self, top: &Self, cx: Cx) -> Result<Self> {
        let ((inner, width), (outer, blocks)) = (self.on_points(cx)?, top.on_points(cx)?);
        if width.saturating_mul(blocks) > MAX_DEGREE {
            return Err(Error::limit("this wreath product", MAX_DEGREE, "points"));
        }
        // One copy in each orbit of blocks generates the others by conjugation.
        let mut is_first = vec![true; blocks];
        for orbit in orbits(&outer.iter().collect::<Vec<_>>()) {
            orbit[1..].iter().for_each(|&block| is_first[block as usize] = false);
        }
        let mut generators: Vec<Element> = Vec::new();
        for start in (0..blocks).filter(|&block| is_first[block]).map(|block| block * width) {
            for x in &inner {
                cx.poll()?;
                let image = |point: usize| match point.checked_sub(start) {
                    Some(place) => start as u32 + x.image(place as u32),
                    None => point as u32,
                };
                generators.push(Permutation::from_fn(start + width, image).into());
            }
        }
        for x in &outer {
            let image =
                |point: usize| x.image((point / width) as u32) as usize * width + point % width;
            generators
                .push(Permutation::from_fn(width * blocks, |point| image(point) as u32).into());
        }
        let order: BigUint = self.order(cx)?.pow(blocks as u32) * top.order(cx)?;
        let identity = Permutation::IDENTITY.into();
        Ok(Self::assemble(identity, generators, Recipe::Generated, Some(order), cx))
    }

    /// Its generators as permutations, and how many points those act on.
    fn on_points(&self, cx: Cx) -> Result<(Vec<Permutation>, usize)> {
        if self.identity().as_permutation().is_some() {
            let own: Vec<Permutation> =
                self.generators().iter().filter_map(Element::as_permutation).cloned().collect();
            let last = own.iter().filter_map(|x| x.moved_points().next_back()).max();
            return Ok((own, last.unwrap_or(0) as usize + 1));
        }
        let table = self.table(cx)?;
        let regular = table.generators().iter().map(|&by| {
            Ok(Permutation::from_slice(&table.mapped(|x| table.product(x, by), cx.budget())?))
        });
        Ok((regular.collect::<Result<_>>()?, table.order()))
    }
}
