//! One compiled region: making it, entering it, and rebuilding the stacks when it leaves.

use std::ops::Range;

use cranelift_codegen::ir::{AbiParam, Signature, types::I64};
use cranelift_codegen::isa::{CallConv, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{FuncId, Module};

use super::assembler::{ExitSite, Premises};
use super::bounds::MAX_HEIGHT;
use super::emit::{Callees, Shared, define};
use super::executable::Executable;
use super::graph::{Action, Cause, Effect, ProgramPoint, ReturnSlot};
use super::plan::RegionPlan;
use super::translate::{Program, runs_over_elements};
use super::world::{Surroundings, Workspace};
use crate::forth::cell::{Cell, HANDLE_FLOOR, WordId};
use crate::forth::fault::Outcome;
use crate::forth::state::code::{HALT, Op};
use crate::forth::state::memory::split;
use crate::forth::state::stack::{DataStack, ReturnStack, unlink};

pub struct Region {
    executable: Executable,
    sites: Vec<ExitSite>,
    premises: Premises,
    start: ProgramPoint,
    inputs: usize,
    pub newest_word: WordId,
}

/// Why code was not compiled, and how many nodes it would have had.
pub enum Refusal {
    /// Compiling would not pay, or is impossible on this computer.
    Useless(usize),
    /// It has not run long enough for its size.
    Costly(usize),
}

fn processor() -> Option<OwnedTargetIsa> {
    let mut flags = settings::builder();
    let verifies = if cfg!(debug_assertions) { "true" } else { "false" };
    for (name, value) in [
        ("opt_level", "speed"),
        ("is_pic", "false"),
        ("enable_verifier", verifies),
        // Windows grows a stack a page at a time, so a large frame must touch each in turn.
        ("enable_probestack", "true"),
        ("probestack_strategy", "inline"),
    ] {
        flags.set(name, value).ok()?;
    }
    let processor = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
    (processor.pointer_type() == I64 && cfg!(target_endian = "little")).then_some(processor)
}

/// A function takes the world first, and gives first whether it left for the interpreter.
fn signature(Effect { inputs, outputs }: Effect) -> Signature {
    let cells = |count: usize| vec![AbiParam::new(I64); count + 1];
    Signature { params: cells(inputs), returns: cells(outputs), call_conv: CallConv::Tail }
}

fn build(module: &mut JITModule, plan: &RegionPlan, shared: &mut Shared) -> Option<FuncId> {
    for (&entry, graph) in &plan.functions {
        let effect = graph.effect()?;
        let id = module.declare_anonymous_function(&signature(effect)).ok()?;
        shared.callees.insert(entry, (id, effect));
    }
    for (entry, graph) in &plan.functions {
        define(module, shared.callees[entry].0, graph, shared)?;
    }
    let mut from_rust = module.make_signature();
    from_rust.params.push(AbiParam::new(I64));
    let root = module.declare_anonymous_function(&from_rust).ok()?;
    define(module, root, &plan.root, shared).map(|()| root)
}

fn is_counting(limit: Cell, index: Cell) -> bool {
    index < limit && limit < HANDLE_FLOOR
}

/// The running word's part of the return stack.
fn frame(program: Program<'_>, ip: usize, returns: &ReturnStack) -> Vec<ReturnSlot> {
    let (Range { start, end }, own) =
        (program.code.around(ip), &returns.contents()[returns.base..]);
    let mut slots = match program.code.ops[start] {
        Op::Frame(locals) if ip > start => {
            [vec![ReturnSlot::Cell; locals as usize], vec![ReturnSlot::Link(HALT as u32)]].concat()
        }
        _ => vec![],
    };
    let rest = &program.code.ops[ip..end];
    let is_open = |op: &&Op| matches!(op, Op::Loop(to) | Op::PlusLoop(to) if *to as usize <= ip);
    let loops: Vec<&Op> = rest.iter().filter(is_open).collect();
    if own.len() != 2 * loops.len() {
        slots.extend(own.iter().map(|_| ReturnSlot::Cell));
        return slots;
    }
    for (cells, op) in own.chunks(2).zip(loops.iter().rev()) {
        slots.extend(match **op {
            Op::Loop(start) if runs_over_elements(program.code, program.dictionary, start) => {
                [ReturnSlot::Limit, ReturnSlot::Element]
            }
            Op::Loop(_) if is_counting(cells[0], cells[1]) => {
                [ReturnSlot::Limit, ReturnSlot::Index]
            }
            _ => [ReturnSlot::Cell; 2],
        });
    }
    slots
}

impl Region {
    /// Compiles at most `affordable` nodes, or with no bound even what will not pay.
    pub fn compile(
        program: Program<'_>,
        ip: usize,
        returns: &ReturnStack,
        affordable: Option<usize>,
    ) -> Result<Self, Refusal> {
        if returns.depth - returns.base >= MAX_HEIGHT {
            return Err(Refusal::Useless(0));
        }
        let start = ProgramPoint::new(ip as u32, frame(program, ip, returns));
        if start.returns.len() >= MAX_HEIGHT {
            return Err(Refusal::Useless(0));
        }
        let plan = RegionPlan::new(program, start.clone());
        let size = plan.nodes().count();
        if !(plan.root.can_run_long() || affordable.is_none() && size > 1) {
            return Err(Refusal::Useless(size));
        }
        if affordable.is_some_and(|affordable| size > affordable) {
            return Err(Refusal::Costly(size));
        }
        Self::of_plan(program, &plan, start).ok_or(Refusal::Useless(size))
    }

    fn of_plan(program: Program<'_>, plan: &RegionPlan, start: ProgramPoint) -> Option<Self> {
        let module = JITModule::new(JITBuilder::with_isa(
            processor()?,
            cranelift_module::default_libcall_names(),
        ));
        let data_start = program.memory.data_start();
        let mut shared = Shared {
            callees: Callees::default(),
            sites: vec![],
            premises: Premises {
                data_start,
                data_bytes: 0,
                writes_data: false,
                direction: program.direction,
                heeds_direction: false,
            },
            data_length: program.memory.segments[split(data_start).0].bytes.len(),
            counts_depth: plan.nodes().any(|node| node.action == Action::Depth),
        };
        let executable = Executable::new(module, |module| build(module, plan, &mut shared))?;
        Some(Self {
            executable,
            sites: shared.sites,
            premises: shared.premises,
            start,
            inputs: plan.root.inputs,
            newest_word: plan.newest_word,
        })
    }

    /// Whether what its code takes for granted still holds. It opens data space, if it writes there.
    pub fn suits(&self, surroundings: &mut Surroundings<'_>) -> bool {
        let (premises, memory) = (&self.premises, &mut *surroundings.memory);
        premises.data_start == memory.data_start()
            && premises.data_bytes <= memory.segments[split(premises.data_start).0].bytes.len()
            && (!premises.heeds_direction || premises.direction == surroundings.direction)
            && (!premises.writes_data || memory.bytes_mut(premises.data_start, 1).is_ok())
    }

    /// Whether the stacks have the shape that the region was made for.
    pub fn accepts(&self, stack: &DataStack, returns: &ReturnStack, table_order: usize) -> bool {
        let slots = &self.start.returns;
        let has_shape = stack.depth >= self.inputs
            && returns.depth - returns.base == self.start.own()
            && returns.depth >= slots.len();
        has_shape && {
            let cells = &returns.contents()[returns.depth - slots.len()..];
            (1..slots.len()).filter(|&at| slots[at].is_index()).all(|at| {
                let (limit, index) = (cells[at - 1], cells[at]);
                is_counting(limit, index)
                    && (slots[at] == ReturnSlot::Index
                        || index >= 0 && limit <= table_order as Cell)
            })
        }
    }

    /// Runs where it suits, on stacks that it accepts. Gives the instruction at which it left, and why.
    pub fn run(
        &self,
        stack: &mut DataStack,
        returns: &mut ReturnStack,
        workspace: &mut Workspace,
        surroundings: Surroundings<'_>,
    ) -> Outcome<(usize, Cause)> {
        let height = self.start.returns.len();
        workspace.cells[..self.inputs].copy_from_slice(stack.top(self.inputs)?);
        workspace.cells[self.inputs..][..height]
            .copy_from_slice(&returns.contents()[returns.depth - height..]);
        if self.start.own() < height {
            (_, returns.base) = unlink(returns.cells[returns.base - 1]);
        }
        (stack.depth, returns.depth) = (stack.depth - self.inputs, returns.depth - height);
        // The innermost call wrote its cells first, and each ends with the number of its site.
        let (mut left, mut place) =
            (self.executable.run(workspace, surroundings, stack), (HALT, Cause::Planned));
        while let [rest @ .., site] = left {
            let site = &self.sites[*site as usize];
            let (inner, cells) = rest.split_at(rest.len() - site.depth - site.returns.len());
            cells[..site.depth].iter().try_for_each(|&cell| stack.push(cell))?;
            for (slot, &cell) in site.returns.iter().zip(&cells[site.depth..]) {
                match *slot {
                    ReturnSlot::Link(back) => returns.enter(back as usize)?,
                    _ => returns.push(cell)?,
                }
            }
            (left, place) = (inner, (site.ip as usize, site.cause));
        }
        Ok(place)
    }
}
