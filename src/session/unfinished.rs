//! Whether code waits for more lines, judged without running it.

use crate::lab::tokens::{Role, line_end, tokens};
use crate::session::Session;

/// The words that open a structure, and those that close it.
const STRUCTURES: [(&[&str], &[&str]); 11] = [
    (&[":", ":noname"], &[";"]),
    (&["[:"], &[";]"]),
    (&["{"], &["}"]),
    (&["{:"], &[":}"]),
    (&["t{"], &["}t"]),
    (&["kind:"], &["kind;"]),
    (&["[if]"], &["[then]"]),
    (&["if"], &["then"]),
    (&["do", "?do"], &["loop", "+loop"]),
    (&["begin"], &["until", "repeat", "again"]),
    (&["case"], &["endcase"]),
];

impl Session {
    /// Whether the code closes every definition, list, test and comment that it opens. Nothing is
    /// run, so a user's word that reads ahead is known only by its stack effect.
    pub fn is_complete(&self, code: &str) -> bool {
        let vocabulary = self.vocabulary();
        let (mut open, mut read_to): (Vec<&[&str]>, usize) = (vec![], 0);
        let mut tokens = tokens(code, |_| false).into_iter().peekable();
        while let Some(token) = tokens.next() {
            let (text, word) = (code[token.range.clone()].to_lowercase(), &*token.key);
            match token.role {
                _ if token.range.start < read_to => continue,
                Role::Comment if word == "(" && !text.ends_with(')') => return false,
                Role::Text if text.starts_with("help:") && !text.ends_with("help;") => {
                    return false;
                }
                Role::Word => {}
                _ => continue,
            }
            if let Some((_, closers)) = STRUCTURES.iter().find(|(by, _)| by.contains(&word)) {
                open.push(closers);
            } else if let Some(level) = open.iter().rposition(|by| by.contains(&word)) {
                // What is still open within is an error, which only a run can explain.
                open.truncate(level);
            }
            let (effect, end) = (
                vocabulary.find(word).map_or("", |it| &it.effect),
                line_end(code, token.range.end),
            );
            if effect.contains("\"text\"") {
                read_to = end;
            } else if effect.contains('"') {
                tokens.next_if(|name| name.range.start < end);
            }
        }
        open.is_empty()
    }
}
