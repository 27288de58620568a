//! The orbit algorithm, on points that are numbers.
//!
//! An orbit is the least set that holds its first point and is closed under the generators. In a
//! finite group their inverses are powers of them, and need not be applied.

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::context::Cx;
use super::element::any::Element;
use super::element::permutation::Permutation;
use super::error::Result;
use super::stoppable;
use crate::foundation::budget::Budget;

/// The orbits on the points that the permutations move, each sorted, by their least points.
pub fn orbits(permutations: &[&Permutation]) -> Vec<Vec<u32>> {
    let bound = permutations.iter().map(|permutation| permutation.bound()).max().unwrap_or(0);
    let mut seen = vec![false; bound];
    let orbit_from = |start: u32| {
        let (mut orbit, mut waiting) = (Vec::new(), vec![start]);
        while let Some(point) = waiting.pop() {
            if !std::mem::replace(&mut seen[point as usize], true) {
                orbit.push(point);
                waiting.extend(permutations.iter().map(|permutation| permutation.image(point)));
            }
        }
        orbit.sort_unstable();
        (orbit.len() > 1).then_some(orbit)
    };
    (0..bound as u32).filter_map(orbit_from).collect()
}

/// The orbits of the numbers below `degree` under some maps, each sorted, by their least members.
pub fn orbits_under(degree: usize, maps: &[Vec<u32>], budget: &Budget) -> Result<Vec<Vec<u32>>> {
    let mut orbits = Vec::new();
    let mut seen = vec![false; degree];
    for start in 0..degree {
        if std::mem::replace(&mut seen[start], true) {
            continue;
        }
        let (mut orbit, mut next) = (vec![start as u32], 0);
        while let Some(&member) = orbit.get(next) {
            budget.poll()?;
            let images = maps.iter().map(|map| map[member as usize]);
            orbit.extend(
                images.filter(|&image| !std::mem::replace(&mut seen[image as usize], true)),
            );
            next += 1;
        }
        stoppable::sort(&mut orbit, budget)?;
        orbits.push(orbit);
    }
    Ok(orbits)
}

/// All that `act` makes of `start` by products of the generators, in the order found.
pub fn orbit_of<P: Hash + Eq>(
    start: P,
    generators: &[Element],
    act: impl Fn(&P, &Element, Cx) -> Result<P>,
    cx: Cx,
) -> Result<IndexSet<P, FxBuildHasher>> {
    let (mut orbit, mut next) = (IndexSet::from_iter([start]), 0);
    while next < orbit.len() {
        for generator in generators {
            cx.poll()?;
            orbit.insert(act(&orbit[next], generator, cx)?);
        }
        next += 1;
    }
    Ok(orbit)
}
