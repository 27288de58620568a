//! The settings by which the same text means different things.

use std::rc::Rc;

use crate::algebra::context::Direction;
use crate::forth::cell::Cell;
use crate::forth::machine::Machine;
use crate::forth::state::dictionary::SearchOrder;
use crate::forth::state::groups::Current;
use crate::forth::state::memory::{BASE, TABLE_POINTER};

#[derive(Clone)]
pub struct Habits {
    order: SearchOrder,
    base: Cell,
    arithmetic: Arithmetic,
}

/// These go together, since a current group's table is made for one direction.
#[derive(Clone)]
struct Arithmetic {
    direction: Direction,
    current: Option<Current>,
    table_address: Cell,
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

    /// These habits, but with those of `other` wherever they are still as `before`.
    pub(super) fn or_if_unchanged(&self, before: &Self, other: &Self) -> Self {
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
