//! The class algebra of a permutation group, of which only a few small classes are ever listed.

use super::class_algebra::{Abelianization, ClassAlgebra, Step};
use crate::algebra::error::Result;
use crate::algebra::permgroup::classes::classifier::Classifier;
use crate::algebra::permgroup::group::PermGroup;
use crate::algebra::permgroup::perm::Perm;
use crate::algebra::random::Random;
use crate::foundation::budget::Budget;

/// A class with fewer members does not repay the search for a centraliser.
const LEAST_FOLDED: u32 = 100;
/// So many random members nearly generate a centraliser.
const CENTRALIZING: usize = 2;

pub struct Permuting {
    classifier: Classifier,
    /// For each class, some elements that commute with its representative.
    centralizing: Vec<Option<Vec<Perm>>>,
}

impl Permuting {
    pub fn new(classifier: Classifier) -> Self {
        Self { centralizing: vec![None; classifier.classes().len()], classifier }
    }

    fn centralizing(&mut self, class: usize, budget: &Budget) -> Result<Vec<Perm>> {
        if let Some(known) = &self.centralizing[class] {
            return Ok(known.clone());
        }
        let representative = [self.classifier.classes()[class].representative.clone()];
        let centralizer = self.classifier.group().centralizer(&representative, budget)?;
        let mut members = centralizer.generators().to_vec();
        if *centralizer.order() == representative[0].order() {
            members = representative.into();
        } else if members.len() > CENTRALIZING + 1 {
            let mut random = Random::new(1);
            members = (0..CENTRALIZING).map(|_| centralizer.random(&mut random)).collect();
            members.extend(representative);
        }
        Ok(self.centralizing[class].insert(members).clone())
    }
}

impl ClassAlgebra for Permuting {
    fn powers(&mut self, class: usize, budget: &Budget) -> Result<Vec<usize>> {
        let x = self.classifier.classes()[class].representative.clone();
        let (mut power, mut classes) = (x.clone(), vec![0]);
        while !power.is_identity() {
            classes.push(if power == x {
                class
            } else {
                self.classifier.class_of(&power, budget)?
            });
            power = power.then(&x);
        }
        Ok(classes)
    }

    /// Conjugating x by what commutes with y keeps xy in its class, so one x serves for its orbit.
    fn products(&mut self, all: usize, one: usize, budget: &Budget) -> Result<Vec<u64>> {
        let classes = self.classifier.classes();
        let (mut counts, y) = (vec![0; classes.len()], classes[one].representative.clone());
        let is_folded = classes[all].size >= LEAST_FOLDED.into();
        let by = if is_folded { self.centralizing(one, budget)? } else { vec![] };
        for (x, count) in self.classifier.orbits_in(all, &by, budget)? {
            counts[self.classifier.class_of(&x.then(&y), budget)?] += count as u64;
        }
        Ok(counts)
    }

    fn abelianization(&self, budget: &Budget) -> Result<Abelianization> {
        let group = self.classifier.group();
        let (mut reached, mut series, mut steps) =
            (group.derived_subgroup(budget)?, vec![], vec![]);
        for generator in group.generators() {
            let (mut power, mut index) = (generator.clone(), 1);
            while !reached.contains(&power) {
                budget.poll()?;
                (power, index) = (power.then(generator), index + 1);
            }
            if index > 1 {
                steps.push(Step { index, power: coset(power, &series, budget)? });
                let larger = group.closure(&reached, std::slice::from_ref(generator), budget)?;
                series.push((std::mem::replace(&mut reached, larger), generator.inverse(), index));
            }
        }
        let classes = self.classifier.classes().iter();
        let cosets = classes.map(|class| coset(class.representative.clone(), &series, budget));
        Ok(Abelianization { steps, cosets: cosets.collect::<Result<_>>()? })
    }
}

/// The series has, for each step, the subgroup before it, its generator's inverse and its index.
fn coset(mut x: Perm, series: &[(PermGroup, Perm, usize)], budget: &Budget) -> Result<usize> {
    let mut number = 0;
    for (subgroup, inverse, index) in series.iter().rev() {
        number *= index;
        while !subgroup.contains(&x) {
            budget.poll()?;
            (x, number) = (x.then(inverse), number + 1);
        }
    }
    Ok(number)
}
