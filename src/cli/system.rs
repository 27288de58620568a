//! The host that is this computer.

use std::any::Any;
use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};
use std::{fs, io};

use super::keyboard::Keyboard;
use super::screen::Screen;
use super::watch::Watch;
use crate::computer::disk::{self, with_home};
use crate::computer::limits;
use crate::computer::locking::Locks;
use crate::{Access, Budget, Host, OpenFile, Reading, Report, StopReason};

pub struct System {
    screen: Screen,
    keyboard: Rc<RefCell<Keyboard>>,
    watch: Watch,
    locks: Locks,
    started: Instant,
    /// In a sandbox, the only files that may be read.
    readable: Option<Vec<PathBuf>>,
}

impl System {
    pub fn new(
        screen: Screen,
        keyboard: Rc<RefCell<Keyboard>>,
        watch: Watch,
        readable: Option<Vec<PathBuf>>,
    ) -> Self {
        Self { screen, keyboard, watch, locks: Locks::default(), started: Instant::now(), readable }
    }

    fn may_write(&self) -> io::Result<()> {
        self.readable.as_ref().map_or(Ok(()), |_| Err(refusal("--sandbox allows no writing")))
    }

    fn may_read(&self, path: &Path) -> io::Result<()> {
        let Some(readable) = &self.readable else { return Ok(()) };
        let (absolute, real) = (std::path::absolute(path).ok(), fs::canonicalize(path).ok());
        let is_named = |named: &PathBuf| {
            Some(named) == absolute.as_ref()
                || real.is_some() && fs::canonicalize(named).ok() == real
        };
        match readable.iter().any(is_named) {
            true => Ok(()),
            false => Err(refusal("--sandbox allows only the files on the command line")),
        }
    }
}

fn refusal(reason: &str) -> io::Error {
    io::Error::new(io::ErrorKind::PermissionDenied, reason)
}

impl Host for System {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.screen.write(bytes)
    }

    fn report(&mut self, report: &Report) {
        self.screen.report(report);
    }

    fn remark(&mut self, text: &str) {
        self.screen.remark(text);
    }

    fn progress(&mut self, text: &str) {
        self.watch.note_progress(text);
    }

    fn read_line(&mut self, reading: Reading) -> io::Result<Option<Vec<u8>>> {
        let mut keyboard = self.keyboard.borrow_mut();
        let line = match reading {
            Reading::Source => keyboard.source_line(Some("the line before reads on"))?,
            Reading::Answer => keyboard.answer()?,
        };
        Ok(line.map(String::into_bytes))
    }

    fn read_key(&mut self) -> io::Result<Option<u8>> {
        self.keyboard.borrow_mut().key()
    }

    fn skip_keys(&mut self, letters: &[u8]) -> io::Result<()> {
        self.keyboard.borrow_mut().skip(letters)
    }

    fn peek_key(&mut self) -> Option<char> {
        self.keyboard.borrow_mut().peek()
    }

    fn renew_limits(&mut self, budget: &Budget) -> bool {
        self.watch.renew(budget)
    }

    fn is_terminal(&self) -> bool {
        self.screen.output_is_terminal && self.keyboard.borrow().is_terminal
    }

    fn has_colour(&self) -> bool {
        self.screen.has_colour()
    }

    fn colours(&self) -> u32 {
        self.screen.colours()
    }

    fn columns(&self) -> Option<usize> {
        self.screen.columns()
    }

    fn wait(&mut self, time: Duration, budget: &Budget) {
        // A failure here shows again at the next write, or at the end.
        let _ = self.screen.flush();
        limits::wait(time, budget);
    }

    fn milliseconds(&self) -> u64 {
        self.started.elapsed().as_millis() as u64
    }

    fn stop_reason(&mut self) -> StopReason {
        self.watch.reason()
    }

    fn open(&mut self, path: &Path, access: Access) -> io::Result<Box<dyn OpenFile>> {
        let path = &with_home(path);
        if access.write || access.create {
            self.may_write()?;
        }
        self.may_read(path)?;
        Ok(Box::new(disk::open(path, access)?))
    }

    fn replace(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.may_write()?;
        self.locks.replace(&with_home(path), contents)
    }

    fn lock(&mut self, path: &Path) -> Box<dyn Any> {
        if self.may_write().is_err() {
            return Box::new(());
        }
        let tell = |report: Report| self.screen.report(&report.note("Ctrl-C gives up"));
        self.locks.take(&with_home(path), tell, |start| self.watch.ends_wait(start))
    }

    fn is_ordinary_file(&mut self, path: &Path) -> bool {
        let path = &with_home(path);
        self.may_read(path).is_ok() && path.is_file()
    }

    fn has_room(&mut self, bytes: u64) -> bool {
        self.watch.has_room(bytes)
    }

    fn delete(&mut self, path: &Path) -> io::Result<()> {
        self.may_write()?;
        fs::remove_file(with_home(path))
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        self.may_write()?;
        fs::rename(with_home(from), with_home(to))
    }

    fn identify(&mut self, path: &Path) -> io::Result<PathBuf> {
        let path = &with_home(path);
        self.may_read(path)?;
        dunce::canonicalize(path)
    }
}
