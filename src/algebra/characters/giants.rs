//! The characters of symmetric groups by the Murnaghan–Nakayama rule, and of alternating groups by
//! restriction.
//!
//! A partition is held as n beads on the first 2n bits of a word. To add a rim hook is to move a
//! bead up by its length, and the sign is that of the number of beads passed.

use rustc_hash::FxHashMap;

use super::values::{Row, Values};
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::error::{Error, Result};
use crate::foundation::budget::Budget;

const MAX_DEGREE: usize = 31;

/// The value of each partition's character on one cycle type. Some zeros are left out.
type Column = FxHashMap<u64, i64>;

/// Each class is given by its cycles' lengths in increasing order, those of fixed points too.
pub fn characters(
    types: &[Vec<usize>],
    even_only: bool,
    values: &mut Values,
    budget: &Budget,
) -> Result<Vec<Row>> {
    let degree = types[0].len();
    if degree > MAX_DEGREE {
        return Err(Error::limit("the character table of this group", MAX_DEGREE, "points"));
    }
    // The columns of the present type's first cycles, which the next type mostly shares.
    let mut columns = vec![Column::from_iter([((1 << degree) - 1, 1)])];
    let (mut shapes, mut rows, mut previous) = (Vec::new(), Vec::<Row>::new(), &[][..]);
    for (class, lengths) in types.iter().enumerate() {
        budget.poll()?;
        let shared = lengths.iter().zip(previous).take_while(|(a, b)| a == b).count();
        columns.truncate(shared + 1);
        for (at, &length) in lengths.iter().enumerate().skip(shared) {
            columns.push(with_cycle(&columns[at], length));
        }
        previous = lengths;
        let column = &columns[lengths.len()];
        if class == 0 {
            shapes = irreducibles(column, degree, even_only);
            rows.resize(shapes.len(), vec![]);
        }
        for (&(beads, half), row) in shapes.iter().zip(&mut rows) {
            let value = column.get(&beads).copied().unwrap_or(0);
            row.push(match half {
                None => values.integer(value),
                Some(_) if !diagonal_hooks(beads, degree).eq(lengths.iter().copied()) => {
                    values.integer(value / 2)
                }
                // Here the value is ±1. The two halves differ on the two classes of this type.
                Some(half) => {
                    let product: i64 = lengths.iter().map(|&length| length as i64).product();
                    let root = Cyclotomic::square_root(value * product, budget)?;
                    let is_second = types[..class].contains(lengths);
                    let root = if half == is_second { root } else { root.negative() };
                    let one_half = Cyclotomic::from_terms(1, [(0, 1.into())], 2.into())?;
                    values.number(root.plus(&Cyclotomic::integer(value))?.times(&one_half, budget)?)
                }
            });
        }
    }
    Ok(rows)
}

fn with_cycle(column: &Column, length: usize) -> Column {
    let mut next = Column::default();
    for (&beads, &value) in column.iter().filter(|&(_, &value)| value != 0) {
        let mut movable = beads & !(beads >> length);
        while movable != 0 {
            let from = 1 << movable.trailing_zeros();
            let to = from << length;
            let is_odd = (beads & (to - 2 * from)).count_ones() % 2 == 1;
            *next.entry(beads ^ from ^ to).or_default() += if is_odd { -value } else { value };
            movable ^= from;
        }
    }
    next
}

/// The partitions. In an alternating group one stands for its transpose too, and one that is its own
/// transpose gives two halves.
fn irreducibles(degrees: &Column, degree: usize, even_only: bool) -> Vec<(u64, Option<bool>)> {
    let mut shapes = Vec::new();
    for &beads in degrees.keys() {
        let transpose = (!beads).reverse_bits() >> (64 - 2 * degree);
        if !even_only || beads < transpose {
            shapes.push((beads, None));
        } else if beads == transpose {
            shapes.extend([false, true].map(|half| (beads, Some(half))));
        }
    }
    shapes
}

/// Their lengths in increasing order, for a partition that is its own transpose.
fn diagonal_hooks(beads: u64, degree: usize) -> impl Iterator<Item = usize> {
    (0..degree).filter(move |arm| beads >> (degree + arm) & 1 == 1).map(|arm| 2 * arm + 1)
}
