//! A character table as a grid of labels, shortened where they are too long for a page or a screen.

use std::ops::Range;

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::label::{Label, TypeStyle};
use super::table_screen::letters;
use crate::algebra::characters::inner_products::character_name;
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::{Cx, Error, Group, Result};
use crate::foundation::text::Script;

const MAX_CLASSES: usize = 1_024;
/// The rows above the characters: representatives and sizes.
pub const HEADING_ROWS: usize = 2;
/// In a table that is too wide, representatives and values that are longer than these go in a key.
const SHORT_REPRESENTATIVE: usize = 7;
const SHORT_VALUE: usize = 11;
/// The room between columns of text.
pub const GAP: usize = 2;

#[derive(Clone)]
pub struct Entry {
    pub label: Label,
    pub latex: String,
}

pub struct CharacterChart {
    pub title: String,
    entries: Vec<Entry>,
    /// Places in `entries`. The first column names the rows.
    grid: Vec<Vec<u32>>,
    /// The first entries are the distinct values. For each, the place of its negative.
    negatives: Vec<Option<usize>>,
    /// Each class by its elements' order and a letter, as 2a and 2b.
    class_names: Vec<String>,
    /// Short names, and what they stand for.
    pub key: Vec<[Entry; 2]>,
}

impl From<Label> for Entry {
    fn from(label: Label) -> Self {
        Self { latex: label.latex(), label }
    }
}

impl Entry {
    /// Letters slant, and small digits are set by the viewer, whose font may lack them.
    fn formula(plain: String, latex: String) -> Self {
        let styled = |c: char| match (Script::Raised.plain(c), Script::Lowered.plain(c)) {
            (Some(digit), _) => (digit, TypeStyle::Raised),
            (_, Some(digit)) => (digit, TypeStyle::Lowered),
            _ if c.is_alphabetic() => (c, TypeStyle::Italic),
            _ => (if c == '-' { '−' } else { c }, TypeStyle::Upright),
        };
        let characters = Vec::from_iter(plain.chars().map(styled));
        let runs = characters.chunk_by(|a, b| a.1 == b.1);
        let runs = runs.map(|run| (run.iter().map(|c| c.0).collect(), run[0].1)).collect();
        Self { label: Label { plain, runs }, latex }
    }

    fn simple(text: String) -> Self {
        Self::formula(text.clone(), text)
    }

    fn of_number(number: &Cyclotomic) -> Self {
        Self::formula(number.textbook(), number.latex())
    }

    pub fn width(&self) -> usize {
        self.label.plain.width()
    }
}

impl CharacterChart {
    pub fn new(group: &Group, cx: Cx) -> Result<Self> {
        let (table, classes) = (group.character_table(cx)?, group.conjugacy_classes(cx)?);
        if table.len() > MAX_CLASSES {
            return Err(Error::limit("showing this character table", MAX_CLASSES, "classes"));
        }
        let mut entries = vec![];
        for value in table.values() {
            cx.poll()?;
            entries.push(Entry::of_number(value));
        }
        let mut add = |entry: Entry| {
            entries.push(entry);
            entries.len() as u32 - 1
        };
        let mut grid = Vec::from(["class", "size"].map(|name| vec![add(Label::text(name).into())]));
        let mut orders = vec![];
        for class in classes {
            grid[0].push(add(Label::of_element(&class.representative, cx)?.into()));
            grid[1].push(add(Entry::simple(class.size.to_string())));
            orders.push(class.representative.order(cx)?.to_string());
        }
        for index in 0..table.len() {
            let name = add(Entry::formula(character_name(index), format!("\\chi_{{{index}}}")));
            grid.push([&[name], table.row(index)].concat());
        }
        let places: FxHashMap<&Cyclotomic, usize> = table.values().iter().zip(0..).collect();
        let negatives = table.values().iter().map(|value| places.get(&value.negative()).copied());
        Ok(Self {
            title: format!("The character table of {}", group.title(cx)?),
            entries,
            grid,
            negatives: negatives.collect(),
            class_names: class_names(&orders),
            key: vec![],
        })
    }

    /// If it is wider than this many characters, long representatives go in a key; then long values.
    pub fn abridged(mut self, room: usize) -> Self {
        if self.blocks(room).len() > 1 {
            self.name_classes();
        }
        if self.blocks(room).len() > 1 {
            self.name_values();
        }
        self
    }

    fn name_classes(&mut self) {
        let places = Vec::from_iter(self.grid[0][1..].iter().map(|&place| place as usize));
        if places.iter().any(|&place| self.entries[place].width() > SHORT_REPRESENTATIVE) {
            for (place, name) in places.into_iter().zip(std::mem::take(&mut self.class_names)) {
                self.put_in_key(place, Label::text(name).into());
            }
        }
    }

    fn name_values(&mut self) {
        let is_long = |entry: &Entry| {
            entry.width() > SHORT_VALUE && entry.label.plain.parse::<i128>().is_err()
        };
        let mut is_due = Vec::from_iter(self.entries[..self.negatives.len()].iter().map(is_long));
        let mut named = vec![];
        for &place in self.grid[HEADING_ROWS..].iter().flat_map(|row| &row[1..]) {
            let (place, negative) = (place as usize, self.negatives[place as usize]);
            // Of two opposite values, the key holds the one that starts without a sign.
            let (place, negative) = match negative {
                Some(at) if is_due[at] && self.entries[place].label.plain.starts_with('-') => {
                    (at, Some(place))
                }
                _ => (place, negative),
            };
            if std::mem::take(&mut is_due[place]) {
                named.push((place, negative.filter(|&at| std::mem::take(&mut is_due[at]))));
            }
        }
        // Capitals alone, since i is a value.
        let names = letters(if named.len() > 26 { named.len().max(53) } else { 26 });
        for ((place, negative), name) in named.into_iter().zip(names) {
            if let Some(negative) = negative {
                self.entries[negative] = Entry::simple(format!("-{name}"));
            }
            self.put_in_key(place, Entry::simple(name));
        }
    }

    fn put_in_key(&mut self, place: usize, name: Entry) {
        let meaning = std::mem::replace(&mut self.entries[place], name.clone());
        self.key.push([name, meaning]);
    }

    pub fn column_count(&self) -> usize {
        self.grid[0].len()
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &Entry> {
        self.grid.iter().map(move |row| &self.entries[row[column] as usize])
    }

    /// Each row as its name and its entries in some columns.
    pub fn rows(&self, columns: Range<usize>) -> impl Iterator<Item = Vec<&Entry>> {
        self.grid.iter().map(move |row| {
            let places = row[..1].iter().chain(&row[columns.clone()]);
            places.map(|&place| &self.entries[place as usize]).collect()
        })
    }

    /// Of each column, in characters.
    pub fn widths(&self) -> Vec<usize> {
        let of_entries = Vec::from_iter(self.entries.iter().map(Entry::width));
        let widest = |at: usize| self.grid.iter().map(|row| of_entries[row[at] as usize]).max();
        (0..self.column_count()).filter_map(widest).collect()
    }

    /// The classes' columns, in runs that fit this many characters beside the rows' names.
    pub fn blocks(&self, room: usize) -> Vec<Range<usize>> {
        let (widths, mut blocks, mut used) = (self.widths(), Vec::<Range<usize>>::new(), 0);
        for (column, width) in widths.iter().enumerate().skip(1) {
            used += GAP + width;
            match blocks.last_mut() {
                Some(block) if used <= room => block.end += 1,
                _ => {
                    blocks.push(column..column + 1);
                    used = widths[0] + " |".len() + GAP + width;
                }
            }
        }
        blocks
    }
}

fn class_names(orders: &[String]) -> Vec<String> {
    let mut counts = FxHashMap::<&str, usize>::default();
    let names = orders.iter().map(|order| {
        let count = counts.entry(order).or_default();
        *count += 1;
        // After z comes aa.
        let digits = std::iter::successors(Some(*count - 1), |rest| (rest / 26).checked_sub(1));
        let letters = Vec::from_iter(digits.map(|rest| char::from(b'a' + (rest % 26) as u8)));
        order.chars().chain(letters.into_iter().rev()).collect()
    });
    names.collect()
}
