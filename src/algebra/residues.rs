//! Groups of residue classes under multiplication, held as exponent vectors in triangular form.
//!
//! The units are a direct product of cyclic groups of prime-power order. Each prime is treated apart.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::numbers::{factor, inverse_mod, power_mod, times_mod, unit_generators};

/// One cyclic factor, of order `prime^exponent`, within the units modulo a prime power.
#[derive(Debug)]
struct Factor {
    modulus: u64,
    generator: u64,
    exponent: u32,
    /// Raising a unit to this power leaves only its part in this factor.
    projection: u64,
    /// Modulo a high power of 2, the units are ±1 times the powers of 5.
    sign: Option<Sign>,
}

#[derive(Debug, Clone, Copy)]
enum Sign {
    Only,
    Removed,
}

/// The part of a subgroup that belongs to one prime.
#[derive(Debug)]
struct PrimePart {
    prime: u64,
    factors: Vec<Factor>,
    /// Row i is zero before place i, and there has a power of the prime, or 0 if the row is empty.
    rows: Vec<Vec<u64>>,
}

#[derive(Debug)]
pub struct ResidueGroup {
    parts: Vec<PrimePart>,
}

impl ResidueGroup {
    /// The generators must be units.
    pub fn new(modulus: u64, generators: &[u64]) -> Self {
        let mut by_prime: BTreeMap<u64, Vec<Factor>> = BTreeMap::new();
        for (base, times) in factor(modulus) {
            let (modulus, roots) = (base.pow(times), unit_generators(base, times));
            for (place, &(root, order)) in roots.iter().enumerate() {
                let sign = (roots.len() == 2).then_some([Sign::Only, Sign::Removed][place]);
                for (prime, exponent) in factor(order) {
                    let projection = order / prime.pow(exponent);
                    let generator = power_mod(root, projection, modulus);
                    by_prime.entry(prime).or_default().push(Factor {
                        modulus,
                        generator,
                        exponent,
                        projection,
                        sign,
                    });
                }
            }
        }
        let part = |(prime, factors): (u64, Vec<Factor>)| {
            let mut part =
                PrimePart { prime, rows: vec![vec![0; factors.len()]; factors.len()], factors };
            generators.iter().for_each(|&generator| part.insert(part.vector(generator)));
            part
        };
        Self { parts: by_prime.into_iter().map(part).collect() }
    }

    pub fn order(&self) -> u64 {
        let steps = self.parts.iter().flat_map(|part| {
            (0..part.rows.len())
                .map(|place| part.size(place).checked_div(part.rows[place][place]).unwrap_or(1))
        });
        steps.product()
    }

    /// The value must be a unit.
    pub fn contains(&self, value: u64) -> bool {
        self.parts.iter().all(|part| part.reduce(&mut part.vector(value)).is_none())
    }
}

impl PrimePart {
    fn size(&self, place: usize) -> u64 {
        self.prime.pow(self.factors[place].exponent)
    }

    fn vector(&self, unit: u64) -> Vec<u64> {
        let coordinate = |factor: &Factor| {
            let (unit, negative) = (unit % factor.modulus, unit % 4 == 3);
            let unit = match factor.sign {
                Some(Sign::Only) => return negative.into(),
                Some(Sign::Removed) if negative => factor.modulus - unit,
                _ => unit,
            };
            self.logarithm(factor, power_mod(unit, factor.projection, factor.modulus))
        };
        self.factors.iter().map(coordinate).collect()
    }

    /// By Pohlig and Hellman's method, one digit at a time.
    fn logarithm(&self, factor: &Factor, mut value: u64) -> u64 {
        let &Factor { modulus, generator, exponent, .. } = factor;
        let (prime, size) = (self.prime, self.prime.pow(exponent));
        let root = power_mod(generator, size / prime, modulus);
        let mut logarithm = 0;
        for weight in (0..exponent).map(|digit| prime.pow(digit)) {
            let top = power_mod(value, size / prime / weight, modulus);
            // In a cyclic group an element's order fixes its subgroup, so no logarithm is needed.
            // Only then can the prime exceed 2^32.
            if top != 1 && self.factors.len() == 1 {
                return weight;
            }
            let term = small_logarithm(root, top, prime, modulus) * weight;
            value = times_mod(value, power_mod(generator, size - term, modulus), modulus);
            logarithm += term;
        }
        logarithm
    }

    fn scaled(&self, vector: &[u64], scale: u64) -> Vec<u64> {
        vector
            .iter()
            .enumerate()
            .map(|(place, &entry)| times_mod(entry, scale, self.size(place)))
            .collect()
    }

    /// Clears a vector with the rows, and tells the place at which that fails.
    fn reduce(&self, vector: &mut [u64]) -> Option<usize> {
        for (place, row) in self.rows.iter().enumerate() {
            if !vector[place].is_multiple_of(row[place]) {
                return Some(place);
            }
            let multiple = self.scaled(row, vector[place].checked_div(row[place]).unwrap_or(0));
            for (column, entry) in vector.iter_mut().enumerate() {
                *entry = (*entry + self.size(column) - multiple[column]) % self.size(column);
            }
        }
        None
    }

    fn insert(&mut self, mut vector: Vec<u64>) {
        let Some(place) = self.reduce(&mut vector) else { return };
        let pivot = num_integer::gcd(vector[place], self.size(place));
        let row =
            self.scaled(&vector, inverse_mod(vector[place] / pivot, self.size(place)).unwrap_or(1));
        // A multiple of the new row may vanish at its place and not further on.
        let tail = self.scaled(&row, self.size(place) / pivot);
        let displaced = std::mem::replace(&mut self.rows[place], row);
        self.insert(tail);
        self.insert(displaced);
    }
}

/// The logarithm of `value` to a base of prime order, by baby steps and giant steps.
fn small_logarithm(base: u64, value: u64, order: u64, modulus: u64) -> u64 {
    if value == 1 {
        return 0;
    }
    let stride = order.isqrt() + 1;
    let walk = |start: u64, step: u64| {
        std::iter::successors(Some(start), move |&x| Some(times_mod(x, step, modulus)))
            .zip(0..stride)
    };
    let baby_steps: FxHashMap<u64, u64> = walk(1, base).collect();
    let mut giant_steps = walk(value, power_mod(base, order - stride % order, modulus));
    giant_steps
        .find_map(|(x, giants)| Some((giants * stride + baby_steps.get(&x)?) % order))
        .unwrap_or(0)
}
