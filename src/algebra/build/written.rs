//! A group from a multiplication table in text, with any names for its elements.

use std::any::Any;
use std::sync::Arc;

use indexmap::IndexSet;

use super::grid::{self, Row};
use crate::algebra::context::Cx;
use crate::algebra::element::any::{Element, Family, Origin};
use crate::algebra::error::{Error, Result};
use crate::algebra::group::core::Group;
use crate::algebra::table::axioms::{MAX_ROWS, Magma};
use crate::algebra::table::cayley::Table;
use crate::report::shorten;

#[derive(Debug)]
pub struct Written {
    pub names: Vec<String>,
    table: Arc<Table>,
}

impl Origin for Written {
    fn name(&self, element: &Element, _: Cx) -> Result<String> {
        Ok(self.names[element.as_numbered().map_or(0, |x| x.index as usize)].clone())
    }

    fn title(&self) -> String {
        format!("the table on {}", shorten(&self.names.join(", "), 40))
    }

    fn same_as(&self, other: &dyn Any, _: Cx) -> Result<bool> {
        Ok(other
            .downcast_ref::<Self>()
            .is_some_and(|o| self.names == o.names && self.table.multiplies_as(&o.table)))
    }
}

/// Whether a spreadsheet would run this name. CSV files have an apostrophe before such a name.
pub fn looks_like_formula(name: &str) -> bool {
    name.starts_with(['=', '+', '-', '@']) && name.parse::<i64>().is_err()
}

/// In the corner, these show that a table has headings even if a row is missing.
const SIGNS: [&str; 9] = ["*", "·", "∘", "×", "+", "⊕", "⊗", "∗", "•"];
/// In the corner, these are an element even if no product gives it.
const IDENTITIES: [&str; 7] = ["e", "E", "0", "1", "I", "id", "()"];

/// A table's headings, and its products.
struct Parts {
    columns: Vec<String>,
    row_headings: Vec<String>,
    body: Vec<Row>,
}

fn parts(mut rows: Vec<Row>) -> Parts {
    let (height, width, corner) =
        (rows.len(), rows[rows.len() - 1].cells.len(), rows[0].cells[0].clone());
    let is_short = rows[0].cells.len() < width;
    let is_used = rows[1..].iter().any(|row| row.cells.contains(&corner));
    let is_sign = !is_used && SIGNS.contains(&&*corner);
    // A corner is a sign for the operation, or a repeat of a heading; no group's table has either.
    let has_corner = (height == width || is_sign && height > 1) && width > 1 && !is_short && {
        let is_element = is_used || IDENTITIES.contains(&&*corner);
        !is_element
            || rows[0].cells[1..].contains(&corner)
                && rows[1..].iter().all(|row| rows[0].cells[1..].contains(&row.cells[0]))
    };
    let header = (is_short || has_corner || height > width)
        .then(|| rows.remove(0).cells.split_off(has_corner.into()));
    let row_headings = (is_short || has_corner || height < width)
        .then(|| rows.iter_mut().map(|row| row.cells.remove(0)).collect::<Vec<_>>());
    let numbers_from =
        |first: usize| (first..first + width).map(|number| number.to_string()).collect::<Vec<_>>();
    let numbered = || {
        [0, 1]
            .map(numbers_from)
            .into_iter()
            .find(|numbers| numbers.iter().all(|n| rows[0].cells.contains(n)))
    };
    let (columns, row_headings) = match (header, row_headings) {
        (Some(columns), Some(row_headings)) => (columns, row_headings),
        (Some(both), None) | (None, Some(both)) => (both.clone(), both),
        (None, None) => match numbered() {
            Some(numbers) => (numbers.clone(), numbers),
            None => (rows[0].cells.clone(), rows.iter().map(|row| row.cells[0].clone()).collect()),
        },
    };
    Parts { columns, row_headings, body: rows }
}

impl Group {
    /// The group whose table this text holds: CSV, TSV, Markdown or aligned columns.
    pub fn from_table_text(text: &str, cx: Cx) -> Result<Self> {
        if text.lines().count() > 2 * MAX_ROWS {
            return Err(Error::limit("this table", MAX_ROWS, "rows"));
        }
        let Parts { columns, row_headings, body } = parts(grid::find(text)?);
        let (names, order): (IndexSet<&String>, _) = (columns.iter().collect(), columns.len());
        for (headings, kind) in [(&columns, "columns"), (&row_headings, "rows")] {
            let mut seen = IndexSet::new();
            if let Some(name) =
                headings.iter().find(|&name| !seen.insert(name) || !names.contains(name))
            {
                let fault = if names.contains(name) {
                    format!("heads two {kind}")
                } else {
                    "heads a row, but no column".into()
                };
                return Err(Error::Syntax(format!("in the table, {} {fault}", shorten(name, 40))));
            }
        }
        if row_headings.len() != order {
            return Err(Error::Syntax(format!(
                "the table has {order} columns, but {} rows",
                row_headings.len()
            )));
        }
        let mut products = vec![0; order * order];
        for (row, heading) in body.iter().zip(&row_headings) {
            let start = names.get_index_of(heading).unwrap_or(0) * order;
            for ((product, cell), column) in
                products[start..].iter_mut().zip(&row.cells).zip(&columns)
            {
                let found = if cell.is_empty() {
                    "is missing".into()
                } else {
                    format!("is {}, which heads no column", shorten(cell, 40))
                };
                let open = || {
                    Error::witnessed(
                        "this is not a group: it is not closed",
                        format!("on line {}, {heading}·{column} {found}", row.line),
                    )
                };
                *product = names.get_index_of(cell).ok_or_else(open)? as u32;
            }
        }
        let unguarded = |name: &String| {
            name.strip_prefix('\'')
                .filter(|rest| looks_like_formula(rest))
                .unwrap_or(name)
                .to_owned()
        };
        let mut names: Vec<String> = columns.iter().map(unguarded).collect();
        let (table, identity) = Magma { order, products }
            .into_group(&mut |x| Ok(names[x as usize].clone()), cx.budget())?;
        names[..=identity as usize].rotate_right(1);
        Self::from_named_table(names, table, cx)
    }

    pub(crate) fn from_named_table(names: Vec<String>, table: Table, cx: Cx) -> Result<Self> {
        let (digest, table) = (names.len() as u64, Arc::new(table));
        Ok(Self::of_family(&Family::new(
            Written { names, table: table.clone() },
            table,
            digest,
            cx,
        )?))
    }
}
