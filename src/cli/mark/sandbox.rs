//! The world of a script that is being marked: no input, no output, and files only in memory.

use std::cell::{Cell, RefCell};
use std::io;
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;
use std::time::Instant;

use rustc_hash::FxHashMap;

use super::message::{Message, tell};
use crate::cli::watch::Watch;
use crate::foundation::memory_file::{Contents, MemoryFile};
use crate::{Access, Host, OpenFile, Report, StopReason};

struct Entry {
    contents: Contents,
    /// The lab may run what it read or wrote, so the student may not change that.
    is_labs: bool,
}

pub struct Sandbox {
    lab: PathBuf,
    watch: Watch,
    started: Instant,
    files: FxHashMap<PathBuf, Entry>,
    /// The real files that may be read, as the lab names them.
    pub shared: Vec<String>,
    /// The model may read any file but the lab, and so shows which are to be shared.
    pub is_model: bool,
    pub is_guest: Rc<Cell<bool>>,
    pub failed_check: Rc<RefCell<Option<Report>>>,
}

fn refusal(reason: &str) -> io::Error {
    io::Error::new(io::ErrorKind::PermissionDenied, reason)
}

fn absent() -> io::Error {
    io::Error::new(io::ErrorKind::NotFound, "marking allows only the files that the lab reads")
}

fn tidy(path: &Path) -> PathBuf {
    path.components().filter(|part| *part != Component::CurDir).collect()
}

impl Sandbox {
    pub fn new(lab: &Path, watch: Watch) -> Self {
        Self {
            lab: lab.into(),
            watch,
            started: Instant::now(),
            files: FxHashMap::default(),
            shared: vec![],
            is_model: false,
            is_guest: Rc::default(),
            failed_check: Rc::default(),
        }
    }

    /// Finds a file, and copies it from the lab's folder if it is one that may be read there.
    fn entry(&mut self, path: &Path) -> io::Result<&Entry> {
        let path = tidy(path);
        let name = path.display().to_string();
        if !self.files.contains_key(&path) && (self.is_model || self.shared.contains(&name)) {
            let real = self.lab.with_file_name("").join(&path).canonicalize()?;
            if !real.is_file() || real == self.lab.canonicalize()? {
                return Err(absent());
            }
            let contents = Rc::new(RefCell::new(std::fs::read(real)?));
            self.files.insert(path.clone(), Entry { contents, is_labs: true });
            tell(&Message::File(name));
        }
        self.files.get(&path).ok_or_else(absent)
    }

    fn may_change(&self, path: &Path) -> io::Result<()> {
        let path = tidy(path);
        let is_labs = self.files.get(&path).is_some_and(|entry| entry.is_labs)
            || self.shared.contains(&path.display().to_string());
        match is_labs && self.is_guest.get() {
            true => Err(refusal("it is one of the lab's own files")),
            false => Ok(()),
        }
    }

    fn put(&mut self, path: &Path, contents: Contents) -> io::Result<()> {
        self.may_change(path)?;
        self.files.insert(tidy(path), Entry { contents, is_labs: !self.is_guest.get() });
        Ok(())
    }
}

impl Host for Sandbox {
    fn write(&mut self, _: &[u8]) -> io::Result<()> {
        Ok(())
    }

    fn report(&mut self, report: &Report) {
        if report.message().starts_with("test failed") {
            self.failed_check.borrow_mut().get_or_insert_with(|| report.clone());
        }
    }

    fn milliseconds(&self) -> u64 {
        self.started.elapsed().as_millis() as u64
    }

    fn stop_reason(&mut self) -> StopReason {
        self.watch.reason()
    }

    fn has_room(&mut self, bytes: u64) -> bool {
        self.watch.has_room(bytes)
    }

    fn open(&mut self, path: &Path, access: Access) -> io::Result<Box<dyn OpenFile>> {
        if access.create {
            self.put(path, Contents::default())?;
        } else if access.write {
            self.may_change(path)?;
        }
        let contents = self.entry(path)?.contents.clone();
        Ok(Box::new(MemoryFile::open(contents, access, || ())))
    }

    fn replace(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.put(path, Rc::new(RefCell::new(contents.into())))
    }

    fn delete(&mut self, path: &Path) -> io::Result<()> {
        self.may_change(path)?;
        self.files.remove(&tidy(path)).map(drop).ok_or_else(absent)
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        self.may_change(from)?;
        let contents = self.entry(from)?.contents.clone();
        self.put(to, contents)?;
        if tidy(from) == tidy(to) { Ok(()) } else { self.delete(from) }
    }

    fn identify(&mut self, path: &Path) -> io::Result<PathBuf> {
        self.entry(path).map(|_| tidy(path))
    }
}
