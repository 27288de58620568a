//! The ways to make a group.

pub mod automorphism;
pub mod grid;
pub mod named;
pub mod operation;
pub mod presented;
pub mod products;
pub mod quotient;
pub mod written;
