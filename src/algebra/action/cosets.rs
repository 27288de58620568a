//! The right cosets of a subgroup, as points.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::algebra::chain::schreier_sims::Chain;
use crate::algebra::context::Cx;
use crate::algebra::element::any::Element;
use crate::algebra::error::{Error, Result};
use crate::algebra::group::core::Group;
use crate::algebra::group::listing::Listing;

/// In a larger group a coset is never listed, and one of its elements stands for it.
const LISTED_ORDER: usize = 100_000;

/// The subgroup itself is the first.
#[derive(Debug)]
pub struct RightCosets {
    pub subgroup: Group,
    pub representatives: Vec<Element>,
    finder: Finder,
}

/// How an element's coset is found.
#[derive(Debug)]
enum Finder {
    Listed {
        listing: Rc<Listing>,
        cosets: Vec<Vec<u32>>,
        coset_of: Vec<u32>,
    },
    /// By the element of the coset that the subgroup's chain picks.
    Canonical {
        chain: Rc<Chain>,
        picked: IndexSet<Element, FxBuildHasher>,
    },
}

impl RightCosets {
    pub fn new(group: &Group, subgroup: &Group, index: usize, cx: Cx) -> Result<Self> {
        let (representatives, finder) = match group.saturated_order(cx)? {
            ..=LISTED_ORDER => by_listing(group, subgroup, cx)?,
            _ => by_chain(group, subgroup, index, cx)?,
        };
        cx.cached(index * (size_of::<Element>() + representatives[index - 1].heap_bytes()));
        Ok(Self { subgroup: subgroup.clone(), representatives, finder })
    }

    /// The place of the coset that holds a member of the group.
    pub fn place_of(&self, member: &Element, cx: Cx) -> Result<u32> {
        cx.poll()?;
        match &self.finder {
            Finder::Listed { listing, coset_of, .. } => {
                Ok(coset_of[listing.index_of(member)? as usize])
            }
            Finder::Canonical { chain, picked } => {
                let place = picked.get_index_of(&chain.coset_representative(member.clone(), cx)?);
                Ok(place.ok_or_else(Error::not_a_group)? as u32)
            }
        }
    }

    /// A coset's elements, if the group is listed.
    pub fn elements(&self, place: u32) -> Option<impl Iterator<Item = Element>> {
        let Finder::Listed { listing, cosets, .. } = &self.finder else { return None };
        Some(cosets[place as usize].iter().map(|&index| listing.get(index)))
    }

    pub fn images(&self, member: &Element, cx: Cx) -> Result<Vec<u32>> {
        let image = |x: &Element| self.place_of(&x.times_unchecked(member, cx)?, cx);
        self.representatives.iter().map(image).collect()
    }
}

fn by_listing(group: &Group, subgroup: &Group, cx: Cx) -> Result<(Vec<Element>, Finder)> {
    let (listing, cosets) =
        (group.listing(cx)?.clone(), group.numbered_cosets(subgroup, false, cx)?);
    let mut coset_of = vec![0; listing.len()];
    for (coset, place) in cosets.iter().zip(0..) {
        coset.iter().for_each(|&member| coset_of[member as usize] = place);
    }
    let representatives = cosets.iter().map(|coset| listing.get(coset[0])).collect();
    Ok((representatives, Finder::Listed { listing, cosets, coset_of }))
}

fn by_chain(
    group: &Group,
    subgroup: &Group,
    index: usize,
    cx: Cx,
) -> Result<(Vec<Element>, Finder)> {
    let (chain, generators) = (subgroup.chain(cx)?.clone(), group.few_generators(cx)?);
    let largest = generators.iter().max_by_key(|generator| generator.heap_bytes());
    let what = || "holding an element of each coset".into();
    crate::algebra::dimino::check_listable(index, largest.unwrap_or(group.identity()), what)?;
    let mut representatives = vec![group.identity().clone()];
    let mut picked = IndexSet::default();
    picked.insert(chain.coset_representative(group.identity().clone(), cx)?);
    let mut next = 0;
    while representatives.len() < index {
        let from = representatives.get(next).ok_or_else(Error::not_a_group)?.clone();
        for generator in &generators {
            cx.poll()?;
            let product = from.times_unchecked(generator, cx)?;
            if picked.insert(chain.coset_representative(product.clone(), cx)?) {
                representatives.push(product);
            }
        }
        next += 1;
    }
    Ok((representatives, Finder::Canonical { chain, picked }))
}
