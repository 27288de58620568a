//! The meaning of every instruction, with every check.

use crate::forth::cell::{CELL, Cell, WordId};
use crate::forth::fault::{Fault, Outcome, code};
use crate::forth::machine::Machine;
use crate::forth::state::calls::Nesting;
use crate::forth::state::code::{HALT, Op};
use crate::forth::state::dictionary::WordKind;
use crate::forth::state::primitive::{Primitive, loop_ends};
use crate::forth::value::Value;

/// How deep Rust and Forth may call each other, as `CATCH` and `EVALUATE` do.
const MAX_NESTINGS: usize = 250_000;

impl Machine {
    /// Runs an execution token or a curried word to its end.
    pub fn execute(&mut self, action: Value) -> Outcome {
        if self.lets_guest_in(&action) {
            return self.call_guest(action, None);
        }
        self.nested(|machine| machine.begin(action))
    }

    pub fn execute_word(&mut self, id: WordId) -> Outcome {
        if self.lets_guest_in(&Value::Cell(id.token())) {
            return self.call_guest(Value::Cell(id.token()), None);
        }
        self.nested(|machine| machine.begin_word(id))
    }

    pub fn execute_code(&mut self, entry: u32) -> Outcome {
        self.nested(|machine| machine.enter(entry))
    }

    fn nested(&mut self, begin: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        if self.calls.nestings().len() >= MAX_NESTINGS {
            let (code, what) = (code::RETURN_OVERFLOW, "calls nest too deeply: they");
            return Err(Fault::Limit { code, what, limit: MAX_NESTINGS, unit: "levels" });
        }
        let ip = self.ip;
        let calls = self.calls.suspend_builtin();
        self.calls.nest(Nesting { ip, return_base: self.returns.base, inputs: self.inputs.len() });
        self.ip = HALT;
        with_native_stack(|| {
            begin(self)?;
            self.run()
        })?;
        self.calls.return_to(calls);
        self.ip = ip;
        Ok(())
    }

    fn run(&mut self) -> Outcome {
        while self.ip != HALT {
            self.run_fast();
            #[cfg(feature = "native")]
            self.run_native()?;
            if self.ip != HALT {
                self.step()?;
            }
        }
        Ok(())
    }

    pub(super) fn step(&mut self) -> Outcome {
        let op = self.code.ops[self.ip];
        self.ip += 1;
        self.budget.poll()?;
        match op {
            Op::Halt => self.ip = HALT,
            Op::Literal(cell) => self.push(cell)?,
            Op::Word(id) => self.begin_word(id)?,
            Op::Quotation(id) => self.push(id.token())?,
            Op::Branch(target) => self.ip = target as usize,
            Op::BranchIfZero(target) => {
                if self.pop()? == 0 {
                    self.ip = target as usize;
                }
            }
            Op::Do | Op::DoUnlessEqual(_) => {
                let [limit, index] = self.pop_numbers()?;
                match op {
                    Op::DoUnlessEqual(target) if limit == index => self.ip = target as usize,
                    _ => [limit, index].into_iter().try_for_each(|c| self.returns.push(c))?,
                }
            }
            Op::Loop(target) => self.advance_loop(1, target)?,
            Op::PlusLoop(target) => {
                let step = self.pop_number()?;
                self.advance_loop(step, target)?;
            }
            Op::Leave(target) => {
                self.returns.end_loop()?;
                self.ip = target as usize;
            }
            Op::Frame(locals) => {
                (0..locals).try_for_each(|_| self.returns.push(0))?;
                self.returns.enter(HALT)?;
            }
            Op::Exit(locals) => {
                if locals > 0 {
                    self.returns.leave()?;
                    self.returns.depth -= locals as usize;
                }
                self.ip = self.returns.leave()?;
            }
            Op::Local(slot) => {
                let cell = *self.returns.local(slot);
                self.push(cell)?;
            }
            Op::ToLocal(slot) => *self.returns.local(slot) = self.pop()?,
            Op::To(id) => self.assign(id)?,
            Op::Postpone(id) => self.compile_word(id)?,
            Op::Does(part) => self.set_does(part)?,
        }
        Ok(())
    }

    fn advance_loop(&mut self, step: Cell, start: u32) -> Outcome {
        let cells = self.returns.loop_cells(0)?;
        if loop_ends(cells[1], cells[0], step) {
            return self.returns.end_loop();
        }
        cells[1] = cells[1].wrapping_add(step);
        self.ip = start as usize;
        Ok(())
    }

    fn enter(&mut self, entry: u32) -> Outcome {
        self.returns.enter(self.ip)?;
        self.ip = entry as usize;
        Ok(())
    }

    /// Starts an action within the present run, so that Rust's stack does not grow.
    pub fn begin(&mut self, action: Value) -> Outcome {
        let id = self.unwrap_action(action)?;
        self.begin_word(id)
    }

    /// Pushes what was curried into an action, and gives the word at its heart.
    fn unwrap_action(&mut self, mut action: Value) -> Outcome<WordId> {
        while let Value::Curried(curried) = action {
            self.push_value(curried.argument.clone())?;
            action = curried.action.clone();
        }
        self.word_of(&action)
    }

    fn begin_word(&mut self, mut id: WordId) -> Outcome {
        loop {
            id = match self.dictionary[id].kind {
                WordKind::Builtin { record, body } => {
                    self.calls.begin_builtin(id, self.stack.depth);
                    if record.primitive != Some(Primitive::Execute) {
                        self.builtins[body](self).map_err(|fault| self.resolved(fault))?;
                        self.calls.end_builtin();
                        self.collect_if_due();
                        return Ok(());
                    }
                    let action = self.pop_value()?;
                    let id = self.unwrap_action(action)?;
                    self.calls.end_builtin();
                    id
                }
                WordKind::Colon(ref range) => return self.enter(range.start),
                WordKind::Created { address, does: Some(part) } => {
                    self.push(address)?;
                    part
                }
                WordKind::Created { address: cell, does: None }
                | WordKind::Variable(cell)
                | WordKind::Constant(cell) => return self.push(cell),
                WordKind::TwoConstant(cells) => return self.push_all(cells),
                WordKind::Value(address) => return self.push(self.memory.fetch(address)?),
                WordKind::TwoValue(address) => return self.push_all(self.fetch_pair(address)?),
                WordKind::Deferred(address) => self.deferred_word(id, address)?,
                WordKind::Synonym(original) => original,
                WordKind::Custom(_) => {
                    let (methods, value) = (self.methods_of(id)?, self.pop_value()?);
                    let element = self.make_element(&methods, value)?;
                    return self.push_value(element);
                }
                WordKind::Marker(ref order) => {
                    let order = (**order).clone();
                    self.forget(id)?;
                    self.dictionary.order = order;
                    return Ok(());
                }
                WordKind::Unfinished => {
                    return Err(Fault::invalid("this word is not finished yet"));
                }
                WordKind::Wordlist => {
                    return Err(Fault::expected("an execution token", "a word list"));
                }
            };
            self.budget.poll()?;
        }
    }

    fn deferred_word(&mut self, id: WordId, address: Cell) -> Outcome<WordId> {
        let action = self.memory.fetch(address)?;
        if action == 0 {
            let name = &self.dictionary[id].name;
            return Err(Fault::invalid(format!("{name} has no action yet; give it one with IS")));
        }
        self.unwrap_action(self.heap.value(action))
    }

    /// Does `TO` or `IS`.
    pub fn assign(&mut self, id: WordId) -> Outcome {
        match self.dictionary[id].kind {
            WordKind::TwoValue(address) => self.store_pair(address),
            WordKind::Value(address) | WordKind::Deferred(address) => {
                let cell = self.pop()?;
                if cell != 0 && matches!(self.dictionary[id].kind, WordKind::Deferred(_)) {
                    self.check_action(&self.heap.value(cell))?;
                }
                self.memory.store(address, cell)
            }
            _ => Err(Fault::expected("a value or a deferred word", self.dictionary[id].label())),
        }
    }

    /// Two cells in the order that `2@` pushes them.
    pub fn fetch_pair(&self, address: Cell) -> Outcome<[Cell; 2]> {
        self.memory.bytes(address, 2 * CELL)?;
        Ok([self.memory.fetch(address + CELL as Cell)?, self.memory.fetch(address)?])
    }

    pub fn store_pair(&mut self, address: Cell) -> Outcome {
        let [low, high] = self.pop_cells()?;
        self.memory.write(address, [high, low].map(Cell::to_le_bytes).as_flattened())
    }
}

/// Runs `work` with room on Rust's stack for the deepest object that a builtin may walk.
pub(in crate::forth) fn with_native_stack<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(not(target_family = "wasm"))]
    return stacker::maybe_grow(1 << 20, 16 << 20, work);
    // A browser's stack cannot grow. The page goes back to a snapshot if it runs out.
    #[cfg(target_family = "wasm")]
    work()
}
