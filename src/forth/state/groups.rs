//! The current group, and the conventions for elements.

use std::rc::Rc;
use std::sync::Arc;

use super::verdict::Verdict;
use crate::algebra::context::{Direction, usual_letter};
use crate::algebra::group::core::Group;
use crate::algebra::group::listing::Listing;
use crate::algebra::random::Random;
use crate::algebra::table::cayley::Table;

#[derive(Clone)]
pub struct Current {
    pub group: Group,
    pub listing: Rc<Listing>,
    /// Absent if making it would take long.
    pub table: Option<Arc<Table>>,
    /// Whether its elements are named by numbers other than their places. The interpreter then
    /// leaves products to the builtins, which warn of a typed place.
    pub confuses_places: bool,
}

#[derive(Clone, Default)]
pub struct Groups {
    /// Absent until a group is first wanted, which is then the trivial one.
    pub current: Option<Current>,
    pub direction: Direction,
    pub random: Random,
    pub last_verdict: Option<Rc<Verdict>>,
    /// The user's names for the first elements of the small library groups.
    pub alphabet: Vec<char>,
    /// Set while `Without-Moduli` runs a word.
    pub omits_moduli: bool,
}

/// Past the end of a short alphabet the usual letters serve, unless the alphabet took them.
pub fn letter(alphabet: &[char], index: usize) -> String {
    match alphabet.get(index) {
        Some(letter) => letter.to_string(),
        None if alphabet.contains(&usual_letter(index)) => format!("#{index}"),
        None => usual_letter(index).to_string(),
    }
}
