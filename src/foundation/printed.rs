//! Printed bytes as text, for a screen that takes nothing else.

/// `EMIT` gives a character's UTF-8 a byte at a time, but `CHAR é EMIT` gives the single byte 233.
/// So a byte that is no part of UTF-8 stands for the character with its number.
#[derive(Default)]
pub struct Printed {
    /// The start of a character whose other bytes may yet come.
    unfinished: Vec<u8>,
}

impl Printed {
    /// The characters that these bytes complete.
    pub fn read(&mut self, bytes: &[u8]) -> String {
        self.unfinished.extend(bytes);
        let tail = self.unfinished.utf8_chunks().last().map_or(&[][..], |chunk| chunk.invalid());
        let may_go_on = str::from_utf8(tail).is_err_and(|error| error.error_len().is_none());
        let whole = self.unfinished.len() - if may_go_on { tail.len() } else { 0 };
        let text = characters(&self.unfinished[..whole]);
        self.unfinished.drain(..whole);
        text
    }

    /// What is left when no more bytes are to come.
    pub fn rest(&mut self) -> String {
        characters(&std::mem::take(&mut self.unfinished))
    }
}

fn characters(bytes: &[u8]) -> String {
    // The numbers below this are control codes, which a terminal would obey.
    const FIRST_VISIBLE: u8 = 160;
    let stray = |&byte: &u8| if byte < FIRST_VISIBLE { '\u{fffd}' } else { char::from(byte) };
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(stray));
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bytes_make_the_same_text_however_they_are_cut() {
        let bytes = [b"a\xe9 \xd7\xb0\x9b", "σ𝔖".as_bytes(), b"\xfc\xe9\xe9"].concat();
        for size in 1..=bytes.len() {
            let mut printed = Printed::default();
            let text: String = bytes.chunks(size).map(|piece| printed.read(piece)).collect();
            assert_eq!(text + &printed.rest(), "aé \u{5f0}\u{fffd}σ𝔖üéé");
        }
    }
}
