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
