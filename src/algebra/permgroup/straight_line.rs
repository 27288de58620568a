//! Words in some permutations as a straight-line program: each is a product of earlier ones.

use std::cell::{Cell, OnceCell};
use std::collections::BTreeSet;

use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::perm::{Perm, Point};
use crate::algebra::error::{Error, Result};
use crate::foundation::budget::Budget;

/// Word w is the factor 2w, and its inverse is 2w + 1. The generators are the first words.
pub type Factor = u32;
/// A generator's number, and its exponent.
pub type Syllable = (usize, i64);

/// A word that is no longer than this can act letter by letter, with no permutation kept.
const SHORT: f64 = 64.0;
const MAX_BYTES: usize = 300_000_000;
const MAX_SYLLABLES: usize = 1_000_000;
/// The cost of acting by a factor, in images of points, apart from the points that it moves.
const WORK_PER_FACTOR: usize = 16;

struct Word {
    factors: Box<[Factor]>,
    /// In letters, before any cancel. It may be astronomical until a shorter word is found.
    length: f64,
    perm: Option<Perm>,
    inverse: OnceCell<Perm>,
}

pub struct Program<'g> {
    generators: &'g [Perm],
    degree: usize,
    words: Vec<Word>,
    keeps_short_words: bool,
    bytes: usize,
    work: Cell<u64>,
}

pub fn inverse(factors: &[Factor]) -> impl Iterator<Item = Factor> {
    factors.iter().rev().map(|factor| factor ^ 1)
}

impl<'g> Program<'g> {
    /// About `expected` words will be in use at once.
    pub fn new(degree: usize, generators: &'g [Perm], expected: usize) -> Self {
        let word = |x: &Perm| Word {
            factors: Box::default(),
            length: 1.0,
            perm: Some(x.clone()),
            inverse: OnceCell::new(),
        };
        Self {
            generators,
            degree,
            words: generators.iter().map(word).collect(),
            keeps_short_words: expected.saturating_mul(2 * degree * size_of::<Point>())
                < MAX_BYTES / 8,
            bytes: 0,
            work: Cell::new(0),
        }
    }

    /// How many images of points have been worked out.
    pub fn work(&self) -> u64 {
        self.work.get()
    }

    #[inline]
    pub fn length(&self, factor: Factor) -> f64 {
        self.words[factor as usize / 2].length
    }

    pub fn total_length(&self, factors: &[Factor]) -> f64 {
        factors.iter().map(|&factor| self.length(factor)).sum()
    }

    /// Replaces each of some points by its image.
    #[inline]
    pub fn carry(&self, factor: Factor, points: &mut [Point]) {
        self.work.set(self.work.get() + (points.len() + WORK_PER_FACTOR) as u64);
        let word = &self.words[factor as usize / 2];
        match (&word.perm, factor % 2) {
            (Some(perm), 0) => perm.carry(points),
            (Some(perm), _) => word.inverse.get_or_init(|| perm.inverse()).carry(points),
            (None, 0) => word.factors.iter().for_each(|&part| self.carry(part, points)),
            (None, _) => inverse(&word.factors).for_each(|part| self.carry(part, points)),
        }
    }

    pub fn perm(&self, factors: &[Factor]) -> Perm {
        let mut images = Vec::from_iter(0..self.degree as Point);
        factors.iter().for_each(|&factor| self.carry(factor, &mut images));
        images.into_iter().collect()
    }

    /// Makes a product a word.
    pub fn define(&mut self, factors: &[Factor]) -> Result<Factor> {
        let length = self.total_length(factors);
        let perm = (self.keeps_short_words || length > SHORT).then(|| self.perm(factors));
        self.bytes += size_of::<Word>() + size_of_val(factors);
        self.bytes += perm.as_ref().map_or(0, |perm| 2 * size_of_val(perm.images()));
        if self.bytes > MAX_BYTES {
            return Err(Error::limit("finding a word", MAX_BYTES / 1_000_000, "MB"));
        }
        self.words.push(Word { factors: factors.into(), length, perm, inverse: OnceCell::new() });
        Ok(2 * (self.words.len() as Factor - 1))
    }

    /// Frees the permutation of a defined word that will not act again, unless within a short one.
    pub fn retire(&mut self, factor: Factor) {
        let word = &mut self.words[factor as usize / 2];
        word.inverse.take();
        self.bytes -= word.perm.take().map_or(0, |perm| 2 * size_of_val(perm.images()));
    }

    /// A product in the generators alone, with each exponent least modulo its generator's order.
    pub fn spelled(&self, factors: &[Factor], budget: &Budget) -> Result<Vec<Syllable>> {
        /// The parts may hold so many times the syllables that the whole may.
        const PARTS_PER_WHOLE: usize = 10;
        let too_long = || Error::limit("the word that was found", MAX_SYLLABLES, "factors");
        let orders: Vec<i128> =
            (self.generators.iter()).map(|x| x.order().to_i128().unwrap_or(i128::MAX)).collect();
        let product = |factors: &[Factor], known: &FxHashMap<usize, Vec<Syllable>>| {
            let mut whole: Vec<Syllable> = Vec::new();
            for &factor in factors {
                budget.poll()?;
                let part = &known[&(factor as usize / 2)];
                for at in 0..part.len() {
                    let (at, sign) =
                        if factor % 2 == 0 { (at, 1) } else { (part.len() - 1 - at, -1) };
                    let (generator, order) = (part[at].0, orders[part[at].0]);
                    let earlier = whole.pop_if(|last| last.0 == generator).map_or(0, |last| last.1);
                    let sum =
                        (i128::from(earlier) + sign * i128::from(part[at].1)).rem_euclid(order);
                    let least = if sum > order / 2 { sum - order } else { sum };
                    if least.abs() > i64::MAX.into() {
                        return Err(Error::limit("an exponent in this word", 63, "bits"));
                    }
                    whole.extend((least != 0).then_some((generator, least as i64)));
                }
                if whole.len() > MAX_SYLLABLES {
                    return Err(too_long());
                }
            }
            Ok(whole)
        };
        let (mut needed, mut waiting) = (BTreeSet::new(), factors.to_vec());
        while let Some(word) = waiting.pop().map(|factor| factor as usize / 2) {
            if needed.insert(word) {
                waiting.extend(&self.words[word].factors);
            }
        }
        let (mut known, mut held) = (FxHashMap::default(), 0);
        for word in needed {
            let is_generator = word < self.generators.len();
            let syllables = if is_generator {
                vec![(word, 1)]
            } else {
                product(&self.words[word].factors, &known)?
            };
            held += syllables.len();
            if held > PARTS_PER_WHOLE * MAX_SYLLABLES {
                return Err(too_long());
            }
            known.insert(word, syllables);
        }
        product(factors, &known)
    }
}
