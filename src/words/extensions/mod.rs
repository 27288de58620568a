//! What this Forth adds to the standard, apart from groups.

pub mod dialogue;
pub mod exact_numbers;
pub mod inspecting;
pub mod labs;
pub mod lists;
pub mod numbers;
pub mod saving;
pub mod sets;
pub mod testing;
