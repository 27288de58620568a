//! The current group, and how elements are shown.

use std::sync::Arc;

use crate::algebra::table::Table;

#[derive(Clone)]
pub struct Groups {
    pub number: usize,
    pub table: Arc<Table>,
    /// The user's names for the first elements of the small library groups.
    pub alphabet: Vec<char>,
}

/// The order up to which library groups name their elements by single characters.
pub const LETTERED_ORDER: usize = 32;

impl Groups {
    pub fn new() -> Self {
        Self { number: 1, table: Arc::new(Table::new(1, vec![0])), alphabet: vec![] }
    }

    /// Past the end of a short alphabet the usual letters serve, unless the alphabet took them.
    pub fn letter(&self, index: usize) -> String {
        let usual = char::from(b'A' + index as u8);
        match self.alphabet.get(index) {
            Some(letter) => letter.to_string(),
            None if self.alphabet.contains(&usual) => format!("#{index}"),
            None => usual.to_string(),
        }
    }
}
