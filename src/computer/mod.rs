//! This computer's files, time and memory, for the front ends that run on it.

pub mod disk;
pub mod limits;
pub mod locking;
