//! Groups whose elements are the numbers 0, 1, 2, …, and the algorithms that need them so.

pub mod axioms;
pub mod cayley;
pub mod words;
