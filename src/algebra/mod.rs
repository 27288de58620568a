//! Finite groups. Nothing here knows of Forth, input or output.

pub mod error;
pub mod library;
pub mod presentation;
pub mod table;
