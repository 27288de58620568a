//! The words about groups and their elements.

pub mod actions;
mod arguments;
pub mod characters;
pub mod collections;
pub mod conjectures;
pub mod constructions;
pub mod counting;
pub mod current;
pub mod drawing;
pub mod element_kinds;
pub mod elements;
pub mod families;
pub mod library;
pub mod maps;
pub mod members;
pub mod notation;
pub mod operations;
pub mod orbits;
pub mod permutations;
pub mod presentations;
pub mod questions;
pub mod series;
pub mod showing;
pub mod structure;
pub mod subgroups;
pub mod symmetries;
pub mod transitivity;
