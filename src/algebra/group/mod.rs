//! A group: its generators, and the facts about it that are worked out when first needed.

pub mod core;
mod engine;
pub mod linear;
pub mod listing;
mod members;
