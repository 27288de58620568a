//! Taking text from the current line, as parsing words do.

use std::ops::Range;

use memchr::memchr;

use super::lexer::first_word;
use crate::forth::cell::{Cell, index_of};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::source::Span;
use crate::forth::state::memory::TO_IN;
use crate::foundation::report::shorten;
use crate::foundation::text::plain_char;

impl Machine {
    /// The part of the line that is yet to be read, as offsets into the source.
    pub fn unread(&self) -> Outcome<Range<usize>> {
        let line = &self.input()?.line;
        let position = index_of(self.memory.variable(TO_IN)).min(line.len());
        Ok(line.start + position..line.end)
    }

    pub fn source_bytes(&self, range: Range<usize>) -> &[u8] {
        self.inputs.last().map_or(&[], |input| &input.source.text[range])
    }

    pub fn source_text(&self, range: Range<usize>) -> String {
        let bytes = self.source_bytes(range);
        str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes).into(), String::from)
    }

    pub fn skip_to(&mut self, offset: usize) -> Outcome {
        let position = offset - self.input()?.line.start;
        self.memory.set_variable(TO_IN, position as Cell);
        Ok(())
    }

    /// Pushes the address and length at which a program sees part of the source.
    pub fn push_source(&mut self, range: Range<usize>) -> Outcome {
        let address = self.input()?.address.wrapping_add(range.start as Cell);
        self.push_all([address, range.len() as Cell])
    }

    /// The next word. It is empty at the end of the line.
    pub fn parse_word(&mut self) -> Outcome<Range<usize>> {
        let unread = self.unread()?;
        let (word, end) = first_word(self.source_bytes(unread.clone()));
        self.skip_to(unread.start + end)?;
        Ok(unread.start + word.start..unread.start + word.end)
    }

    /// The next word, from a later line if this one has no more.
    pub fn parse_word_onwards(&mut self) -> Outcome<Option<String>> {
        loop {
            let word = self.parse_word()?;
            if !word.is_empty() {
                return Ok(Some(self.source_text(word)));
            }
            if !self.refill()? {
                return Ok(None);
            }
        }
    }

    /// Like `parse_word_onwards`, within something that `closer` must end.
    pub fn parse_word_before(&mut self, closer: &'static str, opened: &Span) -> Outcome<String> {
        let unclosed = || Fault::Unclosed { what: opened.text(), closer, opened: opened.clone() };
        self.parse_word_onwards()?.ok_or_else(unclosed)
    }

    pub fn parse_name(&mut self) -> Outcome<String> {
        let word = self.parse_word()?;
        if word.is_empty() { Err(Fault::Missing("a name")) } else { Ok(self.source_text(word)) }
    }

    /// The text up to `delimiter` or the end of the line, and whether the delimiter was there.
    pub fn parse_until(&mut self, delimiter: u8) -> Outcome<(Range<usize>, bool)> {
        let unread = self.unread()?;
        let text = self.source_bytes(unread.clone());
        let length = match delimiter {
            b' ' => text.iter().position(|&byte| byte <= b' '),
            _ => memchr(delimiter, text),
        };
        self.skip_to(length.map_or(unread.end, |length| unread.start + length + 1))?;
        Ok((
            unread.start..length.map_or(unread.end, |length| unread.start + length),
            length.is_some(),
        ))
    }

    /// The text up to a closing quote. A string that a curly quote opened may end with one.
    pub fn parse_quoted(&mut self) -> Outcome<Vec<u8>> {
        let opened_curly = !self.source_bytes(self.input()?.token.clone()).is_ascii();
        self.parse_to_quote(opened_curly, false)
    }

    fn parse_to_quote(&mut self, curly: bool, escapes: bool) -> Outcome<Vec<u8>> {
        let unread = self.unread()?;
        let text = self.source_bytes(unread.clone());
        let found =
            closing_quote(text, curly, escapes).or_else(|| closing_quote(text, true, escapes));
        let quote = found.ok_or(Fault::Missing("a closing \""))?;
        let contents = text[..quote.start].to_vec();
        self.skip_to(unread.start + quote.end)?;
        Ok(contents)
    }

    /// The text up to a closing quote, with the escapes of `S\"` worked out.
    pub fn parse_escaped(&mut self) -> Outcome<Vec<u8>> {
        let opened_curly = !self.source_bytes(self.input()?.token.clone()).is_ascii();
        unescape(&self.parse_to_quote(opened_curly, true)?)
    }

    /// A file's name: one word, or any text in quotes.
    pub fn parse_path(&mut self) -> Outcome<String> {
        let word = self.parse_word()?;
        let text = self.source_text(word.clone());
        match text.chars().next() {
            None => Err(Fault::Missing("a file name")),
            Some(quote) if plain_char(quote) == '"' => {
                self.skip_to(word.start + quote.len_utf8())?;
                Ok(String::from_utf8_lossy(&self.parse_to_quote(quote != '"', false)?).into_owned())
            }
            Some(_) => Ok(text),
        }
    }
}

fn closing_quote(text: &[u8], curly: bool, escapes: bool) -> Option<Range<usize>> {
    let mut at = 0;
    loop {
        match text.get(at..)? {
            [] | [b'\n', ..] => return None,
            [b'"', ..] => return Some(at..at + 1),
            [0xE2, 0x80, 0x9C | 0x9D, ..] if curly => return Some(at..at + 3),
            [b'\\', ..] if escapes => at += 2,
            _ => at += 1,
        }
    }
}

fn unescape(text: &[u8]) -> Outcome<Vec<u8>> {
    let mut result = Vec::with_capacity(text.len());
    let mut rest = text;
    while let [first, after @ ..] = rest {
        if *first != b'\\' {
            result.push(*first);
            rest = after;
            continue;
        }
        let unknown = || {
            let escape = shorten(&String::from_utf8_lossy(&rest[..rest.len().min(4)]), 4);
            Fault::expected("an escape such as \\n, \\\" or \\x41", escape)
        };
        let (bytes, length): (&[u8], usize) = match after {
            [b'a', ..] => (&[7], 1),
            [b'b', ..] => (&[8], 1),
            [b'e', ..] => (&[27], 1),
            [b'f', ..] => (&[12], 1),
            [b'l' | b'n', ..] => (b"\n", 1),
            [b'm', ..] => (b"\r\n", 1),
            [b'q' | b'"', ..] => (b"\"", 1),
            [b'r', ..] => (b"\r", 1),
            [b't', ..] => (b"\t", 1),
            [b'v', ..] => (&[11], 1),
            [b'z', ..] => (&[0], 1),
            [b'\\', ..] => (b"\\", 1),
            [b'x', high, low, ..] => {
                let digit = |byte: &u8| char::from(*byte).to_digit(16).ok_or_else(unknown);
                (&[(16 * digit(high)? + digit(low)?) as u8], 3)
            }
            _ => return Err(unknown()),
        };
        result.extend(bytes);
        rest = &after[length..];
    }
    Ok(result)
}
