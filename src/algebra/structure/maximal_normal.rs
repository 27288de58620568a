//! The maximal normal subgroups: those with a simple quotient.
//!
//! If the quotient has prime order p, the subgroup is a hyperplane of the vector space G / G′Gᵖ.
//! Otherwise it holds the solvable radical, and not all of G′.

use num_bigint::BigUint;

use super::conjugates::MAX_LISTED_SUBGROUPS;
use crate::algebra::context::Cx;
use crate::algebra::element::any::Element;
use crate::algebra::error::{Error, Result};
use crate::algebra::group::core::Group;
use crate::algebra::numbers::factor_big;

impl Group {
    /// By increasing order.
    pub(crate) fn maximal_normal_subgroups(&self, cx: Cx) -> Result<Vec<Self>> {
        let (derived, mut maximal) = (self.derived_subgroup(cx)?, Vec::new());
        for (prime, _) in factor_big(&(self.order(cx)? / derived.order(cx)?), cx.budget())? {
            maximal.extend(self.normal_of_prime_index(&derived, prime, cx)?);
        }
        if !derived.is_solvable(cx)? {
            maximal.extend(self.normal_with_nonabelian_simple_quotient(&derived, cx)?);
        }
        Self::by_increasing_order(maximal, cx)
    }

    fn normal_of_prime_index(&self, derived: &Self, prime: u64, cx: Cx) -> Result<Vec<Self>> {
        let floor = self.with_powers(derived, &prime.into(), cx)?;
        let spanned = floor.closure(self.generators().iter().cloned(), cx)?;
        let basis = &spanned.generators()[floor.generators().len()..];
        let count = (BigUint::from(prime).pow(basis.len() as u32) - 1u32) / (prime - 1);
        if count > MAX_LISTED_SUBGROUPS.into() {
            let what = "the maximal normal subgroups of this group";
            return Err(Error::limit(what, MAX_LISTED_SUBGROUPS, "subgroups"));
        }
        let (order, mut kernels) = (self.order(cx)? / prime, Vec::new());
        // Each is the kernel of one linear form that is 1 at a pivot, and 0 before it.
        for (place, pivot) in basis.iter().enumerate() {
            let later = &basis[place + 1..];
            for form in 0..prime.pow(later.len() as u32) {
                cx.poll()?;
                let mut generators: Vec<Element> = [floor.generators(), &basis[..place]].concat();
                for (vector, digit) in later.iter().zip(0..) {
                    let value = form / prime.pow(digit) % prime;
                    generators.push(vector.times_unchecked(&pivot.power(value, cx)?, cx)?);
                }
                kernels.push(self.subgroup_unchecked(generators, Some(order.clone()), cx));
            }
        }
        Ok(kernels)
    }

    fn normal_with_nonabelian_simple_quotient(&self, derived: &Self, cx: Cx) -> Result<Vec<Self>> {
        let mut maximal: Vec<Self> = Vec::new();
        // A proper N with NG′ = G has a perfect quotient, as has each normal subgroup above it.
        'candidates: for normal in self.normal_subgroups_over_radical(cx)?.into_iter().rev() {
            for larger in &maximal {
                if larger.has_subgroup(&normal, cx)? {
                    continue 'candidates;
                }
            }
            let joined = derived.closure(normal.generators().iter().cloned(), cx)?;
            if joined.order(cx)? == self.order(cx)? && normal.order(cx)? != self.order(cx)? {
                maximal.push(normal);
            }
        }
        Ok(maximal)
    }

    /// By increasing order. A small group gives its other normal subgroups too.
    fn normal_subgroups_over_radical(&self, cx: Cx) -> Result<Vec<Self>> {
        let Some(image) = self.normal_structure_image(cx)? else {
            return self.normal_subgroups(cx);
        };
        let budget = &cx.budget().clone();
        let map = image.group.radical_quotient(budget)?;
        let mut above = map.image.normal_subgroups(budget)?;
        for normal in &mut above {
            let lifts = normal.generators.iter().map(|x| map.lift(x));
            let radical = map.kernel.generators().iter().cloned().map(Ok);
            normal.generators = lifts.chain(radical).collect::<Result<_>>()?;
            normal.order *= map.kernel.order();
        }
        self.subgroups_generated(image, above, cx)
    }
}
