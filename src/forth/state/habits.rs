//! The settings by which the same text means different things.

use std::rc::Rc;

use crate::algebra::context::Direction;
use crate::forth::cell::Cell;
use crate::forth::state::dictionary::SearchOrder;
use crate::forth::state::groups::Current;

#[derive(Clone)]
pub struct Habits {
    pub order: SearchOrder,
    pub base: Cell,
    pub arithmetic: Arithmetic,
}

/// These go together, since a current group's table is made for one direction.
#[derive(Clone)]
pub struct Arithmetic {
    pub direction: Direction,
    pub current: Option<Current>,
    pub table_address: Cell,
}

impl PartialEq for Arithmetic {
    fn eq(&self, other: &Self) -> bool {
        // No current group means the trivial one.
        let listing = |of: &Self| {
            let current = of.current.as_ref().filter(|current| current.listing.len() > 1);
            current.map(|current| Rc::as_ptr(&current.listing))
        };
        self.direction == other.direction && listing(self) == listing(other)
    }
}

impl Habits {
    /// These habits, but with those of `other` wherever they are still as `before`.
    pub fn or_if_unchanged(&self, before: &Self, other: &Self) -> Self {
        fn choose<T: PartialEq + Clone>(now: &T, before: &T, other: &T) -> T {
            if now == before { other.clone() } else { now.clone() }
        }
        Self {
            order: choose(&self.order, &before.order, &other.order),
            base: choose(&self.base, &before.base, &other.base),
            arithmetic: choose(&self.arithmetic, &before.arithmetic, &other.arithmetic),
        }
    }
}
