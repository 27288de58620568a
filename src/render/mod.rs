//! Tables and diagrams, in every format that they can be written in. It knows nothing of Forth.

mod action_graph;
pub mod cayley_graph;
pub mod characters;
mod characters_text;
mod colour;
mod cycle_graph;
mod dot;
pub mod draw;
pub mod figure;
mod generators;
mod key;
pub mod label;
pub mod lattice;
mod rings;
pub mod spreadsheet;
mod springs;
mod svg;
pub mod table;
mod table_screen;
mod table_text;
mod tikz;
