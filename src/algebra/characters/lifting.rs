//! From a character's residues to its exact values.
//!
//! The values on the powers of g give, by a Fourier transform, how often each root of unity is an
//! eigenvalue of g. Those counts lie below the prime, so their residues tell them.

use std::collections::hash_map::Entry;

use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::class_algebra::ClassAlgebra;
use super::field::Field;
use super::values::{Multiplicities, Row, Values};
use crate::algebra::error::{Error, Result};
use crate::algebra::numbers::generators_of_units;
use crate::foundation::budget::Budget;

/// The classes of the generators of one cyclic subgroup ⟨g⟩.
struct RationalClass {
    /// The class of each power of g.
    powers: Vec<usize>,
    /// Each class, with an exponent that takes g into it.
    members: Vec<(usize, u64)>,
    roots: Vec<u64>,
    reciprocal_order: u64,
}

/// What a character is on a rational class.
enum Spectrum {
    Integer(i64),
    Eigenvalues(Multiplicities),
}

pub struct Lifting {
    pub field: Field,
    classes: Vec<RationalClass>,
    count: usize,
    exponent: u64,
}

impl Lifting {
    /// The prime lies above the group's order, so that a sum of squares of degrees is its own residue.
    pub fn new(algebra: &mut dyn ClassAlgebra, sizes: &[u64], budget: &Budget) -> Result<Self> {
        let (mut cycles, mut is_met) = (Vec::new(), vec![false; sizes.len()]);
        for class in 0..sizes.len() {
            if is_met[class] {
                continue;
            }
            let all_powers = algebra.powers(class, budget)?;
            for step in (1..=all_powers.len()).filter(|step| all_powers.len() % step == 0) {
                let powers = Vec::from_iter(all_powers.iter().copied().step_by(step));
                let units = (0..powers.len()).filter(|unit| unit.gcd(&powers.len()) == 1);
                let fresh = units.filter(|&at| !std::mem::replace(&mut is_met[powers[at]], true));
                let members = Vec::from_iter(fresh.map(|unit| (powers[unit], unit as u64)));
                cycles.extend((!members.is_empty()).then_some((powers, members)));
            }
        }
        let exponent = cycles.iter().fold(1, |lcm, (powers, _)| lcm.lcm(&(powers.len() as u64)));
        let field = Field::above(sizes.iter().sum(), exponent)?;
        let class = |(powers, members): (Vec<usize>, _)| {
            let order = powers.len() as u64;
            let (roots, reciprocal_order) = (field.roots_of_unity(order), field.over(1, order));
            RationalClass { powers, members, roots, reciprocal_order }
        };
        let classes = cycles.into_iter().map(class).collect();
        Ok(Self { field, classes, count: sizes.len(), exponent })
    }

    /// The class of each class's power, for an exponent that is prime to the group's order.
    fn power_map(&self, exponent: u64) -> Vec<usize> {
        let mut map = vec![0; self.count];
        for RationalClass { powers, members, .. } in &self.classes {
            let order = powers.len() as u64;
            for &(class, unit) in members {
                map[class] = powers[(exponent % order * unit % order) as usize];
            }
        }
        map
    }

    pub fn inverse_classes(&self) -> Vec<usize> {
        self.power_map(self.exponent - 1)
    }

    /// A no is certain.
    pub fn could_be_character(&self, residues: &[u64], budget: &Budget) -> Result<bool> {
        for class in &self.classes {
            if class.spectrum(residues, self.field, budget)?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// One character is lifted from each set of Galois conjugates, whose values are its own in
    /// another order.
    pub fn exact(
        &self,
        characters: &[Vec<u64>],
        values: &mut Values,
        budget: &Budget,
    ) -> Result<Vec<Row>> {
        let units = generators_of_units(self.exponent).into_iter();
        let maps = Vec::from_iter(units.map(|unit| self.power_map(unit)));
        let (mut rows, mut lifted) = (Vec::new(), FxHashMap::<Vec<u64>, Row>::default());
        for character in characters {
            if !lifted.contains_key(character) {
                let mut waiting = vec![(character.clone(), self.row(character, values, budget)?)];
                while let Some((residues, row)) = waiting.pop() {
                    budget.poll()?;
                    if let Entry::Vacant(place) = lifted.entry(residues) {
                        let residues = place.key();
                        waiting.extend(maps.iter().map(|map| {
                            map.iter().map(|&class| (residues[class], row[class])).unzip()
                        }));
                        place.insert(row);
                    }
                }
            }
            rows.extend(lifted.get(character).cloned());
        }
        Ok(rows)
    }

    fn row(&self, residues: &[u64], values: &mut Values, budget: &Budget) -> Result<Row> {
        let mut row = vec![0; self.count];
        for class in &self.classes {
            let spectrum = class.spectrum(residues, self.field, budget)?;
            let (spectrum, order) =
                (spectrum.ok_or_else(Error::not_a_group)?, class.powers.len() as u64);
            for &(member, unit) in &class.members {
                budget.poll()?;
                row[member] = match &spectrum {
                    Spectrum::Integer(integer) => values.integer(*integer),
                    Spectrum::Eigenvalues(terms) => {
                        let raised = terms.iter().map(|&(at, times)| (at * unit % order, times));
                        values.sum_of_roots(order, raised.collect())?
                    }
                };
            }
        }
        Ok(row)
    }
}

impl RationalClass {
    /// None, if these cannot be the residues of a character.
    fn spectrum(
        &self,
        residues: &[u64],
        field: Field,
        budget: &Budget,
    ) -> Result<Option<Spectrum>> {
        let (degree, value) = (residues[0], residues[self.members[0].0]);
        // Two conjugate values may share a residue, but then not all of them do: the value less an
        // integer would be a multiple of the prime, with all its conjugates smaller than that.
        if self.members.iter().all(|&(class, _)| residues[class] == value) {
            let integer = value as i64 - if value > degree { field.prime as i64 } else { 0 };
            if integer.unsigned_abs() <= degree {
                return Ok(Some(Spectrum::Integer(integer)));
            }
        }
        let (order, mut left, mut terms) = (self.powers.len(), degree, Vec::new());
        for exponent in 0..order {
            budget.poll()?;
            let mut at = 0;
            let sum = field.dot(self.powers.iter().map(|&class| {
                let root = self.roots[at];
                at = if at >= exponent { at - exponent } else { at + order - exponent };
                (residues[class], root)
            }));
            let times = field.times(sum, self.reciprocal_order);
            let Some(rest) = left.checked_sub(times) else { break };
            terms.extend((times > 0).then_some((exponent as u64, times)));
            left = rest;
            if left == 0 {
                return Ok(Some(Spectrum::Eigenvalues(terms)));
            }
        }
        Ok(None)
    }
}
