//! A proof that the rows of a square table are orthonormal, which implies the columns' relations.
//!
//! The values must be algebraic integers, and each Galois automorphism must permute the rows, and
//! also the columns of each size. Then |G|⟨χ, ψ⟩ is a rational integer, of bounded size, and is
//! settled by its residues modulo enough primes. One χ serves for all its conjugates.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::field::{Field, PRIME_BITS};
use super::values::{Row, Values};
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::error::{Error, Result};
use crate::algebra::numbers::generators_of_units;
use crate::algebra::orbit::orbits_under;
use crate::foundation::budget::Budget;

fn failure() -> Error {
    Error::invalid("the characters found for this group are not orthogonal, so they are not given")
}

fn require(holds: bool) -> Result<()> {
    if holds { Ok(()) } else { Err(failure()) }
}

pub fn check(rows: &[Row], values: &Values, sizes: &[&BigUint], budget: &Budget) -> Result<()> {
    let (numbers, count) = (&values.numbers, sizes.len());
    require(rows.len() == count && rows.iter().all(|row| row.len() == count))?;
    require(numbers.iter().all(Cyclotomic::is_algebraic_integer))?;
    // It divides the group's exponent.
    let conductor = numbers.iter().fold(1, |lcm, number| lcm.lcm(&number.conductor()));
    let columns = Vec::from_iter((0..count).map(|at| Row::from_iter(rows.iter().map(|x| x[at]))));
    let mut row_maps = Vec::new();
    for unit in generators_of_units(conductor) {
        let image = |number: &Cyclotomic| {
            budget.poll()?;
            let place = numbers.get_index_of(&number.galois_conjugate(unit % number.conductor()));
            place.map(|place| place as u32).ok_or_else(failure)
        };
        let images: Vec<u32> = numbers.iter().map(image).collect::<Result<_>>()?;
        let column_map = induced(&columns, &images, budget)?;
        require(column_map.iter().zip(sizes).all(|(&to, &size)| sizes[to as usize] == size))?;
        row_maps.push(induced(rows, &images, budget)?);
    }
    let orbits = orbits_under(count, &row_maps, budget)?;
    let order: BigUint = sizes.iter().copied().sum();
    let bound = &order + bound(&columns, values, sizes)?;
    let (mut modulus, mut least) = (BigUint::from(1u32), 1 << (PRIME_BITS - 1));
    least = bound.to_u64().map_or(least, |bound| bound.min(least));
    while modulus <= bound {
        let field = Field::above(least, conductor)?;
        let reduced = |number: &BigUint| (number % field.prime).to_u64().unwrap_or(0);
        let (order, sizes) = (reduced(&order), Vec::from_iter(sizes.iter().map(|x| reduced(x))));
        let residues = residues(numbers.iter(), field, budget)?;
        for (done, orbit) in orbits.iter().enumerate() {
            let conjugate = rows[orbit[0] as usize].iter().map(|&at| residues[at as usize][1]);
            let weights = Vec::from_iter(conjugate.zip(&sizes).map(|(x, &n)| field.times(x, n)));
            for &other in orbits[done..].iter().flatten() {
                budget.poll()?;
                let other_values = rows[other as usize].iter().map(|&at| residues[at as usize][0]);
                let product = field.dot(other_values.zip(weights.iter().copied()));
                require(product == if other == orbit[0] { order } else { 0 })?;
            }
        }
        (modulus, least) = (modulus * field.prime, field.prime);
    }
    Ok(())
}

/// The permutation of distinct rows, or columns, that a permutation of the values makes.
fn induced(lines: &[Row], images: &[u32], budget: &Budget) -> Result<Vec<u32>> {
    let places: FxHashMap<&[u32], u32> = lines.iter().map(|line| &line[..]).zip(0..).collect();
    require(places.len() == lines.len())?;
    let mut image = Vec::new();
    let place = |line: &Row| {
        budget.poll()?;
        image.clear();
        image.extend(line.iter().map(|&at| images[at as usize]));
        places.get(&image[..]).copied().ok_or_else(failure)
    };
    lines.iter().map(place).collect()
}

/// No |G|⟨χ, ψ⟩ is larger, as no value is larger than the sum of its coefficients' sizes.
fn bound(columns: &[Row], values: &Values, sizes: &[&BigUint]) -> Result<BigUint> {
    let height = |number: &Cyclotomic| {
        let sizes = number.terms().iter().map(|(_, c)| c.magnitude().to_u64().map(u128::from));
        sizes.sum::<Option<u128>>().ok_or_else(failure)
    };
    let heights: Vec<u128> = values.numbers.iter().map(height).collect::<Result<_>>()?;
    let share = |(column, &size): (&Row, &&BigUint)| {
        let height = column.iter().map(|&at| heights[at as usize]).max().unwrap_or(0);
        size * height * height
    };
    Ok(columns.iter().zip(sizes).map(share).sum())
}

/// The residue of each algebraic integer, and that of its complex conjugate.
pub fn residues<'n>(
    numbers: impl Iterator<Item = &'n Cyclotomic>,
    field: Field,
    budget: &Budget,
) -> Result<Vec<[u64; 2]>> {
    let (mut roots, prime) = (FxHashMap::default(), field.prime as i64);
    let reduced = |c: &BigInt| match c.to_i64() {
        Some(small) => small.rem_euclid(prime) as u64,
        None => c.mod_floor(&prime.into()).to_u64().unwrap_or(0),
    };
    let both = |number: &Cyclotomic| {
        budget.poll()?;
        let order = number.conductor();
        let roots: &Vec<u64> = roots.entry(order).or_insert_with(|| field.roots_of_unity(order));
        Ok([1, order - 1].map(|power| {
            let terms = number.terms().iter();
            field.dot(terms.map(|(at, c)| (roots[(at * power % order) as usize], reduced(c))))
        }))
    };
    numbers.map(both).collect()
}
