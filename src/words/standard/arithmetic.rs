//! Arithmetic on cells and big integers, and bit operations.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Pow, Zero};

use crate::algebra::numbers::gcd_big;
use crate::forth::builtin::{Topic, word};
use crate::forth::cell::{CELL, Cell};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::state::primitive::{Binary, Primitive, Routine};
use crate::forth::value::{Value, check_bits};
use crate::words::extensions::exact_numbers;

/// A word that applies a [`Binary`] operation to two cells, or to one cell and a fixed one.
macro_rules! operator {
    ($name:literal, $effect:literal, $doc:literal, $example:expr, $operation:ident) => {
        word($name, $effect, $doc, $example, |m| binary(m, Binary::$operation))
            .fast(Primitive::Binary(Binary::$operation))
    };
    ($name:literal, $effect:literal, $doc:literal, $example:expr, $operation:ident, $right:expr) => {
        word($name, $effect, $doc, $example, |m| with_fixed(m, Binary::$operation, $right))
            .fast(Primitive::With(Binary::$operation, $right))
    };
}

pub static TOPIC: Topic = Topic {
    title: "Arithmetic",
    words: &[
        operator!(
            "+",
            "( n1 n2 -- n3 )",
            "Adds. Two plain cells wrap around; with a big integer or a number object the sum is exact.",
            ["2 3 + .", "5"],
            Add
        ),
        operator!("-", "( n1 n2 -- n3 )", "Subtracts n2 from n1.", ["2 3 - .", "-1"], Subtract),
        operator!(
            "*",
            "( n1 n2 -- n3 )",
            "Multiplies two numbers, or two element objects.",
            ["10000000000000000000 3 * .", "30000000000000000000"],
            Multiply
        ),
        operator!(
            "/",
            "( n1 n2 -- n3 )",
            "Divides two integers, rounding down. With a number object it is exact.",
            ["7 2 / . -7 2 / .", "3 -4"],
            Divide
        ),
        operator!(
            "MOD",
            "( n1 n2 -- n3 )",
            "The remainder, which has the sign of n2.",
            ["7 3 MOD . -7 3 MOD .", "1 2"],
            Modulo
        ),
        word(
            "/MOD",
            "( n1 n2 -- remainder quotient )",
            "Divides, rounding down, and gives the remainder too.",
            ["17 5 /MOD . .", "3 2"],
            |m| {
                let [left, right] = m.pop_cells()?;
                [Binary::Modulo, Binary::Divide]
                    .into_iter()
                    .try_for_each(|part| apply(m, part, left, right))
            },
        )
        .fast(Primitive::DivideWithRest)
        .pure(),
        operator!("1+", "( n1 -- n2 )", "Adds one to a cell.", ["4 1+ .", "5"], Add, 1),
        operator!("1-", "( n1 -- n2 )", "Subtracts one from a cell.", ["4 1- .", "3"], Subtract, 1),
        operator!("2*", "( n1 -- n2 )", "Doubles a cell.", ["4 2* .", "8"], Multiply, 2),
        operator!(
            "2/",
            "( n1 -- n2 )",
            "Halves a cell, rounding down.",
            ["-5 2/ .", "-3"],
            ShiftSigned,
            1
        ),
        operator!(
            "NEGATE",
            "( n1 -- n2 )",
            "Changes the sign of a cell or a number object.",
            ["4 NEGATE .", "-4"],
            Multiply,
            -1
        ),
        word(
            "ABS",
            "( n -- u )",
            "The absolute value of a cell or a number object.",
            ["-4 ABS .", "4"],
            |m| {
                let cell = m.pop()?;
                match m.heap.get(cell) {
                    Some(Value::Number(number)) => {
                        m.push_value(exact_numbers::absolute(m, number)?)
                    }
                    _ => m.push(m.plain(cell, "a number")?.wrapping_abs()),
                }
            },
        )
        .fast(Primitive::Absolute)
        .pure(),
        operator!(
            "MIN",
            "( n1 n2 -- n3 )",
            "The lesser of two numbers.",
            ["4 -2 MIN .", "-2"],
            Min
        ),
        operator!(
            "MAX",
            "( n1 n2 -- n3 )",
            "The greater of two numbers.",
            ["4 -2 MAX .", "4"],
            Max
        ),
        word(
            "Gcd",
            "( n1 n2 -- n3 )",
            "The greatest common divisor.",
            ["12 -18 Gcd .", "6"],
            |m| with_gcd(m, |_, _, gcd| gcd),
        )
        .fast(Primitive::Routine(Routine::Gcd)),
        word(
            "Lcm",
            "( n1 n2 -- n3 )",
            "The least common multiple, exact at any size.",
            ["4 6 Lcm .", "12"],
            |m| with_gcd(m, |a, b, gcd| if gcd.is_zero() { gcd } else { a / gcd * b }),
        )
        .fast(Primitive::Routine(Routine::Lcm)),
        word(
            "Exact*",
            "( n1 n2 -- n3 )",
            "Multiplies, and gives a big integer where * would wrap around.",
            ["4294967296 DUP Exact* .", "18446744073709551616"],
            exact_product,
        ),
        word(
            "Power",
            "( n u -- n^u )",
            "Raises n to the power u, exactly.",
            ["2 70 Power .", "1180591620717411303424"],
            power,
        ),
        operator!(
            "AND",
            "( x1 x2 -- x3 )",
            "The bits that are set in both.",
            ["12 10 AND .", "8"],
            And
        ),
        operator!(
            "OR",
            "( x1 x2 -- x3 )",
            "The bits that are set in either.",
            ["12 10 OR .", "14"],
            Or
        ),
        operator!(
            "XOR",
            "( x1 x2 -- x3 )",
            "The bits that are set in just one.",
            ["12 10 XOR .", "6"],
            Xor
        ),
        word("INVERT", "( x1 -- x2 )", "Flips every bit.", ["0 INVERT .", "-1"], |m| {
            let bits = m.pop_unsigned()?;
            m.push(!bits as Cell)
        })
        .fast(Primitive::With(Binary::Xor, -1)),
        operator!(
            "LSHIFT",
            "( x1 u -- x2 )",
            "Shifts left by u bits.",
            ["3 4 LSHIFT .", "48"],
            ShiftLeft
        ),
        operator!(
            "RSHIFT",
            "( x1 u -- x2 )",
            "Shifts right by u bits, filling with zeros.",
            ["-1 60 RSHIFT .", "15"],
            ShiftRight
        ),
        operator!(
            "CELLS",
            "( n1 -- n2 )",
            "The bytes in n1 cells.",
            ["3 CELLS .", "24"],
            Multiply,
            CELL as Cell
        ),
        operator!(
            "CELL+",
            "( addr1 -- addr2 )",
            "The address of the next cell.",
            ["CREATE t 4 , 5 , t CELL+ @ .", "5"],
            Add,
            CELL as Cell
        ),
        operator!(
            "CHARS",
            "( n1 -- n2 )",
            "The bytes in n1 characters, which is n1.",
            ["3 CHARS .", "3"],
            Add,
            0
        ),
        operator!(
            "CHAR+",
            "( addr1 -- addr2 )",
            "The address of the next byte.",
            ["S\" xy\" DROP CHAR+ C@ EMIT", "y"],
            Add,
            1
        ),
    ],
};

fn binary(m: &mut Machine, operation: Binary) -> Outcome {
    let [left, right] = m.pop_cells()?;
    apply(m, operation, left, right)
}

fn with_fixed(m: &mut Machine, operation: Binary, right: Cell) -> Outcome {
    let left = m.pop()?;
    if m.heap.get(left).is_some_and(Value::is_number_object) {
        return apply(m, operation, left, right);
    }
    m.push(on_cells(operation, m.plain(left, "a number")?, right)?)
}

fn on_cells(operation: Binary, left: Cell, right: Cell) -> Outcome<Cell> {
    operation.apply(left, right).ok_or(if right == 0 {
        Fault::DivisionByZero
    } else {
        Fault::OutOfRange
    })
}

/// Pushes the result of an operation on two cells, either of which may be a big integer or a
/// number object.
pub fn apply(m: &mut Machine, operation: Binary, left: Cell, right: Cell) -> Outcome {
    let exact: fn(&BigInt, &BigInt) -> BigInt = match operation {
        _ if m.heap.get(left).or(m.heap.get(right)).is_none() => {
            return m.push(on_cells(operation, left, right)?);
        }
        _ if [left, right].iter().any(|&c| m.heap.get(c).is_some_and(Value::is_number_object)) => {
            let [left, right] = [left, right].map(|cell| m.heap.value(cell));
            return m.push_value(exact_numbers::combine(m, operation, &left, &right)?);
        }
        Binary::Multiply
            if [left, right]
                .iter()
                .all(|&cell| matches!(m.heap.get(cell), Some(Value::Element(_)))) =>
        {
            let product = crate::words::groups::elements::multiply(
                m,
                m.heap.value(left),
                m.heap.value(right),
            )?;
            return m.push_value(product);
        }
        Binary::And | Binary::Or | Binary::Xor | Binary::ShiftLeft | Binary::ShiftRight => {
            return m.push(on_cells(operation, m.bits(left)?, m.bits(right)?)?);
        }
        Binary::Add => |a, b| a + b,
        Binary::Subtract => |a, b| a - b,
        Binary::Multiply => |a, b| a * b,
        Binary::Divide => Integer::div_floor,
        Binary::Modulo => Integer::mod_floor,
        Binary::Min => |a, b| a.min(b).clone(),
        Binary::Max => |a, b| a.max(b).clone(),
        _ => return m.plain(left, "a number").and(m.plain(right, "a number")).map(drop),
    };
    let (left, right) = (m.integer_of(&m.heap.value(left))?, m.integer_of(&m.heap.value(right))?);
    if right.is_zero() && matches!(operation, Binary::Divide | Binary::Modulo) {
        return Err(Fault::DivisionByZero);
    }
    m.push_integer(exact(&left, &right))
}

/// Works on two integers without their signs, and their greatest common divisor.
fn with_gcd(m: &mut Machine, operation: fn(&BigUint, &BigUint, BigUint) -> BigUint) -> Outcome {
    let [left, right] = m.pop_values()?;
    let (left, right) = (m.integer_of(&left)?, m.integer_of(&right)?);
    let gcd = gcd_big(left.magnitude(), right.magnitude(), &m.budget)?;
    m.push_integer(operation(left.magnitude(), right.magnitude(), gcd))
}

fn exact_product(m: &mut Machine) -> Outcome {
    let [left, right] = m.pop_values()?;
    if left.is_number_object() || right.is_number_object() {
        return m.push_value(exact_numbers::combine(m, Binary::Multiply, &left, &right)?);
    }
    m.push_integer(m.integer_of(&left)? * m.integer_of(&right)?)
}

fn power(m: &mut Machine) -> Outcome {
    let base = m.stack.top(2)?[0];
    if let Value::Number(base) = m.heap.value(base) {
        let (exponent, _) = (m.pop_number()?, m.pop()?);
        return m.push_value(exact_numbers::power(m, &base, exponent)?);
    }
    let (exponent, base) = (m.pop_count()?, m.pop_integer()?);
    check_bits(base.bits().saturating_sub(1).saturating_mul(exponent as u64))?;
    m.push_integer(Pow::pow(base, exponent))
}
