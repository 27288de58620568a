//! Making actions, and their parts.

use crate::algebra::action::arrangements::Arrangement;
use crate::algebra::action::core::Action;
use crate::algebra::action::images::Side;
use crate::algebra::{Cx, Group, Result};
use crate::forth::builtin::{Topic, word};
use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::forth::value::ActionValue;

const POINTS: &str = "It may have 1,000,000 points.";
const INDUCED: &str = "A may have 1,000,000 points. Beyond that many of its own, the result still serves Orbit, Stabilizer, Kernel, Transitive? and Permutation-Character.";

pub static TOPIC: Topic = Topic {
    title: "Actions",
    words: &[
        word(
            "Action",
            "( G X xt -- A )",
            "The action of G on the values in the list X by the word xt ( x g -- y ). A left or a right action is accepted, and anything else is refused, with a witness.",
            ["Z6 { 0 1 2 } [: Unwrap + 3 MOD ;] Action Kernel Elements .", "{ 0 3 }"],
            |m| {
                let [group, points, word] = m.pop_values()?;
                m.check_action(&word)?;
                let (group, points) = (m.group_of(group)?, m.list_of(points)?);
                let action = m.checked_action(&group, &points, word)?;
                m.push_value(action)
            },
        )
        .limit("X may have 1,000,000 points. Where the check would take over 4,000,000 calls, xt is tried on a sample, with a warning.")
        .see("On-Points By-Conjugation Orbits Act"),
        word(
            "On-Points",
            "( G n -- A )",
            "The action of a permutation group on the points 1 to n.",
            ["S3 4 On-Points Orbits .", "{ { 1 2 3 } { 4 } }"],
            |m| {
                m.stack.top(2)?;
                let (count, group) = (m.pop_count()?, m.pop_group()?);
                let action = Action::on_points(&group, count, m)?;
                push(m, action)
            },
        )
        .limit(POINTS)
        .see("Action On-Subsets Orbits"),
        word(
            "On-Itself",
            "( G -- A )",
            "The action of G on its own elements, in which g sends x to xg. Its Image is the group of Cayley's theorem.",
            ["Z4 On-Itself Image Generators .", "{ (1 2 3 4) }"],
            |m| of_group(m, Action::on_itself),
        )
        .limit(POINTS)
        .see("On-Cosets By-Conjugation Image"),
        word(
            "On-Vectors",
            "( G -- A )",
            "The action of a group of matrices over a finite ring on all row vectors, which are lists.",
            ["GL(2,2) On-Vectors Orbits .", "{ { { 0 0 } } { { 0 1 } { 1 0 } { 1 1 } } }"],
            |m| of_group(m, Action::on_vectors),
        )
        .limit(POINTS)
        .see("Sends GL Stabilizer"),
        word(
            "On-Cosets",
            "( G H -- A )",
            "The action of G on the right cosets of H, in which g sends Hx to Hxg. Any element stands for its coset.",
            ["S4 D4 On-Cosets Kernel V4 = .", "-1"],
            |m| {
                let [group, subgroup] = m.pop_groups()?;
                let action = Action::on_cosets(&group, &subgroup, m)?;
                push(m, action)
            },
        )
        .limit("It may have 1,000,000 cosets. Above order 100,000, a coset is given as one of its elements.")
        .see("Right-Cosets Core Image"),
        word(
            "By-Conjugation",
            "( G X -- A )",
            "The action in which g sends x to g⁻¹xg. X is a list of elements, of subgroups or of sets of elements.",
            ["S3 S3 By-Conjugation Orbits Length .", "3"],
            |m| {
                let [group, points] = m.pop_values()?;
                let group = m.group_of(group)?;
                let action = m.conjugation_action(&group, points)?;
                m.push_value(action)
            },
        )
        .limit(POINTS)
        .see("Conjugate Classes Centralizer Normalizer"),
        word(
            "On-Subsets",
            "( A k -- A' )",
            "The action on the sets of k of A's points. A set is a list, which may be written in any order.",
            ["D4 2 On-Subsets { 3 1 } Orbit .", "{ { 1 3 } { 2 4 } }"],
            |m| induced(m, Arrangement::Subset),
        )
        .limit(INDUCED)
        .see("On-Tuples On-Colourings Set-Stabilizer"),
        word(
            "On-Tuples",
            "( A k -- A' )",
            "The action on the lists of k of A's points, in which a point may be repeated.",
            ["S4 2 On-Tuples Orbits ' Length Map .", "{ 4 12 }"],
            |m| induced(m, Arrangement::Tuple),
        )
        .limit(INDUCED)
        .see("On-Subsets Transitivity"),
        word(
            "On-Colourings",
            "( A k -- A' )",
            "The action on the lists that give each of A's points a colour from 1 to k. A colour moves with its point.",
            ["C3 2 On-Colourings { 2 1 1 } Orbit .", "{ { 1 1 2 } { 1 2 1 } { 2 1 1 } }"],
            |m| induced(m, Arrangement::Colouring),
        )
        .limit(INDUCED)
        .see("Colourings On-Subsets"),
        word(
            "Rotations\"",
            "( \"text\" -- A )",
            "The rotations of the tetrahedron, cube, octahedron, dodecahedron or icosahedron, acting on its vertices, edges or faces. Those are numbered from 1, and a rotation is a permutation of the vertices.",
            ["Rotations\" cube faces\" 1 Stabilizer Size .", "4"],
            |m| {
                let text = m.parse_quoted()?;
                let action = Action::of_rotations(&String::from_utf8_lossy(&text), m)?;
                m.deliver(ActionValue::from(action).into())
            },
        )
        .immediate()
        .see("Colourings Acting-Group .Cycle-Index"),
        word(
            "Acting-Group",
            "( A -- G )",
            "The group that acts.",
            ["Rotations\" cube edges\" Acting-Group Name-Of TYPE", "S4"],
            |m| {
                let of = m.pop_group_action()?;
                m.push_value(of.action.group().clone())
            },
        )
        .see("Points Image Kernel"),
        word(
            "Points",
            "( A -- l )",
            "An action's points, in the order in which Image numbers them from 1.",
            ["S3 2 On-Subsets Points .", "{ { 1 2 } { 1 3 } { 2 3 } }"],
            |m| {
                let of = m.pop_group_action()?;
                let points = m.points_of(&of)?;
                m.push_value(points)
            },
        )
        .limit(POINTS)
        .see("Degree Acting-Group Orbits"),
        word(
            "Degree",
            "( A -- n )",
            "The number of an action's points, which are not listed for this.",
            ["M24 12 On-Subsets Degree .", "2704156"],
            |m| {
                let of = m.pop_group_action()?;
                m.push_integer(of.action.degree().clone())
            },
        )
        .see("Points Acting-Group"),
        word(
            "Act",
            "( x g A -- y )",
            "The point to which g sends x in an action.",
            ["{ 1 2 } (2 3 4) S4 2 On-Subsets Act .", "{ 1 3 }"],
            |m| {
                let [point, element, of] = m.pop_values()?;
                let of = m.group_action_of(of)?;
                let point = m.point_for(&of, &point)?;
                let element = m.element_of(element, Some(of.action.group()))?;
                let image = of.action.act(&point, &element, m)?;
                let image = m.value_of_point(&of, &image)?;
                m.push_value(image)
            },
        )
        .see("Sends Orbit Fixed-Points"),
        word(
            "Restore-Action",
            "( G X gens rows left? -- A )",
            "The action in which each generator sends X's places as its row says. Saved dictionaries use it.",
            ["S2 { 5 6 } { (1 2) } { { 2 1 } } 0 Restore-Action Orbits .", "{ { 5 6 } }"],
            restore,
        )
        .unlisted(),
    ],
};

fn push(m: &mut Machine, action: Action) -> Outcome {
    m.push_value(ActionValue::from(action))
}

fn of_group(m: &mut Machine, make: fn(&Group, Cx) -> Result<Action>) -> Outcome {
    let action = make(&m.pop_group()?, m)?;
    push(m, action)
}

fn induced(m: &mut Machine, kind: Arrangement) -> Outcome {
    m.stack.top(2)?;
    let (size, base) = (m.pop_count()?, m.pop_group_action()?);
    let action = base.action.induced(kind, size, m)?;
    m.push_value(base.with(&action))
}

fn restore(m: &mut Machine) -> Outcome {
    let [group, points, generators, rows, is_left] = m.pop_values()?;
    let (group, points) = (m.group_of(group)?, m.list_of(points)?);
    let (generators, rows) = (m.elements_of(generators, Some(&group))?, m.list_of(rows)?);
    let rows = rows.items().iter().map(|row| m.numbers_of(row.clone())).collect::<Outcome<_>>()?;
    let side = if is_left == 0.into() { Side::Right } else { Side::Left };
    let action = m.restored_action(&group, &points, generators, rows, side)?;
    m.push_value(action)
}
