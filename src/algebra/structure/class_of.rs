//! The place of a member's class among `conjugacy_classes`.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::shape::Shape;
use crate::algebra::context::Cx;
use crate::algebra::element::any::Element;
use crate::algebra::error::{Error, Result};
use crate::algebra::group::class_index::ClassIndex;
use crate::algebra::group::core::{ConjugacyClass, Group, PermutationImage, cached};
use crate::algebra::group::permutation_image::SEARCHED_ORDER;
use crate::algebra::permgroup::classes::Class;
use crate::algebra::permgroup::classes::classifier::Classifier;

impl Group {
    pub(crate) fn class_of(&self, element: &Element, cx: Cx) -> Result<usize> {
        self.check_member(element, cx)?;
        self.class_of_unchecked(element, cx)
    }

    /// For each class of a subgroup, the class of this group that holds it.
    pub(crate) fn class_fusion(&self, subgroup: &Self, cx: Cx) -> Result<Vec<usize>> {
        self.check_subgroup(subgroup, cx)?;
        let classes = subgroup.conjugacy_classes(cx)?;
        classes.iter().map(|class| self.class_of(&class.representative, cx)).collect()
    }

    fn class_of_unchecked(&self, x: &Element, cx: Cx) -> Result<usize> {
        cx.poll()?;
        let index = cached(&self.facts(cx)?.class_index, || self.class_index(cx))?;
        let class = match (index, self.shape(cx)?) {
            (ClassIndex::Pairs(places), Shape::Direct(left, right)) => {
                places.get(&classes_of_sides(left, right, x, cx)?).copied()
            }
            (ClassIndex::CycleTypes(places), Shape::Giant(giant)) => {
                let alike = x.as_permutation().and_then(|x| places.get(&giant.cycle_type(x)));
                match alike.map(Vec::as_slice) {
                    Some(&[first, second]) => {
                        let representative = &self.conjugacy_classes(cx)?[first].representative;
                        Some(self.conjugator(representative, x, cx)?.map_or(second, |_| first))
                    }
                    alike => alike.and_then(|classes| classes.first().copied()),
                }
            }
            (ClassIndex::Image(classifier), _) => {
                let image = self.permutation_image(cx)?.ok_or_else(Error::not_a_group)?;
                let member = image.perm(x, cx)?;
                let before = classifier.borrow().heap_bytes();
                let class = classifier.borrow_mut().class_of(&member, cx.budget())?;
                let grown = classifier.borrow().heap_bytes() - before;
                cx.cached(grown);
                Some(class)
            }
            _ => {
                let place = self.listing(cx)?.index_of(x)?;
                Some(self.classes_of_places(cx)?[place as usize] as usize)
            }
        };
        class.ok_or_else(Error::not_a_group)
    }

    fn class_index(&self, cx: Cx) -> Result<ClassIndex> {
        if self.saturated_order(cx)? <= SEARCHED_ORDER {
            return Ok(ClassIndex::Listed);
        }
        Ok(match self.shape(cx)? {
            Shape::Direct(left, right) => ClassIndex::Pairs(
                self.factor_classes(left, right, cx)?.into_iter().zip(0..).collect(),
            ),
            Shape::Giant(giant) => {
                let mut places: FxHashMap<Vec<usize>, Vec<usize>> = FxHashMap::default();
                for (place, class) in self.conjugacy_classes(cx)?.iter().enumerate() {
                    cx.poll()?;
                    let x = class.representative.as_permutation().ok_or_else(Error::not_a_group)?;
                    places.entry(giant.cycle_type(x)).or_default().push(place);
                }
                ClassIndex::CycleTypes(places)
            }
            _ => match self.image_for_classes(cx)? {
                Some(image) => ClassIndex::Image(RefCell::new(self.classifier(image, cx)?).into()),
                None => ClassIndex::Listed,
            },
        })
    }

    /// For each class of this direct product, the class of each side.
    pub(crate) fn factor_classes(
        &self,
        left: &Self,
        right: &Self,
        cx: Cx,
    ) -> Result<Vec<[usize; 2]>> {
        let classes = self.conjugacy_classes(cx)?;
        classes.iter().map(|x| classes_of_sides(left, right, &x.representative, cx)).collect()
    }

    /// Its image, unless its classes are better told apart in its list.
    pub(crate) fn image_for_classes(&self, cx: Cx) -> Result<Option<&PermutationImage>> {
        if self.identity().as_numbered().is_some() || self.is_abelian(cx)? {
            return Ok(None);
        }
        self.large_image(cx)
    }

    pub(crate) fn classifier(&self, image: &PermutationImage, cx: Cx) -> Result<Classifier> {
        let mut classes = Vec::new();
        for ConjugacyClass { representative, size } in self.conjugacy_classes(cx)? {
            classes.push(Class {
                representative: image.perm(representative, cx)?,
                size: size.clone(),
            });
        }
        Classifier::new(&image.group, classes, cx.budget())
    }

    /// The class of the element at each place in the listing.
    pub(crate) fn classes_of_places(&self, cx: Cx) -> Result<&[u32]> {
        let places = cached(&self.facts(cx)?.classes_of_places, || {
            let (listing, orbits) = (self.listing(cx)?, self.numbered_classes(cx)?);
            let mut places = vec![0; listing.len()];
            for (orbit, members) in (0..).zip(&orbits) {
                members.iter().for_each(|&member| places[member as usize] = orbit);
            }
            let mut class_of_orbit = vec![0; orbits.len()];
            for (place, class) in (0..).zip(self.conjugacy_classes(cx)?) {
                cx.poll()?;
                let orbit = places[listing.index_of(&class.representative)? as usize];
                class_of_orbit[orbit as usize] = place;
            }
            places.iter_mut().for_each(|orbit| *orbit = class_of_orbit[*orbit as usize]);
            cx.cached(size_of_val(&places[..]));
            Ok(places)
        })?;
        Ok(places)
    }
}

fn classes_of_sides(left: &Group, right: &Group, pair: &Element, cx: Cx) -> Result<[usize; 2]> {
    let sides = pair.sides().ok_or_else(Error::not_a_group)?;
    Ok([left.class_of_unchecked(&sides[0], cx)?, right.class_of_unchecked(&sides[1], cx)?])
}
