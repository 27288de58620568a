//! Orbits and blocks, on points that are numbers.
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

/// A partition of the numbers below a bound, as a forest in which a part's root is its least member.
pub struct UnionFind {
    parents: Vec<u32>,
}

impl UnionFind {
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count as u32).collect() }
    }

    #[inline]
    pub fn root(&mut self, mut at: usize) -> usize {
        while self.parents[at] as usize != at {
            self.parents[at] = self.parents[self.parents[at] as usize];
            at = self.parents[at] as usize;
        }
        at
    }

    /// Gives the root that stays and the one that goes, unless the two were in one part.
    #[inline]
    pub fn join(&mut self, pair: [usize; 2]) -> Option<[usize; 2]> {
        let [a, b] = pair.map(|member| self.root(member));
        self.parents[a.max(b)] = a.min(b) as u32;
        (a != b).then_some([a.min(b), a.max(b)])
    }
}

/// The finest partition that some permutations keep and that joins two points of an orbit, unless
/// that makes one block of the orbit.
///
/// By Atkinson's method: whenever two parts are joined, so are their images.
pub fn blocks_joining<P: Copy + Into<u32>>(
    generators: &[&[P]],
    orbit_length: usize,
    pair: [usize; 2],
    budget: &Budget,
) -> Result<Option<UnionFind>> {
    let degree = generators.first().map_or(0, |images| images.len());
    let (mut blocks, mut sizes, mut waiting) =
        (UnionFind::new(degree), vec![1; degree], vec![pair]);
    while let Some(pair) = waiting.pop() {
        budget.poll()?;
        let Some(roots @ [kept, gone]) = blocks.join(pair) else { continue };
        sizes[kept] += sizes[gone];
        if 2 * sizes[kept] > orbit_length {
            return Ok(None);
        }
        waiting.extend(generators.iter().map(|images| roots.map(|at| images[at].into() as usize)));
    }
    Ok(Some(blocks))
}
