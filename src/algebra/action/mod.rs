//! Groups acting on finite sets.
//!
//! The points of an action are numbered from 0, and those numbers are their *places*. An action on
//! subsets, tuples or colourings may have too many points to number, and still serves for one point.

pub mod arrangements;
pub mod core;
pub mod cosets;
pub mod counting;
pub mod images;
mod making;
mod orbits;
pub mod places;
pub mod solids;
mod stabilizers;
