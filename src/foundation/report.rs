//! Errors and warnings, laid out for people.

use std::fmt;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

/// How many characters of a long line are shown on each side of the marked word.
const CONTEXT: usize = 60;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Severity {
    Error,
    Warning,
}

/// Where a word stands in source.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The file, or the name that the code was run under.
    pub source: String,
    /// The line, from 1.
    pub line: usize,
    /// The word's first character within the line, from 1.
    pub column: usize,
    /// How many characters the word has.
    pub length: usize,
}

/// A marked word in a line of source.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Excerpt {
    pub place: Place,
    before: String,
    marked: String,
    after: String,
}

impl Excerpt {
    pub fn new(file: &str, line_number: usize, line: &[u8], mark: Range<usize>) -> Self {
        let before = printable(&line[..mark.start]);
        let column = before.chars().count() + 1;
        let before = match before.char_indices().rev().nth(CONTEXT) {
            Some((cut, _)) => format!("…{}", &before[cut..]),
            None => before,
        };
        let marked = printable(&line[mark.clone()]);
        let length = marked.chars().count();
        Self {
            place: Place { source: file.into(), line: line_number, column, length },
            before,
            marked: shorten(&marked, CONTEXT),
            after: shorten(printable(&line[mark.end..]).trim_end(), CONTEXT),
        }
    }
}

fn printable(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).replace(char::is_control, " ")
}

/// The first `limit` characters of `text`, with an ellipsis if there were more.
pub(crate) fn shorten(text: &str, limit: usize) -> String {
    match text.char_indices().nth(limit) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

/// An error or a warning, with its place and explanation. It displays without colour.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Report {
    severity: Severity,
    message: String,
    excerpt: Option<Box<Excerpt>>,
    notes: Vec<String>,
}

impl Report {
    /// An error that has no place in a program.
    pub fn error(message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, message: message.into(), excerpt: None, notes: vec![] }
    }

    /// A warning that has no place in a program.
    pub fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    /// Adds a line of explanation.
    #[must_use]
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub(crate) fn at(self, excerpt: Option<Excerpt>) -> Self {
        Self { excerpt: excerpt.map(Box::new), ..self }
    }

    /// With its quoted line cut to a terminal's width, so that the mark stays under its word.
    #[cfg(feature = "cli")]
    pub(crate) fn within(mut self, columns: usize) -> Self {
        if let Some(Excerpt { place, before, marked, after }) = self.excerpt.as_deref_mut() {
            let room = columns.saturating_sub(place.line.to_string().len() + 2).max(12);
            *marked = shorten(marked, room - 6);
            let room = room.saturating_sub(marked.width());
            while before.width() > room.saturating_sub(after.width()).max(room / 2).max(1) {
                *before = "…".chars().chain(before.chars().skip(2)).collect();
            }
            while after.width() > room.saturating_sub(before.width()).max(1) {
                *after = shorten(after, after.chars().count().saturating_sub(2));
            }
        }
        self
    }

    /// The headline, without the place and the notes.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Whether the program went on as if nothing were wrong.
    pub fn is_warning(&self) -> bool {
        self.severity == Severity::Warning
    }

    /// The word that it points to, if any.
    pub fn place(&self) -> Option<&Place> {
        self.excerpt.as_ref().map(|excerpt| &excerpt.place)
    }

    /// The lines of explanation.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The whole report, with or without a terminal's colour codes.
    pub fn render(&self, colour: bool) -> String {
        let paint = |code: &str, text: &str| match colour {
            true => format!("\x1b[{code}m{text}\x1b[0m"),
            false => text.to_owned(),
        };
        let (label, accent) = match self.severity {
            Severity::Error => ("error", "1;31"),
            Severity::Warning => ("warning", "1;33"),
        };
        let frame = |text: &str| paint("34", text);
        let mut lines = vec![format!("{}: {}", paint(accent, label), paint("1", &self.message))];
        let mut margin = String::from(" ");
        if let Some(excerpt) = &self.excerpt {
            let Excerpt { place, before, marked, after } = &**excerpt;
            let Place { source, line: line_number, column, .. } = place;
            margin = " ".repeat(line_number.to_string().len());
            let indent = " ".repeat(before.width());
            let carets = paint(accent, &"^".repeat(marked.width().max(1)));
            lines.push(format!("{margin}{} {source}:{line_number}:{column}", frame("┌─")));
            lines.push(format!("{} {before}{marked}{after}", frame(&format!("{line_number}│"))));
            lines.push(format!("{margin}{} {indent}{carets}", frame("│")));
        }
        lines.extend(self.notes.iter().map(|note| format!("{margin}{} {note}", frame("="))));
        lines.join("\n")
    }
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.render(false))
    }
}

impl std::error::Error for Report {}
