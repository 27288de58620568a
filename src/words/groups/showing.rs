//! Pictures that are shown at once: in place on a worksheet, and otherwise as text or in a file.

use std::path::PathBuf;

use super::drawing::drawn_action;
use crate::algebra::Group;
use crate::forth::builtin::{Topic, word};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::foundation::host::Exhibit;
use crate::render::characters::CharacterChart;
use crate::render::draw::{Picture, draw};
use crate::render::table::{Blocks, Chart};

/// A browser takes seconds over a larger table.
const MAX_ROWS_SHOWN: usize = 256;
/// Typesetting takes as long over a table with more rows than this.
const MAX_ROWS_TYPESET: usize = 32;

pub static TOPIC: Topic = Topic {
    title: "Pictures and tables",
    words: &[
        word(
            "Show-Table",
            "( G -- )",
            "Displays the multiplication table: in colour in the browser, typeset in a notebook, and as text in a terminal.",
            ["Z2 Show-Table", "   | 0 1\n---+----\n 0 | 0 1\n 1 | 1 0"],
            show_table,
        )
        .limit("The order of G may be up to 256, and in a terminal up to 1,024.")
        .see("Table Draw-Table Show-Cayley"),
        word(
            "Show-Characters",
            "( G -- )",
            "Displays the character table, in the way of Show-Table.",
            ["Z2 Show-Characters", "class |  0   1\n size |  1   1\n------+-------\n   χ₀ |  1   1\n   χ₁ |  1  -1"],
            show_characters,
        )
        .limit("G may have 256 classes, and in a terminal 1,024.")
        .see("Character-Table Draw-Characters Show-Table"),
        word(
            "Show-Lattice",
            "( G -- )",
            "Displays the lattice of subgroups. In a terminal it writes an SVG file, and names it; no other file is replaced.",
            ["S4 Show-Lattice", "The picture is in S4-lattice.svg."],
            |m| show_graph(m, &Picture::Lattice, ["The subgroups of", "lattice"]),
        )
        .limit("The order of G may be up to 12,000, and the picture may have 600 boxes.")
        .see("Draw-Lattice Show-Cayley Subgroups"),
        word(
            "Show-Cayley",
            "( G -- )",
            "Displays a Cayley graph, in the way of Show-Lattice.",
            ["A4 Show-Cayley", "The picture is in A4-cayley.svg."],
            |m| show_graph(m, &Picture::CayleyGraph, ["A Cayley graph of", "cayley"]),
        )
        .limit("The order of G may be up to 256.")
        .see("Draw-Cayley Show-Cycles Show-Lattice"),
        word(
            "Show-Cycles",
            "( G -- )",
            "Displays the cycle graph, in the way of Show-Lattice.",
            ["Q8 Show-Cycles", "The picture is in Q8-cycles.svg."],
            |m| show_graph(m, &Picture::CycleGraph, ["The cycle graph of", "cycles"]),
        )
        .limit("The order of G may be up to 256.")
        .see("Draw-Cycles Show-Cayley"),
        word(
            "Show-Action",
            "( A -- )",
            "Displays an action's orbits, in the way of Show-Lattice.",
            ["D4 2 On-Subsets Show-Action", "The picture is in D4-action.svg."],
            |m| {
                let of = m.pop_group_action()?;
                let svg = drawn_action(m, &of, "svg")?;
                show_picture(m, of.action.group(), svg, ["The orbits of", "action"])
            },
        )
        .limit("A may have 256 points.")
        .see("Draw-Action Orbits Show-Cayley"),
    ],
};

fn show_table(m: &mut Machine) -> Outcome {
    let group = m.pop_group()?;
    let rows = rows_to_show(m, |m| Ok(group.saturated_order(m)?))?;
    let text = Chart::new(&group, &Blocks::None, m)?.on_screen(m.host.colours(), m.host.columns());
    show_chart(
        m,
        &group,
        &Picture::Table(Blocks::Elements),
        "The multiplication table of",
        rows,
        text,
    )
}

fn show_characters(m: &mut Machine) -> Outcome {
    let group = m.pop_group()?;
    let rows = rows_to_show(m, |m| Ok(group.conjugacy_classes(m)?.len()))?;
    let text = CharacterChart::new(&group, m)?.on_screen(m.host.columns());
    show_chart(m, &group, &Picture::Characters, "The character table of", rows, text)
}

/// `None` if the table is to be printed.
fn rows_to_show(
    m: &mut Machine,
    count: impl FnOnce(&mut Machine) -> Outcome<usize>,
) -> Outcome<Option<usize>> {
    match m.host.is_worksheet().then(|| count(m)).transpose()? {
        Some(rows) if rows > MAX_ROWS_SHOWN => {
            Err(Fault::limit("a table that is shown in place", MAX_ROWS_SHOWN, "rows"))
        }
        rows => Ok(rows),
    }
}

fn show_chart(
    m: &mut Machine,
    group: &Group,
    picture: &Picture,
    caption: &str,
    rows: Option<usize>,
    text: String,
) -> Outcome {
    m.start_line()?;
    let Some(rows) = rows else { return m.print(text) };
    // A notebook cannot typeset coloured cells.
    let plain =
        if let Picture::Table(_) = picture { &Picture::Table(Blocks::None) } else { picture };
    let latex = (rows <= MAX_ROWS_TYPESET).then(|| draw(group, plain, "tex", m)).transpose()?;
    let (title, svg) = (format!("{caption} {}", group.title(m)?), draw(group, picture, "svg", m)?);
    m.host.show(&Exhibit { title, svg, latex, text: Some(text) });
    Ok(())
}

fn show_graph(m: &mut Machine, picture: &Picture, names: [&str; 2]) -> Outcome {
    let group = m.pop_group()?;
    let svg = draw(&group, picture, "svg", m)?;
    show_picture(m, &group, svg, names)
}

fn show_picture(
    m: &mut Machine,
    group: &Group,
    svg: String,
    [caption, kind]: [&str; 2],
) -> Outcome {
    let name = group.title(m)?;
    m.start_line()?;
    if m.host.is_worksheet() {
        m.host.show(&Exhibit { title: format!("{caption} {name}"), svg, latex: None, text: None });
        return Ok(());
    }
    let path = place_for(m, &svg, &file_stem(&name, kind))?;
    m.host.replace(&path, svg.as_bytes()).map_err(|error| Fault::file("write", &path, &error))?;
    m.print(format!("The picture is in {}.\n", path.display()))
}

/// A name that every file system takes.
fn file_stem(title: &str, kind: &str) -> String {
    const LONGEST_TITLE: usize = 24;
    let title = if title.len() > LONGEST_TITLE { "group" } else { &title.replace('×', "x") };
    let parts = title.split(|c: char| !c.is_ascii_alphanumeric()).filter(|part| !part.is_empty());
    parts.chain([kind]).collect::<Vec<_>>().join("-")
}

/// The first name that is free, or whose file holds this very picture.
fn place_for(m: &mut Machine, svg: &str, stem: &str) -> Outcome<PathBuf> {
    let (mut path, mut number) = (PathBuf::from(format!("{stem}.svg")), 1);
    while m.host.identify(&path).is_ok() && !m.read_file(&path).is_ok_and(|it| it == svg.as_bytes())
    {
        m.budget.poll()?;
        number += 1;
        path = format!("{stem}-{number}.svg").into();
    }
    Ok(path)
}
