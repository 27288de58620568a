//! The numbered groups.

mod groups32;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::error::{Error, Result};
use super::table::Table;

/// How many groups the library holds.
pub const COUNT: usize = 144;
/// The largest order in the library.
pub const MAX_ORDER: usize = 32;

/// The table of the group with this number, built when it is first wanted.
pub fn table(number: i64) -> Result<Arc<Table>> {
    static TABLES: [OnceLock<Arc<Table>>; COUNT] = [const { OnceLock::new() }; COUNT];
    if !(1..=COUNT as i64).contains(&number) {
        let reason = format!("there is no group number {number}; they run from 1 to {COUNT}");
        return Err(Error::invalid(reason));
    }
    let index = number as usize - 1;
    if let Some(table) = TABLES[index].get() {
        return Ok(table.clone());
    }
    let table = groups32::entries()[index].build()?;
    Ok(TABLES[index].get_or_init(|| Arc::new(table)).clone())
}

/// The numbers of the groups of one order.
pub fn numbers_of_order(order: i64) -> Result<Range<usize>> {
    if !(1..=MAX_ORDER as i64).contains(&order) {
        let reason = format!("the library holds the orders 1 to {MAX_ORDER}, not {order}");
        return Err(Error::invalid(reason));
    }
    let first_of =
        |order: i64| 1 + groups32::entries().partition_point(|e| (e.order as i64) < order);
    Ok(first_of(order)..first_of(order + 1))
}
