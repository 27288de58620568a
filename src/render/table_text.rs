//! A multiplication table as text: for LaTeX, CSV and Markdown.

use super::colour::Colour;
use super::label::{latex_needs, markdown_text, needs_amssymb};
use super::spreadsheet;
use super::table::Chart;
use crate::foundation::text::join;

impl Chart {
    /// The row of headings and then the others, each as its heading and its cells.
    fn lines<'a>(
        &'a self,
        corner: &'a str,
        cell: impl Fn(u32) -> String + 'a,
    ) -> impl Iterator<Item = (String, Vec<String>)> + 'a {
        let rows = self.headings.iter().map(Some).zip(&self.rows);
        [(None, &self.headings)].into_iter().chain(rows).map(move |(heading, row)| {
            (
                heading.map_or_else(|| corner.into(), |&heading| cell(heading)),
                row.iter().map(|&x| cell(x)).collect(),
            )
        })
    }

    fn blocks<'a>(&self, cells: &'a [String]) -> Vec<&'a [String]> {
        let bounds = [&[0], &self.borders[..], &[cells.len()]].concat();
        bounds.windows(2).map(|pair| &cells[pair[0]..pair[1]]).collect()
    }

    pub fn latex(&self) -> String {
        let cell = |element: u32| {
            let name = self.labels[element as usize].latex();
            let painted = |fill: Colour| {
                format!(
                    "\\cellcolor[HTML]{{{}}}\\color[HTML]{{{}}}{name}",
                    fill.hex(),
                    fill.ink().hex()
                )
            };
            self.colour(element).map_or(name.clone(), painted)
        };
        let columns = join(
            self.blocks(&vec![String::new(); self.headings.len()])
                .iter()
                .map(|b| "c".repeat(b.len())),
            "|",
        );
        let mut text = format!("\\[\\begin{{array}}{{c|{columns}}}\n");
        for (row, (heading, cells)) in self.lines("", cell).enumerate() {
            let rule = if row == 0 || self.borders.contains(&row) { " \\hline" } else { "" };
            text.push_str(&format!("{heading} & {} \\\\{rule}\n", cells.join(" & ")));
        }
        text.push_str("\\end{array}\\]\n");
        for entry in &self.key {
            let lines = entry.iter().map(|line| format!("${}$", line.latex()));
            text.push_str(&format!("\\par\\noindent {}\n", join(lines, "\\newline ")));
        }
        let needs = [
            self.colours.is_some().then_some("[table]{xcolor}"),
            needs_amssymb(&text).then_some("{amssymb}"),
        ];
        latex_needs(&needs.into_iter().flatten().collect::<Vec<_>>(), &text) + &text
    }

    pub fn csv(&self) -> String {
        let lines = self.lines("", |element| self.labels[element as usize].plain.clone());
        spreadsheet::csv(lines.map(|(heading, cells)| [heading].into_iter().chain(cells)))
    }

    pub fn markdown(&self) -> String {
        let cell = |element: u32| markdown_text(&self.labels[element as usize].plain);
        let mut text = String::new();
        for (row, (heading, cells)) in self.lines("", cell).enumerate() {
            match row {
                0 => text.push_str(&format!(
                    "| | {} |\n|{}\n",
                    cells.join(" | "),
                    ":-:|".repeat(cells.len() + 1)
                )),
                _ => text.push_str(&format!("| **{heading}** | {} |\n", cells.join(" | "))),
            }
        }
        text
    }
}
