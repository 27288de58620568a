//! Orbits and stabilisers, of a permutation group or of an action.

use super::arguments::{ask, with_number};
use crate::algebra::Group;
use crate::algebra::action::places::Point;
use crate::forth::builtin::{Topic, word};
use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::forth::value::ActionValue;

pub static TOPIC: Topic = Topic {
    title: "Orbits",
    words: &[
        word(
            "Stabilizer",
            "( G point -- H )",
            "The subgroup of the permutations in G that fix a point. Its index is the length of the point's orbit. An action may stand in place of G.",
            ["D4 1 Stabilizer Elements .", "{ () (2 4) }"],
            stabilizer,
        )
        .see("Orbit Index Sends"),
        word(
            "Orbit",
            "( G point -- l )",
            "The points to which the permutations in G send a point. An action may stand in place of G.",
            ["D4 1 Orbit .", "{ 1 2 3 4 }"],
            orbit,
        )
.limit("An orbit may have 1,000,000 points.")
        .see("Orbits Stabilizer Sends"),
        word(
            "Orbits",
            "( G -- l )",
            "The orbits into which a permutation group divides the points that it moves. Those of an action hold all its points, the fixed ones too.",
            ["{ (1 3)(4 5) } Group Orbits .", "{ { 1 3 } { 4 5 } }"],
            orbits,
        )
.limit("An action may have 1,000,000 points.")
        .see("Orbit Stabilizer On-Points Draw-Action"),
    ],
};

fn pop_action_and_point(m: &mut Machine) -> Outcome<(ActionValue, Point)> {
    let [of, point] = m.pop_values()?;
    let of = m.group_action_of(of)?;
    m.point_for(&of, &point).map(|point| (of, point))
}

fn stabilizer(m: &mut Machine) -> Outcome {
    if !m.is_group_action_under(1)? {
        return with_number(m, Group::stabilizer, Machine::push_value);
    }
    let (of, point) = pop_action_and_point(m)?;
    let stabilizer = of.action.stabilizer(&point, m)?;
    m.push_value(stabilizer)
}

fn orbit(m: &mut Machine) -> Outcome {
    if !m.is_group_action_under(1)? {
        return with_number(m, Group::orbit, Machine::push_list);
    }
    let (of, point) = pop_action_and_point(m)?;
    let orbit = of.action.orbit(point, m)?.into_iter().map(|point| m.value_of_point(&of, &point));
    let orbit = orbit.collect::<Outcome<Vec<_>>>()?;
    m.push_list(orbit)
}

fn orbits(m: &mut Machine) -> Outcome {
    if !m.is_group_action_under(0)? {
        return ask(m, Group::orbits, Machine::push_lists);
    }
    let of = m.pop_group_action()?;
    let orbits = of.action.orbits(m)?.into_iter().map(|orbit| m.points_at(&of, orbit));
    let orbits = orbits.collect::<Outcome<Vec<_>>>()?;
    m.push_list(orbits)
}
