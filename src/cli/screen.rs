//! Standard output and standard error, and the line of progress that shares the terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::{Report, Stop};

const BUFFER_SIZE: usize = 1 << 16;
/// The most of an unfinished line that is kept to serve as a prompt.
const PROMPT_SIZE: usize = 400;

/// Clones share one screen.
#[derive(Clone)]
pub struct Screen {
    state: Arc<Mutex<State>>,
    pub output_is_terminal: bool,
    errors_are_terminal: bool,
}

struct State {
    waiting: Vec<u8>,
    /// What has been printed since the last line break.
    open_line: Vec<u8>,
    quiet_since: Instant,
    shows_progress: bool,
}

impl State {
    fn flush(&mut self) -> io::Result<()> {
        let mut stdout = io::stdout().lock();
        let written = stdout.write_all(&self.waiting).and_then(|()| stdout.flush());
        self.waiting.clear();
        written
    }

    fn hide_progress(&mut self) {
        self.quiet_since = Instant::now();
        if std::mem::take(&mut self.shows_progress) {
            to_stderr("\x1b[K");
        }
    }
}

/// There is nowhere left to report a failure to write here.
fn to_stderr(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

fn is_dumb_terminal() -> bool {
    std::env::var_os("TERM").is_some_and(|term| term == "dumb")
}

fn colour_is_wanted() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()) && !is_dumb_terminal()
}

impl Screen {
    pub fn new() -> Self {
        let quiet_since = Instant::now();
        let state =
            State { waiting: vec![], open_line: vec![], quiet_since, shows_progress: false };
        Self {
            state: Arc::new(Mutex::new(state)),
            output_is_terminal: io::stdout().is_terminal(),
            errors_are_terminal: io::stderr().is_terminal(),
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn has_colour(&self) -> bool {
        self.output_is_terminal && colour_is_wanted()
    }

    pub fn dim(&self, text: &str) -> String {
        if self.has_colour() { format!("\x1b[2m{text}\x1b[0m") } else { text.into() }
    }

    pub fn write(&self, bytes: &[u8]) -> io::Result<()> {
        let mut state = self.state();
        state.waiting.extend(bytes);
        let line_start = memchr::memrchr(b'\n', bytes).map(|newline| newline + 1);
        if line_start.is_some() || state.open_line.len() > PROMPT_SIZE && !bytes.is_empty() {
            state.open_line.clear();
        }
        state.open_line.extend(bytes[line_start.unwrap_or(0)..].iter().take(PROMPT_SIZE));
        if self.output_is_terminal {
            state.hide_progress();
        }
        if self.output_is_terminal || state.waiting.len() >= BUFFER_SIZE {
            state.flush()
        } else {
            Ok(())
        }
    }

    pub fn flush(&self) -> io::Result<()> {
        let mut state = self.state();
        state.hide_progress();
        state.flush()
    }

    /// The unfinished last line of output, which the caller takes over.
    pub fn take_open_line(&self) -> String {
        String::from_utf8_lossy(&std::mem::take(&mut self.state().open_line)).into_owned()
    }

    pub fn start_line(&self) -> io::Result<()> {
        if self.take_open_line().is_empty() { Ok(()) } else { self.write(b"\n") }
    }

    /// Leaves a terminal's cursor at the start of a line. Output to a file stays as it is.
    pub fn finish(&self) -> io::Result<()> {
        if self.output_is_terminal {
            self.start_line()?;
        }
        self.flush()
    }

    pub fn report(&self, report: &Report) {
        // A failure here shows again at the next write, or at the end.
        let _ = self.finish();
        let gap = if self.state().open_line.is_empty() { "" } else { "\n" };
        let colour = self.errors_are_terminal && colour_is_wanted();
        to_stderr(&format!("{gap}{}\n", report.render(colour)));
    }

    /// Reports how a run ended, and tells whether that counts as success.
    pub fn conclude(&self, outcome: Result<(), Stop>) -> bool {
        let Err(Stop::Error(report) | Stop::Alarm(report)) = outcome else { return true };
        self.report(&report);
        false
    }

    /// Shows `text` at the cursor if nothing has been printed for a second.
    pub fn show_progress(&self, text: impl FnOnce() -> String) {
        if !self.errors_are_terminal || is_dumb_terminal() {
            return;
        }
        let mut state = self.state();
        if state.quiet_since.elapsed() >= Duration::from_secs(1) {
            state.shows_progress = true;
            // Saves the cursor and turns wrapping off, so that one erase removes it again.
            to_stderr(&format!("\x1b7\x1b[?7l{}\x1b[K\x1b[?7h\x1b8", text()));
        }
    }
}
