//! The compiler: what defining words and control words call on.

mod control;
mod define;
mod draft;
mod locals;

pub use self::locals::MAX_LOCALS;
