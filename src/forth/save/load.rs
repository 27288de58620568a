//! The words that only a saved dictionary needs.

use super::FORMAT;
use crate::algebra::Direction;
use crate::forth::cell::{Cell, WordId, index_of};
use crate::forth::fault::{Fault, Outcome, code};
use crate::forth::machine::Machine;
use crate::forth::read::lookup::is_reserved;
use crate::forth::state::dictionary::{FORTH, key};
use crate::forth::state::input::Scope;
use crate::forth::state::memory::BASE;

impl Machine {
    /// Reads the rest of this input as a saved dictionary.
    pub fn begin_saved(&mut self, version: &str) -> Outcome {
        if !version.parse().is_ok_and(|version: u32| (1..=FORMAT).contains(&version)) {
            let message = format!(
                "this dictionary has format version {version}, and this gw reads versions up to \
                 {FORMAT}; install a newer gw to open it"
            );
            return Err(Fault::refused(code::UNSUPPORTED, message));
        }
        self.note_heading()?;
        self.memory.align()?;
        self.memory.clear_scratch();
        self.memory.set_variable(BASE, 10);
        self.dictionary.order.current = FORTH;
        // A second heading starts the lines that gw added to an edited file.
        let first =
            self.input()?.scope.as_ref().map_or(self.dictionary.next_id(), |scope| scope.first);
        let scope = Scope { first, labels: Default::default() };
        self.input_mut()?.scope = Some(Box::new(scope));
        self.set_direction(Direction::LeftToRight)
    }

    pub fn set_label(&mut self, label: &str, cell: Cell) -> Outcome {
        if !is_reserved(label) {
            return Err(Fault::expected("a label such as xt#n1", label));
        }
        let outside =
            || Fault::invalid("Label works only after Dictionary-Format in the same file");
        self.input_mut()?.scope.as_mut().ok_or_else(outside)?.labels.insert(key(label), cell);
        Ok(())
    }

    /// A word's quotation or `DOES>` part, counting from 1.
    pub fn part_of(&self, whole: WordId, position: usize) -> Outcome<WordId> {
        let ops = self.code_range(whole).map_or(&[][..], |range| self.code.body(&range));
        let part = ops.iter().filter_map(|op| op.part()).nth(position.wrapping_sub(1));
        part.ok_or_else(|| {
            Fault::invalid(format!("{} has no part {position}", self.dictionary[whole].label()))
        })
    }

    /// Adds a line to the text that `SEE` shows for the last definition.
    pub fn add_original_line(&mut self, line: &str) {
        let mut users = self.dictionary.ids_from(self.dictionary.first_user_word).rev();
        if let Some(id) = users.find(|&id| self.dictionary[id].wording.is_some()) {
            self.dictionary.edit(id).remarks.get_or_insert_default().original.extend([line, "\n"]);
        }
    }

    /// Moves the data from `start` to `HERE` into an allocated block.
    pub fn fill_block(&mut self, start: Cell, block: Cell) -> Outcome {
        let length = self.memory.here().wrapping_sub(start);
        let bytes = self.memory.bytes(start, index_of(length))?.to_vec();
        self.memory.write(block, &bytes)?;
        self.allot(-length)
    }
}
