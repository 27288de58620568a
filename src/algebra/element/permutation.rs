//! Permutations of any degree. Points count from 0 here, and from 1 in text.

use std::cmp::Ordering;
use std::fmt;
use std::hint::select_unpredictable;
use std::rc::Rc;
use std::str::FromStr;

use num_bigint::BigUint;
use num_integer::Integer;

use super::cycle_notation::parse_cycles;
use crate::algebra::context::Direction;
use crate::algebra::error::{Error, Result};
use crate::foundation::index::index_of;
use crate::foundation::text::{join, plain};

/// The largest point that a permutation may move.
pub const MAX_DEGREE: usize = 1_000_000;
const SMALL: usize = 16;
const FIXED: [u8; SMALL] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

/// The prime powers up to 16, each with its prime.
const PRIME_POWERS: [(usize, u32); 10] =
    [(2, 2), (3, 3), (4, 2), (5, 5), (7, 7), (8, 2), (9, 3), (11, 11), (13, 13), (16, 2)];
/// For each length from 1 on, a bit for each of those that divides it.
const POWERS_IN: [u32; SMALL] = {
    let (mut bits, mut pair) = ([0; SMALL], 0);
    while pair < SMALL * PRIME_POWERS.len() {
        let (place, bit) = (pair % SMALL, pair / SMALL);
        bits[place] |= ((place + 1).is_multiple_of(PRIME_POWERS[bit].0) as u32) << bit;
        pair += 1;
    }
    bits
};

/// A permutation of 1, 2, 3, … that moves finitely many points.
///
/// It is read from and displayed in cycle notation. When read, cycles act from left to right.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Permutation(Images);

/// Each permutation has one form, so that equal ones compare and hash alike.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
enum Images {
    Small([u8; SMALL]),
    /// More than 16 images, the last of them moved.
    Large(Rc<[u32]>),
}

impl Permutation {
    pub(crate) const IDENTITY: Self = Self(Images::Small(FIXED));

    /// From images that are known to be a permutation of 0, 1, 2, ….
    pub(crate) fn from_fn(degree: usize, image: impl Fn(usize) -> u32) -> Self {
        let degree =
            (0..degree).rev().find(|&point| image(point) != point as u32).map_or(0, |p| p + 1);
        if degree > SMALL {
            return Self(Images::Large((0..degree).map(image).collect()));
        }
        let mut images = FIXED;
        (0..degree).for_each(|point| images[point] = image(point) as u8);
        Self(Images::Small(images))
    }

    pub(crate) fn from_slice(images: &[u32]) -> Self {
        // Sifting mostly ends in the identity, which this finds many points at a time.
        if images
            .iter()
            .zip(0..images.len() as u32)
            .fold(0, |moved, (&to, from)| moved | (to ^ from))
            == 0
        {
            return Self::IDENTITY;
        }
        Self::from_fn(images.len(), |point| images[point])
    }

    /// The permutation that sends i to `images[i - 1]`.
    pub fn from_images(images: &[i64]) -> Result<Self> {
        let mut seen = vec![false; images.len().min(MAX_DEGREE)];
        let mut is_fresh = |image: i64| {
            let slot = seen.get_mut(index_of(image).wrapping_sub(1));
            slot.is_some_and(|seen| !std::mem::replace(seen, true))
        };
        if images.iter().all(|&image| is_fresh(image)) {
            return Ok(Self::from_fn(images.len(), |point| images[point] as u32 - 1));
        }
        let points = distinct_points(images, "among the images")?;
        let (count, largest) = (points.len(), points.iter().max().map_or(0, |point| point + 1));
        Err(Error::invalid(format!(
            "{count} images must be the numbers 1 to {count}, but one is {largest}"
        )))
    }

    /// The cycle through these distinct points.
    pub(crate) fn cycle(points: &[u32]) -> Self {
        Self::from_disjoint(&[points])
    }

    pub(crate) fn from_disjoint(cycles: &[impl AsRef<[u32]>]) -> Self {
        let degree =
            cycles.iter().flat_map(|cycle| cycle.as_ref()).max().map_or(0, |last| last + 1);
        let mut images: Vec<u32> = (0..degree).collect();
        for cycle in cycles.iter().map(AsRef::as_ref) {
            for (&point, &next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                images[point as usize] = next;
            }
        }
        Self::from_slice(&images)
    }

    /// The product of the cycles that `text` holds, and whether the direction mattered.
    pub(crate) fn parse(text: &str, direction: Direction) -> Result<(Self, bool)> {
        let checked = |cycle: &Vec<i64>| distinct_points(cycle, "in one cycle");
        let mut cycles: Vec<Vec<u32>> =
            parse_cycles(&plain(text))?.iter().map(checked).collect::<Result<_>>()?;
        let mut points: Vec<u32> = cycles.concat();
        points.sort_unstable();
        if points.windows(2).all(|pair| pair[0] != pair[1]) {
            return Ok((Self::from_disjoint(&cycles), false));
        }
        // Putting a cycle in front changes only its own points' images.
        if direction == Direction::LeftToRight {
            cycles.reverse();
        }
        let mut images: Vec<u32> = (0..=points[points.len() - 1]).collect();
        for pair in cycles.iter().flat_map(|cycle| cycle.windows(2)) {
            images.swap(pair[0] as usize, pair[1] as usize);
        }
        Ok((Self::from_slice(&images), true))
    }

    /// No point from this one on is moved.
    #[inline]
    pub(crate) fn bound(&self) -> usize {
        match &self.0 {
            Images::Small(_) => SMALL,
            Images::Large(images) => images.len(),
        }
    }

    #[inline]
    pub(crate) fn image(&self, point: u32) -> u32 {
        match &self.0 {
            Images::Small(images) => images.get(point as usize).map_or(point, |&to| to.into()),
            Images::Large(images) => images.get(point as usize).copied().unwrap_or(point),
        }
    }

    pub(crate) fn preimage(&self, point: u32) -> u32 {
        (0..self.bound() as u32).find(|&from| self.image(from) == point).unwrap_or(point)
    }

    pub(crate) fn moved_points(&self) -> impl DoubleEndedIterator<Item = u32> {
        (0..self.bound() as u32).filter(|&point| self.image(point) != point)
    }

    #[inline]
    pub(crate) fn is_identity(&self) -> bool {
        matches!(self.0, Images::Small(FIXED))
    }

    /// This permutation, and then the other.
    #[inline]
    pub(crate) fn then(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Images::Small(first), Images::Small(second)) => {
                Self(Images::Small(first.map(|point| second[point as usize % SMALL])))
            }
            (Images::Small(FIXED), _) => other.clone(),
            (Images::Large(first), Images::Large(second)) if first.len() < second.len() => {
                let mut images: Rc<[u32]> = second[..].into();
                let changed = &mut Rc::make_mut(&mut images)[..first.len()];
                changed.copy_from_slice(first);
                map_through(changed, second, first.len());
                Self(Images::Large(images))
            }
            (Images::Large(first), Images::Large(second)) => {
                let image = |&point: &u32| second.get(point as usize).copied().unwrap_or(point);
                match (0..first.len()).rposition(|point| image(&first[point]) != point as u32) {
                    Some(last @ SMALL..) => {
                        // Copying and then changing in place is quicker than collecting.
                        let mut images: Rc<[u32]> = first[..=last].into();
                        map_through(Rc::make_mut(&mut images), second, first.len());
                        Self(Images::Large(images))
                    }
                    last => {
                        Self::from_fn(last.map_or(0, |last| last + 1), |point| image(&first[point]))
                    }
                }
            }
            _ => {
                let degree = self.bound().max(other.bound());
                Self::from_fn(degree, |point| other.image(self.image(point as u32)))
            }
        }
    }

    /// The images of the first 16 points, if it moves no others.
    #[cfg(feature = "native")]
    #[inline]
    pub(crate) fn small_images(&self) -> Option<[u8; SMALL]> {
        if let Images::Small(images) = self.0 { Some(images) } else { None }
    }

    /// From images that are known to be a permutation of the first 16 points.
    #[cfg(feature = "native")]
    #[inline]
    pub(crate) fn from_small_images(images: [u8; SMALL]) -> Self {
        Self(Images::Small(images))
    }

    /// All the images, unless the permutation is one of the small ones.
    #[inline]
    pub(crate) fn large_images(&self) -> Option<&[u32]> {
        if let Images::Large(images) = &self.0 { Some(images) } else { None }
    }

    /// Multiplies a list of images by this permutation, in place.
    #[inline]
    pub(crate) fn follow(&self, images: &mut Vec<u32>) {
        images.extend(images.len() as u32..self.bound() as u32);
        let bound = images.len();
        match self.large_images() {
            Some(own) => map_through(images, own, bound),
            None => images.iter_mut().for_each(|point| *point = self.image(*point)),
        }
    }

    #[inline]
    pub(crate) fn times(&self, other: &Self, direction: Direction) -> Self {
        match direction {
            Direction::LeftToRight => self.then(other),
            Direction::RightToLeft => other.then(self),
        }
    }

    pub(crate) fn inverse(&self) -> Self {
        match &self.0 {
            Images::Small(images) => {
                let mut inverse = FIXED;
                (0..SMALL).for_each(|point| inverse[images[point] as usize % SMALL] = point as u8);
                Self(Images::Small(inverse))
            }
            Images::Large(images) => {
                let mut inverse = vec![0; images.len()];
                images.iter().zip(0..).for_each(|(&to, from)| inverse[to as usize] = from);
                Self(Images::Large(inverse.into()))
            }
        }
    }

    /// The cycles of length above 1, each from its least point.
    pub(crate) fn cycles(&self) -> Vec<Vec<u32>> {
        let mut seen = vec![false; self.bound()];
        let cycle_from = |start: u32| {
            let orbit = std::iter::successors(Some(start), |&point| Some(self.image(point)));
            let fresh =
                orbit.take_while(|&point| !std::mem::replace(&mut seen[point as usize], true));
            Some(fresh.collect::<Vec<u32>>()).filter(|cycle| !cycle.is_empty())
        };
        self.moved_points().filter_map(cycle_from).collect()
    }

    /// The lengths of those cycles.
    pub(crate) fn cycle_lengths(&self) -> impl Iterator<Item = usize> {
        let mut seen = vec![false; self.bound()];
        let length_from = move |mut point: u32| {
            let mut length = 0;
            while !std::mem::replace(&mut seen[point as usize], true) {
                (point, length) = (self.image(point), length + 1);
            }
            length
        };
        (0..self.bound() as u32).map(length_from).filter(|&length| length > 1)
    }

    pub(crate) fn is_even(&self) -> bool {
        self.cycle_lengths().filter(|length| length % 2 == 0).count() % 2 == 0
    }

    /// The order, if the degree is small enough to find it without allocating.
    #[inline]
    pub(crate) fn small_order(&self) -> Option<u32> {
        let images = match &self.0 {
            Images::Small(images) => images,
            Images::Large(images) => return order_on_few_points(images),
        };
        let fixed_at_end =
            (u128::from_le_bytes(*images) ^ u128::from_le_bytes(FIXED)).leading_zeros() / 8;
        let degree = SMALL as u32 - fixed_at_end;
        // One pass without branches, since where a cycle ends cannot be predicted.
        let (mut unseen, mut point, mut length, mut powers) = ((1u32 << degree) - 1, 0, 0, 0);
        for _ in 0..degree {
            unseen ^= 1 << point;
            let next = u32::from(images[point as usize % SMALL]);
            let goes_on = unseen >> next & 1 == 1;
            powers |= select_unpredictable(goes_on, 0, POWERS_IN[length % SMALL]);
            (point, length) = (
                select_unpredictable(goes_on, next, unseen.trailing_zeros()),
                select_unpredictable(goes_on, length + 1, 0),
            );
        }
        let factor =
            |(bit, &(_, prime)): (usize, &(usize, u32))| 1 + (prime - 1) * (powers >> bit & 1);
        Some(PRIME_POWERS.iter().enumerate().map(factor).product())
    }

    pub(crate) fn order(&self) -> BigUint {
        let mut lengths: Vec<usize> = self.cycle_lengths().collect();
        lengths.sort_unstable();
        lengths.dedup();
        lengths.into_iter().fold(1u32.into(), |order: BigUint, length| order.lcm(&length.into()))
    }

    /// A number that sorts as small permutations do.
    #[inline]
    pub(crate) fn sort_key(&self) -> Option<u64> {
        let Images::Small(images) = &self.0 else { return None };
        Some(images.iter().fold(0, |key, &image| key << 4 | u64::from(image)))
    }

    #[inline]
    pub(crate) fn from_sort_key(key: u64) -> Self {
        let spread = |half: u32| {
            let pairs = u64::from(half) << 16 & 0xFFFF << 32 | u64::from(half) & 0xFFFF;
            let bytes = (pairs << 8 | pairs) & 0x00FF_00FF_00FF_00FF;
            u128::from((bytes << 4 | bytes) & 0x0F0F_0F0F_0F0F_0F0F)
        };
        Self(Images::Small((spread((key >> 32) as u32) << 64 | spread(key as u32)).to_be_bytes()))
    }

    #[inline]
    pub(crate) fn heap_bytes(&self) -> usize {
        if let Images::Large(images) = &self.0 { 32 + 4 * images.len() } else { 0 }
    }
}

/// The order of a permutation of up to 256 points, if it is below 2^32.
fn order_on_few_points(images: &[u32]) -> Option<u32> {
    let mut seen = [false; 256];
    let seen = seen.get_mut(..images.len())?;
    let (mut order, mut last_length) = (1u32, 1);
    for start in 0..images.len() {
        let (mut point, mut length) = (start, 0);
        while !std::mem::replace(&mut seen[point], true) {
            (point, length) = (images[point] as usize, length + 1);
        }
        if length > 1 && length != last_length {
            order = order.checked_mul(length / length.gcd(&(order % length)))?;
            last_length = length;
        }
    }
    Some(order)
}

/// Replaces each of some points below `bound` by its image.
#[inline]
fn map_through(points: &mut [u32], images: &[u32], bound: usize) {
    if images.len() < bound {
        return points
            .iter_mut()
            .for_each(|point| *point = *images.get(*point as usize).unwrap_or(point));
    }
    let step = |point: &mut u32| *point = images[*point as usize];
    let (chunks, rest) = points.as_chunks_mut::<8>();
    chunks.iter_mut().for_each(|chunk| chunk.iter_mut().for_each(step));
    rest.iter_mut().for_each(step);
}

/// By the list of images.
impl Ord for Permutation {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Images::Small(a), Images::Small(b)) => {
                u128::from_be_bytes(*a).cmp(&u128::from_be_bytes(*b))
            }
            (Images::Large(a), Images::Large(b)) => a.cmp(b),
            _ => {
                let points = 0..self.bound().max(other.bound()) as u32;
                points.clone().map(|p| self.image(p)).cmp(points.map(|p| other.image(p)))
            }
        }
    }
}

impl PartialOrd for Permutation {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Permutation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_identity() {
            return out.write_str("()");
        }
        let text = |cycle: &Vec<u32>| join(cycle.iter().map(|point| point + 1), " ");
        self.cycles().iter().try_for_each(|cycle| write!(out, "({})", text(cycle)))
    }
}

impl FromStr for Permutation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(Self::parse(text, Direction::LeftToRight)?.0)
    }
}

/// A point as the user counts it, counted from 0.
pub fn point(number: i64) -> Result<u32> {
    match number {
        ..1 => Err(Error::invalid(format!("points count from 1, so {number} is not one"))),
        _ if number > MAX_DEGREE as i64 => {
            Err(Error::limit("this permutation", MAX_DEGREE, "points"))
        }
        _ => Ok(number as u32 - 1),
    }
}

fn distinct_points(numbers: &[i64], place: &str) -> Result<Vec<u32>> {
    let mut sorted = numbers.to_vec();
    sorted.sort_unstable();
    if let Some(pair) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
        return Err(Error::invalid(format!("the point {} occurs twice {place}", pair[0])));
    }
    numbers.iter().map(|&number| point(number)).collect()
}
