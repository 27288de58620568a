//! The open `CATCH` frames, and the fault that one took last.

use crate::forth::fault::Fault;

#[derive(Default)]
pub struct Catches {
    deepest_stack: usize,
    /// Remembered so that throwing its code again keeps its message.
    caught: Option<Fault>,
    /// Whether a key was read since `Attempt` last took a Ctrl-C.
    has_read_key: bool,
    /// Whether a key was read since `Attempt` last ended.
    has_key_for_renewal: bool,
}

/// What is needed to close a frame.
#[must_use]
pub struct CatchFrame {
    outer_deepest_stack: usize,
}

impl Catches {
    pub fn open(&mut self, stack_depth: usize) -> CatchFrame {
        let frame = CatchFrame { outer_deepest_stack: self.deepest_stack };
        self.deepest_stack = self.deepest_stack.max(stack_depth);
        frame
    }

    pub fn close(&mut self, frame: CatchFrame) {
        self.deepest_stack = frame.outer_deepest_stack;
    }

    pub fn close_all(&mut self) {
        self.deepest_stack = 0;
    }

    /// The deepest that an open frame may set the stack back to.
    pub fn deepest_stack(&self) -> usize {
        self.deepest_stack
    }

    /// A bare `THROW` has no message to remember.
    pub fn note_caught(&mut self, fault: Fault) {
        self.caught = (!matches!(fault, Fault::Thrown(_))).then_some(fault);
    }

    pub fn caught(&self) -> Option<&Fault> {
        self.caught.as_ref()
    }

    pub fn forget_caught(&mut self) {
        self.caught = None;
    }

    pub fn note_key_read(&mut self) {
        (self.has_read_key, self.has_key_for_renewal) = (true, true);
    }

    /// True only once for each key read, so that no loop can outlast a limit.
    pub fn may_renew_limits(&mut self) -> bool {
        std::mem::take(&mut self.has_key_for_renewal)
    }

    /// True only once for each key read, so that no loop can outlast Ctrl-C.
    pub fn may_take_interrupt(&mut self) -> bool {
        std::mem::take(&mut self.has_read_key)
    }
}
