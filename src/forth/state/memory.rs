//! Addressable memory: separate segments, so that every access is checked against its own block.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::forth::cell::{ADDRESS_BASE, CELL, Cell, cell_at, index_of};
use crate::forth::fault::{Fault, Outcome, code};

pub const OFFSET_BITS: u32 = 30;
const MAX_SEGMENTS: usize = 1 << 24;
/// The most bytes in data space, and again in all allocated blocks together.
pub const SPACE_LIMIT: usize = 512_000_000;
/// Programs may use this much past `HERE` as scratch space.
const SCRATCH: usize = 4096;
/// A freed block's address is not reused until this many others wait, so stale pointers fail.
const QUARANTINE: usize = 1024;

/// What a segment is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SegmentRole {
    /// One of the system's variables or buffers, with the word that gives its address.
    Buffer(&'static str),
    Data,
    Allocated,
    /// A string literal or a group's table. Equal contents share one segment.
    Literal,
    /// Text that the system replaces as it goes.
    Transient,
    Freed,
}

impl SegmentRole {
    fn is_writable(self) -> bool {
        matches!(self, Self::Buffer(_) | Self::Data | Self::Allocated)
    }
}

/// How bytes are copied, which matters where the two places overlap.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CopyOrder {
    AllAtOnce,
    Upward,
    Downward,
}

#[derive(Debug, Clone)]
pub struct Segment {
    pub bytes: Vec<u8>,
    /// Whether it may be written at once: it is writable, and the journal needs no copy of it.
    pub open: bool,
    pub role: SegmentRole,
}

pub const fn start_of(segment: usize) -> Cell {
    ADDRESS_BASE + ((segment as Cell) << OFFSET_BITS)
}

/// An address as a segment and an offset. Neither need exist.
#[inline]
pub fn split(address: Cell) -> (usize, usize) {
    let relative = address.wrapping_sub(ADDRESS_BASE) as u64;
    (index_of((relative >> OFFSET_BITS) as Cell), (relative & ((1 << OFFSET_BITS) - 1)) as usize)
}

pub const BASE: Cell = start_of(0);
pub const STATE: Cell = start_of(1);
pub const TO_IN: Cell = start_of(2);
pub const PAD: Cell = start_of(3);
pub const PICTURE: Cell = start_of(4);
pub const WORD_BUFFER: Cell = start_of(5);
/// The cell that `Grp` points to.
pub const TABLE_POINTER: Cell = start_of(6);
pub const PAD_SIZE: usize = 4096;
pub const PICTURE_SIZE: usize = 1024;

pub struct Memory {
    pub segments: Vec<Segment>,
    /// The segment that `HERE` is in.
    data: usize,
    here: usize,
    allocated: usize,
    freed: VecDeque<usize>,
    literals: FxHashMap<Vec<u8>, usize>,
    journal: Option<Journal>,
}

/// What is needed to undo the changes since a checkpoint.
struct Journal {
    originals: Vec<(usize, Segment)>,
    here: usize,
    allocated: usize,
}

impl Memory {
    pub fn new() -> Self {
        let fixed = [
            (SegmentRole::Buffer("BASE"), CELL),
            (SegmentRole::Buffer("STATE"), CELL),
            (SegmentRole::Buffer(">IN"), CELL),
            (SegmentRole::Buffer("PAD"), PAD_SIZE),
            (SegmentRole::Buffer(""), PICTURE_SIZE),
            (SegmentRole::Buffer(""), 257),
            (SegmentRole::Transient, CELL),
        ];
        let segment = |(role, size): (SegmentRole, usize)| Segment {
            bytes: vec![0; size],
            open: role.is_writable(),
            role,
        };
        let mut memory = Self {
            segments: fixed.map(segment).into(),
            data: 0,
            here: 0,
            allocated: 0,
            freed: VecDeque::new(),
            literals: FxHashMap::default(),
            journal: None,
        };
        memory.set_variable(BASE, 10);
        memory.begin_data_space();
        memory
    }

    /// Moves `HERE` to a new segment, which keeps the user's data apart from the prelude's.
    pub fn begin_data_space(&mut self) {
        self.data = self.segments.len();
        self.here = 0;
        self.segments.push(Segment {
            bytes: vec![0; SCRATCH],
            open: true,
            role: SegmentRole::Data,
        });
    }

    #[inline]
    pub fn variable(&self, address: Cell) -> Cell {
        cell_at(&self.segments[split(address).0].bytes, 0).unwrap_or_default()
    }

    #[inline]
    pub fn set_variable(&mut self, address: Cell, value: Cell) {
        self.open(split(address).0).bytes[..CELL].copy_from_slice(&value.to_le_bytes());
    }

    #[inline(always)]
    pub fn bytes(&self, address: Cell, length: usize) -> Outcome<&[u8]> {
        if length == 0 {
            return Ok(&[]);
        }
        let (segment, offset) = split(address);
        let found = self.segments.get(segment).and_then(|s| s.bytes.get(offset..)?.get(..length));
        found.ok_or_else(|| self.bad_address(address, length))
    }

    #[inline(always)]
    pub fn bytes_mut(&mut self, address: Cell, length: usize) -> Outcome<&mut [u8]> {
        if self.bytes(address, length)?.is_empty() {
            return Ok(&mut []);
        }
        let (segment, offset) = split(address);
        match self.segments[segment].role {
            _ if self.segments[segment].open => {
                Ok(&mut self.segments[segment].bytes[offset..offset + length])
            }
            SegmentRole::Literal => Err(Fault::ReadOnly("a string literal or a group's table")),
            SegmentRole::Transient => Err(Fault::ReadOnly("the system's own memory")),
            _ => Ok(&mut self.open(segment).bytes[offset..offset + length]),
        }
    }

    pub fn fetch(&self, address: Cell) -> Outcome<Cell> {
        Ok(cell_at(self.bytes(address, CELL)?, 0).unwrap_or_default())
    }

    pub fn write(&mut self, address: Cell, bytes: &[u8]) -> Outcome {
        self.bytes_mut(address, bytes.len())?.copy_from_slice(bytes);
        Ok(())
    }

    pub fn store(&mut self, address: Cell, value: Cell) -> Outcome {
        self.write(address, &value.to_le_bytes())
    }

    #[inline(always)]
    pub fn copy(&mut self, from: Cell, to: Cell, length: usize, order: CopyOrder) -> Outcome {
        self.bytes(from, length)?;
        if self.bytes_mut(to, length)?.is_empty() {
            return Ok(());
        }
        let ((source, from), (target, to)) = (split(from), split(to));
        if let Ok([source, target]) = self.segments.get_disjoint_mut([source, target]) {
            target.bytes[to..][..length].copy_from_slice(&source.bytes[from..][..length]);
            return Ok(());
        }
        let (bytes, overlaps) = (&mut self.segments[source].bytes, from.abs_diff(to) < length);
        let copy_byte = |at: usize| bytes[to + at] = bytes[from + at];
        match order {
            CopyOrder::Upward if overlaps && from < to => (0..length).for_each(copy_byte),
            CopyOrder::Downward if overlaps && to < from => (0..length).rev().for_each(copy_byte),
            _ => bytes.copy_within(from..from + length, to),
        }
        Ok(())
    }

    #[cold]
    fn bad_address(&self, address: Cell, length: usize) -> Fault {
        Fault::BadAddress(match self.locate(address) {
            None => format!("{address} is not one"),
            Some((segment, _)) if self.segments[segment].role == SegmentRole::Freed => {
                "this one is in memory that was freed".into()
            }
            Some((segment, offset)) if segment == self.data => {
                format!("{length} bytes at offset {offset} lie outside the {} allotted", self.here)
            }
            Some((segment, offset)) => {
                let size = self.segments[segment].bytes.len();
                format!("{length} bytes at offset {offset} lie outside their block of {size}")
            }
        })
    }

    /// The segment that an address is in or near, and its distance from the start.
    pub fn locate(&self, address: Cell) -> Option<(usize, Cell)> {
        const REACH_BACK: Cell = 1 << 24;
        let (segment, _) = split(address.wrapping_add(REACH_BACK));
        (segment < self.segments.len()).then(|| (segment, address - start_of(segment)))
    }

    /// Makes a writable segment ready to change, after keeping a copy if a checkpoint needs one.
    #[inline]
    fn open(&mut self, index: usize) -> &mut Segment {
        let segment = &mut self.segments[index];
        if !segment.open && segment.role.is_writable() {
            if let Some(journal) = &mut self.journal {
                journal.originals.push((index, segment.clone()));
            }
            segment.open = true;
        }
        segment
    }

    pub fn data_start(&self) -> Cell {
        start_of(self.data)
    }

    pub fn here(&self) -> Cell {
        self.data_start() + self.here as Cell
    }

    /// The allotted part of data space.
    pub fn data(&self) -> &[u8] {
        &self.segments[self.data].bytes[..self.here]
    }

    pub fn allot(&mut self, bytes: Cell) -> Outcome {
        let wanted = index_of((self.here as Cell).saturating_add(bytes).max(0));
        if wanted > SPACE_LIMIT {
            let code = code::DICTIONARY_OVERFLOW;
            return Err(Fault::Limit {
                code,
                what: "data space",
                limit: SPACE_LIMIT,
                unit: "bytes",
            });
        }
        let bytes = &mut self.open(self.data).bytes;
        if bytes.len() > wanted + SCRATCH {
            bytes.truncate(wanted);
        }
        bytes.resize(wanted + SCRATCH, 0);
        self.here = wanted;
        Ok(())
    }

    pub fn align(&mut self) -> Outcome {
        self.allot((self.here.next_multiple_of(CELL) - self.here) as Cell)
    }

    /// Appends bytes to data space, and gives their address.
    pub fn lay(&mut self, bytes: &[u8]) -> Outcome<Cell> {
        let address = self.here();
        self.allot(bytes.len() as Cell)?;
        self.write(address, bytes)?;
        Ok(address)
    }

    pub fn scratch_is_used(&self) -> bool {
        self.segments[self.data].bytes[self.here..].iter().any(|&byte| byte != 0)
    }

    /// Zeroes what lies past `HERE`, so that `ALLOT` gives zeros.
    pub fn clear_scratch(&mut self) {
        let here = self.here;
        self.open(self.data).bytes[here..].fill(0);
    }

    fn add_segment(&mut self, bytes: Vec<u8>, role: SegmentRole) -> Outcome<usize> {
        if self.segments.len() >= MAX_SEGMENTS {
            return Err(Fault::limit("memory", MAX_SEGMENTS, "blocks and strings"));
        }
        self.segments.push(Segment { bytes, open: false, role });
        Ok(self.segments.len() - 1)
    }

    /// The address of a read-only copy of `bytes` that lasts for good.
    pub fn literal(&mut self, bytes: &[u8]) -> Outcome<Cell> {
        if let Some(&segment) = self.literals.get(bytes) {
            return Ok(start_of(segment));
        }
        let segment = self.add_segment(bytes.to_vec(), SegmentRole::Literal)?;
        self.literals.insert(bytes.to_vec(), segment);
        Ok(start_of(segment))
    }

    pub fn add_transient(&mut self) -> Outcome<Cell> {
        self.add_segment(vec![], SegmentRole::Transient).map(start_of)
    }

    pub fn set_transient(&mut self, address: Cell, bytes: &[u8]) {
        bytes.clone_into(&mut self.segments[split(address).0].bytes);
    }

    #[inline(always)]
    fn replace(&mut self, index: usize, bytes: Vec<u8>, role: SegmentRole) {
        let segment = Segment { bytes, open: role.is_writable(), role };
        let original = std::mem::replace(&mut self.segments[index], segment);
        if let Some(journal) = &mut self.journal
            && !original.open
        {
            journal.originals.push((index, original));
        }
    }

    pub fn allocate(&mut self, size: usize) -> Option<Cell> {
        if size > SPACE_LIMIT - self.allocated {
            return None;
        }
        let waiting = if self.freed.len() > QUARANTINE { self.freed.pop_front() } else { None };
        let index = waiting.or_else(|| self.add_segment(vec![], SegmentRole::Freed).ok())?;
        self.replace(index, vec![0; size], SegmentRole::Allocated);
        self.allocated += size;
        Some(start_of(index))
    }

    /// The segment and size of the allocated block that starts at `address`.
    fn block(&self, address: Cell) -> Option<(usize, usize)> {
        let (index, offset) = split(address);
        let segment = self.segments.get(index)?;
        (offset == 0 && segment.role == SegmentRole::Allocated)
            .then_some((index, segment.bytes.len()))
    }

    pub fn free(&mut self, address: Cell) -> Option<()> {
        let (index, size) = self.block(address)?;
        self.replace(index, vec![], SegmentRole::Freed);
        self.allocated -= size;
        self.freed.push_back(index);
        Some(())
    }

    pub fn resize(&mut self, address: Cell, size: usize) -> Option<()> {
        let (index, old_size) = self.block(address)?;
        let others = self.allocated - old_size;
        if size > SPACE_LIMIT - others {
            return None;
        }
        self.open(index).bytes.resize(size, 0);
        self.allocated = others + size;
        Some(())
    }

    /// All the bytes in which a program may have left an object.
    pub fn writable_bytes(&self) -> impl Iterator<Item = &[u8]> {
        let originals = self.journal.iter().flat_map(|journal| &journal.originals);
        let segments = self.segments.iter().chain(originals.map(|(_, segment)| segment));
        segments.filter(|s| s.role.is_writable()).map(|s| &s.bytes[..])
    }

    /// From now on, a segment is copied when it is first changed.
    pub fn checkpoint(&mut self) {
        self.segments.iter_mut().for_each(|segment| segment.open = false);
        self.journal =
            Some(Journal { originals: vec![], here: self.here, allocated: self.allocated });
    }

    pub fn commit(&mut self) {
        self.journal = None;
    }

    pub fn roll_back(&mut self) {
        let Some(journal) = self.journal.take() else { return };
        for (index, original) in journal.originals.into_iter().rev() {
            self.segments[index] = original;
        }
        (self.here, self.allocated) = (journal.here, journal.allocated);
        let indices = 0..self.segments.len();
        self.freed =
            indices.filter(|&index| self.segments[index].role == SegmentRole::Freed).collect();
    }
}
