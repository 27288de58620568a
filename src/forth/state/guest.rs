//! What belongs to a student's script while a lab marks it.

use std::ops::Range;
use std::rc::Rc;

use super::habits::Habits;
use super::property::Property;
use crate::algebra::random::Random;
use crate::forth::cell::WordId;

#[derive(Default)]
pub struct Guest {
    /// The host may watch this too.
    pub is_running: Rc<std::cell::Cell<bool>>,
    /// The ids of all its words.
    pub words: Vec<Range<WordId>>,
    /// Those that a name finds during a visit.
    pub named: Vec<WordId>,
    /// The lab's words that no name finds then.
    pub secrets: Vec<WordId>,
    pub property: Property,
    /// The lab's habits when the guest last made definitions, and the guest's own.
    pub habits: Option<[Habits; 2]>,
    pub random: Random,
}

#[cfg_attr(not(feature = "cli"), allow(dead_code))]
impl Guest {
    pub fn new(is_running: Rc<std::cell::Cell<bool>>) -> Self {
        Self { is_running, ..Self::default() }
    }

    pub fn is_running(&self) -> bool {
        self.is_running.get()
    }

    pub fn owns(&self, id: WordId) -> bool {
        self.words.iter().any(|range| range.contains(&id))
    }

    pub fn keep_secret(&mut self, words: impl Iterator<Item = WordId>) {
        self.secrets.extend(words);
    }
}
