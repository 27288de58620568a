//! Row vectors, entry by entry, and transposes.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::square::{Entries, Matrix};
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::error::{Error, Result};

impl Entries {
    /// The entries at these places.
    fn picked(&self, places: impl Iterator<Item = usize>) -> Self {
        match self {
            Self::Finite(ring, all) => {
                Self::Finite(ring.clone(), places.map(|at| all[at]).collect())
            }
            Self::Exact(all) => Self::Exact(places.map(|at| all[at].clone()).collect()),
        }
    }
}

impl Matrix {
    pub(crate) fn transpose(&self) -> Self {
        let size = self.size;
        self.with(self.entries.picked((0..size * size).map(|at| at % size * size + at / size)))
    }

    /// An integer as a matrix of size 1, over this one's ring.
    pub(crate) fn scalar(&self, integer: &BigInt) -> Result<Self> {
        let entries = match self.ring() {
            None => Entries::Exact(vec![Cyclotomic::integer(integer.clone())]),
            Some(ring) => {
                let prime = ring.characteristic();
                // Whoever writes 2 in GF(4) hardly means 0.
                if prime < ring.size() && *integer.magnitude() >= prime.into() {
                    let suffix = ring.suffix();
                    return Err(Error::witnessed(
                        format!(
                            "{integer} is not one of the numbers 0 to {} in GF({})",
                            prime - 1,
                            ring.size()
                        ),
                        format!(
                            "any other entry is a matrix of size 1, such as Matrix\" [[z]] {suffix}\""
                        ),
                    ));
                }
                let entry = integer.mod_floor(&prime.into()).to_u64().unwrap_or_default();
                Entries::Finite(ring.clone(), vec![entry])
            }
        };
        Ok(Self { size: 1, entries, projective: false })
    }

    /// A vector that this can multiply, from matrices of size 1.
    pub(crate) fn vector_of(&self, scalars: &[Self]) -> Result<Self> {
        if scalars.len() != self.size {
            return Err(Error::invalid(format!(
                "a vector for a matrix of size {0} has {0} entries, not {1}",
                self.size,
                scalars.len()
            )));
        }
        let mut entries = self.entries.picked(0..0);
        for scalar in scalars {
            let fits = scalar.shape() == (1, self.shape().1, false);
            match (&mut entries, &scalar.entries) {
                (Entries::Finite(_, all), Entries::Finite(_, one)) if fits => all.push(one[0]),
                (Entries::Exact(all), Entries::Exact(one)) if fits => all.push(one[0].clone()),
                _ => {
                    let reason = format!("{scalar} cannot be an entry of a vector for this matrix");
                    return Err(Error::invalid(reason));
                }
            }
        }
        Ok(self.with(entries))
    }

    /// A vector's entries, as matrices of size 1.
    pub(crate) fn scalars(&self) -> impl Iterator<Item = Self> {
        let scalar =
            |at| Self { size: 1, entries: self.entries.picked(at..at + 1), projective: false };
        (0..self.size).map(scalar)
    }

    /// The vector over this one's finite ring whose entries are the digits of a place.
    pub(crate) fn vector_at(&self, place: u32) -> Self {
        let Some(ring) = self.ring() else { return self.vector(|_| false) };
        let (mut digits, mut rest) = (vec![0; self.size], u64::from(place));
        for digit in digits.iter_mut().rev() {
            (rest, *digit) = rest.div_rem(&ring.size());
        }
        self.with(Entries::Finite(ring.clone(), digits))
    }

    /// Undoes `vector_at`.
    pub(crate) fn place_of_vector(&self) -> u32 {
        let Entries::Finite(ring, digits) = &self.entries else { return 0 };
        digits.iter().fold(0, |place, digit| place * ring.size() + digit) as u32
    }
}
