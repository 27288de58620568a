//! Which memory is a guest's. All the rest is copied before a visit, and put back after it.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::forth::cell::{Cell, handle_patterns};
use crate::forth::fault::Outcome;
use crate::forth::state::memory::{Memory, STATE, SegmentRole, split, start_of};

#[derive(Default)]
pub struct Property {
    /// Its parts of data space, in order.
    data: Vec<Range<Cell>>,
    /// The segments that it has allocated.
    blocks: FxHashSet<usize>,
}

/// The lab's memory: where each part is, and what it holds.
pub struct Inventory {
    parts: Vec<(Cell, Vec<u8>)>,
    here: Cell,
}

impl Inventory {
    pub fn handles(&self) -> impl Iterator<Item = Cell> {
        self.parts.iter().flat_map(|(_, bytes)| handle_patterns(bytes))
    }
}

impl Property {
    pub fn list_the_rest(&mut self, memory: &Memory) -> Inventory {
        let (data_start, here) = (memory.data_start(), memory.here());
        // The lab may have forgotten words, and their data with them.
        self.data.retain(|range| range.end <= here);
        self.blocks.retain(|&index| memory.segments[index].role == SegmentRole::Allocated);
        let is_labs = |index: usize| match memory.segments[index].role {
            SegmentRole::Data => start_of(index) != data_start,
            SegmentRole::Allocated => !self.blocks.contains(&index),
            _ => start_of(index) == STATE,
        };
        let segments = (0..memory.segments.len()).filter(|&index| is_labs(index));
        let mut parts: Vec<_> =
            segments.map(|index| (start_of(index), memory.segments[index].bytes.clone())).collect();
        let mut start = data_start;
        for own in self.data.iter().chain([&(here..here)]) {
            parts.push((start, memory.data()[split(start).1..split(own.start).1].to_vec()));
            start = own.end;
        }
        Inventory { parts, here }
    }

    /// Fails if the guest has freed a block of the lab's.
    pub fn put_back(&mut self, inventory: Inventory, memory: &mut Memory) -> Outcome {
        match inventory.here - memory.here() {
            0 => {}
            ..0 => self.data.push(inventory.here..memory.here()),
            lacking => memory.allot(lacking)?,
        }
        memory.clear_scratch();
        let is_labs = |index: usize| inventory.parts.iter().any(|part| part.0 == start_of(index));
        let is_new = |&index: &usize| {
            memory.segments[index].role == SegmentRole::Allocated && !is_labs(index)
        };
        self.blocks.extend((0..memory.segments.len()).filter(is_new));
        inventory.parts.iter().try_for_each(|(address, bytes)| memory.write(*address, bytes))
    }
}
