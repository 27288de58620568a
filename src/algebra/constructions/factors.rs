//! The factors of a direct product, with the maps into it and out of it.

use crate::algebra::context::Cx;
use crate::algebra::element::any::Element;
use crate::algebra::error::{Error, Result};
use crate::algebra::group::core::{Constructor, Group, Recipe};
use crate::algebra::homomorphism::Homomorphism;

/// A factor, and what its generators are in the product.
struct Factor {
    group: Group,
    embedded: Vec<Element>,
}

impl Group {
    /// Products are made from the left, so (A × B) × C has three factors, and A × (B × C) two.
    fn paired_factors(&self) -> Vec<Factor> {
        let Recipe::Direct(left, right) = self.recipe() else {
            return vec![Factor { group: self.clone(), embedded: self.generators().to_vec() }];
        };
        let mut factors = left.paired_factors();
        for x in factors.iter_mut().flat_map(|factor| &mut factor.embedded) {
            *x = Element::paired(x.clone(), right.identity().clone());
        }
        let embedded = self.generators()[left.generators().len()..].to_vec();
        factors.push(Factor { group: right.clone(), embedded });
        factors
    }

    fn direct_factors(&self, cx: Cx) -> Result<Vec<Factor>> {
        match self.recipe() {
            Recipe::Direct(..) => Ok(self.paired_factors()),
            Recipe::Named(name) if name.constructor == Constructor::Abelian => {
                let mut cycles = self.generators().iter().filter(|&x| x != self.identity());
                let factor = |&order: &i64| {
                    let group = Self::cyclic(order, cx)?;
                    let cycle = if order > 1 { cycles.next() } else { None };
                    let image = cycle.unwrap_or(self.identity()).clone();
                    Ok(Factor { embedded: vec![image; group.generators().len()], group })
                };
                name.arguments.iter().map(factor).collect()
            }
            _ => Err(Error::witnessed(
                format!("{} was not made as a direct product", self.title(cx)?),
                "Direct and Abelian make one, as does a name such as Z2xZ4".into(),
            )),
        }
    }

    /// The map from each factor into this direct product.
    pub(crate) fn embeddings(&self, cx: Cx) -> Result<Vec<Homomorphism>> {
        let factors = self.direct_factors(cx)?;
        let embedding = |Factor { group, embedded }| {
            Homomorphism::new(&group, self, group.generators().to_vec(), embedded, cx)
        };
        factors.into_iter().map(embedding).collect()
    }

    /// The map from this direct product onto each factor.
    pub(crate) fn projections(&self, cx: Cx) -> Result<Vec<Homomorphism>> {
        let factors = self.direct_factors(cx)?;
        let generators = Vec::from_iter(factors.iter().flat_map(|factor| factor.embedded.clone()));
        let mut start = 0;
        let projection = |Factor { group, .. }: &Factor| {
            let mut images = vec![group.identity().clone(); generators.len()];
            let own = group.generators();
            images[start..start + own.len()].clone_from_slice(own);
            start += own.len();
            Homomorphism::new(self, group, generators.clone(), images, cx)
        };
        factors.iter().map(projection).collect()
    }
}
