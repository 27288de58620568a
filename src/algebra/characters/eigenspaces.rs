//! The eigenspaces of a diagonalisable matrix over a prime field, which acts on rows.
//!
//! A vector's minimal polynomial, less one linear factor, takes it into that root's eigenspace. Unit
//! vectors are so taken apart until their parts span the whole space.

use super::field::Field;
use super::roots::{roots, without_root};
use crate::algebra::error::{Error, Result};
use crate::foundation::budget::Budget;

/// Independent vectors, each with the place of its leading 1, at which all the later ones are 0.
#[derive(Default)]
pub struct Echelon(pub Vec<(usize, Vec<u64>)>);

impl Echelon {
    /// Clears the pivots' places in a vector, and tells where it then starts.
    fn reduce(&self, vector: &mut [u64], field: Field) -> Option<usize> {
        for (pivot, row) in &self.0 {
            let factor = field.negative(vector[*pivot]);
            field.add_multiple(&mut vector[*pivot..], factor, &row[*pivot..]);
        }
        vector.iter().position(|&x| x != 0)
    }

    fn push(&mut self, pivot: usize, mut vector: Vec<u64>, field: Field) {
        let scale = field.over(1, vector[pivot]);
        field.scale(&mut vector[pivot..], scale);
        self.0.push((pivot, vector));
    }

    /// Tells whether the span grew.
    fn insert(&mut self, mut vector: Vec<u64>, field: Field) -> bool {
        self.reduce(&mut vector, field).map(|pivot| self.push(pivot, vector, field)).is_some()
    }

    /// Clears the pivots' places in the earlier vectors too, and sorts by the pivots.
    fn reduced(mut self, field: Field, budget: &Budget) -> Result<Self> {
        let mut reduced = Self::default();
        while let Some((pivot, mut vector)) = self.0.pop() {
            budget.poll()?;
            reduced.reduce(&mut vector, field);
            reduced.0.push((pivot, vector));
        }
        reduced.0.sort_unstable_by_key(|&(pivot, _)| pivot);
        Ok(reduced)
    }
}

/// Each in reduced echelon form.
pub fn eigenspaces(matrix: &[Vec<u64>], field: Field, budget: &Budget) -> Result<Vec<Echelon>> {
    let (mut whole, mut spaces) = (Echelon::default(), Vec::<(u64, Echelon)>::new());
    for start in 0..matrix.len() {
        if whole.0.iter().any(|&(pivot, _)| pivot == start) {
            continue;
        }
        let (images, polynomial) = minimal_polynomial(matrix, start, field, budget)?;
        let unknown = spaces.iter().fold(polynomial.clone(), |rest, &(root, _)| {
            without_root(&rest, root, field).unwrap_or(rest)
        });
        spaces.extend(roots(unknown, field, budget)?.into_iter().map(|x| (x, Echelon::default())));
        for (root, space) in &mut spaces {
            budget.poll()?;
            let Some(cofactor) = without_root(&polynomial, *root, field) else { continue };
            let part = field.combination(&cofactor, &images);
            if space.insert(part.clone(), field) {
                whole.insert(part, field);
            }
        }
    }
    if whole.0.len() < matrix.len() {
        return Err(Error::not_a_group());
    }
    spaces.into_iter().map(|(_, space)| space.reduced(field, budget)).collect()
}

/// A unit vector's images under the matrix's powers, and the first relation among them.
fn minimal_polynomial(
    matrix: &[Vec<u64>],
    start: usize,
    field: Field,
    budget: &Budget,
) -> Result<(Vec<Vec<u64>>, Vec<u64>)> {
    let (size, mut images, mut span) = (matrix.len(), Vec::new(), Echelon::default());
    let mut image = vec![0; size];
    image[start] = 1;
    loop {
        budget.poll()?;
        // After its entries comes the polynomial that gives the vector.
        let mut tagged = image.clone();
        tagged.resize(size + images.len(), 0);
        tagged.push(1);
        match span.reduce(&mut tagged, field) {
            Some(pivot) if pivot < size => span.push(pivot, tagged, field),
            _ => return Ok((images, tagged.split_off(size))),
        }
        let next = field.combination(&image, matrix);
        images.push(std::mem::replace(&mut image, next));
    }
}
