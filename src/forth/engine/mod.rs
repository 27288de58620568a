//! Runs compiled code.
//!
//! The general engine does any one instruction, and is the only source of errors. The fast engine
//! does the common cases, and stops before anything doubtful. So they cannot disagree on a fault.

mod fast;
pub(super) mod general;
mod lower;
mod registers;
