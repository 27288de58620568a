//! Row vectors as lists. As from `Det`, an entry that is no whole number is a matrix of size 1.

use crate::algebra::element::any::Form;
use crate::algebra::{Element, Matrix};
use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::forth::value::Value;

pub fn vector_value(vector: &Matrix) -> Outcome<Value> {
    let entry = |scalar: Matrix| match scalar.first_as_integer() {
        Some(integer) => Value::integer(integer),
        None => Ok(Element::from(scalar).into()),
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
            Value::Element(Element(Form::Matrix(scalar))) => Ok((**scalar).clone()),
            &Value::Element(Element(
                Form::Residue { modulus, value } | Form::Additive { modulus, value },
            )) if is_its_modulus(modulus) => Ok(matrix.scalar(&value.into())?),
            _ => Err(self.mismatch("a vector of whole numbers or matrices of size 1", entry)),
        };
        let scalars: Vec<Matrix> = entries.items().iter().map(scalar).collect::<Outcome<_>>()?;
        Ok(matrix.vector_of(&scalars)?)
    }
}
