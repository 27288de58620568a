//! The kinds of element other than permutations.

use crate::algebra::constructions::called::Called;
use crate::algebra::constructions::products::Semidirect;
use crate::algebra::element::any::Form;
use crate::algebra::element::free_word::FreeWord;
use crate::algebra::{Element, Matrix};
use crate::forth::builtin::{Topic, word};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::objects::custom::CustomElement;
use crate::forth::objects::labelled::Labelled;
use crate::forth::value::Value;

pub static TOPIC: Topic = Topic {
    title: "Residues, pairs, words and matrices",
    words: &[
        word(
            "Residue",
            "( n m -- x )",
            "The residue class of n modulo m: the integers that differ from n by a multiple of m. As an element, it multiplies.",
            ["3 7 Residue EleOrder .", "6"],
            |m| {
                let residue = pop_residue(m)?;
                m.push_value(residue)
            },
        )
        .pure()
        .limit("The modulus must be below 2^63.")
        .see("Units Additive Unwrap Intersection"),
        word(
            "Additive",
            "( n m -- x )",
            "The class of n as an element of Z/m, under addition.",
            ["4 6 Additive EleOrder .", "3"],
            |m| {
                let Form::Residue { modulus, value } = pop_residue(m)?.0 else {
                    return Err(Fault::OutOfRange);
                };
                m.push_value(Element(Form::Additive { modulus, value }))
            },
        )
        .pure()
        .limit("The modulus must be below 2^63.")
        .see("Z/n Residue Unwrap"),
        word(
            "Pair",
            "( x y -- z )",
            "The element (x, y) of a direct product. Pairs multiply side by side.",
            ["(1 2) (1 2 3) Pair EleOrder .", "6"],
            |m| {
                let [left, right] = m.pop_values()?;
                let pair = Element::pair(m.element_of(left, None)?, m.element_of(right, None)?)?;
                m.push_value(pair)
            },
        )
        .see("Direct Unwrap Projection"),
        word(
            "Word\"",
            "( \"text\" -- x )",
            "An element of a free group: a product of letters and their inverses, in which only xx⁻¹ and x⁻¹x cancel.",
            ["Word\" x*y\" GInv .", "y^-1*x^-1"],
            |m| {
                let word = FreeWord::parse(&String::from_utf8_lossy(&m.parse_quoted()?))?;
                m.deliver(Element::from(word).into())
            },
        )
        .immediate()
        .limit("A word may have 1,000,000 factors.")
        .see("Group\" As-Word"),
        word(
            "Matrix\"",
            "( \"text\" -- x )",
            "An exact square matrix. After its rows may come mod m or over GF(q).",
            ["Matrix\" [[1,1],[0,1]] mod 7\" EleOrder .", "7"],
            |m| {
                let matrix =
                    Matrix::parse(&String::from_utf8_lossy(&m.parse_quoted()?), &m.budget)?;
                m.deliver(Element::from(matrix).into())
            },
        )
        .immediate()
        .limit("A matrix may have 64 rows, and a field that is not prime 2^20 elements.")
        .see("Det GL SL Projective"),
        word(
            "Det",
            "( x -- n )",
            "A matrix's determinant: a number if it is a whole one, and otherwise a matrix of size 1.",
            ["Matrix\" [[1,2],[3,4]]\" Det .", "-2"],
            |m| {
                let determinant = pop_single_matrix(m, "determinant")?.determinant(&m.budget)?;
                push_whole_entry(m, determinant)
            },
        )
        .see("Matrix\" SL Exact-Det Trace"),
        word(
            "Exact-Det",
            "( x -- z )",
            "Like Det, but a complex matrix always gives a number.",
            ["Matrix\" [[i,0],[0,1/2]]\" Exact-Det .", "i/2"],
            |m| {
                let determinant = pop_single_matrix(m, "determinant")?.determinant(&m.budget)?;
                push_entry(m, determinant)
            },
        )
        .see("Det Trace Number\""),
        word(
            "Trace",
            "( x -- z )",
            "The sum of a matrix's diagonal. It is a number, except that one in GF(q) that is not whole is a matrix of size 1.",
            ["Matrix\" [[1,0],[0,i]]\" Trace .", "1+i"],
            |m| {
                let trace = pop_single_matrix(m, "trace")?.trace(&m.budget)?;
                push_entry(m, trace)
            },
        )
        .see("Exact-Det Decompose Number\""),
        word(
            "Transpose",
            "( m -- m' )",
            "The matrix whose rows are the columns of m.",
            ["Matrix\" [[1,2],[3,4]]\" Transpose .", "[[1,3],[2,4]]"],
            |m| {
                let matrix = pop_matrix(m)?.transpose();
                m.push_value(Element::from(matrix))
            },
        )
        .see("Matrix\" Sends Det"),
        word(
            "Projective",
            "( x -- y )",
            "A matrix over a finite field up to scalars, as the elements of PSL are.",
            ["Matrix\" [[0,-1],[1,0]] mod 5\" Projective EleOrder .", "2"],
            |m| {
                let matrix = pop_matrix(m)?.to_projective()?;
                m.push_value(Element::from(matrix))
            },
        )
        .pure()
        .see("PSL Matrix\""),
        word(
            "Unwrap",
            "( x -- value )",
            "What an element stands for: the user's value, a residue's number, a pair's two sides, or a coset's representative.",
            ["3 7 Residue Unwrap .", "3"],
            |m| {
                let element = m.pop_element()?;
                let value = unwrap(m, &element)?.ok_or_else(|| {
                    m.mismatch("an element that stands for a value", &element.into())
                })?;
                m.push_value(value)
            },
        )
        .see("Residue Pair Coset Element-For"),
    ],
};

fn pop_residue(m: &mut Machine) -> Outcome<Element> {
    m.stack.top(2)?;
    let (modulus, value) = (m.pop_integer()?, m.pop_integer()?);
    let modulus = i64::try_from(modulus).map_err(|_| Fault::limit("this modulus", 63, "bits"))?;
    Ok(Element::residue(value, modulus)?)
}

fn pop_matrix(m: &mut Machine) -> Outcome<Matrix> {
    let element = m.pop_element()?;
    element.as_matrix().cloned().ok_or_else(|| m.mismatch("a matrix", &element.into()))
}

fn pop_single_matrix(m: &mut Machine, wanted: &str) -> Outcome<Matrix> {
    let matrix = pop_matrix(m)?;
    if matrix.projective {
        let reason = format!("a matrix that stands for all its multiples has no one {wanted}");
        return Err(Fault::invalid(reason));
    }
    Ok(matrix)
}

/// The entry of a matrix of size 1 if it is an integer, and otherwise the matrix.
fn push_whole_entry(m: &mut Machine, matrix: Matrix) -> Outcome {
    match matrix.first_as_integer() {
        Some(integer) => m.push_integer(integer),
        None => m.push_value(Element::from(matrix)),
    }
}

fn push_entry(m: &mut Machine, matrix: Matrix) -> Outcome {
    match matrix.first_as_complex() {
        Some(number) => m.push_value(Value::number(number.clone())?),
        None => push_whole_entry(m, matrix),
    }
}

fn unwrap(m: &mut Machine, element: &Element) -> Outcome<Option<Value>> {
    Ok(Some(match &element.0 {
        Form::Residue { value, .. } | Form::Additive { value, .. } => Value::integer(*value)?,
        Form::Pair(pair) => Value::list(pair.sides.clone())?,
        Form::Numbered(x) if let Some(provenance) = x.family.provenance::<Labelled>() => {
            provenance.labels[x.index as usize].clone()
        }
        Form::Numbered(x) if let Some(provenance) = x.family.provenance::<Called>() => {
            provenance.original_of(x.index, m)?.into()
        }
        _ if let Some(member) = element.coset_representative(m)? => member.into(),
        Form::Numbered(x) if let Some(provenance) = x.family.provenance::<Semidirect>() => {
            Value::list(provenance.factors(x.index, m)?)?
        }
        _ => return Ok(element.as_custom().map(|custom: &CustomElement| custom.value.clone())),
    }))
}
