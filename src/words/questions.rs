//! Tests on groups.

use num_integer::Integer;

use super::subgroups::{ask, ask_of_two, residue_class};
use crate::algebra::Group;
use crate::forth::builtin::{Topic, word};
use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::forth::value::Value;

pub static TOPIC: Topic = Topic {
    title: "Tests on groups",
    words: &[
        word(
            "Member?",
            "( x G -- flag )",
            "Whether x is in a group or a list, or a number is in a residue class.",
            ["(1 2) 4 Alternating Member? . 56 13 43 Residue Member? .", "0 -1"],
            member,
        ),
        word(
            "Abelian?",
            "( G -- flag )",
            "Whether all elements commute.",
            ["3 Symmetric Abelian? .", "0"],
            |m| ask(m, Group::is_abelian, Machine::push_flag),
        ),
        word(
            "Cyclic?",
            "( G -- flag )",
            "Whether one element generates the group.",
            ["{ 2 3 } Abelian Cyclic? .", "-1"],
            |m| ask(m, Group::is_cyclic, Machine::push_flag),
        ),
        word(
            "Simple?",
            "( G -- flag )",
            "Whether G has just two normal subgroups.",
            ["5 Alternating Simple? . 1 Simple? .", "-1 0"],
            |m| ask(m, Group::is_simple, Machine::push_flag),
        ),
        word(
            "Solvable?",
            "( G -- flag )",
            "Whether the derived series reaches the trivial subgroup.",
            ["4 Symmetric Solvable? .", "-1"],
            |m| ask(m, Group::is_solvable, Machine::push_flag),
        ),
        word(
            "Nilpotent?",
            "( G -- flag )",
            "Whether the lower central series reaches the trivial subgroup.",
            ["3 Symmetric Nilpotent? .", "0"],
            |m| ask(m, Group::is_nilpotent, Machine::push_flag),
        ),
        word(
            "Perfect?",
            "( G -- flag )",
            "Whether the commutators generate G.",
            ["2 5 SL Perfect? .", "-1"],
            |m| ask(m, Group::is_perfect, Machine::push_flag),
        ),
        word(
            "Isomorphic?",
            "( G H -- flag )",
            "Whether there is an isomorphism from G to H.",
            ["2 2 GL 3 Symmetric Isomorphic? .", "-1"],
            |m| ask_of_two(m, Group::is_isomorphic, Machine::push_flag),
        ),
        word(
            "Subgroup?",
            "( G H -- flag )",
            "Whether H is a subgroup of G.",
            ["4 Symmetric 4 Dihedral Subgroup? .", "-1"],
            |m| ask_of_two(m, Group::has_subgroup, Machine::push_flag),
        ),
        word(
            "Normal?",
            "( G H -- flag )",
            "Whether H is a normal subgroup of G.",
            ["4 Symmetric 4 Dihedral Normal? .", "0"],
            |m| ask_of_two(m, Group::has_normal_subgroup, Machine::push_flag),
        ),
    ],
};

fn member(m: &mut Machine) -> Outcome {
    let [candidate, set] = m.pop_values()?;
    let is_member = match (residue_class(&set), set) {
        (Some((least, modulus)), _) => {
            m.integer_of(&candidate)?.mod_floor(&modulus.into()) == least.into()
        }
        (_, Value::List(list)) => {
            // Among elements, a number is one of the current group.
            let among_elements =
                list.len() > 0 && list.items().iter().all(|item| matches!(item, Value::Element(_)));
            let candidate =
                if among_elements { m.element_of(candidate, None)?.into() } else { candidate };
            !m.common(&[candidate], &list.items())?.is_empty()
        }
        (_, group) => {
            let group = m.group_of(group)?;
            group.contains(&m.element_of(candidate, Some(&group))?, m)?
        }
    };
    m.push_flag(is_member)
}
