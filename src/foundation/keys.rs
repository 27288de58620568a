//! Keys and lines, for a host whose user can only give whole lines.

use std::collections::VecDeque;
use std::io;

type Line = io::Result<Option<Vec<u8>>>;

/// What `KEY` has not yet taken of the last line.
#[derive(Default)]
pub struct Keys(VecDeque<u8>);

impl Keys {
    /// The rest of the last line, or else a new one.
    pub fn line(&mut self, ask: impl FnOnce() -> Line) -> Line {
        let mut rest: Vec<u8> = std::mem::take(&mut self.0).into();
        if rest.pop().is_some() && !rest.is_empty() { Ok(Some(rest)) } else { ask() }
    }

    pub fn key(&mut self, ask: impl FnOnce() -> Line) -> io::Result<Option<u8>> {
        if self.0.is_empty()
            && let Some(line) = ask()?
        {
            self.0.extend(line.into_iter().chain(*b"\n"));
        }
        Ok(self.0.pop_front())
    }
}
