//! Families of digraphs that a group defines, so that what normalises the group permutes them.
//!
//! Each digraph is labelled by how its arcs join the cells, and each point by the labels and far
//! ends of its arcs. Once two fixed points single out a digraph, it refines as if it were fixed.

use std::collections::BTreeMap;

use super::mix;
use super::partition::Partition;
use super::stabilizer_tree::{Child, Digraphs, Node, Stabilizer};
use crate::algebra::error::Result;
use crate::algebra::permgroup::group::PermGroup;
use crate::algebra::permgroup::perm::{Perm, Point};
use crate::foundation::budget::Budget;

/// Orbital graphs are taken, sparsest first, up to so many arcs for each point.
const ORBITAL_ARCS: usize = 128;
/// None is taken if the orbits times the points are more than this.
const MOST_SUBORBITS: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// For each orbit, the loops at its points.
    Orbits,
    /// The orbits on pairs of points.
    Orbitals,
    /// For each member of a characteristic generating set, the arcs from points to their images.
    Elements,
}

impl Digraphs {
    pub fn of<'n>(node: &'n Node, kind: Kind, budget: &Budget) -> Result<&'n Self> {
        let cache = &node.families[kind as usize];
        if let Some(family) = cache.get() {
            return Ok(family);
        }
        let family = match kind {
            Kind::Orbits => Self::of_orbits(node),
            Kind::Orbitals => Self::of_orbitals(node, budget)?,
            Kind::Elements => Self::of_elements(&node.group, budget)?,
        };
        node.count_images(2 * family.arcs.len());
        Ok(cache.get_or_init(|| family))
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    fn push(&mut self, arcs: impl Iterator<Item = [Point; 2]>) {
        self.arcs.extend(arcs);
        self.ends.push(self.arcs.len());
    }

    fn of_orbits(node: &Node) -> Self {
        let mut points = Vec::from_iter(0..node.orbit_of.len() as Point);
        points.retain(|&point| node.orbit(point).length > 1);
        points.sort_unstable_by_key(|&point| node.orbit_of[usize::from(point)]);
        let mut family = Self::default();
        for orbit in points.chunk_by(|&a, &b| node.orbit(a).least == node.orbit(b).least) {
            family.push(orbit.iter().map(|&point| [point, point]));
        }
        family
    }

    /// An orbital that joins a point to most of an orbit says nothing that the others do not.
    fn of_orbitals(node: &Node, budget: &Budget) -> Result<Self> {
        let (degree, mut family) = (node.orbit_of.len(), Self::default());
        let moved = || node.orbits.iter().filter(|orbit| orbit.length > 1);
        if moved().count() * degree > MOST_SUBORBITS {
            return Ok(family);
        }
        let mut by_shape: BTreeMap<_, Vec<(Child, Point)>> = BTreeMap::new();
        for orbit in moved() {
            budget.poll()?;
            let child = node.child(&[orbit.least], budget)?;
            for suborbit in &child.node.orbits {
                let target = node.orbit(suborbit.least);
                if suborbit.least != child.level.base() && suborbit.length <= target.length / 2 {
                    let size = usize::from(orbit.length) * usize::from(suborbit.length);
                    let shape = (size, target.least != orbit.least, orbit.length, target.length);
                    by_shape.entry(shape).or_default().push((child.clone(), suborbit.least));
                }
            }
        }
        for ((size, ..), orbitals) in by_shape {
            if family.arcs.len().saturating_add(size.saturating_mul(orbitals.len()))
                > ORBITAL_ARCS * degree
            {
                continue;
            }
            for (Child { level, node }, head) in orbitals {
                let is_head = |&point: &Point| node.orbit(point).least == head;
                let heads = Vec::from_iter((head..degree as Point).filter(is_head));
                for (place, &tail) in level.orbit().iter().enumerate() {
                    budget.poll()?;
                    let onto = level.onto(place);
                    family.arcs.extend(heads.iter().map(|&head| [tail, onto.image(head)]));
                }
                family.ends.push(family.arcs.len());
            }
        }
        Ok(family)
    }

    /// All elements of the rarest cycle types, until they generate the group.
    fn of_elements(group: &PermGroup, budget: &Budget) -> Result<Self> {
        let mut elements = vec![group.identity()];
        for level in group.levels() {
            let count = elements.len();
            for place in 1..level.orbit().len() {
                budget.poll()?;
                let to_base = level.to_base(place);
                (0..count).for_each(|at| elements.push(elements[at].then(&to_base)));
            }
        }
        let mut by_type: BTreeMap<Vec<u16>, Vec<Perm>> = BTreeMap::new();
        for x in elements.into_iter().skip(1) {
            budget.poll()?;
            by_type.entry(x.cycle_type()).or_default().push(x);
        }
        let mut types = Vec::from_iter(by_type.into_values());
        types.sort_by_key(Vec::len);
        let (mut family, mut reached) = (Self::default(), PermGroup::trivial(group.degree()));
        for elements in types {
            if reached.order() < group.order() && !elements.iter().all(|x| reached.contains(x)) {
                reached = group.closure(&reached, &elements, budget)?;
                for x in elements {
                    let arcs = x.images().iter().enumerate().map(|(at, &to)| [at as Point, to]);
                    family.push(arcs.filter(|[tail, head]| tail != head));
                }
            }
        }
        Ok(family)
    }

    /// One round of refinement by this family of a stabiliser's node. If it `is_rigid`, solutions
    /// keep each digraph.
    pub fn split(&self, stabilizer: &Stabilizer, is_rigid: bool, partition: &mut Partition) -> u64 {
        let to_node = &stabilizer.to_node;
        let mut marks = vec![(0u64, 0u64); to_node.len()];
        for (point, &image) in to_node.iter().enumerate() {
            marks[usize::from(image)].0 = mix(partition.cell_of(point as Point) as u64);
        }
        let mut start = 0;
        for (number, &end) in self.ends.iter().enumerate() {
            let arcs = &self.arcs[std::mem::replace(&mut start, end)..end];
            let joins = arcs.iter().map(|arc| arc.map(|point| marks[usize::from(point)].0));
            let joins = joins.map(|[tail, head]| tail.wrapping_mul(head.rotate_left(32)));
            let label = mix(joins.fold(u64::from(is_rigid) * number as u64, u64::wrapping_add)) | 1;
            let reverse = mix(label) | 1;
            for [tail, head] in arcs.iter().map(|arc| arc.map(usize::from)) {
                marks[tail].1 = marks[tail].1.wrapping_add(label.wrapping_mul(marks[head].0));
                marks[head].1 = marks[head].1.wrapping_add(reverse.wrapping_mul(marks[tail].0));
            }
        }
        partition.split_by(|point| marks[usize::from(to_node[point])].1)
    }
}
