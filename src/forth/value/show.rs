//! Values as text for people.

use num_bigint::BigInt;

use super::Value;
use crate::forth::cell::Cell;
use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::report::shorten;

/// How much of a value an error message quotes.
const BRIEF: usize = 60;

pub fn digits(number: impl Into<BigInt>, base: u32) -> String {
    number.into().to_str_radix(base).to_ascii_uppercase()
}

pub fn cell_digits(cell: Cell, base: u32) -> String {
    if base == 10 { cell.to_string() } else { digits(cell, base) }
}

impl Machine {
    /// What `.` prints, without the space after it.
    pub fn show(&mut self, value: &Value) -> Outcome<String> {
        let mut text = String::new();
        self.show_within(value, self.base()?, usize::MAX, &mut text)?;
        Ok(text)
    }

    /// The start of what `.` prints, with an execution token shown by name.
    pub fn show_briefly(&self, value: &Value) -> String {
        let mut text = String::new();
        match self.show_within(value, self.base().unwrap_or(10), 4 * BRIEF, &mut text) {
            Ok(()) => shorten(&text, BRIEF),
            Err(_) => "…".into(),
        }
    }

    /// "the list { 1 2 }", for messages.
    pub fn describe(&self, value: &Value) -> String {
        let kind = match value {
            Value::Cell(cell) if self.dictionary.by_token(*cell).is_some() => "execution token",
            Value::Cell(cell) if self.memory.locate(*cell).is_some() => return "an address".into(),
            Value::Cell(_) => "number",
            Value::Big(_) => "big integer",
            Value::List(_) => "list",
            Value::Curried(_) => "curried word",
        };
        format!("the {kind} {}", self.show_briefly(value))
    }

    fn show_within(&self, value: &Value, base: u32, room: usize, text: &mut String) -> Outcome {
        self.budget.poll()?;
        match value {
            Value::Cell(cell) => match self.dictionary.by_token(*cell) {
                Some(id) if room != usize::MAX => match &*self.dictionary[id].name {
                    "" => text.push_str("[: … ;]"),
                    name => text.push_str(&format!("'{name}")),
                },
                _ => text.push_str(&cell_digits(*cell, base)),
            },
            Value::Big(big) => text.push_str(&digits((**big).clone(), base)),
            Value::List(list) => {
                text.push_str("{ ");
                for item in list.items().iter() {
                    if text.len() > room {
                        break;
                    }
                    self.show_within(item, base, room, text)?;
                    text.push(' ');
                }
                text.push('}');
            }
            Value::Curried(curried) => {
                text.push_str("[: ");
                self.show_within(&curried.argument, base, room, text)?;
                text.push(' ');
                text.push_str(self.show_briefly(&curried.action).trim_start_matches('\''));
                text.push_str(" ;]");
            }
        }
        Ok(())
    }
}
