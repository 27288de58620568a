//! Which class a member lies in.
//!
//! Its fingerprint leaves a few classes, most often one. It is tested against those by backtrack,
//! until a class has cost as much in tests as it would to list.

use rustc_hash::FxHashMap;

use super::Class;
use super::fingerprint::BlockForest;
use crate::algebra::error::{Error, Result};
use crate::algebra::orbit::orbits_under;
use crate::algebra::permgroup::group::PermGroup;
use crate::algebra::permgroup::perm::{Perm, Point};
use crate::foundation::budget::Budget;

/// The most members that are listed, of all classes together, and the most images that they have.
const MAX_MEMBERS: usize = 3_000_000;
const MAX_IMAGES: usize = 200_000_000;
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
    /// A class's list is empty until it is whole.
    members: Vec<Vec<Perm>>,
    /// The class of each listed member and its place there, by its images of the base.
    places: FxHashMap<Box<[Point]>, (u32, u32)>,
    base: Vec<Point>,
    few_generators: Option<Vec<Perm>>,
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
            base: group.base(),
            few_generators: None,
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
        let key = Vec::from_iter(self.base.iter().map(|&point| member.image(point)));
        if let Some(&(class, _)) = self.places.get(&key[..]) {
            return Ok(class as usize);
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
                self.places.contains_key(&key[..])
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
        let (members, mut key) = (&self.members[class], self.base.clone());
        let mut maps = Vec::new();
        for by in by {
            let sources = self.sources(by);
            let conjugate = |x: &Perm| {
                budget.poll()?;
                conjugate_key(&mut key, x, by, &sources);
                self.places.get(&key[..]).map(|&(_, place)| place).ok_or_else(Error::not_a_group)
            };
            maps.push(members.iter().map(conjugate).collect::<Result<_>>()?);
        }
        let orbits = orbits_under(members.len(), &maps, budget)?;
        Ok(orbits.iter().map(|orbit| (members[orbit[0] as usize].clone(), orbit.len())).collect())
    }

    fn room(&self) -> usize {
        MAX_MEMBERS.min(MAX_IMAGES / self.group.degree().max(1))
    }

    /// The points that a permutation sends to the base.
    fn sources(&self, by: &Perm) -> Vec<Point> {
        let inverse = by.inverse();
        self.base.iter().map(|&point| inverse.image(point)).collect()
    }

    fn list(&mut self, class: usize, budget: &Budget) -> Result<()> {
        if &self.classes[class].size + self.places.len() > self.room().into() {
            return Err(Error::limit("the classes that this takes", self.room(), "elements"));
        }
        let generators = match &self.few_generators {
            Some(known) => known.clone(),
            None => self.group.with_few_generators(budget)?.generators().to_vec(),
        };
        let sources = Vec::from_iter(generators.iter().map(|by| self.sources(by)));
        let generators = self.few_generators.insert(generators);
        let (mut members, mut next) = (vec![self.classes[class].representative.clone()], 0);
        let mut key = Vec::from_iter(self.base.iter().map(|&point| members[0].image(point)));
        self.places.insert(key[..].into(), (class as u32, 0));
        while next < members.len() {
            if let Err(stopped) = budget.poll() {
                self.places.retain(|_, &mut (other, _)| other as usize != class);
                return Err(stopped.into());
            }
            for (by, sources) in generators.iter().zip(&sources) {
                conjugate_key(&mut key, &members[next], by, sources);
                if !self.places.contains_key(&key[..]) {
                    self.places.insert(key[..].into(), (class as u32, members.len() as u32));
                    members.push(members[next].conjugate(by));
                }
            }
            next += 1;
        }
        self.members[class] = members;
        Ok(())
    }
}

/// The images of the base under the conjugate of x.
#[inline]
fn conjugate_key(key: &mut [Point], x: &Perm, by: &Perm, sources: &[Point]) {
    key.iter_mut().zip(sources).for_each(|(image, &point)| *image = by.image(x.image(point)));
}
