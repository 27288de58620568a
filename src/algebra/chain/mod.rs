//! Stabiliser chains: order, membership and random elements without listing.

pub mod giant;
mod guess;
mod level;
pub mod point;
pub mod schreier_sims;
pub mod shaker;
mod sieve;
mod suborbits;
#[cfg(test)]
mod tests;
mod verify;
