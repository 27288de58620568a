//! Removes the block parameters that only ever hold one value.
//!
//! Every cell is passed at every join. Cranelift lifts work out of a loop only once it can see that
//! the loop leaves those cells alone.

use cranelift_codegen::ir::{Block, BlockArg, Function, Inst, Value};
use indexmap::IndexMap;

/// A branch, and which of its destinations is meant.
type Edge = (Inst, usize);

pub fn simplify(function: &mut Function) {
    let mut edges: IndexMap<Block, Vec<Edge>> = IndexMap::new();
    let dfg = &function.dfg;
    for branch in function.layout.blocks().filter_map(|block| function.layout.last_inst(block)) {
        let calls = dfg.insts[branch].branch_destination(&dfg.jump_tables, &dfg.exception_tables);
        for (place, call) in calls.iter().enumerate() {
            edges.entry(call.block(&dfg.value_lists)).or_default().push((branch, place));
        }
    }
    let mut goes_on = true;
    while std::mem::take(&mut goes_on) {
        for (&block, edges) in &edges {
            for place in (0..function.dfg.num_block_params(block)).rev() {
                let parameter = function.dfg.block_params(block)[place];
                let Some(value) = only_value(function, edges, place, parameter) else { continue };
                let dfg = &mut function.dfg;
                for &(branch, call) in edges {
                    let calls = dfg.insts[branch]
                        .branch_destination_mut(&mut dfg.jump_tables, &mut dfg.exception_tables);
                    calls[call].remove(place, &mut dfg.value_lists);
                }
                dfg.remove_block_param(parameter);
                dfg.change_to_alias(parameter, value);
                goes_on = true;
            }
        }
    }
}

fn only_value(
    function: &Function,
    edges: &[Edge],
    place: usize,
    parameter: Value,
) -> Option<Value> {
    let dfg = &function.dfg;
    let passed = edges.iter().filter_map(|&(branch, call)| {
        let calls = dfg.insts[branch].branch_destination(&dfg.jump_tables, &dfg.exception_tables);
        let BlockArg::Value(value) = calls[call].args(&dfg.value_lists).nth(place)? else {
            return None;
        };
        Some(dfg.resolve_aliases(value))
    });
    let mut others = passed.filter(|&value| value != parameter);
    others.next().filter(|&first| others.all(|value| value == first))
}
