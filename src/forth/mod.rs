//! The language: its machine, compiler, memory and diagnostics. It knows no group algorithms.

pub mod actions;
pub mod builtin;
pub mod cell;
mod collect;
pub mod compile;
mod diagnose;
pub mod engine;
pub mod fault;
mod grounds;
pub mod help;
pub mod machine;
mod misuse;
#[cfg(feature = "native")]
mod native;
pub mod objects;
mod operands;
pub mod pitfalls;
pub mod read;
pub mod save;
pub mod source;
pub mod state;
mod suggest;
mod typed_numbers;
pub mod undo;
pub mod value;
pub mod verdicts;
pub mod visits;
