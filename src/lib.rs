//! A Forth for finite groups.
//!
//! A [`Session`] runs the language, and does all its input and output through a [`Host`].

pub mod algebra;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod forth;
mod foundation;
mod lab;
mod render;
mod session;
mod words;

pub use foundation::budget::{Budget, Stopped};
pub use foundation::host::{Access, Host, OpenFile, Reading, StopReason};
pub use foundation::report::Report;
pub use session::{Session, Stop, WordHelp};
