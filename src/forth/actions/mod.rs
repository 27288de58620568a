//! Actions in the language: their points as values, the check of a user's word, and the reasons
//! for what is said of them.

mod checking;
mod labels;
mod points;
mod reasons;
mod sums;
pub mod vectors;
