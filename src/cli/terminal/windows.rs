//! The Windows console. Its shell puts the modes back, and no signal but Ctrl-C can be caught.

use std::fs::File;
use std::io::{self, BufRead, IsTerminal};
use std::sync::LazyLock;
use std::time::Duration;

use crossterm::event::{self, KeyCode};

use super::KEY_PAUSE;

/// Only the standard streams turn UTF-8 into what the console takes.
pub fn open() -> Option<File> {
    None
}

/// Tells whether the console now obeys escape codes, as all do since Windows 10.
pub fn enable_escape_codes() -> bool {
    static OBEYS: LazyLock<bool> = LazyLock::new(|| {
        let is_seen = io::stdout().is_terminal() || io::stderr().is_terminal();
        !is_seen || crossterm::ansi_support::supports_ansi()
    });
    *OBEYS
}

pub fn catch_signals() {}

pub fn heed_signals() {}

pub fn leave(end: impl FnOnce()) {
    end();
}

pub fn lend<T>(read: impl FnOnce() -> T) -> T {
    read()
}

/// The console gives its keys one at a time, so a read takes none past the end of its line.
pub fn end_input_after(_: u8) -> bool {
    false
}

pub fn plain_line() -> io::Result<Vec<u8>> {
    let mut line = vec![];
    io::stdin().lock().read_until(b'\n', &mut line).map(|_| line)
}

/// The next key to be pressed, if that happens so soon. Any key but a character's counts as Enter.
fn key_within(time: Duration) -> io::Result<Option<char>> {
    while event::poll(time)? {
        match event::read()?.as_key_press_event().map(|key| key.code) {
            Some(KeyCode::Char(character)) => return Ok(Some(character)),
            Some(_) => return Ok(Some('\r')),
            None => {}
        }
    }
    Ok(None)
}

/// Reads keys while they spell `letters` and come without a pause. Gives the first that does not.
pub fn skip(letters: &[u8]) -> io::Result<Vec<u8>> {
    for &letter in letters {
        let Some(key) = key_within(KEY_PAUSE)? else { break };
        if !key.eq_ignore_ascii_case(&letter.into()) {
            return Ok(key.to_string().into());
        }
    }
    Ok(vec![])
}
