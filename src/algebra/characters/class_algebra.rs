//! All that the method of Dixon and Schneider asks of a group. Classes go by their places.

use crate::algebra::error::Result;
use crate::foundation::budget::Budget;

pub trait ClassAlgebra {
    /// The classes of the powers of a class's representative, from the identity until it recurs.
    fn powers(&mut self, class: usize, budget: &Budget) -> Result<Vec<usize>>;

    /// For each class, how many products xy lie in it, as x runs through `all` and y stays in `one`.
    fn products(&mut self, all: usize, one: usize, budget: &Budget) -> Result<Vec<u64>>;

    fn abelianization(&self, budget: &Budget) -> Result<Abelianization>;
}

/// G/G′, built up by one generator at a time. A coset's number has the generators' exponents for
/// its digits, the first one's lowest.
pub struct Abelianization {
    pub steps: Vec<Step>,
    /// The coset that holds each class.
    pub cosets: Vec<usize>,
}

pub struct Step {
    /// The generator's least power that lies in what the earlier ones generate.
    pub index: usize,
    /// The coset that holds that power.
    pub power: usize,
}

impl Abelianization {
    pub fn order(&self) -> usize {
        self.steps.iter().map(|step| step.index).product()
    }
}
