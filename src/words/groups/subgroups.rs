//! Single subgroups, and their cosets.

use num_integer::Integer;

use super::arguments::{ask, ask_of_two, from_groups, residue_class, with_number};
use crate::algebra::numbers::chinese_remainder;
use crate::algebra::{Cx, Element, Group};
use crate::forth::builtin::{Topic, word};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::objects::show::machine_of;
use crate::forth::state::primitive::Primitive;
use crate::forth::value::Value;

pub static TOPIC: Topic = Topic {
    title: "Subgroups and cosets",
    words: &[
        word(
            "Subgroup",
            "( G gens -- H )",
            "The subgroup that some elements of G generate: the least one that holds them.",
            ["S4 { (1 2 3) } Subgroup Elements .", "{ () (1 2 3) (1 3 2) }"],
            |m| {
                let (group, generators) = m.pop_group_and_elements()?;
                let subgroup = group.subgroup(generators, m)?;
                m.push_value(subgroup)
            },
        )
        .see("Subgroup\" Subgroup? Subgroups Normal-Closure"),
        word(
            "Subgroup-Where",
            "( G xt -- H )",
            "The subgroup of the elements for which xt ( x -- flag ) is true. If they are no subgroup, that is refused.",
            ["S4 [: Sign 1 = ;] Subgroup-Where A4 = .", "-1"],
            |m| {
                let (test, group) = (m.pop_action()?, m.pop_group()?);
                let passes = |element: &Element, cx: Cx| match machine_of(cx) {
                    Some(m) => m.callback(|m| {
                        Ok(m.call(&test, [element.clone().into()])? != [Value::Cell(0)])
                    }),
                    None => Ok(false),
                };
                let subgroup = group.subgroup_where(m, passes)?;
                m.push_value(subgroup)
            },
        )
        .limit("It lists the elements, of which there may be 4,000,000.")
        .see("Subgroup Subgroup? Filter"),
        word(
            "Normal-Closure",
            "( G gens -- N )",
            "The least normal subgroup of G that holds some elements: the one that their conjugates generate.",
            ["S4 { (1 2)(3 4) } Normal-Closure Size .", "4"],
            |m| {
                let (group, members) = m.pop_group_and_elements()?;
                let closure = group.normal_closure(&members, m)?;
                m.push_value(closure)
            },
        )
        .see("Normal? Subgroup Conjugate"),
        word(
            "Center",
            "( G -- H )",
            "The centre Z(G): the subgroup of the elements that commute with all of G.",
            ["Q8 Center Elements .", "{ 1 -1 }"],
            |m| ask(m, Group::center, Machine::push_value),
        )
        .limit("A large group is searched, not listed, if it acts faithfully on at most 65,535 points.")
        .see("Centralizer Abelian? Upper-Central-Series"),
        word(
            "Derived",
            "( G -- H )",
            "The derived subgroup G′, which the commutators x⁻¹y⁻¹xy generate: the least normal subgroup with an abelian quotient.",
            ["S4 Derived A4 = .", "-1"],
            |m| ask(m, Group::derived_subgroup, Machine::push_value),
        )
        .see("Commutator Derived-Series Perfect? Abelian-Invariants"),
        word(
            "Centralizer",
            "( G x-or-H -- C )",
            "The subgroup of the members of G that commute with an element, or with all of a subgroup or a list.",
            ["S4 (1 2) Centralizer Elements .", "{ () (3 4) (1 2) (1 2)(3 4) }"],
            |m| {
                let [group, fixed] = m.pop_values()?;
                let group = m.group_of(group)?;
                let elements = match fixed {
                    Value::Group(subgroup) => subgroup.given_generators(),
                    list @ Value::List(_) => m.elements_of(list, Some(&group))?,
                    element => vec![m.element_of(element, Some(&group))?],
                };
                let centralizer = group.centralizer(&elements, m)?;
                m.push_value(centralizer)
            },
        )
        .limit("A large group is searched, not listed, if it acts faithfully on at most 65,535 points.")
        .see("Center Normalizer Classes Commute?"),
        word(
            "Normalizer",
            "( G H -- K )",
            "The subgroup of the x in G with x⁻¹Hx = H.",
            ["S4 C4 Normalizer Size .", "8"],
            |m| from_groups(m, Group::normalizer),
        )
        .limit("A large group is searched, not listed, if it acts faithfully on at most 65,535 points.")
        .see("Normal? Centralizer Conjugate"),
        word(
            "Conjugate-Subgroup",
            "( H x -- K )",
            "The subgroup x⁻¹Hx. It is what Conjugate does with a group.",
            ["S3 (3 4) Conjugate-Subgroup Orbits .", "{ { 1 2 4 } }"],
            |m| {
                let [group, by] = m.pop_values()?;
                let group = m.group_of(group)?;
                let conjugate = group.conjugate(&m.element_of(by, Some(&group))?, m)?;
                m.push_value(conjugate)
            },
        )
        .unlisted(),
        word(
            "Group-Object?",
            "( value -- flag )",
            "Whether a value is a group object.",
            ["S4 Group-Object? . 8 Group-Object? .", "-1 0"],
            |m| {
                let value = m.pop_value()?;
                m.push_flag(matches!(value, Value::Group(_)))
            },
        )
        .fast(Primitive::GROUP_TEST)
        .unlisted(),
        word(
            "Intersection",
            "( G H -- K )",
            "What two groups, two lists or two residue classes share. For classes that share nothing it is { }.",
            ["D4 A4 Intersection Elements .", "{ () (1 2)(3 4) (1 3)(2 4) (1 4)(2 3) }"],
            intersection,
        )
        .limit("A large group is searched, not listed, if it acts faithfully on at most 65,535 points.")
        .see("Subgroup Member? Residue"),
        word(
            "Sylow",
            "( G p -- P )",
            "A Sylow p-subgroup: one whose order is the highest power of the prime p that divides the order of G. All such are conjugate.",
            ["S4 2 Sylow Size .", "8"],
            |m| {
                with_number(
                    m,
                    |group, prime, cx| group.sylow(prime as u64, cx),
                    Machine::push_value,
                )
            },
        )
        .limit("Above order 4,000,000, G needs a faithful action on at most 65,535 points.")
        .see("Normalizer Conjugate Subgroups Nilpotent?"),
        word(
            "Index",
            "( G H -- n )",
            "The index of H in G: the number of its cosets, which is |G| / |H|.",
            ["S4 D4 Index .", "3"],
            |m| ask_of_two(m, Group::index, Machine::push_integer),
        )
        .see("Left-Cosets Size Quotient"),
        word(
            "Left-Cosets",
            "( G H -- l )",
            "The sets xH = { xh : h in H }, which partition G, as lists.",
            ["S3 S2 Left-Cosets .", "{ { () (1 2) } { (2 3) (1 2 3) } { (1 3 2) (1 3) } }"],
            |m| ask_of_two(m, Group::left_cosets, Machine::push_sets),
        )
        .limit("It lists the elements, of which there may be 4,000,000.")
        .see("Right-Cosets Index Normal? Coset-Table"),
        word(
            "Right-Cosets",
            "( G H -- l )",
            "The sets Hx = { hx : h in H }, which partition G, as lists.",
            ["S3 S2 Right-Cosets .", "{ { () (1 2) } { (2 3) (1 3 2) } { (1 2 3) (1 3) } }"],
            |m| ask_of_two(m, Group::right_cosets, Machine::push_sets),
        )
        .limit("It lists the elements, of which there may be 4,000,000.")
        .see("Left-Cosets Index Normal?"),
    ],
};

fn intersection(m: &mut Machine) -> Outcome {
    let [first, second] = m.pop_values()?;
    if let Some((a, b)) = residue_class(&first).zip(residue_class(&second)) {
        let Some((value, _)) = chinese_remainder(a, b) else { return m.push_list::<Value>([]) };
        let modulus = i64::try_from(u128::from(a.1).lcm(&b.1.into()))
            .map_err(|_| Fault::limit("the common modulus", 63, "bits"))?;
        return m.push_value(Element::residue(value, modulus)?);
    }
    if matches!(first, Value::List(_)) || matches!(second, Value::List(_)) {
        let (first, second) = (m.list_of(first)?, m.list_of(second)?);
        let common = m.common(&first.items(), &second.items())?;
        return m.push_list(common);
    }
    let common = m.group_of(first)?.intersection(&m.group_of(second)?, m)?;
    m.push_value(common)
}
