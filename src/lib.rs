//! A Forth for finite groups.
//!
//! A [`Session`] runs the language, and does all its input and output through a [`Host`].

pub mod algebra;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "cli")]
mod computer;
mod forth;
mod foundation;
#[cfg(feature = "jupyter")]
mod jupyter;
mod lab;
mod render;
mod session;
#[cfg(feature = "web")]
mod web;
mod words;

pub use foundation::budget::{Budget, Stopped};
pub use foundation::host::{Access, Exhibit, Host, OpenFile, Reading, StopReason};
pub use foundation::report::{Place, Report};
pub use session::{Session, Stop, Vocabulary, WordHelp};
