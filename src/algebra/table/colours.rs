//! Colour refinement: numbers for the elements that every isomorphism preserves.
//!
//! An element starts with its order and class size, and takes in the colours of its powers, its
//! roots, and its products with the other elements.
//!
//! They only narrow the search for an isomorphism; equal colours prove nothing. The library's file
//! holds fingerprints made from them, so a change here means building that again.

use super::cayley::Table;
use crate::algebra::error::Result;
use crate::algebra::random::mix;
use crate::foundation::budget::Budget;

/// Comparing each class with every element is skipped if it would take more products than this.
const PAIR_WORK: usize = 3_000_000;
/// How often the colours are refined. The last round looks at powers and roots only.
const ROUNDS: usize = 3;

#[inline]
pub fn blend(a: u64, b: u64) -> u64 {
    (a ^ b).wrapping_add(a.rotate_left(23)).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(31)
}

/// A number that depends on the colours but not on their order.
pub fn digest(colours: &[u64]) -> u64 {
    colours.iter().fold(0, |sum, &colour| sum.wrapping_add(mix(colour)))
}

/// A table with what is needed to compare it with others.
pub struct Coloured<'t> {
    pub table: &'t Table,
    pub colours: Vec<u64>,
    /// One element of each conjugacy class.
    pub representatives: Vec<u32>,
}

impl<'t> Coloured<'t> {
    pub fn new(table: &'t Table, budget: &Budget) -> Result<Self> {
        let (classes, orders) = (table.classes(budget)?, table.orders_within(budget)?);
        let squares: Vec<u32> = table.mapped(|x| table.product(x, x), budget)?;
        let cubes: Vec<u32> = table.mapped(|x| table.product(squares[x as usize], x), budget)?;
        let mut colours = vec![0; table.order()];
        for class in &classes {
            class.iter().for_each(|&x| {
                colours[x as usize] = mix(blend(orders[x as usize].into(), mix(class.len() as u64)))
            });
        }
        for round in 0..ROUNDS {
            budget.poll()?;
            colours = with_powers(&with_powers(&colours, &squares), &cubes);
            if round == ROUNDS - 1
                || classes.len().saturating_mul(table.order()) > PAIR_WORK
                || classes.len() == table.order()
            {
                continue;
            }
            let against_all: Vec<u64> = classes
                .iter()
                .map(|class| {
                    budget.poll()?;
                    Ok(against_all(table, &colours, &squares, class[0]))
                })
                .collect::<Result<_>>()?;
            for (class, colour) in classes.iter().zip(against_all) {
                class.iter().for_each(|&x| colours[x as usize] = colour);
            }
        }
        Ok(Self { table, colours, representatives: classes.iter().map(|class| class[0]).collect() })
    }

    pub fn fingerprint(&self) -> u32 {
        digest(&self.colours) as u32
    }
}

/// Each element's colour, with that of its power and those of its roots.
fn with_powers(colours: &[u64], powers: &[u32]) -> Vec<u64> {
    let mut roots = vec![0u64; colours.len()];
    for (&colour, &power) in colours.iter().zip(powers) {
        roots[power as usize] = roots[power as usize].wrapping_add(mix(colour));
    }
    (0..colours.len())
        .map(|x| blend(blend(colours[x], colours[powers[x] as usize]), roots[x]))
        .collect()
}

fn against_all(table: &Table, colours: &[u64], squares: &[u32], x: u32) -> u64 {
    let (products, order) = (table.products(), table.order());
    if products.is_empty() {
        return against_all_by(|x, y| table.product(x, y), table, colours, squares, x);
    }
    // With no call in it, the loop keeps its values in registers.
    let looked_up = |x: u32, y: u32| u32::from(products[x as usize * order + y as usize]);
    against_all_by(looked_up, table, colours, squares, x)
}

fn against_all_by(
    times: impl Fn(u32, u32) -> u32,
    table: &Table,
    colours: &[u64],
    squares: &[u32],
    x: u32,
) -> u64 {
    let colour = |element: u32| colours[element as usize];
    let square = |element: u32| squares[element as usize];
    let with = |y: u32| {
        let (product, reversed) = (times(x, y), times(y, x));
        let commutator = times(table.inverse(reversed), product);
        let twist = times(square(x), commutator);
        let related =
            [product, commutator, twist, times(twist, square(y)), times(square(x), square(y))];
        mix(related.into_iter().map(colour).fold(colour(y), blend))
    };
    table.elements().map(with).fold(colour(x), u64::wrapping_add)
}
