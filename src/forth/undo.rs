//! Going back after a fault: to a `CATCH`, or to the start of a line at the prompt.

use super::cell::Cell;
use super::collect::literal;
use super::fault::{Fault, Outcome};
use super::machine::Machine;
use super::state::calls::CallMark;
use super::state::code::HALT;
use super::state::compiler::Compiler;
use super::state::memory::TABLE_POINTER;
use super::state::settings::Settings;
use super::value::Value;
use crate::foundation::host::StopReason;

/// The state before a line, apart from memory and the dictionary, which keep journals.
pub struct Checkpoint {
    stack: Vec<Cell>,
    returns: Vec<Cell>,
    compiler: Compiler,
    settings: Settings,
    table_address: Cell,
    code_length: usize,
    included: usize,
}

impl Machine {
    /// Does `CATCH`, and gives its code.
    pub fn catch(&mut self, action: Value) -> Outcome<Cell> {
        let Some(fault) = self.guarded(|m| m.execute(action), |_, fault| fault.code().is_some())?
        else {
            return Ok(0);
        };
        let code = fault.code().unwrap_or_default();
        self.catches.note_caught(fault);
        Ok(code)
    }

    /// Does `Attempt`. Once for each key read it takes Ctrl-C too, or a limit that the host renews.
    pub fn attempt(&mut self, action: Value) -> Outcome<bool> {
        let takes = |m: &mut Self, fault: &Fault| {
            let is_stop = matches!(fault, Fault::Stopped) && m.catches.may_take_interrupt();
            if fault.code().is_none() && !is_stop {
                return false;
            }
            let report = m.diagnose_briefly(fault);
            if is_stop {
                if m.host.stop_reason() != StopReason::Interrupt && !m.host.renew_limits(&m.budget)
                {
                    return false;
                }
                m.budget.clear_alarm();
            }
            m.host.report(&report);
            if m.host.is_terminal() {
                m.output.note_line_ended();
            }
            true
        };
        let succeeded = self.guarded(|m| m.execute(action), takes)?.is_none();
        // To a person, a command of the menu is what a line is at the prompt.
        if self.catches.may_renew_limits() {
            self.host.renew_limits(&self.budget);
        }
        self.keep_up_in_passing();
        Ok(succeeded)
    }

    /// Does some work. A fault that `takes` accepts is unwound to here, and given.
    pub fn guarded(
        &mut self,
        work: impl FnOnce(&mut Self) -> Outcome,
        takes: impl FnOnce(&mut Self, &Fault) -> bool,
    ) -> Outcome<Option<Fault>> {
        let depth = self.stack.depth;
        let returns = (self.returns.depth, self.returns.base);
        let ip = self.ip;
        let calls = self.calls.mark();
        let inputs = self.inputs.len();
        let lists = self.settings.open_lists.len();
        let tests = self.settings.open_tests.count();
        let (drafts, compiling) = (self.compiler.drafts.len(), self.is_compiling());
        let frame = self.catches.open(depth);
        let outcome = work(self);
        self.catches.close(frame);
        let Err(fault) = outcome else { return Ok(None) };
        if !takes(self, &fault) {
            return Err(fault);
        }
        self.stack.depth = depth;
        (self.returns.depth, self.returns.base) = returns;
        self.ip = ip;
        self.calls.return_to(calls);
        self.close_inputs_from(inputs);
        self.settings.open_lists.truncate(lists);
        self.settings.open_tests.abandon_from(tests);
        if self.compiler.drafts.len() > drafts {
            self.abandon_drafts_from(drafts);
            self.set_compiling(compiling);
        }
        Ok(Some(fault))
    }

    /// Ends all that was running or being compiled when a fault reached the top.
    pub fn unwind(&mut self) {
        self.ip = HALT;
        self.catches.close_all();
        (self.returns.depth, self.returns.base) = (0, 0);
        self.calls.return_to(CallMark::default());
        self.close_inputs_from(0);
        self.settings.open_lists.clear();
        self.settings.open_tests.abandon_from(0);
        self.abandon_drafts_from(0);
        self.set_compiling(false);
    }

    pub fn checkpoint(&mut self) -> Checkpoint {
        self.memory.checkpoint();
        self.dictionary.checkpoint();
        let (stack, returns) = (self.stack.contents().to_vec(), self.returns.contents().to_vec());
        let drafted = self.compiler.drafts.iter().flat_map(|draft| &draft.ops).filter_map(literal);
        self.heap.pin(stack.iter().chain(&returns).copied().chain(drafted));
        Checkpoint {
            stack,
            returns,
            compiler: self.compiler.clone(),
            settings: self.settings.clone(),
            table_address: self.memory.variable(TABLE_POINTER),
            code_length: self.code.ops.len(),
            included: self.files.included.len(),
        }
    }

    pub fn commit(&mut self) {
        self.memory.commit();
        self.dictionary.commit();
        self.heap.unpin();
    }

    /// Undoes all since the checkpoint, except output and changes to files.
    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.unwind();
        self.memory.roll_back();
        self.dictionary.roll_back();
        #[cfg(feature = "native")]
        self.discard_native(0, super::cell::WordId(0));
        self.drop_code_from(checkpoint.code_length);
        self.files.included.truncate(checkpoint.included);
        self.memory.set_variable(TABLE_POINTER, checkpoint.table_address);
        self.restore_stacks(&checkpoint);
        self.compiler = checkpoint.compiler;
        self.settings = checkpoint.settings;
        self.catches.forget_caught();
        self.callbacks.forget_fault();
        self.commit();
        self.heap.charge(usize::MAX);
        self.collect_if_due();
    }

    /// Puts the stacks back, but keeps what was defined and stored since the checkpoint.
    pub fn keep_work(&mut self, checkpoint: &Checkpoint) {
        self.unwind();
        self.restore_stacks(checkpoint);
        self.commit();
    }

    fn restore_stacks(&mut self, checkpoint: &Checkpoint) {
        self.stack.restore(&checkpoint.stack);
        self.returns.depth = checkpoint.returns.len();
        self.returns.own().copy_from_slice(&checkpoint.returns);
    }
}
