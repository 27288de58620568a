//! This computer's files, time, memory and Ctrl-C, for the front ends that run on it.

pub mod disk;
pub mod interrupts;
pub mod limits;
pub mod locking;
