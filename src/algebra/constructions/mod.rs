//! The ways to make a group.

mod abelian_model;
pub mod automorphism;
pub mod called;
mod factors;
mod inner_automorphisms;
pub mod large_quotient;
mod mystery;
pub mod named;
pub mod operation;
mod permutation_model;
pub mod presented;
pub mod products;
pub mod quaternions;
pub mod quotient;
mod semidirects;
mod wreath;
