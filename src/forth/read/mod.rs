//! Reading source: the outer interpreter and what it stands on.

mod comments;
mod cycles;
mod include;
mod interpret;
pub mod lexer;
pub mod lookup;
pub mod number;
mod parse;
mod source_file;
mod sources;
mod ticks;

#[cfg(any(feature = "cli", feature = "web"))]
pub use include::text_of;
