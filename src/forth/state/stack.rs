//! The data stack and the return stack.

use crate::forth::cell::Cell;
use crate::forth::fault::{Fault, Outcome, code};

/// The most cells that either stack holds. WebAssembly pays for all of them from the start.
pub const STACK_LIMIT: usize = if cfg!(target_family = "wasm") { 1_040_000 } else { 4_100_000 };
/// A power of two above the limit, so that the engines can mask an index instead of checking it.
pub const STACK_SIZE: usize = STACK_LIMIT.next_power_of_two();

pub type Cells = [Cell; STACK_SIZE];

/// Zeroed memory costs nothing until it is touched.
fn fresh_cells() -> Box<Cells> {
    vec![0; STACK_SIZE].into_boxed_slice().try_into().expect("the vector has the array's length")
}

/// Cell 0 is spare, so that `cells[depth]` is the top and may be read even when there is none.
pub struct DataStack {
    pub cells: Box<Cells>,
    pub depth: usize,
}

impl DataStack {
    pub fn new() -> Self {
        Self { cells: fresh_cells(), depth: 0 }
    }

    #[inline]
    pub fn push(&mut self, cell: Cell) -> Outcome {
        if self.depth >= STACK_LIMIT {
            let (code, what) = (code::STACK_OVERFLOW, "the data stack");
            return Err(Fault::Limit { code, what, limit: STACK_LIMIT, unit: "values" });
        }
        self.depth += 1;
        self.cells[self.depth] = cell;
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self) -> Outcome<Cell> {
        if self.depth == 0 {
            return Err(Fault::Underflow);
        }
        self.depth -= 1;
        Ok(self.cells[self.depth + 1])
    }

    /// The top `count` cells, deepest first.
    pub fn top(&mut self, count: usize) -> Outcome<&mut [Cell]> {
        let below = self.depth.checked_sub(count).ok_or(Fault::Underflow)?;
        Ok(&mut self.cells[below + 1..=self.depth])
    }

    pub fn contents(&self) -> &[Cell] {
        &self.cells[1..=self.depth]
    }

    pub fn restore(&mut self, contents: &[Cell]) {
        self.depth = contents.len();
        self.cells[1..=self.depth].copy_from_slice(contents);
    }
}

/// Calls, locals, loop counters and what `>R` moved.
///
/// A call pushes a link: where to return, and the caller's `base`. The running word may touch
/// only the cells from `base` up, so no program can forge or lose a link. A word with locals
/// keeps them under a second link that returns nowhere.
pub struct ReturnStack {
    pub cells: Box<Cells>,
    pub depth: usize,
    pub base: usize,
}

#[inline]
pub fn link(return_to: usize, base: usize) -> Cell {
    return_to as Cell | (base as Cell) << 32
}

/// Where to return, and the caller's base.
#[inline]
pub fn unlink(link: Cell) -> (usize, usize) {
    (link as u32 as usize, (link >> 32) as usize)
}

impl ReturnStack {
    pub fn new() -> Self {
        Self { cells: fresh_cells(), depth: 0, base: 0 }
    }

    #[inline]
    pub fn push(&mut self, cell: Cell) -> Outcome {
        if self.depth >= STACK_LIMIT {
            let (code, what) = (code::RETURN_OVERFLOW, "calls nest too deeply: the return stack");
            return Err(Fault::Limit { code, what, limit: STACK_LIMIT, unit: "cells" });
        }
        self.cells[self.depth] = cell;
        self.depth += 1;
        Ok(())
    }

    pub fn pop(&mut self) -> Outcome<Cell> {
        let top = *self.own().last().ok_or(Fault::ReturnUnderflow)?;
        self.depth -= 1;
        Ok(top)
    }

    /// The cells that the running word has put here.
    pub fn own(&mut self) -> &mut [Cell] {
        &mut self.cells[self.base..self.depth]
    }

    /// The limit and index of the loop that is `outward` loops out from the innermost.
    pub fn loop_cells(&mut self, outward: usize) -> Outcome<&mut [Cell]> {
        self.own().rchunks_exact_mut(2).nth(outward).ok_or(Fault::NoLoop)
    }

    pub fn end_loop(&mut self) -> Outcome {
        self.loop_cells(0)?;
        self.depth -= 2;
        Ok(())
    }

    #[inline]
    pub fn enter(&mut self, return_to: usize) -> Outcome {
        self.push(link(return_to, self.base))?;
        self.base = self.depth;
        Ok(())
    }

    /// Ends the running word's frame, and tells where to return.
    pub fn leave(&mut self) -> Outcome<usize> {
        if self.depth != self.base {
            return Err(Fault::ReturnImbalance(self.depth - self.base));
        }
        self.depth -= 1;
        let (return_to, base) = unlink(self.cells[self.depth]);
        self.base = base;
        Ok(return_to)
    }

    pub fn local(&mut self, slot: u32) -> &mut Cell {
        &mut self.cells[self.base - 2 - slot as usize]
    }

    pub fn contents(&self) -> &[Cell] {
        &self.cells[..self.depth]
    }
}
