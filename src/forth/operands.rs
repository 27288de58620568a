//! Taking a builtin's arguments from the stack, checked, and putting its results there.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::cell::{Cell, WordId, flag, index_of};
use super::fault::{Fault, Outcome};
use super::machine::Machine;
use super::state::dictionary::WordKind;
use super::value::Value;

impl Machine {
    #[inline]
    pub fn push(&mut self, cell: Cell) -> Outcome {
        self.stack.push(cell)
    }

    pub fn push_all(&mut self, cells: impl IntoIterator<Item = Cell>) -> Outcome {
        cells.into_iter().try_for_each(|cell| self.push(cell))
    }

    pub fn push_flag(&mut self, truth: bool) -> Outcome {
        self.push(flag(truth))
    }

    pub fn push_count(&mut self, count: usize) -> Outcome {
        self.push(count as Cell)
    }

    pub fn push_double(&mut self, double: i128) -> Outcome {
        self.push_all([double as Cell, (double >> 64) as Cell])
    }

    #[inline]
    pub fn push_value(&mut self, value: impl Into<Value>) -> Outcome {
        let cell = self.heap.cell(value.into())?;
        self.push(cell)
    }

    pub fn push_integer(&mut self, integer: impl Into<BigInt>) -> Outcome {
        self.push_value(Value::integer(integer)?)
    }

    pub fn push_list<T: Into<Value>>(&mut self, items: impl IntoIterator<Item = T>) -> Outcome {
        self.push_value(Value::list(items)?)
    }

    /// Pushes a read-only string that lasts for good.
    pub fn push_text(&mut self, text: impl AsRef<[u8]>) -> Outcome {
        let address = self.memory.literal(text.as_ref())?;
        self.push_all([address, text.as_ref().len() as Cell])
    }

    /// Pushes a read-only string that lasts until the next one is pushed this way.
    pub fn push_passing_text(&mut self, text: impl AsRef<[u8]>) -> Outcome {
        let address = self.passing_text.fill(text.as_ref(), &mut self.memory)?;
        self.push_all([address, text.as_ref().len() as Cell])
    }

    /// Any cell, a handle included.
    #[inline]
    pub fn pop(&mut self) -> Outcome<Cell> {
        self.stack.pop()
    }

    /// The top cells, deepest first.
    #[inline]
    pub fn pop_cells<const N: usize>(&mut self) -> Outcome<[Cell; N]> {
        let mut cells = [0; N];
        cells.copy_from_slice(self.stack.top(N)?);
        self.stack.depth -= N;
        Ok(cells)
    }

    #[inline]
    pub fn pop_value(&mut self) -> Outcome<Value> {
        self.pop().map(|cell| self.heap.value(cell))
    }

    pub fn pop_values<const N: usize>(&mut self) -> Outcome<[Value; N]> {
        Ok(self.pop_cells()?.map(|cell| self.heap.value(cell)))
    }

    /// Takes everything above `depth`.
    pub fn pop_down_to(&mut self, depth: usize) -> Outcome<Vec<Value>> {
        let cells = self.stack.contents().get(depth..).ok_or(Fault::Underflow)?;
        let values = cells.iter().map(|&cell| self.heap.value(cell)).collect();
        self.stack.depth = depth;
        Ok(values)
    }

    pub fn mismatch(&self, expected: &'static str, found: &Value) -> Fault {
        let wants_integer = expected == "a number" && found.is_number_object();
        Fault::expected(if wants_integer { "an integer" } else { expected }, self.describe(found))
    }

    #[inline]
    pub fn plain(&self, cell: Cell, expected: &'static str) -> Outcome<Cell> {
        match self.heap.get(cell) {
            None => Ok(cell),
            Some(big @ Value::Big(_)) if expected == "a number" => {
                Err(self.mismatch("a number that fits in a cell", big))
            }
            Some(object) => Err(self.mismatch(expected, object)),
        }
    }

    /// A cell that is not an object.
    #[inline]
    pub fn pop_number(&mut self) -> Outcome<Cell> {
        let cell = self.pop()?;
        self.plain(cell, "a number")
    }

    pub fn pop_numbers<const N: usize>(&mut self) -> Outcome<[Cell; N]> {
        let cells = self.pop_cells()?;
        cells.iter().try_for_each(|&cell| self.plain(cell, "a number").map(drop))?;
        Ok(cells)
    }

    /// A cell's bits. An integer below 2^64 has them too, though it is big elsewhere.
    pub fn bits(&self, cell: Cell) -> Outcome<Cell> {
        match self.heap.get(cell) {
            Some(Value::Big(big)) if let Some(bits) = big.to_u64() => Ok(bits as Cell),
            _ => self.plain(cell, "a number"),
        }
    }

    pub fn pop_unsigned(&mut self) -> Outcome<u64> {
        let cell = self.pop()?;
        Ok(self.bits(cell)? as u64)
    }

    pub fn pop_address(&mut self) -> Outcome<Cell> {
        let cell = self.pop()?;
        self.plain(cell, "an address")
    }

    pub fn pop_count(&mut self) -> Outcome<usize> {
        let number = self.pop_number()?;
        match number {
            0.. => Ok(index_of(number)),
            _ => Err(Fault::expected("a count of 0 or more", number)),
        }
    }

    pub fn pop_double(&mut self) -> Outcome<i128> {
        let [low, high] = self.pop_cells()?;
        let (low, high) = (self.bits(low)?, self.bits(high)?);
        Ok(i128::from(high) << 64 | i128::from(low as u64))
    }

    pub fn integer_of(&self, value: &Value) -> Outcome<BigInt> {
        value.to_integer().ok_or_else(|| self.mismatch("a number", value))
    }

    /// A number of any size.
    pub fn pop_integer(&mut self) -> Outcome<BigInt> {
        let value = self.pop_value()?;
        self.integer_of(&value)
    }

    /// The address and length of bytes that can be read.
    pub fn pop_region(&mut self) -> Outcome<(Cell, usize)> {
        self.stack.top(2)?;
        let length = self.pop_count()?;
        let address = self.pop_address()?;
        self.memory.bytes(address, length)?;
        Ok((address, length))
    }

    pub fn pop_bytes(&mut self) -> Outcome<Vec<u8>> {
        let (address, length) = self.pop_region()?;
        Ok(self.memory.bytes(address, length)?.to_vec())
    }

    pub fn pop_text(&mut self) -> Outcome<String> {
        Ok(String::from_utf8_lossy(&self.pop_bytes()?).into_owned())
    }

    pub fn word_of(&self, value: &Value) -> Outcome<WordId> {
        let word =
            if let Value::Cell(cell) = value { self.dictionary.by_token(*cell) } else { None };
        word.filter(|&id| !matches!(self.dictionary[id].kind, WordKind::Wordlist))
            .ok_or_else(|| self.mismatch("an execution token", value))
    }

    pub fn pop_word(&mut self) -> Outcome<WordId> {
        let value = self.pop_value()?;
        self.word_of(&value)
    }

    pub fn check_action(&self, value: &Value) -> Outcome {
        if matches!(value, Value::Curried(_)) { Ok(()) } else { self.word_of(value).map(drop) }
    }

    /// An execution token or a curried word.
    pub fn pop_action(&mut self) -> Outcome<Value> {
        let value = self.pop_value()?;
        self.check_action(&value)?;
        Ok(value)
    }
}
