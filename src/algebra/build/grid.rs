//! Finds the square of cells in a table that someone typed or exported.

use crate::algebra::error::{Error, Result};
use crate::text::{counted, plain};

/// A row that holds cells, with its line's number.
#[derive(Debug, Clone)]
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

/// Each way to split a line is tried, and the first that gives a table's shape is taken.
const SPLITTERS: [fn(&str) -> Vec<String>; 7] = [
    |line| delimited(line, b'\t'),
    |line| delimited(line, b';'),
    |line| delimited(line, b','),
    |line| outside_brackets(line, |c| c == ','),
    markdown_cells,
    |line| outside_brackets(&line.replace(['|', '│', '║'], " "), char::is_whitespace),
    |line| {
        line.replace(['|', '│', '║', '\t'], "  ")
            .split("  ")
            .map(String::from)
            .filter(|cell| !cell.trim().is_empty())
            .collect()
    },
];

fn delimited(line: &str, delimiter: u8) -> Vec<String> {
    let line =
        line.replace(&format!("{} \"", delimiter as char), &format!("{}\"", delimiter as char));
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .from_reader(line.as_bytes());
    reader
        .records()
        .flatten()
        .next()
        .map(|record| record.iter().map(String::from).collect())
        .unwrap_or_default()
}

fn markdown_cells(line: &str) -> Vec<String> {
    let (mut cells, mut characters) = (vec![String::new()], line.chars());
    while let Some(character) = characters.next() {
        match (character, cells.last_mut()) {
            ('\\', Some(cell)) => cell.extend(characters.next()),
            ('|', _) | (_, None) => cells.push(String::new()),
            (_, Some(cell)) => cell.push(character),
        }
    }
    let unemphasised = |cell: &str| cell.strip_prefix("**")?.strip_suffix("**").map(String::from);
    cells.into_iter().map(|cell| unemphasised(cell.trim()).unwrap_or(cell)).collect()
}

/// The non-empty parts of `text` between separators that lie outside brackets.
pub fn outside_brackets(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<String> {
    // Among the letters of the library's groups are [ and ], which pair with nothing.
    let is_letter =
        |at: usize| text[at + 1..].chars().next().is_none_or(|next| next == ' ' || next == ',');
    let (mut parts, mut depth) = (vec![String::new()], 0usize);
    for (at, character) in text.char_indices() {
        match character {
            '[' if is_letter(at) => {}
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        match parts.last_mut() {
            Some(part) if depth > 0 || !is_separator(character) => part.push(character),
            _ => parts.push(String::new()),
        }
    }
    parts.retain(|part| !part.is_empty());
    parts
}

fn is_rule(line: &str) -> bool {
    let is_drawing = |c: char| "-=+|:_ \t".contains(c) || ('─'..='╿').contains(&c);
    line.chars().all(is_drawing)
        && ["--", "==", "__", ":-:", "─", "═"].iter().any(|dashes| line.contains(dashes))
}

fn rows(text: &str, split: fn(&str) -> Vec<String>) -> Vec<Row> {
    let lines = text.lines().zip(1..).filter(|(line, _)| !is_rule(line));
    let row = |(line, number): (&str, usize)| {
        let mut cells: Vec<String> =
            split(line).iter().map(|cell| cell.trim().to_owned()).collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        cells.drain(..cells.iter().position(|cell| !cell.is_empty()).unwrap_or(0));
        Row { line: number, cells }
    };
    lines.map(row).filter(|row| !row.cells.is_empty()).collect()
}

/// The rows of the table itself: those of the commonest length, and a header one cell shorter.
fn body(mut rows: Vec<Row>) -> Result<Vec<Row>> {
    let lengths: Vec<usize> = rows.iter().map(|row| row.cells.len()).collect();
    let width = lengths
        .iter()
        .copied()
        .max_by_key(|&width| (lengths.iter().filter(|&&other| other == width).count(), width));
    let width = width.ok_or_else(|| Error::Syntax("the file holds no table".into()))?;
    let last = lengths.iter().rposition(|&length| length == width).unwrap_or(0);
    // A title can have as many words as a row has cells, but they are not the table's names.
    let names_entries = |row: &Row| row.cells.iter().any(|cell| rows[last].cells.contains(cell));
    let is_title = |at: usize| !names_entries(&rows[at]) && last - at >= width;
    let first = (0..last).find(|&at| lengths[at] == width && !is_title(at)).unwrap_or(last);
    if let Some(odd) = rows[first..=last].iter().find(|row| row.cells.len() != width) {
        let cells = counted(odd.cells.len(), "cell");
        return Err(Error::Syntax(format!(
            "line {} of the table has {cells}, but the others have {width}",
            odd.line
        )));
    }
    let has_short_header =
        first > 0 && lengths[first - 1] + 1 == width && names_entries(&rows[first - 1]);
    rows.truncate(last + 1);
    rows.drain(..first - usize::from(has_short_header));
    if rows.len().abs_diff(width) > 1 {
        let (height, lines) =
            (counted(rows.len(), "row"), [rows[0].line, rows[rows.len() - 1].line]);
        return Err(Error::Syntax(format!(
            "the table is not square: lines {} to {} hold {height} of {}",
            lines[0],
            lines[1],
            counted(width, "cell")
        )));
    }
    Ok(rows)
}

/// The table's rows. The first may be one cell shorter than the others.
pub fn find(text: &str) -> Result<Vec<Row>> {
    let text = plain(text);
    let splittings: Vec<Vec<Row>> = SPLITTERS.iter().map(|&split| rows(&text, split)).collect();
    let cells = |rows: &Vec<Row>| rows.iter().map(|row| row.cells.len()).sum::<usize>();
    let tables = splittings.iter().filter_map(|rows| body(rows.clone()).ok());
    // With a wrong separator, a line or two can look like the table of the trivial group.
    let most = splittings.iter().map(cells).max().unwrap_or(0);
    let plausible =
        tables.filter(|table| table[table.len() - 1].cells.len() > 1 || cells(table) == most);
    match plausible
        .rev()
        .max_by_key(|table| (table.len(), table[table.len() - 1].cells.len() <= table.len()))
    {
        Some(table) => Ok(table),
        None => body(splittings.into_iter().rev().max_by_key(cells).unwrap_or_default()),
    }
}
