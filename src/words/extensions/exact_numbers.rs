//! Number objects: fractions, surds and roots of unity.

use std::borrow::Cow;
use std::cmp::Ordering;

use num_traits::ToPrimitive;

use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::element::matrix::linear::{self, Exact};
use crate::forth::builtin::{Topic, word};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::state::primitive::Binary;
use crate::forth::value::Value;

pub static TOPIC: Topic = Topic {
    title: "Exact numbers",
    words: &[
        word(
            "Number\"",
            "( \"text\" -- z )",
            "An exact number, written as it prints or with i, w, sqrt(n), E(n), cos(k*pi/n) and sin(k*pi/n).",
            ["Number\" (1+sqrt(5))/2\" DUP * . Number\" w^2\" .", "(3+√5)/2 ω²"],
            |m| {
                let text = String::from_utf8_lossy(&m.parse_quoted()?).into_owned();
                m.deliver(Value::number(Cyclotomic::parse(&text, &m.budget)?)?)
            },
        )
        .immediate()
        .limit("Its roots of unity may have order 10,000, and its coefficients 30,000 bits.")
        .see("Exact/ Complex-Conjugate Characters"),
        word(
            "Exact/",
            "( z1 z2 -- z3 )",
            "Divides, and gives a fraction where / would round down.",
            ["6 4 Exact/ . 6 3 Exact/ .", "3/2 2"],
            |m| {
                let [left, right] = m.pop_values()?;
                m.push_value(combine(m, Binary::Divide, &left, &right)?)
            },
        )
        .see("Exact* Number\""),
        word(
            "Complex-Conjugate",
            "( z -- z' )",
            "The complex conjugate of a number, or of each number in a list such as a character.",
            ["{ 2 Number\" w\" Number\" 1+i\" } Complex-Conjugate .", "{ 2 ω² 1-i }"],
            |m| {
                let argument = m.pop_value()?;
                let conjugate = |z: &Value| {
 m.budget.poll()?;
 Value::number(number_of(m, z)?.conjugate()) };
                let result = match &argument {
                    Value::List(list) => {
                        Value::list(list.items().iter().map(conjugate).collect::<Outcome<Vec<_>>>()?)?
                    }
                    number => conjugate(number)?,
                };
                m.push_value(result)
            },
        )
        .see("Number\" Inner-Product"),
        word(
            "Holds-Number-Object?",
            "( l -- flag )",
            "Whether some item of a list is a number that is no integer.",
            ["{ 1 Number\" i\" } Holds-Number-Object? .", "-1"],
            |m| {
                let list = m.pop_value()?;
                m.push_flag(
                    matches!(&list, Value::List(list) if list.items().iter().any(Value::is_number_object)),
                )
            },
        )
        .unlisted(),
    ],
};

pub fn number_of<'v>(m: &Machine, value: &'v Value) -> Outcome<Cow<'v, Cyclotomic>> {
    value.to_number().ok_or_else(|| m.mismatch("a number", value))
}

/// Exact arithmetic. An operation that is only for integers is refused.
pub fn combine(m: &Machine, operation: Binary, left: &Value, right: &Value) -> Outcome<Value> {
    let (a, b) = (number_of(m, left)?, number_of(m, right)?);
    Value::number(match operation {
        Binary::Add => a.plus(&b)?,
        Binary::Subtract => a.plus(&b.negative())?,
        Binary::Multiply => a.times(&b, &m.budget)?,
        Binary::Divide => a.times(&reciprocal(m, &b)?, &m.budget)?,
        Binary::Min | Binary::Max => {
            let is_left = compare(m, left, right)?.is_lt() == (operation == Binary::Min);
            return Ok(if is_left { left } else { right }.clone());
        }
        _ => {
            return Err(
                m.mismatch("an integer", if left.is_number_object() { left } else { right })
            );
        }
    })
}

fn reciprocal(m: &Machine, number: &Cyclotomic) -> Outcome<Cyclotomic> {
    number.reciprocal(&m.budget)?.ok_or(Fault::DivisionByZero)
}

/// Only real numbers have an order.
pub fn compare(m: &Machine, left: &Value, right: &Value) -> Outcome<Ordering> {
    for side in [left, right] {
        if !number_of(m, side)?.is_real() {
            return Err(m.mismatch("a real number", side));
        }
    }
    Ok(left.cmp(right))
}

pub fn power(m: &Machine, base: &Cyclotomic, exponent: i64) -> Outcome<Value> {
    let base = if exponent < 0 { &reciprocal(m, base)? } else { base };
    Value::number(linear::power(&Exact(&m.budget), base, exponent.unsigned_abs())?)
}

/// The absolute value of a number that is not real need not be a sum of roots of unity.
pub fn absolute(m: &Machine, number: &Cyclotomic) -> Outcome<Value> {
    if number.is_real() {
        let is_negative = number.cmp_by_size(&Cyclotomic::integer(0)).is_lt();
        return Value::number(if is_negative { number.negative() } else { number.clone() });
    }
    let square = number.times(&number.conjugate(), &m.budget)?;
    let radicand =
        square.as_rational().and_then(|(top, bottom)| Some(((top * &bottom).to_i64()?, bottom)));
    let Some((radicand, bottom)) = radicand else {
        return Err(Fault::invalid(format!(
            "the absolute value is the square root of {}, which cannot be written here; DUP Complex-Conjugate * gives its square",
            m.show_briefly(&Value::number(square)?)
        )));
    };
    let root = Cyclotomic::square_root(radicand, &m.budget)?;
    Value::number(root.times(&reciprocal(m, &Cyclotomic::integer(bottom))?, &m.budget)?)
}
