//! A script as a Jupyter notebook, and a notebook as a script.

use serde_json::{Value, json};

use super::cells::{CellKind, Lab, YOUR_ANSWER};
use super::worksheet::sheet_of;

/// With `as_handout`, a lab loses its model answers.
pub fn notebook_of(lab: &Lab, as_handout: bool) -> String {
    let cell = |(number, (kind, text)): (usize, (CellKind, String))| {
        let source: Vec<&str> = text.split_inclusive('\n').collect();
        let mut cell = json!({ "id": format!("cell-{number}"), "metadata": {}, "source": source });
        cell["cell_type"] = if kind == CellKind::Prose { "markdown" } else { "code" }.into();
        if kind != CellKind::Prose {
            (cell["execution_count"], cell["outputs"]) = (Value::Null, json!([]));
        }
        if let CellKind::Answer | CellKind::Checks = kind {
            cell["metadata"]["nbgrader"] = grading(&cell["id"], kind == CellKind::Checks);
        }
        cell
    };
    let notebook = json!({
        "cells": (1..).zip(sheet_of(lab, as_handout)).map(cell).collect::<Value>(),
        "metadata": {
            "kernelspec": {
                "name": "groupwords",
                "display_name": "groupwords",
                "language": "groupwords",
            },
            "language_info": {
                "name": "groupwords",
                "file_extension": ".gw",
                "mimetype": "text/x-forth",
                "codemirror_mode": "forth",
                "pygments_lexer": "forth",
            },
        },
        "nbformat": 4,
        "nbformat_minor": 5,
    });
    // In ASCII, a notebook outlasts a shell that reads output in another encoding.
    let mut text = String::new();
    for character in format!("{notebook:#}\n").chars() {
        match character.is_ascii() {
            true => text.push(character),
            false => text.extend(
                character.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")),
            ),
        }
    }
    text
}

/// nbgrader passes over any cell that does not say whether it is an answer or a check.
fn grading(id: &Value, is_check: bool) -> Value {
    let mut grading = json!({
        "schema_version": 3,
        "grade_id": id,
        "grade": is_check,
        "solution": !is_check,
        "locked": false,
        "task": false,
    });
    if is_check {
        grading["points"] = 1.into();
    }
    grading
}

/// Its code, with all else as comments. `None` if the text is no notebook.
pub fn script_of(notebook: &[u8]) -> Option<String> {
    let notebook: Value = serde_json::from_slice(notebook).ok()?;
    let mut script = String::new();
    for cell in notebook["cells"].as_array()? {
        let source = match &cell["source"] {
            Value::Array(lines) => lines.iter().map(Value::as_str).collect::<Option<String>>()?,
            text => text.as_str()?.into(),
        };
        // The kernel undid a cell that failed. An answer is tried all the same, to say what is wrong.
        let mut outputs = cell["outputs"].as_array().into_iter().flatten();
        let is_undone =
            outputs.any(|output| output["output_type"] == "error") && !source.contains(YOUR_ANSWER);
        let margin = if cell["cell_type"] == "code" && !is_undone { "" } else { "\\ " };
        let source = crate::foundation::text::decode(source.as_bytes());
        script.extend(source.lines().flat_map(|line| [margin, line, "\n"]).chain(["\n"]));
    }
    Some(script)
}
