//! Whether a number that stands for an element was typed, rather than counted or looked up.
//!
//! A cell does not say where it came from. So the user's code is read backwards from the word that
//! is running, by the stack effects of the words before it, until that word's operands are found.

use super::cell::{Cell, WordId};
use super::diagnose::Site;
use super::help::Help;
use super::machine::Machine;
use super::source::Span;
use super::state::code::Op;
use super::state::dictionary::WordKind;
use super::state::primitive::Primitive;
use super::value::Value;

/// What stack effects call an element, or a list that may hold elements.
const ELEMENT_OPERANDS: [&str; 13] =
    ["x", "y", "a", "b", "i", "l", "l1", "gens", "images", "x-or-H", "g", "X", "point"];
/// How far back the code is read.
const LONGEST_TRACE: usize = 256;

/// A bit for each cell whose origin is wanted, the top of the stack lowest.
type Wanted = u64;

enum Trace {
    Typed,
    Computed,
    /// These cells were on the stack before the code began.
    Earlier(Wanted),
}

impl Machine {
    /// The user's word that was given this number as it was typed.
    pub(super) fn place_that_typed(&self, number: Cell) -> Option<Span> {
        let mut wanted = 0;
        for (site, _) in self.sites() {
            let span = self.span_of(site);
            if !span.is_users() {
                continue;
            }
            if let Some(id) = self.word_at(site).filter(|&id| self.dictionary.is_system(id)) {
                wanted = self.element_operands(id);
            }
            let before = match site {
                Site::Instruction(place) => &self.code.ops[self.code.around(place).start..place],
                Site::Input(_) => self.slips.interpreted_before_last(),
            };
            match self.trace(&before[before.len().saturating_sub(LONGEST_TRACE)..], wanted, number)
            {
                Trace::Typed => return Some(span),
                Trace::Earlier(cells) if matches!(site, Site::Instruction(_)) => wanted = cells,
                Trace::Earlier(_) | Trace::Computed => break,
            }
        }
        None
    }

    fn element_operands(&self, id: WordId) -> Wanted {
        let effect = Help::of(&self.dictionary, id).effect;
        let inputs = effect.split("--").next().unwrap_or_default().split_whitespace();
        inputs.fold(0, |wanted, name| wanted << 1 | Wanted::from(ELEMENT_OPERANDS.contains(&name)))
    }

    fn trace(&self, ops: &[Op], mut wanted: Wanted, number: Cell) -> Trace {
        // What was wanted beneath each list that has been entered, and whether its items are.
        let mut lists: Vec<(Wanted, bool)> = Vec::new();
        let mut wanted_locals: Vec<u32> = Vec::new();
        let mut ops = ops.iter().rev();
        while let Some(&op) = ops.next() {
            if lists.last().is_some_and(|&(_, items)| items) && wanted == 0 {
                wanted = 1;
            }
            if wanted == 0 && lists.is_empty() && wanted_locals.is_empty() {
                return Trace::Computed;
            }
            let is_top = wanted & 1 == 1;
            wanted = match op {
                Op::Literal(cell) if is_top && cell == number => return Trace::Typed,
                Op::Literal(_) | Op::Quotation(_) => wanted >> 1,
                Op::Local(slot) => {
                    wanted_locals.extend(is_top.then_some(slot));
                    wanted >> 1
                }
                Op::ToLocal(slot) => {
                    let is_wanted = wanted_locals.contains(&slot);
                    wanted_locals.retain(|&other| other != slot);
                    wanted << 1 | Wanted::from(is_wanted)
                }
                Op::Frame(_) => wanted,
                Op::Word(id) if self.is_system_word(id, "}") => {
                    lists.push((wanted >> 1, is_top));
                    0
                }
                Op::Word(id) if self.is_system_word(id, "{") => match lists.pop() {
                    Some((beneath, _)) => beneath,
                    None => wanted,
                },
                Op::Word(id) if is_top && self.is_constant_with(id, number) => return Trace::Typed,
                Op::Word(id) if let Some(wanted) = self.wanted_before(id, wanted) => wanted,
                // Past a branch the stack is unknown, but a local still holds what it was given.
                _ if wanted_locals.is_empty() => return Trace::Computed,
                _ => {
                    while ops.clone().next().is_some_and(|op| !matches!(op, Op::ToLocal(_))) {
                        ops.next();
                    }
                    lists.clear();
                    0
                }
            };
        }
        if wanted == 0 { Trace::Computed } else { Trace::Earlier(wanted) }
    }

    fn is_system_word(&self, id: WordId, name: &str) -> bool {
        self.dictionary.is_system(id) && self.dictionary[id].name == name
    }

    /// Whether a user's constant is the number or lists it, and did not get it from a name.
    fn is_constant_with(&self, id: WordId, number: Cell) -> bool {
        let WordKind::Constant(cell) = self.dictionary[id].kind else { return false };
        let has_number = match self.heap.value(cell) {
            Value::List(list) => {
                list.items().iter().take(LONGEST_TRACE).any(|x| *x == number.into())
            }
            _ => cell == number,
        };
        has_number && !self.dictionary.is_system(id) && !self.slips.was_looked_up(number)
    }

    /// Where the wanted cells were before a word ran. Those that it computes are dropped.
    fn wanted_before(&self, id: WordId, wanted: Wanted) -> Option<Wanted> {
        let help = Help::of(&self.dictionary, id);
        let (inputs, outputs) = (help.inputs()? as u32, help.outputs()? as u32);
        let beneath = wanted.checked_shr(outputs)?.checked_shl(inputs)?;
        let WordKind::Builtin { record, .. } = self.dictionary[id].kind else {
            return Some(beneath);
        };
        let Some(Primitive::Shuffle(_, order)) = record.primitive else { return Some(beneath) };
        let copied = order.iter().rev().enumerate().filter(|(place, _)| wanted >> place & 1 == 1);
        Some(copied.fold(beneath, |all, (_, &from)| all | 1 << (inputs - 1 - u32::from(from))))
    }
}
