//! The numbered groups.

mod groups32;

use std::any::Any;
use std::cell::RefCell;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::context::Cx;
use super::element::any::{Element, Family, Origin};
use super::error::{Error, Result};
use super::group::core::Group;
use super::table::cayley::Table;

/// How many groups the library holds.
pub const COUNT: usize = 144;
/// The largest order in the library.
pub const MAX_ORDER: usize = 32;

/// The order up to which elements are named by single characters.
pub const LETTERED_ORDER: usize = 32;

/// The origin of a library group's elements.
#[derive(Debug)]
pub struct Shelved {
    pub number: usize,
    order: usize,
}

impl Origin for Shelved {
    fn name(&self, element: &Element, cx: Cx) -> Result<String> {
        let index = element.as_numbered().map_or(0, |x| x.index as usize);
        Ok(if self.order <= LETTERED_ORDER { cx.letter(index) } else { format!("#{index}") })
    }

    fn title(&self) -> String {
        format!("group {}", self.number)
    }

    fn same_as(&self, other: &dyn Any, _: Cx) -> Result<bool> {
        Ok(other.downcast_ref::<Self>().is_some_and(|other| other.number == self.number))
    }
}

impl Group {
    /// The library's group with this number.
    pub fn library(number: i64, cx: Cx) -> Result<Self> {
        /// Together these hold at most about 30 MB.
        const REMEMBERED: usize = 200;
        thread_local!(static RECENT: RefCell<FxHashMap<i64, Group>> = RefCell::default());
        if let Some(group) = RECENT.with_borrow(|recent| recent.get(&number).cloned()) {
            return Ok(group);
        }
        let table = table(number)?;
        let origin = Shelved { number: number as usize, order: table.order() };
        let group = Self::of_family(&Family::new(origin, table, (number as u64) << 32, cx)?);
        RECENT.with_borrow_mut(|recent| {
            if recent.len() == REMEMBERED {
                recent.clear();
            }
            recent.insert(number, group.clone());
        });
        Ok(group)
    }

    /// The group's number, if it is one of the library's own and not merely isomorphic to one.
    pub(crate) fn shelf_number(&self) -> Option<usize> {
        Some(self.whole_family()?.origin::<Shelved>()?.number)
    }
}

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
