//! Exact matrices: over Z/m, over GF(q), and over the cyclotomic numbers.

mod entry;
pub mod field;
pub mod linear;
pub mod order;
mod parse;
pub mod square;
mod vectors;
