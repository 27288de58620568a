//! Reading and writing memory, data space, and allocation.

use super::arithmetic;
use crate::forth::builtin::{Topic, word};
use crate::forth::cell::{Cell, index_of};
use crate::forth::fault::{Fault, Outcome, code};
use crate::forth::machine::Machine;
use crate::forth::state::memory::{CopyOrder, PAD, SPACE_LIMIT};
use crate::forth::state::primitive::{Binary, Primitive, Routine};

pub static TOPIC: Topic = Topic {
    title: "Memory",
    words: &[
        word("@", "( addr -- x )", "Fetches a cell.", ["CREATE t 7 , t @ .", "7"], |m| {
            let address = m.pop_address()?;
            m.push(m.memory.fetch(address)?)
        })
        .fast(Primitive::Fetch),
        word(
            "!",
            "( x addr -- )",
            "Stores any value in a cell.",
            ["VARIABLE v { 1 2 } v ! v @ .", "{ 1 2 }"],
            |m| {
                let (address, cell) = (m.pop_address()?, m.pop()?);
                m.memory.store(address, cell)
            },
        )
        .fast(Primitive::Store),
        word(
            "+!",
            "( n addr -- )",
            "Adds n to a cell.",
            ["VARIABLE v 3 v +! 4 v +! v @ .", "7"],
            |m| {
                let (address, addend) = (m.pop_address()?, m.pop()?);
                arithmetic::apply(m, Binary::Add, m.memory.fetch(address)?, addend)?;
                let sum = m.pop()?;
                m.memory.store(address, sum)
            },
        )
        .fast(Primitive::AddStore),
        word("C@", "( addr -- char )", "Fetches a byte.", ["S\" A\" DROP C@ .", "65"], |m| {
            let address = m.pop_address()?;
            m.push(m.memory.bytes(address, 1)?[0].into())
        })
        .fast(Primitive::FetchByte),
        word("C!", "( char addr -- )", "Stores a byte.", ["66 PAD C! PAD 1 TYPE", "B"], |m| {
            let (address, byte) = (m.pop_address()?, m.pop_number()?);
            m.memory.write(address, &[byte as u8])
        })
        .fast(Primitive::StoreByte),
        word(
            "2@",
            "( addr -- x y )",
            "Fetches a pair: y from addr, and x from the next cell.",
            ["CREATE t 1 , 2 , t 2@ . .", "1 2"],
            |m| {
                let address = m.pop_address()?;
                m.push_all(m.fetch_pair(address)?)
            },
        )
        .fast(Primitive::FetchPair),
        word(
            "2!",
            "( x y addr -- )",
            "Stores a pair: y at addr, and x in the next cell.",
            ["1 2 PAD 2! PAD @ .", "2"],
            |m| {
                let address = m.pop_address()?;
                m.store_pair(address)
            },
        )
        .fast(Primitive::StorePair),
        word(
            "HERE",
            "( -- addr )",
            "The next free address of data space.",
            ["HERE 5 , @ .", "5"],
            |m| m.push(m.memory.here()),
        ),
        word(
            "ALLOT",
            "( n -- )",
            "Reserves n bytes of data space, or gives them back if n is negative.",
            ["HERE 10 ALLOT HERE SWAP - .", "10"],
            |m| {
                let bytes = m.pop_number()?;
                m.allot(bytes)
            },
        ),
        word(
            ",",
            "( x -- )",
            "Appends a cell to data space.",
            ["CREATE t 4 , 5 , t CELL+ @ .", "5"],
            lay_cells::<1>,
        ),
        word(
            "2,",
            "( x y -- )",
            "Appends two cells to data space, in the order that 2@ expects.",
            ["CREATE t 4 5 2, t 2@ . .", "5 4"],
            lay_cells::<2>,
        ),
        word(
            "C,",
            "( char -- )",
            "Appends a byte to data space.",
            ["CREATE t 72 C, 105 C, t 2 TYPE", "Hi"],
            |m| {
                let byte = m.pop_number()?;
                m.memory.lay(&[byte as u8]).map(drop)
            },
        ),
        word(
            "Text,",
            "( c-addr u -- )",
            "Appends a string's bytes to data space.",
            ["CREATE t S\" Hi\" Text, t 2 TYPE", "Hi"],
            |m| {
                let bytes = m.pop_bytes()?;
                m.memory.lay(&bytes).map(drop)
            },
        ),
        word(
            "ALIGN",
            "( -- )",
            "Moves HERE up to a multiple of the cell size.",
            ["1 C, ALIGN HERE 8 MOD .", "0"],
            |m| m.memory.align(),
        ),
        word(
            "UNUSED",
            "( -- u )",
            "The bytes of data space that are left.",
            ["UNUSED 8 ALLOT UNUSED - .", "8"],
            |m| m.push_count(SPACE_LIMIT - m.memory.data().len()),
        ),
        word(
            "PAD",
            "( -- addr )",
            "A scratch buffer of 4,096 bytes, which is not saved.",
            ["9 PAD ! PAD @ .", "9"],
            |m| m.push(PAD),
        )
        .fast(Primitive::Constant(PAD)),
        word(
            "FILL",
            "( addr u char -- )",
            "Sets u bytes to char.",
            ["PAD 3 '*' FILL PAD 3 TYPE", "***"],
            |m| {
                let (byte, (address, length)) = (m.pop_number()?, m.pop_region()?);
                m.memory.bytes_mut(address, length).map(|bytes| bytes.fill(byte as u8))
            },
        )
        .fast(Primitive::Routine(Routine::Fill)),
        word(
            "MOVE",
            "( from to u -- )",
            "Copies u bytes, even between overlapping places.",
            ["S\" abc\" PAD SWAP MOVE PAD 3 TYPE", "abc"],
            |m| copy(m, CopyOrder::AllAtOnce),
        )
        .fast(Primitive::Routine(Routine::Copy(CopyOrder::AllAtOnce))),
        word(
            "CMOVE",
            "( from to u -- )",
            "Copies u bytes one by one, from the lowest address up.",
            ["'x' PAD C! PAD PAD 1+ 3 CMOVE PAD 4 TYPE", "xxxx"],
            |m| copy(m, CopyOrder::Upward),
        )
        .fast(Primitive::Routine(Routine::Copy(CopyOrder::Upward))),
        word(
            "CMOVE>",
            "( from to u -- )",
            "Copies u bytes one by one, from the highest address down.",
            ["'x' PAD 3 + C! PAD 1+ PAD 3 CMOVE> PAD 4 TYPE", "xxxx"],
            |m| copy(m, CopyOrder::Downward),
        )
        .fast(Primitive::Routine(Routine::Copy(CopyOrder::Downward))),
        word(
            "ALLOCATE",
            "( u -- addr ior )",
            "Takes a block of u zero bytes. ior is 0 if there was room.",
            ["16 ALLOCATE . DUP @ . FREE .", "0 0 0"],
            |m| {
                let size = m.pop_number()?;
                m.expect_memory(size)?;
                let block = m.memory.allocate(index_of(size));
                m.push_all(block.map_or([0, code::ALLOCATE], |address| [address, 0]))
            },
        )
        .fast(Primitive::Routine(Routine::Allocate)),
        word(
            "FREE",
            "( addr -- ior )",
            "Gives back an allocated block.",
            ["8 ALLOCATE DROP DUP FREE . FREE .", "0 -60"],
            |m| {
                let address = m.pop_address()?;
                let status = m.memory.free(address).map_or(code::FREE, |()| 0);
                m.push(status)
            },
        )
        .fast(Primitive::Routine(Routine::Free)),
        word(
            "RESIZE",
            "( addr1 u -- addr2 ior )",
            "Changes the size of an allocated block.",
            ["8 ALLOCATE DROP 5 OVER ! 80 RESIZE . @ .", "0 5"],
            |m| {
                let (size, address) = (m.pop_number()?, m.pop_address()?);
                m.expect_memory(size)?;
                let status = m.memory.resize(address, index_of(size)).map_or(code::RESIZE, |()| 0);
                m.push_all([address, status])
            },
        ),
    ],
};

fn copy(m: &mut Machine, order: CopyOrder) -> Outcome {
    m.stack.top(3)?;
    let (length, to, from) = (m.pop_count()?, m.pop_address()?, m.pop_address()?);
    m.memory.copy(from, to, length, order)
}

/// Appends the top cells to data space, the topmost first.
fn lay_cells<const COUNT: usize>(m: &mut Machine) -> Outcome {
    let frame = (m.inputs.len(), m.returns.base);
    if m.settings.open_lists.last().is_some_and(|list| list.frame == frame) {
        return Err(Fault::invalid(
            "the items of a list have only spaces between them; a comma is a word that would take one away",
        ));
    }
    let cells: [Cell; COUNT] = m.pop_cells()?;
    cells.iter().rev().try_for_each(|cell| m.memory.lay(&cell.to_le_bytes()).map(drop))
}
