//! The terminal's modes: changing them for a read, and putting them back however gw ends.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
pub use self::unix::*;
#[cfg(windows)]
pub use self::windows::*;

/// Keys that come sooner than this after one another spell one word.
const KEY_PAUSE: std::time::Duration = std::time::Duration::from_millis(600);
