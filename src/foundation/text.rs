//! Text as people save and paste it.

use std::borrow::Cow;
use std::hash::BuildHasher;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use rustc_hash::FxBuildHasher;

/// A file's text, with `\n` for every line ending.
///
/// Bytes that are neither UTF-16 nor valid UTF-8 are read as Windows-1252.
pub fn decode(bytes: &[u8]) -> String {
    let (text, _, _) = encoding_of(bytes).decode(bytes);
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into() }
}

fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return encoding;
    }
    // UTF-16 without a mark shows itself by the zero beside each ASCII character.
    let sample = &bytes[..bytes.len().min(4096)];
    let mostly_zero = |half: usize| {
        sample.chunks_exact(2).filter(|pair| pair[half] == 0).count() * 4 > sample.len()
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}

/// A kind of file that is not plain text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Excel,
    OpenSpreadsheet,
    Svg,
    Notebook,
    Other(&'static str),
}

impl Format {
    /// What the bytes show themselves to be, whatever their file is called. None for plain text.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        const SIGNATURES: [(&[u8], &str); 12] = [
            (b"{\\rtf", "an RTF (rich text) document"),
            (b"%PDF-", "a PDF document"),
            (b"%!PS", "a PostScript document"),
            (b"\xd0\xcf\x11\xe0", "a Word or Excel file (.doc, .xls, or one with a password)"),
            (b"\x89PNG", "a PNG picture"),
            (b"\xff\xd8\xff", "a JPEG picture"),
            (b"GIF87a", "a GIF picture"),
            (b"GIF89a", "a GIF picture"),
            (b"\x1f\x8b", "a gzip archive"),
            (b"\x7fELF", "a compiled program"),
            (b"\xff\xfe\0\0", "UTF-32 text"),
            (b"\0\0\xfe\xff", "UTF-32 text"),
        ];
        if bytes.starts_with(b"PK\x03\x04") {
            return Some(Self::of_zip(bytes));
        }
        if let Some((_, name)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
            return Some(Self::Other(name));
        }
        let sample = &bytes[..bytes.len().min(2048)];
        let start = encoding_of(bytes).decode(sample).0.trim_start().to_lowercase();
        let is_noise = |c: &char| c.is_ascii_control() && !"\t\n\x0b\x0c\r\x1a\x1b".contains(*c);
        let is_xml = start.starts_with("<?xml ");
        if start.starts_with("<svg ") || is_xml && start.contains("<svg") {
            Some(Self::Svg)
        } else if ["<!doctype html", "<html>", "<html "].iter().any(|tag| start.starts_with(tag)) {
            Some(Self::Other("an HTML page"))
        } else if start
            .strip_prefix('{')
            .is_some_and(|it| it.trim_start().starts_with("\"cells\":"))
        {
            Some(Self::Notebook)
        } else if is_xml {
            Some(Self::Other("an XML document"))
        } else {
            let noise = start.chars().filter(is_noise).count();
            (noise > 3 + start.len() / 64).then_some(Self::Other("binary data"))
        }
    }

    /// An archive shows the names of its parts, and OpenDocument its type, uncompressed.
    fn of_zip(bytes: &[u8]) -> Self {
        let kinds = [
            ("word/document", Self::Other("a Word document (.docx)")),
            ("ppt/presentation", Self::Other("a PowerPoint presentation (.pptx)")),
            ("xl/workbook.bin", Self::Other("a binary Excel spreadsheet (.xlsb)")),
            ("xl/work", Self::Excel),
            ("opendocument.text", Self::Other("an OpenDocument text (.odt)")),
            ("opendocument.spreadsheet", Self::OpenSpreadsheet),
            ("Index/Document.iwa", Self::Other("a Pages or Numbers document")),
            ("META-INF/manifest.xml", Self::OpenSpreadsheet),
        ];
        let holds = |part: &str| memchr::memmem::find(bytes, part.as_bytes()).is_some();
        kinds.iter().find(|kind| holds(kind.0)).map_or(Self::Other("a ZIP archive"), |kind| kind.1)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Excel => "an Excel spreadsheet (.xlsx)",
            Self::OpenSpreadsheet => "an OpenDocument spreadsheet (.ods)",
            Self::Svg => "an SVG picture",
            Self::Notebook => "a Jupyter notebook",
            Self::Other(name) => name,
        }
    }
}

/// The keyboard character that a word processor replaced by `typeset`.
pub fn plain_char(typeset: char) -> char {
    match typeset {
        '“' | '”' | '„' | '″' => '"',
        '‘' | '’' | '′' => '\'',
        '‐' | '‑' | '‒' | '–' | '—' | '−' => '-',
        '\u{a0}' | '\u{2000}'..='\u{200b}' | '\u{202f}' | '\u{3000}' | '\u{feff}' => ' ',
        other => other,
    }
}

/// `text` with straight quotes, hyphens and ordinary spaces.
pub fn plain(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.chars().map(plain_char).collect() }
}

/// Where small digits stand on the line.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Script {
    Raised,
    Lowered,
}

impl Script {
    /// Each keyboard character, and its small form.
    fn pairs(self) -> impl Iterator<Item = (char, char)> {
        "0123456789-+".chars().zip(match self {
            Self::Raised => "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺".chars(),
            Self::Lowered => "₀₁₂₃₄₅₆₇₈₉₋₊".chars(),
        })
    }

    /// The digit or sign of which this is the small form.
    pub(crate) fn plain(self, small: char) -> Option<char> {
        self.pairs().find(|pair| pair.1 == small).map(|pair| pair.0)
    }

    pub(crate) fn number(self, number: impl ToString) -> String {
        let small = |digit| self.pairs().find(|pair| pair.0 == digit).map(|pair| pair.1);
        number.to_string().chars().filter_map(small).collect()
    }
}

/// The items with a separator between them.
pub fn join<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// "1 value", "2 values".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A number with commas between its thousands.
pub fn grouped(number: usize) -> String {
    let digits = number.to_string();
    join(digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy), ",")
}

/// The first line that is not UTF-8, in a file that has UTF-8 elsewhere. No reading of it is safe.
pub fn line_in_other_encoding(bytes: &[u8]) -> Option<usize> {
    let lines = || bytes.split(|&byte| byte == b'\n');
    let is_utf8 = |line: &[u8]| std::str::from_utf8(line).is_ok();
    let is_mixed = [WINDOWS_1252, UTF_8].contains(&encoding_of(bytes))
        && !is_utf8(bytes)
        && lines().any(|line| !line.is_ascii() && is_utf8(line));
    is_mixed.then(|| lines().take_while(|line| is_utf8(line)).count() + 1)
}

pub fn digest(text: &str) -> u64 {
    FxBuildHasher.hash_one(text)
}

pub fn is_dictionary(text: &str) -> bool {
    text.lines().any(|line| line.starts_with("Dictionary-Format "))
}
