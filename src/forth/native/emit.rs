//! Turns a graph into Cranelift's instructions: control flow, calls, and the ways out.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I64};
use cranelift_codegen::ir::{Block, BlockArg, InstBuilder, MemFlagsData, Value};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_jit::JITModule;
use cranelift_module::{FuncId, Module};
use rustc_hash::FxHashMap;

use super::graph::{Action, Effect, Graph, Node, Slot};
use super::joins;
use super::pen::{Cause, Held, Pen, Site, Stacks, WayOut};
use super::world::World;
use crate::forth::cell::{CELL, Cell};

pub type Callees = FxHashMap<u32, (FuncId, Effect)>;

struct Emitter<'e, 'f> {
    pen: Pen<'f>,
    graph: &'e Graph,
    callees: &'e Callees,
    module: &'e mut JITModule,
    /// The block of each node that several ways lead to.
    joins: FxHashMap<usize, Block>,
    /// Blocks that are yet to be filled, with their first node and the stacks before it.
    waiting: Vec<(Block, usize, Stacks)>,
}

pub fn define(
    module: &mut JITModule,
    id: FuncId,
    graph: &Graph,
    callees: &Callees,
    sites: &mut Vec<Site>,
) -> Option<()> {
    let (mut context, mut scratch, target) =
        (module.make_context(), FunctionBuilderContext::new(), module.target_config());
    context.func.signature = module.declarations().get_function_decl(id).signature.clone();
    let pen = Pen::new(FunctionBuilder::new(&mut context.func, &mut scratch));
    let mut emitter =
        Emitter { pen, graph, callees, module, joins: FxHashMap::default(), waiting: vec![] };
    emitter.begin();
    while let Some((block, node, stacks)) = emitter.waiting.pop() {
        emitter.pen.builder.switch_to_block(block);
        emitter.pen.stacks = stacks;
        emitter.node(&graph.nodes[node])?;
    }
    let mut pen = emitter.pen;
    for way_out in std::mem::take(&mut pen.ways_out) {
        write_way_out(&mut pen, way_out, sites);
    }
    pen.builder.seal_all_blocks();
    pen.builder.finalize(target);
    joins::simplify(&mut context.func);
    let outcome = module.define_function(id, &mut context);
    debug_assert!(outcome.is_ok(), "{outcome:?}");
    outcome.ok()
}

fn write_way_out(pen: &mut Pen<'_>, WayOut { block, site, cells }: WayOut, sites: &mut Vec<Site>) {
    let (flags, field) = (MemFlagsData::trusted(), offset_of!(World, cells) as i32);
    pen.builder.switch_to_block(block);
    let (start, number) =
        (pen.builder.ins().load(I64, flags, pen.world, field), pen.number(sites.len() as Cell));
    for (place, &cell) in cells.iter().chain([&number]).enumerate() {
        pen.builder.ins().store(flags, cell, start, (place * CELL) as i32);
    }
    let end = pen.builder.ins().iadd_imm_s(start, ((cells.len() + 1) * CELL) as Cell);
    pen.builder.ins().store(flags, end, pen.world, field);
    let results = vec![pen.number(1); pen.builder.func.signature.returns.len()];
    pen.builder.ins().return_(&results);
    sites.push(site);
}

impl<'e> Emitter<'e, '_> {
    fn begin(&mut self) {
        let (pen, first) = (&mut self.pen, &self.graph.nodes[0].point);
        let mut cells = pen.arguments.clone();
        let is_function = pen.builder.func.signature.call_conv == CallConv::Tail;
        if !is_function {
            let flags = MemFlagsData::trusted();
            let start =
                pen.builder.ins().load(I64, flags, pen.world, offset_of!(World, cells) as i32);
            let places = 0..self.graph.inputs + first.returns.len();
            cells = places
                .map(|place| pen.builder.ins().load(I64, flags, start, (place * CELL) as i32))
                .collect();
        }
        pen.stacks = Stacks::of(&cells, &first.returns);
        if is_function {
            pen.note(first);
            let (frame, lowest) = (
                pen.builder.ins().get_stack_pointer(I64),
                pen.field(offset_of!(World, lowest_frame)),
            );
            let has_room = pen.builder.ins().icmp(IntCC::UnsignedGreaterThan, frame, lowest);
            pen.require(has_room, Cause::Planned);
            self.poll();
        }
        self.go(0);
    }

    fn poll(&mut self) {
        let alarm = self.pen.field(offset_of!(World, alarm));
        let raised = self.pen.builder.ins().atomic_load(I8, MemFlagsData::trusted(), alarm);
        let is_quiet = self.pen.builder.ins().icmp_imm_s(IntCC::Equal, raised, 0);
        self.pen.require(is_quiet, Cause::Planned);
    }

    /// The block that goes on at a node with these stacks, and its arguments.
    fn way_to(&mut self, next: usize, mut stacks: Stacks) -> (Block, Vec<BlockArg>) {
        let node = &self.graph.nodes[next];
        stacks.returns.resize(node.point.returns.len(), self.pen.constant(0));
        let arguments: Vec<BlockArg> = stacks.values().into_iter().map(BlockArg::from).collect();
        if let Some(&block) = self.joins.get(&next) {
            return (block, arguments);
        }
        let block = self.pen.builder.create_block();
        if node.sources == 1 {
            self.waiting.push((block, next, stacks));
            return (block, vec![]);
        }
        let cells: Vec<Value> =
            arguments.iter().map(|_| self.pen.builder.append_block_param(block, I64)).collect();
        self.joins.insert(next, block);
        self.waiting.push((block, next, Stacks::of(&cells, &node.point.returns)));
        (block, arguments)
    }

    fn go(&mut self, next: usize) {
        let (block, arguments) = self.way_to(next, self.pen.stacks.clone());
        self.pen.builder.ins().jump(block, &arguments);
    }

    /// `first` has the stacks for the first way on, and the pen those for the second.
    fn fork(&mut self, node: &Node, condition: Value, first: Stacks) {
        let (off, off_arguments) = self.way_to(node.next[1], self.pen.stacks.clone());
        let (on, on_arguments) = self.way_to(node.next[0], first);
        self.pen.builder.ins().brif(condition, on, &on_arguments, off, &off_arguments);
    }

    /// Writes nodes up to the next fork or join.
    fn node(&mut self, mut node: &'e Node) -> Option<()> {
        let nodes = &self.graph.nodes;
        loop {
            self.pen.note(&node.point);
            if node.polls {
                self.poll();
            }
            self.act(node)?;
            match node.next[..] {
                [next] if nodes[next].sources == 1 => node = &nodes[next],
                [next] => break self.go(next),
                _ => break,
            }
            let zero = self.pen.constant(0);
            self.pen.stacks.returns.resize(node.point.returns.len(), zero);
        }
        Some(())
    }

    fn act(&mut self, node: &Node) -> Option<()> {
        let pen = &mut self.pen;
        match node.action {
            Action::Leave => {
                let way_out = pen.way_out(Cause::Planned);
                pen.builder.ins().jump(way_out, &[]);
            }
            Action::Return => {
                let results: Vec<Value> = [pen.number(0)]
                    .into_iter()
                    .chain(pen.stacks.data.iter().map(|held| held.value))
                    .collect();
                pen.builder.ins().return_(&results);
            }
            Action::Nothing => {}
            Action::Push(cell) => pen.push_constant(cell),
            Action::Shuffle(taken, order) => {
                let cells = pen.stacks.data.split_off(pen.stacks.data.len() - usize::from(taken));
                pen.stacks.data.extend(order.iter().map(|&place| cells[usize::from(place)]));
            }
            Action::Pick(above) => pen.push(*pen.stacks.data.iter().nth_back(above)?),
            Action::ToReturn => pen.stacks.returns.push(pen.stacks.data.pop()?),
            Action::Recall(place) => pen.push(pen.stacks.returns[place]),
            Action::Replace(place) => pen.stacks.returns[place] = pen.pop()?,
            Action::Binary(operation) => pen.binary(operation)?,
            Action::With(operation, right) => {
                pen.push_constant(right);
                pen.binary(operation)?;
            }
            Action::Absolute => pen.absolute()?,
            Action::Fetch(width) => pen.fetch(width.into())?,
            Action::Store(width) => pen.store(width.into())?,
            Action::AddStore => pen.add_store()?,
            Action::FetchAt(address) => {
                pen.push_constant(address);
                pen.fetch(CELL)?;
            }
            Action::StoreAt(address) => {
                pen.push_constant(address);
                pen.store(CELL)?;
            }
            Action::Expect { address, token } => pen.expect(address, token)?,
            Action::Product => pen.product()?,
            Action::Inverse => pen.look_up(offset_of!(World, inverses))?,
            Action::ElementOrder => pen.look_up(offset_of!(World, orders))?,
            Action::GroupOrder => pen.group_order(),
            Action::Test => {
                let (flag, stacks) = (pen.pop()?, pen.stacks.clone());
                self.fork(node, flag.test.unwrap_or(flag.value), stacks);
            }
            Action::DupIfNonzero => {
                let (top, mut doubled) = (*pen.stacks.data.last()?, pen.stacks.clone());
                doubled.data.push(top);
                self.fork(node, top.value, doubled);
            }
            Action::Do => self.begin_loop(node)?,
            Action::Loop | Action::PlusLoop => self.advance_loop(node)?,
            Action::Call(entry) => self.call(node, entry)?,
        }
        Some(())
    }

    fn begin_loop(&mut self, node: &Node) -> Option<()> {
        let slot = *self.graph.nodes[node.next[0]].point.returns.last()?;
        if slot == Slot::Element {
            self.poll();
        }
        let (pen, may_skip) = (&mut self.pen, node.next.len() == 2);
        let (index, limit) = (pen.pop_plain()?, pen.pop_plain()?);
        if slot == Slot::Element {
            let order = pen.field(offset_of!(World, table_order));
            for bound in [index, limit] {
                let is_within =
                    pen.builder.ins().icmp(IntCC::UnsignedLessThanOrEqual, bound.value, order);
                pen.require(is_within, Cause::Doubt);
            }
        }
        if slot.is_index() {
            let comparison =
                if may_skip { IntCC::SignedLessThanOrEqual } else { IntCC::SignedLessThan };
            let counts = pen.builder.ins().icmp(comparison, index.value, limit.value);
            pen.require(counts, Cause::Doubt);
        }
        let mut inside = pen.stacks.clone();
        inside.returns.extend([limit, index]);
        if may_skip {
            let differs = pen.builder.ins().icmp(IntCC::NotEqual, index.value, limit.value);
            self.fork(node, differs, inside);
        } else {
            pen.stacks = inside;
        }
        Some(())
    }

    fn advance_loop(&mut self, node: &Node) -> Option<()> {
        let pen = &mut self.pen;
        let step = if node.action == Action::Loop { pen.constant(1) } else { pen.pop_plain()? };
        let [limit, index] = pen.stacks.returns.last_chunk()?.map(|held| held.value);
        let next = pen.builder.ins().iadd(index, step.value);
        let goes_on = if node.action == Action::Loop {
            pen.builder.ins().icmp(IntCC::NotEqual, next, limit)
        } else {
            // The loop ends if the distance to the limit changes sign, towards that of the step.
            let (before, after) =
                (pen.builder.ins().isub(index, limit), pen.builder.ins().isub(next, limit));
            let (crosses, heads) =
                (pen.builder.ins().bxor(before, after), pen.builder.ins().bxor(before, step.value));
            let both = pen.builder.ins().band(crosses, heads);
            pen.builder.ins().icmp_imm_s(IntCC::SignedGreaterThanOrEqual, both, 0)
        };
        let mut inside = pen.stacks.clone();
        *inside.returns.last_mut()? = Held::unknown(next);
        self.fork(node, goes_on, inside);
        Some(())
    }

    fn call(&mut self, node: &Node, entry: u32) -> Option<()> {
        let (pen, &(id, effect)) = (&mut self.pen, self.callees.get(&entry)?);
        let callee = self.module.declare_func_in_func(id, pen.builder.func);
        let taken = pen.stacks.data.split_off(pen.stacks.data.len() - effect.inputs);
        let arguments: Vec<Value> =
            [pen.world].into_iter().chain(taken.iter().map(|held| held.value)).collect();
        let call = pen.builder.ins().call(callee, &arguments);
        let results = pen.builder.inst_results(call).to_vec();
        // If the callee left, this frame is written down as waiting for it.
        pen.stacks.returns.push(Held::unknown(results[0]));
        pen.note(&node.point.clone().pushing(&[Slot::Link(node.point.ip + 1)]));
        pen.stacks.returns.pop();
        let has_returned = pen.builder.ins().icmp_imm_s(IntCC::Equal, results[0], 0);
        pen.require(has_returned, Cause::Planned);
        pen.stacks.data.extend(results[1..].iter().copied().map(Held::unknown));
        Some(())
    }
}
