//! Homomorphisms.
//!
//! The pairs (x, f(x)) form a subgroup of the direct product. A chain for it on the points of the
//! left side checks the map and applies it; one on the right side gives kernel and preimages. A map
//! that is given on the basis of a large abelian group is checked and applied by exponents instead.

use std::cell::OnceCell;
use std::rc::Rc;

use num_integer::Integer;

use super::chain::schreier_sims::Chain;
use super::context::{Cx, Direction};
use super::element::any::Element;
use super::element::arithmetic::check_direction;
use super::error::{Error, Result};
use super::group::basis::{Basis, product_of_powers};
use super::group::core::{Group, cached};
use super::group::permutation_image::SEARCHED_ORDER;
use super::random::Random;

const SOURCE: usize = 0;
const TARGET: usize = 1;

/// A map between groups that is known to respect their products. It is cheap to clone.
#[derive(Debug, Clone)]
pub struct Homomorphism(Rc<Data>);

#[derive(Debug)]
struct Data {
    source: Group,
    target: Group,
    generators: Vec<Element>,
    images: Vec<Element>,
    made_under: Option<Direction>,
    forward: OnceCell<Forward>,
    backward: OnceCell<Chain>,
}

#[derive(Debug)]
enum Forward {
    Pairs(Chain),
    Basis(Basis),
}

impl Forward {
    /// The source's basis, if these are its elements and the images keep its relations.
    fn by_basis(
        source: &Group,
        generators: &[Element],
        images: &Group,
        cx: Cx,
    ) -> Result<Option<Self>> {
        if source.saturated_order(cx)? <= SEARCHED_ORDER || !source.is_abelian(cx)? {
            return Ok(None);
        }
        let basis = match Basis::new(source, cx) {
            Err(Error::Limit { .. }) => return Ok(None),
            basis => basis?,
        };
        if basis.generators() != generators {
            return Ok(None);
        }
        for (factor, image) in basis.factors.iter().zip(images.generators()) {
            if image.power(factor.order, cx)? != *images.identity() {
                return Ok(None);
            }
            for other in images.generators() {
                if !image.commutes_with(other, cx)? {
                    return Ok(None);
                }
            }
        }
        Ok(Some(Self::Basis(basis)))
    }

    fn by_pairs(source: &Group, generators: &[Element], images: &Group, cx: Cx) -> Result<Self> {
        let spanned = source.subgroup_unchecked(generators.to_vec(), None, cx);
        if let Some(missed) = spanned.generator_outside(source, cx)? {
            let witness = format!("{} is not a product of them", missed.brief(cx)?);
            return Err(Error::witnessed(
                "a homomorphism needs images for elements that generate its source",
                witness,
            ));
        }
        let identity = Element::pair(source.identity().clone(), images.identity().clone())?;
        let (pairs, mut chain) =
            (paired(generators, images.generators()), Chain::trivial(&identity, Some(SOURCE)));
        chain.extend(&pairs, None, cx)?;
        if let Some(kernel_element) = &chain.kernel_element {
            return Err(Error::witnessed(
                "this map is no homomorphism",
                contradiction(&pairs, kernel_element, cx)?,
            ));
        }
        cx.cached(chain.heap_bytes());
        Ok(Self::Pairs(chain))
    }
}

impl Homomorphism {
    /// The homomorphism that sends generators of `source` to these images, if there is one.
    pub fn new(
        source: &Group,
        target: &Group,
        generators: Vec<Element>,
        images: Vec<Element>,
        cx: Cx,
    ) -> Result<Self> {
        if generators.len() != images.len() {
            let (generators, images) = (generators.len(), images.len());
            return Err(Error::invalid(format!(
                "there are {generators} generators, but {images} images"
            )));
        }
        generators.iter().try_for_each(|generator| source.check_member(generator, cx))?;
        images.iter().try_for_each(|image| target.check_member(image, cx))?;
        let map = Self::new_unchecked(source, target, generators, images, cx);
        map.forward(cx)?;
        Ok(map)
    }

    /// A map that is known to be a homomorphism. It costs nothing until it is applied.
    pub(crate) fn new_unchecked(
        source: &Group,
        target: &Group,
        generators: Vec<Element>,
        images: Vec<Element>,
        cx: Cx,
    ) -> Self {
        let made_under = source.direction(cx).or(target.direction(cx));
        let (source, target) = (source.clone(), target.clone());
        let (forward, backward) = Default::default();
        Self(Rc::new(Data { source, target, generators, images, made_under, forward, backward }))
    }

    fn forward(&self, cx: Cx) -> Result<&Forward> {
        let Data { source, target, generators, images, forward, .. } = &*self.0;
        cached(forward, || {
            let reached = target.subgroup_unchecked(images.clone(), None, cx);
            match Forward::by_basis(source, generators, &reached, cx)? {
                Some(forward) => Ok(forward),
                None => Forward::by_pairs(source, generators, &reached, cx),
            }
        })
    }

    /// The automorphism x ↦ a⁻¹xa.
    pub fn inner(group: &Group, by: &Element, cx: Cx) -> Result<Self> {
        group.check_member(by, cx)?;
        let images =
            group.generators().iter().map(|x| x.conjugate(by, cx)).collect::<Result<_>>()?;
        Self::new(group, group, group.generators().to_vec(), images, cx)
    }

    /// The group that is mapped.
    pub fn source(&self) -> &Group {
        &self.0.source
    }

    /// The group that it is mapped into.
    pub fn target(&self) -> &Group {
        &self.0.target
    }

    /// The generators and their images.
    pub(crate) fn definition(&self) -> [&[Element]; 2] {
        [&self.0.generators, &self.0.images]
    }

    pub(crate) fn made_under(&self) -> Option<Direction> {
        self.0.made_under
    }

    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    fn check_direction(&self, cx: Cx) -> Result<()> {
        check_direction(self.0.made_under, || "this homomorphism".into(), cx)
    }

    /// The image of one element.
    pub fn apply(&self, element: &Element, cx: Cx) -> Result<Element> {
        self.check_direction(cx)?;
        self.source().check_member(element, cx)?;
        match self.forward(cx)? {
            Forward::Basis(basis) => {
                product_of_powers(&self.0.images, &basis.exponents(element, cx)?, cx)
            }
            Forward::Pairs(chain) => {
                let pair = Element::paired(element.clone(), self.target().identity().clone());
                side(&chain.sift(pair, 0, cx)?.0, TARGET).inverse(cx)
            }
        }
    }

    /// The subgroup of all images.
    pub fn image(&self, cx: Cx) -> Result<Group> {
        self.check_direction(cx)?;
        let image = self.target().subgroup_unchecked(self.0.images.clone(), None, cx);
        match self.spans_a_basis(cx) {
            Ok(true) => Ok(self.target().clone()),
            Ok(false) | Err(Error::Limit { .. }) => Ok(image),
            Err(error) => Err(error),
        }
    }

    /// Whether this maps a large abelian group onto another, whose chain may be out of reach.
    fn spans_a_basis(&self, cx: Cx) -> Result<bool> {
        if self.source().saturated_order(cx)? <= SEARCHED_ORDER
            || !matches!(self.forward(cx)?, Forward::Basis(_))
            || !self.target().is_abelian(cx)?
        {
            return Ok(false);
        }
        let basis = Basis::new(self.target(), cx)?;
        let rows = self.0.images.iter().map(|image| basis.exponents(image, cx));
        Ok(basis.is_spanned_by(rows.collect::<Result<_>>()?))
    }

    fn backward(&self, cx: Cx) -> Result<&Chain> {
        self.check_direction(cx)?;
        cached(&self.0.backward, || {
            let order = self.image(cx)?.order(cx)?;
            let identity =
                Element::paired(self.source().identity().clone(), self.target().identity().clone());
            let mut chain = Chain::trivial(&identity, Some(TARGET));
            chain
                .extend(&paired(&self.0.generators, &self.0.images), Some(&order), cx)
                .map(|()| chain)
        })
    }

    /// The elements that map to the identity.
    pub fn kernel(&self, cx: Cx) -> Result<Group> {
        let reached = self.image(cx)?.order(cx)?;
        let order = self.source().order(cx)? / reached;
        let mut random = Random::default();
        self.source().subgroup_by_sampling(&order, cx, |cx| {
            let pair = match self.forward(cx)? {
                Forward::Pairs(chain) => chain.random(&mut random, cx)?,
                Forward::Basis(_) => {
                    let x = self.source().random(&mut random, cx)?;
                    Element::paired(x.clone(), self.apply(&x, cx)?)
                }
            };
            Ok(side(&self.backward(cx)?.sift(pair, 0, cx)?.0, SOURCE).clone())
        })
    }

    /// The elements that map into a subgroup of the target.
    pub fn preimage(&self, subgroup: &Group, cx: Cx) -> Result<Group> {
        self.target().check_subgroup(subgroup, cx)?;
        let (reached, backward) =
            (subgroup.intersection(&self.image(cx)?, cx)?, self.backward(cx)?);
        let lift = |image: &Element| {
            let pair = Element::paired(self.source().identity().clone(), image.clone());
            side(&backward.sift(pair, 0, cx)?.0, SOURCE).inverse(cx)
        };
        let lifts: Vec<Element> = reached.generators().iter().map(lift).collect::<Result<_>>()?;
        self.kernel(cx)?.closure(lifts, cx)
    }

    /// Whether the two are the same function.
    pub fn equals(&self, other: &Self, cx: Cx) -> Result<bool> {
        if self.address() == other.address() {
            return Ok(true);
        }
        if self.target().identity() != other.target().identity()
            || !self.source().equals(other.source(), cx)?
        {
            return Ok(false);
        }
        self.check_direction(cx)?;
        let theirs = self.0.generators.iter().map(|generator| other.apply(generator, cx));
        Ok(theirs.collect::<Result<Vec<_>>>()? == self.0.images)
    }

    /// `<x -> y, …>`.
    pub(crate) fn arrows(generators: &[Element], images: &[Element], cx: Cx) -> Result<String> {
        let arrow =
            |(x, y): (&Element, &Element)| Ok(format!("{} -> {}", x.text(cx)?, y.text(cx)?));
        Ok(format!(
            "<{}>",
            generators.iter().zip(images).map(arrow).collect::<Result<Vec<_>>>()?.join(", ")
        ))
    }
}

fn paired(generators: &[Element], images: &[Element]) -> Vec<Element> {
    generators.iter().zip(images).map(|(x, y)| Element::paired(x.clone(), y.clone())).collect()
}

fn side(pair: &Element, side: usize) -> &Element {
    pair.sides().map_or(pair, |sides| &sides[side])
}

/// The plainest sign that the pairs are not those of a homomorphism.
fn contradiction(pairs: &[Element], kernel_element: &Element, cx: Cx) -> Result<String> {
    const TRIED: usize = 8;
    let mut candidates = pairs.to_vec();
    for (place, first) in pairs.iter().enumerate().take(TRIED) {
        for second in pairs.iter().skip(place + 1).take(TRIED) {
            candidates.push(first.times_unchecked(second, cx)?);
        }
    }
    for pair in &candidates {
        let [x, y] = [SOURCE, TARGET].map(|which| side(pair, which));
        let (order, image_order) = (x.order(cx)?, y.order(cx)?);
        if !order.is_multiple_of(&image_order) {
            let (x, y) = (x.brief(cx)?, y.brief(cx)?);
            return Ok(format!(
                "{x} has order {order}, but would map to {y}, which has order {image_order}"
            ));
        }
    }
    let image = side(kernel_element, TARGET).brief(cx)?;
    Ok(format!("a product of the generators that is the identity would map to {image}"))
}
