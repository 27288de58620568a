//! Adding words to the dictionary, changing the latest, and forgetting.

use crate::forth::cell::{Cell, WordId};
use crate::forth::fault::{Fault, Outcome, code};
use crate::forth::machine::Machine;
use crate::forth::source::Origin;
use crate::forth::state::builtin_record::Replay;
use crate::forth::state::dictionary::WordKind;
use crate::foundation::report::Report;

impl Machine {
    pub fn add_word(&mut self, name: String, kind: WordKind) -> Outcome<WordId> {
        let at_prompt = self.inputs.is_interactive()
            && self.inputs.last().is_some_and(|i| matches!(i.source.origin, Origin::Console(_)));
        let is_warned_of = !name.is_empty() && self.check_word_name(&name);
        if at_prompt
            && !is_warned_of
            && self
                .dictionary
                .find_in(self.dictionary.order.current, &name)
                .is_some_and(|id| self.dictionary[id].is_listed)
        {
            let message =
                format!("{name} is redefined; words that already use it keep the old one");
            self.host.report(&Report::warning(message));
        }
        let named = !name.is_empty();
        if named && !self.compiler.drafts.is_empty() {
            let message = format!("{name} cannot be defined here: {}", self.unfinished());
            return Err(Fault::refused(code::COMPILER_NESTING, message));
        }
        let id = self.dictionary.add(name.into(), kind, self.memory.here())?;
        if named {
            self.claim_comments(id);
        }
        Ok(id)
    }

    /// Defines the next name in the source.
    pub fn define(&mut self, kind: WordKind) -> Outcome {
        let name = self.parse_name()?;
        self.add_word(name, kind).map(drop)
    }

    /// Defines the next name as a word that owns aligned cells of data space.
    pub fn define_data(&mut self, cells: &[Cell], kind: fn(Cell) -> WordKind) -> Outcome {
        let name = self.parse_name()?;
        self.memory.align()?;
        self.add_word(name, kind(self.memory.here()))?;
        cells.iter().try_for_each(|cell| self.memory.lay(&cell.to_le_bytes()).map(drop))
    }

    pub fn latest(&self) -> Outcome<WordId> {
        let none = || Fault::refused(code::INVALID_NAME, "you have not defined a word yet");
        self.dictionary.latest().ok_or_else(none)
    }

    pub fn set_does(&mut self, part: WordId) -> Outcome {
        let id = self.latest()?;
        let WordKind::Created { address, .. } = self.dictionary[id].kind else {
            let name = &self.dictionary[id].name;
            let message = format!("DOES> needs a word that CREATE made, but the latest is {name}");
            return Err(Fault::refused(code::NOT_CREATED, message));
        };
        #[cfg(feature = "native")]
        self.discard_native(usize::MAX, id);
        self.dictionary.edit(id).kind = WordKind::Created { address, does: Some(part) };
        Ok(())
    }

    /// Does `ALLOT`, which may give back only what was allotted after the latest word.
    pub fn allot(&mut self, bytes: Cell) -> Outcome {
        if bytes < 0 {
            let latest = self.dictionary.latest().map(|id| &self.dictionary[id]);
            let floor = latest.map_or(self.memory.data_start(), |w| w.here + w.kind.own_bytes());
            let free = self.memory.here() - floor;
            if bytes < -free {
                let message = format!("only {free} bytes were allotted since the latest word");
                return Err(Fault::invalid(message));
            }
        }
        self.expect_memory(bytes)?;
        self.memory.allot(bytes)
    }

    /// Forgets a word, all later ones, and their data.
    pub fn forget(&mut self, id: WordId) -> Outcome {
        let word = &self.dictionary[id];
        let obstacle = match word {
            _ if self.dictionary.is_system(id) => Some("is part of the system"),
            _ if id < self.dictionary.fence => Some("cannot be forgotten during marking"),
            word if word.forgotten => Some("is forgotten already"),
            _ if !self.compiler.drafts.is_empty() => Some("cannot be forgotten in mid-definition"),
            _ => None,
        };
        if let Some(obstacle) = obstacle {
            return Err(Fault::refused(code::INVALID_FORGET, format!("{} {obstacle}", word.name)));
        }
        self.memory.allot(word.here - self.memory.here())?;
        #[cfg(feature = "native")]
        self.discard_native_from(id);
        self.dictionary.forget_from(id);
        self.files.included.retain(|&(_, first_word, _)| first_word <= id);
        self.compiler.note_replay(Replay::Differs);
        for (deferred, default) in self.default_actions.clone() {
            if let WordKind::Deferred(address) = self.dictionary[deferred].kind
                && self.dictionary.by_token(self.memory.fetch(address)?).is_some_and(|to| to >= id)
            {
                self.memory.store(address, default)?;
            }
        }
        Ok(())
    }

    /// Ends the prelude: what follows is the user's.
    pub fn seal_system(&mut self) -> Outcome {
        for (index, word) in self.dictionary.words.iter().enumerate() {
            if let WordKind::Deferred(address) = word.kind {
                self.default_actions.push((WordId(index as u32), self.memory.fetch(address)?));
            }
        }
        self.dictionary.first_user_word = self.dictionary.next_id();
        self.compiler.comments = Default::default();
        self.memory.begin_data_space();
        Ok(())
    }
}
