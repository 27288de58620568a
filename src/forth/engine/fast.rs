//! The interpreter's inner loop.
//!
//! A step checks all that it needs before it changes anything. If a check fails the loop ends,
//! and the general engine takes over at the step's first instruction.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::forth::cell::{CELL, Cell, HANDLE_FLOOR, WordId, cell_at, flag};
use crate::forth::machine::Machine;
use crate::forth::state::code::HALT;
use crate::forth::state::dictionary::{Kind, Word};
use crate::forth::state::memory::{Segment, split};
use crate::forth::state::primitive::{Binary, loop_ends};
use crate::forth::state::stack::{STACK_LIMIT, STACK_SIZE, link, unlink};
use crate::forth::state::steps::{Step, WITHIN_STEP};

const MASK: usize = STACK_SIZE - 1;

#[inline(always)]
fn fetch(segments: &[Segment], address: Cell) -> Option<Cell> {
    let (segment, offset) = split(address);
    cell_at(&segments.get(segment)?.bytes, offset)
}

#[inline(always)]
fn writable<const N: usize>(segments: &mut [Segment], address: Cell) -> Option<&mut [u8; N]> {
    let (segment, offset) = split(address);
    let segment = segments.get_mut(segment).filter(|segment| segment.open)?;
    segment.bytes.get_mut(offset..offset + N)?.try_into().ok()
}

#[inline(always)]
fn colon_entry(words: &[Word], token: Cell) -> Option<usize> {
    match &words.get(WordId::from_token(token)?.index())?.kind {
        Kind::Colon(range) => Some(range.start as usize),
        _ => None,
    }
}

impl Machine {
    pub(super) fn run_fast(&mut self) {
        let first = self.steps.starting_at[self.ip];
        if first != WITHIN_STEP {
            let stopped_at = self.run_steps(first as usize);
            self.ip = self.steps.origin[stopped_at] as usize;
        }
    }

    // One long function, so that the stack's top and the pointers stay in registers.
    #[inline(never)]
    fn run_steps(&mut self, mut at: usize) -> usize {
        let steps = &self.steps.steps[..];
        let alarm: &AtomicBool = self.budget.alarm();
        let segments = &mut self.memory.segments[..];
        let (data, returns) = (&mut *self.stack.cells, &mut *self.returns.cells);
        let (mut depth, mut height, mut base) =
            (self.stack.depth, self.returns.depth, self.returns.base);
        let mut top = data[depth];

        macro_rules! require {
            ($condition:expr) => {
                if !$condition {
                    std::hint::cold_path();
                    break;
                }
            };
        }
        macro_rules! or_stop {
            ($option:expr) => {
                match $option {
                    Some(value) => value,
                    None => {
                        std::hint::cold_path();
                        break;
                    }
                }
            };
        }
        /// The step takes so many cells, and leaves the stack at most so many deeper.
        macro_rules! takes {
            ($inputs:literal, $growth:literal) => {
                require!(depth.wrapping_sub($inputs) <= STACK_LIMIT - $growth - $inputs)
            };
        }
        macro_rules! plain {
            ($($cell:expr),+) => { $(require!($cell < HANDLE_FLOOR);)+ };
        }
        macro_rules! push {
            ($cell:expr) => {{
                let cell = $cell;
                data[depth] = top;
                depth += 1;
                top = cell;
            }};
        }
        macro_rules! drop_cells {
            ($count:literal) => {{
                depth -= $count;
                top = data[depth];
            }};
        }
        macro_rules! returned {
            ($down:expr) => {
                returns[height.wrapping_sub($down) & MASK]
            };
        }
        macro_rules! index {
            () => {{
                require!(height >= base + 2);
                returned!(1)
            }};
        }
        macro_rules! combined {
            ($operation:expr) => {{
                takes!(2, 0);
                plain!(data[depth - 1], top);
                or_stop!($operation.apply(data[depth - 1], top))
            }};
        }
        macro_rules! binary {
            ($operation:expr) => {{
                top = combined!($operation);
                depth -= 1;
            }};
        }
        macro_rules! unary {
            ($result:expr) => {{
                takes!(1, 0);
                plain!(top);
                top = $result;
            }};
        }
        macro_rules! poll {
            () => {
                require!(!alarm.load(Ordering::Relaxed))
            };
        }
        macro_rules! jump {
            ($target:expr) => {{
                at = $target as usize;
                continue;
            }};
        }
        macro_rules! branch_unless {
            ($condition:expr, $dropped:literal, $target:expr) => {{
                if !$condition {
                    poll!();
                    drop_cells!($dropped);
                    jump!($target);
                }
                drop_cells!($dropped);
            }};
        }
        macro_rules! enter {
            ($back:expr) => {{
                require!(height < STACK_LIMIT);
                poll!();
                returns[height] = link($back as usize, base);
                height += 1;
                base = height;
            }};
        }
        macro_rules! leave {
            ($cells:expr) => {{
                require!(height == base);
                let (back, outer_base) = unlink(returned!($cells));
                let next = self.steps.starting_at[back];
                require!(next != WITHIN_STEP);
                (height, base) = (height - $cells, outer_base);
                jump!(next);
            }};
        }
        macro_rules! begin_loop {
            () => {{
                require!(height <= STACK_LIMIT - 2);
                (returns[height], returns[height + 1]) = (data[depth - 1], top);
                height += 2;
                drop_cells!(2);
            }};
        }

        loop {
            match steps[at] {
                Step::General => break,
                Step::Literal(cell) => {
                    takes!(0, 1);
                    push!(cell);
                }
                Step::Dup => {
                    takes!(1, 1);
                    push!(top);
                }
                Step::Drop => {
                    takes!(1, 0);
                    drop_cells!(1);
                }
                Step::Swap => {
                    takes!(2, 0);
                    std::mem::swap(&mut data[depth - 1], &mut top);
                }
                Step::Over => {
                    takes!(2, 1);
                    push!(data[depth - 1]);
                }
                Step::Rot => {
                    takes!(3, 0);
                    (data[depth - 2], data[depth - 1], top) =
                        (data[depth - 1], top, data[depth - 2]);
                }
                Step::MinusRot => {
                    takes!(3, 0);
                    (data[depth - 2], data[depth - 1], top) =
                        (top, data[depth - 2], data[depth - 1]);
                }
                Step::Nip => {
                    takes!(2, 0);
                    depth -= 1;
                }
                Step::Tuck => {
                    takes!(2, 1);
                    (data[depth - 1], data[depth]) = (top, data[depth - 1]);
                    depth += 1;
                }
                Step::TwoDup => {
                    takes!(2, 2);
                    (data[depth], data[depth + 1]) = (top, data[depth - 1]);
                    depth += 2;
                }
                Step::TwoDrop => {
                    takes!(2, 0);
                    drop_cells!(2);
                }
                Step::TwoSwap => {
                    takes!(4, 0);
                    data.swap(depth - 3, depth - 1);
                    std::mem::swap(&mut data[depth - 2], &mut top);
                }
                Step::TwoOver => {
                    takes!(4, 2);
                    push!(data[depth - 3]);
                    push!(data[depth - 3]);
                }
                Step::DupIfNonzero => {
                    takes!(1, 1);
                    if top != 0 {
                        push!(top);
                    }
                }
                Step::Pick => {
                    takes!(2, 0);
                    require!((top as usize) < depth - 1);
                    top = data[depth - 1 - top as usize];
                }
                Step::ToReturn => {
                    takes!(1, 0);
                    require!(height < STACK_LIMIT);
                    returns[height] = top;
                    height += 1;
                    drop_cells!(1);
                }
                Step::FromReturn => {
                    takes!(0, 1);
                    require!(height > base);
                    push!(returned!(1));
                    height -= 1;
                }
                Step::CopyReturn => {
                    takes!(0, 1);
                    require!(height > base);
                    push!(returned!(1));
                }
                Step::I => {
                    takes!(0, 1);
                    push!(index!());
                }
                Step::J => {
                    takes!(0, 1);
                    require!(height >= base + 4);
                    push!(returned!(3));
                }
                Step::Unloop => {
                    require!(height >= base + 2);
                    height -= 2;
                }
                Step::Local(slot) => {
                    takes!(0, 1);
                    push!(returns[(base - 2 - slot as usize) & MASK]);
                }
                Step::ToLocal(slot) => {
                    takes!(1, 0);
                    returns[(base - 2 - slot as usize) & MASK] = top;
                    drop_cells!(1);
                }
                Step::Add => binary!(Binary::Add),
                Step::Subtract => binary!(Binary::Subtract),
                Step::Multiply => binary!(Binary::Multiply),
                Step::And => binary!(Binary::And),
                Step::Or => binary!(Binary::Or),
                Step::Xor => binary!(Binary::Xor),
                Step::Equal => binary!(Binary::Equal),
                Step::Less => binary!(Binary::Less),
                Step::Greater => binary!(Binary::Greater),
                Step::Binary(operation) => binary!(operation),
                Step::BinaryWith(operation, right) => unary!(or_stop!(operation.apply(top, right))),
                Step::Absolute => unary!(top.wrapping_abs()),
                Step::AddLiteral(offset) => unary!(top.wrapping_add(offset)),
                Step::AndLiteral(mask) => unary!(top & mask),
                Step::Affine(affine) => unary!(affine.apply(top)),
                Step::Within(window) => unary!(flag(window.holds(top))),
                Step::DupAffine(affine) => {
                    takes!(1, 1);
                    plain!(top);
                    push!(affine.apply(top));
                }
                Step::IAffine(affine) => {
                    takes!(0, 1);
                    let index = index!();
                    plain!(index);
                    push!(affine.apply(index));
                }
                Step::AddIAffine(affine) => {
                    let index = index!();
                    plain!(index);
                    unary!(top.wrapping_add(affine.apply(index)));
                }
                Step::AddAffine(affine) => {
                    takes!(2, 0);
                    plain!(data[depth - 1], top);
                    depth -= 1;
                    top = data[depth].wrapping_add(affine.apply(top));
                }
                Step::Fetch(affine) => unary!(or_stop!(fetch(segments, affine.apply(top)))),
                Step::FetchAt(address) => {
                    takes!(0, 1);
                    push!(or_stop!(fetch(segments, address)));
                }
                Step::FetchI(affine) => {
                    takes!(0, 1);
                    let index = index!();
                    plain!(index);
                    push!(or_stop!(fetch(segments, affine.apply(index))));
                }
                Step::DupFetch(affine) => {
                    takes!(1, 1);
                    plain!(top);
                    push!(or_stop!(fetch(segments, affine.apply(top))));
                }
                Step::FetchByte(offset) => {
                    let (segment, offset) = split(top.wrapping_add(offset));
                    unary!(Cell::from(*or_stop!(
                        or_stop!(segments.get(segment)).bytes.get(offset)
                    )));
                }
                Step::Store(affine) => {
                    takes!(2, 0);
                    plain!(top);
                    *or_stop!(writable(segments, affine.apply(top))) =
                        data[depth - 1].to_le_bytes();
                    drop_cells!(2);
                }
                Step::StoreAt(address) => {
                    takes!(1, 0);
                    *or_stop!(writable(segments, address)) = top.to_le_bytes();
                    drop_cells!(1);
                }
                Step::StoreByte(offset) => {
                    takes!(2, 0);
                    plain!(data[depth - 1], top);
                    *or_stop!(writable(segments, top.wrapping_add(offset))) =
                        [data[depth - 1] as u8];
                    drop_cells!(2);
                }
                Step::AddStore => {
                    takes!(2, 0);
                    let bytes = or_stop!(writable::<CELL>(segments, top));
                    let old = Cell::from_le_bytes(*bytes);
                    plain!(old, data[depth - 1]);
                    *bytes = old.wrapping_add(data[depth - 1]).to_le_bytes();
                    drop_cells!(2);
                }
                Step::GroupProduct => {
                    takes!(2, 0);
                    let table = &*self.settings.groups.table;
                    let left = data[depth - 1];
                    require!((left as usize) < table.order() && (top as usize) < table.order());
                    top = table.product(left as _, top as _).into();
                    depth -= 1;
                }
                Step::GroupInverse => {
                    let table = &*self.settings.groups.table;
                    require!((top as usize) < table.order());
                    unary!(table.inverse(top as _).into());
                }
                Step::GroupOrder => {
                    takes!(0, 1);
                    push!(self.settings.groups.table.order() as Cell);
                }
                Step::Branch(target) => {
                    poll!();
                    jump!(target);
                }
                Step::BranchIfZero(target) => {
                    takes!(1, 0);
                    branch_unless!(top != 0, 1, target);
                }
                Step::BranchUnlessWithin(target, window) => {
                    takes!(1, 0);
                    plain!(top);
                    branch_unless!(window.holds(top), 1, target);
                }
                Step::DupBranchUnlessWithin(target, window) => {
                    takes!(1, 0);
                    plain!(top);
                    if !window.holds(top) {
                        poll!();
                        jump!(target);
                    }
                }
                Step::BranchUnlessEqual(to) => branch_unless!(combined!(Binary::Equal) != 0, 2, to),
                Step::BranchUnlessLess(to) => branch_unless!(combined!(Binary::Less) != 0, 2, to),
                Step::BranchUnlessGreater(to) => {
                    branch_unless!(combined!(Binary::Greater) != 0, 2, to);
                }
                Step::BranchUnless(to, operation) => {
                    branch_unless!(combined!(operation) != 0, 2, to)
                }
                Step::Do => {
                    takes!(2, 0);
                    plain!(data[depth - 1], top);
                    begin_loop!();
                }
                Step::DoUnlessEqual(target) => {
                    if combined!(Binary::Equal) != 0 {
                        drop_cells!(2);
                        jump!(target);
                    }
                    begin_loop!();
                }
                Step::Loop(target) => {
                    let next = index!().wrapping_add(1);
                    if next != returned!(2) {
                        poll!();
                        returned!(1) = next;
                        jump!(target);
                    }
                    height -= 2;
                }
                Step::PlusLoop(target) => {
                    takes!(1, 0);
                    plain!(top);
                    poll!();
                    let (index, step) = (index!(), top);
                    drop_cells!(1);
                    if !loop_ends(index, returned!(2), step) {
                        returned!(1) = index.wrapping_add(step);
                        jump!(target);
                    }
                    height -= 2;
                }
                Step::Call { entry, back } => {
                    enter!(back);
                    jump!(entry);
                }
                Step::CallWith { entry, back, argument } => {
                    takes!(0, 1);
                    enter!(back);
                    push!(argument);
                    jump!(entry);
                }
                Step::Execute { back } => {
                    takes!(1, 0);
                    let entry = or_stop!(colon_entry(&self.dictionary.words, top));
                    enter!(back);
                    drop_cells!(1);
                    jump!(self.steps.starting_at[entry]);
                }
                Step::Deferred { back, address } => {
                    let token = or_stop!(fetch(segments, address));
                    let entry = or_stop!(colon_entry(&self.dictionary.words, token));
                    enter!(back);
                    jump!(self.steps.starting_at[entry]);
                }
                Step::Frame(locals) => {
                    let end = height + locals as usize;
                    require!(end < STACK_LIMIT);
                    returns[height..end].fill(0);
                    returns[end] = link(HALT, base);
                    height = end + 1;
                    base = height;
                }
                Step::Exit => leave!(1),
                Step::ExitFrame(locals) => leave!(locals as usize + 2),
            }
            at += 1;
        }
        data[depth] = top;
        (self.stack.depth, self.returns.depth, self.returns.base) = (depth, height, base);
        at
    }
}
