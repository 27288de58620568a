//! The words that list all the things of one kind: conjugates, maps, products.

use super::arguments::{ask, ask_of_two};
use crate::algebra::Group;
use crate::forth::builtin::{Topic, word};
use crate::forth::machine::Machine;
use crate::forth::value::Value;

pub static TOPIC: Topic = Topic {
    title: "All of a kind",
    words: &[
        word(
            "Conjugates",
            "( x G -- l )",
            "All the conjugates g⁻¹xg with g in G: of an element as a sorted set, or of a subgroup with itself first.",
            ["(1 2) S3 Conjugates .", "{ (2 3) (1 2) (1 3) }"],
            |m| {
                let [x, group] = m.pop_values()?;
                let group = m.group_of(group)?;
                if let Value::Group(_) = x {
                    let x = m.group_of(x)?;
                    let conjugates = group.conjugate_subgroups(&x, m)?;
                    if x.has_subgroup(&group, m)? && !group.has_subgroup(&x, m)? {
                        m.warn_once(
                            "the first group holds the second, so it is its own only conjugate".into(),
                            "Conjugates ( x G -- l ) takes the subgroup first",
                        );
                    }
                    return m.push_list(conjugates);
                }
                let class = group.conjugates(&m.element_of(x, Some(&group))?, m)?;
                let class = m.set_of(class.into_iter().map(Value::from).collect())?;
                m.push_value(class)
            },
        )
        .limit("There may be 4,000,000 elements or 1,000,000 subgroups. G is not listed.")
        .see("Conjugate Conjugate? Classes Sylow-Subgroups"),
        word(
            "Maximal-Normal-Subgroups",
            "( G -- l )",
            "The proper normal subgroups that lie in no other: those with a simple quotient. They come by increasing size.",
            ["Z12 Maximal-Normal-Subgroups ' Size Map .", "{ 4 6 }"],
            |m| ask(m, Group::maximal_normal_subgroups, Machine::push_list),
        )
        .limit("There may be 1,000,000 of one index.")
        .see("Normal-Subgroups Maximal-Subgroups Composition-Series"),
        word(
            "Homomorphisms",
            "( G H -- l )",
            "All the homomorphisms from G to H, the trivial one first.",
            ["Z4 Z6 Homomorphisms [: Image Size ;] Map .", "{ 1 2 }"],
            |m| ask_of_two(m, Group::homomorphisms, Machine::push_list),
        )
        .limit("There may be 100,000. The elements of H that could be a generator's image are listed.")
        .see("Hom Kernel Image Automorphisms"),
        word(
            "Inner-Automorphisms",
            "( G -- K )",
            "The group Inn(G) of the maps that send x to a⁻¹xa. It is normal in Aut(G), and isomorphic to G/Z(G).",
            ["D4 Inner-Automorphisms Name-Of TYPE", "C2 × C2"],
            |m| ask(m, Group::inner_automorphisms, Machine::push_value),
        )
        .see("Inner Automorphisms Outer-Automorphisms"),
        word(
            "Embeddings",
            "( G -- l )",
            "For a direct product, the homomorphism into it from each factor. A × B × C has three factors.",
            ["Z2xZ4 Embeddings [: Image Size ;] Map .", "{ 2 4 }"],
            |m| ask(m, Group::embeddings, Machine::push_list),
        )
        .see("Projections Direct Apply"),
        word(
            "Projections",
            "( G -- l )",
            "For a direct product, the homomorphism from it onto each factor. A × B × C has three factors.",
            ["Z2xZ4 Projections [: Kernel Size ;] Map .", "{ 4 2 }"],
            |m| ask(m, Group::projections, Machine::push_list),
        )
        .see("Embeddings Direct Projection"),
        word(
            "Semidirects",
            "( N H -- l )",
            "The semidirect products N ⋊ H, one of each isomorphism type, the direct product first.",
            ["C4 C2 Semidirects [: Name-Of TYPE CR ;] Each", "C4 × C2\nD4"],
            |m| ask_of_two(m, Group::semidirects, Machine::push_list),
        )
        .limit("A product may have 4,000,000 elements. It makes one for each class of actions.")
        .see("Semidirect Direct Homomorphisms Automorphisms"),
    ],
};
