//! Standard output and standard error, and the line of progress that shares the terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use console::Term;

use super::terminal;
use super::wrap::{Row, wrapped};
use crate::foundation::printed::Printed;
use crate::{Report, Stop};

const BUFFER_SIZE: usize = 1 << 16;
/// The most of an unfinished line that is kept to serve as a prompt.
const PROMPT_SIZE: usize = 400;

/// Clones share one screen.
#[derive(Clone)]
pub struct Screen {
    state: Arc<Mutex<ScreenState>>,
    pub output_is_terminal: bool,
    errors_are_terminal: bool,
    output: Term,
    can_erase: bool,
}

struct ScreenState {
    waiting: Vec<u8>,
    printed: Printed,
    /// What has been printed since the last line break.
    open_line: Vec<u8>,
    /// The same, on a terminal whose width is known.
    row: Row,
    last_remark: String,
    quiet_since: Instant,
    shows_progress: bool,
}

impl ScreenState {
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

/// Writes where the person who types will see it, though the output goes elsewhere.
pub fn to_terminal(text: &str) {
    match terminal::open() {
        Some(mut terminal) => drop(terminal.write_all(text.as_bytes())),
        None => to_stderr(text),
    }
}

fn setting(name: &str) -> String {
    std::env::var(name).unwrap_or_default().to_lowercase()
}

/// Whether the cursor cannot be moved by escape codes. The names are those that rustyline knows.
pub fn is_dumb_terminal() -> bool {
    ["dumb", "cons25", "emacs"].contains(&&*setting("TERM")) || !terminal::enable_escape_codes()
}

fn width_of(terminal: &Term) -> Option<usize> {
    terminal.size_checked().map(|(_, columns)| columns.into())
}

fn fitted_for_errors(text: &str) -> String {
    width_of(&Term::stderr()).map_or_else(|| text.into(), |width| wrapped(text, width))
}

fn colour_is_wanted() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()) && !is_dumb_terminal()
}

impl Screen {
    pub fn new() -> Self {
        let quiet_since = Instant::now();
        let state = ScreenState {
            waiting: vec![],
            printed: Printed::default(),
            open_line: vec![],
            row: Row::default(),
            last_remark: String::new(),
            quiet_since,
            shows_progress: false,
        };
        Self {
            state: Arc::new(Mutex::new(state)),
            output_is_terminal: io::stdout().is_terminal(),
            errors_are_terminal: io::stderr().is_terminal(),
            output: Term::stdout(),
            can_erase: !is_dumb_terminal(),
        }
    }

    fn state(&self) -> MutexGuard<'_, ScreenState> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn has_colour(&self) -> bool {
        self.output_is_terminal && colour_is_wanted()
    }

    pub fn colours(&self) -> u32 {
        let term = setting("TERM");
        match &*setting("COLORTERM") {
            _ if !self.has_colour() || term.starts_with("vt") => 0,
            "truecolor" | "24bit" => 1 << 24,
            _ if term.ends_with("-direct") => 1 << 24,
            _ if term.contains("256") || cfg!(windows) => 256,
            _ => 8,
        }
    }

    pub fn columns(&self) -> Option<usize> {
        self.output_is_terminal.then(|| width_of(&self.output))?
    }

    pub fn dim(&self, text: &str) -> String {
        if self.has_colour() { format!("\x1b[2m{text}\x1b[0m") } else { text.into() }
    }

    pub fn write(&self, bytes: &[u8]) -> io::Result<()> {
        let state = &mut *self.state();
        if !self.output_is_terminal {
            return self.put(state, bytes);
        }
        let text = state.printed.read(bytes);
        self.put(state, text.as_bytes())
    }

    /// Shows the last bytes, which were held back in case a character had more.
    fn settle(&self, state: &mut ScreenState) -> io::Result<()> {
        let rest = state.printed.rest();
        if rest.is_empty() { Ok(()) } else { self.put(state, rest.as_bytes()) }
    }

    fn put(&self, state: &mut ScreenState, bytes: &[u8]) -> io::Result<()> {
        match self.columns() {
            Some(width) => state.row.fill(bytes, width, self.can_erase, &mut state.waiting),
            None => state.waiting.extend(bytes),
        }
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
        self.settle(&mut state)?;
        state.flush()
    }

    /// The unfinished last line of output, which the caller takes over.
    pub fn take_open_line(&self) -> String {
        let mut state = self.state();
        // A failure here shows again at the next write, or at the end.
        let _ = self.settle(&mut state);
        let (line, row) = (std::mem::take(&mut state.open_line), std::mem::take(&mut state.row));
        String::from_utf8_lossy(if row.bytes().is_empty() { &line } else { row.bytes() }).into()
    }

    /// Shows the prompt's own text at the start of a line, and keeps it out of redirected output.
    pub fn converse(&self, text: &str) -> io::Result<()> {
        self.finish()?;
        if self.output_is_terminal {
            return self.write(text.as_bytes());
        }
        to_terminal(text);
        Ok(())
    }

    /// Shows a help to reading on a terminal, but not twice running for one line of source.
    pub fn remark(&self, text: &str) {
        if self.errors_are_terminal && self.state().last_remark != text {
            self.state().last_remark = text.into();
            let _ = self.finish();
            to_stderr(&(self.dim(&fitted_for_errors(text)) + "\n"));
        }
    }

    pub fn forget_remark(&self) {
        self.state().last_remark.clear();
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
        let report = report.clone().within(width_of(&Term::stderr()).unwrap_or(usize::MAX));
        to_stderr(&format!("{gap}{}\n", fitted_for_errors(&report.render(colour))));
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
