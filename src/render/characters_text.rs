//! A character table in each format.

use super::characters::{CharacterChart, Entry, GAP, HEADING_ROWS};
use super::colour::{INK, PALE_GREY};
use super::figure::{FONT_SIZE, Point, Stroke};
use super::label::{Label, latex_needs, markdown_text, needs_amssymb};
use super::{spreadsheet, svg};
use crate::foundation::text::join;

/// About how many characters fit across a picture, or a line where no width is known; and a page.
const WIDE: usize = 120;
const PAGE: usize = 72;

impl CharacterChart {
    /// For a file: everything in full.
    pub fn text(self) -> String {
        self.aligned(usize::MAX)
    }

    /// A table that is too wide gets a key, and then is cut into blocks of columns.
    pub fn on_screen(self, columns: Option<usize>) -> String {
        self.abridged(columns.unwrap_or(WIDE)).aligned(columns.unwrap_or(usize::MAX))
    }

    fn aligned(&self, room: usize) -> String {
        let (widths, mut parts) = (self.widths(), vec![]);
        for block in self.blocks(room) {
            let (mut text, across) = (String::new(), &widths[block.clone()]);
            for (row, entries) in self.rows(block).enumerate() {
                if row == HEADING_ROWS {
                    let length = across.iter().map(|width| GAP + width).sum();
                    text.extend([&"-".repeat(widths[0]), "-+", &"-".repeat(length), "\n"]);
                }
                text.extend([&padded(entries[0], widths[0]), " |"]);
                text.extend(
                    entries[1..].iter().zip(across).map(|(e, width)| padded(e, GAP + width)),
                );
                text.push('\n');
            }
            parts.push(text);
        }
        let line = |[name, meaning]: &[Entry; 2]| {
            format!("{} = {}\n", name.label.plain, meaning.label.plain)
        };
        parts.extend((!self.key.is_empty()).then(|| self.key.iter().map(line).collect()));
        parts.join("\n")
    }

    pub fn csv(self) -> String {
        let rows = self.rows(1..self.column_count());
        spreadsheet::csv(rows.map(|row| row.into_iter().map(|entry| entry.label.plain.clone())))
    }

    pub fn markdown(self) -> String {
        let rows = self.rows(1..self.column_count());
        let cells =
            |row: Vec<&Entry>| join(row.iter().map(|e| markdown_text(&e.label.plain)), " | ");
        let mut lines = Vec::from_iter(rows.map(|row| format!("| {} |\n", cells(row))));
        lines.insert(1, format!("|{}\n", "--:|".repeat(self.column_count())));
        lines.concat()
    }

    pub fn latex(self) -> String {
        let (chart, mut text) = (self.abridged(PAGE), String::new());
        for block in chart.blocks(PAGE) {
            let columns = "c".repeat(block.len());
            text.push_str("\\[\\renewcommand{\\arraystretch}{1.3}");
            text.push_str(&format!("\\begin{{array}}{{c|{columns}}}\n"));
            for (row, entries) in chart.rows(block).enumerate() {
                let rule = if row + 1 == HEADING_ROWS { " \\hline" } else { "" };
                let cells = join(entries.iter().map(|entry| &entry.latex), " & ");
                text.push_str(&format!("{cells} \\\\{rule}\n"));
            }
            text.push_str("\\end{array}\\]\n");
        }
        for [name, meaning] in &chart.key {
            text.push_str(&format!("\\par\\noindent ${} = {}$\n", name.latex, meaning.latex));
        }
        latex_needs(&Vec::from_iter(needs_amssymb(&text).then_some("{amssymb}")), &text) + &text
    }

    pub fn svg(self) -> String {
        const ROW: f64 = 28.0;
        const PADDING: f64 = 18.0;
        let chart = self.abridged(WIDE);
        let (mut texts, mut edges) = (String::new(), vec![0.0]);
        for column in 0..chart.column_count() {
            let widest = chart.column(column).map(|entry| entry.label.width()).fold(0.0, f64::max);
            let (left, width) = (edges[column], widest * FONT_SIZE * svg::WIDER_FONT + PADDING);
            for (row, entry) in chart.column(column).enumerate() {
                let centre = Point { x: left + width / 2.0, y: (row as f64 + 0.5) * ROW };
                texts.push_str(&svg::text(&entry.label, centre, FONT_SIZE, INK, ""));
            }
            edges.push(left + width);
        }
        let rows = chart.column(0).count();
        let mut most = Point { x: edges[chart.column_count()], y: rows as f64 * ROW };
        // Stripes lead the eye along a row.
        let stripe = |row: usize| {
            let centre = Point { x: most.x / 2.0, y: (row as f64 + 0.5) * ROW };
            svg::rectangle(centre, Point { x: most.x, y: ROW }, PALE_GREY, "")
        };
        let mut body: String = (HEADING_ROWS + 1..rows).step_by(2).map(stripe).collect();
        let (x, y) = (edges[1], HEADING_ROWS as f64 * ROW);
        for ends in [[(x, 0.0), (x, most.y)], [(0.0, y), (most.x, y)]] {
            let ends = ends.map(|(x, y)| Point { x, y });
            body.push_str(&svg::line(&ends, Stroke { colour: INK, ..Stroke::PLAIN }, 1.2));
        }
        let line = |[name, meaning]: &[Entry; 2]| {
            (None, Label::joined([name.label.clone(), Label::text(" = "), meaning.label.clone()]))
        };
        body.extend([
            texts,
            svg::legend(&Vec::from_iter(chart.key.iter().map(line)), 0.0, &mut most),
        ]);
        let margin = Point { x: 8.0, y: 8.0 };
        svg::document(&chart.title, margin * -1.0, most + margin * 2.0, &body)
    }
}

fn padded(entry: &Entry, width: usize) -> String {
    " ".repeat(width - entry.width()) + &entry.label.plain
}
