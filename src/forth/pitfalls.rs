//! Warnings for code that is lawful, but seldom means what its author thinks. Each comes once.

use super::cell::Cell;
use super::fault::Outcome;
use super::machine::{Machine, Pitfall};
use super::objects::labelled::Labelled;
use super::value::Value;
use crate::algebra::Element;
use crate::report::Report;

pub const NEVER_EQUAL: &str = "an element object never equals a number; Ele makes an object of a \
                               number, and Ele# gives an object's number";

/// Whether the element is shown as a letter or a number, and so is easily taken for one.
fn looks_plain(element: &Element) -> bool {
    element.as_numbered().is_some() || element.least_member().is_some()
}

/// Whether one value has such an element where the other has a number.
pub fn mixes_elements_and_numbers(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Element(element), Value::Cell(_)) | (Value::Cell(_), Value::Element(element)) => {
            looks_plain(element)
        }
        (Value::List(a), Value::List(b)) => match (a.items().first(), b.items().first()) {
            (Some(a), Some(b)) => mixes_elements_and_numbers(a, b),
            _ => false,
        },
        _ => false,
    }
}

impl Machine {
    pub fn warn(&mut self, message: String, note: impl Into<String>) {
        let report = Report::warning(message).at(self.users_place()).note(note.into());
        self.host.report(&report);
    }

    fn is_new(&mut self, pitfall: Pitfall) -> bool {
        let is_new = !self.pitfalls_met.contains(&pitfall);
        self.pitfalls_met.extend(is_new.then_some(pitfall));
        is_new
    }

    /// After `=` or `<>` has found two values to differ.
    pub fn note_difference(&mut self, left: &Value, right: &Value) {
        if mixes_elements_and_numbers(left, right) && self.is_new(Pitfall::ElementAgainstNumber) {
            let message =
                format!("{} is compared with {}", self.describe(left), self.describe(right));
            self.warn(message, NEVER_EQUAL);
        }
    }

    /// After a number has stood for an element of a group that was handed to the same word.
    pub fn note_numbered(&mut self, number: Cell, element: &Element) -> Outcome {
        let label = element.as_numbered().and_then(|numbered| {
            Some(&numbered.family.origin::<Labelled>()?.labels[numbered.index as usize])
        });
        let (value, advice) = match (element.least_member(), label) {
            (Some(value), _) => (value as Cell, "a class is written as in 3 8 Residue"),
            (_, Some(&Value::Cell(value))) => (value, "Element-For gives the element for a value"),
            _ => return Ok(()),
        };
        if value != number && self.is_new(Pitfall::NumberForValue) {
            let element = element.describe(self)?;
            self.warn(
                format!("{number} is an element's number here, and stands for {element}"),
                advice,
            );
        }
        Ok(())
    }
}
