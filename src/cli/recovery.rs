//! Keeps a copy of the words that are defined at the prompt, until they are saved.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use super::keyboard::state_folder;
use crate::Session;

/// How many earlier sessions' copies are kept.
const KEPT: usize = 30;

/// A copy has a lock file beside it from its session's start to its orderly end. So one whose
/// lock is there, but free, is from a session that was cut off.
pub struct Recovery {
    path: PathBuf,
    _lock: File,
}

fn lock_path(copy: &Path) -> PathBuf {
    copy.with_extension("lock")
}

fn how_to_load(path: &Path) -> String {
    format!("To get them back, type:  INCLUDE \"{}\"", path.display())
}

fn folder() -> Option<PathBuf> {
    let folder = state_folder()?.join("unsaved");
    fs::create_dir_all(&folder).ok().map(|()| folder)
}

/// What to say of sessions that were cut off. Each is told of once.
pub fn notices() -> Vec<String> {
    let entries =
        folder().and_then(|folder| fs::read_dir(folder).ok()).into_iter().flatten().flatten();
    let mut copies: Vec<PathBuf> = entries.map(|entry| entry.path().with_extension("gw")).collect();
    copies.sort();
    copies.dedup();
    copies
        .retain(|copy| File::open(lock_path(copy)).ok().is_none_or(|lock| lock.try_lock().is_ok()));
    let cut_off =
        copies.iter().filter(|copy| fs::remove_file(lock_path(copy)).is_ok() && copy.exists());
    let notices = cut_off
        .map(|copy| {
            format!("An earlier session was cut off with unsaved words. {}", how_to_load(copy))
        })
        .collect();
    copies.retain(|copy| copy.exists());
    // A copy that cannot be removed only takes up room.
    copies.iter().rev().skip(KEPT).for_each(|copy| drop(fs::remove_file(copy)));
    notices
}

impl Recovery {
    pub fn begin(session: &mut Session) -> Option<Self> {
        let seconds = SystemTime::now().duration_since(UNIX_EPOCH).ok()?.as_secs();
        let path = folder()?.join(format!("{seconds}-{}.gw", std::process::id()));
        let lock = File::create(lock_path(&path)).ok().filter(|lock| lock.lock().is_ok())?;
        session.keep_copy(&path).ok().map(|()| Self { path, _lock: lock })
    }

    /// What to say, if the session ends in order but with words that are not saved.
    pub fn end(self, session: &Session) -> Option<String> {
        let is_needed = self.path.exists() && !session.is_saved();
        if !is_needed {
            let _ = fs::remove_file(&self.path);
        }
        let _ = fs::remove_file(lock_path(&self.path));
        is_needed.then(|| format!("Your new words were not saved. {}", how_to_load(&self.path)))
    }
}
