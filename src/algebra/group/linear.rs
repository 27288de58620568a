//! The general, special and projective special linear groups, which need no chain.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use crate::algebra::element::matrix::field::FiniteRing;
use crate::algebra::element::matrix::linear::{determinant, power};
use crate::algebra::element::matrix::square::{Entries, Matrix};
use crate::algebra::error::Result;
use crate::algebra::numbers::factor;
use crate::algebra::random::Random;
use crate::foundation::index::index_of;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LinearSeries {
    General,
    Special,
    Projective,
}

#[derive(Debug, Clone)]
pub struct Linear {
    pub series: LinearSeries,
    pub size: usize,
    /// A field, unless the series is the general one.
    pub ring: FiniteRing,
}

impl Linear {
    fn matrix(&self, entry: impl Fn(usize, usize) -> u64) -> Result<Matrix> {
        let matrix = Matrix::finite(&self.ring, self.size, entry);
        if self.series == LinearSeries::Projective { matrix.to_projective() } else { Ok(matrix) }
    }

    /// The identity matrix with one entry changed.
    fn elementary(&self, place: (usize, usize), entry: u64) -> Result<Matrix> {
        self.matrix(
            |row, column| if (row, column) == place { entry } else { (row == column).into() },
        )
    }

    pub fn identity(&self) -> Result<Matrix> {
        self.elementary((0, 0), 1)
    }

    /// Shears, a rotation of the axes that has determinant 1, and scalings of one axis.
    pub fn generators(&self) -> Result<Vec<Matrix>> {
        let mut generators = Vec::new();
        if self.size > 1 {
            generators.extend(
                self.ring.additive_generators().into_iter().map(|a| self.elementary((0, 1), a)),
            );
            let sign = if self.size.is_multiple_of(2) { self.ring.negative(1) } else { 1 };
            generators.push(self.matrix(|row, column| match column {
                _ if column != (row + 1) % self.size => 0,
                0 => sign,
                _ => 1,
            }));
        }
        if self.series == LinearSeries::General {
            generators.extend(
                self.ring.unit_generators().into_iter().map(|unit| self.elementary((0, 0), unit)),
            );
        }
        generators.into_iter().collect()
    }

    fn scalars_of_determinant_one(&self) -> u64 {
        (self.size as u64).gcd(&(self.ring.size() - 1))
    }

    /// A lower bound on the length of the orbit of a basis vector.
    pub fn least_degree(&self) -> usize {
        index_of(self.ring.size() as i64)
            .saturating_pow(self.size as u32 - u32::from(self.series == LinearSeries::Projective))
            / 4
    }

    pub fn order(&self) -> BigUint {
        let size = self.size as u32;
        let local_rings = match self.ring.generator() {
            Some(_) => vec![(self.ring.size(), 1)],
            None => factor(self.ring.size()),
        };
        let mut order = BigUint::one();
        for (field, depth) in
            local_rings.into_iter().map(|(field, depth)| (BigUint::from(field), depth))
        {
            order *= field.pow((depth - 1) * size * size);
            (0..size).for_each(|rank| order *= field.pow(size) - field.pow(rank));
        }
        match self.series {
            LinearSeries::General => order,
            LinearSeries::Special => order / (self.ring.size() - 1),
            LinearSeries::Projective => {
                order / (self.ring.size() - 1) / self.scalars_of_determinant_one()
            }
        }
    }

    /// The matrix must have the group's shape.
    pub fn contains(&self, matrix: &Matrix) -> Result<bool> {
        let Entries::Finite(ring, entries) = &matrix.entries else { return Ok(false) };
        let determinant = determinant(ring, self.size, entries)?;
        Ok(match self.series {
            LinearSeries::General => ring.reciprocal(determinant).is_some(),
            LinearSeries::Special => determinant == 1,
            // Some multiple has determinant 1 just when the determinant is an n-th power.
            LinearSeries::Projective => {
                power(ring, &determinant, (ring.size() - 1) / self.scalars_of_determinant_one())?
                    == 1
            }
        })
    }

    pub fn random(&self, random: &mut Random) -> Result<Matrix> {
        let (ring, size) = (&self.ring, self.size);
        loop {
            let entries: Vec<u64> = (0..size * size).map(|_| random.below(ring.size())).collect();
            if let Some(reciprocal) = ring.reciprocal(determinant(ring, size, &entries)?) {
                let scale = |row: usize| {
                    if row == 0 && self.series != LinearSeries::General { reciprocal } else { 1 }
                };
                return self
                    .matrix(|row, column| ring.times(entries[row * size + column], scale(row)));
            }
        }
    }
}
