//! Real files.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

use crate::{Access, OpenFile};

impl OpenFile for File {
    fn resize(&mut self, length: u64) -> io::Result<()> {
        self.set_len(length)
    }
}

pub fn open(path: &Path, Access { read, write, create }: Access) -> io::Result<File> {
    OpenOptions::new().read(read).write(write).create(create).truncate(create).open(path)
}

/// Writes beside the file and renames, so that a crash or a full disk leaves the old one whole.
pub fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&path).ok();
    match &old {
        // A device or a pipe must be written to, not replaced.
        Some(old) if !old.is_file() => return fs::write(&path, contents),
        Some(old) if old.permissions().readonly() => {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
        _ => {}
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let folder = folder.unwrap_or(Path::new("."));
    if !folder.is_dir() {
        return Err(io::Error::new(io::ErrorKind::NotFound, "there is no such folder"));
    }
    let mut draft =
        tempfile::Builder::new().prefix(".gw-save-").make_in(folder, |at| File::create_new(at))?;
    draft.as_file_mut().write_all(contents)?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(&path).map(drop).map_err(|failure| failure.error)
}

/// Locks the file's folder, since the file itself is replaced at each save. Where a folder cannot
/// be locked, saving goes on without.
pub fn lock(path: &Path) -> Option<File> {
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path)).ok()?;
    File::open(path.parent()?).ok().filter(|folder| folder.lock().is_ok())
}
