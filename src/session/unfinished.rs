//! Whether code waits for more lines, judged without running it.

use crate::session::{Session, Vocabulary};

/// The words that open a structure, and those that close it.
const STRUCTURES: [(&[&str], &[&str]); 10] = [
    (&[":", ":noname"], &[";"]),
    (&["[:"], &[";]"]),
    (&["{"], &["}"]),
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
        let (mut rest, mut open): (&str, Vec<&[&str]>) = (code, vec![]);
        while let Some(word) = next_word(&mut rest) {
            let word = word.to_lowercase();
            if let Some((_, closers)) = STRUCTURES.iter().find(|(by, _)| by.contains(&&*word)) {
                open.push(closers);
            } else if let Some(level) = open.iter().rposition(|by| by.contains(&&*word)) {
                // What is still open within is an error, which only a run can explain.
                open.truncate(level);
            }
            if pass_text_after(&word, &mut rest, &vocabulary).is_none() {
                return false;
            }
        }
        open.is_empty()
    }
}

fn next_word<'c>(rest: &mut &'c str) -> Option<&'c str> {
    let text = rest.trim_start();
    let (word, after) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
    *rest = after;
    (!word.is_empty()).then_some(word)
}

/// Moves past the text that a word reads. `None` if that text goes on beyond the end.
fn pass_text_after(word: &str, rest: &mut &str, vocabulary: &Vocabulary) -> Option<()> {
    let line = rest.find('\n').unwrap_or(rest.len());
    let mut pass_words_to =
        |last: &str| std::iter::from_fn(|| next_word(rest)).any(|w| w.eq_ignore_ascii_case(last));
    match word {
        "help:" => return pass_words_to("help;").then_some(()),
        "{:" => return pass_words_to(":}").then_some(()),
        "\\" | "apropos" => *rest = &rest[line..],
        "(" | ".(" => *rest = rest.split_once(')')?.1,
        _ if word.ends_with('"') => {
            *rest = &rest[rest[..line].find('"').map_or(line, |at| at + 1)..]
        }
        _ => {
            let names = vocabulary.find(word).map_or(0, |it| it.effect.matches('"').count() / 2);
            let mut same_line = &rest[..line];
            (0..names).for_each(|_| _ = next_word(&mut same_line));
            *rest = &rest[line - same_line.len()..];
        }
    }
    Some(())
}
