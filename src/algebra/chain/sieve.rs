//! Tests that a permutation group's Schreier generators sift, without making them.
//!
//! The base points alone tell which factors a sift would multiply by. The other points then pass
//! through those factors four at a time.

use super::level::Level;
use crate::algebra::context::Direction;
use crate::algebra::element::any::Element;

/// The most images that are copied.
const MAX_IMAGES: usize = 128 << 20;
const OUTSIDE: u32 = u32::MAX;

/// A chain's permutations as rows of one compact array, all acting on the right.
pub struct Sieve {
    degree: usize,
    /// One less than a power of two that is at least the degree, to spare checks of bounds.
    mask: usize,
    rows: Vec<u16>,
    rungs: Vec<Rung>,
    base: Vec<u16>,
    arriving: Vec<u16>,
    images: Vec<u16>,
    factors: Vec<usize>,
}

/// Where one level's rows start.
struct Rung {
    generators: Vec<usize>,
    /// By place in the orbit.
    first_homing: usize,
    /// Each point's place in the orbit.
    places: Vec<u32>,
    /// What this level and those below it move, less the base.
    tested: Vec<u16>,
}

impl Sieve {
    /// Gives nothing unless the levels hold permutations of a modest degree, and keep them all.
    pub fn new(levels: &[Level], direction: Direction) -> Option<Self> {
        let generators = levels.iter().flat_map(|level| &level.generators);
        let bounds = generators.map(|(generator, _)| Some(generator.as_permutation()?.bound()));
        let degree = bounds.collect::<Option<Vec<usize>>>()?.into_iter().max()?;
        let count: usize = levels.iter().map(|level| level.len() + level.generators.len()).sum();
        if !(17..=1 << 16).contains(&degree) || count * degree > MAX_IMAGES {
            return None;
        }
        let mask = degree.next_power_of_two() - 1;
        let base: Vec<u16> =
            levels.iter().map(|level| Some(level.number(0)? as u16)).collect::<Option<_>>()?;
        let mut rows: Vec<u16> = Vec::with_capacity(count * degree + mask + 1);
        let (mut rungs, mut is_tested) = (Vec::new(), vec![false; degree]);
        for level in levels.iter().rev() {
            let mut copy = |element: &Element| copy_row(element, degree, direction, &mut rows);
            let generators: Vec<usize> =
                level.generators.iter().map(|(g, _)| copy(g)).collect::<Option<_>>()?;
            let (first_homing, mut places) = (copy(level.kept(0)?)?, vec![OUTSIDE; degree]);
            for place in 0..level.len() {
                places[level.number(place)? as usize] = place as u32;
                if place > 0 {
                    copy(level.kept(place)?)?;
                }
            }
            for row in generators.iter().map(|&start| &rows[start..start + degree]) {
                (0..degree).for_each(|point| is_tested[point] |= usize::from(row[point]) != point);
            }
            base.iter().for_each(|&point| is_tested[usize::from(point)] = false);
            let tested: Vec<u16> =
                (0..degree).filter(|&point| is_tested[point]).map(|point| point as u16).collect();
            rungs.push(Rung { generators, first_homing, places, tested });
        }
        rungs.reverse();
        rows.resize(rows.len() + mask + 1, 0);
        let (arriving, images, factors) = (vec![0; degree], vec![0; degree], vec![]);
        Some(Self { degree, mask, rows, rungs, base, arriving, images, factors })
    }

    /// Whether the Schreier generators of these generators, at one place of an orbit, all sift.
    pub fn passes(
        &mut self,
        depth: usize,
        place: usize,
        mut generators: impl Iterator<Item = usize>,
    ) -> bool {
        let homing = &self.rows[self.rungs[depth].first_homing + place * self.degree..];
        for (point, &image) in homing[..self.degree].iter().enumerate() {
            self.arriving[usize::from(image)] = point as u16;
        }
        generators.all(|generator| self.choose_factors(depth, generator) && self.fixes_all(depth))
    }

    /// Finds what follows `arriving` in a product that fixes the base, if there is such.
    fn choose_factors(&mut self, depth: usize, generator: usize) -> bool {
        let (mask, first) = (self.mask, self.rungs[depth].generators[generator]);
        let images = &mut self.images[depth..self.base.len()];
        for (image, &point) in images.iter_mut().zip(&self.base[depth..]) {
            *image = self.rows[first + usize::from(self.arriving[usize::from(point)])];
        }
        self.factors.clear();
        self.factors.push(first);
        for (at, rung) in self.rungs[depth..].iter().enumerate() {
            let start = match rung.places[usize::from(images[at])] {
                0 => continue,
                OUTSIDE => return false,
                place => rung.first_homing + place as usize * self.degree,
            };
            let row = &self.rows[start..][..=mask];
            images[at + 1..].iter_mut().for_each(|point| *point = row[usize::from(*point) & mask]);
            self.factors.push(start);
        }
        true
    }

    fn fixes_all(&mut self, depth: usize) -> bool {
        let (mask, Rung { tested, first_homing: identity, .. }) = (self.mask, &self.rungs[depth]);
        let images = &mut self.images[..tested.len()];
        for (image, &point) in images.iter_mut().zip(tested) {
            *image = self.arriving[usize::from(point)];
        }
        self.factors.resize(self.factors.len().next_multiple_of(4), *identity);
        let row = |start: usize| &self.rows[start..][..=mask];
        let through = |row: &[u16], point: u16| row[usize::from(point) & mask];
        for &[a, b, c, d] in self.factors.as_chunks().0 {
            let (a, b, c, d) = (row(a), row(b), row(c), row(d));
            for point in images.iter_mut() {
                *point = through(d, through(c, through(b, through(a, *point))));
            }
        }
        images == tested
    }
}

/// Appends the images under which the element acts on the right, and tells where they start.
fn copy_row(
    element: &Element,
    degree: usize,
    direction: Direction,
    rows: &mut Vec<u16>,
) -> Option<usize> {
    let (start, permutation) = (rows.len(), element.as_permutation()?);
    let acting = match direction {
        Direction::LeftToRight => permutation,
        Direction::RightToLeft => &permutation.inverse(),
    };
    rows.extend(acting.large_images().unwrap_or_default().iter().map(|&image| image as u16));
    rows.extend((rows.len() - start..degree).map(|point| acting.image(point as u32) as u16));
    Some(start)
}
