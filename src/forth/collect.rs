//! Finds the handles that a program can still reach.

use super::cell::{Cell, handle_patterns};
use super::machine::Machine;
use super::state::code::Op;
use super::state::dictionary::WordKind;

impl Machine {
    /// Call only where no builtin is holding a bare handle: between words.
    #[inline]
    pub fn collect_if_due(&mut self) {
        if self.heap.wants_collection() {
            self.collect();
        }
    }

    fn collect(&mut self) {
        let stack = &self.stack.cells[..=self.stack.depth.max(self.catches.deepest_stack())];
        let stacks = stack.iter().chain(self.returns.contents()).copied();
        let scopes = self.inputs.iter().filter_map(|input| input.scope.as_ref());
        let labels = scopes.flat_map(|scope| scope.labels.values().copied());
        let drafted = self.compiler.drafts.iter().flat_map(|draft| &draft.ops);
        let literals = self.code.ops.iter().chain(drafted).filter_map(literal);
        let words = self.dictionary.words.iter().chain(self.dictionary.originals());
        let constants = words.flat_map(|word| match word.kind {
            WordKind::Constant(cell) => [cell, 0],
            WordKind::TwoConstant(cells) => cells,
            _ => [0, 0],
        });
        let stored = self.memory.writable_bytes().flat_map(handle_patterns);
        let scanned = self.memory.writable_bytes().map(<[u8]>::len).sum::<usize>() / 4
            + size_of_val(stack)
            + size_of_val(self.returns.contents())
            + size_of_val(&self.code.ops[..])
            + size_of_val(&self.memory.segments[..]);
        let roots = stacks.chain(labels).chain(literals).chain(constants).chain(stored);
        self.heap.keep_only(roots, scanned);
    }
}

pub(super) fn literal(op: &Op) -> Option<Cell> {
    if let Op::Literal(cell) = op { Some(*cell) } else { None }
}
