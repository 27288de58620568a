//! Standard input: a line editor on a terminal, and plain lines otherwise.

use std::collections::VecDeque;
use std::io::{self, BufRead, IsTerminal, Read};
use std::path::PathBuf;

use console::{Key, Term};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};

use super::assist::Assistant;
use super::screen::Screen;
use super::watch::Watch;
use crate::WordHelp;
use crate::text::decode;

const PROMPT: &str = "gw> ";
const CONTINUATION: &str = "... ";
const HISTORY_LINES: usize = 5_000;

pub struct Keyboard {
    screen: Screen,
    watch: Watch,
    pub is_terminal: bool,
    editor: Option<Editor<Assistant, FileHistory>>,
    /// Lines that came together, as in a paste, and are yet to be read.
    lines: VecDeque<String>,
    /// The rest of a character that takes several bytes.
    key_bytes: VecDeque<u8>,
    /// What was typed for the next line of source before its prompt showed.
    typed_ahead: String,
    has_read: bool,
    keeps_history: bool,
}

/// Where the program keeps what outlasts a run.
pub fn state_folder() -> Option<PathBuf> {
    let folder = dirs::state_dir().or_else(dirs::data_local_dir)?.join("groupwords");
    std::fs::create_dir_all(&folder).ok().map(|()| folder)
}

fn history_file(is_kept: bool) -> Option<PathBuf> {
    Some(is_kept.then(state_folder)??.join("history"))
}

impl Keyboard {
    pub fn new(screen: Screen, watch: Watch, keeps_history: bool) -> Self {
        let (lines, key_bytes) = (VecDeque::new(), VecDeque::new());
        let is_terminal = io::stdin().is_terminal();
        Self {
            screen,
            watch,
            is_terminal,
            editor: None,
            lines,
            key_bytes,
            typed_ahead: String::new(),
            has_read: false,
            keeps_history,
        }
    }

    fn editor(&mut self) -> io::Result<&mut Editor<Assistant, FileHistory>> {
        let editor = match self.editor.take() {
            Some(editor) => editor,
            None => {
                let config = Config::builder().completion_type(CompletionType::List);
                let config = config.max_history_size(HISTORY_LINES).map_err(io::Error::other)?;
                let mut editor = Editor::with_config(config.build()).map_err(io::Error::other)?;
                editor.set_helper(Some(Assistant::new(self.screen.has_colour())));
                // There is none on the first run, and the prompt works without it.
                let _ = history_file(self.keeps_history).map(|file| editor.load_history(&file));
                editor
            }
        };
        Ok(self.editor.insert(editor))
    }

    /// Sets the words that are completed and hinted.
    pub fn offer(&mut self, words: Vec<WordHelp>) {
        if let Some(assistant) = self.editor().ok().and_then(Editor::helper_mut) {
            assistant.learn(words);
        }
    }

    /// Drops the rest of a paste, and tells how many lines that was.
    pub fn discard_waiting(&mut self) -> usize {
        self.lines.drain(..).filter(|line| !line.trim().is_empty()).count()
    }

    pub fn has_waiting(&self) -> bool {
        !self.lines.is_empty()
    }

    pub fn source_line(&mut self, continued: bool) -> io::Result<Option<String>> {
        if self.lines.is_empty() && self.is_terminal {
            self.screen.finish()?;
            let Some(text) = self.edit(if continued { CONTINUATION } else { PROMPT }, true)? else {
                return Ok(None);
            };
            let keeps_history = self.keeps_history;
            let editor = self.editor()?;
            if !text.trim().is_empty() && editor.add_history_entry(&text).unwrap_or(false) {
                let _ = history_file(keeps_history).map(|file| editor.append_history(&file));
            }
            self.queue(text.as_bytes());
        }
        self.next_line()
    }

    /// The question that the program has printed serves as the prompt.
    pub fn answer(&mut self) -> io::Result<Option<String>> {
        if self.lines.is_empty() && self.is_terminal {
            self.screen.flush()?;
            let question = self.screen.take_open_line();
            let Some(text) = self.edit(&question, false)? else { return Ok(None) };
            self.queue(text.as_bytes());
        }
        self.next_line()
    }

    fn edit(&mut self, prompt: &str, is_source: bool) -> io::Result<Option<String>> {
        let (watch, screen) = (self.watch.clone(), self.screen.clone());
        let start = std::mem::take(&mut self.typed_ahead);
        let editor = self.editor()?;
        editor.helper_mut().into_iter().for_each(|assistant| assistant.is_active = is_source);
        let line = watch.while_waiting(|| editor.readline_with_initial(prompt, (&start, "")));
        screen.flush()?;
        match line {
            Ok(line) => Ok(Some(line)),
            Err(ReadlineError::Eof) => Ok(None),
            Err(ReadlineError::Interrupted) => Err(io::ErrorKind::Interrupted.into()),
            Err(ReadlineError::Io(error)) => Err(error),
            Err(other) => Err(io::Error::other(other)),
        }
    }

    fn queue(&mut self, bytes: &[u8]) {
        let text = decode(bytes);
        self.lines.extend(text.strip_suffix('\n').unwrap_or(&text).split('\n').map(String::from));
    }

    fn next_line(&mut self) -> io::Result<Option<String>> {
        if self.lines.is_empty() {
            self.screen.flush()?;
            let is_first = !std::mem::replace(&mut self.has_read, true);
            let bytes = self.watch.while_waiting(|| read_piped(is_first))?;
            if !bytes.is_empty() {
                self.queue(&bytes);
            }
        }
        Ok(self.lines.pop_front())
    }

    pub fn key(&mut self) -> io::Result<Option<u8>> {
        if self.key_bytes.is_empty() {
            let text = match self.is_terminal && self.lines.is_empty() {
                true => self.typed_key()?.map(String::from),
                false => self.next_line()?.map(|line| line + "\n"),
            };
            self.key_bytes.extend(text.unwrap_or_default().bytes());
        }
        Ok(self.key_bytes.pop_front())
    }

    pub fn skip(&mut self, letters: &[u8]) -> io::Result<()> {
        if self.is_terminal && self.lines.is_empty() {
            self.screen.flush()?;
            let other = self.watch.while_waiting(|| super::surplus::skip(letters))?;
            self.typed_ahead.extend(other.filter(u8::is_ascii_graphic).map(char::from));
        }
        Ok(())
    }

    fn typed_key(&mut self) -> io::Result<Option<char>> {
        self.screen.flush()?;
        let terminal = if self.screen.output_is_terminal { Term::stdout() } else { Term::stderr() };
        if !terminal.is_term() {
            return Ok(None);
        }
        loop {
            return Ok(Some(match self.watch.while_waiting(|| terminal.read_key_raw())? {
                Key::CtrlC => return Err(io::ErrorKind::Interrupted.into()),
                Key::Char('\x04') => return Ok(None),
                Key::Char(character) => character,
                Key::Enter => '\n',
                Key::Tab => '\t',
                Key::Backspace => '\x08',
                Key::Escape => '\x1b',
                _ => continue,
            }));
        }
    }
}

/// One line. Input in UTF-16 cannot be split before it is decoded, so it is read whole.
fn read_piped(is_first: bool) -> io::Result<Vec<u8>> {
    let (mut input, mut bytes) = (io::stdin().lock(), Vec::new());
    input.read_until(b'\n', &mut bytes)?;
    if is_first && (bytes.contains(&0) || bytes.starts_with(&[0xFF, 0xFE])) {
        input.read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}
