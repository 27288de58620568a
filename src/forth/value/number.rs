//! Exact numbers as values. One that is an integer is never a number object.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::rc::Rc;

use super::Value;
use crate::algebra::cyclotomic::Cyclotomic;
use crate::forth::fault::{Fault, Outcome};

/// Within this, every number is printed with integers short enough to be read back.
const MAX_NUMBER_BITS: usize = 30_000;

impl Value {
    pub fn number(number: Cyclotomic) -> Outcome<Self> {
        match number.as_integer() {
            Some(integer) => Self::integer(integer),
            None if number.bits() > MAX_NUMBER_BITS as u64 => {
                Err(Fault::limit("an exact number", MAX_NUMBER_BITS, "bits"))
            }
            None => Ok(Self::Number(Rc::new(number))),
        }
    }

    /// An integer or a number object.
    pub fn to_number(&self) -> Option<Cow<'_, Cyclotomic>> {
        match self {
            Self::Number(number) => Some(Cow::Borrowed(number)),
            _ => self.to_integer().map(|integer| Cow::Owned(Cyclotomic::integer(integer))),
        }
    }

    pub fn is_number_object(&self) -> bool {
        matches!(self, Self::Number(_))
    }

    /// Number objects are sorted among the integers.
    #[cold]
    pub(super) fn cmp_as_numbers(&self, other: &Self) -> Option<Ordering> {
        Some(self.to_number()?.cmp_by_size(&*other.to_number()?))
    }
}
