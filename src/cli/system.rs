//! The host that is this computer.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Instant;
use std::{fs, io};

use super::disk;
use super::keyboard::Keyboard;
use super::screen::Screen;
use super::watch::Watch;
use crate::{Access, Host, OpenFile, Reading, Report, StopReason};

pub struct System {
    screen: Screen,
    keyboard: Rc<RefCell<Keyboard>>,
    watch: Watch,
    started: Instant,
}

impl System {
    pub fn new(screen: Screen, keyboard: Rc<RefCell<Keyboard>>, watch: Watch) -> Self {
        Self { screen, keyboard, watch, started: Instant::now() }
    }
}

impl Host for System {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.screen.write(bytes)
    }

    fn report(&mut self, report: &Report) {
        self.screen.report(report);
    }

    fn read_line(&mut self, reading: Reading) -> io::Result<Option<Vec<u8>>> {
        let mut keyboard = self.keyboard.borrow_mut();
        let line = match reading {
            Reading::Source => keyboard.source_line(true)?,
            Reading::Answer => keyboard.answer()?,
        };
        Ok(line.map(String::into_bytes))
    }

    fn read_key(&mut self) -> io::Result<Option<u8>> {
        self.keyboard.borrow_mut().key()
    }

    fn is_terminal(&self) -> bool {
        self.screen.output_is_terminal && self.keyboard.borrow().is_terminal
    }

    fn has_colour(&self) -> bool {
        self.screen.has_colour()
    }

    fn milliseconds(&self) -> u64 {
        self.started.elapsed().as_millis() as u64
    }

    fn stop_reason(&mut self) -> StopReason {
        self.watch.reason()
    }

    fn open(&mut self, path: &Path, access: Access) -> io::Result<Box<dyn OpenFile>> {
        Ok(Box::new(disk::open(path, access)?))
    }

    fn replace(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        disk::replace(path, contents)
    }

    fn delete(&mut self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)
    }

    fn identify(&mut self, path: &Path) -> io::Result<PathBuf> {
        fs::canonicalize(path)
    }
}
