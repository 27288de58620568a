//! The method of Dixon and Schneider: characters modulo a prime, as common eigenvectors.
//!
//! For a class C, send a class function f to y ↦ Σ f(xy), over x in C. An irreducible χ is an
//! eigenvector of this, for |C|χ(C)/χ(1). Spaces that irreducibles span are split until each is a
//! line. A space's basis is in echelon form with the smaller classes first, so its first pivot is the
//! identity, and its second is the smallest class that splits it. Only the pivots' rows of that
//! class's matrix are needed.

use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::class_algebra::{Abelianization, ClassAlgebra};
use super::eigenspaces::eigenspaces;
use super::field::Field;
use super::lifting::Lifting;
use super::linear;
use super::roots::roots;
use super::values::{Row, Values};
use crate::algebra::error::{Error, Result};
use crate::foundation::budget::Budget;

/// A plane is split by norms, if that can be done, rather than by a class of more members than this.
const SMALL_CLASS: u64 = 100;

/// Each vector of the basis is 1 on its own pivot, and 0 on the others.
struct Space {
    pivots: Vec<usize>,
    basis: Vec<Vec<u64>>,
}

struct Splitter<'a> {
    algebra: &'a mut dyn ClassAlgebra,
    /// The counts that `algebra` has given, without the zeros.
    products: FxHashMap<[usize; 2], Vec<(usize, u64)>>,
    sizes: &'a [u64],
    order: u64,
    inverses: Vec<usize>,
    lifting: &'a Lifting,
    field: Field,
    budget: &'a Budget,
}

/// All the irreducible characters of a group with classes of these sizes.
pub fn characters(
    algebra: &mut dyn ClassAlgebra,
    sizes: &[u64],
    values: &mut Values,
    budget: &Budget,
) -> Result<Vec<Row>> {
    let quotient = algebra.abelianization(budget)?;
    let mut rows = linear::characters(&quotient, values, budget)?;
    if rows.len() == sizes.len() {
        return Ok(rows);
    }
    let lifting = &Lifting::new(algebra, sizes, budget)?;
    let (field, inverses, order) = (lifting.field, lifting.inverse_classes(), sizes.iter().sum());
    let products = FxHashMap::default();
    let mut splitter =
        Splitter { algebra, products, sizes, order, inverses, lifting, field, budget };
    let (mut spaces, mut found) = (vec![splitter.nonlinear_space(&quotient)], Vec::new());
    while let Some(mut space) = spaces.pop() {
        budget.poll()?;
        if let [_] = space.pivots[..] {
            found.push(splitter.with_degree(space.basis.remove(0))?);
        } else if let Some(pair) = splitter.split_by_norms(&space)? {
            found.extend(pair);
        } else {
            spaces.extend(splitter.split_by_class(&space)?);
        }
    }
    rows.extend(lifting.exact(&found, values, budget)?);
    Ok(rows)
}

impl Splitter<'_> {
    /// The functions whose sum over each coset of G′ is zero.
    fn nonlinear_space(&self, quotient: &Abelianization) -> Space {
        let (sizes, field) = (self.sizes, self.field);
        let (mut pivots, mut largest) = (Vec::from_iter(0..sizes.len()), vec![0; quotient.order()]);
        pivots.sort_by_key(|&class| sizes[class]);
        pivots.iter().for_each(|&class| largest[quotient.cosets[class]] = class);
        pivots.retain(|&class| largest[quotient.cosets[class]] != class);
        let vector = |&class: &usize| {
            let (mut vector, last) = (vec![0; sizes.len()], largest[quotient.cosets[class]]);
            vector[class] = 1;
            vector[last] = field.negative(field.over(sizes[class], sizes[last]));
            vector
        };
        Space { basis: pivots.iter().map(vector).collect(), pivots }
    }

    fn split_by_class(&mut self, space: &Space) -> Result<Vec<Space>> {
        let (field, class) = (self.field, space.pivots[1]);
        // On the identity, a function's image is the sum of its values on the class.
        let mut matrix = vec![vec![0; space.pivots.len()]; space.pivots.len()];
        matrix[1][0] = self.sizes[class];
        for (column, &pivot) in space.pivots.iter().enumerate().skip(1) {
            self.budget.poll()?;
            if !self.products.contains_key(&[class, pivot]) {
                let counts = self.algebra.products(class, pivot, self.budget)?.into_iter();
                let counts = counts.enumerate().filter(|&(_, count)| count > 0);
                self.products.insert([class, pivot], counts.collect());
            }
            let counts = &self.products[&[class, pivot]];
            for (row, vector) in matrix.iter_mut().zip(&space.basis) {
                row[column] = field.dot(counts.iter().map(|&(at, count)| (vector[at], count)));
            }
        }
        let mut parts = Vec::new();
        for eigenspace in eigenspaces(&matrix, field, self.budget)? {
            let mut part = Space { pivots: vec![], basis: vec![] };
            for (pivot, coordinates) in eigenspace.0 {
                self.budget.poll()?;
                part.pivots.push(space.pivots[pivot]);
                part.basis.push(field.combination(&coordinates, &space.basis));
            }
            parts.push(part);
        }
        if parts.len() > 1 { Ok(parts) } else { Err(Error::not_a_group()) }
    }

    /// The inner product, times the group's order.
    fn pairing(&self, f: &[u64], g: &[u64]) -> u64 {
        let weighted = f.iter().zip(self.sizes).map(|(&x, &size)| self.field.times(x, size));
        self.field.dot(weighted.zip(self.inverses.iter().map(|&inverse| g[inverse])))
    }

    /// χ, from χ/χ(1).
    fn with_degree(&self, mut vector: Vec<u64>) -> Result<Vec<u64>> {
        let square = self.field.over(self.order, self.pairing(&vector, &vector));
        if square == 0 || square.isqrt().pow(2) != square {
            return Err(Error::not_a_group());
        }
        self.field.scale(&mut vector, square.isqrt());
        Ok(vector)
    }

    /// Conjugate characters often differ only on huge classes. Let χ and ψ, of degrees a and b, span a
    /// plane. Its vectors that vanish on the identity are the multiples of bχ − aψ, and those
    /// orthogonal to that are the multiples of aχ + bψ. This gives n = a² + b², the norm of both. If
    /// only one choice of a, b and a sign could give characters, then it does.
    fn split_by_norms(&self, space: &Space) -> Result<Option<[Vec<u64>; 2]>> {
        let (field, [first, difference]) = (self.field, &space.basis[..]) else { return Ok(None) };
        if self.sizes[space.pivots[1]] <= SMALL_CLASS {
            return Ok(None);
        }
        let (mut sum, length) = (first.clone(), self.pairing(difference, difference));
        let overlap = field.over(self.pairing(first, difference), length);
        field.add_multiple(&mut sum, field.negative(overlap), difference);
        let norm = field.over(self.order, self.pairing(&sum, &sum));
        // With these scales, the sum is (aχ + bψ)/n and the difference is (bχ − aψ)/n.
        let square = field.over(self.order, field.times(length, norm));
        let scales = roots(vec![field.negative(square), 0, 1], field, self.budget)?;
        let (plane, mut pairs) = ([sum, difference.clone()], Vec::new());
        for a in 1..=(norm / 2).isqrt() {
            self.budget.poll()?;
            let b = (norm - a * a).isqrt();
            if a * a + b * b != norm || !self.order.is_multiple_of(a.lcm(&b)) {
                continue;
            }
            for &scale in scales.iter().take(if a == b { 1 } else { 2 }) {
                let factors =
                    [[a, field.times(b, scale)], [b, field.negative(field.times(a, scale))]];
                let [chi, psi] = factors.map(|factors| field.combination(&factors, &plane));
                if self.lifting.could_be_character(&chi, self.budget)?
                    && self.lifting.could_be_character(&psi, self.budget)?
                {
                    pairs.push([chi, psi]);
                }
            }
        }
        Ok(pairs.pop().filter(|_| pairs.is_empty()))
    }
}
