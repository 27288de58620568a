//! How points are held, and how many may be numbered.

/// The most points that are numbered.
pub const MAX_PLACES: usize = 1_000_000;

/// A point: its place alone, or else the places in a subset or a tuple, or a colouring's colours.
pub type Point = Vec<u32>;
