//! Group elements of every kind, and their arithmetic.

pub mod any;
pub mod arithmetic;
mod cycle_notation;
pub mod free_word;
pub mod matrix;
pub mod permutation;
mod show;
