//! Dimino's algorithm, which lists any finite group from its generators.
//!
//! The list is always a union of right cosets of H, the group of the earlier generators, each
//! starting with its representative. A representative times a generator is either listed or starts
//! a new coset, which is filled in without searching. When none is new, the list is a group.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::context::Cx;
use super::element::any::Element;
use super::error::{Error, Result};

/// The most elements that are ever listed.
pub const MAX_LISTED: usize = 4_000_000;
/// The most memory that the elements of one list may take.
pub const MAX_LISTED_BYTES: usize = 1_200_000_000;

pub type ElementSet = IndexSet<Element, FxBuildHasher>;

/// Refuses to list so many elements like `sample`.
pub fn check_listable(count: usize, sample: &Element, what: impl FnOnce() -> String) -> Result<()> {
    if count > MAX_LISTED {
        return Err(Error::limit(what(), MAX_LISTED, "elements"));
    }
    if count.saturating_mul(sample.heap_bytes()) > MAX_LISTED_BYTES {
        return Err(Error::limit(what(), MAX_LISTED_BYTES / 1_000_000, "MB"));
    }
    Ok(())
}

/// The group that the elements generate, the identity first.
pub fn dimino(identity: &Element, generators: &[Element], cx: Cx) -> Result<ElementSet> {
    let mut elements: ElementSet = [identity.clone()].into_iter().collect();
    let mut used: Vec<&Element> = Vec::new();
    for generator in generators {
        if elements.contains(generator) {
            continue;
        }
        used.push(generator);
        let coset_size = elements.len();
        let mut coset_start = 0;
        while coset_start < elements.len() {
            for &step in &used {
                let representative = elements[coset_start].times_unchecked(step, cx)?;
                if elements.contains(&representative) {
                    continue;
                }
                let what = || "the group may be infinite: listing it".into();
                check_listable(elements.len() + coset_size, &representative, what)?;
                for member in 0..coset_size {
                    cx.poll()?;
                    if !elements.insert(elements[member].times_unchecked(&representative, cx)?) {
                        return Err(Error::not_a_group());
                    }
                }
            }
            coset_start += coset_size;
        }
    }
    Ok(elements)
}
