//! The calls between Rust and Forth that have not returned.

use crate::forth::cell::WordId;

/// A run of Forth code that Rust started and is waiting for.
#[derive(Debug, Clone, Copy)]
pub struct Nesting {
    /// Where the interrupted run stood.
    pub ip: usize,
    pub return_base: usize,
    pub inputs: usize,
}

/// A builtin that is running, and the stack's depth when it began.
pub type RunningBuiltin = (WordId, usize);

/// One of the library's groups that the user's word is being tried on, and how many are to be tried.
#[derive(Debug, Clone, Copy)]
pub struct Trial {
    pub number: usize,
    pub count: usize,
}

#[derive(Default)]
pub struct Calls {
    builtin: Option<RunningBuiltin>,
    /// Outermost first.
    nestings: Vec<Nesting>,
    trials: Vec<Trial>,
}

/// How the calls stood, so that they can be unwound to there. The default is before any call.
#[derive(Clone, Copy, Default)]
pub struct CallMark {
    builtin: Option<RunningBuiltin>,
    nestings: usize,
    trials: usize,
}

impl Calls {
    #[inline]
    pub fn builtin(&self) -> Option<RunningBuiltin> {
        self.builtin
    }

    #[inline]
    pub fn begin_builtin(&mut self, id: WordId, stack_depth: usize) {
        self.builtin = Some((id, stack_depth));
    }

    #[inline]
    pub fn end_builtin(&mut self) {
        self.builtin = None;
    }

    #[inline]
    pub fn nestings(&self) -> &[Nesting] {
        &self.nestings
    }

    #[inline]
    pub fn mark(&self) -> CallMark {
        CallMark { builtin: self.builtin, nestings: self.nestings.len(), trials: self.trials.len() }
    }

    /// Sets the running builtin aside while it runs Forth, whose faults are not its own.
    #[inline]
    pub fn suspend_builtin(&mut self) -> CallMark {
        let mark = self.mark();
        self.builtin = None;
        mark
    }

    #[inline]
    pub fn nest(&mut self, nesting: Nesting) {
        self.nestings.push(nesting);
    }

    #[inline]
    pub fn return_to(&mut self, mark: CallMark) {
        self.builtin = mark.builtin;
        self.nestings.truncate(mark.nestings);
        self.trials.truncate(mark.trials);
    }

    /// Outermost first.
    pub fn trials(&self) -> &[Trial] {
        &self.trials
    }

    pub fn begin_trial(&mut self, trial: Trial) {
        self.trials.push(trial);
    }

    pub fn end_trial(&mut self) {
        self.trials.pop();
    }
}
