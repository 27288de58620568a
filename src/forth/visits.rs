//! A guest: code that shares the machine with a lab, but can change nothing that the lab relies on.
//!
//! Outside its visits, no name finds a guest's word. During one, the lab's secret words cannot be
//! found and none of the lab's can be changed or forgotten; the guest has its own input, its own
//! tests and only its share of the stack. Afterwards the lab's memory and settings are put back.

// Only the command line marks labs.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

use super::cell::{Cell, WordId};
use super::fault::Outcome;
use super::help::Help;
use super::machine::Machine;
use super::source::Source;
use super::state::dictionary::WordKind;
use super::state::habits::{Arithmetic, Habits};
use super::state::memory::{BASE, STATE, TABLE_POINTER};
use super::state::property::Inventory;
use super::state::settings::Settings;
use super::value::Value;

/// What the lab gets back after a visit.
pub struct Visit {
    settings: Settings,
    habits: Habits,
    inventory: Inventory,
    beneath: Vec<Cell>,
    secrets: Vec<WordId>,
    first_word: WordId,
    drafts: usize,
    included: usize,
}

impl Habits {
    pub fn of(machine: &Machine) -> Self {
        let groups = &machine.settings.groups;
        Self {
            order: machine.dictionary.order.clone(),
            base: machine.memory.variable(BASE),
            arithmetic: Arithmetic {
                direction: groups.direction,
                current: groups.current.clone(),
                table_address: machine.memory.variable(TABLE_POINTER),
            },
        }
    }

    pub fn adopt(self, machine: &mut Machine) {
        machine.dictionary.order = self.order;
        machine.memory.set_variable(BASE, self.base);
        machine.settings.groups.direction = self.arithmetic.direction;
        machine.settings.groups.current = self.arithmetic.current;
        machine.memory.set_variable(TABLE_POINTER, self.arithmetic.table_address);
    }
}

impl Machine {
    /// Whether running this action lets the guest in. A builtin may be handed one inside any value.
    #[inline]
    pub(super) fn lets_guest_in(&self, action: &Value) -> bool {
        if self.guest.words.is_empty() || self.guest.is_running() {
            return false;
        }
        let mut heart = action;
        while let Value::Curried(curried) = heart {
            heart = &curried.action;
        }
        self.word_of(heart).is_ok_and(|id| self.guest.owns(id))
    }

    /// Marks as forgotten those of the words that a name can find, and gives them.
    fn conceal(&mut self, words: impl Iterator<Item = WordId>) -> Vec<WordId> {
        let named: Vec<WordId> = words.filter(|&id| self.dictionary[id].is_findable()).collect();
        named.iter().for_each(|&id| self.dictionary.edit(id).forgotten = true);
        named
    }

    fn reveal(&mut self, words: &[WordId]) {
        words.iter().for_each(|&id| self.dictionary.edit(id).forgotten = false);
    }

    /// Lets the guest in, with the top `inputs` values of the stack.
    fn begin_visit(&mut self, inputs: usize) -> Visit {
        let mut beneath = self.stack.contents().to_vec();
        self.stack.restore(&beneath.split_off(beneath.len().saturating_sub(inputs)));
        let inventory = self.guest.property.list_the_rest(&self.memory);
        self.heap.pin(inventory.handles().chain(beneath.iter().copied()));
        let visit = Visit {
            settings: self.settings.clone(),
            habits: Habits::of(self),
            inventory,
            beneath,
            secrets: self.conceal(self.guest.secrets.clone().into_iter()),
            first_word: self.dictionary.next_id(),
            drafts: self.compiler.drafts.len(),
            included: self.files.included.len(),
        };
        self.reveal(&self.guest.named.clone());
        self.dictionary.fence = visit.first_word;
        self.settings.open_lists.clear();
        self.settings.open_tests.abandon_from(0);
        self.settings.groups.random = self.guest.random.clone();
        self.memory.set_variable(STATE, 0);
        self.guest.is_running.set(true);
        visit
    }

    fn end_visit(&mut self, visit: Visit) -> Outcome {
        self.abandon_drafts_from(visit.drafts.min(self.compiler.drafts.len()));
        self.compiler.comments = Default::default();
        let named = std::mem::take(&mut self.guest.named).into_iter();
        self.guest.named = self.conceal(named.chain(self.dictionary.ids_from(visit.first_word)));
        if visit.first_word < self.dictionary.next_id() {
            self.guest.words.push(visit.first_word..self.dictionary.next_id());
        }
        self.reveal(&visit.secrets);
        self.dictionary.fence = WordId(0);
        self.files.included.truncate(visit.included);
        let left = std::mem::replace(&mut self.settings, visit.settings);
        visit.habits.adopt(self);
        // The lab may type answers for the guest, and ask for the witness of its last test.
        self.settings.typed.drain(..self.settings.typed.len().saturating_sub(left.typed.len()));
        self.settings.groups.last_verdict = left.groups.last_verdict;
        self.guest.random = left.groups.random;
        self.guest.property.put_back(visit.inventory, &mut self.memory)?;
        let results = self.stack.contents().to_vec();
        self.stack.restore(&visit.beneath);
        self.heap.unpin();
        self.guest.is_running.set(false);
        self.push_all(results)
    }

    /// Lets the guest in to make definitions. It keeps the habits that the lab has not changed.
    pub fn admit_guest(&mut self) -> Visit {
        let visit = self.begin_visit(0);
        if let Some([labs, own]) = &self.guest.habits {
            visit.habits.or_if_unchanged(labs, own).adopt(self);
        }
        visit
    }

    pub fn dismiss_guest(&mut self, visit: Visit) -> Outcome {
        self.guest.habits = Some([visit.habits.clone(), Habits::of(self)]);
        self.stack.depth = 0;
        self.end_visit(visit)
    }

    /// Runs an action as the guest, if there is one. It sees `inputs` values, or else all.
    pub fn call_guest(&mut self, action: Value, inputs: Option<usize>) -> Outcome {
        if self.guest.words.is_empty() || self.guest.is_running() {
            return self.execute(action);
        }
        let level = self.inputs.len();
        self.open_input(Source::prelude("", ""), -1, None)?;
        let visit = self.begin_visit(inputs.unwrap_or(usize::MAX));
        let depth = visit.beneath.len();
        let outcome = self.execute(action);
        self.end_visit(visit).and(outcome)?;
        self.close_inputs_from(level);
        for place in depth + 1..=self.stack.depth {
            if let Some(escorted) = self.escorted(&self.heap.value(self.stack.cells[place]))? {
                self.stack.cells[place] = self.heap.cell(escorted)?;
            }
        }
        Ok(())
    }

    /// An action that runs this one as the guest.
    fn as_guest(&self, action: Value, inputs: Option<usize>) -> Outcome<Value> {
        let run = Value::Cell(self.system_word("Run-Guest")?.token());
        let inputs = inputs.and_then(|count| Cell::try_from(count).ok()).unwrap_or(-1);
        Value::curried(action, Value::curried(inputs.into(), run)?)
    }

    /// A result whose actions will run as the guest, if it holds any.
    fn escorted(&self, value: &Value) -> Outcome<Option<Value>> {
        self.budget.poll()?;
        if let Value::List(list) = value {
            let mut changed: Option<Vec<Value>> = None;
            for (place, item) in list.items().iter().enumerate() {
                if let Some(item) = self.escorted(item)? {
                    changed.get_or_insert_with(|| list.items().to_vec())[place] = item;
                }
            }
            return changed.map(Value::list).transpose();
        }
        let is_action = match value {
            Value::Cell(cell) => WordId::from_token(*cell).is_some(),
            _ => matches!(value, Value::Curried(_)),
        };
        is_action.then(|| self.as_guest(value.clone(), None)).transpose()
    }

    /// Defines a word of the lab's that runs the guest's, and has its help.
    pub fn stand_in_for(
        &mut self,
        name: &str,
        id: WordId,
        inputs: Option<usize>,
    ) -> Outcome<WordId> {
        let action = self.heap.cell(self.as_guest(Value::Cell(id.token()), inputs)?)?;
        self.memory.align()?;
        let address = self.memory.here();
        let stand_in =
            self.dictionary.add(name.to_owned().into(), WordKind::Deferred(address), address)?;
        self.memory.lay(&action.to_le_bytes())?;
        let comment = |line: &String| format!("\\ {}\n", line.replace(char::is_control, " "));
        let help = Help::of(&self.dictionary, id).doc.iter().map(comment).collect();
        self.dictionary.edit(stand_in).remarks.get_or_insert_default().before = help;
        Ok(stand_in)
    }
}
