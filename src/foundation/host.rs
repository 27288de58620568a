//! Everything outside the language: output, input and files.

use std::any::Any;
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::foundation::budget::Budget;
use crate::foundation::report::{Place, Report};

/// What a line of input is wanted for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reading {
    /// More source, to finish what an earlier line began.
    Source,
    /// An answer to the running program.
    Answer,
}

/// How a file is to be opened.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Access {
    /// The program will read it.
    pub read: bool,
    /// The program will write it.
    pub write: bool,
    /// It is made anew, empty.
    pub create: bool,
}

/// Why the alarm of a session's [`Budget`](crate::Budget) was raised.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum StopReason {
    /// The user pressed Ctrl-C.
    Interrupt,
    /// The program ran for longer than this many seconds.
    Time(f64),
    /// The program took more than this many megabytes.
    Memory(u64),
}

/// A picture or a table, for a host that can show more than text.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Exhibit {
    /// What it shows, in a line.
    pub title: String,
    /// A whole SVG document, with no scripts and no links.
    pub svg: String,
    /// A table as LaTeX, as `Draw-Table` would write it.
    pub latex: Option<String>,
    /// A table as a terminal would print it.
    pub text: Option<String>,
}

/// A file that a program has opened.
pub trait OpenFile: io::Read + io::Write + io::Seek {
    /// Cuts or extends the file to `length` bytes.
    fn resize(&mut self, length: u64) -> io::Result<()>;

    /// Returns once what was written would outlast a power cut.
    fn sync(&mut self) -> io::Result<()> {
        self.flush()
    }
}

/// The world as a [`Session`](crate::Session) sees it.
///
/// The provided methods describe a world with no input, no files and no clock.
pub trait Host {
    /// Takes the program's output.
    fn write(&mut self, bytes: &[u8]) -> io::Result<()>;

    /// Takes a warning or a failed test, after which the program goes on.
    fn report(&mut self, report: &Report);

    /// Takes a help to reading the output, which is for a person who watches and no part of it.
    fn remark(&mut self, _text: &str) {}

    /// Takes how far a long search has come, for a person who waits. It is empty when none runs.
    fn progress(&mut self, _text: &str) {}

    /// Whether the output goes to a worksheet, which can hold more than text. If not, the `Show-`
    /// words print or write a file, and the next two methods are never called.
    fn is_worksheet(&self) -> bool {
        false
    }

    /// Displays a picture or a table after the output so far.
    fn show(&mut self, _exhibit: &Exhibit) {}

    /// Takes the outcome of the test that starts at this place. A failure is reported as well.
    fn note_test(&mut self, _place: &Place, _passed: bool) {}

    /// The next line of input without its line ending, or `None` at the end of input.
    fn read_line(&mut self, _reading: Reading) -> io::Result<Option<Vec<u8>>> {
        Ok(None)
    }

    /// The next byte typed, or `None` at the end of input.
    fn read_key(&mut self) -> io::Result<Option<u8>> {
        Ok(None)
    }

    /// Drops keys for as long as they spell these letters and come without a pause.
    fn skip_keys(&mut self, _letters: &[u8]) -> io::Result<()> {
        Ok(())
    }

    /// The next key, which stays unread, if it comes without a pause.
    #[doc(hidden)]
    fn peek_key(&mut self) -> Option<char> {
        None
    }

    /// Whether a person types keys and sees the output at once.
    fn is_terminal(&self) -> bool {
        false
    }

    /// Whether the output may hold a terminal's colour codes.
    fn has_colour(&self) -> bool {
        false
    }

    /// How many colours the output may use: 0, 8, 256 or 2^24.
    fn colours(&self) -> u32 {
        if self.has_colour() { 1 << 24 } else { 0 }
    }

    /// The width of the terminal that shows the output, if one does.
    fn columns(&self) -> Option<usize> {
        None
    }

    /// Lets so much time pass, or less if the budget's alarm is raised.
    fn wait(&mut self, _time: Duration, _budget: &Budget) {}

    /// The time since the program started.
    fn milliseconds(&self) -> u64 {
        0
    }

    /// Why the work was just stopped.
    fn stop_reason(&mut self) -> StopReason {
        StopReason::Interrupt
    }

    /// Counts time and memory afresh for a person's next command. False if the limits are for the whole run.
    #[doc(hidden)]
    fn renew_limits(&mut self, _budget: &Budget) -> bool {
        false
    }

    /// Whether the program may take this much more memory. If not, [`Host::stop_reason`] says so.
    fn has_room(&mut self, _bytes: u64) -> bool {
        true
    }

    /// Opens a file.
    fn open(&mut self, _path: &Path, _access: Access) -> io::Result<Box<dyn OpenFile>> {
        Err(no_files())
    }

    /// Gives a file new contents, wholly or not at all.
    fn replace(&mut self, _path: &Path, _contents: &[u8]) -> io::Result<()> {
        Err(no_files())
    }

    /// Keeps other programs from saving to a file until the result is dropped.
    fn lock(&mut self, _path: &Path) -> Box<dyn Any> {
        Box::new(())
    }

    /// Whether an existing file keeps what is written to it, unlike a pipe or a device.
    fn is_ordinary_file(&mut self, _path: &Path) -> bool {
        true
    }

    /// Deletes a file.
    fn delete(&mut self, _path: &Path) -> io::Result<()> {
        Err(no_files())
    }

    /// Renames a file.
    fn rename(&mut self, _from: &Path, _to: &Path) -> io::Result<()> {
        Err(no_files())
    }

    /// One name for all the paths that lead to an existing file.
    fn identify(&mut self, _path: &Path) -> io::Result<PathBuf> {
        Err(no_files())
    }
}

pub(crate) fn no_files() -> io::Error {
    io::Error::new(io::ErrorKind::PermissionDenied, "files are not available here")
}
