//! Swallows the rest of a menu command's name, when no question of the menu's is left to do so.

use std::io;

/// Reads keys while they spell `letters` and come without a pause. Gives the first that does not.
#[cfg(unix)]
pub fn skip(letters: &[u8]) -> io::Result<Option<u8>> {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    use rustix::termios::{OptionalActions, tcgetattr, tcsetattr};

    const PAUSE: Timespec = Timespec { tv_sec: 0, tv_nsec: 600_000_000 };
    let input = io::stdin();
    let read = || -> io::Result<Option<u8>> {
        for letter in letters {
            let mut key = [0];
            if poll(&mut [PollFd::new(&input, PollFlags::IN)], Some(&PAUSE))? == 0
                || rustix::io::read(&input, &mut key)? == 0
            {
                break;
            }
            if !key[0].eq_ignore_ascii_case(letter) {
                return Ok(Some(key[0]));
            }
        }
        Ok(None)
    };
    let usual = tcgetattr(&input)?;
    let mut raw = usual.clone();
    raw.make_raw();
    tcsetattr(&input, OptionalActions::Now, &raw)?;
    let outcome = read();
    tcsetattr(&input, OptionalActions::Now, &usual)?;
    outcome
}

#[cfg(not(unix))]
pub fn skip(_: &[u8]) -> io::Result<Option<u8>> {
    Ok(None)
}
