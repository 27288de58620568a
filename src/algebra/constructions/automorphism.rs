//! Automorphisms as elements, and their passage to and from homomorphisms.
//!
//! Those of a group that is best held by its table permute the numbers of its elements.
//! Those of any other are held by the images of generators, in a model of the group.

use std::any::Any;
use std::rc::Rc;
use std::sync::Arc;

use super::abelian_model::AbelianModel;
use super::permutation_model::PermutationModel;
use crate::algebra::context::{Cx, Direction};
use crate::algebra::dimino::MAX_LISTED;
use crate::algebra::element::any::{Element, Family, Form, Provenance};
use crate::algebra::element::any::{Mapping, Member, Model};
use crate::algebra::element::permutation::Permutation;
use crate::algebra::error::{Error, Result};
use crate::algebra::group::basis::Basis;
use crate::algebra::group::core::{Group, PermutationImage, Recipe};
use crate::algebra::group::permutation_image::SEARCHED_ORDER;
use crate::algebra::homomorphism::Homomorphism;
use crate::algebra::table::cayley::Table;
use crate::algebra::table::colours::Coloured;
use crate::algebra::table::isomorphism::Pattern;
use crate::algebra::table::words::Tree;
use crate::foundation::index::index_of;

/// The chain of a larger symmetric or alternating group takes too much memory.
const MAX_GIANT_DEGREE: usize = 300;

#[derive(Debug)]
pub struct AutomorphismsOf {
    pub group: Group,
    model: Option<Rc<dyn Model>>,
    direction: Option<Direction>,
    title: String,
}

fn model_of(group: &Group, cx: Cx) -> Result<Option<Rc<dyn Model>>> {
    if group.saturated_order(cx)? <= SEARCHED_ORDER {
        return Ok(None);
    } else if group.is_abelian(cx)? {
        return Ok(Some(Rc::new(AbelianModel::new(Basis::new(group, cx)?))));
    } else if group.giant(cx)?.is_some_and(|giant| giant.points.len() > MAX_GIANT_DEGREE) {
        let what = "the automorphisms of this symmetric or alternating group";
        return Err(Error::limit(what, MAX_GIANT_DEGREE, "points"));
    }
    Ok(group.image_for_maps(cx)?.map(|image| Rc::new(PermutationModel::new(image)) as _))
}

impl AutomorphismsOf {
    fn family(group: &Group, cx: Cx) -> Result<Rc<Family>> {
        let model = model_of(group, cx)?;
        let table = match model {
            Some(_) => Arc::new(Table::from_products(1, vec![0], vec![])),
            None => group.table(cx)?.clone(),
        };
        let provenance = Self {
            group: group.clone(),
            model,
            direction: group.direction(cx),
            title: crate::foundation::report::shorten(&format!("Aut({})", group.title(cx)?), 120),
        };
        Family::new(provenance, table, !(group.saturated_order(cx)? as u64), cx)
    }
}

fn model(family: &Family) -> Option<&Rc<dyn Model>> {
    family.provenance::<AutomorphismsOf>()?.model.as_ref()
}

/// The images of a model's generators under a function on the group's own elements.
fn images_under(
    model: &dyn Model,
    function: impl Fn(&Element, Cx) -> Result<Element>,
    cx: Cx,
) -> Result<Vec<Member>> {
    let image = |x| model.member(&function(&model.element(x, cx)?, cx)?, cx);
    model.generators().iter().map(image).collect()
}

impl Group {
    /// Its image, unless its maps are found sooner in its table.
    pub(crate) fn image_for_maps(&self, cx: Cx) -> Result<Option<&PermutationImage>> {
        /// A group with fewer elements than this for each point, such as a dihedral one, is listed.
        const ELEMENTS_PER_POINT: usize = 24;
        let order = self.saturated_order(cx)?;
        Ok(self.large_image(cx)?.filter(|image| order > ELEMENTS_PER_POINT * image.group.degree()))
    }

    /// The group of all automorphisms, held by generators.
    pub fn automorphisms(&self, cx: Cx) -> Result<Self> {
        let family = AutomorphismsOf::family(self, cx)?;
        let by_table = |cx: Cx| {
            let (table, budget) = (self.table(cx)?, cx.budget());
            Pattern::new(&Coloured::new(table, budget)?, budget)?.automorphisms(budget)
        };
        let (identity, generators, order) = match model(&family) {
            None => {
                let (maps, order) = by_table(cx)?;
                let element = |images: &Vec<u32>| Element::automorphism(&family, images);
                (element(&vec![]), maps.iter().map(element).collect(), order)
            }
            Some(model) => {
                let (maps, order) = match model.automorphisms(cx) {
                    Err(Error::Limit { .. }) if self.saturated_order(cx)? <= MAX_LISTED => {
                        let ((maps, order), listing) = (by_table(cx)?, self.listing(cx)?);
                        let images = |map: &Vec<u32>| {
                            let image = |x: &Element, _: Cx| {
                                Ok(listing.get(map[listing.index_of(x)? as usize]))
                            };
                            images_under(&**model, image, cx)
                        };
                        (maps.iter().map(images).collect::<Result<_>>()?, order)
                    }
                    found => found?,
                };
                let element = |images| Element::from(Mapping::new(&family, model, images));
                (
                    element(model.generators().to_vec()),
                    maps.into_iter().map(element).collect(),
                    order,
                )
            }
        };
        Ok(Self::assemble(identity, generators, Recipe::Automorphisms, Some(order), cx))
    }
}

impl Mapping {
    /// Generators of its group, and their images.
    pub fn definition(&self, cx: Cx) -> Result<[Vec<Element>; 2]> {
        let mut elements = |members: &[Member]| -> Result<Vec<Element>> {
            members.iter().map(|x| self.model.element(x, cx)).collect()
        };
        Ok([elements(self.model.generators())?, elements(&self.images)?])
    }
}

impl Provenance for AutomorphismsOf {
    fn name(&self, element: &Element, cx: Cx) -> Result<String> {
        element.check_direction(cx)?;
        let images = element.automorphism_images(self.group.generators(), cx)?;
        Homomorphism::arrows(self.group.generators(), &images, cx)
    }

    fn title(&self) -> String {
        self.title.clone()
    }

    fn same_as(&self, other: &dyn Any, cx: Cx) -> Result<bool> {
        other.downcast_ref::<Self>().map_or(Ok(false), |other| self.group.equals(&other.group, cx))
    }

    fn direction(&self) -> Option<Direction> {
        self.direction
    }

    fn depth(&self) -> u32 {
        self.group.identity().depth() + 1
    }
}

impl Element {
    fn automorphism(family: &Rc<Family>, images: &[u32]) -> Self {
        Self(Form::Represented(Rc::new((family.clone(), Permutation::from_slice(images)))))
    }

    /// The group of which this is an automorphism, if it is one.
    pub(crate) fn automorphism_of(&self) -> Option<&Group> {
        Some(&self.family()?.provenance::<AutomorphismsOf>()?.group)
    }

    /// Where an automorphism sends some members of its group.
    pub(crate) fn automorphism_images(&self, members: &[Self], cx: Cx) -> Result<Vec<Self>> {
        if let Form::Mapping(map) = &self.0 {
            let image = |x| map.model.element(&map.apply(&map.model.member(x, cx)?, cx)?, cx);
            return members.iter().map(image).collect();
        }
        let listing = self.automorphism_of().ok_or_else(Error::not_a_group)?.listing(cx)?;
        members
            .iter()
            .map(|x| Ok(listing.get(self.image_of_number(listing.index_of(x)?, cx)?)))
            .collect()
    }

    /// What an automorphism does to the numbers of its group's elements.
    pub(crate) fn image_of_number(&self, number: u32, cx: Cx) -> Result<u32> {
        if let Form::Represented(automorphism) = &self.0 {
            return Ok(automorphism.1.image(number));
        }
        let listing = self.automorphism_of().ok_or_else(Error::not_a_group)?.listing(cx)?;
        listing.index_of(&self.automorphism_images(&[listing.get(number)], cx)?[0])
    }

    pub(crate) fn to_homomorphism(&self, cx: Cx) -> Result<Option<Homomorphism>> {
        let Some(group) = self.automorphism_of() else { return Ok(None) };
        self.check_direction(cx)?;
        let [generators, images] = match &self.0 {
            Form::Mapping(map) => map.definition(cx)?,
            _ => [group.generators().to_vec(), self.automorphism_images(group.generators(), cx)?],
        };
        Homomorphism::new(group, group, generators, images, cx).map(Some)
    }
}

impl Homomorphism {
    /// The map as an element of its source's automorphism group.
    pub fn to_automorphism(&self, cx: Cx) -> Result<Element> {
        let source = self.source();
        if !self.image(cx)?.equals(source, cx)? {
            return Err(Error::invalid(
                "this homomorphism is not an automorphism, so it is no group's element",
            ));
        }
        let family = AutomorphismsOf::family(source, cx)?;
        if let Some(model) = model(&family) {
            let images = images_under(&**model, |x, cx| self.apply(x, cx), cx)?;
            return Ok(Mapping::new(&family, model, images).into());
        }
        let (listing, table) = (source.listing(cx)?, &family.table);

        let budget = &cx.budget().clone();
        let action = |by: u32| table.mapped(|x| table.product(x, by), budget);
        let steps: Vec<Vec<u32>> =
            table.generators().iter().copied().map(action).collect::<Result<_>>()?;
        let image_step = |&g: &u32| action(listing.index_of(&self.apply(&listing.get(g), cx)?)?);
        let image_steps: Vec<Vec<u32>> =
            table.generators().iter().map(image_step).collect::<Result<_>>()?;
        Ok(Element::automorphism(
            &family,
            &Tree::new(table.order(), &steps, budget)?.translated(&image_steps, 0),
        ))
    }
}

/// The automorphism that sends the first element of each pair of numbers to the second.
pub fn from_numbers(group: &Group, pairs: &[i64], cx: Cx) -> Result<Element> {
    let listing = group.listing(cx)?;
    let element =
        |&number: &i64| (index_of(number) < listing.len()).then(|| listing.get(number as u32));
    let side =
        |side: usize| pairs.iter().skip(side).step_by(2).map(element).collect::<Option<Vec<_>>>();
    let (generators, images) = side(0).zip(side(1)).ok_or_else(Error::not_a_group)?;
    Homomorphism::new(group, group, generators, images, cx)?.to_automorphism(cx)
}
