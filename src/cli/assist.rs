//! Completion, stack-effect hints and colour while a line is typed.

use std::borrow::Cow;

use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::overrun::Overrun;
use super::paths;
use crate::Vocabulary;

pub struct Assistant {
    pub vocabulary: Vocabulary,
    colour: bool,
    /// False while the line is an answer to a program, and not source.
    pub is_active: bool,
    /// What an empty line shows, to say why more is wanted.
    pub reminder: Option<String>,
    overrun: Overrun,
}

impl Assistant {
    pub fn new(colour: bool, overrun: Overrun) -> Self {
        Self { vocabulary: Vocabulary::default(), colour, is_active: true, reminder: None, overrun }
    }

    fn paint<'a>(&self, code: &str, text: &'a str) -> Cow<'a, str> {
        if self.colour && self.is_active {
            format!("\x1b[{code}m{text}\x1b[0m").into()
        } else {
            text.into()
        }
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        if let Some(start) = paths::start_in(&line[..cursor]) {
            return Ok((start, paths::completions(&line[start..cursor])));
        }
        let (prefix, words) = self.vocabulary.complete(&line[..cursor]);
        let words = words.into_iter().filter(|_| self.is_active);
        let names: Vec<&str> = words.map(|word| &*word.name).collect();
        // Names may differ in the case of what was typed, so several must share that part.
        let replacement = |name: &str| match (names.len(), name.get(prefix.len()..)) {
            (2.., Some(rest)) => format!("{prefix}{rest}"),
            _ => format!("{name} "),
        };
        let pair = |&name: &&str| Pair { display: name.into(), replacement: replacement(name) };
        Ok((cursor - prefix.len(), names.iter().map(pair).collect()))
    }
}

/// The rest of a name, which the right arrow accepts, and the word's stack effect.
pub struct EffectHint {
    text: String,
    rest_of_name: usize,
}

impl Hint for EffectHint {
    fn display(&self) -> &str {
        &self.text
    }

    fn completion(&self) -> Option<&str> {
        (self.rest_of_name > 0).then(|| &self.text[..self.rest_of_name])
    }
}

impl Hinter for Assistant {
    type Hint = EffectHint;

    fn hint(&self, line: &str, cursor: usize, _: &Context<'_>) -> Option<EffectHint> {
        if self.overrun.has_begun() {
            return None;
        }
        if line.is_empty() {
            return self.reminder.clone().map(|text| EffectHint { text, rest_of_name: 0 });
        }
        let (prefix, candidates) = self.vocabulary.complete(line);
        if !self.is_active || cursor < line.len() || prefix.parse::<i64>().is_ok() {
            return None;
        }
        let word = candidates.first()?;
        let rest = word.name.get(prefix.len()..)?;
        let is_meant = rest.is_empty() || candidates.len() == 1;
        is_meant.then(|| EffectHint {
            text: format!("{rest}  {}", word.effect),
            rest_of_name: rest.len(),
        })
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        let pieces = line.split_inclusive(char::is_whitespace).map(|piece| {
            match self.vocabulary.find(piece.trim_end()) {
                Some(word) if word.topic.is_some() => self.paint("36", piece),
                Some(_) => self.paint("32", piece),
                None => piece.into(),
            }
        });
        pieces.collect::<String>().into()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        self.paint("1", prompt)
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        self.paint("2", hint)
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.colour && self.is_active && kind != CmdKind::MoveCursor
    }
}

impl Validator for Assistant {}

impl Helper for Assistant {}
