//! Which of the library's groups a group is.

use super::larger;
use super::shelf::{self, GROUPS32, MAX_ORDER};
use crate::algebra::context::Cx;
use crate::algebra::error::{Error, Result};
use crate::algebra::group::core::Group;
use crate::algebra::table::colours::Coloured;
use crate::algebra::table::isomorphism::Pattern;
use crate::report::shorten;

impl Group {
    /// The number of the library's group that this one is isomorphic to.
    pub fn library_number(&self, cx: Cx) -> Result<usize> {
        if let Some(number) = self.shelf_number() {
            return Ok(number);
        }
        if self.size(cx)? > MAX_ORDER {
            let what = format!(
                "identifying a group of order {}",
                shorten(&self.order(cx)?.to_string(), 40)
            );
            return Err(Error::limit(what, MAX_ORDER, "elements"));
        }
        let (table, budget) = (self.table(cx)?, cx.budget());
        let coloured = Coloured::new(table, budget)?;
        let (pattern, fingerprint) = (Pattern::new(&coloured), coloured.fingerprint());
        let sorted = |orders: &[u32]| {
            let mut orders = orders.to_vec();
            orders.sort_unstable();
            orders
        };
        for number in shelf::numbers_of_order(table.order() as i64)? {
            if number > GROUPS32 && larger::fingerprint(number - GROUPS32 - 1) != Some(fingerprint)
            {
                continue;
            }
            // A matching fingerprint is never taken as proof.
            let candidate = shelf::table(number as i64)?;
            if sorted(candidate.orders()) == sorted(table.orders())
                && pattern.onto(&Coloured::new(&candidate, budget)?, budget)?.is_some()
            {
                return Ok(number);
            }
        }
        Err(Error::not_a_group())
    }
}
