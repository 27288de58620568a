//! A script's words, found without running it: a string or a comment is one token.

use std::ops::Range;

use crate::forth::read::lexer::first_word;
use crate::forth::state::dictionary::key;
use crate::foundation::text::plain_char;

/// The words that define the name after them.
pub const DEFINERS: [&str; 12] = [
    ":",
    "constant",
    "value",
    "2constant",
    "2value",
    "variable",
    "2variable",
    "create",
    "buffer:",
    "defer",
    "synonym",
    "kind:",
];
/// The words that only read the name after them, wherever they stand.
const QUOTERS: [&str; 6] = ["[']", "[char]", "postpone", "[compile]", "[defined]", "[undefined]"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Word,
    /// A name that the word before it reads.
    Name,
    /// A word such as `S"`, with the text that it reads.
    Text,
    Comment,
}

#[derive(Debug, Clone)]
pub struct Token {
    pub role: Role,
    pub range: Range<usize>,
    /// The form in which it is compared.
    pub key: String,
}

pub fn line_end(text: &str, at: usize) -> usize {
    text[at..].find('\n').map_or(text.len(), |gap| at + gap)
}

pub fn line_start(text: &str, at: usize) -> usize {
    text[..at].rfind('\n').map_or(0, |newline| newline + 1)
}

fn word_from(text: &str, at: usize) -> Option<Range<usize>> {
    let (word, _) = first_word(&text.as_bytes()[at..]);
    (!word.is_empty()).then(|| at + word.start..at + word.end)
}

/// Past the closing character, or else at the end of the line.
fn past(closer: char, has_escapes: bool, text: &str, from: usize) -> usize {
    let mut characters = text[from..].char_indices();
    while let Some((offset, character)) = characters.next() {
        match plain_char(character) {
            '\n' => return from + offset,
            '\\' if has_escapes && !text[from + offset + 1..].starts_with('\n') => {
                characters.next();
            }
            found if found == closer => return from + offset + character.len_utf8(),
            _ => {}
        }
    }
    text.len()
}

/// Where text that may go on over lines ends. If it would swallow a line that `is_border`
/// accepts, it was left open by mistake, and ends with its own line.
fn long_text_end(
    text: &str,
    from: usize,
    closer: Option<usize>,
    is_border: fn(&str) -> bool,
) -> usize {
    let is_sound = |&end: &usize| !text[from..end].lines().skip(1).any(is_border);
    closer.filter(is_sound).unwrap_or_else(|| line_end(text, from))
}

pub fn tokens(text: &str, is_border: fn(&str) -> bool) -> Vec<Token> {
    let (mut tokens, mut at) = (Vec::<Token>::new(), 0);
    let mut is_compiling = false;
    while let Some(word) = word_from(text, at) {
        let name = key(&text[word.clone()]);
        let starts_line = text[at..word.start].contains('\n');
        is_compiling &= !(starts_line && is_border(&text[word.start..line_end(text, word.start)]));
        let is_name = tokens.last().is_some_and(|last| {
            let before = last.key.as_str();
            let reads_now = DEFINERS.contains(&before) || ["'", "char", "see"].contains(&before);
            let reads = QUOTERS.contains(&before) || reads_now && !is_compiling || before == ":";
            last.role == Role::Word && !starts_line && reads
        });
        let (role, end) = match name.as_str() {
            _ if is_name => (Role::Name, word.end),
            "\\" => (Role::Comment, line_end(text, word.end)),
            _ if word.start == 0 && name.starts_with("#!") => (Role::Comment, line_end(text, 0)),
            "(" => {
                let closer = text[word.end..].find(')').map(|gap| word.end + gap + 1);
                (Role::Comment, long_text_end(text, word.end, closer, is_border))
            }
            "help:" => {
                let mut words =
                    std::iter::successors(Some(word.clone()), |last| word_from(text, last.end));
                let closer = words.find(|word| text[word.clone()].eq_ignore_ascii_case("help;"));
                (Role::Text, long_text_end(text, word.end, closer.map(|word| word.end), is_border))
            }
            ".(" => (Role::Text, past(')', false, text, word.end)),
            _ if name.ends_with('"') => (Role::Text, past('"', name == "s\\\"", text, word.end)),
            _ => (Role::Word, word.end),
        };
        match (role, name.as_str()) {
            (Role::Word, ":" | ":noname") => is_compiling = true,
            (Role::Word, ";") => is_compiling = false,
            _ => {}
        }
        let key = if role == Role::Text { text[word.start..end].into() } else { name };
        tokens.push(Token { role, range: word.start..end, key });
        at = end;
    }
    tokens
}
