//! The line editor, its history, and the keys that it reads past the end of a line.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, CompletionType, Config, Event, EventHandler};

use super::assist::Assistant;
use super::overrun::{Entered, Overrun};
use super::terminal;
use crate::computer::disk;

const HISTORY_LINES: usize = 5_000;

pub struct Editor {
    inner: rustyline::Editor<Assistant, FileHistory>,
    overrun: Overrun,
    history: Option<PathBuf>,
}

/// Makes a history that is not UTF-8 readable again, and tells whether it had to.
fn mend(history: &Path) -> bool {
    std::fs::read(history).is_ok_and(|bytes| {
        let text = String::from_utf8_lossy(&bytes);
        text.as_bytes() != bytes && disk::replace(history, text.as_bytes()).is_ok()
    })
}

impl Editor {
    pub fn new(history: Option<PathBuf>, colour: bool) -> io::Result<Self> {
        let behavior =
            if io::stdout().is_terminal() { Behavior::Stdio } else { Behavior::PreferTerm };
        let config = Config::builder().completion_type(CompletionType::List).behavior(behavior);
        let config = config.max_history_size(HISTORY_LINES).map_err(io::Error::other)?;
        let mut inner = rustyline::Editor::with_config(config.build()).map_err(io::Error::other)?;
        let overrun = Overrun::default();
        inner.set_helper(Some(Assistant::new(colour, overrun.clone())));
        inner.bind_sequence(Event::Any, EventHandler::Conditional(Box::new(overrun.clone())));
        if let Some(file) = &history {
            mend(file);
            // There is none on the first run, and the prompt works without it.
            let _ = inner.load_history(file);
        }
        Ok(Self { inner, overrun, history })
    }

    pub fn assistant(&mut self) -> Option<&mut Assistant> {
        self.inner.helper_mut()
    }

    pub fn remember(&mut self, line: &str) {
        if !line.trim().is_empty()
            && self.inner.add_history_entry(line).unwrap_or(false)
            && let Some(file) = &self.history
            && self.inner.append_history(file).is_err()
            && mend(file)
        {
            let _ = self.inner.append_history(file);
        }
    }

    /// A line that begins as `start`, and the keys that came after it. `None` at the end of input.
    pub fn read(&mut self, prompt: &str, start: &str) -> io::Result<Option<(String, String)>> {
        let line = terminal::lend(|| self.inner.readline_with_initial(prompt, (start, "")));
        match (line, self.overrun.take()) {
            (Err(ReadlineError::Interrupted), _) => Err(io::ErrorKind::Interrupted.into()),
            (Err(ReadlineError::Io(error)), _) => Err(error),
            (_, Some(Entered { later_keys, .. })) if later_keys.contains('\x03') => {
                Err(io::ErrorKind::Interrupted.into())
            }
            (_, Some(Entered { line, later_keys })) => Ok(Some((line, later_keys))),
            (Ok(line), None) => Ok(Some((line, String::new()))),
            (Err(ReadlineError::Eof), None) => Ok(None),
            (Err(other), None) => Err(io::Error::other(other)),
        }
    }
}
