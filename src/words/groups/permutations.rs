//! Permutations.

use crate::algebra::element::permutation::point;
use crate::algebra::{Direction, Element, Permutation};
use crate::forth::actions::vectors::vector_value;
use crate::forth::builtin::{Topic, word};
use crate::forth::cell::Cell;
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::value::Value;

pub static TOPIC: Topic = Topic {
    title: "Permutations",
    words: &[
        word(
            ">Perm",
            "( images -- p )",
            "The permutation that sends 1, 2, 3, … to the items of a list.",
            ["{ 2 3 1 } >Perm .", "(1 2 3)"],
            |m| {
                let images = m.pop_number_list()?;
                push(m, Permutation::from_images(&images)?)
            },
        )
        .limit("A permutation may have 1,000,000 points.")
        .see("Images Sends"),
        word(
            "Images",
            "( p n -- l )",
            "The list of the points to which p sends 1 to n: the lower row of its two-row form.",
            ["(1 3) 4 Images .", "{ 3 2 1 4 }"],
            |m| {
                m.stack.top(2)?;
                let (count, permutation) = (m.pop_count()?, pop(m)?);
                point(count.max(1) as Cell)?;
                m.push_list((0..count as u32).map(|point| Cell::from(permutation.image(point)) + 1))
            },
        )
        .limit("A permutation may have 1,000,000 points.")
        .see(">Perm Sends"),
        word(
            "Sends",
            "( i p -- j )",
            "The point to which p sends i. Given a list and a matrix, the product of that row vector and the matrix.",
            ["3 (1 2 3) Sends .", "1"],
            sends,
        )
        .see("Images Orbit Act Transpose"),
        word(
            "Sign",
            "( p -- n | n -- )",
            "1 if p is a product of an even number of transpositions, and otherwise -1. Given a number it is the standard's SIGN, which adds a minus to the pictured number if that is negative.",
            ["(1 2 3 4) Sign .", "-1"],
            sign,
        )
        .see("Cycle-Type Alternating Transposition"),
        word(
            "Cycle-Type",
            "( p -- l )",
            "The lengths of a permutation's disjoint cycles, descending, without the 1s.",
            ["(1 2)(3 4 5) Cycle-Type .", "{ 3 2 }"],
            |m| {
                let mut lengths: Vec<Cell> =
                    pop(m)?.cycle_lengths().map(|length| length as Cell).collect();
                lengths.sort_unstable_by(|a, b| b.cmp(a));
                m.push_list(lengths)
            },
        )
        .see("Sign EleOrder Classes"),
        word(
            "Transposition",
            "( i j -- p )",
            "The permutation that exchanges two points and fixes all others.",
            ["5 2 Transposition .", "(2 5)"],
            |m| {
                let [first, second] = m.pop_numbers()?;
                if first == second {
                    return Err(Fault::expected("two different points", format!("{first} twice")));
                }
                push(m, Permutation::cycle(&[point(first)?, point(second)?]))
            },
        )
        .limit("A permutation may have 1,000,000 points.")
        .see("Rotation Sign"),
        word(
            "Rotation",
            "( n -- p )",
            "The cycle (1 2 … n).",
            ["4 Rotation .", "(1 2 3 4)"],
            |m| {
                let last = point(m.pop_number()?)?;
                push(m, Permutation::cycle(&(0..=last).collect::<Vec<u32>>()))
            },
        )
        .limit("A permutation may have 1,000,000 points.")
        .see("Transposition Cyclic"),
        word(
            "Left->Right",
            "( -- )",
            "Multiplies permutations so that the left one acts first, as at the start.",
            ["Left->Right (1 2) (2 3) G* .", "(1 3 2)"],
            |m| m.set_direction(Direction::LeftToRight),
        )
        .see("Right->Left G*"),
        word(
            "Right->Left",
            "( -- )",
            "Multiplies permutations so that the right one acts first, as functions compose.",
            ["Right->Left (1 2) (2 3) G* .", "(1 2 3)"],
            |m| m.set_direction(Direction::RightToLeft),
        )
        .see("Left->Right G*"),
    ],
};

fn pop(m: &mut Machine) -> Outcome<Permutation> {
    let element = m.pop_element()?;
    element.as_permutation().cloned().ok_or_else(|| m.mismatch("a permutation", &element.into()))
}

fn sends(m: &mut Machine) -> Outcome {
    m.stack.top(2)?;
    let element = m.pop_element()?;
    if let Some(permutation) = element.as_permutation() {
        let from = point(m.pop_number()?)?;
        return m.push(Cell::from(permutation.image(from)) + 1);
    }
    let Some(matrix) = element.as_matrix() else {
        return Err(m.mismatch("a permutation or a matrix", &element.into()));
    };
    let list = m.pop_value()?;
    let image = m.vector_for(matrix, &list)?.times(matrix, &m.budget)?;
    m.push_value(vector_value(&image)?)
}

fn push(m: &mut Machine, permutation: Permutation) -> Outcome {
    m.push_value(Element::from(permutation))
}

/// Names ignore case, so the contract's `Sign` and the standard's `SIGN` are one word.
fn sign(m: &mut Machine) -> Outcome {
    let top = m.stack.top(1)?[0];
    if matches!(m.heap.get(top), Some(Value::Element(_))) {
        let is_even = pop(m)?.is_even();
        return m.push(if is_even { 1 } else { -1 });
    }
    if !m.picture.is_open() {
        return Err(m.mismatch(
            "a permutation (Ele makes one of an element's number), or <# before it",
            &m.heap.value(top),
        ));
    }
    if m.pop_number()? < 0 { crate::words::standard::output::hold(m, b"-") } else { Ok(()) }
}
