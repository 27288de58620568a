//! The threaded interpreter: one small function for each step, which ends by calling the next.
//!
//! A step checks all that it needs before it changes anything. If a check fails the chain ends,
//! and the general engine takes over at the step's first instruction.

use super::registers::{Flow, Registers, plain, require};
use crate::forth::cell::{CELL, Cell, flag, index_of};
use crate::forth::machine::Machine;
use crate::forth::state::code::HALT;
use crate::forth::state::primitive::Binary;
use crate::forth::state::steps::Step;
use crate::forth::state::thread::{FUEL, Handler, Pause, Run, ThreadedStep, WITHIN_STEP, stop};

/// Whether the compiler turns a handler's last call into a jump. If not, each returns to a loop.
const CHAINED: bool =
    !cfg!(debug_assertions) && cfg!(any(target_arch = "x86_64", target_arch = "aarch64"));

impl Machine {
    #[inline]
    pub(super) fn run_fast(&mut self) {
        let first = self.thread.starting_at[self.ip];
        if first == WITHIN_STEP || matches!(self.thread.steps[first as usize].step, Step::General) {
            return;
        }
        let (depth, height) = (self.stack.depth, self.returns.depth);
        let current = self.settings.groups.current.as_ref();
        let mut run = Run {
            steps: &self.thread.steps,
            starting_at: &self.thread.starting_at,
            data: &mut self.stack.cells,
            returns: &mut self.returns.cells,
            segments: &mut self.memory.segments,
            words: &self.dictionary.words,
            order: current.map_or(0, |current| current.listing.len()),
            table: current
                .filter(|current| !current.confuses_places)
                .and_then(|current| current.table.as_deref()),
            base: self.returns.base,
            fuel: if self.thread.fuel == 0 { FUEL } else { self.thread.fuel },
            paused: Pause { at: first as usize, depth, height, goes_on: true },
        };
        while let Pause { at, depth, height, goes_on: true } = run.paused {
            let (rest, top) = (&run.steps[at..], run.data[depth]);
            (rest[0].handler)(&mut run, rest, depth, top, height);
        }
        let Pause { at, depth, height, .. } = run.paused;
        (self.stack.depth, self.returns.depth, self.returns.base) = (depth, height, run.base);
        self.thread.fuel = run.fuel;
        self.ip = self.thread.first_instruction[at] as usize;
    }
}

#[inline(always)]
fn perform<'m>(
    mut registers: Registers<'_, 'm>,
    rest: &'m [ThreadedStep],
    action: impl FnOnce(&mut Registers<'_, 'm>, Step) -> Option<Flow>,
) {
    let flow =
        if let [threaded, _, ..] = rest { action(&mut registers, threaded.step) } else { None };
    let Registers { run, depth, top, height } = registers;
    let rest = match flow {
        None => return stop(run, rest, depth, top, height),
        Some(Flow::Next) => &rest[1..],
        Some(Flow::Jump(target)) if (target as usize) < run.steps.len() => {
            let rest = &run.steps[target as usize..];
            run.fuel -= 1;
            if run.fuel == 0 {
                return stop(run, rest, depth, top, height);
            }
            rest
        }
        // No step jumps out of the thread. Saying so without a panic keeps handlers frameless.
        Some(Flow::Jump(_)) => return,
    };
    if CHAINED {
        return (rest[0].handler)(run, rest, depth, top, height);
    }
    stop(run, rest, depth, top, height);
    run.paused.goes_on = true;
}

/// The handler that performs `$action` on a step of this shape.
macro_rules! handler {
    ($r:ident, $step:pat, $action:expr) => {
        |run, rest, depth, top, height| {
            perform(
                Registers { run, depth, top, height },
                rest,
                #[inline(always)]
                |$r, step| {
                    let $step = step else { return None };
                    $action
                },
            )
        }
    };
}

/// Expands `$body` once for each operation, with `$known` as that constant.
macro_rules! for_operation {
    ($operation:expr, $known:ident, $body:expr) => {
        for_operation!($operation, $known, $body; Add Subtract Multiply Divide Modulo And Or Xor
            ShiftLeft ShiftRight ShiftSigned Min Max Equal Unequal Less Greater AtMost AtLeast
            Below Above)
    };
    ($operation:expr, $known:ident, $body:expr; $($name:ident)*) => {
        match $operation {
            $(Binary::$name => {
                const $known: Binary = Binary::$name;
                $body
            })*
        }
    };
}

/// The steps after `for` bind `$operation`, and get a handler for each value of it.
macro_rules! handlers {
    ($r:ident { $($step:pat => $action:expr,)* }
     for $operation:ident as $known:ident { $($family:pat => $work:expr,)* }) => {
        #[allow(unused_variables, reason = "a step's fields are bound again inside its handler")]
        pub(super) fn handler(step: Step) -> Handler {
            match step {
                Step::General => stop,
                $($step => handler!($r, $step, $action),)*
                $($family => for_operation!($operation, $known, handler!($r, $family, $work)),)*
            }
        }
    };
}

handlers! { r {
    Step::Literal(cell) => r.push(cell),
    Step::Dup => r.shuffle::<1, 2>([0, 0]),
    Step::Drop => r.shuffle::<1, 0>([]),
    Step::Swap => r.shuffle::<2, 2>([1, 0]),
    Step::Over => r.shuffle::<2, 3>([0, 1, 0]),
    Step::Rot => r.shuffle::<3, 3>([1, 2, 0]),
    Step::MinusRot => r.shuffle::<3, 3>([2, 0, 1]),
    Step::Nip => r.shuffle::<2, 1>([1]),
    Step::Tuck => r.shuffle::<2, 3>([1, 0, 1]),
    Step::TwoDup => r.shuffle::<2, 4>([0, 1, 0, 1]),
    Step::TwoDrop => r.shuffle::<2, 0>([]),
    Step::TwoSwap => r.shuffle::<4, 4>([2, 3, 0, 1]),
    Step::TwoOver => r.shuffle::<4, 6>([0, 1, 2, 3, 0, 1]),
    Step::DupIfNonzero => if r.top == 0 { r.shuffle::<1, 1>([0]) } else { r.shuffle::<1, 2>([0, 0]) },
    Step::Pick => {
        r.takes(2, 0)?;
        require(index_of(r.top) < r.depth - 1)?;
        let picked = *r.under(r.top as usize + 1);
        r.replace(1, picked)
    },
    Step::Depth => r.push(r.depth as Cell),
    Step::ToReturn => {
        r.takes(1, 0)?;
        r.push_returned([r.top])?;
        r.discard(1)
    },
    Step::FromReturn => r.own(1, 1).and_then(|cell| r.push(cell)).inspect(|_| r.height -= 1),
    Step::CopyReturn => r.own(1, 1).and_then(|cell| r.push(cell)),
    Step::I => r.index().and_then(|index| r.push(index)),
    Step::J => r.own(4, 3).and_then(|index| r.push(index)),
    Step::Unloop => r.index().map(|_| Flow::Next).inspect(|_| r.height -= 2),
    Step::Local(slot) => {
        let cell = *r.local(slot);
        r.push(cell)
    },
    Step::ToLocal(slot) => {
        r.takes(1, 0)?;
        *r.local(slot) = r.top;
        r.discard(1)
    },
    Step::Absolute => r.replace(1, r.one()?.wrapping_abs()),
    Step::AddLiteral(offset) => r.replace(1, r.one()?.wrapping_add(offset)),
    Step::Affine(affine) => r.replace(1, affine.apply(r.one()?)),
    Step::Within(window) => r.replace(1, flag(window.holds(r.one()?))),
    Step::DupAffine(affine) => r.push(affine.apply(r.one()?)),
    Step::IAffine(affine) => {
        let index = plain(r.index()?)?;
        r.push(affine.apply(index))
    },
    Step::AddIAffine(affine) => {
        let index = plain(r.index()?)?;
        r.replace(1, r.one()?.wrapping_add(affine.apply(index)))
    },
    Step::AddAffine(affine) => {
        let (left, right) = r.two()?;
        r.replace(2, left.wrapping_add(affine.apply(right)))
    },
    Step::Fetch(affine) => r.replace(1, r.fetch(affine.apply(r.one()?))?),
    Step::FetchAt(address) => r.push(r.fetch(address)?),
    Step::FetchI(affine) => {
        let index = plain(r.index()?)?;
        r.push(r.fetch(affine.apply(index))?)
    },
    Step::DupFetch(affine) => r.push(r.fetch(affine.apply(r.one()?))?),
    Step::FetchByte(offset) => r.replace(1, r.fetch_byte(r.one()?.wrapping_add(offset))?),
    Step::Store(affine) => {
        r.takes(2, 0)?;
        let cell = *r.under(1);
        r.store(affine.apply(plain(r.top)?), cell.to_le_bytes(), 2)
    },
    Step::StoreAt(address) => r.takes(1, 0).and_then(|()| r.store(address, r.top.to_le_bytes(), 1)),
    Step::StoreByte(offset) => {
        let (byte, address) = r.two()?;
        r.store(address.wrapping_add(offset), [byte as u8], 2)
    },
    Step::AddStore => {
        let (addend, address) = r.two()?;
        r.store(address, plain(r.fetch(address)?)?.wrapping_add(addend).to_le_bytes(), 2)
    },
    Step::FetchPair => {
        r.takes(1, 1)?;
        let (first, second) = (r.fetch(r.top)?, r.fetch(r.top.wrapping_add(CELL as Cell))?);
        r.top = second;
        r.push(first)
    },
    Step::StorePair => {
        r.takes(3, 0)?;
        let both = u128::from(*r.under(1) as u64) | u128::from(*r.under(2) as u64) << 64;
        r.store(r.top, both.to_le_bytes(), 3)
    },
    Step::GroupProduct => {
        let ((left, right), table) = (r.two()?, r.run.table?);
        require(index_of(left) < table.order() && index_of(right) < table.order())?;
        r.replace(2, table.product(left as _, right as _).into())
    },
    Step::GroupInverse => {
        r.replace(1, (*r.run.table?.inverses().get(index_of(r.one()?))?).into())
    },
    Step::GroupOrder => require(r.run.order > 0).and_then(|()| r.push(r.run.order as Cell)),
    Step::Branch(target) => Some(Flow::Jump(target)),
    Step::BranchIfZero(target) => r.takes(1, 0).and_then(|()| r.branch_unless(r.top != 0, 1, target)),
    Step::BranchUnlessWithin(target, window) => r.branch_unless(window.holds(r.one()?), 1, target),
    Step::DupBranchUnlessWithin(target, window) => r.branch_unless(window.holds(r.one()?), 0, target),
    Step::Do => {
        let (limit, first) = r.two()?;
        r.push_returned([limit, first])?;
        r.discard(2)
    },
    Step::DoUnlessEqual(target) => {
        let (limit, first) = r.two()?;
        if limit != first {
            r.push_returned([limit, first])?;
        }
        r.branch_unless(limit != first, 2, target)
    },
    Step::Loop(target) => {
        let next = r.index()?.wrapping_add(1);
        if next == *r.returned(2) {
            r.height -= 2;
            return Some(Flow::Next);
        }
        *r.returned(1) = next;
        Some(Flow::Jump(target))
    },
    Step::PlusLoop(target) => {
        let ends = r.advance_loop(r.one()?)?;
        r.branch_unless(ends, 1, target)
    },
    Step::LiteralLoop(target, stride) => {
        let ends = r.advance_loop(stride)?;
        r.branch_unless(ends, 0, target)
    },
    Step::Leave(target) => r.index().map(|_| Flow::Jump(target)).inspect(|_| r.height -= 2),
    Step::Call { entry, back } => r.enter(back).map(|()| Flow::Jump(entry)),
    Step::CallWith { entry, back, argument } => {
        r.takes(0, 1)?;
        r.enter(back)?;
        r.put(argument);
        Some(Flow::Jump(entry))
    },
    Step::Execute { back } => {
        r.takes(1, 0)?;
        let flow = r.call_token(r.top, back)?;
        r.discard(1).and(Some(flow))
    },
    Step::Deferred { back, address } => r.call_token(r.fetch(address)?, back),
    Step::Frame(locals) => {
        let height = r.height;
        r.height += locals as usize;
        r.enter(HALT as u32).or_else(|| {
            r.height = height;
            None
        })?;
        // A call of memset would cost more than the few cells that are usual.
        (0..locals).for_each(|slot| *r.local(slot) = 0);
        Some(Flow::Next)
    },
    Step::Exit => r.leave(1),
    Step::ExitFrame(locals) => r.leave(locals as usize + 2),
} for operation as OPERATION {
    Step::Binary(operation) => r.binary(OPERATION),
    Step::BinaryWith(operation, right) => r.replace(1, OPERATION.apply(r.one()?, right)?),
    Step::BinaryI(operation) => r.index().and_then(|right| r.binary_with(OPERATION, right)),
    Step::BinaryJ(operation) => r.own(4, 3).and_then(|right| r.binary_with(OPERATION, right)),
    Step::BinaryOver(operation) => r.two().and_then(|(right, _)| r.binary_with(OPERATION, right)),
    Step::BinaryLocal(operation, slot) => {
        let right = *r.local(slot);
        r.binary_with(OPERATION, right)
    },
    Step::BinaryAt(operation, address) => r.binary_with(OPERATION, r.fetch(address)?),
    Step::BranchUnless(target, operation) => r.branch_on(OPERATION, target),
}}
