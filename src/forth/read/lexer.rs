//! Splits a line into words.
//!
//! A program may move `>IN` at any time, so words are found one at a time, from any offset.

use std::ops::Range;

use logos::Logos;

#[derive(Logos, Debug, Clone, Copy, PartialEq, Eq)]
#[logos(utf8 = false)]
enum Piece {
    /// Control characters, the space, and in UTF-8 the spaces that word processors put in.
    #[regex(b"[\x00-\x20]|\xC2\xA0|\xE2\x80[\x80-\x8B\xAF]|\xE3\x80\x80|\xEF\xBB\xBF")]
    Blank,
    #[regex(b"[\x21-\x7F]+|[\x80-\xFF]")]
    Ink,
}

/// The first word of `text`, and the offset past the blank that ends it.
pub fn first_word(text: &[u8]) -> (Range<usize>, usize) {
    // Starting the lexer costs more than a plain word does.
    let first = text.iter().take_while(|&&byte| byte <= b' ').count();
    let end = first + text[first..].iter().take_while(|byte| (b'!'..0x80).contains(byte)).count();
    if text.get(end).is_none_or(u8::is_ascii) {
        return (first..end, text.len().min(end + 1));
    }
    let mut start = None;
    for (piece, span) in Piece::lexer(text).spanned() {
        match (piece, start) {
            (Ok(Piece::Blank), Some(start)) => return (start..span.start, span.end),
            (Ok(Piece::Blank), None) => {}
            _ => start = start.or(Some(span.start)),
        }
    }
    (start.unwrap_or(text.len())..text.len(), text.len())
}

pub fn is_indented(line: &[u8]) -> bool {
    first_word(line).0.start > 0
}
