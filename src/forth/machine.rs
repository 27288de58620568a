//! The whole state of a running Forth.

use std::ops::Range;

use super::cell::{Cell, WordId};
use super::fault::{Fault, Outcome};
use super::source::Span;
use super::state::autosave::Autosave;
use super::state::callbacks::Callbacks;
use super::state::calls::Calls;
use super::state::catches::Catches;
use super::state::code::{Code, HALT};
use super::state::compiler::Compiler;
use super::state::dictionary::{Dictionary, WordKind};
use super::state::files::Files;
use super::state::guest::Guest;
use super::state::heap::Heap;
use super::state::input::{Input, Inputs};
use super::state::memory::{BASE, Memory, SPACE_LIMIT, STATE};
use super::state::output::Output;
use super::state::picture::PicturedNumber;
use super::state::settings::Settings;
use super::state::slips::Slips;
use super::state::stack::{DataStack, ReturnStack};
use super::state::testing::FailedTests;
use super::state::thread::Thread;
use super::state::transient::TransientBuffer;
use crate::foundation::budget::Budget;
use crate::foundation::host::Host;

/// From this many bytes on, the host is asked before memory is taken.
const LARGE_REQUEST: Cell = 1 << 20;

/// Makes a machine that has only the system's words.
type Start = fn(Box<dyn Host>) -> Outcome<Machine>;

/// What a builtin does.
pub type Body = fn(&mut Machine) -> Outcome;

/// After a fault everything is left as it stood, for the report. Whoever catches it unwinds.
///
/// Builtins may use the `pub` parts. The others belong to the language alone.
pub struct Machine {
    pub stack: DataStack,
    pub returns: ReturnStack,
    pub memory: Memory,
    pub heap: Heap,
    pub dictionary: Dictionary,
    pub compiler: Compiler,
    pub settings: Settings,
    pub inputs: Inputs,
    pub picture: PicturedNumber,
    pub catches: Catches,
    pub files: Files,
    pub slips: Slips,
    pub failed_tests: FailedTests,
    pub guest: Guest,
    pub host: Box<dyn Host>,
    pub budget: Budget,

    pub(super) builtins: Vec<Body>,
    pub(super) code: Code,
    pub(super) thread: Thread,
    #[cfg(feature = "native")]
    pub(super) tier: super::native::Tier,
    /// The instruction after the one that is running.
    pub(super) ip: usize,
    pub(super) calls: Calls,
    pub(super) callbacks: Callbacks,
    pub(super) output: Output,
    /// Holds the last computed string.
    pub(super) passing_text: TransientBuffer,
    /// What the prelude left in each of its deferred words.
    pub(super) default_actions: Vec<(WordId, Cell)>,
    pub(super) autosave: Option<Autosave>,
    pub(super) start_afresh: Option<Start>,
}

impl Machine {
    pub fn new(host: Box<dyn Host>) -> Self {
        Self {
            stack: DataStack::new(),
            returns: ReturnStack::new(),
            memory: Memory::new(),
            heap: Heap::new(),
            dictionary: Dictionary::new(),
            compiler: Compiler::default(),
            settings: Settings::default(),
            inputs: Inputs::default(),
            picture: PicturedNumber::new(),
            catches: Catches::default(),
            files: Files::default(),
            slips: Slips::default(),
            failed_tests: FailedTests::default(),
            guest: Guest::default(),
            host,
            budget: Budget::default(),
            builtins: vec![],
            code: Code::new(),
            thread: Thread::new(),
            #[cfg(feature = "native")]
            tier: super::native::Tier::new(),
            ip: HALT,
            calls: Calls::default(),
            callbacks: Callbacks::default(),
            output: Output::default(),
            passing_text: TransientBuffer::default(),
            default_actions: vec![],
            autosave: None,
            start_afresh: None,
        }
    }

    /// Says how to make the second machine on which a saved file is tried out.
    pub fn set_fresh_start(&mut self, start: Start) {
        self.start_afresh = Some(start);
    }

    /// Runs a line that was typed at a prompt, where Enter has begun a new line of output.
    pub fn interactively<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.output.note_line_ended();
        self.inputs.set_interactive(true);
        let outcome = work(self);
        self.inputs.set_interactive(false);
        outcome
    }

    /// Drops what the Rust code that a panic passed through had left open.
    pub fn recover_from_panic(&mut self) {
        self.callbacks.abandon();
        self.output.abandon_captures();
    }

    pub fn print(&mut self, text: impl AsRef<[u8]>) -> Outcome {
        self.budget.poll()?;
        self.output.write(text.as_ref(), &mut *self.host)
    }

    pub fn start_line(&mut self) -> Outcome {
        if self.output.is_mid_line() { self.print("\n") } else { Ok(()) }
    }

    /// What `work` prints, in place of printing it.
    pub fn capture(&mut self, work: impl FnOnce(&mut Self) -> Outcome) -> Outcome<Vec<u8>> {
        self.output.begin_capture();
        let outcome = work(self);
        let captured = self.output.end_capture();
        outcome.map(|()| captured)
    }

    /// Tells the host of a large request, which it may answer with the alarm.
    pub fn expect_memory(&mut self, bytes: Cell) -> Outcome {
        if (LARGE_REQUEST..=SPACE_LIMIT as Cell).contains(&bytes)
            && !self.host.has_room(bytes as u64)
        {
            return Err(Fault::Stopped);
        }
        Ok(())
    }

    pub fn base(&self) -> Outcome<u32> {
        match self.memory.variable(BASE) {
            base @ 2..=36 => Ok(base as u32),
            base => Err(Fault::invalid(format!("BASE is {base}, not from 2 to 36; type DECIMAL"))),
        }
    }

    pub fn is_compiling(&self) -> bool {
        self.memory.variable(STATE) != 0
    }

    pub fn set_compiling(&mut self, compiling: bool) {
        self.memory.set_variable(STATE, -Cell::from(compiling));
    }

    /// The text that the outer interpreter is at.
    pub fn token_span(&self) -> Span {
        self.inputs.last().map_or_else(Span::nowhere, Input::span)
    }

    /// The instruction that is running, or else the text that is being interpreted.
    pub fn running_span(&self) -> Span {
        if self.ip == HALT { self.token_span() } else { self.code.spans[self.ip - 1].clone() }
    }

    /// Drops the code from `place` on, to which nothing may refer any more.
    pub fn drop_code_from(&mut self, place: usize) {
        #[cfg(feature = "native")]
        self.discard_native(place, WordId(u32::MAX));
        self.code.truncate(place);
        self.thread.truncate(place);
    }

    /// A colon definition's instructions.
    pub fn code_range(&self, id: WordId) -> Option<Range<u32>> {
        match &self.dictionary[id].kind {
            WordKind::Colon(range) => Some(range.clone()),
            _ => None,
        }
    }
}
