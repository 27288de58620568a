//! All the semidirect products of two groups, up to isomorphism.

use rustc_hash::FxHashMap;

use crate::algebra::context::Cx;
use crate::algebra::element::any::Element;
use crate::algebra::error::Result;
use crate::algebra::group::core::Group;
use crate::algebra::structure::homomorphisms::HomomorphismSearch;
use crate::algebra::table::colours::Coloured;

impl Group {
    /// One product of each type, the direct one first. Conjugate actions give isomorphic products,
    /// so one action from each class is enough.
    pub(crate) fn semidirects(&self, acting: &Self, cx: Cx) -> Result<Vec<Self>> {
        self.semidirect_order(acting, cx)?;
        let automorphisms = self.automorphisms(cx)?;
        let search = HomomorphismSearch::new(acting, &automorphisms, cx)?;
        let (mut products, mut by_fingerprint) = (vec![], FxHashMap::<u32, Vec<Self>>::default());
        let mut keep_if_new = |images: &[Element], _, cx: Cx| {
            let product = self.semidirect(&search.map(images, cx), cx)?;
            let fingerprint = Coloured::new(product.table(cx)?, cx.budget())?.fingerprint();
            let alike = by_fingerprint.entry(fingerprint).or_default();
            for earlier in alike.iter() {
                if earlier.is_isomorphic(&product, cx)? {
                    return Ok(());
                }
            }
            alike.push(product.clone());
            products.push(product);
            Ok(())
        };
        search.each_class(&mut keep_if_new, cx)?;
        Ok(products)
    }
}
