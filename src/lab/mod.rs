//! Labs: scripts that are read as prose, tasks, answers and checks. It does no input or output.

// Handing out and marking are asked for only on the command line.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

pub mod cells;
pub mod handout;
pub mod practice;
pub mod seal;
pub mod statements;
mod tokens;
