//! Row vectors as lists. An entry outside the prime field of GF(q) is a matrix of size 1, as from `Det`.

use crate::algebra::element::any::Form;
use crate::algebra::element::matrix::square::Entries;
use crate::algebra::{Element, Matrix};
use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::forth::value::Value;

pub fn vector_value(vector: &Matrix) -> Outcome<Value> {
    let entry = |scalar: Matrix| match (&scalar.entries, scalar.first_as_integer()) {
        (Entries::Exact(entries), _) => Value::number(entries[0].clone()),
        (_, Some(integer)) => Value::integer(integer),
        _ => Ok(Element::from(scalar).into()),
    };
    Value::list(vector.scalars().map(entry).collect::<Outcome<Vec<_>>>()?)
}

impl Machine {
    /// A list as a vector that the matrix can multiply.
    pub fn vector_for(&mut self, matrix: &Matrix, list: &Value) -> Outcome<Matrix> {
        let Value::List(entries) = list else {
            return Err(self.mismatch("a vector, such as { 1 0 }", list));
        };
        let is_its_modulus =
            |modulus: u64| matrix.ring().is_some_and(|ring| ring.characteristic() == modulus);
        let scalar = |entry: &Value| match entry {
            _ if let Some(integer) = entry.to_integer() => Ok(matrix.scalar(&integer)?),
            Value::Number(number) if matrix.ring().is_none() => {
                let entries = Entries::Exact(vec![(**number).clone()]);
                Ok(Matrix { size: 1, entries, projective: false })
            }
            Value::Element(Element(Form::Matrix(scalar))) => Ok((**scalar).clone()),
            &Value::Element(Element(
                Form::Residue { modulus, value } | Form::Additive { modulus, value },
            )) if is_its_modulus(modulus) => Ok(matrix.scalar(&value.into())?),
            _ => Err(self.mismatch("an entry from the matrix's own ring", entry)),
        };
        let scalars: Vec<Matrix> = entries.items().iter().map(scalar).collect::<Outcome<_>>()?;
        Ok(matrix.vector_of(&scalars)?)
    }
}
