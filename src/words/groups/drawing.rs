//! Pictures out, and tables in.

use crate::algebra::{Cx, Error, Group};
use crate::forth::builtin::{Topic, word};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::objects::show::machine_of;
use crate::forth::value::ActionValue;
use crate::render::draw::{Picture, draw, draw_action};
use crate::render::table::{Blocks, Chart};

pub static TOPIC: Topic = Topic {
    title: "Pictures and tables",
    words: &[
        word(
            "Draw-Table",
            "( G c-addr u -- )",
            "Writes the multiplication table to a file that ends in .svg, .tex, .csv, .md or .txt.",
            ["S3 S\" s3.svg\" Draw-Table", ""],
            |m| write(m, |_| Ok(Picture::Table(Blocks::None))),
        )
        .limit("The order of G may be up to 1,024.")
        .see("Table Draw-Cosets Draw-Classes Read-Table"),
        word(
            "Draw-Cosets",
            "( G H c-addr u -- )",
            "Like Draw-Table, ordered and coloured by the left cosets of H.",
            ["S3 A3 S\" cosets.svg\" Draw-Cosets", ""],
            |m| write(m, |m| Ok(Picture::Table(Blocks::Cosets(m.pop_group()?)))),
        )
        .limit("The order of G may be up to 1,024.")
        .see("Draw-Table Coset-Table Left-Cosets"),
        word(
            "Draw-Classes",
            "( G c-addr u -- )",
            "Like Draw-Table, ordered and coloured by the conjugacy classes.",
            ["Q8 S\" classes.svg\" Draw-Classes", ""],
            |m| write(m, |_| Ok(Picture::Table(Blocks::Classes))),
        )
        .limit("The order of G may be up to 1,024.")
        .see("Draw-Table Class-Table Classes"),
        word(
            "Draw-Lattice",
            "( G c-addr u -- )",
            "Writes the lattice of subgroups, which shows how they lie in each other, to a file that ends in .svg, .tex (TikZ) or .dot.",
            ["S4 S\" s4.svg\" Draw-Lattice", ""],
            |m| write(m, |_| Ok(Picture::Lattice)),
        )
        .limit("The order of G may be up to 12,000, and the picture may have 600 boxes.")
        .see("Subgroups Inclusions Draw-Cayley"),
        word(
            "Draw-Cayley",
            "( G c-addr u -- )",
            "Writes a Cayley graph, which joins each element to its product with each generator, to a file that ends in .svg, .tex (TikZ) or .dot. A group that you made from generators is drawn with those.",
            ["A4 S\" a4.svg\" Draw-Cayley", ""],
            |m| write(m, |_| Ok(Picture::CayleyGraph)),
        )
        .limit("The order of G may be up to 256.")
        .see("Generators Draw-Cycles Draw-Lattice"),
        word(
            "Draw-Cycles",
            "( G c-addr u -- )",
            "Writes the cycle graph, in which the powers of an element form a loop through the identity, to a file that ends in .svg, .tex (TikZ) or .dot.",
            ["Q8 S\" q8.svg\" Draw-Cycles", ""],
            |m| write(m, |_| Ok(Picture::CycleGraph)),
        )
        .limit("The order of G may be up to 256.")
        .see("Draw-Cayley EleOrder"),
        word(
            "Draw-Action",
            "( A c-addr u -- )",
            "Writes an action's orbits, with an arrow from each point for each generator, to a file that ends in .svg, .tex (TikZ) or .dot.",
            ["D4 2 On-Subsets S\" pairs.svg\" Draw-Action", ""],
            write_action,
        )
        .limit("A may have 256 points.")
        .see("Orbits Action Draw-Cayley"),
        word(
            "Coset-Table",
            "( G H -- )",
            "Prints the multiplication table in the order of the left cosets of H, in colour on a terminal.",
            [
                "4 Z/n DUP { 2 } Subgroup Coset-Table",
                "   | 0 2 | 1 3\n---+-----+----\n 0 | 0 2 | 1 3\n 2 | 2 0 | 3 1\n---+-----+----\n 1 | 1 3 | 2 0\n 3 | 3 1 | 0 2",
            ],
            |m| {
                let [group, subgroup] = m.pop_groups()?;
                print(m, &group, &Blocks::Cosets(subgroup))
            },
        )
        .limit("The order of G may be up to 1,024.")
        .see("Left-Cosets Draw-Cosets Table Quotient"),
        word(
            "Class-Table",
            "( G -- )",
            "Prints the multiplication table in the order of the conjugacy classes, in colour on a terminal.",
            [
                "8 Class-Table",
                "   | A | B C | D E F\n---+---+-----+------\n A | A | B C | D E F\n---+---+-----+------\n B | B | C A | E F D\n C | C | A B | F D E\n---+---+-----+------\n D | D | F E | A C B\n E | E | D F | B A C\n F | F | E D | C B A",
            ],
            |m| {
                let group = m.pop_group()?;
                print(m, &group, &Blocks::Classes)
            },
        )
        .limit("The order of G may be up to 1,024.")
        .see("Classes Draw-Classes Table"),
        word(
            "Read-Table",
            "( c-addr u -- G )",
            "The group whose table a file holds, as CSV, TSV, Markdown, LaTeX, aligned text, .xlsx, .ods or Draw-Table's SVG. If it is none, the error says which axiom fails, and where.",
            ["S3 S\" s3.csv\" Draw-Table  S\" s3.csv\" Read-Table Name-Of TYPE", "S3"],
            |m| {
                let path = m.pop_text().map(|path| m.path_from_source(&path))?;
                let group = Group::from_table_file(&m.read_file(&path)?, m)?;
                m.push_value(group)
            },
        )
        .limit("The table may have 4,000 rows.")
        .see("Table-Group Draw-Table .Name"),
    ],
};

pub(super) fn write(m: &mut Machine, picture: fn(&mut Machine) -> Outcome<Picture>) -> Outcome {
    write_file(m, |m, extension| {
        let (picture, group) = (picture(m)?, m.pop_group()?);
        Ok(draw(&group, &picture, extension, m)?)
    })
}

fn write_action(m: &mut Machine) -> Outcome {
    write_file(m, |m, extension| {
        let of = m.pop_group_action()?;
        drawn_action(m, &of, extension)
    })
}

pub(super) fn drawn_action(m: &mut Machine, of: &ActionValue, extension: &str) -> Outcome<String> {
    let name = |place, cx: Cx| {
        machine_of(cx).ok_or(Error::Stopped)?.callback(|m| m.name_of_point(of, place))
    };
    Ok(draw_action(&of.action, name, extension, m)?)
}

/// Takes a file's name, and fills the file with what is drawn for its extension.
fn write_file(
    m: &mut Machine,
    drawn: impl FnOnce(&mut Machine, &str) -> Outcome<String>,
) -> Outcome {
    m.stack.top(3)?;
    let path = m.pop_text().map(|path| m.path_from_source(&path))?;
    let text = drawn(m, &path.extension().unwrap_or_default().to_string_lossy().to_lowercase())?;
    m.host.replace(&path, text.as_bytes()).map_err(|error| Fault::file("write", &path, &error))
}

fn print(m: &mut Machine, group: &Group, blocks: &Blocks) -> Outcome {
    let text = Chart::new(group, blocks, m)?.on_screen(m.host.colours(), m.host.columns());
    m.start_line()?;
    m.print(text)
}
