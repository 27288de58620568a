//! All that native code can reach, laid out for it.

use std::sync::atomic::AtomicBool;

use super::graph::{MAX_DEPTH, MAX_HEIGHT, MAX_INPUTS};
use crate::algebra::table::cayley::Table;
use crate::forth::cell::{CELL, Cell};
use crate::forth::state::memory::{Memory, Segment, split, start_of};

/// How many segments besides data space are in view. A segment's window is its number modulo this.
pub const WINDOWS: usize = 16;
/// The sizes of an access.
pub const WIDTHS: [usize; 3] = [1, CELL, 2 * CELL];
/// How much of the processor's stack recursion may take. Each call takes at least 16 bytes.
const STACK_BYTES: usize = 1 << 18;
const MAX_FRAMES: usize = STACK_BYTES / 16 + 2;
const FRAME_CELLS: usize = MAX_INPUTS + MAX_DEPTH + MAX_HEIGHT + 2;
/// With this many cells free on both stacks, no region can overflow them.
pub const HEADROOM: usize = MAX_FRAMES * FRAME_CELLS;

/// A view of one segment.
#[repr(C, align(64))]
#[derive(Clone, Copy, Default)]
pub struct Window {
    pub start: Cell,
    pub bytes: usize,
    /// For reading and then for writing, and for each width: the offsets below this are allowed.
    pub ends: [[usize; WIDTHS.len()]; 2],
}

impl Window {
    fn onto(segment: &mut Segment, number: usize) -> Self {
        let ends = WIDTHS.map(|width| (segment.bytes.len() + 1).saturating_sub(width));
        let ends = [ends, if segment.open { ends } else { [0; WIDTHS.len()] }];
        Self {
            start: start_of(number),
            bytes: segment.bytes.as_mut_ptr().expose_provenance(),
            ends,
        }
    }
}

/// Addresses and lengths. They are set again before each run, and mean nothing after it.
#[repr(C)]
#[derive(Default)]
pub struct World {
    pub data: Window,
    pub windows: [Window; WINDOWS],
    pub alarm: usize,
    pub lowest_frame: usize,
    /// Where the cells that a region takes lie, and where the next that it leaves go.
    pub cells: usize,
    pub group_order: usize,
    /// The order again if the group's whole table is at hand, and else 0.
    pub table_order: usize,
    pub products: usize,
    pub inverses: usize,
    pub orders: usize,
}

/// The parts of the machine that a run may touch.
pub struct Surroundings<'m> {
    pub memory: &'m mut Memory,
    pub alarm: &'m AtomicBool,
    pub group_order: usize,
    pub table: Option<&'m Table>,
}

impl Surroundings<'_> {
    /// The current group's order if its whole table is at hand, and else 0.
    pub fn table_order(&self) -> usize {
        self.table
            .filter(|table| table.products().len() == table.order().pow(2))
            .map_or(0, Table::order)
    }
}

/// What lasts from one run to the next.
pub struct Workspace {
    pub(super) world: World,
    pub(super) cells: Vec<Cell>,
    /// The segment in each window.
    viewed: Vec<usize>,
}

impl Workspace {
    pub fn new() -> Self {
        Self { world: World::default(), cells: vec![0; HEADROOM], viewed: vec![] }
    }

    /// Keeps the segment of this address in view from the next run on.
    pub fn view(&mut self, address: Cell) {
        let (number, _) = split(address);
        self.viewed.retain(|other| other % WINDOWS != number % WINDOWS);
        self.viewed.push(number);
    }

    pub(super) fn aim(&mut self, surroundings: &mut Surroundings<'_>) {
        let table_order = surroundings.table_order();
        let (world, memory) = (&mut self.world, &mut *surroundings.memory);
        let (data, _) = split(memory.data_start());
        world.data = Window::onto(&mut memory.segments[data], data);
        for &number in &self.viewed {
            let window =
                memory.segments.get_mut(number).map(|segment| Window::onto(segment, number));
            world.windows[number % WINDOWS] = window.unwrap_or_default();
        }
        world.alarm = surroundings.alarm.as_ptr().expose_provenance();
        world.lowest_frame = (&raw const data).addr().saturating_sub(STACK_BYTES);
        world.cells = self.cells.as_mut_ptr().expose_provenance();
        (world.group_order, world.table_order) = (surroundings.group_order, table_order);
        if let Some(table) = surroundings.table.filter(|_| table_order > 0) {
            world.products = table.products().as_ptr().expose_provenance();
            world.inverses = table.inverses().as_ptr().expose_provenance();
            world.orders = table.orders().as_ptr().expose_provenance();
        }
    }
}
