//! What every layer may use, and which uses none of them.

pub mod budget;
pub mod host;
pub mod index;
#[cfg(any(feature = "jupyter", feature = "web"))]
pub mod keys;
#[cfg(any(feature = "cli", feature = "web"))]
pub mod memory_file;
#[cfg(any(feature = "cli", feature = "web"))]
pub mod printed;
pub mod report;
pub mod text;
