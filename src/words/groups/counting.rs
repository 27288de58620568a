//! Counting by the fixed points of an action.

use crate::algebra::action::counting::Palette;
use crate::forth::builtin::{Topic, word};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::state::verdict::{ActionQuestion, Verdict};
use crate::forth::value::Value;

const CLASSES: &str =
    "A may have 1,000,000 points, and its group is bounded as for Class-Representatives.";

pub static TOPIC: Topic = Topic {
    title: "Counting",
    words: &[
        word(
            "Fixed-Points",
            "( A g -- l )",
            "The points of an action that the element g fixes.",
            ["D4 (2 4) Fixed-Points .", "{ 1 3 }"],
            |m| {
                let [of, element] = m.pop_values()?;
                let of = m.group_action_of(of)?;
                let element = m.element_of(element, Some(of.action.group()))?;
                let places = of.action.fixed_places(&element, m)?;
                let points = m.points_at(&of, places)?;
                m.push_value(points)
            },
        )
        .limit("A may have 1,000,000 points.")
        .see("Stabilizer Permutation-Character Act"),
        word(
            "Colourings",
            "( A k -- n )",
            "The number of ways to give each point one of k colours, where two are the same if the group takes one to the other. It is found by Burnside's lemma, and Why shows the sum.",
            ["Rotations\" cube faces\" 3 Colourings .", "57"],
            |m| {
                let [of, colours] = m.pop_values()?;
                let count = m.integer_of(&colours)?.to_biguint();
                let count = count.ok_or_else(|| m.mismatch("0 or more colours", &colours))?;
                colourings(m, of, Palette::Free(count))
            },
        )
        .limit(CLASSES)
        .see("Colourings-With .Cycle-Index On-Colourings Why"),
        word(
            "Colourings-With",
            "( A counts -- n )",
            "Like Colourings, where a list says how many points have each colour. This is a coefficient in Pólya's theorem.",
            ["D6 { 3 3 } Colourings-With .", "3"],
            |m| {
                let [of, counts] = m.pop_values()?;
                let count = |number| {
                    usize::try_from(number).map_err(|_| Fault::expected("counts of 0 or more", number))
                };
                let counts = m.numbers_of(counts)?.into_iter().map(count).collect::<Outcome<_>>()?;
                colourings(m, of, Palette::Counted(counts))
            },
        )
        .limit(CLASSES)
        .see("Colourings .Cycle-Index Why"),
        word(
            ".Cycle-Index",
            "( A -- )",
            "Prints the mean over the group of the monomials in which x1, x2, … stand for an element's cycles of length 1, 2, ….",
            ["S3 .Cycle-Index", "(x1^3 + 3 x1 x2 + 2 x3) / 6"],
            |m| {
                let of = m.pop_group_action()?;
                let text = m.cycle_index_text(&of.action)?;
                m.print(text + " ")
            },
        )
        .limit(CLASSES)
        .see("Colourings Colourings-With Cycle-Type"),
        word(
            "Permutation-Character",
            "( A -- chi )",
            "How many points an element of each class fixes, in the order of Class-Representatives.",
            ["S3 Permutation-Character .", "{ 3 1 0 }"],
            |m| {
                let values = m.pop_group_action()?.action.permutation_character(m)?;
                m.push_list(values.into_iter().map(Value::integer).collect::<Outcome<Vec<_>>>()?)
            },
        )
        .limit("The group is bounded as for Class-Representatives.")
        .see("Fixed-Points Class-Representatives"),
    ],
};

fn colourings(m: &mut Machine, of: Value, palette: Palette) -> Outcome {
    let of = m.group_action_of(of)?;
    let count = of.action.colourings(&palette, m)?;
    m.push_integer(count)?;
    m.set_verdict(Verdict::Action(of, ActionQuestion::Colourings(palette)))
}
