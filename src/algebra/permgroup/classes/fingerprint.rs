//! A quick invariant of conjugacy: a digest of the cycles on each orbit and on its blocks.

use crate::algebra::error::Result;
use crate::algebra::permgroup::action::Action;
use crate::algebra::permgroup::group::PermGroup;
use crate::algebra::permgroup::perm::{MAX_POINTS, Perm, Point};
use crate::algebra::random::mix;
use crate::foundation::budget::Budget;

/// A forest that the group permutes. Its nodes are the points, then blocks and whole orbits, each
/// after its children.
#[derive(Debug)]
pub struct BlockForest {
    /// A root is its own parent.
    parents: Vec<usize>,
    /// One child of each node that is no point.
    children: Vec<usize>,
    images: Vec<usize>,
    lengths: Vec<u32>,
    colours: Vec<u64>,
}

impl BlockForest {
    pub fn new(group: &PermGroup, budget: &Budget) -> Result<Self> {
        let (mut parents, mut children) = (Vec::from_iter(0..group.degree()), Vec::new());
        let mut join = |nodes: &[usize], block: &[Point]| {
            let parent = parents.len();
            block.iter().for_each(|&point| parents[nodes[usize::from(point)]] = parent);
            parents.push(parent);
            children.push(nodes[usize::from(block[0])]);
            parent
        };
        let points = Vec::from_iter(0..group.degree());
        for mut orbit in group.orbits().into_iter().filter(|orbit| orbit.len() > 1) {
            let (mut acting, mut nodes) = (group.clone(), points.clone());
            while acting.degree() + orbit.len() / 2 <= MAX_POINTS
                && let Some(blocks) = acting.minimal_blocks(&orbit, budget)?
            {
                nodes = blocks.iter().map(|block| join(&nodes, block)).collect();
                acting = Action::on_blocks(&acting, &blocks, budget)?.image;
                orbit = (0..blocks.len() as Point).collect();
            }
            join(&nodes, &orbit);
        }
        Ok(Self { parents, children, images: vec![], lengths: vec![], colours: vec![] })
    }

    /// Each node is coloured by the length of its cycle and the colours of its children.
    pub fn fingerprint(&mut self, element: &Perm) -> u64 {
        let Self { parents, children, images, lengths, colours } = self;
        images.clear();
        images.extend(element.images().iter().map(|&image| usize::from(image)));
        children.iter().for_each(|&child| images.push(parents[images[child]]));
        lengths.clear();
        lengths.resize(parents.len(), 0);
        colours.clear();
        colours.resize(parents.len(), 0);
        let mut digest = 0;
        for (node, &parent) in parents.iter().enumerate() {
            if lengths[node] == 0 {
                let cycle = || std::iter::successors(Some(node), |&at| Some(images[at]));
                let length = 1 + cycle().skip(1).take_while(|&at| at != node).count();
                cycle().take(length).for_each(|at| lengths[at] = length as u32);
            }
            let colour = mix(colours[node].wrapping_add(lengths[node].into()));
            if parent == node {
                digest = mix(digest ^ colour);
            } else {
                colours[parent] = colours[parent].wrapping_add(colour);
            }
        }
        digest
    }
}
