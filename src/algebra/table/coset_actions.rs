//! A faithful action of small degree for a group that is held as a table.
//!
//! The blocks of the regular action are the cosets of a subgroup. Joining two blocks at random, for as
//! long as more than one is left, climbs a chain of subgroups. The actions on their cosets are taken,
//! smallest first, whenever they enlarge the image, until that has the group's order.

use num_bigint::BigUint;

use super::cayley::Table;
use crate::algebra::error::Result;
use crate::algebra::orbit::blocks_joining;
use crate::algebra::permgroup::perm::{Perm, Point};
use crate::algebra::permgroup::schreier_sims::Builder;
use crate::algebra::random::Random;
use crate::algebra::stoppable;
use crate::foundation::budget::Budget;

/// On more points than this, an action is no quicker to work with than the table.
pub const MOST_POINTS: usize = 1_500;
/// A subgroup is taken for maximal once so many joins in a row have left a single block.
const FAILED_JOINS: usize = 60;
/// So many chains in a row may add nothing before the search gives up.
const FAILED_CHAINS: usize = 4;

/// The action on the right cosets of one subgroup.
#[derive(Debug, Clone)]
struct Cosets {
    /// By element.
    coset_of: Vec<Point>,
    representatives: Vec<u32>,
}

#[derive(Debug, Clone, Default)]
pub struct CosetActions(Vec<Cosets>);

impl CosetActions {
    pub fn faithful(table: &Table, budget: &Budget) -> Result<Option<Self>> {
        let regular = table
            .generators()
            .iter()
            .map(|&by| stoppable::collect(table.elements().map(|x| table.product(x, by)), budget));
        let regular: Vec<Vec<u32>> = regular.map(|action| Ok(action?)).collect::<Result<_>>()?;
        let (whole, mut random) = (BigUint::from(table.order()), Random::new(1));
        let (mut actions, mut order, mut failures) = (Self::default(), BigUint::from(1u32), 0);
        while order != whole && failures < FAILED_CHAINS {
            failures += 1;
            for cosets in chain_of_subgroups(&regular, &mut random, budget)?.into_iter().rev() {
                actions.0.push(cosets);
                let generators: Vec<Perm> =
                    table.generators().iter().map(|&x| actions.perm(table, x)).collect();
                let mut image = Builder::new(actions.degree(), 0..actions.degree() as Point);
                if actions.degree() <= MOST_POINTS {
                    image.add_all(&generators, budget)?;
                    image.guess(Some(&whole), budget)?;
                }
                if *image.order() > order {
                    (order, failures) = (image.order().clone(), 0);
                } else {
                    actions.0.pop();
                }
                if order == whole {
                    break;
                }
            }
        }
        Ok((order == whole).then_some(actions))
    }

    pub fn degree(&self) -> usize {
        self.0.iter().map(|cosets| cosets.representatives.len()).sum()
    }

    pub fn perm(&self, table: &Table, element: u32) -> Perm {
        let mut images = Vec::with_capacity(self.degree());
        for Cosets { coset_of, representatives } in &self.0 {
            let first = images.len() as Point;
            images.extend(
                representatives
                    .iter()
                    .map(|&x| first + coset_of[table.product(x, element) as usize]),
            );
        }
        images.into_iter().collect()
    }
}

/// The subgroups of one chain that have few enough cosets, by increasing order.
fn chain_of_subgroups(
    regular: &[Vec<u32>],
    random: &mut Random,
    budget: &Budget,
) -> Result<Vec<Cosets>> {
    let mut generators = regular.to_vec();
    let mut coset_of: Vec<u32> = (0..regular[0].len() as u32).collect();
    let (mut representatives, mut chain, mut failures) = (coset_of.clone(), Vec::new(), 0);
    while failures < FAILED_JOINS {
        let other = 1 + random.index(representatives.len() - 1) as u32;
        let Some((block_of, firsts)) = numbered_blocks(&generators, other, budget)? else {
            failures += 1;
            continue;
        };
        for images in &mut generators {
            *images =
                firsts.iter().map(|&first| block_of[images[first as usize] as usize]).collect();
        }
        coset_of.iter_mut().for_each(|coset| *coset = block_of[*coset as usize]);
        representatives = firsts.iter().map(|&first| representatives[first as usize]).collect();
        if representatives.len() <= MOST_POINTS {
            let coset_of = coset_of.iter().map(|&coset| coset as Point).collect();
            chain.push(Cosets { coset_of, representatives: representatives.clone() });
        }
        failures = 0;
    }
    Ok(chain)
}

/// Each point's block and each block's first point, in the finest block system that joins `other` to
/// the point 0, unless that is a single block.
fn numbered_blocks(
    generators: &[Vec<u32>],
    other: u32,
    budget: &Budget,
) -> Result<Option<(Vec<u32>, Vec<u32>)>> {
    let degree = generators[0].len();
    let images = Vec::from_iter(generators.iter().map(Vec::as_slice));
    let Some(mut blocks) = blocks_joining(&images, degree, [0, other as usize], budget)? else {
        return Ok(None);
    };
    // A root comes before the rest of its block, and so has its number already.
    let (mut block_of, mut firsts) = (vec![0; degree], Vec::new());
    for point in 0..degree {
        block_of[point] = match blocks.root(point) {
            root if root < point => block_of[root],
            _ => {
                firsts.push(point as u32);
                firsts.len() as u32 - 1
            }
        };
    }
    Ok(Some((block_of, firsts)))
}
