//! Values as text for people.

use num_bigint::BigInt;

use crate::algebra::{Context, Cx, Direction, Element, Group, Homomorphism, Result};
use crate::forth::cell::Cell;
use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::forth::state::dictionary::{Dictionary, WordKind};
use crate::forth::state::groups::letter;
use crate::forth::value::Value;
use crate::foundation::budget::Budget;
use crate::foundation::report::shorten;

/// How much of a value an error message quotes.
const BRIEF: usize = 60;

pub fn digits(number: impl Into<BigInt>, base: u32) -> String {
    number.into().to_str_radix(base).to_ascii_uppercase()
}

/// The machine's conventions without the machine, so that no word of the user's runs.
pub struct Detached {
    budget: Budget,
    direction: Direction,
    alphabet: Vec<char>,
}

impl Context for Detached {
    fn budget(&self) -> &Budget {
        &self.budget
    }

    fn direction(&self) -> Direction {
        self.direction
    }

    fn letter(&self, index: usize) -> String {
        letter(&self.alphabet, index)
    }
}

struct ValueWriter<'a> {
    base: u32,
    /// Present for brief text, which names tokens, works nothing out and may be cut short.
    brief: Option<&'a Dictionary>,
    element_text: fn(&Element, Cx) -> Result<String>,
    text: String,
}

impl ValueWriter<'_> {
    fn write(&mut self, value: &Value, cx: Cx) -> Result<()> {
        cx.budget().poll()?;
        let piece = match value {
            Value::Cell(cell) => self.cell(*cell),
            Value::Big(big) => digits((**big).clone(), self.base),
            Value::Number(number) => number.textbook(),
            Value::Element(element) => (self.element_text)(element, cx)?,
            Value::List(list) => {
                self.text.push_str("{ ");
                for item in list.items().iter() {
                    if self.brief.is_some() && self.text.len() > 4 * BRIEF {
                        break;
                    }
                    self.write(item, cx)?;
                    self.text.push(' ');
                }
                "}".into()
            }
            Value::Curried(curried) => {
                self.text.push_str("[: ");
                self.write(&curried.argument, cx)?;
                match (&curried.action, machine_of(cx)) {
                    (Value::Cell(_), Some(m)) => {
                        format!(" {} ;]", m.show_briefly(&curried.action).trim_start_matches('\''))
                    }
                    _ => " … ;]".into(),
                }
            }
            Value::Group(group) => self.group(group, cx)?,
            Value::Action(of) => of.action.title(cx)?,
            Value::Map(map) => Homomorphism::arrows(map.definition()[0], map.definition()[1], cx)?,
        };
        self.text.push_str(&piece);
        Ok(())
    }

    fn cell(&self, cell: Cell) -> String {
        let word = self.brief.and_then(|dictionary| Some(&dictionary[dictionary.by_token(cell)?]));
        match word {
            Some(word) if matches!(word.kind, WordKind::Wordlist) => "(a word list)".into(),
            Some(word) if word.name.is_empty() => "[: … ;]".into(),
            Some(word) => format!("'{}", word.name),
            None if self.base == 10 => cell.to_string(),
            None => digits(cell, self.base),
        }
    }

    fn group(&self, group: &Group, cx: Cx) -> Result<String> {
        let order = if self.brief.is_some() {
            group.known_order().cloned()
        } else {
            Some(group.order(cx)?)
        };
        let order = order.map(|order| format!(" (order {order})")).unwrap_or_default();
        Ok(group.title(cx)? + &order)
    }
}

/// The machine that a context is, unless it is a detached one.
pub fn machine_of(cx: Cx<'_>) -> Option<&mut Machine> {
    (cx as &mut dyn std::any::Any).downcast_mut()
}

/// A value within an element, in decimal.
pub fn value_text(value: &Value, cx: Cx) -> Result<String> {
    let mut writer =
        ValueWriter { base: 10, brief: None, element_text: Element::text, text: String::new() };
    writer.write(value, cx).map(|()| writer.text)
}

impl Machine {
    pub fn detached(&self) -> Detached {
        let groups = &self.settings.groups;
        Detached {
            budget: self.budget.clone(),
            direction: groups.direction,
            alphabet: groups.alphabet.clone(),
        }
    }

    /// What `.` prints, without the space after it.
    pub fn show(&mut self, value: &Value) -> Outcome<String> {
        let element_text = |element: &Element, cx: Cx| match machine_of(cx) {
            Some(machine) => machine.callback(|machine| machine.element_text(element)),
            None => element.text(cx),
        };
        let mut writer =
            ValueWriter { base: self.base()?, brief: None, element_text, text: String::new() };
        writer.write(value, self)?;
        Ok(writer.text)
    }

    /// The start of what `.` prints, with an execution token shown by name.
    pub fn show_briefly(&self, value: &Value) -> String {
        let (base, brief) = (self.base().unwrap_or(10), Some(&self.dictionary));
        let mut writer =
            ValueWriter { base, brief, element_text: Element::text, text: String::new() };
        match writer.write(value, &mut self.detached()) {
            Ok(()) => shorten(&writer.text, BRIEF),
            Err(_) => "…".into(),
        }
    }

    /// "the list { 1 2 }", for messages.
    pub fn describe(&self, value: &Value) -> String {
        let word =
            if let Value::Cell(cell) = value { self.dictionary.by_token(*cell) } else { None };
        let kind = match value {
            _ if word.is_some_and(|id| matches!(self.dictionary[id].kind, WordKind::Wordlist)) => {
                return "a word list".into();
            }
            _ if word.is_some() => "execution token",
            Value::Cell(cell) if self.memory.locate(*cell).is_some() => return "an address".into(),
            Value::Cell(_) => "number",
            Value::Big(_) => "big integer",
            Value::Number(number) if number.as_rational().is_some() => "fraction",
            Value::Number(number) if number.is_real() => "irrational number",
            Value::Number(_) => "complex number",
            Value::Element(element) => {
                return element
                    .describe(&mut self.detached())
                    .unwrap_or_else(|_| "an element".into());
            }
            Value::List(_) => "list",
            Value::Curried(_) => "curried word",
            Value::Group(_) => "group",
            Value::Map(_) => "homomorphism",
            Value::Action(_) => "action of",
        };
        format!("the {kind} {}", self.show_briefly(value).trim_start_matches("group "))
    }
}
