//! What a computation needs from whoever asks for it.

use std::any::Any;

use super::error::Result;
use crate::foundation::budget::Budget;

/// Which of two permutations acts first in their product.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Direction {
    /// The left one, as in Groups32, Maple and GAP.
    #[default]
    LeftToRight,
    /// The right one, as in the composition of functions.
    RightToLeft,
}

/// The conventions and the budget under which a computation runs.
pub trait Context: Any {
    /// Long work polls this.
    fn budget(&self) -> &Budget;

    /// How permutations multiply.
    fn direction(&self) -> Direction;

    /// The name of an element of a library group of order up to 32.
    fn letter(&self, index: usize) -> String {
        usual_letter(index).to_string()
    }

    /// Whether a residue class is written as its least member alone.
    #[doc(hidden)]
    fn omits_moduli(&self) -> bool {
        false
    }

    /// What the user calls a direction, for messages.
    #[doc(hidden)]
    fn direction_name(&self, direction: Direction) -> &'static str {
        match direction {
            Direction::LeftToRight => "left to right",
            Direction::RightToLeft => "right to left",
        }
    }

    /// A group has cached about this many more bytes.
    fn cached(&mut self, _bytes: usize) {}
}

pub(crate) fn usual_letter(index: usize) -> char {
    char::from(b'A' + index as u8)
}

/// Short for the context that nearly every function here takes.
pub type Cx<'a> = &'a mut dyn Context;

impl dyn Context {
    #[inline]
    pub(crate) fn poll(&self) -> Result<()> {
        Ok(self.budget().poll()?)
    }
}

/// A context for use without the language.
#[derive(Debug, Clone, Default)]
pub struct Conventions {
    /// How permutations multiply.
    pub direction: Direction,
    /// What stops long work.
    pub budget: Budget,
}

impl Context for Conventions {
    fn budget(&self) -> &Budget {
        &self.budget
    }

    fn direction(&self) -> Direction {
        self.direction
    }
}
