//! A Forth for finite groups.
//!
//! A [`Session`] runs the language, and does all its input and output through a [`Host`].

pub mod algebra;
mod budget;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod forth;
mod host;
#[cfg(feature = "cli")]
mod kept;
mod prelude;
mod render;
mod report;
mod session;
mod text;
mod words;

pub use budget::{Budget, Stopped};
pub use host::{Access, Host, OpenFile, Reading, StopReason};
pub use report::Report;
pub use session::{Session, Stop, WordHelp};
