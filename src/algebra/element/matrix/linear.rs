//! Linear algebra over any commutative ring. A matrix is its entries, row by row.

use super::field::FiniteRing;
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::error::Result;
use crate::foundation::budget::Budget;

pub trait Ring {
    type Entry: Clone + PartialEq;

    fn constant(&self, one: bool) -> Self::Entry;
    fn sum(&self, a: &Self::Entry, b: &Self::Entry) -> Result<Self::Entry>;
    fn product(&self, a: &Self::Entry, b: &Self::Entry) -> Result<Self::Entry>;
    fn opposite(&self, a: &Self::Entry) -> Self::Entry;
    fn inverse(&self, a: &Self::Entry) -> Result<Option<Self::Entry>>;
}

impl Ring for FiniteRing {
    type Entry = u64;

    fn constant(&self, one: bool) -> u64 {
        one.into()
    }

    #[inline]
    fn sum(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.add(*a, *b))
    }

    #[inline]
    fn product(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.times(*a, *b))
    }

    fn opposite(&self, a: &u64) -> u64 {
        self.negative(*a)
    }

    fn inverse(&self, a: &u64) -> Result<Option<u64>> {
        Ok(self.reciprocal(*a))
    }
}

/// The cyclotomic numbers, whose arithmetic is slow enough to need a budget.
pub struct Exact<'a>(pub &'a Budget);

impl Ring for Exact<'_> {
    type Entry = Cyclotomic;

    fn constant(&self, one: bool) -> Cyclotomic {
        Cyclotomic::integer(u8::from(one))
    }

    fn sum(&self, a: &Cyclotomic, b: &Cyclotomic) -> Result<Cyclotomic> {
        a.plus(b)
    }

    fn product(&self, a: &Cyclotomic, b: &Cyclotomic) -> Result<Cyclotomic> {
        a.times(b, self.0)
    }

    fn opposite(&self, a: &Cyclotomic) -> Cyclotomic {
        a.negative()
    }

    fn inverse(&self, a: &Cyclotomic) -> Result<Option<Cyclotomic>> {
        a.reciprocal(self.0)
    }
}

pub fn identity<R: Ring>(ring: &R, size: usize) -> Vec<R::Entry> {
    (0..size * size).map(|place| ring.constant(place / size == place % size)).collect()
}

#[inline]
fn dot<'a, R: Ring<Entry: 'a>>(
    ring: &R,
    left: impl IntoIterator<Item = &'a R::Entry>,
    right: impl IntoIterator<Item = &'a R::Entry>,
) -> Result<R::Entry> {
    left.into_iter()
        .zip(right)
        .try_fold(ring.constant(false), |sum, (a, b)| ring.sum(&sum, &ring.product(a, b)?))
}

/// `left` may have any number of rows.
pub fn multiply<R: Ring>(
    ring: &R,
    size: usize,
    left: &[R::Entry],
    right: &[R::Entry],
) -> Result<Vec<R::Entry>> {
    let mut product = Vec::with_capacity(left.len());
    for row in left.chunks(size) {
        for column in 0..size {
            product.push(dot(ring, row, right[column..].iter().step_by(size))?);
        }
    }
    Ok(product)
}

/// The coefficients of det(x − A), highest first, by Berkowitz's method, which never divides.
fn characteristic<R: Ring>(ring: &R, size: usize, entries: &[R::Entry]) -> Result<Vec<R::Entry>> {
    let mut polynomial = vec![ring.constant(true)];
    for last in 0..size {
        let row = |index: usize| &entries[index * size..][..last];
        let mut column: Vec<R::Entry> =
            (0..last).map(|index| entries[index * size + last].clone()).collect();
        let mut factor = vec![ring.constant(true), ring.opposite(&entries[last * size + last])];
        for _ in 0..last {
            factor.push(ring.opposite(&dot(ring, row(last), &column)?));
            column =
                (0..last).map(|index| dot(ring, row(index), &column)).collect::<Result<_>>()?;
        }
        let coefficient = |degree: usize| dot(ring, &polynomial, factor[..=degree].iter().rev());
        polynomial = (0..last + 2).map(coefficient).collect::<Result<_>>()?;
    }
    Ok(polynomial)
}

pub fn determinant<R: Ring>(ring: &R, size: usize, entries: &[R::Entry]) -> Result<R::Entry> {
    let constant = characteristic(ring, size, entries)?.swap_remove(size);
    Ok(if size.is_multiple_of(2) { constant } else { ring.opposite(&constant) })
}

pub fn trace<R: Ring>(ring: &R, size: usize, entries: &[R::Entry]) -> Result<R::Entry> {
    let mut diagonal = entries.iter().step_by(size + 1);
    diagonal.try_fold(ring.constant(false), |sum, entry| ring.sum(&sum, entry))
}

/// By the Cayley–Hamilton theorem.
pub fn invert<R: Ring>(
    ring: &R,
    size: usize,
    entries: &[R::Entry],
) -> Result<Option<Vec<R::Entry>>> {
    let polynomial = characteristic(ring, size, entries)?;
    let Some(scale) = ring.inverse(&ring.opposite(&polynomial[size]))? else { return Ok(None) };
    let mut sum = identity(ring, size);
    for coefficient in &polynomial[1..size] {
        sum = multiply(ring, size, &sum, entries)?;
        for diagonal in sum.iter_mut().step_by(size + 1) {
            *diagonal = ring.sum(diagonal, coefficient)?;
        }
    }
    sum.iter().map(|entry| ring.product(entry, &scale)).collect::<Result<_>>().map(Some)
}

pub fn power<R: Ring>(ring: &R, base: &R::Entry, exponent: u64) -> Result<R::Entry> {
    (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(ring.constant(true), |power, bit| {
        let square = ring.product(&power, &power)?;
        if exponent >> bit & 1 == 1 { ring.product(&square, base) } else { Ok(square) }
    })
}
