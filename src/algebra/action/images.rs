//! An action that is known by what some generators do.
//!
//! The pairs of an element and its permutation form a group, and sifting through a chain for that
//! finds any member's permutation.

use std::cell::OnceCell;

use crate::algebra::chain::schreier_sims::Chain;
use crate::algebra::context::{Cx, Direction};
use crate::algebra::element::any::Element;
use crate::algebra::element::permutation::Permutation;
use crate::algebra::error::{Error, Result};
use crate::algebra::group::core::{Group, cached};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    /// To act by gh is to act by h and then by g.
    Left,
    /// To act by gh is to act by g and then by h.
    Right,
}

impl Side {
    pub fn of_permutations(direction: Direction) -> Self {
        if direction == Direction::LeftToRight { Self::Right } else { Self::Left }
    }

    /// An element's permutation or its inverse: whichever multiplies as the elements do.
    pub(super) fn homomorphic(self, permutation: Permutation, cx: Cx) -> Permutation {
        if self == Self::of_permutations(cx.direction()) {
            permutation
        } else {
            permutation.inverse()
        }
    }
}

#[derive(Debug)]
pub struct GeneratorImages {
    pub degree: usize,
    pub generators: Vec<Element>,
    /// For each generator, a permutation of the places.
    pub images: Vec<Vec<u32>>,
    pub side: Side,
    /// Whether they are known to extend to an action. If not, the chain is made to prove it.
    pub is_proved: bool,
    /// What the points are, if the action is conjugation.
    pub conjugated: Option<&'static str>,
    chains: [OnceCell<Chain>; 2],
}

impl GeneratorImages {
    pub fn new(degree: usize, generators: Vec<Element>, images: Vec<Vec<u32>>, side: Side) -> Self {
        let chains = Default::default();
        Self { degree, generators, images, side, is_proved: false, conjugated: None, chains }
    }

    fn chain(&self, group: &Group, cx: Cx) -> Result<&Chain> {
        cached(&self.chains[cx.direction() as usize], || {
            let pair = |(generator, images): (&Element, &Vec<u32>)| {
                let permutation = self.side.homomorphic(Permutation::from_slice(images), cx);
                Element::paired(generator.clone(), permutation.into())
            };
            let pairs: Vec<Element> = self.generators.iter().zip(&self.images).map(pair).collect();
            let identity = Element::pair(group.identity().clone(), Permutation::IDENTITY.into())?;
            let order = self.is_proved.then(|| group.order(cx)).transpose()?;
            let mut chain = Chain::trivial(&identity, Some(0));
            chain.extend(&pairs, order.as_ref(), cx)?;
            cx.cached(chain.heap_bytes());
            Ok(chain)
        })
    }

    /// A place and its image under a product of the generators that is the identity, if they differ.
    pub fn contradiction(&self, group: &Group, cx: Cx) -> Result<Option<[u32; 2]>> {
        let Some(pair) = &self.chain(group, cx)?.kernel_element else { return Ok(None) };
        let permutation = second(pair)?;
        Ok(permutation.moved_points().next().map(|place| [place, permutation.image(place)]))
    }

    /// The images of the places under a member.
    pub fn of(&self, group: &Group, member: &Element, cx: Cx) -> Result<Vec<u32>> {
        if let Some(at) = self.generators.iter().position(|generator| generator == member) {
            return Ok(self.images[at].clone());
        }
        if self.contradiction(group, cx)?.is_some() {
            return Err(Error::invalid("what these generators do is not part of any action"));
        }
        let pair = Element::paired(member.clone(), Permutation::IDENTITY.into());
        let residue = self.chain(group, cx)?.sift(pair, 0, cx)?.0;
        let permutation = self.side.homomorphic(second(&residue)?.inverse(), cx);
        Ok((0..self.degree as u32).map(|place| permutation.image(place)).collect())
    }
}

fn second(pair: &Element) -> Result<&Permutation> {
    pair.sides().and_then(|sides| sides[1].as_permutation()).ok_or_else(Error::not_a_group)
}
