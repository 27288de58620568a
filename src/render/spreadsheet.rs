//! CSV that a spreadsheet reads as it was meant.

use crate::algebra::notation::cayley_table::looks_like_formula;

/// The rows must be of one length. A cell that would be run as a formula gets an apostrophe.
pub fn csv(rows: impl IntoIterator<Item = impl IntoIterator<Item = String>>) -> String {
    let safe = |cell: String| {
        if looks_like_formula(cell.trim_start()) { format!("'{cell}") } else { cell }
    };
    let mut writer = csv::Writer::from_writer(vec![]);
    for row in rows {
        // Rows of one length cannot fail to be written to memory.
        let _ = writer.write_record(row.into_iter().map(safe));
    }
    let bytes = writer.into_inner().unwrap_or_default();
    // Without a byte-order mark, Excel reads a file in the machine's code page.
    format!("{}{}", if bytes.is_ascii() { "" } else { "\u{feff}" }, String::from_utf8_lossy(&bytes))
}
