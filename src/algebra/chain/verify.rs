//! Makes a chain certain.
//!
//! Random elements only make it fast. A chain is complete when it reaches an order that is known,
//! or when each level has passed Sims's test or had every Schreier generator sifted.

use num_bigint::BigUint;

use super::schreier_sims::Chain;
use super::sieve::Sieve;
use super::suborbits;
use crate::algebra::context::Cx;
use crate::algebra::element::any::Element;
use crate::algebra::error::Result;

impl Chain {
    /// Grows the group by these elements. `order` is the result's, if that is known.
    pub fn extend(&mut self, elements: &[Element], order: Option<&BigUint>, cx: Cx) -> Result<()> {
        self.guess(elements, order, cx)?;
        if order.is_some_and(|order| self.order() == *order) { Ok(()) } else { self.verify(cx) }
    }

    pub(super) fn verify(&mut self, cx: Cx) -> Result<()> {
        let (mut pending, mut edges) = (self.levels.len(), Vec::new());
        let mut sieve: Option<Option<Sieve>> = None;
        while let Some(depth) = pending.checked_sub(1) {
            pending = depth;
            if suborbits::show_complete(self, depth, cx)? {
                self.levels[depth].mark_all_checked();
                continue;
            }
            for place in 0..self.levels[depth].len() {
                cx.poll()?;
                self.levels[depth].new_edges(place, &mut edges, cx)?;
                if edges.is_empty() {
                    continue;
                }
                let generators = edges.iter().map(|&(generator, _)| generator);
                let quick = sieve.get_or_insert_with(|| Sieve::new(&self.levels, cx.direction()));
                if quick.as_mut().is_some_and(|sieve| sieve.passes(depth, place, generators)) {
                    continue;
                }
                for generator in self.levels[depth].schreier_generators(place, &edges, cx)? {
                    if let Some(grown) = self.absorb(generator, depth + 1, cx)? {
                        (pending, sieve) = (pending.max(grown + 1), None);
                    }
                }
                if pending > depth {
                    break;
                }
            }
        }
        Ok(())
    }
}
