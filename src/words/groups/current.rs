//! The current group, and the numbers and names of its elements.

use super::arguments::with_quoted;
use crate::algebra::Element;
use crate::algebra::library::catalogue::LETTERED_ORDER;
use crate::forth::builtin::{Topic, word};
use crate::forth::cell::Cell;
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::state::memory::TABLE_POINTER;
use crate::forth::state::primitive::Primitive;

pub static TOPIC: Topic = Topic {
    title: "The current group",
    words: &[
        word(
            ">Group",
            "( G -- )",
            "Makes G the current group, so that the numbers from 0 stand for its elements.",
            ["S3 >Group Gord .", "6"],
            |m| {
                let group = m.pop_group()?;
                m.settle_commuting()?;
                m.set_current(group)
            },
        )
        .limit("It lists the elements, of which there may be 4,000,000.")
        .see("Current-Group Gord Ele Ele#"),
        word(
            "Current-Group",
            "( -- G )",
            "The group that >Group last made current.",
            ["S4 >Group Current-Group .", "S4 (order 24)"],
            |m| {
                let group = m.current()?.group.clone();
                m.push_value(group)
            },
        )
        .see(">Group Gnum Gord"),
        word(
            "Gnum",
            "( -- n )",
            "The current group's number in the library, or 0 if it was constructed.",
            ["13 >Group Gnum .", "13"],
            |m| {
                let number = m.current()?.group.catalogue_number();
                m.push_count(number.unwrap_or(0))
            },
        )
        .see("Group# Gord >Group"),
        word(
            "Gord",
            "( -- n )",
            "The current group's order: the number of its elements.",
            ["A4 >Group Gord .", "12"],
            |m| {
                let order = m.current()?.listing.len();
                m.push_count(order)
            },
        )
        .fast(Primitive::GroupOrder)
        .see("Size Gnum For-All-Elements"),
        word(
            "Grp",
            "( -- addr )",
            "The cell that points to the current group's multiplication table, in which the product i·j is byte 32 j + i.",
            ["4 >Group Grp @ 32 2 * + 3 + C@ .", "1"],
            |m| match m.current()?.listing.len() {
                ..=LETTERED_ORDER => m.push(TABLE_POINTER),
                order => Err(Fault::expected(
                    "a current group of order up to 32",
                    format!("one of order {order}"),
                )),
            },
        )
        .limit("The group's order may be up to 32.")
        .see("G* Table"),
        word(
            "Ele",
            "( i -- x )",
            "The current group's element with this number, as an object.",
            ["S3 >Group 1 Ele .", "(2 3)"],
            |m| {
                let element = m.pop_element()?;
                m.push_value(element)
            },
        )
        .see("Ele# >Group .Ele"),
        word(
            "Ele#",
            "( x -- i )",
            "An element's number in the current group, where the identity is 0.",
            ["S3 >Group (2 3) Ele# .", "1"],
            |m| {
                let element = m.pop_element()?;
                push_number(m, &element)
            },
        )
        .see("Ele >Ele >Group"),
        word(
            ">Ele",
            "( c-addr u -- i )",
            "The number of the current group's element that a string names, or that a product of names gives.",
            ["8 >Group S\" B*D\" >Ele .Ele", "E"],
            |m| {
                let (text, group) = (m.pop_text()?, m.current()?.group.clone());
                let element = group.element_named(&text, m)?;
                push_number(m, &element)
            },
        )
        .see("Ele\" Ele-Name >Element"),
        word(
            "Ele\"",
            "( \"text\" -- i )",
            "The number of the current group's element that a name, or a product of names, gives.",
            ["8 >Group Ele\" B*D^-1\" .Ele", "E"],
            |m| with_quoted(m, ">Ele"),
        )
        .immediate()
        .see(">Ele Element\" .Ele"),
        word(
            "Ele-Name",
            "( x -- c-addr u )",
            "The name of an element. The string lasts until the next such string.",
            ["8 >Group 3 Ele-Name TYPE", "D"],
            |m| {
                let name = m.pop_element()?.text(m)?;
                m.push_passing_text(name)
            },
        )
        .see(".Ele >Ele Alphabet"),
        word(
            "Short-Name",
            "( x -- c-addr u )",
            "Like Ele-Name, but a residue class is named by its least member, as in tables and pictures.",
            ["3 8 Residue Short-Name TYPE", "3"],
            |m| {
                let element = m.pop_element()?;
                let name = without_moduli(m, |m| Ok(element.short_name(m)?))?;
                m.push_passing_text(name)
            },
        )
        .unlisted(),
        word(
            "Without-Moduli",
            "( i*x xt -- j*x )",
            "Runs xt, and has each residue class print as its least member, as in a table.",
            ["U(8) Elements ' . Without-Moduli", "{ 1 3 5 7 }"],
            |m| {
                let action = m.pop_action()?;
                without_moduli(m, |m| m.execute(action))
            },
        )
        .see("Residue Units .Ele"),
        word(
            "Alphabet",
            "( c-addr u -- )",
            "Names the elements of the library's groups up to order 32 by other characters. An empty string brings back the usual ones.",
            ["S\" ersxyz\" Alphabet 8 Elements .", "{ e r s x y z }"],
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
        )
        .see(".Ele Called\""),
    ],
};

fn without_moduli<T>(m: &mut Machine, work: impl FnOnce(&mut Machine) -> Outcome<T>) -> Outcome<T> {
    let before = std::mem::replace(&mut m.settings.groups.omits_moduli, true);
    let outcome = work(m);
    m.settings.groups.omits_moduli = before;
    outcome
}

fn push_number(m: &mut Machine, element: &Element) -> Outcome {
    let number = number_of(m, element)?;
    m.push(number)
}

pub fn number_of(m: &mut Machine, element: &Element) -> Outcome<Cell> {
    let current = m.current()?.clone();
    match current.listing.find(element) {
        Some(number) => {
            m.slips.note_looked_up(number.into());
            Ok(number.into())
        }
        None => Err(Fault::invalid(format!(
            "{} is not in the current group, {}",
            element.describe(m)?,
            current.group.title(m)?
        ))),
    }
}
