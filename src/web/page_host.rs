//! The host that is the page.

use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use serde_json::json;

use super::files::MemoryFiles;
use super::stream::Stream;
use super::{boundary, messages};
use crate::foundation::keys::Keys;
use crate::{Access, Budget, Exhibit, Host, OpenFile, Place, Reading, Report};

/// Clones share everything.
#[derive(Clone, Default)]
pub struct PageHost {
    pub files: MemoryFiles,
    stream: Rc<RefCell<Stream>>,
    keys: Rc<RefCell<Keys>>,
}

impl PageHost {
    pub fn end_request(&self) {
        self.stream.borrow_mut().restart();
        self.keys.take();
    }

    fn ask(&self) -> Option<Vec<u8>> {
        self.stream.borrow_mut().restart();
        boundary::answer()
    }
}

impl Host for PageHost {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.stream.borrow_mut().write(bytes);
        Ok(())
    }

    fn report(&mut self, report: &Report) {
        let event = || json!({ "kind": "report", "report": messages::report(report) });
        self.stream.borrow_mut().send(0, event);
    }

    fn remark(&mut self, text: &str) {
        self.stream.borrow_mut().send(0, || json!({ "kind": "remark", "text": text }));
    }

    fn progress(&mut self, text: &str) {
        self.stream.borrow_mut().note_progress(text);
    }

    fn is_worksheet(&self) -> bool {
        true
    }

    fn show(&mut self, exhibit: &Exhibit) {
        let event = || json!({ "kind": "exhibit", "exhibit": messages::exhibit(exhibit) });
        self.stream.borrow_mut().send(exhibit.svg.len(), event);
    }

    fn note_test(&mut self, place: &Place, passed: bool) {
        let event = || json!({ "kind": "test", "place": messages::place(place), "passed": passed });
        self.stream.borrow_mut().send(0, event);
    }

    fn read_line(&mut self, _: Reading) -> io::Result<Option<Vec<u8>>> {
        self.keys.borrow_mut().line(|| Ok(self.ask()))
    }

    fn read_key(&mut self) -> io::Result<Option<u8>> {
        self.keys.borrow_mut().key(|| Ok(self.ask()))
    }

    fn wait(&mut self, time: Duration, _: &Budget) {
        self.stream.borrow_mut().flush();
        // A worker has no way to sleep without shared memory.
        let start = boundary::milliseconds();
        while u128::from(boundary::milliseconds() - start) < time.as_millis() {}
    }

    fn milliseconds(&self) -> u64 {
        boundary::milliseconds()
    }

    fn open(&mut self, path: &Path, access: Access) -> io::Result<Box<dyn OpenFile>> {
        self.files.open(path, access)
    }

    fn replace(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.files.replace(path, contents)
    }

    fn delete(&mut self, path: &Path) -> io::Result<()> {
        self.files.delete(path)
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        self.files.rename(from, to)
    }

    fn identify(&mut self, path: &Path) -> io::Result<PathBuf> {
        self.files.identify(path)
    }
}
