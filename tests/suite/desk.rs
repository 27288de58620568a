use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use groupwords::{Access, Host, OpenFile, Report, Session, Stop};

type Files = Rc<RefCell<HashMap<PathBuf, Vec<u8>>>>;

/// A session within this process, with its files in memory.
pub struct Desk {
    pub session: Session,
    files: Files,
    printed: Rc<RefCell<Vec<u8>>>,
}

struct DeskHost {
    printed: Rc<RefCell<Vec<u8>>>,
    files: Files,
}

struct MemoryFile(io::Cursor<Vec<u8>>, PathBuf, Files);

impl io::Read for MemoryFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }
}

impl io::Seek for MemoryFile {
    fn seek(&mut self, to: io::SeekFrom) -> io::Result<u64> {
        self.0.seek(to)
    }
}

impl Write for MemoryFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.position() > 1 << 24 {
            return Err(io::ErrorKind::StorageFull.into());
        }
        self.0.write_all(bytes)?;
        self.2.borrow_mut().insert(self.1.clone(), self.0.get_ref().clone());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl OpenFile for MemoryFile {
    fn resize(&mut self, _: u64) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

impl Host for DeskHost {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.printed.borrow_mut().write_all(bytes)
    }

    fn report(&mut self, report: &Report) {
        writeln!(self.printed.borrow_mut(), "{report}").unwrap();
    }

    fn open(&mut self, path: &Path, access: Access) -> io::Result<Box<dyn OpenFile>> {
        if access.create {
            self.replace(path, &[])?;
        }
        let bytes = self.files.borrow().get(path).cloned().ok_or(io::ErrorKind::NotFound)?;
        Ok(Box::new(MemoryFile(io::Cursor::new(bytes), path.into(), self.files.clone())))
    }

    fn replace(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.files.borrow_mut().insert(path.into(), contents.into());
        Ok(())
    }
}

impl Desk {
    pub fn new() -> Self {
        let printed: Rc<RefCell<Vec<u8>>> = Rc::default();
        let files = Files::default();
        let host = DeskHost { printed: printed.clone(), files: files.clone() };
        Self { session: Session::new(host), files, printed }
    }

    pub fn file(&self, name: &str) -> String {
        String::from_utf8(self.files.borrow()[Path::new(name)].clone()).unwrap()
    }

    /// All that the line shows at a prompt, errors included.
    pub fn enter(&mut self, line: &str) -> String {
        let outcome = self.session.enter(line);
        let mut shown = String::from_utf8_lossy(&self.printed.take()).into_owned();
        if let Err(Stop::Error(report) | Stop::Alarm(report)) = outcome {
            shown.push_str(&format!("{report}\n"));
        }
        shown
    }
}
