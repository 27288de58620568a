//! Homomorphisms, isomorphisms and automorphisms.

use super::arguments::ask;
use crate::algebra::action::core::Action;
use crate::algebra::structure::reasons::Question;
use crate::algebra::{Cx, Group, Homomorphism, Result};
use crate::forth::builtin::{Topic, word};
use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::forth::value::Value;

pub static TOPIC: Topic = Topic {
    title: "Maps",
    words: &[
        word(
            "Hom",
            "( G H gens images -- f )",
            "The homomorphism from G to H, a map with f(xy) = f(x)f(y), that sends generators to these images. If there is none, that is refused. Outside Z/n, write elements with Element\", since a bare number is a place.",
            ["U(7) Z6 { U(7) Element\" 3\" } { 2 } Hom Kernel Size .", "2"],
            |m| {
                let [source, target, generators, images] = m.pop_values()?;
                let (source, target) = (m.group_of(source)?, m.group_of(target)?);
                let (generators, images) = (
                    m.elements_of(generators, Some(&source))?,
                    m.elements_of(images, Some(&target))?,
                );
                let map = Homomorphism::new(&source, &target, generators, images, m)?;
                m.push_value(map)
            },
        )
        .see("Apply Kernel Image Isomorphism"),
        word(
            "Inner",
            "( G a -- f )",
            "The inner automorphism of G that sends x to a⁻¹xa.",
            ["(1 3) S3 (1 2) Inner Apply .", "(2 3)"],
            |m| {
                let [group, by] = m.pop_values()?;
                let group = m.group_of(group)?;
                let map = Homomorphism::inner(&group, &m.element_of(by, Some(&group))?, m)?;
                m.push_value(map)
            },
        )
        .see("Conjugate Automorphisms Apply"),
        word(
            "Apply",
            "( x f -- y )",
            "The image f(x) of an element under a homomorphism or an automorphism.",
            ["5  6 Z/n 3 Z/n { 1 } { 1 } Hom  Apply .", "2"],
            |m| {
                let [element, map] = m.pop_values()?;
                let image = match &map {
                    Value::Element(automorphism)
                        if let Some(group) = automorphism.automorphism_of() =>
                    {
                        let element = m.element_of(element, Some(group))?;
                        group.check_member(&element, m)?;
                        automorphism.check_direction(m)?;
                        automorphism.automorphism_images(&[element], m)?.remove(0)
                    }
                    _ => {
                        let map = m.map_of(map)?;
                        map.apply(&m.element_of(element, Some(map.source()))?, m)?
                    }
                };
                m.push_value(image)
            },
        )
        .see("Hom Image Preimage"),
        word(
            "Image",
            "( f -- H )",
            "The subgroup of all f(x). It is isomorphic to the quotient by the kernel. f is a homomorphism, or an action, whose image permutes the places 1, 2, … of its Points.",
            ["6 Z/n 4 Z/n { 1 } { 2 } Hom Image Elements .", "{ 0 2 }"],
|m| of_map_or_action(m, Homomorphism::image, Action::image),
        )
        .see("Kernel Preimage Apply Hom"),
        word(
            "Kernel",
            "( f -- H )",
            "The normal subgroup of the elements that f sends to the identity. f is a homomorphism, or an action, whose kernel fixes every point.",
            ["6 Z/n 3 Z/n { 1 } { 2 } Hom Kernel Elements .", "{ 0 3 }"],
|m| of_map_or_action(m, Homomorphism::kernel, Action::kernel),
        )
        .see("Image Preimage Quotient Hom"),
        word(
            "Preimage",
            "( K f -- H )",
            "The subgroup of the elements that f sends into the subgroup K. f is a homomorphism.",
            [
                "4 Z/n { 2 } Subgroup  8 Z/n 4 Z/n { 1 } { 1 } Hom  Preimage Elements .",
                "{ 0 2 4 6 }",
            ],
            |m| {
                let [subgroup, map] = m.pop_values()?;
                let preimage = m.map_of(map)?.preimage(&m.group_of(subgroup)?, m)?;
                m.push_value(preimage)
            },
        )
        .see("Kernel Image Hom"),
        word(
            "Isomorphism",
            "( G H -- f | 0 )",
            "An isomorphism from G to H, a bijection that preserves products, or 0 if there is none.",
            ["U(8) V4 Isomorphism Kernel Size .  Z4 V4 Isomorphism .", "1 0"],
            |m| {
                let [first, second] = m.pop_groups()?;
                let map = first.isomorphism(&second, m)?;
                m.note_question(Question::Isomorphic(first, second))?;
                m.push_value(map.map_or(Value::Cell(0), Value::Map))
            },
        )
        .limit("It is bounded as Automorphisms is.")
        .see("Isomorphic? Apply Automorphisms Why"),
        word(
            "Automorphisms",
            "( G -- A )",
            "The group Aut(G) of all isomorphisms from G to itself. Apply takes its elements.",
            ["Q8 Automorphisms Size .", "24"],
            |m| ask(m, Group::automorphisms, Machine::push_value),
        )
        .limit("Above order 4,000,000 it refuses a group whose small classes are too large to search, or whose solvable radical lets too few maps lift, as in many p-groups.")
        .see("Inner Apply Isomorphism Semidirect"),
    ],
};

fn of_map_or_action(
    m: &mut Machine,
    of_map: fn(&Homomorphism, Cx) -> Result<Group>,
    of_action: for<'a> fn(&'a Action, Cx) -> Result<&'a Group>,
) -> Outcome {
    let value = m.pop_value()?;
    let group = match &value {
        Value::Action(_) | Value::Group(_) => {
            of_action(&m.group_action_of(value)?.action, m)?.clone()
        }
        _ => of_map(&m.map_of(value)?, m)?,
    };
    m.push_value(group)
}
