//! Permutations of any degree. Points count from 0 here, and from 1 in text.

use std::cmp::Ordering;
use std::fmt;
use std::rc::Rc;
use std::str::FromStr;

use logos::Logos;
use num_bigint::BigUint;
use num_integer::Integer;

use crate::algebra::context::Direction;
use crate::algebra::error::{Error, Result};
use crate::report::shorten;
use crate::text::{join, plain};

/// The largest point that a permutation may move.
pub const MAX_DEGREE: usize = 1_000_000;
const SMALL: usize = 16;
const FIXED: [u8; SMALL] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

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
        let points = distinct_points(images, "among the images")?;
        match points.iter().find(|&&point| point as usize >= points.len()) {
            None => Ok(Self::from_slice(&points)),
            Some(point) => Err(Error::invalid(format!(
                "{} images must be the numbers 1 to {0}, but one is {}",
                points.len(),
                point + 1
            ))),
        }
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
        let mut cycles = parse_cycles(&plain(text))?;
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
            (Images::Large(first), Images::Large(second)) if first.len() >= second.len() => {
                let image = |&point: &u32| second.get(point as usize).copied().unwrap_or(point);
                match (0..first.len()).rposition(|point| image(&first[point]) != point as u32) {
                    Some(last @ SMALL..) => {
                        Self(Images::Large(first[..=last].iter().map(image).collect()))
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

    /// All the images, unless the permutation is one of the small ones.
    #[inline]
    pub(crate) fn large_images(&self) -> Option<&[u32]> {
        if let Images::Large(images) = &self.0 { Some(images) } else { None }
    }

    /// Multiplies a list of images by this permutation, in place.
    #[inline]
    pub(crate) fn follow(&self, images: &mut Vec<u32>) {
        images.extend(images.len() as u32..self.bound() as u32);
        match self.large_images() {
            Some(own) if own.len() == images.len() => {
                let step = |point: &mut u32| *point = own[*point as usize];
                let (chunks, rest) = images.as_chunks_mut::<8>();
                chunks.iter_mut().for_each(|chunk| chunk.iter_mut().for_each(step));
                rest.iter_mut().for_each(step);
            }
            Some(own) => images
                .iter_mut()
                .for_each(|point| *point = *own.get(*point as usize).unwrap_or(point)),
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

    pub(crate) fn is_even(&self) -> bool {
        self.cycles().iter().filter(|cycle| cycle.len() % 2 == 0).count() % 2 == 0
    }

    /// The order, if the degree is small enough to find it without allocating.
    #[inline]
    pub(crate) fn small_order(&self) -> Option<u32> {
        let Images::Small(images) = &self.0 else { return None };
        let mut unseen =
            (0..SMALL).fold(0u32, |bits, at| bits | u32::from(images[at] != FIXED[at]) << at);
        let mut order = 1u32;
        while unseen != 0 {
            let (mut point, mut length) = (unseen.trailing_zeros() as usize, 0);
            while unseen >> point & 1 == 1 {
                unseen ^= 1 << point;
                point = images[point % SMALL] as usize;
                length += 1;
            }
            order = order.lcm(&length);
        }
        Some(order)
    }

    pub(crate) fn order(&self) -> BigUint {
        let mut lengths: Vec<usize> = self.cycles().iter().map(Vec::len).collect();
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

    pub(crate) fn from_sort_key(key: u64) -> Self {
        Self(Images::Small(FIXED.map(|point| (key >> (60 - 4 * point)) as u8 & 15)))
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        if let Images::Large(images) = &self.0 { 32 + 4 * images.len() } else { 0 }
    }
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

#[derive(Logos, Debug, Clone, Copy, PartialEq, Eq)]
enum Token {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[0-9]+")]
    Digits,
    #[regex(r"[ \t,]+")]
    Separator,
}

fn parse_cycles(text: &str) -> Result<Vec<Vec<u32>>> {
    let malformed = || {
        let text = shorten(text, 40);
        Error::Syntax(format!(
            "{text} is not a permutation such as (1 2 3)(4 5); a comment needs a space after ("
        ))
    };
    let (mut cycles, mut open, mut separated): (Vec<Vec<&str>>, _, _) = (vec![], false, false);
    for (token, span) in Token::lexer(text).spanned() {
        match (token, open, cycles.last_mut()) {
            (Ok(Token::Open), false, _) => cycles.push(vec![]),
            (Ok(Token::Digits), true, Some(cycle)) => cycle.push(&text[span]),
            (Ok(Token::Separator), ..) => separated |= open,
            (Ok(Token::Close), true, _) => {}
            _ => return Err(malformed()),
        }
        open = token == Ok(Token::Open) || open && token != Ok(Token::Close);
    }
    if open || cycles.is_empty() {
        return Err(malformed());
    }
    let numbers = |cycle: &[&str]| -> Vec<i64> {
        match separated {
            true => cycle.iter().map(|digits| digits.parse().unwrap_or(i64::MAX)).collect(),
            false => cycle.concat().bytes().map(|digit| (digit - b'0').into()).collect(),
        }
    };
    cycles.iter().map(|cycle| distinct_points(&numbers(cycle), "in one cycle")).collect()
}
