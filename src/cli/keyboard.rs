//! Standard input: a line editor on a terminal, and plain lines otherwise.

use std::collections::VecDeque;
use std::io::{self, BufRead, IsTerminal, Read};
use std::path::PathBuf;

use console::{Key, Term};

use super::editor::Editor;
use super::screen::{Screen, is_dumb_terminal};
use super::terminal;
use super::watch::Watch;
use crate::Vocabulary;
use crate::foundation::text::decode;

const PROMPT: &str = "gw> ";
const CONTINUATION: &str = "... ";
const END_OF_INPUT: char = '\x04';

pub struct Keyboard {
    screen: Screen,
    watch: Watch,
    pub is_terminal: bool,
    editor: Option<Editor>,
    /// Lines that came together, as in a paste, and are yet to be read.
    lines: VecDeque<String>,
    /// The rest of a character that takes several bytes.
    key_bytes: VecDeque<u8>,
    /// Keys that came before anything asked for them.
    typed_ahead: VecDeque<char>,
    has_read: bool,
    keeps_history: bool,
}

/// Where the program keeps what outlasts a run.
pub fn state_folder() -> Option<PathBuf> {
    let chosen = std::env::var_os("XDG_STATE_HOME").map(PathBuf::from);
    let chosen = chosen.filter(|folder| folder.is_absolute());
    let folder = chosen.or_else(dirs::state_dir).or_else(dirs::data_local_dir)?.join("groupwords");
    std::fs::create_dir_all(&folder).ok().map(|()| folder)
}

fn history_file(is_wanted: bool) -> Option<PathBuf> {
    Some(is_wanted.then(state_folder)??.join("history"))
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
            typed_ahead: VecDeque::new(),
            has_read: false,
            keeps_history,
        }
    }

    fn editor(&mut self) -> io::Result<&mut Editor> {
        let editor = match self.editor.take() {
            Some(editor) => editor,
            None => Editor::new(history_file(self.keeps_history), self.screen.has_colour())?,
        };
        Ok(self.editor.insert(editor))
    }

    /// Sets the words that are completed and hinted.
    pub fn offer(&mut self, vocabulary: Vocabulary) {
        if let Some(assistant) = self.editor().ok().and_then(Editor::assistant) {
            assistant.vocabulary = vocabulary;
        }
    }

    /// Drops the rest of a paste, and tells how many lines that was.
    pub fn discard_waiting(&mut self) -> usize {
        self.lines.drain(..).filter(|line| !line.trim().is_empty()).count()
    }

    /// Does what the terminal does with its own waiting keys at Ctrl-C.
    pub fn discard_typed_ahead(&mut self) {
        self.typed_ahead.clear();
    }

    pub fn has_waiting(&self) -> bool {
        !self.lines.is_empty()
    }

    /// `unfinished` says what an earlier line has left open.
    pub fn source_line(&mut self, unfinished: Option<&str>) -> io::Result<Option<String>> {
        if self.lines.is_empty() && self.is_terminal {
            self.screen.finish()?;
            self.screen.forget_remark();
            let prompt = if unfinished.is_some() { CONTINUATION } else { PROMPT };
            let reminder = unfinished.map(|what| format!("({what} — Ctrl-C gives up)"));
            if is_dumb_terminal() {
                let reminder = reminder.as_ref().map_or(String::new(), |text| format!("{text}\n"));
                self.screen.converse(&(reminder + prompt))?;
                self.screen.take_open_line();
            }
            if let Some(assistant) = self.editor()?.assistant() {
                (assistant.is_active, assistant.reminder) = (true, reminder);
            }
            let Some(text) = self.edit(prompt)? else { return Ok(None) };
            self.editor()?.remember(&text);
            self.queue(text.as_bytes());
        }
        self.next_line()
    }

    /// The question that the program has printed serves as the prompt.
    pub fn answer(&mut self) -> io::Result<Option<String>> {
        if self.lines.is_empty() && self.is_terminal {
            self.screen.flush()?;
            let question = self.screen.take_open_line();
            if is_dumb_terminal() && !self.screen.output_is_terminal {
                self.screen.converse(&question)?;
            }
            if let Some(assistant) = self.editor()?.assistant() {
                (assistant.is_active, assistant.reminder) = (false, None);
            }
            let Some(text) = self.edit(&question)? else { return Ok(None) };
            self.queue(text.as_bytes());
        }
        self.next_line()
    }

    /// A line from the terminal. A dumb one shows the prompt already.
    fn edit(&mut self, prompt: &str) -> io::Result<Option<String>> {
        let mut start = String::new();
        while let Some(key) = self.typed_ahead.pop_front() {
            match key {
                '\n' => {
                    self.screen.converse(&format!("\r{prompt}{start}\n"))?;
                    return Ok(Some(start));
                }
                END_OF_INPUT if start.is_empty() => return Ok(None),
                '\x08' => drop(start.pop()),
                _ if key.is_control() && key != '\t' => {}
                _ => start.push(key),
            }
        }
        let watch = self.watch.clone();
        if is_dumb_terminal() {
            let rest = watch.while_waiting(terminal::plain_line)?;
            return Ok((!rest.is_empty()).then(|| start + decode(&rest).trim_end_matches('\n')));
        }
        let editor = self.editor()?;
        let read = watch.while_waiting(|| editor.read(prompt, &start));
        self.screen.flush()?;
        let Some((line, later_keys)) = read? else { return Ok(None) };
        self.typed_ahead.extend(later_keys.chars());
        Ok(Some(line))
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
            let mut letters = letters;
            while let ([letter, rest @ ..], Some(key)) = (letters, self.typed_ahead.front()) {
                if !key.eq_ignore_ascii_case(&char::from(*letter)) {
                    return Ok(());
                }
                self.typed_ahead.pop_front();
                letters = rest;
            }
            let other = self.watch.while_waiting(|| terminal::skip(letters))?;
            self.typed_ahead.extend(decode(&other).chars().filter(|key| !key.is_control()));
        }
        Ok(())
    }

    pub fn peek(&mut self) -> Option<char> {
        // No key spells this, so the first to come is left waiting.
        self.skip(&[0]).ok()?;
        self.typed_ahead.front().copied()
    }

    fn typed_key(&mut self) -> io::Result<Option<char>> {
        self.screen.flush()?;
        if let Some(key) = self.typed_ahead.pop_front() {
            return Ok(Some(key).filter(|&key| key != END_OF_INPUT));
        }
        let keys = if self.screen.output_is_terminal { Term::stdout() } else { Term::stderr() };
        if !keys.is_term() {
            return Ok(None);
        }
        loop {
            return Ok(Some(
                match self.watch.while_waiting(|| terminal::lend(|| keys.read_key_raw()))? {
                    Key::CtrlC => return Err(io::ErrorKind::Interrupted.into()),
                    Key::Char(END_OF_INPUT) => return Ok(None),
                    Key::Char(character) => character,
                    Key::Enter => '\n',
                    Key::Tab => '\t',
                    Key::Backspace => '\x08',
                    Key::Escape => '\x1b',
                    _ => continue,
                },
            ));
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
