//! The data stack and the return stack.

use crate::forth::builtin::{Topic, word};
use crate::forth::cell::{Cell, index_of};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::state::primitive::Primitive;

/// A word that takes so many cells and pushes the listed ones back, counting from the deepest.
macro_rules! shuffle {
    ($name:literal, $effect:literal, $doc:literal, $example:expr, $taken:literal, $given:expr) => {
        word($name, $effect, $doc, $example, |m| shuffle::<$taken>(m, &$given))
            .fast(Primitive::Shuffle($taken, &$given))
    };
}

fn shuffle<const TAKEN: usize>(m: &mut Machine, given: &[u8]) -> Outcome {
    let cells = m.pop_cells::<TAKEN>()?;
    m.push_all(given.iter().map(|&index| cells[index as usize]))
}

pub static TOPIC: Topic = Topic {
    title: "The stacks",
    words: &[
        shuffle!("DUP", "( x -- x x )", "Copies the top value.", ["1 DUP . .", "1 1"], 1, [0, 0]),
        shuffle!("DROP", "( x -- )", "Discards the top value.", ["1 2 DROP .", "1"], 1, []),
        shuffle!(
            "SWAP",
            "( x y -- y x )",
            "Exchanges the top two values.",
            ["1 2 SWAP . .", "1 2"],
            2,
            [1, 0]
        ),
        shuffle!(
            "OVER",
            "( x y -- x y x )",
            "Copies the second value.",
            ["1 2 OVER . . .", "1 2 1"],
            2,
            [0, 1, 0]
        ),
        shuffle!(
            "ROT",
            "( x y z -- y z x )",
            "Brings the third value to the top.",
            ["1 2 3 ROT . . .", "1 3 2"],
            3,
            [1, 2, 0]
        ),
        shuffle!(
            "-ROT",
            "( x y z -- z x y )",
            "Puts the top value third.",
            ["1 2 3 -ROT . . .", "2 1 3"],
            3,
            [2, 0, 1]
        ),
        shuffle!(
            "NIP",
            "( x y -- y )",
            "Discards the second value.",
            ["1 2 3 NIP . .", "3 1"],
            2,
            [1]
        ),
        shuffle!(
            "TUCK",
            "( x y -- y x y )",
            "Copies the top value under the second.",
            ["1 2 TUCK . . .", "2 1 2"],
            2,
            [1, 0, 1]
        ),
        shuffle!(
            "2DUP",
            "( x y -- x y x y )",
            "Copies the top pair.",
            ["1 2 2DUP . . . .", "2 1 2 1"],
            2,
            [0, 1, 0, 1]
        ),
        shuffle!("2DROP", "( x y -- )", "Discards the top pair.", ["1 2 3 2DROP .", "1"], 2, []),
        shuffle!(
            "2SWAP",
            "( w x y z -- y z w x )",
            "Exchanges the top two pairs.",
            ["1 2 3 4 2SWAP . . . .", "2 1 4 3"],
            4,
            [2, 3, 0, 1]
        ),
        shuffle!(
            "2OVER",
            "( w x y z -- w x y z w x )",
            "Copies the second pair.",
            ["1 2 3 4 2OVER . . 2DROP 2DROP", "2 1"],
            4,
            [0, 1, 2, 3, 0, 1]
        ),
        shuffle!(
            "2ROT",
            "( u v w x y z -- w x y z u v )",
            "Brings the third pair to the top.",
            ["1 2 3 4 5 6 2ROT . . . . . .", "2 1 6 5 4 3"],
            6,
            [2, 3, 4, 5, 0, 1]
        ),
        word(
            "?DUP",
            "( x -- x x | 0 )",
            "Copies the top value unless it is zero.",
            ["0 ?DUP 5 ?DUP . . .", "5 5 0"],
            |m| {
                let top = m.stack.top(1)?[0];
                if top == 0 { Ok(()) } else { m.push(top) }
            },
        )
        .fast(Primitive::DupIfNonzero),
        word(
            "PICK",
            "( x … u -- x … x )",
            "Copies the value that has u others above it.",
            ["7 8 9 2 PICK . . . .", "7 9 8 7"],
            |m| {
                let above = m.pop_count()?;
                let picked = m.stack.top(above.saturating_add(1))?[0];
                m.push(picked)
            },
        )
        .fast(Primitive::Pick),
        word(
            "ROLL",
            "( x … u -- … x )",
            "Brings up the value that has u others above it.",
            ["7 8 9 2 ROLL . . .", "7 9 8"],
            |m| {
                let above = m.pop_count()?;
                m.stack.top(above.saturating_add(1)).map(|cells| cells.rotate_left(1))
            },
        )
        .fast(Primitive::Roll),
        word(
            "DEPTH",
            "( -- n )",
            "How many values are on the stack.",
            ["5 6 DEPTH . 2DROP", "2"],
            |m| m.push_count(m.stack.depth),
        )
        .fast(Primitive::Depth),
        word(
            "Clear-Stack",
            "( i*x -- )",
            "Discards every value on the stack.",
            ["5 6 Clear-Stack DEPTH .", "0"],
            |m| m.pop_down_to(0).map(drop),
        ),
        word(
            ">R",
            "( x -- )",
            "Moves a value to the return stack, from which the same word must take it.",
            [": under+ >R + R> ; 1 2 9 under+ . .", "9 3"],
            |m| to_return(m, 1),
        )
        .fast(Primitive::ToReturn),
        word(
            "R>",
            "( -- x )",
            "Moves a value back from the return stack.",
            [": t 4 >R 5 R> ; t . .", "4 5"],
            |m| from_return(m, 1),
        )
        .fast(Primitive::FromReturn),
        word(
            "RDROP",
            "( -- )",
            "Drops the top of the return stack.",
            [": t 4 >R 5 >R RDROP R> ; t .", "4"],
            |m| m.returns.pop().map(drop),
        )
        .fast(Primitive::DropReturn),
        word(
            "R@",
            "( -- x )",
            "Copies the top of the return stack.",
            [": t 4 >R R@ R> + ; t .", "8"],
            |m| copy_return(m, 1),
        )
        .fast(Primitive::CopyReturn),
        word(
            "2>R",
            "( x y -- )",
            "Moves a pair to the return stack.",
            [": t 1 2 2>R R> R> ; t . .", "1 2"],
            |m| to_return(m, 2),
        )
        .fast(Primitive::PairToReturn),
        word(
            "2R>",
            "( -- x y )",
            "Moves a pair back from the return stack.",
            [": t 1 >R 2 >R 2R> ; t . .", "2 1"],
            |m| from_return(m, 2),
        )
        .fast(Primitive::PairFromReturn),
        word(
            "2R@",
            "( -- x y )",
            "Copies the top pair of the return stack.",
            [": t 1 2 2>R 2R@ 2R> ; t . . . .", "2 1 2 1"],
            |m| copy_return(m, 2),
        )
        .fast(Primitive::CopyReturnPair),
        word(
            "N>R",
            "( i*x n -- )",
            "Moves n values, and n, to the return stack.",
            [": t 7 8 2 N>R 0 NR> ; t . . . .", "2 8 7 0"],
            |m| {
                let count = m.pop_count()?;
                to_return(m, count)?;
                m.returns.push(count as Cell)
            },
        ),
        word(
            "NR>",
            "( -- i*x n )",
            "Brings back what N>R moved.",
            [": t 7 1 N>R NR> ; t . .", "1 7"],
            |m| {
                let count = m.returns.pop()?;
                from_return(m, index_of(count))?;
                m.push(count)
            },
        ),
    ],
};

fn to_return(m: &mut Machine, count: usize) -> Outcome {
    m.stack.top(count)?.iter().try_for_each(|&cell| m.returns.push(cell))?;
    m.stack.depth -= count;
    Ok(())
}

fn copy_return(m: &mut Machine, count: usize) -> Outcome {
    let own = m.returns.own();
    let first = own.len().checked_sub(count).ok_or(Fault::ReturnUnderflow)?;
    own[first..].iter().try_for_each(|&cell| m.stack.push(cell))
}

fn from_return(m: &mut Machine, count: usize) -> Outcome {
    copy_return(m, count)?;
    m.returns.depth -= count;
    Ok(())
}
