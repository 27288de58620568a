//! The product's tests. They are one program, since linking each apart would take longer than
//! running them all.

mod actions;
mod algebra;
mod characters;
mod classroom;
mod command_line;
mod common;
mod conjectures;
mod desk;
mod docs;
mod elements;
mod engines;
mod errors;
mod exact_numbers;
mod front_ends;
mod fuzz;
mod groups32;
mod handouts;
#[cfg(unix)]
mod keeping;
mod large_actions;
mod large_aut;
mod large_classes;
mod large_groups;
mod large_normal;
mod large_search;
mod large_subgroups;
mod machine;
mod marking;
#[cfg(unix)]
mod menu;
mod menu_commands;
mod notation;
mod notebooks;
mod pitfalls;
mod prompt;
mod reading;
mod saving;
mod scripts;
mod sharing;
mod shortcuts;
mod small_words;
mod structure;
mod tables;
#[cfg(unix)]
mod terminal;
