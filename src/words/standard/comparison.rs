//! Comparisons and flags.

use crate::forth::builtin::{Topic, word};
use crate::forth::cell::Cell;
use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::forth::state::primitive::{Binary, Primitive};
use crate::words::extensions::exact_numbers;

/// A word that compares two values, or one value with zero.
macro_rules! comparison {
    ($name:literal, $effect:literal, $doc:literal, $example:expr, $test:ident) => {
        word($name, $effect, $doc, $example, |m| {
            let [left, right] = m.pop_cells()?;
            compare(m, Binary::$test, left, right)
        })
        .fast(Primitive::Binary(Binary::$test))
    };
    ($name:literal, $effect:literal, $doc:literal, $example:expr, $test:ident, 0) => {
        word($name, $effect, $doc, $example, |m| {
            let left = m.pop()?;
            compare(m, Binary::$test, left, 0)
        })
        .fast(Primitive::With(Binary::$test, 0))
    };
}

pub static TOPIC: Topic = Topic {
    title: "Comparisons",
    words: &[
        comparison!(
            "=",
            "( x y -- flag )",
            "Whether two values are equal. Objects are compared by value.",
            ["{ 1 2 } { 1 2 } = .", "-1"],
            Equal
        ),
        comparison!(
            "<>",
            "( x y -- flag )",
            "Whether two values differ.",
            ["1 2 <> .", "-1"],
            Unequal
        ),
        comparison!(
            "<",
            "( n1 n2 -- flag )",
            "Whether n1 is less than n2.",
            ["5 100000000000000000000 < .", "-1"],
            Less
        ),
        comparison!(
            ">",
            "( n1 n2 -- flag )",
            "Whether n1 is greater than n2.",
            ["1 2 > .", "0"],
            Greater
        ),
        comparison!(
            "<=",
            "( n1 n2 -- flag )",
            "Whether n1 is at most n2.",
            ["2 2 <= .", "-1"],
            AtMost
        ),
        comparison!(
            ">=",
            "( n1 n2 -- flag )",
            "Whether n1 is at least n2.",
            ["1 2 >= .", "0"],
            AtLeast
        ),
        comparison!(
            "U<",
            "( u1 u2 -- flag )",
            "Whether u1 is less than u2, without sign.",
            ["1 -1 U< .", "-1"],
            Below
        ),
        comparison!(
            "U>",
            "( u1 u2 -- flag )",
            "Whether u1 is greater than u2, without sign.",
            ["1 -1 U> .", "0"],
            Above
        ),
        comparison!(
            "0=",
            "( x -- flag )",
            "Whether x is zero. It turns a flag into its opposite.",
            ["0 0= . 7 0= .", "-1 0"],
            Equal,
            0
        ),
        comparison!(
            "0<>",
            "( x -- flag )",
            "Whether x is not zero.",
            ["7 0<> .", "-1"],
            Unequal,
            0
        ),
        comparison!("0<", "( n -- flag )", "Whether n is negative.", ["-7 0< .", "-1"], Less, 0),
        comparison!("0>", "( n -- flag )", "Whether n is positive.", ["0 0> .", "0"], Greater, 0),
        word("TRUE", "( -- -1 )", "The true flag.", ["TRUE .", "-1"], |m| m.push(-1))
            .fast(Primitive::Constant(-1)),
        word("FALSE", "( -- 0 )", "The false flag.", ["FALSE .", "0"], |m| m.push(0))
            .fast(Primitive::Constant(0)),
    ],
};

fn compare(m: &mut Machine, test: Binary, left: Cell, right: Cell) -> Outcome {
    let (a, b) = (m.heap.value(left), m.heap.value(right));
    if matches!(test, Binary::Equal | Binary::Unequal) {
        m.note_comparison(&a, &b)?;
    }
    // Objects are first reduced to two cells that compare as they do.
    let (left, right) = match test {
        _ if m.heap.get(left).or(m.heap.get(right)).is_none() => (left, right),
        Binary::Equal | Binary::Unequal if m.equal(&a, &b)? => (0, 0),
        Binary::Equal | Binary::Unequal => {
            m.note_difference(&a, &b);
            (1, 0)
        }
        Binary::Below | Binary::Above => (m.bits(left)?, m.bits(right)?),
        _ if a.is_number_object() || b.is_number_object() => {
            (exact_numbers::compare(m, &a, &b)? as Cell, 0)
        }
        _ => (m.integer_of(&a)?.cmp(&m.integer_of(&b)?) as Cell, 0),
    };
    m.push(test.apply(left, right).unwrap_or_default())
}
