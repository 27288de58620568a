//! The permutations that keep a set of points, or a graph.

use crate::algebra::Group;
use crate::algebra::action::arrangements::Arrangement;
use crate::forth::builtin::{Topic, word};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;

pub static TOPIC: Topic = Topic {
    title: "Symmetries of sets and graphs",
    words: &[
        word(
            "Set-Stabilizer",
            "( G l -- H )",
            "The subgroup of the permutations in G that send a set of points onto itself. An action may stand in place of G.",
            ["S4 { 1 2 } Set-Stabilizer Elements .", "{ () (3 4) (1 2) (1 2)(3 4) }"],
            |m| {
                if m.is_group_action_under(1)? {
                    return set_stabilizer_in_action(m);
                }
                let [group, points] = m.pop_values()?;
                let (group, points) = (m.group_of(group)?, m.numbers_of(points)?);
                let stabilizer = group.set_stabilizer(&points, m)?;
                m.push_value(stabilizer)
            },
        )
        .limit("A large group is searched, not listed, if it moves at most 65,535 points.")
        .see("Stabilizer Orbit Graph-Group"),
        word(
            "Graph-Group",
            "( edges -- G )",
            "The automorphisms of a graph: the permutations of its vertices that send edges to edges. The vertices run from 1 to the largest in an edge. Edges have no direction, and one given twice counts once. Transitive? looks only at the vertices that move.",
            ["{ { 1 2 } { 2 3 } { 3 4 } { 4 1 } } Graph-Group D4 = .", "-1"],
            graph_group,
        )
        .limit("Up to 65,535 vertices may have an edge, and their number times that of the generators found may be 33,554,432.")
        .see("Set-Stabilizer Automorphisms Orbits"),
    ],
};

fn set_stabilizer_in_action(m: &mut Machine) -> Outcome {
    let [of, points] = m.pop_values()?;
    let (of, mut places) = (m.group_action_of(of)?, Vec::new());
    of.action.places()?;
    for point in m.list_of(points)?.items().iter() {
        places.push(of.action.place_of(&m.point_for(&of, point)?));
    }
    places.sort_unstable();
    places.dedup();
    let subsets = of.action.induced(Arrangement::Subset, places.len(), m)?;
    let stabilizer = subsets.stabilizer(&places, m)?;
    m.push_value(stabilizer)
}

fn graph_group(m: &mut Machine) -> Outcome {
    let items = m.pop_list()?.items().to_vec();
    let mut edges = Vec::with_capacity(items.len());
    for item in items {
        let ends = m.numbers_of(item)?;
        let count = ends.len();
        let wrong = |_| {
            Fault::invalid(format!(
                "an edge is a list of 2 vertices, such as {{ 1 2 }}, not of {count}"
            ))
        };
        edges.push(<[i64; 2]>::try_from(ends).map_err(wrong)?);
    }
    let group = Group::of_graph(&edges, m)?;
    m.push_value(group)
}
