//! A group: its generators, and the facts about it that are worked out when first needed.

pub mod basis;
pub mod class_index;
pub mod core;
mod elements;
pub mod linear;
pub mod listing;
mod members;
mod order;
pub mod permutation_image;
