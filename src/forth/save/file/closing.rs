//! Writes what follows the last word: late assignments, allocated memory and the settings.

use std::path::{Component, Path, PathBuf};

use super::{EVERYTHING, Saver};
use crate::algebra::Direction;
use crate::forth::cell::{CELL, Cell};
use crate::forth::fault::Outcome;
use crate::forth::save::file_names::DATA_LABEL;
use crate::forth::save::phrase;
use crate::forth::state::dictionary::SearchOrder;

impl Saver<'_> {
    /// What had to wait for the last word, and the settings.
    pub(super) fn write_closing(&mut self) -> Outcome {
        let machine = self.machine;
        self.names.horizon = EVERYTHING;
        self.enter_wordlist(machine.dictionary.order.current)?;
        if machine.memory.scratch_is_used() {
            self.names
                .losses
                .push("data space holds values past HERE, where nothing is allotted".into());
        }
        if !self.names.text.ends_with("\n\n") {
            self.names.line("");
        }
        for &(id, default) in &machine.default_actions {
            if self.plan.above.is_none() && self.held_cells(id)? != [default] {
                self.later_words.push(id);
            }
        }
        for id in std::mem::take(&mut self.later_words) {
            let line = self.assignment(id)?;
            self.names.line(&line);
        }
        self.names.subject = "data space".into();
        for address in std::mem::take(&mut self.later_cells) {
            let operands = self.phrases(&[machine.memory.fetch(address)?, address])?;
            self.names.line(&format!("{operands} {}", self.system("!")));
        }
        self.write_blocks()?;
        self.write_settings()?;
        if self.names.text.contains(DATA_LABEL) {
            self.names.text.insert_str(0, &format!("HERE Label {DATA_LABEL}\n"));
        }
        Ok(())
    }

    fn write_blocks(&mut self) -> Outcome {
        self.names.subject = "allocated memory".into();
        let mut next = 0;
        while let Some((&address, label)) = self.names.blocks.get_index(next) {
            next += 1;
            let (segment, _) = self.machine.memory.locate(address).unwrap_or_default();
            let bytes = &self.machine.memory.segments[segment].bytes;
            let Some(last) = bytes.iter().rposition(|&byte| byte != 0) else { continue };
            let length = (last + CELL).next_multiple_of(CELL).min(bytes.len());
            self.write_filling(address, length, &label.clone())?;
        }
        Ok(())
    }

    pub(super) fn order_phrase(&mut self, order: &SearchOrder) -> Outcome<String> {
        let mut cells: Vec<Cell> = order.lists.iter().map(|list| list.token()).collect();
        cells.push(order.lists.len() as Cell);
        Ok(format!("{} {}", self.phrases(&cells)?, self.system("SET-ORDER")))
    }

    fn write_settings(&mut self) -> Outcome {
        let (machine, settings) = (self.machine, &self.machine.settings);
        for (path, ..) in machine.files.included.iter().filter(|(.., required)| *required) {
            if self.plan.above.is_some_and(|above| above.included.contains(path)) {
                continue;
            }
            let path = self.folder.map_or(path.clone(), |folder| path_from(folder, path));
            let path = phrase::text(&self.names, &portable(&path));
            self.names.line(&format!("{path} {}", self.system("Was-Included")));
        }
        for (name, text) in &settings.substitutions {
            let strings = [text, name.as_bytes()].map(|bytes| phrase::text(&self.names, bytes));
            self.names.line(&format!("{} {}", strings.join(" "), self.system("REPLACES")));
        }
        let alphabet = &self.plan.habits.alphabet;
        if alphabet != self.plan.above.map_or("", |above| &above.habits.alphabet) {
            let letters = phrase::text(&self.names, alphabet.as_bytes());
            self.names.line(&format!("{letters} {}", self.system("Alphabet")));
        }
        let order = &machine.dictionary.order;
        if order.lists != SearchOrder::default().lists
            || self.plan.above.is_some_and(|above| above.has_search_order)
        {
            let line = self.order_phrase(order)?;
            self.names.line(&line);
        }
        Ok(())
    }

    /// The settings that a heading resets.
    pub(super) fn write_habits(&mut self) {
        if self.plan.habits.direction == Direction::RightToLeft {
            self.names.line(&self.system("Right->Left"));
        }
        if self.plan.habits.base != 10 {
            self.names.line(&self.names.base_phrase(self.plan.habits.base));
        }
    }
}

/// The way from a folder to a file, or the file's own path if they have no root in common.
fn path_from(folder: &Path, file: &Path) -> PathBuf {
    let file = std::path::absolute(file).unwrap_or_else(|_| file.to_owned());
    let shared = folder.components().zip(file.components()).take_while(|(a, b)| a == b).count();
    let up = folder.components().skip(shared).map(|_| Component::ParentDir);
    up.chain(file.components().skip(shared)).collect()
}

/// With the slashes that every system reads, unless the path is for this computer only.
fn portable(path: &Path) -> Vec<u8> {
    let is_relative = path.is_relative();
    let slash = |&byte: &u8| match std::path::is_separator(byte.into()) && is_relative {
        true => b'/',
        false => byte,
    };
    path.as_os_str().as_encoded_bytes().iter().map(slash).collect()
}
