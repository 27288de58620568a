//! Stabilisers, the kernel and the image.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::arrangements::Arrangement;
use super::core::{Action, Rule, largest_moved_point};
use super::images::Side;
use super::places::Point;
use crate::algebra::context::Cx;
use crate::algebra::element::any::Element;
use crate::algebra::element::permutation::Permutation;
use crate::algebra::error::Result;
use crate::algebra::group::core::{Group, Recipe, cached};
use crate::algebra::group::permutation_image::SEARCHED_ORDER;
use crate::algebra::homomorphism::Homomorphism;
use crate::algebra::permgroup::perm::MAX_POINTS;

impl Action {
    pub fn stabilizer(&self, point: &[u32], cx: Cx) -> Result<Group> {
        self.stabilizer_in(self.group(), point, cx)
    }

    /// The members of a subgroup that fix a point.
    fn stabilizer_in(&self, within: &Group, point: &[u32], cx: Cx) -> Result<Group> {
        cx.poll()?;
        match self.rule() {
            Rule::Points => within.stabilizer(i64::from(point[0]) + 1, cx),
            Rule::Itself => Ok(within.trivial_subgroup(cx)),
            Rule::Conjugates(elements) => {
                within.centralizer(std::slice::from_ref(&elements[point[0] as usize]), cx)
            }
            Rule::Cosets(cosets) if within.address() == self.group().address() => {
                let by = &cosets.representatives[point[0] as usize];
                let conjugates = cosets.subgroup.generators().iter().map(|x| x.conjugate(by, cx));
                let (generators, order) =
                    (conjugates.collect::<Result<_>>()?, cosets.subgroup.order(cx)?);
                Ok(within.subgroup_unchecked(generators, Some(order), cx))
            }
            Rule::Induced(base, arrangements) if arrangements.kind == Arrangement::Tuple => {
                point.iter().try_fold(within.clone(), |group, &place| {
                    base.stabilizer_in(&group, &base.point_at(place), cx)
                })
            }
            Rule::Induced(base, arrangements)
                if matches!(base.rule(), Rule::Points)
                    || within.saturated_order(cx)? > SEARCHED_ORDER
                        && base.places()? <= MAX_POINTS =>
            {
                base.stabilizer_of_sets(within, &sets_of(arrangements.kind, point), cx)
            }
            _ => self.stabilizer_by_orbit(within, point, cx),
        }
    }

    /// By a backtrack search among the permutations of the places, which count from 1 here.
    fn stabilizer_of_sets(&self, within: &Group, sets: &[Vec<i64>], cx: Cx) -> Result<Group> {
        let keeping = |group: &Group, cx: Cx| {
            sets.iter().try_fold(group.clone(), |group, set| group.set_stabilizer(set, cx))
        };
        if matches!(self.rule(), Rule::Points) {
            return keeping(within, cx);
        }
        let (generators, side) = (within.few_generators(cx)?, self.side(cx));
        let permutation = |generator: &Element| {
            let images = self.images_unchecked(generator, cx)?;
            Ok(side.homomorphic(Permutation::from_slice(&images), cx).into())
        };
        let images: Vec<Element> = generators.iter().map(permutation).collect::<Result<_>>()?;
        let map = Homomorphism::new(within, self.image(cx)?, generators, images, cx)?;
        map.preimage(&keeping(&map.image(cx)?, cx)?, cx)
    }

    fn stabilizer_by_orbit(&self, within: &Group, point: &[u32], cx: Cx) -> Result<Group> {
        let motions = RefCell::new(FxHashMap::<Element, Rc<[u32]>>::default());
        let on_the_right = |point: &Point, member: &Element, cx: Cx| {
            if let Some(motion) = motions.borrow().get(member) {
                return Ok(self.moved(point, motion));
            }
            let acting =
                if self.side(cx) == Side::Left { member.inverse(cx)? } else { member.clone() };
            let motion: Rc<[u32]> = self.motion(&acting, cx)?.into();
            motions.borrow_mut().insert(member.clone(), motion.clone());
            Ok(self.moved(point, &motion))
        };
        within.stabilizer_under(point.to_vec(), size_of_val(point), on_the_right, cx)
    }

    /// The members that fix every point.
    pub fn kernel(&self, cx: Cx) -> Result<&Group> {
        cached(&self.facts().kernel, || match self.rule() {
            _ if self.degree().bits() <= 1 => Ok(self.group().clone()),
            // With two arrangements or more, whatever moves a place moves one of them.
            Rule::Induced(base, _) => base.kernel(cx).cloned(),
            Rule::Points if self.has_all_moved_points() => Ok(self.group().trivial_subgroup(cx)),
            Rule::Solid(_) | Rule::Itself | Rule::Vectors => Ok(self.group().trivial_subgroup(cx)),
            Rule::Cosets(cosets) => self.group().core(&cosets.subgroup, cx),
            Rule::Points | Rule::Conjugates(_) | Rule::Images(_) => self.kernel_by_stabilizers(cx),
        })
    }

    fn has_all_moved_points(&self) -> bool {
        *self.degree() >= largest_moved_point(self.group()).into()
    }

    fn kernel_by_stabilizers(&self, cx: Cx) -> Result<Group> {
        let mut kernel = self.group().clone();
        while let Some(place) = self.place_moved_by(&kernel, cx)? {
            kernel = self.stabilizer_in(&kernel, &[place], cx)?;
        }
        Ok(kernel)
    }

    fn place_moved_by(&self, subgroup: &Group, cx: Cx) -> Result<Option<u32>> {
        for generator in subgroup.generators() {
            let mut images = self.images_unchecked(generator, cx)?.into_iter().zip(0..);
            if let Some((_, place)) = images.find(|(image, place)| image != place) {
                return Ok(Some(place));
            }
        }
        Ok(None)
    }

    /// The permutations of the places, counted from 1, that the members give.
    pub fn image(&self, cx: Cx) -> Result<&Group> {
        cached(&self.facts().image, || {
            if matches!(self.rule(), Rule::Points) && self.has_all_moved_points() {
                return Ok(self.group().clone());
            }
            let images = self.generator_images(cx)?.iter().map(|x| Permutation::from_slice(x));
            let generators = images.filter(|x| !x.is_identity()).map(Element::from).collect();
            let order = self.group().order(cx)? / self.kernel(cx)?.order(cx)?;
            let identity = Permutation::IDENTITY.into();
            Ok(Group::assemble(identity, generators, Recipe::Generated, Some(order), cx))
        })
    }
}

/// The sets of places, counted from 1, that are kept just when a subset or a colouring is.
fn sets_of(kind: Arrangement, point: &[u32]) -> Vec<Vec<i64>> {
    if kind == Arrangement::Subset {
        return vec![point.iter().map(|&place| i64::from(place) + 1).collect()];
    }
    let mut by_colour: BTreeMap<u32, Vec<i64>> = BTreeMap::new();
    point.iter().zip(1..).for_each(|(&colour, at)| by_colour.entry(colour).or_default().push(at));
    let mut sets = Vec::from_iter(by_colour.into_values());
    sets.sort_by_key(Vec::len);
    sets.pop();
    sets
}
