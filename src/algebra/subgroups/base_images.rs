//! A permutation group's elements as numbers, multiplied through the images of a base.
//!
//! The stabiliser chain is cut near its middle, so that each element is s·t, for one member s of a
//! basic stabiliser and one representative t of its cosets. Only those are stored, about twice the
//! square root of the order, and a product takes a few look-ups for each base point.

use std::rc::Rc;

use crate::algebra::error::Result;
use crate::algebra::permgroup::group::PermGroup;
use crate::algebra::permgroup::level::Level;
use crate::algebra::permgroup::perm::{Perm, Point};
use crate::algebra::permgroup::schreier_sims::Builder;
use crate::algebra::table::multiplication::Multiplication;
use crate::foundation::budget::Budget;

/// The stored permutations may have so many images in all.
const MOST_IMAGES: usize = 20_000_000;
/// A stabiliser chain is quicker than a list of more elements than this for each point.
const SIFTED_FROM: usize = 20;

#[derive(Debug)]
pub struct BaseImages {
    degree: usize,
    stabilizer: Transversal,
    cosets: Transversal,
    generators: Vec<u32>,
}

/// The products of one transversal element from each of some consecutive levels.
#[derive(Debug)]
struct Transversal {
    base: Vec<Point>,
    count: u32,
    /// One permutation after another, the identity first.
    images: Vec<Point>,
    preimages: Vec<Point>,
    /// The image of each base point leads to the next node, and the last to a permutation's number.
    trie: Vec<u32>,
}

impl Transversal {
    fn new(degree: usize, levels: &[Rc<Level>], budget: &Budget) -> Result<Self> {
        let mut images: Vec<Point> = (0..degree as Point).collect();
        let mut count = 1;
        for level in levels.iter().rev() {
            for place in 1..level.orbit().len() {
                budget.poll()?;
                let start = images.len();
                images.extend_from_within(..count * degree);
                level.onto(place).carry(&mut images[start..]);
            }
            count *= level.orbit().len();
        }
        let base: Vec<Point> = levels.iter().map(|level| level.base()).collect();
        let (mut preimages, mut trie) = (vec![0; images.len()], vec![0; degree]);
        for number in 0..count {
            budget.poll()?;
            let row = &images[number * degree..][..degree];
            for (point, &image) in row.iter().enumerate() {
                preimages[number * degree + usize::from(image)] = point as Point;
            }
            let mut node = 0;
            for (depth, &point) in base.iter().enumerate() {
                let slot = node + usize::from(row[usize::from(point)]);
                if depth + 1 == base.len() {
                    trie[slot] = number as u32;
                } else if trie[slot] == 0 {
                    trie[slot] = trie.len() as u32;
                    trie.resize(trie.len() + degree, 0);
                }
                node = trie[slot] as usize;
            }
        }
        Ok(Self { base, count: count as u32, images, preimages, trie })
    }
}

impl BaseImages {
    /// None if the degree is too large for that. The order must fit in 32 bits.
    pub fn new(group: &PermGroup, budget: &Budget) -> Result<Option<Self>> {
        let (degree, levels) = (group.degree(), group.levels());
        let count = |levels: &[Rc<Level>]| -> usize {
            levels.iter().map(|level| level.orbit().len()).product()
        };
        let stored = |&cut: &usize| count(&levels[..cut]) + count(&levels[cut..]);
        let cut = (0..=levels.len()).min_by_key(stored).unwrap_or(0);
        if stored(&cut).saturating_mul(degree) > MOST_IMAGES {
            return Ok(None);
        }
        let mut numbered = Self {
            degree,
            stabilizer: Transversal::new(degree, &levels[cut..], budget)?,
            cosets: Transversal::new(degree, &levels[..cut], budget)?,
            generators: vec![],
        };
        let few = group.with_few_generators(budget)?;
        numbered.generators = few.generators().iter().map(|x| numbered.number(x)).collect();
        Ok(Some(numbered))
    }

    pub fn number(&self, member: &Perm) -> u32 {
        self.find([member.images()])
    }

    pub fn perm(&self, x: u32) -> Perm {
        let [first, second] = self.factors(x);
        first.iter().map(|&point| second[usize::from(point)]).collect()
    }

    pub fn heap_bytes(&self) -> usize {
        [&self.stabilizer, &self.cosets].iter().map(|t| 4 * (t.images.len() + t.trie.len())).sum()
    }

    /// Where the two factors of an element are stored.
    #[inline(always)]
    fn rows(&self, x: u32) -> (usize, usize) {
        let count = self.stabilizer.count;
        ((x % count) as usize * self.degree, (x / count) as usize * self.degree)
    }

    #[inline(always)]
    fn factors(&self, x: u32) -> [&[Point]; 2] {
        let (first, second) = self.rows(x);
        [
            &self.stabilizer.images[first..][..self.degree],
            &self.cosets.images[second..][..self.degree],
        ]
    }

    /// The number of the member that is the product of these permutations.
    #[inline(always)]
    fn find<const COUNT: usize>(&self, factors: [&[Point]; COUNT]) -> u32 {
        let (mut coset, mut member) = (0, 0);
        for &point in &self.cosets.base {
            coset = self.cosets.trie[coset + image(&factors, point)] as usize;
        }
        let back = &self.cosets.preimages[coset * self.degree..];
        for &point in &self.stabilizer.base {
            member = self.stabilizer.trie[member + back[image(&factors, point)] as usize] as usize;
        }
        coset as u32 * self.stabilizer.count + member as u32
    }
}

#[inline(always)]
fn image<const COUNT: usize>(factors: &[&[Point]; COUNT], point: Point) -> usize {
    let mut point = point as usize;
    for factor in factors {
        point = factor[point] as usize;
    }
    point
}

impl Multiplication for BaseImages {
    #[inline]
    fn order(&self) -> usize {
        self.stabilizer.count as usize * self.cosets.count as usize
    }

    fn generators(&self) -> &[u32] {
        &self.generators
    }

    fn product(&self, x: u32, y: u32) -> u32 {
        let ([a, b], [c, d]) = (self.factors(x), self.factors(y));
        self.find([a, b, c, d])
    }

    fn inverse(&self, x: u32) -> u32 {
        let (first, second) = self.rows(x);
        self.find([&self.cosets.preimages[second..], &self.stabilizer.preimages[first..]])
    }

    fn conjugate(&self, x: u32, y: u32) -> u32 {
        let ([a, b], [c, d], (first, second)) = (self.factors(x), self.factors(y), self.rows(y));
        self.find([
            &self.cosets.preimages[second..],
            &self.stabilizer.preimages[first..],
            a,
            b,
            c,
            d,
        ])
    }

    /// An incomplete stabiliser chain gives a lower bound on the order.
    fn generate_more_than(&self, generators: &[u32], most: usize) -> bool {
        if most < SIFTED_FROM * self.degree {
            return false;
        }
        let base = self.cosets.base.iter().chain(&self.stabilizer.base);
        let mut builder = Builder::new(self.degree, base.copied());
        generators.iter().for_each(|&x| _ = builder.add(&self.perm(x)));
        let guessed = builder.guess(Some(&self.order().into()), &Budget::default());
        guessed.is_ok() && *builder.order() > most.into()
    }
}
