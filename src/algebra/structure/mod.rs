//! What can be asked of a group of any kind.

mod abelian;
mod centralizers;
mod cosets;
pub mod naming;
mod normal;
mod orbits;
mod subsets;
mod sylow;
