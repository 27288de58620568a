//! A script as the cells of a worksheet or a notebook.

use super::cells::{CellKind, Lab};

/// Each cell's kind and text. Prose is Markdown, without the backslashes that made it a comment.
pub fn sheet_of(lab: &Lab, as_handout: bool) -> Vec<(CellKind, String)> {
    if as_handout {
        return sheet_of(&Lab::read(&lab.handout_for_cells()), false);
    }
    let mut cells: Vec<(CellKind, String)> = vec![];
    for cell in &lab.cells {
        let text = lab.text[cell.range.clone()].trim_end();
        cells.push(match cell.kind {
            CellKind::Prose if let Some(prose) = prose_of(text) => (CellKind::Prose, prose),
            CellKind::Prose => (CellKind::Code, text.into()),
            CellKind::Answer if cell.statements.is_empty() => (cell.kind, format!("{text}\n")),
            kind => (kind, text.into()),
        });
    }
    cells
}

/// `None` if some of it is a comment of another kind.
fn prose_of(comments: &str) -> Option<String> {
    let bare = |line: &str| {
        let line = line.trim_start();
        let text = if line.is_empty() { line } else { line.strip_prefix('\\')? };
        Some(text.strip_prefix(' ').unwrap_or(text).to_owned())
    };
    Some(comments.lines().map(bare).collect::<Option<Vec<_>>>()?.join("\n"))
}
