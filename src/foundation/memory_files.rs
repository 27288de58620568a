//! Files that exist only in memory, for a host that has no disk or must not touch it.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use super::host::{Access, OpenFile};

const MAX_FILE_BYTES: u64 = 200_000_000;

type Contents = Rc<RefCell<Vec<u8>>>;

/// Clones share their files. Folders need no making.
#[derive(Clone, Default)]
pub struct MemoryFiles {
    files: Rc<RefCell<BTreeMap<PathBuf, Contents>>>,
    changed: Rc<RefCell<BTreeSet<PathBuf>>>,
}

struct MemoryFile {
    contents: Contents,
    position: u64,
    access: Access,
    path: PathBuf,
    changed: Rc<RefCell<BTreeSet<PathBuf>>>,
}

/// The path without `.`, `..` and a root.
fn normal(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in path.components() {
        match part {
            Component::Normal(name) => normal.push(name),
            Component::ParentDir => _ = normal.pop(),
            _ => {}
        }
    }
    normal
}

fn missing() -> io::Error {
    io::Error::new(ErrorKind::NotFound, "there is no such file")
}

fn checked_length(length: u64) -> io::Result<usize> {
    if length > MAX_FILE_BYTES {
        let limit = format!("a file here may have {} MB", MAX_FILE_BYTES / 1_000_000);
        return Err(io::Error::new(ErrorKind::FileTooLarge, limit));
    }
    Ok(length as usize)
}

impl MemoryFiles {
    pub fn open(&self, path: &Path, access: Access) -> io::Result<Box<dyn OpenFile>> {
        if access.create {
            self.replace(path, b"")?;
        }
        let (path, changed) = (normal(path), self.changed.clone());
        let contents = self.files.borrow().get(&path).cloned().ok_or_else(missing)?;
        Ok(Box::new(MemoryFile { contents, position: 0, access, path, changed }))
    }

    pub fn replace(&self, path: &Path, contents: &[u8]) -> io::Result<()> {
        checked_length(contents.len() as u64)?;
        self.insert(path, Rc::new(contents.to_vec().into()))
    }

    pub fn delete(&self, path: &Path) -> io::Result<()> {
        self.files.borrow_mut().remove(&normal(path)).ok_or_else(missing)?;
        self.changed.borrow_mut().insert(normal(path));
        Ok(())
    }

    pub fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        let contents = self.files.borrow().get(&normal(from)).cloned().ok_or_else(missing)?;
        self.insert(to, contents)?;
        if normal(from) == normal(to) { Ok(()) } else { self.delete(from) }
    }

    pub fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        Some(normal(path)).filter(|path| self.files.borrow().contains_key(path)).ok_or_else(missing)
    }

    pub fn contents(&self, path: &Path) -> Option<Vec<u8>> {
        self.files.borrow().get(&normal(path)).map(|contents| contents.borrow().clone())
    }

    /// The files that were written or deleted since the last call.
    pub fn take_changed(&self) -> BTreeSet<PathBuf> {
        self.changed.take()
    }

    fn insert(&self, path: &Path, contents: Contents) -> io::Result<()> {
        let path = normal(path);
        if path.as_os_str().is_empty() {
            return Err(io::Error::new(ErrorKind::InvalidFilename, "a file needs a name"));
        }
        self.changed.borrow_mut().insert(path.clone());
        self.files.borrow_mut().insert(path, contents);
        Ok(())
    }
}

impl MemoryFile {
    fn at_position<T>(
        &mut self,
        work: impl FnOnce(&mut Cursor<&mut Vec<u8>>) -> io::Result<T>,
    ) -> io::Result<T> {
        let mut contents = self.contents.borrow_mut();
        let mut cursor = Cursor::new(&mut *contents);
        cursor.set_position(self.position);
        let outcome = work(&mut cursor);
        self.position = cursor.position();
        outcome
    }

    /// Checks a change that reaches to this length, and notes it.
    fn begin_change(&self, length: u64) -> io::Result<usize> {
        if !self.access.write {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "it is open only for reading"));
        }
        self.changed.borrow_mut().insert(self.path.clone());
        checked_length(length)
    }
}

impl Read for MemoryFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if !self.access.read {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "it is open only for writing"));
        }
        self.at_position(|cursor| cursor.read(buffer))
    }
}

impl Write for MemoryFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.begin_change(self.position.saturating_add(bytes.len() as u64))?;
        self.at_position(|cursor| cursor.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for MemoryFile {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.at_position(|cursor| cursor.seek(to))
    }
}

impl OpenFile for MemoryFile {
    fn resize(&mut self, length: u64) -> io::Result<()> {
        let length = self.begin_change(length)?;
        self.contents.borrow_mut().resize(length, 0);
        Ok(())
    }
}
