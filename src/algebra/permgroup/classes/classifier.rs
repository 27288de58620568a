//! Which class a member lies in.
//!
//! Its fingerprint leaves a few classes, most often one. It is tested against those by backtrack,
//! until a class has cost as much in tests as it would to list.

use std::collections::hash_map::Entry;

use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::Class;
use super::fingerprint::BlockForest;
use crate::algebra::error::{Error, Result};
use crate::algebra::orbit::orbits_under;
use crate::algebra::permgroup::group::PermGroup;
use crate::algebra::permgroup::perm::{Perm, Point};
use crate::foundation::budget::Budget;

/// The most members that are listed, of all classes together, and the most images that they have.
const MAX_MEMBERS: usize = 8_000_000;
const MAX_IMAGES: usize = 250_000_000;
/// Classes that are listed only to save tests take up at most this share of that room.
const SPARE_SHARE: usize = 4;
/// A test takes about as long as listing this many members.
const MEMBERS_PER_TEST: usize = 100;

#[derive(Debug)]
pub struct Classifier {
    group: PermGroup,
    classes: Vec<Class>,
    forest: BlockForest,
    /// The classes with each fingerprint.
    alike: FxHashMap<u64, Vec<usize>>,
    tests: Vec<usize>,
    /// For each class that is listed, its members' images, one member after another.
    members: Vec<Vec<Point>>,
    /// The class of each listed member and its place there, by its key.
    places: FxHashMap<u64, (u32, u32)>,
    few_generators: Vec<Perm>,
}

impl Classifier {
    /// These must be all the group's classes.
    pub fn new(group: &PermGroup, classes: Vec<Class>, budget: &Budget) -> Result<Self> {
        let mut forest = BlockForest::new(group, budget)?;
        let mut alike: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
        for (place, class) in classes.iter().enumerate() {
            budget.poll()?;
            alike.entry(forest.fingerprint(&class.representative)).or_default().push(place);
        }
        Ok(Self {
            group: group.clone(),
            forest,
            alike,
            tests: vec![0; classes.len()],
            members: vec![vec![]; classes.len()],
            classes,
            places: FxHashMap::default(),
            few_generators: vec![],
        })
    }

    pub fn group(&self) -> &PermGroup {
        &self.group
    }

    pub fn classes(&self) -> &[Class] {
        &self.classes
    }

    pub fn class_of(&mut self, member: &Perm, budget: &Budget) -> Result<usize> {
        budget.poll()?;
        if let Some(class) = self.listed_class(member)? {
            return Ok(class);
        }
        let alike = self.alike.get(&self.forest.fingerprint(member)).into_iter().flatten();
        let mut unlisted = Vec::from_iter(alike.copied().filter(|&at| self.members[at].is_empty()));
        // The largest class needs no test, once the others are ruled out.
        unlisted.sort_by_key(|&class| &self.classes[class].size);
        let last = unlisted.pop().ok_or_else(Error::not_a_group)?;
        for class in unlisted {
            self.tests[class] += 1;
            let spare = (self.room() / SPARE_SHARE).saturating_sub(self.places.len());
            let worth = spare.min(self.tests[class].saturating_mul(MEMBERS_PER_TEST));
            let Class { representative, size } = &self.classes[class];
            let is_inside = if *size <= worth.into() {
                self.list(class, budget)?;
                self.listed_class(member)?.is_some()
            } else {
                self.group.conjugator(representative, member, budget)?.is_some()
            };
            if is_inside {
                return Ok(class);
            }
        }
        Ok(last)
    }

    /// The orbits on a class of conjugation by some members: one element of each, and its length.
    pub fn orbits_in(
        &mut self,
        class: usize,
        by: &[Perm],
        budget: &Budget,
    ) -> Result<Vec<(Perm, usize)>> {
        if self.members[class].is_empty() {
            self.list(class, budget)?;
        }
        let (degree, members, mut maps) = (self.group.degree(), &self.members[class], Vec::new());
        for by in by {
            let mut conjugation = Conjugation::new(&self.group, by);
            let conjugate = |x: &[Point]| {
                budget.poll()?;
                let place = self.places.get(&conjugation.key(x)?);
                place.map(|&(_, place)| place).ok_or_else(Error::not_a_group)
            };
            maps.push(members.chunks(degree).map(conjugate).collect::<Result<_>>()?);
        }
        let member = |place: u32| members[place as usize * degree..][..degree].iter().copied();
        let orbits = orbits_under(members.len() / degree, &maps, budget)?;
        Ok(orbits.iter().map(|orbit| (member(orbit[0]).collect(), orbit.len())).collect())
    }

    /// Of what it has listed so far.
    pub fn heap_bytes(&self) -> usize {
        self.places.len() * (self.group.degree() * size_of::<Point>() + 32)
    }

    /// How many members may be listed: none, if they are too many to have keys.
    fn room(&self) -> usize {
        let has_keys = self.group.order().bits() <= u64::BITS.into();
        if has_keys { MAX_MEMBERS.min(MAX_IMAGES / self.group.degree().max(1)) } else { 0 }
    }

    fn listed_class(&self, member: &Perm) -> Result<Option<usize>> {
        if self.places.is_empty() {
            return Ok(None);
        }
        Ok(self.places.get(&self.key_of(member)?).map(|&(class, _)| class as usize))
    }

    fn key_of(&self, member: &Perm) -> Result<u64> {
        let images = self.group.levels().iter().map(|level| member.image(level.base()));
        key(&self.group, &mut Vec::from_iter(images))
    }

    fn list(&mut self, class: usize, budget: &Budget) -> Result<()> {
        let size = self.classes[class].size.to_usize().unwrap_or(usize::MAX);
        if size > self.room() - self.places.len() {
            return Err(Error::limit("the classes that this takes", self.room(), "elements"));
        }
        if self.few_generators.is_empty() {
            self.few_generators = self.group.with_few_generators(budget)?.generators().to_vec();
        }
        let members = self.conjugates(class, size, budget);
        if members.is_err() {
            self.places.retain(|_, &mut (other, _)| other as usize != class);
        }
        members.map(|members| self.members[class] = members)
    }

    /// Enters a class's members among the places, as it finds them.
    fn conjugates(&mut self, class: usize, size: usize, budget: &Budget) -> Result<Vec<Point>> {
        let (degree, first) = (self.group.degree(), &self.classes[class].representative);
        let conjugations = self.few_generators.iter().map(|by| Conjugation::new(&self.group, by));
        let (mut conjugations, mut next) = (Vec::from_iter(conjugations), 0);
        let mut members = Vec::with_capacity(size * degree);
        members.extend(first.images());
        self.places.insert(self.key_of(first)?, (class as u32, 0));
        while members.len() < size * degree {
            budget.poll()?;
            for conjugation in &mut conjugations {
                let end = members.len();
                let x = members.get(next..next + degree).ok_or_else(Error::not_a_group)?;
                if let Entry::Vacant(entry) = self.places.entry(conjugation.key(x)?) {
                    entry.insert((class as u32, (end / degree) as u32));
                    members.resize(end + degree, 0);
                    let (known, new) = members.split_at_mut(end);
                    for (&point, &image) in conjugation.by.images().iter().zip(&known[next..]) {
                        new[usize::from(point)] = conjugation.by.image(image);
                    }
                }
            }
            next += degree;
        }
        Ok(members)
    }
}

/// A number that tells the member with these images of the base from all others.
#[inline]
fn key(group: &PermGroup, images: &mut [Point]) -> Result<u64> {
    let bits = group.degree().ilog2() + 1;
    if images.len() * bits as usize > u64::BITS as usize {
        return group.rank(images);
    }
    Ok(images.iter().fold(0, |key, &image| key << bits | u64::from(image)))
}

/// Finds the keys of conjugates without making them.
struct Conjugation<'g> {
    group: &'g PermGroup,
    by: &'g Perm,
    /// The points that go to the base.
    sources: Vec<Point>,
    images: Vec<Point>,
}

impl<'g> Conjugation<'g> {
    fn new(group: &'g PermGroup, by: &'g Perm) -> Self {
        let mut sources = group.base();
        by.inverse().carry(&mut sources);
        Self { group, by, images: sources.clone(), sources }
    }

    #[inline]
    fn key(&mut self, x: &[Point]) -> Result<u64> {
        for (image, &point) in self.images.iter_mut().zip(&self.sources) {
            *image = self.by.image(x[usize::from(point)]);
        }
        key(self.group, &mut self.images)
    }
}
