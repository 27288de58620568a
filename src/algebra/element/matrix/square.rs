//! Square matrices, and the row vectors that they act on.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use num_bigint::BigInt;

use super::field::FiniteRing;
use super::linear::{self, Exact};
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::error::{Error, Result};
use crate::foundation::budget::Budget;
use crate::foundation::text::join;

pub const MAX_SIZE: usize = 64;

#[derive(Debug, Clone)]
pub enum Entries {
    Finite(FiniteRing, Vec<u64>),
    Exact(Vec<Cyclotomic>),
}

/// A square matrix with exact entries.
#[derive(Debug, Clone)]
pub struct Matrix {
    pub(crate) size: usize,
    /// Row by row. Within the crate, a single row serves as a vector.
    pub(crate) entries: Entries,
    /// Whether it stands for all its multiples. Then its first nonzero entry is 1.
    pub(crate) projective: bool,
}

/// Evaluates `$work` with the ring and entries of a matrix, and makes entries of the result.
macro_rules! with_ring {
    ($matrix:expr, $budget:expr, |$ring:ident, $entries:ident| $work:expr) => {
        match &$matrix.entries {
            Entries::Finite($ring, $entries) => Entries::Finite($ring.clone(), $work),
            Entries::Exact($entries) => {
                let $ring = &Exact($budget);
                Entries::Exact($work)
            }
        }
    };
}

impl Matrix {
    pub(crate) fn finite(
        ring: &FiniteRing,
        size: usize,
        entry: impl Fn(usize, usize) -> u64,
    ) -> Self {
        let entries = (0..size * size).map(|place| entry(place / size, place % size)).collect();
        Self { size, entries: Entries::Finite(ring.clone(), entries), projective: false }
    }

    pub(crate) fn ring(&self) -> Option<&FiniteRing> {
        if let Entries::Finite(ring, _) = &self.entries { Some(ring) } else { None }
    }

    /// What two matrices must share to be multiplied.
    pub(crate) fn shape(&self) -> (usize, Option<(u64, bool)>, bool) {
        (self.size, self.ring().map(FiniteRing::key), self.projective)
    }

    pub(super) fn with(&self, mut entries: Entries) -> Self {
        if let (Entries::Finite(ring, entries), true) = (&mut entries, self.projective) {
            let scale = entries.iter().find_map(|&entry| ring.reciprocal(entry)).unwrap_or(1);
            entries.iter_mut().for_each(|entry| *entry = ring.times(*entry, scale));
        }
        Self { size: self.size, entries, projective: self.projective }
    }

    /// The class of the matrix's multiples.
    pub(crate) fn to_projective(&self) -> Result<Self> {
        if !self.ring().is_some_and(|ring| crate::algebra::numbers::is_prime(ring.characteristic()))
        {
            return Err(Error::invalid("only a matrix over a finite field can be made projective"));
        }
        Ok(Self { projective: true, ..self.clone() }.with(self.entries.clone()))
    }

    pub(crate) fn identity(&self) -> Self {
        self.with(with_ring!(self, &Budget::default(), |ring, _entries| linear::identity(
            ring, self.size
        )))
    }

    pub(crate) fn is_identity(&self) -> bool {
        let mut diagonal = (0..self.size * self.size).map(|place| place % (self.size + 1) == 0);
        match &self.entries {
            Entries::Finite(_, entries) => {
                diagonal.zip(entries).all(|(one, &e)| e == u64::from(one))
            }
            Entries::Exact(entries) => entries
                .iter()
                .all(|e| *e == Cyclotomic::integer(u8::from(diagonal.next() == Some(true)))),
        }
    }

    /// The row vector that has 1 where `is_one` says, and 0 elsewhere.
    pub(crate) fn vector(&self, is_one: impl Fn(usize) -> bool) -> Self {
        use linear::Ring;
        let columns = 0..self.size;
        self.with(with_ring!(self, &Budget::default(), |ring, _entries| columns
            .map(|c| ring.constant(is_one(c)))
            .collect()))
    }

    /// The two must have the same shape.
    pub(crate) fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        Ok(self.with(match (&self.entries, &other.entries) {
            (Entries::Finite(ring, a), Entries::Finite(_, b)) => {
                Entries::Finite(ring.clone(), linear::multiply(ring, self.size, a, b)?)
            }
            (Entries::Exact(a), Entries::Exact(b)) => {
                Entries::Exact(linear::multiply(&Exact(budget), self.size, a, b)?)
            }
            _ => return Err(Error::not_a_group()),
        }))
    }

    pub(crate) fn inverse(&self, budget: &Budget) -> Result<Self> {
        let singular = || match self.determinant(budget) {
            Ok(determinant) => Error::witnessed(
                format!("the matrix {self} is singular: it has no inverse"),
                format!("its determinant is {}", determinant.rows_text()[0][0]),
            ),
            Err(error) => error,
        };
        Ok(self.with(with_ring!(self, budget, |ring, entries| {
            linear::invert(ring, self.size, entries)?.ok_or_else(singular)?
        })))
    }

    /// The determinant, as a matrix of size 1.
    pub(crate) fn determinant(&self, budget: &Budget) -> Result<Self> {
        let entries = with_ring!(self, budget, |ring, entries| vec![linear::determinant(
            ring, self.size, entries
        )?]);
        Ok(Self { size: 1, entries, projective: false })
    }

    /// The trace, as a matrix of size 1.
    pub(crate) fn trace(&self, budget: &Budget) -> Result<Self> {
        let entries = with_ring!(self, budget, |ring, entries| vec![linear::trace(
            ring, self.size, entries
        )?]);
        Ok(Self { size: 1, entries, projective: false })
    }

    /// The first entry, unless it lies in a finite ring.
    pub(crate) fn first_as_complex(&self) -> Option<&Cyclotomic> {
        self.slices().1.first()
    }

    /// The first entry, if it can be written as an integer.
    pub(crate) fn first_as_integer(&self) -> Option<BigInt> {
        match &self.entries {
            Entries::Finite(ring, entries) => {
                (entries[0] < ring.characteristic()).then(|| entries[0].into())
            }
            Entries::Exact(entries) => entries[0].as_integer(),
        }
    }

    pub(crate) fn rows_text(&self) -> Vec<Vec<String>> {
        let texts: Vec<String> = match &self.entries {
            Entries::Finite(ring, entries) => entries.iter().map(|&e| ring.entry_text(e)).collect(),
            Entries::Exact(entries) => entries.iter().map(Cyclotomic::to_string).collect(),
        };
        texts.chunks(self.size).map(<[String]>::to_vec).collect()
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        size_of::<Self>()
            + 32
            + match &self.entries {
                Entries::Finite(_, entries) => 8 * entries.len(),
                Entries::Exact(entries) => entries.iter().map(Cyclotomic::heap_bytes).sum(),
            }
    }

    fn slices(&self) -> (&[u64], &[Cyclotomic]) {
        match &self.entries {
            Entries::Finite(_, entries) => (entries, &[]),
            Entries::Exact(entries) => (&[], entries),
        }
    }
}

impl Ord for Matrix {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.shape(), self.slices()).cmp(&(other.shape(), other.slices()))
    }
}

impl PartialOrd for Matrix {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        self.slices() == other.slices() && self.shape() == other.shape()
    }
}

impl Eq for Matrix {}

impl Hash for Matrix {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.slices().hash(state);
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self.rows_text().into_iter().map(|row| format!("[{}]", row.join(",")));
        write!(out, "[{}]", join(rows, ","))?;
        self.ring().map_or(Ok(()), |ring| write!(out, " {}", ring.suffix()))?;
        if self.projective { out.write_str(" up to scalars") } else { Ok(()) }
    }
}
