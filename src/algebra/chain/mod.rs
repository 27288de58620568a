//! Stabiliser chains: order, membership and random elements without listing.

pub mod giant;
mod level;
pub mod point;
pub mod schreier_sims;
pub mod shaker;
mod sieve;
