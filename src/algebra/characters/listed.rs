//! The class algebra of a group whose elements are all numbered.

use super::class_algebra::{Abelianization, ClassAlgebra, Step};
use crate::algebra::error::Result;
use crate::algebra::table::cayley::Table;
use crate::algebra::table::subset::Closure;
use crate::foundation::budget::Budget;

pub struct Listed<'g> {
    table: &'g Table,
    class_of: &'g [u32],
    classes: Vec<Vec<u32>>,
}

impl<'g> Listed<'g> {
    pub fn new(table: &'g Table, class_of: &'g [u32], count: usize) -> Self {
        let mut classes = vec![vec![]; count];
        table.elements().zip(class_of).for_each(|(x, &class)| classes[class as usize].push(x));
        Self { table, class_of, classes }
    }
}

impl ClassAlgebra for Listed<'_> {
    fn powers(&mut self, class: usize, budget: &Budget) -> Result<Vec<usize>> {
        budget.poll()?;
        let powers = self.table.powers(self.classes[class][0]);
        Ok(powers.map(|power| self.class_of[power as usize] as usize).collect())
    }

    fn products(&mut self, all: usize, one: usize, budget: &Budget) -> Result<Vec<u64>> {
        let (mut counts, y) = (vec![0; self.classes.len()], self.classes[one][0]);
        for &x in &self.classes[all] {
            budget.poll()?;
            counts[self.class_of[self.table.product(x, y) as usize] as usize] += 1;
        }
        Ok(counts)
    }

    fn abelianization(&self, budget: &Budget) -> Result<Abelianization> {
        let table = self.table;
        // The members so far, coset by coset.
        let mut members = Closure::whole(table).derived(table).members;
        let (coset_size, mut places, mut steps) =
            (members.len(), vec![None; table.order()], vec![]);
        members.iter().enumerate().for_each(|(place, &x)| places[x as usize] = Some(place));
        for &generator in table.generators() {
            let (known, mut power, mut index) = (members.len(), generator, 1);
            while places[power as usize].is_none() {
                for at in 0..known {
                    budget.poll()?;
                    let member = table.product(members[at], power);
                    places[member as usize] = Some(members.len());
                    members.push(member);
                }
                (power, index) = (table.product(power, generator), index + 1);
            }
            steps.extend(places[power as usize].map(|at| Step { index, power: at / coset_size }));
        }
        let places = self.classes.iter().filter_map(|class| places[class[0] as usize]);
        Ok(Abelianization { steps, cosets: places.map(|place| place / coset_size).collect() })
    }
}
