//! The stack of input sources, and moving from line to line.

use std::rc::Rc;

use crate::forth::cell::Cell;
use crate::forth::fault::{Fault, Outcome, code};
use crate::forth::machine::Machine;
use crate::forth::source::{Origin, Source};
use crate::forth::state::input::Input;
use crate::forth::state::memory::TO_IN;
use crate::foundation::host::Reading;

const MAX_INPUTS: usize = 1_000;
pub(super) const MAX_SOURCE_BYTES: usize = 1_000_000_000;

impl Machine {
    pub fn input(&self) -> Outcome<&Input> {
        self.inputs.last().ok_or_else(no_input)
    }

    pub fn input_mut(&mut self) -> Outcome<&mut Input> {
        self.inputs.last_mut().ok_or_else(no_input)
    }

    /// Starts to read `source`. A program sees it at `address`, or else in a copy.
    pub(in crate::forth) fn open_input(
        &mut self,
        source: Rc<Source>,
        id: Cell,
        address: Option<Cell>,
    ) -> Outcome {
        if self.inputs.len() >= MAX_INPUTS {
            return Err(Fault::limit("nested INCLUDE and EVALUATE", MAX_INPUTS, "levels"));
        }
        if source.text.len() > MAX_SOURCE_BYTES {
            return Err(Fault::limit("this source", MAX_SOURCE_BYTES, "bytes"));
        }
        let line = match source.origin {
            Origin::Evaluated => 0..source.text.len(),
            _ => source.line_at(0),
        };
        let level = self.inputs.len();
        let address = match address {
            Some(address) => address,
            None => self.inputs.copy_to_buffer(level, &source.text, &mut self.memory)?,
        };
        self.inputs.open(source, line, id, address, &mut self.memory);
        Ok(())
    }

    pub fn close_inputs_from(&mut self, level: usize) {
        self.inputs.close_from(level, &mut self.memory);
    }

    /// A source for the next line from the prompt or standard input.
    pub(super) fn console_source(&mut self, line: &[u8]) -> Rc<Source> {
        let number = self.inputs.count_console_line();
        let source = Source::new(Origin::Console(number), line);
        for transcript in self.compiler.transcripts() {
            if matches!(transcript.source.origin, Origin::Console(_)) {
                transcript.earlier_lines.extend(&transcript.source.text[transcript.start..]);
                transcript.earlier_lines.push(b'\n');
                (transcript.source, transcript.start) = (source.clone(), 0);
            }
        }
        source
    }

    /// Moves to the next line that the source already holds, if there is one.
    pub(super) fn next_line(&mut self) -> Outcome<bool> {
        let input = self.input_mut()?;
        let start = input.next_line_start();
        if start >= input.source.text.len() {
            return Ok(false);
        }
        (input.line, input.moved) = (start..input.source.line_at(start).end, None);
        self.memory.set_variable(TO_IN, 0);
        Ok(true)
    }

    /// Does `REFILL`: moves to the next line, and asks the host for one if need be.
    pub fn refill(&mut self) -> Outcome<bool> {
        self.budget.poll()?;
        if self.next_line()? {
            return Ok(true);
        }
        if !matches!(self.input()?.source.origin, Origin::Console(_)) {
            return Ok(false);
        }
        let Some(line) = self.read_line(Reading::Source)? else { return Ok(false) };
        let source = self.console_source(&line);
        let level = self.inputs.len() - 1;
        self.inputs.copy_to_buffer(level, &source.text, &mut self.memory)?;
        let input = self.input_mut()?;
        input.line = source.line_at(0);
        input.token = 0..0;
        input.source = source;
        self.memory.set_variable(TO_IN, 0);
        Ok(true)
    }

    pub fn read_line(&mut self, reading: Reading) -> Outcome<Option<Vec<u8>>> {
        if self.host.is_terminal() || self.host.is_worksheet() {
            self.output.note_line_ended();
        }
        self.host.read_line(reading).map_err(|error| input_fault(&error))
    }

    pub fn read_key(&mut self) -> Outcome<Option<u8>> {
        self.catches.note_key_read();
        self.host.read_key().map_err(|error| input_fault(&error))
    }
}

fn input_fault(error: &std::io::Error) -> Fault {
    match error.kind() {
        std::io::ErrorKind::Interrupted => Fault::Stopped,
        _ => Fault::file("read", "the input".as_ref(), error),
    }
}

fn no_input() -> Fault {
    Fault::refused(code::END_OF_FILE, "there is no source to read from")
}
