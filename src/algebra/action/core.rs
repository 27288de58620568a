//! What an action is made of, and how an element moves its points.

use std::cell::OnceCell;
use std::rc::Rc;

use indexmap::IndexSet;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rustc_hash::FxBuildHasher;

use super::arrangements::{Arrangement, Arrangements};
use super::cosets::RightCosets;
use super::images::{GeneratorImages, Side};
use super::places::{MAX_PLACES, Point};
use super::solids::SolidParts;
use crate::algebra::context::{Cx, Direction};
use crate::algebra::element::any::Element;
use crate::algebra::element::arithmetic::check_direction;
use crate::algebra::error::{Error, Result};
use crate::algebra::group::core::{Group, cached};
use crate::foundation::text::counted;

/// The lengths of a permutation's cycles, 1 included, in increasing order and with how many there are.
pub type CycleType = Vec<(u32, u32)>;

/// A group's action. It is immutable and cheap to clone.
#[derive(Debug, Clone)]
pub struct Action(Rc<Data>);

#[derive(Debug)]
struct Data {
    group: Group,
    rule: Rule,
    degree: BigUint,
    made_under: Option<Direction>,
    facts: Facts,
}

/// None of these depends on the direction, unless the action itself does.
#[derive(Debug, Default)]
pub(super) struct Facts {
    generators: OnceCell<Vec<Element>>,
    generator_images: OnceCell<Vec<Vec<u32>>>,
    pub kernel: OnceCell<Group>,
    pub image: OnceCell<Group>,
    /// For each direction, since the classes of a large group may come in another order.
    pub cycle_types: [OnceCell<Vec<CycleType>>; 2],
}

#[derive(Debug)]
pub enum Rule {
    /// Permutations, on the first points.
    Points,
    Solid(SolidParts),
    /// x ↦ xg, on the elements as they are listed.
    Itself,
    /// v ↦ vg. A vector's entries are the digits of its place.
    Vectors,
    Cosets(RightCosets),
    /// x ↦ g⁻¹xg.
    Conjugates(IndexSet<Element, FxBuildHasher>),
    Images(GeneratorImages),
    /// What another action does to arrangements of its points.
    Induced(Action, Arrangements),
}

impl Action {
    pub(super) fn new(group: &Group, rule: Rule, degree: BigUint, cx: Cx) -> Self {
        let made_under = match &rule {
            Rule::Points | Rule::Solid(_) | Rule::Vectors => None,
            Rule::Induced(base, _) => base.made_under(),
            Rule::Itself | Rule::Cosets(_) | Rule::Conjugates(_) | Rule::Images(_) => {
                group.direction(cx)
            }
        };
        let (group, facts) = (group.clone(), Facts::default());
        Self(Rc::new(Data { group, rule, degree, made_under, facts }))
    }

    pub fn group(&self) -> &Group {
        &self.0.group
    }

    pub fn rule(&self) -> &Rule {
        &self.0.rule
    }

    /// The number of points.
    pub fn degree(&self) -> &BigUint {
        &self.0.degree
    }

    pub(super) fn facts(&self) -> &Facts {
        &self.0.facts
    }

    pub fn made_under(&self) -> Option<Direction> {
        self.0.made_under
    }

    pub fn check_direction(&self, cx: Cx) -> Result<()> {
        check_direction(self.0.made_under, || "this action".into(), cx)
    }

    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// How many times it is induced from another.
    pub fn depth(&self) -> u32 {
        if let Rule::Induced(base, _) = self.rule() { base.depth() + 1 } else { 0 }
    }

    /// The action that it is induced from, in any number of steps.
    pub fn root(&self) -> &Self {
        if let Rule::Induced(base, _) = self.rule() { base.root() } else { self }
    }

    /// The number of points, if they are few enough to have places.
    pub fn places(&self) -> Result<usize> {
        let count = check_places(self.degree())?;
        if let Rule::Induced(_, arrangements) = self.rule() {
            arrangements.check_room_for(count)?;
        }
        Ok(count)
    }

    pub fn side(&self, cx: Cx) -> Side {
        match self.rule() {
            Rule::Points | Rule::Solid(_) => Side::of_permutations(cx.direction()),
            Rule::Itself | Rule::Vectors | Rule::Cosets(_) | Rule::Conjugates(_) => Side::Right,
            Rule::Images(images) => images.side,
            Rule::Induced(base, _) => base.side(cx),
        }
    }

    /// The point at a place. An action without places still has a first point.
    pub fn point_at(&self, place: u32) -> Point {
        match self.rule() {
            Rule::Induced(_, arrangements) => arrangements.at(place),
            _ => vec![place],
        }
    }

    /// The action must have places.
    pub fn place_of(&self, point: &[u32]) -> u32 {
        match self.rule() {
            Rule::Induced(_, arrangements) => arrangements.place_of(point),
            _ => point[0],
        }
    }

    /// The place to which a member sends each place.
    pub fn images_unchecked(&self, member: &Element, cx: Cx) -> Result<Vec<u32>> {
        let places = 0..self.places()? as u32;
        cx.poll()?;
        match self.rule() {
            Rule::Points => {
                let permutation = member.as_permutation().ok_or_else(Error::not_a_group)?;
                Ok(places.map(|place| permutation.image(place)).collect())
            }
            Rule::Solid(parts) => parts.images(member),
            Rule::Itself => {
                self.group().listing(cx)?.mapped(|x, cx| x.times_unchecked(member, cx), cx)
            }
            Rule::Vectors => {
                let matrix = member.as_matrix().ok_or_else(Error::not_a_group)?;
                let image = |place| matrix.vector_at(place).times(matrix, cx.budget());
                places.map(|place| cx.poll().and(Ok(image(place)?.place_of_vector()))).collect()
            }
            Rule::Cosets(cosets) => cosets.images(member, cx),
            Rule::Conjugates(elements) => {
                let inverse = member.inverse(cx)?;
                let image = |x: &Element| {
                    cx.poll()?;
                    let conjugate = inverse.times_unchecked(x, cx)?.times_unchecked(member, cx)?;
                    Ok(elements.get_index_of(&conjugate).ok_or_else(Error::not_a_group)? as u32)
                };
                elements.iter().map(image).collect()
            }
            Rule::Images(images) => images.of(self.group(), member, cx),
            Rule::Induced(base, arrangements) => {
                arrangements.images(&base.images_unchecked(member, cx)?, places.len(), cx.budget())
            }
        }
    }

    /// What `moved` needs to know of a member: its images on the places that points are made of.
    pub(super) fn motion(&self, member: &Element, cx: Cx) -> Result<Vec<u32>> {
        match self.rule() {
            Rule::Induced(base, _) => base.images_unchecked(member, cx),
            _ => self.images_unchecked(member, cx),
        }
    }

    pub(super) fn moved(&self, point: &[u32], motion: &[u32]) -> Point {
        match self.rule() {
            Rule::Induced(_, arrangements) => arrangements.moved(point, motion),
            _ => vec![motion[point[0] as usize]],
        }
    }

    /// The point to which an element sends one.
    pub fn act(&self, point: &[u32], element: &Element, cx: Cx) -> Result<Point> {
        self.check_member(element, cx)?;
        Ok(self.moved(point, &self.motion(element, cx)?))
    }

    pub(super) fn check_member(&self, element: &Element, cx: Cx) -> Result<()> {
        match (self.group().check_member(element, cx), self.root().rule()) {
            (Err(Error::Invalid { .. }), Rule::Solid(parts)) => Err(Error::witnessed(
                format!("{} is no rotation of the {}", element.describe(cx)?, parts.solid.name),
                "a rotation is written as a permutation of the vertices; Acting-Group gives them all"
                    .into(),
            )),
            (outcome, _) => outcome,
        }
    }

    /// Elements that generate the group.
    pub fn generators(&self, cx: Cx) -> Result<&[Element]> {
        match self.root().rule() {
            Rule::Images(images) => Ok(&images.generators),
            _ => Ok(cached(&self.facts().generators, || self.group().few_generators(cx))?),
        }
    }

    /// The images of the places under each of those.
    pub fn generator_images(&self, cx: Cx) -> Result<&[Vec<u32>]> {
        let images = cached(&self.facts().generator_images, || {
            let (places, generators) = (self.places()?, self.generators(cx)?);
            cx.cached(size_of::<u32>() * places * generators.len());
            generators.iter().map(|generator| self.images_unchecked(generator, cx)).collect()
        })?;
        Ok(images)
    }

    /// "S4 acting on 4 points".
    pub fn title(&self, cx: Cx) -> Result<String> {
        Ok(format!("{} acting on {}", self.group_title(cx)?, self.points_title(cx)?))
    }

    pub fn group_title(&self, cx: Cx) -> Result<String> {
        match self.root().rule() {
            Rule::Solid(parts) => Ok(format!("the {}'s rotation group", parts.solid.name)),
            _ => self.group().title(cx),
        }
    }

    fn points_title(&self, cx: Cx) -> Result<String> {
        let some = |noun: &str| counted(self.degree().to_usize().unwrap_or_default(), noun);
        Ok(match self.rule() {
            Rule::Solid(parts) => format!("its {} {}", self.degree(), parts.part.plural()),
            Rule::Itself => "itself".into(),
            Rule::Vectors => some("vector"),
            Rule::Cosets(cosets) => {
                format!("the {} of {}", some("right coset"), cosets.subgroup.title(cx)?)
            }
            Rule::Conjugates(_) => some("element") + " by conjugation",
            Rule::Images(images) if let Some(noun) = images.conjugated => {
                some(noun) + " by conjugation"
            }
            Rule::Points | Rule::Images(_) => some("point"),
            Rule::Induced(base, arrangements) => {
                let noun = match arrangements.kind {
                    Arrangement::Subset => "subsets",
                    Arrangement::Tuple => "tuples",
                    Arrangement::Colouring => "colourings",
                };
                format!("the {}-{noun} of {}", arrangements.size, base.points_title(cx)?)
            }
        })
    }
}

pub(super) fn check_places(count: &BigUint) -> Result<usize> {
    count.to_usize().filter(|&count| count <= MAX_PLACES).ok_or_else(|| {
        let number = if count.bits() < 100 { format!("{count} ") } else { String::new() };
        Error::limit(format!("listing the {number}points of this action"), MAX_PLACES, "points")
    })
}

/// Counted from 1, and 0 if no point moves.
pub fn largest_moved_point(group: &Group) -> usize {
    let permutations = group.generators().iter().filter_map(Element::as_permutation);
    let largest = permutations.filter_map(|x| x.moved_points().next_back()).max();
    largest.map_or(0, |point| point as usize + 1)
}
