//! A multiplication table in the order of its blocks, and as SVG.

use super::colour::{Colour, INK, PALE_GREY, WHITE};
use super::figure::{FONT_SIZE, Point, Stroke};
use super::key::Key;
use super::label::Label;
use super::svg;
use crate::algebra::{Cx, Error, Group, Result};

const MAX_ROWS: usize = 1_024;
/// A cell of a drawn table is at least square, and has this much room beside its text.
const CELL_HEIGHT: f64 = 28.0;
const CELL_PADDING: f64 = 12.0;

/// How rows and columns are gathered and coloured.
pub enum Blocks {
    None,
    /// In their own order, with a colour for each.
    Elements,
    Cosets(Group),
    Classes,
}

pub struct Chart {
    pub title: String,
    pub labels: Vec<Label>,
    /// The elements, in the order of the rows and columns.
    pub headings: Vec<u32>,
    pub rows: Vec<Vec<u32>>,
    /// Each element's colour, unless the table is plain.
    pub colours: Option<Vec<Colour>>,
    /// The places at which a block other than the first starts.
    pub borders: Vec<usize>,
    /// What the letters in the labels stand for, each in lines.
    pub key: Vec<Vec<Label>>,
}

impl Chart {
    pub fn new(group: &Group, blocks: &Blocks, cx: Cx) -> Result<Self> {
        if group.saturated_order(cx)? > MAX_ROWS {
            return Err(Error::limit("drawing this table", MAX_ROWS, "rows"));
        }
        let (table, listing) = (group.table(cx)?, group.listing(cx)?);
        let sets = match blocks {
            Blocks::None => vec![table.elements().collect()],
            Blocks::Elements => table.elements().map(|x| vec![x]).collect(),
            Blocks::Cosets(subgroup) => group.numbered_cosets(subgroup, true, cx)?,
            Blocks::Classes => table.classes(cx.budget())?,
        };
        let (headings, mut colours) = (sets.concat(), vec![WHITE; table.order()]);
        for (block, set) in sets.iter().enumerate() {
            set.iter().for_each(|&x| colours[x as usize] = Colour::of_block(block, sets.len()));
        }
        let ends =
            sets.iter().scan(0, |end, set| Some(*end + set.len()).inspect(|&next| *end = next));
        Ok(Self {
            title: format!("The multiplication table of {}", group.title(cx)?),
            labels: listing
                .iter()
                .map(|element| Label::of_element(&element, cx))
                .collect::<Result<_>>()?,
            rows: headings
                .iter()
                .map(|&x| headings.iter().map(|&y| table.product(x, y)).collect())
                .collect(),
            headings,
            colours: (!matches!(blocks, Blocks::None)).then_some(colours),
            borders: ends
                .take(sets.len() - 1)
                .filter(|_| !matches!(blocks, Blocks::Elements))
                .collect(),
            key: vec![],
        })
    }

    /// The same for a picture, in which words in generators replace names that are too long.
    pub fn abridged(group: &Group, blocks: &Blocks, cx: Cx) -> Result<Self> {
        let chart = Self::new(group, blocks, cx)?;
        if !Key::is_needed(chart.labels.iter()) {
            return Ok(chart);
        }
        let Key { words, entries } = Key::new(group, cx)?;
        Ok(Self { labels: words, key: entries, ..chart })
    }

    /// TeX has no length beyond 16,383 pt. An em is 10 pt, and so is the gap between columns.
    pub fn fits_tex(&self) -> bool {
        (self.widest() + 1.0) * 10.0 * ((self.headings.len() + 1) as f64) < 16_000.0
    }

    fn widest(&self) -> f64 {
        self.labels.iter().map(Label::width).fold(0.0, f64::max)
    }

    pub fn colour(&self, element: u32) -> Option<Colour> {
        Some(self.colours.as_ref()?[element as usize])
    }

    pub fn svg(&self) -> String {
        const GAP: f64 = 5.0;
        let width = self.widest() * FONT_SIZE * svg::WIDER_FONT + CELL_PADDING;
        let cell = Point { x: width.max(CELL_HEIGHT).ceil(), y: CELL_HEIGHT };
        let count = self.headings.len();
        // Place 0 is the headings', which a gap sets apart.
        let corner = |row: usize, column: usize| {
            let along =
                |place: usize, size: f64| place as f64 * size + if place > 0 { GAP } else { 0.0 };
            Point { x: along(column, cell.x), y: along(row, cell.y) }
        };
        let draw = |row: usize, column: usize, element: u32| {
            let (centre, is_heading) = (corner(row, column) + cell * 0.5, row == 0 || column == 0);
            let fill = self.colour(element).unwrap_or(if is_heading { PALE_GREY } else { WHITE });
            let outline = if self.colours.is_some() {
                " stroke=\"#FFFFFF\" stroke-width=\"0.5\""
            } else {
                " stroke=\"#CCCCCC\" stroke-width=\"0.5\""
            };
            let weight = if is_heading { " font-weight=\"bold\"" } else { "" };
            svg::rectangle(centre, cell, fill, outline)
                + &svg::text(&self.labels[element as usize], centre, FONT_SIZE, fill.ink(), weight)
        };
        let mut body = String::new();
        for (row, (&heading, products)) in self.headings.iter().zip(&self.rows).enumerate() {
            body.extend([draw(0, row + 1, heading), draw(row + 1, 0, heading)]);
            body.extend(
                products
                    .iter()
                    .enumerate()
                    .map(|(column, &product)| draw(row + 1, column + 1, product)),
            );
        }
        for place in [0, count].iter().chain(&self.borders).map(|border| border + 1) {
            for ends in [
                [corner(place, 1), corner(place, count + 1)],
                [corner(1, place), corner(count + 1, place)],
            ] {
                body.push_str(&svg::line(&ends, Stroke { colour: INK, ..Stroke::PLAIN }, 1.2));
            }
        }
        let (margin, mut most) = (Point { x: 8.0, y: 8.0 }, corner(count + 1, count + 1));
        let key: Vec<_> = self.key.concat().into_iter().map(|line| (None, line)).collect();
        body.push_str(&svg::legend(&key, 0.0, &mut most));
        svg::document(&self.title, margin * -1.0, most + margin * 2.0, &body)
    }
}
