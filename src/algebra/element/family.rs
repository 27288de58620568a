//! Making families, so that equal ones are one object.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::any::{Element, Family, Form, Numbered, Provenance, check_depth};
use crate::algebra::context::{Cx, Direction};
use crate::algebra::error::Result;
use crate::algebra::table::cayley::Table;

thread_local! {
    /// The living families, by a number that equal ones share.
    static FAMILIES: RefCell<FxHashMap<u64, Vec<Weak<Family>>>> = RefCell::default();
    static FAMILIES_MADE: Cell<u64> = const { Cell::new(0) };
}

impl Family {
    /// The family with this provenance: the one that exists, if any. Equal ones give equal `digest`s.
    pub fn new(
        provenance: impl Provenance,
        table: Arc<Table>,
        digest: u64,
        cx: Cx,
    ) -> Result<Rc<Self>> {
        const SWEEP_EVERY: u64 = 4096;
        let (direction, depth) = (provenance.direction(), check_depth(provenance.depth())?);
        let candidates = FAMILIES.with_borrow(|families| families.get(&digest).cloned());
        for family in candidates.iter().flatten().filter_map(Weak::upgrade) {
            let other: &dyn Provenance = &*family.provenance;
            if direction == family.direction && provenance.same_as(other, cx)? {
                return Ok(family);
            }
        }
        cx.cached(table.heap_bytes());
        let serial = FAMILIES_MADE.replace(FAMILIES_MADE.get() + 1);
        let identity_rank = provenance.identity_rank();
        let family = Rc::new(Self {
            serial,
            provenance: Box::new(provenance),
            table,
            identity_rank,
            direction,
            depth,
        });
        FAMILIES.with_borrow_mut(|families| {
            if serial.is_multiple_of(SWEEP_EVERY) {
                families.retain(|_, alike| {
                    alike.retain(|family| family.strong_count() > 0);
                    !alike.is_empty()
                });
            }
            families.entry(digest).or_default().push(Rc::downgrade(&family));
        });
        Ok(family)
    }

    #[inline]
    pub fn element(self: &Rc<Self>, index: u32) -> Element {
        Element(Form::Numbered(Numbered { family: self.clone(), index }))
    }

    #[inline]
    pub fn multiplies_under(&self, direction: Direction) -> bool {
        self.direction.is_none_or(|own| own == direction)
    }

    pub fn provenance<T: Provenance>(&self) -> Option<&T> {
        (&*self.provenance as &dyn Any).downcast_ref()
    }
}
