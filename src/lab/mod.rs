//! Labs: scripts that are read as prose, tasks, answers and checks. It does no input or output.

// Each front end asks for only some of it.
#![cfg_attr(not(all(feature = "cli", feature = "web")), allow(dead_code))]

pub mod cells;
pub mod handout;
#[cfg(feature = "cli")]
pub mod notebook;
pub mod practice;
pub mod seal;
pub mod statements;
pub mod tokens;
pub mod worksheet;
