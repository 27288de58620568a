//! The current group, and the machine as the algebra's context.

use crate::algebra::library::catalogue::{InLibrary, LETTERED_ORDER};
use crate::algebra::table::cayley::SMALL_ORDER;
use crate::algebra::{self, Context, Direction, Element, Group};
use crate::forth::cell::Cell;
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::pitfalls::has_numbers_for_names;
use crate::forth::state::calls::Trial;
use crate::forth::state::dictionary::WordKind;
use crate::forth::state::groups::{Current, letter};
use crate::forth::state::memory::TABLE_POINTER;
use crate::foundation::budget::Budget;
use crate::foundation::report::Report;

impl Context for Machine {
    fn budget(&self) -> &Budget {
        &self.budget
    }

    fn direction(&self) -> Direction {
        self.settings.groups.direction
    }

    fn letter(&self, index: usize) -> String {
        letter(&self.settings.groups.alphabet, index)
    }

    fn omits_moduli(&self) -> bool {
        self.settings.groups.omits_moduli
    }

    fn direction_name(&self, direction: Direction) -> &'static str {
        match direction {
            Direction::LeftToRight => "Left->Right",
            Direction::RightToLeft => "Right->Left",
        }
    }

    fn cached(&mut self, bytes: usize) {
        self.heap.charge(bytes);
    }
}

impl Machine {
    /// Runs Forth on the algebra's behalf. A fault waits here while the algebra unwinds.
    pub fn callback<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> algebra::Result<T> {
        self.callbacks.enter();
        let outcome = work(self);
        self.callbacks.leave();
        outcome.map_err(|fault| {
            let fault = self.resolved(fault);
            self.callbacks.hold(fault)
        })
    }

    /// The fault that a callback raised, if this one stands for it.
    pub fn resolved(&mut self, fault: Fault) -> Fault {
        self.callbacks.resolve(fault)
    }

    #[inline]
    pub fn current(&mut self) -> Outcome<&Current> {
        if self.settings.groups.current.is_none() {
            let trivial = Group::library(1, self)?;
            self.set_current(trivial)?;
        }
        self.settings.groups.current.as_ref().ok_or(Fault::Underflow)
    }

    pub fn set_current(&mut self, group: Group) -> Outcome {
        let listing = group.listing(self)?.clone();
        let has_table = listing.len() <= SMALL_ORDER || group.whole_family().is_some();
        let table = if has_table { Some(group.table(self)?.clone()) } else { None };
        let mut address = 0;
        if let Some(table) = table.as_ref().filter(|table| table.order() <= LETTERED_ORDER) {
            // `Grp` points at a copy of the table, laid out as Groups32 has it.
            let mut bytes = [0; LETTERED_ORDER * LETTERED_ORDER];
            for (row, products) in table.products().chunks(table.order()).enumerate() {
                products
                    .iter()
                    .enumerate()
                    .for_each(|(column, &p)| bytes[LETTERED_ORDER * column + row] = p as u8);
            }
            address = self.memory.literal(&bytes)?;
        }
        self.memory.set_variable(TABLE_POINTER, address);
        let mut cx = self.detached();
        let mut is_misnamed = |place: u32| {
            let name = listing.get(place).short_name(&mut cx).unwrap_or_default();
            name.parse::<i64>().is_ok_and(|number| number != i64::from(place))
        };
        let confuses_places = has_numbers_for_names(group.identity())
            && listing.len() > 1
            && (is_misnamed(1) || is_misnamed(listing.len() as u32 - 1));
        self.settings.groups.current = Some(Current { group, listing, table, confuses_places });
        Ok(())
    }

    /// Runs `work` with another group current.
    pub fn within<T>(
        &mut self,
        group: Group,
        work: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let (outer, address) =
            (self.settings.groups.current.clone(), self.memory.variable(TABLE_POINTER));
        self.set_current(group)?;
        let outcome = work(self);
        self.settings.groups.current = outer;
        self.memory.set_variable(TABLE_POINTER, address);
        outcome
    }

    /// Until it is ended, the report of a fault names the group.
    pub fn begin_trial(&mut self, trial: Trial) {
        self.calls.begin_trial(trial);
    }

    pub fn end_trial(&mut self) {
        self.calls.end_trial();
    }

    /// The current group's table is made again, unless the group itself depends on the old direction.
    pub fn set_direction(&mut self, direction: Direction) -> Outcome {
        if self.callbacks.is_any_running() && direction != self.direction() {
            return Err(Fault::invalid(
                "the direction cannot change in the middle of a computation",
            ));
        }
        let changed =
            std::mem::replace(&mut self.settings.groups.direction, direction) != direction;
        let Some(Current { group, .. }) = self.settings.groups.current.take_if(|_| changed) else {
            return Ok(());
        };
        if group.check_direction(self).is_ok() {
            return self.set_current(group);
        }
        if self.inputs.last().is_none_or(|input| input.scope.is_none()) {
            let message =
                "the current group was made for the other direction, so group 1 is current now";
            self.host.report(&Report::warning(message));
        }
        self.current().map(drop)
    }

    /// An element's text. For a library group's element, that is what `.Ele` prints.
    pub(super) fn element_text(&mut self, element: &Element) -> Outcome<String> {
        let numbered =
            element.as_numbered().filter(|x| x.family.provenance::<InLibrary>().is_some());
        let is_changed = |&&(id, default): &&(_, Cell)| match &self.dictionary[id] {
            word if word.name == ".Ele" => {
                matches!(word.kind, WordKind::Deferred(at) if self.memory.fetch(at).is_ok_and(|x| x != default))
            }
            _ => false,
        };
        let printer = self.default_actions.iter().find(is_changed).map(|&(id, _)| id);
        let Some((numbered, printer)) =
            numbered.zip(printer).filter(|_| !self.callbacks.is_naming_element())
        else {
            return Ok(element.text(self)?);
        };
        self.callbacks.set_naming_element(true);
        let printed = self.within(Group::of_family(&numbered.family), |m| {
            m.push(numbered.index.into())?;
            m.capture(|m| m.execute_word(printer))
        });
        self.callbacks.set_naming_element(false);
        Ok(String::from_utf8_lossy(&printed?).trim_end().into())
    }
}
