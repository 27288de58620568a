//! What every layer may use, and which uses none of them.

pub mod budget;
pub mod host;
#[cfg(feature = "web")]
pub mod memory_files;
pub mod report;
pub mod text;
