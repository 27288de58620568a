//! A copy of a group that tells nothing of how it was made.
//!
//! Exercises quote these tables, so the shuffle is fixed for good.

use crate::algebra::context::{Cx, Direction};
use crate::algebra::error::{Error, Result};
use crate::algebra::group::core::Group;
use crate::algebra::random::Random;
use crate::algebra::table::cayley::Table;
use crate::algebra::table::subset::Closure;
use crate::algebra::table::words::inverted;

const MAX_ORDER: usize = 10_000;
const LETTERS: usize = 26;

/// a, b, c, …; or aa, ab, ac, … if single letters are too few. All have one length.
fn letter_names(count: usize) -> Vec<String> {
    let length = (count - 1).max(1).ilog(LETTERS) + 1;
    let letter =
        |number: usize, place| char::from(b'a' + (number / LETTERS.pow(place) % LETTERS) as u8);
    (0..count)
        .map(|number| (0..length).rev().map(|place| letter(number, place)).collect())
        .collect()
}

impl Group {
    /// The copy keeps only names and a table. Its identity comes first, as in every group, and
    /// the other elements in alphabetical order. Its generators are the first that will serve.
    pub(crate) fn mystery(&self, seed: i64, cx: Cx) -> Result<Self> {
        let order = self.saturated_order(cx)?;
        if order > MAX_ORDER {
            return Err(Error::limit("this mystery group", MAX_ORDER, "elements"));
        }
        let (table, mut random) = (self.table(cx)?, Random::new(seed as u64));
        let mut originals: Vec<u32> = table.elements().collect();
        random.shuffle(&mut originals[1..]);
        // Inverting undoes a reversal of all products, so that both directions give one table.
        if cx.direction() == Direction::RightToLeft && self.identity().as_permutation().is_some() {
            originals.iter_mut().for_each(|x| *x = table.inverse(*x));
        }
        let mut names = letter_names(order);
        names[..=random.index(order)].rotate_right(1);
        let numbers = inverted(&originals);
        let action = |&by: &u32| -> Vec<u32> {
            originals.iter().map(|&x| numbers[table.product(x, by) as usize]).collect()
        };
        let generators = Closure::generated(&**table, originals.iter().copied()).generators;
        let actions = Vec::from_iter(generators.iter().map(action));
        Self::from_named_table(names, Table::from_actions(order, &actions, cx.budget())?, cx)
    }
}
