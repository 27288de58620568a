//! A multiplication table as aligned text, in the width and the colours that a terminal has.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::colour::BASIC_FILLS;
use super::table::Chart;

/// Where there is no width to keep to, a row longer than this is still of no use to anyone.
const LONGEST_ROW: usize = 4_000;
/// Names up to this width give way to letters only if the table then fits.
const SHORT_NAME: usize = 3;

/// One letter for each of up to 52 elements, and otherwise capitals of one length.
pub fn letters(count: usize) -> Vec<String> {
    if count <= 52 {
        return ('A'..='Z').chain('a'..='z').take(count).map(String::from).collect();
    }
    let places = 0..(count - 1).ilog(26) + 1;
    let letter = |n: usize, place| char::from(b'A' + (n / 26usize.pow(place) % 26) as u8);
    (0..count).map(|n| places.clone().rev().map(|place| letter(n, place)).collect()).collect()
}

fn widest(names: &[String]) -> usize {
    names.iter().map(|name| name.width()).max().unwrap_or(0)
}

impl Chart {
    /// For a file: every name in full, and rules between the blocks.
    pub fn text(&self) -> String {
        self.part(&self.cells(&self.names(), None), 0..self.headings.len(), None)
    }

    /// A table that is too wide gets letters and a key, and then is cut into parts.
    pub fn on_screen(&self, colours: u32, columns: Option<usize>) -> String {
        let (names, count) = (self.names(), self.headings.len());
        let tells_blocks_apart = colours >= 256 || self.borders.len() < BASIC_FILLS.len();
        let colours = Some(colours).filter(|&n| n > 0 && tells_blocks_apart);
        let colours = colours.filter(|_| self.colours.is_some());
        let row_width = |name: usize, part: Range<usize>| {
            let rules = self.borders.iter().filter(|&&at| part.start < at && at < part.end).count();
            match colours {
                Some(_) => (name + 2) * (part.len() + 1) + 2,
                None => (name + 1) * (part.len() + 1) + 2 + 2 * rules,
            }
        };
        let fits = |name| row_width(name, 0..count) <= columns.unwrap_or(LONGEST_ROW);
        let letters = letters(count);
        let (long, short) = (widest(&names), widest(&letters));
        let has_key = !fits(long) && (fits(short) || long > SHORT_NAME);
        let (shown, width) = if has_key { (&letters, short) } else { (&names, long) };

        let cells = self.cells(shown, colours);
        let mut parts = vec![];
        let mut start = 0;
        while start < count {
            let fits = |&end: &usize| columns.is_none_or(|n| row_width(width, start..end) <= n);
            let end = (start + 2..=count).take_while(fits).last().unwrap_or(start + 1);
            parts.push(self.part(&cells, start..end, colours));
            start = end;
        }
        let key = letters.iter().zip(&names).map(|(letter, name)| format!("{letter} = {name}\n"));
        parts.extend(has_key.then(|| key.collect()));
        parts.join("\n")
    }

    fn names(&self) -> Vec<String> {
        self.labels.iter().map(|label| label.plain.clone()).collect()
    }

    /// The width of a cell, and each element's cell.
    fn cells(&self, names: &[String], colours: Option<u32>) -> (usize, Vec<String>) {
        let (width, mut cells) = (widest(names), vec![String::new(); names.len()]);
        for (place, &element) in self.headings.iter().enumerate() {
            let name = &names[element as usize];
            let padded = format!(" {}{name}", " ".repeat(width - name.width()));
            let block = self.borders.partition_point(|&border| border <= place);
            cells[element as usize] = match colours.zip(self.colour(element)) {
                Some((..256, _)) => format!("\x1b[{};30m{padded} \x1b[0m", BASIC_FILLS[block]),
                Some((colours, fill)) => {
                    let [fill, ink] = [fill, fill.ink()].map(|c| c.terminal_code(colours));
                    format!("\x1b[48;{fill};38;{ink}m{padded} \x1b[0m")
                }
                None => padded,
            };
        }
        (width + 1 + usize::from(colours.is_some()), cells)
    }

    /// Some of the columns. Without colours, rules part the blocks.
    fn part(
        &self,
        (width, cells): &(usize, Vec<String>),
        columns: Range<usize>,
        colours: Option<u32>,
    ) -> String {
        let is_ruled = |at: usize| colours.is_none() && self.borders.binary_search(&at).is_ok();
        let line = |heading: &str, rule: &str, pieces: &mut dyn Iterator<Item = &String>| {
            let mut line = String::from(heading);
            for (at, piece) in columns.clone().zip(pieces) {
                line.extend([if at == columns.start || is_ruled(at) { rule } else { "" }, piece]);
            }
            line + "\n"
        };
        let row = |heading: &str, row: &[u32]| {
            line(heading, " |", &mut row[columns.clone()].iter().map(|&x| &cells[x as usize]))
        };
        let dashes = "-".repeat(*width);
        let rule = line(&dashes, "-+", &mut std::iter::repeat(&dashes));
        let mut text = row(&" ".repeat(*width), &self.headings);
        for (at, (&heading, products)) in self.headings.iter().zip(&self.rows).enumerate() {
            if at == 0 || is_ruled(at) {
                text.push_str(&rule);
            }
            text.push_str(&row(&cells[heading as usize], products));
        }
        text
    }
}
