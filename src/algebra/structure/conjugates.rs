//! All the conjugates of one element or subgroup. Their number is known before any is made.

use indexmap::IndexSet;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

use crate::algebra::context::Cx;
use crate::algebra::dimino::check_listable;
use crate::algebra::element::any::Element;
use crate::algebra::error::{Error, Result};
use crate::algebra::group::core::Group;
use crate::algebra::group::permutation_image::SEARCHED_ORDER;
use crate::algebra::orbit::orbit_of;
use crate::foundation::report::shorten;

/// The most subgroups that are put in one list.
pub const MAX_LISTED_SUBGROUPS: usize = 1_000_000;

fn listing_conjugates(count: &BigUint) -> String {
    format!("listing these {} conjugates", shorten(&count.to_string(), 60))
}

impl Group {
    /// The elements g⁻¹xg, in no set order.
    pub(crate) fn conjugates(&self, x: &Element, cx: Cx) -> Result<Vec<Element>> {
        self.check_akin(x, cx)?;
        if self.saturated_order(cx)? > SEARCHED_ORDER {
            let centralizer = self.centralizer(std::slice::from_ref(x), cx)?;
            let count = self.order(cx)? / centralizer.order(cx)?;
            let listed = usize::try_from(&count).unwrap_or(usize::MAX);
            check_listable(listed, x, || listing_conjugates(&count))?;
        }
        let class = orbit_of(x.clone(), &self.few_generators(cx)?, Element::conjugate, cx)?;
        Ok(class.into_iter().collect())
    }

    /// The subgroups g⁻¹Hg, with H first: one for each right coset of its normaliser.
    pub(crate) fn conjugate_subgroups(&self, subgroup: &Self, cx: Cx) -> Result<Vec<Self>> {
        let normalizer = self.normalizer(subgroup, cx)?;
        let count = self.order(cx)? / normalizer.order(cx)?;
        if count > MAX_LISTED_SUBGROUPS.into() {
            return Err(Error::limit(
                listing_conjugates(&count),
                MAX_LISTED_SUBGROUPS,
                "subgroups",
            ));
        }
        let mut conjugates = vec![subgroup.clone()];
        if count > 1u32.into() {
            // Each conjugate inherits the order, once that is known.
            subgroup.order(cx)?;
            for by in self.right_transversal(&normalizer, cx)?.iter().skip(1) {
                cx.poll()?;
                conjugates.push(subgroup.conjugate(by, cx)?);
            }
        }
        Ok(conjugates)
    }

    /// One member of each right coset, the subgroup's own first.
    fn right_transversal(
        &self,
        subgroup: &Self,
        cx: Cx,
    ) -> Result<IndexSet<Element, FxBuildHasher>> {
        let chain = subgroup.chain(cx)?;
        let next = |leader: &Element, by: &Element, cx: Cx| {
            chain.coset_representative(leader.times_unchecked(by, cx)?, cx)
        };
        let first = chain.coset_representative(self.identity().clone(), cx)?;
        orbit_of(first, &self.few_generators(cx)?, next, cx)
    }
}
