//! Sifts a permutation group's Schreier generators by their base images, without making them.
//!
//! The base image alone tells which transversal elements a sift would divide by, so the residue is
//! held as a word in them. The other points then pass through its factors four at a time, and the
//! residue is the identity if none has moved.

use super::level::Level;
use crate::algebra::context::Direction;
use crate::algebra::element::any::Element;

/// The most images that are copied.
const MAX_IMAGES: usize = 128 << 20;
/// A smaller permutation is multiplied quickly as it is. The points of a larger overflow a `u16`.
const DEGREES: std::ops::RangeInclusive<usize> = 17..=1 << 16;
/// The place of a point that is not in the basic orbit.
const OUTSIDE: u32 = u32::MAX;

/// A chain's permutations as rows of one compact array, all acting on the right.
pub struct BaseImageSifter {
    degree: usize,
    /// One less than a power of two that is at least the degree, to spare checks of bounds.
    mask: usize,
    rows: Vec<u16>,
    level_rows: Vec<LevelRows>,
    base: Vec<u16>,
    /// u(γ), for the point whose Schreier generators are being sifted.
    transversal: Vec<u16>,
    images: Vec<u16>,
    /// The rows that follow u(γ) in the residue.
    factors: Vec<usize>,
}

/// Where one level's rows start.
struct LevelRows {
    generators: Vec<usize>,
    /// The rows of u(γ)⁻¹ follow one another from here, by place in the basic orbit.
    transversal_start: usize,
    /// Each point's place in the orbit.
    places: Vec<u32>,
    /// What this level and those below it move, less the base.
    tested: Vec<u16>,
}

impl BaseImageSifter {
    /// Gives nothing unless the levels hold permutations of a modest degree, and store
    /// their whole transversals.
    pub fn new(levels: &[Level], direction: Direction) -> Option<Self> {
        let generators = levels.iter().flat_map(|level| &level.strong_generators);
        let bounds = generators.map(|(generator, _)| Some(generator.as_permutation()?.bound()));
        let degree = bounds.collect::<Option<Vec<usize>>>()?.into_iter().max()?;
        let count: usize =
            levels.iter().map(|level| level.len() + level.strong_generators.len()).sum();
        if !DEGREES.contains(&degree) || count.saturating_mul(degree) > MAX_IMAGES {
            return None;
        }
        let mask = degree.next_power_of_two() - 1;
        let base: Vec<u16> =
            levels.iter().map(|level| Some(level.number(0)? as u16)).collect::<Option<_>>()?;
        let mut rows: Vec<u16> = Vec::with_capacity(count * degree + mask + 1);
        let mut level_rows = Vec::new();
        let mut is_tested = vec![false; degree];
        for level in levels.iter().rev() {
            let mut copy = |element: &Element| copy_row(element, degree, direction, &mut rows);
            let generators: Vec<usize> =
                level.strong_generators.iter().map(|(g, _)| copy(g)).collect::<Option<_>>()?;
            let transversal_start = copy(level.stored_inverse_transversal(0)?)?;
            let mut places = vec![OUTSIDE; degree];
            for place in 0..level.len() {
                places[level.number(place)? as usize] = place as u32;
                if place > 0 {
                    copy(level.stored_inverse_transversal(place)?)?;
                }
            }
            for row in generators.iter().map(|&start| &rows[start..start + degree]) {
                (0..degree).for_each(|point| is_tested[point] |= usize::from(row[point]) != point);
            }
            base.iter().for_each(|&point| is_tested[usize::from(point)] = false);
            let tested: Vec<u16> =
                (0..degree).filter(|&point| is_tested[point]).map(|point| point as u16).collect();
            level_rows.push(LevelRows { generators, transversal_start, places, tested });
        }
        level_rows.reverse();
        rows.resize(rows.len() + mask + 1, 0);
        let (transversal, images, factors) = (vec![0; degree], vec![0; degree], vec![]);
        Some(Self { degree, mask, rows, level_rows, base, transversal, images, factors })
    }

    /// Whether the Schreier generators of these generators, at one place of an orbit, all sift.
    pub fn all_sift(
        &mut self,
        depth: usize,
        place: usize,
        mut generators: impl Iterator<Item = usize>,
    ) -> bool {
        let inverse_transversal =
            &self.rows[self.level_rows[depth].transversal_start + place * self.degree..];
        for (point, &image) in inverse_transversal[..self.degree].iter().enumerate() {
            self.transversal[usize::from(image)] = point as u16;
        }
        generators.all(|generator| self.choose_factors(depth, generator) && self.fixes_all(depth))
    }

    /// Finds what follows `transversal` in a product that fixes the base, if there is such.
    fn choose_factors(&mut self, depth: usize, generator: usize) -> bool {
        let mask = self.mask;
        let first = self.level_rows[depth].generators[generator];
        let images = &mut self.images[depth..self.base.len()];
        for (image, &point) in images.iter_mut().zip(&self.base[depth..]) {
            *image = self.rows[first + usize::from(self.transversal[usize::from(point)])];
        }
        self.factors.clear();
        self.factors.push(first);
        for (at, level) in self.level_rows[depth..].iter().enumerate() {
            let start = match level.places[usize::from(images[at])] {
                0 => continue,
                OUTSIDE => return false,
                place => level.transversal_start + place as usize * self.degree,
            };
            let row = &self.rows[start..][..=mask];
            images[at + 1..].iter_mut().for_each(|point| *point = row[usize::from(*point) & mask]);
            self.factors.push(start);
        }
        true
    }

    fn fixes_all(&mut self, depth: usize) -> bool {
        let mask = self.mask;
        let LevelRows { tested, transversal_start: identity, .. } = &self.level_rows[depth];
        let images = &mut self.images[..tested.len()];
        for (image, &point) in images.iter_mut().zip(tested) {
            *image = self.transversal[usize::from(point)];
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
