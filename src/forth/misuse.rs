//! The word that was probably meant, when one is given the wrong kind of value.

use super::cell::WordId;
use super::help::Help;
use super::machine::Machine;
use super::value::Value::{self, Action, Cell, Element, Group, List};

impl Machine {
    /// For the builtin that has just refused its arguments, which still lie above the stack's top.
    pub(super) fn word_for_arguments(&self, culprit: WordId) -> Option<String> {
        let (_, depth) = self.calls.builtin().filter(|&(running, _)| running == culprit)?;
        let argument = |down: usize| {
            let place = depth.checked_sub(down).filter(|&place| place > 0);
            place.map_or(Cell(0), |place| self.heap.value(self.stack.cells[place]))
        };
        let (word, purpose) = meant(&self.dictionary[culprit].name, &argument(1), &argument(0))?;
        let effect = Help::of(&self.dictionary, self.dictionary.find_system(word)?).effect;
        Some(format!("{word} {effect} {purpose}"))
    }
}

fn meant(name: &str, second: &Value, top: &Value) -> Option<(&'static str, &'static str)> {
    Some(match (name, second, top) {
        ("Power", Element(_), _) => ("G^", "raises an element to a power"),
        ("Size", _, List(_)) => ("Length", "counts the items of a list"),
        ("Size" | "Length", _, Element(_)) => ("EleOrder", "gives the order of an element"),
        ("Size" | "Length", _, Action(_)) => {
            ("Degree", "counts an action's points; Acting-Group gives its group")
        }
        ("Stabilizer", Group(_), List(_)) => {
            ("Set-Stabilizer", "gives the stabiliser of a set of points")
        }
        ("Colourings", _, List(_)) => ("Colourings-With", "takes a count for each colour"),
        ("EleOrder", _, Group(_)) => ("Size", "gives the order of a group"),
        ("NEGATE" | "INVERT", _, Element(_)) => ("GInv", "gives the inverse of an element"),
        ("*" | "+", Group(_), Group(_) | Cell(_)) | ("*" | "+", Cell(_), Group(_)) => {
            ("Direct", "makes the direct product of two groups; G* multiplies their elements")
        }
        ("/" | "MOD", Group(_), _) | ("/" | "MOD", _, Group(_)) => {
            ("Quotient", "makes the quotient by a normal subgroup; Index counts the cosets")
        }
        ("<" | "<=" | ">" | ">=", Group(_), Group(_)) => {
            ("Subgroup?", "tells whether H is a subgroup of G")
        }
        ("AND", Group(_), Group(_)) => ("Intersection", "gives what two groups share"),
        ("*" | "+", Element(_), _) | ("*" | "+", _, Element(_)) => {
            ("G*", "is the group's operation, on elements and on sets of them")
        }
        ("/" | "-", Element(_), _) | ("/" | "-", _, Element(_)) => {
            ("G/", "multiplies by an inverse")
        }
        ("+", List(_), List(_)) => {
            ("Concat", "joins two lists; ' + 2Map adds them item by item, as for characters")
        }
        _ => return None,
    })
}
