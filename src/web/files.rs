//! The page's files, which exist only in memory.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use crate::foundation::memory_file::{Contents, MemoryFile, checked_length};
use crate::{Access, OpenFile};

/// Clones share their files. Folders need no making.
#[derive(Clone, Default)]
pub struct MemoryFiles {
    files: Rc<RefCell<BTreeMap<PathBuf, Contents>>>,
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

impl MemoryFiles {
    pub fn open(&self, path: &Path, access: Access) -> io::Result<Box<dyn OpenFile>> {
        if access.create {
            self.replace(path, b"")?;
        }
        let (path, changed) = (normal(path), self.changed.clone());
        let contents = self.files.borrow().get(&path).cloned().ok_or_else(missing)?;
        let note_change = move || _ = changed.borrow_mut().insert(path.clone());
        Ok(Box::new(MemoryFile::open(contents, access, note_change)))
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
