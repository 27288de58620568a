//! A script as a worksheet's cells.

use serde_json::{Value, json};

use crate::lab::cells::{CellKind, Lab};
use crate::lab::worksheet::sheet_of;

/// With `as_handout`, a lab loses its model answers.
pub fn cells(text: &str, as_handout: bool) -> Value {
    let lab = Lab::read(text);
    let cell = |(part, source): (CellKind, String)| match part {
        CellKind::Prose => json!({ "kind": "prose", "source": source }),
        CellKind::Code => json!({ "kind": "code", "source": source }),
        CellKind::Answer => json!({ "kind": "code", "source": source, "role": "answer" }),
        CellKind::Checks => json!({ "kind": "code", "source": source, "role": "checks" }),
    };
    sheet_of(&lab, as_handout).into_iter().map(cell).collect()
}
