//! The current group, and arithmetic on the numbers of its elements.

use crate::algebra::library;
use crate::algebra::table::Index;
use crate::forth::builtin::{Topic, word};
use crate::forth::cell::Cell;
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::state::groups::LETTERED_ORDER;
use crate::forth::state::memory::TABLE_POINTER;
use crate::forth::state::primitive::Primitive;

pub static TOPIC: Topic = Topic {
    title: "The current group",
    words: &[
        word(
            ">Group",
            "( G -- )",
            "Makes a group current. A number is one of the library's.",
            ["8 >Group Gord .", "6"],
            |m| {
                let number = m.pop_number()?;
                m.settings.groups.table = library::table(number)?;
                m.settings.groups.number = number as usize;
                publish_table(m)
            },
        ),
        word(
            "Gnum",
            "( -- n )",
            "The current group's number in the library.",
            ["13 >Group Gnum .", "13"],
            |m| m.push_count(m.settings.groups.number),
        ),
        word("Gord", "( -- n )", "The current group's order.", ["13 >Group Gord .", "8"], |m| {
            m.push_count(m.settings.groups.table.order())
        })
        .fast(Primitive::GroupOrder),
        word(
            "G*",
            "( x y -- z )",
            "The product of two elements.",
            ["8 >Group /B /B G* .Ele", "C"],
            |m| {
                let (y, x) = (pop_element(m)?, pop_element(m)?);
                m.push(m.settings.groups.table.product(x, y).into())
            },
        )
        .fast(Primitive::GroupProduct),
        word(
            "G/",
            "( x y -- z )",
            "x times the inverse of y.",
            ["8 >Group /A /B G/ .Ele", "C"],
            |m| {
                let (y, x, table) = (pop_element(m)?, pop_element(m)?, &m.settings.groups.table);
                m.push(table.product(x, table.inverse(y)).into())
            },
        ),
        word(
            "GInv",
            "( x -- y )",
            "The inverse of an element.",
            ["4 >Group /B GInv .Ele", "D"],
            |m| {
                let x = pop_element(m)?;
                m.push(m.settings.groups.table.inverse(x).into())
            },
        )
        .fast(Primitive::GroupInverse),
        word(
            "G^",
            "( x n -- y )",
            "An element to the power n, which may be any integer.",
            ["6 >Group /B -2 G^ .Ele", "D"],
            |m| {
                let (exponent, x, table) =
                    (m.pop_integer()?, pop_element(m)?, &m.settings.groups.table);
                let exponent = i64::try_from(exponent % table.order()).unwrap_or_default();
                m.push(table.power(x, exponent).into())
            },
        ),
        word(
            "EleOrder",
            "( x -- n )",
            "The order of an element.",
            ["8 >Group /B EleOrder .", "3"],
            |m| {
                let x = pop_element(m)?;
                m.push(m.settings.groups.table.element_order(x).into())
            },
        ),
        word(
            "Grp",
            "( -- addr )",
            "The cell that points to the current table, for orders up to 32. i·j is its byte 32 j + i.",
            ["4 >Group Grp @ 32 2 * + 3 + C@ .", "1"],
            |m| {
                publish_table(m)?;
                m.push(TABLE_POINTER)
            },
        ),
        word(
            "Groups-Of-Order",
            "( n -- limit first )",
            "Bounds for a DO loop over the library's groups of order n.",
            ["8 Groups-Of-Order DO I . LOOP", "10 11 12 13 14"],
            |m| {
                let numbers = library::numbers_of_order(m.pop_number()?)?;
                m.push_all([numbers.end as Cell, numbers.start as Cell])
            },
        ),
        word(
            "Ele-Name",
            "( x -- c-addr u )",
            "The name of an element. The string lasts until the next such string.",
            ["8 >Group 3 Ele-Name TYPE", "D"],
            |m| {
                let x = pop_element(m)?;
                m.push_passing_text(m.settings.groups.letter(x.into()))
            },
        ),
        word(
            "Alphabet",
            "( c-addr u -- )",
            "Names the elements of the groups up to order 32 by other characters. An empty string brings back the usual ones.",
            ["S\" ersxyz\" Alphabet 8 >Group /B .Ele", "r"],
            |m| {
                let letters: Vec<char> = m.pop_text()?.chars().take(LETTERED_ORDER).collect();
                let repeated = (1..letters.len()).find(|&at| letters[..at].contains(&letters[at]));
                if let Some(at) =
                    repeated.or(letters.iter().position(|c| c.is_whitespace() || c.is_control()))
                {
                    return Err(Fault::expected(
                        "distinct, visible characters",
                        format!("{:?}", letters[at]),
                    ));
                }
                m.settings.groups.alphabet = letters;
                Ok(())
            },
        ),
    ],
};

fn pop_element(m: &mut Machine) -> Outcome<Index> {
    let (number, groups) = (m.pop_number()?, &m.settings.groups);
    let order = groups.table.order();
    if number as usize >= order {
        let expected =
            format!("an element of group {}, of order {order} (0 to {})", groups.number, order - 1);
        return Err(Fault::expected(expected, number));
    }
    Ok(number as Index)
}

/// Points `Grp` at a copy of the current table, laid out as Groups32 has it.
fn publish_table(m: &mut Machine) -> Outcome {
    let table = &m.settings.groups.table;
    let mut bytes = [0; LETTERED_ORDER * LETTERED_ORDER];
    for (place, &product) in table.products().iter().enumerate() {
        bytes[LETTERED_ORDER * (place % table.order()) + place / table.order()] = product as u8;
    }
    let address = m.memory.literal(&bytes)?;
    m.memory.set_variable(TABLE_POINTER, address);
    Ok(())
}
