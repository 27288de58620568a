//! Running source files.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::sources::MAX_SOURCE_BYTES;
use crate::forth::cell::Cell;
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::source::{Origin, Source};
use crate::foundation::host::Access;
use crate::foundation::text::{Format, decode, digest, is_dictionary, line_in_other_encoding};

const BYTES_BETWEEN_POLLS: u64 = 1 << 24;

impl Machine {
    /// A path as the file that is being read means it: from that file's folder.
    pub fn path_from_source(&self, path: &str) -> PathBuf {
        let including = self.inputs.iter().rev().find_map(|input| match &input.source.origin {
            Origin::File(file) => file.parent(),
            _ => None,
        });
        including.unwrap_or(Path::new("")).join(path)
    }

    pub fn read_text_file(&mut self, path: &Path) -> Outcome<String> {
        text_of(&self.read_file(path)?, path)
    }

    pub fn read_file(&mut self, path: &Path) -> Outcome<Vec<u8>> {
        let access = Access { read: true, write: false, create: false };
        let file =
            self.host.open(path, access).map_err(|error| Fault::file("read", path, &error))?;
        self.read_all(file, path)
    }

    fn read_all(&self, mut stream: impl Read, path: &Path) -> Outcome<Vec<u8>> {
        let mut bytes = Vec::new();
        let failed = |error: io::Error| Fault::file("read", path, &error);
        while stream.by_ref().take(BYTES_BETWEEN_POLLS).read_to_end(&mut bytes).map_err(failed)? > 0
        {
            self.budget.poll()?;
            if bytes.len() > MAX_SOURCE_BYTES {
                return Err(Fault::limit("this file", MAX_SOURCE_BYTES, "bytes"));
            }
        }
        Ok(bytes)
    }

    /// Runs a file. With `once`, not if it was run before.
    pub fn include(&mut self, path: &Path, once: bool) -> Outcome {
        let identity = self.host.identify(path).unwrap_or_else(|_| path.to_owned());
        let seen = self.files.included.iter().any(|(earlier, ..)| *earlier == identity);
        if seen && once {
            return Ok(());
        }
        let text = self.read_text_file(path)?;
        if !seen {
            self.files.included.push((identity, self.dictionary.next_id(), once));
        }
        let first = self.dictionary.next_id();
        self.run_file_text(path, &text)?;
        if self.is_synced_file(path) { self.note_reloaded(first) } else { Ok(()) }
    }

    /// Runs what was read from a file. Of a dictionary, notes whether all of it loaded.
    pub fn run_file_text(&mut self, path: &Path, text: &str) -> Outcome {
        let id = self.files.fresh_id();
        let outcome = self.run_source(Source::new(Origin::File(path.to_owned()), text), id);
        // The comments at a file's end are no part of the next word that is defined.
        self.compiler.comments.waiting.clear();
        match outcome {
            _ if !is_dictionary(text) => {}
            Ok(()) => self.note_whole_dictionary(text),
            Err(_) if self.files.broken_dictionaries.contains(&digest(text)) => {}
            Err(_) => self.files.broken_dictionaries.push(digest(text)),
        }
        outcome
    }

    pub fn note_included(&mut self, path: &Path) {
        let identity = self.host.identify(path).unwrap_or_else(|_| path.to_owned());
        self.files.included.retain(|(earlier, ..)| *earlier != identity);
        self.files.included.push((identity, self.dictionary.first_user_word, true));
    }

    /// Runs the rest of an open file, and closes it.
    pub fn include_open_file(&mut self, id: Cell) -> Outcome {
        let file = self.files.open.shift_remove(&id);
        let file = file.ok_or_else(|| self.mismatch("an open file", &self.heap.value(id)))?;
        let text = text_of(&self.read_all(file.stream, &file.path)?, &file.path)?;
        self.run_source(Source::new(Origin::File(file.path), text), id)
    }
}

/// A script's text, or why these bytes are none.
pub fn text_of(bytes: &[u8], path: &Path) -> Outcome<String> {
    if let Some(format) = Format::of(bytes) {
        let advice = match format {
            Format::Excel | Format::OpenSpreadsheet => "Read-Table reads a table from it",
            Format::Notebook => "open it in Jupyter, which can export it as a script",
            _ => "save the script as plain text (UTF-8)",
        };
        let cause = format!("it is {}; {advice}", format.name());
        return Err(Fault::file("read", path, &io::Error::other(cause)));
    }
    let Some(line) = line_in_other_encoding(bytes) else { return Ok(decode(bytes)) };
    let cause = format!("line {line} is not UTF-8, though other lines are; save it again as UTF-8");
    Err(Fault::file("read", path, &io::Error::other(cause)))
}
