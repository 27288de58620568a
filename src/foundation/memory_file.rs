//! An open file that exists only in memory, for a host that has no disk or must not touch it.

use std::cell::RefCell;
use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom, Write};
use std::rc::Rc;

use super::host::{Access, OpenFile};

const MAX_FILE_BYTES: u64 = 200_000_000;

pub type Contents = Rc<RefCell<Vec<u8>>>;

pub struct MemoryFile {
    contents: Contents,
    position: u64,
    access: Access,
    note_change: Box<dyn Fn()>,
}

pub fn checked_length(length: u64) -> io::Result<usize> {
    if length > MAX_FILE_BYTES {
        let limit = format!("a file here may have {} MB", MAX_FILE_BYTES / 1_000_000);
        return Err(io::Error::new(ErrorKind::FileTooLarge, limit));
    }
    Ok(length as usize)
}

impl MemoryFile {
    pub fn open(contents: Contents, access: Access, note_change: impl Fn() + 'static) -> Self {
        Self { contents, position: 0, access, note_change: Box::new(note_change) }
    }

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
        (self.note_change)();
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
