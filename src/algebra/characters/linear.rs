//! The linear characters: those of G/G′, each extended over one generator after another.

use super::class_algebra::Abelianization;
use super::values::{Row, Values};
use crate::algebra::error::Result;
use crate::foundation::budget::Budget;

pub fn characters(
    quotient: &Abelianization,
    values: &mut Values,
    budget: &Budget,
) -> Result<Vec<Row>> {
    let order = quotient.order();
    let mut roots = vec![None; order];
    let row = |mut choices: usize| {
        budget.poll()?;
        // For each coset so far, the exponent of the root of unity of the quotient's order.
        let mut exponents = Vec::with_capacity(order);
        exponents.push(0);
        for step in &quotient.steps {
            let generator = (exponents[step.power] + choices % step.index * order) / step.index;
            choices /= step.index;
            for earlier in 0..exponents.len() * (step.index - 1) {
                let sum = exponents[earlier] + generator;
                exponents.push(if sum < order { sum } else { sum - order });
            }
        }
        let entry = |&coset: &usize| match &mut roots[exponents[coset]] {
            Some(known) => Ok(*known),
            unknown => {
                let root = vec![(exponents[coset] as u64, 1)];
                Ok(*unknown.insert(values.sum_of_roots(order as u64, root)?))
            }
        };
        quotient.cosets.iter().map(entry).collect()
    };
    (0..order).map(row).collect()
}
