//! Cells, and the high-bit patterns by which some of them can be recognised.
//!
//! Objects, addresses, execution tokens and files each have a pattern of their own, so that
//! misuse is a clear error, the collector can scan memory, and saving can write them by name.

pub use crate::foundation::index::index_of;

/// What the stacks and memory hold.
pub type Cell = i64;

/// The bytes in a cell.
pub const CELL: usize = 8;

/// Handles lie at the top of the range, so that one comparison clears nearly every number.
pub const HANDLE_FLOOR: Cell = 0x7FF5 << 48;
/// The address of the first byte of segment 0.
pub const ADDRESS_BASE: Cell = 0x6B47 << 48;
const TOKEN_BASE: Cell = (0x7E71 << 48) + 0x5A;
const FILE_BASE: Cell = (0x7C13 << 48) + 0x5A;

/// A word's place in the dictionary.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WordId(pub u32);

impl WordId {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The word's execution token, which also serves as its name token or word list identifier.
    pub fn token(self) -> Cell {
        TOKEN_BASE + (Cell::from(self.0) << 8)
    }

    /// The place that a token stands for. The dictionary may have no word there.
    #[inline]
    pub fn from_token(cell: Cell) -> Option<Self> {
        untag(cell, TOKEN_BASE).map(Self)
    }
}

pub fn file_id(serial: u32) -> Cell {
    FILE_BASE + (Cell::from(serial) << 8)
}

pub fn is_file_id(cell: Cell) -> bool {
    untag(cell, FILE_BASE).is_some()
}

#[inline]
fn untag(cell: Cell, base: Cell) -> Option<u32> {
    u32::try_from((cell.wrapping_sub(base) as u64).rotate_right(8)).ok()
}

#[inline]
pub fn flag(truth: bool) -> Cell {
    -Cell::from(truth)
}

/// The cell that starts at `offset`, if all of it lies within `bytes`.
#[inline]
pub fn cell_at(bytes: &[u8], offset: usize) -> Option<Cell> {
    Some(Cell::from_le_bytes(bytes.get(offset..offset + CELL)?.try_into().ok()?))
}

/// The cells that look like handles, at any offset, since `MOVE` need not keep alignment.
pub fn handle_patterns(bytes: &[u8]) -> impl Iterator<Item = Cell> {
    const TAG: [u8; 2] = ((HANDLE_FLOOR >> 48) as u16).to_le_bytes();
    memchr::memmem::find_iter(bytes, &TAG).filter_map(|tag| cell_at(bytes, tag.checked_sub(6)?))
}
