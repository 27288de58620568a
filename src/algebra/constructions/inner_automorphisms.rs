//! The automorphisms that are conjugations.

use crate::algebra::context::Cx;
use crate::algebra::element::any::Element;
use crate::algebra::error::Result;
use crate::algebra::group::core::{Group, Recipe};
use crate::algebra::homomorphism::Homomorphism;

impl Group {
    /// Its order is the index of the centre, which spares most of the work on its chain.
    pub(crate) fn inner_automorphisms(&self, cx: Cx) -> Result<Self> {
        let order = self.order(cx)? / self.center(cx)?.order(cx)?;
        let members = self.few_generators(cx)?;
        let mut conjugation = |by: &Element| Homomorphism::inner(self, by, cx)?.to_automorphism(cx);
        let identity = conjugation(self.identity())?;
        let mut generators: Vec<Element> =
            members.iter().map(conjugation).collect::<Result<_>>()?;
        generators.retain(|map| *map != identity);
        Ok(Self::assemble(identity, generators, Recipe::Generated, Some(order), cx))
    }
}
