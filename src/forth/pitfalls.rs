//! Warnings for code that is lawful, but seldom means what its author thinks.

use super::cell::Cell;
use super::fault::Outcome;
use super::machine::Machine;
use super::value::Value;
use crate::algebra::library::catalogue::InLibrary;
use crate::algebra::notation::group_name::GroupName;
use crate::algebra::{Element, Group};
use crate::foundation::report::Report;

pub const NEVER_EQUAL: &str = "an element object never equals a number; G Element\" 4\" makes an \
                               object, Unwrap gives a residue's number, and Ele and Ele# convert places";

/// Whether the element is shown as a letter or a number, and so is easily taken for one.
fn looks_plain(element: &Element) -> bool {
    element.as_numbered().is_some() || element.least_member().is_some()
}

/// Whether elements of its kind may have numbers for names.
pub fn has_numbers_for_names(element: &Element) -> bool {
    looks_plain(element) && element.family().is_none_or(|f| f.provenance::<InLibrary>().is_none())
        || element.custom_kind().is_some()
}

/// Whether one value has such an element where the other has a number.
pub fn mixes_elements_and_numbers(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Element(element), Value::Cell(_)) | (Value::Cell(_), Value::Element(element)) => {
            looks_plain(element)
        }
        (Value::Group(group), Value::List(list)) | (Value::List(list), Value::Group(group)) => {
            looks_plain(group.identity()) && matches!(list.items().first(), Some(Value::Cell(_)))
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

    /// Warns once for each place in the user's code, however often that runs.
    pub fn warn_once(&mut self, message: String, note: impl Into<String>) {
        if self.users_span().is_some_and(|place| self.slips.is_first_warning_at(&place)) {
            self.warn(message, note);
        }
    }

    /// After `=` or `<>` has found two values to differ.
    pub fn note_difference(&mut self, left: &Value, right: &Value) {
        if mixes_elements_and_numbers(left, right) && self.slips.is_first_mixed_comparison() {
            let message =
                format!("{} is compared with {}", self.describe(left), self.describe(right));
            self.warn(message, NEVER_EQUAL);
        }
        let is_plain = |value: &Value| matches!(value, Value::List(list) if !list.is_set());
        let is_set =
            |value: &Value| matches!(value, Value::List(_) | Value::Group(_)) && !is_plain(value);
        let (set, list) = if is_plain(left) { (right, left) } else { (left, right) };
        if let (true, Value::List(list)) = (is_set(set) && is_plain(list), list)
            && list.items().iter().all(|item| matches!(item, Value::Element(_)))
            && self
                .set_of(list.items().to_vec())
                .is_ok_and(|sorted| self.equal(set, &sorted).is_ok_and(|is| is))
            && self.slips.is_first_warning_at(&self.running_span())
        {
            let message = "these have the same elements, but the list has them in another order";
            self.warn(message.into(), "write >Set after the list to compare them as sets");
        }
    }

    /// After a number has stood for an element of a group. Each place that typed one warns once.
    pub fn note_numbered(&mut self, number: Cell, element: &Element, group: &Group) -> Outcome {
        let is_saved = self.inputs.last().is_some_and(|input| input.scope.is_some());
        if !has_numbers_for_names(element) || is_saved || !self.slips.may_trace(self.ip) {
            return Ok(());
        }
        let name = element.short_name(self)?;
        let is_a_name = |m: &mut Self| group.member_named(&number.to_string(), m).is_ok();
        if name == number.to_string() {
            return Ok(());
        }
        let Some(place) = self.place_that_typed(number) else { return Ok(()) };
        if (name.parse::<i64>().is_ok() || is_a_name(self))
            && self.slips.is_first_warning_at(&place)
        {
            let element = element.describe(self)?;
            let message = format!("{number} is an element's place here, and stands for {element}");
            let spelling = self.right_spelling(number, group).unwrap_or_else(|| {
                format!("no element is named {number}; write Element\" {name}\" after the group for this one")
            });
            self.host.report(&Report::warning(message).at(Some(place.excerpt())).note(spelling));
        }
        Ok(())
    }

    /// How to write the element whose name is this number, if there is one.
    pub fn right_spelling(&mut self, number: Cell, group: &Group) -> Option<String> {
        let is_named = has_numbers_for_names(group.identity());
        is_named.then(|| group.member_named(&number.to_string(), self).ok())??;
        let title = group.title(self).ok().filter(|title| GroupName::of_token(title).is_some());
        let group = title.unwrap_or_else(|| "G".into());
        Some(format!(
            "for the element named {number}, write {group} Element\" {number}\", {group} Subgroup\" {number}\", or in the current group Ele\" {number}\""
        ))
    }
}
