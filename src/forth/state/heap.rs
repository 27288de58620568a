//! The handles through which cells refer to objects.
//!
//! Objects hold each other directly, by reference count, so only handles need collecting.

use std::rc::Rc;

use crate::algebra::Direction;
use crate::algebra::element::any::{Family, Numbered};
use crate::forth::cell::{Cell, HANDLE_FLOOR};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::value::{List, Value};

/// The low bits of a handle, which must match its slot's. So `1+` never gives another handle.
const CHECK_BITS: u32 = 22;
/// 2^64 over the golden ratio, which spreads consecutive numbers over the check bits.
const FIBONACCI_MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
const MAX_HANDLES: usize = 1 << 26;
const LEAST_ALLOWANCE: usize = 1 << 20;
/// How many handles of numbered elements are remembered.
const REMEMBERED: usize = 1 << 10;

struct Slot {
    /// 0 while the slot is free.
    handle: Cell,
    value: Value,
}

pub struct Heap {
    slots: Vec<Slot>,
    free: Vec<u32>,
    issued: u64,
    /// Cells that a roll-back would bring back, whose handles must outlast collections.
    pinned: Vec<Cell>,
    /// Roughly how many bytes may be taken before the next collection.
    allowance: usize,
    /// The latest handle for an element with each number. It may be stale, or another family's.
    /// A loop over a small group thus makes no garbage.
    numbered: Box<[Cell; REMEMBERED]>,
}

#[inline]
fn slot_of(cell: Cell) -> usize {
    (cell.wrapping_sub(HANDLE_FLOOR) as u64 >> CHECK_BITS) as usize
}

impl Heap {
    pub fn new() -> Self {
        Self {
            slots: vec![],
            free: vec![],
            issued: 0,
            pinned: vec![],
            allowance: LEAST_ALLOWANCE,
            numbered: Box::new([0; REMEMBERED]),
        }
    }

    /// The object that a cell refers to, if it is a handle.
    #[inline]
    pub fn get(&self, cell: Cell) -> Option<&Value> {
        self.slots.get(slot_of(cell)).filter(|slot| slot.handle == cell).map(|slot| &slot.value)
    }

    /// The list that a handle refers to, for adding an item to it in place.
    #[inline(always)]
    pub fn growing_list(&mut self, list: Cell, item_bytes: usize) -> Option<&mut List> {
        self.charge(size_of::<Value>() + item_bytes);
        let slot = self.slots.get_mut(slot_of(list)).filter(|slot| slot.handle == list)?;
        if let Value::List(list) = &mut slot.value { Some(list) } else { None }
    }

    #[inline(always)]
    pub fn value(&self, cell: Cell) -> Value {
        match self.get(cell) {
            Some(object) => object.clone(),
            None => Value::Cell(cell),
        }
    }

    #[inline(always)]
    pub fn cell(&mut self, value: Value) -> Outcome<Cell> {
        if let Value::Cell(cell) = value {
            return Ok(cell);
        }
        let numbered = if let Value::Element(x) = &value { x.as_numbered() } else { None };
        if let Some(handle) = numbered.and_then(|x| self.remembered(&x.family, x.index)) {
            return Ok(handle);
        }
        let index = numbered.map(|x| x.index as usize);
        let (handle, slot) = self.issue(value.unshared_bytes())?;
        *slot = value;
        if let Some(index) = index {
            self.numbered[index % REMEMBERED] = handle;
        }
        Ok(handle)
    }

    #[inline(always)]
    fn numbered(&self, cell: Cell) -> Option<&Numbered> {
        if let Value::Element(x) = self.get(cell)? { x.as_numbered() } else { None }
    }

    /// A living handle for one of a family's elements, if one is at hand.
    #[inline(always)]
    pub fn remembered(&self, family: &Rc<Family>, index: u32) -> Option<Cell> {
        let handle = self.numbered[index as usize % REMEMBERED];
        let known = self.numbered(handle)?;
        (known.index == index && Rc::ptr_eq(&known.family, family)).then_some(handle)
    }

    /// The product of two numbered elements, if it takes no new handle.
    #[inline(always)]
    pub fn known_product(&self, left: Cell, right: Cell, direction: Direction) -> Option<Cell> {
        let (Numbered { family, index }, y) = (self.numbered(left)?, self.numbered(right)?);
        let is_lawful = Rc::ptr_eq(family, &y.family) && family.multiplies_under(direction);
        is_lawful.then(|| self.remembered(family, family.table.product(*index, y.index)))?
    }

    /// The same for an inverse.
    #[inline(always)]
    pub fn known_inverse(&self, cell: Cell, direction: Direction) -> Option<Cell> {
        let Numbered { family, index } = self.numbered(cell)?;
        family
            .multiplies_under(direction)
            .then(|| self.remembered(family, family.table.inverse(*index)))?
    }

    /// A fresh handle for an object of this size, and where to put it.
    #[inline]
    fn issue(&mut self, bytes: usize) -> Outcome<(Cell, &mut Value)> {
        let index = match self.free.pop() {
            Some(index) => index as usize,
            None if self.slots.len() < MAX_HANDLES => {
                self.slots.push(Slot { handle: 0, value: Value::Cell(0) });
                self.slots.len() - 1
            }
            None => return Err(Fault::limit("memory", MAX_HANDLES, "objects")),
        };
        self.issued += 1;
        let check = self.issued.wrapping_mul(FIBONACCI_MULTIPLIER) >> (64 - CHECK_BITS);
        let handle = HANDLE_FLOOR + ((index as Cell) << CHECK_BITS) + check as Cell;
        self.charge(size_of::<Slot>() + bytes);
        self.slots[index].handle = handle;
        Ok((handle, &mut self.slots[index].value))
    }

    /// Counts memory that only a collection can give back.
    #[inline]
    pub fn charge(&mut self, bytes: usize) {
        self.allowance = self.allowance.saturating_sub(bytes);
    }

    #[inline]
    pub fn wants_collection(&self) -> bool {
        self.allowance == 0
    }

    /// Whether no collection is due, and far more handles are left than a region can write down.
    #[cfg(feature = "native")]
    #[inline]
    pub fn has_room(&self) -> bool {
        !self.wants_collection() && self.slots.len() < MAX_HANDLES / 2
    }

    pub fn pin(&mut self, cells: impl Iterator<Item = Cell>) {
        self.pinned = cells.collect();
    }

    pub fn unpin(&mut self) {
        self.pinned.clear();
    }

    /// Frees each handle that is neither pinned nor a root. `scanned` is the bytes searched for them.
    pub fn keep_only(&mut self, roots: impl Iterator<Item = Cell>, scanned: usize) {
        let mut reached = vec![false; self.slots.len()];
        let roots = roots.chain(self.pinned.iter().copied());
        for cell in roots.filter(|&cell| self.get(cell).is_some()) {
            reached[slot_of(cell)] = true;
        }
        let needed = reached.iter().rposition(|&reached| reached).map_or(0, |last| last + 1);
        self.slots.truncate(needed);
        self.free.clear();
        for (index, slot) in self.slots.iter_mut().enumerate().rev() {
            if !reached[index] {
                *slot = Slot { handle: 0, value: Value::Cell(0) };
                self.free.push(index as u32);
            }
        }
        // Waiting in proportion to this collection's cost keeps the total cost linear.
        self.allowance = LEAST_ALLOWANCE.max(scanned + needed * size_of::<Slot>() / 2);
    }
}
