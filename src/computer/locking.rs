//! Taking turns with other programs that save to the same folder.

use std::any::Any;
use std::fs::{File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::rc::{Rc, Weak};
use std::time::{Duration, Instant};

use super::disk;
use crate::foundation::report::Report;

const RETRY: Duration = Duration::from_millis(2);
/// An ordinary save by another program takes less, so a shorter wait is not told of.
const QUIET_WAIT: Duration = Duration::from_millis(500);
/// A save gets this long to take its turn even when the time is up.
const LEAST_WAIT: Duration = Duration::from_millis(100);
/// Giving up holds for the saves that follow this soon, such as the last one of a stopped script.
const AFTERMATH: Duration = Duration::from_secs(1);
const LOCKED: &str = "another program has locked its folder";

#[derive(Default)]
pub struct Locks {
    /// The file whose turn never came, for as long as its saver holds what `take` gave.
    missed: Weak<PathBuf>,
    gave_up: Option<Instant>,
}

impl Locks {
    /// Locks the file's folder, since the file itself is replaced at each save. Where a folder
    /// cannot be locked, saving goes on without.
    pub fn take(
        &mut self,
        path: &Path,
        tell: impl Fn(Report),
        ends_wait: impl Fn(Instant) -> bool,
    ) -> Box<dyn Any> {
        let Ok(file) = disk::destination(path) else { return Box::new(()) };
        let has_given_up = self.gave_up.is_some_and(|time| time.elapsed() < AFTERMATH);
        let (start, mut has_told) = (Instant::now(), false);
        loop {
            match try_lock(disk::folder_of(&file)) {
                Ok(lock) => return Box::new(lock),
                Err(TryLockError::Error(_)) => return Box::new(()),
                Err(TryLockError::WouldBlock) => {}
            }
            if start.elapsed() > LEAST_WAIT && (has_given_up || ends_wait(start)) {
                let missed = Rc::new(path.to_owned());
                (self.missed, self.gave_up) = (Rc::downgrade(&missed), Some(Instant::now()));
                return Box::new(missed);
            }
            if start.elapsed() > QUIET_WAIT && !std::mem::replace(&mut has_told, true) {
                let message = format!("waiting to save {}", path.display());
                tell(Report::warning(message).note(LOCKED));
            }
            std::thread::sleep(RETRY);
        }
    }

    /// Saves, but not out of turn, which could overwrite another program's work.
    pub fn replace(&self, path: &Path, contents: &[u8]) -> io::Result<()> {
        match self.missed.upgrade() {
            Some(missed) if *missed == path => Err(io::Error::other(LOCKED)),
            _ => disk::replace(path, contents),
        }
    }
}

#[cfg(not(windows))]
fn try_lock(folder: &Path) -> Result<File, TryLockError> {
    let folder = File::open(folder).map_err(TryLockError::Error)?;
    folder.try_lock().map(|()| folder)
}

/// Windows cannot lock a folder. The lock is a file in it that only one program can have open, and
/// that the system deletes when it is closed, even by a crash.
#[cfg(windows)]
fn try_lock(folder: &Path) -> Result<File, TryLockError> {
    use std::os::windows::fs::OpenOptionsExt;

    const DELETE_ON_CLOSE: u32 = 0x0400_0000;
    const SHARING_VIOLATION: i32 = 32;
    let mut options = File::options();
    options.write(true).create(true).share_mode(0).custom_flags(DELETE_ON_CLOSE);
    // While the last holder's file is being deleted, access is denied.
    disk::with_retries(|| options.open(folder.join(".gw-lock"))).map_err(|error| {
        match error.raw_os_error() {
            Some(SHARING_VIOLATION) => TryLockError::WouldBlock,
            _ => TryLockError::Error(error),
        }
    })
}
