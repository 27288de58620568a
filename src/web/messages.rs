//! The session's values as the page receives them.

use serde_json::{Value, json};

use crate::{Exhibit, Place, Report, WordHelp};

pub fn place(place: &Place) -> Value {
    let Place { source, line, column, length } = place;
    json!({ "source": source, "line": line, "column": column, "length": length })
}

pub fn report(report: &Report) -> Value {
    json!({
        "isWarning": report.is_warning(),
        "message": report.message(),
        "notes": report.notes(),
        "place": report.place().map(place),
        "text": report.to_string(),
    })
}

pub fn exhibit(exhibit: &Exhibit) -> Value {
    let Exhibit { title, svg, latex, text } = exhibit;
    json!({ "title": title, "svg": svg, "latex": latex, "text": text })
}

pub fn word(word: &WordHelp) -> Value {
    let WordHelp { name, topic, effect, doc, example, limit, see, is_listed } = word;
    json!({
        "name": name, "topic": topic, "effect": effect, "doc": doc, "example": example,
        "limit": limit, "see": see, "isListed": is_listed,
    })
}
